//! A letter on each line: the file is a log of one case, in which a line is a row of one field.

use std::borrow::Cow;

use super::parse::Parser;
use super::row_records::RowRecords;
use crate::filter::input::lines::Piece;
use crate::filter::input::records::RecordWriter;
use crate::filter::input::row::Row;
use crate::filter::message::{Failure, RecordError};
use crate::filter::text::scan::is_all_space;

pub struct LetterLineParser<'a> {
    records: RowRecords<'a>,
    /// The start of a line that comes in pieces, up to one piece past the limit on a record.
    held: Vec<u8>,
}

impl<'a> LetterLineParser<'a> {
    pub fn new(records: RowRecords<'a>) -> Self {
        Self { records, held: Vec::new() }
    }
}

impl Parser for LetterLineParser<'_> {
    #[inline]
    fn piece(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<(), Failure> {
        let limit = out.options().max_record;
        let is_whole = piece.is_first && piece.is_last();
        if !is_whole && self.held.len() <= limit {
            self.held.extend_from_slice(piece.text());
        }
        if !piece.is_last() {
            return Ok(());
        }
        let text = if is_whole { piece.text() } else { &self.held };
        if text.len() > limit {
            self.records.reject(piece.line, out.too_long(), Some(Vec::new()), out);
        } else if !is_all_space(text) {
            self.records.read(&LineRow { line: piece.line, text, ending: piece.ending }, out);
        }
        self.held.clear();
        Ok(())
    }

    fn finish(&mut self, out: &mut RecordWriter) -> Result<(), Failure> {
        self.records.finish(out)
    }
}

struct LineRow<'a> {
    line: u64,
    text: &'a [u8],
    ending: &'a [u8],
}

impl Row for LineRow<'_> {
    fn line(&self) -> u64 {
        self.line
    }

    fn has(&self, field: usize) -> bool {
        field == 0
    }

    #[inline(always)]
    fn text(&self, _field: usize) -> Result<Cow<'_, [u8]>, RecordError> {
        Ok(self.text.into())
    }

    fn written(&self) -> (&[u8], &[u8]) {
        (self.text, self.ending)
    }
}
