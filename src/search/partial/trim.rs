//! Bounds on a partial cover that take no search.

use crate::coverage::Embeddings;
use crate::effort::{Budget, Spent};
use crate::letter::{Letter, count_letters};
use crate::search::shares::Bounded;
use crate::sort;

/// Each round is a pass over the word.
const MOST_ROUNDS: usize = 12;

/// The shortest word so far that covers `least` positions of `word`; empty until there is one.
pub(super) struct BestCover<'a, L> {
    pub(super) word: &'a [L],
    pub(super) alphabet: usize,
    pub(super) least: usize,
    pub(super) cover: &'a mut Vec<L>,
    pub(super) covered: usize,
    pub(super) lower_bound: usize,
}

impl<L> Bounded for BestCover<'_, L> {
    fn bounds(&self) -> (usize, usize) {
        (self.lower_bound, if self.cover.is_empty() { self.word.len() } else { self.cover.len() })
    }
}

impl<L: Letter> BestCover<'_, L> {
    /// Trims `guess` and keeps it, if it covers enough and is better.
    pub(super) fn offer(&mut self, guess: &mut Vec<L>) {
        if self.covered_by(guess) >= self.least {
            let covered = trim(self.word, self.alphabet, self.least, guess);
            if self.cover.is_empty() || (guess.len(), self.covered) < (self.cover.len(), covered) {
                guess.clone_into(self.cover);
                self.covered = covered;
            }
        }
    }

    /// Tries each slot for whether the cover does as well without it, which trimming cannot foresee:
    /// the neighbours' intervals may grow by more than the slot covered.
    pub(super) fn polish(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        loop {
            let len = self.cover.len();
            let mut trial = Vec::new();
            for slot in (0..len).rev() {
                budget.spend(self.word.len() as u64)?;
                self.cover.clone_into(&mut trial);
                trial.remove(slot);
                let covered = self.covered_by(&trial);
                if covered >= self.covered {
                    std::mem::swap(self.cover, &mut trial);
                    self.covered = covered;
                }
            }
            self.offer(&mut self.cover.clone());
            if self.cover.len() == len {
                return Ok(());
            }
        }
    }

    pub(super) fn covered_by(&self, guess: &[L]) -> usize {
        Embeddings::default().witness_counts(self.word, guess, self.alphabet).iter().sum()
    }
}

/// Leaves slots out of `cover`, which covers at least `least` positions, as long as it still does.
/// Returns how many it then covers.
///
/// Leaving a slot out only lengthens the others' intervals, so it loses at most the positions that it
/// is the witness of. The slots with the fewest go first.
fn trim<L: Letter>(word: &[L], alphabet: usize, least: usize, cover: &mut Vec<L>) -> usize {
    let mut embeddings = Embeddings::default();
    for round in 1.. {
        let mut loads = embeddings.witness_counts(word, cover, alphabet);
        let covered: usize = loads.iter().sum();
        let mut lightest: Vec<_> = (0..cover.len()).collect();
        sort::by_key(&mut lightest, |&slot| loads[slot]);
        // Half of the slack is kept for the next round, which sees the longer intervals.
        let mut slack = covered - least;
        let len = cover.len();
        let kept = if round + 1 < MOST_ROUNDS { slack / 2 } else { 0 };
        for (rank, slot) in lightest.into_iter().enumerate() {
            if round >= MOST_ROUNDS || loads[slot] + if rank == 0 { 0 } else { kept } > slack {
                break;
            }
            slack -= std::mem::replace(&mut loads[slot], usize::MAX);
        }
        let mut loads = loads.into_iter();
        cover.retain(|_| loads.next() != Some(usize::MAX));
        cover.dedup();
        if cover.len() == len {
            return covered;
        }
    }
    unreachable!("the last round leaves nothing out")
}

/// A cover needs at least as many letters as it takes to fill `least` positions.
pub(super) fn fewest_letters<L: Letter>(word: &[L], alphabet: usize, least: usize) -> usize {
    let mut counts = count_letters(word, alphabet);
    sort::by(&mut counts, |a, b| b.cmp(a));
    let mut filled = 0;
    let falls_short = |count: &usize| {
        filled += count;
        filled < least
    };
    1 + counts.into_iter().take_while(falls_short).count()
}
