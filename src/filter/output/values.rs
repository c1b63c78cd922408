//! Cells to typed columns that own them.

use crate::filter::data::{Cells, Heading, NamedValues, Strings, Texts, Values};
use crate::filter::plan::{CellType, Column, Query};
use crate::filter::text::{Packed, Span};

pub(super) fn of_cells(heading: Heading, cells: &[Cells]) -> NamedValues {
    let ends = |spans: &[Span]| spans.iter().map(|span| span.end).collect();
    let millionths = |&(part, whole): &(u64, u64)| {
        (u128::from(part) * 1_000_000 / u128::from(whole)) as f64 / 1e6
    };
    let values = |(index, cells): (usize, &Cells)| {
        let is_word = heading
            .columns
            .get(index)
            .is_some_and(|column| column.cell_type() == CellType::Letters);
        match cells {
            Cells::Numbers(cells) => Values::Numbers(cells.to_vec()),
            Cells::Counts(cells) => Values::Counts(strings(cells)),
            Cells::Fractions(cells) => Values::Fractions(cells.iter().map(millionths).collect()),
            Cells::Truths(cells) => Values::Truths(cells.to_vec()),
            Cells::Texts(cells) if is_word => Values::Words(strings(cells)),
            Cells::Texts(cells) => Values::Texts(strings(cells)),
            Cells::Lists(items, rows, _) => {
                let ends = rows.iter().scan(0, |end, row| {
                    *end += row.len();
                    Some(*end)
                });
                Values::Lists(
                    rows.iter().cloned().flatten().map(|item| items.get(item)).collect(),
                    ends.collect(),
                )
            }
            Cells::NumberLists(Packed { items, spans }) => {
                Values::NumberLists(items.clone(), ends(spans))
            }
            Cells::Ranges(Packed { items, spans }) => Values::Ranges(items.clone(), ends(spans)),
        }
    };
    named(heading, cells.iter().enumerate().map(values))
}

fn named(Heading { columns, kept }: Heading, values: impl Iterator<Item = Values>) -> NamedValues {
    let names = columns.iter().map(|column| column.name().into());
    names.chain(kept.iter().map(|name| name.clone().into())).zip(values).collect()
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
pub(super) fn without_rows(query: &Query, kept: &[String]) -> NamedValues {
    let values = |column: &Column| match column.cell_type() {
        _ if *column == Column::Witness && query.per_letter => Values::Numbers(Vec::new()),
        CellType::Number => Values::Numbers(Vec::new()),
        CellType::Count => Values::Counts(Strings::default()),
        CellType::Fraction => Values::Fractions(Vec::new()),
        CellType::Truth => Values::Truths(Vec::new()),
        CellType::Text | CellType::Letter => Values::Texts(Strings::default()),
        CellType::Letters if query.itemizes => Values::Lists(Strings::default(), Vec::new()),
        CellType::Letters => Values::Words(Strings::default()),
        CellType::Numbers => Values::NumberLists(Vec::new(), Vec::new()),
        CellType::Ranges => Values::Ranges(Vec::new(), Vec::new()),
    };
    let texts = std::iter::repeat(Values::Texts(Strings::default()));
    named(Heading { columns: &query.columns, kept }, query.columns.iter().map(values).chain(texts))
}
