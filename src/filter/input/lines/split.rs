//! Text to lines, for any format that is made of them.
//!
//! The whole lines of each read go on as one block. An unfinished line is carried over to the next
//! read, unless it is long: then it goes in pieces, so a line may be larger than memory.

use std::io::Read;
use std::sync::Arc;

use bstr::ByteSlice;

use super::buffer::Pool;
use super::piece::{BYTE_ORDER_MARK, BareCr, Block, Piece, ending_at};
use crate::filter::input::source::{Ahead, is_after_the_data};
use crate::filter::message::Failure;
use crate::filter::plan::{Query, ReadOptions};
use crate::filter::text::Span;
use crate::vector::{Separated, find_separated};

/// DOS programs end a file with it.
const CONTROL_Z: u8 = 0x1a;

pub trait LineSink {
    fn piece(&mut self, piece: Piece) -> Result<(), Failure>;
    fn block(&mut self, block: Block) -> Result<(), Failure>;
}

pub enum ReadState {
    MoreMayCome,
    /// The text is whole, though what follows it in the file may be at fault.
    Ended(Option<Failure>),
}

/// Reads a text a buffer at a time.
pub struct LineSplitter<'a> {
    text: Ahead<'a>,
    pool: Pool,
    read_size: usize,
    /// The start of a line that the last read has left unfinished.
    carried: Vec<u8>,
    ends: LineEnds,
    /// Whether the last read gave less than was asked for.
    was_short: bool,
    /// Whether a read may have to wait for the input's writer.
    pub is_pipe: bool,
    /// How reading ahead has ended, if it has.
    outcome: Option<Result<ReadState, Failure>>,
}

impl<'a> LineSplitter<'a> {
    /// `has_quotes` says that a line end may stand inside quotes, and is then part of a field.
    pub fn new(
        text: Ahead<'a>,
        options: &ReadOptions,
        query: &Query,
        read_size: usize,
        has_quotes: bool,
        bare_cr: BareCr,
    ) -> Self {
        let heeds_cr = options.terminator == b'\n' && !options.binary;
        let ends = LineEnds {
            terminator: options.terminator,
            heeds_cr,
            is_binary: options.binary,
            has_quotes,
            needs_endings: query.prints_records(),
            bare_cr,
            early_cr: None,
            line: 1,
            is_mid_line: false,
            usual_lines: 0,
        };
        let pool = Pool::new(most_carried(read_size) + BYTE_ORDER_MARK.len(), read_size);
        Self {
            text,
            pool,
            read_size,
            carried: Vec::new(),
            ends,
            was_short: false,
            is_pipe: true,
            outcome: None,
        }
    }

    /// Whether the input has given all that it has for now, as a quiet pipe does.
    pub fn may_stall(&self) -> bool {
        self.was_short && self.is_pipe
    }

    /// Reads once, and returns whether more may come. The end or a failure is kept for `read`.
    pub fn read_ahead(&mut self, sink: &mut impl LineSink) -> bool {
        self.outcome =
            Some(self.read(sink)).filter(|read| !matches!(read, Ok(ReadState::MoreMayCome)));
        self.outcome.is_none()
    }

    /// The failure at which reading ahead has stopped, if the text is cut short.
    pub fn take_cut(&mut self) -> Option<Failure> {
        self.outcome.take()?.err()
    }

    /// The same, or a fault in what follows the text.
    pub fn take_failure(&mut self) -> Option<Failure> {
        match self.outcome.take()? {
            Ok(ReadState::Ended(late_error)) => late_error,
            outcome => outcome.err(),
        }
    }

    /// Reads once, and gives `sink` the lines.
    pub fn read(&mut self, sink: &mut impl LineSink) -> Result<ReadState, Failure> {
        if let Some(outcome) = self.outcome.take() {
            return outcome;
        }
        let Self { text, pool, carried, ends, .. } = self;
        let (mut bytes, at) = pool.take();
        let (len, late_error) = match text.read(&mut bytes[at..][..self.read_size]) {
            Ok(len) => (len, None),
            Err(error) if is_after_the_data(&error) => (0, Some(error.into())),
            Err(error) => return Err(error.into()),
        };
        self.was_short = len < self.read_size;
        let mut span = at - carried.len()..at + len;
        bytes[span.start..at].copy_from_slice(carried);
        if len == 0 && !ends.is_binary && carried.last() == Some(&CONTROL_Z) {
            span.end -= 1;
        }
        // What an earlier read left around the text must not pass for a mark or for half a CRLF.
        bytes[span.start - 1] = 0;
        bytes[span.end] = 0;
        let bytes = pool.share(bytes);
        let whole = ends.unambiguous_part(&bytes, span.clone(), len == 0, self.was_short);
        span.start = ends.split(&bytes, whole, sink)?;
        if len == 0 {
            ends.finish(&bytes, span, sink)?;
            return Ok(ReadState::Ended(late_error));
        }
        if span.len() > most_carried(self.read_size) {
            // The last byte stays, as it may be the CR of a CRLF, or the file's last.
            ends.piece(&bytes, span.start..span.end - 1, b"", sink)?;
            span.start = span.end - 1;
        }
        bytes[span].clone_into(carried);
        Ok(ReadState::MoreMayCome)
    }
}

fn most_carried(read_size: usize) -> usize {
    (read_size / 2).max(16)
}

/// Finds the lines in one buffer after another.
struct LineEnds {
    terminator: u8,
    heeds_cr: bool,
    is_binary: bool,
    has_quotes: bool,
    /// Whether the line ends may be printed: with their lines, or inside a quoted field.
    needs_endings: bool,
    bare_cr: BareCr,
    /// Set if the last read ended with a CR that was taken for a line end: what a bare CR means if
    /// an LF follows after all.
    early_cr: Option<BareCr>,

    line: u64,
    /// Whether a piece of the current line has been handed on.
    is_mid_line: bool,
    /// How many lines the last block had.
    usual_lines: usize,
}

impl LineEnds {
    /// What a CR at the very end of a read means depends on the byte after it, so it is left out. But
    /// where it surely ends a line and the input may stall, its row must not wait.
    fn unambiguous_part(
        &mut self,
        bytes: &[u8],
        mut span: Span,
        is_final: bool,
        may_stall: bool,
    ) -> Span {
        if let Some(meaning) =
            self.early_cr.take().filter(|_| bytes[span.clone()].starts_with(b"\n"))
        {
            self.bare_cr = meaning;
            span.start += 1;
        }
        if self.has_quotes && self.bare_cr != BareCr::IsLetter {
            self.needs_endings |= bytes[span.clone()].contains(&b'"');
        }
        if self.heeds_cr && !is_final && bytes[span.clone()].ends_with(b"\r") {
            self.early_cr = match self.bare_cr {
                _ if !may_stall || self.needs_endings => None,
                BareCr::LikeFirstEnd => {
                    // An earlier line end in this read decides first.
                    let earlier = memchr::memchr2(b'\n', b'\r', &bytes[span.start..span.end - 1]);
                    let is_bare =
                        earlier.is_some_and(|at| ending_at(bytes, span.start + at) == b"\r");
                    Some(if is_bare { BareCr::EndsLine } else { BareCr::IsLetter })
                }
                BareCr::EndsLine => Some(BareCr::EndsLine),
                BareCr::IsLetter => None,
            };
            span.end -= usize::from(self.early_cr.is_none());
        }
        span
    }

    /// Hands on the lines that end within `span`, and returns where the rest starts.
    fn split(
        &mut self,
        bytes: &Arc<Vec<u8>>,
        mut span: Span,
        sink: &mut impl LineSink,
    ) -> Result<usize, Failure> {
        if self.bare_cr == BareCr::LikeFirstEnd {
            let Some(len) = memchr::memchr2(b'\n', b'\r', &bytes[span.clone()]) else {
                return Ok(span.start);
            };
            let end = span.start + len;
            let ending = ending_at(bytes, span.start + len);
            self.piece(bytes, span.start..end, ending, sink)?;
            self.bare_cr = if ending == b"\r" { BareCr::EndsLine } else { BareCr::IsLetter };
            span.start = end + ending.len();
        }
        let mut lines = Vec::with_capacity(self.usual_lines * 9 / 8 + 64);
        let text = &bytes[span.clone()];
        let mut found = match self.bare_cr {
            BareCr::EndsLine => find_lines_at_any_end(bytes, span, &mut lines),
            _ => find_separated(bytes, span, self.terminator, self.usual_lines, &mut lines),
        };
        self.usual_lines = lines.len();
        if found.has_cr_or_nul && self.heeds_cr && self.bare_cr == BareCr::IsLetter {
            for line in &mut lines {
                line.end -= usize::from(bytes[line.clone()].ends_with(b"\r"));
                found.has_empty |= line.start == line.end;
            }
        }
        if self.is_mid_line && !lines.is_empty() {
            let line = lines.remove(0);
            self.piece(bytes, line.clone(), ending_at(bytes, line.end), sink)?;
        }
        // One rare byte is quicker to rule out than three.
        let has_marks = !found.is_ascii
            && text
                .find_byte(BYTE_ORDER_MARK[0])
                .is_some_and(|at| text[at..].contains_str(BYTE_ORDER_MARK));
        if has_marks {
            for line in &mut lines {
                line.start += self.marks_len(&bytes[line.clone()]);
            }
        }
        let block = Block {
            bytes: bytes.clone(),
            first_line: self.line,
            is_ascii: found.is_ascii,
            has_marks,
            may_have_empty: found.has_empty || has_marks,
            may_have_cr_or_nul: found.has_cr_or_nul,
            lines,
        };
        self.line += block.lines.len() as u64;
        if !block.lines.is_empty() {
            sink.block(block)?;
        }
        Ok(found.rest)
    }

    /// Joined files have byte-order marks at the start of later lines.
    #[inline]
    fn marks_len(&self, line: &[u8]) -> usize {
        let mut rest = line;
        while let Some(after) = rest.strip_prefix(BYTE_ORDER_MARK).filter(|_| !self.is_binary) {
            rest = after;
        }
        line.len() - rest.len()
    }

    fn piece(
        &mut self,
        bytes: &[u8],
        span: Span,
        ending: &'static [u8],
        sink: &mut impl LineSink,
    ) -> Result<(), Failure> {
        let is_first = !self.is_mid_line;
        let marks = if is_first { self.marks_len(&bytes[span.clone()]) } else { 0 };
        let padded = &bytes[span.start + marks..];
        let len = span.len() - marks;
        if len == 0 && ending.is_empty() {
            return Ok(());
        }
        let piece =
            Piece { line: self.line, padded, len, is_first, follows_mark: marks > 0, ending };
        self.is_mid_line = !piece.is_last();
        self.line += u64::from(piece.is_last());
        sink.piece(piece)
    }

    fn finish(
        &mut self,
        bytes: &[u8],
        rest: Span,
        sink: &mut impl LineSink,
    ) -> Result<(), Failure> {
        if self.is_mid_line || rest.len() > self.marks_len(&bytes[rest.clone()]) {
            self.piece(bytes, rest, if self.terminator == 0 { b"\0" } else { b"\n" }, sink)?;
        }
        Ok(())
    }
}

/// For the rare file in which CR, LF and CRLF all end lines.
fn find_lines_at_any_end(bytes: &[u8], span: Span, lines: &mut Vec<Span>) -> Separated {
    let mut rest = span.start;
    while let Some(len) = memchr::memchr2(b'\n', b'\r', &bytes[rest..span.end]) {
        lines.push(rest..rest + len);
        rest += len + ending_at(bytes, rest + len).len();
    }
    Separated { rest, has_cr_or_nul: true, has_empty: true, is_ascii: bytes[span].is_ascii() }
}
