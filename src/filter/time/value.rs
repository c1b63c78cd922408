//! A time that has been read.

use bstr::ByteSlice;
use jiff::civil::{self, Date};
use jiff::fmt::strtime::BrokenDownTime;

const DECIMALS: usize = 18;
const ONE: u64 = 10u64.pow(DECIMALS as u32);
const BILLION: u64 = 1_000_000_000;
pub(super) const DAY: i64 = 86_400;

/// A number, an instant in seconds since 1970, or a time of day in seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time {
    /// Rounded down.
    pub whole: i64,
    /// In units of 10⁻¹⁸. In a leap second it is one or more.
    pub fraction: u64,
}

/// Times of different kinds do not compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeKind {
    Number = 1,
    Date,
    TimeOfDay,
}

/// How a date that ends with its year is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReadTime {
    pub kind: TimeKind,
    /// With the day first, if the order is open and that fits.
    pub time: Time,
    /// For a date such as 1/2/2024, whether it fits each `DateOrder`.
    pub fits: Option<[bool; 2]>,
    /// How many days later it is with the month first, if both fit.
    pub month_first_shift: i16,
}

impl ReadTime {
    #[inline(always)]
    pub fn new(kind: TimeKind, time: Time) -> Self {
        Self { kind, time, fits: None, month_first_shift: 0 }
    }

    pub fn in_order(&self, order: DateOrder) -> Time {
        match order {
            DateOrder::DayFirst => self.time,
            DateOrder::MonthFirst => self.time.days_later(self.month_first_shift),
        }
    }

    pub fn from_nanoseconds(since_1970: i128) -> Self {
        let whole = since_1970.div_euclid(BILLION.into()) as i64;
        let fraction = since_1970.rem_euclid(BILLION.into()) as u64 * BILLION;
        Self::new(TimeKind::Date, Time { whole, fraction })
    }
}

impl Time {
    pub fn days_later(self, days: i16) -> Self {
        Self { whole: self.whole + DAY * i64::from(days), ..self }
    }

    /// `text` is what `clock` was read from. jiff reads a leap second as the 59th, which it must follow.
    #[inline]
    pub(super) fn of_day(clock: civil::Time, text: &[u8]) -> Self {
        let is_leap = clock.second() == 59 && text.contains_str(":60");
        let fraction = clock.subsec_nanosecond() as u64 * BILLION + u64::from(is_leap) * ONE;
        let minutes = 60 * i64::from(clock.hour()) + i64::from(clock.minute());
        Self { whole: 60 * minutes + i64::from(clock.second()), fraction }
    }

    /// The two parts are read apart, since a float would round a count of nanoseconds.
    pub(super) fn of_number(text: &[u8]) -> Option<Self> {
        let text = text.to_str().ok()?;
        if let Ok(whole) = text.parse() {
            return Some(Self { whole, fraction: 0 });
        }
        let value: f64 = text.parse().ok().filter(|value: &f64| value.is_finite())?;
        if text.contains(['e', 'E']) {
            return Self::of_number(value.to_string().as_bytes());
        }
        let (units, decimals) = text.split_once('.')?;
        let whole: i64 =
            if value.abs() < 1.0 { units.parse().unwrap_or(0) } else { units.parse().ok()? };
        let decimals = &decimals[..decimals.len().min(DECIMALS)];
        let fraction =
            decimals.parse().unwrap_or(0) * 10u64.pow((DECIMALS - decimals.len()) as u32);
        Some(match value < 0.0 && fraction > 0 {
            true => Self { whole: whole.checked_sub(1)?, fraction: ONE - fraction },
            false => Self { whole, fraction },
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeError {
    /// The time is spelled in no way that is known, or not as the format says.
    Unreadable,
    /// Such as 30 February.
    NoSuchDay,
}

/// The seconds from 1970 to the start of a day.
pub(super) fn midnight(date: Date) -> i64 {
    date.duration_since(civil::date(1970, 1, 1)).as_secs()
}

/// jiff takes a year of any length for `%Y`, and so would read `1/3/24` as a date in antiquity.
pub(super) fn has_whole_year(parts: &BrokenDownTime, text: &[u8]) -> bool {
    parts.year().is_none_or(|year| year >= 1000 || text.contains_str(format!("{year:04}")))
}
