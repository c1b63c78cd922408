//! The engines' front door: solves one core, and shares the effort among them.

use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::bounds::{Bounds, Goal};
use super::direct::Direct;
use super::index::{Gaps, Masks};
use super::orders::Orders;
use super::shrink::Shrinker;
use super::sweep::{self, Sweep};
use super::{bridge, sat, windows};
use crate::effort::{Budget, Spent};
use crate::letter::Letter;

/// The most labels per interval before the SAT engine takes over.
const WIDEST_SWEEP: usize = 8;

/// A core's letters must first appear in the order 0, 1, 2…
#[derive(Clone, Debug, Default)]
pub(super) struct CoreSolver<L: Letter> {
    pub(super) bounds: Bounds<L>,
    orders: Orders<L>,
    guess: Vec<L>,
    direct: Direct<L>,
    narrow: Masks<u64>,
    wide: Masks<u128>,
    shrinker: Shrinker<L>,
    /// Set while this solver works on the windows of a longer word, which are not cut up again.
    pub(super) is_nested: bool,
}

/// Evaluates `$body` with `$index` bound to the cheapest index that fits the word.
macro_rules! with_index {
    ($solver:ident, $word:ident, |$index:ident| $body:expr) => {{
        let alphabet = $solver.orders.alphabet();
        if $word.len() <= 64 {
            let $index = $solver.narrow.of($word, alphabet);
            $body
        } else if $word.len() <= 128 {
            let $index = $solver.wide.of($word, alphabet);
            $body
        } else {
            let $index = &Gaps::new($word, alphabet);
            $body
        }
    }};
}

impl<L: Letter> CoreSolver<L> {
    /// Leaves the result in `self.bounds`.
    pub(super) fn solve(&mut self, word: &[L], alphabet: usize, goal: Goal, budget: &mut Budget) {
        self.prepare(word, alphabet, goal);
        self.orders.merge(&mut self.guess);
        self.bounds.offer(word, &self.guess);
        if self.bounds.is_met() {
            return;
        }
        // About what one sweep would cost, so that a wrong guess at the word's shape costs little.
        let n = word.len() as u64;
        let glance = (2000 + n.saturating_mul(n) / alphabet as u64 * 4).min(budget.left() / 16);
        if budget.lend(glance, |budget| self.deepen(word, budget)).is_err() {
            self.solve_hard(word, budget);
        }
    }

    pub(super) fn prepare(&mut self, word: &[L], alphabet: usize, goal: Goal) {
        self.orders.measure(word, alphabet);
        self.bounds.reset(word, alphabet, goal);
        self.bounds.raise(self.orders.lower_bound());
    }

    /// Runs the direct search at one length after another, from the lower bound up.
    pub(super) fn deepen(&mut self, word: &[L], budget: &mut Budget) -> Result<(), Spent> {
        budget.spend(1)?;
        with_index!(self, word, |index| {
            while !self.bounds.is_met() {
                let len = self.bounds.lower();
                let found = self.direct.search(index, &self.orders, len, budget, |cover| {
                    self.bounds.offer(word, cover);
                    ControlFlow::Break(())
                })?;
                if found {
                    break;
                }
                self.bounds.raise(len + 1);
            }
        });
        Ok(())
    }

    #[cold]
    fn solve_hard(&mut self, word: &[L], budget: &mut Budget) {
        let alphabet = self.orders.alphabet();
        self.orders.concatenate(&mut self.guess);
        self.bounds.offer(word, &self.guess);
        _ = budget.lend(budget.left() / 4, |budget| {
            bridge::offer(word, &self.orders, &mut self.bounds, budget)
        });
        if self.bounds.upper() == word.len() {
            word.clone_into(&mut self.guess);
            self.shrinker.shrink(&mut self.guess, alphabet);
            self.bounds.offer(word, &self.guess);
        }
        if self.bounds.is_wide() {
            let share =
                (budget.left() / 4).min(sweep::interval_count(word, alphabet).saturating_mul(1000));
            _ = budget.lend(share, |budget| self.deepen(word, budget));
        }
        if !self.bounds.is_met() {
            _ = budget.lend(budget.left() / 8 * 7, |budget| self.sweep_and_solve(word, budget));
        }
        if !self.bounds.is_met() && !self.is_nested {
            let share =
                if self.bounds.is_wide() { budget.left() / 4 } else { budget.left() / 8 * 7 };
            budget.lend(share, |budget| windows::improve(word, alphabet, &mut self.bounds, budget));
        }
        if !self.bounds.is_met() {
            _ = self.deepen(word, budget);
        }
    }

    fn sweep_and_solve(&mut self, word: &[L], budget: &mut Budget) -> Result<(), Spent> {
        let alphabet = self.orders.alphabet();
        let mut sweep = Sweep::new(word, alphabet, budget)?;
        _ = budget.lend(budget.left() / 2, |budget| {
            let mut width = 1;
            loop {
                let alive = sweep.alive();
                sweep.tighten(word, width, &mut self.bounds, budget)?;
                width *= 2;
                // Wider labels pay only while few intervals are left or they keep dying.
                let pays = sweep.alive() * width <= 8 * word.len()
                    || (width > 2 && sweep.alive() < alive / 2);
                if self.bounds.is_met() || width > WIDEST_SWEEP || !pays {
                    return Ok::<(), Spent>(());
                }
            }
        });
        if self.bounds.is_met() {
            return Ok(());
        }
        budget.hold(sweep.alive().saturating_mul(1024))?;
        let intervals = sweep.intervals();
        drop(sweep);
        sat::solve(word, alphabet, &intervals, &mut self.bounds, budget)
    }

    /// After `solve` has met its bounds: counts the shortest covers and lists the first `limit`.
    pub(super) fn all(
        &mut self,
        word: &[L],
        limit: usize,
        budget: &mut Budget,
    ) -> Result<(BigUint, Vec<Vec<L>>), Spent> {
        let (len, alphabet) = (self.bounds.upper(), self.orders.alphabet());
        let glance =
            sweep::interval_count(word, alphabet).saturating_mul(100).min(budget.left() / 8);
        budget
            .lend(glance, |budget| self.all_directly(word, len, limit, budget))
            .or_else(|Spent| {
                budget.lend(budget.left() / 2, |budget| {
                    Sweep::new(word, alphabet, budget)?.all(len, limit, budget)
                })
            })
            .or_else(|Spent| self.all_directly(word, len, limit, budget))
    }

    pub(super) fn all_directly(
        &mut self,
        word: &[L],
        len: usize,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<(BigUint, Vec<Vec<L>>), Spent> {
        let (mut count, mut covers) = (0u64, Vec::new());
        let mut visit = |cover: &[L]| {
            count += 1;
            if covers.len() < limit {
                covers.push(cover.to_vec());
            }
            ControlFlow::Continue(())
        };
        with_index!(self, word, |index| self.direct.search(
            index,
            &self.orders,
            len,
            budget,
            &mut visit
        ))?;
        Ok((count.into(), covers))
    }
}
