//! What a search for patterns returns.

use super::sample::Totals;

/// The result of [`Corpus::patterns`](super::Corpus::patterns).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patterns<T> {
    pub(super) patterns: Vec<Pattern<T>>,
    pub(super) totals: Totals,
    pub(super) unmatched: u64,
    /// The letters that a tenth of the unmatched records have, each with how many do, the commonest first.
    pub(crate) unmatched_letters: Vec<(T, u64)>,
    /// On few records, how many letters of a shuffle the search covers with as many patterns.
    pub(crate) found_in_shuffle: Option<u64>,
    pub(super) is_estimate: bool,
    pub(super) is_cut_short: bool,
}

/// A pattern, and the figures of the records that belong to it: those for which
/// [`CandidateSet::best`](crate::CandidateSet::best) picks it, and in which it occurs.
///
/// Under a [gap](super::PatternSearch::max_gap), every record in which it occurs belongs to it, and a
/// letter counts for the first pattern that covers it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern<T> {
    pub(super) letters: Vec<T>,
    /// Only under a gap.
    pub(super) unit: Option<Vec<T>>,
    /// About how many times the unit comes.
    pub(crate) copies: u64,
    pub(super) records: u64,
    pub(super) complete: u64,
    pub(super) covered: u64,
    pub(super) chance: u64,
    pub(super) repeats: Vec<u64>,
    pub(super) strays: Vec<(T, u64)>,
}

impl<T> Pattern<T> {
    pub(super) fn new(letters: Vec<T>) -> Self {
        let repeats = vec![0; letters.len()];
        let strays = Vec::new();
        Self {
            letters,
            unit: None,
            copies: 0,
            records: 0,
            complete: 0,
            covered: 0,
            chance: 0,
            repeats,
            strays,
        }
    }

    /// The pattern.
    #[must_use]
    pub fn letters(&self) -> &[T] {
        &self.letters
    }

    /// Under a gap, the shortest word of which the pattern is one and a half copies or more, turned to
    /// begin where the covered stretches most often do. If there is none, or no gap, it is the pattern.
    ///
    /// ```
    /// let mut corpus = scover::Corpus::new();
    /// corpus.add(b"xxCAGCAGCAGCAGxx");
    /// let found = corpus.measure([&b"AGCAGC"[..]], &scover::PatternSearch::new(1).max_gap(0));
    /// assert_eq!(found.patterns()[0].unit(), b"CAG");
    /// ```
    #[must_use]
    pub fn unit(&self) -> &[T] {
        self.unit.as_ref().unwrap_or(&self.letters)
    }

    /// How many records belong to it.
    #[must_use]
    pub fn records(&self) -> u64 {
        self.records
    }

    /// How many of those it covers entirely. Under a gap it is 0.
    #[must_use]
    pub fn complete(&self) -> u64 {
        self.complete
    }

    /// How many of their letters it covers. Never 0 for a pattern that a search has found.
    #[must_use]
    pub fn covered(&self) -> u64 {
        self.covered
    }

    /// An estimate of what [`covered`](Self::covered) would be if each record's letters were shuffled.
    #[must_use]
    pub fn covered_by_chance(&self) -> u64 {
        self.chance
    }

    /// For each of its letters, how many of the covered ones have it as their
    /// [witness](crate::Candidate::witness).
    #[must_use]
    pub fn repeats(&self) -> &[u64] {
        &self.repeats
    }

    /// The letters that it lacks and that a tenth or more of its records have, each with the number
    /// of those records, the commonest first. Under a gap there are none.
    #[must_use]
    pub fn strays(&self) -> &[(T, u64)] {
        &self.strays
    }

    /// The same in other letters, for a corpus with the totals `all`, of which `sampled` were measured.
    pub(super) fn scaled<U>(
        self,
        sampled: Totals,
        all: Totals,
        spell: impl Fn(&T) -> U,
    ) -> Pattern<U> {
        let records = |part| scale(part, all.records, sampled.records);
        let letters = |part| scale(part, all.letters, sampled.letters);
        // Scaling the running sum keeps the repeats adding up to what is covered.
        let repeats = self.repeats.iter().scan(0, |sum, repeats| {
            let before = letters(*sum);
            *sum += repeats;
            Some(letters(*sum) - before)
        });
        Pattern {
            letters: self.letters.iter().map(&spell).collect(),
            unit: self.unit.map(|unit| unit.iter().map(&spell).collect()),
            copies: letters(self.copies),
            records: records(self.records),
            complete: records(self.complete),
            covered: letters(self.covered),
            chance: letters(self.chance),
            repeats: repeats.collect(),
            strays: self
                .strays
                .iter()
                .map(|(letter, count)| (spell(letter), records(*count)))
                .collect(),
        }
    }
}

/// `part × all / sampled`, rounded down.
pub(super) fn scale(part: u64, all: u64, sampled: u64) -> u64 {
    (u128::from(part) * u128::from(all) / u128::from(sampled.max(1))) as u64
}

impl<T> Patterns<T> {
    /// The patterns. A search without a gap puts those that cover the most letters first.
    #[must_use]
    pub fn patterns(&self) -> &[Pattern<T>] {
        &self.patterns
    }

    /// How many letters the patterns cover together.
    #[must_use]
    pub fn covered(&self) -> u64 {
        self.patterns.iter().map(Pattern::covered).sum()
    }

    /// An estimate of how many they would cover if each record's letters were shuffled. Where that is
    /// nearly as many, the patterns say which letters are common, and little about their order.
    #[must_use]
    pub fn covered_by_chance(&self) -> u64 {
        self.patterns.iter().map(Pattern::covered_by_chance).sum()
    }

    /// How many letters the corpus has.
    #[must_use]
    pub fn total_letters(&self) -> u64 {
        self.totals.letters
    }

    /// How many records the corpus has.
    #[must_use]
    pub fn total_records(&self) -> u64 {
        self.totals.records
    }

    /// In how many of those no pattern occurs.
    #[must_use]
    pub fn unmatched_records(&self) -> u64 {
        self.unmatched
    }

    /// Whether the patterns' figures are estimated from a sample. The totals are always exact.
    #[must_use]
    pub fn is_estimate(&self) -> bool {
        self.is_estimate
    }

    /// Whether the effort ran out before there were as many patterns as were asked for.
    #[must_use]
    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }
}
