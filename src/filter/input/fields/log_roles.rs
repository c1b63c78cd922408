//! Which fields of a log are the case, the event and the time.
//!
//! Options come first, and then pm4py's names. Usual names fill the roles that are left, with a note, as
//! in `case_id,activity,timestamp`. But once an option gives the event, or the event and the case are both
//! known, the user has said what the log is: usual names are then only pointed out.

use super::cells::{ArrayLook, array_look, is_instant, is_missing, is_small_number};
use super::fields::{EventFields, TimeNames};
use super::hints::{CaseHint, NameHints};
use super::names::{CASE, EVENT, LIFECYCLE, TIME, USUAL_CASES, USUAL_EVENTS, USUAL_TIMES};
use super::suggestion::field_setting;
use super::survey::SurveyedField;
use super::table_start::TableStart;
use super::usable_times::{UsableTimes, try_times};
use crate::filter::message::OptionName::{CaseField, EventField, TimeField, Where, WhereCase};
use crate::filter::message::{FieldError, FileOrder, LogRoleNote, Message};
use crate::filter::plan::LetterKind;
use crate::filter::time::{self, TimeKind};

/// The fields of each role, of which there may be none.
struct LogRoles {
    case: Vec<usize>,
    event: Vec<usize>,
    time: Vec<usize>,
}

impl TableStart<'_> {
    pub(super) fn event_fields(&self, notes: &mut Vec<Message>) -> Result<EventFields, FieldError> {
        let mut roles = self.given_roles()?;
        let mut usual = self.usual_roles_beside(&roles);
        let takes_usual = self.options.events.event.is_empty()
            && (roles.event.is_empty() || roles.case.is_empty());
        if takes_usual {
            roles.case.extend(&usual.case);
            roles.event.extend(&usual.event);
            roles.time.extend(&usual.time);
        } else {
            self.keep_usable(&mut usual);
        }
        if roles.event.is_empty() && self.has_rows {
            return Err(FieldError::NoEventField);
        }
        let found = [
            self.note_on_letters(),
            self.note_on_fields_of_words(),
            self.note_on_roles(&roles, &usual, takes_usual),
            self.note_on_arrays(&roles).or_else(|| self.note_on_one_case(&roles, &usual)),
            self.note_on_header(),
        ];
        notes.extend(found.into_iter().flatten().map(Message::from));
        self.with_other_fields(roles)
    }

    /// Those that options or pm4py's names give.
    fn given_roles(&self) -> Result<LogRoles, FieldError> {
        let given = &self.options.events;
        let mut event = self.resolve_all(EventField, &given.event)?;
        let mut case = self.resolve_all(CaseField, &given.case)?;
        let mut time = self.resolve_all(TimeField, given.time.iter().flatten())?;
        event.extend(self.named(EVENT).filter(|_| given.event.is_empty()));
        case.extend(self.named(CASE).filter(|_| given.case.is_none()));
        time.extend(self.named(TIME).filter(|_| given.time.is_none()));
        Ok(LogRoles { case, event, time })
    }

    /// The fields with usual names, for the roles that `given` leaves open.
    fn usual_roles_beside(&self, given: &LogRoles) -> LogRoles {
        let is_time_open = given.time.is_empty() && self.options.events.time.is_none();
        LogRoles {
            case: Vec::from_iter(self.usual(USUAL_CASES).filter(|_| given.case.is_empty())),
            event: Vec::from_iter(self.usual(USUAL_EVENTS).filter(|_| given.event.is_empty())),
            time: if is_time_open { self.usual_time() } else { Vec::new() },
        }
    }

    /// Leaves out the fields that would fail on the sample, so that no note suggests them.
    fn keep_usable(&self, roles: &mut LogRoles) {
        let is_filled = |field| SurveyedField::new("", self.cells(field).collect()).is_filled();
        roles.case.retain(|&field| self.rows.is_empty() || is_filled(field));
        // Beside a field of months, a date that is a number is only the day of the month.
        let is_number = |&field: &usize| self.cells(field).all(is_small_number);
        let lacks_month =
            self.usual(&["month"]).is_some() && roles.time.first().is_some_and(is_number);
        if lacks_month || !self.are_times(&roles.time) {
            roles.time.clear();
        }
    }

    fn are_times(&self, fields: &[usize]) -> bool {
        let cells: Vec<_> = fields.iter().map(|&field| self.cells(field).collect()).collect();
        matches!(try_times(&cells), Some(UsableTimes::AsTheyAre))
    }

    /// The fields for the time that have usual names. Instants beat durations, whatever their names.
    fn usual_time(&self) -> Vec<usize> {
        let may_be_instants = |fields: &Vec<usize>| {
            self.cells(fields[0]).find(|it| !time::is_missing(it.as_bytes())).is_none_or(is_instant)
        };
        let named = USUAL_TIMES.iter().filter_map(|name| self.usual(&[name]));
        let mut choices = named.map(|time| self.with_date(time));
        choices.clone().find(may_be_instants).or_else(|| choices.next()).unwrap_or_default()
    }

    /// A field of times, after one with their dates if they may lack those.
    fn with_date(&self, time: usize) -> Vec<usize> {
        let Some(header) = self.header else { return vec![time] };
        let partner = header.bare(time - self.offset).replace("time", "date");
        let dates = match self.time_kind(time) {
            Some(TimeKind::Date) => &[][..],
            Some(TimeKind::TimeOfDay) => &[&partner, "date", "eventdate", "day"],
            _ => &[&partner[..]],
        };
        self.usual(dates).filter(|&date| date != time).into_iter().chain([time]).collect()
    }

    /// Adds the fields of conditions, those that are kept, and those that later notes need.
    fn with_other_fields(&self, roles: LogRoles) -> Result<EventFields, FieldError> {
        let conditions = self.conditions(Where, &self.options.events.conditions)?;
        let case_conditions = self.conditions(WhereCase, &self.options.events.case_conditions)?;
        let is_heeded = |field: &usize| {
            roles.event.contains(field) || conditions.iter().any(|it| it.field == *field)
        };
        let names = |fields: &[usize]| fields.iter().map(|&field| self.name_of(field)).collect();
        Ok(EventFields {
            lifecycle: self.named(LIFECYCLE).filter(|field| !is_heeded(field)),
            time_names: TimeNames {
                times: names(&roles.time),
                date: self.unused_date_field(&roles),
            },
            event: roles.event,
            case: roles.case,
            time: roles.time,
            conditions,
            case_conditions,
            kept: self.kept_fields()?,
        })
    }

    /// The setup has said so already if the options showed that the table is a log.
    fn note_on_letters(&self) -> Option<LogRoleNote> {
        let is_ignored = !matches!(self.query.letters.kind, LetterKind::Bytes | LetterKind::List);
        (is_ignored && !self.options.events.are_given()).then_some(LogRoleNote::LettersIgnored)
    }

    fn note_on_fields_of_words(&self) -> Option<LogRoleNote> {
        let table = &self.options.table;
        let are_ignored = table.id.is_some() || table.candidate.is_some();
        (are_ignored && !self.options.events.are_given())
            .then_some(LogRoleNote::IdAndCandidateIgnored)
    }

    /// Says which `usual` names were found, and if nothing orders the events.
    fn note_on_roles(
        &self,
        roles: &LogRoles,
        usual: &LogRoles,
        takes_usual: bool,
    ) -> Option<LogRoleNote> {
        let lacks_time = roles.time.is_empty() && usual.time.is_empty();
        let is_unordered = lacks_time && self.options.events.time.is_none() && self.has_rows;
        let order = is_unordered.then(|| FileOrder { date_field: self.unused_date_field(roles) });
        let settings: Vec<_> =
            [(CaseField, &usual.case), (EventField, &usual.event), (TimeField, &usual.time)]
                .into_iter()
                .filter(|(_, fields)| !fields.is_empty())
                .map(|(option, fields)| self.setting(option, fields))
                .collect();
        if settings.is_empty() {
            order.map(LogRoleNote::FileOrder)
        } else if takes_usual {
            let rival = usual.case.first().and_then(|&case| self.rival_of(case));
            Some(LogRoleNote::UsualNamesTaken { settings, order, rival })
        } else {
            Some(LogRoleNote::UsualNamesUnused { settings, order })
        }
    }

    /// Another field that could as well be the case as the one with a usual name, such as `user_id`.
    fn rival_of(&self, case: usize) -> Option<String> {
        if self.name_of(case).to_lowercase().contains("case") {
            return None;
        }
        let hint = |&field: &usize| NameHints::of(&self.name_of(field)).case();
        let is_filled = |&field: &usize| !self.cells(field).any(is_missing);
        let others = (0..self.width()).rev().filter(|&field| field != case);
        let rival = others.filter(is_filled).max_by_key(hint)?;
        (hint(&rival) >= Some(CaseHint::Person)).then(|| self.name_of(rival))
    }

    /// For rows whose event is a whole list of them.
    fn note_on_arrays(&self, roles: &LogRoles) -> Option<LogRoleNote> {
        let [event] = roles.event[..] else { return None };
        let cell = self.cells(event).find(|cell| cell.len() > "[]".len())?;
        (array_look(cell) == ArrayLook::Sure)
            .then(|| LogRoleNote::EventIsArray { field: self.name_of(event) })
    }

    fn note_on_one_case(&self, roles: &LogRoles, usual: &LogRoles) -> Option<LogRoleNote> {
        if !roles.case.is_empty() || !usual.case.is_empty() {
            return None;
        }
        let survey = self.survey()?;
        let case = survey.likely_case(&[&roles.event[..], &roles.time].concat())?.best;
        (survey.fields[case].values.len() > 1).then(|| LogRoleNote::OneCase {
            field: self.name_of(case),
            setting: field_setting(&survey, CaseField, &[case]),
        })
    }

    fn note_on_header(&self) -> Option<LogRoleNote> {
        let is_in_doubt = self.header.is_none() && self.options.table.has_header.is_none();
        (is_in_doubt && self.has_rows).then_some(LogRoleNote::NoHeader)
    }

    /// The name of the first field that holds dates, and is no part of the time.
    fn unused_date_field(&self, roles: &LogRoles) -> Option<String> {
        let mut unused = (0..self.width()).filter(|field| !roles.time.contains(field));
        let field = unused.find(|&field| {
            self.time_kind(field) == Some(TimeKind::Date) && self.are_times(&[field])
        })?;
        Some(self.name_of(field))
    }

    /// What the first of a field's values that is a time is.
    fn time_kind(&self, field: usize) -> Option<TimeKind> {
        self.cells(field).find_map(|cell| Some(time::read(cell.as_bytes()).ok()?.kind))
    }

    fn cells(&self, field: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter_map(move |row| Some(row.written().get(field)?.as_str()))
    }
}
