//! Reduction of a word that arrives in pieces.
//!
//! Letters gather behind the reduced prefix until there is a block of them, and then the whole is
//! shrunk. The block is at least as long as the prefix, so the time is linear, and what stays has a
//! length bounded by the alphabet.

use std::hash::Hash;

use super::{Job, Reduced, Searcher};
use crate::effort::Effort;

pub(super) const BLOCK: usize = 1 << 16;

/// Reduces a word that is given in pieces, holding only the reduced prefix and one block.
///
/// The result is that of [`Searcher::reduce`], however the word is cut.
///
/// ```
/// let mut reducer = scover::Reducer::new();
/// for _ in 0..100_000 {
///     reducer.push(b"abc");
/// }
/// assert_eq!(reducer.finish().letters(), b"abc");
/// ```
#[derive(Clone, Debug)]
pub struct Reducer<T> {
    searcher: Searcher<T>,
    prefix: Pending<T>,
}

impl<T: Hash + Eq + Clone> Default for Reducer<T> {
    fn default() -> Self {
        Self::with_effort(Effort::default())
    }
}

impl<T: Hash + Eq + Clone> Reducer<T> {
    /// A reducer with the default effort.
    pub fn new() -> Self {
        Self::default()
    }

    /// A reducer that spends at most `effort` on proving each result s-primitive.
    pub fn with_effort(effort: Effort) -> Self {
        Self { searcher: Searcher::with_effort(effort), prefix: Pending::default() }
    }

    /// Appends letters to the word.
    pub fn push(&mut self, letters: &[T]) {
        self.prefix.push(letters, &mut self.searcher);
    }

    /// The length of the reduced prefix. The reducer holds at most twice that, or one block.
    #[must_use]
    pub fn reduced_len(&self) -> usize {
        self.prefix.full / 2
    }

    /// Ends the word. The next letter pushed starts a new one.
    pub fn finish(&mut self) -> Reduced<'_, T> {
        std::mem::take(&mut self.prefix).finish(&mut self.searcher)
    }
}

/// A cover of the letters so far.
#[derive(Clone, Debug)]
pub(super) struct Pending<T> {
    letters: Vec<T>,
    /// The length at which it is shrunk next.
    full: usize,
}

impl<T> Default for Pending<T> {
    fn default() -> Self {
        Self { letters: Vec::new(), full: BLOCK }
    }
}

impl<T: Hash + Eq + Clone> Pending<T> {
    pub(super) fn push(&mut self, mut letters: &[T], searcher: &mut Searcher<T>) {
        while let Some((head, rest)) = letters.split_at_checked(self.full - self.letters.len()) {
            self.letters.extend_from_slice(head);
            searcher.run(&self.letters, Job::Shrink);
            self.letters.clone_from(&searcher.cover);
            self.full = BLOCK.max(2 * self.letters.len());
            letters = rest;
        }
        self.letters.extend_from_slice(letters);
    }

    pub(super) fn finish(self, searcher: &mut Searcher<T>) -> Reduced<'_, T> {
        searcher.reduce_whole(&self.letters)
    }
}
