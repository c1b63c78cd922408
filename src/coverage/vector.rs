//! The vector operations that coverage needs, with a back end chosen at run time.

/// A set of bytes, laid out for a shuffle: the low nibble picks an entry of the half that the top
/// bit names, and the other three bits pick a bit of that entry.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ByteSet([[u8; 16]; 2]);

impl ByteSet {
    pub(super) fn new(bytes: &[u8]) -> Self {
        let mut set = Self::default();
        for &byte in bytes {
            set.0[usize::from(byte >> 7)][usize::from(byte & 15)] |= 1 << (byte >> 4 & 7);
        }
        set
    }

    fn count_plainly(&self, bytes: &[u8]) -> usize {
        let bit = |&byte: &u8| {
            self.0[usize::from(byte >> 7)][usize::from(byte & 15)] >> (byte >> 4 & 7) & 1
        };
        bytes.iter().map(bit).map(usize::from).sum()
    }
}

/// A back end. Holding a value proves that the processor has its instructions.
pub(super) trait Vector: Copy {
    /// Bit `i` says whether `block[i] == byte`.
    fn matches_short(self, block: &[u8; 32], byte: u8) -> u32;

    /// The same for twice as many bytes.
    #[inline(always)]
    fn matches(self, block: &[u8; 64], byte: u8) -> u64 {
        let halves = block.as_chunks().0;
        u64::from(self.matches_short(&halves[0], byte))
            | u64::from(self.matches_short(&halves[1], byte)) << 32
    }

    /// How many of the first `len` bytes of `padded` are in `set`.
    #[inline(always)]
    fn count(self, padded: &[u8], len: usize, set: &ByteSet) -> usize {
        set.count_plainly(&padded[..len])
    }
}

/// Work to be compiled once for each back end. `run` must be `#[inline(always)]`, so that it gets
/// the back end's instruction set.
pub(super) trait Kernel {
    type Output;
    fn run(self, vector: impl Vector) -> Self::Output;
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Backend {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Sse2,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
}

impl Backend {
    /// The back ends that this processor can run, fastest first.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let native = [x86::Avx2::detect().map(Self::Avx2), Some(Self::Sse2)];
        #[cfg(not(target_arch = "x86_64"))]
        let native: [Option<Self>; 0] = [];
        native.into_iter().flatten().chain([Self::Portable])
    }

    pub(super) fn fastest() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }

    #[inline]
    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self {
            Self::Portable => kernel.run(Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Sse2 => kernel.run(x86::Sse2),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.run(kernel),
        }
    }
}

/// Eight bytes at a time in an integer register.
#[derive(Clone, Copy)]
struct Portable;

impl Vector for Portable {
    #[inline(always)]
    fn matches_short(self, block: &[u8; 32], byte: u8) -> u32 {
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

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{ByteSet, Kernel, Vector};

    #[derive(Clone, Copy)]
    pub(super) struct Sse2;

    impl Vector for Sse2 {
        #[inline(always)]
        fn matches_short(self, block: &[u8; 32], byte: u8) -> u32 {
            let mut mask = 0;
            for part in block.as_chunks::<16>().0.iter().rev() {
                // SAFETY: every x86-64 has SSE2, and the unaligned load reads the 16 bytes of `part`.
                let bits = unsafe {
                    let part = _mm_loadu_si128(part.as_ptr().cast());
                    _mm_movemask_epi8(_mm_cmpeq_epi8(part, _mm_set1_epi8(byte as i8)))
                };
                mask = mask << 16 | bits as u32;
            }
            mask
        }
    }

    /// Only `detect` makes one.
    #[derive(Clone, Copy, Debug)]
    pub(in crate::coverage) struct Avx2(());

    impl Avx2 {
        pub(super) fn detect() -> Option<Self> {
            let supported = is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("lzcnt")
                && is_x86_feature_detected!("popcnt");
            supported.then_some(Self(()))
        }

        #[inline]
        pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
            #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
            fn enabled<K: Kernel>(avx2: Avx2, kernel: K) -> K::Output {
                kernel.run(avx2)
            }
            // SAFETY: `detect` found all five features before it made `self`.
            unsafe { enabled(self, kernel) }
        }
    }

    impl Vector for Avx2 {
        #[inline(always)]
        fn matches_short(self, block: &[u8; 32], byte: u8) -> u32 {
            // SAFETY: `self` proves AVX2, and the unaligned load reads the 32 bytes of `block`.
            unsafe {
                let block = _mm256_loadu_si256(block.as_ptr().cast());
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(block, _mm256_set1_epi8(byte as i8))) as u32
            }
        }

        #[inline(always)]
        fn count(self, padded: &[u8], len: usize, set: &ByteSet) -> usize {
            let (blocks, rest) = padded[..len].as_chunks::<32>();
            let mut count = match padded[len - rest.len()..].first_chunk() {
                Some(last) => {
                    (self.members(last, set) & ((1 << rest.len()) - 1)).count_ones() as usize
                }
                None => set.count_plainly(rest),
            };
            for block in blocks {
                count += self.members(block, set).count_ones() as usize;
            }
            count
        }
    }

    impl Avx2 {
        /// Bit `i` says whether `block[i]` is in `set`.
        #[inline(always)]
        fn members(self, block: &[u8; 32], set: &ByteSet) -> u32 {
            // SAFETY: `self` proves AVX2. The unaligned loads read the 16 bytes of each half of
            // `set` and the 32 bytes of `block`.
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
}
