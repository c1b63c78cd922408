//! The search for one shortest cover with a gap, by passes that keep more and more prefixes.

use super::GapSolver;
use super::levels::Wanted;
use super::step::Problem;
use crate::effort::{Budget, Spent};
use crate::search::bound::bounds::Goal;
use crate::search::shares::{self, Bounded};

/// The most nodes in a level of the first pass. Each later pass has `GROWTH` times as many.
const FIRST_WIDTH: usize = 64;
const GROWTH: usize = 6;
/// The same for a pass with a smaller gap.
const WIDTH_AT_SMALLER_GAP: usize = 1024;

/// What is known so far about a word's shortest covers with one gap.
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct GapBounds {
    /// The best cover found, as positions of the word; empty while that is the word itself.
    cover: Vec<u32>,
    upper: usize,
    lower: usize,
    goal: Goal,
}

impl GapBounds {
    pub(in crate::search) fn reset(&mut self, word_len: usize, goal: Goal) {
        self.cover.clear();
        (self.lower, self.upper) = (1, word_len);
        self.goal = goal;
    }

    pub(in crate::search) fn lower(&self) -> usize {
        self.lower
    }

    pub(in crate::search) fn positions(&self) -> impl Iterator<Item = usize> {
        (0..self.upper).map(|slot| self.cover.get(slot).map_or(slot, |&at| at as usize))
    }

    pub(in crate::search) fn is_met(&self) -> bool {
        self.lower == self.upper || (self.goal == Goal::Shorter && !self.cover.is_empty())
    }

    /// The caller must have proved that no cover which is shorter than the best has fewer than `len` letters.
    pub(in crate::search) fn raise(&mut self, len: usize) {
        self.lower = self.lower.max(len.min(self.upper));
    }

    /// The caller must have proved that the letters at `positions` are a cover.
    pub(in crate::search) fn keep(&mut self, positions: impl ExactSizeIterator<Item = u32>) {
        debug_assert!(self.lower <= positions.len(), "a cover refutes the lower bound");
        if positions.len() < self.upper {
            self.upper = positions.len();
            self.cover.clear();
            self.cover.extend(positions);
        }
    }
}

impl Bounded for GapSolver {
    fn bounds(&self) -> (usize, usize) {
        (self.bounds.lower, self.bounds.upper)
    }
}

/// What a pass that has run to its end shows of the gap that it was for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Thoroughness {
    Exhaustive,
    Narrowed,
}

impl GapSolver {
    /// Takes up to a gap's worth of letters from each run. What is left can slide to either end of all the
    /// runs at once, and so is a cover.
    pub(in crate::search) fn shorten_runs(&mut self, problem: Problem) {
        let Ok(len) = u32::try_from(problem.word.len()) else { return };
        let mut positions = 0..len;
        self.guess.clear();
        for run in problem.word.chunk_by(PartialEq::eq) {
            let spare = problem.reach.min(run.len()) - 1;
            self.guess.extend(positions.by_ref().take(run.len()).skip(spare));
        }
        self.bounds.keep(self.guess.iter().copied());
    }

    /// Keeps `letters` if they cover the word, and are the shortest to do so yet.
    pub(in crate::search) fn offer(
        &mut self,
        problem: Problem,
        letters: impl ExactSizeIterator<Item = u32>,
        budget: &mut Budget,
    ) {
        if letters.len() < self.bounds.upper {
            _ = shares::GAP_TEST
                .run(self, budget, |this, budget| this.follow(problem, letters, budget));
        }
    }

    fn follow(
        &mut self,
        problem: Problem,
        mut letters: impl Iterator<Item = u32>,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        if letters.next() != Some(problem.word[0]) {
            return Ok(());
        }
        let [mut current, mut next] = self.steppers.each_mut();
        current.start(problem.word, budget)?;
        self.guess.clear();
        self.guess.push(0);
        for letter in letters {
            if !next.step(problem, current.state(), letter, budget)? {
                return Ok(());
            }
            std::mem::swap(&mut current, &mut next);
            self.guess.push(current.state().ends[0]);
        }
        if current.state().covered() == problem.word.len() {
            self.bounds.keep(self.guess.iter().copied());
        }
        Ok(())
    }

    /// Settles most words.
    pub(in crate::search) fn first_pass(&mut self, problem: Problem, budget: &mut Budget) {
        if !self.bounds.is_met() {
            _ = shares::GAP_FIRST.run(self, budget, |this, budget| {
                this.pass(problem, FIRST_WIDTH, budget, GapBounds::raise)
            });
        }
    }

    /// Goes on until the bounds meet or the budget is spent.
    pub(in crate::search) fn finish(&mut self, problem: Problem, budget: &mut Budget) {
        _ = shares::SMALLER_GAPS
            .run(self, budget, |this, budget| this.try_smaller_gaps(problem, budget));
        _ = shares::GAP_WIDER.run(self, budget, |this, budget| {
            let mut width = FIRST_WIDTH;
            while !this.bounds.is_met() {
                width = width.saturating_mul(GROWTH);
                this.pass(problem, width, budget, GapBounds::raise)?;
            }
            Ok::<(), Spent>(())
        });
    }

    /// A cover with a smaller gap is one with this gap too, and far easier to find.
    fn try_smaller_gaps(&mut self, problem: Problem, budget: &mut Budget) -> Result<(), Spent> {
        let mut gap = 1;
        while gap + 1 < problem.reach && !self.bounds.is_met() {
            let smaller = Problem { reach: gap + 1, ..problem };
            if self.pass(smaller, WIDTH_AT_SMALLER_GAP, budget, |_, _| {})?
                == Thoroughness::Narrowed
            {
                break;
            }
            gap *= 2;
        }
        Ok(())
    }

    /// Looks for a cover that is shorter than the best. Until it has to drop a node, it shows `prove` a
    /// length that no such cover with the problem's gap is below.
    fn pass(
        &mut self,
        problem: Problem,
        width: usize,
        budget: &mut Budget,
        prove: fn(&mut GapBounds, usize),
    ) -> Result<Thoroughness, Spent> {
        let Self { levels, bounds, .. } = self;
        let mut pass = Thoroughness::Exhaustive;
        levels.start(problem, Wanted::OneShortest, bounds.upper - 1, budget)?;
        loop {
            let least_len = levels.least_len();
            if pass == Thoroughness::Exhaustive {
                prove(bounds, least_len.unwrap_or(usize::MAX));
            }
            if levels.has_cover() {
                levels.graph().covers().take(1).for_each(|cover| bounds.keep(cover.into_iter()));
                return Ok(pass);
            } else if least_len.is_none() {
                return Ok(pass);
            } else if levels.narrow(width) {
                pass = Thoroughness::Narrowed;
            }
            levels.advance(problem, budget)?;
        }
    }
}
