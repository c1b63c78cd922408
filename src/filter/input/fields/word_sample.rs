//! A file's first words, and how to ask what holds of them.
//!
//! A sign counts if *any* word has it where it can hardly be meant, as a NUL byte, and otherwise only if
//! *most* words have it: one line `a,b` among a hundred words does not make them lists.

use crate::filter::text::scan::is_space;

/// How much of each end of a long word is kept.
pub(super) const WORD_END: usize = 512;

/// Words that are not empty.
pub(super) struct WordSample<'a>(pub(super) Vec<&'a [u8]>);

impl WordSample<'_> {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn any(&self, test: impl Fn(&[u8]) -> bool) -> bool {
        self.0.iter().any(|word| test(word))
    }

    pub(super) fn count(&self, test: impl Fn(&[u8]) -> bool) -> usize {
        self.0.iter().filter(|word| test(word)).count()
    }

    /// Whether more than half pass.
    pub(super) fn most(&self, test: impl Fn(&[u8]) -> bool) -> bool {
        2 * self.count(test) > self.len()
    }
}

pub(super) fn tokens(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    text.split(|&byte| is_space(byte)).filter(|token| !token.is_empty())
}
