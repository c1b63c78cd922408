//! FASTA: a `>` header, then the sequence on any number of lines.
//!
//! The crates for FASTA and FASTQ hold a record whole. These readers stream it, as a chromosome needs.

use super::sequence::{IdReader, add_letters};
use crate::filter::input::lines::Piece;
use crate::filter::input::records::RecordWriter;

use super::parse::Parser;
use crate::filter::message::{Failure, ReadNote, RecordError};
use crate::filter::text::scan;

#[derive(Default)]
pub struct FastaParser {
    line: FastaLine,
    id: IdReader,
    has_record: bool,
    has_sequence: bool,
    has_reported_stray: bool,
}

#[derive(Clone, Copy, Default)]
enum FastaLine {
    Header,
    Sequence,
    Comment,
    /// Text before the first header.
    #[default]
    Stray,
}

impl FastaParser {
    #[inline(always)]
    fn read_sequence(&mut self, piece: Piece, out: &mut RecordWriter) {
        let is_unusual =
            scan::any_in_line(piece.padded, piece.len, |at| at.between(0, b' ') | at.equal(b'>'));
        if is_unusual && !out.options().binary && !out.query().letters.are_separated() {
            let line = piece.line;
            if piece.text().contains(&b'>') {
                out.reject(RecordError::HeaderInSequence { line });
            } else if is_numbered(piece.text()) {
                out.reject(RecordError::NumbersInSequence { line });
            }
        }
        add_letters(piece, is_unusual, std::mem::replace(&mut self.has_sequence, true), out);
    }
}

/// Such as `61 acgt acgt` from GenBank, or a line of qualities. Without their spaces, the numbers would run together.
fn is_numbered(line: &[u8]) -> bool {
    let mut tokens = scan::trim(line).split(|&byte| scan::is_space(byte));
    let is_number = |token: &[u8]| token.iter().all(u8::is_ascii_digit);
    // Blocks of 0 and 1 are the characters of a phylogeny.
    let is_binary = || line.iter().all(|byte| b"01?- ".contains(byte));
    let ends = tokens.next().zip(tokens.next_back());
    ends.is_some_and(|(first, last)| (is_number(first) || is_number(last)) && !is_binary())
}

impl Parser for FastaParser {
    #[inline(always)]
    fn piece(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<(), Failure> {
        if piece.is_first {
            self.line = match piece.text() {
                [] => return Ok(()),
                [b'>', ..] => {
                    if std::mem::replace(&mut self.has_record, true) {
                        out.commit();
                    }
                    out.begin(piece.line);
                    self.has_sequence = false;
                    FastaLine::Header
                }
                [b';', ..] => FastaLine::Comment,
                [b'#', ..] if !out.options().binary => FastaLine::Comment,
                // BLAST takes such a line for a comment, but alignments mark frameshifts with a !.
                [b'!', ..] if self.has_record && !out.options().binary => {
                    out.note(ReadNote::BangInFasta);
                    FastaLine::Sequence
                }
                _ if self.has_record => FastaLine::Sequence,
                _ => FastaLine::Stray,
            };
        }
        match self.line {
            FastaLine::Header => self.id.read(piece, out),
            FastaLine::Sequence => self.read_sequence(piece, out),
            FastaLine::Stray if !self.has_reported_stray && !scan::is_all_space(piece.text()) => {
                self.has_reported_stray = true;
                out.reject_line(piece.line, RecordError::TextBeforeFasta);
            }
            FastaLine::Stray | FastaLine::Comment => {}
        }
        if self.has_record {
            out.add_written(piece.text(), piece.ending);
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut RecordWriter) -> Result<(), Failure> {
        if self.has_record {
            out.commit();
        }
        Ok(())
    }
}
