//! Times of a log that cannot be read, or that would put its events in the wrong order.

use crate::filter::message::OptionName::{TimeField, TimeFormat};
use crate::filter::message::sentence::{Quoted, Sentence, sentence};

/// A time as it is written, with each format that reads it.
#[derive(Clone, Debug)]
pub struct TimeExample {
    pub text: Quoted,
    pub formats: Vec<String>,
}

impl TimeExample {
    pub(super) fn any_format(&self) -> Sentence {
        if self.formats.is_empty() {
            return sentence!("{TimeFormat}", TimeFormat);
        }
        Sentence::any_of(self.formats.iter().map(|format| TimeFormat.set_to(format)))
    }
}

/// A fault in one time makes its whole case bad.
#[derive(Clone, Debug)]
pub enum TimeFault {
    Missing,
    Unreadable(TimeExample),
    NotInFormat(Quoted),
    NoSuchDay(Quoted),
    NoDate(TimeExample),
    PastNewYear,
    DatesAndNumbers,
    OrderUnlikeEarlier { date: Quoted, earlier: Quoted },
    BothOrders { day_first: TimeExample, month_first: TimeExample },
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
            Self::NoSuchDay(time) => sentence!("the day of the time {time} does not exist", time),
            Self::NoDate(time) => sentence!(
                "the time {time} has no date; name that too in {TimeField}, or give {format}",
                time = time.text,
                TimeField,
                format = time.any_format(),
            ),
            Self::PastNewYear => sentence!(
                "times without a year jump back by months, and may have passed New Year; {none} \
                 keeps the file's order",
                none = TimeField.set_to("none"),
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
