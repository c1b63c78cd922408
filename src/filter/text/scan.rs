//! Tests and copies of short texts, a window at a time.
//!
//! Words and fields are short and of unpredictable length. Loading a fixed window from a word's
//! start, and masking off what lies past its end, costs less than a loop that must find that end.
//! So many functions take *padded* text: a slice that may run on past the text's `len` bytes.

use crate::vector::{WINDOW, Window, within};

/// Whether `test` marks one of the first `len` bytes of `padded`.
#[inline(always)]
pub fn any(padded: &[u8], len: usize, test: impl Fn(Window) -> Window) -> bool {
    let mut marked = 0;
    let mut at = 0;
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
