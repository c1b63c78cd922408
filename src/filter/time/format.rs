//! Times in a format for Python's `strptime`, translated into formats for jiff's parser.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use jiff::civil::{self, Weekday};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::tz::TimeZone;

use super::value::{ReadTime, Time, TimeError, TimeKind, has_whole_year, midnight};

/// Stands in for a missing year, so that 29 February exists.
const LEAP_YEAR: i16 = 2000;
/// What Python's directives, and the short forms of C, stand for. A text may fit any of the alternatives.
const TRANSLATIONS: [(&str, &[&str]); 10] = [
    ("%c", &["%a %b %e %T %Y"]),
    ("%x", &["%D"]),
    ("%X", &["%T"]),
    ("%r", &["%I:%M:%S %p"]),
    ("%D", &["%m/%d/%y"]),
    ("%F", &["%Y-%m-%d"]),
    ("%T", &["%R:%S"]),
    ("%R", &["%H:%M"]),
    ("%z", &["%z", "%:::z", "Z"]),
    ("%Z", &["%Q", "UTC", "GMT"]),
];
/// Abbreviations that each name one offset, in hours. Others, such as IST and CST, name several.
const ZONE_HOURS: [(i64, &[&str]); 9] = [
    (0, &["Z", "WET"]),
    (1, &["WEST", "CET"]),
    (2, &["CEST", "EET"]),
    (3, &["EEST"]),
    (-4, &["EDT"]),
    (-5, &["EST", "CDT"]),
    (-6, &["MDT"]),
    (-7, &["MST", "PDT"]),
    (-8, &["PST"]),
];

#[derive(Clone, Debug)]
pub struct TimeFormat {
    /// Formats for jiff, which differ only in how a zone is spelled.
    alternatives: Vec<String>,
    /// The index of the alternative that fitted last. jiff is slow to fail.
    latest: Arc<AtomicUsize>,
    /// The letter of each directive.
    directives: Vec<char>,
    /// The length of a time, if the format has only numbers with nothing between them.
    digits: Option<usize>,
}

/// Why a text is no format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TimeFormatError {
    NoField,
    /// In jiff's words.
    Unsupported(String),
    Repeated(char),
    LoneWeekday,
}

impl TimeFormat {
    pub fn new(text: &str) -> Result<Self, TimeFormatError> {
        let mut alternatives = vec![text.to_owned()];
        for (directive, meanings) in TRANSLATIONS {
            let spell = |format: &String| {
                Vec::from_iter(meanings.iter().map(|it| format.replace(directive, it)))
            };
            alternatives = alternatives.iter().flat_map(spell).collect();
            alternatives.dedup();
        }
        let first = alternatives[0].replace("%%", "");
        let letter = |after: &str| after.chars().find(char::is_ascii_alphabetic);
        let directives: Vec<_> = first.split('%').skip(1).filter_map(letter).collect();
        let only_digits = first.len() == 2 * directives.len()
            && directives.iter().all(|&it| "YymdHMS".contains(it));
        let digits = only_digits.then(|| first.len() + 2 * first.matches('Y').count());
        let format = Self { alternatives, latest: Arc::default(), directives, digits };
        format.check().map(|()| format)
    }

    fn has_any(&self, letters: &str) -> bool {
        self.directives.iter().any(|&letter| letters.contains(letter))
    }

    /// Fails unless the fields together give a time.
    fn check(&self) -> Result<(), TimeFormatError> {
        let example = civil::date(2024, 12, 24).at(23, 59, 58, 5).in_tz("UTC");
        let printed =
            example.and_then(|time| jiff::fmt::strtime::format(&self.alternatives[0], &time));
        printed.map_err(|error| TimeFormatError::Unsupported(error.to_string()))?;
        let mut fields = self.directives.iter().enumerate().filter(|(_, it)| !"nt".contains(**it));
        match fields.find(|&(at, letter)| self.directives[..at].contains(letter)) {
            Some((_, &letter)) => Err(TimeFormatError::Repeated(letter)),
            None if self.directives.is_empty() => Err(TimeFormatError::NoField),
            None if self.has_any("aAuw") && !self.has_any("dejUVW") => {
                Err(TimeFormatError::LoneWeekday)
            }
            None => Ok(()),
        }
    }

    /// Whether its dates start again each year.
    pub fn lacks_year(&self) -> bool {
        self.has_any("mbBhjUVW") && !self.has_any("YyGg")
    }

    pub fn read(&self, text: &[u8]) -> Result<ReadTime, TimeError> {
        let seconds = self.directives.starts_with(&['s']).then(|| Time::of_number(text)).flatten();
        let time = match seconds {
            Some(seconds) => seconds,
            // A spreadsheet drops the leading zero of a time that has only digits.
            None if self.digits == Some(text.len() + 1) => {
                return self.read(&[b"0", text].concat());
            }
            None => instant(self.parts_of(text).ok_or(TimeError::Unreadable)?, text)?,
        };
        Ok(ReadTime::new(TimeKind::Date, time))
    }

    fn parts_of(&self, text: &[u8]) -> Option<BrokenDownTime> {
        let latest = self.latest.load(Relaxed);
        let mut indices = (latest..self.alternatives.len()).chain(0..latest);
        indices.find_map(|index| {
            let format = &self.alternatives[index];
            let parts =
                BrokenDownTime::parse(format, text).ok().filter(|it| has_whole_year(it, text))?;
            self.latest.store(index, Relaxed);
            (!self.has_any("y") || has_two_digit_year(format, text)).then_some(parts)
        })
    }
}

/// jiff takes one digit for `%y`, and so would put `1/2/4` in 2004.
fn has_two_digit_year(format: &str, text: &[u8]) -> bool {
    let before = format.split("%y").next().unwrap_or_default();
    BrokenDownTime::parse_prefix(before, text)
        .is_ok_and(|(_, len)| matches!(text[len..].trim_ascii_start(), [_, b'0'..=b'9', ..]))
}

/// A part that the format lacks has its least value, as in Python.
fn instant(mut parts: BrokenDownTime, text: &[u8]) -> Result<Time, TimeError> {
    let [hour, minute, second] =
        [parts.hour(), parts.minute(), parts.second()].map(Option::unwrap_or_default);
    let clock = civil::time(hour, minute, second, parts.subsec_nanosecond().unwrap_or(0));
    let Time { whole, fraction } = Time::of_day(clock, text);
    if let Some(timestamp) = parts.timestamp() {
        return Ok(Time { whole: timestamp.as_second(), fraction });
    }
    let date = date_of(&mut parts).map_err(|_| TimeError::NoSuchDay)?;
    let offset = match (parts.offset(), parts.iana_time_zone()) {
        (None, Some(zone)) => {
            offset_in(zone, date.to_datetime(clock)).ok_or(TimeError::Unreadable)?
        }
        (offset, _) => offset.map_or(0, |offset| offset.seconds().into()),
    };
    Ok(Time { whole: midnight(date) + whole - offset, fraction })
}

fn date_of(parts: &mut BrokenDownTime) -> Result<civil::Date, jiff::Error> {
    let year = parts.year().or(parts.iso_week_year()).unwrap_or(LEAP_YEAR);
    let week = parts.iso_week().or(parts.monday_based_week()).or(parts.sunday_based_week());
    if parts.day().is_some() || week.is_none() && parts.day_of_year().is_none() {
        return civil::Date::new(year, parts.month().unwrap_or(1), parts.day().unwrap_or(1));
    }
    parts.set_year(Some(year))?;
    parts.set_iso_week_year(parts.iso_week_year().or(Some(year)))?;
    parts.set_weekday(week.map(|_| parts.weekday().unwrap_or(Weekday::Monday)));
    parts.to_date()
}

/// The seconds by which a named zone is ahead at a local time.
fn offset_in(zone: &str, local: civil::DateTime) -> Option<i64> {
    let is_named = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(zone));
    match ZONE_HOURS.iter().find(|(_, names)| is_named(names)) {
        Some((hours, _)) => Some(3600 * hours),
        None => {
            let instant = TimeZone::get(zone).ok()?.to_timestamp(local).ok()?;
            Some(TimeZone::UTC.to_timestamp(local).ok()?.as_second() - instant.as_second())
        }
    }
}

/// The formats that a date could have, for a message to offer.
pub fn formats_for(text: &[u8]) -> Vec<String> {
    const DATES: [&str; 9] = [
        "%d/%m/%Y", "%m/%d/%Y", "%d/%m/%y", "%m/%d/%y", "%y/%m/%d", "%Y/%m/%d", "%d/%b/%y",
        "%b/%d/%y", "%b/%d",
    ];
    const CLOCKS: [&str; 7] =
        ["", "%H:%M", "%H:%M:%S", "%H:%M:%S.%f", "%I:%M %p", "%I:%M:%S %p", "%H.%M.%S"];
    let Some(&mark) = text.iter().find(|byte| b"-/. ".contains(byte)) else { return Vec::new() };
    let starts = |format: &str| BrokenDownTime::parse_prefix(format, text).is_ok();
    let fits = |format: &String| TimeFormat::new(format).is_ok_and(|it| it.read(text).is_ok());
    let complete = |date: String| {
        let with_clock =
            |gap| CLOCKS.map(|clock| format!("{date}{gap}{clock}").trim_end().to_owned());
        let formats = [" ", "T", ", "].into_iter().flat_map(with_clock).filter(|it| starts(it));
        formats.flat_map(|format| ["", "%z", " %z"].map(|zone| format.clone() + zone)).find(fits)
    };
    let dates = DATES.into_iter().map(|date| date.replace('/', &char::from(mark).to_string()));
    dates.filter(|date| starts(date)).filter_map(complete).collect()
}
