//! Reads the times of one log, and works out whether its dates have the day or the month first.
//!
//! Any date of the file may settle that, so each keeps both readings until its case is put in order.

use std::borrow::Cow;

use super::cases::{Cases, Ties};
use super::numbers::NumberCheck;
use crate::filter::input::guess::TimeNames;
use crate::filter::input::records::RecordWriter;
use crate::filter::message::{MessageKind, OptionName, Sentence, quoted, wording};
use crate::filter::text::flag_list;
use crate::filter::time::{self, DateOrder, ReadTime, TimeError, TimeFormat, TimeKind};

/// Times without a year that go back by this much have most likely passed New Year.
const MONTHS: i64 = 58 * 86_400;

type SpelledFormats = Vec<(String, TimeFormat)>;

pub struct TimeReader<'a> {
    format: Option<&'a TimeFormat>,
    /// Whether the first date that fits only one order decides, and later ones must follow it.
    is_decided_early: bool,
    /// The first date whose order is open.
    example: Option<Vec<u8>>,
    /// By order, the first date that does not fit it, and its line.
    misfits: [Option<(Vec<u8>, u64)>; 2],
    has_noted_order: bool,
    names: TimeNames,
    /// The first time that could be read in no way, and the formats that fit it and all such since.
    unreadable: Option<(Vec<u8>, SpelledFormats)>,
    /// How many fields make the text that `format` reads, once some have fitted it.
    formatted_fields: Option<usize>,
    /// By field, whether it has held a date or a time of day, and whether a text.
    kinds: Vec<(bool, bool)>,
    numbers: NumberCheck,
}

/// Why an event cannot be read.
pub struct EventFault {
    pub cause: Sentence,
    /// Whether its time is to blame, and others that are spelled like it would fail too.
    pub is_of_spelling: bool,
}

impl<'a> TimeReader<'a> {
    pub fn new(format: Option<&'a TimeFormat>, is_decided_early: bool, names: TimeNames) -> Self {
        Self {
            format,
            is_decided_early,
            example: None,
            misfits: [None, None],
            has_noted_order: false,
            names,
            unreadable: None,
            formatted_fields: None,
            kinds: Vec::new(),
            numbers: NumberCheck::new(),
        }
    }

    /// Appends the times of an event that has several fields for them. Each is given as a time if its
    /// type is one, and as text. After the first, a field may be a text that is no time.
    pub fn read_several(
        &mut self,
        cells: &[(Option<ReadTime>, Cow<[u8]>)],
        line: u64,
        cases: &mut Cases,
        times: &mut Vec<ReadTime>,
        out: &mut RecordWriter,
    ) -> Result<(), EventFault> {
        let joined = |len: usize| bstr::join(" ", cells[..len].iter().map(|cell| &cell.1));
        let first_fields = match (self.format, self.formatted_fields) {
            (None, _) => 1,
            (_, Some(len)) => len,
            (Some(format), None) => {
                self.formatted_fields =
                    (1..=cells.len()).rfind(|&len| format.read(&joined(len)).is_ok());
                self.formatted_fields.unwrap_or(cells.len())
            }
        };
        times.push(cells[0].0.map_or_else(|| self.read(&joined(first_fields), true, line), Ok)?);
        self.kinds.resize(cells.len(), (false, false));
        for (index, (time, text)) in cells.iter().enumerate().skip(first_fields) {
            let (has_dates, has_texts) = &mut self.kinds[index];
            let read = time.ok_or(()).or_else(|()| time::read(text));
            // Among dates, a text is a fault in one of them.
            if read == Err(TimeError::Unreadable) && !*has_dates {
                *has_texts = true;
                times.push(cases.text_time(text));
                continue;
            }
            *has_dates |= read.is_ok_and(|read| read.kind != TimeKind::Number);
            if *has_dates && std::mem::take(has_texts) {
                out.note(wording![
                    "some values of ",
                    self.names.times[index].clone(),
                    " are no times, and are compared as text; ",
                    OptionName::TimeFormat,
                    " says how to read them"
                ]);
            }
            times.push(self.take(read, text, true, line)?);
        }
        Ok(())
    }

    /// `is_in_list` says that other fields go with this one, so that it may be a time of day.
    #[inline]
    pub fn read(
        &mut self,
        text: &[u8],
        is_in_list: bool,
        line: u64,
    ) -> Result<ReadTime, EventFault> {
        let read = self.format.map_or_else(|| time::read(text), |format| format.read(text));
        if read.is_ok_and(|read| read.kind == TimeKind::Number) {
            self.numbers.take(text);
        }
        self.take(read, text, is_in_list, line)
    }

    #[inline(always)]
    fn take(
        &mut self,
        read: Result<ReadTime, TimeError>,
        text: &[u8],
        is_in_list: bool,
        line: u64,
    ) -> Result<ReadTime, EventFault> {
        let read = read.map_err(|error| self.explain(text, error))?;
        if read.kind == TimeKind::TimeOfDay && !is_in_list {
            let remedy = match &self.names.date {
                Some(date) => wording![
                    OptionName::TimeField
                        .set_to(flag_list::join([date].into_iter().chain(&self.names.times))),
                    " names that too"
                ],
                None => wording![
                    "name that too in ",
                    OptionName::TimeField,
                    ", or give ",
                    formats(text)
                ],
            };
            return Err(EventFault {
                cause: wording!["the time ", quoted(text), " has no date; ", remedy],
                is_of_spelling: true,
            });
        }
        let Some(fits) = read.fits else { return Ok(read) };
        self.example.get_or_insert_with(|| text.to_vec());
        match fits.iter().position(|fits| !fits) {
            Some(order) if self.misfits[order].is_none() => match &self.misfits[1 - order] {
                Some((earlier, _)) if self.is_decided_early => {
                    let cause = wording![
                        "the date ",
                        quoted(text),
                        " has its day and month the other way round than ",
                        quoted(earlier)
                    ];
                    return Err(EventFault { cause, is_of_spelling: false });
                }
                _ => self.misfits[order] = Some((text.to_vec(), line)),
            },
            _ => {}
        }
        Ok(read)
    }

    #[cold]
    fn explain(&mut self, text: &[u8], error: TimeError) -> EventFault {
        let (time, format) = (wording!["the time ", quoted(text)], OptionName::TimeFormat);
        let cause = match error {
            _ if time::is_missing(text) => {
                return EventFault { cause: "the time is missing".into(), is_of_spelling: false };
            }
            TimeError::OutOfRange(part, value) => {
                wording![time, " does not exist: the ", part, " cannot be ", value]
            }
            TimeError::Unreadable if self.format.is_some() => {
                wording![time, " does not fit ", format]
            }
            TimeError::Unreadable => {
                let fitting = || {
                    time::formats_for(text)
                        .into_iter()
                        .filter_map(|format| Some((format.clone(), TimeFormat::new(&format).ok()?)))
                        .collect()
                };
                self.unreadable.get_or_insert_with(|| (text.to_vec(), fitting()));
                self.narrow_formats(text);
                self.no_time(text)
            }
        };
        EventFault { cause, is_of_spelling: error == TimeError::Unreadable }
    }

    /// Keeps only the formats that fit another time of the log too.
    pub fn narrow_formats(&mut self, text: &[u8]) {
        if let Some((_, formats)) = self.unreadable.as_mut().filter(|_| !time::is_missing(text)) {
            formats.retain(|(_, format)| format.read(text).is_ok());
        }
    }

    fn no_time(&self, text: &[u8]) -> Sentence {
        let fitting =
            self.unreadable.iter().flat_map(|(_, formats)| formats).map(|format| format.0.clone());
        wording![
            "the time ",
            quoted(text),
            " is not a number or a date that can be read in one way; give ",
            any_format(fitting.collect())
        ]
    }

    /// The error for a log with no time that can be read, with the formats that fit them all.
    pub fn refusal(&self) -> Option<Sentence> {
        self.unreadable.as_ref().map(|(text, _)| self.no_time(text))
    }

    /// Whether some date could be read in both orders, and none has ruled one out.
    pub fn is_order_open(&self) -> bool {
        self.example.is_some() && self.misfits == [None, None]
    }

    /// The order in which to read the dates of `cases`, or else a line and why there is none.
    pub fn order(
        &mut self,
        cases: &mut Cases,
        out: &mut RecordWriter,
    ) -> Result<DateOrder, (u64, Sentence)> {
        let Some(example) = &self.example else { return Ok(DateOrder::DayFirst) };
        let (order, name, proof) = match &self.misfits {
            [None, Some((proof, _))] => (DateOrder::DayFirst, "day", proof),
            [Some((proof, _)), None] => (DateOrder::MonthFirst, "month", proof),
            [Some((month_first, one)), Some((day_first, other))] => {
                let cause = wording![
                    quoted(day_first),
                    " has the day first and ",
                    quoted(month_first),
                    " the month"
                ];
                let remedy = wording![formats(day_first), " or ", formats(month_first)];
                return Err((
                    *one.max(other),
                    wording!["no case gets a row, as ", cause, "; give ", remedy],
                ));
            }
            [None, None] => {
                let cause = " could have the day or the month first, and the order of events depends on it; give ";
                let line = cases.first_that_depends_on_date_order();
                return line.map_or(Ok(DateOrder::DayFirst), |line| {
                    Err((
                        line,
                        wording!["dates such as ", quoted(example), cause, formats(example)],
                    ))
                });
            }
        };
        if !std::mem::replace(&mut self.has_noted_order, true) {
            out.note(wording![
                "dates are read with the ",
                name,
                " first, as only that fits ",
                quoted(proof),
                "; ",
                formats(proof),
                " says so"
            ]);
        }
        Ok(order)
    }

    /// Gives the notes that need the whole log.
    pub fn finish(&self, cases: &Cases, out: &mut RecordWriter) {
        if let Some(example) = self.example.as_ref().filter(|_| self.is_order_open()) {
            let cause =
                " could have the day or the month first, but both give every case the same order; ";
            out.note(wording![
                "dates such as ",
                quoted(example),
                cause,
                formats(example),
                " says which"
            ]);
        }
        let Ties { events, tied, do_matter } = cases.ties;
        if let Some(note) = self.numbers.note() {
            out.note(note);
        } else if do_matter && 4 * tied > events {
            let fields = OptionName::TimeField
                .set_to(flag_list::join(self.names.times.iter().chain(&self.names.events)));
            let cause =
                " events have the time of the event before them, so the file's order decided; ";
            out.note(wording![
                MessageKind::Caveat,
                tied,
                " of ",
                events,
                cause,
                fields,
                " gives one order however the rows are sorted"
            ]);
        }
        if self.format.is_some_and(TimeFormat::lacks_year) && cases.longest_step_back > MONTHS {
            let cause = "times without a year jump back by months, so January may be put before the December that it follows; ";
            out.note(wording![
                cause,
                OptionName::TimeField.set_to("none"),
                " keeps the file's order"
            ]);
        }
    }
}

/// A format to paste for each way to read `text`.
fn formats(text: &[u8]) -> Sentence {
    any_format(time::formats_for(text))
}

fn any_format(formats: Vec<String>) -> Sentence {
    match formats.is_empty() {
        true => wording![OptionName::TimeFormat],
        false => Sentence::any_of(
            formats.into_iter().map(|format| OptionName::TimeFormat.set_to(format)),
        ),
    }
}
