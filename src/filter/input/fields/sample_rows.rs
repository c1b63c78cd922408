//! The rows of a sample, as one delimiter cuts them. Blank rows are left out.

use crate::filter::input::formats::delimited::{RowFault, RowReader, RowVisitor, TableRow};
use crate::filter::input::layout::{Names, Syntax, TableSyntax, written_name};
use crate::filter::input::lines::Piece;

pub(super) struct SampleRow {
    pub(super) line: u64,
    /// Each without its outer spaces. A row with a fault has none.
    pub(super) cells: Vec<String>,
    /// The fields as they are written, with their quotes and spaces. Only the first rows have them.
    pub(super) written: Vec<Vec<u8>>,
    pub(super) starts_with_quote: bool,
    pub(super) starts_with_hash: bool,
}

impl SampleRow {
    /// Spreadsheets pad a title with empty cells, which do not count.
    pub(super) fn filled_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn filled_cells(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    pub(super) fn names(&self) -> Names {
        self.cells.iter().collect()
    }

    /// Whether it has several fields, and all that are not empty stand in quotes.
    pub(super) fn is_all_quoted(&self) -> bool {
        let mut fields = self.written.iter().filter(|field| !field.is_empty());
        self.filled_width() > 1 && fields.all(|field| matches!(field[..], [b'"', .., b'"']))
    }
}

/// A header is among so many rows that do not start with `#`.
pub(super) const HEADER_ROWS: usize = 10;

pub(super) struct SampleRows {
    pub(super) syntax: TableSyntax,
    pub(super) rows: Vec<SampleRow>,
    /// How many of the rows do not start with `#`.
    counted: usize,
}

impl SampleRows {
    pub(super) fn cut<'a>(
        pieces: impl Iterator<Item = Piece<'a>>,
        syntax: Syntax,
        delimiter: u8,
    ) -> Self {
        let syntax = TableSyntax { syntax, delimiter, padding: b"" };
        let mut sample = Self { syntax, rows: Vec::new(), counted: 0 };
        let mut reader = RowReader::new(syntax, usize::MAX);
        pieces.for_each(|piece| reader.push(piece, &mut sample));
        reader.end_line(&mut sample);
        reader.finish(&mut sample);
        sample
    }

    /// The cells of the rows from the one at `first` on.
    pub(super) fn cells_from(&self, first: usize) -> Vec<&[String]> {
        self.rows[first..].iter().map(|row| &row.cells[..]).collect()
    }

    /// The commonest number of fields above one, and how many rows have it.
    pub(super) fn usual_width(&self) -> Option<(usize, usize)> {
        let mut widths: Vec<_> = self.rows.iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let runs = widths.chunk_by(usize::eq).filter(|run| run[0] > 1);
        runs.map(|run| (run[0], run.len())).max_by_key(|&(_, rows)| rows)
    }

    fn push(&mut self, line: u64, text: &[u8], cells: Vec<String>, written: Vec<Vec<u8>>) {
        let starts_with_hash = text.starts_with(b"#");
        let starts_with_quote = text.starts_with(b"\"");
        self.counted += usize::from(!starts_with_hash);
        self.rows.push(SampleRow { line, cells, written, starts_with_quote, starts_with_hash });
    }
}

impl RowVisitor for SampleRows {
    fn row(&mut self, row: &TableRow) {
        let cells: Vec<_> = row.fields().map(|field| written_name(&field)).collect();
        if cells.iter().any(|cell| !cell.is_empty()) {
            let written = row.written_fields().take_while(|_| self.counted < HEADER_ROWS);
            self.push(row.line, row.whole(), cells, written.map(<[u8]>::to_vec).collect());
        }
    }

    fn fault(&mut self, line: u64, _: RowFault, text: &[u8]) {
        self.push(line, text, Vec::new(), Vec::new());
    }
}
