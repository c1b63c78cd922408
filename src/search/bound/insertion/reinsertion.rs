//! Shortens a cover of few slots per letter by taking slots out and repairing what they leave uncovered.
//!
//! A move is kept unless it makes the cover longer. Moves that keep the length matter most: they shift the
//! intervals about until some slot is no longer needed. The random numbers have a fixed seed.

use fastrand::Rng;

use super::SLOTS_PER_LETTER;
use super::inserter::{Inserter, RULES};
use crate::effort::{Budget, Spent};
use crate::letter::{Letter, count_letters, rarest_first};
use crate::search::bound::bounds::Bounds;
use crate::search::bound::index::Gaps;
use crate::search::bound::orders::Orders;
use crate::search::bound::subsequence::Subsequence;

/// The search ends after so many moves for each slot in a row have gained nothing.
const IDLE_MOVES_PER_SLOT: usize = 40;
/// The most slots that one move takes out.
const MOST_REMOVED: usize = 3;

struct Reinserter<'a, L> {
    best: Subsequence<'a, L>,
    inserter: Inserter<'a, L>,
    /// In the order of their repairs.
    letters: Vec<usize>,
    rng: Rng,
}

pub(in crate::search) fn improve<L: Letter>(
    word: &[L],
    orders: &Orders<L>,
    bounds: &mut Bounds<L>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    if bounds.upper() > SLOTS_PER_LETTER * orders.alphabet() {
        return Ok(());
    }
    budget.spend(word.len() as u64)?;
    let index = &Gaps::new(word, orders.alphabet(), budget)?;
    let mut search = Reinserter {
        best: Subsequence::of(index, word.len(), bounds.cover(word)),
        inserter: Inserter::new(index, orders, word.len()),
        letters: rarest_first(&count_letters(word, orders.alphabet())),
        rng: Rng::with_seed(1),
    };
    // On many letters a move is so costly that a count of moves would be no limit.
    let idle_steps = budget.left() / 4;
    while search.best.slots().len() > bounds.lower()
        && budget.lend(idle_steps, |budget| search.shorten(budget)) == Ok(true)
    {}
    bounds.offer(word, &search.best.letters());
    Ok(())
}

impl<L: Letter> Reinserter<'_, L> {
    /// Makes moves until one gains. Returns false if it gives up.
    fn shorten(&mut self, budget: &mut Budget) -> Result<bool, Spent> {
        let len = self.best.slots().len();
        for _ in 0..IDLE_MOVES_PER_SLOT * len {
            self.inserter.guess.copy_from(&self.best);
            for removed in 0..=self.below(MOST_REMOVED.min(len)) {
                let slot = self.below(len - removed);
                self.inserter.guess.remove(slot);
            }
            let rule = RULES[self.below(RULES.len())];
            self.inserter.repair(&self.letters, rule, len, budget)?;
            if self.inserter.guess.slots().len() <= len {
                self.best.copy_from(&self.inserter.guess);
            }
            if self.best.slots().len() < len {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Drawn in 64 bits, so that all platforms draw alike.
    fn below(&mut self, bound: usize) -> usize {
        self.rng.u64(..bound as u64) as usize
    }
}
