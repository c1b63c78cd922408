//! The occurrences of a candidate as a factor, in linear time.

use crate::border::Borders;
use crate::letter::Letter;

/// The positions where an occurrence of a nonempty `candidate` starts, 64 to a mask.
pub(super) fn starts<L: Letter>(word: &[L], candidate: &[u32]) -> Vec<u64> {
    let borders = Borders::of(candidate);
    let mut starts = vec![0; word.len().div_ceil(64)];
    let mut len = 0;
    for (end, &letter) in (1usize..).zip(word) {
        len = borders.extend(len, &letter.into());
        if len == candidate.len() {
            starts[(end - len) / 64] |= 1 << ((end - len) % 64);
        }
    }
    starts
}
