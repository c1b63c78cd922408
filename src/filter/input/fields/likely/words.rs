//! Which fields of a survey are likeliest to hold a word, or its steps.

use std::ops::Range;

use crate::filter::input::fields::cells::{
    has_objects, is_date, is_number, is_small_number, is_time_of_day,
};
use crate::filter::input::fields::hints::EventHint;
use crate::filter::input::fields::survey::{FEWEST_STEPS, Survey, SurveyedField};

impl Survey<'_> {
    /// A field of words holds arrays, or has such a name, or is the only one with text. In what may be a log,
    /// only arrays with a telling name count.
    pub fn likely_words(&self) -> Option<usize> {
        if let Some(arrays) = self.likely_arrays() {
            return Some(arrays);
        } else if self.may_be_log() {
            return None;
        }
        let named = self.first_with_greatest(|_, field| {
            is_named_for_words(field).then_some(field.values.len())
        });
        named.or_else(|| self.only_text())
    }

    pub(super) fn has_named_words(&self) -> bool {
        self.fields.iter().any(|field| is_named_for_words(field) && !field.has_few_values())
    }

    fn likely_arrays(&self) -> Option<usize> {
        let is_event = |it: &SurveyedField| it.hints.event() == EventHint::Event && !it.is_nested();
        let needs_name = self.fields.iter().any(is_event) || self.may_be_log();
        self.first_with_greatest(|_, field| {
            let is_named = field.hints.is_of_words() || field.hints.event() >= EventHint::State;
            let has_strings = field.holds(|value| value.contains('"'));
            (field.holds_arrays() && (is_named || !needs_name)).then_some((is_named, has_strings))
        })
    }

    fn only_text(&self) -> Option<usize> {
        let has_text = |it: &SurveyedField| !it.values.is_empty() && !it.holds(is_number);
        let mut texts = self.fields.iter().enumerate().filter(|(_, field)| has_text(field));
        let (index, field) = texts.next().filter(|_| texts.next().is_none())?;
        let is_other = field.holds_labels() || field.holds(is_time_of_day) || field.is_nested();
        let is_of_events = field.hints.event() >= EventHint::State;
        (!is_other && !is_of_events && !field.repeats()).then_some(index)
    }

    /// Whether it has dates and the id of something other than its rows, as most logs do.
    fn may_be_log(&self) -> bool {
        let is_of_case =
            |it: &SurveyedField| it.hints.case().is_some() && !it.name.eq_ignore_ascii_case("id");
        self.fields.iter().any(is_of_case) && self.fields.iter().any(|it| it.holds(is_date))
    }

    /// The longest stretch of fields that draw on the same few values, as steps do. It must be a third of
    /// the table or more, since a wide table of anything has a few fields that are alike.
    pub fn likely_steps(&self) -> Option<Range<usize>> {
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
        let has_values = self.fields[steps.start].filled > 0;
        let is_large_part = 3 * steps.len() >= self.fields.len();
        (steps.len() >= FEWEST_STEPS && has_values && is_large_part).then_some(steps)
    }

    fn is_next_step(&self, before: &SurveyedField, field: &SurveyedField) -> bool {
        let has_few_values = |field: &SurveyedField| 2 * field.values.len() <= self.rows.max(8);
        let shares_values =
            field.values.is_empty() || field.values.iter().any(|it| before.values.contains(it));
        let are_alike = are_named_alike(before.name, field.name);
        has_few_values(before) && has_few_values(field) && shares_values && are_alike
    }
}

/// A small number in a field called `sequence` is that of a step.
fn is_named_for_words(field: &SurveyedField) -> bool {
    let is_other =
        field.holds(is_small_number) || field.holds(has_objects) || field.has_fractions();
    field.hints.is_of_words() && !field.values.is_empty() && !is_other
}

/// Such as `y1` and `y2`, or two dates.
pub fn are_named_alike(one: &str, other: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    one.trim_matches(is_digit) == other.trim_matches(is_digit) || is_date(one) && is_date(other)
}
