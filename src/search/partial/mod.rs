//! Partial covers: a shortest word whose occurrences leave at most so many positions out.
//!
//! `labels` is the exact search. When the effort runs out first, `anneal` looks for a short word, and
//! `trim` shortens a full cover for as long as enough stays covered. The shorter of the two is taken.

mod anneal;
mod labels;
mod runs;
mod trim;

use super::cores::WordSolver;
use super::shares;
use crate::effort::Budget;
use crate::letter::Letter;
use labels::LabelSearch;
use runs::Runs;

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
        let Self { runs, search } = self;
        search.reset();
        let outcome = budget.lend(shares::partial(budget), |budget| {
            runs.measure(word, alphabet, budget)?;
            search.run(runs, word.len() - least, budget)
        });
        if let Some(lost) = search.best(runs, cover).filter(|_| outcome.is_ok()) {
            return Proof { covered: word.len() - lost, lower_bound: cover.len(), is_exact: true };
        }
        let lower_bound = search.lower_bound().max(trim::fewest_letters(word, alphabet, least));
        let mut guess = budget.lend(shares::annealing(budget), |budget| {
            anneal::guess((word, alphabet), least, lower_bound, budget)
        });
        if cover.is_empty() {
            full.shortest(word, alphabet, budget, cover);
        }
        let mut covered = trim::trim(word, alphabet, least, cover);
        if !guess.is_empty() && guess.len() < cover.len() {
            covered = trim::trim(word, alphabet, least, &mut guess);
            *cover = guess;
        }
        Proof {
            covered,
            lower_bound,
            is_exact: lower_bound == cover.len() && covered == word.len(),
        }
    }
}
