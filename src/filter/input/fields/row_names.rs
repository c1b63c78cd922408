//! Whether each row starts with a name that the header has no field for, as R writes.
//!
//! It does if the first rows all have one field more than the header, and their first fields all differ:
//! `word,n` above `1,abab,7`. But a delimiter after the last field makes a row one wider too, so if the
//! last field is always empty, only the numbers 1, 2, 3… in the place of the word count as names.

use foldhash::HashSet;

use super::names::Names;
use super::sample_rows::{HEADER_ROWS, SampleRow};
use crate::filter::message::LayoutNote;
use crate::filter::plan::{Field, Query, ReadOptions};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RowNames {
    Absent,
    /// They are taken to be absent.
    Possible,
    Present,
}

impl RowNames {
    pub(super) fn of(
        header: &Names,
        data: &[&SampleRow],
        options: &ReadOptions,
        query: &Query,
    ) -> Self {
        let width = header.len();
        let first = &data[..data.len().min(HEADER_ROWS)];
        let are_wider = !first.is_empty() && first.iter().all(|row| row.cells.len() == width + 1);
        if width == 0 || !are_wider || !start_differently(data) {
            return Self::Absent;
        }
        let numbers: Option<Vec<u64>> =
            first.iter().map(|row| row.cells.folded()[0].parse().ok()).collect();
        if first.iter().any(|row| !row.cells.folded()[width].is_empty()) {
            return if numbers.is_some() || width > 1 { Self::Present } else { Self::Absent };
        }
        let Some(numbers) = numbers else { return Self::Absent };
        let are_counted = numbers.into_iter().eq(1..=first.len() as u64);
        if are_counted && starts_with_word(header, options) && !query.letters.are_separated() {
            Self::Present
        } else if header.are_of_log(options) {
            Self::Absent
        } else {
            Self::Possible
        }
    }

    pub(super) fn note(self) -> Option<LayoutNote> {
        match self {
            Self::Absent => None,
            Self::Possible => Some(LayoutNote::PossibleRowNames),
            Self::Present => Some(LayoutNote::RowNames),
        }
    }
}

fn start_differently(rows: &[&SampleRow]) -> bool {
    let mut seen = HashSet::default();
    rows.iter().filter_map(|row| row.cells.written().first()).all(|name| seen.insert(name))
}

fn starts_with_word(header: &Names, options: &ReadOptions) -> bool {
    let word = match &options.table.word {
        Some(Field::Name(name)) => name,
        _ => "word",
    };
    header.position(word) == Some(0)
}
