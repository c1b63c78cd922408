//! Flags that are accepted but will have no effect. Each gets a note.

use super::args::Args;
use crate::input::{Format, Input};
use crate::plan::{LetterKind, RecordKind};

/// `kinds` are the inputs' kinds of record.
pub(super) fn ignored_flags(args: &Args, inputs: &[Input], kinds: &[RecordKind]) -> Vec<String> {
    let prints_no_rows = (args.select || args.explain) && args.columns.is_none();
    let has_rows_flag = args.format.is_some() || args.csv || args.header;
    let are_all_xes = inputs.iter().all(|input| input.format == Format::Xes);
    let has_candidates = !args.candidate.is_empty() || !args.candidates.is_empty();
    let notes = [
        (
            args.candidate_field.is_some() && !args.coverage,
            "--candidate-field is ignored without --coverage",
        ),
        (
            args.select && prints_no_rows && has_rows_flag,
            "--format and -H are ignored, as --select prints records as they were written; with -o it prints rows",
        ),
        (
            !args.select && prints_no_rows && args.header,
            "-H is ignored, as --explain prints no rows without -o",
        ),
        (
            args.letters == Some(LetterKind::Tokens) && kinds.contains(&RecordKind::Itemsets),
            "-l tokens is ignored for spmf input, whose letters are ints",
        ),
        (
            args.letters.is_some_and(|kind| kind != LetterKind::List)
                && kinds.contains(&RecordKind::Cases),
            "-l is ignored, as each event of a log is one letter",
        ),
        (
            are_all_xes && (args.case_field.is_some() || args.grouped),
            "--case-field and --grouped are ignored for XES, where each trace is a case",
        ),
        (
            are_all_xes && args.time_format.is_some() && args.time_field.is_none(),
            "--time-format is ignored for XES without --time-field",
        ),
        (
            args.best && has_candidates && args.select && prints_no_rows && !args.explain,
            "--best is ignored, as --select prints records; with -o it prints the best candidate's row",
        ),
    ];
    notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_owned()).collect()
}
