//! What the fields of a table hold, as far as a sample shows.
//!
//! A field *holds* a kind of value if nine in ten of its first twenty distinct values are of that kind,
//! so one `unknown` among dates does not spoil them. Missing values, such as `NA`, do not count.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::cells::{
    ArrayLook, array_look, has_digit, has_objects, is_date, is_fraction, is_missing, is_number,
    is_time_of_day,
};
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

    /// The first of the fields with the greatest key. Those without a key do not count.
    pub(super) fn first_with_greatest<K: Ord>(
        &self,
        key: impl Fn(usize, &SurveyedField) -> Option<K>,
    ) -> Option<usize> {
        let fields = self.fields.iter().enumerate();
        let keys = fields.filter_map(|(index, field)| Some((key(index, field)?, Reverse(index))));
        keys.max().map(|(_, Reverse(index))| index)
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
    pub(super) fn new(name: &'a str, cells: Vec<&'a str>) -> Self {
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

    pub(super) fn has_few_values(&self) -> bool {
        2 * self.values.len() <= self.filled
    }

    /// Whether it holds measures. `7.0` is how pandas writes an integer.
    pub(super) fn has_fractions(&self) -> bool {
        self.holds(is_number) && self.values.iter().any(|value| is_fraction(value))
    }

    /// Whether any value comes again.
    pub(super) fn recurs(&self) -> bool {
        self.values.len() < self.filled
    }

    /// Whether a tenth or more of its values come again. A few duplicates do not make a serial number a case.
    pub(super) fn repeats(&self) -> bool {
        self.filled > 0 && 10 * self.values.len() <= 9 * self.filled
    }

    /// Whether the rows with one value are adjacent.
    pub(super) fn has_adjacent_values(&self) -> bool {
        self.cells.chunk_by(|a, b| a == b).count() == self.values.len()
    }

    /// Whether it cuts the rows into several runs, as the case of a sorted log does.
    pub(super) fn is_grouped(&self) -> bool {
        self.repeats() && self.values.len() > 1 && self.has_adjacent_values()
    }

    /// The share of a case's later rows in which it differs from the row before. `None` if no case has two.
    pub(super) fn change_within(&self, cases: &Self) -> Option<f64> {
        let pairs = self.pairs_within(cases);
        let changes = pairs.iter().filter(|(before, cell)| before != cell).count();
        (!pairs.is_empty()).then(|| changes as f64 / pairs.len() as f64)
    }

    /// Whether it numbers the rows of each case.
    pub(super) fn counts_within(&self, cases: &Self) -> bool {
        let pairs = self.pairs_within(cases);
        let number = |cell: &str| cell.parse::<u32>().ok().map(u64::from);
        let is_next = |&(before, cell): &(&str, &str)| {
            number(before).is_some_and(|before| number(cell) == Some(before + 1))
        };
        !pairs.is_empty() && pairs.iter().all(is_next)
    }

    /// Each cell that is not the first of its case, after the one before it.
    fn pairs_within(&self, cases: &Self) -> Vec<(&'a str, &'a str)> {
        let mut latest = HashMap::default();
        let rows = cases.cells.iter().zip(&self.cells);
        rows.filter_map(|(case, &cell)| Some((latest.insert(case, cell)?, cell))).collect()
    }

    pub(super) fn holds_ids(&self) -> bool {
        self.hints.is_of_id() || self.hints.may_be_of_id() && self.holds(has_digit)
    }

    /// Whether each cell could name a case or an event, as no time, measure or array does.
    pub(super) fn holds_names(&self) -> bool {
        let is_time = self.holds(is_date) || self.holds(is_time_of_day);
        self.is_filled() && !is_time && !self.has_fractions() && !self.is_nested()
    }

    pub(super) fn holds_arrays(&self) -> bool {
        self.holds(|value| array_look(value) >= ArrayLook::Possible && !has_objects(value))
    }

    pub(super) fn is_nested(&self) -> bool {
        self.holds_arrays() || self.holds(has_objects)
    }

    /// Whether its values are not words by any stretch.
    pub(super) fn holds_labels(&self) -> bool {
        let is_code = |value: &str| value.len() <= LONGEST_CODE && has_digit(value);
        let is_id = self.hints.is_of_id() || self.hints.case().is_some() && self.holds(is_code);
        !self.hints.is_of_words() && (is_id || self.holds(is_number) || self.holds(is_date))
    }
}
