//! JSON Lines, once their keys are decided: each line is a row whose fields are its keys, or paths of them.

use std::borrow::Cow;

use super::guess::{Names, Roles};
use super::json::{self, BestMember};
use super::line::Piece;
use super::parse::Parser;
use super::records::RecordWriter;
use super::row::Row;
use super::row_records::RowRecords;
use crate::filter::message::{Failure, ReadNote, RecordError, quoted};
use crate::filter::plan::{Query, ReadOptions, RecordKind};
use crate::filter::text::scan::{is_all_space, trim};

pub(super) struct JsonParser<'a> {
    keys: JsonKeys,
    records: RowRecords<'a>,
    /// The start of a line that comes in pieces, and the length of all that has come.
    held: Vec<u8>,
    len: usize,
}

/// The fields that are read, each with its path as an option spells it, or else in lower case.
pub(super) struct JsonKeys(Vec<(usize, String)>);

/// The field of a key `candidate` that the sample did not have.
const LATE_CANDIDATE: usize = usize::MAX;

impl JsonKeys {
    pub(super) fn new(names: &Names, roles: &Roles, options: &ReadOptions, query: &Query) -> Self {
        let given = options.field_names();
        let key = |field: usize| {
            let folded = names.folded().get(field)?;
            Some((
                field,
                given.iter().find(|name| name.to_lowercase() == *folded).unwrap_or(folded).clone(),
            ))
        };
        let lacks_candidate = query.takes_candidates_from_records()
            && matches!(roles, Roles::Words(fields) if fields.candidate.is_none());
        let late = lacks_candidate.then(|| (LATE_CANDIDATE, "candidate".to_owned()));
        Self(roles.fields().into_iter().filter_map(key).chain(late).collect())
    }

    /// `standard` is room for the line without its NaNs.
    fn values_in<'t>(&self, line: &'t [u8], standard: &'t mut Option<Vec<u8>>) -> LineValues<'t> {
        let mut found = vec![BestMember::default(); self.0.len()];
        let mut repeated = None;
        let result = json::allowing_nans(line, standard, |line| {
            found.fill(BestMember::default());
            json::read_object(line, |key, value| {
                for (at, ((_, path), best)) in self.0.iter().zip(&mut found).enumerate() {
                    if best.offer(key, value, path) {
                        repeated = Some(at);
                    }
                }
            })
        });
        let values = found.iter().zip(&self.0).map(|(best, (_, path))| best.follow(path)).collect();
        LineValues { values, repeated, fault: result.err() }
    }

    fn notes_on(&self, line: &LineValues) -> impl Iterator<Item = ReadNote> {
        let has_late_candidate = self.0.last().is_some_and(|&(field, _)| field == LATE_CANDIDATE)
            && line.values[self.0.len() - 1].is_some();
        let repeated = line.repeated.map(|at| ReadNote::RepeatedKey(quoted(&self.0[at].1)));
        has_late_candidate.then_some(ReadNote::LateCandidateKey).into_iter().chain(repeated)
    }
}

/// What a line has for the keys, up to its first fault.
struct LineValues<'a> {
    /// For each key, the text of its value.
    values: Vec<Option<Cow<'a, str>>>,
    /// The index of a key that the line has twice.
    repeated: Option<usize>,
    fault: Option<RecordError>,
}

impl<'a> JsonParser<'a> {
    pub(super) fn new(keys: JsonKeys, records: RowRecords<'a>) -> Self {
        Self { keys, records, held: Vec::new(), len: 0 }
    }

    /// `text` is all of the line, unless that is too long.
    fn read_line(&mut self, text: &[u8], piece: Piece, out: &mut RecordWriter) {
        if is_all_space(text) {
            return;
        }
        let keys = &self.keys.0;
        let is_too_long = self.len > out.options().max_record;
        let fault = if is_too_long { Some(out.too_long()) } else { out.malformed(text) };
        let mut standard = None;
        let line = match fault {
            None => self.keys.values_in(text, &mut standard),
            Some(_) => LineValues { values: vec![None; keys.len()], repeated: None, fault },
        };
        self.keys.notes_on(&line).for_each(|note| out.note(note));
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
        self.records.finish(out)
    }
}

struct JsonRow<'a> {
    line: u64,
    text: &'a [u8],
    ending: &'a [u8],
    keys: &'a [(usize, String)],
    /// For each of `keys`, the text of its value.
    values: Vec<Option<Cow<'a, str>>>,
}

impl JsonRow<'_> {
    /// A field's text in a line that has a fault, even if it comes after that.
    fn salvage(&self, field: usize) -> Option<Vec<u8>> {
        let (_, key) = self.keys.iter().find(|key| key.0 == field)?;
        let value = self.value(field).ok().or_else(|| json::salvage(self.text, key))?;
        Some(trim(&json::text_of(value).ok()?).to_vec())
    }

    fn value(&self, field: usize) -> Result<&str, RecordError> {
        match self.keys.iter().position(|key| key.0 == field) {
            Some(at) => self.values[at]
                .as_deref()
                .ok_or_else(|| RecordError::LineLacksKey(quoted(&self.keys[at].1))),
            None => Err(RecordError::LineLacksField { index: field }),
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

    fn text(&self, field: usize) -> Result<Cow<'_, [u8]>, RecordError> {
        json::text_of(self.value(field)?)
    }

    fn word_kind(&self, field: usize) -> Result<RecordKind, RecordError> {
        match self.value(field)?.as_bytes() {
            [b'[', ..] => Ok(RecordKind::Lists),
            [b'{' | b'n', ..] => Err(RecordError::ValueIsNoWord),
            _ => Ok(RecordKind::Words),
        }
    }

    fn items(&self, field: usize) -> Result<Vec<Cow<'_, [u8]>>, RecordError> {
        json::items_of(self.value(field)?)
    }

    fn written(&self) -> (&[u8], &[u8]) {
        (self.text, self.ending)
    }
}
