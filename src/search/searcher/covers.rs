//! The searcher's methods for covers of every length.

use std::hash::Hash;

use super::{Operation, Searcher};
use crate::effort::Spent;
use crate::search::all::Count;
use crate::search::cores::Proven;
use crate::search::every::AllCovers;
use crate::search::shares;

impl<T: Hash + Eq + Clone> Searcher<T> {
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
            && self.run(word, Operation::Shrink).proven >= Proven::Primitive
            && self.cover.len() == word.len();
        self.list.clear();
        self.budget.renew(self.effort);
        if is_alone {
            self.list.is_complete = Some(limit > 0 || max_length < word.len());
        } else {
            _ = self.list_positions(word, limit, max_length);
        }
        let Self { list, cover, .. } = self;
        cover.clear();
        cover.extend(list.positions.iter().map(|&position| word[position as usize].clone()));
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

    /// Adds to an empty `self.list`. What it holds when the budget is spent is still exact.
    fn list_positions(&mut self, word: &[T], limit: usize, max_length: usize) -> Result<(), Spent> {
        if let Some(gap) = self.gap_in(word) {
            return self.list_with_gap(word, gap, limit, max_length);
        }
        let Self { every, list, numbering, numbered, budget, .. } = self;
        let alphabet = numbering.number_unless_bytes(word, numbered);
        shares::EVERY_COVER.run(&mut (), budget, |(), budget| {
            every.list((numbered, alphabet), limit, max_length, budget, list)
        })
    }

    /// Where the graph of all covers is out of reach, the engines may still find the shortest.
    #[cold]
    fn list_shortest(&mut self, word: &[T], limit: usize, max_length: usize) {
        let all = self.all_shortest_within_budget(word, limit);
        self.cover.clear();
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
        let max_length = max_length.unwrap_or(usize::MAX).min(word.len());
        self.budget.renew(self.effort);
        if let Some(gap) = self.gap_in(word) {
            return self.count_with_gap(word, gap, max_length).ok().map(Count);
        }
        let alphabet = self.numbering.number_unless_bytes(word, &mut self.numbered);
        self.every.count((&self.numbered, alphabet), max_length, &mut self.budget).ok().map(Count)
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
}
