//! Records, stored by column. Every reader yields these, whatever its format.

use std::ops::Range;
use std::sync::Arc;

use super::answer::Heading;
use crate::WordList;

use crate::filter::message::{Message, RecordError};
use crate::filter::plan::Query;
use crate::filter::text::{Packed, Span};

/// Consecutive records of one file.
///
/// `words` has an entry for each record. So have `ids` and `candidates` if the file has such things,
/// `written` if the query prints records, and `kept` if fields go with them; otherwise these have none.
pub struct Batch<'p> {
    pub file: &'p [u8],
    pub query: &'p Query,
    pub portion: Portion,
    pub lines: LineNumbers,
    pub ids: SharedTexts,
    pub words: SharedTexts,
    pub candidates: SharedTexts,
    /// Each whole record with its line end.
    pub written: SharedTexts,
    /// Each record's entries, as `kept.rs` has them, and the names of their fields.
    pub kept: SharedTexts,
    pub kept_names: Arc<[String]>,
    /// Each with the number of records that come before it, in that order.
    pub markers: Vec<(usize, Marker)>,
}

impl Batch<'_> {
    pub fn len(&self) -> usize {
        self.words.spans.len()
    }

    pub fn heading(&self) -> Heading<'_> {
        Heading { columns: &self.query.columns, kept: &self.kept_names }
    }

    pub fn has_candidates(&self) -> bool {
        !self.candidates.spans.is_empty()
    }

    pub fn bad_record(&self, record: usize, error: RecordError) -> Message {
        Message::bad_record(self.file, self.lines.of(record), error)
    }
}

/// A word too long to hold is sent as consecutive batches of one record, each with a piece of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Portion {
    WholeRecords,
    Piece,
    /// Has no record if the reader has found the word's record bad.
    LastPiece,
}

/// What falls between records.
#[derive(Clone, Debug)]
pub enum Marker {
    /// The place for the columns' names.
    Heading,
    /// Text that printed records need around them, such as a table's header. The closing is printed
    /// when the run ends, however it ends.
    Envelope {
        opening: Vec<u8>,
        closing: Vec<u8>,
    },
    Message(Message),
}

/// Texts in a buffer that other columns, and the reader, may hold too.
#[derive(Default)]
pub struct SharedTexts {
    pub bytes: Arc<Vec<u8>>,
    /// In increasing order, without overlap.
    pub spans: Vec<Span>,
}

impl SharedTexts {
    #[inline]
    pub fn list(&self, records: Range<usize>) -> WordList<'_, u8> {
        WordList::new(&self.bytes, &self.spans[records])
    }

    pub fn all(&self) -> WordList<'_, u8> {
        self.list(0..self.spans.len())
    }

    /// From the first text's start to the last one's end.
    pub fn text(&self) -> &[u8] {
        let ends = self.spans.first().zip(self.spans.last());
        ends.map_or(&[], |(first, last)| &self.bytes[first.start..last.end])
    }
}

impl From<Packed<u8>> for SharedTexts {
    fn from(texts: Packed<u8>) -> Self {
        Self { bytes: Arc::new(texts.items), spans: texts.spans }
    }
}

/// The line where each record starts, stored only where that is not the line after the last one's.
#[derive(Default)]
pub struct LineNumbers(Vec<(usize, u64)>);

impl LineNumbers {
    /// Records must be set in increasing order, starting with 0.
    #[inline]
    pub fn set(&mut self, record: usize, line: u64) {
        if self.0.last().is_none_or(|&(first, start)| start + (record - first) as u64 != line) {
            self.0.push((record, line));
        }
    }

    pub fn of(&self, record: usize) -> u64 {
        let (first, line) = self.0[self.0.partition_point(|&(first, _)| first <= record) - 1];
        line + (record - first) as u64
    }
}
