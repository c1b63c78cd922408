use std::collections::BTreeSet;

use fastrand::Rng;

use super::middles::Middles;
use super::{BLOCK, Kernel};
use crate::{Candidate, Searcher, oracle};

/// Takes seeded words with a long stretch of `few` letters between short ones of `more`. Returns how
/// many get shorter, and how many of those get other shortest covers.
fn changed(
    words: usize,
    (few, more): (u8, u8),
    arches_per_side: fn(usize) -> usize,
    covers: impl Fn(&[u8]) -> BTreeSet<Vec<u8>>,
) -> (usize, usize) {
    let mut rng = Rng::with_seed(1);
    let mut middles = Middles::new(more.into());
    middles.arches_per_side = arches_per_side;
    let mut shortened = 0;
    let mut changed = 0;
    let arch = usize::from(few * few);
    for _ in 0..words {
        let mut random = |letters: u8, lens: std::ops::Range<usize>| {
            (0..rng.usize(lens)).map(|_| rng.u8(..letters)).collect::<Vec<_>>()
        };
        let side = 0..usize::from(more * more / 2);
        let before = random(more, side.clone());
        let stretch = random(few, 8 * arch..16 * arch);
        let mut rest = [stretch, random(more, side)].concat();
        let word = [&before[..], &rest].concat();
        middles.replace_all(&mut rest, 0);
        let kernel = [before, rest].concat();
        if kernel != word {
            assert!(kernel.len() < word.len() && Candidate::new(&kernel).is_cover(&word));
            shortened += 1;
            changed += usize::from(covers(&kernel) != covers(&word));
        }
    }
    (shortened, changed)
}

fn by_the_engines(word: &[u8]) -> BTreeSet<Vec<u8>> {
    Searcher::new().all_shortest(word, usize::MAX).covers().collect()
}

#[test]
fn a_kernel_keeps_every_shortest_cover() {
    let as_proved = Middles::<u8>::new(4).arches_per_side;
    let (shortened, differing) = changed(100, (2, 3), as_proved, oracle::shortest_covers);
    assert!(shortened > 50 && differing == 0, "{shortened} {differing}");
    let (shortened, differing) = changed(2000, (5, 5), as_proved, by_the_engines);
    assert!(shortened > 1000 && differing == 0, "{shortened} {differing}");
}

#[test]
fn these_words_would_show_too_few_arches() {
    assert!(changed(1500, (5, 5), |_| 2, by_the_engines).1 > 0);
}

#[test]
fn a_kernel_is_short_and_depends_on_neither_the_cuts_nor_the_letter_type() {
    let mut rng = Rng::with_seed(2);
    let mut word = Vec::new();
    while word.len() < 2 * BLOCK + 1000 {
        let letters: &[u8] = [&b"ACGT"[..], b"acgt", b"N"][rng.usize(..101) / 50];
        word.extend((0..rng.usize(..600)).map(|_| *rng.choice(letters).unwrap()));
    }
    let whole = Kernel::of(&word);
    assert!(whole.len() < 400_000 && Candidate::new(&whole).is_cover(&word));
    let mut kernel = Kernel::default();
    for piece in word.chunks(99_991) {
        kernel.push(&piece.iter().map(|&byte| char::from(byte)).collect::<Vec<_>>());
    }
    assert!(kernel.finish().into_iter().eq(whole.into_iter().map(char::from)));
}
