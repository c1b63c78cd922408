//! What a back end must be able to do, and the back end that needs no vector instructions.

use wide::u8x16;

use super::window::{WINDOW, within};

/// How many bytes past its result [`Vector::dedup`] may overwrite.
pub(crate) const DEDUP_SLACK: usize = 8;

/// By a mask of eight bits, the indices of its members, and then zeros.
pub(super) static MEMBERS: [[u8; 8]; 256] = {
    let mut table = [0u64; 256];
    let mut mask = 1;
    let mut indices = [[0; 8]; 256];
    while mask < table.len() {
        table[mask] = table[mask & (mask - 1)] << 8 | mask.trailing_zeros() as u64;
        indices[mask] = table[mask].to_le_bytes();
        mask += 1;
    }
    indices
};

/// A set of bytes, laid out for a table look-up in a vector: the top bit of a byte picks one of the
/// two tables, its low nibble an entry, and its other three bits a bit of that entry.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ByteSet(pub(super) [[u8; 16]; 2]);

impl ByteSet {
    pub(crate) fn new(bytes: &[u8]) -> Self {
        let mut set = Self::default();
        bytes.iter().for_each(|&byte| set.insert(byte));
        set
    }

    #[inline]
    pub(crate) fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 7)][usize::from(byte & 15)] |= 1 << (byte >> 4 & 7);
    }

    #[inline(always)]
    fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)][usize::from(byte & 15)] >> (byte >> 4 & 7) & 1 == 1
    }
}

/// A back end. Holding a value proves that the processor has its instructions.
pub(crate) trait Vector: Copy {
    /// Bit `i` says whether `block[i] == byte`.
    fn matches_short(self, block: &[u8; WINDOW], byte: u8) -> u32;

    /// The same for twice as many bytes.
    #[inline(always)]
    fn matches(self, block: &[u8; 2 * WINDOW], byte: u8) -> u64 {
        let halves = block.as_chunks().0;
        u64::from(self.matches_short(&halves[0], byte))
            | u64::from(self.matches_short(&halves[1], byte)) << WINDOW
    }

    /// Bit `i` says whether `block[i]` is in `set`.
    #[inline(always)]
    fn members(self, block: &[u8; WINDOW], set: &ByteSet) -> u32 {
        block.iter().rev().fold(0, |mask, &byte| mask << 1 | u32::from(set.contains(byte)))
    }

    /// Adds one to `counts` wherever `block` has `byte`.
    #[inline(always)]
    fn tally(self, counts: &mut [u8; WINDOW], block: &[u8; WINDOW], byte: u8) {
        for (counts, &half) in counts.as_chunks_mut().0.iter_mut().zip(block.as_chunks().0) {
            // An equal lane is all ones, which is -1.
            *counts =
                (u8x16::new(*counts) - u8x16::new(half).cmp_eq(u8x16::splat(byte))).to_array();
        }
    }

    /// For each of `indices`, which are below 4, that entry of `table`.
    #[inline(always)]
    fn pick(self, table: &[u32; 4], indices: &[u8; 8]) -> [u32; 8] {
        indices.map(|index| table[usize::from(index % 4)])
    }

    /// Bit `i` says whether `lanes[i] == value`.
    #[inline(always)]
    fn lanes_equal(self, lanes: &[u32; 8], value: u32) -> u32 {
        lanes.iter().rev().fold(0, |mask, &lane| mask << 1 | u32::from(lane == value))
    }

    /// Moves the bytes that have a bit in `keep` to the front.
    #[inline(always)]
    fn compress(self, bytes: &[u8; 8], keep: u8) -> [u8; 8] {
        MEMBERS[usize::from(keep)].map(|index| bytes[usize::from(index % 8)])
    }

    /// Writes `bytes` with each run cut to one byte, and returns how many those are.
    #[inline(always)]
    fn dedup(self, bytes: &[u8], output: &mut [u8]) -> usize {
        let Some(&first) = bytes.first() else { return 0 };
        output[0] = first;
        let mut len = 1;
        if bytes.len() <= 16 {
            for pair in bytes.windows(2) {
                output[len] = pair[1];
                len += usize::from(pair[0] != pair[1]);
            }
            return len;
        }
        let mut next = 1;
        while next < bytes.len() {
            // The last block overlaps the one before it.
            let start = next.min(bytes.len() - 16);
            let block = &bytes[start..][..16];
            let before = &bytes[start - 1..][..16];
            let [here, before] = [block, before].map(|block| u8x16::new(block.as_chunks().0[0]));
            let keep = !here.cmp_eq(before).move_mask() as u16 & u16::MAX << (next - start);
            for (half, keep) in block.as_chunks().0.iter().zip(keep.to_le_bytes()) {
                output[len..][..8].copy_from_slice(&self.compress(half, keep));
                len += keep.count_ones() as usize;
            }
            next += 16;
        }
        len
    }

    /// How many of the first `len` bytes of `padded` are in `set`.
    #[inline(always)]
    fn count(self, padded: &[u8], len: usize, set: &ByteSet) -> usize {
        let (blocks, rest) = padded[..len].as_chunks();
        let mut count = match padded[len - rest.len()..].first_chunk() {
            Some(last) => (self.members(last, set) & within(rest.len())).count_ones() as usize,
            None => rest.iter().filter(|&&byte| set.contains(byte)).count(),
        };
        for block in blocks {
            count += self.members(block, set).count_ones() as usize;
        }
        count
    }

    /// The length of the longest prefix of `bytes` that has only members of `set`.
    #[inline(always)]
    fn prefix_within(self, bytes: &[u8], set: &ByteSet) -> usize {
        let (blocks, rest) = bytes.as_chunks();
        for (index, block) in blocks.iter().enumerate() {
            let members = self.members(block, set);
            if members != u32::MAX {
                return index * WINDOW + members.trailing_ones() as usize;
            }
        }
        blocks.len() * WINDOW + rest.iter().take_while(|&&byte| set.contains(byte)).count()
    }

    /// The same for a suffix.
    #[inline(always)]
    fn suffix_within(self, bytes: &[u8], set: &ByteSet) -> usize {
        let (rest, blocks) = bytes.as_rchunks();
        for (index, block) in blocks.iter().rev().enumerate() {
            let members = self.members(block, set);
            if members != u32::MAX {
                return index * WINDOW + members.leading_ones() as usize;
            }
        }
        blocks.len() * WINDOW + rest.iter().rev().take_while(|&&byte| set.contains(byte)).count()
    }
}

/// Work to be compiled once for each back end. `run` must be `#[inline(always)]`, so that it gets
/// the back end's instruction set.
pub(crate) trait Routine {
    type Output;
    fn run(self, vector: impl Vector) -> Self::Output;
}

/// Eight bytes at a time in an integer register.
#[derive(Clone, Copy)]
#[cfg_attr(
    all(target_arch = "x86_64", not(test)),
    expect(dead_code, reason = "SSE2 is always there")
)]
pub(super) struct Portable;

impl Vector for Portable {
    #[inline(always)]
    fn matches_short(self, block: &[u8; WINDOW], byte: u8) -> u32 {
        const LOW_BITS: u64 = u64::from_ne_bytes([0x7f; 8]);
        // Multiplying by this moves the top bit of byte `i` to bit `56 + i`.
        const GATHER: u64 = 0x0002_0408_1020_4081;
        block.as_chunks().0.iter().rev().fold(0, |mask, &eight| {
            let difference = u64::from_le_bytes(eight) ^ u64::from_ne_bytes([byte; 8]);
            let zero = !(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
            mask << 8 | (zero.wrapping_mul(GATHER) >> 56) as u32
        })
    }
}
