//! Which later rows are a table's header again, or the titles above it, as in files that were joined.
//!
//! A row is the header again if it has all the same names, whatever their capitals. A row like one above
//! the header, such as `Export of May`, is a title only if the header follows it.

use std::borrow::Cow;

use super::rows::TableRow;
use crate::filter::input::layout::{TableHeader, fold_name};
use crate::filter::input::row::Row;

impl TableHeader {
    pub(super) fn is_repeated_by(&self, row: &TableRow) -> bool {
        let is_name = |(field, name): (Cow<[u8]>, &String)| match field.is_ascii() {
            true => field.trim_ascii().eq_ignore_ascii_case(name.as_bytes()),
            false => fold_name(&field) == *name,
        };
        row.width() == self.names.len() && row.fields().zip(self.names.folded()).all(is_name)
    }

    /// Whether `row` is like one above the header. It is a title only if the header follows it.
    pub(super) fn has_title_like(&self, row: &TableRow) -> bool {
        let is_comment = |text: &[u8]| text.starts_with(b"#") && row.width() < self.names.len();
        let text = row.whole();
        self.titles.iter().any(|title| title == text || is_comment(title) && is_comment(text))
    }

    /// `None` if it has just one field, so that a word could be mistaken for it.
    pub fn repeat_filter(&self) -> Option<RepeatFilter> {
        let name = self.names.folded().last().filter(|_| self.names.len() > 1)?;
        Some(RepeatFilter {
            last: self.names.len() - 1,
            len: name.len(),
            initial: name.bytes().next().unwrap_or(0),
            title_lens: self.titles.iter().fold(0, |lens, title| lens | 1 << (title.len() % 64)),
        })
    }
}

/// Tells nearly every row from the header and its titles without a branch that could be mispredicted.
pub struct RepeatFilter {
    /// The header's last field: its index, its length, and its first byte in lower case.
    last: usize,
    len: usize,
    initial: u8,
    /// Bit `n` says that a title has the length `n`, modulo 64.
    title_lens: u64,
}

impl RepeatFilter {
    #[inline(always)]
    pub(super) fn rules_out(&self, row: &TableRow) -> bool {
        let Some((last, len)) = row.padded(self.last) else { return false };
        let initial = last.first().map_or(0, u8::to_ascii_lowercase);
        let differs = (len < self.len) | (initial.is_ascii_graphic() & (initial != self.initial));
        differs & (self.title_lens >> (row.whole().len() % 64) & 1 == 0)
    }
}
