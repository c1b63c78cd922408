//! Which fields of a survey are likeliest to order the events of a case.
//!
//! A wrong field would make up an order. So a date counts if it changes within a case or is named as a time,
//! and a small number only if its name is just that of a time: `dwell_time` is a duration.

use crate::filter::input::fields::cells::{is_date, is_instant, is_number, is_time_of_day};
use crate::filter::input::fields::survey::{Survey, SurveyedField};
use crate::filter::input::fields::usable_times::try_times;

impl Survey<'_> {
    /// No field, or one, or a date and its time of day.
    pub(super) fn likely_time(&self, case: usize) -> Vec<usize> {
        let cases = &self.fields[case];
        let weight = |field: &SurveyedField| {
            let change = field.change_within(cases).unwrap_or(0.0);
            field.hints.time_weight() + (4.0 * change).round() as u8
        };
        let has_days = self.fields.iter().any(|field| field.hints.is_of_day());
        let date = self.first_with_greatest(|index, field| {
            let is_usable = || try_times(std::slice::from_ref(&field.cells)).is_some();
            (index != case && could_be_time(field, cases, has_days))
                .then(|| (is_usable(), field.holds(is_date), weight(field)))
        });
        let Some(date) = date else { return Vec::new() };
        if !self.fields[date].holds(|value| is_date(value) && !value.contains(':')) {
            return vec![date];
        }
        let clock = self.first_with_greatest(|_, field| {
            (field.holds(is_time_of_day) && field.is_filled()).then(|| weight(field))
        });
        [date].into_iter().chain(clock).collect()
    }
}

/// Beside a field of days, a small number is only a part of a time.
fn could_be_time(field: &SurveyedField, cases: &SurveyedField, has_days: bool) -> bool {
    let is_named = field.hints.time_weight() > 0;
    if field.holds(is_date) {
        is_named || field.change_within(cases) != Some(0.0)
    } else if field.holds(is_instant) {
        is_named
    } else {
        field.hints.is_just_of_time() && !has_days && field.holds(is_number)
    }
}
