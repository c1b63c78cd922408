//! Reads the times of one log.

use std::borrow::Cow;

use super::cases::{Cases, Ties};
use super::date_order::{DateOrderEvidence, example};
use crate::filter::input::records::RecordWriter;
use crate::filter::message::{RecordError, ResultNote, TimeExample, TimeFault, quoted};
use crate::filter::time::{self, DateMemory, DateOrder, ReadTime, TimeError, TimeFormat, TimeKind};

/// A field of an event's time: as a time if its type is one, and as text.
pub type TimeCell<'a> = (Option<ReadTime>, Cow<'a, [u8]>);

pub struct TimeReader<'a> {
    format: Option<&'a TimeFormat>,
    dates: DateMemory,
    date_order: DateOrderEvidence,
    unreadable: Option<UnreadableTimes>,
    /// How many fields make the text that `format` reads, once an event's fields have fitted `format`.
    formatted_fields: Option<usize>,
    /// By field, whether it has had a date or a time of day.
    have_dates: Vec<bool>,
}

/// The first unreadable time, and the formats that fit every unreadable time so far.
struct UnreadableTimes {
    first: Vec<u8>,
    formats: Vec<(String, TimeFormat)>,
}

impl<'a> TimeReader<'a> {
    /// `is_decided_early` lets the first date that fits only one order of day and month settle the order.
    pub fn new(format: Option<&'a TimeFormat>, is_decided_early: bool) -> Self {
        Self {
            format,
            dates: DateMemory::default(),
            date_order: DateOrderEvidence::new(is_decided_early),
            unreadable: None,
            formatted_fields: None,
            have_dates: Vec::new(),
        }
    }

    /// Appends the times of an event that has several fields for them. After the first, a field may be a
    /// text that is no time.
    pub fn read_several(
        &mut self,
        cells: &[TimeCell],
        line: u64,
        cases: &mut Cases,
        times: &mut Vec<ReadTime>,
    ) -> Result<(), RecordError> {
        let first_fields = self.fields_of_first_time(cells);
        times.push(match cells[0].0 {
            Some(time) => time,
            None => self.read(&joined(&cells[..first_fields]), true, line)?,
        });
        self.have_dates.resize(cells.len(), false);
        for (index, (time, text)) in cells.iter().enumerate().skip(first_fields) {
            let has_dates = &mut self.have_dates[index];
            let read = time.map_or_else(|| self.dates.read(text), Ok);
            // Among dates, a text is a fault in one of them.
            if read == Err(TimeError::Unreadable) && !*has_dates {
                times.push(cases.text_time(text));
                continue;
            }
            *has_dates |= read.is_ok_and(|read| read.kind != TimeKind::Number);
            times.push(self.take(read, text, true, line)?);
        }
        Ok(())
    }

    /// A format reads as many of the fields as it fits.
    fn fields_of_first_time(&mut self, cells: &[TimeCell]) -> usize {
        let Some(format) = self.format else { return 1 };
        if self.formatted_fields.is_none() {
            let fits = |&len: &usize| format.read(&joined(&cells[..len])).is_ok();
            self.formatted_fields = (1..=cells.len()).rfind(fits);
        }
        self.formatted_fields.unwrap_or(cells.len())
    }

    /// `is_in_list` says that other fields go with this one, which may then be a time of day alone.
    #[inline]
    pub fn read(
        &mut self,
        text: &[u8],
        is_in_list: bool,
        line: u64,
    ) -> Result<ReadTime, RecordError> {
        let read = self.parse(text);
        self.take(read, text, is_in_list, line)
    }

    /// Reads a time without taking it as evidence of anything.
    #[inline(always)]
    pub fn parse(&mut self, text: &[u8]) -> Result<ReadTime, TimeError> {
        match self.format {
            Some(format) => format.read(text),
            None => self.dates.read(text),
        }
    }

    #[inline(always)]
    fn take(
        &mut self,
        read: Result<ReadTime, TimeError>,
        text: &[u8],
        is_in_list: bool,
        line: u64,
    ) -> Result<ReadTime, RecordError> {
        let read = read.map_err(|error| self.explain(text, error))?;
        if read.kind == TimeKind::TimeOfDay && !is_in_list {
            return Err(TimeFault::NoDate(example(text)).into());
        }
        if let Some(fits) = read.fits {
            self.date_order.take(text, fits, line)?;
        }
        Ok(read)
    }

    #[cold]
    fn explain(&mut self, text: &[u8], error: TimeError) -> TimeFault {
        match error {
            _ if time::is_missing(text) => TimeFault::Missing,
            TimeError::NoSuchDay => TimeFault::NoSuchDay(quoted(text)),
            TimeError::Unreadable if self.format.is_some() => TimeFault::NotInFormat(quoted(text)),
            TimeError::Unreadable => {
                let times = self.unreadable.get_or_insert_with(|| UnreadableTimes::new(text));
                times.narrow(text);
                times.fault(text)
            }
        }
    }

    /// Keeps only the formats that fit another time of the log too.
    pub fn narrow_formats(&mut self, text: &[u8]) {
        if let Some(times) = self.unreadable.as_mut().filter(|_| !time::is_missing(text)) {
            times.narrow(text);
        }
    }

    /// The error for a log with no time that can be read, with the formats that fit them all.
    pub fn refusal(&self) -> Option<TimeFault> {
        self.unreadable.as_ref().map(|times| times.fault(&times.first))
    }

    /// Whether a later date may yet show if the day or the month comes first.
    pub fn is_order_open(&self) -> bool {
        self.date_order.is_open()
    }

    /// The order in which to read the dates of `cases`, or else a line and why there is none.
    pub fn order(
        &mut self,
        cases: &mut Cases,
        out: &mut RecordWriter,
    ) -> Result<DateOrder, (u64, RecordError)> {
        self.date_order.order(cases, out)
    }
}

/// Some ties are usual. Most are a sign that the times are too coarse to order the events.
pub fn note_on_ties(cases: &Cases) -> Option<ResultNote> {
    let Ties { events, tied, do_matter } = cases.ties;
    (do_matter && 2 * tied > events).then_some(ResultNote::Tied { tied, events })
}

impl UnreadableTimes {
    fn new(first: &[u8]) -> Self {
        let parsed = |text: String| TimeFormat::new(&text).ok().map(|format| (text, format));
        let formats = time::formats_for(first).into_iter().filter_map(parsed).collect();
        Self { first: first.to_vec(), formats }
    }

    fn narrow(&mut self, text: &[u8]) {
        self.formats.retain(|(_, format)| format.read(text).is_ok());
    }

    fn fault(&self, text: &[u8]) -> TimeFault {
        let formats = self.formats.iter().map(|(format, _)| format.clone()).collect();
        TimeFault::Unreadable(TimeExample { text: quoted(text), formats })
    }
}

fn joined(cells: &[TimeCell]) -> Vec<u8> {
    bstr::join(" ", cells.iter().map(|(_, text)| text))
}
