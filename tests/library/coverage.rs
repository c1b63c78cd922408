//! Lists of words, sets of candidates and missing letters, against the definitions.

use std::cmp::Reverse;

use fastrand::Rng;
use scover::{Candidate, CandidateSet, WordList};

use crate::oracle::{self, random_word};

fn words_up_to(rng: &mut Rng, letters: u8, longest: usize, count: usize) -> Vec<Vec<u8>> {
    let lens: Vec<_> = (0..count).map(|_| rng.usize(..=longest)).collect();
    lens.into_iter().map(|len| random_word(rng, letters, len)).collect()
}

fn spans(words: &[Vec<u8>]) -> Vec<std::ops::Range<usize>> {
    let next = |end: &mut usize, word: &Vec<u8>| {
        *end += word.len();
        Some(*end - word.len()..*end)
    };
    words.iter().scan(0, next).collect()
}

/// The textbook table.
fn common_length(word: &[u8], candidate: &[u8]) -> usize {
    let mut row = vec![0; word.len() + 1];
    for slot in candidate {
        let above = row.clone();
        for (at, letter) in word.iter().enumerate() {
            row[at + 1] = (above[at] + usize::from(letter == slot)).max(above[at + 1]).max(row[at]);
        }
    }
    row[word.len()]
}

#[test]
fn each_word_has_its_own_candidate() {
    let mut rng = Rng::with_seed(1);
    for (longest, slots) in [(6, 3), (34, 9), (140, 36)] {
        let words = words_up_to(&mut rng, 3, longest, 600);
        let candidates = words_up_to(&mut rng, 3, slots, 600);
        let mut counts = Vec::new();
        scover::covered_pairs(
            WordList::new(&words.concat(), &spans(&words)),
            WordList::new(&candidates.concat(), &spans(&candidates)),
            &mut counts,
        );
        let expected = words.iter().zip(&candidates).map(|(word, c)| oracle::covered(word, c));
        assert_eq!(counts, expected.collect::<Vec<_>>());
    }
}

#[test]
fn a_set_agrees_with_testing_every_candidate() {
    let mut rng = Rng::with_seed(2);
    for round in 0..300 {
        let letters = 2 + round as u8 % 5;
        let candidates = words_up_to(&mut rng, letters, 7, 1 + round % 20);
        let named = |word: &[u8]| word.iter().map(|&letter| u16::from(letter)).collect::<Vec<_>>();
        let renamed: Vec<_> = candidates.iter().map(|candidate| named(candidate)).collect();
        let mut set = CandidateSet::new(candidates.iter().map(Vec::as_slice));
        let mut other = CandidateSet::new(renamed.iter().map(Vec::as_slice));
        for word in words_up_to(&mut rng, letters, [4, 9, 150][round % 3], 12) {
            let counts: Vec<_> = candidates.iter().map(|c| oracle::covered(&word, c)).collect();
            let mut found = Vec::new();
            set.covered_by_each(&word, &mut found);
            assert_eq!(found, counts);

            let missing = |c: &[u8]| c.len() - common_length(&word, c);
            let best = (0..counts.len())
                .min_by_key(|&index| (Reverse(counts[index]), missing(&candidates[index])))
                .map(|index| (index, counts[index]));
            assert_eq!((set.best(&word), other.best(&named(&word))), (best, best), "{word:?}");
            for least in [0, 1, word.len() / 2, word.len(), word.len() + 1] {
                let found = set.find(&word, least);
                assert_eq!(found.is_some(), counts.iter().any(|&count| count >= least));
                assert!(found.is_none_or(|index| counts[index] >= least));
            }
        }
    }
}

#[test]
fn missing_letters_are_fewest_and_enough() {
    let mut rng = Rng::with_seed(3);
    for round in 0..400 {
        let pair = words_up_to(&mut rng, 2 + round as u8 % 9, [5, 20, 200][round % 3], 2);
        let word = &pair[0];
        let candidate = &pair[1];
        let missing = Candidate::new(candidate).missing_letters(word);
        assert_eq!(missing.len(), candidate.len() - common_length(word, candidate));
        // By the number of missing letters left out so far, how little of the word is used up.
        let mut used = vec![Some(0)];
        used.resize(missing.len() + 1, None);
        for letter in candidate {
            for count in (0..used.len()).rev() {
                let after = |from| Some(from + 1 + word[from..].iter().position(|l| l == letter)?);
                let dropped = count.checked_sub(1).filter(|&last| missing[last] == *letter);
                let ways = [used[count].and_then(after), dropped.and_then(|last| used[last])];
                used[count] = ways.into_iter().flatten().min();
            }
        }
        assert!(used[missing.len()].is_some(), "{pair:?}");
    }
}
