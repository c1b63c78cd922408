//! What the options ask about one kind of record.

use super::candidates::Candidates;
use super::options::Options;
use crate::filter::message::{OptionName, UsageError};
use crate::filter::output::OutputFormat;
use crate::filter::plan::{Column, Mode, Query, RecordKind};

const DEFAULT_LIMIT: usize = 1000;

pub(super) fn query(
    options: &Options,
    kind: RecordKind,
    candidates: Option<&Candidates>,
    ids_are_files: bool,
) -> Result<Query, UsageError> {
    use OptionName::*;
    let mode = mode(options);
    if mode == Mode::Coverage && options.has(MinFraction) && !options.has(Select) {
        return Err(UsageError::FractionWithoutSelect);
    }
    let letters = options.letters_of(kind)?;
    Ok(Query {
        mode,
        candidates: candidates.map(|candidates| candidates.readable_as(&letters)).transpose()?,
        itemizes: options.format().itemizes(&letters),
        ids_are_files,
        letters,
        best_only: options.has(Best),
        max_gap: options.max_gap,
        effort: options.effort(),
        limit: options.first_of(&[All, Covers]).map(|_| options.limit.unwrap_or(DEFAULT_LIMIT)),
        max_length: options.max_length,
        columns: columns(options, mode, kind)?,
        selection: options.has(Select).then_some(!options.has(InvertMatch)),
        min_fraction: options.min_fraction,
        explain: options.has(Explain),
        per_letter: options.has(PerLetter),
    })
}

pub(super) fn mode(options: &Options) -> Mode {
    use OptionName::*;
    // The first of these that is given decides.
    let modes = [
        (Patterns, Mode::Patterns),
        (Coverage, Mode::Coverage),
        (Candidate, Mode::Coverage),
        (Candidates, Mode::Coverage),
        (Primitive, Mode::Primitive),
        (Reduce, Mode::Reduce),
        (Covers, Mode::Covers),
        (MinFraction, Mode::Partial),
    ];
    let given = modes.into_iter().find(|&(option, _)| options.has(option));
    given.map_or(Mode::Shortest, |(_, mode)| mode)
}

pub(super) fn columns(
    options: &Options,
    mode: Mode,
    kind: RecordKind,
) -> Result<Vec<Column>, UsageError> {
    let mut columns = match &options.columns {
        Some(list) => mode.pick_columns(list, options.has(OptionName::PerLetter))?,
        None => default_columns(options, mode, kind),
    };
    // These count the records that belong to a pattern, and with a gap none belongs to just one.
    let needs_owned_records = |column: &&Column| {
        matches!(column, Column::Complete | Column::Strays | Column::StrayRecords)
    };
    if options.max_gap.is_some()
        && let Some(column) = columns.iter().find(needs_owned_records)
    {
        return Err(UsageError::ColumnWithGap(column.name()));
    }
    if options.max_gap.is_none() && columns.contains(&Column::Unit) {
        return Err(UsageError::ColumnNeeds {
            name: Column::Unit.name(),
            option: OptionName::MaxGap,
        });
    }
    // A program needs to know which record each row is about.
    if options.format() == OutputFormat::Values && Column::Line.modes().contains(&mode) {
        columns.push(Column::Line);
    }
    Ok(columns)
}

fn default_columns(options: &Options, mode: Mode, kind: RecordKind) -> Vec<Column> {
    let usual = mode.default_columns();
    let has_id_field = options.id_field.is_some() && kind != RecordKind::Cases;
    let has_names = matches!(kind, RecordKind::Sequences | RecordKind::Cases);
    let prints_no_rows = options.has_any(&[OptionName::Select, OptionName::Explain])
        && options.format() != OutputFormat::Values
        && !options.has(OptionName::KeepFields);
    if mode == Mode::Patterns {
        usual.to_vec()
    } else if options.has(OptionName::PerLetter) {
        let is_wanted = |column: &Column| *column != Column::Id || has_id_field || has_names;
        Column::PER_LETTER.into_iter().filter(is_wanted).collect()
    } else if prints_no_rows {
        Vec::new()
    } else if has_id_field {
        [&[Column::Id], usual].concat()
    } else if has_names {
        // The name takes the place of the word.
        [&[Column::Id], &usual[1..]].concat()
    } else {
        usual.to_vec()
    }
}
