//! Rows of cells, in any dialect.

use super::numbers;
use crate::data::{Cells, Sink, Texts};
use crate::plan::{Column, Style};
use crate::text::scan::{self, Window};
use crate::text::{Span, escape_controls};

/// Texts up to this long are tested and copied in one go.
const SHORT_TEXT: usize = 1 << 12;

/// What an output format does in its own way.
pub(super) trait Dialect: Copy {
    /// What stands between two cells.
    const DELIMITER: u8;
    /// What stands around a text that needs no escaping.
    const QUOTE: &'static [u8] = b"";
    /// Whether cells are named, so that each column may stand only once.
    const HAS_KEYS: bool = false;

    fn heading(self, columns: &[Column], style: &Style, sink: &mut Sink) {
        let names: Vec<_> = columns.iter().map(|column| column.name().as_bytes()).collect();
        sink.put(&names.join(&Self::DELIMITER));
        sink.put(&self.row_end(style));
    }

    /// What stands before a cell, if `HAS_KEYS`.
    fn key(self, _column: Column, _is_first: bool) -> Vec<u8> {
        Vec::new()
    }

    fn row_end(self, style: &Style) -> Vec<u8> {
        vec![style.terminator]
    }

    /// Marks the bytes that may keep a text from being copied as it is.
    fn marks(self, window: Window) -> Window;

    /// Whether a text without such bytes may always be copied.
    fn trusts_marks(self) -> bool {
        true
    }

    /// Writes any text. `is_alone` says that an empty cell would make a blank line.
    fn text(self, text: &[u8], is_alone: bool, style: &Style, sink: &mut Sink);

    /// Writes a number of any size in decimal, or nothing if it is unknown.
    fn count(self, digits: &[u8], is_alone: bool, style: &Style, sink: &mut Sink) {
        self.text(digits, is_alone, style, sink);
    }

    /// Writes numbers that belong together, such as `1 2 0` or `1,4-7`.
    fn numbers(self, numbers: Numbers, is_alone: bool, style: &Style, sink: &mut Sink) {
        self.text(&numbers.joined(), is_alone, style, sink);
    }
}

#[derive(Clone, Copy)]
pub(super) enum Numbers<'a> {
    Slots(&'a [usize]),
    Ranges(&'a [(usize, usize)]),
}

impl Numbers<'_> {
    pub(super) fn joined(self) -> Vec<u8> {
        let mut text = Vec::new();
        let mut put = |number: usize, after: u8| numbers::put(&mut text, number as u64, after);
        match self {
            Self::Slots(slots) => slots.iter().for_each(|&slot| put(slot, b' ')),
            Self::Ranges(ranges) => ranges.iter().for_each(|&(first, last)| {
                if first < last {
                    put(first, b'-');
                }
                put(last, b',');
            }),
        }
        text.pop();
        text
    }
}

/// Writes text that needs no escapes but those of a terminal.
pub(super) fn put_plain(text: &[u8], style: &Style, sink: &mut Sink) {
    if style.is_terminal { escape_controls(text, |part| sink.put(part)) } else { sink.put(text) }
}

/// A column's cells as plain slices, and what stands around each.
struct Field<'a> {
    key: Vec<u8>,
    cells: Slices<'a>,
    /// The first byte that follows a cell. It is written together with the cell.
    after: u8,
}

#[derive(Clone, Copy)]
enum Slices<'a> {
    Numbers(&'a [u64]),
    Fractions(&'a [(u64, u64)]),
    Truths(&'a [Option<bool>]),
    Texts(&'a [u8], &'a [Span]),
    Rare(&'a Cells<'a>),
}

pub(super) struct Table<'a, D> {
    dialect: D,
    style: &'a Style,
    fields: Vec<Field<'a>>,
    /// The rest of a row's end, after its first byte.
    row_end: Vec<u8>,
    rows: usize,
}

impl<'a, D: Dialect> Table<'a, D> {
    pub(super) fn new(
        dialect: D,
        style: &'a Style,
        columns: &[Column],
        cells: &'a [Cells],
    ) -> Self {
        let is_repeat = |index: usize| D::HAS_KEYS && columns[..index].contains(&columns[index]);
        let field = |index: usize| Field {
            key: dialect.key(columns[index], index == 0),
            cells: match &cells[index] {
                Cells::Numbers(cells) => Slices::Numbers(cells),
                Cells::Fractions(cells) => Slices::Fractions(cells),
                Cells::Truths(cells) => Slices::Truths(cells),
                Cells::Texts(Texts { bytes, spans }) => Slices::Texts(bytes, spans),
                cells => Slices::Rare(cells),
            },
            after: D::DELIMITER,
        };
        let mut fields: Vec<_> =
            (0..columns.len()).filter(|&at| !is_repeat(at)).map(field).collect();
        let mut row_end = dialect.row_end(style);
        fields.last_mut().expect("a row has a column").after = row_end.remove(0);
        Self { dialect, style, fields, row_end, rows: cells[0].len() }
    }

    pub(super) fn write(&self, sink: &mut Sink) {
        // With one column and nothing around it, the type of its cells is looked at only once.
        if let ([Field { cells: Slices::Numbers(cells), after, .. }], []) =
            (&self.fields[..], &self.row_end[..])
        {
            numbers::put_each(sink.rows(), cells, *after);
            return sink.drain_if_full();
        }
        for row in 0..self.rows {
            for field in &self.fields {
                if D::HAS_KEYS {
                    sink.rows().extend_from_slice(&field.key);
                }
                self.cell(field, row, sink);
            }
            self.row_end.iter().for_each(|&byte| sink.rows().push(byte));
            sink.drain_if_full();
        }
    }

    #[inline(always)]
    fn cell(&self, field: &Field, row: usize, sink: &mut Sink) {
        let after = field.after;
        match field.cells {
            Slices::Numbers(cells) => numbers::put(sink.rows(), cells[row], after),
            Slices::Fractions(cells) => numbers::put_fraction(sink.rows(), cells[row], after),
            Slices::Truths(cells) => match cells[row] {
                Some(truth) => numbers::put_truth(sink.rows(), truth, after),
                None => self.escaped(b"unknown", after, sink),
            },
            Slices::Texts(bytes, spans) => {
                let (padded, len) = (&bytes[spans[row].start..], spans[row].end - spans[row].start);
                let may_copy = self.dialect.trusts_marks() && !self.style.is_terminal;
                if !may_copy
                    || !(1..=SHORT_TEXT).contains(&len)
                    || scan::any(padded, len, |window| self.dialect.marks(window))
                {
                    return self.escaped(&padded[..len], after, sink);
                }
                let rows = sink.rows();
                rows.extend_from_slice(D::QUOTE);
                scan::append(rows, padded, len);
                rows.extend_from_slice(D::QUOTE);
                rows.push(after);
            }
            Slices::Rare(cells) => self.rare(cells, row, after, sink),
        }
    }

    #[inline(never)]
    fn escaped(&self, text: &[u8], after: u8, sink: &mut Sink) {
        self.dialect.text(text, self.fields.len() == 1, self.style, sink);
        sink.rows().push(after);
    }

    #[inline(never)]
    fn rare(&self, cells: &Cells, row: usize, after: u8, sink: &mut Sink) {
        let (dialect, style, is_alone) = (self.dialect, self.style, self.fields.len() == 1);
        match cells {
            Cells::Counts(counts) => dialect.count(counts.get(row), is_alone, style, sink),
            Cells::Slots(slots) => {
                dialect.numbers(Numbers::Slots(slots.get(row)), is_alone, style, sink)
            }
            Cells::Ranges(ranges) => {
                dialect.numbers(Numbers::Ranges(ranges.get(row)), is_alone, style, sink)
            }
            Cells::Lists(items, rows) => {
                sink.put(b"[");
                for item in rows[row].clone() {
                    sink.put(if item > rows[row].start { b"," } else { b"" });
                    dialect.text(items.get(item), false, style, sink);
                }
                sink.put(b"]");
            }
            _ => unreachable!("the other cells are taken as slices"),
        }
        sink.rows().push(after);
    }
}
