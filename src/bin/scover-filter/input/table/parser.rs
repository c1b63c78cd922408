//! Holds a table's first lines until they have shown its layout, and then reads its rows.

use anyhow::Result;

use super::fields::{Fields, describe};
use super::header;
use super::log::EventTable;
use super::rows::{Fault, Row, RowReader, RowVisitor, Syntax};
use super::words::WordTable;
use crate::input::builder::Builder;
use crate::input::line::{Block, HeldPieces, Piece};
use crate::input::split::Parser;
use crate::input::start_check::Origin;
use crate::text::scan::accelerated;

/// The search for a header holds no more than this, however few rows that makes. Comments count
/// only toward the bytes.
const LOOKAHEAD_LINES: usize = 200;
const LOOKAHEAD_BYTES: usize = 4 << 20;

pub struct TableParser {
    syntax: Syntax,
    lookahead: HeldPieces,
    counted_lines: usize,
    is_in_comment: bool,
    settled: Option<(RowReader, Table)>,
}

struct Table {
    fields: Fields,
    content: Content,
}

enum Content {
    Words(WordTable),
    Events(Box<EventTable>),
}

struct Visitor<'a, 'p, 'r>(&'a mut Table, &'a mut Builder<'p, 'r>);

impl RowVisitor for Visitor<'_, '_, '_> {
    #[inline(always)]
    fn row(&mut self, row: &Row) {
        let Self(Table { fields, content }, out) = self;
        match content {
            _ if fields.takes_header(row, out) => {}
            Content::Words(table) => table.read(row, fields, out),
            Content::Events(table) => table.read(row, fields, out),
        }
    }

    #[cold]
    fn fault(&mut self, line: u64, fault: Fault, text: &[u8]) {
        let Self(Table { fields, content }, out) = self;
        let cause = describe(fault, out);
        match content {
            Content::Words(_) => out.reject_line(line, cause),
            Content::Events(table) => table.fault(line, cause, text, fields.layout.delimiter, out),
        }
    }
}

impl TableParser {
    pub fn new(syntax: Syntax) -> Self {
        let (lookahead, counted_lines, is_in_comment, settled) = Default::default();
        Self { syntax, lookahead, counted_lines, is_in_comment, settled }
    }

    fn look_ahead(&mut self, piece: Piece, out: &mut Builder) -> Result<()> {
        if self.lookahead.is_empty() && piece.len == 0 && !out.reading.keep_empty {
            return Ok(());
        }
        self.lookahead.push(piece);
        if piece.is_first {
            self.is_in_comment =
                piece.text().starts_with(b"#") && out.reading.table.has_header != Some(false);
            self.counted_lines += usize::from(!self.is_in_comment);
        }
        let most_bytes =
            LOOKAHEAD_BYTES.max(if piece.is_last() { 0 } else { out.reading.max_record });
        let is_final = self.lookahead.size() >= most_bytes
            || piece.is_last() && self.counted_lines >= LOOKAHEAD_LINES;
        if is_final || piece.is_last() && !self.is_in_comment {
            self.settle(is_final, out)?;
        }
        Ok(())
    }

    /// Reads the held lines, if their layout is clear by now.
    fn settle(&mut self, is_final: bool, out: &mut Builder) -> Result<()> {
        let (syntax, reading) = (self.syntax, out.reading);
        let Some(layout) = header::detect(&self.lookahead, syntax, reading, is_final) else {
            return Ok(());
        };
        let lines = std::mem::take(&mut self.lookahead);
        let mut rows = RowReader::new(syntax, layout.delimiter, reading.max_record);
        let mut table = Table::new(Fields::new(layout, &lines, out), &lines, syntax, out)?;
        out.announce();
        let first_line = table.fields.layout.first_line;
        for piece in lines.iter().skip_while(|piece| piece.line < first_line) {
            rows.push(piece, &mut Visitor(&mut table, out));
        }
        self.settled = Some((rows, table));
        Ok(())
    }
}

impl Table {
    fn new(fields: Fields, lines: &HeldPieces, syntax: Syntax, out: &mut Builder) -> Result<Self> {
        let (layout, reading) = (&fields.layout, out.reading);
        let may_hide_header =
            syntax == Syntax::Tsv && layout.header.is_none() && reading.table.has_header.is_none();
        let is_log = reading.events.are_given()
            || layout.header.as_ref().is_some_and(|header| header.is_of_event_log(reading));
        if layout.header.as_ref().is_some_and(|header| header.has_title) {
            out.note("the rows above the header are skipped as a title; --no-input-header reads every row as data");
        }
        if layout.is_ambiguous {
            out.note("both commas and semicolons could separate the fields; taking commas, unless -d says otherwise");
        } else if let Some(flags) =
            header::flags_for_hidden_header(lines, reading).filter(|_| may_hide_header)
        {
            out.note(format!("the first row looks like a header with quotes or another delimiter; {flags} reads it as such"));
            out.start_check.silence();
        } else if !is_log && WordTable::is_guess(&fields, out) {
            out.note("no header names a field \"word\", so field 1 is taken for it; --word-field picks one by number or name");
            out.start_check.is_field_guessed = true;
        }
        let content = if is_log {
            Content::Events(Box::new(EventTable::new(&fields, out)?))
        } else {
            out.start_check.origin =
                if syntax == Syntax::Csv { Origin::CsvCells } else { Origin::TsvCells };
            Content::Words(WordTable::new(&fields, out)?)
        };
        Ok(Self { fields, content })
    }

    fn check_size(&self, out: &Builder) -> Result<()> {
        match &self.content {
            Content::Words(_) => Ok(()),
            Content::Events(table) => table.check_size(out),
        }
    }
}

impl Parser for TableParser {
    fn has_quotes(&self) -> bool {
        self.syntax == Syntax::Csv
    }

    fn piece(&mut self, piece: Piece, out: &mut Builder) -> Result<()> {
        let Some((rows, table)) = &mut self.settled else { return self.look_ahead(piece, out) };
        rows.push(piece, &mut Visitor(table, out));
        table.check_size(out)
    }

    fn block(&mut self, block: Block, out: &mut Builder) -> Result<()> {
        let mut pieces = block.pieces();
        while self.settled.is_none() {
            let Some(piece) = pieces.next() else { return Ok(()) };
            self.look_ahead(piece, out)?;
        }
        let Some((rows, table)) = &mut self.settled else { return Ok(()) };
        let mut visitor = Visitor(table, out);
        accelerated(
            #[inline(always)]
            || {
                for piece in pieces {
                    rows.push(piece, &mut visitor);
                }
            },
        );
        table.check_size(out)
    }

    fn finish(&mut self, out: &mut Builder) -> Result<()> {
        self.settle(true, out)?;
        let Some((rows, table)) = &mut self.settled else { return Ok(()) };
        rows.finish(&mut Visitor(table, out));
        match &mut table.content {
            Content::Words(_) => Ok(()),
            Content::Events(table) => table.finish(out),
        }
    }

    fn abandon(&mut self, out: &mut Builder) {
        self.lookahead.drop_unfinished_line();
        // The failure that ended the file is the one to report.
        _ = self.settle(true, out);
    }
}
