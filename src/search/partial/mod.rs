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
        let Self { runs, search, found } = self;
        let is_measured = runs.measure(word, alphabet, budget).is_ok();
        let best = &mut BestCover { word, alphabet, least, cover, covered: 0, lower_bound: 0 };
        let mut search_exactly = |best: &mut BestCover<L>, budget: &mut Budget| {
            search.reset();
            let longest = Some(best.cover.len()).filter(|&len| len > 0).unwrap_or(usize::MAX);
            let is_settled =
                is_measured && search.run(runs, word.len() - least, longest, budget).is_ok();
            found.clear();
            match search.best(runs, found) {
                Some(lost) if is_settled => {
                    found.clone_into(best.cover);
                    best.covered = word.len() - lost;
                }
                Some(_) => best.offer(found),
                None => {}
            }
            best.lower_bound = if is_settled {
                best.cover.len()
            } else {
                best.lower_bound.max(search.lower_bound())
            };
            is_settled.then_some(Proof {
                covered: best.covered,
                lower_bound: best.lower_bound,
                is_exact: true,
            })
        };
        if let Some(proof) = shares::FIRST_LABELS.run(best, budget, &mut search_exactly) {
            return proof;
        }
        best.lower_bound = best.lower_bound.max(trim::fewest_letters(word, alphabet, least));
        // The guesses get a fixed amount and a small part of the effort, so that more goes to the proof.
        let for_guess = 50_000_000 + whole / 16;
        let for_annealing = (whole / 8 * 5).min(4_000_000);
        if is_measured {
            let steps = (60_000_000 + whole / 8).min(budget.left().saturating_sub(for_annealing));
            shares::PRICED_SWEEPS
                .at_most(steps)
                .run(best, budget, |best, budget| priced::improve(runs, best, budget));
            _ = shares::POLISHING.run(best, budget, BestCover::polish);
        }
        let anneal = |best: &mut BestCover<L>, budget: &mut Budget| {
            if best.cover.len() != best.lower_bound {
                best.offer(&mut anneal::guess((word, alphabet), least, best.lower_bound, budget));
            }
        };
        // Annealing looks among short words, so it has little hope where the best so far is long.
        let is_long = best.cover.len() > 4 * runs.counts.len();
        shares::ANNEALING
            .at_most(if is_long { for_guess.min(budget.left()) / 4 } else { for_guess })
            .run(best, budget, anneal);
        if best.cover.is_empty() || 100 * least > 97 * word.len() {
            shares::FULL_COVER.run(best, budget, |best, budget| {
                let mut cover = Vec::new();
                full.shortest(word, alphabet, budget, &mut cover);
                best.offer(&mut cover);
            });
        }
        if let Some(proof) =
            shares::LAST_LABELS.at_most(whole / 2).run(best, budget, search_exactly)
        {
            return proof;
        }
        shares::PROJECTIONS.at_most(for_guess).run(best, budget, |best, budget| {
            best.lower_bound =
                best.lower_bound.max(projections::lower_bound(word, alphabet, least, budget));
        });
        shares::LAST_ANNEALING.at_most(whole / 4).run(best, budget, anneal);
        let covered = best.covered;
        let len = best.cover.len();
        let lower_bound = best.lower_bound;
        debug_assert!(lower_bound <= len, "a cover refutes the lower bound");
        Proof { covered, lower_bound, is_exact: lower_bound == len && covered == word.len() }
    }
}
