//! Which fields of a log are the case and the event. Each role comes from its option, else from its usual name.

use super::table_start::TableStart;
use super::usual_names::{CASE, CASES, EVENT, EVENTS, TIME};
use crate::filter::input::layout::{EventFields, LIFECYCLE};
use crate::filter::message::OptionName::{
    self, CandidateField, CaseField, EventField, IdField, TimeField, Where, WhereCase,
};
use crate::filter::message::{Failure, FieldError, Lack, ReadNote};

impl TableStart<'_> {
    pub(super) fn event_fields(&self, notes: &mut Vec<ReadNote>) -> Result<EventFields, Failure> {
        let given = &self.options.events;
        self.refuse_fields_of_words()?;
        let event = self.event()?;
        let case = match &given.case {
            Some(list) => self.resolve_all(CaseField, list)?,
            None => self.by_usual_name(CaseField, CASES)?,
        };
        let (time, start) = match &given.time {
            Some(list) => (self.resolve_all(TimeField, list)?, Vec::new()),
            None => self.usual_time_and_start(&[&case[..], &event].concat(), !case.is_empty())?,
        };
        self.refuse_dates_as_numbers(&time)?;
        let conditions = self.conditions(Where, &given.conditions)?;
        let is_heeded = |field: &usize| {
            event.contains(field) || conditions.iter().any(|condition| condition.field == *field)
        };
        let fields = EventFields {
            lifecycle: self.named(LIFECYCLE).filter(|field| !is_heeded(field)),
            case_conditions: self.conditions(WhereCase, &given.case_conditions)?,
            kept: self.kept_fields()?,
            event,
            case,
            time,
            start,
            conditions,
        };
        notes.extend(self.note_on_roles(&fields));
        Ok(fields)
    }

    fn refuse_fields_of_words(&self) -> Result<(), FieldError> {
        let table = &self.options.table;
        let given = table.id.as_ref().map(|_| IdField);
        match given.or(table.candidate.as_ref().map(|_| CandidateField)) {
            Some(option) => Err(FieldError::NotOfLog { option }),
            None => Ok(()),
        }
    }

    fn event(&self) -> Result<Vec<usize>, FieldError> {
        if !self.options.events.event.is_empty() {
            return self.resolve_all(EventField, &self.options.events.event);
        }
        let event = self.by_usual_name(EventField, EVENTS)?;
        // Each row then holds a whole word.
        let is_array = |cell: &str| {
            cell.starts_with('[') && cell.ends_with(']') && cell.contains([',', '"', '\''])
        };
        let is_lacking = event.first().is_none_or(|&field| self.values(field).are(is_array));
        if is_lacking && self.has_rows {
            return Err(FieldError::Unnamed(Lack::Event, self.field_list()));
        }
        Ok(event)
    }

    fn by_usual_name(&self, option: OptionName, names: &[&str]) -> Result<Vec<usize>, FieldError> {
        self.usual(names).into_iter().map(|field| self.only(option, field)).collect()
    }

    /// Gives the options for the roles that neither an option nor pm4py's name has settled.
    fn note_on_roles(&self, fields: &EventFields) -> Option<ReadNote> {
        let given = &self.options.events;
        let times = [&fields.time[..], &fields.start].concat();
        let roles = [
            (CaseField, given.case.is_some(), CASE, &fields.case),
            (EventField, !given.event.is_empty(), EVENT, &fields.event),
            (TimeField, given.time.is_some(), TIME, &times),
        ];
        let is_open = |&(_, is_given, name, taken): &(_, bool, _, &Vec<usize>)| {
            !is_given && (taken.is_empty() || taken.first().copied() != self.named(name))
        };
        let open = roles.into_iter().filter(is_open);
        let settings: Vec<_> =
            open.map(|(option, _, _, taken)| self.setting(option, taken)).collect();
        (self.has_rows && !settings.is_empty()).then_some(ReadNote::ReadAsLog(settings))
    }
}
