//! FASTQ: an `@` header, the sequence, a `+` line, and as many qualities as letters.
//!
//! A quality line may start with `@` or `+`, so only the number of qualities says where a record
//! ends. But if some are missing, the next record's header would pass for them. So from a quality
//! line that starts with `@` on, the lines are held. If the record then ends exactly, with a header
//! or the file's end after it, they were its qualities. If not, the record is bad, and they are
//! read again as the start of the next.

use super::parse::Parser;
use super::sequence::{IdReader, add_letters, has_layout};
use crate::filter::input::lines::{HeldPieces, Piece};
use crate::filter::input::records::RecordWriter;
use crate::filter::message::{Failure, RecordError};
use crate::filter::text::scan::is_all_space;

/// Lines past this many bytes are taken for qualities, so that a huge read needs no memory.
const MOST_HELD: usize = 1 << 22;

#[derive(Default)]
pub struct FastqParser {
    state: FastqState,
    id: IdReader,
    record: Counts,
    held: HeldPieces,
    /// How many qualities came before the held lines.
    qualities_before_held: u64,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum FastqState {
    #[default]
    BetweenRecords,
    /// A fault has been reported; the next `@` starts a record.
    Lost,
    Header,
    Sequence,
    Plus,
    Quality,
    /// The held lines have completed the qualities, and the next line will show whether rightly.
    Unconfirmed,
}

#[derive(Default)]
struct Counts {
    line: u64,
    letters: u64,
    qualities: u64,
    sequence_lines: u64,
    quality_lines: u64,
    is_committed: bool,
}

#[inline(always)]
fn printable_len(piece: Piece, has_layout: bool) -> u64 {
    if has_layout {
        piece.text().iter().filter(|&&byte| byte > b' ').count() as u64
    } else {
        piece.len as u64
    }
}

impl FastqParser {
    /// Decides from its first byte what a line is.
    #[inline(always)]
    fn begin_line(&mut self, piece: Piece, out: &mut RecordWriter) {
        match (self.state, piece.text()[0]) {
            (FastqState::Quality, _) => self.record.quality_lines += 1,
            (FastqState::Sequence, b'+') => self.state = FastqState::Plus,
            (_, b'@') => {
                match self.state {
                    FastqState::Sequence => out.reject(RecordError::NoPlusLine),
                    FastqState::Unconfirmed => self.commit(out),
                    _ => {}
                }
                self.held.clear();
                out.begin(piece.line);
                self.state = FastqState::Header;
                self.record = Counts::default();
                self.record.line = piece.line;
            }
            (FastqState::Sequence, _) => self.record.sequence_lines += 1,
            _ => {}
        }
    }

    #[inline(always)]
    fn read_qualities(&mut self, piece: Piece) {
        if !self.held.is_empty() || (piece.is_first && piece.text().starts_with(b"@")) {
            if self.held.is_empty() {
                self.qualities_before_held = self.record.qualities;
            }
            self.held.push(piece);
            if self.held.size() > MOST_HELD {
                self.held.clear();
            }
        }
        self.record.qualities += printable_len(piece, has_layout(piece));
    }

    #[inline(always)]
    fn end_qualities(&mut self, ending: &[u8], out: &mut RecordWriter) -> Result<(), Failure> {
        let Counts { letters, qualities, sequence_lines, quality_lines, .. } = self.record;
        if qualities > letters {
            return self.give_up(out);
        } else if qualities < letters {
            return Ok(());
        }
        if quality_lines == 0 {
            // An empty read ends here, but is written with its empty line of qualities.
            out.add_written(b"", ending);
        }
        // The usual four lines need no confirming, and their row must not wait for the next line.
        if self.held.is_empty() || (sequence_lines, quality_lines) == (1, 1) {
            self.commit(out);
        }
        self.state =
            if self.held.is_empty() { FastqState::BetweenRecords } else { FastqState::Unconfirmed };
        Ok(())
    }

    #[inline(always)]
    fn commit(&mut self, out: &mut RecordWriter) {
        if !std::mem::replace(&mut self.record.is_committed, true) {
            out.commit();
        }
    }

    /// Reports that the qualities do not fit, and reads any held lines again.
    #[cold]
    fn give_up(&mut self, out: &mut RecordWriter) -> Result<(), Failure> {
        let held = std::mem::take(&mut self.held);
        let Counts { line, letters, qualities, is_committed, .. } = self.record;
        let qualities = if held.is_empty() { qualities } else { self.qualities_before_held };
        let cause = RecordError::QualitiesDoNotFit { letters, qualities };
        if is_committed {
            out.reject_line(line, cause)
        } else {
            out.reject(cause)
        }
        self.state = FastqState::Lost;
        held.iter().try_for_each(|piece| self.reread(piece, out))
    }

    #[inline(never)]
    fn reread(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<(), Failure> {
        self.piece(piece, out)
    }

    /// Text that is no header has followed held lines. If it may be a sequence, they began a record.
    #[cold]
    fn doubt(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<(), Failure> {
        let is_sequence = |byte: u8| byte.is_ascii_alphabetic() || b".-*".contains(&byte);
        if self.record.is_committed && !is_sequence(piece.text()[0]) {
            self.held.clear();
            self.state = FastqState::BetweenRecords;
        } else {
            self.give_up(out)?;
        }
        self.reread(piece, out)
    }
}

impl Parser for FastqParser {
    #[inline(always)]
    fn piece(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<(), Failure> {
        if piece.is_first && piece.len > 0 {
            self.begin_line(piece, out);
        }
        match self.state {
            FastqState::Header => self.id.read(piece, out),
            FastqState::Sequence if piece.len > 0 => {
                let has_layout = has_layout(piece);
                self.record.letters += printable_len(piece, has_layout);
                add_letters(piece, has_layout, self.record.sequence_lines > 1, out);
            }
            FastqState::Sequence | FastqState::Plus => {}
            FastqState::Quality => self.read_qualities(piece),
            _ if self.state == FastqState::Lost || is_all_space(piece.text()) => return Ok(()),
            FastqState::Unconfirmed => return self.doubt(piece, out),
            _ => {
                self.state = FastqState::Lost;
                out.reject_line(piece.line, RecordError::NoFastqHeader);
                return Ok(());
            }
        }
        out.add_written(piece.text(), piece.ending);
        match self.state {
            _ if !piece.is_last() => {}
            FastqState::Header => self.state = FastqState::Sequence,
            FastqState::Plus | FastqState::Quality => {
                self.state = FastqState::Quality;
                return self.end_qualities(piece.ending, out);
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut RecordWriter) -> Result<(), Failure> {
        while self.state == FastqState::Quality {
            self.give_up(out)?;
        }
        match self.state {
            FastqState::BetweenRecords | FastqState::Lost => {}
            FastqState::Unconfirmed => self.commit(out),
            _ => out.reject(RecordError::FastqCutShort),
        }
        Ok(())
    }
}
