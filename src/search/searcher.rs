//! The public searcher, which turns letters of any type into small numbers and back.

use std::hash::Hash;

use castaway::cast;

use super::all::{AllShortest, Count};
use super::cores::WordSolver;
use super::every::{AllCovers, CoverList, EveryCover};
use super::kernel::{Kernel, LONG_WORD};
use super::partial::{PartialSolver, Proof};
use super::pending::{Pending, REDUCTION_BLOCK};
use super::results::{Partial, Primitivity, Reduced, Shortest};
use super::shares;
use crate::effort::{Budget, Cancellation, Effort};
use crate::fraction::Fraction;
use crate::letter::{Letter, Numbering};

/// How far back into a reduced prefix the search for repeats starts again.
const SEAM: usize = 256;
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

    /// An s-cover that is itself s-primitive, in linear time for a fixed alphabet. It need not be a
    /// shortest. A [`Reducer`](super::Reducer) does the same without holding the word.
    ///
    /// ```
    /// let mut searcher = scover::Searcher::new();
    /// assert_eq!(searcher.reduce(b"ababcac").letters(), b"abcac");
    /// assert_eq!(searcher.shortest(b"ababcac").letters(), b"abac");
    /// ```
    pub fn reduce(&mut self, word: &[T]) -> Reduced<'_, T> {
        if word.len() < REDUCTION_BLOCK {
            return self.reduce_whole(word, false);
        }
        let mut pending = Pending::new(REDUCTION_BLOCK);
        pending.push(word, |block, reduced_len| self.shrink(block, reduced_len));
        self.finish_reduction(pending)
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

    /// At most `limit` s-covers of `word`, shortest first, and none with more than `max_length` letters. The
    /// word is one of its own covers.
    ///
    /// ```
    /// let mut searcher = scover::Searcher::new();
    /// let all = searcher.all_covers(b"abcabcabcb", 3, None);
    /// assert!(all.covers().eq([&b"abcb"[..], b"abcacb", b"abcabcb"]));
    /// assert_eq!((all.exact_len(), all.is_complete()), (3, Some(false)));
    /// ```
    pub fn all_covers(
        &mut self,
        word: &[T],
        limit: usize,
        max_length: Option<usize>,
    ) -> AllCovers<'_, T> {
        let max_length = max_length.unwrap_or(usize::MAX).min(word.len());
        let is_alone = word.len() <= 128
            && self.run(word, Operation::Shrink).is_primitive == Some(true)
            && self.cover.len() == word.len();
        let Self { every, list, numbering, numbered, budget, cover, .. } = self;
        list.positions.clear();
        list.ends.clear();
        cover.clear();
        list.is_complete = is_alone.then_some(limit > 0 || max_length < word.len());
        if !is_alone {
            let alphabet = numbering.number_unless_bytes(word, numbered);
            _ = shares::EVERY_COVER.run(&mut (), budget.renew(self.effort), |(), budget| {
                every.list((numbered, alphabet), limit, max_length, budget, list)
            });
            cover.extend(list.positions.iter().map(|&position| word[position as usize].clone()));
        }
        list.exact_len = list.ends.len();
        if list.is_complete.is_none() && list.ends.is_empty() {
            self.list_shortest(word, limit, max_length);
        }
        let Self { list, cover, .. } = self;
        let lacks_word = cover.len() - list.ends.iter().nth_back(1).unwrap_or(&0) < word.len()
            || list.ends.is_empty();
        if lacks_word && list.ends.len() < limit && max_length == word.len() {
            cover.extend_from_slice(word);
            list.ends.push(cover.len());
            list.exact_len += usize::from(is_alone);
        }
        AllCovers { letters: cover, list }
    }

    /// Where the graph of all covers is out of reach, the engines may still find the shortest.
    #[cold]
    fn list_shortest(&mut self, word: &[T], limit: usize, max_length: usize) {
        let all = self.all_shortest_within_budget(&Kernel::of(word), limit);
        for cover in all.covers().filter(|cover| cover.len() <= max_length) {
            self.cover.extend(cover);
            self.list.ends.push(self.cover.len());
            if self.budget.check_memory(size_of_val(&self.cover[..])).is_err() {
                break;
            }
        }
        self.list.exact_len = if all.is_exact() { self.list.ends.len() } else { 0 };
        let is_alone = all.lower_bound() == word.len() && limit > 0;
        self.list.is_complete = (is_alone || all.lower_bound() > max_length).then_some(true);
    }

    /// How many s-covers of at most `max_length` letters `word` has, unless the effort runs out.
    ///
    /// ```
    /// let count = scover::Searcher::new().count_covers(b"abcabcabcb", None);
    /// assert_eq!(count.unwrap().to_u64(), Some(4));
    /// ```
    pub fn count_covers(&mut self, word: &[T], max_length: Option<usize>) -> Option<Count> {
        if word.is_empty() {
            return Some(Count(1u8.into()));
        }
        let alphabet = self.numbering.number_unless_bytes(word, &mut self.numbered);
        let max_length = max_length.unwrap_or(usize::MAX).min(word.len());
        self.every
            .count((&self.numbered, alphabet), max_length, self.budget.renew(self.effort))
            .ok()
            .map(Count)
    }

    /// The verdict of `primitivity` on one of `words` words that share the effort.
    #[cfg(feature = "filter")]
    pub(crate) fn is_primitive_among(&mut self, word: &[T], words: usize) -> Option<bool> {
        let effort = self.effort;
        self.effort = effort.divided_by(words);
        let verdict = self.primitivity(word).verdict();
        self.effort = effort;
        verdict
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

    /// Replaces `word` with a cover of it, in linear time. An earlier call has left its first `reduced_len`
    /// letters, so if those are many, they are spared the slow search for short repeats.
    pub(super) fn shrink(&mut self, word: &mut Vec<T>, reduced_len: usize) {
        if reduced_len >= REDUCTION_BLOCK {
            let seam = reduced_len - SEAM;
            self.run(&word[seam..], Operation::Shrink);
            word.splice(seam.., self.cover.drain(..));
            self.run(word, Operation::DeleteMiddles);
            let is_much_shorter = self.cover.len() <= word.len() / 2;
            std::mem::swap(word, &mut self.cover);
            if !is_much_shorter {
                return;
            }
        }
        self.run(word, Operation::Shrink);
        word.clone_from(&self.cover);
    }

    pub(super) fn finish_reduction(&mut self, mut pending: Pending<T>) -> Reduced<'_, T> {
        let is_long = pending.reduced_len >= REDUCTION_BLOCK;
        if is_long {
            self.shrink(&mut pending.letters, pending.reduced_len);
        }
        self.reduce_whole(&pending.letters, is_long)
    }

    fn reduce_whole(&mut self, word: &[T], is_shrunk: bool) -> Reduced<'_, T> {
        let is_primitive =
            self.run(word, Operation::Reduce { is_shrunk }).is_primitive == Some(true);
        Reduced { letters: &self.cover, is_primitive }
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
