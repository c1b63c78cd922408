//! Options that cannot be run.

use super::Notice;
use super::letters::LetterError;
use crate::EnumerationError;
use crate::filter::message::OptionName::{self, *};
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Setting, Severity};

#[derive(Clone, Debug)]
pub enum UsageError {
    Conflict {
        option: OptionName,
        other: OptionName,
    },
    Needs {
        option: OptionName,
        any_of: &'static [OptionName],
    },
    ExplainWithoutTsv,
    SvgWithoutPatterns,
    FractionWithoutSelect,
    GapInSearch(OptionName),
    SeparatorWithoutList,
    SpmfWithoutInts,
    LinesWithFields(OptionName),
    FieldsWithoutTable,
    EventsWithoutLog,
    SelectOfXesAndOthers,
    CaseFieldOfXes,
    TimeFormatOfXes,
    /// `all` lists the values that it was given.
    GivenTwice {
        all: Setting,
    },
    BadEnumeration {
        setting: Setting,
        error: EnumerationError,
    },
    NoSuchColumn {
        mode: &'static [OptionName],
        name: Quoted,
        columns: Vec<&'static str>,
    },
    ColumnNeeds {
        name: &'static str,
        option: OptionName,
    },
    ColumnWithGap(&'static str),
    StandardInputTwice,
    BadCandidate(LetterError),
    BadListedCandidate {
        file: String,
        line: u64,
        error: LetterError,
    },
}

impl Notice for UsageError {
    const SEVERITY: Severity = Severity::Usage;

    fn kind(&self) -> MessageKind {
        MessageKind::Usage
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::Conflict { option, other } => {
                sentence!("{option} cannot be used with {other}", option, other)
            }
            Self::Needs { option, any_of } => {
                sentence!("{option} needs {others}", option, others = Sentence::any_of(*any_of))
            }
            Self::ExplainWithoutTsv => sentence!(
                "{Explain} draws text, and works only with {tsv}",
                Explain,
                tsv = Format.set_to("tsv"),
            ),
            Self::SvgWithoutPatterns => sentence!(
                "{svg} draws patterns, and works only with {Patterns}",
                svg = Format.set_to("svg"),
                Patterns,
            ),
            Self::FractionWithoutSelect => {
                sentence!("with a candidate, {MinFraction} needs {Select}", MinFraction, Select)
            }
            Self::GapInSearch(MinFraction) => sentence!(
                "{MinFraction} searches with no gap, or with {factors} for a factor",
                MinFraction,
                factors = MaxGap.set_to(0),
            ),
            Self::GapInSearch(option) => sentence!(
                "{option} cannot search with {MaxGap}, which works with {modes}",
                option,
                MaxGap,
                modes = Sentence::any_of([Shortest, All, Primitive, Covers, Coverage, Patterns]),
            ),
            Self::SeparatorWithoutList => {
                sentence!("{Separator} belongs to {list}", Separator, list = Letters.set_to("list"))
            }
            Self::SpmfWithoutInts => sentence!("the letters of spmf input are ints"),
            Self::LinesWithFields(option) => sentence!(
                "{lines} takes each whole line as a letter, and so cannot be used with {option}",
                lines = Letters.set_to("lines"),
                option,
            ),
            Self::FieldsWithoutTable => sentence!(
                "fields, headers and delimiters belong to tables: add {formats}",
                formats = any_input(&["tsv", "csv", "jsonl"]),
            ),
            Self::EventsWithoutLog => sentence!(
                "events, cases and times belong to event logs: add {formats}",
                formats = any_input(&["csv", "tsv", "jsonl", "xes"]),
            ),
            Self::SelectOfXesAndOthers => {
                sentence!("{Select} cannot print XES and another format as one file", Select)
            }
            Self::CaseFieldOfXes => {
                sentence!("{CaseField} does not go with XES, where each trace is a case", CaseField)
            }
            Self::TimeFormatOfXes => {
                sentence!("for XES, {TimeFormat} needs {TimeField}", TimeFormat, TimeField)
            }
            Self::GivenTwice { all } => sentence!(
                "{option} is given twice; for several fields, give {all}",
                option = all.option,
                all,
            ),
            Self::BadEnumeration { setting, error } => {
                sentence!("{setting}: {error}", setting, error = error.to_string())
            }
            Self::NoSuchColumn { mode, name, columns } => sentence!(
                "{mode} has no column {name}; it has {columns}",
                mode = Vec::from_iter(mode.iter().map(|option| option.without_value())),
                name,
                columns = columns.join(", "),
            ),
            Self::ColumnNeeds { name, option } => {
                sentence!("the column {name} needs {option}", name, option)
            }
            Self::ColumnWithGap(name) => sentence!(
                "with {MaxGap}, where patterns share records, there is no column {name}",
                MaxGap,
                name,
            ),
            Self::StandardInputTwice => {
                sentence!("standard input cannot hold both the candidates and the words")
            }
            Self::BadCandidate(error) => {
                sentence!("{Candidate}: {error}", Candidate, error = error.sentence())
            }
            Self::BadListedCandidate { file, line, error } => {
                sentence!("{file}:{line}: {error}", file, line, error = error.sentence())
            }
        }
    }
}

fn any_input(formats: &[&str]) -> Sentence {
    Sentence::any_of(formats.iter().map(|format| Input.set_to(format)))
}
