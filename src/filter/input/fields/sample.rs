//! A file's first lines, which are held until they have shown how the file is read.

use crate::filter::input::lines::{Block, HeldPieces, LineSink, LineSplitter, Piece};
use crate::filter::message::Failure;
use crate::filter::plan::ReadOptions;

/// A sample ends after so many lines that are not empty, or at a limit on its bytes.
pub(super) const MOST_LINES: usize = 200;
const MOST_BYTES_OF_LINES: usize = 1 << 18;
const MOST_BYTES_OF_ROWS: usize = 4 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SampleKind {
    /// The sample may end within a long line, which can then still be streamed.
    Lines,
    /// Each line is whole, up to the limit on a record.
    Objects,
    /// The same, and lines that start with `#` do not count, since hundreds may stand above a header.
    Rows,
}

#[derive(Clone, Copy)]
pub(super) struct SampleLine<'a> {
    pub(super) number: u64,
    pub(super) text: &'a [u8],
    /// False for a line within which the sample ends.
    pub(super) is_whole: bool,
}

pub(super) struct Sample {
    kind: SampleKind,
    keeps_empty: bool,
    max_record: usize,
    /// All that has been read. Only the first `len` pieces are the sample, so that a decision does not
    /// depend on how much a read brings.
    held: HeldPieces,
    len: usize,
    counted_lines: usize,
    is_full: bool,
    /// Whether the file has no other lines.
    pub(super) is_whole_file: bool,
}

impl Sample {
    /// Reads until the sample is full, or until a pipe stalls and what has come `is_enough`.
    pub(super) fn take(
        lines: &mut LineSplitter,
        kind: SampleKind,
        options: &ReadOptions,
        is_enough: impl Fn(&Self) -> bool,
    ) -> Self {
        let mut sample = Self {
            kind,
            keeps_empty: options.keep_empty,
            max_record: options.max_record,
            held: HeldPieces::default(),
            len: 0,
            counted_lines: 0,
            is_full: false,
            is_whole_file: false,
        };
        while !sample.is_full {
            if !lines.read_ahead(&mut sample) {
                sample.held.drop_unfinished_line();
                sample.is_whole_file = !sample.is_full;
                break;
            } else if lines.may_stall() && sample.has_whole_line() && is_enough(&sample) {
                break;
            }
        }
        sample
    }

    pub(super) fn is_empty(&self) -> bool {
        self.held.is_empty()
    }

    fn has_whole_line(&self) -> bool {
        self.pieces().any(|piece| piece.is_last())
    }

    pub(super) fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        self.held.iter().take(self.len)
    }

    /// The lines that are not empty.
    pub(super) fn lines(&self) -> impl Iterator<Item = SampleLine<'_>> {
        let lines = self.held.lines_within(self.len).filter(|(_, text, _)| !text.is_empty());
        lines.map(|(number, text, is_whole)| SampleLine { number, text, is_whole })
    }

    pub(super) fn into_pieces(self) -> HeldPieces {
        self.held
    }

    fn most_bytes(&self, last: Piece) -> usize {
        match self.kind {
            SampleKind::Lines => MOST_BYTES_OF_LINES,
            _ if last.is_last() => MOST_BYTES_OF_ROWS,
            _ => MOST_BYTES_OF_ROWS.max(self.max_record),
        }
    }
}

impl LineSink for Sample {
    fn piece(&mut self, piece: Piece) -> Result<(), Failure> {
        if self.is_empty() && piece.len == 0 && !self.keeps_empty {
            return Ok(());
        }
        self.held.push(piece);
        if !self.is_full {
            let is_comment = self.kind == SampleKind::Rows && piece.text().starts_with(b"#");
            self.len += 1;
            self.counted_lines += usize::from(piece.is_first && piece.len > 0 && !is_comment);
            self.is_full = self.held.size() >= self.most_bytes(piece)
                || piece.is_last() && self.counted_lines >= MOST_LINES;
        }
        Ok(())
    }

    fn block(&mut self, block: Block) -> Result<(), Failure> {
        block.pieces().try_for_each(|piece| self.piece(piece))
    }
}

/// Whether a line is surely a comment, as `#tag` is not.
pub(super) fn is_remark(line: &[u8]) -> bool {
    line.starts_with(b"# ")
}

/// Whether all but a tenth of the `items` pass, or all but one of three or more.
pub(super) fn nearly_all<T>(items: &[T], test: impl Fn(&T) -> bool) -> bool {
    let most_misfits = (items.len() / 10).max(usize::from(items.len() > 2));
    !items.is_empty() && items.iter().filter(|item| !test(item)).nth(most_misfits).is_none()
}

/// Whether more than half of the `items` pass.
pub(super) fn most<T>(items: &[T], test: impl Fn(&T) -> bool) -> bool {
    2 * items.iter().filter(|item| test(item)).count() > items.len()
}
