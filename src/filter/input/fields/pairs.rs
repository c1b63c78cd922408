//! Whether records bring their own candidates. The sample is a file's first record.
//!
//! If that has a candidate, as `abab<TAB>ab` does, every record must have one, and if not, none may. A first
//! line `word<TAB>candidate` is a header. The next ones show whether the pairs look right.

use bstr::ByteSlice;
use foldhash::HashSet;

use crate::filter::message::{RecordError, WordNote};
use crate::filter::plan::{Column, Letters, ReadOptions};

/// Fewer pairs do not show what is usual in a file.
const FEWEST_PAIRS: usize = 3;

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

/// What the first records' own candidates are like.
#[derive(Default)]
pub(super) struct PairSample {
    pairs: usize,
    /// How many candidates are longer than their words, and how many shorter.
    longer: usize,
    shorter: usize,
    /// Whether a word without a candidate has come before all pairs.
    has_title: bool,
    has_shared_letter: bool,
}

impl PairSample {
    pub(super) fn add(&mut self, word: &[u8], candidate: &[u8], letters: &Letters) {
        if word.is_empty() || candidate.is_empty() {
            self.has_title |= self.pairs == 0 && !word.is_empty();
            return;
        }
        self.pairs += 1;
        self.longer += usize::from(candidate.len() > word.len());
        self.shorter += usize::from(candidate.len() < word.len());
        self.has_shared_letter =
            self.has_shared_letter || may_share_a_letter(word, candidate, letters);
    }

    /// `format` reads the records as a table. Only lines have no other way to say which field is which.
    pub(super) fn note(&self, format: &'static str, are_lines: bool) -> Option<WordNote> {
        let has_enough = are_lines && self.pairs >= FEWEST_PAIRS;
        if self.pairs > 0 && !self.has_shared_letter {
            Some(WordNote::UnrelatedCandidates { format })
        } else if has_enough && self.shorter == 0 && 2 * self.longer > self.pairs {
            Some(WordNote::SwappedPairs)
        } else {
            (has_enough && self.has_title).then_some(WordNote::TitleAsPair)
        }
    }
}

/// False only if they surely have no letter in common, as a word and its count have none.
fn may_share_a_letter(word: &[u8], candidate: &[u8], letters: &Letters) -> bool {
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
