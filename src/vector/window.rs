//! Tests on 32 bytes at a time, with a bit for each byte of the result.

#[cfg(any(feature = "filter", target_arch = "x86_64"))]
use wide::u8x16;

pub(crate) const WINDOW: usize = 32;

#[cfg(any(feature = "filter", target_arch = "x86_64"))]
#[derive(Clone, Copy)]
pub(crate) struct Window([u8x16; 2]);

#[cfg(any(feature = "filter", target_arch = "x86_64"))]
impl Window {
    /// The first bytes of `text`, followed by zeros if there are too few.
    #[cfg(feature = "filter")]
    #[inline(always)]
    pub(crate) fn at_start_of(text: &[u8]) -> Self {
        // `map_or_else` is not always inlined here.
        match text.first_chunk() {
            Some(window) => Self::new(window),
            None => Self::new(&zero_padded(text)),
        }
    }

    #[inline(always)]
    pub(crate) fn new(bytes: &[u8; WINDOW]) -> Self {
        let halves = bytes.as_chunks().0;
        Self([u8x16::new(halves[0]), u8x16::new(halves[1])])
    }

    #[inline(always)]
    fn map(self, test: impl Fn(u8x16) -> u8x16) -> Self {
        Self([test(self.0[0]), test(self.0[1])])
    }

    /// All ones in the bytes that equal `byte`.
    #[inline(always)]
    pub(crate) fn equal(self, byte: u8) -> Self {
        self.map(|half| half.cmp_eq(u8x16::splat(byte)))
    }

    #[cfg(feature = "filter")]
    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        Self([self.0[0].min(other.0[0]), self.0[1].min(other.0[1])])
    }

    /// All ones in the bytes where the two agree.
    #[cfg(feature = "filter")]
    #[inline(always)]
    pub(crate) fn agreeing(self, other: Self) -> Self {
        Self([self.0[0].cmp_eq(other.0[0]), self.0[1].cmp_eq(other.0[1])])
    }

    /// All ones in the bytes from `low` to `high`.
    #[cfg(feature = "filter")]
    #[inline(always)]
    pub(crate) fn between(self, low: u8, high: u8) -> Self {
        self.map(|half| {
            let offset = half - u8x16::splat(low);
            offset.min(u8x16::splat(high - low)).cmp_eq(offset)
        })
    }

    /// All ones in the bytes that are a space, TAB, LF, VT, FF or CR.
    #[cfg(feature = "filter")]
    #[inline(always)]
    pub(crate) fn spaces(self) -> Self {
        self.equal(b' ') | self.between(b'\t', b'\r')
    }

    /// The top bit of each byte: the result of a test, or for plain text what is not ASCII.
    #[inline(always)]
    pub(crate) fn bits(self) -> u32 {
        self.0[0].move_mask() as u32 | (self.0[1].move_mask() as u32) << 16
    }
}

#[cfg(feature = "filter")]
impl std::ops::BitOr for Window {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

/// For a text shorter than a window.
#[cfg(feature = "filter")]
#[cold]
pub(crate) fn zero_padded(text: &[u8]) -> [u8; WINDOW] {
    let mut bytes = [0; WINDOW];
    bytes[..text.len()].copy_from_slice(text);
    bytes
}

/// The bits of a window that lie within `len` bytes.
#[inline(always)]
pub(crate) fn within(len: usize) -> u32 {
    ((1u64 << len.min(WINDOW)) - 1) as u32
}
