//! Notes on options that can be run, but may not do what is meant.

use super::Notice;
use crate::filter::message::OptionName::{self, *};
use crate::filter::message::sentence::{Sentence, sentence};
use crate::filter::message::{MessageKind, Severity};

/// An option that has no effect.
pub enum IgnoredOption {
    FractionWithGivenPatterns,
    CandidateFieldWithoutCoverage,
    FormatOfRecords,
    HeaderWithoutRows,
    ColumnsOfPicture,
    TokensOfSpmf,
    LettersOfLog,
    CasesOfXes,
    TimeFormatOfXes,
    BestOfRecords,
    /// `values` are all that were given, with commas between them.
    EarlierLists {
        option: OptionName,
        values: String,
    },
    EarlierFields {
        option: OptionName,
        values: String,
    },
}

impl Notice for IgnoredOption {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        MessageKind::IgnoredOption
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::FractionWithGivenPatterns => {
                sentence!("{MinFraction} stops no search, as the patterns are given", MinFraction)
            }
            Self::CandidateFieldWithoutCoverage => {
                sentence!(
                    "{CandidateField} is ignored without {Coverage}",
                    CandidateField,
                    Coverage
                )
            }
            Self::FormatOfRecords => sentence!(
                "{Format} and {Header} are ignored, as {Select} prints records as they were \
                 written; with {Columns} it prints rows",
                Format,
                Header,
                Select,
                Columns,
            ),
            Self::HeaderWithoutRows => sentence!(
                "{Header} is ignored, as {Explain} prints no rows without {Columns}",
                Header,
                Explain,
                Columns,
            ),
            Self::ColumnsOfPicture => {
                sentence!("{Columns} and {Header} are ignored in a picture", Columns, Header)
            }
            Self::TokensOfSpmf => sentence!(
                "{tokens} is ignored for spmf input, whose letters are ints",
                tokens = Letters.set_to("tokens"),
            ),
            Self::LettersOfLog => {
                sentence!("{Letters} is ignored, as each event of a log is one letter", Letters)
            }
            Self::CasesOfXes => sentence!(
                "{CaseField} and {Grouped} are ignored for XES, where each trace is a case",
                CaseField,
                Grouped,
            ),
            Self::TimeFormatOfXes => sentence!(
                "{TimeFormat} is ignored for XES without {TimeField}",
                TimeFormat,
                TimeField,
            ),
            Self::BestOfRecords => sentence!(
                "{Best} is ignored, as {Select} prints records; with {Columns} it prints the best \
                 candidate's row",
                Best,
                Select,
                Columns,
            ),
            Self::EarlierLists { option, values } => sentence!(
                "only the last {option} counts; {all} takes them all",
                option,
                all = option.set_to(values),
            ),
            Self::EarlierFields { option, values } => sentence!(
                "only the last {option} of {values} counts, as it takes one field",
                option,
                values,
            ),
        }
    }
}

/// About the list of candidates.
pub enum CandidateListNote {
    Empty { file: String },
    Backslashes,
    AlikeRows,
}

impl Notice for CandidateListNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        MessageKind::Guess
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::Empty { file } => sentence!("{list} is empty", list = Candidates.set_to(file)),
            Self::AlikeRows => sentence!(
                "each candidate gets its own rows, and no column says whose; {Best} keeps only the \
                 best candidate's, and the column pattern tells them apart",
                Best,
            ),
            Self::Backslashes => sentence!(
                "each backslash counts as a letter; if the filter has printed this list, give the \
                 file a name that ends in .tsv"
            ),
        }
    }
}
