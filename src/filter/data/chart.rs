//! What the picture of a corpus's patterns shows.

use crate::filter::plan::Subject;
use crate::filter::text::Packed;

/// A letter, as an index of the chart's spellings, with a count.
pub type CountedLetter = (usize, u64);

pub struct PatternChart {
    pub subject: Subject,
    pub rows: Vec<PatternRow>,
    /// The spellings of all the letters that the chart names.
    pub spellings: Packed<u8>,
    pub total_records: u64,
    pub total_letters: u64,
    /// The records in which no pattern occurs, and their commonest letters with how many have each.
    pub unmatched: u64,
    pub unmatched_letters: Vec<CountedLetter>,
    /// The letters that the patterns cover in shuffled records.
    pub chance: u64,
    /// Set if order explains little.
    pub luck: Option<Luck>,
    pub max_gap: Option<usize>,
    /// Whether the records are cases, and their letters events.
    pub is_log: bool,
    pub is_estimate: bool,
    pub is_cut_short: bool,
}

/// What covers nearly as much of the shuffled records as the patterns do of the real ones.
#[derive(Clone, Copy)]
pub enum Luck {
    SamePatterns,
    /// Those that the search finds there, which cover so many letters.
    OtherPatterns(u64),
}

impl PatternChart {
    /// Whether hardly any of a pattern's records follow it from start to end.
    pub fn is_fragment(&self, row: &PatternRow) -> bool {
        self.max_gap.is_none() && 20 * row.complete < row.records
    }

    /// How many letters the patterns cover together.
    pub fn covered(&self) -> u64 {
        self.rows.iter().map(|row| row.covered).sum()
    }
}

pub struct PatternRow {
    /// Each letter, with how many of the covered ones have it as their witness.
    pub steps: Vec<CountedLetter>,
    /// Each with the number of records that have it.
    pub strays: Vec<CountedLetter>,
    /// Under a gap, what the pattern repeats, and about how many times that comes.
    pub unit: Vec<usize>,
    pub copies: u64,
    pub records: u64,
    pub complete: u64,
    pub covered: u64,
}
