//! Listing the s-primitive words, and hunting for long ones.

mod error;
mod hunt;
mod list;

use std::ops::RangeInclusive;

use crate::effort::Effort;
pub use error::EnumerationError;
pub use hunt::Hunt;
pub use list::{Iter, Words};

/// A word that stays s-primitive as it grows, with nothing overlooked.
type PrimitiveWord = crate::search::Prefix<u8, u128>;

/// The s-primitive words on some letters, up to renaming: letters first appear in the order
/// `a`, `b`, `c`…
///
/// ```
/// use scover::Enumeration;
///
/// let ternary = Enumeration::new(3)?;
/// assert_eq!(ternary.tally(), [0, 1, 1, 2, 3, 5, 6, 5, 2]);
///
/// let mut longest = ternary.min_length(8)?.words();
/// assert_eq!(longest.next_word(), Some(&b"abcabacb"[..]));
/// assert_eq!(longest.next_word(), Some(&b"abcacbac"[..]));
/// assert_eq!(longest.next_word(), None);
/// # Ok::<(), scover::EnumerationError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enumeration {
    letters: usize,
    min_length: usize,
    max_length: usize,
    prefix: Vec<u8>,
}

impl Enumeration {
    /// The largest alphabet.
    pub const MAX_LETTERS: usize = 26;
    /// The greatest length; no longer word is listed.
    pub const MAX_LENGTH: usize = 128;

    /// The nonempty s-primitive words on at most `letters` letters.
    ///
    /// # Errors
    ///
    /// If `letters` is more than [`MAX_LETTERS`](Self::MAX_LETTERS).
    pub fn new(letters: usize) -> Result<Self, EnumerationError> {
        if letters > Self::MAX_LETTERS {
            return Err(EnumerationError::TooManyLetters);
        }
        Ok(Self { letters, min_length: 1, max_length: Self::MAX_LENGTH, prefix: Vec::new() })
    }

    /// Leaves out the shorter words.
    ///
    /// # Errors
    ///
    /// If `length` is more than [`MAX_LENGTH`](Self::MAX_LENGTH).
    pub fn min_length(self, length: usize) -> Result<Self, EnumerationError> {
        Ok(Self { min_length: supported(length)?.max(1), ..self })
    }

    /// Leaves out the longer words.
    ///
    /// # Errors
    ///
    /// If `length` is more than [`MAX_LENGTH`](Self::MAX_LENGTH).
    pub fn max_length(self, length: usize) -> Result<Self, EnumerationError> {
        Ok(Self { max_length: supported(length)?, ..self })
    }

    /// Keeps the words that start with `prefix`, itself included: none if it is not s-primitive.
    ///
    /// ```
    /// use scover::{Enumeration, EnumerationError};
    ///
    /// assert_eq!(Enumeration::new(3)?.prefix(b"abab")?.words().next_word(), None);
    /// let error = Enumeration::new(3)?.prefix(b"cbc").unwrap_err();
    /// assert_eq!(error, EnumerationError::PrefixNotCanonical("aba".into()));
    /// # Ok::<(), EnumerationError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `prefix` is longer than [`MAX_LENGTH`](Self::MAX_LENGTH), has too many distinct letters, or
    /// does not have them first appear in the order `a`, `b`, `c`…
    pub fn prefix(self, prefix: &[u8]) -> Result<Self, EnumerationError> {
        supported(prefix.len())?;
        let spelling = canonical(prefix.iter().copied());
        if letters_of(&spelling) > self.letters {
            Err(EnumerationError::PrefixHasTooManyLetters(self.letters))
        } else if spelling != prefix {
            Err(EnumerationError::PrefixNotCanonical(
                spelling.into_iter().map(char::from).collect(),
            ))
        } else {
            Ok(Self { prefix: spelling, ..self })
        }
    }

    /// The most distinct letters that a word may have.
    #[must_use]
    pub fn letters(&self) -> usize {
        self.letters
    }

    /// The lengths that a word may have.
    #[must_use]
    pub fn lengths(&self) -> RangeInclusive<usize> {
        self.min_length..=self.max_length
    }

    /// The [`prefix`](Self::prefix) that every word has.
    #[must_use]
    pub fn common_prefix(&self) -> &[u8] {
        &self.prefix
    }

    /// The words in lexicographic order, in constant memory.
    #[must_use]
    pub fn words(&self) -> Words {
        Words::new(self.clone())
    }

    /// How many words there are of each length, from 0 to the greatest that has any.
    #[must_use]
    pub fn tally(&self) -> Vec<u64> {
        let mut tally = Vec::new();
        let mut words = self.words();
        while let Some(word) = words.next_word() {
            tally.resize(tally.len().max(word.len() + 1), 0);
            tally[word.len()] += 1;
        }
        tally
    }

    /// Looks for long words where the whole list is out of reach. The prefix is a word to start
    /// from, which the hunt may alter at both ends. The same seed and effort give the same words.
    ///
    /// ```
    /// use scover::{Effort, Enumeration};
    ///
    /// let longest = Enumeration::new(4)?.hunt(1, Effort::steps(80_000_000)).last().unwrap();
    /// assert_eq!(longest.len(), 19);
    /// # Ok::<(), scover::EnumerationError>(())
    /// ```
    #[must_use]
    pub fn hunt(&self, seed: u64, effort: Effort) -> Hunt {
        Hunt::new(self.clone(), seed, effort)
    }
}

fn supported(length: usize) -> Result<usize, EnumerationError> {
    if length <= Enumeration::MAX_LENGTH { Ok(length) } else { Err(EnumerationError::TooLong) }
}

/// Renames at most 128 letters so that they first appear in the order `a`, `b`, `c`…
fn canonical(word: impl Iterator<Item = u8>) -> Vec<u8> {
    let mut names = [0; 256];
    let mut next = b'a';
    let mut name = |letter: u8| {
        let name = &mut names[usize::from(letter)];
        if *name == 0 {
            *name = next;
            next += 1;
        }
        *name
    };
    word.map(&mut name).collect()
}

/// How many letters a canonical word has.
fn letters_of(word: &[u8]) -> usize {
    word.iter().max().map_or(0, |&last| usize::from(last - b'a') + 1)
}
