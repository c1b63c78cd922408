//! Every cover of a word, against the definition.

use scover::{Candidate, Effort, Searcher};

use crate::oracle;

fn check(searcher: &mut Searcher<u8>, word: &[u8], max_length: usize) {
    let mut expected = Vec::from_iter(
        oracle::all_covers(word).into_iter().filter(|cover| cover.len() <= max_length),
    );
    let all = searcher.all_covers(word, usize::MAX, Some(max_length));
    let mut found = Vec::from_iter(all.covers().map(<[u8]>::to_vec));
    assert_eq!((all.exact_len(), all.is_complete()), (found.len(), Some(true)), "{word:?}");
    assert!(found.is_sorted_by_key(Vec::len), "{word:?}");
    let first = searcher.all_covers(word, 2, Some(max_length));
    assert!(
        first.covers().eq(found.iter().take(2)) && first.is_complete() == Some(found.len() <= 2),
        "{word:?}"
    );
    found.sort();
    expected.sort();
    assert_eq!(found, expected, "{word:?}");
    assert_eq!(
        searcher.count_covers(word, Some(max_length)).unwrap().to_u64(),
        Some(found.len() as u64),
        "{word:?}"
    );
}

#[test]
fn every_short_word_has_the_covers_of_the_definition() {
    let mut searcher = Searcher::new();
    for word in (0..=9).flat_map(|len| oracle::canonical_words(3, len)) {
        check(&mut searcher, &word, usize::MAX);
        check(&mut searcher, &word, word.len() / 2 + 1);
    }
}

#[test]
fn so_do_longer_ones() {
    let mut searcher = Searcher::new();
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..100 {
        let word: Vec<_> = (0..10 + round % 5).map(|_| rng.u8(..2 + round % 4)).collect();
        check(&mut searcher, &word, rng.usize(4..20));
    }
}

#[test]
fn a_list_is_true_at_any_effort_and_agrees_with_the_count() {
    let mut rng = fastrand::Rng::with_seed(2);
    for round in 0..60 {
        let word: Vec<_> = (0..30 + 3 * round).map(|_| rng.u32(..2 + round % 9) * 1000).collect();
        let mut patient = Searcher::with_effort(Effort::steps(3_000_000));
        let all = patient.all_covers(&word, 50, None);
        let lengths = Vec::from_iter(all.covers().map(<[u32]>::len));
        let is_known = all.is_complete().is_some();
        for steps in [0, 1000, 100_000] {
            let mut hasty = Searcher::with_effort(Effort::steps(steps));
            let some = hasty.all_covers(&word, 50, None);
            assert!(
                some.covers().len() > 0
                    && some.covers().all(|cover| Candidate::new(cover).is_cover(&word))
            );
            assert!(
                !is_known
                    || some
                        .covers()
                        .take(some.exact_len())
                        .map(<[u32]>::len)
                        .eq(lengths[..some.exact_len()].iter().copied())
            );
        }
        if is_known {
            let shorter = lengths[lengths.len() - 1] - 1;
            let expected = lengths.iter().filter(|&&len| len <= shorter).count() as u64;
            assert_eq!(
                Searcher::new().count_covers(&word, Some(shorter)).unwrap().to_u64(),
                Some(expected)
            );
        }
    }
}
