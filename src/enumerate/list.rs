//! A depth-first walk over the s-primitive words.
//!
//! Every prefix of an s-primitive word is s-primitive, so the words form a tree.

use super::{Enumeration, PrimitiveWord};

/// A cursor over the words of an [`Enumeration`].
#[derive(Clone, Debug)]
pub struct Words {
    bounds: Enumeration,
    word: PrimitiveWord,
    /// For each length so far, from 0, the first letter that the word has not used.
    fresh: Vec<u8>,
    /// The letter to try next at the word's end; `None` once the list is over.
    next: Option<u8>,
    /// Whether the word itself is yet to be returned.
    is_due: bool,
}

impl Words {
    pub(super) fn new(bounds: Enumeration) -> Self {
        let prefix = bounds.prefix.clone();
        let mut words = Self {
            bounds,
            word: PrimitiveWord::new(usize::MAX),
            fresh: vec![b'a'],
            next: Some(b'a'),
            is_due: true,
        };
        if prefix.len() > words.bounds.max_length
            || !prefix.into_iter().all(|letter| words.push(letter))
        {
            words.next = None;
        }
        words
    }

    /// The next word, in lexicographic order.
    pub fn next_word(&mut self) -> Option<&[u8]> {
        loop {
            let letter = self.next?;
            let len = self.word.letters().len();
            if std::mem::take(&mut self.is_due) && len >= self.bounds.min_length {
                return Some(self.word.letters());
            }
            let is_allowed =
                letter <= self.fresh[len] && usize::from(letter - b'a') < self.bounds.letters;
            self.next = if is_allowed && len < self.bounds.max_length {
                self.is_due = self.push(letter);
                Some(if self.is_due { b'a' } else { letter + 1 })
            } else if len > self.bounds.prefix.len() {
                let last = self.word.letters()[len - 1];
                self.word.truncate(len - 1);
                self.fresh.pop();
                Some(last + 1)
            } else {
                None
            };
        }
    }

    fn push(&mut self, letter: u8) -> bool {
        let is_primitive = self.word.push(letter);
        if is_primitive {
            self.fresh.push(self.fresh[self.fresh.len() - 1].max(letter + 1));
        }
        is_primitive
    }
}

/// An iterator over the words of an [`Enumeration`]. It allocates each, which [`Words`] does not.
///
/// ```
/// let words: Vec<_> = scover::Enumeration::new(2)?.into_iter().collect();
/// assert_eq!(words, [&b"a"[..], b"ab", b"aba"]);
/// # Ok::<(), scover::EnumerationError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Iter(Words);

impl Iterator for Iter {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        self.0.next_word().map(<[u8]>::to_vec)
    }
}

impl std::iter::FusedIterator for Iter {}

impl IntoIterator for Words {
    type Item = Vec<u8>;
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        Iter(self)
    }
}

impl IntoIterator for Enumeration {
    type Item = Vec<u8>;
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        Iter(Words::new(self))
    }
}

impl IntoIterator for &Enumeration {
    type Item = Vec<u8>;
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        self.clone().into_iter()
    }
}
