//! Looks up a shortest cover of a word with at most four distinct letters.
//!
//! A shortest cover is s-primitive, and has the word's orders of first and of last occurrences. Up to
//! renaming there are few such words: `entries` lists them. They are tested shortest first, eight at a
//! time, on the masks of the word's `ends`. The first that covers is a shortest cover, and the failures
//! are the proof. Of equally short ones it is the first in the order of the word's own letters.

mod ends;
mod entries;

use castaway::cast;

use crate::coverage::Embeddings;
use crate::effort::Budget;
use crate::letter::Letter;
use crate::vector::{Backend, Routine, Vector};
use ends::Ends;
use entries::{EntryGroup, LONGEST, SHORT};

const LETTERS: usize = 4;
/// What the test of one group costs.
const STEPS: u64 = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Catalogue {
    embeddings: Embeddings,
    /// Lets a test hold the engines to the catalogue.
    #[cfg(test)]
    pub(super) is_closed: bool,
}

impl Catalogue {
    /// Appends a shortest cover of a word of letters below `alphabet`, and returns true; unless the word
    /// has too many distinct letters, its covers are longer than any entry, or the budget is spent.
    #[inline]
    pub(super) fn look_up<L: Letter>(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> bool {
        #[cfg(test)]
        if self.is_closed {
            return false;
        }
        // Most words that have too many letters show that at once.
        let first =
            word.iter().take(8).fold(0u64, |seen, letter| seen | 1 << (letter.index() % 64));
        (0..LETTERS).fold(first, |seen, _| seen & seen.wrapping_sub(1)) == 0
            && Backend::fastest().run(LookUp {
                embeddings: &mut self.embeddings,
                word,
                alphabet,
                budget,
                cover,
            })
    }
}

/// The shortest cover of a run-free word on two letters, which is the commonest core in logs.
#[inline(always)]
pub(super) fn cover_of_alternation<L: Letter>(core: &[L]) -> Option<&[L]> {
    let is_alternation = core.iter().zip(&core[2..]).all(|(earlier, letter)| earlier == letter);
    is_alternation.then(|| &core[..2 + core.len() % 2])
}

struct LookUp<'a, L> {
    embeddings: &'a mut Embeddings,
    word: &'a [L],
    alphabet: usize,
    budget: &'a mut Budget,
    cover: &'a mut Vec<L>,
}

impl<L: Letter> Routine for LookUp<'_, L> {
    type Output = bool;

    #[inline(always)]
    fn run(mut self, vector: impl Vector) -> bool {
        let ends = match cast!(self.word, &[u8]) {
            Ok(bytes) => Ends::of_bytes(vector, bytes),
            Err(word) => Ends::of(word),
        };
        let Some(ends) = ends else { return false };
        let order = entries::order_key(ends.distances_from_end);
        for group in entries::short_groups(order) {
            if let Some(is_found) = self.test::<SHORT>(vector, &ends, group) {
                return is_found;
            }
        }
        for len in SHORT + 1..=LONGEST.min(self.word.len()) {
            for group in entries::groups(order, len) {
                if let Some(is_found) = self.test::<LONGEST>(vector, &ends, group) {
                    return is_found;
                }
            }
        }
        false
    }
}

impl<L: Letter> LookUp<'_, L> {
    /// `None` if no entry of the group covers the word. None has more than `SLOTS` letters.
    #[inline(always)]
    fn test<const SLOTS: usize>(
        &mut self,
        vector: impl Vector,
        ends: &Ends,
        group: &EntryGroup,
    ) -> Option<bool> {
        if self.budget.spend(STEPS).is_err() {
            return Some(false);
        }
        let mut lanes = ends.may_be_covered::<SLOTS>(vector, group);

        while lanes != 0 {
            let (entry, len) = group.entry(lanes.trailing_zeros() as usize);
            lanes &= lanes - 1;
            let mut spelled = [L::default(); SLOTS];
            for (letter, &number) in spelled.iter_mut().zip(entry) {
                *letter = L::from_index(ends.letters[usize::from(number) % LETTERS] as usize);
            }
            let is_cover = ends.is_covered::<SLOTS>(entry);
            if is_cover.is_none() && self.budget.spend(self.word.len() as u64).is_err() {
                return Some(false);
            }
            if is_cover.unwrap_or_else(|| {
                self.embeddings.covers(self.word, &spelled[..len], self.alphabet)
            }) {
                // A copy of a fixed size takes no call.
                self.cover.extend_from_slice(&spelled);
                self.cover.truncate(self.cover.len() - SLOTS + len);
                return Some(true);
            }
        }
        None
    }
}
