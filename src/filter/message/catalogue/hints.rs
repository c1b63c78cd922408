//! Notes that a file's letters may not be the ones that are meant.

use super::Notice;
use crate::filter::message::OptionName::*;
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Severity};

pub enum LetterNote {
    /// With the name of the letters that would cut the words into their integers.
    Integers(&'static str),
    MultiByte,
    NotUtf8,
    OuterSpace,
    TwoSpellings {
        names: [Quoted; 2],
        is_only_case: bool,
    },
    CandidatesAreNumbers,
    EmptyWord,
}

impl Notice for LetterNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        MessageKind::Guess
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::Integers(kind) => sentence!(
                "the words look like integers; {letters} makes each integer a letter",
                letters = Letters.set_to(kind),
            ),
            Self::MultiByte => sentence!(
                "multi-byte UTF-8 is being read byte by byte; {chars} reads characters",
                chars = Letters.set_to("chars"),
            ),
            Self::NotUtf8 => sentence!(
                "bytes that are not UTF-8 are being read as letters; {Encoding} names a code page",
                Encoding,
            ),
            Self::OuterSpace => sentence!(
                "a space at the start or the end of a word or an item counts as part of it"
            ),
            Self::TwoSpellings { names: [one, other], is_only_case } => sentence!(
                "{one} and {other} are different letters; if they mean the same, {remedy}",
                one,
                other,
                remedy = match is_only_case {
                    true => sentence!("give {IgnoreCase}", IgnoreCase),
                    false => sentence!("write them alike"),
                },
            ),
            Self::CandidatesAreNumbers => sentence!(
                "the candidates are numbers, and no word has a digit; if they are counts, give a \
                 candidate with {Candidate}",
                Candidate,
            ),
            Self::EmptyWord => sentence!(
                "a row with an empty word, such as one of units or totals, is answered too; \
                 remove it, or give {KeepEmpty} if it is meant",
                KeepEmpty,
            ),
        }
    }
}
