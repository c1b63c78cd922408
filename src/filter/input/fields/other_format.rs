//! Signs that lines are not words, but a file in some other format.
//!
//! The formats are tried from the surest mark to the vaguest, and the first that fits gives the note.
//! `>chr1` above `ACGT` is FASTA, `word,count` is a table's header, and a TAB in nearly every line makes
//! a table too.

use bstr::ByteSlice;

use super::names::{CASE, Names};
use super::word_sample::WordSample;
use crate::filter::message::{SeemingFormat, WordNote};
use crate::filter::plan::{Query, ReadOptions};
use crate::filter::text::scan::trim;

pub(super) fn note(lines: &WordSample, options: &ReadOptions, query: &Query) -> Option<WordNote> {
    if let Some(note) = note_on_bytes(lines) {
        return Some(note);
    }
    if !options.is_format_given
        && let Some(format) = seeming_format(lines, options, query)
    {
        return Some(match options.candidate_list.is_some() {
            true => WordNote::OtherFormatOfCandidates(format),
            false => WordNote::OtherFormat(format),
        });
    }
    have_counts_in_front(lines).then_some(WordNote::CountsInFront)
}

fn note_on_bytes(lines: &WordSample) -> Option<WordNote> {
    let units = lines.0.first()?.as_chunks::<2>().0;
    let starts_with_ascii_in = |decode: fn([u8; 2]) -> u16| {
        units.len() >= 2 && units.iter().take(8).all(|&unit| (1..128).contains(&decode(unit)))
    };
    if starts_with_ascii_in(u16::from_le_bytes) {
        Some(WordNote::UnmarkedUtf16 { label: "utf-16le" })
    } else if starts_with_ascii_in(u16::from_be_bytes) {
        Some(WordNote::UnmarkedUtf16 { label: "utf-16be" })
    } else {
        lines.any(|line| line.contains(&0)).then_some(WordNote::NulBytes)
    }
}

fn seeming_format(
    lines: &WordSample,
    options: &ReadOptions,
    query: &Query,
) -> Option<SeemingFormat> {
    let first = trim(lines.0.first()?);
    sequence_format(lines)
        .or_else(|| xml_format(first, lines))
        .or_else(|| json_format(first, lines))
        .or_else(|| is_csv_header(first, options).then_some(SeemingFormat::Csv))
        .or_else(|| are_tsv_rows(lines, query).then_some(SeemingFormat::Tsv))
}

fn sequence_format(WordSample(lines): &WordSample) -> Option<SeemingFormat> {
    let mut marks = lines.iter().map(|line| line[0]).skip_while(|mark| b";#".contains(mark));
    if marks.next() == Some(b'>') && marks.next().is_some_and(|mark| mark != b'>') {
        return Some(SeemingFormat::Fasta);
    }
    let after_sequence = lines.iter().skip(2).find(|line| !line.iter().all(u8::is_ascii_uppercase));
    let is_fastq = lines[0][0] == b'@' && after_sequence.is_some_and(|line| line[0] == b'+');
    is_fastq.then_some(SeemingFormat::Fastq)
}

fn xml_format(first: &[u8], lines: &WordSample) -> Option<SeemingFormat> {
    let is_tag = |line: &[u8]| matches!(trim(line), [b'<', _, .., b'>']);
    let are_tags = is_tag(first) && lines.most(is_tag) && lines.any(|line| line.contains_str("</"));
    if !first.starts_with(b"<?xml") && !are_tags {
        return None;
    }
    let opens_log =
        |line: &[u8]| ["<log ", "<log>", ":log "].iter().any(|it| line.contains_str(it));
    Some(if lines.any(opens_log) { SeemingFormat::Xes } else { SeemingFormat::OtherXml })
}

fn json_format(first: &[u8], lines: &WordSample) -> Option<SeemingFormat> {
    if lines.most(|line| matches!(trim(line), [b'{', .., b'}']) && line.contains(&b'"')) {
        return Some(SeemingFormat::JsonLines);
    }
    let has_members = lines.any(|line| line.contains_str("\": "));
    match first {
        b"{" if has_members => Some(SeemingFormat::OtherJson),
        b"[" if has_members => Some(SeemingFormat::JsonArray),
        [b'[', rest @ ..] if trim(rest).starts_with(b"{") && rest.contains_str("\":") => {
            Some(SeemingFormat::JsonArray)
        }
        _ => None,
    }
}

fn is_csv_header(line: &[u8], options: &ReadOptions) -> bool {
    let unquoted = line.replace("\"", "");
    b",;|".iter().any(|delimiter| {
        let names: Names = unquoted.split(|byte| byte == delimiter).collect();
        names.len() > 1 && (names.are_sought(options) || names.has("candidate") || names.has(CASE))
    })
}

/// Whether TABs set off fields: nearly all lines have equally many, and some text before them.
fn are_tsv_rows(lines: &WordSample, query: &Query) -> bool {
    let tabs = |line: &[u8]| memchr::memchr_iter(b'\t', line).count();
    let usual = tabs(lines.0[lines.len() / 2]).max(1);
    let rows = lines.count(|line| tabs(line) == usual && trim(line).contains(&b'\t'));
    let most_misfits = (lines.len() / 10).max(usize::from(rows > 1));
    rows > 0
        && lines.len() - rows <= most_misfits
        && (!query.letters.are_separated() || lines.most(|line| has_label(trim(line))))
}

/// Between tokens a TAB is whitespace, and odd only if it sets one off from several others.
fn has_label(line: &[u8]) -> bool {
    let is_lone = |field: Option<&[u8]>| field.is_some_and(|field| !field.contains(&b' '));
    let mut fields = line.split_str("\t");
    line.contains(&b' ') && (is_lone(fields.next()) || is_lone(fields.last()))
}

/// `uniq -c` pads its counts to seven places, or on BSD to four.
fn have_counts_in_front(lines: &WordSample) -> bool {
    let are_counted = |width| lines.count(|line| has_count(line, width)) == lines.len();
    lines.any(|line| line[0] == b' ') && (are_counted(7) || are_counted(4))
}

fn has_count(line: &[u8], width: usize) -> bool {
    let unpadded = line.trim_ascii_start();
    let digits = unpadded.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let end = line.len() - unpadded.len() + digits;
    digits > 0
        && end == width.max(digits)
        && matches!(line[end..], [b' '] | [b' ', b'!'..=u8::MAX, ..])
}
