//! What the fields of a table hold, as far as a sample shows.
//!
//! A field *holds* a kind of value if nine in ten of its first twenty distinct values are of that kind,
//! so one `unknown` among dates does not spoil them. Missing values, such as `NA`, do not count.

use foldhash::HashSet;

use super::cells::{ArrayLook, array_look, has_objects, is_date, is_missing, is_number};
use super::hints::NameHints;
use super::names::Names;

/// No later field is looked at.
pub(super) const MOST_FIELDS: usize = 1000;
/// The fewest fields that pass for a column per step.
pub(super) const FEWEST_STEPS: usize = 4;
const VALUES_TESTED: usize = 20;
const LONGEST_CODE: usize = 64;

pub(super) struct Survey<'a> {
    pub(super) fields: Vec<SurveyedField<'a>>,
    /// The names of the fields that are not looked at.
    pub(super) later_names: &'a [String],
    pub(super) rows: usize,
}

impl<'a> Survey<'a> {
    /// `offset` fields of each row stand before those that `header` names.
    pub(super) fn new(header: &'a Names, offset: usize, rows: &[&'a Names]) -> Self {
        let names =
            std::iter::repeat_n("", offset).chain(header.written().iter().map(String::as_str));
        let cells = |field: usize| {
            rows.iter().map(|row| row.written().get(field).map_or("", String::as_str)).collect()
        };
        let fields = names
            .take(MOST_FIELDS)
            .enumerate()
            .map(|(field, name)| SurveyedField::new(name, cells(field)));
        let later_names = header.written().get(MOST_FIELDS - offset..).unwrap_or_default();
        Self { fields: fields.collect(), later_names, rows: rows.len() }
    }
}

pub(super) struct SurveyedField<'a> {
    pub(super) name: &'a str,
    pub(super) hints: NameHints,
    pub(super) cells: Vec<&'a str>,
    /// The values that are not missing, in the order in which they first come.
    pub(super) values: Vec<&'a str>,
    /// How many cells have a value.
    pub(super) filled: usize,
}

impl<'a> SurveyedField<'a> {
    fn new(name: &'a str, cells: Vec<&'a str>) -> Self {
        let mut values = cells.clone();
        values.retain(|cell| !is_missing(cell));
        let filled = values.len();
        let mut seen = HashSet::default();
        values.retain(|value| seen.insert(*value));
        Self { name, hints: NameHints::of(name), cells, values, filled }
    }

    pub(super) fn holds(&self, test: impl Fn(&str) -> bool) -> bool {
        let first = &self.values[..self.values.len().min(VALUES_TESTED)];
        let mut misfits = first.iter().filter(|value| !test(value));
        !first.is_empty() && misfits.nth(first.len() / 10).is_none()
    }

    /// Whether it could name each row's case or event. An empty cell there makes a row bad.
    pub(super) fn is_filled(&self) -> bool {
        self.filled > 0 && 10 * self.filled >= 9 * self.cells.len() && !self.cells.contains(&"")
    }

    /// Whether a tenth or more of its values come again. A few duplicates do not make a serial number a case.
    pub(super) fn repeats(&self) -> bool {
        self.filled > 0 && 10 * self.values.len() <= 9 * self.filled
    }

    /// Whether the rows with one value are adjacent.
    pub(super) fn is_grouped(&self) -> bool {
        self.repeats()
            && self.values.len() > 1
            && self.cells.chunk_by(|a, b| a == b).count() == self.values.len()
    }

    pub(super) fn holds_arrays(&self) -> bool {
        self.holds(|value| array_look(value) >= ArrayLook::Possible && !has_objects(value))
    }

    pub(super) fn is_nested(&self) -> bool {
        self.holds_arrays() || self.holds(has_objects)
    }

    /// Whether its values are not words by any stretch.
    pub(super) fn holds_labels(&self) -> bool {
        let is_code = |value: &str| {
            value.len() <= LONGEST_CODE && value.contains(|c: char| c.is_ascii_digit())
        };
        let is_id = self.hints.is_of_id() || self.hints.case_weight() > 0 && self.holds(is_code);
        !self.hints.is_of_words() && (is_id || self.holds(is_number) || self.holds(is_date))
    }
}
