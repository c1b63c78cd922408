//! The parts of the help and the man page that are not about one flag, or that list columns.

use crate::plan::{Column, Mode};

pub(super) const LONG_ABOUT: &str = "\
Compute subsequence covers of words, one row per record.

A word C is an s-cover of S when every position of S lies on some occurrence of C as a \
subsequence: abcab covers abcbacab. A word with no shorter s-cover is s-primitive.";

pub(super) const EXAMPLES: &[(&str, &str)] = &[
    ("A shortest s-cover of each line:", "echo abcbacab | scover-filter"),
    ("How much of each word lies on occurrences of a candidate:", "scover-filter -c ent words.txt"),
    ("Only the s-primitive words:", "scover-filter --primitive --select words.txt"),
    (
        "Event traces, grouped by their cover:",
        "scover-filter -l ints -o cover traces.txt | sort | uniq -c",
    ),
    ("The patterns of an event log:", "scover-filter -o cover log.xes | sort | uniq -c | sort -nr"),
    (
        "A cover that may leave out a tenth of the word:",
        "echo abcabcxabcabc | scover-filter --min-fraction 0.9",
    ),
    ("Why a candidate falls short:", "echo cabxcba | scover-filter -c abc --explain"),
    (
        "How many s-primitive words there are on four letters:",
        "scover-filter --enumerate 4 --tally",
    ),
];

pub(super) const EXIT_STATUS: &[(&str, &str)] = &[
    ("0", "All went well, even if a row is inexact or the reader closed the pipe."),
    ("1", "Some record was bad. Every other record has its row."),
    ("2", "Bad usage, or input or output failed. Other files are still read."),
];

pub(super) fn closing_sections() -> String {
    let examples: String =
        EXAMPLES.iter().map(|(job, command)| format!("  {job}\n    {command}\n")).collect();
    let statuses: String =
        EXIT_STATUS.iter().map(|(code, when)| format!("\n  {code}  {when}")).collect();
    format!("Examples:\n{examples}\nExit status:{statuses}")
}

fn names(columns: impl Iterator<Item = Column>) -> String {
    columns.map(Column::name).collect::<Vec<_>>().join(", ")
}

/// Whether every mode that reads records has the column.
fn is_common(column: Column) -> bool {
    [Mode::Shortest, Mode::Coverage, Mode::Primitive, Mode::Reduce]
        .iter()
        .all(|mode| column.modes().contains(mode))
}

/// A mode's description, followed by its columns.
pub(super) fn mode_help(mode: Mode, description: &str) -> String {
    let defaults = mode.default_columns();
    let others =
        names(mode.columns().filter(|&column| !defaults.contains(&column) && !is_common(column)));
    let others = if others.is_empty() { others } else { format!(" Also: {others}.") };
    format!("{description}\n\nDefault columns: {}.{others}", names(defaults.iter().copied()))
}

pub(super) fn columns_help() -> String {
    let common = names(Column::ALL.iter().copied().filter(|&column| is_common(column)));
    let entry = |column: &Column| format!("\n- {}: {}", column.name(), column.help());
    format!(
        "The columns to print, separated by commas\n\n\
         Every mode that reads has {common}; the others are listed with the modes. Only what is asked \
         for is computed. Positions count from 1.\n{}",
        Column::ALL.iter().map(entry).collect::<String>()
    )
}
