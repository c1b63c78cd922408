//! Runs a reader on bytes in memory, for the tests and the fuzz targets.

use std::io::{self, Read};

use super::files::{Input, Reader};
use super::format::InputFormat;
use crate::Cancellation;
use crate::filter::data::{Batch, Marker, Portion, SharedTexts};
use crate::filter::message::Severity;
use crate::filter::plan::{LetterKind, Queries, Query, ReadOptions, RecordKind};

/// What a reader has yielded, leaving out notes.
#[derive(Debug, PartialEq, Eq)]
pub enum Entry {
    Record {
        line: u64,
        id: Vec<u8>,
        word: Vec<u8>,
        candidate: Option<Vec<u8>>,
        written: Option<Vec<u8>>,
    },
    /// With its line.
    Bad(u64),
    Failure,
}

pub struct Setup {
    pub format: InputFormat,
    pub options: ReadOptions,
    pub query: Query,
}

/// Gives at most `step` bytes at a time, like a slow pipe.
struct Trickle {
    bytes: io::Cursor<Vec<u8>>,
    step: usize,
}

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.step);
        self.bytes.read(&mut buffer[..len])
    }
}

impl Setup {
    pub fn new(format: InputFormat) -> Self {
        Self { format, options: ReadOptions::default(), query: Query::default() }
    }

    /// Reads `bytes` with buffers of `step` bytes. A word that comes in pieces is put together.
    pub fn entries(&self, bytes: &[u8], step: usize) -> Vec<Entry> {
        let queries = Queries::new(|kind| {
            let mut query = self.query.clone();
            query.letters.is_spmf = kind == RecordKind::Itemsets;
            if matches!(kind, RecordKind::Cases | RecordKind::Lists) {
                query.letters.kind = LetterKind::List;
                query.letters.separator = b",".into();
            }
            Ok(query)
        });
        let bytes = bytes.to_vec();
        let open =
            move || Ok(Box::new(Trickle { bytes: io::Cursor::new(bytes.clone()), step }) as _);
        let mut input = Input::reader("f", open).piped(false);
        input.set_format(self.format);
        let mut entries = Vec::new();
        let mut pieces = Vec::new();
        let mut reader = Reader::new(&self.options, &queries, Cancellation::new());
        reader.set_read_size(step);
        reader.read(&input, &mut |batch| collect(&batch, &mut pieces, &mut entries));
        entries
    }
}

fn collect(batch: &Batch, pieces: &mut Vec<u8>, entries: &mut Vec<Entry>) {
    for record in 0..=batch.len() {
        for (_, marker) in batch.markers.iter().filter(|marker| marker.0 == record) {
            let Marker::Message(message) = marker else { continue };
            entries.extend(match message.severity() {
                Severity::BadRecord => {
                    Some(Entry::Bad(message.line().expect("a bad record has a line")))
                }
                Severity::Failure => Some(Entry::Failure),
                _ => None,
            });
        }
        let text =
            |texts: &SharedTexts| Some(texts.bytes[texts.spans.get(record)?.clone()].to_vec());
        let Some(piece) = text(&batch.words) else { break };
        pieces.extend(piece);
        if batch.portion != Portion::Piece {
            entries.push(Entry::Record {
                line: batch.lines.of(record),
                id: text(&batch.ids).unwrap_or_default(),
                word: std::mem::take(pieces),
                candidate: text(&batch.candidates),
                written: text(&batch.written),
            });
        }
    }
    if batch.portion != Portion::Piece {
        pieces.clear();
    }
}
