//! Words of up to 256 bytes, such as reads, whose masks fit registers.

use std::ops::Range;

use super::spread::spread;
use crate::mask::Mask;
use crate::vector::{Routine, Vector};
use crate::word_list::WordList;

/// Stands for the count of a word that is left to the scan.
pub(super) const TOO_LONG: usize = usize::MAX;
const MOST_SLOTS: usize = 32;
const MOST_MASKS: usize = 4;

pub(super) struct ShortWords<'a> {
    pub(super) words: WordList<'a, u8>,
    pub(super) candidate: &'a [u8],
    pub(super) reach: u64,
    pub(super) counts: &'a mut [usize],
}

impl Routine for ShortWords<'_> {
    type Output = ();

    /// With a known reach, the usual ones, every shift is by a constant.
    #[inline(always)]
    fn run(self, vector: impl Vector) {
        match self.reach {
            _ if !(1..=MOST_SLOTS).contains(&self.candidate.len()) => self.counts.fill(TOO_LONG),
            1 => self.count(vector, 1),
            2 => self.count(vector, 2),
            reach @ ..=64 => self.count(vector, reach as u32),
            _ => self.counts.fill(TOO_LONG),
        }
    }
}

impl ShortWords<'_> {
    #[inline(always)]
    fn count(self, vector: impl Vector, reach: u32) {
        let Self { words: WordList { letters, spans }, candidate, counts, .. } = self;
        let begun = &mut [[0; MOST_MASKS]; MOST_SLOTS][..candidate.len()];
        for (span, count) in spans.iter().zip(counts) {
            *count = match span.len().div_ceil(64) {
                0 | 1 => covered::<1>(vector, letters, span, candidate, reach, begun),
                2 => covered::<2>(vector, letters, span, candidate, reach, begun),
                3 => covered::<3>(vector, letters, span, candidate, reach, begun),
                4 => covered::<4>(vector, letters, span, candidate, reach, begun),
                _ => TOO_LONG,
            };
        }
    }
}

#[inline(always)]
fn covered<const MASKS: usize>(
    vector: impl Vector,
    letters: &[u8],
    span: &Range<usize>,
    candidate: &[u8],
    reach: u32,
    begun: &mut [[u64; MOST_MASKS]],
) -> usize {
    let mut padded;
    let blocks = match letters[span.start..].as_chunks().0.first_chunk() {
        Some(blocks) => blocks,
        None => {
            padded = [[0; 64]; MASKS];
            padded.as_flattened_mut()[..span.len()].copy_from_slice(&letters[span.clone()]);
            &padded
        }
    };
    let mut kept = [0; MASKS];
    let mut allowed = [u64::MAX; MASKS];
    for (begun, &letter) in begun.iter_mut().zip(candidate) {
        for index in 0..MASKS {
            kept[index] = vector.matches(&blocks[index], letter) & allowed[index];
            begun[index] = kept[index];
        }
        allowed = spread::<MASKS, true>(kept, reach);
    }
    // What lies past the word may have begun, but no ending starts from there.
    kept[MASKS - 1] &= u64::below(span.len() - 64 * (MASKS - 1));
    if kept == [0; MASKS] {
        return 0;
    }
    let mut covered = kept;
    for begun in begun.iter().rev().skip(1) {
        allowed = spread::<MASKS, false>(kept, reach);
        for index in 0..MASKS {
            kept[index] = begun[index] & allowed[index];
            covered[index] |= kept[index];
        }
    }
    covered.iter().map(|mask| mask.count()).sum()
}
