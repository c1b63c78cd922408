//! The public types, which turn letters of any type into small numbers and back.

use std::cmp::Reverse;
use std::hash::Hash;

use foldhash::HashMap;

use super::figures::{self, Patterns};
use super::sample::{RecordSample, Totals};
use super::search::{self, SearchGoal};
use super::training::CountedWords;
use crate::effort::{Cancellation, Effort};
use crate::fraction::Fraction;
use crate::letter::Letter;

/// Words to be summarised by a few patterns, held in bounded memory.
///
/// Past 48 MiB of distinct words it keeps a seeded sample, and the figures are estimates. Until then
/// the patterns do not depend on the order of the words.
///
/// ```
/// use scover::{Corpus, PatternSearch};
///
/// let mut corpus = Corpus::new();
/// for word in ["abcabc", "aabxc", "abcc", "xyxy"] {
///     corpus.add(word.as_bytes());
/// }
/// let found = corpus.patterns(&PatternSearch::new(2));
/// let rows: Vec<_> = found.patterns().iter().map(|it| (it.letters(), it.covered())).collect();
/// assert_eq!(rows, [(&b"abc"[..], 14), (b"xy", 4)]);
/// assert_eq!(found.total_letters(), 19);
/// ```
#[derive(Clone, Debug)]
pub struct Corpus<T>(RecordSample<T>);

impl<T> Default for Corpus<T> {
    fn default() -> Self {
        Self(RecordSample::default())
    }
}

impl<T: Hash + Ord + Clone> Corpus<T> {
    /// A corpus without words.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds one record.
    pub fn add(&mut self, word: &[T]) {
        self.0.add(word, word.len());
    }

    /// Patterns that together cover as many letters as the search can reach, when each word takes the
    /// one that covers most of it. The search is a heuristic: there may be better ones.
    #[must_use]
    pub fn patterns(&self, search: &PatternSearch) -> Patterns<T> {
        search.run(self.0.words(), self.0.totals(), |_| true)
    }
}

/// How many patterns [`Corpus::patterns`] looks for, and how hard.
#[derive(Clone, Debug)]
pub struct PatternSearch(SearchGoal);

impl PatternSearch {
    /// A search for at most `count` patterns, at the default effort and on one thread.
    #[must_use]
    pub fn new(count: usize) -> Self {
        let (effort, cancellation) = Default::default();
        Self(SearchGoal { count, fraction: Fraction::ONE, effort, threads: 1, cancellation })
    }

    /// Stops at the fewest patterns that it finds to cover this share of all letters.
    #[must_use]
    pub fn min_fraction(self, fraction: Fraction) -> Self {
        Self(SearchGoal { fraction, ..self.0 })
    }

    /// Bounds the whole search.
    #[must_use]
    pub fn effort(self, effort: Effort) -> Self {
        Self(SearchGoal { effort, ..self.0 })
    }

    /// Uses up to this many threads, which changes no result.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self(SearchGoal { threads: threads.max(1), ..self.0 })
    }

    /// Once it is cancelled, the search ends with the patterns that it has.
    #[must_use]
    pub fn cancellation(self, cancellation: Cancellation) -> Self {
        Self(SearchGoal { cancellation, ..self.0 })
    }

    /// `words` are distinct, each with its count. Patterns have only letters that `is_allowed`.
    pub(crate) fn run<'a, T: Hash + Ord + Clone + 'a>(
        &self,
        words: impl Iterator<Item = (&'a [T], u64)> + Clone,
        totals: Totals,
        is_allowed: impl Fn(&T) -> bool,
    ) -> Patterns<T> {
        let mut counts = HashMap::<&T, u64>::default();
        for (word, count) in words.clone() {
            word.iter().for_each(|letter| *counts.entry(letter).or_default() += count);
        }
        // The commonest get the lowest numbers, and no number depends on the order of the words.
        let mut letters: Vec<_> = counts.keys().copied().collect();
        letters
            .sort_unstable_by_key(|&letter| (!is_allowed(letter), Reverse(counts[letter]), letter));
        (0..).zip(&letters).for_each(|(number, letter)| _ = counts.insert(letter, number));
        let allowed = letters.partition_point(|letter| is_allowed(letter));
        let words =
            words.map(|(word, count)| (word.iter().map(|letter| counts[letter] as usize), count));
        match letters.len() {
            ..=256 => {
                self.find(CountedWords::<u8>::new(words, letters.len(), allowed), totals, &letters)
            }
            _ => {
                self.find(CountedWords::<u32>::new(words, letters.len(), allowed), totals, &letters)
            }
        }
    }

    fn find<L: Letter, T: Clone>(
        &self,
        words: CountedWords<L>,
        totals: Totals,
        letters: &[&T],
    ) -> Patterns<T> {
        let (patterns, is_cut_short) = search::find(&words, &self.0);
        let spell = |letter: &L| letters[letter.index()].clone();
        figures::measure(&words, &patterns, self.0.threads).scaled(
            &words,
            totals,
            is_cut_short,
            spell,
        )
    }
}
