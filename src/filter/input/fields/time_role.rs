//! Which fields order the events of a log, where no option names them.
//!
//! A field with a usual name is the time if it reads as one, and a date beats a small number, which may be a
//! duration. With no such field, the only field of dates is the time.

use super::cells::{is_date, is_number, is_time_of_day};
use super::table_start::TableStart;
use super::usual_names::{self, START_TIMES, TIME, TIMES};
use crate::filter::message::{Doubt, FieldError, Lack, TimeExample, quoted};
use crate::filter::time::{self, Time, TimeFormat};
use crate::sort;

/// A smaller number is more likely a duration or a count than seconds since 1970, or a date in digits.
const SMALLEST_INSTANT: i64 = 10_000_000;
/// The formats of dates that read as numbers too, but do not sort as those. Each has the length of its texts.
const DATES_IN_DIGITS: [(&str, usize); 9] = [
    ("%d%m%Y", 8),
    ("%m%d%Y", 8),
    ("%d%m%Y%H%M", 12),
    ("%m%d%Y%H%M", 12),
    ("%d%m%Y%H%M%S", 14),
    ("%m%d%Y%H%M%S", 14),
    ("%d.%m", 5),
    ("%m.%Y", 7),
    ("%m%Y", 6),
];
/// The seconds from 1970 to 1950 and to 2100.
const LIKELY_SECONDS: std::ops::Range<i64> = -631_152_000..4_102_444_800;

impl TableStart<'_> {
    /// The fields of the time, and those of the start, which breaks its ties. `taken` have other roles.
    pub(super) fn usual_time_and_start(
        &self,
        taken: &[usize],
        has_cases: bool,
    ) -> Result<(Vec<usize>, Vec<usize>), FieldError> {
        let time = match self.named_time(TIMES, taken, has_cases) {
            Some(time) => time,
            None => self.only_dates(taken)?,
        };
        let start = self.named_time(START_TIMES, taken, has_cases);
        let start = start.filter(|start| start.len() == time.len() && *start != time);
        Ok((time, start.unwrap_or_default()))
    }

    fn named_time(&self, names: &[&str], taken: &[usize], has_cases: bool) -> Option<Vec<usize>> {
        let named =
            names.iter().filter_map(|name| self.usual(&[name])).filter(|it| !taken.contains(it));
        let choices: Vec<_> = named.map(|time| self.with_date(time)).collect();
        let is_sure = |fields: &&Vec<usize>| {
            let values = self.values(fields[0]);
            self.named(TIME) == fields.last().copied()
                || self.rows.is_empty()
                || self.options.events.time_format.is_some()
                || values.are(|value| is_date(value) || has_cases && is_instant(value))
        };
        // Beside a field of months, a number is only the day of the month.
        let is_whole = has_cases && self.usual(&["month"]).is_none();
        let may_be_time =
            |fields: &&Vec<usize>| is_whole && self.values(fields[0]).are(is_like_time);
        choices.iter().find(is_sure).or_else(|| choices.iter().find(may_be_time)).cloned()
    }

    /// A field of times, after one with their dates if they lack those.
    fn with_date(&self, time: usize) -> Vec<usize> {
        let values = self.values(time);
        let partner = self.bare_name(time).replace("time", "date");
        let date = if values.are(is_date) {
            return self.with_clock(time);
        } else if values.are(is_time_of_day) {
            let is_unusual = |&date: &usize| !TIMES.contains(&self.bare_name(date).as_str());
            let named = self.usual(&[&partner, "date", "eventdate", "day"]);
            named.or_else(|| self.only_field(is_date).filter(is_unusual))
        } else {
            self.usual(&[&partner])
        };
        date.filter(|&date| date != time).into_iter().chain([time]).collect()
    }

    /// A field of dates, before one such as `log_time` with their times of day if they lack those.
    fn with_clock(&self, date: usize) -> Vec<usize> {
        let lacks_clock = self.values(date).are(|value| !value.contains(':'));
        let is_clock = |&field: &usize| {
            let name = self.bare_name(field);
            name.ends_with("time") && !TIMES.contains(&name.as_str())
        };
        let clock = lacks_clock.then(|| self.only_field(is_time_of_day)).flatten();
        [date].into_iter().chain(clock.filter(is_clock)).collect()
    }

    fn bare_name(&self, field: usize) -> String {
        usual_names::bare(&self.name_of(field).to_lowercase())
    }

    fn only_field(&self, test: fn(&str) -> bool) -> Option<usize> {
        let mut fields = (0..self.width()).filter(|&field| self.values(field).are(test));
        fields.next().filter(|_| fields.next().is_none())
    }

    fn only_dates(&self, taken: &[usize]) -> Result<Vec<usize>, FieldError> {
        // A field that most rows lack, such as the date of a refund, is not when their events happened.
        let holds_dates = |&field: &usize| {
            let values = self.values(field);
            !taken.contains(&field) && 2 * values.0.len() > self.rows.len() && values.are(is_date)
        };
        match Vec::from_iter((0..self.width()).filter(holds_dates))[..] {
            [] => Ok(Vec::new()),
            [date] => Ok(self.with_clock(date)),
            _ => Err(FieldError::Unnamed(Lack::Time, self.field_list())),
        }
    }

    /// Fails if all times are numbers that could be dates, such as `31012024`, and may then sort otherwise.
    pub(super) fn refuse_dates_as_numbers(&self, time: &[usize]) -> Result<(), Doubt> {
        let Some(&field) = time.first().filter(|_| self.options.events.time_format.is_none())
        else {
            return Ok(());
        };
        let values = self.values(field).0;
        let may_sort_otherwise = |&(format, len): &(&str, usize)| {
            let Some(mut times) = as_numbers_and_dates(&values, format, len) else { return false };
            sort::by_key(&mut times, |&(number, _)| number);
            !times.is_sorted_by_key(|&(_, date)| date) || !self.is_whole
        };
        let formats = DATES_IN_DIGITS.into_iter().filter(may_sort_otherwise);
        let formats: Vec<_> = formats.map(|(format, _)| format.to_owned()).collect();
        match values.first().filter(|_| !formats.is_empty()) {
            Some(first) => Err(Doubt::DatesOrNumbers(TimeExample { text: quoted(first), formats })),
            None => Ok(()),
        }
    }
}

/// `None` unless each value is a number, and also a likely date of `len` characters in that `format`.
fn as_numbers_and_dates(values: &[&str], format: &str, len: usize) -> Option<Vec<(Time, Time)>> {
    let format = TimeFormat::new(format).ok()?;
    let read = |value: &&str| {
        // A spreadsheet drops a leading zero. Short numbers without it are too often just numbers.
        let padded = if len >= 8 { format!("{value:0>len$}") } else { (*value).to_owned() };
        let date = format.read(padded.as_bytes()).ok()?.time;
        let fits =
            padded.len() == len && value.len() + 1 >= len && LIKELY_SECONDS.contains(&date.whole);
        Some((time::read(value.as_bytes()).ok().filter(|_| fits)?.time, date))
    };
    values.iter().map(read).collect()
}

fn is_instant(cell: &str) -> bool {
    time::read(cell.as_bytes()).is_ok_and(|read| read.time.whole >= SMALLEST_INSTANT)
}

/// A cell with a clock or a year is meant as a time. If it cannot be read, the log's reader says why.
fn is_like_time(cell: &str) -> bool {
    let is_clock = |at: &[u8]| at[0].is_ascii_digit() && at[1] == b':' && at[2].is_ascii_digit();
    let has_year = cell.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() == 4);
    is_number(cell) || has_year || cell.as_bytes().windows(3).any(is_clock)
}
