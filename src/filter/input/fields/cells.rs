//! What one cell looks like, whatever its field is called.
//!
//! `1,5` is a number, `3/1/24` is a date though it needs a format, and `9:30` is a time of day.

use crate::filter::time::{self, TimeKind};

/// A smaller number is more likely a duration or a count than seconds since 1970, or a date in digits.
const SMALLEST_INSTANT: i64 = 10_000_000;
/// The lengths of the texts that are tried in every date format.
const DATE_LENGTHS: std::ops::Range<usize> = 6..48;

pub(super) fn is_missing(cell: &str) -> bool {
    time::is_missing(cell.as_bytes())
}

/// Whether it says how far an activity has got, and not which activity it is.
pub(super) fn is_transition(cell: &str) -> bool {
    ["start", "complete"].iter().any(|name| cell.eq_ignore_ascii_case(name))
}

/// Whether it says yes or no.
pub(super) fn is_flag(cell: &str) -> bool {
    ["true", "false", "yes", "no", "0", "1"].iter().any(|flag| cell.eq_ignore_ascii_case(flag))
}

pub(super) fn has_digit(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit())
}

pub(super) fn is_number(cell: &str) -> bool {
    number(cell).is_some()
}

pub(super) fn is_fraction(cell: &str) -> bool {
    number(cell).is_some_and(|number| number.fract().abs() > 0.0)
}

fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|_| has_digit(cell))
}

/// Such as a step's number, in a field that is called `sequence`.
pub(super) fn is_small_number(cell: &str) -> bool {
    cell.len() <= 3 && is_number(cell)
}

/// Whether it is a date, be it one that needs a format.
pub(super) fn is_date(cell: &str) -> bool {
    match time::read(cell.as_bytes()) {
        Ok(time) => time.kind == TimeKind::Date,
        Err(_) => {
            DATE_LENGTHS.contains(&cell.len()) && !time::formats_for(cell.as_bytes()).is_empty()
        }
    }
}

pub(super) fn is_time_of_day(cell: &str) -> bool {
    time::read(cell.as_bytes()).is_ok_and(|time| time.kind == TimeKind::TimeOfDay)
}

pub(super) fn is_instant(cell: &str) -> bool {
    is_date(cell) || time::read(cell.as_bytes()).is_ok_and(|it| it.time.whole >= SMALLEST_INSTANT)
}

/// How surely a cell is an array.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ArrayLook {
    None,
    /// Such as `[7]`, but also a tag such as `[INFO]`.
    Possible,
    /// Such as `["a"]` or `[1, 2]`.
    Sure,
}

pub(super) fn array_look(cell: &str) -> ArrayLook {
    match cell.strip_prefix('[') {
        None => ArrayLook::None,
        Some(items) if items.starts_with(['"', '\'']) => ArrayLook::Sure,
        Some(items) if items.contains(',') && items.ends_with(']') => ArrayLook::Sure,
        Some(_) => ArrayLook::Possible,
    }
}

/// Whether it is a JSON object, or an array of them.
pub(super) fn has_objects(cell: &str) -> bool {
    cell.starts_with('{') && cell.contains(':') || cell.starts_with("[{")
}
