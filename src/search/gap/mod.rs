//! Covers whose occurrences skip at most so many letters at a time.
//!
//! Runs do not collapse here, a unique letter does not cut, and a cover of a cover need not be a cover. So
//! none of the other engines applies. `classical` settles the gap 0, and `partial` its partial covers, on the
//! word's `suffixes`. For any other gap, `levels` grows the prefixes of all covers, `step` works out the
//! `state` of each, and `store` finds the equal ones. `growth` guesses a cover where states are too large.

mod classical;
mod growth;
mod levels;
mod partial;
mod shortest;
mod state;
mod step;
mod store;
mod suffixes;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use super::engine::graph::CoverGraph;
use super::every::CoverList;
use crate::effort::{Budget, Spent};
use levels::{Levels, Wanted};

pub(super) use classical::ClassicalCovers;
pub(super) use partial::{ClassicalPartial, Factor};
pub(super) use shortest::GapBounds;
pub(super) use step::Problem;

const STEPS_PER_SPELT_LETTER: u64 = 4;

/// A cover is given as positions of the word that spell it.
#[derive(Clone, Debug, Default)]
pub(super) struct GapSolver {
    pub(super) bounds: GapBounds,
    levels: Levels,
    /// Two take turns to follow one given word.
    steppers: [step::Stepper; 2],
    guess: Vec<u32>,
}

impl GapSolver {
    /// The covers of `len` letters and their number, where none is shorter.
    pub(super) fn all_shortest(
        &mut self,
        problem: Problem,
        len: usize,
        budget: &mut Budget,
    ) -> Result<(BigUint, CoverGraph), Spent> {
        self.levels.start(problem, Wanted::AllShortest, len, budget)?;
        while self.levels.length() < len {
            self.levels.advance(problem, budget)?;
        }
        Ok((self.levels.count(), self.levels.graph().clone()))
    }

    /// Adds to an empty `list`. What it holds when the budget is spent is still exact.
    pub(super) fn list(
        &mut self,
        problem: Problem,
        limit: usize,
        max_length: usize,
        budget: &mut Budget,
        list: &mut CoverList,
    ) -> Result<(), Spent> {
        self.levels.start(problem, Wanted::Every, max_length, budget)?;
        while self.levels.least_len().is_some() {
            for cover in self.levels.graph().covers() {
                budget.spend(STEPS_PER_SPELT_LETTER * cover.len() as u64)?;
                if list.push_within(cover, limit, budget)?.is_break() {
                    return Ok(());
                }
            }
            self.levels.advance(problem, budget)?;
        }
        list.is_complete = Some(true);
        Ok(())
    }

    pub(super) fn count(
        &mut self,
        problem: Problem,
        max_length: usize,
        budget: &mut Budget,
    ) -> Result<BigUint, Spent> {
        let mut count = BigUint::ZERO;
        self.levels.start(problem, Wanted::CountOfEvery, max_length, budget)?;
        while self.levels.least_len().is_some() {
            count += self.levels.count();
            self.levels.advance(problem, budget)?;
        }
        Ok(count)
    }
}
