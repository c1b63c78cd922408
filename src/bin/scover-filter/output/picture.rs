//! `--explain`: occurrences stacked over the word.
//!
//! ```text
//! 3 of 7 letters covered by abc
//!  ab c
//! cabxcba
//! ^  ^ ^^
//! ```

use std::ops::Range;

use bstr::ByteSlice;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::{Printer, escape_controls};

const OCCURRENCE_COLOR: &str = "\x1b[32m";
const UNCOVERED_COLOR: &str = "\x1b[1;31m";
const NO_COLOR: &str = "\x1b[0m";

pub struct Picture<'a> {
    pub id: &'a [u8],
    pub candidate: &'a [u8],
    /// The spelling of each letter of the word.
    pub letters: Vec<Vec<u8>>,
    pub are_spaced: bool,
    /// Each a list of positions.
    pub occurrences: Vec<Vec<usize>>,
}

/// A letter as it is drawn.
struct Cell {
    text: String,
    width: usize,
    is_covered: bool,
}

impl Cell {
    fn new(letter: &[u8]) -> Self {
        let text = match printable(letter) {
            // Blank space means that an occurrence passes a letter by.
            text if text == " " => "␣".to_owned(),
            text if text.width() == 0 => format!("◌{text}"),
            text => text,
        };
        Self { width: text.width(), text, is_covered: false }
    }
}

fn printable(text: &[u8]) -> String {
    let mut escaped = Vec::new();
    escape_controls(text, |part| escaped.extend_from_slice(part));
    escaped.to_str_lossy().into_owned()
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

impl Printer<'_> {
    pub fn picture(&mut self, picture: &Picture) {
        let mut cells: Vec<Cell> = picture.letters.iter().map(|letter| Cell::new(letter)).collect();
        picture
            .occurrences
            .iter()
            .flatten()
            .for_each(|&position| cells[position].is_covered = true);
        self.caption(picture, &cells);

        let gap = usize::from(picture.are_spaced);
        let blocks = wrap(cells.iter().map(|cell| cell.width), gap, self.style.width);
        // By block, the parts of the occurrences that fall in it.
        let mut stacks = vec![Vec::new(); blocks.len()];
        let block_of = |position: usize| blocks.partition_point(|block| block.end <= position);
        for occurrence in picture.occurrences.iter().rev() {
            for part in occurrence.chunk_by(|&a, &b| block_of(a) == block_of(b)) {
                stacks[block_of(part[0])].push(part);
            }
        }
        for (block, mut stack) in blocks.iter().zip(stacks) {
            let line = &cells[block.clone()];
            stack.dedup();
            for part in stack {
                self.draw(line, gap, |index, cell| {
                    part.binary_search(&(block.start + index))
                        .ok()
                        .map(|_| (OCCURRENCE_COLOR, cell.text.clone()))
                });
            }
            self.draw(line, gap, |_, cell| {
                Some((if cell.is_covered { "" } else { UNCOVERED_COLOR }, cell.text.clone()))
            });
            if line.iter().any(|cell| !cell.is_covered) {
                self.draw(line, gap, |_, cell| {
                    (!cell.is_covered).then(|| (UNCOVERED_COLOR, "^".repeat(cell.width)))
                });
            }
            self.sink.put(b"\n");
        }
    }

    fn caption(&mut self, picture: &Picture, cells: &[Cell]) {
        let covered = cells.iter().filter(|cell| cell.is_covered).count();
        let id = if picture.id.is_empty() { String::new() } else { printable(picture.id) + ": " };
        let candidate = if picture.candidate.is_empty() {
            "the empty word".to_owned()
        } else {
            printable(picture.candidate)
        };
        let caption = format!("{id}{covered} of {} letters covered by {candidate}", cells.len());
        let clusters: Vec<&str> = caption.graphemes(true).collect();
        for line in wrap(clusters.iter().map(|cluster| cluster.width()), 0, self.style.width) {
            self.sink.put((clusters[line].concat() + "\n").as_bytes());
        }
    }

    /// One line, with the colour and text that `content` gives each cell, or else blank space.
    fn draw(
        &mut self,
        cells: &[Cell],
        gap: usize,
        content: impl Fn(usize, &Cell) -> Option<(&'static str, String)>,
    ) {
        let mut blank = 0;
        for (index, cell) in cells.iter().enumerate() {
            let Some((color, text)) = content(index, cell) else {
                blank += cell.width + gap;
                continue;
            };
            let (on, off) =
                if self.style.color && !color.is_empty() { (color, NO_COLOR) } else { ("", "") };
            self.sink.put(format!("{}{on}{text}{off}", " ".repeat(blank)).as_bytes());
            blank = gap;
        }
        self.sink.put(b"\n");
    }
}
