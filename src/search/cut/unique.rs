//! Whether every factor of a short word has a letter that occurs in it just once. Such a word has no core,
//! and most lines of prose are of this kind.
//!
//! A byte lane for each left end counts the letters that occur once from there to the current position.
//! If the current letter was last at p, and before that at q, the lanes after p gain one, and those after
//! q up to p lose one. That takes no branch, unlike the cutting itself.

use super::LONGEST;
use crate::vector::WINDOW;

/// Each row starts a cache line, as a load across two takes twice as long.
#[repr(align(64))]
struct LaneRows([[u8; LONGEST]; LONGEST]);

/// Row `len` is -1 in its first `len` lanes, and then 0.
static FIRST_LANES: LaneRows = {
    let mut rows = [[0; LONGEST]; LONGEST];
    let mut len = 1;
    while len < LONGEST {
        rows[len] = rows[len - 1];
        rows[len][len - 1] = u8::MAX;
        len = len + 1;
    }
    LaneRows(rows)
};

/// The word has no runs, and at most `LONGEST` letters.
#[inline(always)]
pub(super) fn is_in_every_factor(word: &[u8]) -> bool {
    // A lane starts at 1, for its own letter.
    let mut scan = UniqueScan { latest: [[0; 2]; 256], counts: [1; LONGEST] };
    scan.pass::<WINDOW>(word)
        && scan.pass::<{ 2 * WINDOW }>(word)
        && scan.pass::<{ 3 * WINDOW }>(word)
        && scan.pass::<{ 4 * WINDOW }>(word)
}

struct UniqueScan {
    /// By letter, one more than p and than q; or 0.
    latest: [[u8; 2]; 256],
    counts: [u8; LONGEST],
}

impl UniqueScan {
    /// Takes the last `WINDOW` of the first `LANES` positions, and says whether no count has come to zero.
    #[inline(always)]
    fn pass<const LANES: usize>(&mut self, word: &[u8]) -> bool {
        let Some(letters) = word[..word.len().min(LANES)].get(LANES - WINDOW..) else {
            return true;
        };
        let first = |len: usize| &FIRST_LANES.0[len % LONGEST].as_chunks::<LANES>().0[0];
        let mut counts = self.counts.as_chunks::<LANES>().0[0];
        let mut least = [1; WINDOW];
        for (position, &letter) in (LANES - WINDOW..LANES).zip(letters) {
            let [p, q] = &mut self.latest[usize::from(letter)];
            let to_p = first((*p).into());
            let to_q = first((*q).into());
            let before = first(position);
            (*p, *q) = (position as u8 + 1, *p);
            for lane in 0..LANES {
                counts[lane] = counts[lane]
                    .wrapping_add(to_p[lane])
                    .wrapping_add(to_p[lane])
                    .wrapping_sub(to_q[lane])
                    .wrapping_sub(before[lane]);
            }
            for counts in counts.as_chunks::<WINDOW>().0 {
                least = std::array::from_fn(|lane| least[lane].min(counts[lane]));
            }
        }
        self.counts[..LANES].copy_from_slice(&counts);
        least == [1; WINDOW]
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_lanes_agree_with_a_look_at_every_factor() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut verdicts = [0; 2];
        for round in 0..1000 {
            let mut word: Vec<_> =
                (0..round % 129).map(|_| rng.u8(..4 + (round % 23) as u8)).collect();
            word.dedup();
            let has_unique = |start: usize| {
                let mut counts = [0; 256];
                let mut unique = 0;
                word[start..].iter().all(|&letter| {
                    counts[usize::from(letter)] += 1;
                    unique += [0, 1, -1].get(counts[usize::from(letter)]).unwrap_or(&0);
                    unique > 0
                })
            };
            let expected = (0..word.len()).all(has_unique);
            assert_eq!(super::is_in_every_factor(&word), expected, "{word:?}");
            verdicts[usize::from(expected)] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
    }
}
