//! What recurs within records: patterns whose occurrences keep to a gap.
//!
//! Chosen by coverage alone, such patterns are runs of the commonest letter. So a pattern's *score* is what
//! it newly covers, less what it newly covers in copies whose letters are shuffled within each
//! record. Patterns are picked one at a time, from the commonest factors, by editing a letter at a time.
//! `text` lays the words out in bit masks, and `scorer` weighs and edits a pattern.

mod scorer;
mod text;

use std::cmp::Reverse;

use fastrand::Rng;
use foldhash::HashMap;

use super::parallel;
use super::search::SearchGoal;
use super::training::CountedWords;
use crate::effort::Budget;
use crate::fraction::Fraction;
use crate::letter::Letter;
use crate::sort;
use scorer::{Scorer, Standard};
use text::BitText;

/// Seeds are factors of up to this length, so many for each length, and the best so many are edited.
const LONGEST_SEED: usize = 16;
const SEEDS_PER_LENGTH: usize = 24;
const EDITED_SEEDS: usize = 32;
/// Fewer are edited in a long text, where each edit costs more and chance misleads less.
const EDITED_POSITIONS: usize = 1 << 21;
/// The most shuffles by which edits are weighed, and by which the result is judged.
const EDITING_SHUFFLES: usize = 4;
const JUDGING_SHUFFLES: usize = 32;
/// At most so many positions are looked at for seeds.
const SEED_POSITIONS: usize = 1 << 15;

/// Also returns whether the effort ran out before there were as many patterns as stand out.
pub(super) fn find<L: Letter>(
    all: &CountedWords<L>,
    max_gap: usize,
    goal: &SearchGoal,
) -> (Vec<Vec<L>>, bool) {
    let mut budget = Budget::new(goal.effort);
    budget.cancellation = Some(goal.cancellation.clone());
    let text = BitText::new(all, max_gap);
    let mut rng = Rng::with_seed(0);
    let mut chosen = Vec::new();
    let mut open = text.all_positions();
    while chosen.len() < goal.count && !is_enough(&text, &open, goal.fraction) {
        if budget.left() == 0 && !chosen.is_empty() {
            return (chosen, true);
        }
        let share = budget.left() / 2;
        let (found, is_spent) = budget.lend(share, |budget| {
            (
                best_pattern(&text, &chosen, &open, &mut rng, goal.threads, budget),
                budget.left() == 0,
            )
        });
        _ = budget.spend(
            8 * (text.letters().len() + LONGEST_SEED * SEED_POSITIONS.min(text.letters().len()))
                as u64,
        );
        let Some(pattern) = found else { return (chosen, is_spent) };
        text.remove_covered(&text.masks, &pattern, &mut open);
        chosen.push(pattern);
    }
    (chosen, false)
}

/// The text may be a sample, so the search goes on a little past the share.
fn is_enough<L: Letter>(text: &BitText<L>, open: &[u64], fraction: Fraction) -> bool {
    let len = text.letters().len() as u64;
    let left = text::count(open);
    fraction.is_met_by((len - left).saturating_sub(if text.is_sample { len / 50 } else { 0 }), len)
}

fn best_pattern<L: Letter>(
    text: &BitText<L>,
    chosen: &[Vec<L>],
    open: &[u64],
    rng: &mut Rng,
    threads: usize,
    budget: &mut Budget,
) -> Option<Vec<L>> {
    let standard = Standard::new(text, chosen, open, EDITING_SHUFFLES, rng);
    let wanted = (EDITED_POSITIONS / text.letters().len().max(1)).min(EDITED_SEEDS);
    let mut scorer = Scorer::new(&standard);
    let mut starts: Vec<_> =
        seeds(text, open).into_iter().map(|seed| (scorer.rank(&seed), seed)).collect();
    _ = budget.spend(scorer.take_steps());
    sort::by_key(&mut starts, |(rank, seed)| (Reverse(*rank), seed.len()));
    // The best seeds are mostly pieces of one pattern, so most of the starts must not contain each other.
    let mut picked: Vec<Vec<L>> =
        starts.iter().take(wanted / 4).map(|start| start.1.clone()).collect();
    for (_, seed) in starts.iter().cloned() {
        let is_piece = |other: &Vec<L>| {
            other.windows(seed.len()).any(|part| part == seed)
                || seed.windows(other.len()).any(|part| part == other)
        };
        if picked.len() < wanted && !picked.iter().any(is_piece) {
            picked.push(seed);
        }
    }
    let mut share = budget.clone();
    share.keep_only(share.left() / picked.len().max(1) as u64);
    let edited = parallel::map(threads, &picked, |seed| {
        let mut scorer = Scorer::new(&standard);
        let mut pattern = seed.clone();
        let mut budget = share.clone();
        _ = scorer.climb(&mut pattern, &mut budget);
        (pattern, share.left() - budget.left())
    });
    _ = budget.spend(edited.iter().map(|found| found.1).sum());
    // The edits have fitted the first shuffles, so the test takes fresh ones.
    let standard = Standard::new(text, chosen, open, JUDGING_SHUFFLES, rng);
    let mut judge = Scorer::new(&standard);
    // A seed of rare letters may stand out where the luck of common ones has outranked it.
    let mut found: Vec<_> = edited
        .into_iter()
        .map(|found| found.0)
        .chain(starts.into_iter().map(|start| start.1))
        .collect();
    found.retain(|pattern| scorer.stands_out(pattern));
    let mut ranked: Vec<_> =
        found.into_iter().map(|pattern| (judge.rank(&pattern), pattern)).collect();
    sort::by_key(&mut ranked, |(rank, pattern)| (Reverse(*rank), pattern.len()));
    let best = ranked.into_iter().find_map(|(_, pattern)| {
        let pattern = judge.fewest_copies(pattern);
        judge.stands_out(&pattern).then_some(pattern)
    });
    _ = budget.spend(scorer.take_steps() + judge.take_steps());
    best
}

/// For each length, the factors that begin at an open position and have the most open ones.
fn seeds<L: Letter>(text: &BitText<L>, open: &[u64]) -> Vec<Vec<L>> {
    let letters = text.letters();
    let is_open = |at: usize| open[at / 64] >> (at % 64) & 1 == 1;
    let starts = text.records().iter().flat_map(|record| record.clone().map(|at| (at, record.end)));
    let starts: Vec<_> = starts.filter(|start| is_open(start.0)).collect();
    // An odd step meets every phase of the usual periods.
    let step = (starts.len() / SEED_POSITIONS) | 1;
    let mut seeds = Vec::new();
    for len in 2..=LONGEST_SEED {
        let mut weights = HashMap::<&[L], usize>::default();
        for &(start, _) in starts.iter().step_by(step).filter(|(start, end)| start + len <= *end) {
            *weights.entry(&letters[start..start + len]).or_default() +=
                (start..start + len).filter(|&at| is_open(at)).count();
        }
        let mut factors: Vec<_> = weights
            .into_iter()
            .filter(|(factor, weight)| {
                *weight > len && factor.iter().all(|&letter| text.may_use(letter))
            })
            .collect();
        sort::by_key(&mut factors, |&(factor, weight)| (Reverse(weight), factor));
        seeds.extend(factors.into_iter().take(SEEDS_PER_LENGTH).map(|(factor, _)| factor.to_vec()));
    }
    seeds
}
