//! Lines that are plainly no words, but a file in some other format.
//!
//! One line does not make a format: quoted mail starts with `>`, and a list of handles with `@`.

use bstr::ByteSlice;

use super::cells::{is_number, occurs_in};
use super::delimiter::OF_CSV;
use super::header::{self, Evidence};
use super::header_signs::{FEWEST_VALUES, is_common_name};
use super::sample::{Sample, SampleLine, most, nearly_all};
use super::sample_rows::{SampleRow, SampleRows};
use super::usual_names;
use crate::filter::input::formats::jsonl::object::JsonObject;
use crate::filter::input::layout::{Names, Syntax};
use crate::filter::message::{Doubt, SeemingFormat};
use crate::filter::plan::{LetterKind, Query, ReadOptions};
use crate::filter::text::scan::trim;

/// Few words of a language are longer, so a longer run of letters is a sequence.
const LONGEST_WORD: usize = 30;

/// Whether lines, each without its outer spaces and none empty, are in some format.
type FormatTest = fn(&[&[u8]]) -> bool;

const MARKED: [(SeemingFormat, FormatTest); 7] = [
    (SeemingFormat::Fasta, is_fasta),
    (SeemingFormat::Fastq, is_fastq),
    (SeemingFormat::Xes, is_xes),
    (SeemingFormat::JsonLines, are_json_lines),
    (SeemingFormat::JsonArray, is_array_of_objects),
    (SeemingFormat::IndentedJson, is_indented_object),
    (SeemingFormat::Spmf, is_spmf),
];

pub(super) fn refuse_nul(sample: &Sample) -> Result<(), Doubt> {
    let Some(line) = sample.lines().find(|line| line.text.contains(&0)) else { return Ok(()) };
    let first = sample.lines().next().unwrap_or(line).text;
    let utf16 = if first.starts_with(b"\0") { "utf-16be" } else { "utf-16le" };
    Err(Doubt::Nul { line: line.number, utf16 })
}

/// `lines` are those of the `sample` that have any text.
pub(super) fn refuse(
    sample: &Sample,
    lines: &[SampleLine],
    options: &ReadOptions,
    query: &Query,
) -> Result<(), Doubt> {
    let texts: Vec<_> = lines.iter().map(|line| trim(line.text)).collect();
    if lines.is_empty() {
        return Ok(());
    }
    let by_marks = MARKED.iter().find(|(_, fits)| fits(&texts)).map(|&(format, _)| format);
    let format = by_marks
        .or_else(|| are_counted(lines).then_some(SeemingFormat::Counted))
        .or_else(|| table_format(sample, lines, options, query));
    format.map_or(Ok(()), |format| Err(Doubt::OtherFormat(format)))
}

/// Whether a file with this first line may turn out to be refused, once more lines have come.
pub(super) fn may_start_with(line: &[u8], options: &ReadOptions, query: &Query) -> bool {
    let names: Names = line.split(|byte| OF_CSV.contains(byte) || *byte == b'"').collect();
    let is_like_header = match names.written() {
        [_] => false,
        [word, candidate] if occurs_in(candidate, word) && !is_number(word) => false,
        cells => {
            usual_names::are_usual(&names, options) || cells.iter().any(|it| is_common_name(it))
        }
    };
    let has_fields = line.find_iter("\t").count() > 1 && !query.letters.are_separated();
    let may_be_pair = query.takes_candidates_from_records() && !line.contains(&b'\t');
    matches!(line, [b'>' | b'@', ..] | [b'{', b'"', ..] | [b'['])
        || line.starts_with(b"<?xml")
        || is_like_header
        || has_fields
        || may_be_pair && delimiter_of_pair(line, query).is_some()
}

/// What stands between the two parts of a line such as `abab ab` or `abab,ab`, if letters are not separated.
pub(super) fn delimiter_of_pair(line: &[u8], query: &Query) -> Option<u8> {
    let line = trim(line);
    let has_two_parts = |&delimiter: &u8| {
        line.split(|&byte| byte == delimiter).filter(|part| !part.is_empty()).count() == 2
    };
    b",;| ".iter().copied().find(has_two_parts).filter(|_| !query.letters.are_separated())
}

/// Between integers and tokens a TAB is whitespace, unless spaces do that job.
pub(super) fn are_tabs_between_letters(lines: &[SampleLine], query: &Query) -> bool {
    match query.letters.kind {
        LetterKind::Ints | LetterKind::Tokens => {
            !lines.iter().any(|line| trim(line.text).contains(&b' '))
        }
        _ => query.letters.separator.contains(&b'\t'),
    }
}

/// The first byte of the first line that is no comment of FASTA.
pub(super) fn first_mark(sample: &Sample) -> Option<u8> {
    sample.lines().map(|line| line.text[0]).find(|mark| !b";# ".contains(mark))
}

fn is_sequence(line: &[u8]) -> bool {
    line.iter().all(|byte| byte.is_ascii_alphabetic() || b"*-.".contains(byte))
}

fn is_fasta(lines: &[&[u8]]) -> bool {
    let lines: Vec<_> = lines.iter().copied().filter(|line| !b";#".contains(&line[0])).collect();
    let (headers, others): (Vec<&[u8]>, Vec<_>) = lines.iter().partition(|line| line[0] == b'>');
    let is_no_word = |line: &&[u8]| {
        line.len() > LONGEST_WORD
            || line.iter().all(|it| !it.is_ascii_lowercase() || b"acgtun".contains(it))
    };
    let are_named = headers.len() > 1
        && others.len() >= headers.len() - 1
        && headers.iter().all(|line| line.get(1).is_some_and(u8::is_ascii_alphanumeric));
    lines.first().is_some_and(|line| line[0] == b'>')
        && nearly_all(&others, |line| is_sequence(line))
        && (are_named || nearly_all(&others, is_no_word))
}

fn is_fastq(lines: &[&[u8]]) -> bool {
    let [[b'@', ..], rest @ ..] = lines else { return false };
    let (sequence, after) = rest.split_at(rest.iter().take_while(|line| is_sequence(line)).count());
    match (sequence, after) {
        ([letters, ..], [[b'+', ..], qualities, ..]) => qualities.len() == letters.len(),
        // The sample has ended within a long read.
        ([letters, ..], [] | [[b'+', ..]]) => letters.len() > LONGEST_WORD,
        _ => false,
    }
}

fn is_xes(lines: &[&[u8]]) -> bool {
    let has_tag = |name: &str| {
        let starts = [format!("<{name}"), format!(":{name}")];
        let tags = starts.iter().flat_map(|start| [format!("{start} "), format!("{start}>")]);
        tags.into_iter().any(|tag| lines.iter().any(|line| line.contains_str(&tag)))
    };
    lines[0].starts_with(b"<")
        && has_tag("log")
        && (has_tag("trace") || lines.iter().any(|line| line.contains_str("xes")))
}

fn are_json_lines(lines: &[&[u8]]) -> bool {
    most(lines, |line| {
        line.starts_with(b"{") && JsonObject::parse(line).is_some_and(|it| !it.is_empty())
    }) || matches!(lines, [line] if line.starts_with(b"{\"") && line.contains_str("\":"))
}

fn is_array_of_objects(lines: &[&[u8]]) -> bool {
    let bytes =
        lines.iter().flat_map(|line| line.iter()).filter(|byte| !byte.is_ascii_whitespace());
    bytes.take(3).eq(b"[{\"")
}

fn is_indented_object(lines: &[&[u8]]) -> bool {
    matches!(lines, [b"{", key, ..] if key.starts_with(b"\"") && key.contains_str("\":"))
}

fn is_spmf(lines: &[&[u8]]) -> bool {
    let mut sequences = lines.iter().filter(|line| !b"#%@".contains(&line[0])).peekable();
    sequences.peek().is_some() && sequences.all(|line| line.ends_with(b" -1 -2"))
}

/// `uniq -c` pads its counts to seven places, or on BSD to four.
fn are_counted(lines: &[SampleLine]) -> bool {
    let has_count = |line: &[u8], width: usize| {
        let Some((count, [b' ', word @ ..])) = line.split_at_checked(width) else { return false };
        let digits = count.trim_ascii_start();
        !digits.is_empty() && digits.iter().all(u8::is_ascii_digit) && !word.starts_with(b" ")
    };
    let has_word = |line: &SampleLine| line.text.iter().any(u8::is_ascii_alphabetic);
    lines.iter().any(|line| line.text[0] == b' ' && has_word(line))
        && [7, 4].into_iter().any(|width| lines.iter().all(|line| has_count(line.text, width)))
}

/// A table has a header, or several TABs in each row.
fn table_format(
    sample: &Sample,
    lines: &[SampleLine],
    options: &ReadOptions,
    query: &Query,
) -> Option<SeemingFormat> {
    let is_in_most = |delimiter: &u8| most(lines, |line| line.text.contains(delimiter));
    let cut = |syntax, delimiter| SampleRows::cut(sample.pieces(), syntax, delimiter);
    let in_rows: Vec<_> = lines.iter().filter(|line| line.text[0] != b'#').collect();
    if is_in_most(&b'\t') || most(&in_rows, |line| line.text.contains(&b'\t')) {
        let table = cut(Syntax::Tsv, b'\t');
        let is_quoted = table.rows.iter().take(2).all(SampleRow::is_all_quoted);
        let are_letters = are_tabs_between_letters(lines, query);
        if is_quoted
            || has_header(&table, options, query)
            || !are_letters && has_several_tabs(&table)
        {
            return Some(SeemingFormat::Tsv);
        }
    }
    let is_markdown = lines.iter().any(|line| is_rule_of_markdown(line.text));
    let delimiters = OF_CSV.into_iter().filter(|it| *it != b'\t' && !is_markdown && is_in_most(it));
    let mut tables = delimiters.map(|delimiter| cut(Syntax::Csv, delimiter));
    tables.any(|table| has_header(&table, options, query)).then_some(SeemingFormat::Csv)
}

/// The line under the header of a table in prose, such as `---|:-:`.
fn is_rule_of_markdown(line: &[u8]) -> bool {
    line.contains_str("--")
        && line.contains(&b'|')
        && line.iter().all(|byte| b"-|: ".contains(byte))
}

fn has_header(table: &SampleRows, options: &ReadOptions, query: &Query) -> bool {
    let Ok(Some(header)) = header::find(table, options) else { return false };
    let names = &table.rows[header.index];
    let rows = &table.rows[header.index + 1..];
    let is_as_wide = |row: &SampleRow| row.cells.len() == names.cells.len();
    let fits_rows = match header.evidence {
        Evidence::Names => {
            rows.is_empty() || most(rows, |row| row.cells.len() >= names.cells.len())
        }
        Evidence::FaintSigns => {
            names.filled_width() > 2
                && rows.len() >= FEWEST_VALUES
                && query.letters.kind != LetterKind::List
                && nearly_all(rows, is_as_wide)
        }
        _ => nearly_all(rows, is_as_wide),
    };
    names.filled_width() > 1 && fits_rows
}

/// Whether nearly all rows have equally many TABs, more than one, which do not just indent them.
fn has_several_tabs(table: &SampleRows) -> bool {
    let mut rows: Vec<_> = table.rows.iter().collect();
    if rows.iter().any(|row| !row.starts_with_hash) {
        rows.retain(|row| !row.starts_with_hash);
    }
    let Some((width @ 3.., _)) = table.usual_width() else { return false };
    nearly_all(&rows, |row| row.cells.len() == width) && most(&rows, |row| !row.cells[0].is_empty())
}
