//! Works out a table's delimiter, header and fields from its first lines.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::csv::{Fields, HeldLines, Parsed, RowReader};
use crate::plan::{Field, Input, InputFormat, TableOptions};

/// A header is among this many rows that are not blank.
const HEADER_ROWS: usize = 10;

pub(super) struct Layout {
    pub(super) delimiter: u8,
    /// Whether another delimiter fits as well.
    pub(super) is_ambiguous: bool,
    pub(super) header: Option<Header>,
    pub(super) word: usize,
    pub(super) id: Option<usize>,
    pub(super) candidate: Option<usize>,
    /// Whether a flag or the header asks for the candidate's field, so that a row must have it.
    pub(super) needs_candidate: bool,
}

pub(super) struct Header {
    pub(super) line: u64,
    /// In lower case, without outer spaces.
    pub(super) names: Vec<String>,
    /// How many rows stand above it.
    pub(super) titles: usize,
}

/// The first rows as one delimiter cuts them.
struct Trial {
    delimiter: u8,
    header: Option<Header>,
    /// The number of fields in each row up to the header; 0 for a row with a fault.
    widths: Vec<usize>,
}

impl Trial {
    fn new(input: &Input, lines: &HeldLines, delimiter: u8, is_final: bool) -> Self {
        let options = &input.reading.table;
        let mut trial = Self { delimiter, header: None, widths: Vec::new() };
        let mut visit = |parsed: Parsed| match parsed {
            _ if trial.header.is_some() || trial.widths.len() == HEADER_ROWS => {}
            Parsed::Fault(..) => trial.widths.push(0),
            Parsed::Row(_, fields) if fields.is_blank() => {}
            Parsed::Row(line, fields) => {
                if options.has_header.unwrap_or_else(|| is_header(options, fields)) {
                    let names = fields.iter().map(name_of).collect();
                    trial.header =
                        Some(Header { line: line.number, names, titles: trial.widths.len() });
                }
                trial.widths.push(fields.len());
            }
        };
        let mut reader =
            RowReader::new(delimiter, input.reading.format == InputFormat::Csv, usize::MAX);
        lines.iter().for_each(|line| reader.push(line, &mut visit));
        if is_final {
            reader.finish(&mut visit);
        }
        trial
    }

    /// How well the delimiter fits; more is better.
    fn fit(&self, options: &TableOptions) -> (bool, usize, usize) {
        if let Some(header) = &self.header {
            let is_named = header.names.iter().any(|name| Some(&name[..]) == word_name(options));
            return (true, usize::from(is_named), header.names.len());
        }
        let split = self.widths.iter().filter(|&&width| width > 1).count();
        (
            false,
            split,
            usize::from(split > 0 && self.widths.iter().all(|&width| width == self.widths[0])),
        )
    }
}

fn name_of(field: &[u8]) -> String {
    field.to_str_lossy().trim().to_lowercase()
}

fn word_name(options: &TableOptions) -> Option<&str> {
    match &options.word {
        None => Some("word"),
        Some(Field::Name(name)) => Some(name),
        Some(Field::Index(_)) => None,
    }
}

fn is_header(options: &TableOptions, fields: &Fields) -> bool {
    let has = |name: &str| fields.iter().any(|field| name_of(field) == name);
    match options.word {
        Some(Field::Index(index)) => {
            let is_named =
                |field: &Option<Field>| matches!(field, Some(Field::Name(name)) if has(name));
            fields.get(index).is_some_and(|field| name_of(field) == "word")
                || is_named(&options.id)
                || is_named(&options.candidate)
        }
        _ => word_name(options).is_some_and(has),
    }
}

/// The flags that would make a header of a TSV file's first row, if it is one in CSV.
pub(super) fn flags_for_hidden_header(input: &Input, lines: &HeldLines) -> Option<&'static str> {
    let options = &input.reading.table;
    if input.reading.format != InputFormat::Tsv || options.has_header.is_some() {
        return None;
    }
    let (first, name) = (lines.iter().next()?.text, word_name(options)?);
    let has_name = |delimiter: u8| {
        first.split(|&byte| byte == delimiter).any(|field| name_of(field).trim_matches('"') == name)
    };
    if has_name(b'\t') {
        Some("--input csv -d tab")
    } else {
        (has_name(b',') || has_name(b';')).then_some("--input csv")
    }
}

/// The layout, or `None` if more lines could change it and `is_final` is false.
pub(super) fn detect(input: &Input, lines: &HeldLines, is_final: bool) -> Result<Option<Layout>> {
    let options = &input.reading.table;
    let delimiters = match (options.delimiter, input.reading.format) {
        (Some(delimiter), _) => vec![delimiter],
        (None, InputFormat::Tsv) => vec![b'\t'],
        // Of equals the last wins. A TAB counts only with a header to prove it.
        _ => vec![b'\t', b';', b','],
    };
    let mut trials: Vec<_> =
        delimiters.iter().map(|&delimiter| Trial::new(input, lines, delimiter, is_final)).collect();
    trials.retain(|trial| {
        delimiters.len() == 1 || trial.delimiter != b'\t' || trial.header.is_some()
    });
    trials.sort_by_key(|trial| trial.fit(options));
    let Some(best) = trials.pop() else { return Ok(None) };
    let is_tied = trials.last().is_some_and(|rival| rival.fit(options) == best.fit(options));
    let is_split = best.widths.iter().any(|&width| width > 1);
    let needs_no_more =
        options.has_header == Some(false) && !best.widths.is_empty() && !(is_tied && is_split);
    if !(is_final || best.header.is_some() || best.widths.len() == HEADER_ROWS || needs_no_more) {
        return Ok(None);
    }

    let names = best.header.as_ref().map_or(&[][..], |header| &header.names);
    let position = |name: &str| names.iter().position(|other| other == name);
    let resolve = |flag: &str, field: &Option<Field>| match field {
        None => Ok(None),
        Some(Field::Index(index)) => Ok(Some(*index)),
        Some(Field::Name(name)) => match position(name) {
            Some(index) => Ok(Some(index)),
            None if best.widths.is_empty() => Ok(None),
            None if names.is_empty() => bail!(
                "{flag}: found no header with the field {name:?}; see --word-field and --input-header"
            ),
            None => bail!("{flag}: the header has no field {name:?}; it has {}", names.join(", ")),
        },
    };
    let word = resolve("--word-field", &options.word)?.or(position("word")).unwrap_or(0);
    let id = resolve("--id-field", &options.id)?;
    let (mut asked_for, mut second) = (None, None);
    if input.question.takes_candidates_from_records() {
        asked_for = resolve("--candidate-field", &options.candidate)?.or(position("candidate"));
        let is_word_named = word_name(options).and_then(position).is_some();
        second = Some(1).filter(|&second| !is_word_named && second != word && Some(second) != id);
    }
    Ok(Some(Layout {
        delimiter: best.delimiter,
        is_ambiguous: is_tied && is_split && best.header.is_none(),
        header: best.header,
        word,
        id,
        candidate: asked_for.or(second),
        needs_candidate: asked_for.is_some(),
    }))
}
