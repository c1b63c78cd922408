//! How a table is laid out: its `delimiter`, its `header` and its `row_names`, and then its `roles`.
//!
//! Before the table may stand a spreadsheet's `sep=;`, and lines that start with `##`, as in VCF. These are
//! skipped before any trial, so a stray quote in them does no harm.

use super::delimiter::{self, Ranking};
use super::fields::Roles;
use super::header;
use super::row_names::RowNames;
use super::sample_rows::{SampleRow, SampleRows};
use super::table_start::TableStart;
use super::titles::TableHeader;
use super::trial::Trial;
use super::words::Origin;
use crate::filter::input::formats::delimited::Syntax;
use crate::filter::input::lines::{HeldPieces, Piece};
use crate::filter::message::{FieldError, HiddenHeader, LayoutNote, Message};
use crate::filter::plan::{Query, ReadOptions};

/// How many lines above a header are remembered, to be known again in a joined file.
const MOST_TITLES: usize = 64;

pub struct TableLayout {
    pub syntax: Syntax,
    pub delimiter: u8,
    pub header: Option<TableHeader>,
    /// The line where the rows start, the header included.
    pub first_line: u64,
    /// Whether each row starts with a name that the header has no field for, as R writes.
    pub has_row_names: bool,
}

/// The first lines of a table.
pub(super) struct TableSample<'a> {
    pub(super) lines: &'a HeldPieces,
    pub(super) syntax: Syntax,
    /// Whether no more lines will be added.
    pub(super) is_final: bool,
    pub(super) options: &'a ReadOptions,
    pub(super) query: &'a Query,
}

impl TableSample<'_> {
    /// `None` if more lines could change the layout.
    pub(super) fn decide(
        &self,
        notes: &mut Vec<Message>,
    ) -> Option<Result<(TableLayout, Roles), FieldError>> {
        let ranking = self.rank_delimiters();
        if !self.is_final && !ranking.best.is_conclusive(self.options, ranking.is_in_doubt()) {
            return None;
        }
        let (trial, on_delimiter) = ranking.winner();
        let row_names = trial.header_row().map_or(RowNames::Absent, |header| {
            RowNames::of(&header.cells, &trial.data(), self.options, self.query)
        });
        let on_header =
            trial.header.and_then(|it| header::note(&trial.sample.rows, it, self.options));
        let found = [on_delimiter, row_names.note(), on_header];
        notes.extend(found.into_iter().flatten().map(Message::from));
        let layout = TableLayout {
            syntax: self.syntax,
            delimiter: trial.delimiter,
            header: trial.header_row().map(|row| self.with_titles(row)),
            first_line: trial.header_row().map_or(self.line_after_declaration(), |row| row.line),
            has_row_names: row_names == RowNames::Present,
        };
        Some(self.roles(&trial, layout.has_row_names, notes).map(|roles| (layout, roles)))
    }

    fn rank_delimiters(&self) -> Ranking {
        let is_preamble = |piece: &Piece| {
            let is_remark = !piece.is_first || piece.text().starts_with(b"##");
            piece.line < self.line_after_declaration()
                || is_remark && self.options.table.has_header != Some(false)
        };
        let ranking = self.rank_after(self.lines.iter().take_while(is_preamble).count());
        if self.is_final && ranking.best.sample.rows.is_empty() {
            // Nothing follows the lines with ##, so they are the rows.
            return self.rank_after(usize::from(self.declared_delimiter().is_some()));
        }
        ranking
    }

    fn rank_after(&self, skipped_pieces: usize) -> Ranking {
        let given = self.options.table.delimiter.or(self.declared_delimiter());
        Ranking::new(self.syntax, given, |delimiter| {
            let pieces = self.lines.iter().skip(skipped_pieces);
            let rows = SampleRows::cut(pieces, self.syntax, delimiter, self.is_final);
            Trial::new(delimiter, rows, self.options, self.is_final)
        })
    }

    fn roles(
        &self,
        trial: &Trial,
        has_row_names: bool,
        notes: &mut Vec<Message>,
    ) -> Result<Roles, FieldError> {
        let hidden = self.hidden_header().filter(|_| trial.header.is_none());
        let rows: Vec<_> = trial.data().iter().map(|row| &row.cells).collect();
        let start = TableStart {
            header: trial.header_row().map(|header| &header.cells),
            offset: usize::from(has_row_names),
            rows: &rows,
            has_rows: !rows.is_empty(),
            origin: match self.syntax {
                _ if hidden.is_some() => Origin::Explained,
                Syntax::Csv => Origin::Cells { may_be_empty: false },
                Syntax::Tsv => Origin::TsvCells,
            },
            options: self.options,
            query: self.query,
        };
        let Some(hidden) = hidden else { return start.roles(notes) };
        // A header that is hidden explains all that seems odd about the fields.
        notes.push(LayoutNote::HiddenHeader(hidden).into());
        start.roles(&mut Vec::new()).map_err(|_| FieldError::HiddenHeader(hidden))
    }

    fn hidden_header(&self) -> Option<HiddenHeader> {
        if self.syntax != Syntax::Tsv || self.options.table.has_header.is_some() {
            return None;
        }
        header::hidden_in(self.lines.iter().next()?.text(), self.options)
    }

    fn with_titles(&self, header: &SampleRow) -> TableHeader {
        let above = (header.line - self.first_line()) as usize;
        let titles = self.lines.lines().take(above.min(MOST_TITLES)).map(<[u8]>::to_vec).collect();
        TableHeader { line: header.line, names: header.cells.clone(), titles }
    }

    fn declared_delimiter(&self) -> Option<u8> {
        delimiter::declared_in(self.lines.iter().next()?.text()).filter(|_| !self.options.binary)
    }

    fn first_line(&self) -> u64 {
        self.lines.iter().next().map_or(0, |first| first.line)
    }

    fn line_after_declaration(&self) -> u64 {
        self.first_line() + u64::from(self.declared_delimiter().is_some())
    }
}
