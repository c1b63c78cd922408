//! A word as it is read from one end, so that one piece of code serves both ends.

use crate::letter::Letter;
use crate::search::bound::index::{Gaps, Index};

#[derive(Clone, Copy)]
enum Direction {
    Forward,
    Backward,
}

/// Positions count from the end where the reading starts.
#[derive(Clone, Copy)]
pub(super) struct View<'a, L> {
    pub(super) index: &'a Gaps<'a, L>,
    pub(super) len: usize,
    pub(super) alphabet: usize,
    direction: Direction,
}

impl<'a, L: Letter> View<'a, L> {
    pub(super) fn forward(index: &'a Gaps<'a, L>, len: usize, alphabet: usize) -> Self {
        Self { index, len, alphabet, direction: Direction::Forward }
    }

    pub(super) fn mirrored(self) -> Self {
        let direction = match self.direction {
            Direction::Forward => Direction::Backward,
            Direction::Backward => Direction::Forward,
        };
        Self { direction, ..self }
    }

    /// The steps of effort for so many queries of each letter.
    pub(super) fn steps(self, queries: usize) -> u64 {
        2 * (queries * self.alphabet) as u64 * self.index.weight()
    }

    /// The first occurrence of `letter` at or after `from`.
    pub(super) fn next(self, letter: usize, from: usize) -> Option<usize> {
        match self.direction {
            Direction::Forward => self.index.first_in(letter, from..self.len),
            Direction::Backward => {
                self.index.last_in(letter, 0..self.len - from).map(|at| self.len - 1 - at)
            }
        }
    }

    /// By letter, the position just after its place in the first occurrence of `order` at or after `from`.
    pub(super) fn embed(
        self,
        order: impl Iterator<Item = usize>,
        mut from: usize,
    ) -> Option<Vec<usize>> {
        let mut after_places = vec![0; self.alphabet];
        for letter in order {
            from = self.next(letter, from)? + 1;
            after_places[letter] = from;
        }
        Some(after_places)
    }
}
