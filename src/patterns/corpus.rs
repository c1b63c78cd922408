//! The public types, which turn letters of any type into small numbers and back.

use std::cmp::Reverse;
use std::hash::Hash;

use foldhash::HashMap;

use super::goal::SearchGoal;
use super::results::{Patterns, scale};
use super::sample::{RecordSample, Totals};
use super::summary::{self, Summarized};
use super::training::CountedWords;
use crate::effort::{Cancellation, Effort};
use crate::fraction::Fraction;
use crate::letter::Letter;
use crate::sort;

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
        search.run(self.0.words(), self.0.totals(), None, |_| true)
    }

    /// The figures of these patterns, in their order, even of those that explain nothing. Of `search`,
    /// only the count, the gap and the threads matter.
    ///
    /// ```
    /// let mut corpus = scover::Corpus::new();
    /// corpus.add(b"abxbc");
    /// let found = corpus.measure([&b"ca"[..], b"abc"], &scover::PatternSearch::new(2));
    /// let pattern = &found.patterns()[1];
    /// assert_eq!((pattern.repeats(), pattern.strays()), (&[1, 2, 1][..], &[(b'x', 1)][..]));
    /// ```
    #[must_use]
    pub fn measure<'a>(
        &'a self,
        patterns: impl IntoIterator<Item = &'a [T]>,
        search: &PatternSearch,
    ) -> Patterns<T> {
        search.run(self.0.words(), self.0.totals(), Some(patterns.into_iter().collect()), |_| true)
    }
}

/// How many patterns [`Corpus::patterns`] looks for, and how hard.
#[derive(Clone, Debug)]
pub struct PatternSearch(SearchGoal);

impl PatternSearch {
    /// A search for at most `count` patterns, at the default effort and on one thread.
    #[must_use]
    pub fn new(count: usize) -> Self {
        Self(SearchGoal {
            count,
            fraction: Fraction::ONE,
            effort: Effort::default(),
            threads: 1,
            cancellation: Cancellation::default(),
            max_gap: None,
            has_details: true,
            searches_shuffle: false,
        })
    }

    /// Looks for what recurs within the records: patterns whose occurrences keep to this
    /// [gap](crate::Candidate::max_gap), and that explain clearly more than they do by chance.
    ///
    /// ```
    /// let mut corpus = scover::Corpus::new();
    /// corpus.add(&b"the cat sat; ".repeat(30));
    /// assert_eq!(corpus.patterns(&scover::PatternSearch::new(1).max_gap(0)).patterns().len(), 1);
    /// ```
    #[must_use]
    pub fn max_gap(self, max_gap: impl Into<Option<usize>>) -> Self {
        Self(SearchGoal { max_gap: max_gap.into(), ..self.0 })
    }

    /// On few records, also finds out what the search reaches in a shuffle of them.
    #[cfg(feature = "filter")]
    pub(crate) fn also_in_shuffle(self) -> Self {
        Self(SearchGoal { searches_shuffle: true, ..self.0 })
    }

    /// Repeats, strays and units take a pass over all words, which can be spared.
    #[cfg(feature = "filter")]
    pub(crate) fn details(self, has_details: bool) -> Self {
        Self(SearchGoal { has_details, ..self.0 })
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

    /// `words` are distinct, each with its count. Unless they are `given`, patterns have only letters
    /// that `is_allowed`.
    pub(crate) fn run<'a, T: Hash + Ord + Clone + 'a>(
        &self,
        words: impl Iterator<Item = (&'a [T], u64)> + Clone,
        totals: Totals,
        mut given: Option<Vec<&'a [T]>>,
        is_allowed: impl Fn(&T) -> bool,
    ) -> Patterns<T> {
        let mut counts = HashMap::<&T, u64>::default();
        for (word, count) in words.clone() {
            word.iter().for_each(|letter| *counts.entry(letter).or_default() += count);
        }
        given.iter_mut().for_each(|given| given.truncate(self.0.count));
        given
            .iter()
            .flatten()
            .copied()
            .flatten()
            .for_each(|letter| _ = counts.entry(letter).or_default());
        // The commonest get the lowest numbers, and no number depends on the order of the words.
        let mut letters: Vec<_> = counts.keys().copied().collect();
        sort::by_key(&mut letters, |&letter| {
            (!is_allowed(letter), Reverse(counts[letter]), letter)
        });
        (0..).zip(&letters).for_each(|(number, letter)| _ = counts.insert(letter, number));
        let allowed = letters.partition_point(|letter| is_allowed(letter));
        let words =
            words.map(|(word, count)| (word.iter().map(|letter| counts[letter] as usize), count));
        let numbers =
            |pattern: &[T]| pattern.iter().map(|letter| counts[letter] as usize).collect();
        let given = given.map(|given| given.into_iter().map(numbers).collect());
        match letters.len() {
            ..=256 => self.find(
                CountedWords::<u8>::new(words, letters.len(), allowed),
                totals,
                given,
                &letters,
            ),
            _ => self.find(
                CountedWords::<u32>::new(words, letters.len(), allowed),
                totals,
                given,
                &letters,
            ),
        }
    }

    fn find<L: Letter, T: Clone>(
        &self,
        words: CountedWords<L>,
        totals: Totals,
        given: Option<Vec<Vec<usize>>>,
        letters: &[&T],
    ) -> Patterns<T> {
        let as_letters = |numbers: Vec<usize>| numbers.into_iter().map(L::from_index).collect();
        let Summarized { tallied, is_cut_short, found_in_shuffle } = match given {
            Some(given) => summary::of_given(
                &words,
                &Vec::from_iter(given.into_iter().map(as_letters)),
                &self.0,
            ),
            None => summary::of_search(&words, &self.0),
        };
        let sampled = Totals { records: words.total_records(), letters: words.total_letters() };
        let spell = |letter: &L| letters[letter.index()].clone();
        let records = |part| scale(part, totals.records, sampled.records);
        let patterns = tallied.patterns.into_iter();
        let unmatched_letters = tallied.unmatched_letters.iter();
        Patterns {
            patterns: patterns.map(|pattern| pattern.scaled(sampled, totals, spell)).collect(),
            unmatched: totals.records - records(tallied.matched),
            unmatched_letters: unmatched_letters
                .map(|(letter, count)| (spell(letter), records(*count)))
                .collect(),
            found_in_shuffle: found_in_shuffle.map(|it| scale(it, totals.letters, sampled.letters)),
            totals,
            is_estimate: sampled != totals,
            is_cut_short,
        }
    }
}
