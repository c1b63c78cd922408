//! Makes a record of each trace, from the attributes that the reader has found in it.

use std::borrow::Cow;

use super::attributes::EventAttributes;
use super::keys::KeptKeys;
use super::source::printable;
use crate::filter::input::layout::LIFECYCLE;
use crate::filter::input::log::{
    CaseFilter, Cases, Event, JoinedNames, LifecycleCheck, TimeReader, no_event_meets, note_on_ties,
};
use crate::filter::input::records::{Part, RecordWriter};
use crate::filter::message::{FieldError, ReadNote, RecordError, SpoiledCase, quoted};
use crate::filter::plan::ReadOptions;
use crate::filter::time::{self, ReadTime};

const TIME: &str = "time:timestamp";

pub(super) struct Traces<'a> {
    pub(super) attributes: EventAttributes,
    /// Whether some option may name a trace's own attribute.
    pub(super) reads_own_attributes: bool,
    /// The line where the open trace starts, and its id.
    line: u64,
    pub(super) id: Option<String>,
    /// The first thing wrong with the open trace, and its line.
    fault: Option<(u64, RecordError)>,
    /// The open trace's events.
    events: Cases,
    kept: &'a KeptKeys,
    case_filter: CaseFilter,
    log_has_event: bool,
    /// Whether some event meets the conditions.
    log_has_kept_event: bool,
    trace_has_kept_event: bool,
    times: TimeReader<'a>,
    /// The attributes that are watched for a note, until it is given.
    lifecycle: Option<(usize, LifecycleCheck)>,
    latest_time: Option<(usize, String)>,
    names: JoinedNames,
    /// Scratch for one event.
    activity: Vec<u8>,
    event_times: Vec<ReadTime>,
    entry: Vec<u8>,
}

impl<'a> Traces<'a> {
    pub(super) fn new(options: &'a ReadOptions, kept: &'a KeptKeys) -> Self {
        let given = &options.events;
        let mut attributes = EventAttributes::new(given, kept);
        let case_filter = CaseFilter::new(attributes.seek_conditions(&given.case_conditions));
        let time = if given.time.is_none() { attributes.watch(TIME) } else { None };
        let has_conditions = !given.conditions.is_empty() || !given.case_conditions.is_empty();
        Self {
            lifecycle: attributes.watch(LIFECYCLE).map(|index| (index, LifecycleCheck::default())),
            latest_time: time.map(|index| (index, String::new())),
            attributes,
            reads_own_attributes: has_conditions || !kept.names.is_empty(),
            line: 0,
            id: None,
            fault: None,
            events: Cases::new(given.time_format.as_ref()),
            kept,
            case_filter,
            log_has_event: false,
            log_has_kept_event: false,
            trace_has_kept_event: false,
            times: TimeReader::new(given.time_format.as_ref(), true),
            names: JoinedNames::default(),
            activity: Vec::new(),
            event_times: Vec::new(),
            entry: Vec::new(),
        }
    }

    /// Starts a trace, whose start tag is `written`.
    pub(super) fn open(&mut self, line: u64, written: Vec<u8>, out: &mut RecordWriter) {
        out.begin(line);
        let written = printable(written, out);
        out.add_written(&written, b"");
        self.events.clear();
        self.events.start(b"", line);
        self.attributes.clear_trace();
        self.trace_has_kept_event = false;
        self.line = line;
        self.id = None;
        self.fault = None;
        if let Some((_, latest)) = &mut self.latest_time {
            latest.clear();
        }
    }

    pub(super) fn set_own_attribute(&mut self, key: &str, value: &str, line: u64) {
        self.attributes.set_of_trace(key, value);
        if self.trace_has_kept_event && self.kept.is_kept(key) {
            self.spoil(line, RecordError::TraceKeyAfterEvents(quoted(key)));
        }
    }

    /// The open trace gets an error in place of its row.
    #[cold]
    pub(super) fn spoil(&mut self, line: u64, error: RecordError) {
        self.fault.get_or_insert((line, error));
    }

    /// Takes the event whose `attributes` have been set.
    #[inline]
    pub(super) fn close_event(&mut self, line: u64, out: &mut RecordWriter) {
        if self.fault.is_none()
            && let Err(error) = self.add_event(line, out)
        {
            self.spoil(line, error);
        }
    }

    fn add_event(&mut self, line: u64, out: &mut RecordWriter) -> Result<(), RecordError> {
        self.log_has_event = true;
        self.case_filter.take(0, |condition| self.attributes.meet(condition));
        if !self.attributes.conditions.iter().all(|condition| self.attributes.meet(condition)) {
            return Ok(());
        }
        self.trace_has_kept_event = true;
        self.log_has_kept_event = true;
        self.watch_lifecycle(out);
        self.watch_times(out);
        self.read_times(line)?;
        self.read_activity()?;
        let entry = out.keeps_entries().then(|| {
            self.attributes.write_entry(line, &mut self.entry);
            &self.entry[..]
        });
        let activity = Some(&self.activity[..]);
        self.events.push(Event { activity, times: &self.event_times, written: None, entry })?;
        if self.events.size() > out.options().max_record { Err(out.too_long()) } else { Ok(()) }
    }

    fn read_times(&mut self, line: u64) -> Result<(), RecordError> {
        let Self { attributes, times, events, event_times, .. } = self;
        event_times.clear();
        let texts = attributes.values(&attributes.time);
        let cells = texts.map(|text| Ok((None, Cow::from(text?.trim().as_bytes()))));
        match &cells.collect::<Result<Vec<_>, RecordError>>()?[..] {
            [] => {}
            [(_, text)] => event_times.push(times.read(text, false, line)?),
            cells => times.read_several(cells, line, events, event_times)?,
        }
        Ok(())
    }

    fn read_activity(&mut self) -> Result<(), RecordError> {
        self.names.clear();
        for part in self.attributes.values(&self.attributes.activity) {
            self.names.push(part?.as_bytes());
        }
        self.names.finish().clone_into(&mut self.activity);
        self.names.forget_if_many();
        if self.activity.is_empty() { Err(RecordError::EmptyXesEvent) } else { Ok(()) }
    }

    fn watch_lifecycle(&mut self, out: &mut RecordWriter) {
        let Some((index, check)) = &mut self.lifecycle else { return };
        if let Some(note) = check.check(self.attributes.get(*index).unwrap_or_default().as_bytes())
        {
            out.note(note);
            self.attributes.stop_watching(*index);
            self.lifecycle = None;
        }
    }

    fn watch_times(&mut self, out: &mut RecordWriter) {
        let Some((index, latest)) = &mut self.latest_time else { return };
        let Some(now) = self.attributes.get(*index) else { return };
        if goes_back(latest, now) {
            out.note(ReadNote::BackwardsInXes { key: TIME });
            self.attributes.stop_watching(*index);
            self.latest_time = None;
        } else {
            now.clone_into(latest);
        }
    }

    /// Ends the trace, all of which after its start tag is `written`.
    pub(super) fn close(&mut self, written: Vec<u8>, out: &mut RecordWriter) {
        let id = self.id.take().unwrap_or_default();
        if !self.meets_case_conditions() && self.fault.is_none() {
            return out.begin(0);
        }
        if !self.trace_has_kept_event && out.keeps_entries() {
            // With no event to take them from, the kept fields are the trace's own.
            self.attributes.clear();
            self.attributes.write_entry(0, &mut self.entry);
            out.add_entries(&self.entry);
        }
        let order = self.fault.take().map_or_else(|| self.times.order(&mut self.events, out), Err);
        let added = order.and_then(|order| {
            let written = printable(written, out);
            out.add_written(&written, b"");
            out.add(Part::Id, id.as_bytes());
            self.events.add_events(0, order, out).map_err(|cause| (self.line, cause))
        });
        match added {
            Ok(()) => out.commit(),
            Err((line, cause)) => {
                let trace = SpoiledCase { cause, id: Some(quoted(id)) };
                out.begin(line);
                out.reject(RecordError::SpoilsTrace(Box::new(trace)));
            }
        }
    }

    /// Also readies the filter for the next trace.
    fn meets_case_conditions(&mut self) -> bool {
        self.case_filter.take(0, |condition| {
            let value = self.attributes.of_trace(condition.field);
            value.is_some_and(|value| condition.is_met_by(value.trim().as_bytes()))
        });
        let is_kept = self.case_filter.keeps(0);
        self.case_filter.clear();
        is_kept
    }

    /// Gives the notes that need the whole log. Fails if a key that an option names was nowhere.
    pub(super) fn finish(&self, out: &mut RecordWriter) -> Result<(), FieldError> {
        self.kept.check_named(out.options(), |key| self.attributes.was_found(key))?;
        note_on_ties(&self.events).into_iter().for_each(|note| out.note(note));
        if let Some(note) = self.case_filter.note() {
            out.note(note);
        }
        if self.log_has_event && !self.log_has_kept_event {
            out.note(no_event_meets(&self.attributes.conditions));
        }
        Ok(())
    }
}

fn goes_back(before: &str, now: &str) -> bool {
    // Timestamps of one length and offset sort as text, which spares reading nearly all of them.
    let offset = |time: &'_ str| {
        time.as_bytes().last_chunk().copied().filter(|end: &[u8; 6]| b"+-".contains(&end[0]))
    };
    if before.len() == now.len() && before <= now && offset(before) == offset(now) {
        return false;
    }
    let read = |text: &str| time::read(text.as_bytes()).ok().filter(|read| read.fits.is_none());
    read(before)
        .zip(read(now))
        .is_some_and(|(before, now)| before.kind == now.kind && now.time < before.time)
}
