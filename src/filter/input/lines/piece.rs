//! Lines as the parsers see them: many whole ones in a block, or one at a time in pieces.

use std::sync::Arc;

use crate::filter::text::Span;

pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// What a CR that no LF follows means in a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BareCr {
    EndsLine,
    IsLetter,
    /// It ends lines if it ends the first, whose end has not arrived yet.
    LikeFirstEnd,
}

/// A line, or a part of one that is too long for the read buffer.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub line: u64,
    /// The piece's `len` bytes, and whatever follows them in their buffer.
    pub padded: &'a [u8],
    pub len: usize,
    /// Whether it starts its line. Such a piece is empty only if the whole line is.
    pub is_first: bool,
    /// Whether a byte-order mark before it was dropped.
    pub follows_mark: bool,
    /// Empty if the line goes on. A file's last line gets an ending if it had none.
    pub ending: &'static [u8],
}

impl<'a> Piece<'a> {
    #[inline(always)]
    pub fn text(&self) -> &'a [u8] {
        &self.padded[..self.len]
    }

    #[inline(always)]
    pub fn is_last(&self) -> bool {
        !self.ending.is_empty()
    }
}

/// Whole lines in a read buffer.
pub struct Block {
    pub bytes: Arc<Vec<u8>>,
    /// Each line without its ending, which follows it in `bytes`.
    pub lines: Vec<Span>,
    pub first_line: u64,
    pub is_ascii: bool,
    /// Whether the block has a byte-order mark anywhere.
    pub has_marks: bool,
    /// False only if no line is empty.
    pub may_have_empty: bool,
    /// False only if the block has no CR and no NUL.
    pub may_have_cr_or_nul: bool,
}

/// The ending of the line that stops at `end`. A CR that is the last byte read is a bare one.
#[inline(always)]
pub fn ending_at(bytes: &[u8], end: usize) -> &'static [u8] {
    match bytes[end..] {
        [b'\n', ..] => b"\n",
        [b'\r', b'\n', ..] => b"\r\n",
        [b'\r', ..] => b"\r",
        _ => b"\0",
    }
}

impl Block {
    #[inline(always)]
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        let bytes = &self.bytes[..];
        (self.first_line..).zip(&self.lines).map(move |(line, span)| Piece {
            line,
            padded: &bytes[span.start..],
            len: span.end - span.start,
            is_first: true,
            follows_mark: self.has_marks && bytes[..span.start].ends_with(BYTE_ORDER_MARK),
            ending: ending_at(bytes, span.end),
        })
    }

    /// From the first line's start to the last one's end.
    pub fn text(&self) -> &[u8] {
        let ends = self.lines.first().zip(self.lines.last());
        ends.map_or(&[], |(first, last)| &self.bytes[first.start..last.end])
    }
}

/// Pieces kept for a second look.
#[derive(Default)]
pub struct HeldPieces {
    bytes: Vec<u8>,
    /// Each without its text.
    pieces: Vec<Piece<'static>>,
}

impl HeldPieces {
    pub fn push(&mut self, piece: Piece) {
        self.bytes.extend_from_slice(piece.text());
        self.pieces.push(Piece { padded: &[], ..piece });
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    pub fn size(&self) -> usize {
        self.bytes.len() + size_of_val(&self.pieces[..])
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
        self.pieces.clear();
    }

    pub fn drop_unfinished_line(&mut self) {
        while let Some(piece) = self.pieces.pop_if(|piece| !piece.is_last()) {
            self.bytes.truncate(self.bytes.len() - piece.len);
        }
    }

    /// The lines of the first `len` pieces: each one's number, its text, and whether that is all of it.
    pub fn lines_within(&self, len: usize) -> impl Iterator<Item = (u64, &[u8], bool)> {
        let pieces = &self.pieces[..len.min(self.pieces.len())];
        pieces.chunk_by(|one, next| one.line == next.line).scan(0, |end, line| {
            let start = *end;
            *end += line.iter().map(|piece| piece.len).sum::<usize>();
            Some((line[0].line, &self.bytes[start..*end], line.iter().any(Piece::is_last)))
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = Piece<'_>> {
        self.pieces.iter().scan(0, |end, piece| {
            *end += piece.len;
            Some(Piece { padded: &self.bytes[*end - piece.len..], ..*piece })
        })
    }
}
