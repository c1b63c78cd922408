//! Collapses and splits a word of bytes whose positions fit one mask.
//!
//! One pass notes each position's previous and next occurrence, as a byte. A position is unique in a
//! piece when both lie outside it, so two vector comparisons find all the cuts of a piece at once.
//! Each round cuts every piece that is left; a line of prose takes two or three.

use std::ops::Range;

use super::SHORTEST_CORE;
use crate::mask::Mask;
use crate::vector::{WINDOW, Window};

pub(super) const LONGEST: usize = u128::BITS as usize;

/// The tables count positions from 1, so that 0 can mean none. Any byte can index them.
#[derive(Clone, Debug)]
pub(super) struct ShortSplitter {
    letters: [u8; 256],
    previous: [u8; 256],
    next: [u8; 256],
    len: usize,
}

impl Default for ShortSplitter {
    fn default() -> Self {
        Self { letters: [0; 256], previous: [0; 256], next: [0; 256], len: 0 }
    }
}

impl ShortSplitter {
    /// Takes a word of 1 to `LONGEST` letters, and gives it without its runs: as padded letters, and
    /// their number.
    #[inline(always)]
    pub(super) fn collapse(&mut self, word: &[u8]) -> (&[u8], usize) {
        let (mut latest, mut here, mut earlier, mut last_letter) = ([0u8; 256], 0u8, 0u8, !word[0]);
        self.next[1..=LONGEST].fill(0);
        for &letter in word {
            // Within a run, every store repeats itself.
            let is_new = std::mem::replace(&mut last_letter, letter) != letter;
            here += u8::from(is_new);
            let seen = std::mem::replace(&mut latest[usize::from(letter)], here);
            earlier = std::hint::select_unpredictable(is_new, seen, earlier);
            self.letters[usize::from(here)] = letter;
            self.previous[usize::from(here)] = earlier;
            self.next[usize::from(earlier)] = here;
        }
        self.len = here.into();
        (&self.letters[1..], self.len)
    }

    /// Shows `visit` the cores of the collapsed word, from left to right.
    #[inline(always)]
    pub(super) fn split(&self, mut visit: impl FnMut(Range<usize>)) {
        let mut kept = self.repeated(0..self.len);
        loop {
            let starts = (1..SHORTEST_CORE).fold(kept, |mask, shift| mask & kept >> shift);
            if starts == 0 {
                return;
            }
            let long = (1..SHORTEST_CORE).fold(starts, |mask, shift| mask | starts << shift);
            kept = pieces(long).fold(0, |kept, piece| kept | self.repeated(piece));
            if kept == long {
                return pieces(kept).for_each(|piece| self.cut_at_boundaries(piece, &mut visit));
            }
        }
    }

    /// The positions of `piece` whose letter occurs in it again.
    #[inline(always)]
    fn repeated(&self, piece: Range<usize>) -> u128 {
        self.positions_where(piece, |has_previous, has_next| (has_previous | has_next).bits())
    }

    /// The positions that `test` marks, given which have an earlier and a later copy in `piece`.
    #[inline(always)]
    fn positions_where(&self, piece: Range<usize>, test: impl Fn(Window, Window) -> u32) -> u128 {
        let (mut marked, mut at) = (0, piece.start);
        loop {
            let window = |table: &[u8; 256]| Window::at_start_of(&table[at % LONGEST + 1..]);
            let has_previous = window(&self.previous).between(piece.start as u8 + 1, u8::MAX);
            let has_next = window(&self.next).between(1, piece.end as u8);
            marked |= u128::from(test(has_previous, has_next)) << (at % LONGEST);
            at += WINDOW;
            if at >= piece.end {
                return marked & u128::below(piece.end);
            }
        }
    }

    /// No letter crosses a boundary where as many have ended as have begun.
    #[inline(always)]
    fn cut_at_boundaries(&self, piece: Range<usize>, visit: &mut impl FnMut(Range<usize>)) {
        let firsts = self.positions_where(piece.clone(), |has_previous, _| !has_previous.bits());
        let lasts = self.positions_where(piece.clone(), |_, has_next| !has_next.bits());
        let mut start = piece.start;
        for (first, last) in firsts.without_lowest().members().zip(lasts.members()) {
            if last < first {
                visit(std::mem::replace(&mut start, first)..first);
            }
        }
        visit(start..piece.end);
    }
}

/// The stretches of consecutive members.
#[inline(always)]
fn pieces(mask: u128) -> impl Iterator<Item = Range<usize>> {
    let (starts, lasts) = (mask & !(mask << 1), mask & !(mask >> 1));
    starts.members().zip(lasts.members()).map(|(start, last)| start..last + 1)
}
