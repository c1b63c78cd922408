//! The syntax of lists: `a, b`, and JSON arrays and Python's lists and tuples as they are printed.
//!
//! Whatever [`write_item`] writes, with the separator between the items, [`read`] reads back.

use bstr::{ByteSlice, ByteVec};

use super::controls::hex;
use super::scan::{is_space, trim};

/// Why a text is not a list.
pub type Fault = &'static str;

/// An item as it is written, without its quotes and outer spaces.
struct RawItem<'a> {
    text: &'a [u8],
    is_quoted: bool,
}

/// Shows `visit` each item of a list.
#[inline]
pub fn read(text: &[u8], separator: &[u8], mut visit: impl FnMut(&[u8])) -> Result<(), Fault> {
    let text = trim(text);
    let inner = enclosed(text, separator);
    let mut rest = Some(inner.map_or(text, trim)).filter(|text| !text.is_empty());
    let mut unescaped = Vec::new();
    while let Some(text) = rest {
        let item;
        (item, rest) = split_first(text, separator)?;
        match item.text {
            [] if !item.is_quoted && rest.is_none() && inner.is_some() => {}
            [] => return Err("the list has an empty item"),
            text if item.is_quoted && text.contains(&b'\\') => {
                unescape(text, &mut unescaped).ok_or("the list has a bad backslash escape")?;
                visit(&unescaped);
            }
            text => visit(text),
        }
    }
    Ok(())
}

/// What is inside a pair of brackets that encloses all of `text`, as they do not in `(a),(b)`.
fn enclosed<'a>(text: &'a [u8], separator: &[u8]) -> Option<&'a [u8]> {
    let ([open @ b'[', inner @ .., close @ b']'] | [open @ b'(', inner @ .., close @ b')']) = text
    else {
        return None;
    };
    let (mut rest, mut depth) = (inner.contains(close).then_some(inner), 0usize);
    while let Some(Ok((item, after))) = rest.map(|text| split_first(text, separator)) {
        for byte in item.text.iter().filter(|_| !item.is_quoted) {
            depth = (depth + usize::from(byte == open)).checked_sub(usize::from(byte == close))?;
        }
        rest = after;
    }
    Some(inner)
}

/// The first item, and what follows its separator if it has one.
#[inline]
fn split_first<'a>(
    text: &'a [u8],
    separator: &[u8],
) -> Result<(RawItem<'a>, Option<&'a [u8]>), Fault> {
    let [quote @ (b'"' | b'\''), quoted @ ..] = skip_spaces(text, separator) else {
        let end = find(text, separator);
        let item = RawItem { text: trim(&text[..end.unwrap_or(text.len())]), is_quoted: false };
        return Ok((item, end.map(|end| &text[end + separator.len()..])));
    };
    let mut end = 0;
    loop {
        let stop = quoted.get(end..).and_then(|rest| memchr::memchr2(*quote, b'\\', rest));
        end += stop.ok_or("the list has a quote that is never closed")?;
        if quoted[end] == *quote {
            break;
        }
        end += 2;
    }
    let after = skip_spaces(&quoted[end + 1..], separator);
    let rest = after.strip_prefix(separator);
    if rest.is_none() && !after.is_empty() {
        return Err("the list has text after a closing quote");
    }
    Ok((RawItem { text: &quoted[..end], is_quoted: true }, rest))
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
fn unescape(mut text: &[u8], item: &mut Vec<u8>) -> Option<()> {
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
        item.push_char(char::from_u32(code)?);
    }
    item.extend_from_slice(text);
    Some(())
}

fn take_hex(text: &mut &[u8], len: usize) -> Option<u32> {
    let mut digits = text.split_off(..len)?.iter();
    digits.try_fold(0, |code, &digit| Some(code << 4 | char::from(digit).to_digit(16)?))
}

/// Appends a nonempty item, as a JSON string if it would not read back without quotes.
#[inline]
pub fn write_item(item: &[u8], separator: &[u8], list: &mut Vec<u8>) {
    let is_suspect = item.iter().fold(false, |any, &b| any | (b < b' ') | (b == separator[0]));
    // The end of an item and the start of a separator could form a separator too.
    let is_split = || find(&[item, separator].concat(), separator) != Some(item.len());
    let needs_quotes = matches!(item, [b'"' | b'\'' | b'[' | b'(' | b' ', ..] | [.., b' '])
        || (is_suspect && (item.iter().any(|&byte| byte < b' ') || is_split()));
    if !needs_quotes {
        return list.extend_from_slice(item);
    }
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
