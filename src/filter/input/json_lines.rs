//! JSON Lines, once their keys are decided: each line is a row whose fields are its top-level keys.

use std::borrow::Cow;

use super::guess::{Names, fold_name};
use super::json;
use super::line::Piece;
use super::parse::Parser;
use super::records::RecordWriter;
use super::row::Row;
use super::row_records::RowRecords;
use crate::filter::message::{Failure, Wording, quoted, wording};
use crate::filter::plan::RecordKind;
use crate::filter::text::scan::{is_all_space, trim};

pub(super) struct JsonParser<'a> {
    /// The fields that are read, each with its key in lower case.
    keys: Vec<(usize, String)>,
    records: RowRecords<'a>,
    /// The start of a line that comes in pieces, and the length of all that has come.
    held: Vec<u8>,
    len: usize,
}

impl<'a> JsonParser<'a> {
    pub(super) fn new(names: &Names, fields: &[usize], records: RowRecords<'a>) -> Self {
        let key = |&field: &usize| Some((field, names.folded().get(field)?.clone()));
        Self { keys: fields.iter().filter_map(key).collect(), records, held: Vec::new(), len: 0 }
    }

    /// `text` is all of the line, unless that is too long.
    fn read_line(&mut self, text: &[u8], piece: Piece, out: &mut RecordWriter) {
        if is_all_space(text) {
            return;
        }
        let mut values = vec![None; self.keys.len()];
        let mut repeated = None;
        let result = match out.malformed(text) {
            _ if self.len > out.options().max_record => Err(out.too_long()),
            Some(cause) => Err(cause),
            None => json::read_object(text, |key, value| {
                let is_key = |name: &str| match key.is_ascii() {
                    true => key.trim_ascii().eq_ignore_ascii_case(name.as_bytes()),
                    false => fold_name(key) == name,
                };
                if let Some(at) = self.keys.iter().position(|(_, name)| is_key(name)) {
                    repeated = repeated.or(values[at].and(Some(at)));
                    values[at].get_or_insert(value);
                }
            }),
        };
        if let Some(at) = repeated {
            out.note(wording![
                "a line has the key ",
                quoted(&self.keys[at].1),
                " twice, and the first is taken"
            ]);
        }
        let row =
            JsonRow { line: piece.line, text, ending: piece.ending, keys: &self.keys, values };
        let Err(cause) = result else { return self.records.read(&row, out) };
        let value = |&field: &usize| {
            let key = &self.keys.iter().find(|key| key.0 == field)?.1;
            let value = row.value(field).ok().or_else(|| json::salvage(text, key))?;
            Some(trim(&json::text_of(value).ok()?).to_vec())
        };
        let case = self.records.case_fields().iter().map(value).collect();
        self.records.reject(piece.line, cause, case, out);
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
        self.records.finish(out)
    }
}

struct JsonRow<'a> {
    line: u64,
    text: &'a [u8],
    ending: &'a [u8],
    keys: &'a [(usize, String)],
    /// For each of `keys`, the text of its value.
    values: Vec<Option<&'a str>>,
}

impl<'a> JsonRow<'a> {
    fn value(&self, field: usize) -> Result<&'a str, Wording> {
        match self.keys.iter().position(|key| key.0 == field) {
            Some(at) => self.values[at]
                .ok_or_else(|| wording!["the line has no key ", quoted(&self.keys[at].1)]),
            None => Err(wording!["the line has no field ", field + 1]),
        }
    }
}

impl Row for JsonRow<'_> {
    fn line(&self) -> u64 {
        self.line
    }

    fn has(&self, field: usize) -> bool {
        self.keys.iter().zip(&self.values).any(|(key, value)| key.0 == field && value.is_some())
    }

    fn text(&self, field: usize) -> Result<Cow<'_, [u8]>, Wording> {
        json::text_of(self.value(field)?)
    }

    fn word_kind(&self, field: usize) -> Result<RecordKind, Wording> {
        match self.value(field)?.as_bytes() {
            [b'[', ..] => Ok(RecordKind::Lists),
            [b'{' | b'n', ..] => {
                Err("a word must be a string or an array, and this is an object or null".into())
            }
            _ => Ok(RecordKind::Words),
        }
    }

    fn items(&self, field: usize) -> Result<Vec<Cow<'_, [u8]>>, Wording> {
        json::items_of(self.value(field)?)
    }

    fn written(&self) -> (&[u8], &[u8]) {
        (self.text, self.ending)
    }
}
