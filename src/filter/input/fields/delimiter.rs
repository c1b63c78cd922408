//! What separates the fields of a table.
//!
//! A delimiter that reveals a header with a known name wins. Without one, it is TAB in TSV, and in CSV the one
//! that cuts the most rows evenly. A comma and a semicolon that do so equally well are a doubt, unless every
//! comma is a decimal mark, as in `ab;1,5`.

use super::cells::is_number;
use super::header::{self, Evidence};
use super::sample_rows::SampleRows;
use crate::filter::input::layout::Syntax;
use crate::filter::input::lines::Piece;
use crate::filter::message::Doubt;
use crate::filter::plan::ReadOptions;

/// The likeliest first.
pub(super) const OF_CSV: [u8; 4] = *b",;\t|";

/// Cuts `pieces` into rows. `given` is the delimiter that an option or the file itself names.
pub(super) fn cut(
    pieces: &[Piece],
    syntax: Syntax,
    given: Option<u8>,
    options: &ReadOptions,
) -> Result<SampleRows, Doubt> {
    let cut_by = |syntax, delimiter| SampleRows::cut(pieces.iter().copied(), syntax, delimiter);
    let usual = cut_by(syntax, given.unwrap_or(if syntax == Syntax::Csv { b',' } else { b'\t' }));
    // R and spreadsheets put quotes around the fields of TSV.
    if syntax == Syntax::Tsv && usual.rows.first().is_some_and(|row| row.is_all_quoted()) {
        return Ok(cut_by(Syntax::Csv, usual.syntax.delimiter));
    } else if given.is_some() {
        return Ok(usual);
    }
    let is_new = |&delimiter: &u8| (syntax, delimiter) != (Syntax::Csv, b',');
    let occurs = |&delimiter: &u8| {
        delimiter == b',' || pieces.iter().any(|piece| piece.text().contains(&delimiter))
    };
    let others = OF_CSV.into_iter().filter(is_new).filter(occurs).map(|it| cut_by(Syntax::Csv, it));
    let mut tables: Vec<_> = [usual].into_iter().chain(others).collect();
    let best = match first_with_most(&tables, |table| width_of_named_header(table, options)) {
        Some(best) => best,
        None if syntax == Syntax::Tsv && tables[0].usual_width().is_some() => 0,
        None => most_even(&tables, syntax, options)?,
    };
    Ok(tables.swap_remove(best))
}

/// The index of the first table with the greatest `measure`. Those without one do not count.
fn first_with_most(
    tables: &[SampleRows],
    measure: impl Fn(&SampleRows) -> Option<usize>,
) -> Option<usize> {
    let measured = tables.iter().enumerate().filter_map(|(at, table)| Some((at, measure(table)?)));
    measured.rev().max_by_key(|&(_, measure)| measure).map(|(index, _)| index)
}

fn width_of_named_header(table: &SampleRows, options: &ReadOptions) -> Option<usize> {
    let header = header::find(table, options).ok()??;
    (header.evidence == Evidence::Names).then(|| table.rows[header.index].cells.len())
}

fn most_even(tables: &[SampleRows], syntax: Syntax, options: &ReadOptions) -> Result<usize, Doubt> {
    let has_header = |table: &SampleRows| {
        header::find(table, options)
            .is_ok_and(|header| header.is_some_and(|it| it.evidence == Evidence::ClearSigns))
    };
    let even_rows = |table: &SampleRows| {
        let (_, rows) = table.usual_width()?;
        let cut_rows = table.rows.iter().filter(|row| row.cells.len() > 1).count();
        let is_delimiter = match (syntax, table.syntax.delimiter) {
            (Syntax::Csv, b',') => true,
            (Syntax::Csv, b';') => 2 * cut_rows > table.rows.len(),
            // Words may hold a TAB or a bar, so these must cut nearly all rows alike.
            (Syntax::Csv, _) => rows > 1 && 10 * rows >= 9 * table.rows.len() || has_header(table),
            // One column of TSV may hold lists.
            (Syntax::Tsv, _) => has_header(table),
        };
        is_delimiter.then_some(rows)
    };
    let Some(best) = first_with_most(tables, even_rows) else { return Ok(0) };
    let is_rival = |table: &SampleRows| even_rows(table) == even_rows(&tables[best]);
    let Some(rival) = (best + 1..tables.len()).find(|&other| is_rival(&tables[other])) else {
        return Ok(best);
    };
    if has_only_decimal_commas(&tables[rival]) {
        return Ok(rival);
    }
    Err(Doubt::Delimiters([best, rival].map(|table| tables[table].syntax.delimiter)))
}

/// Whether every comma in the cells is the decimal mark of a number.
fn has_only_decimal_commas(table: &SampleRows) -> bool {
    let mut cells = table.rows.iter().flat_map(|row| &row.cells);
    cells.all(|cell| !cell.contains(',') || is_number(&cell.replace(['.', ' ', '%'], "")))
}

/// The delimiter that a spreadsheet's first line, such as `sep=;`, sets.
pub(super) fn declared_in(line: &[u8]) -> Option<u8> {
    let text = line.strip_prefix(b"\"").map_or(Some(line), |text| text.strip_suffix(b"\""))?;
    let (key, &[delimiter, ref rest @ ..]) = text.split_at_checked(4)? else { return None };
    let is_delimiter =
        !delimiter.is_ascii_alphanumeric() && delimiter != b'"' && delimiter.is_ascii();
    let is_alone = rest.iter().all(|&byte| byte == delimiter);
    (key.eq_ignore_ascii_case(b"sep=") && is_delimiter && is_alone).then_some(delimiter)
}
