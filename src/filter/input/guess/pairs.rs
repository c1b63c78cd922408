//! Whether records bring their own candidates. The sample is a file's first record.

use crate::filter::message::{OptionName, RecordError, Sentence, wording};
use crate::filter::plan::ReadOptions;

/// The first line of a file of `word<TAB>candidate`, if it has just those two names.
pub struct PairHeader {
    word: Vec<u8>,
    candidate: Vec<u8>,
}

impl PairHeader {
    pub const NAMES: [&str; 2] = ["word", "candidate"];

    pub fn of(word: &[u8], candidate: &[u8], options: &ReadOptions) -> Option<Self> {
        let is_named = word.eq_ignore_ascii_case(Self::NAMES[0].as_bytes())
            && candidate.eq_ignore_ascii_case(Self::NAMES[1].as_bytes());
        (is_named && !options.binary)
            .then(|| Self { word: word.into(), candidate: candidate.into() })
    }

    /// Whether a later line is the header again, as in joined files.
    #[inline(always)]
    pub fn is_repeated_by(&self, word: &[u8], candidate: &[u8]) -> bool {
        self.word == word && self.candidate == candidate
    }
}

/// What a file's first record says of all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pairing {
    pub has_candidates: bool,
}

impl Pairing {
    pub fn of_first_record(has_candidates: bool) -> (Self, Option<Sentence>) {
        let note = wording![
            "no candidate, so each word is measured against its own shortest s-cover; give one with ",
            OptionName::Candidate,
            ", as word<TAB>candidate, or in a table (see ",
            OptionName::Input,
            ")",
        ];
        (Self { has_candidates }, (!has_candidates).then_some(note))
    }

    /// Why a record that differs is bad.
    pub fn misfit(self) -> RecordError {
        match self.has_candidates {
            true => RecordError::MissingCandidate,
            false => RecordError::UnexpectedCandidate,
        }
    }
}
