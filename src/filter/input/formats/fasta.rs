//! FASTA: a `>` header, then the sequence on any number of lines.

use super::sequence::{IdReader, add_letters};
use crate::filter::input::lines::Piece;
use crate::filter::input::records::RecordWriter;

use super::parse::Parser;
use crate::filter::input::fields::Origin;
use crate::filter::input::records::Shape;
use crate::filter::message::{Failure, ReadNote, RecordError};
use crate::filter::plan::RecordKind;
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
    pub const SHAPE: Shape = Shape {
        kind: RecordKind::Sequences,
        has_ids: true,
        may_have_candidates: false,
        origin: Origin::FastaSequences,
    };

    #[inline(always)]
    fn read_sequence(&mut self, piece: Piece, out: &mut RecordWriter) {
        let is_unusual =
            scan::any_in_line(piece.padded, piece.len, |at| at.between(0, b' ') | at.equal(b'>'));
        let may_be_letter = || out.options().binary || out.query().letters.are_separated();
        if is_unusual && piece.text().contains(&b'>') && !may_be_letter() {
            out.reject(RecordError::HeaderInSequence { line: piece.line });
        }
        add_letters(piece, is_unusual, std::mem::replace(&mut self.has_sequence, true), out);
    }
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
