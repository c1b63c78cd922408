//! A guess for long words whose letters differ much in frequency, such as books.
//!
//! The cover is built a letter at a time, rarest first, because rare letters have the fewest
//! intervals to choose from. An uncovered position can always be given a new slot. But that may push
//! the starts of later slots forward and the ends of earlier ones back, and so uncover others. Of the
//! places for the slot, the one that does the least harm and reaches furthest is taken.
//!
//! Sometimes one letter sets off a long chain of such repairs. The attempt is then given up, and the
//! next one takes that letter sooner. An attempt that ends with m slots takes O(m²) time.

use super::bounds::Bounds;
use super::index::{Gaps, Index};
use super::orders::Orders;
use super::subsequence::{Slot, Subsequence};
use crate::effort::{Budget, Spent};
use crate::letter::{Letter, count_letters, rarest_first};

const ATTEMPTS: usize = 40;
/// An attempt is given up past this many slots per letter.
const SLOTS_PER_LETTER: usize = 16;
/// A word must be this many times as long as a cover for the guess to be worth its cost.
const LEAST_GAIN: usize = 16;
/// The most places that are compared for one slot.
const MOST_PLACES: usize = 200;

/// How a place is judged: by the slots that it leaves with something uncovered, if `shuns_harm`, and
/// then by how far it reaches, less `push_weight` times the distance by which it pushes others.
#[derive(Clone, Copy)]
struct Rule {
    shuns_harm: bool,
    push_weight: i64,
}

/// No one rule suits all words, so the attempts take turns.
const RULES: [Rule; 4] = [
    Rule { shuns_harm: true, push_weight: 1 },
    Rule { shuns_harm: false, push_weight: 30 },
    Rule { shuns_harm: true, push_weight: 0 },
    Rule { shuns_harm: true, push_weight: 4 },
];

struct Inserter<'a, L> {
    index: &'a Gaps<'a, L>,
    orders: &'a Orders<L>,
    word_len: usize,
    guess: Subsequence<'a, L>,
    /// By slot, the positions between the intervals of its letter's slots before and after it: those
    /// that only this slot can cover. The range is reversed if the two overlap.
    duties: Vec<(usize, usize)>,
}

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
    let guess = Subsequence::empty(index, word.len());
    let mut inserter = Inserter { index, orders, word_len: word.len(), guess, duties: Vec::new() };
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

impl<L: Letter> Inserter<'_, L> {
    /// Covers `letters` in turn, or stops past `limit` slots. Returns the index of the letter that
    /// lengthened the guess by the greatest factor.
    fn build(
        &mut self,
        letters: &[usize],
        rule: Rule,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<usize, Spent> {
        self.guess.clear();
        let mut costliest = (0, 0);
        for taken in 1..=letters.len() {
            let before = self.guess.slots().len();
            while self.guess.slots().len() <= limit {
                let mut steps = (self.guess.slots().len() + letters.len()) as u64;
                let Some((letter, position)) = self.first_uncovered(&letters[..taken]) else {
                    break;
                };
                let place = self.best_place(letter, position, rule, &mut steps);
                // The slots before `place` can start before the uncovered position, and the others
                // can end after it, so the letter fits.
                self.guess.insert(letter, place);
                budget.spend(steps)?;
            }
            // The first few letters always multiply the length, which says nothing about them.
            let growth = 1000 * (self.guess.slots().len() - before) / (before + 20);
            if growth > costliest.0 {
                costliest = (growth, taken - 1);
            }
        }
        Ok(costliest.1)
    }

    /// The first of `letters` that is not wholly covered, and its first such position. Also brings
    /// `duties` up to date.
    fn first_uncovered(&mut self, letters: &[usize]) -> Option<(usize, usize)> {
        let mut latest = vec![usize::MAX; self.orders.alphabet()];
        let mut uncovered = vec![None; self.orders.alphabet()];
        let slots = self.guess.slots();
        self.duties.clear();
        for (at, &Slot { letter, start, .. }) in slots.iter().enumerate() {
            let before = std::mem::replace(&mut latest[letter], at);
            let from = slots.get(before).map_or(0, |slot| {
                self.duties[before].1 = start;
                slot.end + 1
            });
            self.duties.push((from, self.word_len));
            if from < start && uncovered[letter].is_none() {
                uncovered[letter] = Some(self.index.next(letter, from)).filter(|&at| at < start);
            }
        }
        letters.iter().find_map(|&letter| {
            let from = slots.get(latest[letter]).map_or(0, |slot| slot.end + 1);
            let is_left = from <= self.orders.spans[letter].last;
            let after_all = || is_left.then(|| self.index.next(letter, from));
            Some((letter, uncovered[letter].or_else(after_all)?))
        })
    }

    /// Where among the slots to put one that covers `position`.
    fn best_place(&self, letter: usize, position: usize, rule: Rule, steps: &mut u64) -> usize {
        let slots = self.guess.slots();
        let duties = &self.duties;
        let first = slots.partition_point(|slot| slot.end < position);
        let last = slots.partition_point(|slot| slot.start < position);
        let merit = |&place: &usize| {
            let mut start = self.index.next(letter, self.guess.start_limit(place));
            let reach = self.index.previous(letter, self.guess.end_limit(place));
            let mut end = reach;
            let mut harmed = 0;
            let mut pushed = 0;
            for (slot, duty) in slots[place..].iter().zip(&duties[place..]) {
                if slot.start > start {
                    break;
                }
                start = self.index.next(slot.letter, start + 1);
                let from = duty.0.max(slot.start);
                harmed += i64::from(from < start && self.index.next(slot.letter, from) < start);
                pushed = pushed + start - slot.start;
                *steps += 2;
            }
            for (slot, duty) in slots[..place].iter().zip(&duties[..place]).rev() {
                if slot.end < end {
                    break;
                }
                end = self.index.previous(slot.letter, end);
                let until = duty.1.min(slot.end + 1);
                harmed += i64::from(until > end && self.index.previous(slot.letter, until) > end);
                pushed = pushed + slot.end - end;
                *steps += 2;
            }
            *steps += 2;
            (-harmed * i64::from(rule.shuns_harm), reach as i64 - rule.push_weight * pushed as i64)
        };
        (first.max(last.saturating_sub(MOST_PLACES))..=last).max_by_key(merit).unwrap_or(last)
    }
}
