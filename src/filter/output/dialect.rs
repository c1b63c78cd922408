//! What an output format has to say about itself.

use super::numbers;
use crate::filter::data::{Heading, Sink};
use crate::filter::plan::Style;
use crate::filter::text::escape_controls;
use crate::vector::Window;

/// What an output format does in its own way.
pub(super) trait Dialect: Copy {
    /// What stands between two cells.
    const DELIMITER: u8;
    /// What stands around a text that needs no escaping.
    const QUOTE: &'static [u8] = b"";
    /// Whether cells are named, so that each column may stand only once.
    const HAS_KEYS: bool = false;

    /// What stands at the start of the output, if it has a heading.
    fn opening(self) -> &'static [u8] {
        b""
    }

    fn heading(self, heading: Heading, style: &Style, sink: &mut Sink) {
        for (index, name) in heading.names().enumerate() {
            sink.put(if index == 0 {
                self.opening()
            } else {
                std::slice::from_ref(const { &Self::DELIMITER })
            });
            self.text(name.as_bytes(), false, style, sink);
        }
        sink.put(&self.row_end(style));
    }

    /// What stands before a cell, if `HAS_KEYS`.
    fn key(self, _name: &str, _is_first: bool) -> Vec<u8> {
        Vec::new()
    }

    /// One byte or two.
    fn row_end(self, style: &Style) -> Vec<u8> {
        vec![style.terminator]
    }

    /// Marks the bytes that may keep a text from being copied as it is.
    fn marks(self, window: Window) -> Window;

    /// Whether a text without such bytes may always be copied.
    fn trusts_marks(self) -> bool {
        true
    }

    /// Writes any text. `is_alone` says that an empty cell would make a blank line.
    fn text(self, text: &[u8], is_alone: bool, style: &Style, sink: &mut Sink);

    /// Writes a number of any size in decimal, or nothing if it is unknown.
    fn count(self, digits: &[u8], is_alone: bool, style: &Style, sink: &mut Sink) {
        self.text(digits, is_alone, style, sink);
    }

    /// Writes numbers that belong together, such as `1 2 0` or `1,4-7`.
    fn numbers(self, numbers: Numbers, is_alone: bool, style: &Style, sink: &mut Sink) {
        self.text(&numbers.joined(), is_alone, style, sink);
    }
}

#[derive(Clone, Copy)]
pub(super) enum Numbers<'a> {
    Slots(&'a [usize]),
    Ranges(&'a [(usize, usize)]),
}

impl Numbers<'_> {
    pub(super) fn joined(self) -> Vec<u8> {
        let mut text = Vec::new();
        self.append_to(&mut text);
        text
    }

    pub(super) fn append_to(self, text: &mut Vec<u8>) {
        let start = text.len();
        match self {
            Self::Slots(slots) => numbers::put_each(text, slots, |slot| slot as u64, b' '),
            Self::Ranges(ranges) => ranges.iter().for_each(|&(first, last)| {
                if first < last {
                    numbers::put(text, first as u64, b'-');
                }
                numbers::put(text, last as u64, b',');
            }),
        }
        text.truncate(start.max(text.len().saturating_sub(1)));
    }
}

/// Writes text that needs no escapes but those of a terminal.
pub(super) fn put_plain(text: &[u8], style: &Style, sink: &mut Sink) {
    if style.is_terminal { escape_controls(text, |part| sink.put(part)) } else { sink.put(text) }
}
