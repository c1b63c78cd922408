//! Rows of cells, in any dialect.

use super::dialect::{Dialect, Numbers};
use super::numbers;
use super::short_rows::{GROUP, OutputColumn, ShortRows};
use crate::filter::data::{Cells, Heading, Sink};
use crate::filter::plan::{LetterKind, Style};
use crate::filter::text::scan;
use crate::vector::{WINDOW, accelerated};

/// A longer text is left to the dialect, which writes it in pieces.
const LONGEST_COPIED: usize = 1 << 12;

pub(super) struct RowWriter<'a, D> {
    dialect: D,
    style: &'a Style,
    fields: Vec<OutputColumn<'a>>,
    /// The second byte of a row's end, if it has two.
    row_end: Option<u8>,
    rows: usize,
}

impl<'a, D: Dialect> RowWriter<'a, D> {
    pub(super) fn new(dialect: D, style: &'a Style, heading: Heading, cells: &'a [Cells]) -> Self {
        let columns = heading.columns;
        let is_repeat = |index: usize| {
            D::HAS_KEYS
                && columns.get(index).is_some_and(|column| columns[..index].contains(column))
        };
        let field = |(index, name)| OutputColumn {
            key: dialect.key(name, index == 0),
            cells: &cells[index],
            after: D::DELIMITER,
        };
        let mut fields: Vec<_> =
            heading.names().enumerate().filter(|at| !is_repeat(at.0)).map(field).collect();
        let row_end = dialect.row_end(style);
        fields.last_mut().expect("a row has a column").after = row_end[0];
        Self { dialect, style, fields, row_end: row_end.get(1).copied(), rows: cells[0].len() }
    }

    pub(super) fn write(&self, sink: &mut Sink) {
        // One column with nothing around it is already in the order of the output.
        if let ([OutputColumn { cells: Cells::Numbers(cells), after, .. }], None) =
            (&self.fields[..], self.row_end)
        {
            numbers::put_each(sink.rows(), cells, u64::from, *after);
            return sink.drain_if_full();
        }
        let may_copy = self.dialect.trusts_marks() && !self.style.is_terminal;
        let mut short_rows = ShortRows::for_fields(&self.fields, may_copy);
        for start in (0..self.rows).step_by(GROUP) {
            let group = start..self.rows.min(start + GROUP);
            let is_written = short_rows.as_mut().is_some_and(|short_rows| {
                accelerated(
                    #[inline(always)]
                    || {
                        short_rows.write(
                            self.dialect,
                            &self.fields,
                            group.clone(),
                            self.row_end,
                            sink.rows(),
                        )
                    },
                )
            });
            if !is_written {
                accelerated(
                    #[inline(always)]
                    || {
                        for row in group {
                            self.write_row(row, may_copy, sink);
                        }
                    },
                );
            }
            sink.drain_if_full();
        }
    }

    #[inline(always)]
    fn write_row(&self, row: usize, may_copy: bool, sink: &mut Sink) {
        let dialect = self.dialect;
        let style = self.style;
        let is_alone = self.fields.len() == 1;
        for &OutputColumn { ref key, cells, after } in &self.fields {
            if D::HAS_KEYS {
                sink.put(key);
            }
            match cells {
                Cells::Numbers(cells) => numbers::put(sink.rows(), cells[row], after),
                Cells::Fractions(cells) => numbers::put_fraction(sink.rows(), cells[row], after),
                Cells::Truths(cells) => match cells[row] {
                    Some(truth) => numbers::put_truth(sink.rows(), truth, after),
                    None => dialect.text(b"unknown", is_alone, style, sink),
                },
                Cells::Texts(texts) => {
                    let text = texts.get(row);
                    let padded = &texts.bytes[texts.spans[row].start..];
                    let is_marked =
                        || scan::any_in_line(padded, text.len(), |at| dialect.marks(at));
                    if may_copy && (1..=LONGEST_COPIED).contains(&text.len()) && !is_marked() {
                        sink.rows().extend_from_slice(D::QUOTE);
                        scan::append::<{ 3 * WINDOW }>(sink.rows(), padded, text.len());
                        sink.rows().extend_from_slice(D::QUOTE);
                    } else {
                        dialect.text(text, is_alone, style, sink);
                    }
                }
                Cells::Counts(counts) => dialect.count(counts.get(row), is_alone, style, sink),
                Cells::NumberLists(slots) => {
                    dialect.numbers(Numbers::Slots(slots.get(row)), is_alone, style, sink)
                }
                Cells::Ranges(ranges) => {
                    dialect.numbers(Numbers::Ranges(ranges.get(row)), is_alone, style, sink)
                }
                Cells::Lists(items, rows, kind) => {
                    sink.put(b"[");
                    for item in rows[row].clone() {
                        sink.put(if item > rows[row].start { b"," } else { b"" });
                        match kind {
                            LetterKind::Ints => sink.put(items.get(item)),
                            _ => dialect.text(items.get(item), false, style, sink),
                        }
                    }
                    sink.put(b"]");
                }
            }
            // Numbers and truth values have brought it with them.
            let has_after = match cells {
                Cells::Truths(cells) => cells[row].is_some(),
                cells => matches!(cells, Cells::Numbers(_) | Cells::Fractions(_)),
            };
            if !has_after {
                sink.rows().push(after);
            }
        }
        sink.rows().extend(self.row_end);
    }
}
