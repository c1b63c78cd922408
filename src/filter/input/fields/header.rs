//! Which row of a table is its header.
//!
//! It is the first row if that has a name that is sought, such as `word`; else the last comment above it
//! that has one, such as `#word,count`; else a later row that has one, and the rows above are a title. A
//! row that is just like those above it is data, even if one of its cells is `word`.

use super::cells::is_number;
use super::names::Names;
use super::sample_rows::{HEADER_ROWS, SampleRow, SampleRows};
use crate::filter::message::{HiddenHeader, LayoutNote};
use crate::filter::plan::{Field, ReadOptions};

#[derive(Clone, Copy)]
pub(super) struct FoundHeader {
    /// Its place among the sample's rows.
    pub(super) index: usize,
    /// Whether it has a name that is sought.
    pub(super) is_named: bool,
}

pub(super) fn find(
    sample: &SampleRows,
    options: &ReadOptions,
    is_final: bool,
) -> Option<FoundHeader> {
    let rows = &sample.rows;
    let index = match options.table.has_header {
        Some(false) => None,
        Some(true) => named_at_start(rows, options).or_else(|| first_like_rows(rows)),
        None => named_at_start(rows, options)
            .or_else(|| named_below_title(rows, options, is_final))
            .or_else(|| above_numbered_steps(sample, options)),
    }?;
    Some(FoundHeader { index, is_named: rows[index].cells.are_sought(options) })
}

fn first_plain(rows: &[SampleRow]) -> Option<usize> {
    rows.iter().position(|row| !row.is_comment)
}

/// The first row that is no comment, or else the last comment above it, if it has a name that is sought.
fn named_at_start(rows: &[SampleRow], options: &ReadOptions) -> Option<usize> {
    let end = first_plain(rows).map_or(rows.len(), |first| first + 1);
    rows[..end].iter().rposition(|row| row.cells.are_sought(options))
}

/// A comment without a known name is the header only if it is shaped like the rows below it.
fn first_like_rows(rows: &[SampleRow]) -> Option<usize> {
    let width = first_plain(rows).map(|first| rows[first].cells.len());
    rows.iter().position(|row| width.is_none_or(|width| row.cells.len() == width))
}

fn named_below_title(rows: &[SampleRow], options: &ReadOptions, is_final: bool) -> Option<usize> {
    let mut plain = (0..rows.len()).filter(|&index| !rows[index].is_comment).take(HEADER_ROWS);
    plain.find(|&index| {
        rows[index].cells.are_sought(options) && !is_among_data(rows, index, options, is_final)
    })
}

/// Steps that are given by their numbers leave no name to know the header by.
fn above_numbered_steps(sample: &SampleRows, options: &ReadOptions) -> Option<usize> {
    let Some(list @ Field::Name(_)) = &options.table.word else { return None };
    let is_numbered = |part: &Field| matches!(part, Field::Index(_)) || part.range().is_some();
    first_plain(&sample.rows)
        .filter(|_| list.split().iter().all(is_numbered) && sample.seems_headed())
}

/// Whether a row that happens to have the word `word` is one of data: the rows above it are as wide
/// as it is, and nothing else marks it as a header.
fn is_among_data(rows: &[SampleRow], index: usize, options: &ReadOptions, is_final: bool) -> bool {
    let names = &rows[index].cells;
    let width = rows[index].filled_width();
    let above: Vec<_> = rows[..index].iter().filter(|row| !row.is_comment).collect();
    let below = &rows[index + 1..];
    if width < 2 || above.iter().any(|row| row.filled_width() < width) {
        return false;
    }
    if names.folded().iter().any(|cell| is_number(cell)) {
        return true;
    }
    let heads_numbers = |field: usize| {
        let has_number =
            |row: &SampleRow| row.cells.folded().get(field).is_some_and(|cell| is_number(cell));
        (!is_final || !below.is_empty()) && below.iter().all(has_number)
    };
    let has_known_names = names.has("candidate") || names.are_of_log(options) || !names.has("word");
    above.len() > 1 && !has_known_names && !(0..width).any(heads_numbers)
}

/// For a header that may not be one, or that hides rows above it.
pub(super) fn note(
    rows: &[SampleRow],
    header: FoundHeader,
    options: &ReadOptions,
) -> Option<LayoutNote> {
    let names = rows[header.index].cells.folded();
    let numbers = names.iter().filter(|name| is_number(name)).count();
    if !rows[..header.index].iter().all(is_remark) {
        Some(LayoutNote::TitleSkipped)
    } else if options.table.has_header.is_some() {
        None
    } else if !header.is_named {
        Some(LayoutNote::HeaderGuessed)
    } else {
        let are_asked_for =
            options.table.word.iter().any(|list| rows[header.index].cells.have_numbers_of(list));
        (numbers > 0 && numbers + 1 == names.len() && !are_asked_for)
            .then_some(LayoutNote::HeaderOfNumbers)
    }
}

/// Whether a row is surely a comment, as `#tag` is not.
fn is_remark(row: &SampleRow) -> bool {
    let is_marked = |text: &String| text == "#" || text.starts_with("# ") || text.starts_with("##");
    row.is_comment && row.cells.folded().first().is_none_or(is_marked)
}

/// For the first line of a TSV file, if that would be a header in CSV.
pub(super) fn hidden_in(line: &[u8], options: &ReadOptions) -> Option<HiddenHeader> {
    let has_names = |delimiter: &u8| {
        let cells = line.split(|byte| byte == delimiter).map(|cell| match cell.trim_ascii() {
            [b'"', name @ .., b'"'] => name,
            name => name,
        });
        cells.collect::<Names>().are_sought(options)
    };
    b"\t,;|".iter().copied().find(has_names).map(|delimiter| HiddenHeader { delimiter })
}
