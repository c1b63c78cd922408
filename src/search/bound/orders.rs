//! What the orders of first and of last occurrences say about a word's covers.
//!
//! Every cover has both orders of the word. A letter whose span contains another's whole span
//! therefore needs two copies, which gives a lower bound of at most 2k - 1. O(n) time, O(k) space.

use crate::letter::Letter;

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::search) struct LetterSpan {
    pub(in crate::search) first: usize,
    pub(in crate::search) last: usize,
    /// The letter's place in the order of last occurrences.
    pub(in crate::search) rank: usize,
    pub(in crate::search) needs_two: bool,
}

/// The spans of a word whose letters first appear in the order 0, 1, 2…
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Orders<L> {
    pub(in crate::search) spans: Vec<LetterSpan>,
    pub(in crate::search) by_last: Vec<L>,
}

impl<L: Letter> Orders<L> {
    pub(in crate::search) fn measure(&mut self, word: &[L], alphabet: usize) {
        const UNSEEN: usize = usize::MAX;
        self.spans.clear();
        for (first, letter) in word.iter().enumerate() {
            if letter.index() == self.spans.len() {
                self.spans.push(LetterSpan { first, last: UNSEEN, ..LetterSpan::default() });
                if self.spans.len() == alphabet {
                    break;
                }
            }
        }
        debug_assert_eq!(self.spans.len(), alphabet, "letters first appear as 0, 1, 2…");
        self.by_last.clear();
        for (last, &letter) in word.iter().enumerate().rev() {
            let span = &mut self.spans[letter.index()];
            if span.last == UNSEEN {
                self.by_last.push(letter);
                span.last = last;
                span.rank = alphabet - self.by_last.len();
                if span.rank == 0 {
                    break;
                }
            }
        }
        self.by_last.reverse();
        let mut earliest_end = usize::MAX;
        for span in self.spans.iter_mut().rev() {
            span.needs_two = earliest_end < span.last;
            earliest_end = earliest_end.min(span.last);
        }
    }

    pub(in crate::search) fn alphabet(&self) -> usize {
        self.spans.len()
    }

    pub(in crate::search) fn lower_bound(&self) -> usize {
        self.spans.len() + self.spans.iter().filter(|span| span.needs_two).count()
    }

    /// Writes a word with both orders and `lower_bound` letters. It is often a cover.
    pub(in crate::search) fn merge(&self, merged: &mut Vec<L>) {
        merged.clear();
        let mut closed = 0;
        for (letter, span) in self.spans.iter().enumerate() {
            if !span.needs_two {
                merged.extend_from_slice(&self.by_last[closed..span.rank]);
                closed = span.rank + 1;
            }
            merged.push(L::from_index(letter));
        }
        merged.extend_from_slice(&self.by_last[closed..]);
    }

    /// Writes the first order and then the last. This covers any word that holds it twice over.
    pub(in crate::search) fn concatenate(&self, joined: &mut Vec<L>) {
        joined.clear();
        joined.extend((0..self.alphabet()).map(L::from_index));
        joined.extend_from_slice(&self.by_last);
        joined.dedup();
    }
}
