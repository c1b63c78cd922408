//! Walks the elements of an XES document, and tells which are its traces, events and attributes.

use std::io::Read;

use bstr::ByteSlice;
use quick_xml::Reader;
use quick_xml::events::{BytesRef, BytesStart, Event as Xml};

use super::element::{self, NAME};
use super::keys::KeptKeys;
use super::namespaces::Namespaces;
use super::prolog::declare_utf8;
use super::source::{XmlSource, printable};
use super::traces::Traces;
use crate::filter::input::records::{Envelope, RecordWriter};
use crate::filter::message::{Failure, FileError, ReadNote, RecordError, XesError, quoted};

/// The XML reader remembers the name of every open element.
const MOST_DEPTH: usize = 1000;
const LONGEST_NAME: usize = 1000;
/// How many elements are open around each of these.
const TRACE_DEPTH: usize = 1;
const EVENT_DEPTH: usize = 2;
const EVENT_ATTRIBUTE_DEPTH: usize = 3;

pub fn read(text: &mut dyn Read, kept: &KeptKeys, out: &mut RecordWriter) -> Result<(), Failure> {
    let mut document = Document {
        depth: 0,
        namespaces: Namespaces::default(),
        envelope: None,
        has_root: false,
        is_in_trace: false,
        event_line: None,
        traces: Traces::new(out.options(), kept),
        kept,
    };
    let mut reader = Reader::from_reader(XmlSource::new(text, out));
    reader.config_mut().trim_text_start = true;
    let result = document.read_all(&mut reader);
    let source = reader.get_mut();
    result.map_err(|failure| failure.on_line(source.line()))?;
    document.traces.finish(source.out)?;
    source.late_error.take().map_or(Ok(()), |error| Err(error.into()))
}

struct Document<'a> {
    /// How many elements are open.
    depth: usize,
    namespaces: Namespaces,
    /// The root's end tag and terms, until the envelope is opened with them.
    envelope: Option<Envelope>,
    has_root: bool,
    is_in_trace: bool,
    /// The line of the open event.
    event_line: Option<u64>,
    traces: Traces<'a>,
    kept: &'a KeptKeys,
}

impl Document<'_> {
    fn read_all(&mut self, reader: &mut Reader<XmlSource>) -> Result<(), Failure> {
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            let xml = reader.read_event_into(&mut buffer).map_err(|error| match error {
                quick_xml::Error::Io(error) => XesError::Unreadable(error.to_string()),
                error => XesError::IllFormedOrTruncated(error.to_string()),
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
                Xml::Text(text) if self.depth == 0 && !text.chars().all(may_surround_root) => {
                    return Err(XesError::TextOutsideLog.into());
                }
                Xml::GeneralRef(reference) => self.take_reference(&reference, source),
                Xml::Eof if self.depth > 0 => return Err(XesError::EndsInsideElement.into()),
                Xml::Eof if !self.has_root && source.has_text => {
                    return Err(XesError::NoRoot.into());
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
        let line = source.line();
        let error = RecordError::UnexpandedEntity(quoted(reference.as_bytes()));
        match self.is_in_trace {
            true => self.traces.spoil(line, error),
            false => source.out.reject_line(line, error),
        }
    }

    #[inline]
    fn open(
        &mut self,
        element: &BytesStart,
        is_clipped: bool,
        source: &mut XmlSource,
    ) -> Result<(), Failure> {
        if element.name().into_inner().len() > LONGEST_NAME {
            return Err(XesError::NameTooLong { limit: LONGEST_NAME }.into());
        }
        match self.depth {
            0 => self.open_log(element)?,
            TRACE_DEPTH => self.open_in_log(element, source)?,
            EVENT_DEPTH if self.is_in_trace => self.open_in_trace(element, source)?,
            EVENT_ATTRIBUTE_DEPTH if self.event_line.is_some() => {
                self.take_event_attribute(element, source)?;
            }
            MOST_DEPTH => return Err(XesError::TooDeep { limit: MOST_DEPTH }.into()),
            _ => {}
        }
        if is_clipped && self.is_in_trace {
            self.traces.spoil(source.line(), source.out.too_long());
        }
        self.depth += 1;
        Ok(())
    }

    fn open_log(&mut self, element: &BytesStart) -> Result<(), XesError> {
        let name = element.name().into_inner();
        if element.local_name().into_inner() != "log" {
            return Err(XesError::OtherRoot { name: name.to_owned() });
        }
        let closing = format!("\n</{name}>\n").into_bytes();
        let terms = self.namespaces.open_root(element)?;
        self.envelope = Some(Envelope { opening: Vec::new(), closing, terms });
        self.has_root = true;
        Ok(())
    }

    fn open_in_log(&mut self, element: &BytesStart, source: &mut XmlSource) -> Result<(), Failure> {
        if self.is_xes(element, "trace")? {
            self.open_trace(element, source)?;
        } else if self.is_xes(element, "event")? {
            source.out.note(ReadNote::EventsOutsideTraces);
        } else if element.local_name().into_inner() == "trace" {
            let line = source.line();
            source.out.reject_line(line, RecordError::ForeignTrace);
        }
        Ok(())
    }

    fn open_trace(&mut self, element: &BytesStart, source: &mut XmlSource) -> Result<(), Failure> {
        let line = source.line() - element.matches('\n').count() as u64;
        let mut before = source.take_recording();
        if before.len() > source.limit() {
            return Err(XesError::TextBeforeTraceTooLong.into());
        }
        // The trace is written from the end of whatever stands before it.
        let tag = before.rfind_byte(b'<').unwrap_or(0);
        let start = before.split_off(before[..tag].trim_ascii_end().len());
        self.open_envelope(before, source.out)?;
        self.traces.open(line, start, source.out);
        self.is_in_trace = true;
        Ok(())
    }

    #[inline]
    fn open_in_trace(
        &mut self,
        element: &BytesStart,
        source: &mut XmlSource,
    ) -> Result<(), XesError> {
        if self.is_xes(element, "event")? {
            self.event_line = Some(source.line());
            self.traces.attributes.clear();
            return Ok(());
        }
        if self.traces.reads_own_attributes {
            self.take_trace_attribute(element, source)?;
        }
        if self.traces.id.is_none() {
            self.take_id(element, source)?;
        }
        Ok(())
    }

    fn take_trace_attribute(
        &mut self,
        element: &BytesStart,
        source: &mut XmlSource,
    ) -> Result<(), XesError> {
        self.check_key(element, source);
        if let Some(((), value)) = element::value_of(element, |_| Some(()))?
            && let Some(key) = element::key_of(element)
            && self.namespaces.is_xes(element, self.depth)?
        {
            let text = element::decoded(&value).unwrap_or(value.value.clone());
            self.traces.set_own_attribute(&key, &text, source.line());
        }
        Ok(())
    }

    fn take_id(&mut self, element: &BytesStart, source: &mut XmlSource) -> Result<(), XesError> {
        if let Some(((), value)) = element::value_of(element, |key| (key == NAME).then_some(()))?
            && self.namespaces.is_xes(element, self.depth)?
        {
            let id = element::decoded(&value).unwrap_or_else(|error| {
                self.traces.spoil(source.line(), error);
                value.value
            });
            self.traces.id = Some(id.into_owned());
        }
        Ok(())
    }

    #[inline]
    fn take_event_attribute(
        &mut self,
        element: &BytesStart,
        source: &mut XmlSource,
    ) -> Result<(), XesError> {
        if self.traces.attributes.is_complete() && !self.kept.are_all {
            return Ok(());
        }
        self.check_key(element, source);
        let sought = &mut self.traces.attributes;
        if let Some((index, value)) = element::value_of(element, |key| sought.find(key))?
            && self.namespaces.is_xes(element, self.depth)?
            && let Err(error) = sought.set(index, &value)
        {
            self.traces.spoil(source.line(), error);
        }
        Ok(())
    }

    /// "All" keys are those of the first traces, so a later one has no column.
    #[inline]
    fn check_key(&mut self, element: &BytesStart, source: &mut XmlSource) {
        if self.kept.are_all
            && let Some(key) = element::key_of(element)
            && !self.kept.is_sampled(&key)
        {
            self.traces.spoil(source.line(), RecordError::LateKey(quoted(key)));
        }
    }

    #[inline]
    fn close(&mut self, source: &mut XmlSource) -> Result<(), Failure> {
        self.depth -= 1;
        match self.depth {
            0 if self.envelope.is_some() => self.close_log_without_traces(source)?,
            TRACE_DEPTH if std::mem::take(&mut self.is_in_trace) => {
                self.traces.close(source.take_recording(), source.out);
            }
            EVENT_DEPTH => {
                if let Some(line) = self.event_line.take() {
                    self.traces.close_event(line, source.out);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Such a log is its own envelope, but for the tag that closes it.
    fn close_log_without_traces(&mut self, source: &mut XmlSource) -> Result<(), FileError> {
        let mut start = source.take_recording();
        match start.strip_suffix(b"/>") {
            Some(unclosed) => start = [unclosed, b">"].concat(),
            None => start.truncate(start.rfind_byte(b'<').unwrap_or(0)),
        }
        self.open_envelope(start, source.out)
    }

    /// All selected traces, of however many files, go into the first file's `<log>`.
    fn open_envelope(
        &mut self,
        mut start: Vec<u8>,
        out: &mut RecordWriter,
    ) -> Result<(), FileError> {
        let Some(envelope) = self.envelope.take() else { return Ok(()) };
        declare_utf8(&mut start);
        let opening = printable(start.trim_ascii_end().to_vec(), out);
        out.open_envelope(Envelope { opening, ..envelope })
    }

    #[inline]
    fn is_xes(&mut self, element: &BytesStart, name: &str) -> Result<bool, XesError> {
        Ok(element.local_name().into_inner() == name
            && self.namespaces.is_xes(element, self.depth)?)
    }
}

/// Joined files have byte-order marks between their roots, and DOS ends a file with Control-Z.
fn may_surround_root(c: char) -> bool {
    c.is_whitespace() || "\u{feff}\u{1a}".contains(c)
}
