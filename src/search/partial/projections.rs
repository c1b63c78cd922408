//! A lower bound for a partial cover, from disjoint groups of letters.
//!
//! Delete all letters but one group's from the word and from its cover: what was covered still is. So
//! the groups' slots add up to the cover's, and they share the positions that may be lost. Each group's
//! word is solved exactly for every share, and a knapsack finds the cheapest way to divide the loss.

use super::labels::LabelSearch;
use super::runs::Runs;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::sort;

/// The letters in a group, at first. Larger groups give better bounds, at an exponential cost.
const FIRST_GROUP_SIZE: usize = 4;

/// No word with fewer letters covers `least` positions of `word`.
pub(super) fn lower_bound<L: Letter>(
    word: &[L],
    alphabet: usize,
    least: usize,
    budget: &mut Budget,
) -> usize {
    let letters = by_span(word, alphabet);
    let mut groups = letters.len().div_ceil(FIRST_GROUP_SIZE);
    let mut bound = 0;
    let mut group_of = vec![0; alphabet];
    while groups > 1 {
        // Letters of long and of short span force extra slots on each other, so each group gets both.
        letters.iter().enumerate().for_each(|(rank, &letter)| group_of[letter] = rank % groups);
        let Ok(slots) = knapsack(word, &group_of, groups, word.len() - least, budget) else {
            break;
        };
        bound = bound.max(slots);
        groups -= groups.div_ceil(8);
    }
    bound
}

/// The letters that occur, by the distance from their first occurrence to their last.
fn by_span<L: Letter>(word: &[L], alphabet: usize) -> Vec<usize> {
    let mut spans = vec![None; alphabet];
    for (position, letter) in word.iter().enumerate() {
        spans[letter.index()].get_or_insert((position, position)).1 = position;
    }
    let mut letters: Vec<_> = (0..alphabet).filter(|&letter| spans[letter].is_some()).collect();
    sort::by_key(&mut letters, |&letter| spans[letter].map(|(first, last)| (last - first, first)));
    letters
}

/// The fewest slots of all the groups together, if they may lose `allowance` positions between them.
fn knapsack<L: Letter>(
    word: &[L],
    group_of: &[usize],
    groups: usize,
    allowance: usize,
    budget: &mut Budget,
) -> Result<usize, Spent> {
    budget.check_memory(2 * allowance * size_of::<usize>())?;
    // By the positions that the groups so far may lose.
    let mut fewest = vec![0; allowance + 1];
    for group in 0..groups {
        budget.spend(word.len() as u64)?;
        let is_kept = |letter: &L| group_of[letter.index()] == group;
        let projection: Vec<L> = word.iter().copied().filter(is_kept).collect();
        let mut with_group = vec![usize::MAX; allowance + 1];
        for (slots, lost) in trade_offs(&projection, group_of.len(), allowance, budget)? {
            budget.spend(allowance as u64 / 4)?;
            for (total, others) in with_group[lost..].iter_mut().zip(&fewest) {
                *total = (*total).min(others + slots);
            }
        }
        fewest = with_group;
    }
    Ok(fewest[allowance])
}

/// Pairs of slots and lost positions, such that no cover within the allowance beats them all.
fn trade_offs<L: Letter>(
    word: &[L],
    alphabet: usize,
    allowance: usize,
    budget: &mut Budget,
) -> Result<Vec<(usize, usize)>, Spent> {
    let mut runs = Runs::default();
    let mut search = LabelSearch::default();
    let mut cover = Vec::new();
    runs.measure(word, alphabet, budget)?;
    let mut pairs = Vec::from_iter((word.len() <= allowance).then_some((0, word.len())));
    let mut next = Some(allowance.min(word.len() - 1));
    while let Some(allowance) = next {
        search.reset();
        search.run(&runs, allowance, usize::MAX, budget)?;
        cover.clear();
        let lost = search.best(&runs, &mut cover).ok_or(Spent)?;
        pairs.push((cover.len(), lost));
        next = lost.checked_sub(1);
    }
    Ok(pairs)
}

#[cfg(test)]
mod tests {
    use crate::Searcher;
    use crate::effort::{Budget, Effort};

    #[test]
    fn the_bound_is_exact_where_no_two_letters_interleave() {
        // Each letter is one run, so a cover takes the longest runs, and every group's trade-off counts.
        let word: Vec<u8> =
            (0..12).flat_map(|letter| vec![letter; 1 + usize::from(letter)]).collect();
        for (lost, slots) in [(0, 12), (1, 11), (2, 11), (3, 10), (10, 8), (65, 2), (66, 1)] {
            let budget = &mut Budget::new(Effort::default());
            assert_eq!(super::lower_bound(&word, 12, word.len() - lost, budget), slots, "{lost}");
        }
    }

    #[test]
    fn the_bound_holds_and_beats_counting_letters() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut beaten = 0;
        for round in 0..300 {
            let letter = |_| rng.u8(..12).min(rng.u8(..12));
            let word: Vec<_> = (0..15 + round % 25).map(letter).collect();
            let least = word.len() - round % 9;
            let bound = super::lower_bound(&word, 12, least, &mut Budget::new(Effort::default()));
            let shortest = Searcher::new().partial(&word, least).letters().len();
            assert!(bound <= shortest, "{word:?} {least}");
            let by_counting = super::super::trim::fewest_letters(&word, 12, least);
            assert!(bound >= by_counting, "{word:?} {least}");
            beaten += usize::from(bound > by_counting);
        }
        assert!(beaten >= 200, "{beaten}");
    }
}
