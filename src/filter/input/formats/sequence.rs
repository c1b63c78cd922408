//! What FASTA and FASTQ share: the id in a header, and the letters of a sequence line.

use crate::filter::input::lines::Piece;
use crate::filter::input::records::{Part, RecordWriter};
use crate::filter::text::scan::{self, is_space};
use crate::vector::{WINDOW, Window, within};

/// Reads the id of a header: all from its mark up to the first whitespace.
#[derive(Default)]
pub struct IdReader {
    has_begun: bool,
    has_ended: bool,
}

impl IdReader {
    #[inline(always)]
    pub fn read(&mut self, piece: Piece, out: &mut RecordWriter) {
        if piece.is_first {
            *self = Self::default();
        }
        let mut start = usize::from(piece.is_first);
        // Some programs write a space after the mark.
        while !self.has_begun && piece.text().get(start).is_some_and(|&byte| is_space(byte)) {
            start += 1;
        }
        if self.has_ended {
            return;
        }
        let mut end = start;
        while end < piece.len && !self.has_ended {
            let spaces = Window::at_start_of(&piece.padded[end..]).spaces().bits();
            let spaces = spaces & within(piece.len - end);
            self.has_ended = spaces != 0;
            end = piece.len.min(end + (spaces.trailing_zeros() as usize).min(WINDOW));
        }
        self.has_begun |= start < end;
        out.add_padded::<WINDOW>(Part::Id, &piece.padded[start..], end - start);
    }
}

/// Whether a piece has whitespace or a control character.
#[inline(always)]
pub fn has_layout(piece: Piece) -> bool {
    scan::any(piece.padded, piece.len, |window| window.between(0, b' '))
}

/// Appends a piece of a sequence line. Whitespace is layout, except that it separates tokens.
#[inline(always)]
pub fn add_letters(piece: Piece, has_layout: bool, follows_line: bool, out: &mut RecordWriter) {
    let are_separated = out.query().letters.are_separated();
    if are_separated && follows_line && piece.is_first {
        out.add(Part::Word, b" ");
    }
    if !has_layout || are_separated || out.options().binary {
        out.add_padded::<{ 3 * WINDOW }>(Part::Word, piece.padded, piece.len);
    } else {
        piece.text().split(|&byte| is_space(byte)).for_each(|letters| out.add(Part::Word, letters));
    }
}
