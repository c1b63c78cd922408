//! The occurrences of a candidate as a factor, in linear time (Knuth, Morris and Pratt, 1977).

use crate::letter::Letter;

/// The positions where an occurrence of a nonempty `candidate` starts, 64 to a mask.
pub(super) fn starts<L: Letter>(word: &[L], candidate: &[u32]) -> Vec<u64> {
    // By length of a prefix of the candidate, the length of its longest border.
    let mut borders = vec![0; 2];
    let extended = |borders: &[usize], mut len: usize, letter: u32| {
        while len > 0 && candidate.get(len) != Some(&letter) {
            len = borders[len];
        }
        len + usize::from(candidate[len] == letter)
    };
    for &letter in &candidate[1..] {
        borders.push(extended(&borders, borders[borders.len() - 1], letter));
    }
    let mut starts = vec![0; word.len().div_ceil(64)];
    let mut len = 0;
    for (end, &letter) in (1usize..).zip(word) {
        len = extended(&borders, len, letter.into());
        if len == candidate.len() {
            starts[(end - len) / 64] |= 1 << ((end - len) % 64);
        }
    }
    starts
}
