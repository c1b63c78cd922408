//! The search without a gap, which picks patterns in stages, one more in each.
//!
//! No stage knows how many will follow it, and none loses a letter. So a search for more patterns goes
//! through the search for fewer, and never explains less.
//!
//! A better first pattern can lead to a worse set. So two selections grow side by side, one with the beam
//! and one without, and the better one is the answer.

use std::cmp::Reverse;

use super::figures;
use super::goal::SearchGoal;
use super::stage::{Selection, Stage};
use super::training::CountedWords;
use crate::effort::Budget;
use crate::fraction::Fraction;
use crate::letter::Letter;
use crate::sort;

/// Past so many patterns, a new one changes too little for the others to be looked at again, or for a
/// second selection to pay.
const MOST_REVISED: usize = 16;
/// The beam keeps a prefix for so many steps of effort, which makes three by default.
const STEPS_PER_PREFIX: u64 = 300_000_000;
const WIDEST_BEAM: u64 = 128;

/// Also returns whether the effort ran out before there were as many patterns as could be useful.
pub(super) fn find<L: Letter>(
    all: &CountedWords<L>,
    goal: &SearchGoal,
    budget: &mut Budget,
) -> (Vec<Vec<L>>, bool) {
    let beam_width = (budget.left() / STEPS_PER_PREFIX).clamp(1, WIDEST_BEAM) as usize;
    // Each with what it covers, the best first.
    let mut selections = vec![(0, Selection::new(0)), (0, Selection::new(beam_width))];
    let mut search = Search { all, words: all.for_training(), goal, budget };
    for chosen in 0..goal.count {
        if goal.fraction.is_met_by(selections[0].0, all.total_letters()) {
            break;
        } else if search.budget.left() == 0 && chosen > 0 {
            return (selections[0].1.patterns(), true);
        } else if chosen == MOST_REVISED {
            selections.truncate(1);
        }
        let is_measured = selections.len() > 1 || goal.fraction != Fraction::ONE;
        let mut has_grown = false;
        for (covered, selection) in &mut selections {
            has_grown |= search.grow(selection, chosen);
            if is_measured {
                *covered = search.covered(&selection.patterns());
            }
        }
        sort::by_key(&mut selections, |(covered, _)| Reverse(*covered));
        if !has_grown {
            break;
        }
    }
    (selections[0].1.patterns(), false)
}

struct Search<'a, L> {
    all: &'a CountedWords<L>,
    /// The words on which patterns are tried.
    words: CountedWords<L>,
    goal: &'a SearchGoal,
    budget: &'a mut Budget,
}

impl<L: Letter> Search<'_, L> {
    /// Runs the stage that follows so many `earlier` ones. Returns false if no pattern would explain more.
    fn grow(&mut self, selection: &mut Selection<L>, earlier: usize) -> bool {
        let Self { all, words, goal, budget } = self;
        let kept = budget.keep_only(budget.left() / (4 + earlier as u64));
        let stage_steps = budget.left();
        let mut stage = Stage { selection, words, goal, budget, stage_steps };
        let fixed_steps = stage.fixed_steps();
        let unrevised =
            stage.add().then(|| (stage.selection.patterns(), stage.selection.chosen.clone()));
        if unrevised.is_some() && earlier < MOST_REVISED {
            stage.revise();
        }
        budget.take_back(kept);
        let Some((patterns, unrevised)) = unrevised else { return false };
        // Each pattern is measured on all the words in the end.
        _ = budget.spend(fixed_steps + all.covering_steps(&patterns[patterns.len() - 1]));
        // What gains on the training words may lose on all of them.
        let revised = selection.patterns();
        let may_lose = words.len() < all.len() && revised != patterns;
        if may_lose && self.covered(&revised) < self.covered(&patterns) {
            selection.chosen = unrevised;
        }
        true
    }

    fn covered(&mut self, patterns: &[Vec<L>]) -> u64 {
        _ = self
            .budget
            .spend(patterns.iter().map(|pattern| self.all.covering_steps(pattern)).sum());
        figures::measure(self.all, patterns, None, false, self.goal.threads).covered()
    }
}
