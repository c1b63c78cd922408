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

use bstr::ByteSlice;
use foldhash::HashMap;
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

/// A letter that is not drawn as one byte of ASCII.
struct Special {
    text: String,
    width: usize,
}

impl Special {
    fn new(letter: &[u8]) -> Self {
        let text = match printable(letter) {
            text if text.width() == 0 => format!("◌{text}"),
            text => text,
        };
        Self { width: text.width(), text }
    }
}

#[derive(Clone, Copy)]
enum Drawn {
    Ascii([u8; 1]),
    Space,
    /// The index of a `Special`.
    Special(u32),
}

/// A position of the word as it is drawn.
struct Glyph {
    drawn: Drawn,
    /// A bit for each column with an occurrence through the position; so 0 if it is uncovered.
    columns: u16,
}

impl Glyph {
    fn is_covered(&self) -> bool {
        self.columns != 0
    }
}

/// What a line shows of a position.
enum Mark {
    Blank,
    Letter(&'static str),
    Caret,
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
    let drawing = Drawing::new(picture, style);
    drawing.caption(sink);
    match picture.layout {
        Layout::Adjacent => drawing.stacked(0, sink),
        Layout::Spaced => drawing.stacked(1, sink),
        Layout::OnePerLine => drawing.one_per_line(sink),
    }
}

struct Drawing<'a, 'p> {
    picture: &'a Picture<'p>,
    style: &'a Style,
    glyphs: Vec<Glyph>,
    specials: Vec<Special>,
}

impl<'a, 'p> Drawing<'a, 'p> {
    fn new(picture: &'a Picture<'p>, style: &'a Style) -> Self {
        let mut specials = Vec::new();
        let mut indices = HashMap::default();
        let letters = (0..picture.length).map(picture.spelling).map(|letter| match *letter {
            [byte @ b'!'..=b'~'] => Drawn::Ascii([byte]),
            [b' '] => Drawn::Space,
            _ => Drawn::Special(*indices.entry(letter).or_insert_with(|| {
                specials.push(Special::new(letter));
                specials.len() as u32 - 1
            })),
        });
        let mut glyphs = Vec::from_iter(letters.map(|drawn| Glyph { drawn, columns: 0 }));
        for (index, occurrence) in picture.occurrences.chunks(picture.slots.max(1)).enumerate() {
            let column = 1 << index.min(MOST_COLUMNS - 1);
            occurrence.iter().for_each(|&position| glyphs[position].columns |= column);
        }
        Self { picture, style, glyphs, specials }
    }

    /// In UTF-8.
    #[inline(always)]
    fn text<'g>(&'g self, glyph: &'g Glyph) -> &'g [u8] {
        match &glyph.drawn {
            Drawn::Ascii(byte) => byte,
            // Blank space means that an occurrence passes a letter by.
            Drawn::Space => "␣".as_bytes(),
            &Drawn::Special(index) => self.specials[index as usize].text.as_bytes(),
        }
    }

    #[inline(always)]
    fn width(&self, glyph: &Glyph) -> usize {
        match glyph.drawn {
            Drawn::Ascii(_) | Drawn::Space => 1,
            Drawn::Special(index) => self.specials[index as usize].width,
        }
    }

    fn caption(&self, sink: &mut Sink) {
        let Picture { id, candidate, missing, length, .. } = *self.picture;
        let covered = self.glyphs.iter().filter(|glyph| glyph.is_covered()).count();
        let [mut covered_digits, mut length_digits] = [itoa::Buffer::new(); 2];
        let parts = [
            id,
            if id.is_empty() { b"" } else { b": " },
            covered_digits.format(covered).as_bytes(),
            b" of ",
            length_digits.format(length).as_bytes(),
            b" letters covered by ",
            if candidate.is_empty() { b"the empty word" } else { candidate },
        ];
        self.paragraph(&parts, sink);
        if !missing.is_empty() {
            self.paragraph(&[b"missing: ", missing], sink);
        }
    }

    /// Most paragraphs are one line of plain ASCII, which is right as it is.
    #[inline(always)]
    fn paragraph(&self, parts: &[&[u8]], sink: &mut Sink) {
        let rows = sink.rows();
        let start = rows.len();
        parts.iter().for_each(|part| rows.extend_from_slice(part));
        let is_plain =
            rows[start..].iter().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
        if is_plain && rows.len() - start <= self.style.width {
            return sink.put(b"\n");
        }
        let text = printable(rows.drain(start..).as_slice());
        self.wrapped_paragraph(&text, sink);
    }

    /// Wraps between any two characters, or in a list after a comma where that is possible.
    fn wrapped_paragraph(&self, text: &str, sink: &mut Sink) {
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
        let Picture { occurrences, slots, .. } = *self.picture;
        let widths = self.glyphs.iter().map(|glyph| self.width(glyph));
        if widths.clone().map(|width| width + gap).sum::<usize>() <= self.style.width + gap {
            if !self.glyphs.is_empty() {
                self.block(0..self.glyphs.len(), occurrences.chunks(slots.max(1)), gap, sink);
            }
            return;
        }
        let blocks = wrap(widths, gap, self.style.width);
        let block_of = |position: usize| blocks.partition_point(|block| block.end <= position);
        // By block, the places in `occurrences` of those that come to it next.
        let mut arrivals = vec![Vec::new(); blocks.len()];
        for start in (0..occurrences.len()).step_by(slots.max(1)) {
            arrivals[block_of(occurrences[start])].push(start);
        }
        for (number, block) in blocks.iter().enumerate() {
            let mut starts = std::mem::take(&mut arrivals[number]);
            starts.sort_unstable();
            let parts = starts.into_iter().map(|start| {
                let rest = &occurrences[start..(start + 1).next_multiple_of(slots)];
                let (part, later) = rest.split_at(rest.partition_point(|&at| at < block.end));
                if let Some(&next) = later.first() {
                    arrivals[block_of(next)].push(start + part.len());
                }
                part
            });
            self.block(block.clone(), parts, gap, sink);
        }
    }

    /// As many positions as fit a line, below the `parts` that occurrences have among them.
    fn block<'o>(
        &self,
        positions: Range<usize>,
        parts: impl DoubleEndedIterator<Item = &'o [usize]>,
        gap: usize,
        sink: &mut Sink,
    ) {
        let mut above = None;
        for part in parts.rev().filter(|&part| above.replace(part) != Some(part)) {
            let mut part = part.iter().peekable();
            self.line(&positions, gap, sink, |at, _| match part.next_if_eq(&&at) {
                Some(_) => Mark::Letter(OCCURRENCE_COLOR),
                None => Mark::Blank,
            });
        }
        self.line(&positions, gap, sink, |_, glyph| {
            Mark::Letter(if glyph.is_covered() { "" } else { UNCOVERED_COLOR })
        });
        if !self.glyphs[positions.clone()].iter().all(Glyph::is_covered) {
            let mark =
                |_, glyph: &Glyph| if glyph.is_covered() { Mark::Blank } else { Mark::Caret };
            self.line(&positions, gap, sink, mark);
        }
        sink.put(b"\n");
    }

    fn line(
        &self,
        positions: &Range<usize>,
        gap: usize,
        sink: &mut Sink,
        mut mark: impl FnMut(usize, &Glyph) -> Mark,
    ) {
        let mut blank = 0;
        for (position, glyph) in positions.clone().zip(&self.glyphs[positions.clone()]) {
            let mark = mark(position, glyph);
            if let Mark::Blank = mark {
                blank += self.width(glyph) + gap;
                continue;
            }
            for _ in 0..std::mem::replace(&mut blank, gap) {
                sink.rows().push(b' ');
            }
            match mark {
                Mark::Letter(color) => self.paint(color, self.text(glyph), sink),
                _ if self.width(glyph) == 1 => self.paint(UNCOVERED_COLOR, b"^", sink),
                _ => self.paint(UNCOVERED_COLOR, &b"^".repeat(self.width(glyph)), sink),
            }
        }
        sink.put(b"\n");
    }

    /// Each position with its number, a column for each occurrence, and its letter.
    fn one_per_line(&self, sink: &mut Sink) {
        let Picture { length, occurrences, slots, .. } = self.picture;
        let columns = (occurrences.len() / (*slots).max(1)).clamp(1, MOST_COLUMNS);
        let digits = length.to_string().len();
        let indent = digits + columns + 2;
        for (position, glyph) in self.glyphs.iter().enumerate() {
            sink.put(format!("{:digits$} ", position + 1).as_bytes());
            let color = if glyph.is_covered() { "" } else { UNCOVERED_COLOR };
            for column in 0..columns {
                match glyph.columns {
                    0 => self.paint(color, b"^", sink),
                    marks if marks >> column & 1 == 1 => self.paint(OCCURRENCE_COLOR, b"*", sink),
                    _ => sink.put(b"."),
                }
            }
            let text = self.text(glyph).to_str_lossy();
            let clusters: Vec<_> = text.graphemes(true).collect();
            let room = self.style.width.saturating_sub(indent).max(indent);
            for line in wrap(clusters.iter().map(|cluster| cluster.width()), 0, room) {
                sink.put(" ".repeat(if line.start == 0 { 1 } else { indent }).as_bytes());
                self.paint(color, clusters[line].concat().as_bytes(), sink);
                sink.put(b"\n");
            }
        }
        sink.put(b"\n");
    }

    #[inline(always)]
    fn paint(&self, color: &str, text: &[u8], sink: &mut Sink) {
        if self.style.color && !color.is_empty() {
            [color.as_bytes(), text, NO_COLOR.as_bytes()].iter().for_each(|part| sink.put(part));
        } else if let &[byte] = text {
            sink.rows().push(byte);
        } else {
            sink.put(text);
        }
    }
}
