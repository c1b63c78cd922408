//! The elements of an XES document to records, a trace at a time.

use std::borrow::Cow;
use std::io::Read;

use bstr::ByteSlice;
use quick_xml::Reader;
use quick_xml::events::{BytesRef, BytesStart, Event as Xml};

use super::attributes::{self, EventAttributes, NAME};
use super::keys::KeptKeys;
use super::namespaces::{Namespaces, ill_formed};
use super::prolog::declare_utf8;
use super::source::{SUBSTITUTE, XmlSource};
use crate::filter::input::events::{
    CaseFilter, Cases, Event, LifecycleCheck, TimeReader, no_event_meets,
};
use crate::filter::input::guess::{LIFECYCLE, Origin, TimeNames};
use crate::filter::input::records::{Envelope, Part, RecordWriter, Shape};
use crate::filter::message::{Failure, OptionName, Sentence, quoted, wording};
use crate::filter::plan::{Field, ReadOptions, RecordKind};
use crate::filter::time::{self, ReadTime};

pub const SHAPE: Shape = Shape {
    kind: RecordKind::Cases,
    has_ids: true,
    may_have_candidates: false,
    origin: Origin::Other,
};

const TIME: &str = "time:timestamp";
/// The XML reader remembers the name of every open element.
const MOST_DEPTH: usize = 1000;
const LONGEST_NAME: usize = 1000;
/// How many elements are open around each of these.
const TRACE_DEPTH: usize = 1;
const EVENT_DEPTH: usize = 2;

pub fn read(text: &mut dyn Read, kept: &KeptKeys, out: &mut RecordWriter) -> Result<(), Failure> {
    let mut log = Log::new(out.options(), kept);
    let mut reader = Reader::from_reader(XmlSource::new(text, out));
    reader.config_mut().trim_text_start = true;
    let result = log.read_all(&mut reader);
    let source = reader.get_mut();
    result.map_err(|cause| Failure::from(cause).on_line(source.line()))?;
    log.finish(source.out)?;
    source.late_error.take().map_or(Ok(()), |error| Err(error.into()))
}

struct Log<'a> {
    /// How many elements are open.
    depth: usize,
    namespaces: Namespaces,
    /// The root's end tag and terms, until the envelope is opened with them.
    envelope: Option<Envelope>,
    has_root: bool,
    is_in_trace: bool,
    /// The line of the open event.
    event_line: Option<u64>,
    id: Option<String>,
    /// The first thing wrong with the trace, and its line.
    fault: Option<(u64, Sentence)>,
    trace: Cases,
    attributes: EventAttributes,
    kept: &'a KeptKeys,
    case_filter: CaseFilter,
    /// Whether some option may name a trace's own attribute.
    reads_traces: bool,
    /// Whether there has been an event, and one that meets the conditions: in the trace, and in the log.
    has_event: bool,
    trace_has_kept: bool,
    log_has_kept: bool,
    times: TimeReader<'a>,
    /// The attributes that are watched for a note, until it is given.
    lifecycle: Option<(usize, LifecycleCheck)>,
    latest_time: Option<(usize, String)>,
    /// Scratch for one event.
    joined: String,
    event_times: Vec<ReadTime>,
    entry: Vec<u8>,
}

impl<'a> Log<'a> {
    fn new(options: &'a ReadOptions, kept: &'a KeptKeys) -> Self {
        let events = &options.events;
        let mut attributes = EventAttributes::new(events, &kept.names);
        let case_filter = CaseFilter::new(attributes.seek_conditions(&events.case_conditions));
        let names = |lists: Vec<&Field>| {
            Vec::from_iter(lists.into_iter().flat_map(Field::split).map(|key| key.to_string()))
        };
        let event_names =
            Some(names(events.event.iter().collect())).filter(|names| !names.is_empty());
        let time_names = TimeNames {
            times: names(events.time.iter().flatten().collect()),
            events: event_names.unwrap_or(vec![NAME.to_owned()]),
            date: None,
        };
        let time = options.events.time.is_none().then(|| attributes.watch(TIME)).flatten();
        let (
            depth,
            namespaces,
            envelope,
            has_root,
            is_in_trace,
            event_line,
            id,
            fault,
            trace,
            joined,
            event_times,
        ) = Default::default();
        Self {
            lifecycle: attributes.watch(LIFECYCLE).map(|index| (index, LifecycleCheck::default())),
            latest_time: time.map(|index| (index, String::new())),
            times: TimeReader::new(options.events.time_format.as_ref(), true, time_names),
            reads_traces: !(kept.names.is_empty()
                && events.conditions.is_empty()
                && events.case_conditions.is_empty()),
            has_event: false,
            trace_has_kept: false,
            log_has_kept: false,
            entry: Vec::new(),
            kept,
            case_filter,
            depth,
            namespaces,
            envelope,
            has_root,
            is_in_trace,
            event_line,
            id,
            fault,
            trace,
            attributes,
            joined,
            event_times,
        }
    }

    /// Gives the notes that need the whole log. Fails if a key that an option names was nowhere.
    fn finish(&mut self, out: &mut RecordWriter) -> Result<(), Sentence> {
        let conditions = self
            .case_filter
            .conditions
            .iter()
            .map(|condition| (OptionName::WhereCase, &condition.name));
        let mut wanted =
            self.kept.names.iter().map(|name| (OptionName::KeepFields, name)).chain(conditions);
        if let Some((option, name)) =
            wanted.find(|(_, name)| !self.kept.is_sampled(name) && !self.attributes.was_found(name))
        {
            return Err(self.kept.missing(option, name));
        }
        self.times.finish(&self.trace, out);
        self.case_filter.note().into_iter().for_each(|note| out.note(note));
        let conditions = &self.attributes.conditions;
        if self.has_event && !self.log_has_kept {
            let of_traces = conditions
                .iter()
                .filter(|condition| self.attributes.of_trace(condition.field).is_some());
            let settings: Vec<_> = of_traces
                .flat_map(|it| {
                    it.values
                        .iter()
                        .map(|value| OptionName::WhereCase.set_to(format!("{}={value}", it.name)))
                })
                .collect();
            out.note(match settings.is_empty() {
                true => no_event_meets(conditions),
                false => wording![
                    OptionName::Where,
                    " looks only at events, so every word is empty; ",
                    settings,
                    " looks at the traces too"
                ],
            });
        }
        Ok(())
    }

    fn read_all(&mut self, reader: &mut Reader<XmlSource>) -> Result<(), Sentence> {
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            let xml = reader.read_event_into(&mut buffer).map_err(|error| match error {
                quick_xml::Error::Io(error) => wording![error.to_string()],
                error => wording!["the XES file is ill-formed or truncated: ", error.to_string()],
            })?;
            let source = reader.get_mut();
            source.end_token();
            let is_clipped = std::mem::take(&mut source.is_clipped);
            match xml {
                Xml::Start(element) => self.open(&element, is_clipped, source)?,
                Xml::End(_) => self.close(source)?,
                Xml::Empty(element) => {
                    self.open(&element, is_clipped, source)?;
                    self.close(source)?;
                }
                Xml::Text(text)
                    if self.depth == 0
                        && !text
                            .chars()
                            .all(|c| c.is_whitespace() || "\u{feff}\u{1a}".contains(c)) =>
                {
                    return Err(ill_formed("text outside the <log> element"));
                }
                Xml::GeneralRef(reference) => self.take_reference(&reference, source),
                Xml::Eof if self.depth > 0 => {
                    return Err("the XES file is truncated: it ends inside an element".into());
                }
                Xml::Eof if !self.has_root && source.has_text => {
                    return Err("the XES file is truncated: it has no <log> element".into());
                }
                Xml::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    /// An entity between elements may stand for events or traces, which must not be lost in silence.
    fn take_reference(&mut self, reference: &BytesRef, source: &mut XmlSource) {
        if reference.is_char_ref() || ["lt", "gt", "amp", "apos", "quot"].contains(&&**reference) {
            return;
        }
        let (line, name) = (source.line(), quoted(reference.as_bytes()));
        let cause = wording![
            "the entity ",
            name,
            " may stand for events, and entities that a document defines are never expanded"
        ];
        match self.is_in_trace {
            true => _ = self.fault.get_or_insert((line, cause)),
            false => source.out.reject_line(line, cause),
        }
    }

    #[inline]
    fn open(
        &mut self,
        element: &BytesStart,
        is_clipped: bool,
        source: &mut XmlSource,
    ) -> Result<(), Sentence> {
        let depth = self.depth;
        if element.name().into_inner().len() > LONGEST_NAME {
            return Err(wording![
                "the XES file has an element whose name is longer than ",
                LONGEST_NAME,
                " bytes"
            ]);
        }
        match depth {
            0 => self.open_log(element)?,
            TRACE_DEPTH if self.is_xes(element, "trace")? => self.open_trace(element, source)?,
            TRACE_DEPTH if self.is_xes(element, "event")? => {
                source.out.note("events outside any trace belong to no case, and are skipped")
            }
            TRACE_DEPTH if element.local_name().into_inner() == "trace" => {
                source.out.note("traces in another namespace than XES's are skipped")
            }
            EVENT_DEPTH if self.is_in_trace && self.is_xes(element, "event")? => {
                self.event_line = Some(source.line());
                self.attributes.clear();
            }
            EVENT_DEPTH if self.is_in_trace && (self.id.is_none() || self.reads_traces) => {
                if self.reads_traces {
                    self.take_trace_attribute(element, source.out)?;
                }
                if let Some(((), value)) = attributes::value_of(element, |key| {
                    (key == NAME && self.id.is_none()).then_some(())
                })? && self.namespaces.is_xes(element, depth)?
                {
                    let id = attributes::decoded(&value).map_err(|cause| self.spoil(cause, source));
                    self.id = Some(id.unwrap_or(value.value).into_owned());
                }
            }
            _ if depth == EVENT_DEPTH + 1
                && self.event_line.is_some()
                && (!self.attributes.is_complete() || self.kept.are_all) =>
            {
                self.check_key(element, source.out);
                if let Some((index, value)) =
                    attributes::value_of(element, |key| self.attributes.find(key))?
                    && self.namespaces.is_xes(element, depth)?
                    && let Err(cause) = self.attributes.set(index, &value)
                {
                    self.spoil(cause, source);
                }
            }
            MOST_DEPTH => {
                return Err(wording!["the XES file nests more than ", MOST_DEPTH, " elements"]);
            }
            _ => {}
        }
        if is_clipped && self.is_in_trace {
            self.spoil(source.out.too_long(), source);
        }
        self.depth += 1;
        Ok(())
    }

    fn take_trace_attribute(
        &mut self,
        element: &BytesStart,
        out: &mut RecordWriter,
    ) -> Result<(), Sentence> {
        self.check_key(element, out);
        if let Some((key, value)) =
            attributes::key_of(element).zip(attributes::value_of(element, |_| Some(()))?)
            && self.namespaces.is_xes(element, self.depth)?
        {
            self.attributes.set_of_trace(
                &key,
                &attributes::decoded(&value.1).unwrap_or(value.1.value.clone()),
            );
            if self.trace_has_kept && self.kept.is_kept(&key) {
                out.note(wording![
                    "a trace has ",
                    quoted(key),
                    " after its events, so their rows lack it"
                ]);
            }
        }
        Ok(())
    }

    #[inline]
    fn check_key(&self, element: &BytesStart, out: &mut RecordWriter) {
        if let Some(key) = self
            .kept
            .are_all
            .then(|| attributes::key_of(element))
            .flatten()
            .filter(|key| !self.kept.is_sampled(key))
        {
            out.note(wording![
                "the key ",
                quoted(key),
                " is not in the first traces, and so is not among all; name it in a list for ",
                OptionName::KeepFields
            ]);
        }
    }

    #[cold]
    fn spoil(&mut self, cause: Sentence, source: &mut XmlSource) {
        self.fault.get_or_insert((source.line(), cause));
    }

    #[inline]
    fn close(&mut self, source: &mut XmlSource) -> Result<(), Sentence> {
        self.depth -= 1;
        self.namespaces.close(self.depth);
        match self.depth {
            0 if self.envelope.is_some() => {
                // A log without traces is its own envelope, but for the tag that closes it.
                let mut start = source.take_recording();
                match start.strip_suffix(b"/>") {
                    Some(unclosed) => start = [unclosed, b">"].concat(),
                    None => start.truncate(start.rfind_byte(b'<').unwrap_or(0)),
                }
                self.open_envelope(start, source.out)?;
            }
            TRACE_DEPTH if std::mem::take(&mut self.is_in_trace) => self.close_trace(source),
            EVENT_DEPTH => {
                if let Some(line) = self.event_line.take().filter(|_| self.fault.is_none()) {
                    self.fault =
                        self.close_event(line, source.out).err().map(|cause| (line, cause));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn open_log(&mut self, element: &BytesStart) -> Result<(), Sentence> {
        let name = element.name().into_inner();
        if element.local_name().into_inner() != "log" {
            return Err(wording![
                "this is not XES: its root is <",
                name.to_owned(),
                ">, not <log>"
            ]);
        }
        let (closing, terms) =
            (format!("\n</{name}>\n").into_bytes(), self.namespaces.open_root(element)?);
        (self.has_root, self.envelope) =
            (true, Some(Envelope { opening: Vec::new(), closing, terms }));
        Ok(())
    }

    #[inline]
    fn is_xes(&mut self, element: &BytesStart, name: &str) -> Result<bool, Sentence> {
        Ok(element.local_name().into_inner() == name
            && self.namespaces.is_xes(element, self.depth)?)
    }

    fn open_trace(&mut self, element: &BytesStart, source: &mut XmlSource) -> Result<(), Sentence> {
        let line = source.line() - element.matches('\n').count() as u64;
        let mut before = source.take_recording();
        if before.len() > source.limit() {
            return Err(wording![
                "the text before this trace is longer than ",
                OptionName::MaxRecord
            ]);
        }
        // The trace is written from the end of whatever stands before it.
        let tag = before.rfind_byte(b'<').unwrap_or(0);
        let start = before.split_off(before[..tag].trim_ascii_end().len());
        self.open_envelope(before, source.out)?;
        source.out.begin(line);
        let start = printable(start, source.out);
        source.out.add_written(&start, b"");
        self.trace.clear();
        self.attributes.clear_trace();
        self.trace_has_kept = false;
        self.trace.start(b"", line);
        self.latest_time.iter_mut().for_each(|(_, latest)| latest.clear());
        (self.is_in_trace, self.id, self.fault) = (true, None, None);
        Ok(())
    }

    /// All selected traces, of however many files, go into the first file's `<log>`.
    fn open_envelope(
        &mut self,
        mut start: Vec<u8>,
        out: &mut RecordWriter,
    ) -> Result<(), Sentence> {
        let Some(envelope) = self.envelope.take() else { return Ok(()) };
        declare_utf8(&mut start);
        let opening = printable(start.trim_ascii_end().to_vec(), out);
        out.open_envelope(Envelope { opening, ..envelope })
    }

    fn close_trace(&mut self, source: &mut XmlSource) {
        let written = source.take_recording();
        let (id, out) = (self.id.take().unwrap_or_default(), &mut *source.out);
        let attributes = &mut self.attributes;
        self.case_filter.take(0, |condition| {
            attributes
                .of_trace(condition.field)
                .is_some_and(|value| condition.is_met_by(value.trim().as_bytes()))
        });
        let is_wanted = self.case_filter.keeps(0) || self.fault.is_some();
        self.case_filter.clear();
        if !is_wanted {
            return out.begin(0);
        } else if !self.trace_has_kept && out.keeps_entries() {
            attributes.clear();
            attributes.write_entry(0, &mut self.entry);
            out.add_entries(&self.entry);
        }
        match self.fault.take().map_or_else(|| self.times.order(&mut self.trace, out), Err) {
            Ok(order) => {
                let written = printable(written, out);
                out.add_written(&written, b"");
                out.add(Part::Id, id.as_bytes());
                self.trace.add_events(0, order, out);
                out.commit();
            }
            Err((line, cause)) => {
                out.begin(line);
                out.reject(wording![cause, "; the trace ", quoted(id), " gets no row"]);
            }
        }
    }

    fn close_event(&mut self, line: u64, out: &mut RecordWriter) -> Result<(), Sentence> {
        self.has_event = true;
        self.case_filter.take(0, |condition| self.attributes.meet(condition));
        if !self.attributes.conditions.iter().all(|condition| self.attributes.meet(condition)) {
            return Ok(());
        }
        (self.trace_has_kept, self.log_has_kept) = (true, true);
        self.give_notes(out);
        let Self { attributes, joined, times, event_times, .. } = self;
        event_times.clear();
        let cells = attributes
            .values(&attributes.time)
            .map(|text| Ok((None, Cow::from(text?.trim().as_bytes()))));
        match &cells.collect::<Result<Vec<_>, Sentence>>()?[..] {
            [] => Ok(()),
            [(_, text)] => times.read(text, false, line).map(|time| event_times.push(time)),
            cells => times.read_several(cells, line, &mut self.trace, event_times, out),
        }
        .map_err(|fault| fault.cause)?;
        joined.clear();
        let mut is_empty = true;
        for part in attributes.values(&attributes.activity) {
            let part = part?;
            is_empty &= part.is_empty();
            joined.extend([part, "+"]);
        }
        if is_empty {
            return Err("an event is empty".into());
        }
        let activity = Some(&joined.as_bytes()[..joined.len() - 1]);
        let entry = out.keeps_entries().then(|| {
            attributes.write_entry(line, &mut self.entry);
            &self.entry[..]
        });
        self.trace.push(Event { activity, times: event_times, written: None, entry })?;
        if self.trace.size() > out.options().max_record { Err(out.too_long()) } else { Ok(()) }
    }

    fn give_notes(&mut self, out: &mut RecordWriter) {
        if let Some((index, check)) = &mut self.lifecycle {
            check.check(self.attributes.get(*index).unwrap_or_default().as_bytes(), out);
            if check.is_done() {
                self.attributes.stop_watching(*index);
                self.lifecycle = None;
            }
        }
        let Some((index, latest)) = &mut self.latest_time else { return };
        let Some(now) = self.attributes.get(*index) else { return };
        if goes_back(latest, now) {
            let setting = OptionName::TimeField.set_to(TIME);
            out.note(wording![
                "events keep the document's order, though their times go backwards; ",
                setting,
                " orders them by time"
            ]);
            self.attributes.stop_watching(*index);
            self.latest_time = None;
        } else {
            now.clone_into(latest);
        }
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

/// A bad byte outside the events' letters does not make a trace bad, so it has to be printable.
fn printable(text: Vec<u8>, out: &mut RecordWriter) -> Vec<u8> {
    if !text.contains(&SUBSTITUTE) {
        return text;
    }
    out.note(wording![
        "outside the events, U+FFFD is printed where the text is not valid in its encoding; see ",
        OptionName::Encoding
    ]);
    text.replace([SUBSTITUTE], "\u{fffd}")
}
