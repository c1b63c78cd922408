//! Covers found without search, by replacing factors with shorter covers of their own.
//!
//! A cover of a cover is a cover, so any number of such steps is safe. None keeps a *shortest*
//! cover: these serve as upper bounds, as proofs that a word is not s-primitive, and for reduction.
//! Their passes are linear and cost no effort, but a cancellation stops them.

use super::orders::Orders;
use super::prefix::Prefix;
use crate::coverage::Embeddings;
use crate::effort::Budget;
use crate::letter::{Letter, Renaming};

/// How many chains a position keeps when looking for repeats, which makes the pass linear.
const CHAINS: usize = 24;
/// The chains are rebuilt from the last `KEPT` letters whenever they span `BLOCK`.
const BLOCK: usize = 4096;
const KEPT: usize = 256;

#[derive(Clone, Debug)]
pub(in crate::search) struct Shrinker<L> {
    prefix: Prefix<L, u64>,
    /// The letters to be pushed next, last one first.
    pending: Vec<L>,
    factor: Vec<L>,
    joined: Vec<L>,
    renaming: Renaming<L>,
    orders: Orders<L>,
    embeddings: Embeddings,
}

impl<L: Letter> Default for Shrinker<L> {
    fn default() -> Self {
        Self {
            prefix: Prefix::new(CHAINS),
            pending: Vec::new(),
            factor: Vec::new(),
            joined: Vec::new(),
            renaming: Renaming::default(),
            orders: Orders::default(),
            embeddings: Embeddings::default(),
        }
    }
}

/// What a linear pass makes of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search) enum Scan {
    Primitive,
    /// The factor `start..end` has a shorter cover.
    Repeat {
        start: usize,
        end: usize,
    },
    Unknown,
}

impl<L: Letter> Shrinker<L> {
    /// Finds the first short factor that is not s-primitive, and writes its shorter cover.
    pub(in crate::search) fn first_repeat(
        &mut self,
        word: &[L],
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Scan {
        self.prefix.clear();
        for (position, &letter) in word.iter().enumerate() {
            if self.prefix.letters().len() == BLOCK {
                if budget.check_cancellation().is_err() {
                    return Scan::Unknown;
                }
                self.prefix.clear();
                word[position - KEPT..position].iter().for_each(|&old| _ = self.prefix.push(old));
            }
            if !self.prefix.push(letter) {
                cover.clear();
                let len = self.prefix.letters().len() - self.prefix.reversed_proof(letter, cover);
                cover.reverse();
                return Scan::Repeat { start: position - len, end: position + 1 };
            }
        }
        if word.len() <= BLOCK && self.prefix.is_proven() { Scan::Primitive } else { Scan::Unknown }
    }

    /// Replaces each short factor that is not s-primitive, from left to right. Returns whether the
    /// result is proven s-primitive.
    pub(in crate::search) fn delete_repeats(
        &mut self,
        word: &mut Vec<L>,
        budget: &mut Budget,
    ) -> bool {
        self.prefix.clear();
        let mut done = 0;
        let mut unread = 0..word.len();
        for position in unread.by_ref() {
            // Letters kept from the last block may still be pending, and come first.
            self.pending.insert(0, word[position]);
            while let Some(letter) = self.pending.pop() {
                if !self.prefix.push(letter) {
                    let start = self.prefix.reversed_proof(letter, &mut self.pending);
                    self.prefix.truncate(start);
                }
            }
            if self.prefix.letters().len() >= BLOCK {
                let (old, kept) = self.prefix.letters().split_at(BLOCK - KEPT);
                word[done..][..old.len()].copy_from_slice(old);
                done += old.len();
                self.pending.extend(kept.iter().rev());
                self.prefix.clear();
            }
            if position % BLOCK == BLOCK - 1 && budget.check_cancellation().is_err() {
                break;
            }
        }
        word.splice(
            done..unread.start,
            self.prefix.letters().iter().copied().chain(self.pending.drain(..).rev()),
        );
        done == 0 && unread.is_empty() && self.prefix.is_proven()
    }

    /// Replaces long factors that use their letters evenly by the two orders of those letters.
    /// O(n log n) at worst. A word that this leaves alone has a length bounded by its alphabet.
    pub(in crate::search) fn delete_middles(
        &mut self,
        word: &mut Vec<L>,
        alphabet: usize,
        budget: &mut Budget,
    ) {
        let mut pending = Vec::new();
        pending.push(0..word.len());
        let mut done = 0;
        while let Some(range) = pending.pop() {
            self.factor.clear();
            self.factor.extend_from_slice(&word[range.clone()]);
            let letters = self.renaming.apply(&mut self.factor, alphabet);
            if range.len() <= 4 * letters
                || range.len() > BLOCK && budget.check_cancellation().is_err()
            {
                word.copy_within(range.clone(), done);
                done += range.len();
                continue;
            }
            self.orders.measure(&self.factor, letters);
            self.orders.concatenate(&mut self.joined);
            if self.embeddings.covers(&self.factor, &self.joined, letters) {
                for letter in self.renaming.undo(&self.joined) {
                    word[done] = letter;
                    done += 1;
                }
            } else {
                let middle = range.start.midpoint(range.end);
                pending.extend([middle..range.end, range.start..middle]);
            }
        }
        word.truncate(done);
        self.factor.clear();
        self.factor.shrink_to(BLOCK);
    }

    /// Both kinds of deletion. Returns whether the result is proven s-primitive.
    pub(in crate::search) fn shrink(
        &mut self,
        word: &mut Vec<L>,
        alphabet: usize,
        budget: &mut Budget,
    ) -> bool {
        while word.len() > KEPT {
            let len = word.len();
            self.delete_middles(word, alphabet, budget);
            if word.len() > len / 2 {
                break;
            }
        }
        self.delete_repeats(word, budget)
    }
}
