//! The error for an enumeration that cannot be made.

use std::fmt;

use super::Enumeration;

/// Why an [`Enumeration`] cannot be made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EnumerationError {
    /// More than [`Enumeration::MAX_LETTERS`] letters.
    TooManyLetters,
    /// A length over [`Enumeration::MAX_LENGTH`].
    TooLong,
    /// The prefix has more distinct letters than the enumeration's, which are this many.
    PrefixHasTooManyLetters(usize),
    /// The prefix's letters do not first appear in the order `a`, `b`, `c`… This is how it is
    /// spelled when they do.
    PrefixNotCanonical(String),
}

impl fmt::Display for EnumerationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooManyLetters => write!(f, "the limit is {} letters", Enumeration::MAX_LETTERS),
            Self::TooLong => write!(f, "the limit is a length of {}", Enumeration::MAX_LENGTH),
            Self::PrefixHasTooManyLetters(letters) => {
                write!(f, "the prefix has more than {letters} distinct letters")
            }
            Self::PrefixNotCanonical(spelling) => {
                write!(f, "letters must first appear in the order a, b, c...: write {spelling}")
            }
        }
    }
}

impl std::error::Error for EnumerationError {}
