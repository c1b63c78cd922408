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
        for (index, (line, _)) in self.lines.iter().enumerate() {
            let y = first_baseline + LINE_HEIGHT * index as f64;
            let text = quick_xml::escape::escape(line.trim());
            _ = write!(svg, "<text x='{x}' y='{y}' text-anchor='middle'>{text}</text>");
        }
    }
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
