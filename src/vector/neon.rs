//! The back end for 64-bit ARM.

use std::arch::aarch64::*;

use super::operations::{ByteSet, MEMBERS, Vector};
use super::window::WINDOW;

/// Lane `i` has bit `i % 8`.
const LANE_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

/// Only `detect` makes one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon(());

impl Neon {
    /// All but bare-metal targets are compiled with NEON, so nothing is tested at run time.
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        cfg!(target_feature = "neon").then_some(Self(()))
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; 16]) -> uint8x16_t {
        // SAFETY: `self` proves NEON, and the load reads the 16 bytes of `bytes` at any alignment.
        unsafe { vld1q_u8(bytes.as_ptr()) }
    }

    /// A bit for each lane of four results of a test. NEON has no instruction for that, so each lane
    /// keeps its own bit, and three rounds of pairwise sums gather eight lanes into a byte.
    #[inline(always)]
    fn bits(self, tests: [uint8x16_t; 4]) -> u64 {
        // SAFETY: `self` proves NEON, and these instructions touch no memory.
        unsafe {
            let [a, b, c, d] = tests.map(|test| vandq_u8(test, self.load(&LANE_BITS)));
            let fours = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)))
        }
    }

    #[inline(always)]
    fn bits_of(self, block: &[u8; WINDOW], test: impl Fn(&[u8; 16]) -> uint8x16_t) -> u32 {
        let halves = block.as_chunks().0;
        let (low, high) = (test(&halves[0]), test(&halves[1]));
        self.bits([low, high, low, high]) as u32
    }

    #[inline(always)]
    fn equal(self, bytes: &[u8; 16], byte: u8) -> uint8x16_t {
        // SAFETY: `self` proves NEON, and these instructions touch no memory.
        unsafe { vceqq_u8(self.load(bytes), vdupq_n_u8(byte)) }
    }

    #[inline(always)]
    fn within(self, bytes: &[u8; 16], set: &ByteSet) -> uint8x16_t {
        let bytes = self.load(bytes);
        let tables = uint8x16x2_t(self.load(&set.0[0]), self.load(&set.0[1]));
        // SAFETY: `self` proves NEON, and these instructions touch no memory.
        unsafe {
            // The top bit of each byte, put above its low nibble, indexes both tables as one.
            let entry = vqtbl2q_u8(tables, vsliq_n_u8::<4>(bytes, vshrq_n_u8::<7>(bytes)));
            vtstq_u8(entry, vqtbl1q_u8(self.load(&LANE_BITS), vshrq_n_u8::<4>(bytes)))
        }
    }
}

impl Vector for Neon {
    #[inline(always)]
    fn matches_short(self, block: &[u8; WINDOW], byte: u8) -> u32 {
        self.bits_of(block, |half| self.equal(half, byte))
    }

    #[inline(always)]
    fn matches(self, block: &[u8; 2 * WINDOW], byte: u8) -> u64 {
        let quarters = block.as_chunks().0;
        self.bits(std::array::from_fn(|index| self.equal(&quarters[index], byte)))
    }

    #[inline(always)]
    fn compress(self, bytes: &[u8; 8], keep: u8) -> [u8; 8] {
        let bytes = u64::from_le_bytes(*bytes);
        let indices = u64::from_le_bytes(MEMBERS[usize::from(keep)]);
        // SAFETY: `self` proves NEON, and these instructions touch no memory.
        unsafe {
            let moved = vtbl1_u8(vcreate_u8(bytes), vcreate_u8(indices));
            vget_lane_u64::<0>(vreinterpret_u64_u8(moved)).to_le_bytes()
        }
    }

    #[inline(always)]
    fn members(self, block: &[u8; WINDOW], set: &ByteSet) -> u32 {
        self.bits_of(block, |half| self.within(half, set))
    }
}
