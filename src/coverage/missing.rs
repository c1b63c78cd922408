//! The fewest slots to leave out of a candidate so that it occurs in a word.
//!
//! The slots that stay are a longest common subsequence (LCS) of the two: of `abc`, only `ab` occurs
//! in `abab`, so `c` is missing. LCS lengths come 64 positions at a time, by the bit-parallel method
//! of Allison and Dix in Hyyrö's form, and Hirschberg's halving finds the subsequence itself.
//! O(nm / 64) time, O(n + m + k) space.

use crate::mask::Mask;

/// Whether `candidate` is a subsequence of `word`.
pub(super) fn occurs<T: Eq>(candidate: &[T], word: &[T]) -> bool {
    let mut rest = word.iter();
    candidate.iter().all(|letter| rest.any(|other| other == letter))
}

/// Letters are numbers below the `alphabet` that each call is given.
#[derive(Clone, Debug, Default)]
pub(super) struct Aligner {
    /// By letter, its positions in the block at hand. All zero between blocks.
    masks: Vec<u64>,
    /// By slot, the carry out of the last block.
    carries: Vec<bool>,
}

impl Aligner {
    /// How many slots are missing.
    pub(super) fn count(&mut self, word: &[u32], candidate: &[u32], alphabet: usize) -> usize {
        self.reserve(alphabet);
        let mut common = 0;
        self.align(word, candidate, |steps| common += steps.count());
        candidate.len() - common
    }

    /// The missing slots, in increasing order.
    pub(super) fn slots(&mut self, word: &[u32], candidate: &[u32], alphabet: usize) -> Vec<usize> {
        self.reserve(alphabet);
        let mut missing = Vec::new();
        self.halve(word, candidate, 0, &mut missing);
        missing
    }

    fn reserve(&mut self, alphabet: usize) {
        self.masks.resize(alphabet.max(self.masks.len()), 0);
    }

    fn halve(&mut self, word: &[u32], candidate: &[u32], first: usize, missing: &mut Vec<usize>) {
        if occurs(candidate, word) {
            return;
        }
        if candidate.len() == 1 || word.is_empty() {
            return missing.extend(first..first + candidate.len());
        }
        let (front, back) = candidate.split_at(candidate.len() / 2);
        let cut = self.best_cut(word, front, back);
        self.halve(&word[..cut], front, first, missing);
        self.halve(&word[cut..], back, first + front.len(), missing);
    }

    /// Where to cut `word` so that most of `front` occurs before the cut and of `back` after it.
    /// Of equal cuts the last is taken, which leaves out late slots rather than early ones.
    fn best_cut(&mut self, word: &[u32], front: &[u32], back: &[u32]) -> usize {
        let reversed = |letters: &[u32]| letters.iter().rev().copied().collect::<Vec<_>>();
        let mut gains = Vec::new();
        let mut losses = Vec::new();
        self.align(word, front, |steps| gains.push(steps));
        self.align(&reversed(word), &reversed(back), |steps| losses.push(steps));
        let bit = |steps: &[u64], at: usize| (steps[at / 64] >> (at % 64) & 1) as isize;
        let mut score = 0;
        let mut best = (0, 0);
        for position in 0..word.len() {
            score += bit(&gains, position) - bit(&losses, word.len() - 1 - position);
            best = best.max((score, position + 1));
        }
        best.1
    }

    /// For each block of 64 positions, shows `visit` those at which the LCS of the word's prefix
    /// and the candidate grows.
    fn align(&mut self, word: &[u32], candidate: &[u32], mut visit: impl FnMut(u64)) {
        let Self { masks, carries } = self;
        carries.clear();
        carries.resize(candidate.len(), false);
        for block in word.chunks(64) {
            block.iter().enumerate().for_each(|(at, &letter)| masks[letter as usize] |= 1 << at);
            let mut level = u64::MAX;
            for (&letter, carry) in candidate.iter().zip(carries.iter_mut()) {
                let matched = level & masks[letter as usize];
                let sum = u128::from(level) + u128::from(matched) + u128::from(*carry);
                level = sum as u64 | (level - matched);
                *carry = sum >> 64 != 0;
            }
            visit(!level & u64::below(block.len()));
            block.iter().for_each(|&letter| masks[letter as usize] = 0);
        }
    }
}
