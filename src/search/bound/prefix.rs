//! A word that stays s-primitive while it grows and shrinks at its right end.
//!
//! Every factor of an s-primitive word is s-primitive, so a new letter spoils the word only
//! through a chain of intervals, each wider than one position, that ends on it and covers all it
//! spans. For each position we keep the chains that end there and that no other beats. They depend
//! only on the letters up to that position, so a push costs one round and a pop costs nothing.
//!
//! Intervals longer than the mask are not seen, nor are chains past the limit per position. So a
//! refusal is always a proof, and acceptance is one only while [`Prefix::is_proven`].

use crate::mask::Mask;

/// Bit `d` of every mask here stands for the position `d` letters before a chain's end.
#[derive(Clone, Copy, Debug)]
struct Chain<M> {
    uncovered: M,
    /// Where the last interval starts and ends.
    start: u32,
    end: u32,
    /// The same chain without its last interval, or `ROOT`.
    parent: u32,
}

const ROOT: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Position<M> {
    /// The positions that hold this one's letter.
    same: M,
    /// The positions whose letter has not occurred since.
    latest: M,
    /// The chains that end here run from this index to the next position's.
    first_chain: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Prefix<L, M> {
    letters: Vec<L>,
    positions: Vec<Position<M>>,
    chains: Vec<Chain<M>>,
    /// The chain that the last refused letter would have completed, or `ROOT` if it was a repeat.
    completed_chain: u32,
    /// The most chains kept for one position.
    chain_limit: usize,
    dropped_a_chain: bool,
    steps: u64,
}

impl<L: Copy + Eq, M: Mask> Prefix<L, M> {
    pub(crate) fn new(chain_limit: usize) -> Self {
        Self {
            letters: Vec::new(),
            positions: Vec::new(),
            chains: Vec::new(),
            completed_chain: ROOT,
            chain_limit,
            dropped_a_chain: false,
            steps: 0,
        }
    }

    pub(crate) fn clear(&mut self) {
        self.truncate(0);
        self.dropped_a_chain = false;
    }

    /// Whether the word is certain to be s-primitive.
    pub(crate) fn is_proven(&self) -> bool {
        self.letters.len() <= M::BITS && !self.dropped_a_chain
    }

    pub(crate) fn letters(&self) -> &[L] {
        &self.letters
    }

    /// The work done since the last call.
    pub(crate) fn take_steps(&mut self) -> u64 {
        std::mem::take(&mut self.steps)
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        if let Some(position) = self.positions.get(len) {
            self.chains.truncate(position.first_chain);
            self.positions.truncate(len);
            self.letters.truncate(len);
        }
    }

    /// Appends `letter`, unless the word would then have a shorter s-cover.
    pub(crate) fn push(&mut self, letter: L) -> bool {
        let end = self.letters.len();
        if self.letters.last() == Some(&letter) {
            self.completed_chain = ROOT;
            return false;
        }
        let earlier = self.positions.last().map_or(M::EMPTY, |last| last.latest << 1);
        let same = match earlier.members().find(|back| self.letters[end - back] == letter) {
            Some(back) => self.positions[end - back].same << back | M::ONE,
            None => M::ONE,
        };
        let first_chain = self.chains.len();
        self.steps += 1 + earlier.count() as u64 / 4;

        if same != M::ONE {
            // An interval may as well end at the last chance before the next one ends.
            for back in (earlier & !same).members() {
                if !self.extend_chains(back, same, first_chain) {
                    self.chains.truncate(first_chain);
                    return false;
                }
            }
            for width in same.without_lowest().members() {
                let uncovered = M::below(width) & !same;
                let (start, end) = ((end - width) as u32, end as u32);
                self.keep(Chain { uncovered, start, end, parent: ROOT }, first_chain);
            }
        }
        self.letters.push(letter);
        self.positions.push(Position { same, latest: earlier & !same | M::ONE, first_chain });
        true
    }

    /// After `push(letter)` failed: writes, reversed, a shorter s-cover of a suffix of the word
    /// with that letter, and returns where the suffix starts.
    pub(crate) fn reversed_proof(&self, letter: L, cover: &mut Vec<L>) -> usize {
        cover.push(letter);
        let mut start = self.letters.len() - 1;
        let mut index = self.completed_chain;
        while index != ROOT {
            let chain = &self.chains[index as usize];
            cover.push(self.letters[chain.end as usize]);
            start = chain.start as usize;
            index = chain.parent;
        }
        start
    }

    /// Adds an interval of the new letter to each chain that ends `back` letters before it.
    /// Returns false if one is then complete.
    #[inline(always)]
    fn extend_chains(&mut self, back: usize, same: M, first_chain: usize) -> bool {
        let end = self.letters.len();
        let from = self.positions[end - back].first_chain;
        let to = self.positions.get(end - back + 1).map_or(first_chain, |next| next.first_chain);
        self.steps += (to - from) as u64;
        for parent in from..to {
            let chain = self.chains[parent];
            // The new interval starts at the first chance after the last start.
            let span = (same & M::below((end - chain.start as usize).min(M::BITS))).end();
            if chain.uncovered.end() + back > span {
                continue;
            }
            let uncovered = (chain.uncovered << back | M::below(back)) & !same;
            if uncovered.is_empty() {
                self.completed_chain = parent as u32;
                return false;
            }
            let (start, end) = ((end + 1 - span) as u32, end as u32);
            self.keep(Chain { uncovered, start, end, parent: parent as u32 }, first_chain);
        }
        true
    }

    /// Files `new` among the chains from `first_chain` on, keeping only the unbeaten.
    #[inline(always)]
    fn keep(&mut self, new: Chain<M>, first_chain: usize) {
        let beats = |a: &Chain<M>, b: &Chain<M>| {
            (a.start <= b.start) & (a.uncovered & !b.uncovered).is_empty()
        };
        let rivals = &self.chains[first_chain..];
        self.steps += rivals.len() as u64 / 8;
        let (beaten, beating) = rivals.iter().fold((false, false), |(beaten, beating), old| {
            (beaten | beats(old, &new), beating | beats(&new, old))
        });
        if beaten {
            return;
        }
        if beating {
            let mut kept = first_chain;
            for index in first_chain..self.chains.len() {
                let old = self.chains[index];
                self.chains[kept] = old;
                kept += usize::from(!beats(&new, &old));
            }
            self.chains.truncate(kept);
        }
        if self.chains.len() - first_chain < self.chain_limit {
            self.chains.push(new);
        } else {
            self.dropped_a_chain = true;
        }
    }
}
