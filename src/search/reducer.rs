//! Reduction of a word that arrives in pieces.

use std::hash::Hash;

use super::pending::{Pending, REDUCTION_BLOCK};
use super::results::Reduced;
use super::searcher::Searcher;
use crate::effort::{Cancellation, Effort};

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
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// A reducer that spends at most `effort` on proving each result s-primitive.
    #[must_use]
    pub fn with_effort(effort: Effort) -> Self {
        Self { searcher: Searcher::with_effort(effort), prefix: Pending::new(REDUCTION_BLOCK) }
    }

    /// The most that it spends on proving each result s-primitive.
    #[must_use]
    pub fn effort(&self) -> Effort {
        self.searcher.effort()
    }

    /// See [`Searcher::set_cancellation`].
    pub fn set_cancellation(&mut self, cancellation: Cancellation) {
        self.searcher.set_cancellation(cancellation);
    }

    /// Appends letters to the word.
    pub fn push(&mut self, letters: &[T]) {
        self.prefix.push(letters, |word, reduced_len| self.searcher.shrink(word, reduced_len));
    }

    /// The length of the reduced prefix. The reducer holds at most twice that, or one block.
    #[must_use]
    pub fn reduced_len(&self) -> usize {
        self.prefix.reduced_len
    }

    /// Ends the word. The next letter pushed starts a new one.
    pub fn finish(&mut self) -> Reduced<'_, T> {
        let prefix = std::mem::replace(&mut self.prefix, Pending::new(REDUCTION_BLOCK));
        self.searcher.finish_reduction(prefix)
    }
}
