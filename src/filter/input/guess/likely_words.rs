//! Which fields of a survey are likeliest to hold a word, or its steps.

use std::ops::Range;

use super::cells::{has_objects, is_date, is_small_number, is_time_of_day};
use super::hints::SURE_EVENT_WEIGHT;
use super::survey::{FEWEST_STEPS, Survey, SurveyedField};

impl Survey<'_> {
    /// Words are arrays, best of strings, or else long and varied texts. Beside the times or the events of a log, only
    /// its name makes a field one of words.
    pub(super) fn likely_words(&self) -> Option<usize> {
        let has_times = self.fields.iter().any(|it| it.holds(is_date) || it.holds(is_time_of_day));
        let is_event =
            |it: &SurveyedField| it.hints.event_weight() >= SURE_EVENT_WEIGHT && !it.is_nested();
        let has_events = self.fields.iter().any(is_event);
        let likeliest = self.likeliest(|_, field| {
            let has_arrays = field.holds_arrays();
            let has_labels = field.holds_labels() && !has_arrays || field.holds(is_small_number);
            let has_few_values = 2 * field.values.len() < field.filled;
            let is_ruled_out = !field.hints.is_of_words()
                && (has_events || (has_times || has_few_values) && !has_arrays);
            if field.values.is_empty() || has_labels || is_ruled_out || field.holds(has_objects) {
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
        });
        likeliest.map(|it| it.best)
    }

    /// Whether it has dates and the id of something other than its rows, as most logs do.
    pub(super) fn may_be_log(&self) -> bool {
        let is_of_case =
            |it: &SurveyedField| it.hints.case_weight() > 0 && !it.name.eq_ignore_ascii_case("id");
        self.fields.iter().any(is_of_case) && self.fields.iter().any(|it| it.holds(is_date))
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
        let mut steps = stretches.into_iter().max_by_key(Range::len)?;
        if steps.end == self.fields.len() {
            let last = self.fields[steps.end - 1].name;
            steps.end += self.later_names.iter().take_while(|it| are_named_alike(last, it)).count();
        }
        (steps.len() >= FEWEST_STEPS).then_some(steps)
    }

    fn is_next_step(&self, before: &SurveyedField, field: &SurveyedField) -> bool {
        let has_few_values = |field: &SurveyedField| 2 * field.values.len() <= self.rows.max(8);
        let shares_values =
            field.values.is_empty() || field.values.iter().any(|it| before.values.contains(it));
        let are_alike = are_named_alike(before.name, field.name);
        has_few_values(before) && has_few_values(field) && shares_values && are_alike
    }
}

/// Such as `y1` and `y2`, or two dates.
fn are_named_alike(one: &str, other: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    one.trim_matches(is_digit) == other.trim_matches(is_digit) || is_date(one) && is_date(other)
}
