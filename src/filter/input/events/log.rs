//! Rows that each hold an event.

use std::borrow::Cow;

use super::cases::{Cases, Event};
use super::checks::{CaseIds, LifecycleCheck};
use super::conditions::{CaseFilter, no_event_meets};
use super::times::{EventFault, TimeReader};
use crate::filter::input::guess::{Condition, EventFields};
use crate::filter::input::records::{Part, RecordWriter};
use crate::filter::input::row::Row;
use crate::filter::message::{Failure, MessageKind, OptionName, Sentence, quoted, wording};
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
    unread: Option<Vec<(u64, Sentence)>>,
    /// Scratch for one row.
    joined: Vec<u8>,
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
        let store = match fields.time.is_empty() && (grouped || fields.case.is_empty()) {
            true => Store::Streamed { is_spoiled: false, is_empty: true, item: Vec::new() },
            false => Store::Held { cases: Box::default(), is_waiting_for_date: false },
        };
        let times = TimeReader::new(
            options.events.time_format.as_ref(),
            grouped,
            std::mem::take(&mut fields.time_names),
        );
        let (current, lifecycle, joined, row_times, entry) = Default::default();
        let (unread, status) = (Some(Vec::new()), Status::Reading);
        Self {
            case_filter: CaseFilter::new(std::mem::take(&mut fields.case_conditions)),
            has_kept_event: false,
            entry,
            fields,
            options,
            current,
            store,
            times,
            case_ids,
            lifecycle,
            unread,
            joined,
            row_times,
            status,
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
        let mut joined = std::mem::take(&mut self.joined);
        match join(row, &self.fields.case, &mut joined) {
            Ok(name) if name.is_empty() && !self.fields.case.is_empty() => {
                out.reject_line(row.line(), "the row has no case")
            }
            Ok(name) => {
                let fault = out.malformed(&name);
                if self.enter(&name, row.line(), out) {
                    let result = fault.map_or_else(
                        || self.add_event(row, &mut joined, out),
                        |cause| Err(cause.into()),
                    );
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
        self.joined = joined;
    }

    /// `case` has the values of the case's fields, if they are known.
    pub fn reject(
        &mut self,
        line: u64,
        cause: Sentence,
        case: Option<Vec<Vec<u8>>>,
        out: &mut RecordWriter,
    ) {
        match case {
            _ if self.status != Status::Reading => {}
            Some(parts) if self.enter(&parts.join(&b'+'), line, out) => {
                self.spoil(line, cause.into(), out)
            }
            Some(_) if self.status != Status::Reading => {}
            _ => out.reject_line(line, cause),
        }
    }

    /// Makes `name` the current case, and returns whether that takes events.
    #[inline]
    fn enter(&mut self, name: &[u8], line: u64, out: &mut RecordWriter) -> bool {
        if self.current.as_deref() != Some(name) {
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
        }
        let is_new = match &mut self.store {
            Store::Held { cases, .. } if !grouped => cases.enter(name, line),
            Store::Held { cases, .. } => {
                cases.start(name, line);
                true
            }
            Store::Streamed { is_spoiled, is_empty, .. } => {
                (*is_spoiled, *is_empty) = (false, true);
                out.begin(line);
                out.add(Part::Id, name);
                true
            }
        };
        if is_new && !name.is_empty() {
            self.case_ids.check(name, out);
        }
        name.clone_into(self.current.get_or_insert_default());
    }

    #[inline]
    fn add_event(
        &mut self,
        row: &impl Row,
        joined: &mut Vec<u8>,
        out: &mut RecordWriter,
    ) -> Result<(), EventFault> {
        let is_met = |condition: &Condition| {
            row.has(condition.field)
                && row.cell(condition.field).is_ok_and(|cell| condition.is_met_by(&cell))
        };
        let is_kept = self.fields.conditions.iter().all(is_met);
        self.has_kept_event |= is_kept;
        self.case_filter.take(
            if let Store::Held { cases, .. } = &self.store { cases.current() } else { 0 },
            is_met,
        );
        self.row_times.clear();
        let mut activity = None;
        if is_kept {
            if let Some(field) = self.fields.lifecycle.filter(|_| !self.lifecycle.is_done()) {
                self.lifecycle.check(&row.cell(field).unwrap_or_default(), out);
            }
            self.read_times(row, out)?;
            let name = activity.insert(join(row, &self.fields.event, joined)?);
            if let Some(cause) = out.malformed(name) {
                return Err(cause.into());
            } else if name.is_empty() {
                return Err(wording!["the event is empty"].into());
            }
        }
        let written = out.keeps_written().then(|| row.written());
        let entry = (is_kept && out.keeps_entries()).then(|| {
            self.entry.clear();
            out.write_entry(row, &self.fields.kept.fields, &mut self.entry);
            &self.entry[..]
        });
        match &mut self.store {
            Store::Held { cases, .. } => {
                if is_kept || written.is_some() {
                    cases.push(Event {
                        activity: activity.as_deref(),
                        times: &self.row_times,
                        entry,
                        written,
                    })?;
                }
                if cases.size() > self.options.max_record {
                    if self.options.events.grouped {
                        return Err(out.too_long().into());
                    }
                    self.status = Status::TooLarge;
                }
            }
            Store::Streamed { is_empty, item, .. } => {
                if let Some(entry) = entry.filter(|_| *is_empty || out.query().per_letter) {
                    out.add_entries(entry);
                }
                if let Some(name) = activity {
                    stream_item(&name, std::mem::take(is_empty), item, out);
                }
                written.into_iter().for_each(|(text, ending)| out.add_written(text, ending));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn read_times(&mut self, row: &impl Row, out: &mut RecordWriter) -> Result<(), EventFault> {
        if let Store::Held { cases, .. } = &mut self.store {
            match self.fields.time[..] {
                [] => {}
                [field] => self.row_times.push(match row.time(field) {
                    Some(time) => time,
                    None => self.times.read(&row.cell(field)?, false, row.line())?,
                }),
                ref fields => {
                    let cell = |index: usize| {
                        Ok((
                            row.time(fields[index])
                                .filter(|_| self.options.events.time_format.is_none()),
                            row.cell(fields[index])?,
                        ))
                    };
                    let cells: Vec<_> =
                        (0..fields.len()).map(cell).collect::<Result<_, Sentence>>()?;
                    self.times.read_several(&cells, row.line(), cases, &mut self.row_times, out)?;
                }
            }
        }
        if self.unread.is_some() {
            self.unread
                .take()
                .into_iter()
                .flatten()
                .for_each(|(line, cause)| out.reject_line(line, cause));
        }
        Ok(())
    }

    /// Reports the current case as bad.
    #[cold]
    fn spoil(
        &mut self,
        line: u64,
        EventFault { cause, is_of_spelling }: EventFault,
        out: &mut RecordWriter,
    ) {
        match &mut self.store {
            Store::Held { cases, .. } => cases.spoil(),
            Store::Streamed { is_spoiled, .. } => {
                *is_spoiled = true;
                out.begin(line);
            }
        }
        let cause = match self.current.as_deref().unwrap_or_default() {
            b"" => wording![cause, "; its case gets no row"],
            name => wording![cause, "; the case ", quoted(name), " gets no row"],
        };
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
        if self.status != Status::TooLarge {
            return Ok(());
        }
        let limit = wording![OptionName::MaxRecord, " (", self.options.max_record, " bytes)"];
        Err(wording![
            MessageKind::TooLarge,
            "the cases take more than ",
            limit,
            " to hold; sort the rows by case and give ",
            OptionName::Grouped
        ]
        .into())
    }

    pub fn finish(&mut self, out: &mut RecordWriter) {
        // One error stands for all, when no time could be read.
        if let Some([(line, cause), others @ ..]) = self.unread.as_deref() {
            let cause = self
                .times
                .refusal()
                .map_or(cause.clone(), |cause| wording![cause, "; its case gets no row"]);
            let rest = if others.is_empty() { "" } else { ", nor does any other with such times" };
            out.reject_line(*line, wording![cause, rest]);
        } else if self.current.is_some()
            && !self.has_kept_event
            && !self.fields.conditions.is_empty()
        {
            out.note(no_event_meets(&self.fields.conditions));
        }
        if self.status == Status::Reading {
            self.flush(true, out);
        }
        if let (Store::Held { cases, .. }, Status::Reading) = (&self.store, self.status) {
            self.times.finish(cases, out);
        }
        self.case_filter.note().into_iter().for_each(|note| out.note(note));
    }
}

impl From<Sentence> for EventFault {
    fn from(cause: Sentence) -> Self {
        Self { cause, is_of_spelling: false }
    }
}

/// Appends an event to the word of the record that `out` has begun.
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

    joined: &'a mut Vec<u8>,
) -> Result<Cow<'a, [u8]>, Sentence> {
    if let &[field] = fields {
        return row.cell(field);
    }
    joined.clear();
    for &field in fields {
        joined.extend_from_slice(&row.cell(field)?);
        joined.push(b'+');
    }
    Ok(joined[..if joined.len() > fields.len() { joined.len() - 1 } else { 0 }].into())
}
