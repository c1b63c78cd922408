//! Whether a row that has no name with a role is a header all the same.
//!
//! It is if its cells could be names, and are unlike the values below them: `price` above numbers, or
//! `status` above a few words that keep coming.

use foldhash::HashSet;

use super::cells::{FieldValues, has_digit, is_date, is_number, is_time_of_day, occurs_in};
use crate::filter::time;

/// No later field is looked at.
const MOST_FIELDS: usize = 1000;
/// Fewer values do not show what is usual in a field.
pub(super) const FEWEST_VALUES: usize = 5;
const LONGEST_NAME: usize = 64;
const YEARS: std::ops::Range<i64> = 1000..2200;
/// What the names of fields often end with.
const COMMON_NAMES: &str = "answer candidate category city class code count country cover date \
    definition description email freq frequency id key label language lemma name pattern question \
    sentence seq sequence source status string target term text time timestamp title token type url \
    value word";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum HeaderSigns {
    Absent,
    /// Data may look like this too.
    Faint,
    Clear,
}

/// A cell of the row in question, and the values below it.
struct HeadedField<'a> {
    name: &'a str,
    values: FieldValues<'a>,
}

pub(super) fn header_signs(first: &[String], rows: &[&[String]]) -> HeaderSigns {
    let named = first.iter().enumerate().take(MOST_FIELDS).filter(|(_, name)| !name.is_empty());
    let fields = named.map(|(at, name)| HeadedField { name, values: FieldValues::of(rows, at) });
    let fields: Vec<_> = fields.collect();
    let numbers: Vec<_> = fields.iter().map(|it| it.name).filter(|name| is_value(name)).collect();
    let could_be_names = (numbers.is_empty() || is_series(&numbers))
        && !fields.iter().any(|it| !is_number(it.name) && it.values.0.contains(&it.name));
    let common = fields.iter().filter(|field| is_common_name(field.name)).count();
    if is_pair(first, rows) {
        HeaderSigns::Absent
    } else if are_names_of_pandas(first) {
        HeaderSigns::Clear
    } else if fields.iter().any(HeadedField::is_text_above_numbers) {
        if could_be_names { HeaderSigns::Clear } else { HeaderSigns::Faint }
    } else if fields.iter().any(HeadedField::is_year_above_others) {
        HeaderSigns::Faint
    } else if !could_be_names {
        HeaderSigns::Absent
    } else if common > 1 && 2 * common >= fields.len() || end_numbered(&fields) {
        HeaderSigns::Clear
    } else if common > 0 || are_years_or_dates(&numbers) || stand_out(&fields) {
        HeaderSigns::Faint
    } else {
        HeaderSigns::Absent
    }
}

/// Whether a row is a word with its candidate, as `words,word` is above more such pairs.
pub(super) fn is_pair(row: &[String], rows: &[&[String]]) -> bool {
    let fits = |row: &[String]| matches!(row, [word, candidate] if occurs_in(candidate, word));
    fits(row) && 4 * rows.iter().filter(|row| fits(row)).count() >= rows.len()
}

/// Whether numbers or dates could name the steps of a word: they are years, or they count up.
pub(super) fn is_series(names: &[&str]) -> bool {
    let Ok(numbers) = names.iter().map(|name| name.parse()).collect::<Result<Vec<i64>, _>>() else {
        return are_years_or_dates(names);
    };
    let count_up = numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
    numbers.len() > 1 && (count_up || numbers.is_sorted() && are_years_or_dates(names))
}

/// Two dates are more likely the start and the end of something.
fn are_years_or_dates(names: &[&str]) -> bool {
    names.len() > 1 && names.iter().all(|name| is_year(name))
        || names.len() > 3 && names.iter().all(|it| is_date(it))
}

fn is_year(cell: &str) -> bool {
    cell.parse().is_ok_and(|year| YEARS.contains(&year))
}

fn is_value(cell: &str) -> bool {
    is_number(cell.trim_matches(['%', '$', '€', '£'])) || is_date(cell) || is_time_of_day(cell)
}

/// Such as `text`, `Tokens`, `event_id` or `userId`.
pub(super) fn is_common_name(name: &str) -> bool {
    let last_word = name.rsplit(['_', ' ', '.', '-', '#']).next().unwrap_or(name).to_lowercase();
    let singular = last_word.strip_suffix('s').unwrap_or(&last_word);
    let is_listed = COMMON_NAMES.split(' ').any(|common| common == last_word || common == singular);
    name.split(' ').count() <= 2 && (is_listed || name.ends_with("Id") || name.ends_with("ID"))
}

/// pandas calls the fields `,0,1,2` if it knows no names.
fn are_names_of_pandas(names: &[String]) -> bool {
    let [index, steps @ ..] = names else { return false };
    let are_counted = steps.iter().zip(0..).all(|(name, number)| name.parse() == Ok(number));
    index.is_empty() && steps.len() > 1 && are_counted
}

/// Whether the last names are such as `y1` and `y2`, above values of another kind.
fn end_numbered(fields: &[HeadedField]) -> bool {
    let [.., before, last] = fields else { return false };
    let Some((stem, number)) = stem_and_number(before.name) else { return false };
    let is_alike = |value: &&str| stem_and_number(value).is_some_and(|other| other.0 == stem);
    !stem.is_empty()
        && stem_and_number(last.name) == Some((stem, number + 1))
        && !before.values.0.is_empty()
        && !fields.iter().any(|field| field.values.0.iter().any(is_alike))
}

fn stem_and_number(name: &str) -> Option<(&str, u64)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse::<u32>().ok()?.into()))
}

/// Long cells, such as the questions of a survey, may be prose. Then more of them have to stand out.
fn stand_out(fields: &[HeadedField]) -> bool {
    let are_short = fields.iter().all(|field| field.name.len() <= LONGEST_NAME);
    let needed = if are_short { 1 } else { 2.max(fields.len() / 4) };
    fields.iter().filter(|field| field.is_unlike_its_values()).nth(needed - 1).is_some()
}

impl HeadedField<'_> {
    fn is_text_above_numbers(&self) -> bool {
        let is_text = self.name.contains(char::is_alphabetic)
            && !time::is_missing(self.name.as_bytes())
            && !is_value(self.name);
        is_text && self.values.are(is_value)
    }

    fn is_year_above_others(&self) -> bool {
        is_year(self.name)
            && self.values.0.len() >= FEWEST_VALUES
            && self.values.are(|value| value.parse::<i64>().is_err())
    }

    fn is_unlike_its_values(&self) -> bool {
        let Self { name, values: FieldValues(values) } = self;
        let traits: [&dyn Fn(&str) -> bool; 8] = [
            &|text| text.contains('?'),
            &has_digit,
            &str::is_ascii,
            &|text| text.contains(' '),
            &|text| text.contains(char::is_lowercase),
            &|text| text.starts_with(char::is_uppercase),
            &|text| text.len() == values[0].len(),
            &|text| text.len() > 2 * name.len(),
        ];
        let sets_apart = |has: &&dyn Fn(&str) -> bool| {
            values.iter().filter(|value| has(value) == has(name)).count() <= values.len() / 50
        };
        let are_few = || 4 * HashSet::from_iter(values).len() <= values.len();
        name.len() > 1
            && values.len() >= FEWEST_VALUES
            && (traits.iter().any(sets_apart) || are_few())
    }
}
