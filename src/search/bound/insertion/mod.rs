//! A guess for long words whose letters differ much in frequency, such as books.
//!
//! The cover is built a letter at a time, rarest first, because rare letters have the fewest
//! intervals to choose from. An uncovered position can always be given a new slot. But that may push
//! the starts of later slots forward and the ends of earlier ones back, and so uncover others. Of the
//! places for the slot, the one that does the least harm and reaches furthest is taken.
//!
//! Sometimes one letter sets off a long chain of such repairs. The attempt is then given up, and the
//! next one takes that letter sooner. An attempt that ends with m slots takes O(m²) time.

mod inserter;
pub(in crate::search) mod reinsertion;

use super::bounds::Bounds;
use super::index::Gaps;
use super::orders::Orders;
use crate::effort::{Budget, Spent};
use crate::letter::{Letter, count_letters, rarest_first};
use inserter::{Inserter, RULES};

const ATTEMPTS: usize = 40;
/// An attempt is given up past this many slots per letter.
const SLOTS_PER_LETTER: usize = 16;
/// A word must be this many times as long as a cover for the guess to be worth its cost.
const LEAST_GAIN: usize = 16;

pub(in crate::search) fn offer<L: Letter>(
    word: &[L],
    orders: &Orders<L>,
    bounds: &mut Bounds<L>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    if bounds.has_short_cover() || word.len() / LEAST_GAIN < SLOTS_PER_LETTER * orders.alphabet() {
        return Ok(());
    }
    attempt_all(word, orders, word.len() / LEAST_GAIN, bounds, budget)
}

/// If every attempt is given up, a last one may go on to `most_slots`.
pub(in crate::search) fn attempt_all<L: Letter>(
    word: &[L],
    orders: &Orders<L>,
    most_slots: usize,
    bounds: &mut Bounds<L>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    budget.spend(word.len() as u64)?;
    let alphabet = orders.alphabet();
    let rarest = rarest_first(&count_letters(word, alphabet));
    let index = &Gaps::new(word, alphabet, budget)?;
    let mut inserter = Inserter::new(index, orders, word.len());
    let mut order = rarest.clone();
    let usual_limit = SLOTS_PER_LETTER * alphabet;
    for attempt in 0..=ATTEMPTS {
        let is_last = attempt == ATTEMPTS;
        if bounds.is_met() || (is_last && bounds.upper() <= usual_limit) {
            break;
        }
        let (letters, limit) = if is_last { (&rarest, most_slots) } else { (&order, usual_limit) };
        let rule = RULES[attempt % RULES.len()];
        let limit = limit.min(bounds.upper() - 1);
        let costliest = inserter.build(letters, rule, limit, budget)?;
        order[costliest / 2..=costliest].rotate_right(1);
        if inserter.guess.slots().len() <= limit {
            budget.spend(word.len() as u64 / 4)?;
            bounds.offer(word, &inserter.guess.letters());
        }
    }
    Ok(())
}
