//! Which fields of a survey are a log's case and event, if the sample shows that well enough to suggest them.
//!
//! A field gets a role only if its contents fit, and if its name speaks for it or no other field could have
//! it. In `ticket,status,at`, the ticket comes again, and within a ticket the status and the time change.
//! The less a name says, the more the contents must show. A field that fits as well is kept as a rival, and
//! where too many fit there is no guess. Nothing here decides what is read.

use std::cmp::Reverse;

use super::cells::{has_digit, is_date, is_flag, is_number, is_time_of_day, is_transition};
use super::hints::{CaseHint, EventHint};
use super::survey::{Survey, SurveyedField};
use crate::sort;

/// Unless its name or adjacent rows speak for it, a case has at most so many rows on average.
const MOST_ROWS_PER_CASE: usize = 8;
/// Unless its name says what it is, an event differs from the one before in this share of a case's rows.
const LEAST_CHANGE: f64 = 0.5;

/// How much speaks for a field in a role.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// Its contents fit.
    Contents,
    /// Its name is one that such fields have, as do many others.
    Weak,
    Fair,
    /// Its name says so.
    Strong,
}

/// The likeliest field for a role, and one that is as likely.
#[derive(Clone, Copy)]
pub(super) struct LikelyField {
    pub(super) best: usize,
    pub(super) rival: Option<usize>,
    evidence: Evidence,
}

/// The likeliest fields of a log.
pub(super) struct LikelyLog {
    pub(super) case: LikelyField,
    pub(super) event: LikelyField,
    /// They may not be usable.
    pub(super) time: Vec<usize>,
    /// Whether names and contents agree so well that the table is hardly anything else.
    pub(super) is_sure: bool,
}

impl Survey<'_> {
    pub(super) fn likely_log(&self) -> Option<LikelyLog> {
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

    /// `taken` are fields that have other roles.
    pub(super) fn likely_case(&self, taken: &[usize]) -> Option<LikelyField> {
        let free = self.fields.iter().enumerate().filter(|(index, _)| !taken.contains(index));
        let candidates = free.filter_map(|(index, field)| {
            let is_subject = field.hints.case() == Some(CaseHint::Subject);
            let is_split = field.values.len() > 1 && field.recurs();
            let preference = (is_split, is_subject, index == 0, field.values.len());
            Some(Candidate { index, evidence: evidence_for_case(field, index == 0)?, preference })
        });
        choose(candidates.collect())
    }

    fn likely_event(&self, case: usize, time: &[usize]) -> Option<LikelyField> {
        let fields = self.fields.iter().enumerate();
        let free = fields.filter(|(index, _)| *index != case && !time.contains(index));
        let cases = &self.fields[case];
        let candidates = free.filter_map(|(index, field)| {
            let evidence = evidence_for_event(field, cases)?;
            let tenths = field.change_within(cases).map(|share| (10.0 * share).ceil() as u8);
            let preference = (tenths > Some(0), field.has_few_values(), tenths);
            Some(Candidate { index, evidence, preference })
        });
        choose(candidates.collect()).filter(|event| {
            let field = &self.fields[event.best];
            let changes_often = field.change_within(cases).is_none_or(|it| it >= LEAST_CHANGE);
            match event.evidence {
                Evidence::Strong => true,
                Evidence::Fair | Evidence::Weak => changes_often,
                Evidence::Contents => changes_often && field.has_few_values(),
            }
        })
    }
}

/// A case's id comes again, has many values, and often stands first.
fn evidence_for_case(field: &SurveyedField, is_first: bool) -> Option<Evidence> {
    if !field.holds_names() || field.holds(is_flag) && !field.holds(is_number) {
        return None;
    }
    let is_varied = MOST_ROWS_PER_CASE * field.values.len() >= field.filled;
    let is_spread = field.is_grouped() || is_varied;
    let is_id = field.holds_ids();
    let is_unknown = field.hints.event() == EventHint::Unknown;
    let hint = field.hints.case().or((is_id && is_unknown).then_some(CaseHint::Id));
    let is_of_event = field.hints.event() == EventHint::Event;
    match hint {
        Some(CaseHint::Case) if is_id || field.holds(has_digit) => Some(Evidence::Strong),
        Some(CaseHint::Subject) if is_id && field.values.len() > 1 => Some(Evidence::Fair),
        Some(CaseHint::Case | CaseHint::Subject | CaseHint::Person) => {
            is_spread.then_some(Evidence::Fair)
        }
        _ if !field.repeats() || !is_spread || field.values.len() == 1 => None,
        Some(CaseHint::Id) if is_first => Some(Evidence::Fair),
        Some(CaseHint::Id) => (!is_of_event).then_some(Evidence::Weak),
        None => (is_first && field.is_grouped() && !is_of_event).then_some(Evidence::Contents),
    }
}

/// An event changes within a case. So does whoever handles it, whom only the name shows.
fn evidence_for_event(field: &SurveyedField, cases: &SurveyedField) -> Option<Evidence> {
    let is_other = field.holds(is_flag) || field.holds(is_transition) || field.counts_within(cases);
    if !field.holds_names() || is_other {
        return None;
    }
    let is_code = field.holds(is_number) || field.holds_ids();
    match field.hints.event() {
        EventHint::Event if !is_code => Some(Evidence::Strong),
        _ if field.change_within(cases) == Some(0.0) => None,
        EventHint::Event => field.has_few_values().then_some(Evidence::Fair),
        EventHint::State if !is_code => Some(Evidence::Fair),
        EventHint::Unknown if !is_code => Some(Evidence::Contents),
        _ => None,
    }
}

impl SurveyedField<'_> {
    fn holds_ids(&self) -> bool {
        self.hints.is_of_id() || self.hints.may_be_of_id() && self.holds(has_digit)
    }

    /// Whether each cell could name a case or an event, as no time, measure or array does.
    fn holds_names(&self) -> bool {
        let is_time = self.holds(is_date) || self.holds(is_time_of_day);
        self.is_filled() && !is_time && !self.has_fractions() && !self.is_nested()
    }
}

/// A field that could have a role. Its `preference` orders it among those with the same evidence.
struct Candidate<P> {
    index: usize,
    evidence: Evidence,
    preference: P,
}

/// The less evidence there is for the best fields, the fewer of them there may be.
fn choose<P: Ord + Copy>(mut candidates: Vec<Candidate<P>>) -> Option<LikelyField> {
    let evidence = candidates.iter().map(|it| it.evidence).max()?;
    candidates.retain(|it| it.evidence == evidence);
    sort::by_key(&mut candidates, |it| Reverse(it.preference));
    let is_clear = match evidence {
        Evidence::Contents | Evidence::Weak => candidates.len() == 1,
        Evidence::Fair => candidates.len() <= 2,
        Evidence::Strong => true,
    };
    let rival = candidates.get(1).map(|it| it.index);
    is_clear.then_some(LikelyField { best: candidates[0].index, rival, evidence })
}
