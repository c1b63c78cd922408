//! The back ends for x86-64.

use std::arch::x86_64::*;
use std::sync::LazyLock;

use super::operations::{ByteSet, MEMBERS, Vector};
use super::window::{WINDOW, Window};

/// Every x86-64 has it, so a [`Window`] is made of it.
#[derive(Clone, Copy)]
pub(super) struct Sse2;

impl Vector for Sse2 {
    #[inline(always)]
    fn matches_short(self, block: &[u8; WINDOW], byte: u8) -> u32 {
        Window::new(block).equal(byte).bits()
    }
}

/// AVX2, with the bit instructions of the same processors. Only `detect` makes one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        static IS_SUPPORTED: LazyLock<bool> = LazyLock::new(|| {
            is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("lzcnt")
                && is_x86_feature_detected!("popcnt")
        });
        IS_SUPPORTED.then_some(Self(()))
    }

    /// Runs `work`, compiled for these instructions as far as it is inlined.
    #[inline]
    pub(super) fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `detect` found all five features before it made `self`.
        unsafe { enabled(work) }
    }
}

impl Vector for Avx2 {
    #[inline(always)]
    fn matches_short(self, block: &[u8; WINDOW], byte: u8) -> u32 {
        // SAFETY: `self` proves AVX2, and the unaligned load reads the 32 bytes of `block`.
        unsafe {
            let block = _mm256_loadu_si256(block.as_ptr().cast());
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(block, _mm256_set1_epi8(byte as i8))) as u32
        }
    }

    #[inline(always)]
    fn tally(self, counts: &mut [u8; WINDOW], block: &[u8; WINDOW], byte: u8) {
        // SAFETY: `self` proves AVX2. The unaligned loads and the store touch the 32 bytes of `block`
        // and of `counts`.
        unsafe {
            let block = _mm256_loadu_si256(block.as_ptr().cast());
            let equal = _mm256_cmpeq_epi8(block, _mm256_set1_epi8(byte as i8));
            let sums = _mm256_sub_epi8(_mm256_loadu_si256(counts.as_ptr().cast()), equal);
            _mm256_storeu_si256(counts.as_mut_ptr().cast(), sums);
        }
    }

    #[inline(always)]
    fn pick(self, table: &[u32; 4], indices: &[u8; 8]) -> [u32; 8] {
        // SAFETY: `self` proves AVX2. The unaligned load reads the 16 bytes of `table`, and any 32 bytes
        // are eight valid integers.
        unsafe {
            let table = _mm256_castsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
            let indices = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(i64::from_le_bytes(*indices)));
            std::mem::transmute(_mm256_permutevar8x32_epi32(table, indices))
        }
    }

    #[inline(always)]
    fn lanes_equal(self, lanes: &[u32; 8], value: u32) -> u32 {
        // SAFETY: `self` proves AVX2, and the unaligned load reads the 32 bytes of `lanes`.
        unsafe {
            let equal = _mm256_cmpeq_epi32(
                _mm256_loadu_si256(lanes.as_ptr().cast()),
                _mm256_set1_epi32(value as i32),
            );
            _mm256_movemask_ps(_mm256_castsi256_ps(equal)) as u32
        }
    }

    #[inline(always)]
    fn compress(self, bytes: &[u8; 8], keep: u8) -> [u8; 8] {
        let bytes = i64::from_le_bytes(*bytes);
        let indices = i64::from_le_bytes(MEMBERS[usize::from(keep)]);
        // SAFETY: `self` proves AVX2, and these instructions touch no memory.
        unsafe {
            let moved = _mm_shuffle_epi8(_mm_cvtsi64_si128(bytes), _mm_cvtsi64_si128(indices));
            _mm_cvtsi128_si64(moved).to_le_bytes()
        }
    }

    #[inline(always)]
    fn members(self, block: &[u8; WINDOW], set: &ByteSet) -> u32 {
        // SAFETY: `self` proves AVX2. The unaligned loads read the 16 bytes of each table of `set`
        // and the 32 bytes of `block`.
        unsafe {
            let low = _mm256_broadcastsi128_si256(_mm_loadu_si128(set.0[0].as_ptr().cast()));
            let high = _mm256_broadcastsi128_si256(_mm_loadu_si128(set.0[1].as_ptr().cast()));
            let bits = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
            let block = _mm256_loadu_si256(block.as_ptr().cast());
            // A shuffle yields 0 where the index has its top bit set.
            let flipped = _mm256_xor_si256(block, _mm256_set1_epi8(i8::MIN));
            let entry = _mm256_or_si256(
                _mm256_shuffle_epi8(low, block),
                _mm256_shuffle_epi8(high, flipped),
            );
            let nibble = _mm256_and_si256(_mm256_srli_epi16(block, 4), _mm256_set1_epi8(7));
            let hit = _mm256_and_si256(entry, _mm256_shuffle_epi8(bits, nibble));
            !_mm256_movemask_epi8(_mm256_cmpeq_epi8(hit, _mm256_setzero_si256())) as u32
        }
    }
}
