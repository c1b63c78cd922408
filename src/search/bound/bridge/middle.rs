//! The slots between a cover's opening and its closing.
//!
//! They all start in a window just after the opening's starts, and end in one just before the closing's
//! ends. The windows' widths are chosen first, which fixes what the two orders cover. Each letter that is
//! left with a hole then gets a slot, in an order that is greedily made to fit both windows.

use std::ops::Range;

use super::opening::Opening;
use super::view::View;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::search::bound::index::Gaps;

/// Where a slot can start, or end: its letter's first and last occurrence that would do.
#[derive(Clone, Copy)]
struct Choice {
    earliest: usize,
    latest: usize,
}

/// A slot that is still to be placed.
#[derive(Clone, Copy)]
struct Waiting {
    letter: usize,
    start: Choice,
    end: Choice,
}

/// What is left of the two windows.
struct Windows<'a, L> {
    index: &'a Gaps<'a, L>,
    starts: Range<usize>,
    ends: Range<usize>,
}

/// The sizes of the two windows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Widths {
    pub(super) starts: usize,
    pub(super) ends: usize,
}

/// The letters of the middle, if it fits windows of these `widths`.
pub(super) fn fill<L: Letter>(
    view: View<L>,
    opening: &Opening,
    closing: &Opening,
    widths: Widths,
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Spent> {
    budget.spend(view.steps(4))?;
    let before_closing = view.len - closing.after_starts;
    let mut windows = Windows {
        index: view.index,
        starts: opening.after_starts..opening.after_starts + widths.starts,
        ends: before_closing - widths.ends..before_closing,
    };
    let Some(mut waiting) = windows.slots_for_holes(view, opening, closing) else {
        return Ok(None);
    };
    let mut middle = Vec::new();
    while !waiting.is_empty() {
        budget.spend(2 * waiting.len() as u64)?;
        let Some(letter) = windows.place_one(&mut waiting) else {
            return Ok(None);
        };
        middle.push(letter);
    }
    Ok(Some(middle))
}

impl<L: Letter> Windows<'_, L> {
    /// A slot for each letter that occurs between its intervals in the two orders.
    fn slots_for_holes(
        &self,
        view: View<L>,
        opening: &Opening,
        closing: &Opening,
    ) -> Option<Vec<Waiting>> {
        let backwards = |opening: &Opening| opening.order.clone().into_iter().rev();
        let opened = view.mirrored().embed(backwards(opening), view.len - self.ends.start)?;
        let closed = view.embed(backwards(closing), self.starts.end)?;
        let mut waiting = Vec::new();
        for letter in 0..view.alphabet {
            let between = view.len - opened[letter] + 1..closed[letter] - 1;
            if let Some(hole) = self.choice(letter, between) {
                let starts = self.starts.start..self.starts.end.min(hole.earliest + 1);
                let ends = self.ends.start.max(hole.latest)..self.ends.end;
                let start = self.choice(letter, starts)?;
                let end = self.choice(letter, ends)?;
                waiting.push(Waiting { letter, start, end });
            }
        }
        Some(waiting)
    }

    fn choice(&self, letter: usize, range: Range<usize>) -> Option<Choice> {
        let earliest = self.index.first_in(letter, range.clone())?;
        let latest = self.index.last_in(letter, range)?;
        Some(Choice { earliest, latest })
    }

    /// Places the slot that takes least of the windows and leaves a place for every other, and returns
    /// its letter.
    fn place_one(&mut self, waiting: &mut Vec<Waiting>) -> Option<usize> {
        let last_start = waiting.iter().map(|slot| slot.start.latest).min()?;
        let last_end = waiting.iter().map(|slot| slot.end.latest).min()?;
        let harmless = (0..waiting.len()).filter(|&at| {
            waiting[at].start.earliest <= last_start && waiting[at].end.earliest <= last_end
        });
        // Each window's part is taken as a share of what is left of that window.
        let cost = |slot: &Waiting| {
            let of_starts =
                (slot.start.earliest - self.starts.start) as u64 * self.ends.len() as u64;
            of_starts + (slot.end.earliest - self.ends.start) as u64 * self.starts.len() as u64
        };
        let nearest = harmless.min_by_key(|&at| cost(&waiting[at]));
        let slot = match nearest {
            Some(at) => waiting.swap_remove(at),
            None => self.split(waiting.iter_mut().find(|slot| slot.start.latest == last_start)?)?,
        };
        self.starts.start = slot.start.earliest + 1;
        self.ends.start = slot.end.earliest + 1;
        for other in waiting {
            self.advance(other.letter, &mut other.start, self.starts.start)?;
            self.advance(other.letter, &mut other.end, self.ends.start)?;
        }
        Some(slot.letter)
    }

    /// Makes two slots of one that must start early but end late. The one that is returned has the
    /// start, and the one that stays has the end.
    fn split(&self, slot: &mut Waiting) -> Option<Waiting> {
        let end = self.choice(slot.letter, self.ends.start..slot.end.earliest)?;
        let early = Waiting { end, ..*slot };
        slot.start = self.choice(slot.letter, self.starts.clone())?;
        Some(early)
    }

    /// Fails if nothing of the choice lies at or after `from`.
    #[inline]
    fn advance(&self, letter: usize, choice: &mut Choice, from: usize) -> Option<()> {
        if choice.earliest < from {
            choice.earliest = self.index.first_in(letter, from..choice.latest + 1)?;
        }
        Some(())
    }
}
