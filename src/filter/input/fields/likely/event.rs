//! Which field of a survey is likeliest to be the event, once the case is known.

use super::{Contender, Evidence, LikelyField, choose};
use crate::filter::input::fields::cells::{is_flag, is_number, is_transition};
use crate::filter::input::fields::hints::EventHint;
use crate::filter::input::fields::survey::{Survey, SurveyedField};

/// Unless its name says what it is, an event differs from the one before in this share of a case's rows.
const LEAST_CHANGE: f64 = 0.5;

impl Survey<'_> {
    pub(super) fn likely_event(&self, case: usize, time: &[usize]) -> Option<LikelyField> {
        let fields = self.fields.iter().enumerate();
        let free = fields.filter(|(index, _)| *index != case && !time.contains(index));
        let cases = &self.fields[case];
        let contenders = free.filter_map(|(index, field)| {
            let evidence = evidence_for_event(field, cases)?;
            let tenths = field.change_within(cases).map(|share| (10.0 * share).ceil() as u8);
            let preference = (tenths > Some(0), field.has_few_values(), tenths);
            Some(Contender { index, evidence, preference })
        });
        choose(contenders.collect()).filter(|event| event.is_clear).filter(|event| {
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

/// An event changes within a case. So does whoever handles it, whom only the name shows.
pub(super) fn evidence_for_event(field: &SurveyedField, cases: &SurveyedField) -> Option<Evidence> {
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
        EventHint::State if field.hints.is_of_id() => Some(Evidence::Contents),
        EventHint::Unknown if !is_code => Some(Evidence::Contents),
        _ => None,
    }
}
