//! CSV and TSV, once their layout is decided: tells the rows of data from all other lines.

use super::repeats::RepeatFilter;
use super::rows::{HeldRow, RowFault, RowReader, RowVisitor, TableRow};
use crate::filter::input::formats::parse::Parser;
use crate::filter::input::layout::{TableHeader, TableLayout};
use crate::filter::input::lines::{Block, Piece};
use crate::filter::input::records::{Envelope, RecordWriter, printed_ending};

use crate::filter::input::formats::row_records::RowRecords;
use crate::filter::message::{Failure, ReadNote, RecordError};
use crate::filter::plan::ReadOptions;
use crate::filter::text::scan::trim;
use crate::vector::accelerated;

/// The most rows that wait to see whether a header follows them.
const MOST_WAITING: usize = 1 << 12;

pub struct TableParser<'a> {
    rows: RowReader,
    table: Table<'a>,
}

struct Table<'a> {
    layout: TableLayout,
    records: RowRecords<'a>,
    /// The most fields that a row may fill.
    width: usize,
    /// Set if the header has several fields, so that no word could be mistaken for it.
    repeat_filter: Option<RepeatFilter>,
    /// Rows that are like the lines above the header. They are data unless the header follows again.
    waiting: Vec<HeldRow>,
    failure: Option<Failure>,
}

impl<'a> TableParser<'a> {
    pub fn new(layout: TableLayout, records: RowRecords<'a>, options: &ReadOptions) -> Self {
        let width = layout.header.as_ref().map_or(0, |header| header.names.folded().len());
        let rows = RowReader::new(layout.syntax, options.max_record);
        let table = Table {
            width: if width == 0 { usize::MAX } else { width + usize::from(layout.has_row_names) },
            repeat_filter: layout.header.as_ref().and_then(TableHeader::repeat_filter),
            waiting: Vec::new(),
            failure: None,
            layout,
            records,
        };
        Self { rows, table }
    }

    #[inline(always)]
    fn push(&mut self, piece: Piece, out: &mut RecordWriter) {
        if piece.line >= self.table.layout.first_line && self.table.failure.is_none() {
            self.rows.push(piece, &mut TableVisitor(&mut self.table, out));
        }
    }

    fn check(&mut self) -> Result<(), Failure> {
        self.table.failure.take().map_or_else(|| self.table.records.check(), Err)
    }
}

impl Parser for TableParser<'_> {
    fn piece(&mut self, piece: Piece, out: &mut RecordWriter) -> Result<(), Failure> {
        self.push(piece, out);
        self.check()
    }

    fn block(&mut self, block: Block, out: &mut RecordWriter) -> Result<(), Failure> {
        accelerated(
            #[inline(always)]
            || {
                for piece in block.pieces() {
                    self.push(piece, out);
                }
            },
        );
        self.check()
    }

    fn finish(&mut self, out: &mut RecordWriter) -> Result<(), Failure> {
        self.rows.finish(&mut TableVisitor(&mut self.table, out));
        self.table.read_waiting(out);
        self.table.records.finish(out)
    }
}

struct TableVisitor<'v, 'a, 'p, 'r>(&'v mut Table<'a>, &'v mut RecordWriter<'p, 'r>);

impl RowVisitor for TableVisitor<'_, '_, '_, '_> {
    #[inline(always)]
    fn row(&mut self, row: &TableRow) {
        let Self(table, out) = self;
        let is_header = row.line == table.layout.first_line;
        let may_repeat = table.repeat_filter.as_ref().is_some_and(|filter| !filter.rules_out(row));
        if !(is_header || may_repeat || !table.waiting.is_empty()) || !table.takes_unusual(row, out)
        {
            table.read(row, out);
        }
    }

    #[cold]
    fn fault(&mut self, line: u64, fault: RowFault, text: &[u8]) {
        let Self(table, out) = self;
        table.read_waiting(out);
        // The row cannot be cut into fields, so its case is sought between delimiters.
        let field = |&index: &usize| {
            let name = trim(text.split(|&byte| byte == table.layout.syntax.delimiter).nth(index)?);
            let name = name.strip_prefix(b"\"").unwrap_or(name);
            Some(name.strip_suffix(b"\"").unwrap_or(name).to_vec())
        };
        let case = table.records.case_fields().iter().map(field).collect::<Option<_>>();
        let cause = fault.error(out.options().max_record);
        table.records.reject(line, cause, case.filter(|_| !text.is_empty()), out);
    }

    #[cold]
    fn backslashes_escape(&mut self) {
        self.1.note(ReadNote::BackslashesEscape);
    }
}

impl Table<'_> {
    #[inline(always)]
    fn read(&mut self, row: &TableRow, out: &mut RecordWriter) {
        if self.is_blank(row) {
            self.records.read_blank(row, out);
        } else if row.width() > self.width
            && row.fields().skip(self.width).any(|field| !field.is_empty())
        {
            self.reject_as_too_wide(row, out);
        } else {
            self.records.read(row, out);
        }
    }

    /// Whether the row has no text in any field.
    #[inline(always)]
    fn is_blank(&self, row: &TableRow) -> bool {
        // A lone pair of quotes is how CSV writes the empty word, and spaces are a word only in a
        // table that could have one column.
        let text = row.whole();
        (row.is_blank() && text != b"\"\"")
            || (self.repeat_filter.is_some() && text.iter().all(|&byte| byte == b' '))
    }

    #[cold]
    fn reject_as_too_wide(&mut self, row: &TableRow, out: &mut RecordWriter) {
        let names = self.width - usize::from(self.layout.has_row_names);
        let cause = RecordError::WiderThanHeader { fields: row.width(), names };
        let field = |&index: &usize| Some(trim(&row.field(index)?).to_vec());
        let case = self.records.case_fields().iter().map(field).collect();
        self.records.reject(row.line, cause, case, out);
    }

    /// Deals with the header, and with its repeats and their titles in joined files. Returns false if
    /// `row` is to be read as data now.
    #[inline(never)]
    fn takes_unusual(&mut self, row: &TableRow, out: &mut RecordWriter) -> bool {
        let Some(header) = &self.layout.header else { return false };
        if row.line == self.layout.first_line {
            let text = [row.whole(), printed_ending(row.ending)].concat();
            let envelope =
                Envelope::of_table(text, self.layout.syntax.delimiter, header.names.folded());
            self.failure = out.open_envelope(envelope).err().map(Into::into);
            return true;
        }

        if out.options().binary || self.waiting.is_empty() && row.is_blank() {
            return false;
        } else if header.is_repeated_by(row) {
            self.waiting.clear();
            out.note(ReadNote::RepeatedHeader);
            return true;
        } else if self.waiting.len() < MOST_WAITING
            && (row.is_blank() || header.has_title_like(row))
        {
            self.waiting.push(row.to_held());
            return true;
        }
        self.read_waiting(out);
        false
    }

    fn read_waiting(&mut self, out: &mut RecordWriter) {
        for row in std::mem::take(&mut self.waiting) {
            self.read(&row.borrow(), out);
        }
    }
}
