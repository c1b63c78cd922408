//! Whether a survey is that of a log, and which fields to suggest for it.

use super::{Evidence, LikelyField};
use crate::filter::input::guess::cells::is_transition;
use crate::filter::input::guess::survey::Survey;

/// The likeliest fields of a log.
pub struct LikelyLog {
    pub case: LikelyField,
    pub event: LikelyField,
    /// They may not be usable.
    pub time: Vec<usize>,
    /// Whether names and contents agree so well that the table is hardly anything else.
    pub is_sure: bool,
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
        let is_sure =
            self.shows_cases(case) && event.evidence >= Evidence::Fair && changes(&event.best);
        is_likely.then_some(LikelyLog { case, event, time, is_sure })
    }

    /// Whether the order of the rows or some name leaves no doubt that rows belong together.
    fn shows_cases(&self, case: LikelyField) -> bool {
        let is_sorted = case.best == 0 && self.fields[0].is_grouped();
        let has_ids = self.fields.iter().any(|it| it.hints.case().is_some() && it.repeats());
        case.evidence != Evidence::Weak && (is_sorted || has_ids)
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
