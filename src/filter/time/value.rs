//! A time that has been read.

use jiff::civil::Date;

pub(super) const DECIMALS: u32 = 18;
pub(super) const ONE: u64 = 10u64.pow(DECIMALS);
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
        const BILLION: i128 = 1_000_000_000;
        let whole = since_1970.div_euclid(BILLION);
        let rest = since_1970.rem_euclid(BILLION);
        Self::new(TimeKind::Date, Time { whole: whole as i64, fraction: (rest * BILLION) as u64 })
    }
}

impl Time {
    pub fn days_later(self, days: i16) -> Self {
        Self { whole: self.whole + DAY * i64::from(days), ..self }
    }

    pub(super) fn negated(self) -> Self {
        match self.fraction {
            0 => Self { whole: -self.whole, fraction: 0 },
            fraction => Self { whole: -self.whole - 1, fraction: ONE - fraction },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeError {
    /// It is spelled in no way that is known, or not as the format says.
    Unreadable,
    /// The name of a part, and its value.
    OutOfRange(&'static str, u64),
}

#[inline(always)]
pub(super) fn in_range(
    part: &'static str,
    value: u64,
    range: std::ops::RangeInclusive<u64>,
) -> Result<u64, TimeError> {
    if range.contains(&value) { Ok(value) } else { Err(TimeError::OutOfRange(part, value)) }
}

#[inline(always)]
pub(super) fn date(year: u64, month: u64, day: u64) -> Result<Date, TimeError> {
    let month = in_range("month", month, 1..=12)?;
    let day = in_range("day", day, 1..=31)?;
    Date::new(year as i16, month as i8, day as i8).map_err(|_| TimeError::OutOfRange("day", day))
}

/// The seconds from 1970 to the start of a day.
#[inline(always)]
pub(super) fn midnight(date: Date) -> i64 {
    date.duration_since(jiff::civil::date(1970, 1, 1)).as_secs()
}
