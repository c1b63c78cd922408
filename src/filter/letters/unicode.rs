//! Grapheme clusters and code points, composition and case. A byte that is not UTF-8 is a letter of its own.

use std::convert::Infallible;

use bstr::{ByteSlice, ByteVec};
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};
use unicode_segmentation::UnicodeSegmentation;

use super::vocabulary::Vocabulary;
use crate::filter::plan::{LetterKind, Letters};
use crate::letter::Letter;

/// The longest tail of a text that could be the start of one more character.
const PARTIAL_CHAR: usize = 3;
/// Stands for a character that may form a cluster with its neighbour, where a number would.
const JOINS: u32 = u32::MAX;

/// Appends the numbers of the characters of `text`. ASCII characters must be their own numbers.
pub(super) fn read<N: Letter>(
    text: &[u8],
    letters: &Letters,
    vocabulary: &mut Vocabulary,
    numbers: &mut Vec<N>,
) {
    let start = numbers.len();
    numbers.resize(start + text.len(), N::default());
    let len = read_into(text, letters, vocabulary, &mut numbers[start..]);
    numbers.truncate(start + len);
}

/// The same into a slice as long as `text`. Returns how many numbers it has written.
#[inline]
pub(super) fn read_into<N: Letter>(
    text: &[u8],
    letters: &Letters,
    vocabulary: &mut Vocabulary,
    numbers: &mut [N],
) -> usize {
    read_single_chars(text, letters, vocabulary, numbers).unwrap_or_else(|| {
        let mut len = 0;
        let mut buffer = Vec::new();
        let mut add = |character: &[u8]| {
            let spelling = spelling(character, letters, &mut buffer);
            numbers[len] = N::from_number(vocabulary.number(spelling));
            len += 1;
        };
        for chunk in text.utf8_chunks() {
            match letters.kind {
                LetterKind::Chars => {
                    chunk.valid().graphemes(true).for_each(|it| add(it.as_bytes()))
                }
                _ => chunk.valid().split_inclusive(|_| true).for_each(|it| add(it.as_bytes())),
            }
            chunk.invalid().chunks(1).for_each(&mut add);
        }
        len
    })
}

/// A code point is not composed, and is folded only to a single other one.
fn spelling<'a>(character: &'a [u8], letters: &Letters, buffer: &'a mut Vec<u8>) -> &'a [u8] {
    match letters.kind {
        LetterKind::Chars => canonical(character, letters.ignore_case, buffer),
        _ if letters.ignore_case => Some(folded(character, buffer))
            .filter(|it| it.chars().count() == 1)
            .unwrap_or(character),
        _ => character,
    }
}

/// Shows `visit` the letters that `text` has as characters: its grapheme clusters, composed.
pub fn characters(text: &str, mut visit: impl FnMut(&str)) {
    let mut buffer = Vec::new();
    for cluster in text.graphemes(true) {
        visit(&String::from_utf8_lossy(canonical(cluster.as_bytes(), false, &mut buffer)));
    }
}

/// In most text each character is a cluster, and one seen before needs no Unicode tables. Gives up
/// on any other text.
#[inline(always)]
fn read_single_chars<N: Letter>(
    mut text: &[u8],
    letters: &Letters,
    vocabulary: &mut Vocabulary,
    numbers: &mut [N],
) -> Option<usize> {
    let mut len = 0;
    while let Some(&lead) = text.first() {
        let number = if lead.is_ascii() && lead != b'\r' {
            text = &text[1..];
            u32::from(if letters.ignore_case { lead.to_ascii_lowercase() } else { lead })
        } else {
            let bytes = text.split_off(..(lead.leading_ones() as usize).clamp(1, 4))?;
            let key = bytes.iter().fold(0, |key, &byte| key << 8 | u64::from(byte));
            let Ok(number) = vocabulary.cached(key, |vocabulary| {
                Ok::<_, Infallible>(number_alone(bytes, letters, vocabulary))
            });
            Some(number).filter(|&number| number != JOINS)?
        };
        numbers[len] = N::from_number(number);
        len += 1;
    }
    Some(len)
}

#[cold]
fn number_alone(bytes: &[u8], letters: &Letters, vocabulary: &mut Vocabulary) -> u32 {
    // Every rule that joins two characters joins one of them to a plain letter, to a copy of itself,
    // to an Indic consonant or to LF.
    let stands_alone = |c: &str| format!("a{c}{c}\u{915}{c}\n").graphemes(true).count() == 6;
    if !str::from_utf8(bytes)
        .is_ok_and(|c| letters.kind == LetterKind::Codepoints || stands_alone(c))
    {
        return JOINS;
    }
    vocabulary.number(spelling(bytes, letters, &mut Vec::new()))
}

/// The start of the last character that further text could extend.
pub(super) fn settled_len(text: &[u8], kind: LetterKind) -> usize {
    let mut settled = 0;
    let mut start = 0;
    for chunk in text.utf8_chunks() {
        let end = start + chunk.valid().len();
        if end + PARTIAL_CHAR >= text.len() {
            let last = chunk.valid().grapheme_indices(true).next_back().map_or(0, |(at, _)| at);
            settled = if kind == LetterKind::Chars { start + last } else { end };
            break;
        }
        start = end + chunk.invalid().len();
        settled = start;
    }
    settled
}

/// The composed spelling of a cluster, in lower case if `ignore_case`.
fn canonical<'a>(cluster: &'a [u8], ignore_case: bool, buffer: &'a mut Vec<u8>) -> &'a [u8] {
    let Ok(text) = str::from_utf8(cluster) else { return cluster };
    if !ignore_case && is_nfc(text) {
        return cluster;
    }
    buffer.clear();
    if ignore_case {
        // The iota subscript is a mark whose capital is a letter, and must stay in its cluster.
        let fold = |c: char| if is_combining_mark(c) { c.to_lowercase() } else { fold(c) };
        text.nfc().flat_map(fold).nfc().for_each(|c| buffer.push_char(c));
    } else {
        text.nfc().for_each(|c| buffer.push_char(c));
    }
    buffer
}

/// A token in lower case.
pub(super) fn folded<'a>(token: &[u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    buffer.clear();
    if token.is_ascii() {
        buffer.extend(token.iter().map(u8::to_ascii_lowercase));
        return buffer;
    }
    for chunk in token.utf8_chunks() {
        chunk.valid().chars().flat_map(fold).for_each(|c| buffer.push_char(c));
        buffer.extend_from_slice(chunk.invalid());
    }
    buffer
}

/// Goes through the capital so that ς meets σ, but never makes two letters of one, as ß to ss would.
fn fold(c: char) -> std::char::ToLowercase {
    let mut upper = c.to_uppercase();
    // The dotless ı is a letter of its own, though its capital is I.
    let capital = upper.next().filter(|_| upper.len() == 0 && c != 'ı');
    capital.unwrap_or(c).to_lowercase()
}
