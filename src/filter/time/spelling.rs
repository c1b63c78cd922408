//! Times that are read without a format. A date such as 1/2/2024 keeps both of its readings.

use bstr::ByteSlice;

use super::cursor::{Cursor, MONTHS, WEEKDAYS};
use super::format::TimeFormat;
use super::value::{DAY, ReadTime, Time, TimeError, TimeKind, date, midnight};
use crate::filter::text;

/// pandas has a mark of its own for a missing time.
pub fn is_missing(text: &[u8]) -> bool {
    text::is_missing(text) || text.eq_ignore_ascii_case(b"nat")
}

#[inline]
pub fn read(text: &[u8]) -> Result<ReadTime, TimeError> {
    let mut rest = Cursor(text);
    let (first, len) = rest.digits(8);
    let read = match (len, rest.0) {
        (1 | 2 | 4, &[mark @ (b'-' | b'/' | b'.'), b'0'..=b'9', ..]) => {
            numeric_date(first, len, mark, rest)
        }
        (8, [b'T' | b't' | b' ', ..]) => date(first / 10_000, first / 100 % 100, first % 100)
            .and_then(|day| on_day(midnight(day), rest, true)),
        (1 | 2, [b':', ..]) => {
            let mut rest = Cursor(text);
            let time = rest.clock(false).and_then(|time| in_zone(time, rest));
            time.map(|time| ReadTime::new(TimeKind::TimeOfDay, time))
        }
        _ => Err(TimeError::Unreadable),
    };
    match read {
        Err(TimeError::Unreadable) => match number(text) {
            Some(time) => Ok(ReadTime::new(TimeKind::Number, time)),
            None => with_month_name(Cursor(text))
                .or_else(|error| in_brackets(text).unwrap_or(Err(error))),
        },
        read => read,
    }
}

/// Web servers put a date in brackets.
fn in_brackets(text: &[u8]) -> Option<Result<ReadTime, TimeError>> {
    let inner =
        text.strip_prefix(b"[")?.strip_suffix(b"]").filter(|inner| !inner.starts_with(b"["))?;
    Some(read(inner)).filter(|read| read.is_err() || read.is_ok_and(|it| it.kind == TimeKind::Date))
}

/// `rest` follows the date's `first` number, which has `len` digits.
#[inline(always)]
fn numeric_date(first: u64, len: u32, mark: u8, mut rest: Cursor) -> Result<ReadTime, TimeError> {
    rest.take(&[mark]);
    let second = rest.number(2)?;
    rest.take(&[mark]).ok_or(TimeError::Unreadable)?;
    if len == 4 {
        let day = date(first, second, rest.number(2)?)?;
        return on_day(midnight(day), rest, false);
    }
    let (year, 4) = rest.digits(4) else { return Err(TimeError::Unreadable) };
    let start = |month, day| date(year, month, day).map(midnight);
    let (start, fits, shift) = match (start(second, first), start(first, second)) {
        (Ok(start), Ok(other)) => (start, [true, true], (other - start) / DAY),
        (Ok(start), _) => (start, [true, false], 0),
        (_, Ok(start)) => (start, [false, true], 0),
        (Err(error), _) if second <= 12 => return Err(error),
        (_, Err(error)) => return Err(error),
    };
    Ok(ReadTime {
        fits: Some(fits),
        month_first_shift: shift as i16,
        ..on_day(start, rest, false)?
    })
}

/// `rest` follows a date whose day starts at `midnight`.
#[inline(always)]
fn on_day(midnight: i64, mut rest: Cursor, is_compact: bool) -> Result<ReadTime, TimeError> {
    let mut time = Time::default();
    if rest.take(b"Tt ,_").is_some() {
        rest.skip_spaces();
        if rest.0.first().is_some_and(u8::is_ascii_digit) {
            time = rest.clock(is_compact)?;
        }
    }
    time.whole += midnight;
    Ok(ReadTime::new(TimeKind::Date, in_zone(time, rest)?))
}

/// `rest` must be a zone, or nothing.
#[inline(always)]
fn in_zone(time: Time, mut rest: Cursor) -> Result<Time, TimeError> {
    let whole = time.whole - rest.zone()?;
    if rest.0.is_empty() { Ok(Time { whole, ..time }) } else { Err(TimeError::Unreadable) }
}

/// With the month in words and four digits for the year, the parts can stand in any order.
fn with_month_name(mut rest: Cursor) -> Result<ReadTime, TimeError> {
    let mut year = None;
    let mut month = None;
    let mut day = None;
    let mut time = None;
    let mut offset = 0;
    while let Some(&next) = rest.0.first() {
        let mut after = rest;
        let is_repeat = match after.digits(4) {
            (_, 1 | 2) if after.0.starts_with(b":") => {
                let clock = rest.clock(false)?;
                offset = rest.zone()?;
                time.replace(clock).is_some()
            }
            (value, len @ (1 | 2 | 4)) => {
                rest = after;
                _ = ["st", "nd", "rd", "th"].iter().any(|suffix| rest.take_text(suffix));
                if len == 4 { &mut year } else { &mut day }.replace(value).is_some()
            }
            // Git puts the offset after the year.
            _ if b"+-".contains(&next)
                && offset == 0
                && time.is_some()
                && year.and(month).and(day).is_some()
                && rest.0.len() > 1 =>
            {
                offset = rest.zone()?;
                !rest.0.is_empty()
            }
            _ if b" ,-/.:".contains(&next) => rest.take(&[next]).is_none(),
            _ if take_month(&mut rest, &mut month) => false,
            _ => {
                rest.take_name(&WEEKDAYS).is_none()
                    && !["at", "of", "T"].iter().any(|word| rest.take_text(word))
            }
        };
        if is_repeat {
            return Err(TimeError::Unreadable);
        }
    }
    let (Some(year), Some(month), Some(day)) = (year, month, day) else {
        return Err(TimeError::Unreadable);
    };
    let time = time.unwrap_or_default();
    let whole = midnight(date(year, month, day)?) + time.whole - offset;
    Ok(ReadTime::new(TimeKind::Date, Time { whole, ..time }))
}

/// Reads the month's name, if it is next and none has been read.
fn take_month(rest: &mut Cursor, month: &mut Option<u64>) -> bool {
    month.is_none() && {
        *month = rest.take_name(&MONTHS);
        month.is_some()
    }
}

/// Read digit by digit, since a float would round a count of nanoseconds.
fn number(text: &[u8]) -> Option<Time> {
    let mut rest = Cursor(text);
    let is_negative = rest.take(b"+-") == Some(b'-');
    let (whole, _) = rest.digits(19);
    let fraction = rest.fraction(b".");
    if rest.take(b"eE").is_some() {
        let value: f64 = text.to_str().ok()?.parse().ok()?;
        return number(value.to_string().as_bytes());
    }
    let time = Time { whole: i64::try_from(whole).ok().filter(|_| rest.0.is_empty())?, fraction };
    text.iter().any(u8::is_ascii_digit).then(|| if is_negative { time.negated() } else { time })
}

/// The formats that a date could have, for a message to offer.
pub fn formats_for(text: &[u8]) -> Vec<String> {
    const DATES: [&str; 9] = [
        "%d/%m/%Y", "%m/%d/%Y", "%d/%m/%y", "%m/%d/%y", "%y/%m/%d", "%Y/%m/%d", "%d/%b/%y",
        "%b/%d/%y", "%b/%d",
    ];
    const CLOCKS: [&str; 7] =
        ["", "%H:%M", "%H:%M:%S", "%H:%M:%S.%f", "%I:%M %p", "%I:%M:%S %p", "%H.%M.%S"];
    // Hundreds of formats are tried, and most texts do not even start like one.
    let start = text.trim_ascii_start();
    if !start.first().is_some_and(u8::is_ascii_digit) && Cursor(start).take_name(&MONTHS).is_none()
    {
        return Vec::new();
    }
    let fits =
        |format: &String| TimeFormat::new(format).is_ok_and(|format| format.read(text).is_ok());
    let Some(&mark) = text.iter().find(|byte| b"-/. ".contains(byte)) else { return Vec::new() };
    let complete = |date: &str| {
        let date = date.replace('/', &char::from(mark).to_string());
        let with_clock =
            |gap| CLOCKS.map(|clock| format!("{date}{gap}{clock}").trim_end().to_owned());
        let formats = [" ", "T", ", "].into_iter().flat_map(with_clock);
        formats.flat_map(|format| ["", "%z", " %z"].map(|zone| format.clone() + zone)).find(fits)
    };
    DATES.into_iter().filter_map(complete).collect()
}
