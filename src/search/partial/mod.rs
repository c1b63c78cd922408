//! Partial covers: a shortest word whose occurrences leave at most so many positions out.
//!
//! `labels` is the exact search, and settles most words at once. For the others a good cover comes
//! first: from `priced` if covers are long, and from `anneal` if they are short, with `trim` to drop
//! the slots that are not needed. The exact search then gets the rest of the effort, pruned by it. If
//! that does not end, `projections` raises the lower bound, and annealing starts again from there.

mod anneal;
mod labels;
mod priced;
mod projections;
mod runs;
mod trim;

use super::cores::WordSolver;
use super::shares;
use crate::effort::Budget;
use crate::letter::Letter;
use labels::LabelSearch;
use runs::Runs;
use trim::BestCover;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Proof {
    pub(super) covered: usize,
    pub(super) lower_bound: usize,
    pub(super) is_exact: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct PartialSolver<L: Letter> {
    runs: Runs<L>,
    /// Whether the budget has lasted to measure the word's `runs`.
    is_measured: bool,
    search: LabelSearch,
    found: Vec<L>,
}

impl<L: Letter> PartialSolver<L> {
    /// Writes a word that covers at least `least` positions of `word`, which has more than that.
    pub(super) fn solve(
        &mut self,
        (word, alphabet): (&[L], usize),
        least: usize,
        full: &mut WordSolver<L>,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Proof {
        cover.clear();
        debug_assert!(least < word.len());
        if least == 0 {
            return Proof { covered: 0, lower_bound: 0, is_exact: true };
        }
        let whole = budget.left();
        self.is_measured = self.runs.measure(word, alphabet, budget).is_ok();
        let best = &mut BestCover { word, alphabet, least, cover, covered: 0, lower_bound: 0 };
        let is_settled = shares::FIRST_LABELS
            .run(best, budget, |best, budget| self.search_exactly(best, budget))
            || self.solve_hard(best, full, whole, budget);
        let BestCover { covered, lower_bound, .. } = *best;
        debug_assert!(lower_bound <= best.cover.len(), "a cover refutes the lower bound");
        let is_exact = is_settled || lower_bound == best.cover.len() && covered == word.len();
        Proof { covered, lower_bound, is_exact }
    }

    /// Returns whether `best` is now proven to be the best.
    fn search_exactly(&mut self, best: &mut BestCover<L>, budget: &mut Budget) -> bool {
        let Self { runs, is_measured, search, found } = self;
        search.reset();
        let longest = if best.cover.is_empty() { usize::MAX } else { best.cover.len() };
        let most_lost = best.word.len() - best.least;
        let is_settled = *is_measured && search.run(runs, most_lost, longest, budget).is_ok();
        found.clear();
        match search.best(runs, found) {
            Some(lost) if is_settled => {
                found.clone_into(best.cover);
                best.covered = best.word.len() - lost;
            }
            Some(_) => best.offer(found),
            None => {}
        }
        best.lower_bound =
            if is_settled { best.cover.len() } else { best.lower_bound.max(search.lower_bound()) };
        is_settled
    }

    /// The same for a word that a short search has not settled. `whole` is the word's effort.
    #[cold]
    fn solve_hard(
        &mut self,
        best: &mut BestCover<L>,
        full: &mut WordSolver<L>,
        whole: u64,
        budget: &mut Budget,
    ) -> bool {
        let BestCover { word, alphabet, least, .. } = *best;
        best.lower_bound = best.lower_bound.max(trim::fewest_letters(word, alphabet, least));
        self.guess(best, full, whole, budget);
        let last_labels = shares::LAST_LABELS.at_most(whole / 2);
        if last_labels.run(best, budget, |best, budget| self.search_exactly(best, budget)) {
            return true;
        }
        shares::PROJECTIONS.at_most(steps_for_guess(whole)).run(best, budget, |best, budget| {
            best.lower_bound =
                best.lower_bound.max(projections::lower_bound(word, alphabet, least, budget));
        });
        shares::LAST_ANNEALING.at_most(whole / 4).run(best, budget, improve_by_annealing);
        false
    }

    fn guess(
        &mut self,
        best: &mut BestCover<L>,
        full: &mut WordSolver<L>,
        whole: u64,
        budget: &mut Budget,
    ) {
        if self.is_measured {
            let for_annealing = (whole / 8 * 5).min(4_000_000);
            let steps = (60_000_000 + whole / 8).min(budget.left().saturating_sub(for_annealing));
            shares::PRICED_SWEEPS
                .at_most(steps)
                .run(best, budget, |best, budget| priced::improve(&self.runs, best, budget));
            _ = shares::POLISHING.run(best, budget, BestCover::polish);
        }
        // Annealing looks among short words, so it has little hope where the best so far is long.
        let is_long = best.cover.len() > 4 * self.runs.counts.len();
        let steps = steps_for_guess(whole);
        let steps = if is_long { steps.min(budget.left()) / 4 } else { steps };
        shares::ANNEALING.at_most(steps).run(best, budget, improve_by_annealing);
        if best.cover.is_empty() || 100 * best.least > 97 * best.word.len() {
            shares::FULL_COVER.run(best, budget, |best, budget| {
                let mut cover = Vec::new();
                full.shortest(best.word, best.alphabet, budget, &mut cover);
                best.offer(&mut cover);
            });
        }
    }
}

/// A guess gets a fixed amount and a small part of the `whole` effort, so that more goes to the proof.
fn steps_for_guess(whole: u64) -> u64 {
    50_000_000 + whole / 16
}

fn improve_by_annealing<L: Letter>(best: &mut BestCover<L>, budget: &mut Budget) {
    if best.cover.len() != best.lower_bound {
        let word = (best.word, best.alphabet);
        best.offer(&mut anneal::guess(word, best.least, best.lower_bound, budget));
    }
}
