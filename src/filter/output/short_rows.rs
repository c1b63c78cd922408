//! Writes a group of rows a column at a time, if all its cells are short and need no escaping.
//!
//! Going along a row means choosing anew for each cell what kind it is. Here each row gets a buffer
//! of its own, one tight loop appends a column to all the buffers, and a last loop joins them.

use std::ops::{Range, RangeInclusive};

use super::dialect::Dialect;
use super::numbers::{self, Append};
use crate::filter::data::Cells;
use crate::filter::text::{Span, scan};
use crate::vector::{WINDOW, Window, within};

pub(super) const GROUP: usize = 32;
/// The most that a number takes, and more than a fraction or a truth value does.
const NUMBER_WIDTH: usize = 21;

/// A column's cells, and what stands around each.
pub(super) struct OutputColumn<'a> {
    pub(super) key: Vec<u8>,
    pub(super) cells: &'a Cells<'a>,
    /// The first byte that follows a cell.
    pub(super) after: u8,
}

/// A row so far. Its length is a byte, so no write needs a check of its bounds.
#[derive(Clone, Copy)]
struct RowBuffer {
    bytes: [u8; 256 + WINDOW],
    len: u8,
}

/// A buffer while a cell is appended, with its length in a register.
struct RowEnd<'a>(&'a mut [u8; 256 + WINDOW], u8);

impl Append for RowEnd<'_> {
    #[inline(always)]
    fn append_cut<const WIDTH: usize>(&mut self, bytes: &[u8; WIDTH], len: usize) {
        self.0[self.1.into()..][..WIDTH].copy_from_slice(bytes);
        self.1 += len as u8;
    }
}

pub(super) struct ShortRows([RowBuffer; GROUP]);

impl ShortRows {
    /// `None` if such rows could overflow a buffer, or have cells that only a dialect can write.
    pub(super) fn for_fields(fields: &[OutputColumn], may_copy_texts: bool) -> Option<Self> {
        let width = |field: &OutputColumn| match field.cells {
            _ if field.key.len() > WINDOW => None,
            Cells::Numbers(_) | Cells::Fractions(_) | Cells::Truths(_) => {
                Some(field.key.len() + NUMBER_WIDTH)
            }
            Cells::Texts(_) if may_copy_texts => Some(field.key.len() + WINDOW + 3),
            _ => None,
        };
        let fits = fields.iter().map(width).sum::<Option<usize>>()? < u8::MAX.into();
        fits.then_some(Self([RowBuffer { bytes: [0; 256 + WINDOW], len: 0 }; GROUP]))
    }

    /// Appends up to `GROUP` rows to `output`, or returns false and appends nothing.
    #[inline(always)]
    pub(super) fn write<D: Dialect>(
        &mut self,
        dialect: D,
        fields: &[OutputColumn],
        rows: Range<usize>,
        row_end: Option<u8>,
        output: &mut Vec<u8>,
    ) -> bool {
        let buffers = &mut self.0[..rows.len()];
        buffers.iter_mut().for_each(|buffer| buffer.len = 0);
        for field in fields {
            if D::HAS_KEYS {
                append_key(buffers, &field.key);
            }
            if !append_cells(dialect, buffers, field, rows.clone(), fields.len() == 1) {
                return false;
            }
        }
        if let Some(last) = row_end {
            append_each(
                buffers,
                rows,
                #[inline(always)]
                |buffer, _| buffer.append_cut(&[last], 1),
            );
        }
        let mut joined = std::mem::take(output);
        for buffer in buffers {
            scan::append::<{ 2 * WINDOW }>(&mut joined, &buffer.bytes, buffer.len.into());
        }
        *output = joined;
        true
    }
}

#[inline(always)]
fn append_key(buffers: &mut [RowBuffer], key: &[u8]) {
    let mut padded = [0; WINDOW];
    padded[..key.len()].copy_from_slice(key);
    append_each(
        buffers,
        0..GROUP,
        #[inline(always)]
        |buffer, _| buffer.append_cut(&padded, key.len()),
    );
}

/// Returns false if some cell needs the dialect to write it.
#[inline(always)]
fn append_cells(
    dialect: impl Dialect,
    buffers: &mut [RowBuffer],
    &OutputColumn { cells, after, .. }: &OutputColumn,
    rows: Range<usize>,
    is_alone: bool,
) -> bool {
    let mut is_plain = true;
    match cells {
        Cells::Numbers(cells) => append_each(
            buffers,
            &cells[rows],
            #[inline(always)]
            |buffer, &cell| numbers::put(buffer, cell, after),
        ),
        Cells::Fractions(cells) => append_each(
            buffers,
            &cells[rows],
            #[inline(always)]
            |buffer, &cell| numbers::put_fraction(buffer, cell, after),
        ),
        Cells::Truths(cells) => append_each(
            buffers,
            &cells[rows],
            #[inline(always)]
            |buffer, &cell| {
                is_plain &= cell.is_some();
                numbers::put_truth(buffer, cell == Some(true), after);
            },
        ),
        Cells::Texts(texts) => {
            // An empty cell that is alone in its row may need quotes.
            let lens = usize::from(is_alone)..=WINDOW;
            is_plain =
                append_texts(dialect, buffers, &texts.bytes, &texts.spans[rows], lens, after);
        }
        _ => is_plain = false,
    }
    is_plain
}

/// Returns false if some text needs escapes, or its length is not among `lens`.
#[inline(always)]
fn append_texts<D: Dialect>(
    dialect: D,
    buffers: &mut [RowBuffer],
    bytes: &[u8],
    spans: &[Span],
    lens: RangeInclusive<usize>,
    after: u8,
) -> bool {
    let mut is_plain = true;
    append_each(
        buffers,
        spans,
        #[inline(always)]
        |buffer, span| {
            let len = span.end - span.start;
            let window = bytes.get(span.start..).and_then(<[u8]>::first_chunk);
            let Some(window) = window.filter(|_| lens.contains(&len)) else {
                is_plain = false;
                return;
            };
            is_plain &= dialect.marks(Window::new(window)).bits() & within(len) == 0;
            D::QUOTE.iter().for_each(|&quote| buffer.append_cut(&[quote], 1));
            buffer.append_cut(window, len);
            D::QUOTE.iter().for_each(|&quote| buffer.append_cut(&[quote], 1));
            buffer.append_cut(&[after], 1);
        },
    );
    is_plain
}

#[inline(always)]
fn append_each<T>(
    buffers: &mut [RowBuffer],
    cells: impl IntoIterator<Item = T>,
    mut append: impl FnMut(&mut RowEnd, T),
) {
    for (buffer, cell) in buffers.iter_mut().zip(cells) {
        let mut cursor = RowEnd(&mut buffer.bytes, buffer.len);
        append(&mut cursor, cell);
        buffer.len = cursor.1;
    }
}
