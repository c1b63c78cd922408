//! Finds the lines of a read buffer.

use super::line::ending_at;
use crate::text::Span;
use crate::text::scan::{WINDOW, Window};

/// What a scan for line ends has seen. It errs on the side of CRs, empty lines and other than ASCII.
pub(super) struct Found {
    /// Where the unfinished line starts.
    pub(super) rest: usize,
    pub(super) has_cr: bool,
    pub(super) has_empty: bool,
    pub(super) is_ascii: bool,
}

/// Writing `AT_ONCE` lines for each 64 bytes, whether or not they are there, avoids a mispredicted
/// loop. It should be a little more than is usual.
#[inline(always)]
pub(super) fn find_lines<const AT_ONCE: usize>(
    bytes: &[u8],
    span: Span,
    terminator: u8,
    lines: &mut Vec<Span>,
) -> Found {
    let (chunks, tail) = bytes[span.clone()].as_chunks::<{ 2 * WINDOW }>();
    let mut last = [b' '; 2 * WINDOW];
    last[..tail.len()].copy_from_slice(tail);
    let (mut rest, mut empties) = (span.start, 0);
    let mut crs = Window::new(&[0; WINDOW]);
    let mut all = crs;
    for (index, chunk) in chunks.iter().chain([&last]).enumerate() {
        let halves = chunk.as_chunks().0;
        let (low, high) = (Window::new(&halves[0]), Window::new(&halves[1]));
        crs = crs | low.equal(b'\r') | high.equal(b'\r');
        all = all | low | high;
        let mut ends = u64::from(low.equal(terminator).bits())
            | u64::from(high.equal(terminator).bits()) << WINDOW;
        if ends == 0 {
            continue;
        }
        let base = span.start + index * 2 * WINDOW;
        empties |= ends & (ends << 1 | u64::from(rest == base));
        let (len, mut start) = (lines.len() + ends.count_ones() as usize, rest);
        rest = base + 64 - ends.leading_zeros() as usize;
        while ends != 0 {
            lines.extend((0..AT_ONCE).map(|_| {
                let end = base + ends.trailing_zeros() as usize;
                ends &= ends.wrapping_sub(1);
                std::mem::replace(&mut start, end + 1)..end
            }));
        }
        lines.truncate(len);
    }
    Found { rest, has_cr: crs.bits() != 0, has_empty: empties != 0, is_ascii: all.bits() == 0 }
}

/// For the rare file in which CR, LF and CRLF all end lines.
pub(super) fn find_lines_at_any_end(bytes: &[u8], span: Span, lines: &mut Vec<Span>) -> Found {
    let mut rest = span.start;
    while let Some(len) = memchr::memchr2(b'\n', b'\r', &bytes[rest..span.end]) {
        lines.push(rest..rest + len);
        rest += len + ending_at(bytes, rest + len).len();
    }
    Found { rest, has_cr: true, has_empty: true, is_ascii: bytes[span].is_ascii() }
}
