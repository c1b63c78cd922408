//! What the fields of a table hold, as far as a sample shows, and which are likeliest to have each role.
//!
//! Names and contents together find most logs' fields, and neither does alone. That is good enough to
//! suggest them, so nothing here decides what is read.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::hints::NameHints;
use super::names::{Names, is_number};
use crate::filter::time::{self, TimeKind};

/// No later field is looked at.
pub(super) const MOST_FIELDS: usize = 1000;
/// The fewest fields that pass for a column per step.
const FEWEST_STEPS: usize = 4;

pub(super) struct SurveyedField<'a> {
    pub(super) name: &'a str,
    hints: NameHints,
    cells: Vec<&'a str>,
    /// The values that are not missing, in the order in which they first come.
    pub(super) values: Vec<&'a str>,
    filled: usize,
}

/// Whether it is a date, be it one that needs a format.
pub(super) fn is_date(cell: &str) -> bool {
    match time::read(cell.as_bytes()) {
        Ok(time) => time.kind == TimeKind::Date,
        Err(_) => {
            cell.len() >= 6 && cell.len() < 48 && !time::formats_for(cell.as_bytes()).is_empty()
        }
    }
}

fn is_time_of_day(cell: &str) -> bool {
    time::read(cell.as_bytes()).is_ok_and(|time| time.kind == TimeKind::TimeOfDay)
}

impl<'a> SurveyedField<'a> {
    fn new(name: &'a str, cells: Vec<&'a str>) -> Self {
        let mut values: Vec<_> =
            cells.iter().copied().filter(|cell| !time::is_missing(cell.as_bytes())).collect();
        let (filled, mut seen) = (values.len(), HashSet::default());
        values.retain(|value| seen.insert(*value));
        Self { name, hints: NameHints::of(name), cells, values, filled }
    }

    /// Whether nine in ten of its first values pass.
    fn holds(&self, test: impl Fn(&str) -> bool) -> bool {
        let first = &self.values[..self.values.len().min(20)];
        !first.is_empty()
            && first.iter().filter(|value| !test(value)).nth(first.len() / 10).is_none()
    }

    fn is_mostly_filled(&self) -> bool {
        self.filled > 0 && 10 * self.filled >= 9 * self.cells.len()
    }

    fn repeats(&self) -> bool {
        self.values.len() < self.filled
    }

    /// Whether the rows with one value are adjacent.
    fn is_grouped(&self) -> bool {
        self.repeats()
            && self.values.len() > 1
            && self.cells.chunk_by(|a, b| a == b).count() == self.values.len()
    }

    fn holds_arrays(&self) -> bool {
        self.holds(|value| value.starts_with('[') && !value.starts_with("[{"))
    }

    fn holds_objects(&self) -> bool {
        self.holds(|value| value.starts_with('{') && value.contains(':') || value.starts_with("[{"))
    }

    /// Whether its values are not words by any stretch.
    pub(super) fn holds_labels(&self) -> bool {
        let is_code =
            |value: &str| value.len() <= 64 && value.contains(|c: char| c.is_ascii_digit());
        let is_id = self.hints.is_of_id() || self.hints.case_weight() > 0 && self.holds(is_code);
        !self.hints.is_of_words() && (is_id || self.holds(is_number) || self.holds(is_date))
    }
}

/// The likeliest fields of a log.
pub(super) struct LikelyLog {
    pub(super) case: usize,
    pub(super) event: usize,
    pub(super) time: Vec<usize>,
    /// Whether names and contents agree so well that the table is hardly anything else.
    pub(super) is_sure: bool,
}

pub(super) struct Survey<'a> {
    pub(super) fields: Vec<SurveyedField<'a>>,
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
        Self { fields: fields.collect(), rows: rows.len() }
    }

    /// Whether the names are unlike the values below them.
    pub(super) fn has_header(&self) -> bool {
        let names: Vec<_> = self.fields.iter().map(|field| field.name).collect();
        let numbers: Vec<f64> = names
            .iter()
            .filter(|name| is_number(name))
            .filter_map(|name| name.parse().ok())
            .collect();
        // Steps may be named by their years or their numbers.
        let is_series = numbers.len() > 2 && numbers.windows(2).all(|pair| pair[0] < pair[1]);
        let are_distinct = 10 * HashSet::from_iter(&names).len() >= 9 * names.len();
        let stands_out = |field: &SurveyedField| {
            let is_text = !field.name.is_empty() && !is_number(field.name) && !is_date(field.name);
            let has_few_values = field.filled >= 8 && 4 * field.values.len() <= field.filled;
            is_text && (field.holds(is_number) || field.holds(is_date) || field.hints.is_telling())
                || has_few_values
        };
        let is_among_values =
            |field: &SurveyedField| field.values.contains(&field.name) && !is_number(field.name);
        self.rows > 0
            && are_distinct
            && (numbers.is_empty() || is_series)
            && !names
                .iter()
                .any(|name| is_date(name) && !is_number(name) && names.len() < FEWEST_STEPS)
            && !self.fields.iter().any(is_among_values)
            && (self
                .fields
                .iter()
                .any(|field| stands_out(field) && !field.values.contains(&field.name))
                || self.has_numbered_names())
    }

    /// Whether it ends with names such as `y1`, `y2`, `y3`, which are no values.
    fn has_numbered_names(&self) -> bool {
        let [.., before, last] = &self.fields[..] else { return false };
        let parts = |name: &'a str| {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            Some((stem, name[stem.len()..].parse::<u32>().ok()?.into()))
        };
        let follows = parts(before.name).zip(parts(last.name)).is_some_and(
            |((stem, one), (other, next)): ((_, u64), (_, u64))| stem == other && one + 1 == next,
        );
        let is_value = |name: &&str| self.fields.iter().any(|field| field.values.contains(name));
        follows && ![before.name, last.name].iter().any(is_value)
    }

    /// The first of the fields with the greatest score.
    fn best(&self, score: impl Fn(usize, &SurveyedField) -> Option<f64>) -> Option<usize> {
        let scores = self
            .fields
            .iter()
            .enumerate()
            .filter_map(|(index, field)| Some((index, score(index, field)?)));
        scores.rev().max_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
    }

    /// A case's id repeats, and has many values. `taken` are fields that have other roles.
    pub(super) fn likely_case(&self, taken: &[usize]) -> Option<usize> {
        self.best(|index, field| {
            let (weight, is_grouped) = (field.hints.case_weight(), field.is_grouped());
            // In a log that is sorted by event or by time, a case may not come again within the sample.
            let may_be_case =
                field.repeats() && (weight > 0 || is_grouped && index == 0) || weight >= 5;
            let is_constant = field.values.len() == 1 && self.rows > 1;
            let fits = may_be_case
                && field.is_mostly_filled()
                && !taken.contains(&index)
                && !field.holds(is_date);
            let variety = (field.values.len() as f64).ln() / (self.rows as f64 + 1.0).ln();
            let contents = variety + 2.0 * f64::from(is_grouped)
                - 2.0 * f64::from(!field.repeats())
                - 3.0 * f64::from(is_constant);
            fits.then_some(f64::from(weight) + contents)
        })
    }

    /// The share of a case's later rows in which `field` differs from the row before.
    fn change_within(&self, case: usize, field: &SurveyedField) -> Option<f64> {
        let mut latest = HashMap::default();
        let pairs = self.fields[case].cells.iter().zip(&field.cells);
        let changes: Vec<_> =
            pairs.filter_map(|(case, cell)| Some(latest.insert(case, cell)? != cell)).collect();
        (!changes.is_empty())
            .then(|| changes.iter().filter(|&&change| change).count() as f64 / changes.len() as f64)
    }

    pub(super) fn likely_log(&self) -> Option<LikelyLog> {
        let case = self.likely_case(&[])?;
        let time = self.likely_time(case);
        // An event has few values, and changes within a case.
        let event = self.best(|index, field| {
            let (weight, change) = (field.hints.event_weight(), self.change_within(case, field));
            let is_few = 2 * field.values.len() <= field.filled;
            let is_time =
                time.contains(&index) || field.holds(is_date) || field.holds(is_time_of_day);
            let is_nested = field.holds_arrays() || field.holds_objects();
            let fits = index != case
                && field.is_mostly_filled()
                && !is_time
                && !is_nested
                && (is_few || weight > 0);
            let contents = 3.0 * change.unwrap_or(0.0) + 2.0 * f64::from(is_few)
                - 2.0 * f64::from(field.holds(is_number));
            (fits && (change != Some(0.0) || weight > 0)).then_some(f64::from(weight) + contents)
        })?;
        let (ids, events) = (&self.fields[case], &self.fields[event]);
        let has_words = self.likely_words().is_some_and(|words| {
            words != event && words != case && self.fields[words].hints.is_of_words()
        });
        let (is_named, has_time) = (events.hints.event_weight() > 0, !time.is_empty());
        let changes = self.change_within(case, events).is_some_and(|change| change > 0.0);
        let is_sure = changes
            && !has_words
            && (is_named
                || has_time && ids.is_grouped()
                || has_time && ids.hints.case_weight() >= 5);
        let is_likely =
            has_time && (changes || is_named) || is_named && ids.hints.case_weight() >= 5;
        (is_sure || is_likely && !has_words).then_some(LikelyLog { case, event, time, is_sure })
    }

    /// A time reads as one, and changes within a case. A time of day goes with a date.
    fn likely_time(&self, case: usize) -> Vec<usize> {
        let score = |field: &SurveyedField| {
            f64::from(field.hints.time_weight())
                + 4.0 * self.change_within(case, field).unwrap_or(0.0)
        };
        let date = self.best(|index, field| {
            let is_date = field.holds(is_date);
            let fits = is_date || field.holds(is_number) && field.hints.time_weight() > 0;
            (fits && index != case && field.is_mostly_filled()).then(|| {
                score(field) + 4.0 * f64::from(is_date) + 3.0 * f64::from(field.filled == self.rows)
            })
        });
        let lacks_clock = date.is_some_and(|date| {
            self.fields[date].holds(|value| is_date(value) && !value.contains(':'))
        });
        let clock = self.best(|_, field| {
            (lacks_clock && field.holds(is_time_of_day) && field.is_mostly_filled())
                .then(|| score(field))
        });
        date.into_iter().chain(clock).collect()
    }

    /// The field that is likeliest to hold a word in each row.
    pub(super) fn likely_words(&self) -> Option<usize> {
        self.best(|_, field| {
            let mean_len = field.values.iter().map(|value| value.len()).sum::<usize>()
                / field.values.len().max(1);
            let array = if field.holds_arrays() {
                8.0 + f64::from(field.hints.event_weight())
                    - 4.0 * f64::from(field.holds(|value| !value.contains('"')))
            } else {
                (mean_len as f64).ln()
            };
            let fits = !field.values.is_empty()
                && (!field.holds_labels() || field.holds_arrays())
                && !field.holds_objects();
            fits.then_some(array + 8.0 * f64::from(field.hints.is_of_words()))
        })
    }

    /// The longest stretch of fields that draw on the same few values, as steps do.
    pub(super) fn likely_steps(&self) -> Option<Range<usize>> {
        let fields = &self.fields;
        let shares_values = |at: usize| {
            let (before, field) = (&fields[at - 1], &fields[at]);
            let stem = |name: &'a str| name.trim_matches(|c: char| c.is_ascii_digit());
            let is_few = |field: &SurveyedField| 2 * field.values.len() <= self.rows.max(8);
            let overlaps = field.values.is_empty()
                || field.values.iter().any(|value| before.values.contains(value));
            let is_dated = is_date(before.name) && is_date(field.name);
            is_few(before)
                && is_few(field)
                && overlaps
                && (stem(before.name) == stem(field.name) || is_dated)
        };
        let mut stretches: Vec<Range<usize>> = Vec::new();
        for at in 0..fields.len() {
            match stretches.last_mut() {
                Some(stretch) if shares_values(at) => stretch.end += 1,
                _ => stretches.push(at..at + 1),
            }
        }
        stretches.into_iter().max_by_key(Range::len).filter(|stretch| stretch.len() >= FEWEST_STEPS)
    }
}
