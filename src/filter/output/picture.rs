//! The picture of one row: occurrences stacked over the word, or beside it if its letters have long names.
//!
//! ```text
//! 3 of 7 letters covered by abc      4 of 5 letters covered by send bill,pay
//!  ab c                              1 *. send bill
//! cabxcba                            2 *. pay
//! ^  ^ ^^                            3 ^^ complain
//!                                    4 .* send bill
//!                                    5 .* pay
//! ```

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::filter::data::{Layout, Picture, Sink};
use crate::filter::plan::Style;
use crate::filter::text::printable;

const OCCURRENCE_COLOR: &str = "\x1b[32m";
const UNCOVERED_COLOR: &str = "\x1b[1;31m";
const NO_COLOR: &str = "\x1b[0m";
/// Beside a word, the occurrences from this one on share a column.
const MOST_COLUMNS: usize = 16;

/// A letter as it is drawn.
struct Glyph {
    text: String,
    width: usize,
}

impl Glyph {
    fn new(letter: &[u8]) -> Self {
        let text = match printable(letter) {
            // Blank space means that an occurrence passes a letter by.
            text if text == " " => "␣".to_owned(),
            text if text.width() == 0 => format!("◌{text}"),
            text => text,
        };
        Self { width: text.width(), text }
    }
}

/// Cuts things of these widths, with `gap` between them, into lines that fit.
fn wrap(widths: impl Iterator<Item = usize>, gap: usize, limit: usize) -> Vec<Range<usize>> {
    let mut lines: Vec<Range<usize>> = Vec::new();
    let mut used = 0;
    for (index, width) in widths.enumerate() {
        match lines.last_mut() {
            Some(line) if used + gap + width <= limit => {
                (line.end, used) = (index + 1, used + gap + width)
            }
            _ => {
                lines.push(index..index + 1);
                used = width;
            }
        }
    }
    lines
}

pub(super) fn draw(picture: &Picture, style: &Style, sink: &mut Sink) {
    let glyphs = picture.spellings.list().iter().map(Glyph::new).collect();
    let mut columns = vec![0; picture.word.len()];
    for (index, occurrence) in picture.occurrences.chunks(picture.slots.max(1)).enumerate() {
        let column = 1 << index.min(MOST_COLUMNS - 1);
        occurrence.iter().for_each(|&position| columns[position as usize] |= column);
    }
    let drawing = Drawing { picture, style, glyphs, columns };
    drawing.caption(sink);
    match picture.layout {
        Layout::Adjacent => drawing.stacked(0, sink),
        Layout::Spaced => drawing.stacked(1, sink),
        Layout::OnePerLine => drawing.one_per_line(sink),
    }
}

struct Drawing<'a> {
    picture: &'a Picture<'a>,
    style: &'a Style,
    glyphs: Vec<Glyph>,
    /// By position, a bit for each column with an occurrence through it; so 0 if it is uncovered.
    columns: Vec<u16>,
}

impl Drawing<'_> {
    fn glyph(&self, position: usize) -> &Glyph {
        &self.glyphs[self.picture.word[position] as usize]
    }

    fn is_covered(&self, position: usize) -> bool {
        self.columns[position] != 0
    }

    fn caption(&self, sink: &mut Sink) {
        let Picture { id, candidate, missing, word, .. } = self.picture;
        let covered = (0..word.len()).filter(|&position| self.is_covered(position)).count();
        let id = if id.is_empty() { String::new() } else { printable(id) + ": " };
        let candidate =
            if candidate.is_empty() { "the empty word".to_owned() } else { printable(candidate) };
        self.paragraph(
            &format!("{id}{covered} of {} letters covered by {candidate}", word.len()),
            sink,
        );
        if !missing.is_empty() {
            self.paragraph(&format!("missing: {}", printable(missing)), sink);
        }
    }

    /// Wraps between any two characters, or in a list after a comma where that is possible.
    fn paragraph(&self, text: &str, sink: &mut Sink) {
        let keeps_whole = |part: &str| {
            self.picture.layout == Layout::OnePerLine && part.width() <= self.style.width
        };
        let mut parts = Vec::new();
        for part in text.split_inclusive(',') {
            if keeps_whole(part) { parts.push(part) } else { parts.extend(part.graphemes(true)) }
        }
        for line in wrap(parts.iter().map(|part| part.width()), 0, self.style.width) {
            sink.put((parts[line].concat() + "\n").as_bytes());
        }
    }

    fn stacked(&self, gap: usize, sink: &mut Sink) {
        let Picture { word, occurrences, slots, .. } = self.picture;
        let blocks = wrap((0..word.len()).map(|at| self.glyph(at).width), gap, self.style.width);
        let block_of =
            |position: u32| blocks.partition_point(|block| block.end <= position as usize);
        // By block, the places in `occurrences` of those that come to it next.
        let mut arrivals = vec![Vec::new(); blocks.len()];
        for start in (0..occurrences.len()).step_by((*slots).max(1)) {
            arrivals[block_of(occurrences[start])].push(start);
        }
        for (number, block) in blocks.iter().enumerate() {
            let mut starts = std::mem::take(&mut arrivals[number]);
            starts.sort_unstable();
            let mut above = &[][..];
            for start in starts.into_iter().rev() {
                let rest = &occurrences[start..(start + 1).next_multiple_of(*slots)];
                let (part, later) =
                    rest.split_at(rest.partition_point(|&at| (at as usize) < block.end));
                if let Some(&next) = later.first() {
                    arrivals[block_of(next)].push(start + part.len());
                }
                if std::mem::replace(&mut above, part) != part {
                    self.line(block, gap, sink, |at| {
                        part.binary_search(&(at as u32))
                            .is_ok()
                            .then_some((OCCURRENCE_COLOR, false))
                    });
                }
            }
            self.line(block, gap, sink, |at| {
                Some((if self.is_covered(at) { "" } else { UNCOVERED_COLOR }, false))
            });
            if !block.clone().all(|at| self.is_covered(at)) {
                self.line(block, gap, sink, |at| {
                    (!self.is_covered(at)).then_some((UNCOVERED_COLOR, true))
                });
            }
            sink.put(b"\n");
        }
    }

    /// One line. `content` gives a position's colour and whether it is drawn as `^`, or else leaves
    /// it blank.
    fn line(
        &self,
        positions: &Range<usize>,
        gap: usize,
        sink: &mut Sink,
        content: impl Fn(usize) -> Option<(&'static str, bool)>,
    ) {
        let mut blank = 0;
        for position in positions.clone() {
            let glyph = self.glyph(position);
            let Some((color, is_caret)) = content(position) else {
                blank += glyph.width + gap;
                continue;
            };
            sink.rows().extend(std::iter::repeat_n(b' ', blank));
            let carets = is_caret.then(|| "^".repeat(glyph.width));
            self.paint(color, carets.as_ref().unwrap_or(&glyph.text), sink);
            blank = gap;
        }
        sink.put(b"\n");
    }

    /// Each position with its number, a column for each occurrence, and its letter.
    fn one_per_line(&self, sink: &mut Sink) {
        let Picture { word, occurrences, slots, .. } = self.picture;
        let columns = (occurrences.len() / (*slots).max(1)).clamp(1, MOST_COLUMNS);
        let digits = word.len().to_string().len();
        let indent = digits + columns + 2;
        for position in 0..word.len() {
            sink.put(format!("{:digits$} ", position + 1).as_bytes());
            let color = if self.is_covered(position) { "" } else { UNCOVERED_COLOR };
            for column in 0..columns {
                match self.columns[position] {
                    0 => self.paint(color, "^", sink),
                    marks if marks >> column & 1 == 1 => self.paint(OCCURRENCE_COLOR, "*", sink),
                    _ => sink.put(b"."),
                }
            }
            let clusters: Vec<_> = self.glyph(position).text.graphemes(true).collect();
            let room = self.style.width.saturating_sub(indent).max(indent);
            for line in wrap(clusters.iter().map(|cluster| cluster.width()), 0, room) {
                sink.put(" ".repeat(if line.start == 0 { 1 } else { indent }).as_bytes());
                self.paint(color, &clusters[line].concat(), sink);
                sink.put(b"\n");
            }
        }
        sink.put(b"\n");
    }

    fn paint(&self, color: &str, text: &str, sink: &mut Sink) {
        let (on, off) =
            if self.style.color && !color.is_empty() { (color, NO_COLOR) } else { ("", "") };
        [on, text, off].into_iter().for_each(|part| sink.put(part.as_bytes()));
    }
}
