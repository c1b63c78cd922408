//! What the options ask about one kind of record.

use super::candidates::Candidates;
use super::options::Options;
use crate::filter::message::{OptionName, Sentence, wording};
use crate::filter::output::OutputFormat;
use crate::filter::plan::{Column, Mode, Query, RecordKind};

const DEFAULT_LIMIT: usize = 1000;

pub(super) fn query(
    options: &Options,
    kind: RecordKind,
    candidates: Option<&Candidates>,
) -> Result<Query, Sentence> {
    use OptionName::*;
    let mode = match options.first_of(&[
        Patterns,
        Coverage,
        Candidate,
        Candidates,
        Primitive,
        Reduce,
        Covers,
        MinFraction,
    ]) {
        Some(Coverage | Candidate | Candidates) => Mode::Coverage,
        Some(Primitive) => Mode::Primitive,
        Some(Reduce) => Mode::Reduce,
        Some(Covers) => Mode::Covers,
        Some(Patterns) => Mode::Patterns,
        Some(_) => Mode::Partial,
        None => Mode::Shortest,
    };
    if mode == Mode::Coverage && options.has(MinFraction) && !options.has(Select) {
        return Err(wording!["with a candidate, ", MinFraction, " needs ", Select]);
    }
    let letters = options.letters_of(kind)?;
    Ok(Query {
        mode,
        candidates: candidates.map(|candidates| candidates.readable_as(&letters)).transpose()?,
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
        itemizes_lists: options.format().itemizes_lists(),
    })
}

pub(super) fn columns(
    options: &Options,
    mode: Mode,
    kind: RecordKind,
) -> Result<Vec<Column>, Sentence> {
    let (mut columns, are_values) =
        (mode.default_columns().to_vec(), options.format() == OutputFormat::Values);
    match &options.columns {
        Some(list) => columns = mode.pick_columns(list, options.has(OptionName::PerLetter))?,
        None if mode == Mode::Patterns => {}
        None if options.has(OptionName::PerLetter) => {
            let has_ids = options.id_field.is_some()
                || matches!(kind, RecordKind::Sequences | RecordKind::Cases);
            columns = Column::PER_LETTER[usize::from(!has_ids)..].to_vec();
        }
        None if options.first_of(&[OptionName::Select, OptionName::Explain]).is_some()
            && !are_values
            && !options.has(OptionName::KeepFields) =>
        {
            columns.clear()
        }
        None if options.id_field.is_some() && kind != RecordKind::Cases => {
            columns.insert(0, Column::Id)
        }
        None if matches!(kind, RecordKind::Sequences | RecordKind::Cases) => {
            columns[0] = Column::Id
        }
        None => {}
    }
    let is_exclusive = |column: &&Column| {
        matches!(column, Column::Complete | Column::Strays | Column::StrayRecords)
    };
    if let Some(column) = columns.iter().find(is_exclusive).filter(|_| options.max_gap.is_some()) {
        let cause = wording![", where patterns share records, there is no column ", column.name()];
        return Err(wording!["with ", OptionName::MaxGap, cause]);
    }
    // A program needs to know which record each row is about.
    columns.extend((are_values && Column::Line.modes().contains(&mode)).then_some(Column::Line));
    Ok(columns)
}
