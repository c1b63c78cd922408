//! Times of a log that cannot be read, or that may put its events in the wrong order.

use super::Notice;
use crate::filter::message::OptionName::{TimeField, TimeFormat};
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Severity};
use crate::filter::text::flag_list;
use crate::filter::time::DateOrder;

/// A time as it is written, with each format that reads it.
#[derive(Clone, Debug)]
pub struct TimeExample {
    pub text: Quoted,
    pub formats: Vec<String>,
}

impl TimeExample {
    fn any_format(&self) -> Sentence {
        if self.formats.is_empty() {
            return sentence!("{TimeFormat}", TimeFormat);
        }
        Sentence::any_of(self.formats.iter().map(|format| TimeFormat.set_to(format)))
    }
}

/// It makes a case bad.
#[derive(Clone, Debug)]
pub enum TimeFault {
    Missing,
    Unreadable(TimeExample),
    NotInFormat(Quoted),
    OutOfRange {
        time: Quoted,
        part: &'static str,
        value: u64,
    },
    NoDate(TimeExample),
    /// `fields` are one with dates, and then those that were given for the time.
    DateInOtherField {
        time: Quoted,
        fields: Vec<String>,
    },
    DatesAndNumbers,
    OrderUnlikeEarlier {
        date: Quoted,
        earlier: Quoted,
    },
    BothOrders {
        day_first: TimeExample,
        month_first: TimeExample,
    },
    OpenOrder(TimeExample),
}

impl TimeFault {
    pub(super) fn sentence(&self) -> Sentence {
        match self {
            Self::Missing => sentence!("the time is missing"),
            Self::Unreadable(time) => sentence!(
                "the time {time} is not a number or a date that can be read in one way; give \
                 {format}",
                time = time.text,
                format = time.any_format(),
            ),
            Self::NotInFormat(time) => {
                sentence!("the time {time} does not fit {TimeFormat}", time, TimeFormat)
            }
            Self::OutOfRange { time, part, value } => sentence!(
                "the time {time} does not exist: the {part} cannot be {value}",
                time,
                part,
                value,
            ),
            Self::NoDate(time) => sentence!(
                "the time {time} has no date; name that too in {TimeField}, or give {format}",
                time = time.text,
                TimeField,
                format = time.any_format(),
            ),
            Self::DateInOtherField { time, fields } => sentence!(
                "the time {time} has no date; {fields} names that too",
                time,
                fields = TimeField.set_to(flag_list::join(fields)),
            ),
            Self::DatesAndNumbers => {
                sentence!("the case has both dates and numbers as times, which do not compare")
            }
            Self::OrderUnlikeEarlier { date, earlier } => sentence!(
                "the date {date} has its day and month the other way round than {earlier}",
                date,
                earlier,
            ),
            Self::BothOrders { day_first, month_first } => sentence!(
                "no case gets a row, as {day_first} has the day first and {month_first} the \
                 month; give {one} or {other}",
                day_first = day_first.text,
                month_first = month_first.text,
                one = day_first.any_format(),
                other = month_first.any_format(),
            ),
            Self::OpenOrder(date) => sentence!(
                "dates such as {date} could have the day or the month first, and the order of \
                 events depends on it; give {format}",
                date = date.text,
                format = date.any_format(),
            ),
        }
    }
}

pub enum TimeNote {
    OrderChosen {
        order: DateOrder,
        proof: TimeExample,
    },
    Rounded(Quoted),
    DatesAsNumbers {
        example: TimeExample,
        lacks_zeros: bool,
    },
    TextAmongTimes {
        field: String,
    },
    /// `events` are those that follow another of their case.
    Tied {
        tied: u64,
        events: u64,
        is_file_in_order: bool,
    },
    PastNewYear,
    BackwardsInXes {
        key: &'static str,
    },
}

impl Notice for TimeNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        match self {
            Self::Tied { .. } => MessageKind::Caveat,
            _ => MessageKind::Guess,
        }
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::OrderChosen { order, proof } => sentence!(
                "dates are read with the {part} first, as only that fits {proof}; {format} says so",
                part = if *order == DateOrder::DayFirst { "day" } else { "month" },
                proof = proof.text,
                format = proof.any_format(),
            ),
            Self::Rounded(time) => sentence!(
                "times such as {time} look rounded by a spreadsheet, so events may tie; export \
                 them in full",
                time,
            ),
            Self::DatesAsNumbers { example, lacks_zeros } => sentence!(
                "times such as {time} are ordered as numbers; if they are dates, {restore}give \
                 {format}",
                time = example.text,
                restore = lacks_zeros.then_some("restore their leading zeros and "),
                format = example.any_format(),
            ),
            Self::TextAmongTimes { field } => sentence!(
                "some values of {field} are no times, and are compared as text; {TimeFormat} says \
                 how to read them",
                field,
                TimeFormat,
            ),
            Self::Tied { tied, events, is_file_in_order } => sentence!(
                "{tied} of {events} events have the time of the event before them, so the file's \
                 order decided; {advice}",
                tied,
                events,
                advice = match is_file_in_order {
                    true => sentence!(
                        "if that is their real order, {none} says so",
                        none = TimeField.set_to("none")
                    ),
                    false => sentence!("check that it is their real order"),
                },
            ),
            Self::PastNewYear => sentence!(
                "times without a year jump back by months, so January may be put before the \
                 December that it follows; {none} keeps the file's order",
                none = TimeField.set_to("none"),
            ),
            Self::BackwardsInXes { key } => sentence!(
                "events keep the document's order, though their times go backwards; {time} orders \
                 them by time",
                time = TimeField.set_to(key),
            ),
        }
    }
}
