//! Times in a given format: all that Python's `strptime` takes, and the usual additions of C and Ruby.
//!
//! The format is checked once, so that every field of it counts. jiff's own parser lacks `%Z`, `%c`
//! and `Z` for `%z`, and passes over fields that it cannot combine, so jiff serves only as the
//! calendar.

use bstr::ByteSlice;
use jiff::civil::{Date, ISOWeekDate, Weekday};
use jiff::tz::TimeZone;

use super::cursor::{Cursor, MONTHS, WEEKDAYS, time_of_day};
use super::value::{DAY, ReadTime, Time, TimeError, TimeKind, date, in_range, midnight};

/// Stands in for a missing year, so that 29 February exists.
const LEAP_YEAR: u64 = 2000;

/// What a directive gives. A format may give each only once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Century,
    Year,
    WeekYear,
    Month,
    Week,
    Day,
    DayOfYear,
    Weekday,
    Hour,
    HalfOfDay,
    Minute,
    Second,
    Fraction,
    Offset,
    ZoneName,
    Epoch,
}

const UNITS: usize = Unit::Epoch as usize + 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Item {
    Literal(u8),
    Spaces,
    Directive(u8, Unit),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TimeFormat {
    items: Vec<Item>,
    /// By unit, the directive that gives it.
    directives: [Option<u8>; UNITS],
}

/// What a text has for the directives of a format.
#[derive(Default)]
struct TimeParts<'a> {
    /// By unit.
    values: [Option<u64>; UNITS],
    offset: Option<i64>,
    zone: Option<&'a [u8]>,
    /// Whether the seconds since 1970 have a minus.
    is_negative: bool,
}

/// Why a text is no format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeFormatError {
    NoField,
    LonePercent,
    UnknownDirective(u8),
    RepeatedUnit(Unit),
    LoneWeekday,
    EpochWithOthers,
    WeekYearWithoutWeek,
}

impl TimeFormat {
    pub fn new(text: &str) -> Result<Self, TimeFormatError> {
        let mut format = Self { items: Vec::new(), directives: [None; UNITS] };
        format.append(text)?;
        format.check()?;
        Ok(format)
    }

    fn has(&self, unit: Unit) -> bool {
        self.directives[unit as usize].is_some()
    }

    /// Fails unless the fields together give a time.
    fn check(&self) -> Result<(), TimeFormatError> {
        let has_day = self.has(Unit::Day) || self.has(Unit::DayOfYear);
        let has_iso_week = self.directives[Unit::Week as usize] == Some(b'V');
        let others = [Unit::Year, Unit::Month, Unit::Day, Unit::Hour, Unit::Minute, Unit::Second];
        if self.directives == [None; UNITS] {
            Err(TimeFormatError::NoField)
        } else if self.has(Unit::Weekday) && !has_day && !self.has(Unit::Week) {
            Err(TimeFormatError::LoneWeekday)
        } else if self.has(Unit::Epoch) && others.into_iter().any(|unit| self.has(unit)) {
            Err(TimeFormatError::EpochWithOthers)
        } else if self.has(Unit::WeekYear) && !has_day && !has_iso_week {
            Err(TimeFormatError::WeekYearWithoutWeek)
        } else {
            Ok(())
        }
    }

    fn append(&mut self, text: &str) -> Result<(), TimeFormatError> {
        let mut rest = Cursor(text.as_bytes());
        while let Some(&byte) = rest.0.split_off_first() {
            if byte != b'%' {
                self.items.push(if byte.is_ascii_whitespace() {
                    Item::Spaces
                } else {
                    Item::Literal(byte)
                });
                continue;
            }
            // Padding and widths matter only for printing.
            let flags =
                rest.take_while(|byte| b"-_^#:.EO".contains(&byte) || byte.is_ascii_digit());
            let &directive = rest.0.split_off_first().ok_or(TimeFormatError::LonePercent)?;
            let directive =
                if directive == b'f' && flags.contains(&b'.') { b'.' } else { directive };
            match meaning(directive) {
                _ if directive == b'%' => self.items.push(Item::Literal(b'%')),
                Some(Meaning::ShortFor(expansion)) => self.append(expansion)?,
                Some(Meaning::Gives(unit)) => {
                    if self.directives[unit as usize].replace(directive).is_some() {
                        return Err(TimeFormatError::RepeatedUnit(unit));
                    }
                    self.items.push(Item::Directive(directive, unit));
                }
                None => return Err(TimeFormatError::UnknownDirective(directive)),
            }
        }
        Ok(())
    }

    /// Whether its dates start again each year.
    pub fn lacks_year(&self) -> bool {
        let has_date = self.has(Unit::Month) || self.has(Unit::DayOfYear) || self.has(Unit::Week);
        has_date && !self.has(Unit::Year) && !self.has(Unit::WeekYear)
    }

    /// Where two numbers touch, as in `%H%M`, the first may lack its leading zero. As in Python, each takes
    /// all its digits if the rest still fits.
    pub fn read(&self, text: &[u8]) -> Result<ReadTime, TimeError> {
        self.read_with(text, 0).or_else(|error| {
            let touching = self.items.windows(2).filter(|pair| may_be_short(pair)).count();
            (1..1 << touching)
                .find_map(|short: u32| self.read_with(text, short << (32 - touching)).ok())
                .ok_or(error)
        })
    }

    /// From its top bit down, `short` says which of the numbers that touch the next have just one digit.
    fn read_with(&self, text: &[u8], short: u32) -> Result<ReadTime, TimeError> {
        let time = self.instant(&self.parts_of(text, short)?)?;
        Ok(ReadTime::new(TimeKind::Date, time))
    }

    fn parts_of<'t>(&self, text: &'t [u8], mut short: u32) -> Result<TimeParts<'t>, TimeError> {
        let mut rest = Cursor(text);
        let mut parts = TimeParts::default();
        for (at, &item) in self.items.iter().enumerate() {
            match item {
                Item::Spaces => rest.skip_spaces(),
                Item::Literal(byte) => {
                    let choices = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
                    rest.take(&choices).ok_or(TimeError::Unreadable)?;
                }
                Item::Directive(_, Unit::Offset) => {
                    parts.offset = Some(rest.offset()?.ok_or(TimeError::Unreadable)?);
                }
                Item::Directive(_, Unit::ZoneName) => match rest.0 {
                    [b'+' | b'-', ..] => parts.offset = rest.offset()?,
                    _ => parts.zone = Some(rest.take_while(|byte| self.may_be_in_zone(byte))),
                },
                Item::Directive(directive, unit) => {
                    parts.is_negative |= unit == Unit::Epoch && rest.take(b"+-") == Some(b'-');
                    let mut is_short = false;
                    if short != 0 && may_be_short(&self.items[at..]) {
                        short = short.rotate_left(1);
                        is_short = short & 1 == 1;
                    }
                    parts.values[unit as usize] = Some(if is_short {
                        let digit = rest.0.split_off(..1).ok_or(TimeError::Unreadable)?;
                        value(directive, &mut Cursor(digit))?
                    } else {
                        value(directive, &mut rest)?
                    });
                }
            }
        }
        if rest.0.is_empty() { Ok(parts) } else { Err(TimeError::Unreadable) }
    }

    /// A sign belongs to a name such as `Etc/GMT+1`, unless the format has an offset for it to start.
    fn may_be_in_zone(&self, byte: u8) -> bool {
        byte.is_ascii_alphanumeric()
            || b"/_".contains(&byte)
            || b"+-".contains(&byte) && !self.has(Unit::Offset)
    }

    fn instant(&self, parts: &TimeParts) -> Result<Time, TimeError> {
        let get = |unit: Unit| parts.values[unit as usize];
        let fraction = get(Unit::Fraction).unwrap_or(0);
        if let Some(seconds) = get(Unit::Epoch) {
            let time = Time { whole: seconds as i64, fraction };
            return Ok(if parts.is_negative { time.negated() } else { time });
        }
        let mut hour = get(Unit::Hour).unwrap_or(0);
        if let Some(is_pm) = get(Unit::HalfOfDay).filter(|_| hour <= 12) {
            hour = hour % 12 + 12 * is_pm;
        } else if matches!(self.directives[Unit::Hour as usize], Some(b'I' | b'l')) {
            hour %= 12;
        }
        let [minute, second] = [Unit::Minute, Unit::Second].map(|unit| get(unit).unwrap_or(0));
        let Time { whole, fraction } = time_of_day(hour, minute, second, fraction)?;
        let local = self.start_of_day(get)? + whole;
        let offset = match (parts.offset, parts.zone) {
            (None, Some(name)) => offset_in(name, local).ok_or(TimeError::Unreadable)?,
            (offset, _) => offset.unwrap_or(0),
        };
        Ok(Time { whole: local - offset, fraction })
    }

    fn start_of_day(&self, get: impl Fn(Unit) -> Option<u64>) -> Result<i64, TimeError> {
        let year = match (get(Unit::Century), get(Unit::Year).or(get(Unit::WeekYear))) {
            (Some(century), year) => 100 * century + year.unwrap_or(0) % 100,
            (None, year) => year.unwrap_or(LEAP_YEAR),
        };
        let first = date(year, 1, 1)?;
        let days_in = |days: i64| Ok(midnight(first) + DAY * days);
        match (get(Unit::DayOfYear), get(Unit::Week).filter(|_| get(Unit::Day).is_none())) {
            (Some(day), _) => {
                days_in(in_range("day", day, 1..=first.days_in_year() as u64)? as i64 - 1)
            }
            (_, Some(week)) => match self.directives[Unit::Week as usize] {
                Some(b'V') => {
                    let monday = ISOWeekDate::new(year as i16, week as i8, Weekday::Monday);
                    let monday =
                        Date::from(monday.map_err(|_| TimeError::OutOfRange("week", week))?);
                    Ok(midnight(monday) + DAY * (get(Unit::Weekday).unwrap_or(1) as i64 - 1))
                }
                // Week 1 starts on the year's first Sunday under %U, and its first Monday under %W.
                directive => {
                    let start = if directive == Some(b'U') { 7 } else { 1 };
                    let lead =
                        (start - i64::from(first.weekday().to_monday_one_offset())).rem_euclid(7);
                    let day =
                        get(Unit::Weekday).map_or(0, |day| (day as i64 - start).rem_euclid(7));
                    days_in(lead + 7 * (week as i64 - 1) + day)
                }
            },
            _ => {
                date(year, get(Unit::Month).unwrap_or(1), get(Unit::Day).unwrap_or(1)).map(midnight)
            }
        }
    }
}

/// Whether `items` start with a number of one or two digits, and another directive right after it.
fn may_be_short(items: &[Item]) -> bool {
    matches!(items, [Item::Directive(first, _), Item::Directive(..), ..] if b"demHkIlMS".contains(first))
}

enum Meaning {
    Gives(Unit),
    ShortFor(&'static str),
}

/// `.` stands for `%.f`.
fn meaning(directive: u8) -> Option<Meaning> {
    use Meaning::{Gives, ShortFor};
    Some(match directive {
        b'C' => Gives(Unit::Century),
        b'Y' | b'y' => Gives(Unit::Year),
        b'G' | b'g' => Gives(Unit::WeekYear),
        b'm' | b'b' | b'B' | b'h' => Gives(Unit::Month),
        b'U' | b'W' | b'V' => Gives(Unit::Week),
        b'd' | b'e' => Gives(Unit::Day),
        b'j' => Gives(Unit::DayOfYear),
        b'a' | b'A' | b'u' | b'w' => Gives(Unit::Weekday),
        b'H' | b'k' | b'I' | b'l' => Gives(Unit::Hour),
        b'p' | b'P' => Gives(Unit::HalfOfDay),
        b'M' => Gives(Unit::Minute),
        b'S' => Gives(Unit::Second),
        b'f' | b'N' | b'.' => Gives(Unit::Fraction),
        b'z' => Gives(Unit::Offset),
        b'Z' | b'Q' => Gives(Unit::ZoneName),
        b's' => Gives(Unit::Epoch),
        b'c' => ShortFor("%a %b %e %T %Y"),
        b'D' | b'x' => ShortFor("%m/%d/%y"),
        b'F' => ShortFor("%Y-%m-%d"),
        b'T' | b'X' => ShortFor("%H:%M:%S"),
        b'R' => ShortFor("%H:%M"),
        b'r' => ShortFor("%I:%M:%S %p"),
        b'n' | b't' => ShortFor(" "),
        _ => return None,
    })
}

/// Reads a directive's value. Weekdays count from Monday as 1.
fn value(directive: u8, rest: &mut Cursor) -> Result<u64, TimeError> {
    if directive == b'.' {
        return Ok(rest.fraction(b"."));
    }
    rest.skip_spaces();
    match directive {
        b'b' | b'B' | b'h' => rest.take_name(&MONTHS).ok_or(TimeError::Unreadable),
        b'a' | b'A' => rest.take_name(&WEEKDAYS).ok_or(TimeError::Unreadable),
        b'p' | b'P' => rest.half_of_day().map(u64::from).ok_or(TimeError::Unreadable),
        b'f' | b'N' => rest.clone().number(1).map(|_| rest.decimals()),
        b'Y' | b'G' => match rest.digits(4) {
            (year, 4) => Ok(year),
            _ => Err(TimeError::Unreadable),
        },
        b'y' | b'g' => rest.number(2).map(|year| year + if year < 69 { 2000 } else { 1900 }),
        b'j' => rest.number(3),
        // 24:00 is a time, but 240 is 2:40.
        b'H' if rest.0 == b"240" => rest.number(1),
        b's' => rest.number(18),
        b'u' | b'w' => Ok((in_range("weekday", rest.number(1)?, 0..=7)? + 6) % 7 + 1),
        b'I' | b'l' => in_range("hour", rest.number(2)?, 1..=12),
        b'U' | b'W' | b'V' => in_range("week", rest.number(2)?, 0..=53),
        _ => rest.number(2),
    }
}

/// The offset that a named zone has at a local time.
fn offset_in(zone: &[u8], local: i64) -> Option<i64> {
    // These name one offset each. Others, such as IST and CST, name several, and are not read.
    const HOURS: [(&str, i64); 14] = [
        ("Z", 0),
        ("WET", 0),
        ("WEST", 1),
        ("CET", 1),
        ("CEST", 2),
        ("EET", 2),
        ("EEST", 3),
        ("EST", -5),
        ("EDT", -4),
        ("CDT", -5),
        ("MST", -7),
        ("MDT", -6),
        ("PST", -8),
        ("PDT", -7),
    ];
    if let Some((_, hours)) =
        HOURS.iter().find(|known| zone.eq_ignore_ascii_case(known.0.as_bytes()))
    {
        return Some(3600 * hours);
    }
    let clock = TimeZone::UTC.to_datetime(jiff::Timestamp::from_second(local).ok()?);
    Some(local - TimeZone::get(zone.to_str().ok()?).ok()?.to_timestamp(clock).ok()?.as_second())
}
