//! Keeps users' text as text in each format.

use std::io::Write;

use crate::pipeline::Sink;

#[inline(always)]
pub(super) fn tsv(text: &[u8], is_terminal: bool, sink: &mut Sink) {
    let is_suspect =
        text.iter().fold(is_terminal, |any, &byte| any | (byte <= b'\r') | (byte == b'\\'));
    if is_suspect { tsv_escaped(text, is_terminal, sink) } else { sink.put(text) }
}

fn tsv_escaped(mut text: &[u8], is_terminal: bool, sink: &mut Sink) {
    while let Some(at) = text.iter().position(|byte| b"\\\t\n\r".contains(byte)) {
        plain(&text[..at], is_terminal, sink);
        sink.put(match text[at] {
            b'\t' => b"\\t",
            b'\n' => b"\\n",
            b'\r' => b"\\r",
            _ => b"\\\\",
        });
        text = &text[at + 1..];
    }
    plain(text, is_terminal, sink);
}

/// Writes `guard` and `text` as one field.
pub(super) fn csv(guard: &[u8], text: &[u8], is_alone: bool, is_terminal: bool, sink: &mut Sink) {
    // Readers that detect the delimiter may split at a semicolon or a TAB, and a spreadsheet would
    // then run a formula that follows it. NUL ends a row under -z.
    let is_special = text.iter().any(|byte| b",\"\r\n;\t\0".contains(byte));
    let quote: &[u8] = if is_special || (is_alone && text.is_empty()) { b"\"" } else { b"" };
    sink.put(quote);
    sink.put(guard);
    for (index, part) in text.split(|&byte| byte == b'"').enumerate() {
        sink.put(if index > 0 { b"\"\"" } else { b"" });
        plain(part, is_terminal, sink);
    }
    sink.put(quote);
}

/// An apostrophe, if a spreadsheet could read `text` as a formula, number, date, time or truth
/// value. Text that starts with one gets another, so that dropping one always gives it back.
pub(super) fn spreadsheet_guard(text: &[u8]) -> &'static [u8] {
    const MONTHS: [&str; 12] = [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    let is_in_a_value = |name: &[u8]| {
        let abbreviates = |month: &str| {
            month.as_bytes().get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name))
        };
        (name.len() >= 3 && MONTHS.into_iter().any(abbreviates))
            || ["", "e", "t", "z", "am", "pm"]
                .iter()
                .any(|mark| mark.as_bytes().eq_ignore_ascii_case(name))
    };
    let trimmed = text.trim_ascii();
    let is_formula = [text, trimmed]
        .iter()
        .any(|text| text.first().is_some_and(|first| b"=+-@#'\t\r\n".contains(first)));
    let is_truth = trimmed.eq_ignore_ascii_case(b"true") || trimmed.eq_ignore_ascii_case(b"false");
    let is_value = trimmed.first().is_some_and(u8::is_ascii_digit)
        || (text.iter().any(u8::is_ascii_digit)
            && text.split(|byte| !byte.is_ascii_alphabetic()).all(is_in_a_value));
    if is_formula || is_truth || is_value { b"'" } else { b"" }
}

/// A string, or `{"hex":"…"}` for bytes that are not UTF-8.
pub(super) fn json(text: &[u8], is_terminal: bool, sink: &mut Sink) {
    // A sink takes every write, so the results below hold no errors.
    match str::from_utf8(text) {
        Ok(text) if is_terminal => {
            // JSON lets DEL and the C1 controls through.
            for c in serde_json::Value::from(text).to_string().chars() {
                _ = if c.is_control() {
                    write!(sink, "\\u{:04x}", u32::from(c))
                } else {
                    write!(sink, "{c}")
                };
            }
        }
        Ok(text) => _ = serde_json::to_writer(sink, text),
        Err(_) => {
            sink.put(b"{\"hex\":\"");
            text.iter().for_each(|&byte| sink.put(&hex(byte)));
            sink.put(b"\"}");
        }
    }
}

/// Whole lines for a terminal: their ends and TABs stay, other controls are escaped.
pub(super) fn terminal_lines(text: &[u8], terminator: u8, sink: &mut Sink) {
    for part in text.split_inclusive(|&byte| byte == terminator || byte == b'\t') {
        let body = part.strip_suffix(b"\r\n").filter(|_| terminator == b'\n');
        let body =
            body.or(part.strip_suffix(&[terminator])).or(part.strip_suffix(b"\t")).unwrap_or(part);
        plain(body, true, sink);
        sink.put(&part[body.len()..]);
    }
}

fn plain(text: &[u8], is_terminal: bool, sink: &mut Sink) {
    if is_terminal { escape_controls(text, |part| sink.put(part)) } else { sink.put(text) }
}

/// Spells control characters, and bytes that are not UTF-8, as `\xNN`.
pub fn escape_controls(text: &[u8], mut put: impl FnMut(&[u8])) {
    for chunk in text.utf8_chunks() {
        let parts = chunk.valid().split_inclusive(char::is_control).map(|part| {
            let printable = part.strip_suffix(char::is_control).unwrap_or(part);
            part.as_bytes().split_at(printable.len())
        });
        for (printable, raw) in parts.chain([(&[][..], chunk.invalid())]) {
            put(printable);
            raw.iter().for_each(|&byte| put(&[b'\\', b'x', hex(byte)[0], hex(byte)[1]]));
        }
    }
}

fn hex(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 15].map(|nibble| b"0123456789abcdef"[usize::from(nibble)])
}
