//! JSON Lines: an object for each row, with typed values.

use super::dialect::{Dialect, Numbers};
use super::numbers;
use crate::filter::data::Sink;
use crate::filter::plan::Style;
use crate::filter::text::hex;
use crate::vector::Window;

#[derive(Clone, Copy)]
pub(super) struct JsonLines;

impl Dialect for JsonLines {
    const DELIMITER: u8 = b',';
    const QUOTE: &'static [u8] = b"\"";
    const HAS_KEYS: bool = true;

    fn key(self, name: &str, is_first: bool) -> Vec<u8> {
        format!("{}{}:", if is_first { "{" } else { "" }, string(name)).into_bytes()
    }

    fn row_end(self, style: &Style) -> Vec<u8> {
        vec![b'}', style.terminator]
    }

    #[inline(always)]
    fn marks(self, window: Window) -> Window {
        window | window.between(0, 0x1f) | window.equal(b'"') | window.equal(b'\\')
    }

    /// A string, or `{"hex":"…"}` for bytes that are not UTF-8.
    fn text(self, text: &[u8], _: bool, style: &Style, sink: &mut Sink) {
        // A sink takes every write, so the result below holds no error.
        match str::from_utf8(text) {
            Ok(text) if style.is_terminal => sink.put(string(text).as_bytes()),
            Ok(text) => _ = serde_json::to_writer(sink, text),
            Err(_) => {
                sink.put(b"{\"hex\":\"");
                text.iter().for_each(|&byte| sink.put(&hex(byte)));
                sink.put(b"\"}");
            }
        }
    }

    fn count(self, digits: &[u8], _: bool, _: &Style, sink: &mut Sink) {
        sink.put(if digits.is_empty() { b"null" } else { digits });
    }

    fn numbers(self, numbers: Numbers, _: bool, _: &Style, sink: &mut Sink) {
        let mut text = Vec::new();
        match numbers {
            Numbers::Slots(slots) => {
                slots.iter().for_each(|&slot| numbers::put(&mut text, slot as u64, b','))
            }
            Numbers::Ranges(ranges) => ranges.iter().for_each(|&(first, last)| {
                text.push(b'[');
                numbers::put(&mut text, first as u64, b',');
                numbers::put(&mut text, last as u64, b']');
                text.push(b',');
            }),
        }
        text.pop();
        [b"[", &text[..], b"]"].into_iter().for_each(|part| sink.put(part));
    }
}

/// In quotes, and safe for a terminal: JSON itself lets DEL and the C1 controls through.
fn string(text: &str) -> String {
    let escaped =
        |c: char| if c.is_control() { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    let quoted = serde_json::Value::from(text).to_string();
    if quoted.contains(char::is_control) { quoted.chars().map(escaped).collect() } else { quoted }
}
