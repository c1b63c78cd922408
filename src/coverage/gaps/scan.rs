//! Any word, a tile of positions at a time: O(nm / 64) time, and O(m) space for each tile.
//!
//! All that one mask passes on to the next is how much further a slot reaches. A first pass notes that
//! at the start of each tile, so the way back can work out a tile's beginnings again.

use castaway::cast;

use super::short;
use super::spread::spread;
use crate::letter::Letter;
use crate::mask::Mask;
use crate::vector::{Backend, Routine, Vector};
use crate::word_list::WordList;

/// In masks of 64 positions. Tests take tiles of two, so that short words cross them.
const TILE: usize = if cfg!(test) { 2 } else { 64 };

/// One candidate with its gap. Words are bytes, or else numbers that are dense for the candidate's letters.
#[derive(Clone, Debug, Default)]
pub(in crate::coverage) struct GapScan {
    pub(super) reach: u64,
    /// The candidate's distinct letters, and by slot the index of its own among them.
    letters: Vec<u32>,
    rows: Vec<usize>,
    /// For the tile at hand: by distinct letter its positions, and by slot those that begin.
    masks: Vec<u64>,
    begun: Vec<u64>,
    /// By tile and then by slot, how far the beginnings before the tile reach into it.
    carried: Vec<u64>,
    numbers: Vec<u32>,
}

impl GapScan {
    pub(in crate::coverage) fn set(
        &mut self,
        candidate: impl Iterator<Item = u32>,
        max_gap: usize,
    ) {
        self.reach = (max_gap as u64).saturating_add(1);
        self.numbers.clear();
        self.numbers.extend(candidate);
        self.numbers.clone_into(&mut self.letters);
        self.letters.sort_unstable();
        self.letters.dedup();
        self.rows.clear();
        self.rows.extend(
            self.numbers.iter().map(|number| self.letters.partition_point(|other| other < number)),
        );
    }

    pub(super) fn slots(&self) -> usize {
        self.rows.len()
    }

    /// Shows `visit` each slot with the index of a mask of 64 positions, and those of them that it
    /// covers. For one mask, later slots come first.
    pub(in crate::coverage) fn each_mask<L: Letter>(
        &mut self,
        word: &[L],
        backend: Backend,
        visit: impl FnMut(usize, usize, u64),
    ) {
        if (1..=word.len()).contains(&self.slots()) {
            backend.run(Scanning { scan: self, word, visit });
        }
    }

    /// The covered positions, 64 to a mask.
    pub(in crate::coverage) fn positions<L: Letter>(
        &mut self,
        word: &[L],
        backend: Backend,
    ) -> Vec<u64> {
        let mut covered = vec![0; word.len().div_ceil(64)];
        self.each_mask(
            word,
            backend,
            #[inline(always)]
            |_, index, mask| covered[index] |= mask,
        );
        covered
    }

    /// Writes the number of covered positions of each word.
    pub(in crate::coverage) fn count_each(
        &mut self,
        words: WordList<u8>,
        candidate: &[u8],
        backend: Backend,
        counts: &mut [usize],
    ) {
        backend.run(short::ShortWords { words, candidate, reach: self.reach, counts });
        for (word, count) in words.iter().zip(counts).filter(|at| *at.1 == short::TOO_LONG) {
            *count = self.positions(word, backend).into_iter().map(Mask::count).sum();
        }
    }

    /// Fills `masks` and `begun` for a tile, and moves `ahead`, its entries of `carried`, past it.
    #[inline(always)]
    fn begin<L: Letter>(&mut self, vector: impl Vector, tile: &[L], ahead: &mut [u64]) {
        let Self { reach, letters, rows, masks, begun, .. } = self;
        let width = tile.len().div_ceil(64);
        masks.clear();
        masks.resize(letters.len() * width, 0);
        if let Ok(bytes) = cast!(tile, &[u8]) {
            let (blocks, rest) = bytes.as_chunks();
            let mut last = [0; 64];
            last[..rest.len()].copy_from_slice(rest);
            for (masks, &letter) in masks.chunks_exact_mut(width).zip(&*letters) {
                masks[width - 1] = vector.matches(&last, letter as u8) & u64::below(rest.len());
                for (mask, block) in masks.iter_mut().zip(blocks) {
                    *mask = vector.matches(block, letter as u8);
                }
            }
        } else {
            for (position, letter) in
                tile.iter().enumerate().filter(|at| at.1.index() < letters.len())
            {
                masks[letter.index() * width + position / 64] |= 1 << (position % 64);
            }
        }
        begun.clear();
        for (slot, &row) in rows.iter().enumerate() {
            begun.extend_from_slice(&masks[row * width..][..width]);
            if slot > 0 {
                let (before, own) = begun[(slot - 1) * width..].split_at_mut(width);
                for (own, &before) in own.iter_mut().zip(&*before) {
                    *own &= spread_with_carry::<true>(before, *reach, &mut ahead[slot]);
                }
            }
        }
    }
}

struct Scanning<'a, L, F> {
    scan: &'a mut GapScan,
    word: &'a [L],
    visit: F,
}

impl<L: Letter, F: FnMut(usize, usize, u64)> Routine for Scanning<'_, L, F> {
    type Output = ();

    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { scan, word, mut visit } = self;
        let slots = scan.slots();
        let tiles = word.chunks(64 * TILE);
        let mut carried = std::mem::take(&mut scan.carried);
        carried.clear();
        carried.resize((tiles.len() + 1) * slots, 0);
        let (ahead, behind) = carried.split_at_mut(tiles.len() * slots);
        for (number, tile) in tiles.clone().enumerate().take(tiles.len() - 1) {
            ahead.copy_within(number * slots..(number + 1) * slots, (number + 1) * slots);
            scan.begin(vector, tile, &mut ahead[(number + 1) * slots..][..slots]);
        }
        for (number, tile) in tiles.enumerate().rev() {
            scan.begin(vector, tile, &mut ahead[number * slots..][..slots]);
            let width = tile.len().div_ceil(64);
            // What begins and ends for a slot is within reach of such a position for the next.
            for slot in (0..slots).rev() {
                let (own, after) = scan.begun[slot * width..].split_at_mut(width);
                for (index, own) in own.iter_mut().enumerate().rev() {
                    if let Some(&after) = after.get(index) {
                        *own &= spread_with_carry::<false>(after, scan.reach, &mut behind[slot]);
                    }
                    visit(slot, number * TILE + index, *own);
                }
            }
        }
        scan.carried = carried;
    }
}

/// The positions within `reach` after those of `mask`, or else before them. `carry` is how many
/// positions the masks so far reach into this one, and becomes that for the next.
#[inline(always)]
fn spread_with_carry<const IS_FORWARD: bool>(mask: u64, reach: u64, carry: &mut u64) -> u64 {
    let [reached] = spread::<1, IS_FORWARD>([mask], reach.min(64) as u32);
    let entering = (*carry).min(64) as u32;
    let (unreached, to_edge) = match IS_FORWARD {
        true => (u64::MAX.unbounded_shl(entering), mask.leading_zeros()),
        false => (u64::MAX.unbounded_shr(entering), mask.trailing_zeros()),
    };
    *carry =
        if mask == 0 { carry.saturating_sub(64) } else { reach.saturating_sub(to_edge.into()) };
    reached | !unreached
}
