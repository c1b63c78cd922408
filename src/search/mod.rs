//! Shortest s-covers, s-primitivity and reduction.
//!
//! This file turns letters of any type into dense numbers. `dense` cuts the word into cores, `core`
//! shares the effort among the engines, and `direct`, `sweep` and `sat` are those engines.

mod all;
mod bounds;
mod bridge;
mod core;
mod dense;
mod direct;
mod index;
mod orders;
pub(crate) mod prefix;
mod reduce;
mod sat;
mod shrink;
mod split;
mod sweep;
#[cfg(test)]
mod tests;
mod windows;

use std::hash::Hash;

use castaway::cast;

use crate::effort::{Budget, Effort};
use crate::letter::{Letter, Numbering};
pub use all::{AllShortest, Count};
use dense::DenseSearcher;
pub use reduce::Reducer;

/// Searches words for s-covers, with scratch space that is kept from word to word.
///
/// A result depends only on the word and the [`Effort`], and not on how the letters are named.
/// Which of several shortest covers is returned may change between releases.
///
/// ```
/// let mut searcher = scover::Searcher::new();
/// let shortest = searcher.shortest(b"abcbacab");
/// assert_eq!(shortest.letters(), b"abcab");
/// assert!(shortest.is_exact());
/// ```
#[derive(Clone, Debug)]
pub struct Searcher<T> {
    effort: Effort,
    cover: Vec<T>,
    numbering: Numbering<T>,
    numbered: Vec<u32>,
    numbered_cover: Vec<u32>,
    bytes: DenseSearcher<u8>,
    numbers: DenseSearcher<u32>,
}

/// The result of [`Searcher::shortest`]: always a true s-cover.
#[derive(Debug, PartialEq, Eq)]
pub struct Shortest<'a, T> {
    letters: &'a [T],
    lower_bound: usize,
}

impl<'a, T> Shortest<'a, T> {
    /// The shortest s-cover found.
    pub fn letters(&self) -> &'a [T] {
        self.letters
    }

    /// No s-cover is shorter than this.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether the cover is proven shortest. If not, the effort ran out.
    pub fn is_exact(&self) -> bool {
        self.lower_bound == self.letters.len()
    }
}

/// The result of [`Searcher::primitivity`].
#[derive(Debug, PartialEq, Eq)]
pub enum Primitivity<'a, T> {
    /// The word has no shorter s-cover.
    Primitive,
    /// The word has this shorter s-cover, which need not be a shortest.
    CoveredBy(&'a [T]),
    /// The effort ran out.
    Unknown,
}

/// The result of [`Searcher::reduce`]: always a true s-cover.
#[derive(Debug, PartialEq, Eq)]
pub struct Reduced<'a, T> {
    letters: &'a [T],
    is_primitive: bool,
}

impl<'a, T> Reduced<'a, T> {
    /// The s-cover.
    pub fn letters(&self) -> &'a [T] {
        self.letters
    }

    /// Whether the cover is proven s-primitive. If not, the effort ran out.
    pub fn is_exact(&self) -> bool {
        self.is_primitive
    }
}

#[derive(Clone, Copy)]
enum Job {
    Shortest,
    Primitivity,
    Shrink,
    Reduce,
}

/// What a job found out besides its cover.
#[derive(Clone, Copy, Default)]
struct Outcome {
    lower_bound: usize,
    is_primitive: Option<bool>,
}

impl Job {
    #[inline(always)]
    fn run<L: Letter>(
        self,
        searcher: &mut DenseSearcher<L>,
        word: &[L],
        alphabet: usize,
        effort: Effort,
        cover: &mut Vec<L>,
    ) -> Outcome {
        let budget = &mut Budget::new(effort);
        let mut outcome = Outcome::default();
        match self {
            Self::Shortest => {
                outcome.lower_bound = searcher.shortest(word, alphabet, budget, cover)
            }
            Self::Primitivity => {
                outcome.is_primitive = searcher.is_primitive(word, alphabet, budget, cover)
            }
            Self::Shrink => _ = searcher.shrink(word, alphabet, cover),
            Self::Reduce => {
                outcome.is_primitive =
                    searcher.reduce(word, alphabet, budget, cover).then_some(true)
            }
        }
        outcome
    }
}

impl<T: Hash + Eq + Clone> Default for Searcher<T> {
    fn default() -> Self {
        Self::with_effort(Effort::default())
    }
}

impl<T: Hash + Eq + Clone> Searcher<T> {
    /// A searcher with the default effort.
    pub fn new() -> Self {
        Self::default()
    }

    /// A searcher that spends at most `effort` on each word.
    pub fn with_effort(effort: Effort) -> Self {
        Self {
            effort,
            cover: Vec::new(),
            numbering: Numbering::default(),
            numbered: Vec::new(),
            numbered_cover: Vec::new(),
            bytes: DenseSearcher::default(),
            numbers: DenseSearcher::default(),
        }
    }

    /// A shortest s-cover of `word`, or the best found when the effort runs out.
    #[inline]
    pub fn shortest(&mut self, word: &[T]) -> Shortest<'_, T> {
        let lower_bound = self.run(word, Job::Shortest).lower_bound;
        Shortest { letters: &self.cover, lower_bound }
    }

    /// Whether `word` has a shorter s-cover. Stops at the first proof.
    ///
    /// ```
    /// use scover::{Primitivity, Searcher};
    ///
    /// let mut searcher = Searcher::new();
    /// assert_eq!(searcher.primitivity(b"abcabacb"), Primitivity::Primitive);
    /// assert_eq!(searcher.primitivity(b"abab"), Primitivity::CoveredBy(b"ab"));
    /// ```
    #[inline]
    pub fn primitivity(&mut self, word: &[T]) -> Primitivity<'_, T> {
        match self.run(word, Job::Primitivity).is_primitive {
            Some(true) => Primitivity::Primitive,
            Some(false) => Primitivity::CoveredBy(&self.cover),
            None => Primitivity::Unknown,
        }
    }

    /// An s-cover that is itself s-primitive, in linear time for a fixed alphabet. It need not be a
    /// shortest. A [`Reducer`] does the same without holding the word.
    ///
    /// ```
    /// let mut searcher = scover::Searcher::new();
    /// assert_eq!(searcher.reduce(b"ababcac").letters(), b"abcac");
    /// assert_eq!(searcher.shortest(b"ababcac").letters(), b"abac");
    /// ```
    pub fn reduce(&mut self, word: &[T]) -> Reduced<'_, T> {
        if word.len() < reduce::BLOCK {
            return self.reduce_whole(word);
        }
        let mut pending = reduce::Pending::default();
        pending.push(word, self);
        pending.finish(self)
    }

    /// Counts the shortest s-covers of `word`, and lists at most `limit` of them.
    ///
    /// ```
    /// let all = scover::Searcher::new().all_shortest(b"abcadbcacbdacba", 10);
    /// let mut covers: Vec<_> = all.covers().collect();
    /// covers.sort();
    /// assert_eq!(covers, [b"abcadcba", b"abcdacba"]);
    /// ```
    pub fn all_shortest(&mut self, word: &[T], limit: usize) -> AllShortest<T> {
        let budget = &mut Budget::new(self.effort);
        if let Ok(bytes) = cast!(word, &[u8]) {
            let choices = self.bytes.all_shortest(bytes, 256, limit, budget);
            let mut positions = [0; 256];
            bytes
                .iter()
                .enumerate()
                .for_each(|(position, byte)| positions[byte.index()] = position);
            return choices.spell(limit, |byte| word[positions[byte.index()]].clone());
        }
        self.numbering.number(word, &mut self.numbered);
        let letters = self.numbering.letters();
        let choices = self.numbers.all_shortest(&self.numbered, letters.len(), limit, budget);
        choices.spell(limit, |number| letters[number.index()].clone())
    }

    fn reduce_whole(&mut self, word: &[T]) -> Reduced<'_, T> {
        let is_primitive = self.run(word, Job::Reduce).is_primitive == Some(true);
        Reduced { letters: &self.cover, is_primitive }
    }

    #[inline(always)]
    fn run(&mut self, word: &[T], job: Job) -> Outcome {
        if let (Ok(word), Ok(cover)) = (cast!(word, &[u8]), cast!(&mut self.cover, &mut Vec<u8>)) {
            return job.run(&mut self.bytes, word, 256, self.effort, cover);
        }
        self.numbering.number(word, &mut self.numbered);
        let (letters, cover) = (self.numbering.letters(), &mut self.numbered_cover);
        cover.clear();
        let outcome = job.run(&mut self.numbers, &self.numbered, letters.len(), self.effort, cover);
        self.cover.clear();
        self.cover.extend(cover.iter().map(|number| letters[number.index()].clone()));
        outcome
    }
}
