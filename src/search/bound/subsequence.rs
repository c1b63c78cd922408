//! A subsequence of a word that is edited a slot at a time, and keeps each slot's interval up to date.

use super::index::{Gaps, Index};
use crate::letter::Letter;

/// A slot's place in the leftmost and in the rightmost embedding.
#[derive(Clone, Copy)]
pub(in crate::search) struct Slot {
    pub(in crate::search) letter: usize,
    pub(in crate::search) start: usize,
    pub(in crate::search) end: usize,
}

impl Slot {
    /// No embedding has these positions, so the mending does not stop at such a slot.
    fn unplaced(letter: usize) -> Self {
        Self { letter, start: usize::MAX, end: usize::MAX }
    }
}

pub(in crate::search) struct Subsequence<'a, L> {
    index: &'a Gaps<'a, L>,
    word_len: usize,
    slots: Vec<Slot>,
}

impl<'a, L: Letter> Subsequence<'a, L> {
    pub(in crate::search) fn empty(index: &'a Gaps<'a, L>, word_len: usize) -> Self {
        Self { index, word_len, slots: Vec::new() }
    }

    /// `letters` must be a subsequence of the word.
    pub(in crate::search) fn of(index: &'a Gaps<'a, L>, word_len: usize, letters: &[L]) -> Self {
        let slots = letters.iter().map(|letter| Slot::unplaced(letter.index())).collect();
        let mut guess = Self { index, word_len, slots };
        guess.embed_around(0, letters.len());
        guess
    }

    pub(in crate::search) fn slots(&self) -> &[Slot] {
        &self.slots
    }

    pub(in crate::search) fn letters(&self) -> Vec<L> {
        self.slots.iter().map(|slot| L::from_index(slot.letter)).collect()
    }

    pub(in crate::search) fn clear(&mut self) {
        self.slots.clear();
    }

    /// Takes the slots of another guess of the same word, without allocating anew.
    pub(in crate::search) fn copy_from(&mut self, other: &Self) {
        self.slots.clone_from(&other.slots);
    }

    /// The slots from `place` on must start at this position or later.
    pub(in crate::search) fn start_limit(&self, place: usize) -> usize {
        place.checked_sub(1).map_or(0, |before| self.slots[before].start + 1)
    }

    /// The slots before `place` must end before this position.
    pub(in crate::search) fn end_limit(&self, place: usize) -> usize {
        self.slots.get(place).map_or(self.word_len, |after| after.end)
    }

    /// `letter` must occur between the two limits of `place`, so that the guess still occurs.
    pub(in crate::search) fn insert(&mut self, letter: usize, place: usize) {
        self.slots.insert(place, Slot::unplaced(letter));
        self.embed_around(place, place + 1);
    }

    pub(in crate::search) fn remove(&mut self, at: usize) {
        self.slots.remove(at);
        self.embed_around(at, at);
    }

    /// Mends the starts from slot `first` on and the ends before slot `last`, as far as they move.
    fn embed_around(&mut self, first: usize, last: usize) {
        let (mut from, mut until) = (self.start_limit(first), self.end_limit(last));
        for slot in &mut self.slots[first..] {
            let start = self.index.next(slot.letter, from);
            if std::mem::replace(&mut slot.start, start) == start {
                break;
            }
            from = start + 1;
        }
        for slot in self.slots[..last].iter_mut().rev() {
            until = self.index.previous(slot.letter, until);
            if std::mem::replace(&mut slot.end, until) == until {
                break;
            }
        }
    }
}
