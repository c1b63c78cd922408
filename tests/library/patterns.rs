//! Patterns against an exhaustive search, and cancellation.

use scover::{Cancellation, Candidate, Corpus, Effort, PatternSearch, Searcher};

/// Every word of 1 to `longest` letters from three.
fn all_words(longest: u32) -> Vec<Vec<u8>> {
    let word = |len, number: u32| (0..len).map(|at| (number / 3u32.pow(at) % 3) as u8).collect();
    (1..=longest).flat_map(|len| (0..3u32.pow(len)).map(move |number| word(len, number))).collect()
}

#[test]
fn tiny_corpora_nearly_always_get_the_best_two_patterns() {
    let mut rng = fastrand::Rng::with_seed(1);
    let candidates = all_words(6);
    let mut optimal = 0;
    for _ in 0..200 {
        let word = |_| (0..rng.usize(1..=6)).map(|_| rng.u8(..3)).collect();
        let words: Vec<Vec<u8>> = (0..6).map(word).collect();
        let covered = |pattern: &[u8]| {
            let mut pattern = Candidate::new(pattern);
            words.iter().map(|word| pattern.covered(word)).collect::<Vec<_>>()
        };
        let together =
            |a: &[usize], b: &[usize]| a.iter().zip(b).map(|(a, b)| a.max(b)).sum::<usize>();
        let table: std::collections::BTreeSet<_> =
            candidates.iter().map(|it| covered(it)).collect();
        let best = table.iter().flat_map(|a| table.iter().map(|b| together(a, b))).max().unwrap();
        let mut corpus = Corpus::new();
        words.iter().for_each(|word| corpus.add(word));
        let found = corpus.patterns(&PatternSearch::new(2));
        let found: Vec<_> =
            found.patterns().iter().map(|pattern| covered(pattern.letters())).collect();
        let explained = together(&found[0], found.last().unwrap());
        assert!(explained <= best);
        optimal += usize::from(explained == best);
    }
    println!("{optimal} of 200");
    assert!(optimal >= 190, "{optimal}");
}

#[test]
fn a_cancelled_search_still_gives_a_cover() {
    let mut rng = fastrand::Rng::with_seed(2);
    let word: Vec<_> = (0..30_000).map(|_| rng.u32(..200)).collect();
    let mut searcher = Searcher::with_effort(Effort::UNLIMITED);
    let cancellation = Cancellation::new();
    searcher.set_cancellation(cancellation.clone());
    cancellation.cancel();
    let shortest = searcher.shortest(&word);
    assert!(!shortest.is_exact() && Candidate::new(shortest.letters()).is_cover(&word));
}

fn random_dna(seed: u64, len: usize) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..len).map(|_| b"ACGT"[rng.usize(..4)]).collect()
}

/// The units of up to two patterns with a gap, each turned to come first in the alphabet.
fn units(words: impl IntoIterator<Item = Vec<u8>>, max_gap: usize) -> Vec<String> {
    let mut corpus = Corpus::new();
    words.into_iter().for_each(|word| corpus.add(&word));
    let found = corpus.patterns(&PatternSearch::new(2).max_gap(max_gap));
    let least_turn = |pattern: &scover::Pattern<u8>| {
        assert!(pattern.covered() > pattern.covered_by_chance());
        let unit = pattern.unit();
        let turns = (0..unit.len()).map(|cut| [&unit[cut..], &unit[..cut]].concat());
        String::from_utf8(turns.min().unwrap()).unwrap()
    };
    found.patterns().iter().map(least_turn).collect()
}

#[test]
fn what_the_search_can_fit_to_noise_is_no_pattern() {
    for seed in 0..3 {
        assert_eq!(units([random_dna(seed, 1000)], 3), [""; 0]);
    }
    assert_eq!(units([[random_dna(3, 1000), b"TTAGGG".repeat(30)].concat()], 3), ["AGGGTT"]);
}

#[test]
fn a_small_repeat_in_long_records_is_found() {
    assert_eq!(units([[random_dna(1, 300_000), b"TTAGGG".repeat(500)].concat()], 1), ["AGGGTT"]);
    let read = |seed| [b"CCCTAA".repeat(250), random_dna(seed, 15_000)].concat();
    assert_eq!(units((0..100).map(read), 1), ["AACCCT"]);
}
