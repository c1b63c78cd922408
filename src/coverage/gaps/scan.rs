//! Any word, a tile of positions at a time: O(nm / 64) time, and O(m) space for each tile.
//!
//! All that one mask passes on to the next is how much further a slot reaches. A first pass notes that
//! at the start of each tile, so the way back can work out a tile's beginnings again.
//!
//! Only a tile's *live* slots cost anything: those that begin somewhere in it, with room for the slots after them.
//! A long candidate has few. At the gap 0 its first slot begins only where the whole candidate follows.

use castaway::cast;

use super::spread::spread;
use super::{factor, short};
use crate::letter::Letter;
use crate::mask::Mask;
use crate::vector::{Backend, Routine, Vector};
use crate::word_list::WordList;

/// In masks of 64 positions. Tests take tiles of two, so that short words cross them.
const TILE: usize = if cfg!(test) { 2 } else { 64 };
/// From so many slots on, a search for the factor costs less than it saves.
const LONG_FACTOR: usize = if cfg!(test) { 4 } else { 256 };

/// How many positions of a tile the beginnings of the slot before reach, from earlier tiles.
#[derive(Clone, Copy, Debug)]
struct Carry {
    slot: usize,
    reach: u64,
}

/// One candidate with its gap. Words are bytes, or else numbers that are dense for the candidate's letters.
#[derive(Clone, Debug, Default)]
pub(in crate::coverage) struct GapScan {
    pub(super) reach: u64,
    /// The candidate's distinct letters, and by slot the index of its own among them.
    letters: Vec<u32>,
    rows: Vec<usize>,
    /// For the tile at hand: by distinct letter its positions, the live slots, and for each those that begin.
    masks: Vec<u64>,
    live: Vec<usize>,
    begun: Vec<u64>,
    /// The carries into one tile after another, each in the order of the slots, and where each tile's start.
    carries: Vec<Carry>,
    carry_starts: Vec<usize>,
    /// By slot, the first position that it covers in the tiles after the one at hand.
    first_covered: Vec<u64>,
    /// If not empty, the only positions at which the first slot can begin.
    factor_starts: Vec<u64>,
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
    /// covers. For one mask, later slots come first. Empty masks may be left out.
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

    /// Fills `masks` for a tile.
    #[inline(always)]
    fn find_letters<L: Letter>(&mut self, vector: impl Vector, tile: &[L]) {
        let Self { letters, masks, .. } = self;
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
    }

    /// Fills `live` and `begun` for the tile with this `number`, and appends the carries that leave it.
    #[inline(always)]
    fn begin<L: Letter>(&mut self, vector: impl Vector, word: &[L], number: usize) {
        let start = 64 * TILE * number;
        let tile = &word[start..word.len().min(start + 64 * TILE)];
        self.find_letters(vector, tile);
        let Self { reach, rows, masks, live, begun, carries, carry_starts, .. } = self;
        let width = tile.len().div_ceil(64);
        live.clear();
        begun.clear();
        // An earlier slot would leave no room for the rest of the candidate.
        let first_slot = start.saturating_sub(word.len() - rows.len());
        let mut entering = carry_starts[number]..carry_starts[number + 1];
        entering.start += carries[entering.clone()].partition_point(|it| it.slot < first_slot);
        let mut following = (first_slot == 0).then_some(0);
        while let Some(slot) = following.or_else(|| Some(carries[entering.clone()].first()?.slot)) {
            let row = begun.len();
            begun.extend_from_slice(&masks[rows[slot] * width..][..width]);
            let (earlier, own) = begun.split_at_mut(row);
            if slot == 0 {
                let starts = self.factor_starts.iter().skip(TILE * number);
                own.iter_mut().zip(starts).for_each(|(own, starts)| *own &= starts);
            } else {
                let entered = carries[entering.clone()].first().filter(|it| it.slot == slot);
                let mut carry = entered.map_or(0, |it| it.reach);
                entering.start += usize::from(entered.is_some());
                let before = following.map_or(&[0; TILE][..], |_| &earlier[row - width..]);
                for (own, &before) in own.iter_mut().zip(before) {
                    *own &= spread_with_carry::<true>(before, *reach, &mut carry);
                }
                carries.extend((carry > 0).then_some(Carry { slot, reach: carry }));
            }
            let is_live = own.iter().any(|&mask| mask != 0);
            if is_live {
                live.push(slot);
            } else {
                begun.truncate(row);
            }
            following = Some(slot + 1).filter(|&next| is_live && next < rows.len());
        }
    }

    /// Keeps of `begun` what also ends, and shows it to `visit`. Tiles must come from the last to the first.
    #[inline(always)]
    fn end(&mut self, word_len: usize, number: usize, mut visit: impl FnMut(usize, usize, u64)) {
        let Self { live, begun, first_covered, .. } = self;
        let first_index = TILE * number;
        let width = TILE.min(word_len.div_ceil(64) - first_index);
        let reach = self.reach.min(word_len as u64);
        // What begins and ends for a slot is within reach of such a position for the next.
        for (row, &slot) in live.iter().enumerate().rev() {
            let (own, later) = begun[row * width..].split_at_mut(width);
            if let Some(&next) = first_covered.get(slot + 1) {
                let mut carry = (64 * (first_index + width) as u64 + reach).saturating_sub(next);
                let is_followed = live.get(row + 1) == Some(&(slot + 1));
                let after = if is_followed { &later[..width] } else { &[0; TILE][..width] };
                for (own, &after) in own.iter_mut().zip(after).rev() {
                    *own &= spread_with_carry::<false>(after, reach, &mut carry);
                }
            }
            for (index, &mask) in own.iter().enumerate().rev() {
                visit(slot, first_index + index, mask);
            }
        }
        for (&slot, covered) in live.iter().zip(begun.chunks_exact(width)) {
            if let Some(index) = covered.iter().position(|&mask| mask != 0) {
                first_covered[slot] = (64 * (first_index + index) + covered[index].lowest()) as u64;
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
        let is_long_factor = scan.reach == 1 && scan.slots() >= LONG_FACTOR;
        scan.factor_starts =
            if is_long_factor { factor::starts(word, &scan.numbers) } else { Vec::new() };
        scan.first_covered.clear();
        scan.first_covered.resize(scan.slots(), u64::MAX);
        scan.carries.clear();
        [0, 0][..].clone_into(&mut scan.carry_starts);
        let tiles = word.len().div_ceil(64 * TILE);
        for number in 0..tiles - 1 {
            scan.begin(vector, word, number);
            scan.carry_starts.push(scan.carries.len());
        }
        for number in (0..tiles).rev() {
            scan.carries.truncate(scan.carry_starts[number + 1]);
            scan.begin(vector, word, number);
            scan.end(word.len(), number, &mut visit);
        }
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
