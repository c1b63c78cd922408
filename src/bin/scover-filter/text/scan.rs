//! Tests on 32 bytes at a time, with a bit for each byte of the result.
//!
//! Words and fields are short and of unpredictable length. Loading a fixed window from a word's
//! start, and masking off what lies past its end, costs less than a loop that must find that end.
//! So many functions take *padded* text: a slice that may run on past the text's `len` bytes.

use wide::u8x16;

pub const WINDOW: usize = 32;

/// Runs `work` with the processor's newer instructions for bits and vectors, if it has them. Only
/// code that is inlined into `work` gains, so the closure must be `#[inline(always)]` itself.
#[inline]
pub fn accelerated<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt")
        {
            // SAFETY: the processor has just been found to have all five features.
            return unsafe { enabled(work) };
        }
    }
    work()
}

#[derive(Clone, Copy)]
pub struct Window([u8x16; 2]);

impl Window {
    /// The first bytes of `text`, followed by zeros if there are too few.
    #[inline(always)]
    pub fn at_start_of(text: &[u8]) -> Self {
        text.first_chunk().map_or_else(|| Self::zero_padded(text), Self::new)
    }

    #[inline(always)]
    pub fn new(bytes: &[u8; WINDOW]) -> Self {
        let halves = bytes.as_chunks().0;
        Self([u8x16::new(halves[0]), u8x16::new(halves[1])])
    }

    #[cold]
    fn zero_padded(text: &[u8]) -> Self {
        let mut bytes = [0; WINDOW];
        bytes[..text.len()].copy_from_slice(text);
        Self::new(&bytes)
    }

    #[inline(always)]
    fn map(self, test: impl Fn(u8x16) -> u8x16) -> Self {
        Self([test(self.0[0]), test(self.0[1])])
    }

    /// All ones in the bytes that equal `byte`.
    #[inline(always)]
    pub fn equal(self, byte: u8) -> Self {
        self.map(|half| half.cmp_eq(u8x16::splat(byte)))
    }

    /// All ones in the bytes from `low` to `high`.
    #[inline(always)]
    pub fn between(self, low: u8, high: u8) -> Self {
        self.map(|half| {
            let offset = half - u8x16::splat(low);
            offset.min(u8x16::splat(high - low)).cmp_eq(offset)
        })
    }

    /// All ones in the bytes that [`is_space`] accepts.
    #[inline(always)]
    pub fn spaces(self) -> Self {
        self.equal(b' ') | self.between(b'\t', b'\r')
    }

    /// The top bit of each byte: the result of a test, or for plain text what is not ASCII.
    #[inline(always)]
    pub fn bits(self) -> u32 {
        self.0[0].move_mask() as u32 | (self.0[1].move_mask() as u32) << 16
    }
}

impl std::ops::BitOr for Window {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

/// The bits of a window that lie within `len` bytes.
#[inline(always)]
pub fn within(len: usize) -> u32 {
    ((1u64 << len.min(WINDOW)) - 1) as u32
}

/// Whether `test` marks one of the first `len` bytes of `padded`.
#[inline(always)]
pub fn any(padded: &[u8], len: usize, test: impl Fn(Window) -> Window) -> bool {
    let (mut marked, mut at) = (0, 0);
    while len - at > WINDOW {
        marked |= test(Window::at_start_of(&padded[at..])).bits();
        at += WINDOW;
    }
    marked | test(Window::at_start_of(&padded[at..])).bits() & within(len - at) != 0
}

/// The same without a branch on `len`, for texts that are mostly a line of up to three windows.
#[inline(always)]
pub fn any_in_line(padded: &[u8], len: usize, test: impl Fn(Window) -> Window) -> bool {
    match padded.as_chunks().0 {
        [first, second, third, ..] if len <= 3 * WINDOW => {
            let marks = |bytes| u128::from(test(Window::new(bytes)).bits());
            ((marks(first) | marks(second) << WINDOW | marks(third) << (2 * WINDOW))
                .trailing_zeros() as usize)
                < len
        }
        _ => any(padded, len, test),
    }
}

/// Appends the first `len` bytes of `padded`. Up to `WIDTH`, that many are copied and cut back.
#[inline(always)]
pub fn append<const WIDTH: usize>(target: &mut Vec<u8>, padded: &[u8], len: usize) {
    match padded.first_chunk::<WIDTH>() {
        Some(window) if len <= WIDTH => {
            let end = target.len() + len;
            target.extend_from_slice(window);
            target.truncate(end);
        }
        _ => target.extend_from_slice(&padded[..len]),
    }
}

/// Whitespace, wherever the filter speaks of it: space, TAB, LF, VT, FF and CR.
#[inline(always)]
pub fn is_space(byte: u8) -> bool {
    byte == b' ' || (b'\t'..=b'\r').contains(&byte)
}

#[inline]
pub fn is_all_space(text: &[u8]) -> bool {
    text.iter().all(|&byte| is_space(byte))
}

/// `text` without whitespace at either end.
#[inline]
pub fn trim(mut text: &[u8]) -> &[u8] {
    while let [first, rest @ ..] = text
        && is_space(*first)
    {
        text = rest;
    }
    while let [rest @ .., last] = text
        && is_space(*last)
    {
        text = rest;
    }
    text
}
