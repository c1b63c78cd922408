//! The cells that say where a candidate covers a word. Each function appends one cell's items, and
//! positions and slots count from 1.

use crate::Candidate;
use crate::letter::Letter;
use crate::mask::Mask;

pub(super) fn covered_ranges<N: Letter>(
    candidate: &mut Candidate<N>,
    word: &[N],
    ranges: &mut Vec<(usize, usize)>,
) {
    ranges.extend(candidate.covered_ranges(word).iter().map(|range| (range.start + 1, range.end)));
}

pub(super) fn uncovered_ranges<N: Letter>(
    candidate: &mut Candidate<N>,
    word: &[N],
    ranges: &mut Vec<(usize, usize)>,
) {
    let mut first = 1;
    for covered in candidate.covered_ranges(word) {
        if first <= covered.start {
            ranges.push((first, covered.start));
        }
        first = covered.end + 1;
    }
    if first <= word.len() {
        ranges.push((first, word.len()));
    }
}

pub(super) fn uncovered_letters<N: Letter>(
    candidate: &mut Candidate<N>,
    word: &[N],
    letters: &mut Vec<N>,
) {
    let masks = candidate.covered_masks(word);
    for (index, block) in word.chunks(64).enumerate() {
        match masks.get(index) {
            None | Some(0) => letters.extend_from_slice(block),
            Some(mask) => {
                letters.extend((!mask & u64::below(block.len())).members().map(|at| block[at]));
            }
        }
    }
}

pub(super) fn missing_letters<N: Letter>(
    candidate: &mut Candidate<N>,
    word: &[N],
    letters: &mut Vec<N>,
) {
    candidate.append_missing_letters(word, letters);
}

/// An uncovered position gets 0.
pub(super) fn witness<N: Letter>(candidate: &mut Candidate<N>, word: &[N], slots: &mut Vec<usize>) {
    candidate.append_witness(word, slots);
}
