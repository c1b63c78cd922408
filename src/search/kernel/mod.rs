//! The *kernel* of a long word: a cover of it that has the same shortest covers, and whose length is
//! bounded by the alphabet. `docs/design.md` has the theorem.
//!
//! `middles` applies the theorem to a slice, with a `letter_set`. Here letters gather behind the
//! kernel of those before them, which is taken again whenever a block is full. The blocks end at
//! places that depend only on the word, so the kernel does not depend on how the word was cut.

mod letter_set;
mod middles;
#[cfg(test)]
mod tests;

use std::hash::Hash;

use castaway::cast;

use super::cut::split::shorten_periods;
use super::pending::Pending;
use crate::letter::{Letter, Numbering};
use middles::Middles;

/// A shorter word is searched as it is.
pub(super) const LONG_WORD: usize = 1 << 16;
/// How many letters gather before the kernel is taken again.
const BLOCK: usize = 1 << 21;
/// While more letters may come, the costlier passes are left out once this few are left.
const SMALL_ENOUGH: usize = BLOCK / 4;

#[derive(Clone, Debug)]
pub(super) struct Kernel<T> {
    bytes: Pending<u8>,
    /// For letters other than bytes.
    numbers: Pending<u32>,
    numbering: Numbering<T>,
}

impl<T> Default for Kernel<T> {
    fn default() -> Self {
        let bytes = Pending::new(BLOCK);
        let numbers = Pending::new(BLOCK);
        Self { bytes, numbers, numbering: Numbering::default() }
    }
}

impl<T: Hash + Eq + Clone> Kernel<T> {
    pub(super) fn of(word: &[T]) -> Vec<T> {
        let mut kernel = Self::default();
        kernel.push(word);
        kernel.finish()
    }

    pub(super) fn push(&mut self, letters: &[T]) {
        if let Ok(bytes) = cast!(letters, &[u8]) {
            return self.bytes.push(bytes, |word, _| shorten(word, 256, SMALL_ENOUGH));
        }
        let mut numbers = Vec::new();
        for part in letters.chunks(LONG_WORD) {
            numbers.clear();
            self.numbering.number_more(part, &mut numbers);
            let alphabet = self.numbering.letters().len();
            self.numbers.push(&numbers, |word, _| shorten(word, alphabet, SMALL_ENOUGH));
        }
    }

    pub(super) fn word_len(&self) -> u64 {
        self.bytes.word_len + self.numbers.word_len
    }

    /// How many letters were left when the kernel was last taken.
    pub(super) fn len(&self) -> usize {
        self.bytes.reduced_len + self.numbers.reduced_len
    }

    /// How many letters would be left if the word ended here, however short it is.
    #[cfg(feature = "filter")]
    pub(super) fn final_len(&self) -> usize {
        self.clone().take(true).len()
    }

    /// Ends the word. Gives its kernel, or a word that is not long as it is.
    pub(super) fn finish(&mut self) -> Vec<T> {
        self.take(self.word_len() >= LONG_WORD as u64)
    }

    fn take(&mut self, is_shortened: bool) -> Vec<T> {
        let Self { bytes, numbers, numbering, .. } = std::mem::take(self);
        let mut bytes = bytes.letters;
        let mut numbers = numbers.letters;
        let letters = numbering.letters();
        if is_shortened {
            shorten(&mut bytes, 256, 0);
            shorten(&mut numbers, letters.len(), 0);
        }
        // Where a letter has the size of a number, this takes no second buffer.
        let mut kernel: Vec<T> =
            numbers.into_iter().map(|at| letters[at.index()].clone()).collect();
        if let Ok(kernel) = cast!(&mut kernel, &mut Vec<u8>) {
            *kernel = bytes;
        }
        kernel.shrink_to_fit();
        kernel
    }
}

fn shorten<L: Letter>(word: &mut Vec<L>, alphabet: usize, enough: usize) {
    Middles::new(alphabet).replace_all(word, enough);
    if word.len() > enough {
        let len = shorten_periods(word);
        word.truncate(len);
    }
}
