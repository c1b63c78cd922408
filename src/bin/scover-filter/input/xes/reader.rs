//! The elements of an XES document to records, a trace at a time.

use std::io::Read;

use anyhow::{Result, anyhow, bail, ensure};
use bstr::ByteSlice;
use quick_xml::events::{BytesStart, Event as Xml};
use quick_xml::{Reader, XmlVersion};

use super::prolog::declare_utf8;
use super::tape::Tape;
use crate::input::builder::{Builder, Part};
use crate::input::events::{Cases, Event, Time};
use crate::plan::Field;

const NAME: &str = "concept:name";
/// The XML reader remembers every open element.
const MOST_DEPTH: usize = 1000;
/// How many elements are open around each of these.
const TRACE_DEPTH: usize = 1;
const EVENT_DEPTH: usize = 2;

/// Reads a document. An error is given with its line.
pub fn read(text: &mut dyn Read, out: &mut Builder) -> Result<(), (Option<u64>, anyhow::Error)> {
    out.has_ids = true;
    out.announce();
    let mut log = Log::new(out);
    let mut reader = Reader::from_reader(Tape::new(text, out));
    reader.config_mut().trim_text_start = true;
    let result = log.read_all(&mut reader);
    let tape = reader.get_mut();
    result.map_err(|error| (Some(tape.line()), error))?;
    tape.late_error.take().map_or(Ok(()), |error| Err((None, error.into())))
}

/// An attribute that each event must have.
struct Wanted {
    key: String,
    value: String,
    is_found: bool,
}

#[derive(Default)]
struct Log {
    /// The keys of the letter's parts, and then that of the time if events are ordered by it.
    wanted: Vec<Wanted>,
    letter_parts: usize,
    /// How many elements are open.
    depth: usize,
    /// Each namespace that an open element declares: that element's depth, the prefix and the URI.
    namespaces: Vec<(usize, String, String)>,
    /// The root's name as written, and its namespace.
    root: Option<(String, String)>,
    has_frame: bool,
    is_in_trace: bool,
    is_in_event: bool,
    event_line: u64,
    id: Option<String>,
    /// The first thing wrong with the trace, and its line.
    fault: Option<(u64, String)>,
    trace: Cases,
    activity: String,
}

impl Log {
    fn new(out: &Builder) -> Self {
        let key = |field: &Field| match field {
            Field::Name(name) => name.clone(),
            Field::Index(index) => (index + 1).to_string(),
        };
        let options = &out.reading.events;
        let mut keys: Vec<_> = options.event.iter().map(key).collect();
        keys.extend(keys.is_empty().then(|| NAME.to_owned()));
        let letter_parts = keys.len();
        keys.extend(options.time.iter().flatten().map(key));
        let wanted =
            keys.into_iter().map(|key| Wanted { key, value: String::new(), is_found: false });
        Self { wanted: wanted.collect(), letter_parts, ..Self::default() }
    }

    fn read_all(&mut self, reader: &mut Reader<Tape>) -> Result<()> {
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            let xml = reader.read_event_into(&mut buffer).map_err(|error| match error {
                quick_xml::Error::Io(error) => anyhow!("{error}"),
                error => anyhow!("the XES file is ill-formed or truncated: {error}"),
            })?;
            let tape = reader.get_mut();
            tape.pending = 0;
            match xml {
                Xml::Start(element) => self.open(&element, tape)?,
                Xml::End(_) => self.close(tape),
                Xml::Empty(element) => {
                    self.open(&element, tape)?;
                    self.close(tape);
                }
                Xml::Text(text) if self.depth == 0 => {
                    let text = text
                        .trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{1a}".contains(c));
                    ensure!(
                        text.is_empty(),
                        "the XES file is ill-formed: text outside the <log> element"
                    );
                }
                Xml::Eof if self.depth > 0 => {
                    bail!("the XES file is truncated: it ends inside an element")
                }
                Xml::Eof if self.root.is_none() && tape.has_text => {
                    bail!("the XES file is truncated: it has no <log> element")
                }
                Xml::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    #[inline]
    fn open(&mut self, element: &BytesStart, tape: &mut Tape) -> Result<()> {
        let depth = self.depth;
        match depth {
            0 => self.open_log(element)?,
            TRACE_DEPTH if self.is_xes(element, "trace")? => self.open_trace(element, tape)?,
            TRACE_DEPTH if self.is_xes(element, "event")? => {
                tape.out.note("events outside any trace belong to no case, and are skipped");
            }
            EVENT_DEPTH if self.is_in_trace && self.is_xes(element, "event")? => {
                (self.is_in_event, self.event_line) = (true, tape.line());
                self.wanted.iter_mut().for_each(|wanted| wanted.is_found = false);
            }
            EVENT_DEPTH if self.is_in_trace && self.id.is_none() => {
                self.id = self.value_of(element, NAME, tape)?;
            }
            _ if depth == EVENT_DEPTH + 1 && self.is_in_event => {
                self.read_attribute(element, tape)?
            }
            MOST_DEPTH => bail!("the XES file nests more than {MOST_DEPTH} elements"),
            _ => {}
        }
        self.depth += 1;
        Ok(())
    }

    #[inline]
    fn close(&mut self, tape: &mut Tape) {
        self.depth -= 1;
        while self.namespaces.pop_if(|declared| declared.0 >= self.depth).is_some() {}
        match self.depth {
            0 if !self.has_frame => {
                // A log without traces is its own frame, but for the tag that closes it.
                let mut start = tape.take_recording();
                match start.strip_suffix(b"/>") {
                    Some(unclosed) => start = [unclosed, b">"].concat(),
                    None => start.truncate(start.rfind_byte(b'<').unwrap_or(0)),
                }
                self.open_frame(start, tape.out);
            }
            TRACE_DEPTH if std::mem::take(&mut self.is_in_trace) => self.close_trace(tape),
            EVENT_DEPTH if std::mem::take(&mut self.is_in_event) && self.fault.is_none() => {
                self.fault = self.close_event(tape.out).err().map(|cause| (self.event_line, cause));
            }
            _ => {}
        }
    }

    fn open_log(&mut self, element: &BytesStart) -> Result<()> {
        let name = element.name().into_inner();
        ensure!(
            element.local_name().into_inner() == "log",
            "this is not XES: its root is <{name}>, not <log>"
        );
        self.root = Some((name.to_owned(), self.namespace_of(element)?.to_owned()));
        Ok(())
    }

    /// Whether an element has this name in the root's namespace.
    #[inline]
    fn is_xes(&mut self, element: &BytesStart, name: &str) -> Result<bool> {
        Ok(element.local_name().into_inner() == name && self.is_in_log_namespace(element)?)
    }

    fn is_in_log_namespace(&mut self, element: &BytesStart) -> Result<bool> {
        let root = self.root.take();
        let namespace = self.namespace_of(element)?;
        // Some writers put a prefix on the root alone.
        let is_same = namespace.is_empty() || root.as_ref().is_some_and(|root| root.1 == namespace);
        self.root = root;
        Ok(is_same)
    }

    /// Also takes note of the namespaces that the element declares.
    fn namespace_of(&mut self, element: &BytesStart) -> Result<&str> {
        if element.attributes_raw().contains("xmlns") {
            for attribute in element.attributes() {
                let attribute = attribute?;
                if let Some(prefix) = attribute.key.into_inner().strip_prefix("xmlns") {
                    let prefix = prefix.trim_start_matches(':').to_owned();
                    self.namespaces.push((self.depth, prefix, attribute.value.into_owned()));
                }
            }
        }
        let prefix = element.name().prefix().map_or("", |prefix| prefix.into_inner());
        Ok(self
            .namespaces
            .iter()
            .rfind(|declared| declared.1 == prefix)
            .map_or("", |found| &found.2))
    }

    fn open_trace(&mut self, element: &BytesStart, tape: &mut Tape) -> Result<()> {
        let line = tape.line() - element.matches('\n').count() as u64;
        let mut before = tape.take_recording();
        ensure!(
            before.len() <= tape.limit(),
            "the text before this trace is longer than --max-record"
        );
        // The trace is written from the end of whatever stands before it.
        let tag = before.rfind_byte(b'<').unwrap_or(0);
        let start = before.split_off(before[..tag].trim_ascii_end().len());
        if !self.has_frame {
            self.open_frame(before, tape.out);
        }
        let closing = &tape.out.shared.closing;
        ensure!(
            closing.is_empty() || *closing == self.closing(),
            "its <log> has another prefix than the first file's, so their traces cannot be printed together"
        );
        tape.out.begin(line);
        tape.out.add_written(&start, b"");
        self.trace.clear();
        self.trace.enter(b"", line);
        (self.is_in_trace, self.id, self.fault) = (true, None, None);
        Ok(())
    }

    /// All selected traces, of however many files, go into the first file's `<log>`.
    fn open_frame(&mut self, mut start: Vec<u8>, out: &mut Builder) {
        self.has_frame = true;
        if out.keeps_written() && out.shared.closing.is_empty() {
            declare_utf8(&mut start);
            out.open_frame(start.trim_ascii_end(), b"");
            out.shared.closing = self.closing();
        }
    }

    fn closing(&self) -> Vec<u8> {
        format!("\n</{}>\n", self.root.as_ref().map_or("log", |root| &root.0)).into_bytes()
    }

    fn close_trace(&mut self, tape: &mut Tape) {
        let written = tape.take_recording();
        let (id, out) = (self.id.take().unwrap_or_default(), &mut *tape.out);
        if let Some((line, cause)) = self.fault.take() {
            out.begin(line);
            return out.reject(format_args!("{cause}; the trace {id:?} gets no row"));
        }
        out.add_written(&written, b"");
        out.add(Part::Id, id.as_bytes());
        self.trace.add_events(0, out);
        out.commit();
    }

    #[inline]
    fn read_attribute(&mut self, element: &BytesStart, tape: &mut Tape) -> Result<()> {
        for index in 0..self.wanted.len() {
            if !self.wanted[index].is_found {
                let key = std::mem::take(&mut self.wanted[index].key);
                let value = self.value_of(element, &key, tape)?;
                self.wanted[index] =
                    Wanted { key, is_found: value.is_some(), value: value.unwrap_or_default() };
            }
        }
        Ok(())
    }

    /// The value of an attribute element, if it has this key.
    #[inline]
    fn value_of(
        &mut self,
        element: &BytesStart,
        key: &str,
        tape: &mut Tape,
    ) -> Result<Option<String>> {
        let mut attributes = element.attributes();
        let mut value = None;
        let mut has_key = false;
        for attribute in attributes.with_checks(false) {
            let attribute =
                attribute.map_err(|error| anyhow!("the XES file is ill-formed: {error}"))?;
            match attribute.key.into_inner() {
                "key" if attribute.value == key => has_key = true,
                "key" if !attribute.value.contains('&') => return Ok(None),
                "key" => {
                    has_key = attribute
                        .normalized_value(XmlVersion::Implicit1_0)
                        .is_ok_and(|text| text == key)
                }
                "value" => value = Some(attribute),
                _ => {}
            }
        }
        let Some(value) = value.filter(|_| has_key) else { return Ok(None) };
        if !self.is_in_log_namespace(element)? {
            return Ok(None);
        }
        Ok(Some(match value.normalized_value(XmlVersion::Implicit1_0) {
            Ok(text) => text.into_owned(),
            Err(error) => {
                let cause =
                    format!("{error}, and entities that a document defines are never expanded");
                self.fault.get_or_insert((tape.line(), cause));
                value.value.into_owned()
            }
        }))
    }

    fn close_event(&mut self, out: &Builder) -> Result<(), String> {
        if let Some(Wanted { key, .. }) = self.wanted.iter().find(|wanted| !wanted.is_found) {
            return Err(format!("an event has no attribute {key:?}"));
        }
        let (parts, time) = self.wanted.split_at(self.letter_parts);
        if parts.iter().all(|part| part.value.is_empty()) {
            return Err("an event is empty".to_owned());
        }
        self.activity.clear();
        parts.iter().for_each(|part| self.activity.extend([&part.value, "+"]));
        self.activity.pop();
        let format = out.reading.events.time_format.as_deref();
        let time = time.first().map(|time| Time::parse(time.value.trim().as_bytes(), format));
        let time = time.transpose()?.unwrap_or_default();
        self.trace.push(Event { activity: self.activity.as_bytes(), time, written: None });
        if self.trace.size() > out.reading.max_record { Err(out.too_long()) } else { Ok(()) }
    }
}
