//! Gives uncovered positions new slots, each in the place where it does the least harm.

use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::search::bound::index::{Gaps, Index};
use crate::search::bound::orders::Orders;
use crate::search::bound::subsequence::{Slot, Subsequence};

/// The most places that are compared for one slot.
const MOST_PLACES: usize = 200;

/// How a place is judged: by the slots that it leaves with something uncovered, if `shuns_harm`, and
/// then by how far it reaches, less `push_weight` times the distance by which it pushes others.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    shuns_harm: bool,
    push_weight: i64,
}

/// No one rule suits all words, so the attempts take turns.
pub(super) const RULES: [Rule; 4] = [
    Rule { shuns_harm: true, push_weight: 1 },
    Rule { shuns_harm: false, push_weight: 30 },
    Rule { shuns_harm: true, push_weight: 0 },
    Rule { shuns_harm: true, push_weight: 4 },
];

pub(super) struct Inserter<'a, L> {
    index: &'a Gaps<'a, L>,
    orders: &'a Orders<L>,
    word_len: usize,
    pub(super) guess: Subsequence<'a, L>,
    /// By slot, the positions between the intervals of its letter's slots before and after it: those
    /// that only this slot can cover. The range is reversed if the two overlap.
    duties: Vec<(usize, usize)>,
}

impl<'a, L: Letter> Inserter<'a, L> {
    pub(super) fn new(index: &'a Gaps<'a, L>, orders: &'a Orders<L>, word_len: usize) -> Self {
        let guess = Subsequence::empty(index, word_len);
        Self { index, orders, word_len, guess, duties: Vec::new() }
    }

    /// Starts afresh and covers `letters` in turn, or stops past `limit` slots. Returns the index of the
    /// letter that lengthened the guess by the greatest factor.
    pub(super) fn build(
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
            self.repair(&letters[..taken], rule, limit, budget)?;
            // The first few letters always multiply the length, which says nothing about them.
            let growth = 1000 * (self.guess.slots().len() - before) / (before + 20);
            if growth > costliest.0 {
                costliest = (growth, taken - 1);
            }
        }
        Ok(costliest.1)
    }

    /// Adds slots until `letters` are covered, or there are more than `limit`.
    pub(super) fn repair(
        &mut self,
        letters: &[usize],
        rule: Rule,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        while self.guess.slots().len() <= limit {
            budget.spend((self.guess.slots().len() + self.orders.alphabet()) as u64)?;
            let Some((letter, position)) = self.first_uncovered(letters) else {
                break;
            };
            let mut queries = 0;
            let place = self.best_place(letter, position, rule, &mut queries);
            // The slots before `place` can start before the uncovered position, and the others
            // can end after it, so the letter fits.
            self.guess.insert(letter, place);
            // These queries lie far apart, and so miss the cache more as the index grows.
            budget.spend(queries * self.index.weight().pow(2))?;
        }
        Ok(())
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
    fn best_place(&self, letter: usize, position: usize, rule: Rule, queries: &mut u64) -> usize {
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
                *queries += 2;
            }
            for (slot, duty) in slots[..place].iter().zip(&duties[..place]).rev() {
                if slot.end < end {
                    break;
                }
                end = self.index.previous(slot.letter, end);
                let until = duty.1.min(slot.end + 1);
                harmed += i64::from(until > end && self.index.previous(slot.letter, until) > end);
                pushed = pushed + slot.end - end;
                *queries += 2;
            }
            *queries += 2;
            (-harmed * i64::from(rule.shuns_harm), reach as i64 - rule.push_weight * pushed as i64)
        };
        (first.max(last.saturating_sub(MOST_PLACES))..=last).max_by_key(merit).unwrap_or(last)
    }
}
