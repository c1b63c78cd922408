//! Solves one core, by trying the methods in order of their cost.

use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::bound::bounds::{Bounds, Goal};
use super::bound::bridge;
use super::bound::index::{Bitmap, Gaps, Masks};
use super::bound::insertion;
use super::bound::orders::Orders;
use super::bound::shrink::Shrinker;
use super::bound::skeleton;
use super::engine::direct::Direct;
use super::engine::frontier::Frontier;
use super::engine::graph::CoverGraph;
use super::engine::sat;
use super::engine::sweep::{self, Sweep};
use super::shares;
use crate::coverage::Embeddings;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::vector::accelerated;

/// The most labels per interval before the SAT engine takes over.
const MOST_LABELS: usize = 8;
/// The longest core whose positions fit a mask.
const LONGEST_MASKED: usize = 128;
const POSITIONS_PER_LETTER: usize = 6;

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
    ($solver:ident, $word:ident, |$index:ident| $body:expr) => {{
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
            let $index = &Gaps::new($word, alphabet);
            $body
        }
    }};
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
        // With few letters for its length, a core has short covers, which the direct search finds sooner.
        let has_few_letters = word.len() >= POSITIONS_PER_LETTER * alphabet;
        if !has_few_letters {
            self.settle_unless_tied(word, budget);
        }
        if !self.bounds.is_met() {
            _ = budget.lend(shares::first_look(budget, word.len(), alphabet), |budget| {
                self.deepen(word, budget)
            });
        }
        if has_few_letters {
            self.settle_unless_tied(word, budget);
        }
    }

    /// Where several covers are shortest, the other engines pick one, so that a word keeps the row that
    /// earlier releases gave it.
    #[inline]
    fn settle_unless_tied(&mut self, word: &[L], budget: &mut Budget) {
        if !self.bounds.is_met() && word.len() <= LONGEST_MASKED {
            _ = budget.lend(shares::frontier(budget, word.len()), |budget| {
                self.search_frontier(word, false, budget)
            });
        }
    }

    /// Settles a core of at most `LONGEST_MASKED` letters, if the budget lasts.
    pub(super) fn search_frontier(
        &mut self,
        word: &[L],
        breaks_ties: bool,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let Self { guess, bounds, masks_64, masks_128, frontier_64, frontier_128, .. } = self;
        let too_long = bounds.upper();
        let is_alone = accelerated(
            #[inline(always)]
            || {
                if word.len() <= 64 {
                    frontier_64.search(word, masks_64.by_letter(), too_long, budget, guess)
                } else {
                    frontier_128.search(word, masks_128.by_letter(), too_long, budget, guess)
                }
            },
        )?;
        if is_alone || breaks_ties {
            bounds.offer(word, guess);
            bounds.raise(if guess.is_empty() { too_long } else { guess.len() });
        }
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
        with_index!(self, word, |index| accelerated(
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

    /// Goes on, after `first_look`, with the engines.
    #[cold]
    pub(super) fn solve(&mut self, word: &[L], budget: &mut Budget) {
        let alphabet = self.orders.alphabet();
        let share = shares::second_look(budget, word.len(), alphabet);
        if budget.lend(share, |budget| self.deepen(word, budget)).is_ok() {
            return;
        }
        self.orders.concatenate(&mut self.guess);
        self.bounds.offer(word, &self.guess);
        _ = budget.lend(shares::bridge(budget), |budget| {
            bridge::offer(word, &self.orders, &mut self.bounds, budget)
        });
        _ = budget.lend(shares::insertion(budget), |budget| {
            insertion::offer(word, &self.orders, &mut self.bounds, budget)
        });
        if self.bounds.upper() == word.len() {
            word.clone_into(&mut self.guess);
            self.shrinker.shrink(&mut self.guess, alphabet);
            self.bounds.offer(word, &self.guess);
        }
        if self.bounds.has_short_cover() {
            let intervals = sweep::interval_count(word, alphabet);
            let share = shares::direct(budget, intervals, self.bounds.upper(), alphabet);
            _ = budget.lend(share, |budget| self.deepen(word, budget));
        }
        // From about this length on, the two orders cover, and only the way to merge them is in doubt.
        if !self.bounds.is_met() && word.len() / alphabet >= 2 * alphabet {
            _ = budget.lend(shares::skeleton(budget), |budget| {
                skeleton::tighten(word, &self.orders, &mut self.bounds, budget)
            });
        }
        if !self.bounds.is_met() {
            _ = budget
                .lend(shares::sweep_and_sat(budget), |budget| self.sweep_and_solve(word, budget));
        }
    }

    fn sweep_and_solve(&mut self, word: &[L], budget: &mut Budget) -> Result<(), Spent> {
        let alphabet = self.orders.alphabet();
        let mut sweep = Sweep::new(word, alphabet, budget)?;
        _ = budget.lend(shares::sweep(budget, sat::has_room(sweep.alive(), budget)), |budget| {
            let mut width = 1;
            loop {
                let alive = sweep.alive();
                sweep.tighten(word, width, &mut self.bounds, budget)?;
                width *= 2;
                // More labels pay only while few intervals are left or they keep dying.
                let pays = sweep.alive() * width <= 4 * word.len()
                    || (width > 2 && sweep.alive() < alive / 2);
                if self.bounds.is_met() || width > MOST_LABELS || !pays {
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
        sat::solve(word, alphabet, &intervals, &mut self.bounds, budget)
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
        let share = shares::direct_count(budget, sweep::interval_count(word, alphabet));
        let by_sweep = |budget: &mut Budget| Sweep::new(word, alphabet, budget)?.all(len, budget);
        budget
            .lend(share, |budget| self.all_directly(word, len, limit, budget))
            .or_else(|Spent| budget.lend(shares::sweep_count(budget), by_sweep))
            .or_else(|Spent| self.all_directly(word, len, limit, budget))
    }

    pub(super) fn all_directly(
        &mut self,
        word: &[L],
        len: usize,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<(BigUint, CoverGraph), Spent> {
        let (mut count, mut graph, memory) = (0u64, CoverGraph::default(), budget.clone());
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
        let is_full = with_index!(self, word, |index| self.direct.search(
            index,
            &self.orders,
            len,
            budget,
            &mut visit
        ))?;
        if is_full { Err(Spent) } else { Ok((count.into(), graph)) }
    }
}
