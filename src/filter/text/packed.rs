//! Many short slices in one allocation.
//!
//! `Packed` owns its buffer and is added to. Finished texts are lent on without a copy: as a `WordList` to
//! the library, as `SharedTexts` to another thread, and as `Texts` to a column.

use std::ops::Range;

use crate::WordList;

pub type Span = Range<usize>;

/// Slices of `items`. Items pushed since the last slice ended form an *open* slice.
#[derive(Clone, Debug)]
pub struct Packed<T> {
    pub items: Vec<T>,
    pub spans: Vec<Span>,
}

impl<T> Default for Packed<T> {
    fn default() -> Self {
        Self { items: Vec::new(), spans: Vec::new() }
    }
}

impl<T: Copy> Packed<T> {
    #[inline]
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[T] {
        &self.items[self.spans[index].clone()]
    }

    #[inline]
    pub fn list(&self) -> WordList<'_, T> {
        WordList::new(&self.items, &self.spans)
    }

    pub fn clear(&mut self) {
        self.items.clear();
        self.spans.clear();
    }

    #[inline]
    pub fn push(&mut self, slice: &[T]) {
        self.items.extend_from_slice(slice);
        self.close();
    }

    #[inline]
    pub fn open_start(&self) -> usize {
        self.spans.last().map_or(0, |span| span.end)
    }

    #[inline]
    pub fn open(&self) -> &[T] {
        &self.items[self.open_start()..]
    }

    /// Ends the open slice.
    #[inline]
    pub fn close(&mut self) {
        self.spans.push(self.open_start()..self.items.len());
    }

    #[inline]
    pub fn discard_open(&mut self) {
        self.items.truncate(self.open_start());
    }
}
