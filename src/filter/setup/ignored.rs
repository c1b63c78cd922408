//! Options that are accepted, but will have no effect or not the expected one. Each gets a note.

use super::info::ValueKind;
use super::options::Options;
use crate::filter::input::{Input, InputFormat};
use crate::filter::message::OptionName::{self, *};
use crate::filter::message::{CandidateListNote, IgnoredOption};
use crate::filter::output::OutputFormat;
use crate::filter::plan::{Column, LetterKind, Mode, Queries, RecordKind};
use crate::filter::text::flag_list;

/// `kinds` are the inputs' kinds of record.
pub(super) fn ignored_options(
    options: &Options,
    inputs: &[Input],
    kinds: &[RecordKind],
) -> Vec<IgnoredOption> {
    use IgnoredOption::*;
    let has = |option| options.has(option);
    let prints_no_rows = options.has_any(&[Select, Explain])
        && !options.has_any(&[Columns, PerLetter, KeepFields])
        && options.format() != OutputFormat::Values;
    let selects_records = has(Select) && prints_no_rows;
    let has_given_patterns = has(Patterns) && options.has_any(&[Candidate, Candidates]);
    let is_picture = options.format() == OutputFormat::Svg;
    let asks_for_tokens = options.letter_kind() == Some(LetterKind::Tokens);
    let asks_for_no_list = options.letter_kind().is_some_and(|kind| kind != LetterKind::List);
    let are_all_xes = inputs.iter().all(|input| input.format() == Some(InputFormat::Xes));
    let ignored = [
        (has_given_patterns && has(MinFraction)).then_some(FractionWithGivenPatterns),
        (has(CandidateField) && !has(Coverage)).then_some(CandidateFieldWithoutCoverage),
        (selects_records && options.has_any(&[Format, Header])).then_some(FormatOfRecords),
        (prints_no_rows && !has(Select) && has(Header)).then_some(HeaderWithoutRows),
        (is_picture && options.has_any(&[Columns, Header])).then_some(ColumnsOfPicture),
        (asks_for_tokens && kinds.contains(&RecordKind::Itemsets)).then_some(TokensOfSpmf),
        (asks_for_no_list && kinds.contains(&RecordKind::Cases)).then_some(LettersOfLog),
        (are_all_xes && options.has_any(&[CaseField, Grouped])).then_some(CasesOfXes),
        (are_all_xes && has(TimeFormat) && !has(TimeField)).then_some(TimeFormatOfXes),
        (selects_records && has(Best) && !has(Explain)).then_some(BestOfRecords),
    ];
    let overridden = OptionName::ALL.iter().filter_map(|&option| overridden(options, option));
    ignored.into_iter().flatten().chain(overridden).collect()
}

/// For a row for each of several candidates, where one for each record or letter is likely to be expected.
pub(super) fn note_on_alike_rows(
    queries: &Queries,
    kinds: &[RecordKind],
    candidates: usize,
) -> Option<CandidateListNote> {
    let query = queries.about(*kinds.first()?).ok()?;
    let has_row_for_each = candidates > 1 && query.mode == Mode::Coverage && !query.best_only;
    let is_unexpected =
        query.per_letter || query.selection == Some(false) && !query.columns.is_empty();
    let tells_apart = |column: &Column| matches!(column, Column::Candidate | Column::Pattern);
    (has_row_for_each && is_unexpected && !query.columns.iter().any(tells_apart))
        .then_some(CandidateListNote::AlikeRows)
}

/// For fields or columns that are given one at a time, of which only the last counts.
fn overridden(options: &Options, option: OptionName) -> Option<IgnoredOption> {
    let info = option.info();
    let mut values = options.texts_of(option);
    values.dedup();
    let names_fields = info.takes_list || info.value_kind == ValueKind::Field;
    // A last value that has all the others, or turns the option off, is meant to replace them.
    let last = flag_list::split(values.last()?);
    let is_meant = last == ["none"]
        || values.iter().flat_map(|value| flag_list::split(value)).all(|item| last.contains(&item));
    if is_meant || info.is_repeatable || !names_fields {
        return None;
    }
    let values = values.join(",");
    if info.takes_list {
        Some(IgnoredOption::EarlierLists { option, values })
    } else {
        Some(IgnoredOption::EarlierFields { option, values })
    }
}
