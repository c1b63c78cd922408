//! Which field of a survey is likeliest to be the case.

use super::{Contender, Evidence, LikelyField, choose};
use crate::filter::input::fields::cells::{has_digit, is_flag, is_number};
use crate::filter::input::fields::hints::{CaseHint, EventHint};
use crate::filter::input::fields::survey::{Survey, SurveyedField};

/// Unless its name or adjacent rows speak for it, a case has at most so many rows on average.
const MOST_ROWS_PER_CASE: usize = 8;

impl Survey<'_> {
    /// `None` unless one is clear enough to suggest. `taken` are fields that have other roles.
    pub fn likely_case(&self, taken: &[usize]) -> Option<LikelyField> {
        let case = self.likeliest_case(taken).filter(|case| case.is_clear)?;
        let is_sure = case.evidence == Evidence::Strong;
        let rival = case.rival.or_else(|| self.finer_id(case.best).filter(|_| !is_sure));
        Some(LikelyField { rival, ..case })
    }

    /// An id of something unknown that cuts the rows finer than `case` does, as `parcel_id` does beside `user`.
    fn finer_id(&self, case: usize) -> Option<usize> {
        self.fields.iter().position(|field| {
            let is_id = field.hints.case() == Some(CaseHint::Id) && field.holds_names();
            is_id && field.repeats() && field.values.len() > self.fields[case].values.len()
        })
    }

    pub(super) fn likeliest_case(&self, taken: &[usize]) -> Option<LikelyField> {
        let free = self.fields.iter().enumerate().filter(|(index, _)| !taken.contains(index));
        let contenders = free.filter_map(|(index, field)| {
            let is_subject = field.hints.case() == Some(CaseHint::Subject);
            let is_split = field.values.len() > 1 && field.repeats();
            let preference = (is_split, is_subject, index == 0, field.values.len());
            Some(Contender { index, evidence: evidence_for_case(field, index == 0)?, preference })
        });
        choose(contenders.collect())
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
    let is_of_event = field.hints.event() == EventHint::Event;
    // A task in the first field has steps of its own.
    let is_other_id =
        is_id && (is_first && is_of_event || field.hints.event() == EventHint::Unknown);
    let hint = field.hints.case().or(is_other_id.then_some(CaseHint::Id));
    match hint {
        Some(CaseHint::Case) if is_id || field.holds(has_digit) => Some(Evidence::Strong),
        Some(CaseHint::Subject) if is_id && field.values.len() > 1 => Some(Evidence::Fair),
        Some(CaseHint::Case | CaseHint::Subject | CaseHint::Person) => {
            is_spread.then_some(Evidence::Fair)
        }
        _ if !field.repeats() || field.values.len() == 1 => None,
        // The id of a row would not come again.
        _ if field.name.eq_ignore_ascii_case("id") => Some(Evidence::Fair),
        _ if !is_spread => None,
        Some(CaseHint::Id) if is_first => Some(Evidence::Fair),
        Some(CaseHint::Id) => Some(Evidence::Weak),
        None => (is_first && field.is_grouped() && !is_of_event).then_some(Evidence::Contents),
    }
}
