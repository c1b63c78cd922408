//! What to find out about each record.

use std::sync::Arc;

use anyhow::{Result, anyhow};
use clap::ValueEnum;
use scover::Effort;

use super::columns::{Column, Mode, Needs};
use crate::text::Packed;
use scover::Fraction;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum LetterKind {
    /// A byte
    #[default]
    Bytes,
    /// A grapheme cluster; composed and decomposed spellings are the same
    Chars,
    /// A whitespace-separated integer in the range of i64 or u64
    Ints,
    /// Any whitespace-separated string
    Tokens,
    /// An item of a comma-separated list, which may have brackets and quotes as in JSON or Python
    List,
}

/// How a record's text becomes letters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Letters {
    pub kind: LetterKind,
    pub ignore_case: bool,
    /// Words are integers with SPMF's separators between them.
    pub is_spmf: bool,
    /// What stands between two letters of a cover. Never empty for lists.
    pub separator: Vec<u8>,
}

impl Letters {
    /// Whether whitespace is layout around letters, and not a letter itself.
    #[inline]
    pub fn are_separated(&self) -> bool {
        matches!(self.kind, LetterKind::Ints | LetterKind::Tokens | LetterKind::List)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Question {
    pub mode: Mode,
    pub letters: Letters,
    /// The candidates for every word, as written. All are known to be readable as `letters`.
    pub candidates: Option<Arc<Packed<u8>>>,
    /// Whether only the best of the candidates gets a row.
    pub best_only: bool,
    pub effort: Effort,
    /// Under `--all`, the most rows per word.
    pub limit: Option<usize>,
    /// Empty where no rows are printed.
    pub columns: Vec<Column>,
    /// Under `--select`, the verdict that a record must have.
    pub selection: Option<bool>,
    /// How much of a word must be covered, for a verdict or for a partial cover.
    pub min_fraction: Option<Fraction>,
    pub explain: bool,
    /// Whether the output format wants a list's items one by one, and not joined into text.
    pub itemizes_lists: bool,
}

impl Question {
    pub fn needs(&self) -> Needs {
        let mut needs = self.columns.iter().fold(Needs::NOTHING, |all, c| all.and(c.needs()));
        if self.explain {
            needs = needs.and(Needs::POSITIONS);
        }
        if self.limit.is_some() {
            needs = needs.and(Needs::COUNT);
        }
        if self.selection.is_some() || self.best_only {
            needs = needs.and(Needs::WHOLE_WORD).and(Needs::COVERED);
        }
        let searches = match self.mode {
            Mode::Partial => needs.has(Needs::COVERED),
            Mode::Primitive => self.selection.is_some(),
            _ => false,
        };
        if searches { needs.and(Needs::SEARCH) } else { needs }
    }

    /// Whether the output is the selected records themselves, as they were written.
    #[inline]
    pub fn prints_records(&self) -> bool {
        self.selection.is_some() && self.columns.is_empty() && !self.explain
    }

    #[inline]
    pub fn takes_candidates_from_records(&self) -> bool {
        self.mode == Mode::Coverage && self.candidates.is_none()
    }

    /// Whether the answer can be had without holding the word. A list cannot be read before its
    /// end has shown whether brackets enclose it.
    pub fn can_stream(&self) -> bool {
        (self.mode == Mode::Reduce || self.candidates.is_some())
            && self.letters.kind != LetterKind::List
            && !self.needs().has(Needs::WHOLE_WORD)
    }
}

/// What a file's records are. That decides their letters and their default columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordKind {
    Words,
    /// Words with names, as in FASTA.
    Sequences,
    /// SPMF's integers.
    Itemsets,
    /// The cases of an event log.
    Cases,
}

/// The question for each kind of record, or why the flags do not fit that kind. All are made ahead,
/// since only a file's content may show its kind.
#[derive(Debug)]
pub struct Questions([Result<Question>; 4]);

impl Questions {
    pub fn new(question: impl FnMut(RecordKind) -> Result<Question>) -> Self {
        use RecordKind::*;
        Self([Words, Sequences, Itemsets, Cases].map(question))
    }

    pub fn about(&self, kind: RecordKind) -> Result<&Question> {
        self.0[kind as usize].as_ref().map_err(|error| anyhow!("{error:#}"))
    }
}
