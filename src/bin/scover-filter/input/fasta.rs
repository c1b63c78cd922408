//! FASTA: a `>` header, then the sequence on any number of lines.

use anyhow::Result;

use super::builder::Builder;
use super::line::Piece;
use super::sequence::{IdReader, add_letters};
use super::source::Ahead;
use super::split::Parser;
use super::start_check::Origin;
use crate::text::scan;

/// How far a header may be from the start of a file whose name leaves its format open.
const MOST_PREAMBLE: usize = 1 << 16;

/// Whether the first line that is neither blank nor a comment is a header.
pub(super) fn starts_like_fasta(text: &mut Ahead) -> bool {
    let first_mark = |head: &[u8]| {
        let mut marks = head.split(|byte| b"\r\n".contains(byte)).filter_map(|line| line.first());
        marks.find(|mark| !b";# ".contains(mark)).copied()
    };
    first_mark(text.peek(|head| head.len() < MOST_PREAMBLE && first_mark(head).is_none()))
        == Some(b'>')
}

#[derive(Default)]
pub(super) struct FastaParser {
    line: Line,
    id: IdReader,
    has_record: bool,
    has_sequence: bool,
    has_reported_stray: bool,
}

#[derive(Clone, Copy, Default)]
enum Line {
    Header,
    Sequence,
    Comment,
    /// Text before the first header.
    #[default]
    Stray,
}

impl FastaParser {
    pub(super) fn new(out: &mut Builder) -> Self {
        (out.start_check.origin, out.has_ids) = (Origin::FastaSequences, true);
        out.announce();
        Self::default()
    }

    #[inline(always)]
    fn read_sequence(&mut self, piece: Piece, out: &mut Builder) {
        let is_unusual =
            scan::any_in_line(piece.padded, piece.len, |at| at.between(0, b' ') | at.equal(b'>'));
        let may_be_letter = || out.reading.binary || out.question.letters.are_separated();
        if is_unusual && piece.text().contains(&b'>') && !may_be_letter() {
            out.reject(format_args!(
                "line {} has a > header inside the sequence, as if files were joined without a \
                 line end; put one before it, or give --binary",
                piece.line
            ));
        }
        add_letters(piece, is_unusual, std::mem::replace(&mut self.has_sequence, true), out);
    }
}

impl Parser for FastaParser {
    #[inline(always)]
    fn piece(&mut self, piece: Piece, out: &mut Builder) -> Result<()> {
        if piece.is_first {
            self.line = match piece.text() {
                [] => return Ok(()),
                [b'>', ..] => {
                    if std::mem::replace(&mut self.has_record, true) {
                        out.commit();
                    }
                    out.begin(piece.line);
                    self.has_sequence = false;
                    Line::Header
                }
                [b';', ..] => Line::Comment,
                [b'#', ..] if !out.reading.binary => Line::Comment,
                // BLAST takes such a line for a comment, but alignments mark frameshifts with a !.
                [b'!', ..] if self.has_record && !out.reading.binary => {
                    out.note("a line that starts with ! is read as letters; start a comment with ; or #, or give --binary");
                    Line::Sequence
                }
                _ if self.has_record => Line::Sequence,
                _ => Line::Stray,
            };
        }
        match self.line {
            Line::Header => self.id.read(piece, out),
            Line::Sequence => self.read_sequence(piece, out),
            Line::Stray if !self.has_reported_stray && !scan::is_all_space(piece.text()) => {
                self.has_reported_stray = true;
                let cause = "text before the first FASTA header, which starts with >";
                out.reject_line(piece.line, cause);
            }
            Line::Stray | Line::Comment => {}
        }
        if self.has_record {
            out.add_written(piece.text(), piece.ending);
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Builder) -> Result<()> {
        if self.has_record {
            out.commit();
        }
        Ok(())
    }
}
