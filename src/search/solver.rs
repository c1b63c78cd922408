//! Solves one core, by trying the methods in order of their cost.

use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::bound::bounds::{Bounds, Goal};
use super::bound::bridge;
use super::bound::index::{Bitmap, Gaps, Masks};
use super::bound::insertion::{self, reinsertion};
use super::bound::orders::Orders;
use super::bound::shrink::Shrinker;
use super::bound::{skeleton, windows};
use super::engine::direct::Direct;
use super::engine::frontier::Frontier;
use super::engine::graph::CoverGraph;
use super::engine::sat;
use super::engine::sweep::{self, Sweep};
use super::shares::{self, Bounded, Share};
use crate::coverage::Embeddings;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::vector::accelerated;

/// The most labels per interval before the SAT engine takes over.
const MOST_LABELS: usize = 8;
/// The longest core whose positions fit a mask.
const LONGEST_MASKED: usize = 128;
const POSITIONS_PER_LETTER: usize = 6;
/// Up to this many letters, the direct search nearly always suits a word.
const FEW_LETTERS: usize = 8;
/// Each length costs the direct search many times the last, so it seldom closes a wider gap than this.
const NEAR_BOUNDS: usize = 12;

/// Writes the shortest cover that it finds of a factor of the core.
pub(super) type WindowSolver<'a, L> = &'a mut dyn FnMut(&[L], &mut Budget, &mut Vec<L>);

/// A core's letters must first appear in the order 0, 1, 2…
#[derive(Clone, Debug, Default)]
pub(super) struct CoreSolver<L: Letter> {
    pub(super) bounds: Bounds<L>,
    orders: Orders<L>,
    guess: Vec<L>,
    embeddings: Embeddings,
    direct: Direct<L>,
    masks_64: Masks<u64>,
    masks_128: Masks<u128>,
    frontier_64: Frontier<u64>,
    frontier_128: Frontier<u128>,
    bitmap: Bitmap,
    shrinker: Shrinker<L>,
}

/// Evaluates `$body` with `$index` bound to the cheapest index that fits the word.
macro_rules! with_index {
    ($solver:ident, $word:ident, $budget:ident, |$index:ident| $body:expr) => {{
        let alphabet = $solver.orders.alphabet();
        if $word.len() <= 64 {
            let $index = &$solver.masks_64;
            $body
        } else if $word.len() <= LONGEST_MASKED {
            let $index = &$solver.masks_128;
            $body
        } else if Bitmap::suits($word.len(), alphabet) {
            let $index = $solver.bitmap.of($word, alphabet);
            $body
        } else {
            let $index = &Gaps::new($word, alphabet, $budget)?;
            $body
        }
    }};
}

impl<L: Letter> Bounded for CoreSolver<L> {
    fn bounds(&self) -> (usize, usize) {
        (self.bounds.lower(), self.bounds.upper())
    }
}

/// With few letters for its length, a core has short covers, which the direct search finds soonest.
pub(super) fn has_few_letters(len: usize, alphabet: usize) -> bool {
    len >= POSITIONS_PER_LETTER * alphabet
}

/// The direct search's first turn: a few passes over the word, or on few letters about four sweeps. It forgets
/// what it has tried, so where the frontier can take over, that does so early.
fn first_direct_steps(len: usize, alphabet: usize) -> u64 {
    let sweep = (len as u64).saturating_mul(len as u64) / alphabet as u64;
    match (alphabet, len) {
        (..=FEW_LETTERS, ..=LONGEST_MASKED) => 500 + sweep / 2,
        (..=FEW_LETTERS, _) => sweep.saturating_mul(4).saturating_add(2000),
        _ => 2000 + 16 * len as u64,
    }
}

impl<L: Letter> CoreSolver<L> {
    /// Starts on a core, with what settles most in a few passes. Results are left in `self.bounds`.
    #[inline]
    pub(super) fn first_look(
        &mut self,
        word: &[L],
        alphabet: usize,
        goal: Goal,
        budget: &mut Budget,
    ) {
        self.prepare(word, alphabet, goal);
        self.orders.merge(&mut self.guess);
        match word.len() {
            ..=64 => self.bounds.offer_by(&self.masks_64, word, &self.guess),
            65..=LONGEST_MASKED => self.bounds.offer_by(&self.masks_128, word, &self.guess),
            _ => self.bounds.offer(word, &self.guess),
        }
        let has_few_letters = has_few_letters(word.len(), alphabet);
        let by_frontier = |this: &mut Self, budget: &mut Budget| {
            if word.len() <= LONGEST_MASKED {
                this.attempt(
                    shares::FRONTIER.at_most(1000 * word.len() as u64),
                    budget,
                    |this, budget| this.search_frontier(word, budget),
                );
            }
        };
        if !has_few_letters {
            by_frontier(self, budget);
        }
        let steps = first_direct_steps(word.len(), alphabet);
        self.deepen_within(shares::FIRST_DIRECT.at_most(steps), word, budget);
        if has_few_letters {
            by_frontier(self, budget);
        }
    }

    /// Gives a method its share, unless the bounds have met.
    #[inline]
    pub(super) fn attempt<R>(
        &mut self,
        share: Share,
        budget: &mut Budget,
        method: impl FnOnce(&mut Self, &mut Budget) -> R,
    ) {
        if !self.bounds.is_met() {
            share.run(self, budget, method);
        }
    }

    #[inline]
    pub(super) fn deepen_within(&mut self, share: Share, word: &[L], budget: &mut Budget) {
        self.attempt(share, budget, |this, budget| this.deepen(word, budget));
    }

    /// Settles a core of at most `LONGEST_MASKED` letters, if the budget lasts.
    pub(super) fn search_frontier(&mut self, word: &[L], budget: &mut Budget) -> Result<(), Spent> {
        let Self { guess, bounds, masks_64, masks_128, frontier_64, frontier_128, .. } = self;
        let too_long = bounds.upper();
        accelerated(
            #[inline(always)]
            || {
                if word.len() <= 64 {
                    frontier_64.search(word, masks_64.by_letter(), too_long, budget, guess)
                } else {
                    frontier_128.search(word, masks_128.by_letter(), too_long, budget, guess)
                }
            },
        )?;
        bounds.offer(word, guess);
        bounds.raise(if guess.is_empty() { too_long } else { guess.len() });
        Ok(())
    }

    /// Whether the core's two orders, one after the other, cover it.
    pub(super) fn finds_short_cover(&mut self, word: &[L]) -> bool {
        self.orders.concatenate(&mut self.guess);
        self.embeddings.covers(word, &self.guess, self.orders.alphabet())
    }

    pub(super) fn prepare(&mut self, word: &[L], alphabet: usize, goal: Goal) {
        debug_assert!(word.windows(2).all(|pair| pair[0] != pair[1]), "a core has no runs");
        self.measure(word, alphabet);
        self.bounds.reset(word, alphabet, goal);
        self.bounds.raise(self.orders.lower_bound());
    }

    #[inline]
    fn measure(&mut self, word: &[L], alphabet: usize) {
        self.orders.measure(word, alphabet);
        match word.len() {
            ..=64 => self.masks_64.measure(word, alphabet),
            65..=LONGEST_MASKED => self.masks_128.measure(word, alphabet),
            _ => {}
        }
    }

    /// Runs the direct search at one length after another, from the lower bound up.
    pub(super) fn deepen(&mut self, word: &[L], budget: &mut Budget) -> Result<(), Spent> {
        budget.spend(1)?;
        with_index!(self, word, budget, |index| accelerated(
            #[inline(always)]
            || {
                while !self.bounds.is_met() {
                    let len = self.bounds.lower();
                    let found = self.direct.search(index, &self.orders, len, budget, |cover| {
                        self.bounds.offer_by(index, word, cover);
                        ControlFlow::Break(())
                    })?;
                    if found {
                        debug_assert_eq!(
                            self.bounds.upper(),
                            len,
                            "the direct search finds only covers"
                        );
                        break;
                    }
                    // No cover was shorter than `len`, and the search has tried every word of that length.
                    self.bounds.raise(len + 1);
                }
                Ok(())
            }
        ))
    }

    /// Goes on, after `first_look`, with every other method. `solve_window` is `None` within a window.
    #[cold]
    pub(super) fn solve(
        &mut self,
        word: &[L],
        solve_window: Option<WindowSolver<L>>,
        budget: &mut Budget,
    ) {
        self.guess_covers(word, budget);
        if !self.bounds.is_met() {
            _ = self.sweep_and_solve(word, budget);
        }
        if let Some(solve_window) = solve_window {
            let is_short = self.bounds.has_short_cover();
            let share = if is_short { shares::WINDOWS_OF_SHORT } else { shares::WINDOWS };
            self.attempt(share, budget, |this, budget| {
                windows::improve(word, &mut this.bounds, budget, solve_window);
            });
        }
        self.finish(word, budget);
    }

    /// The methods that cost less than a sweep.
    fn guess_covers(&mut self, word: &[L], budget: &mut Budget) {
        let alphabet = self.orders.alphabet();
        self.orders.concatenate(&mut self.guess);
        self.bounds.offer(word, &self.guess);
        self.attempt(shares::BRIDGE, budget, |this, budget| {
            bridge::offer(word, alphabet, &mut this.bounds, budget)
        });
        self.attempt(shares::INSERTION, budget, |this, budget| {
            insertion::offer(word, &this.orders, &mut this.bounds, budget)
        });
        if self.bounds.upper() == word.len() {
            let mut shrunk = word.to_vec();
            match self.bounds.goal() {
                Goal::Shortest => _ = self.shrinker.shrink(&mut shrunk, alphabet, budget),
                // The test of s-primitivity has looked for short repeats already.
                Goal::Shorter => self.shrinker.delete_middles(&mut shrunk, alphabet, budget),
            }
            self.bounds.offer(word, &shrunk);
        }
        if self.bounds.has_short_cover() {
            // If that cover needs a third copy of letters, the search seldom ends.
            let per_interval = if self.bounds.upper() <= 2 * alphabet { 1000 } else { 50 };
            let steps = sweep::interval_count(word, alphabet).saturating_mul(per_interval);
            self.deepen_within(shares::SECOND_DIRECT.at_most(steps), word, budget);
        }
        // From about this length on, the two orders cover, and only the way to merge them is in doubt.
        if word.len() / alphabet >= 2 * alphabet {
            self.attempt(shares::SKELETON, budget, |this, budget| {
                skeleton::tighten(word, &this.orders, &mut this.bounds, budget)
            });
        }
    }

    /// Spends what the engines have left on a shorter cover, and then on a higher bound.
    fn finish(&mut self, word: &[L], budget: &mut Budget) {
        self.attempt(shares::REINSERTION, budget, |this, budget| {
            reinsertion::improve(word, &this.orders, &mut this.bounds, budget)
        });
        let is_near = self.bounds.upper() - self.bounds.lower() <= NEAR_BOUNDS;
        let share = if is_near { shares::LAST_DIRECT } else { shares::LAST_DIRECT_FROM_AFAR };
        self.deepen_within(share, word, budget);
    }

    fn sweep_and_solve(&mut self, word: &[L], budget: &mut Budget) -> Result<(), Spent> {
        let alphabet = self.orders.alphabet();
        let mut sweep =
            budget.lend(budget.left() / 8 * 7, |budget| Sweep::new(word, alphabet, budget))?;
        let share =
            if sat::has_room(sweep.alive(), budget) { shares::SWEEP } else { shares::SWEEP_ALONE };
        self.attempt(share, budget, |this, budget| {
            let mut width = 1;
            loop {
                let alive = sweep.alive();
                sweep.tighten(word, width, &mut this.bounds, budget)?;
                width *= 2;
                // More labels pay only while few intervals are left or they keep dying.
                let pays = sweep.alive() * width <= 4 * word.len()
                    || (width > 2 && sweep.alive() < alive / 2);
                if this.bounds.is_met() || width > MOST_LABELS || !pays {
                    return Ok::<(), Spent>(());
                }
            }
        });
        if self.bounds.is_met() {
            return Ok(());
        } else if !sat::has_room(sweep.alive(), budget) {
            return Err(Spent);
        }
        let intervals = sweep.intervals();
        drop(sweep);
        shares::SAT.run(self, budget, |this, budget| {
            sat::solve(word, alphabet, &intervals, &mut this.bounds, budget)
        })
    }

    /// Counts the covers of `len` letters, where none is shorter, and gives at least `limit` of them.
    pub(super) fn all(
        &mut self,
        word: &[L],
        alphabet: usize,
        len: usize,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<(BigUint, CoverGraph), Spent> {
        self.measure(word, alphabet);
        let direct =
            shares::DIRECT_COUNT.at_most(sweep::interval_count(word, alphabet).saturating_mul(100));
        let by_sweep =
            |_: &mut (), budget: &mut Budget| Sweep::new(word, alphabet, budget)?.all(len, budget);
        direct
            .run(self, budget, |this, budget| this.all_directly(word, len, limit, budget))
            .or_else(|Spent| shares::SWEEP_COUNT.run(&mut (), budget, by_sweep))
            .or_else(|Spent| self.all_directly(word, len, limit, budget))
    }

    pub(super) fn all_directly(
        &mut self,
        word: &[L],
        len: usize,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<(BigUint, CoverGraph), Spent> {
        let mut count = 0u64;
        let mut graph = CoverGraph::default();
        let memory = budget.clone();
        let mut visit = |cover: &[L]| {
            count += 1;
            if count <= limit as u64 {
                graph.push(cover.iter().map(|letter| letter.index() as u32));
            }
            if memory.check_memory(graph.size()).is_ok() {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        let is_full = with_index!(self, word, budget, |index| self.direct.search(
            index,
            &self.orders,
            len,
            budget,
            &mut visit
        ))?;
        if is_full { Err(Spent) } else { Ok((count.into(), graph)) }
    }
}
