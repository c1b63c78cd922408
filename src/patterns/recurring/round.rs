//! Finds the one pattern that adds most to those before it, of the patterns that are shown not to be luck.

use std::cmp::Reverse;

use fastrand::Rng;
use foldhash::HashMap;

use super::bits::has;
use super::scorer::{Scorer, Standard};
use super::text::BitText;
use crate::effort::Budget;
use crate::letter::Letter;
use crate::patterns::parallel;
use crate::sort;

/// Seeds are factors of these lengths, so many for each length, and the best so many are edited. At a wide
/// gap, chance covers most of what a short one does.
const SEED_LENGTHS: [usize; 17] = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 24, 36];
const SEEDS_PER_LENGTH: usize = 24;
const EDITED_SEEDS: usize = 32;
/// Fewer are edited in a long text, where each edit costs more and chance misleads less.
const EDITED_POSITIONS: usize = 1 << 21;
/// The most shuffles by which edits are weighed, and by which the result is judged.
const EDITING_SHUFFLES: usize = 4;
const JUDGING_SHUFFLES: usize = 32;
/// At most so many positions are looked at for seeds.
const SEED_POSITIONS: usize = 1 << 15;

/// What a pattern without exact copies to show must reach.
struct Hurdle {
    /// Its standard deviations above chance.
    deviations: f64,
    /// How many times as many as the best that the search fits to noise, in so many shuffles.
    margin: f64,
    shuffles: usize,
}

/// The first pattern is the best of thousands that may all be luck. Once it has shown that order counts,
/// less will do.
const FIRST_HURDLE: Hurdle = Hurdle { deviations: 6.0, margin: 1.75, shuffles: 2 };
const LATER_HURDLE: Hurdle = Hurdle { deviations: 4.0, margin: 1.5, shuffles: 1 };

#[derive(Clone, Copy)]
pub(super) struct Round<'a, L> {
    pub(super) text: &'a BitText<L>,
    /// The positions that the `chosen` patterns leave.
    pub(super) open: &'a [u64],
    pub(super) chosen: &'a [Vec<L>],
    pub(super) threads: usize,
}

impl<'a, L: Letter> Round<'a, L> {
    pub(super) fn best_pattern(self, rng: &mut Rng, budget: &mut Budget) -> Option<Vec<L>> {
        let fitted = budget.lend(budget.left() / 2, |budget| self.fit(rng, budget));
        // The edits have fitted the first shuffles, so the tests take fresh ones.
        let standard = self.standard(JUDGING_SHUFFLES, rng);
        let mut judge = Scorer::new(&standard);
        let hurdle = if self.chosen.is_empty() { FIRST_HURDLE } else { LATER_HURDLE };
        // Each shuffle costs a search, so it waits until a pattern has beaten those before it.
        let mut in_noise = vec![None; hurdle.shuffles];
        let best = ranked(fitted, |it| judge.sure_rank(it)).into_iter().find_map(|pattern| {
            let pattern = judge.fewest_copies(pattern);
            if !judge.is_substantial(&pattern) {
                return None;
            }
            if judge.observe(&pattern, false).has_too_many_copies(self.text.letters().len()) {
                return Some(pattern);
            }
            let deviations = judge.observe(&pattern, true).deviations();
            let beats = |noise: &mut Option<f64>| {
                let most = *noise.get_or_insert_with(|| self.deviations_in_noise(rng, budget));
                deviations >= hurdle.margin * most
            };
            (deviations >= hurdle.deviations && in_noise.iter_mut().all(beats)).then_some(pattern)
        });
        _ = budget.spend(judge.take_steps());
        best
    }

    /// What the shuffles and the seeds cost, whatever effort is left.
    pub(super) fn fixed_steps(self) -> u64 {
        let positions = self.text.letters().len();
        8 * (positions + SEED_LENGTHS.len() * SEED_POSITIONS.min(positions)) as u64
    }

    /// How far above chance the same search gets, with as much effort, once the open letters are shuffled.
    fn deviations_in_noise(self, rng: &mut Rng, budget: &mut Budget) -> f64 {
        let noise = Round { text: &self.text.shuffled(self.open, rng), ..self };
        let standard = noise.standard(EDITING_SHUFFLES, rng);
        let fitted = noise.edited(&noise.ranked_seeds(&standard, budget), &standard, budget);
        let standard = noise.standard(JUDGING_SHUFFLES, rng);
        let mut judge = Scorer::new(&standard);
        let deviations = fitted.iter().map(|pattern| judge.observe(pattern, true).deviations());
        let most = deviations.fold(0.0, f64::max);
        _ = budget.spend(noise.fixed_steps() + judge.take_steps());
        most
    }

    /// Seeds and edited seeds, as far as they cover enough to be worth a row.
    fn fit(self, rng: &mut Rng, budget: &mut Budget) -> Vec<Vec<L>> {
        let standard = self.standard(EDITING_SHUFFLES, rng);
        let seeds = self.ranked_seeds(&standard, budget);
        let mut fitted = self.edited(&seeds, &standard, budget);
        // A seed of rare letters may stand out where the luck of common ones has outranked it.
        fitted.extend(seeds);
        let mut scorer = Scorer::new(&standard);
        fitted.retain(|pattern| scorer.is_substantial(pattern));
        _ = budget.spend(scorer.take_steps());
        fitted
    }

    fn ranked_seeds(self, standard: &Standard<L>, budget: &mut Budget) -> Vec<Vec<L>> {
        let mut scorer = Scorer::new(standard);
        let seeds = ranked(self.seeds(), |seed| scorer.rank(seed));
        _ = budget.spend(scorer.take_steps());
        seeds
    }

    fn edited(self, seeds: &[Vec<L>], standard: &Standard<L>, budget: &mut Budget) -> Vec<Vec<L>> {
        let wanted = (EDITED_POSITIONS / self.text.letters().len().max(1)).min(EDITED_SEEDS);
        let starts = varied(seeds, wanted);
        let steps = budget.left() / starts.len().max(1) as u64;
        parallel::map_charged(self.threads, &starts, budget, steps, |&seed, budget| {
            let mut pattern = seed.to_vec();
            _ = Scorer::new(standard).climb(&mut pattern, budget);
            pattern
        })
    }

    fn standard(self, most_shuffles: usize, rng: &mut Rng) -> Standard<'a, L> {
        Standard::new(self.text, self.chosen, self.open, most_shuffles, rng)
    }

    /// For each length, the factors that begin at an open position and have the most open ones.
    fn seeds(self) -> Vec<Vec<L>> {
        let Self { text, open, .. } = self;
        let spans = text.pieces.spans.iter();
        let starts = spans.flat_map(|span| span.clone().map(|at| (at, span.end)));
        let starts: Vec<_> = starts.filter(|start| has(open, start.0)).collect();
        // An odd step meets every phase of the usual periods.
        let step = (starts.len() / SEED_POSITIONS) | 1;
        let mut seeds = Vec::new();
        for len in SEED_LENGTHS {
            let mut weights = HashMap::<&[L], usize>::default();
            for &(start, _) in
                starts.iter().step_by(step).filter(|(start, end)| start + len <= *end)
            {
                *weights.entry(&text.letters()[start..start + len]).or_default() +=
                    (start..start + len).filter(|&at| has(open, at)).count();
            }
            let mut factors: Vec<_> = weights
                .into_iter()
                .filter(|(factor, weight)| {
                    *weight > len && factor.iter().all(|&letter| text.may_use(letter))
                })
                .collect();
            sort::by_key(&mut factors, |&(factor, weight)| (Reverse(weight), factor));
            seeds.extend(
                factors.into_iter().take(SEEDS_PER_LENGTH).map(|(factor, _)| factor.to_vec()),
            );
        }
        seeds
    }
}

/// The best first, and each once.
fn ranked<L: Letter>(patterns: Vec<Vec<L>>, mut rank: impl FnMut(&[L]) -> i64) -> Vec<Vec<L>> {
    let with_key = |pattern: Vec<L>| (Reverse(rank(&pattern)), pattern.len(), pattern);
    let mut keyed: Vec<_> = patterns.into_iter().map(with_key).collect();
    sort::by(&mut keyed, Ord::cmp);
    keyed.dedup();
    keyed.into_iter().map(|(_, _, pattern)| pattern).collect()
}

/// The best seeds are mostly parts of one pattern, so most of those that are picked do not contain each other.
fn varied<L: Letter>(seeds: &[Vec<L>], wanted: usize) -> Vec<&[L]> {
    let contains = |whole: &[L], part: &[L]| whole.windows(part.len()).any(|factor| factor == part);
    let mut picked: Vec<&[L]> = seeds.iter().take(wanted / 4).map(Vec::as_slice).collect();
    for seed in seeds {
        let is_related = |other: &&[L]| contains(other, seed) || contains(seed, other);
        if picked.len() < wanted && !picked.iter().any(is_related) {
            picked.push(seed);
        }
    }
    picked
}
