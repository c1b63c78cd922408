//! A table with an event in each row.

use std::borrow::Cow;

use anyhow::{Result, bail, ensure};

use super::fields::Fields;
use super::header::{CASE, EVENT, TIME};
use super::rows::Row;
use crate::input::builder::Builder;
use crate::input::events::{Cases, Event, Time};
use crate::plan::{LetterKind, RecordKind};
use crate::text::scan::trim;

pub(super) struct EventTable {
    events: Vec<usize>,
    case: Option<usize>,
    time: Option<usize>,
    cases: Cases,
    joined: Vec<u8>,
    /// The log has been refused as too large to hold.
    is_refused: bool,
}

impl EventTable {
    pub(super) fn new(fields: &Fields, out: &mut Builder) -> Result<Self> {
        let options = &out.reading.events;
        if !options.are_given() {
            if !matches!(out.question.letters.kind, LetterKind::Bytes | LetterKind::List) {
                out.note("-l is ignored, as each event of a log is one letter; --word-field reads a word from each row");
            }
            if out.reading.table.id.is_some() || out.reading.table.candidate.is_some() {
                out.note("--id-field and --candidate-field are ignored in an event log; --word-field reads a word from each row");
            }
            out.change_kind(RecordKind::Cases)?;
        }
        let resolve = |field| fields.resolve("--event-field", Some(field)).transpose();
        let mut events: Vec<_> = options.event.iter().filter_map(resolve).collect::<Result<_>>()?;
        events.extend(fields.named(EVENT).filter(|_| options.event.is_empty()));
        let has_rows = !fields.layout.samples.is_empty();
        ensure!(
            !events.is_empty() || !has_rows,
            "found no field {EVENT:?}; --event-field names the field with the events"
        );
        let case = fields.resolve("--case-field", options.case.as_ref())?.or(fields.named(CASE));
        let time = match &options.time {
            Some(field) => fields.resolve("--time-field", field.as_ref())?,
            None => fields.named(TIME),
        };
        if has_rows && fields.layout.header.is_none() && out.reading.table.has_header.is_none() {
            out.note("found no header, so the first row is an event; --input-header skips it");
        }
        if has_rows && time.is_none() && options.time.is_none() {
            out.note("events are taken in the file's order; --time-field names a field to order them by, or is \"none\"");
        }
        out.has_ids = true;
        Ok(Self {
            events,
            case,
            time,
            cases: Cases::default(),
            joined: Vec::new(),
            is_refused: false,
        })
    }

    #[inline]
    pub(super) fn read(&mut self, row: &Row, fields: &Fields, out: &mut Builder) {
        if self.is_refused || fields.is_blank(row) {
            return;
        }
        let name = match self.case.map(|index| cell(row, index)).transpose() {
            Ok(Some(name)) if name.is_empty() => {
                return out.reject_line(row.line, "the row has no case");
            }
            Ok(name) => name.unwrap_or_default(),
            Err(cause) => return out.reject_line(row.line, cause),
        };
        self.enter(&name, row.line, out);
        if self.cases.is_spoiled() {
            return;
        }
        let fault = fields.overflow(row).or_else(|| out.malformed(&name));
        if let Err(cause) = fault.map_or_else(|| self.add_event(row, out), Err) {
            self.cases.spoil(row.line, cause, out);
        }
        if self.cases.size() > out.reading.max_record {
            if out.reading.events.grouped {
                self.cases.spoil(row.line, out.too_long(), out);
            } else {
                self.is_refused = true;
            }
        }
    }

    /// Makes `name` the current case.
    #[inline]
    fn enter(&mut self, name: &[u8], line: u64, out: &mut Builder) {
        if !self.cases.is_current(name) {
            if out.reading.events.grouped {
                self.cases.flush(out);
            }
            self.cases.enter(name, line);
        }
    }

    #[inline]
    fn add_event(&mut self, row: &Row, out: &Builder) -> Result<(), String> {
        let first = cell(row, self.events[0])?;
        let (mut activity, mut is_empty) = (&first[..], first.is_empty());
        if self.events.len() > 1 {
            activity.clone_into(&mut self.joined);
            for &index in &self.events[1..] {
                let next = cell(row, index)?;
                is_empty &= next.is_empty();
                self.joined.extend(b"+".iter().chain(&*next));
            }
            activity = &self.joined;
        }
        if let Some(cause) = out.malformed(activity) {
            return Err(cause);
        } else if is_empty {
            return Err("the event is empty".to_owned());
        }
        let format = out.reading.events.time_format.as_deref();
        let time = self.time.map(|index| Time::parse(&cell(row, index)?, format)).transpose()?;
        let written = out.keeps_written().then(|| (row.text(), row.ending));
        self.cases.push(Event { activity, time: time.unwrap_or_default(), written });
        Ok(())
    }

    /// A row that cannot be cut into fields spoils the case that it seems to belong to.
    pub(super) fn fault(
        &mut self,
        line: u64,
        cause: String,
        text: &[u8],
        delimiter: u8,
        out: &mut Builder,
    ) {
        if self.is_refused {
            return;
        }
        let guess = |index| text.split(|&byte| byte == delimiter).nth(index).map(trim);
        let name = self.case.map_or(Some(&[][..]), guess);
        let Some(name) = name.filter(|_| !text.is_empty()) else {
            return out.reject_line(line, cause);
        };
        let name = name.strip_prefix(b"\"").unwrap_or(name);
        self.enter(name.strip_suffix(b"\"").unwrap_or(name), line, out);
        self.cases.spoil(line, cause, out);
    }

    pub(super) fn check_size(&self, out: &Builder) -> Result<()> {
        if self.is_refused {
            bail!(
                "the cases take more than --max-record ({} bytes) to hold; sort the rows by case and give --grouped",
                out.reading.max_record
            );
        }
        Ok(())
    }

    pub(super) fn finish(&mut self, out: &mut Builder) -> Result<()> {
        self.check_size(out)?;
        self.cases.flush(out);
        Ok(())
    }
}

/// A field without the spaces that pad it.
#[inline(always)]
fn cell<'a>(row: &Row<'a>, index: usize) -> Result<Cow<'a, [u8]>, String> {
    match row.field(index) {
        Some(Cow::Borrowed(field)) => Ok(trim(field).into()),
        Some(Cow::Owned(field)) => Ok(trim(&field).to_vec().into()),
        None => Err(format!("the row has no field {}", index + 1)),
    }
}
