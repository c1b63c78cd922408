//! Signs that words are written in other letters than those that are read.
//!
//! A note comes if most words fit a kind of letter that was not asked for: `5 22 5` is three integers,
//! `[a, b]` is a list, and `a->b` read as a list has just one item, so `->` may be its separator.

use bstr::ByteSlice;
use foldhash::HashSet;

use super::word_sample::{WordSample, tokens};
use crate::filter::message::{WordNote, quoted};
use crate::filter::plan::{LetterKind, Letters};
use crate::filter::text::scan::trim;
use crate::filter::text::{is_missing, list};

/// Fewer words do not show that they keep coming back.
const FEWEST_EVENTS: usize = 20;
/// The likeliest first.
const SEPARATORS: [&str; 9] = ["->", "→", "=>", ",", ";", "|", ">", "\t", " "];

pub(super) fn note(words: &WordSample, letters: &Letters) -> Option<WordNote> {
    if words.most(is_spmf) {
        return Some(WordNote::SpmfSeparators);
    }
    let kind = letters.kind;
    let are_bracketed = words.most(|word| in_brackets(word).is_some() && word.contains(&b','));
    // Integers may stand in brackets, with or without commas.
    if kind == LetterKind::Ints && (are_bracketed || !words.most(is_comma_list)) {
        return None;
    }
    let splits_arrays = letters.separator == b" " && kind != LetterKind::Tokens;
    if !splits_arrays && are_integers(words, in_brackets) {
        Some(WordNote::IntegerArrays)
    } else if kind == LetterKind::List {
        note_on_lists(words, &letters.separator)
    } else if are_bracketed
        || words.most(is_integer_list)
        || letters.are_separated() && words.most(is_comma_list)
    {
        Some(WordNote::CommaLists)
    } else if !letters.are_separated() && are_integers(words, |word| Some(word)) {
        Some(WordNote::Integers)
    } else if kind == LetterKind::Tokens && words.any(|word| word.chars().any(is_odd_space)) {
        Some(WordNote::OddSpaceInTokens)
    } else {
        None
    }
}

fn note_on_lists(words: &WordSample, separator: &[u8]) -> Option<WordNote> {
    let mut items = Vec::new();
    let mut longest = 0;
    for word in &words.0 {
        let before = items.len();
        _ = list::read(word, separator, |item| items.push(item.to_vec()));
        longest = longest.max(items.len() - before);
    }
    if longest == 1 {
        note_on_single_items(words, separator)
    } else if items.iter().any(|item| leaves_bracket_open(item)) {
        Some(WordNote::NestedLists)
    } else if items.iter().any(|item| item == b"..." || item == "…".as_bytes()) {
        Some(WordNote::Ellipsis)
    } else if items.iter().any(|item| has_odd_space_at_an_end(item)) {
        Some(WordNote::OddSpaceInItem)
    } else {
        None
    }
}

/// For the cells of a field for each step, where a missing value becomes a letter.
pub(super) fn note_on_padding(words: &WordSample, letters: &Letters) -> Option<WordNote> {
    words.0.iter().find_map(|word| {
        let mut last = Vec::new();
        _ = list::read(word, &letters.separator, |cell| cell.clone_into(&mut last));
        (!last.is_empty() && is_missing(&last)).then(|| WordNote::PaddedSteps(quoted(last)))
    })
}

/// Whether a few names keep coming back that are codes, as `E27` is, or phrases, as `log in` is.
pub(super) fn are_names_of_events(words: &WordSample) -> bool {
    let is_code = |name: &[u8]| {
        let stem = name.trim_end_with(|c| c.is_ascii_digit());
        (1..name.len()).contains(&stem.len()) && !stem.iter().any(u8::is_ascii_digit)
    };
    let names = WordSample(Vec::from_iter(HashSet::from_iter(words.0.iter().copied())));
    words.len() >= FEWEST_EVENTS
        && (3..=words.len() / 2).contains(&names.len())
        && names.most(|name| is_code(name) || name.contains(&b' ') || name.contains(&b'_'))
}

fn note_on_single_items(words: &WordSample, separator: &[u8]) -> Option<WordNote> {
    if are_integers(words, |word| Some(word)) {
        return Some(WordNote::IntegersAsOneItem);
    }
    // Names often have spaces, so one space shows nothing.
    let is_used = |other: &str| match other {
        " " => words.most(|word| word.contains_str(other)),
        _ => words.any(|word| word.contains_str(other)),
    };
    match SEPARATORS.into_iter().find(|other| other.as_bytes() != separator && is_used(other))? {
        " " | "\t" => Some(WordNote::TokensAsOneItem),
        other => Some(WordNote::OtherSeparator(other)),
    }
}

/// Whether that `part` of most words is integers with spaces between them, and of some word several.
fn are_integers(words: &WordSample, part: fn(&[u8]) -> Option<&[u8]>) -> bool {
    let count = |word: &[u8]| {
        let integers = part(word).filter(|text| tokens(text).all(is_integer))?;
        Some(tokens(integers).count())
    };
    words.most(|word| count(word).is_some()) && words.any(|word| count(word) > Some(1))
}

fn is_integer(token: &[u8]) -> bool {
    let digits = token.strip_prefix(b"-").unwrap_or(token);
    !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
}

/// Such as `1 -1 2 -1 -2`, perhaps with measures after a `#`.
fn is_spmf(word: &[u8]) -> bool {
    let sequence = word.split_once_str("#").map_or(word, |(sequence, _)| sequence);
    matches!(tokens(sequence).next_back(), Some(b"-1" | b"-2"))
        && tokens(sequence).nth(1) == Some(b"-1")
}

fn in_brackets(word: &[u8]) -> Option<&[u8]> {
    list::enclosed(trim(word), b",").or(list::enclosed(trim(word), b" "))
}

/// Such as `a, b` or `a,b`. Prose has spaces without a comma before them.
fn is_comma_list(word: &[u8]) -> bool {
    word.contains(&b',') && tokens(word).rev().skip(1).all(|token| token.ends_with(b","))
}

fn is_integer_list(word: &[u8]) -> bool {
    word.contains(&b',') && word.split_str(",").map(trim).all(is_integer)
}

fn leaves_bracket_open(item: &[u8]) -> bool {
    let pairs = [b"[]", b"()", b"{}"];
    pairs.iter().any(|[open, close]| item.first() == Some(open) && !item.contains(close))
}

fn is_odd_space(c: char) -> bool {
    c.is_whitespace() && !c.is_ascii()
}

fn has_odd_space_at_an_end(item: &[u8]) -> bool {
    item.chars().take(1).chain(item.chars().next_back()).any(is_odd_space)
}
