//! A table's delimiter, header and row names.
//!
//! Each likely delimiter gets a trial on the sample, and the one that fits best wins: first one that
//! reveals a header, then one that cuts every row, then one that cuts them evenly.

use foldhash::HashSet;

use super::fields::Roles;
use super::names::{Names, is_number};
use super::survey::Survey;
use super::table_start::TableStart;
use super::titles::TableHeader;
use super::words::Origin;
use crate::filter::input::delimited::{RowFault, RowReader, RowVisitor, Syntax, TableRow};
use crate::filter::input::line::{HeldPieces, Piece};
use crate::filter::message::{OptionName, Sentence, wording};
use crate::filter::plan::{Field, Query, ReadOptions};

/// A header is among this many rows that are neither blank nor comments.
const HEADER_ROWS: usize = 10;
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

/// `None` if more lines could change the layout, and `is_final` is false.
pub(super) fn decide(
    sample: &HeldPieces,
    syntax: Syntax,
    options: &ReadOptions,
    query: &Query,
    is_final: bool,
    notes: &mut Vec<Sentence>,
) -> Option<Result<(TableLayout, Roles), Sentence>> {
    let first = sample.iter().next();
    let declared = first.and_then(declared_delimiter).filter(|_| !options.binary);
    let first_line = first.map_or(0, |first| first.line) + u64::from(declared.is_some());
    // Lines that start with ## are no rows if a header follows, so their quotes mean nothing.
    let is_preamble = |piece: &Piece| {
        piece.line < first_line
            || options.table.has_header != Some(false)
                && (!piece.is_first || piece.text().starts_with(b"##"))
    };
    let trials = |skipped: usize| {
        let delimiters = match (options.table.delimiter.or(declared), syntax) {
            (Some(delimiter), _) => vec![delimiter],
            (None, Syntax::Tsv) => vec![b'\t'],
            // Of equals the last wins.
            (None, Syntax::Csv) => vec![b'|', b'\t', b';', b','],
        };
        let trial = |&delimiter| {
            Trial::new(sample.iter().skip(skipped), (syntax, delimiter), options, is_final)
        };
        let mut trials: Vec<_> = delimiters.iter().map(trial).collect();
        // Words may hold a TAB or a bar, so these count only with a header to prove them.
        trials.retain(|trial| {
            delimiters.len() == 1 || b",;".contains(&trial.delimiter) || trial.header.is_some()
        });
        trials.sort_by_key(Trial::fit);
        trials
    };
    let mut ranked = trials(sample.iter().take_while(is_preamble).count());
    if is_final && ranked.last()?.rows.is_empty() {
        ranked = trials(usize::from(declared.is_some()));
    }
    let mut best = ranked.pop()?;
    let rival = ranked.pop().filter(|rival| best.header.is_none() && rival.rows_cut().0 > 0);
    if !is_final
        && (!best.is_conclusive(options, rival.is_some() || best.delimiter == b';')
            || best.needs_survey(options))
    {
        return None;
    }
    if let Some(rival) = rival {
        best = choose_delimiter(best, rival, notes);
    }

    let (header, data) = (best.header.map(|index| &best.rows[index]), best.data());
    let has_row_names =
        header.is_some_and(|header| has_row_names(&header.cells, &data, options, query, notes));
    best.note_header(options, notes);
    let hidden = first.filter(|_| {
        syntax == Syntax::Tsv && header.is_none() && options.table.has_header.is_none()
    });
    let hidden = hidden.and_then(|first| hidden_header(first.text(), options));
    let origin = match syntax {
        _ if hidden.is_some() => Origin::Explained,
        Syntax::Csv => Origin::Cells { may_be_empty: false },
        Syntax::Tsv => Origin::TsvCells,
    };
    let rows: Vec<_> = data.iter().map(|row| &row.cells).collect();
    let (names, offset) = (header.map(|header| &header.cells), usize::from(has_row_names));
    let start = TableStart {
        header: names,
        offset,
        rows: &rows,
        has_rows: !rows.is_empty(),
        origin,
        options,
        query,
    };
    let mut role_notes = Vec::new();
    let mut roles = start.roles(&mut role_notes);
    if let (Some(note), Err(_)) = (&hidden, &roles) {
        roles = Err(note.clone());
    }
    // A header that is hidden explains all that seems odd about the fields.
    notes.extend(hidden.map_or(role_notes, |note| vec![note]));

    let header = header.map(|header| {
        let above = (header.line - first.map_or(0, |first| first.line)) as usize;
        let titles = sample.lines().take(above.min(MOST_TITLES)).map(<[u8]>::to_vec).collect();
        TableHeader { line: header.line, names: header.cells.clone(), titles }
    });
    let first_line = header.as_ref().map_or(first_line, |header| header.line);
    let layout =
        TableLayout { syntax, delimiter: best.delimiter, header, first_line, has_row_names };
    Some(roles.map(|roles| (layout, roles)))
}

/// Between commas and semicolons in a table without a header, where `rival` cuts some rows too.
fn choose_delimiter(best: Trial, rival: Trial, notes: &mut Vec<Sentence>) -> Trial {
    let setting = OptionName::Delimiter.set_to(char::from(rival.delimiter));
    let (cut, rows) = rival.rows_cut();
    if cut < rows {
        if rival.delimiter == b';' && 2 * cut > rows {
            notes.push(wording![
                "most rows have a semicolon, but not all, so it is read as text; ",
                setting,
                " cuts there"
            ]);
        }
        return best;
    }
    match [best, rival] {
        [semicolons, _] | [_, semicolons] if semicolons.has_only_decimal_commas() => semicolons,
        [best, _] => {
            let taken = if best.delimiter == b',' { "commas" } else { "semicolons" };
            notes.push(wording![
                "both commas and semicolons could separate the fields; taking ",
                taken,
                ", unless ",
                setting,
                " is given"
            ]);
            best
        }
    }
}

/// One of the first rows.
struct SampleRow {
    line: u64,
    /// None for a row with a fault.
    cells: Names,
    is_comment: bool,
}

impl SampleRow {
    /// Spreadsheets pad a title with empty cells, which do not count.
    fn filled_width(&self) -> usize {
        self.cells.folded().iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// The sample as one delimiter cuts it.
struct Trial {
    delimiter: u8,
    rows: Vec<SampleRow>,
    /// The index of the header in `rows`.
    header: Option<usize>,
    is_named: bool,
    /// How many of `rows` are not comments.
    counted: usize,
}

impl RowVisitor for Trial {
    fn row(&mut self, row: &TableRow) {
        if !row.is_blank() {
            self.push(row.line, row.fields().collect(), row.whole());
        }
    }

    fn fault(&mut self, line: u64, _: RowFault, text: &[u8]) {
        self.push(line, Names::default(), text);
    }
}

impl Trial {
    fn new<'a>(
        pieces: impl Iterator<Item = Piece<'a>>,
        (syntax, delimiter): (Syntax, u8),
        options: &ReadOptions,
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
        trial.find_header(options, is_final);
        trial
    }

    fn push(&mut self, line: u64, cells: Names, text: &[u8]) {
        let is_comment = text.starts_with(b"#");
        self.counted += usize::from(!is_comment);
        self.rows.push(SampleRow { line, cells, is_comment });
    }

    fn find_header(&mut self, options: &ReadOptions, is_final: bool) {
        let rows = &self.rows;
        let is_named = |&index: &usize| rows[index].cells.are_sought(options);
        let mut plain = (0..rows.len()).filter(|&index| !rows[index].is_comment).take(HEADER_ROWS);
        let first_plain = plain.clone().next();
        let comments = 0..first_plain.unwrap_or(rows.len());
        self.header = match options.table.has_header {
            Some(false) => None,
            // A comment is the header only if it is shaped like the rows below it.
            Some(true) => {
                let width = |index: usize| rows[index].cells.len();
                let fits =
                    |&index: &usize| first_plain.is_none_or(|row| width(row) == width(index));
                let commented = comments.clone().rfind(is_named).or(comments.clone().find(fits));
                first_plain.filter(is_named).or(commented).or(first_plain)
            }
            None => {
                (first_plain.filter(is_named)).or(comments.clone().rfind(is_named)).or_else(|| {
                    plain.find(|index| {
                        is_named(index) && !self.is_among_data(*index, options, is_final)
                    })
                })
            }
        };
        self.is_named = self.header.as_ref().is_some_and(is_named);
        // Steps that are given by their numbers leave no name to know the header by.
        if self.header.is_none()
            && options.table.has_header.is_none()
            && has_numbered_steps(options)
            && self.seems_headed()
        {
            self.header = first_plain;
        }
    }

    fn seems_headed(&self) -> bool {
        let rows: Vec<_> = self.data().iter().map(|row| &row.cells).collect();
        rows.split_first().is_some_and(|(first, rest)| {
            first.len() > 1 && Survey::new(first, 0, rest).has_header()
        })
    }

    /// Whether a message will suggest fields, which takes the whole sample.
    fn needs_survey(&self, options: &ReadOptions) -> bool {
        let Some(header) = self.header.map(|header| &self.rows[header].cells) else {
            return options.table.word.is_none()
                && options.table.has_header.is_none()
                && !options.events.are_given()
                && self.seems_headed();
        };
        match options.events.are_given() {
            true => {
                options.events.case.is_none() && header.len() > 1 && !header.have_usual_log_names()
            }
            false => options.table.word.is_none() && header.len() > 1 && !self.is_named,
        }
    }

    /// Whether a row that happens to have the word `word` is one of data: the rows above it are as wide
    /// as it is, and nothing else marks it as a header.
    fn is_among_data(&self, index: usize, options: &ReadOptions, is_final: bool) -> bool {
        let (row, below) = (&self.rows[index], &self.rows[index + 1..]);
        let (cells, width) = (row.cells.folded(), row.filled_width());
        let above: Vec<_> = self.rows[..index].iter().filter(|row| !row.is_comment).collect();
        if width < 2 || above.iter().any(|row| row.filled_width() < width) {
            return false;
        }
        let heads_numbers = |field: usize| {
            let has_number =
                |row: &SampleRow| row.cells.folded().get(field).is_some_and(|cell| is_number(cell));
            !is_number(&cells[field])
                && (!is_final || !below.is_empty())
                && below.iter().all(has_number)
        };
        let has_known_names =
            row.cells.has("candidate") || row.cells.are_of_log(options) || !row.cells.has("word");
        cells.iter().any(|cell| is_number(cell))
            || above.len() > 1 && !has_known_names && !(0..width).any(heads_numbers)
    }

    fn note_header(&self, options: &ReadOptions, notes: &mut Vec<Sentence>) {
        let Some(index) = self.header else { return };
        let is_remark = |row: &SampleRow| {
            let is_marked =
                |text: &String| text == "#" || text.starts_with("# ") || text.starts_with("##");
            row.is_comment && row.cells.folded().first().is_none_or(is_marked)
        };
        let names = self.rows[index].cells.folded();
        let numbers = names.iter().filter(|name| is_number(name)).count();
        let cause = if !self.rows[..index].iter().all(is_remark) {
            "the rows above the header are skipped as a title; "
        } else if !self.is_named && options.table.has_header.is_none() {
            return notes.push(wording![
                "the first row is taken for a header; ",
                OptionName::InputHeader,
                " says so, and ",
                OptionName::NoInputHeader,
                " reads every row as data"
            ]);
        } else if numbers > 0 && numbers + 1 == names.len() && options.table.has_header.is_none() {
            "the first row is taken for a header, though its other names are numbers; "
        } else {
            return;
        };
        notes.push(wording![cause, OptionName::NoInputHeader, " reads every row as data"]);
    }

    /// The rows below the header.
    fn data(&self) -> Vec<&SampleRow> {
        let rows = self.rows[self.header.map_or(0, |header| header + 1)..].iter();
        rows.filter(|row| !row.is_comment || self.counted == 0).collect()
    }

    /// The widths of the rows that have any text.
    fn widths(&self) -> Vec<usize> {
        let has_text = |row: &&SampleRow| row.filled_width() > 0;
        self.data().into_iter().filter(has_text).map(|row| row.cells.len()).collect()
    }

    /// How many rows the delimiter cuts, and how many there are.
    fn rows_cut(&self) -> (usize, usize) {
        let widths = self.widths();
        (widths.iter().filter(|&&width| width > 1).count(), widths.len())
    }

    /// How well the delimiter fits; more is better.
    fn fit(&self) -> (bool, usize, usize) {
        if let Some(header) = self.header {
            return (true, usize::from(self.is_named), self.rows[header].cells.len());
        }
        let widths = self.widths();
        let cuts_all = !widths.is_empty() && widths.iter().all(|&width| width > 1);
        (
            false,
            usize::from(cuts_all),
            usize::from(cuts_all && widths.iter().all(|&width| width == widths[0])),
        )
    }

    /// Whether these are semicolons, and every comma is the decimal mark of a number that fills its
    /// field.
    fn has_only_decimal_commas(&self) -> bool {
        let is_units = |part: &str| {
            part.ends_with(|c: char| c.is_ascii_digit()) && !part.contains(char::is_alphabetic)
        };
        let is_decimal = |cell: &String| {
            cell.split_once(',').is_none_or(|(units, decimals)| {
                is_units(units)
                    && decimals.starts_with(|c: char| c.is_ascii_digit())
                    && !decimals.contains(',')
            })
        };
        self.delimiter == b';'
            && self.data().iter().all(|row| row.cells.folded().iter().all(is_decimal))
    }

    /// Whether more rows could not change what the trial says.
    fn is_conclusive(&self, options: &ReadOptions, is_delimiter_guessed: bool) -> bool {
        let data = self.data();
        match self.header {
            Some(_) if !self.is_named && options.table.has_header.is_none() => {
                self.counted >= HEADER_ROWS
            }
            // Rows that are one field too wide may all turn out to have names in front.
            Some(header) => !data
                .iter()
                .take(HEADER_ROWS)
                .all(|row| row.cells.len() == self.rows[header].cells.len() + 1),
            None if options.table.has_header == Some(false) => {
                data.len()
                    >= if is_delimiter_guessed && options.table.delimiter.is_none() {
                        HEADER_ROWS
                    } else {
                        1
                    }
            }
            None => self.counted >= HEADER_ROWS,
        }
    }
}

fn has_numbered_steps(options: &ReadOptions) -> bool {
    let is_numbered = |part: &Field| matches!(part, Field::Index(_)) || part.range().is_some();
    matches!(&options.table.word, Some(list @ Field::Name(_)) if list.split().iter().all(is_numbered))
}

/// Whether the first rows all have one field more than the header, and that is the row's name.
fn has_row_names(
    header: &Names,
    data: &[&SampleRow],
    options: &ReadOptions,
    query: &Query,
    notes: &mut Vec<Sentence>,
) -> bool {
    let (width, first) = (header.len(), &data[..data.len().min(HEADER_ROWS)]);
    if width == 0 || first.is_empty() || first.iter().any(|row| row.cells.len() != width + 1) {
        return false;
    }
    let mut seen = HashSet::default();
    if !data.iter().filter_map(|row| row.cells.written().first()).all(|name| seen.insert(name)) {
        return false;
    }
    let number = |row: &&SampleRow| row.cells.folded()[0].parse::<u64>().ok();
    let are_numbered = first.iter().all(|row| number(row).is_some());
    let word = match &options.table.word {
        Some(Field::Name(name)) => name,
        _ => "word",
    };
    let cause = "each row has one field more than the header, ";
    let has_names = if first.iter().any(|row| !row.cells.folded()[width].is_empty()) {
        are_numbered || width > 1
    } else {
        // A delimiter after the last field looks the same as row names and an empty last column.
        let is_counted = first.iter().map(number).eq((1..).map(Some).take(first.len()));
        let has_names =
            is_counted && header.position(word) == Some(0) && !query.letters.are_separated();
        if are_numbered && !has_names && !header.are_of_log(options) {
            let remedy = wording!["give ", OptionName::WordField, " as a number"];
            notes.push(wording![
                cause,
                "and its last is empty; if its first is the row's name, ",
                remedy
            ]);
        }
        has_names
    };
    if has_names {
        let remedy = wording![OptionName::WordField, " takes a number too"];
        notes.push(wording![
            cause,
            "so the first is taken for row names, as R writes them; ",
            remedy
        ]);
    }
    has_names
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

/// The note for a TSV file whose first line would be a header in CSV.
fn hidden_header(first: &[u8], options: &ReadOptions) -> Option<Sentence> {
    let has_names = |&delimiter: &u8| {
        let cells = first.split(|&byte| byte == delimiter).map(<[u8]>::trim_ascii);
        let unquoted = |cell| {
            <[u8]>::strip_prefix(cell, b"\"")
                .and_then(|cell| cell.strip_suffix(b"\""))
                .unwrap_or(cell)
        };
        cells.map(unquoted).collect::<Names>().are_sought(options)
    };
    let mut settings = vec![OptionName::Input.set_to("csv")];
    let is_tab = *b"\t,;|".iter().find(|delimiter| has_names(delimiter))? == b'\t';
    settings.extend(is_tab.then(|| OptionName::Delimiter.set_to("tab")));
    Some(wording![
        "the first row looks like a header with quotes or another delimiter; ",
        settings,
        " reads it as such"
    ])
}
