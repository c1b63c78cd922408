//! The pieces of a corpus one after another, with a bit for each position.
//!
//! A pattern is measured on all of them at once, by the method of `coverage/gaps`. Every shift is masked,
//! so that nothing reaches from one piece into the next.

use std::ops::Range;

use fastrand::Rng;

use super::bits::Bits;
use super::pieces::Pieces;
use crate::coverage::spreading_steps;
use crate::letter::Letter;
use crate::patterns::training::CountedWords;
use crate::vector::accelerated;

/// Only so many of the commonest letters may be in a pattern.
const MOST_LETTERS: usize = 512;

pub(super) struct BitText<L> {
    pub(super) pieces: Pieces<L>,
    usable: usize,
    /// By letter, its positions.
    pub(super) masks: Vec<Bits>,
    /// Shifts that together spread a position over the gap, each with the positions that lie at least
    /// that far into their pieces. The first is by one.
    shifts: Vec<(usize, Bits)>,
}

/// Room for measuring a pattern.
#[derive(Default)]
pub(super) struct BitScratch {
    /// By slot, the positions that begin.
    begun: Vec<Bits>,
    reached: Bits,
    shifted: Bits,
    pub(super) covered: Bits,
    pub(super) steps: u64,
}

impl<L: Letter> BitText<L> {
    pub(super) fn new(words: &CountedWords<L>, max_gap: usize) -> Self {
        let pieces = Pieces::draw(words, max_gap);
        let usable = words.allowed.min(MOST_LETTERS);
        let Pieces { letters, spans, .. } = &pieces;
        let longest = spans.iter().map(Range::len).max().unwrap_or(0);
        let reach = max_gap.min(longest) + 1;
        let far_enough = |by: usize| {
            let mut bits = vec![0; letters.len().div_ceil(64)];
            spans
                .iter()
                .flat_map(|span| span.clone().skip(by))
                .for_each(|at| bits[at / 64] |= 1 << (at % 64));
            (by, bits)
        };
        let shifts = [1].into_iter().chain(spreading_steps(reach)).map(far_enough).collect();
        let masks = masks_of(letters, usable);
        Self { pieces, usable, masks, shifts }
    }

    /// The same text with the letters at the positions that are `moving` shuffled.
    pub(super) fn shuffled(&self, moving: &[u64], rng: &mut Rng) -> Self {
        let letters = self.pieces.shuffled_letters(moving, rng);
        let masks = self.masks_of(&letters);
        let pieces = Pieces { letters, ..self.pieces.clone() };
        Self { pieces, masks, usable: self.usable, shifts: self.shifts.clone() }
    }

    pub(super) fn letters(&self) -> &[L] {
        &self.pieces.letters
    }

    pub(super) fn may_use(&self, letter: L) -> bool {
        letter.index() < self.usable
    }

    pub(super) fn masks_of(&self, letters: &[L]) -> Vec<Bits> {
        masks_of(letters, self.usable)
    }

    pub(super) fn all_positions(&self) -> Bits {
        self.letters().chunks(64).map(|block| u64::MAX >> (64 - block.len())).collect()
    }

    pub(super) fn remove_covered(&self, masks: &[Bits], pattern: &[L], open: &mut [u64]) {
        let mut scratch = BitScratch::default();
        self.cover(masks, pattern, true, &mut scratch);
        open.iter_mut().zip(&scratch.covered).for_each(|(open, covered)| *open &= !covered);
    }

    /// Leaves in `scratch.covered` what `pattern` covers of the letters that have these `masks`: within
    /// the gap if `has_gap`, and else as a factor.
    pub(super) fn cover(
        &self,
        masks: &[Bits],
        pattern: &[L],
        has_gap: bool,
        scratch: &mut BitScratch,
    ) {
        let BitScratch { begun, reached, shifted, covered, steps } = scratch;
        let shifts = &self.shifts[..if has_gap { self.shifts.len() } else { 1 }];
        begun.resize(begun.len().max(pattern.len()), Vec::new());
        covered.clear();
        covered.resize(masks[0].len(), 0);
        let slot_steps = (4 + (1 + shifts.len()) * covered.len() / 8) as u64;
        accelerated(
            #[inline(always)]
            || {
                begun[0].clone_from(&masks[pattern[0].index()]);
                for slot in 1..pattern.len() {
                    spread::<true>(&begun[slot - 1], shifts, reached, shifted);
                    std::mem::swap(&mut begun[slot], reached);
                    *steps += slot_steps;
                    if intersect(&mut begun[slot], &masks[pattern[slot].index()]) == 0 {
                        return;
                    }
                }
                for slot in (0..pattern.len()).rev() {
                    if slot + 1 < pattern.len() {
                        spread::<false>(&begun[slot + 1], shifts, reached, shifted);
                        intersect(&mut begun[slot], reached);
                    }
                    covered.iter_mut().zip(&begun[slot]).for_each(|(covered, own)| *covered |= own);
                    *steps += slot_steps;
                }
            },
        );
    }

    /// `bits` with the positions that are within the gap of them.
    pub(super) fn around(&self, bits: &[u64]) -> Bits {
        let mut after = Bits::new();
        let mut before = Bits::new();
        let mut shifted = Bits::new();
        spread::<true>(bits, &self.shifts, &mut after, &mut shifted);
        spread::<false>(bits, &self.shifts, &mut before, &mut shifted);
        after
            .iter()
            .zip(before)
            .zip(bits)
            .map(|((after, before), own)| after | before | own)
            .collect()
    }
}

fn masks_of<L: Letter>(letters: &[L], usable: usize) -> Vec<Bits> {
    let mut masks = vec![vec![0; letters.len().div_ceil(64)]; usable];
    for (at, letter) in letters.iter().enumerate().filter(|at| at.1.index() < usable) {
        masks[letter.index()][at / 64] |= 1 << (at % 64);
    }
    masks
}

/// Returns 0 if nothing is left.
#[inline(always)]
fn intersect(bits: &mut [u64], other: &[u64]) -> u64 {
    bits.iter_mut().zip(other).fold(0, |any, (mask, other)| {
        *mask &= other;
        any | *mask
    })
}

#[inline(always)]
fn spread<const IS_FORWARD: bool>(
    bits: &[u64],
    shifts: &[(usize, Bits)],
    reached: &mut Bits,
    shifted: &mut Bits,
) {
    shift::<IS_FORWARD>(bits, &shifts[0], reached);
    for step in &shifts[1..] {
        shift::<IS_FORWARD>(reached, step, shifted);
        reached.iter_mut().zip(&*shifted).for_each(|(reached, further)| *reached |= further);
    }
}

#[inline(always)]
fn shift<const IS_FORWARD: bool>(
    bits: &[u64],
    (by, far_enough): &(usize, Bits),
    shifted: &mut Bits,
) {
    let len = bits.len();
    let whole = by / 64;
    let part = by % 64;
    shifted.resize(len, 0);
    if whole >= len {
        return shifted.fill(0);
    }
    // Two shifts in a row, since one by all 64 bits is not defined.
    if IS_FORWARD {
        shifted[..whole].fill(0);
        shifted[whole] = bits[0] << part & far_enough[whole];
        for ((mask, far_enough), (low, high)) in shifted[whole + 1..]
            .iter_mut()
            .zip(&far_enough[whole + 1..])
            .zip(bits.iter().zip(&bits[1..]))
        {
            *mask = (high << part | low >> 1 >> (63 - part)) & far_enough;
        }
    } else {
        let kept = |from: usize| {
            bits[from..].iter().zip(&far_enough[from..]).map(|(mask, far_enough)| mask & far_enough)
        };
        for (mask, (low, high)) in shifted.iter_mut().zip(kept(whole).zip(kept(whole + 1))) {
            *mask = low >> part | high << 1 << (63 - part);
        }
        shifted[len - whole - 1] = (bits[len - 1] & far_enough[len - 1]) >> part;
        shifted[len - whole..].fill(0);
    }
}

#[cfg(test)]
mod tests {
    use super::{BitScratch, BitText, CountedWords};

    #[test]
    fn the_text_is_covered_as_each_of_its_words_is() {
        let mut rng = fastrand::Rng::with_seed(1);
        for gap in [0, 1, 2, 5, 63, 64, 130, 1000] {
            let mut word = |_| {
                (Vec::from_iter((0..rng.usize(1..400)).map(|_| rng.usize(..30))).into_iter(), 2)
            };
            let words =
                CountedWords::<u8>::new(Vec::from_iter((0..40).map(&mut word)).into_iter(), 30, 30);
            let text = BitText::new(&words, gap);
            let mut scratch = BitScratch::default();
            assert_eq!(text.letters().len() as u64, words.total_letters());
            for pattern in [&[0, 1][..], &[2, 2, 3], &[4, 5, 4, 6]] {
                text.cover(&text.masks, pattern, true, &mut scratch);
                let mut candidate = crate::Candidate::new(pattern).max_gap(gap);
                let covered: usize =
                    (0..words.len()).map(|at| 2 * candidate.covered(words.get(at))).sum();
                assert_eq!(
                    super::super::bits::count(&scratch.covered),
                    covered as u64,
                    "{gap} {pattern:?}"
                );
            }
        }
    }
}
