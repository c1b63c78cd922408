//! Columns that own their cells, for a program that wants values and not text.

use std::ops::Range;

use crate::filter::text::scan;

/// Many strings in one buffer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Strings {
    pub(in crate::filter) bytes: Vec<u8>,
    pub(in crate::filter) ends: Vec<usize>,
}

impl Strings {
    /// Has room for so many `strings`, of so many `bytes` in all.
    #[must_use]
    pub fn with_capacity(strings: usize, bytes: usize) -> Self {
        Self { bytes: Vec::with_capacity(bytes), ends: Vec::with_capacity(strings) }
    }

    /// Appends the first `len` bytes of `padded`. That is quickest if it has at least 16 and `len` no more.
    #[inline(always)]
    pub fn push_padded(&mut self, padded: &[u8], len: usize) {
        scan::append::<16>(&mut self.bytes, padded, len);
        self.ends.push(self.bytes.len());
    }

    /// Appends one.
    #[inline]
    pub fn push(&mut self, string: &[u8]) {
        self.bytes.extend_from_slice(string);
        self.ends.push(self.bytes.len());
    }

    /// Appends all of `more`.
    pub fn append(&mut self, more: &Self) {
        self.ends.extend(more.ends.iter().map(|end| self.bytes.len() + end));
        self.bytes.extend_from_slice(&more.bytes);
    }

    /// The [`bytes`](Self::bytes) and the [`ends`](Self::ends).
    #[must_use]
    pub fn into_parts(self) -> (Vec<u8>, Vec<usize>) {
        (self.bytes, self.ends)
    }

    /// All of them, one after another.
    #[must_use]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Where each ends in [`bytes`](Self::bytes).
    #[must_use]
    pub fn ends(&self) -> &[usize] {
        &self.ends
    }

    #[inline(always)]
    pub(in crate::filter) fn span(&self, index: usize) -> Range<usize> {
        index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]
    }

    #[inline(always)]
    pub(in crate::filter) fn get(&self, index: usize) -> &[u8] {
        &self.bytes[self.span(index)]
    }
}

impl<T: AsRef<[u8]>> FromIterator<T> for Strings {
    fn from_iter<I: IntoIterator<Item = T>>(strings: I) -> Self {
        let strings = strings.into_iter();
        let mut all = Self::default();
        all.ends.reserve(strings.size_hint().0);
        strings.for_each(|string| all.push(string.as_ref()));
        all
    }
}

/// Some rows, by column.
pub type NamedValues = Vec<(std::borrow::Cow<'static, str>, Values)>;

/// Some rows of one column. A list of lists is given as all their items, and the index where each
/// list ends.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Values {
    /// Whole numbers.
    Numbers(Vec<u64>),
    /// Whole numbers of any size, in decimal; empty if unknown.
    Counts(Strings),
    /// Shares, rounded down to six decimals.
    Fractions(Vec<f64>),
    /// True, false or unknown.
    Truths(Vec<Option<bool>>),
    /// Names, which need not be UTF-8.
    Texts(Strings),
    /// Words, as they are printed.
    Words(Strings),
    /// Words whose letters are list items.
    Lists(Strings, Vec<usize>),
    /// Lists of numbers.
    NumberLists(Vec<usize>, Vec<usize>),
    /// Lists of ranges, each with its first and its last position.
    Ranges(Vec<(usize, usize)>, Vec<usize>),
}

impl Values {
    /// Roughly the memory that they take.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Numbers(cells) => 8 * cells.len(),
            Self::Fractions(cells) => 8 * cells.len(),
            Self::Truths(cells) => cells.len(),
            Self::Counts(cells)
            | Self::Texts(cells)
            | Self::Words(cells)
            | Self::Lists(cells, _) => cells.bytes.len() + 8 * cells.ends.len(),
            Self::NumberLists(items, _) => 8 * items.len(),
            Self::Ranges(items, _) => 16 * items.len(),
        }
    }
}
