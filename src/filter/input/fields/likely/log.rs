//! Whether a survey is that of a log, and which fields to suggest for it.

use super::event::evidence_for_event;
use super::{Evidence, LikelyField};
use crate::filter::input::fields::cells::is_transition;
use crate::filter::input::fields::hints::{CaseHint, EventHint};
use crate::filter::input::fields::survey::{Survey, SurveyedField};

/// The likeliest fields of a log.
pub struct LikelyLog {
    pub case: LikelyField,
    pub event: LikelyField,
    /// They may not be usable.
    pub time: Vec<usize>,
}

impl Survey<'_> {
    pub fn likely_log(&self) -> Option<LikelyLog> {
        let case = self.likely_case(&[])?;
        let time = self.likely_time(case.best);
        let event = self.likely_event(case.best, &time)?;
        let cases = &self.fields[case.best];
        let is_event_named = event.evidence == Evidence::Strong;
        let changes = |&field: &usize| self.fields[field].change_within(cases) > Some(0.0);
        let is_likely = if !changes(&event.best) {
            self.are_first_events(case, event)
        } else if is_event_named {
            true
        } else {
            case.evidence >= Evidence::Fair && time.iter().any(changes) && !self.has_named_words()
        };
        is_likely.then_some(LikelyLog { case, event, time })
    }

    /// Whether rows belong together, and something changes among them as events do. Which fields have the
    /// roles may still be unclear.
    pub fn is_surely_log(&self) -> bool {
        let Some(case) = self.likeliest_case(&[]) else { return false };
        let cases = &self.fields[case.best];
        let changes = |field: &SurveyedField| field.change_within(cases) > Some(0.0);
        let has_time = self.likely_time(case.best).iter().any(|&time| changes(&self.fields[time]));
        let is_case_plain = cases.is_grouped() || cases.hints.case() >= Some(CaseHint::Subject);
        let is_event = |field: &SurveyedField| {
            let is_shown = match field.hints.event() {
                EventHint::Event => true,
                EventHint::State => has_time,
                _ => has_time && is_case_plain && field.has_few_values(),
            };
            is_shown && evidence_for_event(field, cases).is_some() && changes(field)
        };
        self.shows_cases(case) && self.fields.iter().any(is_event) && !self.has_named_words()
    }

    /// Whether the order of the rows or some name leaves no doubt that rows belong together.
    fn shows_cases(&self, case: LikelyField) -> bool {
        let is_sorted = case.best == 0 && self.fields[0].is_grouped();
        let is_named = |field: &SurveyedField| field.hints.case().is_some() && field.repeats();
        match case.evidence {
            Evidence::Weak => is_named(&self.fields[case.best]),
            _ => is_sorted || self.fields.iter().any(is_named),
        }
    }

    /// Whether the sample may be too short to show a case's second event. In a log that is sorted by event, the
    /// rows of one event are adjacent. In a table with a row for each order and its stage, they are not.
    fn are_first_events(&self, case: LikelyField, event: LikelyField) -> bool {
        let cases = &self.fields[case.best];
        let events = &self.fields[event.best];
        let has_transitions = self.fields.iter().any(|field| field.holds(is_transition));
        let is_event_shown = event.evidence == Evidence::Strong || has_transitions;
        let has_runs = events.values.len() == 1 || events.has_few_values();
        let is_sorted_by_event = has_runs && events.has_adjacent_values();
        let is_named_case = case.evidence == Evidence::Strong && !cases.recurs();
        let is_case_shown = case.evidence >= Evidence::Fair && !cases.has_few_values();
        is_event_shown && is_case_shown && (is_sorted_by_event || is_named_case)
    }
}
