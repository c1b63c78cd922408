//! Which fields of a survey are likeliest to have each role.
//!
//! Each field that could have a role gets a score from its name and one from its contents, and the
//! greatest sum wins. In `ticket,status,at`, the ticket repeats in adjacent rows, and the status has few
//! values and changes within a ticket. Names and contents together find most logs' fields, and neither
//! does alone. That is good enough to suggest them, so nothing here decides what is read.

use std::ops::Range;

use foldhash::HashMap;

use super::cells::{has_objects, is_date, is_number, is_time_of_day};
use super::hints::SURE_CASE_WEIGHT;
use super::survey::{FEWEST_STEPS, Survey, SurveyedField};

/// The likeliest fields of a log.
pub(super) struct LikelyLog {
    pub(super) case: usize,
    pub(super) event: usize,
    pub(super) time: Vec<usize>,
    /// Whether names and contents agree so well that the table is hardly anything else.
    pub(super) is_sure: bool,
}

impl Survey<'_> {
    pub(super) fn likely_log(&self) -> Option<LikelyLog> {
        let case = self.likely_case(&[])?;
        let time = self.likely_time(case);
        let event = self.likely_event(case, &time)?;
        let is_of_words = |field: usize| {
            field != event && field != case && self.fields[field].hints.is_of_words()
        };
        if self.likely_words().is_some_and(is_of_words) {
            return None;
        }
        let is_case_named = self.fields[case].hints.case_weight() >= SURE_CASE_WEIGHT;
        let is_event_named = self.fields[event].hints.event_weight() > 0;
        let has_time = !time.is_empty();
        let has_plain_cases = is_case_named || self.fields[case].is_grouped();
        let changes = self.change_within(case, &self.fields[event]).is_some_and(|it| it > 0.0);
        let is_sure = changes && (is_event_named || has_time && has_plain_cases);
        let is_likely = has_time && (changes || is_event_named) || is_event_named && is_case_named;
        (is_sure || is_likely).then_some(LikelyLog { case, event, time, is_sure })
    }

    /// A case's id repeats, and has many values. `taken` are fields that have other roles.
    pub(super) fn likely_case(&self, taken: &[usize]) -> Option<usize> {
        self.best(|index, field| {
            let weight = field.hints.case_weight();
            let is_grouped = field.is_grouped();
            let repeats_like_case = field.repeats() && (weight > 0 || is_grouped && index == 0);
            // In a log that is sorted by event or by time, a case may not come again within the sample.
            let fits = (repeats_like_case || weight >= SURE_CASE_WEIGHT)
                && field.is_mostly_filled()
                && !taken.contains(&index)
                && !field.holds(is_date);
            let is_constant = field.values.len() == 1 && self.rows > 1;
            let variety = (field.values.len() as f64).ln() / (self.rows as f64 + 1.0).ln();
            let contents = variety + 2.0 * f64::from(is_grouped)
                - 2.0 * f64::from(!field.repeats())
                - 3.0 * f64::from(is_constant);
            fits.then_some(f64::from(weight) + contents)
        })
    }

    /// An event has few values, and changes within a case.
    fn likely_event(&self, case: usize, time: &[usize]) -> Option<usize> {
        self.best(|index, field| {
            let is_time =
                time.contains(&index) || field.holds(is_date) || field.holds(is_time_of_day);
            let is_nested = field.holds_arrays() || field.holds(has_objects);
            if index == case || is_time || is_nested || !field.is_mostly_filled() {
                return None;
            }
            let weight = field.hints.event_weight();
            let change = self.change_within(case, field);
            let has_few_values = 2 * field.values.len() <= field.filled;
            let fits = weight > 0 || has_few_values && change != Some(0.0);
            let contents = 3.0 * change.unwrap_or(0.0) + 2.0 * f64::from(has_few_values)
                - 2.0 * f64::from(field.holds(is_number));
            fits.then_some(f64::from(weight) + contents)
        })
    }

    /// A time reads as one, and changes within a case. A time of day goes with a date.
    fn likely_time(&self, case: usize) -> Vec<usize> {
        let score = |field: &SurveyedField| {
            f64::from(field.hints.time_weight())
                + 4.0 * self.change_within(case, field).unwrap_or(0.0)
        };
        let date = self.best(|index, field| {
            let has_dates = field.holds(is_date);
            let fits = has_dates || field.holds(is_number) && field.hints.time_weight() > 0;
            let is_full = field.filled == self.rows;
            (fits && index != case && field.is_mostly_filled())
                .then(|| score(field) + 4.0 * f64::from(has_dates) + 3.0 * f64::from(is_full))
        });
        let Some(date) = date else { return Vec::new() };
        if !self.fields[date].holds(|value| is_date(value) && !value.contains(':')) {
            return vec![date];
        }
        let clock = self.best(|_, field| {
            (field.holds(is_time_of_day) && field.is_mostly_filled()).then(|| score(field))
        });
        [date].into_iter().chain(clock).collect()
    }

    /// Words are arrays, best of strings, or else long texts.
    pub(super) fn likely_words(&self) -> Option<usize> {
        self.best(|_, field| {
            let has_arrays = field.holds_arrays();
            let has_labels = field.holds_labels() && !has_arrays;
            if field.values.is_empty() || has_labels || field.holds(has_objects) {
                return None;
            }
            let contents = if has_arrays {
                let lacks_strings = field.holds(|value| !value.contains('"'));
                8.0 + f64::from(field.hints.event_weight()) - 4.0 * f64::from(lacks_strings)
            } else {
                let total_len: usize = field.values.iter().map(|value| value.len()).sum();
                ((total_len / field.values.len()) as f64).ln()
            };
            Some(contents + 8.0 * f64::from(field.hints.is_of_words()))
        })
    }

    /// The longest stretch of fields that draw on the same few values, as steps do.
    pub(super) fn likely_steps(&self) -> Option<Range<usize>> {
        let mut stretches: Vec<Range<usize>> = Vec::new();
        for (at, field) in self.fields.iter().enumerate() {
            match stretches.last_mut() {
                Some(stretch) if self.is_next_step(&self.fields[at - 1], field) => stretch.end += 1,
                _ => stretches.push(at..at + 1),
            }
        }
        stretches.into_iter().max_by_key(Range::len).filter(|stretch| stretch.len() >= FEWEST_STEPS)
    }

    fn is_next_step(&self, before: &SurveyedField, field: &SurveyedField) -> bool {
        let has_few_values = |field: &SurveyedField| 2 * field.values.len() <= self.rows.max(8);
        let shares_values =
            field.values.is_empty() || field.values.iter().any(|it| before.values.contains(it));
        let is_digit = |c: char| c.is_ascii_digit();
        let is_named_alike = before.name.trim_matches(is_digit)
            == field.name.trim_matches(is_digit)
            || is_date(before.name) && is_date(field.name);
        has_few_values(before) && has_few_values(field) && shares_values && is_named_alike
    }

    /// The first of the fields with the greatest score.
    fn best(&self, score: impl Fn(usize, &SurveyedField) -> Option<f64>) -> Option<usize> {
        let fields = self.fields.iter().enumerate();
        let scores = fields.filter_map(|(index, field)| Some((index, score(index, field)?)));
        scores.rev().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    /// The share of a case's later rows in which `field` differs from the row before.
    fn change_within(&self, case: usize, field: &SurveyedField) -> Option<f64> {
        let mut latest = HashMap::default();
        let mut later_rows = 0;
        let mut changes = 0;
        for (case, cell) in self.fields[case].cells.iter().zip(&field.cells) {
            if let Some(before) = latest.insert(case, cell) {
                later_rows += 1;
                changes += u32::from(before != cell);
            }
        }
        (later_rows > 0).then(|| f64::from(changes) / f64::from(later_rows))
    }
}
