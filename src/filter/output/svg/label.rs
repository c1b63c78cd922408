//! A letter's name, wrapped to fit a box.
//!
//! The reader's fonts are not known. So a box is made for the widest of the usual ones, DejaVu Sans, and
//! its lines are centred in it. `textLength` would fit them exactly, but librsvg ignores that.

use std::fmt::Write;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::filter::text::printable;

pub(super) const LINE_HEIGHT: f64 = 15.0;
const FONT_SIZE: f64 = 12.0;
const LONGEST_LINE: f64 = 200.0;

pub(super) struct StepLabel {
    lines: Vec<(String, f64)>,
}

impl StepLabel {
    pub(super) fn new(name: &[u8]) -> Self {
        let text = printable(name);
        // Spaces at the ends would not show, and two names would look alike.
        let inner = text.trim();
        let (before, rest) = text.split_at(text.len() - text.trim_start().len());
        let visible = |spaces: &str| "␣".repeat(spaces.chars().count());
        let base = if !inner.is_empty() && inner.width() == 0 { "◌" } else { "" };
        let text = format!("{}{base}{inner}{}", visible(before), visible(&rest[inner.len()..]));
        let with_width = |line: String| {
            let width = width_of(&line).ceil().max(1.0);
            (line, width)
        };
        Self { lines: wrap(&text, LONGEST_LINE).into_iter().map(with_width).collect() }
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
        for (index, (line, _)) in self.lines.iter().enumerate() {
            let y = first_baseline + LINE_HEIGHT * index as f64;
            let text = escaped(line);
            _ = write!(svg, "<text x='{x}' y='{y}' text-anchor='middle'>{text}</text>");
        }
    }
}

/// Cuts text into lines of at most that width, between words where it can.
pub(super) fn wrap(text: &str, longest: f64) -> Vec<String> {
    let mut lines = vec![(String::new(), 0.0)];
    for word in text.split_inclusive([' ', '_', '-', '/', '+']) {
        let parts =
            if width_of(word) <= longest { vec![word] } else { word.graphemes(true).collect() };
        for part in parts {
            match lines.last_mut() {
                Some((line, width))
                    if *width == 0.0 || *width + width_of(part.trim_end()) <= longest =>
                {
                    line.push_str(part);
                    *width += width_of(part);
                }
                _ => lines.push((part.to_owned(), width_of(part))),
            }
        }
    }
    lines.into_iter().map(|(line, _)| line.trim().to_owned()).collect()
}

/// Text without controls, as the content of an element.
pub(super) fn escaped(text: &str) -> String {
    // XML allows neither of these two, even as a reference.
    quick_xml::escape::partial_escape(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// No less than the text takes, by classes of characters.
pub(super) fn width_of(text: &str) -> f64 {
    let of_char = |c: char| match c {
        'i' | 'j' | 'l' | '\'' | 'I' => 0.3,
        ' ' | '.' | ',' | ':' | ';' | '|' | '/' | '\\' | '-' | 'f' => 0.36,
        'r' | 't' | '(' | ')' | '[' | ']' | '!' => 0.42,
        'c' | 's' | 'z' | '_' | 'J' | 'L' => 0.56,
        'm' | 'W' | '%' | '@' => 1.0,
        'w' | 'M' | '+' | '<' | '=' | '>' | '#' | '^' | '~' | '×' => 0.86,
        'A'..='Z' | '&' => 0.79,
        _ if c.is_ascii() => 0.64,
        _ if c.width() == Some(0) => 0.0,
        _ if "ÆæŒœЖжМмФфШшЩщЫыЮюЉљЊњωΩΜ".contains(c) => 1.1,
        'À'..='ӿ' => {
            if c.is_uppercase() {
                0.82
            } else {
                0.7
            }
        }
        _ => 1.05,
    };
    let is_emoji = |cluster: &str| {
        cluster.contains(|c| matches!(c, '\u{2600}'..='\u{27bf}' | '\u{1f000}'..='\u{1faff}'))
    };
    let ems = |cluster: &str| {
        cluster.chars().map(of_char).sum::<f64>() * if is_emoji(cluster) { 1.3 } else { 1.0 }
    };
    FONT_SIZE * text.graphemes(true).map(ems).sum::<f64>()
}
