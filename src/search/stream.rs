//! The searches on a word that arrives in pieces.

use std::hash::Hash;

use super::all::AllShortest;
use super::kernel::Kernel;
use super::results::{Primitivity, Shortest};
use super::searcher::Searcher;
use crate::effort::{Cancellation, Effort};

/// Searches a word that is given in pieces, in memory that is bounded by its alphabet.
///
/// It holds only the word's *kernel*: a cover of it that has the same shortest covers. Each result
/// is that of a [`Searcher`] on the whole word, however the word is cut. Asking for one ends the
/// word, and the next letter pushed starts a new one.
///
/// ```
/// let mut stream = scover::SearchStream::new();
/// stream.push(b"ababcac");
/// for _ in 0..100_000 {
///     stream.push(b"xy");
/// }
/// assert_eq!(stream.shortest().letters(), b"abacxy");
/// ```
#[derive(Clone, Debug)]
pub struct SearchStream<T> {
    searcher: Searcher<T>,
    kernel: Kernel<T>,
}

impl<T: Hash + Eq + Clone> Default for SearchStream<T> {
    fn default() -> Self {
        Self::with_effort(Effort::default())
    }
}

impl<T: Hash + Eq + Clone> SearchStream<T> {
    /// A stream with the default effort.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// A stream that spends at most `effort` on each word.
    #[must_use]
    pub fn with_effort(effort: Effort) -> Self {
        Self { searcher: Searcher::with_effort(effort), kernel: Kernel::default() }
    }

    /// See [`Searcher::set_cancellation`].
    pub fn set_cancellation(&mut self, cancellation: Cancellation) {
        self.searcher.set_cancellation(cancellation);
    }

    /// Appends letters to the word.
    pub fn push(&mut self, letters: &[T]) {
        self.kernel.push(letters);
    }

    /// How many letters were left when the word was last shortened. The stream holds at most twice
    /// that, or a block of two million.
    #[must_use]
    pub fn kernel_len(&self) -> usize {
        self.kernel.len()
    }

    /// See [`Searcher::shortest`].
    pub fn shortest(&mut self) -> Shortest<'_, T> {
        self.searcher.shortest_of_kernel(self.kernel.finish())
    }

    /// See [`Searcher::primitivity`].
    pub fn primitivity(&mut self) -> Primitivity<'_, T> {
        let word_len = self.kernel.word_len();
        self.searcher.primitivity_by_kernel(self.kernel.finish(), word_len)
    }

    /// See [`Searcher::all_shortest`].
    #[must_use]
    pub fn all_shortest(&mut self, limit: usize) -> AllShortest<T> {
        self.searcher.all_shortest_of_kernel(&self.kernel.finish(), limit)
    }

    /// How many letters the kernel would have if the word ended here.
    #[cfg(feature = "filter")]
    pub(crate) fn final_kernel_len(&self) -> usize {
        self.kernel.final_len()
    }

    /// Ends the word. Its kernel is the word itself unless it has a shorter cover.
    #[cfg(feature = "filter")]
    pub(crate) fn primitivity_with_kernel(&mut self) -> (Primitivity<'_, T>, Vec<T>) {
        let word_len = self.kernel.word_len();
        let kernel = self.kernel.finish();
        (self.searcher.primitivity_by_kernel(kernel.clone(), word_len), kernel)
    }
}
