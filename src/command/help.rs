//! The parts of the help and the man page that are not about one flag, or that list columns.

use crate::filter::{ColumnInfo, OptionName};

pub const USAGE: &str = "scover-filter [MODE] [OPTIONS] [FILE]...";

const SHORT_OPENING: &str = "\
Find the pattern that a word repeats: C is an s-cover of S if every position of S
lies on an occurrence of C as a subsequence.

Examples:
  echo couscous | scover-filter -H           a shortest cover of each line
  cat pairs.txt | scover-filter --coverage   test each word<TAB>candidate
  echo 5 22 5 22 | scover-filter -l ints     integer tokens as letters
";

/// The first line of an option's help.
pub fn summary(option: OptionName) -> &'static str {
    option.info().help.lines().next().unwrap_or_default()
}

/// All of `-h`: what most users need.
pub fn short() -> String {
    let mut text = format!("{SHORT_OPENING}\nUsage: {USAGE}\n");
    let mut section = "";
    for &option in OptionName::ALL.iter().filter(|option| option.info().is_brief) {
        let info = option.info();
        if std::mem::replace(&mut section, info.section) != info.section {
            text += &format!("\n{section}:\n");
        }
        let short = info.short.map_or(String::new(), |letter| format!("-{letter},"));
        let long = format!("--{} {}", option.name(), info.value_name.unwrap_or_default());
        text += &format!("  {short:3} {long:21} {}\n", summary(option));
    }
    text + "\n--help lists every option and column.\n"
}

pub const DEFINITION: &str = "\
A word C is an s-cover of S when every position of S lies on some occurrence of C as a \
subsequence: abcab covers abcbacab. A word with no shorter s-cover is s-primitive. Each line, or \
each record of another format, gives one row.";

/// These open the help and the man page.
pub const FIRST_USES: &[(&str, &str)] = &[
    ("A shortest s-cover of each word:", "echo couscous | scover-filter -H"),
    (
        "How much of each word its candidate covers, in lines of word<TAB>candidate:",
        "cat pairs.txt | scover-filter --coverage",
    ),
    ("Integer tokens as letters:", "echo 5 22 5 22 | scover-filter -l ints"),
];

pub const EXAMPLES: &[(&str, &str)] = &[
    ("How much of each word lies on occurrences of a candidate:", "scover-filter -c ent words.txt"),
    ("Only the s-primitive words:", "scover-filter --primitive --select words.txt"),
    ("The five patterns that explain most of an event log:", "scover-filter --patterns 5 log.csv"),
    ("The same as a picture:", "scover-filter --patterns 5 --format svg log.csv > patterns.svg"),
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

pub const EXIT_STATUS: &[(&str, &str)] = &[
    ("0", "All went well, even if a row is inexact or the reader closed the pipe."),
    ("1", "Some record was bad. Every other record has its row."),
    ("2", "Bad usage, a file was refused, or input or output failed. Other files are still read."),
];

pub const SEE_ALSO: &str = "The manual, docs/manual.md in the project's source, describes the modes, \
the input formats, event logs, the output and the limits.";

fn listed(examples: &[(&str, &str)]) -> String {
    examples.iter().map(|(job, command)| format!("  {job}\n    {command}\n")).collect()
}

pub fn opening() -> String {
    format!("{DEFINITION}\n\n{}", listed(FIRST_USES).trim_end())
}

pub fn closing_sections() -> String {
    let examples = listed(EXAMPLES);
    let statuses: String =
        EXIT_STATUS.iter().map(|(code, when)| format!("\n  {code}  {when}")).collect();
    format!("More examples:\n{examples}\nExit status:{statuses}\n\n{SEE_ALSO}")
}

fn names(columns: impl Iterator<Item = ColumnInfo>) -> String {
    columns.map(ColumnInfo::name).collect::<Vec<_>>().join(", ")
}

/// Whether every mode that gives a row for each record has the column.
fn is_common(column: &ColumnInfo) -> bool {
    let modes =
        [OptionName::Shortest, OptionName::Coverage, OptionName::Primitive, OptionName::Reduce];
    modes
        .into_iter()
        .filter_map(ColumnInfo::of_mode)
        .all(|columns| columns.concat().contains(column))
}

/// What is said of the columns after the description of `option`.
pub fn about_columns(option: OptionName) -> String {
    if option == OptionName::Columns {
        let entry = |column: ColumnInfo| format!("\n- {}: {}", column.name(), column.description());
        return format!(
            "\n\nEvery record has {}; the others are listed with the modes. Only what is asked for is \
             computed. Positions count from 1.\n{}",
            names(ColumnInfo::all().filter(is_common)),
            ColumnInfo::all().map(entry).collect::<String>()
        );
    }
    let Some([defaults, others]) = ColumnInfo::of_mode(option) else { return String::new() };
    let others = names(others.into_iter().filter(|column| !is_common(column)));
    let others = if others.is_empty() { others } else { format!(" Also: {others}.") };
    format!("\n\nDefault columns: {}.{others}", names(defaults.into_iter()))
}
