//! The public searcher, which turns letters of any type into small numbers and back.

mod covers;
mod reduction;

use std::hash::Hash;

use castaway::cast;

use super::all::AllShortest;
use super::cores::WordSolver;
use super::every::{CoverList, EveryCover};
use super::kernel::{Kernel, LONG_WORD};
use super::partial::{PartialSolver, Proof};
use super::results::{Partial, Primitivity, Shortest};
use crate::effort::{Budget, Cancellation, Effort};
use crate::fraction::Fraction;
use crate::letter::{Letter, Numbering};

const VERY_LONG_WORD: usize = 1 << 22;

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
}

#[derive(Clone, Debug, Default)]
struct Solvers<L: Letter> {
    full: WordSolver<L>,
    partial: PartialSolver<L>,
}

#[derive(Clone, Copy)]
enum Operation {
    Shortest,
    /// With the least number of positions to cover.
    Partial(usize),
    Primitivity,
    Shrink,
    DeleteMiddles,
    Reduce {
        is_shrunk: bool,
    },
}

/// What an operation found out besides its cover.
#[derive(Clone, Copy, Default)]
struct Outcome {
    proof: Proof,
    is_primitive: Option<bool>,
}

impl Operation {
    #[inline(always)]
    fn run<L: Letter>(
        self,
        Solvers { full, partial }: &mut Solvers<L>,
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Outcome {
        let mut outcome = Outcome::default();
        match self {
            Self::Shortest => {
                outcome.proof.lower_bound = full.shortest(word, alphabet, budget, cover)
            }
            Self::Partial(least) => {
                outcome.proof = partial.solve((word, alphabet), least, full, budget, cover)
            }
            Self::Primitivity => {
                outcome.is_primitive = full.is_primitive(word, alphabet, budget, cover)
            }
            Self::Shrink => {
                outcome.is_primitive = full.shrink(word, alphabet, budget, cover).then_some(true)
            }
            Self::DeleteMiddles => full.delete_middles(word, alphabet, budget, cover),
            Self::Reduce { is_shrunk } => {
                outcome.is_primitive =
                    full.reduce(word, alphabet, is_shrunk, budget, cover).then_some(true)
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
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// A searcher that spends at most `effort` on each word.
    #[must_use]
    pub fn with_effort(effort: Effort) -> Self {
        Self {
            effort,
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
        }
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
    pub(super) fn shortest_of_kernel(&mut self, mut kernel: Vec<T>) -> Shortest<'_, T> {
        if kernel.len() >= VERY_LONG_WORD
            && let (Ok(word), Ok(cover)) =
                (cast!(&mut kernel, &mut Vec<u8>), cast!(&mut self.cover, &mut Vec<u8>))
        {
            let lower_bound = self.bytes.full.shortest_in_place(
                std::mem::take(word),
                256,
                self.budget.renew(self.effort),
                cover,
            );
            return Shortest { letters: &self.cover, lower_bound };
        }
        self.shortest_as_it_is(&kernel)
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
    /// ```
    /// let mut searcher = scover::Searcher::new();
    /// let partial = searcher.partial(b"abcabcxabcabc", 11);
    /// assert_eq!((partial.letters(), partial.covered()), (&b"abc"[..], 12));
    /// ```
    ///
    /// # Panics
    ///
    /// If `least` is more than the length of `word`.
    pub fn partial(&mut self, word: &[T], least: usize) -> Partial<'_, T> {
        assert!(least <= word.len(), "a word of {} letters has no {least} positions", word.len());
        if least == word.len() {
            let Shortest { letters, lower_bound } = self.shortest(word);
            let is_exact = lower_bound == letters.len();
            return Partial { letters, covered: least, lower_bound, is_exact };
        }
        let Proof { covered, lower_bound, is_exact } =
            self.run(word, Operation::Partial(least)).proof;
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
        if word.len() >= LONG_WORD {
            return self.primitivity_by_kernel(Kernel::of(word), word.len() as u64);
        }
        match self.run(word, Operation::Primitivity).is_primitive {
            Some(true) => Primitivity::Primitive,
            Some(false) => Primitivity::CoveredBy(&self.cover),
            None => Primitivity::Unknown,
        }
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
            match self.run(&kernel, Operation::Primitivity).is_primitive {
                Some(true) => return Primitivity::Primitive,
                Some(false) => std::mem::swap(&mut kernel, &mut self.cover),
                None => return Primitivity::Unknown,
            }
        }
        // Any shorter cover is a proof, and one linear pass mostly makes it short enough to read.
        self.run(&kernel, Operation::Shrink);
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
        if word.len() >= LONG_WORD {
            return self.all_shortest_as_it_is(&Kernel::of(word), limit);
        }
        self.all_shortest_as_it_is(word, limit)
    }

    pub(super) fn all_shortest_as_it_is(&mut self, word: &[T], limit: usize) -> AllShortest<T> {
        self.budget.renew(self.effort);
        self.all_shortest_within_budget(word, limit)
    }

    fn all_shortest_within_budget(&mut self, word: &[T], limit: usize) -> AllShortest<T> {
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

    #[inline(always)]
    fn run(&mut self, word: &[T], operation: Operation) -> Outcome {
        let budget = self.budget.renew(self.effort);
        if let (Ok(word), Ok(cover)) = (cast!(word, &[u8]), cast!(&mut self.cover, &mut Vec<u8>)) {
            return operation.run(&mut self.bytes, word, 256, budget, cover);
        }
        if let (Ok(word), Ok(wide)) = (cast!(word, &[u32]), cast!(&mut self.cover, &mut Vec<u32>))
            && let Some(least) = least_if_close(word)
        {
            let (narrowed, cover) = (&mut self.narrowed, &mut self.narrowed_cover);
            narrowed.clear();
            narrowed.extend(word.iter().map(|&letter| (letter - least) as u8));
            cover.clear();
            let outcome = operation.run(&mut self.bytes, narrowed, 256, budget, cover);
            wide.clear();
            wide.extend(cover.iter().map(|&offset| least + u32::from(offset)));
            return outcome;
        }
        // Numbering a very long word would take two more copies of it.
        if let (Ok(word), Ok(cover)) = (cast!(word, &[u32]), cast!(&mut self.cover, &mut Vec<u32>))
            && word.len() >= VERY_LONG_WORD
            && let Some(&most) = word.iter().max().filter(|most| most.index() < LONG_WORD)
        {
            return operation.run(&mut self.numbers, word, most.index() + 1, budget, cover);
        }
        self.numbering.number_once(word, &mut self.numbered);
        let letters = self.numbering.letters();
        self.cover.clear();
        if letters.len() <= 256 {
            let (narrowed, cover) = (&mut self.narrowed, &mut self.narrowed_cover);
            narrowed.clear();
            narrowed.extend(self.numbered.iter().map(|&number| number as u8));
            cover.clear();
            let outcome = operation.run(&mut self.bytes, narrowed, 256, budget, cover);
            self.cover.extend(cover.iter().map(|number| letters[number.index()].clone()));
            return outcome;
        }
        let cover = &mut self.numbered_cover;
        cover.clear();
        let outcome =
            operation.run(&mut self.numbers, &self.numbered, letters.len(), budget, cover);
        self.cover.extend(cover.iter().map(|number| letters[number.index()].clone()));
        outcome
    }
}

/// The least letter, if every letter's distance from it fits a byte.
#[inline(always)]
fn least_if_close(word: &[u32]) -> Option<u32> {
    let (least, most) =
        word.iter().fold((u32::MAX, 0), |(least, most), &it| (least.min(it), most.max(it)));
    (most.saturating_sub(least) <= u8::MAX.into()).then_some(least)
}
