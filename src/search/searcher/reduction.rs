//! The searcher's methods for reduction, a block at a time.

use std::hash::Hash;

use super::{Operation, Searcher};
use crate::search::pending::{Pending, REDUCTION_BLOCK};
use crate::search::results::Reduced;

/// How far back into a reduced prefix the search for repeats starts again.
const SEAM: usize = 256;

impl<T: Hash + Eq + Clone> Searcher<T> {
    /// An s-cover that is itself s-primitive, in linear time for a fixed alphabet. It need not be a
    /// shortest. A [`Reducer`](crate::Reducer) does the same without holding the word.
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

    /// Replaces `word` with a cover of it, in linear time. An earlier call has left its first `reduced_len`
    /// letters, so if those are many, they are spared the slow search for short repeats.
    pub(in crate::search) fn shrink(&mut self, word: &mut Vec<T>, reduced_len: usize) {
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

    pub(in crate::search) fn finish_reduction(
        &mut self,
        mut pending: Pending<T>,
    ) -> Reduced<'_, T> {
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
}
