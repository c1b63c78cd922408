//! The time of an event. Only spellings that cannot be read two ways are taken without a format.

use bstr::ByteSlice;
use jiff::SignedDuration;
use jiff::civil::{self, Date, DateTime};
use jiff::fmt::strtime::BrokenDownTime;

const DECIMALS: u32 = 18;
const ONE: u64 = 10u64.pow(DECIMALS);
const EPOCH: DateTime = civil::datetime(1970, 1, 1, 0, 0, 0, 0);

/// A number, or an instant in seconds since 1970.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time {
    /// Rounded down.
    pub(super) whole: i64,
    /// In units of `1 / ONE`.
    pub(super) fraction: u64,
}

impl Time {
    pub fn parse(text: &[u8], format: Option<&str>) -> Result<Self, String> {
        let shown = text[..text.len().min(60)].as_bstr();
        match format {
            Some(format) => formatted(text, format)
                .map_err(|cause| format!("the time {shown:?} does not fit --time-format: {cause}")),
            None => date(text).or_else(|| number(text)).ok_or_else(|| {
                format!(
                    "the time {shown:?} is neither a number nor a date that starts with the year; \
                     --time-format says how to read it"
                )
            }),
        }
    }

    fn at(local: DateTime, offset_seconds: i32, fraction: u64) -> Self {
        Self { whole: local.duration_since(EPOCH).as_secs() - i64::from(offset_seconds), fraction }
    }
}

/// A pattern may leave out the year, as system logs do, or the whole date.
fn formatted(text: &[u8], format: &str) -> Result<Time, jiff::Error> {
    const LEAP_YEAR: i16 = 2000;
    let nanoseconds = |count: i32| count as u64 * (ONE / 1_000_000_000);
    let mut parts = BrokenDownTime::parse(format, text)?;
    if let Some(instant) = parts.timestamp() {
        let since = instant.as_duration();
        let whole = since.as_secs() - i64::from(since.subsec_nanos() < 0);
        let rest = since - SignedDuration::from_secs(whole);
        return Ok(Time { whole, fraction: nanoseconds(rest.subsec_nanos()) });
    }
    if parts.year().is_none() && parts.iso_week_year().is_none() {
        parts.set_year(Some(LEAP_YEAR))?;
        parts.set_weekday(None);
    }
    let has_weeks = parts.iso_week().or(parts.sunday_based_week()).or(parts.monday_based_week());
    if parts.day_of_year().is_none() && has_weeks.is_none() {
        parts.set_month(parts.month().or(Some(1)))?;
        parts.set_day(parts.day().or(Some(1)))?;
    }
    let local = parts.to_datetime()?;
    let (fraction, offset) =
        (local.subsec_nanosecond(), parts.offset().map_or(0, |at| at.seconds()));
    let second = local.with().subsec_nanosecond(0).build()?;
    Ok(Time::at(second, offset, nanoseconds(fraction)))
}

/// The unread part of a time's text.
struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    /// Reads the next byte if it is one of `choices`.
    #[inline(always)]
    fn take(&mut self, choices: &[u8]) -> Option<u8> {
        let (&first, rest) = self.0.split_first().filter(|(first, _)| choices.contains(first))?;
        self.0 = rest;
        Some(first)
    }

    /// Reads as many digits as there are, up to `most`, and gives their value and number.
    #[inline(always)]
    fn digits(&mut self, most: u32) -> (u64, u32) {
        let (mut value, mut len) = (0, 0);
        while let [digit @ b'0'..=b'9', rest @ ..] = self.0
            && len < most
        {
            (value, len, self.0) = (10 * value + u64::from(digit - b'0'), len + 1, rest);
        }
        (value, len)
    }

    /// A number of one or two digits.
    #[inline(always)]
    fn small(&mut self) -> Option<i8> {
        let (value, len) = self.digits(2);
        (len > 0).then_some(value as i8)
    }

    /// The decimals after one of `marks`, if there is one.
    #[inline(always)]
    fn fraction(&mut self, marks: &[u8]) -> u64 {
        if self.take(marks).is_none() {
            return 0;
        }
        let (value, len) = self.digits(DECIMALS);
        while self.digits(1).1 > 0 {}
        value * 10u64.pow(DECIMALS - len)
    }

    /// An offset in seconds, such as `+01:00`, `-0530`, `Z` or ` UTC`; none means UTC.
    #[inline(always)]
    fn offset(&mut self) -> Option<i32> {
        self.take(b" ");
        let Some(sign) = self.take(b"+-") else {
            return matches!(self.0, b"" | b"Z" | b"z" | b"UTC" | b"GMT").then_some(0);
        };
        let hours = self.small()?;
        let minutes =
            if self.take(b":").is_some() || !self.0.is_empty() { self.small()? } else { 0 };
        let seconds = 3600 * i32::from(hours) + 60 * i32::from(minutes);
        let is_valid = self.0.is_empty() && hours < 24 && minutes < 60;
        is_valid.then_some(if sign == b'-' { -seconds } else { seconds })
    }
}

#[inline]
fn date(text: &[u8]) -> Option<Time> {
    let mut text = Cursor(text);
    let (year, 4) = text.digits(4) else { return None };
    let mark = text.take(b"-/")?;
    let month = text.small()?;
    text.take(&[mark])?;
    let day = Date::new(year as i16, month, text.small()?).ok()?;
    let (mut time, mut fraction) = (civil::Time::midnight(), 0);
    if text.take(b"Tt ").is_some() {
        let hour = text.small()?;
        text.take(b":")?;
        let minute = text.small()?;
        let second = if text.take(b":").is_some() { text.small()? } else { 0 };
        // A leap second counts as the one before it.
        time = civil::Time::new(hour, minute, second - i8::from(second == 60), 0).ok()?;
        fraction = text.fraction(b".,");
    }
    Some(Time::at(day.to_datetime(time), text.offset()?, fraction))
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
    let whole = i64::try_from(whole).ok().filter(|_| rest.0.is_empty())?;
    text.iter().any(u8::is_ascii_digit).then(|| match (is_negative, fraction) {
        (false, _) => Time { whole, fraction },
        (true, 0) => Time { whole: -whole, fraction },
        (true, _) => Time { whole: -whole - 1, fraction: ONE - fraction },
    })
}
