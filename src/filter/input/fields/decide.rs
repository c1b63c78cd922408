//! The one step from a file's format, the options and its first lines to its layout.

use super::sample::{MOST_LINES, Sample, SampleKind};
use super::table_start::TableStart;
use super::usual_names::{self, START_TIMES, TIME};
use super::{keys, other_formats, plain, table};
use crate::filter::input::format::InputFormat;
use crate::filter::input::layout::{FileLayout, LineLayout, Names, Pairing, Roles, Syntax};
use crate::filter::input::lines::{HeldPieces, LineSplitter};
use crate::filter::message::{Failure, ReadNote};
use crate::filter::plan::{Query, ReadOptions};

pub struct Decision<T> {
    pub layout: T,
    /// What the user is to be told of how the file is read.
    pub notes: Vec<ReadNote>,
}

/// Also returns the lines that it has taken. The decision is `None` for a file with nothing in it.
pub fn decide(
    format: InputFormat,
    lines: &mut LineSplitter,
    options: &ReadOptions,
    query: &Query,
) -> Result<Option<(Decision<FileLayout>, HeldPieces)>, Failure> {
    let kind = match format {
        InputFormat::Csv | InputFormat::Tsv => SampleKind::Rows,
        InputFormat::JsonLines | InputFormat::JsonOrLines => SampleKind::Objects,
        _ => SampleKind::Lines,
    };
    let sample =
        Sample::take(lines, kind, options, |sample| is_enough(format, sample, options, query));
    if sample.is_empty() {
        return lines.take_failure().map_or(Ok(None), Err);
    }
    let mut notes = Vec::new();
    match layout(format, &sample, options, query, &mut notes) {
        Ok(layout) => Ok(Some((Decision { layout, notes }, sample.into_pieces()))),
        // A file that was cut short explains why its start makes no sense.
        Err(refusal) => Err(lines.take_cut().unwrap_or(refusal)),
    }
}

/// Whether a pipe that stalls after these lines gets its rows without waiting for more.
fn is_enough(format: InputFormat, sample: &Sample, options: &ReadOptions, query: &Query) -> bool {
    match format {
        InputFormat::Csv | InputFormat::Tsv => table::is_enough(sample, options),
        InputFormat::JsonLines | InputFormat::JsonOrLines => keys::is_enough(sample, options),
        InputFormat::FastaOrLines if other_formats::first_mark(sample).is_none() => false,
        InputFormat::Lines | InputFormat::FastaOrLines => plain::is_enough(sample, options, query),
        _ => true,
    }
}

fn layout(
    format: InputFormat,
    sample: &Sample,
    options: &ReadOptions,
    query: &Query,
    notes: &mut Vec<ReadNote>,
) -> Result<FileLayout, Failure> {
    if options.refuses_nul {
        other_formats::refuse_nul(sample)?;
    }
    Ok(match format {
        InputFormat::Fasta => FileLayout::Fasta,
        InputFormat::Fastq => FileLayout::Fastq,
        InputFormat::Spmf => FileLayout::Spmf,
        InputFormat::LetterLines => FileLayout::LetterLines,
        InputFormat::Csv => table::layout(sample, Syntax::Csv, options, query, notes)?,
        InputFormat::Tsv => table::layout(sample, Syntax::Tsv, options, query, notes)?,
        InputFormat::JsonLines => keys::layout(sample, options, query, notes)?,
        InputFormat::JsonOrLines if keys::are_meant(sample, options) => {
            keys::layout(sample, options, query, notes)?
        }
        _ if options.binary => {
            let is_split = query.takes_candidates_from_records();
            let pairing = if is_split { Pairing::LikeFirst } else { Pairing::Words };
            FileLayout::Lines(LineLayout::of_every_line(pairing))
        }
        InputFormat::FastaOrLines if other_formats::first_mark(sample) == Some(b'>') => {
            FileLayout::Fasta
        }
        _ => FileLayout::Lines(plain::layout(sample, options, query, notes)?),
    })
}

/// The same for a frame with these `names`. `sample` gives the cells of up to so many of its first rows.
pub fn decide_for_frame(
    names: &[String],
    sample: impl FnOnce(usize) -> Vec<Vec<String>>,
    options: &ReadOptions,
    query: &Query,
) -> Result<Decision<Roles>, Failure> {
    let header: Names = names.iter().collect();
    // To sample a frame costs a call into its library for each field.
    let are_names_enough = match &options.table.word {
        Some(word) => !word.is_list(),
        None if options.events.are_given() => false,
        None if usual_names::are_pm4py(&header) => {
            header.has(TIME) && usual_names::find(&header, START_TIMES).is_none()
        }
        None => header.has("word"),
    };
    let rows = if are_names_enough { Vec::new() } else { sample(MOST_LINES) };
    let start = TableStart {
        header: Some(&header),
        offset: 0,
        rows: &Vec::from_iter(rows.iter().map(Vec::as_slice)),
        has_rows: true,
        is_whole: rows.len() < MOST_LINES,
        options,
        query,
    };
    let mut notes = Vec::new();
    Ok(Decision { layout: start.roles(&mut notes)?, notes })
}
