//! Many words that lie in one slice of letters.

use std::ops::Range;

/// Words given as ranges of one slice, such as the lines or fields of a read buffer.
///
/// Working on a whole list at once saves the set-up for each word, and lets vector instructions
/// read a short word where it lies.
///
/// ```
/// let words = scover::WordList::new(b"tenet ten", &[0..5, 6..9]);
/// assert_eq!((words.len(), words.get(1)), (2, &b"ten"[..]));
/// ```
#[derive(Debug)]
pub struct WordList<'a, T> {
    pub(crate) letters: &'a [T],
    pub(crate) spans: &'a [Range<usize>],
}

impl<T> Clone for WordList<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for WordList<'_, T> {}

impl<'a, T> WordList<'a, T> {
    /// The words `letters[span]`, for each of `spans`. They may overlap and leave gaps.
    #[must_use]
    pub fn new(letters: &'a [T], spans: &'a [Range<usize>]) -> Self {
        Self { letters, spans }
    }

    /// The slice that the words lie in.
    #[must_use]
    pub fn letters(&self) -> &'a [T] {
        self.letters
    }

    /// Where each word lies.
    #[must_use]
    pub fn spans(&self) -> &'a [Range<usize>] {
        self.spans
    }

    /// The number of words.
    #[must_use]
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Whether there are no words.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    /// The word at `index`.
    ///
    /// # Panics
    ///
    /// If there is no such word, or its span is not within the letters.
    #[must_use]
    #[inline]
    pub fn get(&self, index: usize) -> &'a [T] {
        &self.letters[self.spans[index].clone()]
    }

    /// The words in order.
    ///
    /// # Panics
    ///
    /// The iterator panics at a span that is not within the letters.
    #[must_use]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &'a [T]> + use<'a, T> {
        let letters = self.letters;
        self.spans.iter().map(move |span| &letters[span.clone()])
    }
}
