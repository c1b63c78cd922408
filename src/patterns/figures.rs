//! What each pattern explains, when every word goes to the pattern that covers most of it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::parallel;
use super::sample::Totals;
use super::training::CountedWords;
use crate::letter::Letter;

/// The result of [`Corpus::patterns`](super::Corpus::patterns).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patterns<T> {
    patterns: Vec<Pattern<T>>,
    totals: Totals,
    is_estimate: bool,
    is_cut_short: bool,
}

/// A pattern, and the figures of the records that belong to it: those for which
/// [`CandidateSet::best`](crate::CandidateSet::best) picks it, and in which it occurs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern<T> {
    letters: Vec<T>,
    records: u64,
    complete: u64,
    covered: u64,
}

impl<T> Pattern<T> {
    /// The pattern.
    #[must_use]
    pub fn letters(&self) -> &[T] {
        &self.letters
    }

    /// How many records belong to it.
    #[must_use]
    pub fn records(&self) -> u64 {
        self.records
    }

    /// How many of those it covers entirely.
    #[must_use]
    pub fn complete(&self) -> u64 {
        self.complete
    }

    /// How many of their letters it covers. Never 0.
    #[must_use]
    pub fn covered(&self) -> u64 {
        self.covered
    }
}

impl<T> Patterns<T> {
    /// The patterns, with the most letters covered first.
    #[must_use]
    pub fn patterns(&self) -> &[Pattern<T>] {
        &self.patterns
    }

    /// How many letters the patterns cover together.
    #[must_use]
    pub fn covered(&self) -> u64 {
        self.patterns.iter().map(Pattern::covered).sum()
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

/// A tie goes to the earlier pattern, so the order and the figures depend on each other. Each place
/// goes to the pattern that would explain most there, which makes the figures decrease.
pub(super) fn measure<L: Letter>(
    words: &CountedWords<L>,
    patterns: &[Vec<L>],
    threads: usize,
) -> Patterns<L> {
    // By word, the most that a pattern covers; and by pattern, the words of which it may cover that.
    let (mut most, mut claims) = (vec![0; words.len()], Vec::<Vec<(u32, u32)>>::new());
    for group in patterns.chunks(threads.min(8)) {
        for covered in parallel::map(threads, group, |pattern| words.covered(pattern)) {
            let claimed = covered.into_iter().enumerate().filter(|&(word, covered)| {
                most[word] = covered.max(most[word]);
                covered > 0 && covered == most[word]
            });
            claims.push(claimed.map(|(word, covered)| (word as u32, covered as u32)).collect());
        }
    }
    let figures = |index: usize, most: &[usize]| {
        let mut pattern = Pattern { letters: Vec::new(), records: 0, complete: 0, covered: 0 };
        for word in claims[index]
            .iter()
            .filter(|at| at.1 == most[at.0 as usize] as u32)
            .map(|at| at.0 as usize)
        {
            pattern.records += words.counts[word];
            pattern.complete += words.counts[word] * u64::from(most[word] == words.get(word).len());
            pattern.covered += words.counts[word] * most[word] as u64;
        }
        pattern
    };
    let mut waiting: BinaryHeap<_> =
        (0..patterns.len()).map(|index| (u64::MAX, Reverse(index))).collect();
    let mut placed = Vec::new();
    while let Some((bound, Reverse(index))) = waiting.pop() {
        let pattern = figures(index, &most);
        if pattern.covered < bound {
            waiting.push((pattern.covered, Reverse(index)));
        } else if pattern.covered > 0 {
            for &(word, covered) in &claims[index] {
                most[word as usize] *= usize::from(most[word as usize] as u32 != covered);
            }
            placed.push(Pattern { letters: patterns[index].clone(), ..pattern });
        }
    }
    Patterns {
        patterns: placed,
        totals: Totals::default(),
        is_estimate: false,
        is_cut_short: false,
    }
}

impl<L> Patterns<L> {
    /// The figures for a corpus with these `totals`, of which `words` may be a sample.
    pub(super) fn scaled<T>(
        self,
        words: &CountedWords<L>,
        totals: Totals,
        is_cut_short: bool,
        spell: impl Fn(&L) -> T,
    ) -> Patterns<T>
    where
        L: Letter,
    {
        let sampled = Totals { records: words.counts.iter().sum(), letters: words.total_letters() };
        let scale = |part: u64, all: u64, sampled: u64| {
            (u128::from(part) * u128::from(all) / u128::from(sampled)) as u64
        };
        let pattern = |Pattern { letters, records, complete, covered }: Pattern<L>| Pattern {
            letters: letters.iter().map(&spell).collect(),
            records: scale(records, totals.records, sampled.records),
            complete: scale(complete, totals.records, sampled.records),
            covered: scale(covered, totals.letters, sampled.letters),
        };
        Patterns {
            patterns: self.patterns.into_iter().map(pattern).collect(),
            totals,
            is_estimate: sampled != totals,
            is_cut_short,
        }
    }
}
