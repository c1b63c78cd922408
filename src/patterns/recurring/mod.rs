//! What recurs within records: patterns whose occurrences keep to a gap.
//!
//! Chosen by coverage alone, such patterns are runs of the commonest letter. So a pattern's *score* is what
//! it newly covers, less what it newly covers in copies whose letters are shuffled within each
//! record. Patterns are picked one at a time, from the commonest factors, by editing a letter at a time.
//!
//! Editing fits a pattern to any text, noise too, so a high score proves nothing. A `round` therefore wants
//! `evidence`: exact copies, or a far higher score than the same search reaches in a shuffle. `pieces` draws
//! the text, `text` lays it out in bit masks, and `scorer` weighs and edits a pattern.

mod bits;
mod evidence;
mod pieces;
mod round;
mod scorer;
mod text;

use fastrand::Rng;

use super::goal::SearchGoal;
use super::training::CountedWords;
use crate::effort::Budget;
use crate::fraction::Fraction;
use crate::letter::Letter;
use round::Round;
use text::BitText;

/// Also returns whether the effort ran out before there were as many patterns as stand out.
pub(super) fn find<L: Letter>(
    all: &CountedWords<L>,
    max_gap: usize,
    goal: &SearchGoal,
    budget: &mut Budget,
) -> (Vec<Vec<L>>, bool) {
    let text = BitText::new(all, max_gap);
    let mut rng = Rng::with_seed(0);
    let mut chosen = Vec::new();
    let mut open = text.all_positions();
    while chosen.len() < goal.count && !is_enough(&text, &open, goal.fraction) {
        if budget.left() == 0 && !chosen.is_empty() {
            return (chosen, true);
        }
        let round = Round { text: &text, open: &open, chosen: &chosen, threads: goal.threads };
        let (found, is_spent) = budget.lend(budget.left() / 2, |budget| {
            (round.best_pattern(&mut rng, budget), budget.left() == 0)
        });
        _ = budget.spend(round.fixed_steps());
        let Some(pattern) = found else { return (chosen, is_spent) };
        text.remove_covered(&text.masks, &pattern, &mut open);
        chosen.push(pattern);
    }
    (chosen, false)
}

/// The text may be a sample, so the search goes on a little past the share.
fn is_enough<L: Letter>(text: &BitText<L>, open: &[u64], fraction: Fraction) -> bool {
    let len = text.letters().len() as u64;
    let left = bits::count(open);
    let margin = if text.pieces.is_sample { len / 50 } else { 0 };
    fraction.is_met_by((len - left).saturating_sub(margin), len)
}
