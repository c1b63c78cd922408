//! Rows to bytes.

mod escape;
mod numbers;
mod picture;

use clap::ValueEnum;

use crate::columns::Column;
use crate::pipeline::Sink;
pub use escape::escape_controls;
pub use picture::Picture;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// TABs between fields; backslash, TAB, LF and CR are escaped
    #[default]
    Tsv,
    /// Commas between fields, with RFC 4180 quoting
    Csv,
    /// CSV for a spreadsheet: with a header, and text kept as text
    Excel,
    /// One JSON object per line
    Jsonl,
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub format: Format,
    pub header: bool,
    pub terminator: u8,
    /// Control characters are escaped on a terminal.
    pub is_terminal: bool,
    /// Whether pictures are coloured, and how wide they may be.
    pub color: bool,
    pub width: usize,
}

/// The values of all columns. Those that are not printed may be left at their defaults.
#[derive(Clone, Copy, Debug, Default)]
pub struct Row<'a> {
    pub file: &'a [u8],
    pub line: u64,
    pub id: &'a [u8],
    pub word: &'a [u8],
    pub length: u64,
    pub alphabet: u64,
    pub candidate: &'a [u8],
    pub candidate_is_empty: bool,
    pub covered: u64,
    /// For each position, a slot that covers it, counted from 1; or 0.
    pub witness: &'a [usize],
    pub cover: &'a [u8],
    pub cover_length: u64,
    pub lower_bound: u64,
    pub exact: bool,
    /// In decimal, as it may have any size.
    pub count: Option<&'a str>,
    pub primitive: Option<bool>,
}

impl Row<'_> {
    /// The covered share of the word, as a numerator and a denominator.
    #[inline(always)]
    pub fn fraction(&self) -> (u64, u64) {
        if self.length == 0 {
            (self.candidate_is_empty.into(), 1)
        } else {
            (self.covered, self.length)
        }
    }
}

pub struct Printer<'p> {
    style: Style,
    pub sink: Sink<'p>,
}

impl<'p> Printer<'p> {
    pub fn new(style: &Style, sink: Sink<'p>) -> Self {
        Self { style: *style, sink }
    }

    /// Writes what goes before the first row, if rows are printed at all.
    pub fn header(&mut self, columns: &[Column]) {
        let Style { format, header, .. } = self.style;
        if columns.is_empty() || format == Format::Jsonl || !(header || format == Format::Excel) {
            return;
        }
        if format == Format::Excel {
            self.sink.put("\u{feff}".as_bytes());
        }
        let names: Vec<_> = columns.iter().map(|column| column.name().as_bytes()).collect();
        self.sink.put(&names.join(if format == Format::Tsv { &b'\t' } else { &b',' }));
        self.end_row(format);
        self.sink.flush();
    }

    /// Writes a record as it was written, with its line end.
    pub fn verbatim(&mut self, record: &[u8]) {
        if self.style.is_terminal {
            escape::terminal_lines(record, self.style.terminator, &mut self.sink);
        } else {
            self.sink.put(record);
        }
    }

    /// Whether a row of one number is nothing but its digits and the terminator.
    pub fn has_bare_numbers(&self) -> bool {
        matches!(self.style.format, Format::Tsv | Format::Csv)
    }

    /// A quicker way to print many such rows.
    pub fn bare_numbers(&mut self, numbers: &[usize]) {
        numbers::put_each(&mut self.sink.output.rows, numbers, self.style.terminator);
    }

    #[inline(always)]
    pub fn row(&mut self, columns: &[Column], row: &Row) {
        // With the format known, the commonest case compiles to code of its own.
        if self.style.format == Format::Tsv {
            self.row_as(Format::Tsv, columns, row);
        } else {
            self.row_in_any_format(columns, row);
        }
    }

    #[inline(never)]
    fn row_in_any_format(&mut self, columns: &[Column], row: &Row) {
        self.row_as(self.style.format, columns, row);
    }

    #[inline(always)]
    fn row_as(&mut self, format: Format, columns: &[Column], row: &Row) {
        let is_alone = columns.len() == 1;
        for (index, &column) in columns.iter().enumerate() {
            match format {
                Format::Jsonl => {
                    let opening: &[u8] = if index == 0 { b"{\"" } else { b",\"" };
                    [opening, column.name().as_bytes(), b"\":"]
                        .into_iter()
                        .for_each(|part| self.sink.put(part));
                }
                _ if index == 0 => {}
                Format::Tsv => self.sink.put_byte(b'\t'),
                Format::Csv | Format::Excel => self.sink.put_byte(b','),
            }
            match column {
                Column::File => self.text(format, row.file, is_alone),
                Column::Line => self.number(row.line),
                Column::Id => self.text(format, row.id, is_alone),
                Column::Word => self.text(format, row.word, is_alone),
                Column::Length => self.number(row.length),
                Column::Alphabet => self.number(row.alphabet),
                Column::Candidate => self.text(format, row.candidate, is_alone),
                Column::Covered => self.number(row.covered),
                Column::Fraction => self.sink.put(&numbers::fraction(row.fraction())),
                Column::IsCover => self.truth(row.fraction().0 == row.fraction().1),
                Column::Uncovered => self.uncovered(row.witness, is_alone),
                Column::Witness => self.witness(row.witness, is_alone),
                Column::Cover => self.text(format, row.cover, is_alone),
                Column::CoverLength => self.number(row.cover_length),
                Column::LowerBound => self.number(row.lower_bound),
                Column::Exact => self.truth(row.exact),
                Column::Count => self.count(row.count, is_alone),
                Column::Primitive => match row.primitive {
                    Some(verdict) => self.truth(verdict),
                    None => self.text(format, b"unknown", is_alone),
                },
            }
        }
        self.end_row(format);
    }

    #[inline(always)]
    fn end_row(&mut self, format: Format) {
        match format {
            Format::Jsonl => self.sink.put_byte(b'}'),
            Format::Excel if self.style.terminator == b'\n' => self.sink.put_byte(b'\r'),
            _ => {}
        }
        self.sink.put(&[self.style.terminator]);
    }

    /// `is_alone` says that the row has no other field, so that an empty one would make a blank line.
    #[inline(always)]
    fn text(&mut self, format: Format, text: &[u8], is_alone: bool) {
        let (sink, is_terminal) = (&mut self.sink, self.style.is_terminal);
        match format {
            Format::Tsv => escape::tsv(text, is_terminal, sink),
            Format::Csv => escape::csv(b"", text, is_alone, is_terminal, sink),
            Format::Excel => {
                escape::csv(escape::spreadsheet_guard(text), text, is_alone, is_terminal, sink)
            }
            Format::Jsonl => escape::json(text, is_terminal, sink),
        }
    }

    #[inline(always)]
    fn number(&mut self, number: u64) {
        numbers::put(&mut self.sink.output.rows, number);
    }

    #[inline(always)]
    fn truth(&mut self, truth: bool) {
        let rows = &mut self.sink.output.rows;
        rows.extend_from_slice(if truth { b"true " } else { b"false" });
        rows.truncate(rows.len() - usize::from(truth));
    }

    fn count(&mut self, count: Option<&str>, is_alone: bool) {
        // A spreadsheet rounds a number to fifteen digits.
        match (count, self.style.format) {
            (None, Format::Jsonl) => self.sink.put(b"null"),
            (Some(digits), format) if format != Format::Excel || digits.len() <= 15 => {
                self.sink.put(digits.as_bytes())
            }
            (_, format) => self.text(format, count.unwrap_or_default().as_bytes(), is_alone),
        }
    }

    fn witness(&mut self, slots: &[usize], is_alone: bool) {
        let gap = if self.style.format == Format::Jsonl { b"," } else { b" " };
        self.list(slots.is_empty(), is_alone, |printer| {
            for (index, &slot) in slots.iter().enumerate() {
                printer.sink.put(if index > 0 { gap } else { b"" });
                printer.number(slot as u64);
            }
        });
    }

    fn uncovered(&mut self, slots: &[usize], is_alone: bool) {
        let is_json = self.style.format == Format::Jsonl;
        let ranges = || {
            let runs = slots.chunk_by(|a, b| (*a == 0) == (*b == 0)).scan(0, |end, run| {
                *end += run.len() as u64;
                Some((run[0] == 0).then(|| (*end + 1 - run.len() as u64, *end)))
            });
            runs.flatten()
        };
        let needs_quotes = self.style.format == Format::Csv && ranges().nth(1).is_some();
        let quote: &[u8] = if needs_quotes { b"\"" } else { b"" };
        self.list(ranges().next().is_none(), is_alone, |printer| {
            printer.sink.put(quote);
            for (index, (first, last)) in ranges().enumerate() {
                printer.sink.put(if index > 0 { b"," } else { b"" });
                printer.sink.put(if is_json { b"[" } else { b"" });
                printer.number(first);
                if is_json || first < last {
                    printer.sink.put(if is_json { b"," } else { b"-" });
                    printer.number(last);
                }
                printer.sink.put(if is_json { b"]" } else { b"" });
            }
            printer.sink.put(quote);
        });
    }

    /// A field of numbers, which a spreadsheet must not take for one number or a date.
    fn list(&mut self, is_empty: bool, is_alone: bool, items: impl FnOnce(&mut Self)) {
        let (opening, closing): (&[u8], &[u8]) = match self.style.format {
            Format::Jsonl => (b"[", b"]"),
            format if is_empty => return self.text(format, b"", is_alone),
            Format::Excel => (b"\"'", b"\""),
            Format::Tsv | Format::Csv => (b"", b""),
        };
        self.sink.put(opening);
        items(self);
        self.sink.put(closing);
    }
}
