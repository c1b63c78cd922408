//! Text to pieces of lines.

use std::io::Read;

use anyhow::Result;

use super::Parser;
use super::assembler::Assembler;
use super::buffer::{Pool, Shared};
use crate::plan::InputFormat;

/// What a CR that no LF follows means in this file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BareCr {
    /// The first line will tell.
    Undecided,
    EndsLine,
    IsLetter,
}

struct Splitter<P> {
    parser: P,
    terminator: u8,
    heeds_cr: bool,
    bare_cr: BareCr,
    /// The last buffer ended with a CR, whose meaning depends on the next byte.
    holds_cr: bool,
    /// The last buffer ended with a CR that ended a line, so a LF belongs to it.
    skips_lf: bool,
    is_mid_line: bool,
    /// In CSV, a line end inside quotes says nothing about the file's.
    quotes: Option<FirstRowQuotes>,
}

pub(super) fn run(
    mut text: impl Read,
    buffer_size: usize,
    parser: impl Parser,
    out: &mut Assembler,
) -> Result<()> {
    let reading = &out.input.reading;
    let mut splitter = Splitter {
        parser,
        terminator: reading.terminator,
        heeds_cr: reading.heeds_cr(),
        bare_cr: if reading.heeds_cr() { BareCr::Undecided } else { BareCr::IsLetter },
        holds_cr: false,
        skips_lf: false,
        is_mid_line: false,
        quotes: (reading.format == InputFormat::Csv).then(FirstRowQuotes::default),
    };
    let mut pool = Pool::default();
    loop {
        let buffer =
            pool.read(&mut text, buffer_size).inspect_err(|_| splitter.parser.abandon(out))?;
        if buffer.bytes().is_empty() {
            return splitter.finish(out);
        }
        splitter.feed(&buffer, out)?;
        // The next read may wait, and finished records must not wait with it.
        out.dispatch();
    }
}

impl<P: Parser> Splitter<P> {
    fn feed(&mut self, buffer: &Shared, out: &mut Assembler) -> Result<()> {
        let (text, len) = (buffer.bytes(), buffer.bytes().len());
        let mut start = 0;
        if std::mem::take(&mut self.skips_lf) {
            start = usize::from(text[0] == b'\n');
        } else if std::mem::take(&mut self.holds_cr) {
            start = self.after_cr(Some(text[0]), out)?;
        }
        while start < len {
            let rest = &text[start..];
            if !self.is_mid_line
                && self.bare_cr == BareCr::IsLetter
                && self.parser.takes_plain_lines()
                && out.takes_lines(len)
                && let Some(last) = memchr::memrchr(self.terminator, rest)
            {
                out.lines(&buffer.slice(start..start + last + 1));
                start += last + 1;
                continue;
            }
            let end = match self.bare_cr {
                BareCr::IsLetter => memchr::memchr(self.terminator, rest).unwrap_or(rest.len()),
                _ => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
            };
            let end = end - usize::from(self.heeds_cr && rest[..end].ends_with(b"\r"));
            self.piece(&rest[..end], out);
            start += end + 1;
            match rest.get(end) {
                None => {}
                Some(b'\r') if end + 1 < rest.len() => {
                    start += self.after_cr(Some(rest[end + 1]), out)?
                }
                Some(b'\r') if self.bare_cr == BareCr::EndsLine && self.quotes.is_none() => {
                    self.skips_lf = true;
                    self.end_line(b"\r", out)?;
                }
                Some(b'\r') => self.holds_cr = true,
                Some(_) => self.end_line(&[self.terminator], out)?,
            }
        }
        Ok(())
    }

    /// Deals with a CR that `next` follows, and returns 1 if that byte is used up too.
    fn after_cr(&mut self, next: Option<u8>, out: &mut Assembler) -> Result<usize> {
        let is_quoted =
            self.bare_cr == BareCr::Undecided && self.quotes.is_some_and(|quotes| quotes.is_open);
        if next == Some(b'\n') {
            self.end_line(b"\r\n", out)?;
        } else if self.bare_cr == BareCr::IsLetter || is_quoted {
            self.piece(b"\r", out);
        } else {
            self.end_line(b"\r", out)?;
        }
        Ok(usize::from(next == Some(b'\n')))
    }

    fn finish(&mut self, out: &mut Assembler) -> Result<()> {
        if self.holds_cr {
            self.after_cr(None, out)?;
        }
        if self.is_mid_line {
            self.end_line(&[self.terminator], out)?;
        }
        self.parser.finish(out)
    }

    fn piece(&mut self, piece: &[u8], out: &mut Assembler) {
        if !piece.is_empty() {
            if let (BareCr::Undecided, Some(quotes)) = (self.bare_cr, &mut self.quotes) {
                piece.iter().for_each(|&byte| quotes.read(byte));
            }
            self.is_mid_line = true;
            self.parser.piece(piece, out);
        }
    }

    fn end_line(&mut self, ending: &[u8], out: &mut Assembler) -> Result<()> {
        if self.bare_cr == BareCr::Undecided && !self.quotes.is_some_and(|quotes| quotes.is_open) {
            self.bare_cr = if ending == b"\r" { BareCr::EndsLine } else { BareCr::IsLetter };
        }
        self.is_mid_line = false;
        self.parser.end_line(ending, out)?;
        out.line += 1;
        Ok(())
    }
}

/// Follows the quotes of a CSV file's first row, before its delimiter is known.
#[derive(Clone, Copy, Default)]
struct FirstRowQuotes {
    is_open: bool,
    is_in_plain_field: bool,
}

impl FirstRowQuotes {
    fn read(&mut self, byte: u8) {
        if byte == b'"' && !self.is_in_plain_field {
            self.is_open = !self.is_open;
        } else if !self.is_open {
            self.is_in_plain_field = !b",;\t".contains(&byte);
        }
    }
}
