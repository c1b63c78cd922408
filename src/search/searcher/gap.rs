//! The searcher's methods for a word on which its gap matters.

use std::hash::Hash;

use num_bigint::BigUint;

use super::Searcher;
use crate::effort::{Effort, Spent};
use crate::search::all::{AllShortest, Choices, SolvedCore};
use crate::search::bound::bounds::Goal;
use crate::search::gap::Problem;
use crate::search::results::{Primitivity, Shortest};
use crate::search::shares;

/// Up to this length, the search without a gap is the quicker one, and its cover mostly keeps to the gap.
const SHORT_WORD: usize = 64;

impl<T: Hash + Eq + Clone> Searcher<T> {
    /// The searcher's gap, unless no occurrence in `word` can exceed it.
    #[inline]
    pub(super) fn gap_in(&self, word: &[T]) -> Option<usize> {
        self.max_gap.filter(|&gap| gap < word.len().saturating_sub(2))
    }

    #[inline(never)]
    pub(super) fn shortest_with_gap(&mut self, word: &[T], gap: usize) -> Shortest<'_, T> {
        self.budget.renew(self.effort);
        let lower_bound = self.search_with_gap(word, gap, Goal::Shortest);
        Shortest { letters: &self.cover, lower_bound }
    }

    #[inline(never)]
    pub(super) fn primitivity_with_gap(&mut self, word: &[T], gap: usize) -> Primitivity<'_, T> {
        self.budget.renew(self.effort);
        let lower_bound = self.search_with_gap(word, gap, Goal::Shorter);
        if self.cover.len() < word.len() {
            Primitivity::CoveredBy(&self.cover)
        } else if lower_bound == word.len() {
            Primitivity::Primitive
        } else {
            Primitivity::Unknown
        }
    }

    /// Leaves the best cover in `self.cover`, and returns a lower bound.
    #[inline]
    fn search_with_gap(&mut self, word: &[T], gap: usize, goal: Goal) -> usize {
        if gap == 0 {
            let len = self.shortest_classical_len(word);
            word[..len].clone_into(&mut self.cover);
            return len;
        }
        // Every cover with a gap is an s-cover, so an s-primitive word has none but itself.
        let early_bound = (word.len() <= SHORT_WORD).then(|| self.bound_without_gap(word));
        if early_bound == Some(word.len()) {
            return word.len();
        }
        self.gaps.bounds.reset(word.len(), goal);
        let alphabet = self.numbering.number_unless_bytes(word, &mut self.numbered);
        self.gaps.shorten_runs(problem(&self.numbered, alphabet, gap));
        if let Some(lower_bound) = early_bound {
            self.offer_cover_without_gap(lower_bound, alphabet, gap);
        }
        if !self.gaps.bounds.is_met() {
            self.run_passes(word, alphabet, gap);
        }
        self.cover.clear();
        self.cover.extend(self.gaps.bounds.positions().map(|position| word[position].clone()));
        self.gaps.bounds.lower()
    }

    /// `self.numbered` holds the word.
    fn run_passes(&mut self, word: &[T], mut alphabet: usize, gap: usize) {
        if let Ok(len) = u32::try_from(self.shortest_classical_len(word)) {
            self.gaps.bounds.keep(0..len);
        }
        self.gaps.first_pass(problem(&self.numbered, alphabet, gap), &mut self.budget);
        if word.len() > SHORT_WORD && !self.gaps.bounds.is_met() {
            let lower_bound = self.bound_without_gap(word);
            // That search has numbered the letters in its own way.
            alphabet = self.numbering.number_unless_bytes(word, &mut self.numbered);
            self.offer_cover_without_gap(lower_bound, alphabet, gap);
        }
        self.gaps.grow_cover(problem(&self.numbered, alphabet, gap), &mut self.budget);
        self.gaps.finish(problem(&self.numbered, alphabet, gap), &mut self.budget);
    }

    #[inline]
    fn shortest_classical_len(&mut self, word: &[T]) -> usize {
        self.classical.lengths(word).next().unwrap_or(word.len())
    }

    /// Searches for a shortest s-cover on a share of what is left, and leaves it in `self.cover`.
    #[inline]
    fn bound_without_gap(&mut self, word: &[T]) -> usize {
        let kept = self.budget.keep_only(shares::WITHOUT_GAP.of(&self.budget));
        let effort = std::mem::replace(&mut self.effort, Effort::steps(self.budget.left()));
        let lower_bound = self.shortest_without_gap(word).lower_bound;
        self.effort = effort;
        self.budget.take_back(kept);
        lower_bound
    }

    fn offer_cover_without_gap(&mut self, lower_bound: usize, alphabet: usize, gap: usize) {
        let Self { gaps, numbering, numbered, cover, budget, .. } = self;
        gaps.bounds.raise(lower_bound);
        let letters = cover.iter().map(|letter| numbering.get_unless_byte(letter) as u32);
        gaps.offer(problem(numbered, alphabet, gap), letters, budget);
    }

    pub(super) fn all_shortest_with_gap(
        &mut self,
        word: &[T],
        gap: usize,
        limit: usize,
    ) -> AllShortest<T> {
        let lower_bound = self.search_with_gap(word, gap, Goal::Shortest);
        let len = self.cover.len();
        // A classical cover is a prefix, so no other has its length. Nor has any but the word itself its own.
        if lower_bound == len && (gap == 0 || len == word.len()) {
            return AllShortest::only(self.cover.clone(), limit);
        }
        let Self { gaps, numbered, numbering, budget, .. } = self;
        let alphabet = numbering.number_unless_bytes(word, numbered);
        let all = (lower_bound == len)
            .then(|| gaps.all_shortest(problem(numbered, alphabet, gap), len, budget).ok())
            .flatten();
        let Some((count, graph)) = all else {
            return AllShortest::uncounted(self.cover.clone(), lower_bound, limit);
        };
        let first = gaps.bounds.positions().map(|position| numbered[position]).collect();
        // By letter number, a position of the word to spell it from.
        let mut positions = vec![0; alphabet];
        (0..).zip(&*numbered).for_each(|(position, &letter)| positions[letter as usize] = position);
        let mut core = SolvedCore::new(first, len, positions);
        core.all = Some((count, graph.map_letters(|position| numbered[position as usize])));
        let mut choices = Choices::default();
        choices.push(core, limit.max(1));
        choices.spell(limit, |position: u32| word[position as usize].clone())
    }

    /// Adds to an empty `self.list`.
    pub(super) fn list_with_gap(
        &mut self,
        word: &[T],
        gap: usize,
        limit: usize,
        max_length: usize,
    ) -> Result<(), Spent> {
        let Self { gaps, classical, numbering, numbered, budget, list, .. } = self;
        if gap > 0 {
            let alphabet = numbering.number_unless_bytes(word, numbered);
            return shares::EVERY_COVER.run(gaps, budget, |gaps, budget| {
                gaps.list(problem(numbered, alphabet, gap), limit, max_length, budget, list)
            });
        }
        for len in classical.lengths(word).take_while(|&len| len <= max_length) {
            let positions = 0..u32::try_from(len).map_err(|_| Spent)?;
            if list.push_within(positions, limit, budget)?.is_break() {
                return Ok(());
            }
        }
        list.is_complete = Some(true);
        Ok(())
    }

    pub(super) fn count_with_gap(
        &mut self,
        word: &[T],
        gap: usize,
        max_length: usize,
    ) -> Result<BigUint, Spent> {
        if gap == 0 {
            let lengths = self.classical.lengths(word);
            return Ok(lengths.take_while(|&len| len <= max_length).count().into());
        }
        let alphabet = self.numbering.number_unless_bytes(word, &mut self.numbered);
        self.gaps.count(problem(&self.numbered, alphabet, gap), max_length, &mut self.budget)
    }
}

fn problem(word: &[u32], alphabet: usize, gap: usize) -> Problem<'_> {
    Problem { word, alphabet, reach: gap + 1 }
}
