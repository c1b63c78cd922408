//! Cuts a text at a separator, such as the line ends of a read buffer.

use std::ops::Range;

use super::backend::accelerated;
use super::window::{WINDOW, Window};

/// What else the search has seen. It may report a CR, a NUL or an empty span that is not there, and may
/// deny that the text is ASCII, but never the other way round.
pub(crate) struct Separated {
    /// Where the text after the last separator starts.
    pub(crate) rest: usize,
    pub(crate) has_cr_or_nul: bool,
    pub(crate) has_empty: bool,
    pub(crate) is_ascii: bool,
}

/// Appends the span before each separator in `bytes[span]`. `expected` is about how many there are,
/// and affects only the speed.
pub(crate) fn find_separated(
    bytes: &[u8],
    span: Range<usize>,
    separator: u8,
    expected: usize,
    spans: &mut Vec<Range<usize>>,
) -> Separated {
    accelerated(
        #[inline(always)]
        || match span.len() / expected.max(1) {
            ..14 => find::<8>(bytes, span, separator, spans),
            14..28 => find::<5>(bytes, span, separator, spans),
            28..64 => find::<3>(bytes, span, separator, spans),
            _ => find::<1>(bytes, span, separator, spans),
        },
    )
}

/// Writing `AT_ONCE` spans for each 64 bytes, whether or not they are there, avoids a mispredicted
/// loop. It should be a little more than is usual.
#[inline(always)]
fn find<const AT_ONCE: usize>(
    bytes: &[u8],
    span: Range<usize>,
    separator: u8,
    spans: &mut Vec<Range<usize>>,
) -> Separated {
    let (chunks, tail) = bytes[span.clone()].as_chunks::<{ 2 * WINDOW }>();
    let mut last = [if separator == b' ' { b'.' } else { b' ' }; 2 * WINDOW];
    last[..tail.len()].copy_from_slice(tail);
    let mut rest = span.start;
    let mut empties = 0;
    let mut crs = Window::new(&[0; WINDOW]);
    let mut all = crs;
    let mut least = Window::new(&[u8::MAX; WINDOW]);
    for (index, chunk) in chunks.iter().chain([&last]).enumerate() {
        let halves = chunk.as_chunks().0;
        let (low, high) = (Window::new(&halves[0]), Window::new(&halves[1]));
        crs = crs | low.equal(b'\r') | high.equal(b'\r');
        least = least.min(low.min(high));
        all = all | low | high;
        let mut ends = u64::from(low.equal(separator).bits())
            | u64::from(high.equal(separator).bits()) << WINDOW;
        if ends == 0 {
            continue;
        }
        let base = span.start + index * 2 * WINDOW;
        empties |= ends & (ends << 1 | u64::from(rest == base));
        let len = spans.len() + ends.count_ones() as usize;
        let mut start = rest;
        rest = base + 64 - ends.leading_zeros() as usize;
        while ends != 0 {
            spans.extend((0..AT_ONCE).map(|_| {
                let end = base + ends.trailing_zeros() as usize;
                ends &= ends.wrapping_sub(1);
                std::mem::replace(&mut start, end + 1)..end
            }));
        }
        spans.truncate(len);
    }
    Separated {
        rest,
        has_cr_or_nul: (crs | least.equal(0)).bits() != 0,
        has_empty: empties != 0,
        is_ascii: all.bits() == 0,
    }
}
