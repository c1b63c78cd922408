//! The fewest slots to leave out of a candidate so that it occurs in a word.
//!
//! The slots that stay are a longest common subsequence (LCS) of the two: of `abc`, only `ab` occurs
//! in `abab`, so `c` is missing. LCS lengths come 64 positions at a time, by the bit-parallel method
//! of Allison and Dix in Hyyrö's form, and Hirschberg's halving finds the subsequence itself.
//! O(nm / 64) time, O(n + m + k) space.

use crate::mask::Mask;

/// Whether `candidate` is a subsequence of `word`.
pub(crate) fn occurs<T: Eq>(candidate: &[T], word: &[T]) -> bool {
    let mut rest = word.iter();
    candidate.iter().all(|letter| rest.any(|other| other == letter))
}

/// Each call is told how to `number` a letter, which must be below the `alphabet` of the latest `reserve`.
#[derive(Clone, Debug, Default)]
pub(super) struct Aligner {
    /// By letter, its positions in the block at hand. All zero between blocks.
    masks: Vec<u64>,
    /// By slot, the carry out of the last block.
    carries: Vec<bool>,
    /// For each block of each alignment since this was cleared, the positions at which the LCS grows.
    steps: Vec<u64>,
}

impl Aligner {
    pub(super) fn reserve(&mut self, alphabet: usize) {
        self.masks.resize(alphabet.max(self.masks.len()), 0);
    }

    /// How many slots are missing.
    pub(super) fn count<T>(
        &mut self,
        word: &[T],
        candidate: &[T],
        number: impl Fn(&T) -> usize,
    ) -> usize {
        self.steps.clear();
        self.align(word.chunks(64).map(<[T]>::iter), candidate.iter(), &number);
        candidate.len() - self.steps.iter().map(|steps| steps.count()).sum::<usize>()
    }

    /// Appends the letters of the missing slots to `missing`, in the candidate's order.
    pub(super) fn append_letters<T: Eq + Clone>(
        &mut self,
        word: &[T],
        candidate: &[T],
        number: &impl Fn(&T) -> usize,
        missing: &mut Vec<T>,
    ) {
        if occurs(candidate, word) {
            return;
        }
        if candidate.len() == 1 || word.is_empty() {
            return missing.extend_from_slice(candidate);
        }
        let (front, back) = candidate.split_at(candidate.len() / 2);
        let (before, after) = word.split_at(self.best_cut(word, front, back, number));
        self.append_letters(before, front, number, missing);
        self.append_letters(after, back, number, missing);
    }

    /// Where to cut `word` so that most of `front` occurs before the cut and of `back` after it.
    /// Of equal cuts the last is taken, which leaves out late slots rather than early ones.
    fn best_cut<T>(
        &mut self,
        word: &[T],
        front: &[T],
        back: &[T],
        number: &impl Fn(&T) -> usize,
    ) -> usize {
        self.steps.clear();
        self.align(word.chunks(64).map(<[T]>::iter), front.iter(), number);
        self.align(word.rchunks(64).map(|block| block.iter().rev()), back.iter().rev(), number);
        let (gains, losses) = self.steps.split_at(self.steps.len() / 2);
        let bit = |steps: &[u64], at: usize| (steps[at / 64] >> (at % 64) & 1) as isize;
        let mut score = 0;
        let mut best = (0, 0);
        for position in 0..word.len() {
            score += bit(gains, position) - bit(losses, word.len() - 1 - position);
            best = best.max((score, position + 1));
        }
        best.1
    }

    /// Appends the `steps` of a word that comes in `blocks` of 64 positions.
    fn align<'a, T: 'a, Letters: ExactSizeIterator<Item = &'a T> + Clone>(
        &mut self,
        blocks: impl Iterator<Item = Letters>,
        candidate: Letters,
        number: &impl Fn(&T) -> usize,
    ) {
        let Self { masks, carries, steps } = self;
        carries.clear();
        carries.resize(candidate.len(), false);
        for block in blocks {
            block.clone().enumerate().for_each(|(at, letter)| masks[number(letter)] |= 1 << at);
            let mut level = u64::MAX;
            for (letter, carry) in candidate.clone().zip(carries.iter_mut()) {
                let matched = level & masks[number(letter)];
                let sum = u128::from(level) + u128::from(matched) + u128::from(*carry);
                level = sum as u64 | (level - matched);
                *carry = sum >> 64 != 0;
            }
            steps.push(!level & u64::below(block.len()));
            block.for_each(|letter| masks[number(letter)] = 0);
        }
    }
}
