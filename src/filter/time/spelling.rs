//! Times that are read without a format. A date such as 1/2/2024 keeps both of its readings.
//!
//! A text is cut around its clock. What stands before and after is tried in a list of formats, which is slow, but
//! a log has few distinct dates and zones. So a `DateMemory` remembers those.

use bstr::ByteSlice;
use foldhash::HashMap;
use jiff::civil;
use jiff::fmt::strtime::{BrokenDownTime, Meridiem};
use jiff::fmt::temporal::Pieces;

use super::value::{DAY, ReadTime, Time, TimeError, TimeKind, has_whole_year, midnight};
use crate::filter::text;

/// A `/` stands for any marks and spaces between two parts.
const DATES: [&str; 8] =
    ["%Y/%m/%d", "%d/%b/%Y", "%d/%B/%Y", "%b/%d/%Y", "%B/%d/%Y", "%Y/%b/%d", "%d%b%Y", "%Y%m%d"];
/// In the order of `DateOrder`.
const OPEN_DATES: [&str; 2] = ["%d/%m/%Y", "%m/%d/%Y"];
const ZONES: [&str; 9] = ["%:::z", "%z", "Z", "z", "UTC", "GMT", "UTC%:::z", "GMT%:::z", "GMT%z"];
/// The words of a date that say nothing more.
const FILLERS: [&str; 5] = ["%a", "%A", "at", "of", "T"];
const MOST_REMEMBERED: usize = 1 << 16;
const LONGEST_TIME: usize = 128;
/// With nine decimals.
const LONGEST_CLOCK: usize = 18;

/// pandas has a mark of its own for a missing time.
pub fn is_missing(text: &[u8]) -> bool {
    text::is_missing(text) || text.eq_ignore_ascii_case(b"nat")
}

pub fn read(text: &[u8]) -> Result<ReadTime, TimeError> {
    read_with(text, Day::around)
}

/// What has stood around the clocks of recent times.
#[derive(Default)]
pub struct DateMemory {
    days: HashMap<Vec<u8>, Result<Day, TimeError>>,
    /// The latest entry of `days`, which the next time mostly has too.
    key: Vec<u8>,
    latest: Option<Result<Day, TimeError>>,
}

impl DateMemory {
    #[inline]
    pub fn read(&mut self, text: &[u8]) -> Result<ReadTime, TimeError> {
        read_with(text, |before, after| {
            let rest = self.key.strip_prefix(before).and_then(|rest| rest.strip_prefix(b":"));
            self.latest
                .filter(|_| rest == Some(after))
                .unwrap_or_else(|| self.look_up(before, after))
        })
    }

    fn look_up(&mut self, before: &[u8], after: &[u8]) -> Result<Day, TimeError> {
        self.key.clear();
        [before, b":", after].iter().for_each(|part| self.key.extend_from_slice(part));
        if self.days.len() == MOST_REMEMBERED {
            self.days.clear();
        }
        let day = self.days.get(&self.key).copied().unwrap_or_else(|| {
            *self.days.entry(self.key.clone()).or_insert(Day::around(before, after))
        });
        *self.latest.insert(day)
    }
}

#[inline(always)]
fn read_with(
    text: &[u8],
    day_around: impl FnOnce(&[u8], &[u8]) -> Result<Day, TimeError>,
) -> Result<ReadTime, TimeError> {
    if text.len() > LONGEST_TIME {
        return Err(TimeError::Unreadable);
    }
    let Some(clock) = clock_in(text) else {
        if let Some(number) = Time::of_number(text) {
            return Ok(ReadTime::new(TimeKind::Number, number));
        }
        let has_year = text.windows(4).any(|digits| digits.iter().all(u8::is_ascii_digit));
        return match text {
            [_, _, _, _, _, _, _, b'0'..=b'9', b'T' | b't' | b' ', b'0'..=b'9', ..]
                if text[4].is_ascii_digit() =>
            {
                compact(text)
            }
            _ if has_year => day_around(text, b"").map(|day| day.start),
            _ => Err(TimeError::Unreadable),
        };
    };
    let Day { mut start, meridiem } = day_around(&text[..clock.start], &text[clock.end..])?;
    let Time { mut whole, fraction } = time_of_day(&text[clock]).ok_or(TimeError::Unreadable)?;
    if let Some(meridiem) = meridiem {
        whole = whole % (DAY / 2) + DAY / 2 * i64::from(meridiem == Meridiem::PM);
    }
    start.time = Time { whole: start.time.whole + whole, fraction };
    Ok(start)
}

/// Where a clock such as `9:05` or `09:05:03.5` stands. After a sign, such digits are an offset.
#[inline(always)]
fn clock_in(text: &[u8]) -> Option<std::ops::Range<usize>> {
    let mut colons = text.iter().enumerate().filter(|(_, byte)| **byte == b':');
    let start = colons.find_map(|(colon, _)| match text[..colon] {
        [.., b'0'..=b'9' | b'+' | b'-', b'0'..=b'9', b'0'..=b'9'] => None,
        [.., b'0'..=b'9', b'0'..=b'9'] => Some(colon - 2),
        [.., b'0'..=b'9'] => Some(colon - 1),
        _ => None,
    })?;
    let is_of_clock = |byte: &&u8| matches!(byte, b'0'..=b':' | b'.' | b',');
    let end = start + text[start..].iter().take_while(is_of_clock).count();
    Some(start..end - usize::from(!text[end - 1].is_ascii_digit()))
}

#[inline(always)]
fn time_of_day(clock: &[u8]) -> Option<Time> {
    // Nearly all clocks are so regular, and a parser would take a fifth of a log's time.
    if let [h1, h2, b':', m1, m2, b':', s1 @ ..=b'5', s2] = *clock
        && [h1, h2, m1, m2, s1, s2].iter().all(u8::is_ascii_digit)
    {
        let pair = |tens: u8, units: u8| (10 * (tens - b'0') + units - b'0') as i8;
        if let Ok(time) = civil::Time::new(pair(h1, h2), pair(m1, m2), pair(s1, s2), 0) {
            return Some(Time::of_day(time, b""));
        }
    }
    let clock = &clock[..clock.len().min(LONGEST_CLOCK)];
    let format = match clock {
        b"24:00" | b"24:00:00" => return Some(Time { whole: DAY, fraction: 0 }),
        _ if clock.len() <= "23:59".len() => "%H:%M",
        _ if clock.contains(&b',') => "%H:%M:%S,%f",
        _ => "%H:%M:%S%.f",
    };
    Some(Time::of_day(BrokenDownTime::parse(format, clock).ok()?.to_time().ok()?, clock))
}

/// The basic form of ISO 8601, such as `20240301T0900`.
fn compact(text: &[u8]) -> Result<ReadTime, TimeError> {
    let pieces = Pieces::parse(text).map_err(|_| TimeError::Unreadable)?;
    let mut time = Time::of_day(pieces.time().unwrap_or(civil::Time::MIN), text);
    let offset = pieces.to_numeric_offset().map_or(0, |offset| offset.seconds());
    time.whole += midnight(pieces.date()) - i64::from(offset);
    Ok(ReadTime::new(TimeKind::Date, time))
}

/// All of a time but its clock.
#[derive(Clone, Copy)]
struct Day {
    /// When the clock shows 0:00.
    start: ReadTime,
    meridiem: Option<Meridiem>,
}

impl Day {
    /// After a clock may stand AM or PM, a year, and a zone. What follows an offset only names its zone.
    fn around(before: &[u8], after: &[u8]) -> Result<Self, TimeError> {
        let before = before.to_str_lossy();
        let after = after.to_str_lossy().replace('.', "");
        let mut parts: Vec<_> = before.split(|c: char| !c.is_alphanumeric()).collect();
        let mut meridiem = None;
        let mut offset = None;
        for word in after.split(['[', '(', ']']).next().unwrap_or_default().split_whitespace() {
            if word.len() == 4 && word.bytes().all(|byte| byte.is_ascii_digit()) {
                parts.push(word);
            } else if let Some(half) = parse(&["%p"], word) {
                meridiem = half.meridiem();
            } else if offset.is_none() {
                offset = parse(&ZONES, word).ok_or(TimeError::Unreadable)?.offset();
            }
        }
        let mut start = start_of_day(&parts)?;
        start.time.whole -= offset.map_or(0, |offset| i64::from(offset.seconds()));
        Ok(Self { start, meridiem })
    }
}

fn start_of_day(parts: &[&str]) -> Result<ReadTime, TimeError> {
    let parts = parts.iter().filter(|part| !part.is_empty() && parse(&FILLERS, part).is_none());
    let date = Vec::from_iter(parts.map(|part| without_suffix(part))).join("/");
    let at = |whole| ReadTime::new(TimeKind::Date, Time { whole, fraction: 0 });
    let start =
        |parts: BrokenDownTime| parts.to_date().map(midnight).map_err(|_| TimeError::NoSuchDay);
    if date.is_empty() {
        return Ok(ReadTime::new(TimeKind::TimeOfDay, Time::default()));
    } else if let Some(parts) = parse(&DATES, &date).filter(|_| date.len() >= "20240301".len()) {
        return start(parts).map(at);
    }
    let readings =
        OPEN_DATES.map(|format| start(parse(&[format], &date).ok_or(TimeError::Unreadable)?));
    let shift = match readings {
        [Ok(day_first), Ok(month_first)] => (month_first - day_first) / DAY,
        [Err(TimeError::NoSuchDay), Err(_)] => return Err(TimeError::NoSuchDay),
        _ => 0,
    };
    let fits = Some(readings.map(|reading| reading.is_ok()));
    Ok(ReadTime { fits, month_first_shift: shift as i16, ..at(readings[0].or(readings[1])?) })
}

/// `1` for `1st`, `01` for the `01T` before a clock, and `Sep` for `Sept`.
fn without_suffix(part: &str) -> &str {
    let stem = part.trim_end_matches(char::is_alphabetic);
    match &part[stem.len()..].to_lowercase()[..] {
        "st" | "nd" | "rd" | "th" | "t" => stem,
        "sept" => &part[..part.len() - 1],
        _ => part,
    }
}

fn parse(formats: &[&str], text: &str) -> Option<BrokenDownTime> {
    formats.iter().find_map(|format| {
        BrokenDownTime::parse(format, text).ok().filter(|it| has_whole_year(it, text.as_bytes()))
    })
}
