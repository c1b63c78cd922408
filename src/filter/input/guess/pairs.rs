//! Whether records bring their own candidates. The sample is a file's first record.
//!
//! If that has a candidate, as `abab<TAB>ab` does, every record must have one, and if not, none may. A first
//! line `word<TAB>candidate` is a header.

use bstr::ByteSlice;
use foldhash::HashSet;

use crate::filter::message::{RecordError, WordNote};
use crate::filter::plan::{Column, Letters, ReadOptions};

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

/// For a first pair such as `word<TAB>cover`, which is the header of the filter's own rows.
pub fn note_on_printed_header(word: &[u8], candidate: &[u8]) -> Option<WordNote> {
    let column = Column::ALL.iter().find(|column| column.name().as_bytes() == candidate)?;
    (word == b"word" && *column != Column::Word)
        .then(|| WordNote::HeaderAsPair { column: column.name() })
}

/// What a file's first record says of all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pairing {
    pub has_candidates: bool,
}

impl Pairing {
    pub fn note(self) -> Option<WordNote> {
        (!self.has_candidates).then_some(WordNote::NoCandidates)
    }

    /// Why a record that differs is bad.
    pub fn misfit(self) -> RecordError {
        match self.has_candidates {
            true => RecordError::MissingCandidate,
            false => RecordError::UnexpectedCandidate,
        }
    }
}

/// False only if they surely have no letter in common, as a word and its count have none.
pub(super) fn may_share_a_letter(word: &[u8], candidate: &[u8], letters: &Letters) -> bool {
    const MOST_COMPARED: usize = 1 << 16;
    if word.len() + candidate.len() > MOST_COMPARED {
        return true;
    }
    let of_candidate = rough_letters(candidate, letters);
    of_candidate.is_empty() || !rough_letters(word, letters).is_disjoint(&of_candidate)
}

/// Texts that are equal wherever the lexer might take two letters for one.
fn rough_letters(text: &[u8], letters: &Letters) -> HashSet<String> {
    let text = text.to_str_lossy().to_lowercase();
    if !letters.are_separated() {
        return text.chars().map(String::from).collect();
    }
    let parts = text.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
    parts.map(|part| part.trim_start_matches('0').into()).collect()
}
