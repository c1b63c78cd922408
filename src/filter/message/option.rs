//! The names of the options.

macro_rules! option_names {
    ($($option:ident $name:literal)*) => {
        /// An option of a [`Filter`](crate::filter::Filter). The command's manual describes each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum OptionName {
            $(#[doc = concat!("`", $name, "`")] $option),*
        }

        impl OptionName {
            /// Its name, with hyphens between words.
            #[must_use]
            pub fn name(self) -> &'static str {
                match self { $(Self::$option => $name),* }
            }

            /// The option that has this [`name`](Self::name).
            #[must_use]
            pub fn from_name(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$option),)* _ => None }
            }
        }
    };
}

option_names! {
    Shortest "shortest"  Coverage "coverage"  Primitive "primitive"  Reduce "reduce"
    Patterns "patterns"  Enumerate "enumerate"
    Candidate "candidate"  Candidates "candidates"  Best "best"  MinFraction "min-fraction"
    Effort "effort"  All "all"  Limit "limit"
    Letters "letters"  Separator "separator"  IgnoreCase "ignore-case"  Input "input"
    WordField "word-field"  CandidateField "candidate-field"  IdField "id-field"
    InputHeader "input-header"  NoInputHeader "no-input-header"  Delimiter "delimiter"
    Encoding "encoding"  ZeroTerminated "zero-terminated"  KeepEmpty "keep-empty"  Binary "binary"
    MaxRecord "max-record"
    EventField "event-field"  CaseField "case-field"  TimeField "time-field"
    TimeFormat "time-format"  Where "where"  Grouped "grouped"
    Columns "columns"  Format "format"  Header "header"  Select "select"
    InvertMatch "invert-match"  Explain "explain"
    MinLength "min-length"  MaxLength "max-length"  Prefix "prefix"  Tally "tally"  Hunt "hunt"
    Seed "seed"
    Threads "threads"  Strict "strict"  Quiet "quiet"
}

/// An option as a message names it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Setting {
    /// The option.
    pub option: OptionName,
    /// The value that the message speaks of, if any.
    pub value: Option<String>,
}

impl OptionName {
    pub(in crate::filter) fn set_to(self, value: impl ToString) -> Setting {
        Setting { option: self, value: Some(value.to_string()) }
    }
}
