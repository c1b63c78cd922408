//! Options that are accepted but will have no effect. Each gets a note.

use super::options::Options;
use crate::filter::input::{Input, InputFormat};
use crate::filter::message::OptionName::{self, *};
use crate::filter::message::{Sentence, wording};
use crate::filter::output::OutputFormat;
use crate::filter::plan::{LetterKind, RecordKind};
use crate::filter::text::flag_list;

/// `kinds` are the inputs' kinds of record.
pub(super) fn ignored_options(
    options: &Options,
    inputs: &[Input],
    kinds: &[RecordKind],
) -> Vec<Sentence> {
    let (has, has_any) = (|option| options.has(option), |any| options.first_of(any).is_some());
    let prints_no_rows = has_any(&[Select, Explain])
        && !has_any(&[Columns, PerLetter, KeepFields])
        && options.format() != OutputFormat::Values;
    let are_all_xes = inputs.iter().all(|input| input.format() == Some(InputFormat::Xes));
    let notes = [
        (
            has(Patterns) && has(MinFraction) && has_any(&[Candidate, Candidates]),
            wording![MinFraction, " stops no search, as the patterns are given"],
        ),
        (
            has(CandidateField) && !has(Coverage),
            wording![CandidateField, " is ignored without ", Coverage],
        ),
        (
            has(Select) && prints_no_rows && has_any(&[Format, Header]),
            wording![
                Format,
                " and ",
                Header,
                " are ignored, as ",
                Select,
                " prints records as they were written; with ",
                Columns,
                " it prints rows"
            ],
        ),
        (
            !has(Select) && prints_no_rows && has(Header),
            wording![Header, " is ignored, as ", Explain, " prints no rows without ", Columns],
        ),
        (
            options.format() == OutputFormat::Svg && has_any(&[Columns, Header]),
            wording![Columns, " and ", Header, " are ignored in a picture"],
        ),
        (
            options.letters == Some(LetterKind::Tokens) && kinds.contains(&RecordKind::Itemsets),
            wording![
                Letters.set_to("tokens"),
                " is ignored for spmf input, whose letters are ints"
            ],
        ),
        (
            options.letters.is_some_and(|kind| kind != LetterKind::List)
                && kinds.contains(&RecordKind::Cases),
            wording![Letters, " is ignored, as each event of a log is one letter"],
        ),
        (
            are_all_xes && has_any(&[CaseField, Grouped]),
            wording![
                CaseField,
                " and ",
                Grouped,
                " are ignored for XES, where each trace is a case"
            ],
        ),
        (
            are_all_xes && has(TimeFormat) && !has(TimeField),
            wording![TimeFormat, " is ignored for XES without ", TimeField],
        ),
        (
            has(Best) && has(Select) && prints_no_rows && !has(Explain),
            wording![
                Best,
                " is ignored, as ",
                Select,
                " prints records; with ",
                Columns,
                " it prints the best candidate's row"
            ],
        ),
    ];
    let notes = notes.into_iter().filter(|note| note.0).map(|note| note.1);
    notes.chain(OptionName::ALL.iter().filter_map(|&option| overridden(options, option))).collect()
}

/// The note for fields or columns that are given one at a time, of which only the last counts.
fn overridden(options: &Options, option: OptionName) -> Option<Sentence> {
    let (info, mut values) = (option.info(), options.texts_of(option));
    values.dedup();
    let names_fields = matches!(info.value_name, Some("FIELD" | "FIELDS" | "LIST"));
    // A last value that has all the others, or turns the option off, is meant to replace them.
    let last = flag_list::split(values.last()?);
    let is_meant = last == ["none"]
        || values.iter().flat_map(|value| flag_list::split(value)).all(|item| last.contains(&item));
    if is_meant || info.is_repeatable || !names_fields {
        return None;
    }
    let all = values.join(",");
    Some(match info.takes_list {
        true => {
            wording!["only the last ", option, " counts; ", option.set_to(all), " takes them all"]
        }
        false => wording!["only the last ", option, " of ", all, " counts, as it takes one field"],
    })
}
