//! Which fields of a survey are likeliest to have each role.
//!
//! Each field that could have a role gets a score from its name and one from its contents, and the
//! greatest sum wins. In `ticket,status,at`, the ticket repeats in adjacent rows, and the status has few
//! values and changes within a ticket. Names and contents together find most logs' fields, and neither
//! does alone. That is good enough to suggest them, so nothing here decides what is read. A field that comes
//! close is kept as a rival, and where no field fits there is no guess.

use foldhash::HashMap;

use super::cells::{is_date, is_instant, is_number, is_time_of_day, is_transition};
use super::hints::SURE_CASE_WEIGHT;
use super::survey::{Survey, SurveyedField};
use super::usable_times::try_times;
use crate::sort;

/// A field whose score is within so much of the best is named beside it.
const RIVAL_MARGIN: f64 = 1.0;
/// Unless its name or adjacent rows speak for it, a case has at most so many rows on average.
const MOST_ROWS_PER_CASE: usize = 8;

/// The likeliest field for a role, and one that is nearly as likely.
#[derive(Clone, Copy)]
pub(super) struct LikelyField {
    pub(super) best: usize,
    pub(super) rival: Option<usize>,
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
        let is_of_words = |field: usize| {
            field != event.best && field != case.best && self.fields[field].hints.is_of_words()
        };
        if self.likely_words().is_some_and(is_of_words) {
            return None;
        }
        let cases = &self.fields[case.best];
        let events = &self.fields[event.best];
        let is_case_named = cases.hints.case_weight() >= SURE_CASE_WEIGHT;
        let is_event_named = events.hints.event_weight() > 0;
        let has_time = !time.is_empty();
        let has_transitions = self.fields.iter().any(|field| field.holds(is_transition));
        let changes = self.change_within(case.best, events).is_some_and(|it| it > 0.0);
        let is_case_shown = cases.is_grouped() && case.best == 0
            || self.fields.iter().any(|it| it.hints.case_weight() > 0 && it.repeats());
        let is_sure =
            changes && (is_event_named || has_time && (is_case_named || cases.is_grouped()));
        let is_likely = has_time
            && (changes && events.holds(|it| !is_number(it)) || is_event_named || has_transitions)
            || is_event_named && is_case_named;
        (is_sure || is_likely).then_some(LikelyLog {
            case,
            event,
            time,
            is_sure: is_sure && is_case_shown,
        })
    }

    /// A case's id repeats, has many values, and often stands first. `taken` are fields that have other roles.
    pub(super) fn likely_case(&self, taken: &[usize]) -> Option<LikelyField> {
        self.likeliest(|index, field| {
            let weight =
                field.hints.case_weight().max(2 * u8::from(field.hints.is_initial_and_id()));
            let is_grouped = field.is_grouped();
            let is_varied = MOST_ROWS_PER_CASE * field.values.len() >= field.filled;
            let repeats_like_case = match weight {
                0 => is_grouped && index == 0,
                _ => field.repeats() && (is_grouped || is_varied),
            };
            // In a log that is sorted by event or by time, a case may not come again within the sample.
            let fits = (repeats_like_case || weight >= SURE_CASE_WEIGHT)
                && field.is_filled()
                && !taken.contains(&index)
                && !field.holds(is_date);
            let is_constant = field.values.len() == 1 && self.rows > 1;
            let variety = (field.values.len() as f64).ln() / (self.rows as f64 + 1.0).ln();
            let contents = 2.0 * variety + 2.0 * f64::from(is_grouped) + f64::from(index == 0)
                - 3.0 * f64::from(!field.repeats())
                - 3.0 * f64::from(is_constant);
            fits.then_some(f64::from(weight) + contents)
        })
    }

    /// An event has few values, and changes within a case. So does whoever handles it, whom only the name shows.
    fn likely_event(&self, case: usize, time: &[usize]) -> Option<LikelyField> {
        self.likeliest(|index, field| {
            let is_time =
                time.contains(&index) || field.holds(is_date) || field.holds(is_time_of_day);
            if index == case || is_time || field.is_nested() || !field.is_filled() {
                return None;
            }
            let weight = if field.holds(is_transition) { -2 } else { field.hints.event_weight() };
            let change = self.change_within(case, field);
            let has_few_values = 2 * field.values.len() <= field.filled;
            let fits = weight > 0 || weight == 0 && has_few_values && change != Some(0.0);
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
        let has_days = self.fields.iter().any(|field| field.hints.is_of_day());
        let date = self.likeliest(|index, field| {
            let has_dates = field.holds(is_date);
            let has_numbers = field.holds(if has_days { is_instant } else { is_number });
            let fits = index != case && (has_dates || has_numbers && field.hints.time_weight() > 0);
            let is_usable = || try_times(std::slice::from_ref(&field.cells)).is_some();
            fits.then(|| score(field) + 4.0 * f64::from(has_dates) + 8.0 * f64::from(is_usable()))
        });
        let Some(LikelyField { best: date, .. }) = date else { return Vec::new() };
        if !self.fields[date].holds(|value| is_date(value) && !value.contains(':')) {
            return vec![date];
        }
        let clock = self.likeliest(|_, field| {
            (field.holds(is_time_of_day) && field.is_filled()).then(|| score(field))
        });
        [date].into_iter().chain(clock.map(|it| it.best)).collect()
    }

    /// Of the fields with the greatest score, the first is the best.
    pub(super) fn likeliest(
        &self,
        score: impl Fn(usize, &SurveyedField) -> Option<f64>,
    ) -> Option<LikelyField> {
        let fields = self.fields.iter().enumerate();
        let mut scores: Vec<_> =
            fields.filter_map(|(index, field)| Some((index, score(index, field)?))).collect();
        sort::by(&mut scores, |a, b| b.1.total_cmp(&a.1));
        let &(best, most) = scores.first()?;
        let rival = scores.get(1).filter(|next| next.1 + RIVAL_MARGIN >= most).map(|next| next.0);
        Some(LikelyField { best, rival })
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
