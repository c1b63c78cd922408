//! The direct search, for words whose shortest covers are short and so have long intervals.
//!
//! It grows prefixes of a cover of a given length, depth first. Each slot starts as early as it can;
//! for its end only a lower bound is kept. Appending a letter at `start` makes the latest slot of
//! every other letter reach that letter's last occurrence before `start`, and the raised ends push
//! the later ones along.
//!
//! Letters get their last copies in the word's order of last occurrences. So the room left in the
//! cover tells how many letters must be *closed* already, their latest slot ending on their last
//! occurrence. Each word is visited once. O(km) time per prefix; O(m²) space at worst.

use std::ops::ControlFlow;

use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::search::bound::index::Index;
use crate::search::bound::orders::Orders;

const NO_SLOT: usize = usize::MAX;

/// A prefix of the cover, and how far the search has got in extending it.
#[derive(Clone, Copy, Debug, Default)]
struct Frame {
    /// The position after the last slot's start.
    from: usize,
    /// How many letters the prefix has, and how many of them are closed.
    seen: usize,
    closed: usize,
    /// The slots spent beyond those reserved for the first of two copies.
    spent: usize,
    /// No slot before this one can be raised any more.
    settled: usize,
    /// How many extensions have been tried.
    tried: usize,
    /// What undoes the last slot: the trail's length, and the earlier latest slot of its letter.
    trail_len: usize,
    shadowed: usize,
}

#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Direct<L> {
    cover: Vec<L>,
    /// By slot, the earliest position where it can end. Strictly increasing.
    ends: Vec<usize>,
    /// By letter, its latest slot.
    latest: Vec<usize>,
    /// The slots whose ends were raised, with the old values.
    trail: Vec<(usize, usize)>,
    frames: Vec<Frame>,
}

impl<L: Letter> Direct<L> {
    /// Shows `visit` each cover of `len` letters until it breaks, and says whether it did.
    /// The word must have no shorter cover.
    #[inline(always)]
    pub(in crate::search) fn search(
        &mut self,
        index: &impl Index,
        orders: &Orders<L>,
        len: usize,
        budget: &mut Budget,
        mut visit: impl FnMut(&[L]) -> ControlFlow<()>,
    ) -> Result<bool, Spent> {
        let slack = len - orders.lower_bound();
        self.cover.clear();
        self.ends.clear();
        self.trail.clear();
        self.frames.clear();
        self.latest.clear();
        self.latest.resize(orders.alphabet(), NO_SLOT);
        let mut frame = Frame::default();
        loop {
            let tried = frame.tried;
            let choice = self.next_letter(&mut frame, orders);
            let mut steps = 1 + (frame.tried - tried) as u64 / 4;
            let Some(letter) = choice else {
                budget.spend(steps)?;
                let Some(parent) = self.frames.pop() else { return Ok(false) };
                self.pop(&frame);
                frame = parent;
                continue;
            };
            let mut queries = 1;
            let child = self.push(index, orders, &frame, letter, slack, &mut queries);
            steps += queries * index.weight();
            budget.spend(steps)?;
            let Some(child) = child else { continue };
            budget.check_memory(size_of_val(&self.trail[..]))?;
            self.frames.push(std::mem::replace(&mut frame, child));
            if self.cover.len() == len && visit(&self.cover).is_break() {
                return Ok(true);
            }
        }
    }

    /// The next letter to try after this prefix: the first unseen one, then those not yet closed.
    #[inline(always)]
    fn next_letter(&self, frame: &mut Frame, orders: &Orders<L>) -> Option<L> {
        if frame.tried == 0 {
            frame.tried = 1;
            if frame.seen < orders.alphabet() {
                return Some(L::from_index(frame.seen));
            }
        }
        loop {
            let letter = *orders.by_last.get(frame.closed + frame.tried - 1)?;
            frame.tried += 1;
            if letter.index() < frame.seen && self.cover.last() != Some(&letter) {
                return Some(letter);
            }
        }
    }

    /// Appends `letter`, unless no cover with this much slack starts that way.
    #[inline(always)]
    fn push(
        &mut self,
        index: &impl Index,
        orders: &Orders<L>,
        frame: &Frame,
        letter: L,
        slack: usize,
        steps: &mut u64,
    ) -> Option<Frame> {
        let span = &orders.spans[letter.index()];
        let is_new = letter.index() == frame.seen;
        let seen = frame.seen + usize::from(is_new);
        let spent = frame.spent + usize::from(!(is_new && span.needs_two));
        let closed = frame.closed.max(spent.saturating_sub(slack));
        if closed > frame.closed && orders.by_last[closed - 1].index() >= seen {
            return None;
        }
        let start = if is_new { span.first } else { index.next(letter.index(), frame.from) };
        if orders.spans.get(seen).is_some_and(|unseen| unseen.first < start) {
            return None;
        }

        let shadowed = std::mem::replace(&mut self.latest[letter.index()], self.cover.len());
        let trail_len = self.trail.len();
        let mut child =
            Frame { from: start + 1, seen, closed, spent, tried: 0, trail_len, shadowed, ..*frame };
        self.cover.push(letter);
        self.ends.push(start);
        loop {
            *steps += (self.cover.len() - child.settled) as u64;
            let Some(reach) = self.raise_ends(index, orders, &mut child, start) else { break };
            // A letter whose last occurrence the slots have passed can get no further copy.
            let open = &orders.by_last[child.closed..];
            let passed = open.iter().take_while(|letter| orders.spans[letter.index()].last < reach);
            let passed = &open[..passed.count()];
            if passed.is_empty() {
                return Some(child);
            }
            if passed.iter().any(|letter| letter.index() >= seen) {
                break;
            }
            child.closed += passed.len();
        }
        self.pop(&child);
        None
    }

    /// Raises the ends until everything before `start` is covered and the closed letters are.
    /// Returns the position after the last end, or `None` if the ends do not fit.
    #[inline(always)]
    fn raise_ends(
        &mut self,
        index: &impl Index,
        orders: &Orders<L>,
        frame: &mut Frame,
        start: usize,
    ) -> Option<usize> {
        let mut from = frame.settled.checked_sub(1).map_or(0, |slot| self.ends[slot] + 1);
        for slot in frame.settled..self.cover.len() {
            let letter = self.cover[slot].index();
            let old = self.ends[slot];
            let span = &orders.spans[letter];
            if from > span.last {
                return None;
            }
            let is_latest = self.latest[letter] == slot;
            let mut end = old;
            if is_latest && span.rank < frame.closed {
                end = span.last;
            } else if is_latest && end < start {
                end = index.previous(letter, start);
            }
            if end < from {
                end = index.next(letter, from);
            }
            if end != old {
                self.trail.push((slot, old));
                self.ends[slot] = end;
            }
            if slot == frame.settled && (!is_latest || end == span.last) {
                frame.settled += 1;
            }
            from = end + 1;
        }
        Some(from)
    }

    #[inline(always)]
    fn pop(&mut self, frame: &Frame) {
        for (slot, old) in self.trail.drain(frame.trail_len..).rev() {
            self.ends[slot] = old;
        }
        self.ends.pop();
        if let Some(letter) = self.cover.pop() {
            self.latest[letter.index()] = frame.shadowed;
        }
    }
}
