//! The layout of CSV and TSV: what stands before the table, its `delimiter`, its `header`, and then the roles.
//!
//! Before the table may stand a spreadsheet's `sep=;`, and comments. These are passed over before any line is
//! cut, so a stray quote in them does no harm. Lines that start with `##`, as in VCF, are comments only above a
//! header: `##ing` is a token.

use foldhash::HashSet;

use super::delimiter;
use super::header::{self, Evidence, FoundHeader};
use super::sample::{Sample, is_remark, nearly_all};
use super::sample_rows::{HEADER_ROWS, SampleRow, SampleRows};
use super::table_start::TableStart;
use super::usual_names;
use crate::filter::input::layout::{FileLayout, Names, Syntax, TableHeader, TableLayout};
use crate::filter::message::{Doubt, Failure, ReadNote};
use crate::filter::plan::{Query, ReadOptions};

/// How many lines above a header are remembered, to be known again in a joined file.
const MOST_TITLES: usize = 64;

/// A table with `word` in its first line is known from one more row, and any other from ten.
pub(super) fn is_enough(sample: &Sample, options: &ReadOptions) -> bool {
    let lines: Vec<_> = sample.lines().filter(|line| line.is_whole).collect();
    let Some(first) = lines.first() else { return false };
    let names: Names = first.text.split(|byte| b",;\t|\"".contains(byte)).collect();
    let is_log = options.events.are_given() || usual_names::have_case_and_event(&names);
    let is_named =
        usual_names::are_usual(&names, options) || usual_names::are_asked_for(&names, options);
    let needed = match options.table.has_header {
        // Such a log gives no row before its end, so the wait costs nothing.
        _ if is_log && !options.events.grouped => return false,
        Some(false) => 1,
        has_header if is_named || has_header.is_some() => 2,
        _ => HEADER_ROWS,
    };
    lines.iter().filter(|line| !line.text.starts_with(b"#")).count() >= needed
}

pub(super) fn layout(
    sample: &Sample,
    syntax: Syntax,
    options: &ReadOptions,
    query: &Query,
    notes: &mut Vec<ReadNote>,
) -> Result<FileLayout, Failure> {
    let table = FoundTable::new(sample, syntax, options)?;
    let header_row = table.header.map(|header| &table.rows.rows[header.index]);
    let names = header_row.map(SampleRow::names);
    let first_data = table.header.map_or(0, |header| header.index + 1);
    let data = &table.rows.rows[first_data..];
    let has_row_names = names.as_ref().is_some_and(|names| have_names_in_front(data, names, query));
    let start = TableStart {
        header: names.as_ref(),
        offset: usize::from(has_row_names),
        rows: &table.rows.cells_from(first_data),
        has_rows: !data.is_empty(),
        is_whole: sample.is_whole_file,
        options,
        query,
    };
    notes.extend(table.notes());
    notes.extend(has_row_names.then_some(ReadNote::RowNames));
    let roles = start.roles(notes)?;
    table.check_first_row(options, query)?;
    let first_line = header_row.map_or(table.first_line, |row| row.line);
    let above = sample.lines().take_while(|line| line.number < first_line).take(MOST_TITLES);
    let titles = above.map(|line| line.text.to_vec()).collect();
    let mut syntax = table.rows.syntax;
    syntax.padding = table.padding(options);
    let header = names.map(|names| TableHeader { names, titles });
    Ok(FileLayout::Table(TableLayout { syntax, header, first_line, has_row_names }, roles))
}

struct FoundTable {
    /// The first line that is neither a comment nor a declaration.
    first_line: u64,
    rows: SampleRows,
    header: Option<FoundHeader>,
}

impl FoundTable {
    fn new(sample: &Sample, syntax: Syntax, options: &ReadOptions) -> Result<Self, Doubt> {
        let first = sample.lines().next().filter(|_| !options.binary);
        let declared = first.and_then(|line| delimiter::declared_in(line.text));
        let given = options.table.delimiter.or(declared);
        let from_line = |first_line: u64| {
            let pieces: Vec<_> = sample.pieces().filter(|it| it.line >= first_line).collect();
            let rows = delimiter::cut(&pieces, syntax, given, options)?;
            Ok(Self { first_line, header: header::find(&rows, options)?, rows })
        };
        let lines: Vec<_> = sample.lines().collect();
        let after =
            |skipped: usize| skipped.checked_sub(1).map_or(1, |last| lines[last].number + 1);
        let skipped = |is_comment: fn(&[u8]) -> bool| {
            let body = &lines[usize::from(declared.is_some())..];
            let comments = body.iter().take_while(|line| is_comment(line.text) && !options.binary);
            lines.len() - body.len() + comments.count()
        };
        let remarks = skipped(|line| is_remark(line) || line == b"#");
        let comments = skipped(|line| is_remark(line) || line == b"#" || line.starts_with(b"##"));
        let has_remark = lines[..remarks].iter().any(|line| is_remark(line.text));
        let remarks = if has_remark { remarks } else { usize::from(declared.is_some()) };
        let below_comments = from_line(after(comments))?;
        if comments == 0 || below_comments.evidence() >= Some(Evidence::ClearSigns) {
            return Ok(below_comments);
        }
        // The last comment may be the header itself, as `# word,count` is.
        let from_last = from_line(after(comments - 1)).ok().filter(Self::starts_with_header);
        match from_last {
            Some(table) => Ok(table),
            None if below_comments.header.is_some() || remarks == comments => Ok(below_comments),
            None => from_line(after(remarks)),
        }
    }

    fn evidence(&self) -> Option<Evidence> {
        self.header.map(|header| header.evidence)
    }

    fn starts_with_header(&self) -> bool {
        let is_first = self.header.is_some_and(|header| header.index == 0);
        let is_as_wide = |rows: &[SampleRow]| rows[0].cells.len() == rows[1].cells.len();
        is_first
            && self.evidence() == Some(Evidence::Names)
            && self.rows.rows.get(..2).is_none_or(is_as_wide)
    }

    fn notes(&self) -> impl Iterator<Item = ReadNote> {
        let above = &self.rows.rows[..self.header.map_or(0, |header| header.index)];
        let has_title = above.iter().any(|row| !row.starts_with_hash);
        let is_guessed = self.evidence() == Some(Evidence::ClearSigns);
        [has_title.then_some(ReadNote::TitleSkipped), is_guessed.then_some(ReadNote::HeaderGuessed)]
            .into_iter()
            .flatten()
    }

    /// Fails if the first row may or may not be data.
    fn check_first_row(&self, options: &ReadOptions, query: &Query) -> Result<(), Doubt> {
        let rows = &self.rows.rows;
        if let Some(FoundHeader { index, evidence: Evidence::FaintSigns }) = self.header {
            return Err(Doubt::HeaderOrData { line: rows[index].line });
        }
        // A title that lacks a needed field is a bad record, but a spreadsheet pads it with empty ones.
        let is_padded = rows.first().is_some_and(|row| row.cells.len() > 1);
        let reads_any_row = options.table.has_header.is_none()
            && options.fields().next().is_none()
            && (is_padded || !query.takes_candidates_from_records());
        match &rows[..] {
            [first, rest @ ..]
                if self.header.is_none() && reads_any_row && first.filled_width() == 1 =>
            {
                let is_title = rest.len() > 2 && nearly_all(rest, |row| row.filled_width() > 1);
                if is_title { Err(Doubt::HeaderOrData { line: first.line }) } else { Ok(()) }
            }
            _ => Ok(()),
        }
    }

    /// The header shows whether spaces follow each delimiter. `paste` leaves the CR of a Windows file before one.
    fn padding(&self, options: &ReadOptions) -> &'static [u8] {
        let Some(row) = self.rows.rows.get(self.header.map_or(0, |header| header.index)) else {
            return b"";
        };
        let is_spaced = |field: &Vec<u8>| field.starts_with(b" ");
        match &row.written[..] {
            _ if options.binary => b"",
            [_, rest @ ..]
                if self.header.is_some() && !rest.is_empty() && rest.iter().all(is_spaced) =>
            {
                b" \r"
            }
            fields if fields.iter().any(|field| field.ends_with(b"\r")) => b"\r",
            _ => b"",
        }
    }
}

/// Whether each row starts with a name that the `header` has no field for, as R writes. Such names are in
/// quotes, or count up.
fn have_names_in_front(rows: &[SampleRow], header: &Names, query: &Query) -> bool {
    let width = header.len();
    if width == 0 || !nearly_all(rows, |row| row.cells.len() == width + 1) {
        return false;
    }
    let names: Vec<_> = rows.iter().filter_map(|row| row.cells.first()).collect();
    let numbers: Option<Vec<u64>> = names.iter().map(|name| name.parse().ok()).collect();
    if rows.iter().all(|row| row.filled_width() <= width) {
        // A delimiter after the last field makes a row wider too. But then 1, 2, 3… would be the words.
        let are_counted =
            numbers.is_some_and(|numbers| numbers.into_iter().eq(1..=names.len() as u64));
        return are_counted && header.position("word") == Some(0) && !query.letters.are_separated();
    }
    let are_quoted = rows.iter().all(|row| row.starts_with_quote)
        && HashSet::from_iter(&names).len() == names.len();
    are_quoted || numbers.is_some_and(|numbers| numbers.is_sorted_by(|one, next| one < next))
}
