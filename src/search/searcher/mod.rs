//! The public searcher, which turns letters of any type into small numbers and back.

mod covers;
mod gap;
mod operation;
mod reduction;

use std::hash::Hash;

use castaway::cast;

use super::all::AllShortest;
use super::every::{CoverList, EveryCover};
use super::gap::{ClassicalCovers, GapSolver};
use super::kernel::{Kernel, LONG_WORD};
use super::partial::Proof;
use super::results::{Partial, Primitivity, Shortest};
use crate::effort::{Budget, Cancellation, Effort};
use crate::fraction::Fraction;
use crate::letter::{Letter, Numbering};
use operation::{Operation, Solvers};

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
    max_gap: Option<usize>,
    budget: Budget,
    cover: Vec<T>,
    numbering: Numbering<T>,
    numbered: Vec<u32>,
    numbered_cover: Vec<u32>,
    /// The same two, for a word whose numbers fit bytes.
    narrowed: Vec<u8>,
    narrowed_cover: Vec<u8>,
    bytes: Solvers<u8>,
    numbers: Solvers<u32>,
    every: EveryCover,
    list: CoverList,
    classical: ClassicalCovers,
    gaps: GapSolver,
}

impl<T: Hash + Eq + Clone> Default for Searcher<T> {
    fn default() -> Self {
        Self::with_effort(Effort::default())
    }
}

impl<T: Hash + Eq + Clone> Searcher<T> {
    /// A searcher with the default effort.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// A searcher that spends at most `effort` on each word.
    #[must_use]
    pub fn with_effort(effort: Effort) -> Self {
        Self {
            effort,
            max_gap: None,
            budget: Budget::new(effort),
            cover: Vec::new(),
            numbering: Numbering::default(),
            numbered: Vec::new(),
            numbered_cover: Vec::new(),
            narrowed: Vec::new(),
            narrowed_cover: Vec::new(),
            bytes: Solvers::default(),
            numbers: Solvers::default(),
            every: EveryCover::default(),
            list: CoverList::default(),
            classical: ClassicalCovers::default(),
            gaps: GapSolver::default(),
        }
    }

    /// Counts an occurrence only if at most `max_gap` other letters stand between each two of its own, as
    /// [`Candidate::max_gap`](crate::Candidate::max_gap) does. With 0 the covers are the classical ones, which
    /// take linear time and no effort.
    ///
    /// Covers, bounds, counts and verdicts are then all about that gap. But [`partial`](Self::partial) and
    /// [`partial_by_fraction`](Self::partial_by_fraction) heed only the gap 0, and [`reduce`](Self::reduce) none.
    ///
    /// ```
    /// let word = b"TTAGGGTTAGGGTTAGGG";
    /// assert_eq!(scover::Searcher::new().max_gap(0).shortest(word).letters(), b"TTAGGG");
    /// assert_eq!(scover::Searcher::new().max_gap(1).shortest(word).letters(), b"TAGG");
    /// assert_eq!(scover::Searcher::new().max_gap(None).shortest(word).letters(), b"TAG");
    /// ```
    #[must_use]
    pub fn max_gap(self, max_gap: impl Into<Option<usize>>) -> Self {
        Self { max_gap: max_gap.into(), ..self }
    }

    /// The most that it spends on each word.
    #[must_use]
    pub fn effort(&self) -> Effort {
        self.effort
    }

    /// From now on, searches stop early once `cancellation` is cancelled.
    pub fn set_cancellation(&mut self, cancellation: Cancellation) {
        self.budget = Budget::new(self.effort);
        self.budget.cancellation = Some(cancellation);
    }

    /// A shortest s-cover of `word`, or the best found when the effort runs out. A
    /// [`SearchStream`](super::SearchStream) finds the same without holding the word.
    #[inline]
    pub fn shortest(&mut self, word: &[T]) -> Shortest<'_, T> {
        match self.gap_in(word) {
            Some(gap) => self.shortest_with_gap(word, gap),
            None => self.shortest_without_gap(word),
        }
    }

    #[inline(always)]
    fn shortest_without_gap(&mut self, word: &[T]) -> Shortest<'_, T> {
        if word.len() >= LONG_WORD {
            return self.shortest_of_long(word);
        }
        self.shortest_as_it_is(word)
    }

    #[cold]
    fn shortest_of_long(&mut self, word: &[T]) -> Shortest<'_, T> {
        self.shortest_of_kernel(Kernel::of(word))
    }

    /// Takes what `Kernel::finish` has left of a word.
    pub(super) fn shortest_of_kernel(&mut self, kernel: Vec<T>) -> Shortest<'_, T> {
        if kernel.len() < LONG_WORD {
            return self.shortest_as_it_is(&kernel);
        }
        let lower_bound = self.run_on_own(kernel, Operation::Shortest).proof.lower_bound;
        Shortest { letters: &self.cover, lower_bound }
    }

    #[inline(always)]
    fn shortest_as_it_is(&mut self, word: &[T]) -> Shortest<'_, T> {
        let lower_bound = self.run(word, Operation::Shortest).proof.lower_bound;
        Shortest { letters: &self.cover, lower_bound }
    }

    /// A shortest word that covers at least `least` positions of `word`, and of those one that
    /// covers the most; or the best found when the effort runs out. If `least` is the length of
    /// `word`, the answer is that of [`shortest`](Self::shortest).
    ///
    /// With a [`max_gap`](Self::max_gap) of 0 the word is a factor, and is always proven best.
    ///
    /// ```
    /// let mut searcher = scover::Searcher::new();
    /// let partial = searcher.partial(b"abcabcxabcabc", 11);
    /// assert_eq!((partial.letters(), partial.covered()), (&b"abc"[..], 12));
    /// assert_eq!(searcher.max_gap(0).partial(b"xabaabaabay", 9).letters(), b"aba");
    /// ```
    ///
    /// # Panics
    ///
    /// If `least` is more than the length of `word`.
    pub fn partial(&mut self, word: &[T], least: usize) -> Partial<'_, T> {
        assert!(least <= word.len(), "a word of {} letters has no {least} positions", word.len());
        let is_classical = self.max_gap == Some(0);
        if least == word.len() {
            let Shortest { letters, lower_bound } =
                if is_classical { self.shortest(word) } else { self.shortest_without_gap(word) };
            let is_exact = lower_bound == letters.len();
            return Partial { letters, covered: least, lower_bound, is_exact };
        }
        let operation = if is_classical { Operation::ClassicalPartial } else { Operation::Partial };
        let Proof { covered, lower_bound, is_exact } = self.run(word, operation(least)).proof;
        Partial { letters: &self.cover, covered, lower_bound, is_exact }
    }

    /// The same as [`partial`](Self::partial), for a word that covers at least `fraction` of `word`.
    ///
    /// ```
    /// let mut searcher = scover::Searcher::new();
    /// assert_eq!(searcher.partial_by_fraction(b"abcabcxabc", "0.9".parse()?).letters(), b"abc");
    /// # Ok::<(), scover::FractionError>(())
    /// ```
    pub fn partial_by_fraction(&mut self, word: &[T], fraction: Fraction) -> Partial<'_, T> {
        self.partial(word, fraction.least_of(word.len()))
    }

    /// Whether `word` has a shorter s-cover. Stops at the first proof, which is a shortest cover
    /// wherever that takes no search.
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
        if let Some(gap) = self.gap_in(word) {
            return self.primitivity_with_gap(word, gap);
        } else if word.len() >= LONG_WORD {
            return self.primitivity_by_kernel(Kernel::of(word), word.len() as u64);
        }
        match self.run(word, Operation::Primitivity).is_primitive {
            Some(true) => Primitivity::Primitive,
            Some(false) => Primitivity::CoveredBy(&self.cover),
            None => Primitivity::Unknown,
        }
    }

    /// The verdict of [`primitivity`](Self::primitivity) alone. Most words have a run, which settles it.
    #[cfg(feature = "filter")]
    #[inline]
    pub(crate) fn is_primitive(&mut self, word: &[T]) -> Option<bool> {
        if self.max_gap.is_none() && word.windows(2).any(|pair| pair[0] == pair[1]) {
            return Some(false);
        }
        self.primitivity(word).verdict()
    }

    /// The verdict on a word of `word_len` letters, from what `Kernel::finish` has left of it.
    #[cold]
    pub(super) fn primitivity_by_kernel(
        &mut self,
        mut kernel: Vec<T>,
        word_len: u64,
    ) -> Primitivity<'_, T> {
        if word_len < LONG_WORD as u64 {
            return self.primitivity(&kernel);
        }
        if kernel.len() as u64 == word_len {
            match self.run_on_own(kernel, Operation::Primitivity).is_primitive {
                Some(true) => return Primitivity::Primitive,
                Some(false) => kernel = std::mem::take(&mut self.cover),
                None => return Primitivity::Unknown,
            }
        }
        // Any shorter cover is a proof, and one linear pass mostly makes it short enough to read.
        self.run_on_own(kernel, Operation::Shrink);
        Primitivity::CoveredBy(&self.cover)
    }

    /// Counts the shortest s-covers of `word`, and lists at most `limit` of them.
    ///
    /// ```
    /// let all = scover::Searcher::new().all_shortest(b"abcadbcacbdacba", 10);
    /// let mut covers: Vec<_> = all.covers().collect();
    /// covers.sort();
    /// assert_eq!(covers, [b"abcadcba", b"abcdacba"]);
    /// ```
    #[must_use]
    pub fn all_shortest(&mut self, word: &[T], limit: usize) -> AllShortest<T> {
        self.budget.renew(self.effort);
        self.all_shortest_within_budget(word, limit)
    }

    fn all_shortest_within_budget(&mut self, word: &[T], limit: usize) -> AllShortest<T> {
        if let Some(gap) = self.gap_in(word) {
            return self.all_shortest_with_gap(word, gap, limit);
        } else if word.len() >= LONG_WORD {
            return self.list_cores(&Kernel::of(word), limit);
        }
        self.list_cores(word, limit)
    }

    pub(super) fn all_shortest_of_kernel(&mut self, kernel: &[T], limit: usize) -> AllShortest<T> {
        self.budget.renew(self.effort);
        self.list_cores(kernel, limit)
    }

    fn list_cores(&mut self, word: &[T], limit: usize) -> AllShortest<T> {
        let budget = &mut self.budget;
        if let Ok(bytes) = cast!(word, &[u8]) {
            let choices = self.bytes.full.all_shortest(bytes, 256, limit, budget);
            let mut positions = [0; 256];
            bytes
                .iter()
                .enumerate()
                .for_each(|(position, byte)| positions[byte.index()] = position);
            return choices.spell(limit, |byte| word[positions[byte.index()]].clone());
        }
        self.numbering.number(word, &mut self.numbered);
        let letters = self.numbering.letters();
        let choices = self.numbers.full.all_shortest(&self.numbered, letters.len(), limit, budget);
        choices.spell(limit, |number| letters[number.index()].clone())
    }
}
