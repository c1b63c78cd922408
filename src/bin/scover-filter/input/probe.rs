//! Runs a reader on bytes in memory, for the tests and the fuzz targets.

use std::io::{self, Read};

use super::files::{Input, Reader};
use super::format::Format;
use crate::data::{Batch, Message, Portion, Remark, SharedTexts};
use crate::plan::{LetterKind, Question, Questions, Reading, RecordKind};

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
    pub format: Format,
    pub reading: Reading,
    pub question: Question,
}

/// Gives at most `step` bytes at a time, like a slow pipe.
struct Trickle<'a> {
    bytes: &'a [u8],
    step: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.step);
        self.bytes.read(&mut buffer[..len])
    }
}

impl Setup {
    pub fn new(format: Format) -> Self {
        Self { format, reading: Reading::default(), question: Question::default() }
    }

    /// Reads `bytes` with buffers of `step` bytes. A word that comes in pieces is put together.
    pub fn entries(&self, bytes: &[u8], step: usize) -> Vec<Entry> {
        let questions = Questions::new(|kind| {
            let mut question = self.question.clone();
            question.letters.is_spmf = kind == RecordKind::Itemsets;
            if kind == RecordKind::Cases {
                (question.letters.kind, question.letters.separator) =
                    (LetterKind::List, b",".into());
            }
            Ok(question)
        });
        let input = Input { path: "f".into(), format: self.format };
        let (mut entries, mut pieces) = (Vec::new(), Vec::new());
        let mut reader = Reader::with_read_size(&self.reading, &questions, step);
        let file = Ok(Trickle { bytes, step });
        reader.read(&input, file, true, &mut |batch| collect(&batch, &mut pieces, &mut entries));
        entries
    }
}

fn collect(batch: &Batch, pieces: &mut Vec<u8>, entries: &mut Vec<Entry>) {
    for record in 0..=batch.len() {
        for (_, remark) in batch.remarks.iter().filter(|remark| remark.0 == record) {
            match remark {
                Remark::Message(Message::BadRecord(text)) => {
                    let line = text.split(':').nth(1).and_then(|line| line.parse().ok());
                    entries.push(Entry::Bad(line.expect("the message names a line")));
                }
                Remark::Message(Message::Failure(_)) => entries.push(Entry::Failure),
                _ => {}
            }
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
