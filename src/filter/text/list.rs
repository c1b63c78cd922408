//! The syntax of lists: `a, b`, and JSON arrays and Python's lists and tuples as they are printed.
//!
//! Whatever [`write_item`] writes, with the separator between the items and after [`protect`],
//! [`read`] reads back. No library reads all these spellings, or a list in pieces.

use bstr::{ByteSlice, ByteVec};

use super::brackets::{Brackets, LONGEST_END};
use super::controls::hex;
use crate::filter::text::scan::{self, is_space, trim};
use crate::vector::{WINDOW, Window, within};

/// A list that comes in pieces is taken to be in brackets if they stay open for this many bytes.
const BRACKETS_SETTLED_AFTER: usize = 1 << 20;

/// Why a text is not a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListError {
    EmptyItem,
    BadEscape,
    UnclosedQuote,
    TextAfterQuote,
    /// It is in brackets, and an item opens others.
    Nested,
    /// It is in brackets, and has the ellipsis that NumPy prints for the middle of a long array.
    Abridged,
    /// It came in pieces and was taken to be in brackets, but is not.
    LongAndUnenclosed,
}

/// An item as it is written, without its quotes and outer spaces.
struct RawItem<'a> {
    text: &'a [u8],
    is_quoted: bool,
    /// Whether it is one of Python's `bytes`, in which `\xNN` is a byte and not a character.
    is_bytes: bool,
}

/// Shows `visit` each item of a list.
#[inline]
pub fn read(text: &[u8], separator: &[u8], mut visit: impl FnMut(&[u8])) -> Result<(), ListError> {
    let text = trim(text);
    match enclosed(text, separator).map(trim) {
        _ if text.is_empty() => Ok(()),
        Some(inner) => read_items(inner, separator, true, true, |item, _| visit(item)),
        None => read_items(text, separator, false, false, |item, _| visit(item)),
    }
}

/// A fast path of [`read`], for a list in the first `len` bytes of `padded` that has no brackets or
/// quotes. Shows `visit` each item, padded and with its length. On any other list it stops early, and
/// returns false.
#[inline(always)]
pub fn read_bare(
    padded: &[u8],
    len: usize,
    separator: u8,
    mut visit: impl FnMut(&[u8], usize),
) -> bool {
    if len == 0
        || is_space(padded[0])
        || is_space(separator)
        || Brackets::opened_by(&padded[..len]).is_some()
    {
        return false;
    }
    let mut start = 0;
    for at in (0..=len).step_by(WINDOW) {
        let separators = Window::at_start_of(&padded[at..]).equal(separator).bits();
        // The end of the text ends an item too.
        let mut ends =
            separators & within(len - at) | 1u32.unbounded_shl((len - at).min(WINDOW) as u32);
        while ends != 0 {
            let mut item = start..at + ends.trailing_zeros() as usize;
            start = item.end + 1;
            ends = ends & (ends - 1);
            item.start += usize::from(padded.get(item.start) == Some(&b' '));
            if item.is_empty()
                || matches!(padded[item.start], 0..=b' ' | b'"' | b'\'')
                || padded[item.end - 1] <= b' '
            {
                return false;
            }
            visit(&padded[item.start..], item.len());
        }
    }
    true
}

/// Reads a list that is too long to hold.
#[derive(Clone, Copy, Default)]
pub enum ListReader {
    #[default]
    AtStart,
    Bare,
    /// With the number of further brackets that are open.
    Enclosed(Brackets, usize),
}

impl ListReader {
    /// Shows `visit` the items that no further text can change, and returns how much text they took.
    /// The next call starts with the rest.
    pub fn read(
        &mut self,
        text: &[u8],
        is_last: bool,
        separator: &[u8],
        mut visit: impl FnMut(&[u8]),
    ) -> Result<usize, ListError> {
        let mut rest = text;
        if let Self::AtStart = self {
            if is_last {
                return read(text, separator, visit).map(|()| text.len());
            }
            rest = &text[text.iter().take_while(|&&byte| is_space(byte)).count()..];
            let Some(start) = rest.get(..BRACKETS_SETTLED_AFTER) else { return Ok(0) };
            *self = Self::Bare;
            if let Some((brackets, after)) = Brackets::opened_by(start)
                && stay_open(brackets, after, separator)
            {
                *self = Self::Enclosed(brackets, 0);
                rest = rest[start.len() - after.len()..].trim_ascii_start();
            }
        }
        let is_enclosed = matches!(self, Self::Enclosed(..));
        let padding = rest.iter().rev().take_while(|&&byte| is_space(byte)).count();
        rest = &rest[..rest.len() - padding];
        let (items, taken) = match *self {
            Self::Enclosed(brackets, _) if is_last => (
                brackets.strip_end(rest).ok_or(ListError::LongAndUnenclosed)?.trim_ascii_end(),
                text.len(),
            ),
            _ if is_last => (rest, text.len()),
            _ => {
                let start = rest;
                // A fault may be due to the cut, so it is left for a later call.
                while let Ok((_, Some(after))) = split_first(rest, separator, is_enclosed)
                    && after.len() > LONGEST_END + separator.len()
                {
                    rest = after;
                }
                let taken = text.len() - padding - rest.len();
                let Some(len) = (start.len() - rest.len()).checked_sub(separator.len()) else {
                    return Ok(taken);
                };
                (&start[..len], taken)
            }
        };
        let mut is_open = true;
        read_items(items, separator, is_enclosed, is_last && is_enclosed, |item, is_quoted| {
            if let (Self::Enclosed(brackets, depth), false) = (&mut *self, is_quoted) {
                is_open &= brackets.stay_open(item, depth);
            }
            visit(item);
        })?;
        if is_open { Ok(taken) } else { Err(ListError::LongAndUnenclosed) }
    }
}

/// Shows `visit` each item, and whether it was in quotes.
#[inline]
fn read_items(
    text: &[u8],
    separator: &[u8],
    is_enclosed: bool,
    may_end_empty: bool,
    mut visit: impl FnMut(&[u8], bool),
) -> Result<(), ListError> {
    let mut rest = Some(text);
    let mut unescaped = Vec::new();
    while let Some(text) = rest {
        let item;
        (item, rest) = split_first(text, separator, is_enclosed)?;
        match item.text {
            [] if !item.is_quoted && rest.is_none() && may_end_empty => {}
            [] => return Err(ListError::EmptyItem),
            text if item.is_quoted && text.contains(&b'\\') => {
                unescape(text, item.is_bytes, &mut unescaped).ok_or(ListError::BadEscape)?;
                visit(&unescaped, true);
            }
            text if is_enclosed && !item.is_quoted => visit(checked_in_brackets(text)?, false),
            text => visit(text, item.is_quoted),
        }
    }
    Ok(())
}

/// Fails if an item without quotes is no letter of a printed array, but part of its syntax.
#[inline]
fn checked_in_brackets(item: &[u8]) -> Result<&[u8], ListError> {
    match item {
        b"..." | b"\xe2\x80\xa6" => Err(ListError::Abridged),
        [b'[', _, ..] if !item.contains(&b']') => Err(ListError::Nested),
        [b'(', _, ..] if !item.contains(&b')') => Err(ListError::Nested),
        [b'{', _, ..] if !item.contains(&b'}') => Err(ListError::Nested),
        _ => Ok(item),
    }
}

/// What is inside a pair of brackets that encloses all of `text`, as they do not in `(a),(b)`.
#[inline]
pub fn enclosed<'a>(text: &'a [u8], separator: &[u8]) -> Option<&'a [u8]> {
    let (brackets, rest) = Brackets::opened_by(text)?;
    let inner = brackets.strip_end(rest)?;
    let is_one_item =
        || !inner.is_empty() && !matches!(split_first(inner, separator, true), Ok((_, Some(_))));
    let is_array = brackets.may_hold_one_item() || !is_one_item();
    (is_array && stay_open(brackets, inner, separator)).then_some(inner)
}

fn stay_open(brackets: Brackets, items: &[u8], separator: &[u8]) -> bool {
    // Most lists have no further bracket at all.
    let is_bracket =
        |byte: u8| matches!(byte, b'[' | b']' | b'(' | b')' | b'{' | b'}' | b'<' | b'>' | 0xe2);
    let has_brackets = items.iter().fold(false, |any, &byte| any | is_bracket(byte));
    let mut rest = has_brackets.then_some(items);
    let mut depth = 0;
    while let Some(Ok((item, after))) = rest.map(|text| split_first(text, separator, true)) {
        if !item.is_quoted && !brackets.stay_open(item.text, &mut depth) {
            return false;
        }
        rest = after;
    }
    true
}

/// Such as `u'go'` or `b'go'`, as Python prints them, with the length of the prefix.
fn opening_quote(item: &[u8], is_enclosed: bool) -> Option<(u8, usize)> {
    match *item {
        [quote @ (b'"' | b'\''), ..] => Some((quote, 0)),
        [b'u' | b'b', quote @ (b'"' | b'\''), ref rest @ ..]
            if is_enclosed && rest.contains(&quote) =>
        {
            Some((quote, 1))
        }
        _ => None,
    }
}

/// The first item, and what follows its separator if it has one. `is_enclosed` allows for what Python
/// and NumPy print between brackets.
#[inline]
fn split_first<'a>(
    text: &'a [u8],
    separator: &[u8],
    is_enclosed: bool,
) -> Result<(RawItem<'a>, Option<&'a [u8]>), ListError> {
    let start = skip_spaces(text, separator);
    let Some((quote, prefix)) = opening_quote(start, is_enclosed) else {
        let end = find(text, separator);
        let item = RawItem {
            text: trim(&text[..end.unwrap_or(text.len())]),
            is_quoted: false,
            is_bytes: false,
        };
        return Ok((item, end.map(|end| &text[end + separator.len()..])));
    };
    let quoted = &start[prefix + 1..];
    let mut end = 0;
    loop {
        let stop = quoted.get(end..).and_then(|rest| memchr::memchr2(quote, b'\\', rest));
        end += stop.ok_or(ListError::UnclosedQuote)?;
        if quoted[end] == quote {
            break;
        }
        end += 2;
    }
    let after = skip_spaces(&quoted[end + 1..], separator);
    // NumPy puts only spaces between its strings.
    let is_spaced = || {
        is_enclosed
            && separator == b","
            && after.len() < quoted.len() - end - 1
            && opening_quote(after, true).is_some()
    };
    let rest = after.strip_prefix(separator).or_else(|| is_spaced().then_some(after));
    if rest.is_none() && !after.is_empty() {
        return Err(ListError::TextAfterQuote);
    }
    Ok((RawItem { text: &quoted[..end], is_quoted: true, is_bytes: start[0] == b'b' }, rest))
}

#[inline]
fn find(text: &[u8], separator: &[u8]) -> Option<usize> {
    match separator {
        [byte] => memchr::memchr(*byte, text),
        _ => memchr::memchr_iter(separator[0], text).find(|&at| text[at..].starts_with(separator)),
    }
}

/// Stops at a separator, which may itself start with a space.
#[inline]
fn skip_spaces<'a>(mut text: &'a [u8], separator: &[u8]) -> &'a [u8] {
    while text.first().is_some_and(|&byte| is_space(byte)) && !text.starts_with(separator) {
        text = &text[1..];
    }
    text
}

/// Undoes JSON's escapes, and the three more that Python prints: `\'`, `\xNN` and `\UNNNNNNNN`.
fn unescape(mut text: &[u8], is_bytes: bool, item: &mut Vec<u8>) -> Option<()> {
    item.clear();
    while let Some((before, after)) = text.split_once_str("\\") {
        item.extend_from_slice(before);
        let (&kind, rest) = after.split_first()?;
        text = rest;
        let code = match kind {
            b'"' | b'\'' | b'\\' | b'/' => kind.into(),
            b'b' => 8,
            b't' => 9,
            b'n' => 10,
            b'f' => 12,
            b'r' => 13,
            b'x' => take_hex(&mut text, 2)?,
            b'U' => take_hex(&mut text, 8)?,
            b'u' => match take_hex(&mut text, 4)? {
                high @ 0xd800..0xdc00 => {
                    text = text.strip_prefix(b"\\u")?;
                    let units = [high as u16, take_hex(&mut text, 4)? as u16];
                    char::decode_utf16(units).next()?.ok()?.into()
                }
                code => code,
            },
            _ => return None,
        };
        match u8::try_from(code) {
            Ok(byte) if is_bytes => item.push(byte),
            _ => item.push_char(char::from_u32(code)?),
        }
    }
    item.extend_from_slice(text);
    Some(())
}

fn take_hex(text: &mut &[u8], len: usize) -> Option<u32> {
    let mut digits = text.split_off(..len)?.iter();
    digits.try_fold(0, |code, &digit| Some(code << 4 | char::from(digit).to_digit(16)?))
}

/// Appends an item, as a JSON string if it would not read back without quotes.
#[inline]
pub fn write_item(item: &[u8], separator: &[u8], list: &mut Vec<u8>) {
    write_padded_item(item, item.len(), separator, list);
}

#[inline(always)]
fn write_padded_item(padded: &[u8], len: usize, separator: &[u8], list: &mut Vec<u8>) {
    if needs_quotes(padded, len, separator) {
        write_quoted(&padded[..len], list)
    } else {
        scan::append::<WINDOW>(list, padded, len)
    }
}

#[inline(always)]
pub fn needs_quotes(padded: &[u8], len: usize, separator: &[u8]) -> bool {
    let item = &padded[..len];
    let is_suspect = scan::any(padded, len, |at| at.between(0, b' ' - 1) | at.equal(separator[0]));
    // The end of an item and the start of a separator could form a separator too.
    let is_split = || find(&[item, separator].concat(), separator) != Some(item.len());
    matches!(item, [] | [b'"' | b'\'' | b'[' | b'(' | b' ', ..] | [.., b' '])
        || (is_suspect && (item.iter().any(|&byte| byte < b' ') || is_split()))
}

/// Quotes the first item of the list that starts at `start`, if its ends would pass for brackets.
#[inline]
pub fn protect(list: &mut Vec<u8>, start: usize, separator: &[u8]) {
    if enclosed(&list[start..], separator).is_some() {
        let end = find(&list[start..], separator).map_or(list.len(), |len| start + len);
        let mut quoted = Vec::new();
        write_quoted(&list[start..end], &mut quoted);
        list.splice(start..end, quoted);
    }
}

/// Appends a whole list.
pub fn write<'a>(items: impl Iterator<Item = &'a [u8]>, separator: &[u8], list: &mut Vec<u8>) {
    write_padded(items.map(|item| (item, item.len())), separator, list);
}

/// Appends a whole list, of items that are each padded and given with their length.
#[inline]
pub fn write_padded<'a>(
    items: impl Iterator<Item = (&'a [u8], usize)>,
    separator: &[u8],
    list: &mut Vec<u8>,
) {
    let start = list.len();
    for (index, (padded, len)) in items.enumerate() {
        if index > 0 {
            separator.iter().for_each(|&byte| list.push(byte));
        }
        write_padded_item(padded, len, separator, list);
    }
    protect(list, start, separator);
}

pub fn write_quoted(item: &[u8], list: &mut Vec<u8>) {
    list.push(b'"');
    for &byte in item {
        match byte {
            b'"' | b'\\' => list.extend([b'\\', byte]),
            b'\t' => list.extend(b"\\t"),
            b'\n' => list.extend(b"\\n"),
            b'\r' => list.extend(b"\\r"),
            ..b' ' => list.extend(b"\\u00".iter().chain(&hex(byte))),
            _ => list.push(byte),
        }
    }
    list.push(b'"');
}
