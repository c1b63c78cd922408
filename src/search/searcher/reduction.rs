//! The searcher's methods for reduction, a block at a time.

use std::hash::Hash;

use super::{Operation, Searcher};
use crate::search::cores::Proven;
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
    /// let reduced = searcher.reduce(b"abcabcabc");
    /// assert_eq!((reduced.letters(), reduced.is_shortest()), (&b"abc"[..], true));
    /// ```
    #[inline]
    pub fn reduce(&mut self, word: &[T]) -> Reduced<'_, T> {
        if word.len() < REDUCTION_BLOCK {
            return self.reduce_short(word);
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
            let len = word.len();
            self.run_on_own(std::mem::take(word), Operation::DeleteMiddles);
            *word = std::mem::take(&mut self.cover);
            if word.len() > len / 2 {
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
        let proven = match pending.reduced_len {
            0 => return self.reduce_short(&pending.letters),
            1..REDUCTION_BLOCK => self.reduce_short(&pending.letters).proven,
            _ => {
                self.shrink(&mut pending.letters, pending.reduced_len);
                self.run_on_own(pending.letters, Operation::Reduce { is_shrunk: true }).proven
            }
        };
        // A shortest cover of what the blocks have left need not be one of the word. It is if the word is
        // s-primitive, or if no letter repeats.
        let is_primitive_word =
            self.cover.len() as u64 == pending.word_len && proven >= Proven::Primitive;
        let mut seen = foldhash::HashSet::default();
        let is_shortest = is_primitive_word || self.cover.iter().all(|letter| seen.insert(letter));
        let proven = if is_shortest { Proven::Shortest } else { proven.min(Proven::Primitive) };
        Reduced { letters: &self.cover, proven }
    }

    #[inline]
    fn reduce_short(&mut self, word: &[T]) -> Reduced<'_, T> {
        let outcome = self.run(word, Operation::Reduce { is_shrunk: false });
        Reduced { letters: &self.cover, proven: outcome.proven }
    }
}
