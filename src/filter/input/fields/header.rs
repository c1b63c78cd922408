//! Which row of a table is its header.
//!
//! It is the first row, or one below a *title*: rows that all fill fewer cells than it does. A row that an
//! option's name finds is the header whatever stands above it.

use super::cells::is_number;
use super::header_signs::{HeaderSigns, header_signs, is_pair, is_series};
use super::sample_rows::{HEADER_ROWS, SampleRow, SampleRows};
use super::usual_names::{self, EVENTS};
use crate::filter::input::layout::Names;
use crate::filter::message::Doubt;
use crate::filter::message::OptionName::{EventField, WordField};
use crate::filter::plan::ReadOptions;

/// What shows that a row is the header, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    FaintSigns,
    ClearSigns,
    /// An option says that there is a header.
    Promised,
    /// It has a name that gives a field its role.
    Names,
}

#[derive(Clone, Copy)]
pub(super) struct FoundHeader {
    /// Its place among the sample's rows.
    pub(super) index: usize,
    pub(super) evidence: Evidence,
}

pub(super) fn find(
    table: &SampleRows,
    options: &ReadOptions,
) -> Result<Option<FoundHeader>, Doubt> {
    let search = HeaderSearch::new(table, options);
    let found = |index: Option<usize>, evidence| index.map(|index| FoundHeader { index, evidence });
    if options.table.has_header == Some(false) {
        Ok(None)
    } else if let Some(index) = search.by_names()? {
        Ok(found(Some(index), Evidence::Names))
    } else if options.table.has_header.is_some() {
        Ok(found(search.first_like_data()?, Evidence::Promised))
    } else if let Some(row) = search.named_below_data() {
        Err(title_or_data(row))
    } else {
        Ok(search.by_signs())
    }
}

struct HeaderSearch<'a> {
    table: &'a SampleRows,
    /// The rows among which a header may be.
    rows: &'a [SampleRow],
    /// The indices of those that have nothing but a title above them.
    places: Vec<usize>,
    is_one_column: bool,
    options: &'a ReadOptions,
}

impl<'a> HeaderSearch<'a> {
    fn new(table: &'a SampleRows, options: &'a ReadOptions) -> Self {
        let mut counted =
            (0..table.rows.len()).filter(|&index| !table.rows[index].starts_with_hash);
        let rows = &table.rows[..counted.nth(HEADER_ROWS).unwrap_or(table.rows.len())];
        let places = Vec::from_iter(
            (0..rows.len()).filter(|&index| is_below_title(rows, index, SampleRow::filled_width)),
        );
        let is_one_column = table.rows.iter().all(|row| row.filled_width() <= 1);
        Self { table, rows, places, is_one_column, options }
    }

    fn signs(&self, index: usize) -> HeaderSigns {
        header_signs(&self.rows[index].cells, &self.table.cells_from(index + 1))
    }

    fn has_usual_names(&self, index: usize) -> bool {
        let names = self.rows[index].names();
        usual_names::have_case_and_event(&names)
            || usual_names::are_usual(&names, self.options)
                && !is_pair(&self.rows[index].cells, &self.table.cells_from(index + 1))
    }

    fn by_names(&self) -> Result<Option<usize>, Doubt> {
        for (index, row) in self.rows.iter().enumerate() {
            // A row that names groups of fields is as wide as the header, but has gaps.
            if !self.places.contains(&index)
                && !is_below_title(self.rows, index, SampleRow::filled_cells)
            {
                continue;
            } else if usual_names::are_asked_for(&row.names(), self.options) {
                return Ok(Some(index));
            } else if !self.has_usual_names(index) {
                continue;
            } else if self.options.table.has_header.is_none() && is_word_with_counts(row) {
                return Err(Doubt::HeaderOrData { line: row.line });
            }
            return Ok(Some(index));
        }
        let mut given = self.options.field_names();
        given.retain(|name| name.contains(char::is_alphabetic));
        let has_given = |names: Names| given.iter().any(|name| names.has(name));
        Ok(self.rows.iter().map(SampleRow::names).position(has_given))
    }

    /// The first row, unless that is a comment or a lone cell above a wider one.
    fn first_like_data(&self) -> Result<Option<usize>, Doubt> {
        let is_narrow = |row: &SampleRow| row.starts_with_hash || row.filled_width() == 1;
        let mut places = self.places.iter().copied();
        let wide = places.clone().find(|&index| !is_narrow(&self.rows[index]));
        match wide.or_else(|| places.next_back()) {
            Some(index) if self.rows[index].cells.is_empty() => {
                Err(Doubt::QuoteInHeader { line: self.rows[index].line })
            }
            found => Ok(found),
        }
    }

    /// A row that would be the header if the rows above it were not as full.
    fn named_below_data(&self) -> Option<&'a SampleRow> {
        let is_like_header = |index: usize| {
            let names = self.rows[index].names();
            self.is_one_column
                || names.has("candidate")
                || usual_names::have_case_and_event(&names)
                || self.signs(index) == HeaderSigns::Clear
        };
        let index =
            (1..self.rows.len()).find(|&it| self.has_usual_names(it) && is_like_header(it))?;
        Some(&self.rows[index])
    }

    fn by_signs(&self) -> Option<FoundHeader> {
        // One cell above wider rows is a title, whatever it says.
        let is_wide = |&index: &usize| self.is_one_column || self.rows[index].filled_width() > 1;
        let with_signs = |index: usize| {
            let evidence = match self.signs(index) {
                HeaderSigns::Absent => return None,
                HeaderSigns::Faint => Evidence::FaintSigns,
                HeaderSigns::Clear => Evidence::ClearSigns,
            };
            Some(FoundHeader { index, evidence })
        };
        let found = self.places.iter().copied().filter(is_wide).filter_map(with_signs);
        found.max_by_key(|header| header.evidence)
    }
}

fn is_below_title(rows: &[SampleRow], index: usize, size: fn(&SampleRow) -> usize) -> bool {
    let own = size(&rows[index]);
    rows[..index].iter().rev().all(|above| size(above) < own)
}

/// Such as `word,30`, which a list of frequencies may start with.
fn is_word_with_counts(row: &SampleRow) -> bool {
    let names = row.cells.iter().map(String::as_str).filter(|name| !name.is_empty());
    let (numbers, others): (Vec<_>, Vec<_>) = names.partition(|name| is_number(name));
    others.len() == 1 && !numbers.is_empty() && !is_series(&numbers)
}

fn title_or_data(header: &SampleRow) -> Doubt {
    let names = header.names();
    let naming = match usual_names::find(&names, EVENTS).filter(|_| !names.has("word")) {
        Some(event) => EventField.set_to(&names.written()[event]),
        None => WordField.set_to("word"),
    };
    Doubt::TitleOrData { line: header.line, naming }
}
