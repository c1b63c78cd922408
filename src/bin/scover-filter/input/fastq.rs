//! FASTQ: an `@` header, the sequence, a `+` line, and as many qualities as letters.
//!
//! A quality line may start with `@` or `+`, so only the lengths say where a record ends.

use anyhow::Result;

use super::Parser;
use super::assembler::Assembler;
use super::fasta::{IdReader, add_sequence, join_lines};
use super::job::Part;

#[derive(Default)]
pub(super) struct FastqParser {
    state: State,
    is_mid_line: bool,
    sequence: Extent,
    quality: Extent,
}

#[derive(Default)]
enum State {
    #[default]
    BetweenRecords,
    /// A fault has been reported; the next `@` starts a record.
    Lost,
    Header(IdReader),
    Sequence,
    Plus,
    Quality,
}

#[derive(Clone, Copy, Default)]
struct Extent {
    lines: u64,
    bytes: u64,
}

impl Extent {
    fn add(&mut self, piece: &[u8]) {
        self.bytes += piece.iter().filter(|&&byte| byte > b' ').count() as u64;
    }
}

impl FastqParser {
    /// Decides from its first byte what a line is. Returns how many bytes that used up.
    fn begin_line(&mut self, first: u8, out: &mut Assembler) -> usize {
        match (&self.state, first) {
            // Qualities are wrapped like their sequence, so one more line must be the next header.
            (State::Quality, b'@') if self.quality.lines >= self.sequence.lines => {
                self.reject_lengths(out)
            }
            (State::Quality, _) => {
                self.quality.lines += 1;
                return 0;
            }
            (State::Sequence, b'@') => out.reject("the FASTQ record has no + line"),
            (State::Sequence, b'+') => {
                self.state = State::Plus;
                return 1;
            }
            (State::Sequence, _) => {
                if self.sequence.lines > 0 {
                    join_lines(out);
                }
                self.sequence.lines += 1;
                return 0;
            }
            (_, b'@') => {}
            _ => return 0,
        }
        out.begin(out.line);
        *self = Self {
            state: State::Header(IdReader::default()),
            is_mid_line: true,
            ..Self::default()
        };
        1
    }

    fn reject_lengths(&self, out: &mut Assembler) {
        out.reject(format_args!(
            "the FASTQ record has {} letters but {} qualities",
            self.sequence.bytes, self.quality.bytes
        ));
    }
}

impl Parser for FastqParser {
    fn piece(&mut self, piece: &[u8], out: &mut Assembler) {
        let is_first = !std::mem::replace(&mut self.is_mid_line, true);
        let text = if is_first { &piece[self.begin_line(piece[0], out)..] } else { piece };
        match &mut self.state {
            State::BetweenRecords if !text.trim_ascii().is_empty() => {
                self.state = State::Lost;
                return out.reject_line(out.line, "expected a FASTQ header, which starts with @");
            }
            State::BetweenRecords | State::Lost => return,
            State::Header(id) => id.read(text, out),
            State::Sequence => {
                self.sequence.add(text);
                add_sequence(text, out);
            }
            State::Plus => {}
            State::Quality => self.quality.add(text),
        }
        out.add(Part::Written, piece);
    }

    fn end_line(&mut self, ending: &[u8], out: &mut Assembler) -> Result<()> {
        self.is_mid_line = false;
        match self.state {
            State::BetweenRecords | State::Lost => return Ok(()),
            State::Header(_) => self.state = State::Sequence,
            State::Plus => self.state = State::Quality,
            State::Sequence | State::Quality => {}
        }
        out.add_ending(ending);
        if matches!(self.state, State::Quality) && self.quality.bytes > self.sequence.bytes {
            self.reject_lengths(out);
            self.state = State::Lost;
        } else if matches!(self.state, State::Quality) && self.quality.bytes == self.sequence.bytes
        {
            if self.quality.lines == 0 {
                // An empty read ends here, but is written with its empty line of qualities.
                out.add_ending(ending);
            }
            out.commit();
            self.state = State::BetweenRecords;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Assembler) -> Result<()> {
        match self.state {
            State::BetweenRecords | State::Lost => {}
            State::Quality => self.reject_lengths(out),
            _ => out.reject("the FASTQ record is cut short"),
        }
        Ok(())
    }
}
