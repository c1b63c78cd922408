//! FASTA: a `>` header, then the sequence on any number of lines.

use anyhow::Result;

use super::Parser;
use super::assembler::Assembler;
use super::job::Part;
use crate::letters::is_space;

/// Reads the id of a FASTA or FASTQ header: all up to the first whitespace.
#[derive(Default)]
pub(super) struct IdReader {
    has_begun: bool,
    has_ended: bool,
}

impl IdReader {
    pub(super) fn read(&mut self, piece: &[u8], out: &mut Assembler) {
        // Some programs write a space after the mark.
        let piece = if self.has_begun { piece } else { piece.trim_ascii_start() };
        if !self.has_ended {
            let end = piece.iter().position(|&byte| is_space(byte));
            out.add(Part::Id, &piece[..end.unwrap_or(piece.len())]);
            self.has_begun |= !piece.is_empty();
            self.has_ended = end.is_some();
        }
    }
}

/// Appends a piece of a sequence line. Whitespace is layout, except between tokens.
pub(super) fn add_sequence(piece: &[u8], out: &mut Assembler) {
    let keeps_spaces = out.input.question.letters.are_spaced() || out.input.reading.binary;
    if keeps_spaces || piece.iter().fold(true, |all, &byte| all & (byte > b' ')) {
        out.add(Part::Word, piece);
    } else {
        piece.split(|&byte| is_space(byte)).for_each(|letters| out.add(Part::Word, letters));
    }
}

/// Keeps the tokens of two sequence lines apart.
pub(super) fn join_lines(out: &mut Assembler) {
    if out.input.question.letters.are_spaced() {
        out.add(Part::Word, b" ");
    }
}

#[derive(Default)]
pub(super) struct FastaParser {
    /// What the current line is, once it has begun.
    line: Option<Line>,
    has_record: bool,
    has_sequence: bool,
    has_reported_stray: bool,
}

enum Line {
    Header(IdReader),
    Sequence,
    Comment,
    /// Text before the first header.
    Stray,
}

impl Parser for FastaParser {
    fn piece(&mut self, piece: &[u8], out: &mut Assembler) {
        let mut text = piece;
        let line = self.line.get_or_insert_with(|| match piece[0] {
            b'>' => {
                if std::mem::replace(&mut self.has_record, true) {
                    out.commit();
                }
                out.begin(out.line);
                (text, self.has_sequence) = (&piece[1..], false);
                Line::Header(IdReader::default())
            }
            b';' => Line::Comment,
            _ if self.has_record => {
                if std::mem::replace(&mut self.has_sequence, true) {
                    join_lines(out);
                }
                Line::Sequence
            }
            _ => Line::Stray,
        });
        match line {
            Line::Header(id) => id.read(text, out),
            Line::Sequence => add_sequence(text, out),
            Line::Stray if !self.has_reported_stray && !text.trim_ascii().is_empty() => {
                self.has_reported_stray = true;
                out.reject_line(
                    out.line,
                    "text before the first FASTA header, which starts with >",
                );
            }
            Line::Stray | Line::Comment => {}
        }
        if self.has_record {
            out.add(Part::Written, piece);
        }
    }

    fn end_line(&mut self, ending: &[u8], out: &mut Assembler) -> Result<()> {
        if self.line.take().is_some() && self.has_record {
            out.add_ending(ending);
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Assembler) -> Result<()> {
        if self.has_record {
            out.commit();
        }
        Ok(())
    }
}
