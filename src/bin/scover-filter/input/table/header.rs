//! Works out a table's delimiter and header from its first lines.
//!
//! Each likely delimiter gets a trial on those lines, and the one that fits best wins: first one
//! that reveals a header, then one that cuts the rows evenly.

use bstr::ByteSlice;

use super::rows::{Fault, Row, RowReader, RowVisitor, Syntax};
use crate::input::line::{HeldPieces, Piece};
use crate::plan::{Field, Reading};

/// A header is among this many rows that are neither blank nor comments.
const HEADER_ROWS: usize = 10;
/// The names by which process-mining tools know an event log's fields.
pub(super) const CASE: &str = "case:concept:name";
pub(super) const EVENT: &str = "concept:name";
pub(super) const TIME: &str = "time:timestamp";

pub(super) struct Layout {
    pub(super) delimiter: u8,
    /// Whether another delimiter fits as well.
    pub(super) is_ambiguous: bool,
    pub(super) header: Option<Header>,
    /// The line where the rows start, the header included.
    pub(super) first_line: u64,
    /// The first rows of data.
    pub(super) samples: Vec<Sample>,
}

pub(super) struct Header {
    pub(super) line: u64,
    /// In lower case, without outer spaces.
    pub(super) names: Vec<String>,
    /// Whether a row that is no comment stands above it.
    pub(super) has_title: bool,
}

impl Header {
    pub(super) fn position(&self, name: &str) -> Option<usize> {
        position(&self.names, name)
    }

    pub(super) fn is_of_event_log(&self, reading: &Reading) -> bool {
        names_event_log(&self.names, reading)
    }
}

/// One of the first rows.
#[derive(Clone)]
pub(super) struct Sample {
    line: u64,
    /// The start of each field. Empty for a row with a fault.
    pub(super) fields: Vec<String>,
    is_comment: bool,
}

pub(super) fn name_of(field: &[u8]) -> String {
    field[..field.len().min(1024)].to_str_lossy().trim().to_lowercase()
}

/// A header of several fields may itself be written as a comment, as in `#word<TAB>count`.
fn position(names: &[String], name: &str) -> Option<usize> {
    let name = name.to_lowercase();
    let uncommented = || names[0].strip_prefix('#').map(str::trim_start);
    let exact = names.iter().position(|other| *other == name);
    exact.or_else(|| (names.len() > 1 && uncommented() == Some(&name)).then_some(0))
}

fn names_event_log(names: &[String], reading: &Reading) -> bool {
    reading.table.word.is_none() && [CASE, EVENT].iter().all(|name| position(names, name).is_some())
}

/// Whether a row has the names that the flags, or their defaults, look for.
fn is_named(names: &[String], reading: &Reading) -> bool {
    let has = |name: &str| position(names, name).is_some();
    let has_field = |field: &Field| matches!(field, Field::Name(name) if has(name));
    let (table, events) = (&reading.table, &reading.events);
    match &table.word {
        _ if events.are_given() => {
            let mut fields =
                events.event.iter().chain(&events.case).chain(events.time.iter().flatten());
            fields.any(has_field) || has(EVENT) || has(CASE)
        }
        None => has("word") || names_event_log(names, reading),
        Some(Field::Name(name)) => has(name),
        Some(Field::Index(index)) => {
            position(names, "word") == Some(*index)
                || names.get(*index).is_some_and(|name| name == "word")
                || table.id.iter().chain(&table.candidate).any(has_field)
        }
    }
}

/// The first rows as one delimiter cuts them.
struct Trial {
    delimiter: u8,
    rows: Vec<Sample>,
    /// The index of the header in `rows`.
    header: Option<usize>,
    is_named: bool,
    /// How many of `rows` are not comments.
    counted: usize,
}

impl RowVisitor for Trial {
    fn row(&mut self, row: &Row) {
        if !row.is_blank() && self.counted < 2 * HEADER_ROWS {
            let fields = row.fields().map(|field| name_of(&field)).collect();
            self.push(Sample { line: row.line, fields, is_comment: row.text().starts_with(b"#") });
        }
    }

    fn fault(&mut self, line: u64, _: Fault, text: &[u8]) {
        if self.counted < 2 * HEADER_ROWS {
            self.push(Sample { line, fields: Vec::new(), is_comment: text.starts_with(b"#") });
        }
    }
}

impl Trial {
    fn new<'a>(
        pieces: impl Iterator<Item = Piece<'a>>,
        (syntax, delimiter): (Syntax, u8),
        reading: &Reading,
        is_final: bool,
    ) -> Self {
        let mut trial =
            Self { delimiter, rows: Vec::new(), header: None, is_named: false, counted: 0 };
        let mut reader = RowReader::new(syntax, delimiter, usize::MAX);
        pieces.for_each(|piece| reader.push(piece, &mut trial));
        if is_final {
            reader.end_line(&mut trial);
            reader.finish(&mut trial);
        }
        trial.find_header(reading);
        trial
    }

    fn push(&mut self, row: Sample) {
        self.counted += usize::from(!row.is_comment);
        self.rows.push(row);
    }

    fn find_header(&mut self, reading: &Reading) {
        let rows = &self.rows;
        let is_named = |&index: &usize| is_named(&rows[index].fields, reading);
        let mut plain = (0..rows.len()).filter(|&index| !rows[index].is_comment).take(HEADER_ROWS);
        let first_plain = plain.clone().next();
        let comments = 0..first_plain.unwrap_or(rows.len());
        self.header = match reading.table.has_header {
            Some(false) => None,
            // A comment is the header only if it is shaped like the rows below it.
            Some(true) => {
                let width = |index: usize| rows[index].fields.len();
                let fits =
                    |&index: &usize| first_plain.is_none_or(|row| width(row) == width(index));
                let commented = comments.clone().rfind(is_named).or(comments.clone().find(fits));
                first_plain.filter(is_named).or(commented).or(first_plain)
            }
            None => (first_plain.filter(is_named))
                .or(comments.clone().rfind(is_named))
                .or_else(|| plain.find(is_named)),
        };
        self.is_named = self.header.as_ref().is_some_and(is_named);
    }

    /// The rows below the header, or the first ten.
    fn data(&self) -> Vec<&Sample> {
        let rows = self.rows[self.header.map_or(0, |header| header + 1)..].iter();
        rows.filter(|row| !row.is_comment || self.counted == 0).take(HEADER_ROWS).collect()
    }

    /// How well the delimiter fits; more is better.
    fn fit(&self) -> (bool, usize, usize) {
        if let Some(header) = self.header {
            return (true, usize::from(self.is_named), self.rows[header].fields.len());
        }
        let widths: Vec<_> = self.data().iter().map(|row| row.fields.len()).collect();
        let split = widths.iter().filter(|&&width| width > 1).count();
        (false, split, usize::from(split > 0 && widths.iter().all(|&width| width == widths[0])))
    }

    /// Whether every comma is the decimal mark of a number that fills its field.
    fn has_only_decimal_commas(&self) -> bool {
        let is_number = |part: &str| {
            part.ends_with(|c: char| c.is_ascii_digit()) && !part.contains(char::is_alphabetic)
        };
        let is_decimal = |field: &String| {
            field.split_once(',').is_none_or(|(units, decimals)| {
                is_number(units)
                    && decimals.starts_with(|c: char| c.is_ascii_digit())
                    && !decimals.contains(',')
            })
        };
        self.data().iter().all(|row| row.fields.iter().all(is_decimal))
    }

    /// Whether more rows could not change what the trial says.
    fn is_conclusive(&self, reading: &Reading, is_tied: bool) -> bool {
        let data = self.data();
        match self.header {
            // Rows that are one field too wide may all turn out to have names in front.
            Some(header) => {
                let has_row_name =
                    |row: &&Sample| row.fields.len() == self.rows[header].fields.len() + 1;
                self.counted > 0 && (data.len() == HEADER_ROWS || !data.iter().all(has_row_name))
            }
            None if reading.table.has_header == Some(false) && !is_tied => !data.is_empty(),
            None => self.counted >= HEADER_ROWS,
        }
    }
}

/// The delimiter that a spreadsheet's first line, such as `sep=;`, sets.
fn declared_delimiter(line: Piece) -> Option<u8> {
    let text = line.text();
    let text = text.strip_prefix(b"\"").map_or(Some(text), |text| text.strip_suffix(b"\""))?;
    let (key, &[delimiter, ref rest @ ..]) = text.split_at_checked(4)? else { return None };
    let is_delimiter =
        !delimiter.is_ascii_alphanumeric() && delimiter != b'"' && delimiter.is_ascii();
    let is_alone = rest.iter().all(|&byte| byte == delimiter);
    (key.eq_ignore_ascii_case(b"sep=") && is_delimiter && is_alone).then_some(delimiter)
}

/// The layout, or `None` if more lines could change it and `is_final` is false.
pub(super) fn detect(
    lines: &HeldPieces,
    syntax: Syntax,
    reading: &Reading,
    is_final: bool,
) -> Option<Layout> {
    let first = lines.iter().next()?;
    let declared = declared_delimiter(first).filter(|_| !reading.binary);
    let first_line = first.line + u64::from(declared.is_some());
    // Lines that start with ## are no rows if a header follows, so their quotes mean nothing.
    let is_remark = |piece: &Piece| {
        piece.line < first_line
            || reading.table.has_header != Some(false)
                && (!piece.is_first || piece.text().starts_with(b"##"))
    };
    let remarks = lines.iter().take_while(is_remark).count();
    let trials = |skipped: usize| {
        let delimiters = match (reading.table.delimiter.or(declared), syntax) {
            (Some(delimiter), _) => vec![delimiter],
            (None, Syntax::Tsv) => vec![b'\t'],
            // Of equals the last wins.
            (None, Syntax::Csv) => vec![b'|', b'\t', b';', b','],
        };
        let trial = |&delimiter| {
            Trial::new(lines.iter().skip(skipped), (syntax, delimiter), reading, is_final)
        };
        let mut trials: Vec<_> = delimiters.iter().map(trial).collect();
        // Words may hold a TAB or a bar, so these count only with a header to prove them.
        trials.retain(|trial| {
            delimiters.len() == 1 || b",;".contains(&trial.delimiter) || trial.header.is_some()
        });
        trials.sort_by_key(Trial::fit);
        trials
    };
    let mut ranked = trials(remarks);
    if is_final && ranked.last()?.rows.is_empty() {
        ranked = trials(usize::from(declared.is_some()));
    }
    let mut best = ranked.pop()?;
    let rival = ranked.pop().filter(|rival| best.header.is_none() && rival.fit() == best.fit());
    let mut rival = rival.filter(|rival| rival.fit().1 > 0);
    if !is_final && !best.is_conclusive(reading, rival.is_some()) {
        return None;
    }
    if let Some(semicolons) = rival.take_if(|rival| rival.has_only_decimal_commas()) {
        best = semicolons;
    }
    let header = best.header.map(|index| {
        let is_remark = |row: &Sample| {
            row.is_comment
                && row.fields.first().is_none_or(|text| {
                    text == "#" || text.starts_with("# ") || text.starts_with("##")
                })
        };
        let Sample { line, fields, .. } = best.rows[index].clone();
        Header { line, names: fields, has_title: !best.rows[..index].iter().all(is_remark) }
    });
    Some(Layout {
        delimiter: best.delimiter,
        is_ambiguous: rival.is_some(),
        first_line: header.as_ref().map_or(first_line, |header| header.line),
        samples: best.data().into_iter().cloned().collect(),
        header,
    })
}

/// The flags that would make a header of a TSV file's first row, if it is one in CSV.
pub(super) fn flags_for_hidden_header(
    lines: &HeldPieces,
    reading: &Reading,
) -> Option<&'static str> {
    let first = lines.iter().next()?.text();
    let has_names = |&delimiter: &u8| {
        let name = |field| name_of(field).trim_matches('"').to_owned();
        is_named(&first.split(|&byte| byte == delimiter).map(name).collect::<Vec<_>>(), reading)
    };
    match b"\t,;|".iter().find(|delimiter| has_names(delimiter))? {
        b'\t' => Some("--input csv -d tab"),
        _ => Some("--input csv"),
    }
}
