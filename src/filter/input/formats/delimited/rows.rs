//! Lines to rows of fields. A row with a fault in its quotes costs one line.

use std::borrow::Cow;

use super::quotes::{Quotes, Quoting, unquote};
use crate::filter::input::layout::{Syntax, TableSyntax};
use crate::filter::input::lines::{BYTE_ORDER_MARK, Piece};
use crate::filter::input::row::Row;
use crate::filter::message::{RecordError, SizeError};
use crate::filter::text::{Span, tsv, varint};
use crate::vector::{WINDOW, Window, within};

/// Each field of a row takes memory, however short it is.
const MOST_FIELDS: usize = 1 << 20;
/// The line ends, by the number that stands for each in a row of several lines.
const ENDINGS: [&[u8]; 4] = [b"\n", b"\r\n", b"\r", b"\0"];

/// What may have to be undone in a row's fields.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Escapes {
    None,
    Tsv,
    Quotes { has_backslashes: bool },
}

#[derive(Clone, Copy)]
pub struct TableRow<'a> {
    pub line: u64,
    /// The row's text, and whatever follows it in its buffer.
    pub padded: &'a [u8],
    pub ending: &'a [u8],
    /// Where each field ends. There is at least one.
    ends: &'a [usize],
    escapes: Escapes,
    padding: &'static [u8],
}

impl<'a> TableRow<'a> {
    #[inline(always)]
    pub fn whole(&self) -> &'a [u8] {
        &self.padded[..self.ends[self.ends.len() - 1]]
    }

    /// The number of fields.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.ends.len()
    }

    #[inline(always)]
    fn written_span(&self, index: usize) -> Option<Span> {
        let end = *self.ends.get(index)?;
        Some(index.checked_sub(1).map_or(0, |before| self.ends[before] + 1)..end)
    }

    /// Where a field lies, without its padding.
    #[inline(always)]
    fn span(&self, index: usize) -> Option<Span> {
        let span = self.written_span(index)?;
        Some(if self.padding.is_empty() { span } else { self.unpadded(span) })
    }

    #[cold]
    fn unpadded(&self, span: Span) -> Span {
        let is_padding = |byte: &&u8| self.padding.contains(byte);
        let start = span.start + self.padded[span.clone()].iter().take_while(is_padding).count();
        start..span.end - self.padded[start..span.end].iter().rev().take_while(is_padding).count()
    }

    /// Each field with its quotes and its padding.
    pub fn written_fields(&self) -> impl Iterator<Item = &'a [u8]> {
        (0..self.width()).filter_map(|index| Some(&self.padded[self.written_span(index)?]))
    }

    #[inline]
    pub fn field(&self, index: usize) -> Option<Cow<'a, [u8]>> {
        let raw = &self.padded[self.span(index)?];
        Some(match self.escapes {
            Escapes::Quotes { has_backslashes } => {
                unquote(raw, has_backslashes).unwrap_or(raw.into())
            }
            Escapes::Tsv if raw.contains(&b'\\') => tsv::unescape(raw).text.into(),
            _ => raw.into(),
        })
    }

    pub fn fields(&self) -> impl Iterator<Item = Cow<'a, [u8]>> {
        (0..self.width()).filter_map(|index| self.field(index))
    }

    /// Whether every field is empty.
    #[inline(always)]
    pub fn is_blank(&self) -> bool {
        match self.escapes {
            Escapes::None if self.padding.is_empty() => self.whole().len() < self.width(),
            _ => self.fields().all(|field| field.is_empty()),
        }
    }

    pub fn to_held(self) -> HeldRow {
        let Self { line, escapes, padding, .. } = self;
        HeldRow {
            line,
            text: self.whole().to_vec(),
            ending: self.ending.to_vec(),
            ends: self.ends.to_vec(),
            escapes,
            padding,
        }
    }
}

impl Row for TableRow<'_> {
    #[inline(always)]
    fn line(&self) -> u64 {
        self.line
    }

    #[inline(always)]
    fn has(&self, field: usize) -> bool {
        field < self.width()
    }

    #[inline(always)]
    fn text(&self, field: usize) -> Result<Cow<'_, [u8]>, RecordError> {
        self.field(field).ok_or(RecordError::RowLacksField { index: field })
    }

    #[inline(always)]
    fn padded(&self, field: usize) -> Option<(&[u8], usize)> {
        let span = self.span(field).filter(|_| self.escapes == Escapes::None)?;
        Some((&self.padded[span.start..], span.end - span.start))
    }

    #[inline(always)]
    fn written(&self) -> (&[u8], &[u8]) {
        (self.whole(), self.ending)
    }
}

/// A row that owns its text.
pub struct HeldRow {
    line: u64,
    text: Vec<u8>,
    ending: Vec<u8>,
    ends: Vec<usize>,
    escapes: Escapes,
    padding: &'static [u8],
}

impl HeldRow {
    pub fn borrow(&self) -> TableRow<'_> {
        TableRow {
            line: self.line,
            padded: &self.text,
            ending: &self.ending,
            ends: &self.ends,
            escapes: self.escapes,
            padding: self.padding,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowFault {
    UnclosedQuote,
    TextAfterQuote,
    TooManyFields,
    TooLong,
    /// The rest of the file went with a row that was too long.
    NeverClosed,
}

impl RowFault {
    /// `max_size` is the limit on a row.
    pub fn error(self, max_size: usize) -> RecordError {
        match self {
            Self::UnclosedQuote => RecordError::UnclosedQuote,
            Self::TextAfterQuote => RecordError::TextAfterQuote,
            Self::TooManyFields => RecordError::TooManyFields { limit: MOST_FIELDS },
            Self::TooLong => SizeError::Record { limit: max_size }.into(),
            Self::NeverClosed => RecordError::UnclosedQuoteToTheEnd,
        }
    }
}

/// Takes what the lines turn out to be.
pub trait RowVisitor {
    fn row(&mut self, row: &TableRow);
    /// `text` is as much of the row's first line as is still at hand.
    fn fault(&mut self, line: u64, fault: RowFault, text: &[u8]);
    /// Only backslashes explain the next row's quotes, and they escape from now on.
    fn backslashes_escape(&mut self) {}
}

pub struct RowReader {
    syntax: Syntax,
    quoting: Quoting,
    padding: &'static [u8],
    max_size: usize,
    ends: Vec<usize>,
    /// A row that is not complete yet: its first line, its text, and the state of its quotes.
    first_line: Option<u64>,
    text: Vec<u8>,
    quotes: Quotes,
    /// For each of its finished lines a varint: four times the length, plus the index in `ENDINGS`.
    line_ends: Vec<u8>,
    /// Where its unfinished line starts in `text`.
    line_start: usize,
    /// How much of its unfinished line has come. No more than `max_size` of that is in `text`.
    line_len: usize,
    /// It has been reported as too long, and only its quotes are still followed.
    is_oversized: bool,
}

impl RowReader {
    pub fn new(TableSyntax { syntax, delimiter, padding }: TableSyntax, max_size: usize) -> Self {
        Self {
            syntax,
            quoting: Quoting::doubled(delimiter),
            padding,
            max_size,
            ends: Vec::new(),
            first_line: None,
            text: Vec::new(),
            quotes: Quotes::default(),
            line_ends: Vec::new(),
            line_start: 0,
            line_len: 0,
            is_oversized: false,
        }
    }

    #[inline(always)]
    pub fn push(&mut self, piece: Piece, visitor: &mut impl RowVisitor) {
        let is_whole = self.first_line.is_none() && piece.is_last() && piece.len <= self.max_size;
        if !is_whole || self.emit(piece, visitor).is_open() {
            self.hold(piece, visitor);
        }
    }

    /// Shows `visitor` the row in `piece`, unless its quotes are still open.
    #[inline(always)]
    fn emit(&mut self, piece: Piece, visitor: &mut impl RowVisitor) -> Quotes {
        let Self { syntax, quoting, ref mut ends, .. } = *self;
        let escape = if syntax == Syntax::Csv { b'"' } else { b'\\' };
        let mut escapes = 0;
        let mut at = 0;
        ends.clear();
        while at < piece.len && ends.len() <= MOST_FIELDS {
            let window = Window::at_start_of(&piece.padded[at..]);
            let inside = within(piece.len - at);
            escapes |= window.equal(escape).bits() & inside;
            let mut delimiters = window.equal(quoting.delimiter).bits() & inside;
            while delimiters != 0 {
                ends.push(at + delimiters.trailing_zeros() as usize);
                delimiters &= delimiters - 1;
            }
            at += WINDOW;
        }
        let (quotes, escapes) = match syntax {
            Syntax::Csv if escapes != 0 || at < piece.len => self.cut_quoted(piece.text(), visitor),
            _ => (Quotes::Plain, if escapes == 0 { Escapes::None } else { Escapes::Tsv }),
        };
        let Piece { line, padded, ending, .. } = piece;
        let ends = &mut self.ends;
        ends.push(piece.len);
        match quotes {
            Quotes::Open | Quotes::Escaped => {}
            Quotes::Misplaced => visitor.fault(line, RowFault::TextAfterQuote, piece.text()),
            _ if ends.len() > MOST_FIELDS => {
                visitor.fault(line, RowFault::TooManyFields, piece.text())
            }
            _ => visitor.row(&TableRow {
                line,
                padded,
                ending,
                ends,
                escapes,
                padding: self.padding,
            }),
        }
        quotes
    }

    /// Finds the ends of all fields but the last, in a row with quotes.
    fn cut_quoted(&mut self, text: &[u8], visitor: &mut impl RowVisitor) -> (Quotes, Escapes) {
        let ends = &mut self.ends;
        ends.clear();
        let quotes = Quotes::FieldStart
            .scan(text, self.quoting, |at| ends.extend((ends.len() < MOST_FIELDS).then_some(at)));
        if quotes == Quotes::Misplaced && self.adopt_backslashes(text, visitor) {
            return self.cut_quoted(text, visitor);
        }
        (quotes, Escapes::Quotes { has_backslashes: self.quoting.has_backslashes })
    }

    /// Lets backslashes escape quotes from now on, if that mends a row's faulty quotes.
    #[cold]
    fn adopt_backslashes(&mut self, text: &[u8], visitor: &mut impl RowVisitor) -> bool {
        let quoting = Quoting { has_backslashes: true, ..self.quoting };
        let quotes = Quotes::FieldStart.scan(text, quoting, |_| {});
        let mends =
            !self.quoting.has_backslashes && !quotes.is_open() && quotes != Quotes::Misplaced;
        if mends {
            self.quoting = quoting;
            visitor.backslashes_escape();
        }
        mends
    }

    /// Takes a piece of a row that spans several pieces or lines.
    #[cold]
    #[inline(never)]
    fn hold(&mut self, piece: Piece, visitor: &mut impl RowVisitor) {
        let line = *self.first_line.get_or_insert(piece.line);
        if self.syntax == Syntax::Csv {
            self.quotes = self.quotes.scan(piece.text(), self.quoting, |_| {});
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
            let padded = &text[..];
            let len = text.len();
            return self.push(Piece { padded, len, follows_mark: false, ..piece }, visitor);
        }
        if !line_fits || piece.is_last() && self.text.len() > self.max_size {
            self.pass_over(line, visitor);
        }
        if !piece.is_last() {
            return;
        }
        self.line_len = 0;
        if !self.quotes.is_open() {
            let text = std::mem::take(&mut self.text);
            let was_oversized = self.is_oversized;
            self.reset();
            if !was_oversized {
                self.emit(Piece { line, padded: &text, len: text.len(), ..piece }, visitor);
            }
        } else if self.is_oversized {
            self.text.clear();
        } else {
            let ending = ENDINGS.iter().position(|&ending| ending == piece.ending).unwrap_or(0);
            varint::put(
                &mut self.line_ends,
                (4 * (self.text.len() - self.line_start) + ending) as u64,
            );
            self.text.extend_from_slice(piece.ending);
            self.line_start = self.text.len();
            self.quotes = Quotes::Open;
        }
    }

    /// Reports the row as too long, once, and lets go of its text.
    fn pass_over(&mut self, line: u64, visitor: &mut impl RowVisitor) {
        if !std::mem::replace(&mut self.is_oversized, true) {
            let first_end = match &self.line_ends[..] {
                [] => self.text.len(),
                mut ends => varint::take(&mut ends) as usize / 4,
            };
            visitor.fault(line, RowFault::TooLong, &self.text[..first_end]);
        }
        self.text = Vec::new();
        self.line_ends = Vec::new();
        self.line_start = 0;
    }

    /// Gives up on an open quote: its line is bad, and the lines after it are rows of their own.
    pub fn finish(&mut self, visitor: &mut impl RowVisitor) {
        let Some(first_line) = self.first_line else { return };
        if self.is_oversized {
            visitor.fault(first_line, RowFault::NeverClosed, b"");
        }
        let text = std::mem::take(&mut self.text);
        let line_ends = std::mem::take(&mut self.line_ends);
        let mut padded = &text[..];
        let mut line_ends = &line_ends[..];
        let mut line = first_line;
        while !line_ends.is_empty() {
            let end = varint::take(&mut line_ends) as usize;
            let len = end / 4;
            let ending = ENDINGS[end % 4];
            let piece = Piece { line, padded, len, is_first: true, follows_mark: false, ending };
            // An open quote here would run into the same end as the first.
            if self.emit(piece, visitor).is_open() {
                match self.adopt_backslashes(piece.text(), visitor) {
                    true => _ = self.emit(piece, visitor),
                    false => visitor.fault(line, RowFault::UnclosedQuote, piece.text()),
                }
            }
            padded = &padded[len + ending.len()..];
            line += 1;
        }
        self.reset();
    }

    /// Ends a line that is cut off, so that its start can be looked at.
    pub fn end_line(&mut self, visitor: &mut impl RowVisitor) {
        if let Some(line) = self.first_line.filter(|_| self.line_ends.is_empty()) {
            let end = Piece {
                line,
                padded: b"",
                len: 0,
                is_first: false,
                follows_mark: false,
                ending: b"\n",
            };
            self.hold(end, visitor);
        }
    }

    fn reset(&mut self) {
        self.first_line = None;
        self.quotes = Quotes::default();
        self.line_len = 0;
        self.is_oversized = false;
        self.line_ends.clear();
        self.line_start = 0;
    }
}
