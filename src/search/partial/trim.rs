//! Bounds on a partial cover that take no search.

use crate::coverage::Embeddings;
use crate::letter::{Letter, count_letters};

/// Each round is a pass over the word.
const MOST_ROUNDS: usize = 12;

/// Leaves slots out of `cover`, which covers at least `least` positions, as long as it still does.
/// Returns how many it then covers.
///
/// Leaving a slot out only lengthens the others' intervals, so it loses at most the positions that it
/// is the witness of. The slots with the fewest go first.
pub(super) fn trim<L: Letter>(
    word: &[L],
    alphabet: usize,
    least: usize,
    cover: &mut Vec<L>,
) -> usize {
    let mut embeddings = Embeddings::default();
    for round in 1.. {
        let mut loads = embeddings.witness_counts(word, cover, alphabet);
        let covered: usize = loads.iter().sum();
        let mut lightest: Vec<_> = (0..cover.len()).collect();
        lightest.sort_by_key(|&slot| loads[slot]);
        // Half of the slack is kept for the next round, which sees the longer intervals.
        let (mut slack, len) = (covered - least, cover.len());
        let kept = if round + 1 < MOST_ROUNDS { slack / 2 } else { 0 };
        for (rank, slot) in lightest.into_iter().enumerate() {
            if round >= MOST_ROUNDS || loads[slot] + if rank == 0 { 0 } else { kept } > slack {
                break;
            }
            slack -= std::mem::replace(&mut loads[slot], usize::MAX);
        }
        let mut loads = loads.into_iter();
        cover.retain(|_| loads.next() != Some(usize::MAX));
        cover.dedup();
        if cover.len() == len {
            return covered;
        }
    }
    unreachable!("the last round leaves nothing out")
}

/// A cover needs at least as many letters as it takes to fill `least` positions.
pub(super) fn fewest_letters<L: Letter>(word: &[L], alphabet: usize, least: usize) -> usize {
    let mut counts = count_letters(word, alphabet);
    counts.sort_unstable_by(|a, b| b.cmp(a));
    let mut filled = 0;
    let falls_short = |count: &usize| {
        filled += count;
        filled < least
    };
    1 + counts.into_iter().take_while(falls_short).count()
}
