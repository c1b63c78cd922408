//! JSON Lines, once their keys are decided: each line is a row whose fields are its keys, or paths of them.

use std::borrow::Cow;

use super::keys::JsonKeys;
use super::object;
use crate::filter::input::formats::parse::Parser;
use crate::filter::input::formats::row_records::RowRecords;
use crate::filter::input::lines::Piece;
use crate::filter::input::records::RecordWriter;
use crate::filter::input::row::Row;
use crate::filter::message::{Failure, RecordError, quoted};
use crate::filter::plan::RecordKind;
use crate::filter::text::scan::{is_all_space, trim};

pub struct JsonParser<'a> {
    keys: JsonKeys,
    records: RowRecords<'a>,
    /// The start of a line that comes in pieces, and the length of all that has come.
    held: Vec<u8>,
    len: usize,
}

impl<'a> JsonParser<'a> {
    pub fn new(keys: JsonKeys, records: RowRecords<'a>) -> Self {
        Self { keys, records, held: Vec::new(), len: 0 }
    }

    /// `text` is all of the line, unless that is too long.
    fn read_line(&mut self, text: &[u8], piece: Piece, out: &mut RecordWriter) {
        if is_all_space(text) {
            return;
        }
        let is_too_long = self.len > out.options().max_record;
        let fault = if is_too_long { Some(out.too_long()) } else { out.malformed(text) };
        let mut standard = None;
        let line = match fault {
            None => self.keys.values_in(text, &mut standard),
            Some(fault) => self.keys.without_values(fault),
        };
        let keys = &self.keys;
        let row =
            JsonRow { line: piece.line, text, ending: piece.ending, keys, values: line.values };
        match line.fault {
            None => self.records.read(&row, out),
            Some(fault) => {
                let case = self.records.case_fields().iter().map(|&it| row.salvage(it)).collect();
                self.records.reject(piece.line, fault, case, out);
            }
        }
    }
}

impl Parser for JsonParser<'_> {
    fn piece(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<(), Failure> {
        self.len = piece.len + if piece.is_first { 0 } else { self.len };
        if piece.is_first && piece.is_last() {
            self.read_line(
                &piece.text()[..piece.len.min(out.options().max_record.max(1))],
                piece,
                out,
            );
            return self.records.check();
        }
        let room = out.options().max_record.max(1) - self.held.len();
        self.held.extend_from_slice(&piece.text()[..piece.len.min(room)]);
        if piece.is_last() {
            let text = std::mem::take(&mut self.held);
            self.read_line(&text, piece, out);
        }
        self.records.check()
    }

    fn finish(&mut self, out: &mut RecordWriter) -> Result<(), Failure> {
        self.keys.check_awaited()?;
        self.records.finish(out)
    }
}

struct JsonRow<'a> {
    line: u64,
    text: &'a [u8],
    ending: &'a [u8],
    keys: &'a JsonKeys,
    /// For each of their paths, the text of its value.
    values: Vec<Option<Cow<'a, str>>>,
}

impl JsonRow<'_> {
    /// A field's text in a line that has a fault, even if it comes after that.
    fn salvage(&self, field: usize) -> Option<Vec<u8>> {
        let (_, key) = self.keys.path_of(field)?;
        let value = self.value(field).ok().or_else(|| object::salvage(self.text, key))?;
        Some(trim(&object::text_of(value).ok()?).to_vec())
    }

    fn value(&self, field: usize) -> Result<&str, RecordError> {
        let (index, path) =
            self.keys.path_of(field).ok_or(RecordError::LineLacksField { index: field })?;
        self.values[index].as_deref().ok_or_else(|| RecordError::LineLacksKey(quoted(path)))
    }
}

impl Row for JsonRow<'_> {
    fn line(&self) -> u64 {
        self.line
    }

    fn has(&self, field: usize) -> bool {
        self.keys.path_of(field).is_some_and(|(index, _)| self.values[index].is_some())
    }

    fn text(&self, field: usize) -> Result<Cow<'_, [u8]>, RecordError> {
        object::text_of(self.value(field)?)
    }

    fn word_kind(&self, field: usize) -> Result<RecordKind, RecordError> {
        match self.value(field)?.as_bytes() {
            [b'[', ..] => Ok(RecordKind::Lists),
            [b'{' | b'n', ..] => Err(RecordError::ValueIsNoWord),
            _ => Ok(RecordKind::Words),
        }
    }

    fn items(&self, field: usize) -> Result<Vec<Cow<'_, [u8]>>, RecordError> {
        object::items_of(self.value(field)?)
    }

    fn written(&self) -> (&[u8], &[u8]) {
        (self.text, self.ending)
    }
}
