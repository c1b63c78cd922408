//! Partial covers, against every subsequence of small words.

use std::collections::BTreeSet;

use fastrand::Rng;
use scover::{Candidate, Effort, Searcher};

use crate::oracle::{self, canonical_words, random_word};

/// By length, the most that any word of that length covers.
fn most_covered(word: &[u8]) -> Vec<usize> {
    let pick =
        |set: u32| (0..word.len()).filter(|at| set >> at & 1 == 1).map(|at| word[at]).collect();
    let mut most = vec![0; word.len() + 1];
    for candidate in (0..1 << word.len()).map(pick).collect::<BTreeSet<Vec<u8>>>() {
        most[candidate.len()] = most[candidate.len()].max(oracle::covered(word, &candidate));
    }
    most
}

#[test]
fn small_words_agree_with_all_their_subsequences() {
    let mut rng = Rng::with_seed(1);
    let random = (0..500).map(|round| random_word(&mut rng, 2 + round as u8 % 9, 9 + round % 5));
    let mut searcher = Searcher::new();
    for word in (0..=7).flat_map(|len| canonical_words(5, len)).chain(random) {
        let most = most_covered(&word);
        for least in 0..=word.len() {
            let len = most.iter().position(|&covered| covered >= least).unwrap();
            let partial = searcher.partial(&word, least);
            let found = (partial.letters().len(), partial.lower_bound(), partial.covered());
            assert_eq!(
                (found, partial.is_exact()),
                ((len, len, most[len]), true),
                "{word:?} {least}"
            );
            assert_eq!(oracle::covered(&word, partial.letters()), partial.covered());
        }
    }
}

#[test]
fn any_effort_reaches_the_share_and_bounds_the_length() {
    let mut rng = Rng::with_seed(2);
    let mut inexact = 0;
    for round in 0..120 {
        let word = random_word(&mut rng, 3 + round as u8 % 12, 20 + round / 3);
        let least = word.len() * (7 + round % 3) / 10;
        let best = Searcher::new().partial(&word, least).into_owned();
        let reversed: Vec<_> = word.iter().rev().map(|&letter| !u16::from(letter)).collect();
        let mirrored = Searcher::new().partial(&reversed, least).into_owned();
        assert!(best.is_exact() && mirrored.is_exact());
        assert_eq!(
            (mirrored.lower_bound(), mirrored.covered()),
            (best.lower_bound(), best.covered())
        );
        for steps in [0, 100, 3000, 100_000] {
            let hasty =
                Searcher::with_effort(Effort::steps(steps)).partial(&word, least).into_owned();
            assert_eq!(Candidate::new(hasty.letters()).covered(&word), hasty.covered());
            assert!(hasty.covered() >= least && hasty.lower_bound() <= best.lower_bound());
            let found = (hasty.letters().len(), hasty.covered());
            assert!(!hasty.is_exact() || found == (best.lower_bound(), best.covered()), "{word:?}");
            inexact += usize::from(!hasty.is_exact());
        }
    }
    assert!(inexact > 200);
}

#[test]
fn the_whole_word_needs_a_shortest_cover() {
    let word = random_word(&mut Rng::with_seed(3), 9, 200);
    let mut searcher = Searcher::new();
    let shortest = searcher.shortest(&word).into_owned();
    assert_eq!(searcher.partial(&word, word.len()).letters(), shortest.letters());
}

#[test]
fn a_tie_leaves_out_the_rarer_letter() {
    // Four letters lose one position: either the x, or the a that is away from the others.
    assert_eq!(Searcher::new().partial(b"aabbxcca", 7).letters(), b"abca");
    assert_eq!(Searcher::new().partial(b"accxbbaa", 7).letters(), b"acba");
}

#[test]
fn a_long_word_of_phases_gets_a_cover_of_about_one_round_for_each() {
    // Forty phases of five letters each, with a stray from another phase now and then.
    let mut rng = Rng::with_seed(5);
    let letter =
        |at: usize| if rng.u8(..30) == 0 { rng.u8(..200) } else { (at / 50 * 5 + at % 5) as u8 };
    let word: Vec<_> = (0..2000).map(letter).collect();
    let partial =
        Searcher::with_effort(Effort::steps(30_000_000)).partial(&word, 1800).into_owned();
    assert!(partial.covered() >= 1800 && partial.letters().len() <= 220, "{partial:?}");
    assert_eq!(oracle::covered(&word, partial.letters()), partial.covered());
}

#[test]
fn a_stray_letter_does_not_make_an_inexact_cover_long() {
    let mut rng = Rng::with_seed(4);
    let mut searcher = Searcher::with_effort(Effort::steps(3_000_000));
    for _ in 0..3 {
        // Each stray cuts the word, and the pieces are too short to have short covers of their own.
        let mut word = random_word(&mut rng, 20, 600);
        (1..6).for_each(|stray| word[100 * stray] = stray as u8);
        assert!(searcher.shortest(&word).lower_bound() > 400);

        let partial = searcher.partial(&word, 540).into_owned();
        assert!(!partial.is_exact() && partial.letters().len() <= 30, "{partial:?}");
        assert!(partial.covered() >= 540);
        assert_eq!(oracle::covered(&word, partial.letters()), partial.covered());

        let rename = |word: &[u8]| word.iter().map(|letter| !letter).collect::<Vec<_>>();
        assert_eq!(searcher.partial(&rename(&word), 540).letters(), rename(partial.letters()));
    }
}
