//! The runs and the repeated letters of a word of bytes that fits one vector, without a loop over it.
//!
//! Comparing the word with itself rotated by one shows its runs. Comparing it with all the other
//! rotations shows the letters that also occur further off.

use wide::u8x16;

/// One lane stays free, so that rotating by one never brings the word's two ends together.
const LENGTHS: std::ops::RangeInclusive<usize> = 4..=15;

/// A word without its runs.
pub(super) struct Collapsed {
    pub(super) letters: [u8; 16],
    pub(super) len: usize,
    /// Has a bit for each letter that occurs again, and perhaps for some others.
    pub(super) repeats: u64,
}

impl Collapsed {
    #[inline(always)]
    pub(super) fn has_no_core(&self) -> bool {
        super::possible_starts(self.repeats) == 0
    }
}

#[inline(always)]
pub(super) fn collapse(word: &[u8]) -> Option<Collapsed> {
    if !LENGTHS.contains(&word.len()) {
        return None;
    }
    // Four loads that overlap as needed take any of these lengths without a branch.
    let mut letters = [0, 4, 8, 12].into_iter().fold(0, |letters, start: usize| {
        let start = start.min(word.len() - 4);
        let four = u32::from_le_bytes(word[start..].as_chunks().0[0]);
        letters | u128::from(four) << (8 * start)
    });
    let twice = [letters.to_le_bytes(); 2];
    let rotated = |by: usize| u8x16::new(twice.as_flattened()[by..].as_chunks().0[0]);
    let equal = |by: usize| rotated(0).cmp_eq(rotated(by));
    let mut repeats = (3..15).fold(equal(2), |any, by| any | equal(by)).move_mask() as u32;
    // Each of these positions has the same letter as the next, and is dropped.
    let mut runs = equal(1).move_mask() as u32 & ((1 << (word.len() - 1)) - 1);
    let mut len = word.len();
    // The first round does no harm if there is no run, and so needs no branch.
    loop {
        let at = (runs | 1 << 15).trailing_zeros();
        let bits_before = (1 << at) - 1;
        let bytes_before = (1 << (8 * at)) - 1;
        letters = letters & bytes_before | letters >> 8 & !bytes_before;
        repeats = repeats & bits_before | repeats >> 1 & !bits_before;
        len -= usize::from(runs != 0);
        runs = runs >> 1 & !bits_before;
        if runs == 0 {
            let repeats = u64::from(repeats) & ((1 << len) - 1);
            return Some(Collapsed { letters: letters.to_le_bytes(), len, repeats });
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn runs_go_and_no_repeat_is_missed() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..20_000 {
            let word: Vec<_> =
                (0..4 + round % 12).map(|_| rng.u8(..2 + (round % 23) as u8)).collect();
            let found = super::collapse(&word).unwrap();
            let mut expected = word.clone();
            expected.dedup();
            assert_eq!(found.letters[..found.len], expected);
            for (at, letter) in expected.iter().enumerate() {
                let is_unique = expected.iter().filter(|&other| other == letter).count() == 1;
                assert!(is_unique || found.repeats >> at & 1 == 1, "{word:?}");
            }
        }
    }
}
