//! What to find out about each record.

use std::sync::Arc;

use crate::Effort;

use super::columns::{Column, Mode, Needs};
use crate::Fraction;
use crate::filter::message::{Holder, OptionName, UsageError};
use crate::filter::text::Packed;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LetterKind {
    #[default]
    Bytes,
    Chars,
    Codepoints,
    Ints,
    Tokens,
    List,
}

/// What the option for letters can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LetterChoice {
    InRecord(LetterKind),
    /// Each line is an event, and each file a case.
    Lines,
}

impl LetterChoice {
    /// Each with its name and its help.
    pub const CHOICES: [(&str, Self, &str); 7] = [
        ("bytes", Self::InRecord(LetterKind::Bytes), "A byte"),
        (
            "chars",
            Self::InRecord(LetterKind::Chars),
            "A grapheme cluster; composed and decomposed spellings are the same",
        ),
        (
            "codepoints",
            Self::InRecord(LetterKind::Codepoints),
            "A Unicode scalar value, as it is written; so a vowel sign is a letter of its own",
        ),
        (
            "ints",
            Self::InRecord(LetterKind::Ints),
            "An integer in the range of i64 or u64, between spaces or in a printed array",
        ),
        ("tokens", Self::InRecord(LetterKind::Tokens), "Any whitespace-separated string"),
        (
            "list",
            Self::InRecord(LetterKind::List),
            "An item of a comma-separated list, which may have brackets and quotes as in JSON or \
             Python",
        ),
        ("lines", Self::Lines, "A line; each file is one word, which is written as a list"),
    ];

    /// How the letters are spelt in candidates and covers.
    pub fn kind(self) -> LetterKind {
        match self {
            Self::InRecord(kind) => kind,
            Self::Lines => LetterKind::List,
        }
    }
}

/// A word is answered in pieces, if it can be, from this many bytes on.
const LONG_WORD_SIZE: usize = 1 << 20;
/// What that takes for each candidate. A shorter word is cheaper to hold.
const STREAM_SIZE: usize = 32 << 10;

/// Among patterns, a longer record would crowd all others out of the sample.
const LONGEST_IN_CORPUS: usize = 16 << 20;

/// How a record's text becomes letters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Letters {
    pub kind: LetterKind,
    pub ignore_case: bool,
    /// Whether the ASCII letters of words and candidates are read as capitals.
    pub capitalizes: bool,
    /// Words are integers with SPMF's separators between them.
    pub is_spmf: bool,
    /// What stands between two letters of a cover. Never empty for lists.
    pub separator: Vec<u8>,
}

impl Letters {
    /// Whether a text is its own letters, once it is in capitals if it must be.
    #[inline]
    pub fn are_plain_bytes(&self) -> bool {
        self.kind == LetterKind::Bytes && !self.ignore_case
    }

    /// Whether words of both kinds can be numbered by one lexer.
    pub fn can_mix_with(&self, other: &Self) -> bool {
        *self == Self { capitalizes: self.capitalizes, ..other.clone() }
    }

    /// Whether whitespace is layout around letters, and not a letter itself.
    #[inline]
    pub fn are_separated(&self) -> bool {
        matches!(self.kind, LetterKind::Ints | LetterKind::Tokens | LetterKind::List)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Query {
    pub mode: Mode,
    pub letters: Letters,
    /// The candidates for every word, as written. All are known to be readable as `letters`.
    pub candidates: Option<Arc<Packed<u8>>>,
    /// Whether only the best of the candidates gets a row.
    pub best_only: bool,
    /// The most other letters between two of an occurrence.
    pub max_gap: Option<usize>,
    pub effort: Effort,
    /// If covers are listed, the most rows per word, and the most letters in a cover.
    pub limit: Option<usize>,
    pub max_length: Option<usize>,
    /// Empty where no rows are printed.
    pub columns: Vec<Column>,
    /// If records are selected, the verdict that a record must have.
    pub selection: Option<bool>,
    /// How much of a word must be covered, for a verdict or for a partial cover.
    pub min_fraction: Option<Fraction>,
    pub explain: bool,
    /// Whether each row is repeated for each letter of its word.
    pub per_letter: bool,
    /// Whether the output format wants these letters one by one, and not joined into text.
    pub itemizes: bool,
    /// Whether each file is one record, with the file's name as its id.
    pub ids_are_files: bool,
}

impl Query {
    pub fn needs(&self) -> Needs {
        let mut needs = self.columns.iter().fold(Needs::NOTHING, |all, c| all.and(c.needs()));
        if self.explain {
            needs = needs.and(Needs::POSITIONS);
        }
        if self.limit.is_some() {
            needs =
                needs.and(if self.mode == Mode::Covers { Needs::WHOLE_WORD } else { Needs::COUNT });
        }
        if self.selection.is_some() || self.best_only {
            needs = needs.and(Needs::COVERED);
        }
        if self.best_only || self.per_letter {
            needs = needs.and(Needs::WHOLE_WORD);
        }
        let searches = match self.mode {
            Mode::Partial => needs.has(Needs::COVERED),
            Mode::Primitive => self.selection.is_some(),
            _ => false,
        };
        if searches {
            needs = needs.and(Needs::SEARCH);
        }
        if self.has_gap_in_whole_words(needs) { needs.and(Needs::WHOLE_WORD) } else { needs }
    }

    /// A kernel keeps only the covers without a gap, so a search with one holds the word. Under coverage,
    /// only the records show whether there will be a search.
    fn has_gap_in_whole_words(&self, needs: Needs) -> bool {
        let may_search = match self.mode {
            Mode::Coverage => self.candidates.is_none(),
            Mode::Patterns => false,
            _ => needs.has(Needs::SEARCH) || needs.has(Needs::COUNT),
        };
        self.max_gap.is_some() && may_search
    }

    /// Whether the output is the selected records themselves, as they were written.
    #[inline]
    pub fn prints_records(&self) -> bool {
        self.selection.is_some() && self.columns.is_empty() && !self.explain
    }

    /// A selected record gets one row, unless the rows of its candidates would differ.
    pub fn has_row_per_candidate(&self) -> bool {
        self.selection.is_none()
            || self.explain
            || self.columns.iter().any(|it| it.is_about_candidate())
    }

    #[inline]
    pub fn takes_candidates_from_records(&self) -> bool {
        self.mode == Mode::Coverage && self.candidates.is_none()
    }

    /// The most bytes that a record may have, whatever the options allow.
    pub fn longest_record(&self) -> usize {
        if self.mode == Mode::Patterns { LONGEST_IN_CORPUS } else { usize::MAX }
    }

    /// The size in bytes from which a word counts as long.
    pub fn long_word_size(&self) -> usize {
        let candidates = self.candidates.as_ref().map_or(0, |candidates| candidates.len());
        LONG_WORD_SIZE.max(candidates.saturating_mul(STREAM_SIZE))
    }

    /// Whether the answer can be had from the word's letters a piece at a time.
    pub fn takes_pieces(&self) -> bool {
        let needs = self.needs();
        let is_whole =
            self.mode == Mode::Patterns || self.mode == Mode::Partial && needs.has(Needs::SEARCH);
        !is_whole && !needs.has(Needs::WHOLE_WORD)
    }

    /// Whether the word's text need not be held either.
    pub fn can_stream(&self) -> bool {
        self.takes_pieces() && !self.needs().has(Needs::TEXT)
    }

    /// What keeps a word from being streamed.
    pub fn holder(&self) -> Option<Holder> {
        self.holding_option().map(Holder::Option).or_else(|| self.holding_column())
    }

    fn holding_option(&self) -> Option<OptionName> {
        match self.mode {
            _ if self.explain => Some(OptionName::Explain),
            _ if self.best_only => Some(OptionName::Best),
            _ if self.per_letter => Some(OptionName::PerLetter),
            _ if self.has_gap_in_whole_words(self.needs()) => Some(OptionName::MaxGap),
            Mode::Partial if self.needs().has(Needs::SEARCH) => Some(OptionName::MinFraction),
            Mode::Patterns => Some(OptionName::Patterns),
            Mode::Covers => Some(OptionName::Covers),
            _ => None,
        }
    }

    fn holding_column(&self) -> Option<Holder> {
        let holds = |column: &&Column| {
            column.needs().has(Needs::TEXT) || column.needs().has(Needs::WHOLE_WORD)
        };
        let name = self.columns.iter().find(holds)?.name();
        let others = self.columns.iter().filter(|column| !holds(column));
        Some(Holder::Column { name, others: others.map(|column| column.name()).collect() })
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
    /// Values that are known to be strings, whose letters are characters by default.
    Texts,
    /// Values that are known to be arrays, whose letters are their items.
    Lists,
}

/// The query for each kind of record, or why the options do not fit that kind. All are made ahead,
/// since only a file's content may show its kind.
#[derive(Debug)]
pub struct Queries([Result<Query, UsageError>; 6]);

impl Queries {
    pub fn new(query: impl FnMut(RecordKind) -> Result<Query, UsageError>) -> Self {
        use RecordKind::*;
        Self([Words, Sequences, Itemsets, Cases, Texts, Lists].map(query))
    }

    pub fn about(&self, kind: RecordKind) -> Result<&Query, UsageError> {
        self.0[kind as usize].as_ref().map_err(UsageError::clone)
    }
}
