//! Whether a first row that has no known name is a header all the same.
//!
//! It is if its cells could be names, and one of them is unlike the values below it: `price` above
//! numbers, or `status` above a few words that keep coming. So is a row that ends with `y1,y2`, and
//! pandas' own `,0,1,2`.

use foldhash::HashSet;

use super::cells::{is_date, is_number};
use super::survey::{FEWEST_STEPS, Survey, SurveyedField};

impl Survey<'_> {
    /// Whether the row that has been surveyed as the names is a header.
    pub(super) fn has_header(&self) -> bool {
        let has_names = self.fields.iter().any(stands_out) || self.has_numbered_names();
        self.rows > 0 && (self.has_names_of_pandas() || has_names && self.could_be_names())
    }

    fn has_names_of_pandas(&self) -> bool {
        let [index, steps @ ..] = &self.fields[..] else { return false };
        let is_counted =
            steps.iter().zip(0..).all(|(field, number)| field.name.parse() == Ok(number));
        index.name.is_empty() && index.is_filled() && steps.len() > 1 && is_counted
    }

    fn could_be_names(&self) -> bool {
        // A spreadsheet pads every row with fields that have no name and no values.
        let used = self.fields.iter().filter(|it| !it.name.is_empty() || it.filled > 0);
        let names: Vec<_> = used.map(|field| field.name).collect();
        let are_distinct = 10 * HashSet::from_iter(&names).len() >= 9 * names.len();
        // Steps may be named by their years, their numbers or their dates.
        let numbers = names.iter().filter(|name| is_number(name));
        let numbers: Vec<f64> = numbers.filter_map(|name| name.parse().ok()).collect();
        let is_series = numbers.len() > 2 && numbers.windows(2).all(|pair| pair[0] < pair[1]);
        let has_date = || names.iter().any(|name| is_date(name) && !is_number(name));
        let is_among_values =
            |field: &SurveyedField| field.values.contains(&field.name) && !is_number(field.name);
        are_distinct
            && (numbers.is_empty() || is_series)
            && (names.len() >= FEWEST_STEPS || !has_date())
            && !self.fields.iter().any(is_among_values)
    }

    /// Whether it ends with names such as `y1`, `y2`, `y3`, which are no values.
    fn has_numbered_names(&self) -> bool {
        let [.., before, last] = &self.fields[..] else { return false };
        let Some((stem, number)) = stem_and_number(before.name) else { return false };
        let is_value = |name: &str| self.fields.iter().any(|field| field.values.contains(&name));
        stem_and_number(last.name) == Some((stem, number + 1))
            && !is_value(before.name)
            && !is_value(last.name)
    }
}

fn stands_out(field: &SurveyedField) -> bool {
    let is_text = !field.name.is_empty() && !is_number(field.name) && !is_date(field.name);
    let is_of_other_type = is_text && (field.holds(is_number) || field.holds(is_date));
    let has_few_values = field.filled >= 8 && 4 * field.values.len() <= field.filled;
    (is_of_other_type || is_text && field.hints.is_telling() || has_few_values)
        && !field.values.contains(&field.name)
}

fn stem_and_number(name: &str) -> Option<(&str, u64)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse::<u32>().ok()?.into()))
}
