//! Splits a word of bytes whose positions fit one mask.
//!
//! Each letter of a piece is compared with 32 of its positions at once, which counts the occurrences of
//! all their letters. That is quadratic, but needs no table in memory, and so beats a linear pass at
//! this size. Each round cuts every piece that is left; a line of prose takes two or three.

use std::ops::Range;

use super::{LONGEST, SHORTEST_CORE, possible_starts, unique};
use crate::mask::Mask;
use crate::vector::{Backend, Routine, Vector, WINDOW};

/// How many letters are counted between two tests for the end of a piece.
const UNROLLED: usize = 12;

/// After every piece stands a letter that it lacks: the one that it was cut at, or one that ends the word.
#[derive(Clone, Debug)]
pub(super) struct ShortSplitter {
    /// Any byte can index this.
    letters: [u8; 256],
    len: usize,
    back_off: BackOff,
}

impl Default for ShortSplitter {
    fn default() -> Self {
        Self { letters: [0; 256], len: 0, back_off: BackOff::default() }
    }
}

impl ShortSplitter {
    /// Takes a word of at most `LONGEST` letters, and gives it without its runs: as padded letters, and
    /// their number. Appends the cores of that from left to right, as if it started at `offset`.
    /// Positions of the collapsed word that are not in `may_repeat` must hold unique letters.
    #[inline(always)]
    pub(super) fn split(
        &mut self,
        word: &[u8],
        may_repeat: u128,
        offset: usize,
        cores: &mut Vec<Range<usize>>,
    ) -> (&[u8], usize) {
        Backend::fastest().run(Split { splitter: self, word, may_repeat, offset, cores });
        (&self.letters, self.len)
    }

    #[inline(always)]
    fn surely_has_no_core(&mut self) -> bool {
        if self.back_off.skips() {
            return false;
        }
        let has_none = unique::is_in_every_factor(&self.letters[..self.len]);
        self.back_off.record(has_none);
        has_none
    }

    #[inline(always)]
    fn end_word(&mut self, vector: impl Vector) {
        let mut absent = u8::MAX;
        while self.positions_of(vector, absent) & u128::below(self.len) != 0 {
            absent -= 1;
        }
        self.letters[self.len] = absent;
    }

    #[inline(always)]
    fn each_core(&self, vector: impl Vector, mut kept: u128, mut visit: impl FnMut(Range<usize>)) {
        loop {
            let starts = possible_starts(kept);
            if starts == 0 {
                return;
            }
            let long = (1..SHORTEST_CORE).fold(starts, |mask, shift| mask | starts << shift);
            kept = 0;
            for piece in pieces(long) {
                kept |= self.repeated(vector, piece);
            }
            if kept == long {
                break;
            }
        }
        for piece in pieces(kept) {
            self.cut_at_boundaries(vector, piece, &mut visit);
        }
    }

    /// The positions of `piece` whose letter occurs in it again.
    #[inline(always)]
    fn repeated(&self, vector: impl Vector, piece: Range<usize>) -> u128 {
        let mut repeated = 0;
        let mut at = piece.start;
        loop {
            let window = &self.letters[at % LONGEST..].as_chunks().0[0];
            let mut counts = [0; WINDOW];
            let mut from = piece.start;
            loop {
                for other in from..from + UNROLLED {
                    vector.tally(&mut counts, window, self.letters[other.min(piece.end) % 256]);
                }
                from += UNROLLED;
                if from >= piece.end {
                    break;
                }
            }
            repeated |= u128::from(!vector.matches_short(&counts, 1)) << (at % LONGEST);
            at += WINDOW;
            if at >= piece.end {
                return repeated & u128::below(piece.end);
            }
        }
    }

    /// Also marks what lies past the word.
    #[inline(always)]
    fn positions_of(&self, vector: impl Vector, letter: u8) -> u128 {
        let halves = self.letters.as_chunks().0;
        u128::from(vector.matches(&halves[0], letter))
            | u128::from(vector.matches(&halves[1], letter)) << u64::BITS
    }

    /// A boundary lies before a new letter if no earlier letter comes back after it.
    #[inline(always)]
    fn cut_at_boundaries(
        &self,
        vector: impl Vector,
        piece: Range<usize>,
        visit: &mut impl FnMut(Range<usize>),
    ) {
        let all = u128::below(piece.end) & !u128::below(piece.start);
        let mut start = piece.start;
        let mut first = piece.start;
        let mut met = 0;
        loop {
            met |= self.positions_of(vector, self.letters[first]) & all;
            if met.end() == piece.end {
                return visit(start..piece.end);
            }
            first = (all & !met).lowest();
            if met.end() == first {
                visit(std::mem::replace(&mut start, first)..first);
            }
        }
    }
}

/// Exponential back-off for the test that a word has no core. That test makes prose a tenth faster, but
/// is wasted on input where most words have one.
#[derive(Clone, Debug, Default)]
struct BackOff {
    /// About how many tests in a row have failed.
    failures: u32,
    words_to_skip: u32,
}

impl BackOff {
    /// With this many failures, one word in 33 is still tested.
    const MOST_FAILURES: u32 = 7;

    #[inline(always)]
    fn skips(&mut self) -> bool {
        let skips = self.words_to_skip > 0;
        self.words_to_skip -= u32::from(skips);
        skips
    }

    #[inline(always)]
    fn record(&mut self, has_passed: bool) {
        if has_passed {
            self.failures /= 2;
        } else {
            self.failures = (self.failures + 1).min(Self::MOST_FAILURES);
            // The first failure costs no test.
            self.words_to_skip = (1 << self.failures) / 4;
        }
    }
}

struct Split<'a> {
    splitter: &'a mut ShortSplitter,
    word: &'a [u8],
    may_repeat: u128,
    offset: usize,
    cores: &'a mut Vec<Range<usize>>,
}

impl Routine for Split<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { splitter, word, may_repeat, offset, cores } = self;
        splitter.len = vector.dedup(word, &mut splitter.letters);
        let is_unseen = may_repeat == u128::MAX;
        if splitter.len >= SHORTEST_CORE && !(is_unseen && splitter.surely_has_no_core()) {
            splitter.end_word(vector);
            let visit = |core: Range<usize>| cores.push(offset + core.start..offset + core.end);
            splitter.each_core(vector, may_repeat & u128::below(splitter.len), visit);
        }
    }
}

/// The stretches of consecutive members.
#[inline(always)]
fn pieces(mask: u128) -> impl Iterator<Item = Range<usize>> {
    let (starts, lasts) = (mask & !(mask << 1), mask & !(mask >> 1));
    starts.members().zip(lasts.members()).map(|(start, last)| start..last + 1)
}
