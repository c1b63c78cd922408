//! Cells to typed columns that own them.

use crate::filter::data::{Cells, NamedValues, Strings, Texts, Values};
use crate::filter::plan::{CellType, Column, LetterKind, Query};
use crate::filter::text::{Packed, Span};

pub(super) fn of_cells(columns: &[Column], cells: &[Cells]) -> NamedValues {
    let ends = |spans: &[Span]| spans.iter().map(|span| span.end).collect();
    let millionths = |&(part, whole): &(u64, u64)| {
        (u128::from(part) * 1_000_000 / u128::from(whole)) as f64 / 1e6
    };
    let values = |(column, cells): (&Column, &Cells)| {
        let values = match cells {
            Cells::Numbers(cells) => Values::Numbers(cells.to_vec()),
            Cells::Counts(cells) => Values::Counts(strings(cells)),
            Cells::Fractions(cells) => Values::Fractions(cells.iter().map(millionths).collect()),
            Cells::Truths(cells) => Values::Truths(cells.to_vec()),
            Cells::Texts(cells) if column.cell_type() == CellType::Letters => {
                Values::Words(strings(cells))
            }
            Cells::Texts(cells) => Values::Texts(strings(cells)),
            Cells::Lists(items, rows) => Values::Lists(items.list().iter().collect(), ends(rows)),
            Cells::NumberLists(Packed { items, spans }) => {
                Values::NumberLists(items.clone(), ends(spans))
            }
            Cells::Ranges(Packed { items, spans }) => Values::Ranges(items.clone(), ends(spans)),
        };
        (column.name().into(), values)
    };
    columns.iter().zip(cells).map(values).collect()
}

fn strings(Texts { bytes, spans }: &Texts) -> Strings {
    let (Some(first), Some(last)) = (spans.first(), spans.last()) else {
        return Strings::default();
    };
    // Mostly they lie one after another already. Without an early exit, the test is vectorized.
    if spans.windows(2).fold(0, |gaps, pair| gaps | (pair[0].end ^ pair[1].start)) == 0 {
        let ends = spans.iter().map(|span| span.end - first.start).collect();
        return Strings { bytes: bytes[first.start..last.end].to_vec(), ends };
    }
    spans.iter().map(|span| &bytes[span.clone()]).collect()
}

/// The names and types of the columns, for a result that may have no rows.
pub(super) fn without_rows(query: &Query) -> NamedValues {
    let values = |column: &Column| match column.cell_type() {
        CellType::Number => Values::Numbers(Vec::new()),
        CellType::Count => Values::Counts(Strings::default()),
        CellType::Fraction => Values::Fractions(Vec::new()),
        CellType::Truth => Values::Truths(Vec::new()),
        CellType::Text => Values::Texts(Strings::default()),
        CellType::Letters if query.letters.kind == LetterKind::List => {
            Values::Lists(Strings::default(), Vec::new())
        }
        CellType::Letters => Values::Words(Strings::default()),
        CellType::Numbers => Values::NumberLists(Vec::new(), Vec::new()),
        CellType::Ranges => Values::Ranges(Vec::new(), Vec::new()),
    };
    query.columns.iter().map(|column| (column.name().into(), values(column))).collect()
}
