//! The searches on words of dense letter numbers: reduce to cores, solve each, join the results.

use std::ops::Range;

use super::all::{Choices, Piece};
use super::bounds::Goal;
use super::core::CoreSolver;
use super::shrink::{Scan, Shrinker};
use super::split::{Splitter, collapse_runs};
use crate::effort::Budget;
use crate::letter::{Letter, Renaming};

/// Every method takes a word of letters below `alphabet`, and overwrites `cover`.
#[derive(Clone, Debug, Default)]
pub(super) struct DenseSearcher<L: Letter> {
    /// The word without its runs. Each core is renamed in place.
    collapsed: Vec<L>,
    splitter: Splitter,
    cores: Vec<Range<usize>>,
    renaming: Renaming<L>,
    solver: CoreSolver<L>,
    shrinker: Shrinker<L>,
    proof: Vec<L>,
}

/// What a core may spend, so that a hard one leaves enough for the easy ones in the `rest` letters.
fn share(budget: &Budget, rest: usize) -> u64 {
    budget.left() - (budget.left() / 2).min(100_000u64.saturating_mul(rest as u64))
}

impl<L: Letter> DenseSearcher<L> {
    pub(super) fn nested() -> Self {
        let mut searcher = Self::default();
        searcher.solver.is_nested = true;
        searcher
    }

    /// Writes the shortest cover found, and returns a lower bound.
    pub(super) fn shortest(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> usize {
        collapse_runs(word, &mut self.collapsed);
        self.splitter.split(&self.collapsed, alphabet, &mut self.cores);
        cover.clear();
        let (mut done, mut gap) = (0, 0);
        for index in 0..self.cores.len() {
            let core = self.cores[index].clone();
            cover.extend_from_slice(&self.collapsed[done..core.start]);
            done = core.end;
            self.solve(core.clone(), alphabet, Goal::Shortest, budget);
            let bounds = &self.solver.bounds;
            cover.extend(self.renaming.undo(bounds.cover(&self.collapsed[core])));
            gap += bounds.upper() - bounds.lower();
        }
        cover.extend_from_slice(&self.collapsed[done..]);
        cover.len() - gap
    }

    /// Whether the word is s-primitive, if that can be told. If it is not, writes a shorter cover.
    pub(super) fn is_primitive(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Option<bool> {
        if word.windows(2).any(|pair| pair[0] == pair[1]) {
            collapse_runs(word, cover);
            return Some(false);
        }
        let mut replace = |factor: Range<usize>, shorter: &[L]| {
            cover.clear();
            [&word[..factor.start], shorter, &word[factor.end..]]
                .into_iter()
                .for_each(|part| cover.extend_from_slice(part));
            Some(false)
        };
        self.splitter.split(word, alphabet, &mut self.cores);
        let mut open = 0;
        for index in 0..self.cores.len() {
            let core = self.cores[index].clone();
            match self.shrinker.first_repeat(&word[core.clone()], &mut self.proof) {
                Scan::Primitive => {}
                Scan::Repeat { start, end } => {
                    return replace(core.start + start..core.start + end, &self.proof);
                }
                Scan::Unknown => {
                    self.cores[open] = core;
                    open += 1;
                }
            }
        }
        if open > 0 {
            word.clone_into(&mut self.collapsed);
        }
        let mut verdict = Some(true);
        for index in 0..open {
            let core = self.cores[index].clone();
            self.solve(core.clone(), alphabet, Goal::Shorter, budget);
            let bounds = &self.solver.bounds;
            if bounds.upper() < core.len() {
                self.proof.clear();
                self.proof.extend(self.renaming.undo(bounds.cover(&[])));
                return replace(core, &self.proof);
            }
            verdict = verdict.filter(|_| bounds.is_met());
        }
        verdict
    }

    /// Writes a cover in linear time. Returns whether it is proven s-primitive.
    pub(super) fn shrink(&mut self, word: &[L], alphabet: usize, cover: &mut Vec<L>) -> bool {
        collapse_runs(word, cover);
        self.shrinker.shrink(cover, alphabet)
    }

    /// Writes a cover that is s-primitive if the budget lasts, and returns whether it is.
    pub(super) fn reduce(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> bool {
        if self.shrink(word, alphabet, cover) {
            return true;
        }
        let mut shorter = Vec::new();
        loop {
            match self.is_primitive(cover, alphabet, budget, &mut shorter) {
                Some(false) => std::mem::swap(cover, &mut shorter),
                verdict => return verdict.is_some(),
            }
            // Each round is one more pass, and their number has no bound but this one.
            if budget.spend(64 * cover.len() as u64).is_err() {
                return false;
            }
            // A shortest cover is s-primitive, and one search for it beats many for single steps.
            let lower = budget.lend(budget.left() / 8, |budget| {
                self.shortest(cover, alphabet, budget, &mut shorter)
            });
            std::mem::swap(cover, &mut shorter);
            if lower == cover.len() {
                return true;
            }
        }
    }

    /// The shortest covers of each core, at most `limit` of them listed.
    pub(super) fn all_shortest(
        &mut self,
        word: &[L],
        alphabet: usize,
        limit: usize,
        budget: &mut Budget,
    ) -> Choices<L> {
        collapse_runs(word, &mut self.collapsed);
        self.splitter.split(&self.collapsed, alphabet, &mut self.cores);
        let mut choices = Choices::default();
        let mut done = 0;
        for index in 0..self.cores.len() {
            let core = self.cores[index].clone();
            choices.push_fixed(&self.collapsed[done..core.start]);
            done = core.end;
            self.solve(core.clone(), alphabet, Goal::Shortest, budget);
            let (solver, word) = (&mut self.solver, &self.collapsed[core]);
            let wanted = limit.div_ceil(choices.listed());
            let all = solver.bounds.is_met().then(|| {
                let share = share(budget, self.collapsed.len() - done);
                budget.lend(share, |budget| solver.all(word, wanted, budget)).ok()
            });
            let (count, others) = all.flatten().unzip();
            let first = solver.bounds.cover(word);
            let others = others.iter().flatten().map(Vec::as_slice).filter(|&other| other != first);
            let covers = std::iter::once(first).chain(others).take(wanted.max(1));
            choices.push(Piece {
                covers: covers.map(|cover| self.renaming.undo(cover).collect()).collect(),
                count,
                lower_bound: solver.bounds.lower(),
            });
        }
        choices.push_fixed(&self.collapsed[done..]);
        choices
    }

    fn solve(&mut self, core: Range<usize>, alphabet: usize, goal: Goal, budget: &mut Budget) {
        let rest = self.cores.last().map_or(0, |last| last.end - core.end);
        let word = &mut self.collapsed[core];
        let letters = self.renaming.apply(word, alphabet);
        budget.lend(share(budget, rest), |budget| self.solver.solve(word, letters, goal, budget));
    }
}
