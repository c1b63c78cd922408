//! A letter's name, wrapped to fit a box.
//!
//! The reader's fonts are not known. So each line's width is estimated, and the line is then told to
//! take exactly that width: a wrong estimate squeezes it a little, and never makes it overflow.

use std::fmt::Write;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::filter::text::printable;

pub(super) const LINE_HEIGHT: f64 = 15.0;
const FONT_SIZE: f64 = 12.0;
const LONGEST_LINE: f64 = 200.0;

pub(super) struct StepLabel {
    lines: Vec<(String, f64)>,
}

impl StepLabel {
    pub(super) fn new(name: &[u8]) -> Self {
        // XML allows neither of these two, even as a reference.
        let text = match printable(name).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}") {
            text if text.trim().is_empty() => "␣".repeat(text.chars().count()),
            text if text.width() == 0 => format!("◌{text}"),
            text => text,
        };
        let mut lines = vec![(String::new(), 0.0)];
        for word in text.split_inclusive([' ', '_', '-', '/', '+']) {
            let parts = if width_of(word) <= LONGEST_LINE {
                vec![word]
            } else {
                word.graphemes(true).collect()
            };
            for part in parts {
                match lines.last_mut() {
                    Some((line, width))
                        if *width == 0.0 || *width + width_of(part.trim_end()) <= LONGEST_LINE =>
                    {
                        line.push_str(part);
                        *width += width_of(part);
                    }
                    _ => lines.push((part.to_owned(), width_of(part))),
                }
            }
        }
        lines.iter_mut().for_each(|(line, width)| *width = width_of(line.trim()).ceil().max(1.0));
        Self { lines }
    }

    pub(super) fn width(&self) -> f64 {
        self.lines.iter().map(|line| line.1).fold(0.0, f64::max)
    }

    pub(super) fn height(&self) -> f64 {
        LINE_HEIGHT * self.lines.len() as f64
    }

    /// Centres it on a point.
    pub(super) fn draw(&self, x: f64, y: f64, svg: &mut String) {
        let first_baseline = y - self.height() / 2.0 + 0.75 * LINE_HEIGHT;
        for (index, (line, width)) in self.lines.iter().enumerate() {
            let (y, text) = (
                first_baseline + LINE_HEIGHT * index as f64,
                quick_xml::escape::escape(line.trim()),
            );
            _ = write!(
                svg,
                "<text x='{x}' y='{y}' text-anchor='middle' textLength='{width}' lengthAdjust='spacingAndGlyphs'>{text}</text>"
            );
        }
    }
}

/// From the widths of Helvetica's classes of characters, and of terminal cells for other scripts.
fn width_of(text: &str) -> f64 {
    let ems = |cluster: &str| match cluster.as_bytes() {
        [b'i' | b'j' | b'l' | b'\'' | b'|'] => 0.23,
        [
            b' ' | b'f' | b't' | b'I' | b'.' | b',' | b':' | b';' | b'!' | b'/' | b'\\' | b'['
            | b']',
        ] => 0.28,
        [b'r' | b'-' | b'(' | b')' | b'"' | b'*' | b'{' | b'}' | b'`'] => 0.34,
        [b'c' | b'k' | b's' | b'v' | b'x' | b'y' | b'z' | b'J'] => 0.5,
        [b'm' | b'M' | b'W' | b'%' | b'@'] => 0.87,
        [b'w' | b'&' | b'A'..=b'Z'] => 0.69,
        [_] => 0.56,
        _ if cluster.width() > 1 => 0.52 * cluster.width() as f64,
        _ if cluster.starts_with(char::is_uppercase) => 0.7,
        _ => 0.57,
    };
    FONT_SIZE * text.graphemes(true).map(ems).sum::<f64>()
}
