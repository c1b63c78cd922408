//! How the effort is divided. Each function gives the steps that one method may spend, and what it
//! does not use goes back to the others.

use crate::effort::Budget;

/// A core leaves this much for each letter of the cores after it, up to half of what there is.
const STEPS_PER_LATER_LETTER: u64 = 100_000;

/// One core, so that a hard one leaves enough for the easy ones in the `later_letters`.
pub(super) fn core(budget: &Budget, later_letters: usize) -> u64 {
    budget.left()
        - (budget.left() / 2).min(STEPS_PER_LATER_LETTER.saturating_mul(later_letters as u64))
}

/// Up to this many letters, the direct search nearly always suits a word.
const FEW_LETTERS: usize = 8;

/// The direct search, before anything else is tried: a few passes over the word, or on few letters
/// about what four sweeps would cost.
pub(super) fn first_look(budget: &Budget, len: usize, alphabet: usize) -> u64 {
    let steps = match alphabet {
        ..=FEW_LETTERS => sweep_steps(len, alphabet).saturating_mul(4),
        _ => 16 * len as u64,
    };
    steps.saturating_add(2000).min(budget.left() / 16)
}

pub(super) fn frontier(budget: &Budget, len: usize) -> u64 {
    (1000 * len as u64).min(budget.left() / 16)
}

fn sweep_steps(len: usize, alphabet: usize) -> u64 {
    (len as u64).saturating_mul(len as u64) / alphabet as u64
}

/// Looking for cuts: less than one sweep would cost, in case there are none. The longer the core, the
/// less the engines can do without them, and the more they get.
pub(super) fn rare_letters(budget: &Budget, intervals: u64, len: usize) -> u64 {
    (budget.left() / 4).min(intervals.saturating_mul(4 * (len as u64 / 1000).max(1)))
}

/// The direct search again, on many letters: a quarter of what a sweep would cost, so that a wrong
/// guess at the word's shape costs little.
pub(super) fn second_look(budget: &Budget, len: usize, alphabet: usize) -> u64 {
    match alphabet {
        ..=FEW_LETTERS => 0,
        _ => (2000 + sweep_steps(len, alphabet) / 4).min(budget.left() / 16),
    }
}

pub(super) fn bridge(budget: &Budget) -> u64 {
    budget.left() / 4
}

pub(super) fn skeleton(budget: &Budget) -> u64 {
    budget.left() / 4
}

pub(super) fn insertion(budget: &Budget) -> u64 {
    budget.left() / 4
}

/// The direct search, once a short cover has shown that the word may suit it. If that cover needs
/// a third copy of letters, the search seldom ends, and the sweep and SAT are mostly quicker.
pub(super) fn direct(budget: &Budget, intervals: u64, cover_len: usize, alphabet: usize) -> u64 {
    let steps_per_interval = if cover_len <= 2 * alphabet { 1000 } else { 50 };
    (budget.left() / 4).min(intervals.saturating_mul(steps_per_interval))
}

pub(super) fn sweep_and_sat(budget: &Budget) -> u64 {
    budget.left() / 8 * 7
}

/// The sweep's part of that. It gets more if SAT can do nothing until many intervals have died.
pub(super) fn sweep(budget: &Budget, sat_has_room: bool) -> u64 {
    if sat_has_room { budget.left() / 2 } else { budget.left() / 8 * 7 }
}

/// A short cover has little to gain from windows, and the direct search may yet prove it.
pub(super) fn windows(budget: &Budget, has_short_cover: bool) -> u64 {
    if has_short_cover { budget.left() / 4 } else { budget.left() / 8 * 7 }
}

/// Counting by the direct search, before the sweep is tried.
pub(super) fn direct_count(budget: &Budget, intervals: u64) -> u64 {
    intervals.saturating_mul(100).min(budget.left() / 8)
}

pub(super) fn sweep_count(budget: &Budget) -> u64 {
    budget.left() / 2
}

/// A search for a shortest cover, as one round of a reduction.
pub(super) fn reduction_round(budget: &Budget) -> u64 {
    budget.left() / 8
}

/// The exact search for a partial cover, before there is any guess.
pub(super) fn partial_first_look(budget: &Budget) -> u64 {
    (budget.left() / 16).min(5_000_000)
}

/// The guesses get a bounded share, so that more effort goes to the proof.
pub(super) fn priced_sweeps(budget: &Budget) -> u64 {
    let for_annealing = (budget.left() / 3 * 2).min(4_000_000).max(budget.left() / 8);
    (budget.left() - for_annealing).min(60_000_000 + budget.left() / 8).min(1 << 32)
}

pub(super) fn polishing(budget: &Budget) -> u64 {
    (budget.left() / 4).min(1 << 32)
}

/// Annealing looks among short words, so it has little hope where the best so far is long.
pub(super) fn annealing(budget: &Budget, is_long: bool) -> u64 {
    (budget.left() / 4 * 3).min(50_000_000 + budget.left() / 16).min(1 << 32)
        / if is_long { 4 } else { 1 }
}

/// A full cover to trim, where nearly all must be covered.
pub(super) fn full_cover(budget: &Budget) -> u64 {
    (budget.left() / 2).min(1 << 32)
}

/// The exact search again. It gets half of the `whole` effort, whatever the guesses have taken, and
/// however far the best of them is from the bound: a long guess may be far from the best cover too.
pub(super) fn partial_proof(budget: &Budget, whole: u64) -> u64 {
    (whole / 2).min(budget.left() / 8 * 7)
}

/// Their cost grows so fast with the size of the groups that more effort would add little.
pub(super) fn projections(budget: &Budget) -> u64 {
    (budget.left() / 2).min(50_000_000 + budget.left() / 16)
}

/// Annealing again, once no proof has come. A short cover that is hard to find may yet exist.
pub(super) fn last_annealing(budget: &Budget, whole: u64) -> u64 {
    (whole / 4).min(budget.left())
}
