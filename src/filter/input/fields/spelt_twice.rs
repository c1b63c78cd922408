//! Names of events or steps that are probably one, but count as two letters.
//!
//! `Pick` beside `pick`, `pick.` or `ｐｉｃｋ` is a slip, and `1.0` beside `1` is how pandas writes a
//! column with gaps. Short names and codes, such as `a` and `A` or `Bxc4` and `bxc4`, are often meant
//! to differ.

use bstr::ByteSlice;
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::cells::has_digit;
use super::word_sample::{WORD_END, WordSample};
use crate::filter::message::{WordNote, quoted};
use crate::filter::plan::Letters;
use crate::filter::text::{Spellings, list};

const SHORTEST_NAME: usize = 3;

pub(super) fn note(lists: &WordSample, letters: &Letters) -> Option<WordNote> {
    let names = distinct_names(lists, &letters.separator);
    let mut first_spellings = HashMap::default();
    for name in (0..names.len()).filter_map(|number| names.get(number as u32).to_str().ok()) {
        let Some(plain) = plain_form(name) else { continue };
        let first = *first_spellings.entry(plain).or_insert(name);
        let is_only_case = first.to_lowercase() == name.to_lowercase();
        if first != name && !(is_only_case && letters.ignore_case) {
            return Some(WordNote::SpeltTwice { names: [first, name].map(quoted), is_only_case });
        }
    }
    None
}

fn distinct_names(lists: &WordSample, separator: &[u8]) -> Spellings {
    let mut names = Spellings::default();
    for &text in &lists.0 {
        // Of a long list only the ends have been kept, and the name where they meet is not whole.
        let whole_names = match text.len() == 2 * WORD_END {
            true => text[..WORD_END].rsplit_once_str(separator).unwrap_or_default().0,
            false => text,
        };
        _ = list::read(whole_names, separator, |name| _ = names.number(name));
    }
    names
}

/// `None` for a name that is too short to tell, or is a code.
fn plain_form(name: &str) -> Option<String> {
    let units = name.strip_suffix(".0").unwrap_or(name);
    if units.parse::<i64>().is_ok() {
        return Some(units.to_owned());
    }
    let stem = name.strip_suffix('.').unwrap_or(name);
    let plain = stem.nfkc().collect::<String>().to_lowercase();
    let is_code = |part: &str| has_digit(part) && part.contains(char::is_alphabetic);
    (plain.chars().count() >= SHORTEST_NAME && !plain.split(' ').any(is_code)).then_some(plain)
}
