//! Lines to rows of fields, for CSV and TSV.
//!
//! `csv-core` unquotes the fields but accepts any input: an unclosed quote would silently swallow
//! the rest of the file. So the quotes are checked here first, and a row with a fault costs one line.

use csv_core::{ReaderBuilder, Terminator};

/// A line with its end.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: u64,
    pub(super) text: &'a [u8],
    pub(super) ending: &'a [u8],
}

/// Lines kept for a second look.
#[derive(Default)]
pub(super) struct HeldLines {
    bytes: Vec<u8>,
    /// Each line's number, and where its text and its ending stop.
    marks: Vec<(u64, usize, usize)>,
}

impl HeldLines {
    pub(super) fn push(&mut self, line: Line) {
        self.bytes.extend_from_slice(line.text);
        self.bytes.extend_from_slice(line.ending);
        self.marks.push((line.number, self.bytes.len() - line.ending.len(), self.bytes.len()));
    }

    pub(super) fn len(&self) -> usize {
        self.marks.len()
    }

    pub(super) fn size(&self) -> usize {
        self.bytes.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Line<'_>> {
        self.marks.iter().scan(0, |start, &(number, text_end, end)| {
            let text = &self.bytes[std::mem::replace(start, end)..text_end];
            Some(Line { number, text, ending: &self.bytes[text_end..end] })
        })
    }

    /// All the lines as one.
    fn joined(&self) -> Option<Line<'_>> {
        let (&(number, ..), &(_, text_end, _)) = (self.marks.first()?, self.marks.last()?);
        Some(Line { number, text: &self.bytes[..text_end], ending: &self.bytes[text_end..] })
    }
}

#[derive(Default)]
pub(super) struct Fields {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Fields {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, index: usize) -> Option<&[u8]> {
        let end = *self.ends.get(index)?;
        Some(&self.bytes[index.checked_sub(1).map_or(0, |before| self.ends[before])..end])
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    pub(super) fn is_blank(&self) -> bool {
        self.ends.last().is_none_or(|&end| end == 0)
    }
}

/// What some lines have turned out to be.
pub(super) enum Parsed<'a> {
    Row(Line<'a>, &'a Fields),
    Fault(u64, Fault),
}

#[derive(Clone, Copy)]
pub(super) enum Fault {
    UnclosedQuote,
    TextAfterQuote,
    TooLong,
    /// The rest of the file went with a row that was too long.
    NeverClosed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Quotes {
    Closed,
    Open,
    Misplaced,
}

pub(super) struct RowReader {
    delimiter: u8,
    /// `None` for TSV, which has escapes and no quotes.
    unquoter: Option<csv_core::Reader>,
    max_size: usize,
    /// The lines of a row whose quote is still open.
    open: HeldLines,
    /// The first line of such a row, once it has grown too long to hold.
    oversized: Option<u64>,
    fields: Fields,
}

impl RowReader {
    pub(super) fn new(delimiter: u8, is_csv: bool, max_size: usize) -> Self {
        let unquoter = is_csv.then(|| {
            ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(b'\n')).build()
        });
        Self {
            delimiter,
            unquoter,
            max_size,
            open: HeldLines::default(),
            oversized: None,
            fields: Fields::default(),
        }
    }

    pub(super) fn push(&mut self, line: Line, visit: &mut impl FnMut(Parsed)) {
        let is_open = self.open.len() > 0 || self.oversized.is_some();
        match (is_open, self.scan(line.text, is_open)) {
            (false, Quotes::Closed) => self.emit(line, visit),
            (false, Quotes::Misplaced) => visit(Parsed::Fault(line.number, Fault::TextAfterQuote)),
            (true, Quotes::Misplaced) => {
                self.finish(visit);
                self.push(line, visit);
            }
            (_, quotes) if self.oversized.is_some() => {
                self.oversized = self.oversized.filter(|_| quotes == Quotes::Open)
            }
            (_, quotes) if self.open.size() + line.text.len() > self.max_size => {
                let first = std::mem::take(&mut self.open).joined().unwrap_or(line).number;
                self.oversized = (quotes == Quotes::Open).then_some(first);
                visit(Parsed::Fault(first, Fault::TooLong));
            }
            (_, Quotes::Open) => self.open.push(line),
            (true, Quotes::Closed) => {
                let mut lines = std::mem::take(&mut self.open);
                lines.push(line);
                self.emit(lines.joined().unwrap_or(line), visit);
            }
        }
    }

    /// Gives up on an open quote: its line is bad, and the lines after it are rows of their own.
    pub(super) fn finish(&mut self, visit: &mut impl FnMut(Parsed)) {
        if let Some(first) = self.oversized.take() {
            visit(Parsed::Fault(first, Fault::NeverClosed));
        }
        for line in std::mem::take(&mut self.open).iter() {
            match self.scan(line.text, false) {
                Quotes::Closed => self.emit(line, visit),
                // It would run into the same end as the first.
                Quotes::Open => visit(Parsed::Fault(line.number, Fault::UnclosedQuote)),
                Quotes::Misplaced => visit(Parsed::Fault(line.number, Fault::TextAfterQuote)),
            }
        }
    }

    /// The state of the quotes at the end of `text`. A quote inside a plain field is just a letter.
    fn scan(&self, mut text: &[u8], mut is_open: bool) -> Quotes {
        if self.unquoter.is_none() {
            return Quotes::Closed;
        }
        let mut is_field_start = true;
        while let Some(at) = memchr::memchr(b'"', text) {
            let after = text.get(at + 1).copied();
            let mut used = at + 1;
            if !is_open {
                is_open = at
                    .checked_sub(1)
                    .map_or(is_field_start, |before| text[before] == self.delimiter);
            } else if after == Some(b'"') {
                used += 1;
            } else if after.is_some_and(|byte| byte != self.delimiter) {
                return Quotes::Misplaced;
            } else {
                is_open = false;
            }
            (text, is_field_start) = (&text[used..], false);
        }
        if is_open { Quotes::Open } else { Quotes::Closed }
    }

    fn emit(&mut self, line: Line, visit: &mut impl FnMut(Parsed)) {
        let Fields { bytes, ends } = &mut self.fields;
        bytes.clear();
        ends.clear();
        match &mut self.unquoter {
            Some(unquoter) if line.text.contains(&b'"') => {
                bytes.resize(line.text.len() + 1, 0);
                ends.resize(memchr::memchr_iter(self.delimiter, line.text).count() + 1, 0);
                unquoter.reset();
                let (_, _, len, count) = unquoter.read_record(line.text, bytes, ends);
                let (_, _, _, last) =
                    unquoter.read_record(b"", &mut bytes[len..], &mut ends[count..]);
                ends.truncate(count + last);
            }
            unquoter => {
                for field in line.text.split(|&byte| byte == self.delimiter) {
                    if unquoter.is_some() {
                        bytes.extend_from_slice(field)
                    } else {
                        unescape(field, bytes)
                    }
                    ends.push(bytes.len());
                }
            }
        }
        visit(Parsed::Row(line, &self.fields));
    }
}

/// Undoes the four escapes that TSV output writes.
fn unescape(mut field: &[u8], bytes: &mut Vec<u8>) {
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
}
