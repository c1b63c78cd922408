use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::oracle::{self, canonical_words, random_word};
use crate::vector::Backend;

fn on_each_backend(letters: &[u8]) -> impl Iterator<Item = Candidate<u8>> {
    Backend::available().map(|backend| {
        let mut candidate = Candidate::new(letters);
        candidate.backend = backend;
        candidate
    })
}

fn check(word: &[u8], letters: &[u8]) {
    let expected = oracle::covered(word, letters);
    let case = || format!("{} in {}", letters.escape_ascii(), word.escape_ascii());
    for mut candidate in on_each_backend(letters) {
        assert_eq!(candidate.covered(word), expected, "{:?}: {}", candidate.backend, case());
        assert_eq!(candidate.is_cover(word), oracle::is_cover(word, letters), "{}", case());
    }
    let widen = |bytes: &[u8]| bytes.iter().map(|&byte| -i64::from(byte)).collect::<Vec<_>>();
    assert_eq!(Candidate::new(&widen(letters)).covered(&widen(word)), expected, "{}", case());

    for block in [1, 2, 5, 16, 64] {
        let mut bytes = CoverageStream::with_block(letters, None, block);
        let mut numbers = CoverageStream::with_block(&widen(letters), None, block);
        for piece in [3, 1000] {
            word.chunks(piece).for_each(|piece| bytes.push(piece));
            assert_eq!(bytes.finish(), expected as u64, "block {block}: {}", case());
        }
        numbers.push(&widen(word));
        assert_eq!(numbers.finish(), expected as u64, "block {block}: {}", case());
    }

    let mut candidate = Candidate::new(letters);
    for (position, slot) in candidate.witness(word).enumerate() {
        match slot {
            Some(slot) => assert!(oracle::lies_on(word, letters, position, slot), "{}", case()),
            None => assert!(!oracle::is_covered(word, letters, position), "{}", case()),
        }
    }
    let occurrences = candidate.occurrences(word);
    for occurrence in &occurrences {
        assert!(occurrence.is_sorted_by(|a, b| a < b), "{}", case());
        assert!(occurrence.iter().map(|&position| &word[position]).eq(letters), "{}", case());
    }
    assert_eq!(occurrences.iter().flatten().collect::<BTreeSet<_>>().len(), expected);
}

#[test]
fn all_small_pairs() {
    for len in 0..=8 {
        for pair in canonical_words(3, len) {
            (len.saturating_sub(4)..=len).for_each(|cut| check(&pair[..cut], &pair[cut..]));
        }
    }
}

#[test]
fn lengths_across_vector_boundaries() {
    let mut rng = Rng::with_seed(1);
    for len in (0..140).chain([255, 256, 257, 700]) {
        for _ in 0..12 {
            // The padding byte and both halves of the byte set are among the letters.
            let names = [0, 0xff, 0x80, 0x7f, rng.u8(..), rng.u8(..)];
            let letters = rng.u8(1..=6);
            let slots = if rng.bool() { rng.usize(..8) } else { rng.usize(..40) };
            let mut draw = |len| {
                random_word(&mut rng, letters, len)
                    .iter()
                    .map(|l| names[usize::from(l - b'a')])
                    .collect::<Vec<_>>()
            };
            check(&draw(len), &draw(slots));
        }
    }
}

#[test]
fn each_word_of_a_text() {
    let mut rng = Rng::with_seed(2);
    for round in 0..400 {
        let longest = [3, 12, 70, 140][round % 4];
        // Some texts have more words than a group, and some a separator in every byte.
        let (count, longest) = if round % 25 == 0 { (1500, 1 + round % 4) } else { (30, longest) };
        let lens: Vec<usize> = (0..count).map(|_| rng.usize(..longest)).collect();
        let words: Vec<_> = lens.iter().map(|&len| random_word(&mut rng, 3, len)).collect();
        let slots = if round % 7 == 0 { 34 } else { rng.usize(..6) };
        // Now and then the candidate holds the separator.
        let letters = random_word(&mut rng, if round % 9 == 0 { 4 } else { 3 }, slots);
        let text = words.join(&b'd');
        let spans = spans_of(&words);
        let expected: Vec<_> = words.iter().map(|word| oracle::covered(word, &letters)).collect();
        for mut candidate in on_each_backend(&letters) {
            let mut found = Vec::new();
            candidate.covered_in(crate::WordList::new(&text, &spans), &mut found);
            assert_eq!(found, expected, "{:?}", candidate.backend);
        }
    }
}

#[test]
fn a_long_candidate_of_one_letter() {
    let word = vec![b'a'; 2_000_000];
    let mut candidate = Candidate::new(&word[..1_000_000]);
    assert!(candidate.is_cover(&word));
    let mut stream = candidate.stream();
    (0..5).for_each(|_| stream.push(&word));
    assert_eq!(stream.finish(), 10_000_000);
}

/// The places of `words` once they are joined with one letter between them.
pub(super) fn spans_of(words: &[Vec<u8>]) -> Vec<std::ops::Range<usize>> {
    let span = |start: &mut usize, word: &Vec<u8>| {
        *start += word.len() + 1;
        Some(*start - word.len() - 1..*start - 1)
    };
    words.iter().scan(0, span).collect()
}
