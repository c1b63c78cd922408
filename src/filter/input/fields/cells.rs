//! What the cells of a field look like, whatever the field is called.
//!
//! `1,5` is a number, `3/1/24` is a date though it needs a format, and `9:30` is a time of day.

use bstr::ByteSlice;
use foldhash::HashSet;

use crate::coverage::occurs;
use crate::filter::plan::Letters;
use crate::filter::time::{self, TimeKind};

/// How many of a field's values show what it holds.
const VALUES_TESTED: usize = 20;
/// The lengths of the texts that are tried in every format of dates.
const DATE_LENGTHS: std::ops::Range<usize> = 6..48;
/// With so many hexadecimal digits, a text is a hash or a UUID.
const SHORTEST_HASH: usize = 16;

/// The sampled values of one field. Missing ones, such as `NA`, are left out.
pub(super) struct FieldValues<'a>(pub(super) Vec<&'a str>);

impl<'a> FieldValues<'a> {
    pub(super) fn of(rows: &[&'a [String]], field: usize) -> Self {
        Self::new(rows.iter().filter_map(|row| row.get(field)).map(String::as_str))
    }

    pub(super) fn new(cells: impl Iterator<Item = &'a str>) -> Self {
        Self(cells.filter(|cell| !time::is_missing(cell.as_bytes())).collect())
    }

    /// Whether nine in ten of the first values pass, so that one `unknown` among dates does not spoil them.
    pub(super) fn are(&self, test: impl Fn(&str) -> bool) -> bool {
        let first = &self.0[..self.0.len().min(VALUES_TESTED)];
        !first.is_empty() && first.iter().filter(|it| !test(it)).nth(first.len() / 10).is_none()
    }

    /// Whether they are numbers, codes, dates or times, of which nobody wants a cover.
    pub(super) fn are_ids_or_dates(&self, letters: &Letters) -> bool {
        let has_letters = |value: &&str| value.as_bytes().contains_str(&letters.separator);
        if self.are(|value| is_date(value) || is_time_of_day(value)) {
            true
        } else if letters.are_separated() {
            !self.0.iter().any(has_letters) && (self.are(is_number) || self.are_codes())
        } else if self.are(is_number) {
            !self.are_words_of_digits()
        } else {
            self.are_codes()
        }
    }

    /// Whether a few values, such as `ham` and `spam`, label the longer and more varied values of an `other` field.
    pub(super) fn are_labels_of(&self, other: &Self) -> bool {
        let kinds = |values: &Self| HashSet::from_iter(&values.0).len();
        let size = |values: &Self| values.0.iter().map(|value| value.len()).sum::<usize>();
        VALUES_TESTED * kinds(self).max(2) <= self.0.len()
            && kinds(other) > 2 * kinds(self)
            && size(other) > size(self)
    }

    /// Digits are a word if some start with a zero, or if all are 0 or 1.
    fn are_words_of_digits(&self) -> bool {
        let are_digits = |value: &str| value.bytes().all(|byte| byte.is_ascii_digit());
        let is_binary = |value: &str| value.bytes().all(|byte| b"01".contains(&byte));
        let mut long = self.0.iter().filter(|value| value.len() > 1);
        let has_leading_zero = long.clone().any(|it| it.starts_with('0') && are_digits(it));
        has_leading_zero || long.next().is_some() && self.0.iter().all(|value| is_binary(value))
    }

    /// Such as `P-17` and `P-203`, which differ only in their numbers; or hashes.
    fn are_codes(&self) -> bool {
        let frame = |value: &str| value.replace(|c: char| c.is_ascii_digit(), "");
        let [first, _, ..] = self.0[..] else { return self.are(is_hash) };
        let is_like_first = |value: &str| has_digit(value) && frame(value) == frame(first);
        let is_spaced = first.contains([' ', ',']) && !first.starts_with(char::is_alphabetic);
        self.are(is_hash) || !is_spaced && self.are(is_like_first)
    }
}

fn is_hash(cell: &str) -> bool {
    let is_hexadecimal = cell.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-');
    cell.len() >= SHORTEST_HASH && is_hexadecimal && has_digit(cell)
}

pub(super) fn has_digit(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit())
}

pub(super) fn is_number(cell: &str) -> bool {
    has_digit(cell) && cell.replace(',', ".").parse::<f64>().is_ok()
}

/// Whether it is a whole date, be it one that needs a format.
pub(super) fn is_date(cell: &str) -> bool {
    match time::read(cell.as_bytes()) {
        Ok(time) => time.kind == TimeKind::Date,
        Err(_) => {
            // 1.2.10 is more often a version than a date.
            let is_version = cell.len() < "01.02.10".len() && cell.contains('.');
            DATE_LENGTHS.contains(&cell.len())
                && !is_version
                && !time::formats_for(cell.as_bytes()).is_empty()
        }
    }
}

pub(super) fn is_time_of_day(cell: &str) -> bool {
    time::read(cell.as_bytes()).is_ok_and(|time| time.kind == TimeKind::TimeOfDay)
}

/// Whether `candidate` occurs in `word` as a subsequence, as the second of a pair mostly does in the first.
pub(super) fn occurs_in(candidate: &str, word: &str) -> bool {
    !candidate.is_empty() && occurs(candidate.as_bytes(), word.as_bytes())
}
