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
use crate::effort::{Budget, Spent};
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
        let whole_effort = budget.left();
        let Self { runs, search, .. } = self;
        let is_measured = runs.measure(word, alphabet, budget).is_ok();
        let mut best = BestCover { word, alphabet, least, cover, covered: 0 };
        let mut search_exactly = |steps, best: &mut BestCover<L>, budget: &mut Budget| {
            search.reset();
            let longest = Some(best.cover.len()).filter(|&len| len > 0).unwrap_or(usize::MAX);
            let outcome = match is_measured {
                true => budget
                    .lend(steps, |budget| search.run(runs, word.len() - least, longest, budget)),
                false => Err(Spent),
            };
            let mut found = std::mem::take(&mut self.found);
            found.clear();
            match search.best(runs, &mut found) {
                Some(lost) if outcome.is_ok() => {
                    found.clone_into(best.cover);
                    best.covered = word.len() - lost;
                }
                Some(_) => best.offer(&mut found),
                None => {}
            }
            self.found = found;
            outcome.map_err(|Spent| search.lower_bound())
        };
        let proven = |best: BestCover<L>| Proof {
            covered: best.covered,
            lower_bound: best.cover.len(),
            is_exact: true,
        };
        let Err(bound) = search_exactly(shares::partial_first_look(budget), &mut best, budget)
        else {
            return proven(best);
        };
        let lower_bound = bound.max(trim::fewest_letters(word, alphabet, least));

        if is_measured {
            budget.lend(shares::priced_sweeps(budget), |budget| {
                priced::improve(runs, &mut best, budget)
            });
            _ = budget.lend(shares::polishing(budget), |budget| best.polish(budget));
        }

        let anneal = |steps, lower_bound, best: &mut BestCover<L>, budget: &mut Budget| {
            if best.cover.len() != lower_bound {
                best.offer(&mut budget.lend(steps, |budget| {
                    anneal::guess((word, alphabet), least, lower_bound, budget)
                }));
            }
        };
        let steps = shares::annealing(budget, best.cover.len() > 4 * runs.counts.len());
        anneal(steps, lower_bound, &mut best, budget);
        if best.cover.is_empty() || 100 * least > 97 * word.len() {
            let mut whole = Vec::new();
            budget.lend(shares::full_cover(budget), |budget| {
                full.shortest(word, alphabet, budget, &mut whole)
            });
            best.offer(&mut whole);
        }

        let steps = shares::partial_proof(budget, whole_effort);
        let Err(bound) = search_exactly(steps, &mut best, budget) else { return proven(best) };
        let by_groups = budget.lend(shares::projections(budget), |budget| {
            projections::lower_bound(word, alphabet, least, budget)
        });
        let lower_bound = lower_bound.max(bound).max(by_groups);
        anneal(shares::last_annealing(budget, whole_effort), lower_bound, &mut best, budget);
        let (covered, len) = (best.covered, best.cover.len());
        debug_assert!(lower_bound <= len, "a cover refutes the lower bound");
        Proof { covered, lower_bound, is_exact: lower_bound == len && covered == word.len() }
    }
}
