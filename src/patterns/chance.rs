//! What the same patterns explain once each record's letters are shuffled.
//!
//! Some thousands of letters are drawn at even steps through the corpus, and each stands for the covered
//! share of one shuffle of its word. The words are sorted and the seed is fixed, so the estimate depends
//! on neither the order of the records nor the threads.

use fastrand::Rng;

use super::figures;
use super::results::{Pattern, scale};
use super::training::CountedWords;
use crate::letter::Letter;

/// Enough for a standard error of 0.005, whatever the words are.
const DRAWS: u64 = 8192;
/// One record is shuffled at most so often, and only until it has made so many letters.
const MOST_SHUFFLES: u64 = 32;
const MOST_LETTERS: u64 = 1 << 16;
/// The weight of a draw, large enough to be shared among a long word's letters.
const DRAW_WEIGHT: u64 = 1 << 40;

pub(super) fn estimate<L: Letter>(
    words: &CountedWords<L>,
    patterns: &mut [Pattern<L>],
    max_gap: Option<usize>,
) {
    let total = words.total_letters();
    let mut passed = 0;
    let mut copies = Vec::new();
    for (index, &count) in words.counts.iter().enumerate() {
        let len = words.get(index).len() as u64;
        let before = scale(passed, DRAWS, total);
        passed += len * count;
        let draws = scale(passed, DRAWS, total) - before;
        let shuffles =
            draws.min(count.saturating_mul((MOST_LETTERS / len.max(1)).clamp(1, MOST_SHUFFLES)));
        let shuffles = shuffles.min(1 + 16 * MOST_LETTERS / len.max(1));
        copies.extend((0..shuffles).map(|_| (index, draws * DRAW_WEIGHT / (shuffles * len))));
    }
    let shuffled = shuffled(words, copies.into_iter());
    let letters: Vec<_> = patterns.iter().map(|pattern| pattern.letters.clone()).collect();
    let found = figures::measure(&shuffled, &letters, max_gap, false, 1);
    let shuffled_total = shuffled.total_letters();
    for (pattern, by_chance) in patterns.iter_mut().zip(found.patterns) {
        pattern.chance = scale(by_chance.covered, total, shuffled_total);
    }
}

/// Every record, with its letters shuffled.
pub(super) fn shuffled_once<L: Letter>(words: &CountedWords<L>) -> CountedWords<L> {
    let copies = |(index, &count): (usize, &u64)| (0..count).map(move |_| (index, 1));
    shuffled(words, words.counts.iter().enumerate().flat_map(copies))
}

/// The words at some indices, each with a new count and its letters shuffled.
fn shuffled<L: Letter>(
    words: &CountedWords<L>,
    chosen: impl Iterator<Item = (usize, u64)>,
) -> CountedWords<L> {
    let mut rng = Rng::with_seed(0);
    let mut shuffled = words.select(chosen);
    (0..shuffled.len()).for_each(|index| shuffle(shuffled.get_mut(index), &mut rng));
    shuffled
}

/// Gives the same order on every platform, as `Rng::shuffle` does not.
pub(super) fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    (1..items.len()).for_each(|at| items.swap(at, rng.u64(..=at as u64) as usize));
}
