//! Rows that each hold an event.

use std::borrow::Cow;

use super::case_ids::{self, CaseIds};
use super::cases::{Cases, Event};
use super::conditions::{CaseFilter, no_event_meets};
use super::joined::JoinedNames;
use super::lifecycle::LifecycleCheck;
use super::times::{TimeReader, note_on_ties};
use crate::filter::input::layout::{Condition, EventFields};
use crate::filter::input::records::{Part, RecordWriter};
use crate::filter::input::row::Row;
use crate::filter::message::{Failure, FileError, RecordError, SpoiledCase, TimeFault, quoted};
use crate::filter::plan::ReadOptions;
use crate::filter::text::brackets::Brackets;
use crate::filter::text::list;
use crate::filter::time::ReadTime;

/// How many bytes of adjacent cases wait for a date that shows whether the day comes first.
const MOST_UNDECIDED: usize = 4 << 20;
/// How many errors are kept while they wait to see whether any time of the file can be read.
const MOST_UNREAD: usize = 1000;

pub struct EventLog<'a> {
    fields: EventFields,
    options: &'a ReadOptions,
    /// The name of the case that the last row belonged to.
    current: Option<Vec<u8>>,
    store: Store,
    times: TimeReader<'a>,
    case_ids: &'a mut CaseIds,
    lifecycle: LifecycleCheck,
    case_filter: CaseFilter,
    /// Whether some event has met the conditions.
    has_kept_event: bool,
    /// The errors about the spelling of times, for as long as none could be read.
    unread: Option<Vec<(u64, RecordError)>>,
    /// Each is taken out while a name of it is in use.
    case_names: Option<Box<JoinedNames>>,
    event_names: Option<Box<JoinedNames>>,
    /// Scratch for one row.
    row_times: Vec<ReadTime>,
    entry: Vec<u8>,
    status: Status,
}

enum Store {
    /// Events must be sorted, or their cases are interleaved.
    Held { cases: Box<Cases>, is_waiting_for_date: bool },
    /// Events arrive in order, and go straight into their case's record.
    Streamed { is_spoiled: bool, is_empty: bool, item: Vec<u8> },
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Reading,
    TooLarge,
    /// An error has said that the dates cannot be read.
    Unordered,
}

impl<'a> EventLog<'a> {
    pub fn new(
        mut fields: EventFields,
        options: &'a ReadOptions,
        case_ids: &'a mut CaseIds,
    ) -> Self {
        let grouped = options.events.grouped;
        let format = options.events.time_format.as_ref();
        let store = match fields.time.is_empty() && (grouped || fields.case.is_empty()) {
            true => Store::Streamed { is_spoiled: false, is_empty: true, item: Vec::new() },
            false => {
                Store::Held { cases: Box::new(Cases::new(format)), is_waiting_for_date: false }
            }
        };
        let times = TimeReader::new(format, grouped);
        Self {
            case_filter: CaseFilter::new(std::mem::take(&mut fields.case_conditions)),
            fields,
            options,
            current: None,
            store,
            times,
            case_ids,
            lifecycle: LifecycleCheck::default(),
            has_kept_event: false,
            unread: Some(Vec::new()),
            case_names: None,
            event_names: None,
            row_times: Vec::new(),
            entry: Vec::new(),
            status: Status::Reading,
        }
    }

    pub fn case_fields(&self) -> &[usize] {
        &self.fields.case
    }

    #[inline]
    pub fn read(&mut self, row: &impl Row, out: &mut RecordWriter) {
        if self.status != Status::Reading {
            return;
        }
        let mut case_names = self.case_names.take().unwrap_or_default();
        let mut event_names = self.event_names.take().unwrap_or_default();
        match join(row, &self.fields.case, &mut case_names).and_then(|name| self.checked(name)) {
            Ok(name) => {
                let fault = out.malformed(&name);
                if self.enter(&name, row.line(), out) {
                    let result =
                        fault.map_or_else(|| self.add_event(row, &mut event_names, out), Err);
                    if let Err(fault) = result {
                        self.spoil(row.line(), fault, out);
                    }
                } else if let Some(&field) =
                    self.fields.time.first().filter(|_| self.unread.is_some())
                {
                    self.times.narrow_formats(&row.cell(field).unwrap_or_default());
                }
            }
            Err(cause) => out.reject_line(row.line(), cause),
        }
        if self.options.events.grouped {
            case_names.forget_if_many();
            event_names.forget_if_many();
        }
        self.case_names = Some(case_names);
        self.event_names = Some(event_names);
    }

    /// Fails if a row with this name belongs to no case.
    #[inline(always)]
    fn checked<'n>(&self, name: Cow<'n, [u8]>) -> Result<Cow<'n, [u8]>, RecordError> {
        match case_ids::fault_in(&name).filter(|_| !self.fields.case.is_empty()) {
            Some(_) if name.is_empty() => Err(RecordError::NoCase),
            Some(fault) => Err(RecordError::NoId(fault, quoted(name))),
            None => Ok(name),
        }
    }

    /// `case` has the values of the case's fields, if they are known.
    pub fn reject(
        &mut self,
        line: u64,
        cause: RecordError,
        case: Option<Vec<Vec<u8>>>,
        out: &mut RecordWriter,
    ) {
        let names = self.case_names.get_or_insert_default();
        let name = case.map(|parts| {
            names.clear();
            parts.iter().for_each(|part| names.push(part));
            names.finish().to_vec()
        });
        match name.filter(|name| self.checked(name.into()).is_ok()) {
            _ if self.status != Status::Reading => {}
            Some(name) if self.enter(&name, line, out) => self.spoil(line, cause, out),
            Some(_) if self.status != Status::Reading => {}
            _ => out.reject_line(line, cause),
        }
    }

    /// Makes `name` the current case, and returns whether that takes events.
    #[inline]
    fn enter(&mut self, name: &[u8], line: u64, out: &mut RecordWriter) -> bool {
        // With no field for the case all names are empty, and `memcmp` is slow on unallocated slices.
        let is_same = |current: &[u8]| self.fields.case.is_empty() || current == name;
        if !self.current.as_deref().is_some_and(is_same) {
            self.change_case(name, line, out);
        }
        match &self.store {
            _ if self.status != Status::Reading => false,
            Store::Held { cases, .. } => !cases.is_spoiled(),
            Store::Streamed { is_spoiled, .. } => !is_spoiled,
        }
    }

    #[inline]
    fn change_case(&mut self, name: &[u8], line: u64, out: &mut RecordWriter) {
        let grouped = self.options.events.grouped;
        if grouped {
            self.flush(false, out);
            self.case_ids.forget_if_many();
        }
        let is_new = match &mut self.store {
            Store::Held { cases, .. } if !grouped => cases.enter(name, line),
            Store::Held { cases, .. } => {
                cases.start(name, line);
                true
            }
            Store::Streamed { is_spoiled, is_empty, .. } => {
                *is_spoiled = false;
                *is_empty = true;
                out.begin(line);
                out.add(Part::Id, name);
                true
            }
        };
        name.clone_into(self.current.get_or_insert_default());
        if is_new && !name.is_empty() {
            match self.case_ids.enter(name) {
                Ok(note) => note.into_iter().for_each(|note| out.note(note)),
                Err(fault) => self.refuse_case(line, RecordError::NoId(fault, quoted(name)), out),
            }
        }
    }

    #[inline]
    fn add_event(
        &mut self,
        row: &impl Row,
        joined: &mut JoinedNames,
        out: &mut RecordWriter,
    ) -> Result<(), RecordError> {
        let is_kept = self.apply_conditions(row);
        self.row_times.clear();
        let mut activity = None;
        if is_kept {
            self.check_lifecycle(row, out);
            self.read_times(row, out)?;
            activity = Some(self.activity(row, joined, out)?);
        }
        let written = out.keeps_written().then(|| row.written());
        let entry = (is_kept && out.keeps_entries()).then(|| {
            self.entry.clear();
            out.write_entry(row, &self.fields.kept.fields, &mut self.entry);
            &self.entry[..]
        });
        let event = Event { activity: activity.as_deref(), times: &self.row_times, entry, written };
        match &mut self.store {
            Store::Held { cases, .. } => {
                let if_first = entry.filter(|_| !out.query().per_letter);
                if is_kept || written.is_some() {
                    cases.push(Event { entry: entry.filter(|_| if_first.is_none()), ..event })?;
                }
                if let Some(entry) = if_first {
                    cases.keep_if_first(&self.row_times, entry);
                }
                if cases.size() > self.options.max_record {
                    if self.options.events.grouped {
                        return Err(out.too_long());
                    }
                    self.status = Status::TooLarge;
                }
            }
            Store::Streamed { is_empty, item, .. } => stream_event(event, is_empty, item, out),
        }
        Ok(())
    }

    /// Tells the filter on cases of the row, and returns whether the row's event is kept.
    #[inline(always)]
    fn apply_conditions(&mut self, row: &impl Row) -> bool {
        let is_met = |condition: &Condition| {
            row.has(condition.field)
                && row.cell(condition.field).is_ok_and(|cell| condition.is_met_by(&cell))
        };
        let case = match &self.store {
            Store::Held { cases, .. } => cases.current(),
            Store::Streamed { .. } => 0,
        };
        self.case_filter.take(case, is_met);
        let is_kept = self.fields.conditions.iter().all(is_met);
        self.has_kept_event |= is_kept;
        is_kept
    }

    #[inline(always)]
    fn check_lifecycle(&mut self, row: &impl Row, out: &mut RecordWriter) {
        if let Some(field) = self.fields.lifecycle.filter(|_| !self.lifecycle.is_done())
            && let Some(note) = self.lifecycle.check(&row.cell(field).unwrap_or_default())
        {
            out.note(note);
        }
    }

    #[inline(always)]
    fn activity<'r>(
        &self,
        row: &'r impl Row,
        joined: &'r mut JoinedNames,
        out: &RecordWriter,
    ) -> Result<Cow<'r, [u8]>, RecordError> {
        let name = join(row, &self.fields.event, joined)?;
        match out.malformed(&name) {
            Some(cause) => Err(cause),
            None if name.is_empty() => Err(RecordError::EmptyEvent),
            None => Ok(name),
        }
    }

    #[inline(always)]
    fn read_times(&mut self, row: &impl Row, out: &mut RecordWriter) -> Result<(), RecordError> {
        if let Store::Held { cases, .. } = &mut self.store {
            match self.fields.time[..] {
                [] => {}
                [field] => self.row_times.push(match row.time(field) {
                    Some(time) => time,
                    None => self.times.read(&row.cell(field)?, false, row.line())?,
                }),
                ref fields => {
                    let has_format = self.options.events.time_format.is_some();
                    let cell =
                        |&field| Ok((row.time(field).filter(|_| !has_format), row.cell(field)?));
                    let cells = fields.iter().map(cell).collect::<Result<Vec<_>, RecordError>>()?;
                    self.times.read_several(&cells, row.line(), cases, &mut self.row_times)?;
                }
            }
        }
        for (index, &field) in self.fields.start.iter().enumerate().take(self.row_times.len()) {
            // An event with no start takes no time.
            let end = self.row_times[index];
            let start = row.time(field).or_else(|| self.times.parse(&row.cell(field).ok()?).ok());
            self.row_times.push(start.filter(|start| start.kind == end.kind).unwrap_or(end));
        }
        if self.unread.is_some() {
            for (line, cause) in self.unread.take().unwrap_or_default() {
                out.reject_line(line, cause);
            }
        }
        Ok(())
    }

    /// The current case gets no row, and its further events are passed over.
    fn give_up_case(&mut self, line: u64, out: &mut RecordWriter) {
        match &mut self.store {
            Store::Held { cases, .. } => cases.spoil(),
            Store::Streamed { is_spoiled, .. } => {
                *is_spoiled = true;
                out.begin(line);
            }
        }
    }

    /// Reports the current case as bad, for a fault in its id.
    #[cold]
    fn refuse_case(&mut self, line: u64, cause: RecordError, out: &mut RecordWriter) {
        self.give_up_case(line, out);
        out.reject_line(line, cause);
    }

    /// Reports the current case as bad, for a fault in one of its events.
    #[cold]
    fn spoil(&mut self, line: u64, cause: RecordError, out: &mut RecordWriter) {
        self.give_up_case(line, out);
        let is_of_spelling = is_of_spelling(&cause);
        let id = self.current.as_ref().filter(|name| !name.is_empty()).map(quoted);
        let cause = RecordError::SpoilsCase(Box::new(SpoiledCase { cause, id }));
        match &mut self.unread {
            Some(unread) if is_of_spelling && unread.len() < MOST_UNREAD => {
                unread.push((line, cause));
            }
            Some(_) if is_of_spelling => {}
            _ => out.reject_line(line, cause),
        }
    }

    /// Makes records of the cases so far. Unless `is_last`, they may wait for a later date instead.
    fn flush(&mut self, is_last: bool, out: &mut RecordWriter) {
        match &mut self.store {
            Store::Streamed { is_spoiled, .. } => {
                match self.current {
                    Some(_) if !*is_spoiled && self.case_filter.keeps(0) => out.commit(),
                    _ => out.begin(0),
                }
                self.case_filter.clear();
            }
            Store::Held { cases, is_waiting_for_date } => {
                let most = MOST_UNDECIDED.min(self.options.max_record / 2);
                let may_wait = !is_last && self.times.is_order_open() && cases.size() < most;
                if may_wait && *is_waiting_for_date {
                    return;
                }
                match self.times.order(cases, out) {
                    Ok(order) => {
                        *is_waiting_for_date = false;
                        cases.flush(order, |case| self.case_filter.keeps(case), out);
                        self.case_filter.clear();
                    }
                    Err(_) if may_wait => *is_waiting_for_date = true,
                    Err((line, cause)) => {
                        self.status = Status::Unordered;
                        out.reject_line(line, cause);
                    }
                }
            }
        }
    }

    pub fn check_size(&self) -> Result<(), Failure> {
        match self.status {
            Status::TooLarge => {
                Err(FileError::CasesTooLarge { limit: self.options.max_record }.into())
            }
            Status::Reading | Status::Unordered => Ok(()),
        }
    }

    pub fn finish(&mut self, out: &mut RecordWriter) {
        let has_refused_all_events =
            self.current.is_some() && !self.has_kept_event && !self.fields.conditions.is_empty();
        if let Some((line, error)) = self.error_for_unread_times() {
            out.reject_line(line, error);
        } else if has_refused_all_events {
            out.note(no_event_meets(&self.fields.conditions));
        }
        if self.status == Status::Reading {
            self.flush(true, out);
        }
        if let (Store::Held { cases, .. }, Status::Reading) = (&self.store, self.status) {
            note_on_ties(cases).into_iter().for_each(|note| out.note(note));
        }
        if let Some(note) = self.case_filter.note() {
            out.note(note);
        }
    }

    /// When no time could be read, one error stands for all.
    fn error_for_unread_times(&self) -> Option<(u64, RecordError)> {
        let ((line, first), others) = self.unread.as_ref()?.split_first()?;
        let mut error = match self.times.refusal() {
            Some(fault) => {
                RecordError::SpoilsCase(Box::new(SpoiledCase { cause: fault.into(), id: None }))
            }
            None => first.clone(),
        };
        if !others.is_empty() {
            error = RecordError::SpoilsAllCases(Box::new(error));
        }
        Some((*line, error))
    }
}

/// Whether a time is to blame, and others that are spelled like it would fail too.
fn is_of_spelling(error: &RecordError) -> bool {
    use TimeFault::{NoDate, NotInFormat, Unreadable};
    let RecordError::Time(fault) = error else { return false };
    matches!(**fault, Unreadable(_) | NotInFormat(_) | NoDate(_))
}

/// Adds an event to the record that `out` has begun, whose word `is_empty` so far or not.
#[inline]
fn stream_event(event: Event, is_empty: &mut bool, item: &mut Vec<u8>, out: &mut RecordWriter) {
    if let Some(entry) = event.entry.filter(|_| *is_empty || out.query().per_letter) {
        out.add_entries(entry);
    }
    if let Some(name) = event.activity {
        stream_item(name, std::mem::take(is_empty), item, out);
    }
    if let Some((text, ending)) = event.written {
        out.add_written(text, ending);
    }
}

/// Appends a letter to the word of the record that `out` has begun.
#[inline]
fn stream_item(name: &[u8], is_first: bool, item: &mut Vec<u8>, out: &mut RecordWriter) {
    let separator = &out.query().letters.separator;
    item.clear();
    item.extend_from_slice(if is_first { b"" } else { separator });
    // The last event is not known yet, and might seem to close a bracket that the first one opens.
    match Brackets::opened_by(name).filter(|_| is_first) {
        Some((brackets, rest))
            if brackets.stay_open(rest, &mut 0) || list::enclosed(name, separator).is_some() =>
        {
            list::write_quoted(name, item)
        }
        _ => list::write_item(name, separator, item),
    }
    out.add(Part::Word, item);
}

/// The cells of `fields` with `+` between them, or nothing if all are empty.
#[inline(always)]
fn join<'a>(
    row: &'a impl Row,
    fields: &[usize],
    joined: &'a mut JoinedNames,
) -> Result<Cow<'a, [u8]>, RecordError> {
    if let &[field] = fields {
        return row.cell(field);
    }
    joined.clear();
    for &field in fields {
        joined.push(&row.cell(field)?);
    }
    Ok(joined.finish().into())
}
