//! What is known so far about one core's shortest covers.

use super::index::Index;
use crate::coverage::Embeddings;
use crate::letter::Letter;

/// When a search may stop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::search) enum Goal {
    #[default]
    Shortest,
    /// Any cover shorter than the word will do.
    Shorter,
}

/// The engines report here, and no cover gets in without passing the coverage test.
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Bounds<L> {
    /// The best cover found; empty while that is the word itself.
    cover: Vec<L>,
    upper: usize,
    lower: usize,
    goal: Goal,
    alphabet: usize,
    embeddings: Embeddings,
}

impl<L: Letter> Bounds<L> {
    pub(in crate::search) fn reset(&mut self, word: &[L], alphabet: usize, goal: Goal) {
        self.cover.clear();
        (self.upper, self.lower) = (word.len(), alphabet);
        self.goal = goal;
        self.alphabet = alphabet;
    }

    pub(in crate::search) fn goal(&self) -> Goal {
        self.goal
    }

    pub(in crate::search) fn upper(&self) -> usize {
        self.upper
    }

    pub(in crate::search) fn lower(&self) -> usize {
        self.lower
    }

    pub(in crate::search) fn cover<'a>(&'a self, word: &'a [L]) -> &'a [L] {
        if self.cover.is_empty() { word } else { &self.cover }
    }

    pub(in crate::search) fn is_met(&self) -> bool {
        self.lower == self.upper || (self.goal == Goal::Shorter && !self.cover.is_empty())
    }

    /// Whether the best cover has few copies of each letter, and so is the direct search's to prove.
    pub(in crate::search) fn has_short_cover(&self) -> bool {
        self.upper <= 3 * self.alphabet
    }

    /// Raises the lower bound to `len`, which `exact` rests on. The caller must have proved that no
    /// cover at all has fewer letters.
    pub(in crate::search) fn raise(&mut self, len: usize) {
        debug_assert!(
            len <= self.upper,
            "a cover of {} letters refutes the bound {len}",
            self.upper
        );
        self.lower = self.lower.max(len);
    }

    /// The same for a caller that has looked only at covers shorter than the best one, and has
    /// proved that none of those has fewer than `len` letters. So `len` may pass the best one's.
    pub(in crate::search) fn raise_among_shorter(&mut self, len: usize) {
        self.raise(len.min(self.upper));
    }

    /// Keeps `candidate` if it is a cover and the shortest so far.
    pub(in crate::search) fn offer(&mut self, word: &[L], candidate: &[L]) {
        if candidate.len() < self.upper && self.embeddings.covers(word, candidate, self.alphabet) {
            self.keep(candidate);
        }
    }

    /// The same, with an `index` of the word for the test.
    #[inline(always)]
    pub(in crate::search) fn offer_by(&mut self, index: &impl Index, word: &[L], candidate: &[L]) {
        match index.covers(candidate) {
            Some(true) if candidate.len() < self.upper => self.keep(candidate),
            Some(_) => {}
            None => self.offer(word, candidate),
        }
    }

    fn keep(&mut self, cover: &[L]) {
        debug_assert!(self.lower <= cover.len(), "a cover refutes the lower bound");
        cover.clone_into(&mut self.cover);
        self.upper = cover.len();
    }
}
