//! Whether plain lines are words, or pairs of a word and its candidate with a TAB between them.
//!
//! They are pairs in every mode if nearly all have one TAB, with something before it. Where a candidate is
//! needed, most are enough.

use bstr::ByteSlice;

use super::cells::FieldValues;
use super::other_formats;
use super::sample::{Sample, SampleLine, is_remark, most, nearly_all};
use super::sample_rows::HEADER_ROWS;
use crate::filter::input::layout::{LineLayout, Pairing, written_name};
use crate::filter::message::{Doubt, ReadNote};
use crate::filter::plan::{CandidateList, Query, ReadOptions};
use crate::filter::text::scan::{is_all_space, trim};

/// Only a first line that looks like another format waits for more.
pub(super) fn is_enough(sample: &Sample, options: &ReadOptions, query: &Query) -> bool {
    let lines = lines_with_text(sample);
    let is_in_doubt = |first: &SampleLine| {
        !is_header(first.text) && other_formats::may_start_with(first.text, options, query)
    };
    options.trusts_lines || lines.len() >= HEADER_ROWS || !lines.first().is_some_and(is_in_doubt)
}

pub(super) fn layout(
    sample: &Sample,
    options: &ReadOptions,
    query: &Query,
    notes: &mut Vec<ReadNote>,
) -> Result<LineLayout, Doubt> {
    let lines = lines_with_text(sample);
    let needs_candidates = query.takes_candidates_from_records();
    if options.trusts_lines && !needs_candidates {
        return Ok(LineLayout::of_every_line(Pairing::Words));
    } else if options.candidate_list.is_some() {
        return list_of_candidates(sample, &lines, options, query);
    } else if let Some(header) = header_among(&lines) {
        let has_title = lines[..header].iter().any(|line| !is_remark(line.text));
        notes.extend(has_title.then_some(ReadNote::TitleSkipped));
        let first_line = lines[header].number;
        return Ok(LineLayout { pairing: Pairing::Pairs, first_line, has_header: true });
    }
    let is_comment = |line: &&SampleLine| is_remark(line.text) && !line.text.contains(&b'\t');
    let (comments, body) = lines.split_at(lines.iter().take_while(is_comment).count());
    let pairing = pairing(body, options, query);
    if !options.trusts_lines {
        other_formats::refuse(sample, &lines, options, query)?;
        refuse_doubtful(body, pairing, query)?;
    }
    let last_comment = comments.last().filter(|_| pairing == Pairing::Pairs);
    Ok(LineLayout {
        pairing,
        first_line: last_comment.map_or(1, |it| it.number + 1),
        has_header: false,
    })
}

fn lines_with_text(sample: &Sample) -> Vec<SampleLine<'_>> {
    sample.lines().filter(|line| !is_all_space(line.text)).collect()
}

/// The word and the candidate, if the line has one TAB with something before it.
fn as_pair(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let (word, candidate) = line.split_once_str("\t")?;
    (!is_all_space(word) && !candidate.contains(&b'\t')).then_some((word, candidate))
}

fn is_header(line: &[u8]) -> bool {
    let is_name = |cell: &[u8], name: &str| trim(cell).eq_ignore_ascii_case(name.as_bytes());
    let [word, candidate] = LineLayout::HEADER;
    as_pair(line).is_some_and(|pair| is_name(pair.0, word) && is_name(pair.1, candidate))
}

/// The index of the header, which has no pair above it.
fn header_among(lines: &[SampleLine]) -> Option<usize> {
    let fills_two = |line: &SampleLine| trim(line.text).contains(&b'\t');
    lines.iter().take(HEADER_ROWS).position(fills_two).filter(|&index| is_header(lines[index].text))
}

fn pairing(lines: &[SampleLine], options: &ReadOptions, query: &Query) -> Pairing {
    let is_pair = |line: &SampleLine| as_pair(line.text).is_some();
    let is_unseen = |line: &SampleLine| !line.is_whole && !line.text.contains(&b'\t');
    let Some((last, before)) = lines.split_last() else { return Pairing::Words };
    let lines = if is_unseen(last) { before } else { lines };
    let Some(first) = lines.first() else { return Pairing::LikeFirst };
    let are_pairs = if query.takes_candidates_from_records() {
        let is_pair =
            |line: &SampleLine| is_pair(line) || options.keep_empty && line.text.starts_with(b"\t");
        most(lines, is_pair) || is_pair(first) && !most(lines, |line| !is_pair(line))
    } else {
        // A record that a NUL ends may be a whole text.
        nearly_all(lines, |line| is_pair(line) && !line.text.contains(&b'\n'))
            && !other_formats::are_tabs_between_letters(lines, query)
    };
    if are_pairs { Pairing::Pairs } else { Pairing::Words }
}

fn refuse_doubtful(lines: &[SampleLine], pairing: Pairing, query: &Query) -> Result<(), Doubt> {
    let needs_candidates = query.takes_candidates_from_records();
    let lacks_candidate = |line: &SampleLine| as_pair(line.text).is_some_and(|it| it.1.is_empty());
    if let [first, rest @ ..] = lines
        && rest.len() > 2
        && pairing == Pairing::Pairs
        && lacks_candidate(first)
        && !rest.iter().skip_while(|it| lacks_candidate(it)).any(lacks_candidate)
        && !most(rest, lacks_candidate)
    {
        return Err(Doubt::TitleOrPair { line: first.number });
    } else if pairing == Pairing::Pairs && !needs_candidates {
        let pairs = lines.iter().filter_map(|line| as_pair(line.text));
        let cells: Vec<_> = pairs.map(|pair| [pair.0, pair.1].map(written_name)).collect();
        let [words, others] = [0, 1].map(|at| FieldValues::new(cells.iter().map(|it| &it[at][..])));
        if words.are_ids_or_dates(&query.letters) || words.are_labels_of(&others) {
            return Err(Doubt::PairsOfIds);
        }
    } else if pairing == Pairing::Words && needs_candidates && lines.len() > 1 {
        let delimiter = other_formats::delimiter_of_pair(lines[0].text, query);
        let is_alike =
            |line: &SampleLine| other_formats::delimiter_of_pair(line.text, query) == delimiter;
        if let Some(delimiter) = delimiter.filter(|_| lines.iter().all(is_alike)) {
            return Err(Doubt::PairsWithoutTab { delimiter });
        }
    }
    Ok(())
}

/// Each whole line is a candidate, so any sign of fields or of another format is a refusal.
fn list_of_candidates(
    sample: &Sample,
    lines: &[SampleLine],
    options: &ReadOptions,
    query: &Query,
) -> Result<LineLayout, Doubt> {
    let is_printed = options.candidate_list == Some(CandidateList::Printed);
    let has_fields = is_printed && lines.iter().any(|line| line.text.contains(&b'\t'))
        || pairing(lines, options, query) == Pairing::Pairs;
    if has_fields || other_formats::refuse(sample, lines, options, query).is_err() {
        return Err(Doubt::NoListOfCandidates);
    }
    Ok(LineLayout::of_every_line(Pairing::Words))
}
