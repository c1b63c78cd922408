//! Holds a file's first lines until they have shown how it is to be read.

use super::file_kind::FileKind;
use super::keys;
use super::layout;
use crate::filter::input::delimited::Syntax;
use crate::filter::input::line::{Block, HeldPieces, Piece};
use crate::filter::input::split::{LineSink, LineSplitter};
use crate::filter::message::{Failure, Sentence};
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
    pub notes: Vec<Sentence>,
}

/// Reads no further than it must, and also returns the lines that it has taken. The decision does not
/// depend on how many lines arrive at a time.
pub fn decide(
    doubt: Doubt,
    lines: &mut LineSplitter,
    options: &ReadOptions,
    query: &Query,
) -> Result<(Decision, HeldPieces), Failure> {
    let (held, counted_lines, is_in_comment, decision) = Default::default();
    let mut sample = Sample { doubt, options, query, held, counted_lines, is_in_comment, decision };
    let mut is_whole = true;
    while sample.decision.is_none() && is_whole {
        is_whole = lines.read_ahead(&mut sample);
    }
    if sample.decision.is_none() {
        sample.held.drop_unfinished_line();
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
    counted_lines: usize,
    is_in_comment: bool,
    decision: Option<Result<Decision, Sentence>>,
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
        // Only the start of a line tells FASTA, but a row must be whole.
        let needs_line_end = !matches!(self.doubt, Doubt::FastaOrLines);
        let most_bytes = MOST_BYTES.max(if needs_line_end && !piece.is_last() {
            self.options.max_record
        } else {
            0
        });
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
    fn try_to_decide(&self, is_final: bool) -> Option<Result<Decision, Sentence>> {
        let (Self { held, options, query, .. }, mut notes) = (self, Vec::new());
        let kind = match self.doubt {
            Doubt::Table(syntax) => {
                layout::decide(held, syntax, options, query, is_final, &mut notes)?
                    .map(|(layout, roles)| FileKind::Table(layout, roles))
            }
            Doubt::JsonKeys | Doubt::JsonOrLines => {
                let is_json = matches!(self.doubt, Doubt::JsonKeys);
                keys::decide(held, is_json, options, query, is_final, &mut notes)?
            }
            Doubt::FastaOrLines => {
                let starts = held.iter().filter(|piece| piece.is_first);
                let mut marks = starts.filter_map(|piece| piece.text().first());
                let mark = marks.find(|mark| !b";# ".contains(mark));
                mark.or(is_final.then_some(&0))
                    .map(|&mark| Ok(if mark == b'>' { FileKind::Fasta } else { FileKind::Lines }))?
            }
        };
        Some(kind.map(|kind| Decision { kind, notes }))
    }
}
