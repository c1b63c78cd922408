//! CSV, plain or for a spreadsheet.
//!
//! A cell is quoted if it has any delimiter, not just a comma: readers that detect the delimiter may
//! split at a semicolon or a TAB, and a spreadsheet would then run a formula that follows it. The `csv`
//! crate's writer has no such rule, so each cell goes to the quoting of its core.

use super::dialect::{Dialect, Numbers, put_plain};
use super::spreadsheet::needs_guard;
use crate::filter::data::Sink;
use crate::filter::plan::Style;
use crate::filter::text::escape_controls;
use crate::vector::Window;

/// NUL ends a row if that is asked for.
const QUOTED_BYTES: &[u8] = b",\"\r\n;\t\0";
/// A spreadsheet rounds a number to this many digits.
const SPREADSHEET_DIGITS: usize = 15;

#[derive(Clone, Copy)]
pub(super) struct Csv {
    pub(super) is_for_spreadsheet: bool,
}

impl Dialect for Csv {
    const DELIMITER: u8 = b',';

    fn opening(self) -> &'static [u8] {
        if self.is_for_spreadsheet { "\u{feff}".as_bytes() } else { b"" }
    }

    fn row_end(self, style: &Style) -> Vec<u8> {
        if self.is_for_spreadsheet && style.terminator == b'\n' {
            b"\r\n".into()
        } else {
            vec![style.terminator]
        }
    }

    #[inline(always)]
    fn marks(self, window: Window) -> Window {
        window.between(0, b'\r') | window.equal(b',') | window.equal(b'"') | window.equal(b';')
    }

    fn trusts_marks(self) -> bool {
        !self.is_for_spreadsheet
    }

    fn text(self, text: &[u8], is_alone: bool, style: &Style, sink: &mut Sink) {
        let guard: &[u8] = if self.is_for_spreadsheet && needs_guard(text) { b"'" } else { b"" };
        let is_quoted = text.iter().any(|byte| QUOTED_BYTES.contains(byte));
        if !(is_quoted || is_alone && text.is_empty()) {
            sink.put(guard);
            put_plain(text, style, sink);
        } else if style.is_terminal {
            let mut shown = guard.to_vec();
            escape_controls(text, |part| shown.extend_from_slice(part));
            put_quoted(&shown, sink);
        } else if guard.is_empty() {
            put_quoted(text, sink);
        } else {
            put_quoted(&[guard, text].concat(), sink);
        }
    }

    fn count(self, digits: &[u8], is_alone: bool, style: &Style, sink: &mut Sink) {
        let is_for_spreadsheet = self.is_for_spreadsheet && digits.len() > SPREADSHEET_DIGITS;
        Self { is_for_spreadsheet }.text(digits, is_alone, style, sink);
    }

    /// A spreadsheet must not take them for one number or a date.
    fn numbers(self, numbers: Numbers, is_alone: bool, style: &Style, sink: &mut Sink) {
        match numbers.joined() {
            text if self.is_for_spreadsheet && !text.is_empty() => {
                put_quoted(&[b"'", &text[..]].concat(), sink)
            }
            text => self.text(&text, is_alone, style, sink),
        }
    }
}

fn put_quoted(mut text: &[u8], sink: &mut Sink) {
    let mut quoted = [0; 256];
    sink.put(b"\"");
    while !text.is_empty() {
        let (_, read, written) = csv_core::quote(text, &mut quoted, b'"', b'\\', true);
        sink.put(&quoted[..written]);
        text = &text[read..];
    }
    sink.put(b"\"");
}
