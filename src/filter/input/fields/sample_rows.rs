//! The rows of a sample, as one delimiter cuts them.
//!
//! Blank rows are left out. A row that starts with `#` is a comment, and no data unless the sample has
//! nothing else: a list of hashtags is still a table.

use super::names::Names;
use super::survey::Survey;
use crate::filter::input::formats::delimited::{RowFault, RowReader, RowVisitor, Syntax, TableRow};
use crate::filter::input::lines::Piece;

/// A header is among this many rows that are neither blank nor comments.
pub(super) const HEADER_ROWS: usize = 10;

pub(super) struct SampleRow {
    pub(super) line: u64,
    /// None for a row with a fault.
    pub(super) cells: Names,
    pub(super) is_comment: bool,
}

impl SampleRow {
    /// Spreadsheets pad a title with empty cells, which do not count.
    pub(super) fn filled_width(&self) -> usize {
        self.cells.folded().iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

#[derive(Default)]
pub(super) struct SampleRows {
    pub(super) rows: Vec<SampleRow>,
    /// How many of them are not comments.
    pub(super) counted: usize,
}

impl SampleRows {
    /// Unless the sample `is_final`, an unfinished row is left for later lines to finish.
    pub(super) fn cut<'a>(
        pieces: impl Iterator<Item = Piece<'a>>,
        syntax: Syntax,
        delimiter: u8,
        is_final: bool,
    ) -> Self {
        let mut sample = Self::default();
        let mut reader = RowReader::new(syntax, delimiter, usize::MAX);
        pieces.for_each(|piece| reader.push(piece, &mut sample));
        if is_final {
            reader.end_line(&mut sample);
            reader.finish(&mut sample);
        }
        sample
    }

    /// The rows of data from the one at `first` on.
    pub(super) fn data_from(&self, first: usize) -> Vec<&SampleRow> {
        self.rows[first..].iter().filter(|row| !row.is_comment || self.counted == 0).collect()
    }

    /// Whether the first row looks like a header, whatever its names.
    pub(super) fn seems_headed(&self) -> bool {
        let rows: Vec<_> = self.data_from(0).iter().map(|row| &row.cells).collect();
        let Some((first, rest)) = rows.split_first() else { return false };
        first.len() > 1 && Survey::new(first, 0, rest).has_header()
    }

    fn push(&mut self, line: u64, cells: Names, text: &[u8]) {
        let is_comment = text.starts_with(b"#");
        self.counted += usize::from(!is_comment);
        self.rows.push(SampleRow { line, cells, is_comment });
    }
}

impl RowVisitor for SampleRows {
    fn row(&mut self, row: &TableRow) {
        if !row.is_blank() {
            self.push(row.line, row.fields().collect(), row.whole());
        }
    }

    fn fault(&mut self, line: u64, _: RowFault, text: &[u8]) {
        self.push(line, Names::default(), text);
    }
}
