//! Every search with a gap, against the definition.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hash::Hash;

use fastrand::Rng;

use crate::{Candidate, Effort, Primitivity, Searcher, oracle};

/// By length and then by letters. Every choice of positions within the gap is an occurrence of what it
/// spells, and a word is a cover if its occurrences hold all positions.
fn covers_by_definition<T: Ord + Clone>(word: &[T], gap: usize) -> Vec<Vec<T>> {
    let mut reached = std::collections::BTreeMap::new();
    for choice in 1u32..1 << word.len() {
        let positions: Vec<_> = (0..word.len()).filter(|at| choice >> at & 1 == 1).collect();
        if positions.windows(2).all(|pair| pair[1] - pair[0] <= gap + 1) {
            let letters: Vec<_> = positions.iter().map(|&at| word[at].clone()).collect();
            *reached.entry((letters.len(), letters)).or_insert(0) |= choice;
        }
    }
    let covers = reached.into_iter().filter(|(_, all)| all.count_ones() as usize == word.len());
    covers.map(|((_, letters), _)| letters).collect()
}

fn check<T: Hash + Ord + Clone + Debug>(searcher: &mut Searcher<T>, word: &[T], gap: usize) {
    let covers = covers_by_definition(word, gap);
    let len = covers[0].len();
    let shortest: Vec<_> = covers.iter().filter(|cover| cover.len() == len).cloned().collect();
    let case = format!("{word:?} at {gap}");

    let found = searcher.shortest(word).into_owned();
    assert!(found.is_exact() && shortest.iter().any(|cover| cover == found.letters()), "{case}");
    match searcher.primitivity(word) {
        Primitivity::CoveredBy(cover) => {
            assert!(cover.len() < word.len() && covers.contains(&cover.to_vec()), "{case}");
        }
        verdict => assert_eq!((verdict.verdict(), len), (Some(true), word.len()), "{case}"),
    }

    let all = searcher.all_shortest(word, usize::MAX);
    assert_eq!(all.count().unwrap().to_u64(), Some(shortest.len() as u64), "{case}");
    assert_eq!(all.covers().len(), shortest.len(), "{case}");
    assert!(BTreeSet::from_iter(all.covers()).iter().eq(&shortest), "{case}");

    for max_length in [word.len(), len + 1] {
        let wanted: Vec<_> = covers.iter().filter(|cover| cover.len() <= max_length).collect();
        let count = searcher.count_covers(word, Some(max_length)).unwrap();
        assert_eq!(count.to_u64(), Some(wanted.len() as u64), "{case}");
        let every = searcher.all_covers(word, usize::MAX, Some(max_length));
        assert_eq!((every.is_complete(), every.exact_len()), (Some(true), wanted.len()), "{case}");
        assert!(every.covers().map(<[T]>::len).is_sorted(), "{case}");
        assert!(wanted.iter().all(|cover| every.covers().any(|it| it == *cover)), "{case}");
    }
    let first = searcher.all_covers(word, 1, None);
    assert_eq!((first.covers().len(), first.is_complete()), (1, Some(covers.len() == 1)), "{case}");
}

fn covers<T: Hash + Eq + Clone>(word: &[T], candidate: &[T], gap: usize) -> bool {
    Candidate::new(candidate).max_gap(gap).is_cover(word)
}

/// Copies of a short word that overlap and interleave, with a few stray letters.
fn repetitive_word(rng: &mut Rng, len: usize) -> Vec<u8> {
    let letters = rng.u8(2..6);
    let unit_len = rng.usize(2..8);
    let unit = oracle::random_word(rng, letters, unit_len);
    let mut word = Vec::new();
    while word.len() < len {
        word.extend_from_slice(&unit[usize::from(rng.u8(..4) == 0)..]);
        let last = word.len() - 1;
        if rng.u8(..4) == 0 {
            word.swap(last, last.saturating_sub(unit_len));
        }
    }
    word.truncate(len);
    word
}

#[test]
fn all_answers_are_those_of_the_definition_on_every_short_word() {
    for gap in 0..=4 {
        let mut searcher = Searcher::new().max_gap(gap);
        for word in (1..=9).flat_map(|len| oracle::canonical_words(3, len)) {
            check(&mut searcher, &word, gap);
        }
    }
}

#[test]
fn all_answers_are_those_of_the_definition_on_longer_words_of_any_letters() {
    let mut rng = Rng::with_seed(1);
    for round in 0..240 {
        let word = repetitive_word(&mut rng, 10 + round % 5);
        let gap = round % 6;
        let numbers: Vec<_> = word.iter().map(|&letter| u32::from(letter) * 100_000).collect();
        let names: Vec<_> = word.iter().map(ToString::to_string).collect();
        match round / 6 % 3 {
            0 => check(&mut Searcher::new().max_gap(gap), &word, gap),
            1 => check(&mut Searcher::new().max_gap(gap), &numbers, gap),
            _ => check(&mut Searcher::new().max_gap(gap), &names, gap),
        }
    }
}

#[test]
fn a_wider_gap_never_lengthens_the_shortest_cover() {
    let mut rng = Rng::with_seed(2);
    for round in 0..120 {
        let word = match round % 3 {
            0 => oracle::random_word(&mut rng, 5, 15 + round / 4),
            _ => repetitive_word(&mut rng, 15 + round / 3),
        };
        let mut before = word.len();
        for gap in [0, 1, 2, 3, word.len() - 3, word.len()] {
            let found = Searcher::new().max_gap(gap).shortest(&word).into_owned();
            assert!(found.is_exact() && found.letters().len() <= before, "{word:?} at {gap}");
            assert!(covers(&word, found.letters(), gap), "{word:?} at {gap}");
            before = found.letters().len();
        }
        assert_eq!(before, Searcher::new().shortest(&word).letters().len());
    }
}

#[test]
fn covers_and_bounds_hold_at_any_effort() {
    let mut rng = Rng::with_seed(3);
    let mut inexact = 0;
    for round in 0..60 {
        let word = oracle::random_word(&mut rng, 4, 30 + round);
        let gap = 1 + round % 3;
        let best = Searcher::new().max_gap(gap).shortest(&word).into_owned();
        assert!(best.is_exact());
        for steps in [0, 300, 3000, 30_000, 300_000] {
            let mut searcher = Searcher::with_effort(Effort::steps(steps)).max_gap(gap);
            let found = searcher.shortest(&word);
            assert!(covers(&word, found.letters(), gap), "{word:?} at {gap}");
            assert!(found.lower_bound() <= best.letters().len(), "{word:?} at {gap}");
            inexact += usize::from(!found.is_exact());
            assert!(searcher.all_shortest(&word, 3).covers().all(|it| covers(&word, &it, gap)));
            assert!(searcher.all_covers(&word, 3, None).covers().all(|it| covers(&word, it, gap)));
        }
    }
    assert!(inexact > 100, "{inexact}");
}

#[test]
fn classical_covers_are_the_covering_prefixes_and_take_no_effort() {
    let mut rng = Rng::with_seed(4);
    let mut searcher = Searcher::with_effort(Effort::steps(0)).max_gap(0);
    let mut with_several = 0;
    for round in 0..400 {
        // Each word is made of overlapping copies of the one before it.
        let mut word = oracle::random_word(&mut rng, 2, 2 + round % 5);
        while word.len() < 40 {
            let unit = word.clone();
            let borders: Vec<_> =
                (0..unit.len()).filter(|&len| unit.ends_with(&unit[..len])).collect();
            for _ in 0..rng.usize(1..4) {
                word.extend_from_slice(&unit[borders[rng.usize(..borders.len())]..]);
            }
        }
        word.truncate(word.len() - round % 3);
        let prefixes = (1..=word.len()).map(|len| &word[..len]);
        let expected: Vec<_> = prefixes.filter(|prefix| covers(&word, prefix, 0)).collect();
        assert!(
            searcher.all_covers(&word, usize::MAX, None).covers().eq(expected.clone()),
            "{word:?}"
        );
        assert_eq!(searcher.shortest(&word).lower_bound(), expected[0].len());
        with_several += usize::from(expected.len() > 2);
    }
    assert!(with_several > 100, "{with_several}");
}

#[test]
fn runs_are_shortened_without_effort() {
    let mut searcher = Searcher::with_effort(Effort::steps(0)).max_gap(2);
    assert_eq!(searcher.shortest(b"aabbbbbcdd").letters(), b"abbbcd");
}

#[test]
fn long_words_are_exact_at_a_small_gap() {
    let repeat = b"TTAGGG".repeat(20_000);
    for (gap, cover) in [&b"TTAGGG"[..], b"TAGG", b"TAG"].into_iter().enumerate() {
        let found = Searcher::new().max_gap(gap).shortest(&repeat).into_owned();
        assert_eq!((found.letters(), found.is_exact()), (cover, true));
    }
    let random = oracle::random_word(&mut Rng::with_seed(5), 4, 20_000);
    let found = Searcher::new().max_gap(1).shortest(&random).into_owned();
    assert!(found.is_exact() && covers(&random, found.letters(), 1));
}

/// The length and the reach of the best factor, by trying them all.
fn best_factor<T: Eq>(word: &[T], least: usize) -> (usize, usize) {
    let reach = |factor: &[T]| {
        let mut is_reached = vec![false; word.len()];
        for (start, _) in word.windows(factor.len()).enumerate().filter(|it| it.1 == factor) {
            is_reached[start..start + factor.len()].fill(true);
        }
        is_reached.into_iter().filter(|&it| it).count()
    };
    let most = |len: usize| (len, word.windows(len).map(reach).max().unwrap());
    (1..=word.len()).map(most).find(|&(_, reach)| reach >= least).unwrap()
}

fn check_classical_partial<T: std::hash::Hash + Eq + Clone + std::fmt::Debug>(
    searcher: &mut crate::Searcher<T>,
    word: &[T],
    least: usize,
) {
    let found = searcher.partial(word, least);
    assert_eq!(
        (found.letters().len(), found.covered()),
        best_factor(word, least),
        "{word:?} {least}"
    );
    assert!(found.is_exact() && found.lower_bound() == found.letters().len());
    assert_eq!(crate::Candidate::new(found.letters()).max_gap(0).covered(word), found.covered());
}

#[test]
fn classical_partial_covers_of_all_short_words() {
    let mut searcher = crate::Searcher::with_effort(crate::Effort::steps(0)).max_gap(0);
    for (letters, longest) in [(2u32, 12), (3, 8)] {
        for len in 1..=longest {
            for number in 0..letters.pow(len) {
                let word =
                    Vec::from_iter((0..len).map(|at| (number / letters.pow(at) % letters) as u8));
                (1..=word.len())
                    .for_each(|least| check_classical_partial(&mut searcher, &word, least));
            }
        }
    }
}

#[test]
fn classical_partial_covers_of_noisy_repeats() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut searcher = crate::Searcher::new().max_gap(0);
    for round in 0..150 {
        let unit = Vec::from_iter((0..rng.usize(1..9)).map(|_| rng.u32(..3)));
        let mut word = Vec::new();
        while word.len() < 90 {
            word.extend(
                &unit[..if rng.u8(..4) == 0 { rng.usize(..=unit.len()) } else { unit.len() }],
            );
        }
        // So many distinct letters do not fit bytes.
        let noise = if round % 30 == 0 { 300 } else { 2 };
        let least = rng.usize(1..word.len());
        word.extend(10..10 + noise);
        check_classical_partial(&mut searcher, &word, least);
    }
}

#[test]
fn a_long_random_word_has_a_short_cover_with_a_wide_gap() {
    let mut rng = fastrand::Rng::with_seed(1);
    let word = Vec::from_iter((0..100_000).map(|_| b"ACGT"[rng.usize(..4)]));
    let effort = crate::Effort::steps(20_000_000);
    for gap in [20, 30] {
        let mut searcher = crate::Searcher::with_effort(effort).max_gap(gap);
        let cover = searcher.shortest(&word).letters().to_vec();
        assert!(cover.len() <= 16, "{} letters at the gap {gap}", cover.len());
        assert!(crate::Candidate::new(&cover).max_gap(gap).is_cover(&word));
    }
}
