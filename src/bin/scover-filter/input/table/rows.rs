//! Lines to rows of fields. A row with a fault in its quotes costs one line.

use std::borrow::Cow;

use crate::input::line::{BYTE_ORDER_MARK, Piece};
use crate::input::quotes::{Quotes, unquote};
use crate::text::Span;
use crate::text::scan::{WINDOW, Window, within};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// Quotes, and no escapes.
    Csv,
    /// Escapes, and no quotes.
    Tsv,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) line: u64,
    /// The row's text, and whatever follows it in its buffer.
    pub(super) padded: &'a [u8],
    pub(super) ending: &'a [u8],
    /// Where each field ends. There is at least one.
    ends: &'a [usize],
    /// The table's syntax, if some field may have quotes or escapes to undo.
    escaped_as: Option<Syntax>,
}

impl<'a> Row<'a> {
    #[inline(always)]
    pub(super) fn text(&self) -> &'a [u8] {
        &self.padded[..self.ends[self.ends.len() - 1]]
    }

    /// The number of fields.
    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        self.ends.len()
    }

    #[inline(always)]
    fn span(&self, index: usize) -> Option<Span> {
        let end = *self.ends.get(index)?;
        Some(index.checked_sub(1).map_or(0, |before| self.ends[before] + 1)..end)
    }

    /// Where a field lies in `padded`, if the row has it and has nothing to undo.
    #[inline(always)]
    pub(super) fn literal_span(&self, index: usize) -> Option<Span> {
        self.span(index).filter(|_| self.escaped_as.is_none())
    }

    #[inline]
    pub(super) fn field(&self, index: usize) -> Option<Cow<'a, [u8]>> {
        let raw = &self.padded[self.span(index)?];
        Some(match self.escaped_as {
            Some(Syntax::Csv) => unquote(raw).unwrap_or(raw.into()),
            Some(Syntax::Tsv) if raw.contains(&b'\\') => unescape(raw).into(),
            _ => raw.into(),
        })
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = Cow<'a, [u8]>> {
        (0..self.width()).filter_map(|index| self.field(index))
    }

    /// Whether every field is empty.
    #[inline(always)]
    pub(super) fn is_blank(&self) -> bool {
        match self.escaped_as {
            None => self.text().len() < self.width(),
            Some(_) => self.fields().all(|field| field.is_empty()),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fault {
    UnclosedQuote,
    TextAfterQuote,
    TooLong,
    /// The rest of the file went with a row that was too long.
    NeverClosed,
}

/// Takes what the lines turn out to be.
pub(super) trait RowVisitor {
    fn row(&mut self, row: &Row);
    /// `text` is as much of the row's first line as is still at hand.
    fn fault(&mut self, line: u64, fault: Fault, text: &[u8]);
}

pub(super) struct RowReader {
    syntax: Syntax,
    delimiter: u8,
    max_size: usize,
    ends: Vec<usize>,
    /// A row that is not complete yet: its first line, its text, and the state of its quotes.
    first_line: Option<u64>,
    text: Vec<u8>,
    quotes: Quotes,
    /// Where each of its finished lines ends in `text`, and with what.
    line_ends: Vec<(usize, &'static [u8])>,
    /// How much of its unfinished line has come. No more than `max_size` of that is in `text`.
    line_len: usize,
    /// It has been reported as too long, and only its quotes are still followed.
    is_oversized: bool,
}

impl RowReader {
    pub(super) fn new(syntax: Syntax, delimiter: u8, max_size: usize) -> Self {
        let (ends, first_line, text, quotes, line_ends, line_len, is_oversized) =
            Default::default();
        Self {
            syntax,
            delimiter,
            max_size,
            ends,
            first_line,
            text,
            quotes,
            line_ends,
            line_len,
            is_oversized,
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, piece: Piece, visitor: &mut impl RowVisitor) {
        let is_whole = self.first_line.is_none() && piece.is_last() && piece.len <= self.max_size;
        if !is_whole || self.emit(piece, visitor) == Quotes::Open {
            self.hold(piece, visitor);
        }
    }

    /// Shows `visitor` the row in `piece`, unless its quotes are still open.
    #[inline(always)]
    fn emit(&mut self, piece: Piece, visitor: &mut impl RowVisitor) -> Quotes {
        let Self { syntax, delimiter, ref mut ends, .. } = *self;
        let escape = if syntax == Syntax::Csv { b'"' } else { b'\\' };
        let (mut escapes, mut quotes, mut at) = (0, Quotes::Plain, 0);
        ends.clear();
        while at < piece.len {
            let (window, inside) =
                (Window::at_start_of(&piece.padded[at..]), within(piece.len - at));
            escapes |= window.equal(escape).bits() & inside;
            let mut delimiters = window.equal(delimiter).bits() & inside;
            while delimiters != 0 {
                ends.push(at + delimiters.trailing_zeros() as usize);
                delimiters &= delimiters - 1;
            }
            at += WINDOW;
        }
        if escapes != 0 && syntax == Syntax::Csv {
            ends.clear();
            quotes = Quotes::FieldStart.scan(piece.text(), delimiter, |at| ends.push(at));
        }
        ends.push(piece.len);
        let Piece { line, padded, ending, .. } = piece;
        match quotes {
            Quotes::Open => {}
            Quotes::Misplaced => visitor.fault(line, Fault::TextAfterQuote, piece.text()),
            _ => {
                let escaped_as = (escapes != 0).then_some(syntax);
                visitor.row(&Row { line, padded, ending, ends, escaped_as });
            }
        }
        quotes
    }

    /// Takes a piece of a row that spans several pieces or lines.
    #[cold]
    #[inline(never)]
    fn hold(&mut self, piece: Piece, visitor: &mut impl RowVisitor) {
        let line = *self.first_line.get_or_insert(piece.line);
        if self.syntax == Syntax::Csv {
            self.quotes = self.quotes.scan(piece.text(), self.delimiter, |_| {});
        }
        if piece.is_first && piece.follows_mark && line < piece.line {
            // Inside quotes a byte-order mark is part of the field.
            self.text.extend(BYTE_ORDER_MARK);
        }
        let room = self.max_size.saturating_sub(self.line_len);
        self.text.extend_from_slice(&piece.text()[..piece.len.min(room)]);
        self.line_len += piece.len;
        let line_fits = self.line_len <= self.max_size;
        // Only a whole line shows whether it belongs to the row, or starts one of its own.
        if piece.is_last() && line_fits && self.quotes == Quotes::Misplaced && line < piece.line {
            let text = self.text.split_off(self.text.len() - self.line_len);
            self.finish(visitor);
            let (padded, len) = (&text[..], text.len());
            return self.push(Piece { padded, len, follows_mark: false, ..piece }, visitor);
        }
        if !line_fits || piece.is_last() && self.text.len() > self.max_size {
            self.pass_over(line, visitor);
        }
        if !piece.is_last() {
            return;
        }
        self.line_len = 0;
        if self.quotes != Quotes::Open {
            let (text, was_oversized) = (std::mem::take(&mut self.text), self.is_oversized);
            self.reset();
            if !was_oversized {
                self.emit(Piece { line, padded: &text, len: text.len(), ..piece }, visitor);
            }
        } else if self.is_oversized {
            self.text.clear();
        } else {
            self.line_ends.push((self.text.len(), piece.ending));
            self.text.extend_from_slice(piece.ending);
        }
    }

    /// Reports the row as too long, once, and lets go of its text.
    fn pass_over(&mut self, line: u64, visitor: &mut impl RowVisitor) {
        if !std::mem::replace(&mut self.is_oversized, true) {
            let first_end = self.line_ends.first().map_or(self.text.len(), |end| end.0);
            visitor.fault(line, Fault::TooLong, &self.text[..first_end]);
        }
        (self.text, self.line_ends) = Default::default();
    }

    /// Gives up on an open quote: its line is bad, and the lines after it are rows of their own.
    pub(super) fn finish(&mut self, visitor: &mut impl RowVisitor) {
        let Some(first_line) = self.first_line else { return };
        if self.is_oversized {
            visitor.fault(first_line, Fault::NeverClosed, b"");
        }
        let (text, mut start) = (std::mem::take(&mut self.text), 0);
        for (line, (end, ending)) in (first_line..).zip(std::mem::take(&mut self.line_ends)) {
            let (padded, len) = (&text[start..], end - start);
            let piece = Piece { line, padded, len, is_first: true, follows_mark: false, ending };
            // An open quote here would run into the same end as the first.
            if self.emit(piece, visitor) == Quotes::Open {
                visitor.fault(line, Fault::UnclosedQuote, piece.text());
            }
            start = end + ending.len();
        }
        self.reset();
    }

    /// Ends a line that is cut off, so that its start can be looked at.
    pub(super) fn end_line(&mut self, visitor: &mut impl RowVisitor) {
        if let Some(line) = self.first_line.filter(|_| self.line_ends.is_empty()) {
            let (is_first, follows_mark) = (false, false);
            self.hold(
                Piece { line, padded: b"", len: 0, is_first, follows_mark, ending: b"\n" },
                visitor,
            );
        }
    }

    fn reset(&mut self) {
        (self.first_line, self.quotes, self.line_len, self.is_oversized) = Default::default();
        self.line_ends.clear();
    }
}

/// Undoes the four escapes that TSV output writes.
fn unescape(mut field: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(field.len());
    while let Some(at) = field.iter().position(|&byte| byte == b'\\') {
        let (byte, len) = match field.get(at + 1) {
            Some(b't') => (b'\t', 2),
            Some(b'n') => (b'\n', 2),
            Some(b'r') => (b'\r', 2),
            Some(b'\\') => (b'\\', 2),
            _ => (b'\\', 1),
        };
        bytes.extend_from_slice(&field[..at]);
        bytes.push(byte);
        field = &field[at + len..];
    }
    bytes.extend_from_slice(field);
    bytes
}
