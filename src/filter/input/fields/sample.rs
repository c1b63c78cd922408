//! Holds a file's first lines until they have shown how it is to be read.
//!
//! A decision is tried after each of the first lines, so that a plain file on a quiet pipe gets its first
//! row at once: `word,count` and one row settle a table. An unclear file is decided on 200 lines.

use super::file_kind::FileKind;
use super::keys::JsonSample;
use super::layout::TableSample;
use crate::filter::input::formats::delimited::Syntax;
use crate::filter::input::lines::{Block, HeldPieces, Piece};
use crate::filter::input::lines::{LineSink, LineSplitter};
use crate::filter::message::{Failure, FieldError, Message};
use crate::filter::plan::{Query, ReadOptions};

/// The sample ends at the first line end past either of these. Comments count only toward the bytes.
const MOST_LINES: usize = 200;
const MOST_BYTES: usize = 4 << 20;
/// Each try reads the sample anew, so after this many lines the next try is the last.
const LINES_TRIED: usize = 24;

/// What a file's format leaves open.
#[derive(Clone, Copy)]
pub enum Doubt {
    Table(Syntax),
    JsonKeys,
    JsonOrLines,
    FastaOrLines,
}

pub struct Decision {
    pub kind: FileKind,
    pub notes: Vec<Message>,
}

/// Reads no further than it must, and also returns the lines that it has taken. The decision does not
/// depend on how many lines arrive at a time.
pub fn decide(
    doubt: Doubt,
    lines: &mut LineSplitter,
    options: &ReadOptions,
    query: &Query,
) -> Result<(Decision, HeldPieces), Failure> {
    let mut sample = Sample {
        doubt,
        options,
        query,
        held: HeldPieces::default(),
        json: JsonSample::default(),
        counted_lines: 0,
        is_in_comment: false,
        decision: None,
    };
    let mut has_more = true;
    while sample.decision.is_none() && has_more {
        has_more = lines.read_ahead(&mut sample);
    }
    if sample.decision.is_none() {
        sample.held.drop_unfinished_line();
        sample.json.is_whole_file = true;
    }
    let decision = sample.decision.take().or_else(|| sample.try_to_decide(true));
    match decision.expect("a final sample is decided") {
        Ok(decision) => Ok((decision, sample.held)),
        // A file that was cut short explains why its start makes no sense.
        Err(cause) => Err(lines.take_failure().unwrap_or_else(|| cause.into())),
    }
}

struct Sample<'a> {
    doubt: Doubt,
    options: &'a ReadOptions,
    query: &'a Query,
    held: HeldPieces,
    json: JsonSample,
    /// How many lines are no comments.
    counted_lines: usize,
    is_in_comment: bool,
    decision: Option<Result<Decision, FieldError>>,
}

impl LineSink for Sample<'_> {
    fn piece(&mut self, piece: Piece) -> Result<(), Failure> {
        if self.held.is_empty() && piece.len == 0 && !self.options.keep_empty {
            return Ok(());
        }
        self.held.push(piece);
        if self.decision.is_some() {
            return Ok(());
        }
        if piece.is_first {
            let has_comments = matches!(self.doubt, Doubt::Table(_))
                && self.options.table.has_header != Some(false);
            self.is_in_comment = has_comments && piece.text().starts_with(b"#");
            self.counted_lines += usize::from(!self.is_in_comment);
        }
        // Only the start of a line tells FASTA, but a row must be whole, up to the limit on a record.
        let needs_line_end = !matches!(self.doubt, Doubt::FastaOrLines);
        let is_mid_row = needs_line_end && !piece.is_last();
        let most_bytes =
            if is_mid_row { MOST_BYTES.max(self.options.max_record) } else { MOST_BYTES };
        let is_final =
            self.held.size() >= most_bytes || piece.is_last() && self.counted_lines >= MOST_LINES;
        let is_due = !needs_line_end
            || piece.is_last() && !self.is_in_comment && self.counted_lines <= LINES_TRIED;
        if is_final || is_due {
            self.decision = self.try_to_decide(is_final);
        }
        Ok(())
    }

    fn block(&mut self, block: Block) -> Result<(), Failure> {
        block.pieces().try_for_each(|piece| self.piece(piece))
    }
}

impl Sample<'_> {
    /// `None` if more lines could change the decision, and `is_final` is false.
    fn try_to_decide(&mut self, is_final: bool) -> Option<Result<Decision, FieldError>> {
        let Self { options, query, .. } = *self;
        let mut notes = Vec::new();
        let kind = match self.doubt {
            Doubt::Table(syntax) => {
                let table = TableSample { lines: &self.held, syntax, is_final, options, query };
                table.decide(&mut notes)?.map(|(layout, roles)| FileKind::Table(layout, roles))
            }
            Doubt::JsonKeys => {
                self.json.catch_up(&self.held, options);
                self.json.decide(options, query, is_final, &mut notes)?
            }
            Doubt::JsonOrLines => {
                self.json.catch_up(&self.held, options);
                self.json.decide_if_json(options, query, is_final, &mut notes)?
            }
            Doubt::FastaOrLines => Ok(self.fasta_or_lines(is_final)?),
        };
        Some(kind.map(|kind| Decision { kind, notes }))
    }

    /// The first line that is no comment decides.
    fn fasta_or_lines(&self, is_final: bool) -> Option<FileKind> {
        let starts = self.held.iter().filter(|piece| piece.is_first);
        let mut marks = starts.filter_map(|piece| piece.text().first());
        match marks.find(|mark| !b";# ".contains(mark)) {
            Some(b'>') => Some(FileKind::Fasta),
            Some(_) => Some(FileKind::Lines),
            None => is_final.then_some(FileKind::Lines),
        }
    }
}
