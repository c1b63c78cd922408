//! Signs that a file's letters are not the ones that are meant. They change no row.
//!
//! The first words of a file give at most one note, and its encoding another. Each goes before the rows of the
//! batch that shows the sign.

use bstr::ByteSlice;
use encoding_rs::Encoding;
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::WordList;
use crate::filter::message::{LetterNote, quoted};
use crate::filter::plan::{LetterKind, Letters};
use crate::filter::text::scan::is_space;
use crate::filter::text::{Packed, Spellings, list};

const MOST_WORDS: usize = 1000;
const MOST_BYTES: usize = 1 << 14;
/// How much of a long word is looked at.
const LONGEST_WORD: usize = 1024;
/// Shorter names, such as `a` and `A`, are often meant to differ.
const SHORTEST_NAME: usize = 3;

/// What a file's words may be mistaken in, besides their encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hints {
    Encoding,
    /// They are text as it was typed.
    Text,
    /// They are lists of events or of steps.
    Names,
}

pub(super) struct LetterCheck {
    hints: Hints,
    keeps_empty: bool,
    words: Packed<u8>,
    candidates: Packed<u8>,
    wants_words: bool,
    wants_encoding: bool,
}

impl LetterCheck {
    /// Raw bytes are taken as they are, and get no note.
    pub(super) fn new(hints: Hints, is_binary: bool, keeps_empty: bool) -> Self {
        Self {
            hints,
            keeps_empty,
            words: Packed::default(),
            candidates: Packed::default(),
            wants_words: !is_binary && hints != Hints::Encoding,
            wants_encoding: !is_binary,
        }
    }

    /// Adds a batch to the sample. A piece of a long word ends the sample, as the next starts within a letter.
    pub(super) fn check_words(
        &mut self,
        words: WordList<u8>,
        candidates: WordList<u8>,
        is_piece: bool,
        letters: &Letters,
    ) -> Option<LetterNote> {
        if !self.wants_words || words.is_empty() {
            return None;
        }
        for (sample, texts) in [(&mut self.words, words), (&mut self.candidates, candidates)] {
            let mut texts = texts.iter();
            while let Some(text) = texts.next().filter(|_| has_room(sample)) {
                sample.push(start_of(text, is_piece, letters));
            }
        }
        let words: Vec<_> = self.words.list().iter().collect();
        let note = match self.hints {
            Hints::Names => two_spellings(&words, letters),
            _ => self.note_on_text(&words, letters),
        };
        self.wants_words = note.is_none() && !is_piece && has_room(&self.words);
        note
    }

    fn note_on_text(&self, words: &[&[u8]], letters: &Letters) -> Option<LetterNote> {
        let candidates = self.candidates.list();
        let has_digit = |text: &[u8]| text.iter().any(u8::is_ascii_digit);
        let is_count = |text: &[u8]| !text.is_empty() && text.iter().all(u8::is_ascii_digit);
        let are_counts = !candidates.is_empty() && candidates.iter().all(is_count);
        let mut texts = words.iter().copied().chain(candidates.iter());
        if let Some(kind) = kind_for_integers(words, letters) {
            Some(LetterNote::Integers(kind))
        } else if are_counts && !words.iter().any(|word| has_digit(word)) {
            Some(LetterNote::CandidatesAreNumbers)
        } else if texts.any(|text| has_outer_space(text, letters)) {
            Some(LetterNote::OuterSpace)
        } else {
            (!self.keeps_empty && words.contains(&&b""[..])).then_some(LetterNote::EmptyWord)
        }
    }

    /// The first word past ASCII may come anywhere in a file, so this looks at the `text` of every batch.
    pub(super) fn check_encoding(&mut self, text: &[u8], letters: &Letters) -> Option<LetterNote> {
        let has_characters = || text.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
        let note = match letters.kind {
            _ if !self.wants_encoding => None,
            LetterKind::Bytes => {
                (!text.is_ascii() && has_characters()).then_some(LetterNote::MultiByte)
            }
            LetterKind::Ints => None,
            _ => (Encoding::utf8_valid_up_to(text) < text.len()).then_some(LetterNote::NotUtf8),
        };
        self.wants_encoding &= note.is_none();
        note
    }
}

fn has_room(sample: &Packed<u8>) -> bool {
    sample.len() < MOST_WORDS && sample.items.len() < MOST_BYTES
}

/// A short word, or the start of a long one up to the end of some letter.
fn start_of<'a>(word: &'a [u8], is_piece: bool, letters: &Letters) -> &'a [u8] {
    if word.len() <= LONGEST_WORD && !is_piece {
        return word;
    }
    let start = &word[..word.len().min(LONGEST_WORD)];
    let separator = if letters.are_separated() { &letters.separator[..] } else { b" " };
    start.rsplit_once_str(separator).map_or(start, |(whole, _)| whole).trim_ascii_end()
}

/// The name of the letters that would cut most words into their integers, if the present ones do not.
fn kind_for_integers(words: &[&[u8]], letters: &Letters) -> Option<&'static str> {
    let is_gap = |byte: &u8| is_space(*byte) || b",[]()".contains(byte);
    let is_integer = |token: &[u8]| {
        let digits = token.strip_prefix(b"-").unwrap_or(token);
        !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
    };
    let integers_in = |word: &[u8]| {
        let mut tokens = word.split(is_gap).filter(|token| !token.is_empty());
        tokens.try_fold(0, |count, token| is_integer(token).then_some(count + 1))
    };
    let integer_words = words.iter().filter(|word| integers_in(word).is_some());
    let example = integer_words.clone().find(|word| integers_in(word) > Some(1))?;
    let is_bracketed = example.find_byteset("[(").is_some();
    let has_commas = example.contains(&b',');
    let is_miscut = match letters.kind {
        LetterKind::Bytes | LetterKind::Chars | LetterKind::Codepoints => true,
        LetterKind::Ints => has_commas && !is_bracketed,
        LetterKind::Tokens => has_commas || is_bracketed,
        LetterKind::List => !example.contains_str(&letters.separator),
    };
    let kind = if has_commas && !is_bracketed { "list" } else { "ints" };
    (is_miscut && 2 * integer_words.count() > words.len()).then_some(kind)
}

/// Whether a letter at some end is a space that is hard to see. One that indents a line is plain enough.
fn has_outer_space(text: &[u8], letters: &Letters) -> bool {
    let is_odd_space = |c: char| c.is_whitespace() && !c.is_ascii();
    match letters.kind {
        LetterKind::Bytes | LetterKind::Chars | LetterKind::Codepoints => {
            text.ends_with(b" ") || matches!(text, [b' ', b'!'..=u8::MAX, ..])
        }
        LetterKind::List if !text.is_ascii() => text
            .split_str(&letters.separator)
            .any(|item| item.chars().take(1).chain(item.chars().next_back()).any(is_odd_space)),
        _ => false,
    }
}

/// `Pick` beside `pick`, `pick.` or `ｐｉｃｋ` is a slip, and `1.0` beside `1` is how pandas writes a column
/// with gaps.
fn two_spellings(lists: &[&[u8]], letters: &Letters) -> Option<LetterNote> {
    let mut names = Spellings::default();
    for text in lists {
        _ = list::read(text, &letters.separator, |name| _ = names.number(name));
    }
    let mut first_spellings = HashMap::default();
    for name in (0..names.len()).filter_map(|number| names.get(number as u32).to_str().ok()) {
        let Some(plain) = plain_form(name) else { continue };
        let first = *first_spellings.entry(plain).or_insert(name);
        let is_only_case = first.to_lowercase() == name.to_lowercase();
        if first != name && !(is_only_case && letters.ignore_case) {
            return Some(LetterNote::TwoSpellings {
                names: [first, name].map(quoted),
                is_only_case,
            });
        }
    }
    None
}

/// `None` for a name that is too short to tell, or is a code such as `Bxc4`.
fn plain_form(name: &str) -> Option<String> {
    let units = name.strip_suffix(".0").unwrap_or(name);
    if units.parse::<i64>().is_ok() {
        return Some(units.to_owned());
    }
    let stem = name.strip_suffix('.').unwrap_or(name);
    let plain = stem.nfkc().collect::<String>().to_lowercase();
    let is_code =
        |part: &str| part.contains(char::is_numeric) && part.contains(char::is_alphabetic);
    (plain.chars().count() >= SHORTEST_NAME && !plain.split(' ').any(is_code)).then_some(plain)
}
