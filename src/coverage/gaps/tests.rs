//! Every path and back end against the definition.

use std::fmt::Debug;
use std::hash::Hash;

use crate::coverage::{Candidate, CandidateSet, CoverageStream};
use crate::vector::Backend;

/// By position, the last slot that some occurrence within the gap has there.
fn by_definition<T: Eq>(word: &[T], candidate: &[T], gap: usize) -> Vec<Option<usize>> {
    /// By slot and position, whether the slots up to it can be placed so that it is there.
    fn begins<T: Eq>(word: &[&T], candidate: &[&T], gap: usize) -> Vec<Vec<bool>> {
        let mut table: Vec<Vec<bool>> = Vec::new();
        for letter in candidate {
            let follows = |at: usize| {
                table.last().is_none_or(|row| row[at.saturating_sub(gap + 1)..at].contains(&true))
            };
            table.push((0..word.len()).map(|at| word[at] == *letter && follows(at)).collect());
        }
        table
    }
    let n = word.len();
    let m = candidate.len();
    let forward = begins(&Vec::from_iter(word), &Vec::from_iter(candidate), gap);
    let backward =
        begins(&Vec::from_iter(word.iter().rev()), &Vec::from_iter(candidate.iter().rev()), gap);
    (0..n)
        .map(|at| (0..m).rfind(|&slot| forward[slot][at] && backward[m - 1 - slot][n - 1 - at]))
        .collect()
}

fn check<T: Hash + Eq + Clone + Debug>(word: &[T], letters: &[T], gap: usize, piece: usize) {
    let expected = by_definition(word, letters, gap);
    let positions: Vec<_> = (0..word.len()).filter(|&at| expected[at].is_some()).collect();
    let mut candidate = Candidate::new(letters).max_gap(gap);
    for backend in Backend::available() {
        candidate.backend = backend;
        assert_eq!(candidate.covered(word), positions.len(), "{word:?} {letters:?} {gap}");
        assert!(candidate.witness(word).eq(expected.iter().copied()), "{word:?} {letters:?} {gap}");
    }
    assert!(candidate.covered_ranges(word).into_iter().flatten().eq(positions.iter().copied()));
    assert_eq!(CandidateSet::new([letters]).max_gap(gap).best(word), Some((0, positions.len())));

    let mut reached = Vec::new();
    for occurrence in candidate.each_occurrence(word) {
        assert!(occurrence.iter().map(|&at| &word[at]).eq(letters));
        assert!(
            occurrence.windows(2).all(|pair| pair[0] < pair[1] && pair[1] - pair[0] <= gap + 1)
        );
        reached.extend(occurrence);
    }
    reached.sort_unstable();
    reached.dedup();
    assert_eq!(reached, positions);

    let mut stream = CoverageStream::with_block(letters, Some(gap), 1);
    for _ in 0..2 {
        word.chunks(piece).for_each(|piece| stream.push(piece));
        assert_eq!(stream.finish(), positions.len() as u64);
    }
}

#[test]
fn coverage_with_a_gap_is_that_of_the_definition() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..1500 {
        let kinds = [2, 4, 9, 70][round % 4];
        let len = rng.usize(..[12, 140, 270, 900][round / 4 % 4]);
        let word: Vec<_> = (0..len).map(|_| rng.u8(..kinds)).collect();
        let slots = if round % 50 == 0 { rng.usize(30..40) } else { rng.usize(..7) };
        let letters: Vec<_> = (0..slots).map(|_| rng.u8(..kinds.min(4))).collect();
        let gap = rng.usize(..[2, 5, 70, len + 3][round / 16 % 4]);
        check(&word, &letters, gap, rng.usize(1..300));
        let named =
            |word: &[u8]| word.iter().map(|letter| format!("E{letter}")).collect::<Vec<_>>();
        check(&named(&word), &named(&letters), gap, rng.usize(1..300));
    }
}

#[test]
fn long_candidates_that_occur() {
    let mut rng = fastrand::Rng::with_seed(4);
    for round in 0..120 {
        let gap = [0, 0, 1, 3, 150][round % 5];
        let kinds = [1, 2, 4][round % 3];
        let letters: Vec<_> = (0..rng.usize(4..200)).map(|_| rng.u8(..kinds)).collect();
        let mut word = Vec::new();
        for &letter in letters.iter().cycle().take(letters.len() * rng.usize(1..4)) {
            word.push(letter);
            if rng.u8(..60) == 0 {
                word.extend(vec![9; rng.usize(..=gap + 1)]);
            }
        }
        check(&word, &letters, gap, rng.usize(1..300));
    }
}

#[test]
fn no_gap_gives_factors_and_a_large_one_any_occurrence() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..500 {
        let word: Vec<_> = (0..rng.usize(2..400)).map(|_| rng.u8(..3)).collect();
        let letters: Vec<_> = (0..rng.usize(1..5)).map(|_| rng.u8(..3)).collect();
        let in_factor = |at: usize| {
            (at.saturating_sub(letters.len() - 1)..=at)
                .any(|start| word[start..].starts_with(&letters))
        };
        let ranges =
            |gap: Option<usize>| Candidate::new(&letters).max_gap(gap).covered_ranges(&word);
        assert!(
            ranges(Some(0)).into_iter().flatten().eq((0..word.len()).filter(|&at| in_factor(at)))
        );
        for gap in [word.len() - 2, usize::MAX] {
            assert_eq!(ranges(Some(gap)), ranges(None));
        }
    }
}

#[test]
fn the_words_of_a_list_do_not_reach_into_each_other() {
    let mut rng = fastrand::Rng::with_seed(3);
    let words: Vec<Vec<u8>> =
        (0..400).map(|_| (0..rng.usize(1..300)).map(|_| rng.u8(1..4)).collect()).collect();
    for gap in [0, 1, 2, 63, 64] {
        let mut counts = Vec::new();
        let (text, spans) = (words.join(&0), crate::coverage::tests::spans_of(&words));
        let list = crate::WordList::new(&text, &spans);
        Candidate::new(&[1, 2, 1, 3]).max_gap(gap).covered_in(list, &mut counts);
        let expected =
            |word: &Vec<u8>| by_definition(word, &[1, 2, 1, 3], gap).iter().flatten().count();
        assert_eq!(counts, Vec::from_iter(words.iter().map(expected)));
    }
}
