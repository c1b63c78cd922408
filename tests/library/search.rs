//! The searcher's promises, through the public interface.

use std::collections::BTreeSet;

use fastrand::Rng;
use scover::{Candidate, Effort, Primitivity, Reducer, Searcher};

use crate::oracle::{self, canonical_words, random_word};

#[test]
fn small_words_agree_with_the_oracle() {
    let mut rng = Rng::with_seed(1);
    let random = (0..3000).map(|round| random_word(&mut rng, 2 + round as u8 % 7, 9 + round % 10));
    let exhaustive = (0..=8).flat_map(|len| canonical_words(8, len)).chain(canonical_words(3, 10));
    let mut searcher = Searcher::new();
    for word in exhaustive.chain(random) {
        let covers = oracle::shortest_covers(&word);
        let len = covers.first().unwrap().len();
        let shortest = searcher.shortest(&word);
        assert!(shortest.is_exact() && covers.contains(shortest.letters()), "{word:?}");

        match searcher.primitivity(&word) {
            Primitivity::CoveredBy(cover) => {
                assert!(cover.len() < word.len() && oracle::is_cover(&word, cover), "{word:?}")
            }
            verdict => assert_eq!((verdict, len), (Primitivity::Primitive, word.len()), "{word:?}"),
        }

        let reduced = searcher.reduce(&word);
        assert!(reduced.is_exact() && oracle::is_cover(&word, reduced.letters()), "{word:?}");
        assert_eq!(oracle::shortest_len(reduced.letters()), reduced.letters().len(), "{word:?}");
        assert!(!reduced.is_shortest() || reduced.letters().len() == len, "{word:?}");

        let all = searcher.all_shortest(&word, 1000);
        assert_eq!(all.count().unwrap().to_u64(), Some(covers.len() as u64), "{word:?}");
        assert_eq!(all.covers().collect::<BTreeSet<_>>(), covers, "{word:?}");
    }
}

#[test]
fn a_long_s_primitive_word_is_its_own_shortest_reduction() {
    let zimin: Vec<u32> = (1..1u32 << 17).map(u32::trailing_zeros).collect();
    let mut searcher = Searcher::new();
    let reduced = searcher.reduce(&zimin);
    assert!(reduced.letters() == zimin && reduced.is_shortest());

    // This word loses its run in the first block, and what is left proves nothing about it.
    let with_run = [&[0], &zimin[..]].concat();
    let reduced = searcher.reduce(&with_run);
    assert!(reduced.letters() == zimin && !reduced.is_shortest());
}

/// Words of all three shapes, at lengths on both sides of each mask's size.
fn mid_size_words() -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(2);
    let lens = [15, 16, 17, 31, 32, 33, 63, 64, 65, 80, 100, 127, 128, 129, 170, 260];
    let shapes = lens
        .into_iter()
        .flat_map(|len| [2, 3, 4, 4, 4, 5, 6, 9, 14, 26].map(|letters| (letters, len)));
    shapes.map(|(letters, len)| random_word(&mut rng, letters, len)).collect()
}

#[test]
fn answers_agree_with_each_other() {
    let mut searcher = Searcher::new();
    for word in mid_size_words() {
        let shortest = searcher.shortest(&word);
        assert!(shortest.is_exact() && oracle::is_cover(&word, shortest.letters()), "{word:?}");
        let cover = shortest.letters().to_vec();
        assert_eq!(searcher.primitivity(&cover), Primitivity::Primitive, "{word:?}");
        let reversed: Vec<u8> = word.iter().rev().copied().collect();
        assert_eq!(searcher.shortest(&reversed).letters().len(), cover.len(), "{word:?}");

        let all = searcher.all_shortest(&word, 5);
        let listed: Vec<_> = all.covers().collect();
        assert_eq!(listed[0], cover);
        assert_eq!(
            listed.iter().collect::<BTreeSet<_>>().len() as u64,
            all.count().unwrap().to_u64().unwrap().min(5)
        );
        assert!(
            listed.iter().all(|other| other.len() == cover.len() && oracle::is_cover(&word, other))
        );

        let reduced = searcher.reduce(&word);
        assert!(reduced.is_exact() && oracle::is_cover(&word, reduced.letters()), "{word:?}");
        let reduced = reduced.letters().to_vec();
        assert_eq!(searcher.shortest(&reduced).letters(), reduced, "{word:?}");
    }
}

#[test]
fn any_effort_gives_true_answers_whatever_the_letters_are_called() {
    for word in mid_size_words() {
        let best = Searcher::new().shortest(&word).letters().len();
        let mirrored = |word: &[u8]| word.iter().map(|letter| !letter).collect::<Vec<_>>();
        let named = |word: &[u8]| word.iter().map(|letter| letter.to_string()).collect::<Vec<_>>();
        for effort in [0, 1, 300, 20_000, 400_000].map(Effort::steps) {
            let mut bytes = Searcher::with_effort(effort);
            let mut strings = Searcher::with_effort(effort);
            let shortest = bytes.shortest(&word);
            assert!(
                shortest.lower_bound() <= best && oracle::is_cover(&word, shortest.letters()),
                "{word:?}"
            );
            let cover = shortest.letters().to_vec();
            let lower_bound = shortest.lower_bound();
            assert_eq!(bytes.shortest(&mirrored(&word)).letters(), mirrored(&cover));
            let renamed = strings.shortest(&named(&word));
            assert_eq!(
                (renamed.letters(), renamed.lower_bound()),
                (&named(&cover)[..], lower_bound)
            );

            let reduced = bytes.reduce(&word).letters().to_vec();
            assert!(oracle::is_cover(&word, &reduced), "{word:?}");
            assert_eq!(strings.reduce(&named(&word)).letters(), named(&reduced));
            match (bytes.primitivity(&word), strings.primitivity(&named(&word))) {
                (Primitivity::CoveredBy(proof), renamed) => {
                    assert_eq!(renamed, Primitivity::CoveredBy(&named(proof)))
                }
                (Primitivity::Primitive, renamed) => {
                    assert_eq!((renamed, best), (Primitivity::Primitive, word.len()))
                }
                (Primitivity::Unknown, renamed) => assert_eq!(renamed, Primitivity::Unknown),
            }
            assert_eq!(bytes.all_shortest(&word, 1).covers().next().unwrap(), cover);
        }
    }
}

#[test]
fn long_words_reduce_to_gamma_letters_however_they_are_cut() {
    let mut rng = Rng::with_seed(3);
    let mut reducer = Reducer::new();
    for (letters, gamma) in [(1, 1), (2, 3), (3, 8), (4, 19)] {
        // The alphabet changes along the word, so that no one rule settles all of it.
        let word: Vec<u8> =
            (0..8).flat_map(|part| random_word(&mut rng, 1 + part % letters, 30_000)).collect();
        let whole = Searcher::new().reduce(&word).letters().to_vec();
        assert!(whole.len() <= gamma && Candidate::new(&whole).is_cover(&word));
        word.chunks(777).for_each(|piece| reducer.push(piece));
        let streamed = reducer.finish();
        assert!(streamed.is_exact() && streamed.letters() == whole);
    }
}

#[test]
fn large_alphabets_need_no_deep_stack() {
    let mut searcher = Searcher::new();
    let ladder: Vec<u32> =
        std::iter::once(1).chain((1..100_000).flat_map(|step| [step + 1, step])).collect();
    let shortest = searcher.shortest(&ladder);
    assert!(shortest.is_exact() && shortest.letters() == ladder);

    let cycle: Vec<u32> = (0..50_000).collect();
    assert_eq!(searcher.shortest(&cycle.repeat(3)).letters(), cycle);
    assert_eq!(searcher.primitivity(&cycle.repeat(2)), Primitivity::CoveredBy(&cycle));
    assert_eq!(searcher.reduce(&cycle.repeat(5)).letters(), cycle);

    let squares: Vec<u32> = cycle.chunks(2).flat_map(|pair| pair.repeat(2)).collect();
    assert_eq!(searcher.shortest(&squares).letters(), cycle);
}

#[test]
fn counting_ends_where_ties_cost_far_more_than_bounds() {
    let word = random_word(&mut Rng::with_seed(52), 20, 350);
    let all = Searcher::new().all_shortest(&word, 1000);
    let covers: BTreeSet<_> = all.covers().collect();
    assert_eq!((all.count().unwrap().to_u64(), covers.len()), (Some(485), 485));
    assert!(covers.iter().all(|cover| cover.len() == 61 && Candidate::new(cover).is_cover(&word)));
}

#[test]
fn a_word_too_short_for_its_two_orders_still_gets_a_short_cover() {
    let mut rng = Rng::with_seed(5);
    let word: Vec<u8> = (0..32_000).map(|_| rng.u8(..150)).collect();
    let mut searcher = Searcher::with_effort(Effort::steps(5_000_000));
    let cover = searcher.shortest(&word).letters();
    assert!(cover.len() <= 3 * 150 && Candidate::new(cover).is_cover(&word));
}

#[test]
fn a_hopeless_word_still_gets_a_cover_and_a_bound() {
    let mut rng = Rng::with_seed(4);
    let word: Vec<u16> = (0..300 * 300).map(|_| rng.u16(..300)).collect();
    let mut searcher = Searcher::with_effort(Effort::steps(5_000_000));
    let shortest = searcher.shortest(&word);
    assert!(!shortest.is_exact() && shortest.lower_bound() >= 300);
    assert!(Candidate::new(shortest.letters()).is_cover(&word));
    assert_eq!(searcher.all_shortest(&word, 1).count(), None);
}
