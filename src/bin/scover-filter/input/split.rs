//! Text to lines, for the parser of any format that is made of lines.
//!
//! The whole lines of each read go to the parser as one block. An unfinished line is carried over
//! to the next read, unless it is long: then it goes in pieces, so a line may be larger than memory.

use std::io::Read;

use anyhow::Result;
use bstr::ByteSlice;

use super::buffer::Pool;
use super::builder::Builder;
use super::line::{BYTE_ORDER_MARK, Block, Piece, ending_at};
use super::line_ends::{find_lines, find_lines_at_any_end};
use super::quotes::Quotes;
use super::source::is_after_the_data;
use crate::text::Span;
use crate::text::scan::accelerated;

/// DOS programs end a file with it.
const CONTROL_Z: u8 = 0x1a;

/// Says what the lines of a file are, and makes records of them.
pub(super) trait Parser {
    /// Whether a line end may stand inside quotes, and then says nothing about the file's own.
    fn has_quotes(&self) -> bool {
        false
    }

    fn piece(&mut self, piece: Piece, out: &mut Builder) -> Result<()>;

    #[inline]
    fn block(&mut self, block: Block, out: &mut Builder) -> Result<()> {
        accelerated(
            #[inline(always)]
            || {
                for piece in block.pieces() {
                    self.piece(piece, out)?;
                }
                Ok(())
            },
        )
    }

    /// The file has ended, after the end of its last line.
    fn finish(&mut self, _out: &mut Builder) -> Result<()> {
        Ok(())
    }

    /// The file cannot be read further. Only records that are known to be whole may be handed on.
    fn abandon(&mut self, _out: &mut Builder) {}
}

/// What a CR that no LF follows means in this file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BareCr {
    /// The first line end outside quotes will tell. Holds the state of the quotes for each likely
    /// delimiter, as the true one is not known yet.
    Undecided([Quotes; 4]),
    EndsLine,
    IsLetter,
}

struct Splitter<P> {
    parser: P,
    terminator: u8,
    heeds_cr: bool,
    is_binary: bool,
    bare_cr: BareCr,
    /// How many bare CRs have been counted as line ends before it was known whether they are.
    quoted_crs: u64,
    line: u64,
    /// Whether a piece of the current line has been handed on.
    is_mid_line: bool,
    /// How many lines the last block had.
    usual_lines: usize,
}

pub(super) fn run(mut text: impl Read, parser: impl Parser, out: &mut Builder) -> Result<()> {
    let (reading, read_size) = (out.reading, out.read_size);
    let heeds_cr = reading.terminator == b'\n' && !reading.binary;
    let mut splitter = Splitter {
        parser,
        terminator: reading.terminator,
        heeds_cr,
        is_binary: reading.binary,
        bare_cr: if heeds_cr { BareCr::Undecided(Default::default()) } else { BareCr::IsLetter },
        quoted_crs: 0,
        line: 1,
        is_mid_line: false,
        usual_lines: 0,
    };
    let most_carried = (read_size / 2).max(16);
    let mut pool = Pool::new(most_carried + BYTE_ORDER_MARK.len(), read_size);
    let mut carried = Vec::new();
    loop {
        let (mut bytes, at) = pool.take();
        let (len, late_error) = match text.read(&mut bytes[at..][..read_size]) {
            Ok(len) => (len, None),
            Err(error) if is_after_the_data(&error) => (0, Some(error)),
            Err(error) => {
                splitter.parser.abandon(out);
                return Err(error.into());
            }
        };
        let mut span = at - carried.len()..at + len;
        bytes[span.start..at].copy_from_slice(&carried);
        if len == 0 && !reading.binary && carried.last() == Some(&CONTROL_Z) {
            span.end -= 1;
        }
        // What an earlier read left around the text must not pass for a mark or for half a CRLF.
        (bytes[span.start - 1], bytes[span.end]) = (0, 0);
        let bytes = pool.share(bytes);
        span.start = splitter.split(&bytes, span.clone(), len == 0, out)?;
        if len == 0 {
            splitter.finish(&bytes, span, out)?;
            return late_error.map_or(Ok(()), |error| Err(error.into()));
        }
        if span.len() > most_carried {
            // The last byte stays, as it may be the CR of a CRLF, or the file's last.
            splitter.piece(&bytes, span.start..span.end - 1, b"", out)?;
            span.start = span.end - 1;
        }
        bytes[span].clone_into(&mut carried);
        // The next read may wait, and finished records must not wait with it.
        out.dispatch();
    }
}

impl<P: Parser> Splitter<P> {
    /// Hands on the lines that end within `span`, and returns where the rest starts.
    fn split(
        &mut self,
        bytes: &std::sync::Arc<Vec<u8>>,
        mut span: Span,
        is_final: bool,
        out: &mut Builder,
    ) -> Result<usize> {
        // What a CR at the very end means depends on the byte after it.
        span.end -= usize::from(self.heeds_cr && !is_final && bytes[span.clone()].ends_with(b"\r"));
        span.start = self.split_while_undecided(bytes, span.clone(), out)?;
        let mut lines = Vec::with_capacity(self.usual_lines * 9 / 8 + 64);
        let text = &bytes[span.clone()];
        let mut found = match self.bare_cr {
            BareCr::Undecided(_) => return Ok(span.start),
            BareCr::EndsLine => find_lines_at_any_end(bytes, span, &mut lines),
            BareCr::IsLetter => accelerated(
                #[inline(always)]
                || match text.len() / self.usual_lines.max(1) {
                    ..14 => find_lines::<8>(bytes, span, self.terminator, &mut lines),
                    14..28 => find_lines::<5>(bytes, span, self.terminator, &mut lines),
                    28..64 => find_lines::<3>(bytes, span, self.terminator, &mut lines),
                    _ => find_lines::<1>(bytes, span, self.terminator, &mut lines),
                },
            ),
        };
        self.usual_lines = lines.len();
        if found.has_cr && self.heeds_cr && self.bare_cr == BareCr::IsLetter {
            for line in &mut lines {
                line.end -= usize::from(bytes[line.clone()].ends_with(b"\r"));
                found.has_empty |= line.start == line.end;
            }
        }
        if self.is_mid_line && !lines.is_empty() {
            let line = lines.remove(0);
            self.piece(bytes, line.clone(), ending_at(bytes, line.end), out)?;
        }
        // One rare byte is quicker to rule out than three.
        let has_marks = !found.is_ascii
            && text
                .find_byte(BYTE_ORDER_MARK[0])
                .is_some_and(|at| text[at..].contains_str(BYTE_ORDER_MARK));
        if has_marks {
            lines.iter_mut().for_each(|line| line.start += self.marks_len(&bytes[line.clone()]));
        }
        let block = Block {
            bytes: bytes.clone(),
            first_line: self.line,
            is_ascii: found.is_ascii,
            has_marks,
            may_have_empty: found.has_empty || has_marks,
            may_have_cr: found.has_cr,
            lines,
        };
        self.line += block.lines.len() as u64;
        if !block.lines.is_empty() {
            self.parser.block(block, out)?;
        }
        Ok(found.rest)
    }

    /// Hands on the lines up to the first end outside quotes, which settles the meaning of a bare CR.
    /// Returns where the rest starts.
    fn split_while_undecided(
        &mut self,
        bytes: &[u8],
        mut span: Span,
        out: &mut Builder,
    ) -> Result<usize> {
        while matches!(self.bare_cr, BareCr::Undecided(_)) {
            let Some(len) = memchr::memchr2(b'\n', b'\r', &bytes[span.clone()]) else { break };
            let (end, ending) = (span.start + len, ending_at(bytes, span.start + len));
            self.piece(bytes, span.start..end, ending, out)?;
            span.start = end + ending.len();
            match self.bare_cr {
                BareCr::Undecided(quotes) if quotes.contains(&Quotes::Open) => {
                    self.quoted_crs += u64::from(ending == b"\r");
                }
                _ if ending == b"\r" => self.bare_cr = BareCr::EndsLine,
                _ => (self.bare_cr, self.line) = (BareCr::IsLetter, self.line - self.quoted_crs),
            }
        }
        Ok(span.start)
    }

    fn follow_quotes(&self, quotes: [Quotes; 4], text: &[u8]) -> [Quotes; 4] {
        if !self.parser.has_quotes() {
            return quotes;
        }
        std::array::from_fn(|index| quotes[index].scan(text, b",;\t|"[index], |_| {}))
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
        out: &mut Builder,
    ) -> Result<()> {
        if let BareCr::Undecided(quotes) = self.bare_cr {
            self.bare_cr = BareCr::Undecided(self.follow_quotes(quotes, &bytes[span.clone()]));
        }
        let is_first = !self.is_mid_line;
        let marks = if is_first { self.marks_len(&bytes[span.clone()]) } else { 0 };
        let (padded, len) = (&bytes[span.start + marks..], span.len() - marks);
        if len == 0 && ending.is_empty() {
            return Ok(());
        }
        let piece =
            Piece { line: self.line, padded, len, is_first, follows_mark: marks > 0, ending };
        self.is_mid_line = !piece.is_last();
        self.line += u64::from(piece.is_last());
        self.parser.piece(piece, out)
    }

    fn finish(&mut self, bytes: &[u8], rest: Span, out: &mut Builder) -> Result<()> {
        if self.is_mid_line || rest.len() > self.marks_len(&bytes[rest.clone()]) {
            self.piece(bytes, rest, if self.terminator == 0 { b"\0" } else { b"\n" }, out)?;
        }
        self.parser.finish(out)
    }
}
