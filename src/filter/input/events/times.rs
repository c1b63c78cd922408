//! Reads the times of one log, and works out whether its dates have the day or the month first.
//!
//! Any date of the file may settle that, so each keeps both readings until its case is put in order.

use super::cases::Cases;
use crate::filter::input::records::RecordWriter;
use crate::filter::message::{OptionName, Wording, quoted, wording};
use crate::filter::time::{self, DateOrder, ReadTime, TimeError, TimeFormat, TimeKind};

/// Times without a year that go back by this much have most likely passed New Year.
const MONTHS: i64 = 58 * 86_400;

pub struct TimeReader<'a> {
    format: Option<&'a TimeFormat>,
    /// Whether the first date that fits only one order decides, and later ones must follow it.
    is_decided_early: bool,
    /// The first date whose order is open.
    example: Option<Vec<u8>>,
    /// By order, the first date that does not fit it, and its line.
    misfits: [Option<(Vec<u8>, u64)>; 2],
    has_noted_order: bool,
}

/// Why an event cannot be read.
pub struct EventFault {
    pub cause: Wording,
    /// Whether its time is to blame, and others that are spelled like it would fail too.
    pub is_of_spelling: bool,
}

impl<'a> TimeReader<'a> {
    pub fn new(format: Option<&'a TimeFormat>, is_decided_early: bool) -> Self {
        Self {
            format,
            is_decided_early,
            example: None,
            misfits: [None, None],
            has_noted_order: false,
        }
    }

    pub fn has_format(&self) -> bool {
        self.format.is_some()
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
        let read = read.map_err(|error| self.explain(text, error))?;
        if read.kind == TimeKind::TimeOfDay && !is_in_list {
            let (list, format) =
                (OptionName::TimeField.set_to("date,time"), OptionName::TimeFormat);
            let cause = wording![
                "the time ",
                quoted(text),
                " has no date; name that too, as in ",
                list,
                ", or give ",
                format
            ];
            return Err(EventFault { cause, is_of_spelling: true });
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
    fn explain(&self, text: &[u8], error: TimeError) -> EventFault {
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
            TimeError::Unreadable => wording![
                time,
                " is not a number or a date that can be read in one way; give ",
                formats(text)
            ],
        };
        EventFault { cause, is_of_spelling: error == TimeError::Unreadable }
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
    ) -> Result<DateOrder, (u64, Wording)> {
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
fn formats(text: &[u8]) -> Wording {
    let mut formats =
        time::formats_for(text).into_iter().map(|format| OptionName::TimeFormat.set_to(format));
    let first = formats.next().map_or(wording![OptionName::TimeFormat], |format| wording![format]);
    formats.fold(first, |all, format| wording![all, " or ", format])
}
