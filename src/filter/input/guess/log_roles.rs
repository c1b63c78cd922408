//! Which fields of a log are the case, the event and the time.

use super::fields::{EventFields, TimeNames};
use super::hints::NameHints;
use super::names::{CASE, EVENT, LIFECYCLE, TIME, USUAL_CASES, USUAL_EVENTS, USUAL_TIMES};
use super::suggestion::field_setting;
use super::survey::is_date;
use super::table_start::TableStart;
use crate::filter::message::OptionName::{self, CaseField, EventField, TimeField, WordField};
use crate::filter::message::{MessageKind, Sentence, wording};
use crate::filter::plan::LetterKind;
use crate::filter::time::{self, TimeKind};

/// A smaller number is more likely a duration or a count than seconds since 1970, or a date in digits.
const SMALLEST_INSTANT: i64 = 10_000_000;

impl TableStart<'_> {
    pub(super) fn event_fields(&self, notes: &mut Vec<Sentence>) -> Result<EventFields, Sentence> {
        let (table, given) = (&self.options.table, &self.options.events);
        if !given.are_given() {
            let remedy = || wording![WordField, " reads a word from each row"];
            if !matches!(self.query.letters.kind, LetterKind::Bytes | LetterKind::List) {
                notes.push(wording![
                    OptionName::Letters,
                    " is ignored, as each event of a log is one letter; ",
                    remedy()
                ]);
            }
            if table.id.is_some() || table.candidate.is_some() {
                notes.push(wording![
                    OptionName::IdField,
                    " and ",
                    OptionName::CandidateField,
                    " are ignored in an event log; ",
                    remedy()
                ]);
            }
        }
        let mut event = self.resolve_all(EventField, &given.event)?;
        let mut case = self.resolve_all(CaseField, &given.case)?;
        let mut time = self.resolve_all(TimeField, given.time.iter().flatten())?;
        event.extend(self.named(EVENT).filter(|_| given.event.is_empty()));
        case.extend(self.named(CASE).filter(|_| given.case.is_none()));
        time.extend(self.named(TIME).filter(|_| given.time.is_none()));

        // Once options or pm4py's names give the event and the case, usual names are only pointed out.
        let guesses = given.event.is_empty() && (event.is_empty() || case.is_empty());
        let usual_time = if given.time.is_none() { self.usual_time() } else { Vec::new() };
        let mut taken = Vec::new();
        for (option, fields, usual) in [
            (CaseField, &mut case, Vec::from_iter(self.usual(USUAL_CASES))),
            (EventField, &mut event, Vec::from_iter(self.usual(USUAL_EVENTS))),
            (TimeField, &mut time, usual_time),
        ] {
            if fields.is_empty() && !usual.is_empty() {
                taken.push(self.setting(option, &usual));
                *fields = if guesses { usual } else { Vec::new() };
            }
        }
        if event.is_empty() && self.has_rows {
            return Err(wording![
                MessageKind::Fields,
                "found no field \"concept:name\" or \"activity\"; ",
                EventField,
                " names the field with the events"
            ]);
        }
        let lacks_time = time.is_empty() && given.time.is_none() && self.has_rows;
        let points_to_time = taken.iter().any(|setting| setting.option == TimeField);
        let date = (0..self.width())
            .find(|field| !time.contains(field) && self.time_kind(*field) == Some(TimeKind::Date));
        let order = match (lacks_time && !points_to_time, date) {
            (true, Some(date)) => wording![
                "events are taken in the file's order; ",
                TimeField.set_to(self.name_of(date)),
                " orders them by that field, and \"none\" by none"
            ],
            (true, None) => wording![
                "events are taken in the file's order; ",
                TimeField,
                " names a field to order them by, or is \"none\""
            ],
            _ => Sentence::default(),
        };
        let joint = if order == Sentence::default() { "" } else { "; " };
        let rival = if taken.iter().any(|setting| setting.option == CaseField) && guesses {
            self.rival_of(&case)
        } else {
            Sentence::default()
        };
        let points_to_case = taken.iter().any(|setting| setting.option == CaseField);
        notes.extend(match (taken.is_empty(), guesses) {
            (true, _) => (!joint.is_empty()).then_some(order),
            (_, true) => Some(wording!["read as an event log, with ", taken, joint, order, rival]),
            (_, false) => Some(wording![
                "some fields look like a log's, but are not used; to use them, give ",
                taken,
                joint,
                order
            ]),
        });
        notes.extend(self.array_note(&event).or_else(|| {
            self.one_case_note(&[&event[..], &time].concat())
                .filter(|_| case.is_empty() && !points_to_case)
        }));
        if self.has_rows && self.header.is_none() && table.has_header.is_none() {
            notes.push(wording![
                "found no header, so the first row is an event; ",
                OptionName::InputHeader,
                " skips it"
            ]);
        }

        let conditions = self.conditions(OptionName::Where, &given.conditions)?;
        let case_conditions = self.conditions(OptionName::WhereCase, &given.case_conditions)?;
        let is_heeded =
            |field: &usize| event.contains(field) || conditions.iter().any(|at| at.field == *field);
        let lifecycle = self.named(LIFECYCLE).filter(|field| !is_heeded(field));
        let names = |fields: &[usize]| fields.iter().map(|&field| self.name_of(field)).collect();
        let time_names = TimeNames {
            times: names(&time),
            events: names(&event),
            date: date.map(|field| self.name_of(field)),
        };
        Ok(EventFields {
            event,
            case,
            time,
            time_names,
            conditions,
            case_conditions,
            kept: self.kept_fields()?,
            lifecycle,
        })
    }

    /// The end of a note, if another field could as well be the case as the one with a usual name.
    fn rival_of(&self, case: &[usize]) -> Sentence {
        let weight = |field: usize| NameHints::of(&self.name_of(field)).case_weight();
        let is_named_as_case =
            case.iter().any(|&field| self.name_of(field).to_lowercase().contains("case"));
        let rivals = (0..self.width()).filter(|field| !case.contains(field) && !is_named_as_case);
        match rivals.rev().max_by_key(|&field| weight(field)).filter(|&field| weight(field) >= 3) {
            Some(rival) => wording!["; ", self.name_of(rival), " could be the case instead"],
            None => Sentence::default(),
        }
    }

    fn one_case_note(&self, taken: &[usize]) -> Option<Sentence> {
        let survey = self.survey()?;
        let case =
            survey.likely_case(taken).filter(|&case| survey.fields[case].values.len() > 1)?;
        Some(wording![
            "the whole file is read as one case; for a case of each ",
            self.name_of(case),
            ", add ",
            field_setting(&survey, CaseField, &[case])
        ])
    }

    /// For rows whose event is a whole list of them.
    fn array_note(&self, event: &[usize]) -> Option<Sentence> {
        let &[field] = event else { return None };
        let is_array = |cell: &String| {
            cell.strip_prefix('[').is_some_and(|items| {
                items.starts_with(['"', '\'']) || items.contains(',') && items.ends_with(']')
            })
        };
        let cell = self
            .rows
            .iter()
            .filter_map(|row| row.written().get(field))
            .find(|cell| cell.len() > 2)?;
        let settings =
            vec![WordField.set_to(self.name_of(field)), OptionName::Letters.set_to("list")];
        is_array(cell).then(|| wording!["the event is an array, and counts as one letter; for a word in each row, give just ", settings])
    }

    /// What the first of a field's values that is a time is.
    fn time_kind(&self, field: usize) -> Option<TimeKind> {
        self.rows
            .iter()
            .find_map(|row| Some(time::read(row.written().get(field)?.as_bytes()).ok()?.kind))
    }

    /// The fields for the time that have usual names. Instants beat durations, whatever their names.
    fn usual_time(&self) -> Vec<usize> {
        let is_instant = |cell: &String| {
            is_date(cell)
                || time::read(cell.as_bytes()).is_ok_and(|read| read.time.whole >= SMALLEST_INSTANT)
        };
        let may_be_instants = |fields: &Vec<usize>| {
            let mut cells = self.rows.iter().filter_map(|row| row.written().get(fields[0]));
            cells.find(|cell| !time::is_missing(cell.as_bytes())).is_none_or(is_instant)
        };
        let mut choices = USUAL_TIMES
            .iter()
            .filter_map(|name| self.usual(&[name]))
            .map(|time| self.with_date(time));
        choices.clone().find(may_be_instants).or_else(|| choices.next()).unwrap_or_default()
    }

    /// A field of times, after one with their dates if they may lack those.
    fn with_date(&self, time: usize) -> Vec<usize> {
        let Some(header) = self.header else { return vec![time] };
        let kind = self.time_kind(time);
        let partner = header.bare(time - self.offset).replace("time", "date");
        let dates = match kind {
            Some(TimeKind::Date) => &[][..],
            Some(TimeKind::TimeOfDay) => &[&partner, "date", "eventdate", "day"],
            _ => &[&partner[..]],
        };
        self.usual(dates).filter(|&date| date != time).into_iter().chain([time]).collect()
    }
}
