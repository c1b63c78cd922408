//! Where each letter of a word comes again, and where a cover's next slot can end.
//!
//! Positions count from 1, so that 0 stands for the place before the word.

use std::ops::Range;

use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::search::cut::chain;
use crate::search::shares;

/// In a word up to this long, a letter's occurrences are sooner walked than searched.
const SHORT_WORD: usize = 64;
/// Up to this length, a word's graph is sooner built than its cuts are found.
const LONGEST_UNCUT: usize = 16;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Link {
    pub(super) letter: u32,
    /// The letter's occurrence before this one, or 0.
    pub(super) previous: u32,
    /// If a slot ends here, the next ends there at the latest: on the letter's next occurrence, or else on a
    /// last one, which only a slot that ends on it can cover. Nor can it pass a cut, since the slot that
    /// covers the next position does not.
    pub(super) last_next_end: u32,
    fewest_slots_after: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Links {
    pub(super) by_position: Vec<Link>,
    /// By letter. All zero between calls.
    later: Vec<u32>,
    /// The positions that have fewer slots after them than all nearer ones, nearest last.
    minima: Vec<u32>,
    /// Each letter with each of its positions, sorted. Empty for a short word.
    occurrences: Vec<(u32, u32)>,
}

/// The factors that hold every wide interval.
fn pieces<L: Letter>(word: &[L], alphabet: usize, budget: &mut Budget) -> Vec<Range<usize>> {
    if word.len() <= LONGEST_UNCUT {
        return vec![Range { start: 0, end: word.len() }];
    }
    shares::CHAINS.run(&mut (), budget, |(), budget| chain::pieces(word, alphabet, budget))
}

impl Links {
    pub(super) fn measure<L: Letter>(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        budget.check_memory(word.len() * (size_of::<Link>() + 12))?;
        budget.spend(word.len() as u64 * u64::from(word.len().ilog2()))?;
        let mut pieces = pieces(word, alphabet, budget);
        let Self { by_position: links, later, minima, occurrences } = self;
        later.resize(alphabet.max(later.len()), 0);
        links.clear();
        links.resize(word.len() + 1, Link::default());
        minima.clear();
        let mut next_last = 0;
        for position in (0..=word.len()).rev() {
            let letter = position.checked_sub(1).map(|at| word[at].index());
            let next =
                letter.map_or(0, |letter| std::mem::replace(&mut later[letter], position as u32));
            // Pieces count from 0, so `position` names the next letter in them, and their ends need no change.
            pieces.pop_if(|piece| piece.start > position);
            let piece = pieces.last().filter(|piece| piece.contains(&position));
            let next_cut = piece.map_or(position + 1, |piece| piece.end) as u32;
            let last_next_end =
                next_last.min(next_cut).min(if next == 0 { u32::MAX } else { next });
            let nearest = minima.get(minima.partition_point(|&end| end > last_next_end));
            let fewest_slots_after =
                nearest.map_or(0, |&end| links[end as usize].fewest_slots_after + 1);
            while minima
                .pop_if(|end| links[*end as usize].fewest_slots_after >= fewest_slots_after)
                .is_some()
            {}
            minima.push(position as u32);
            links[next as usize].previous = position as u32;
            links[position] = Link {
                letter: letter.unwrap_or(0) as u32,
                previous: 0,
                last_next_end,
                fewest_slots_after,
            };
            next_last = if next == 0 { position as u32 } else { next_last };
        }
        word.iter().for_each(|letter| later[letter.index()] = 0);
        occurrences.clear();
        if word.len() > SHORT_WORD {
            occurrences.extend(word.iter().map(|letter| letter.index() as u32).zip(1..));
            occurrences.sort_unstable();
        }
        Ok(())
    }

    pub(super) fn fewest_slots_after(&self, end: u32) -> usize {
        self.by_position[end as usize].fewest_slots_after as usize
    }

    /// The first occurrence after `start` of the letter at the later position `end`.
    #[inline]
    pub(super) fn first_after(&self, start: u32, mut end: u32) -> u32 {
        let Link { letter, previous, .. } = self.by_position[end as usize];
        if previous > start && !self.occurrences.is_empty() {
            return self.occurrences[self.occurrences.partition_point(|&at| at <= (letter, start))]
                .1;
        }
        while self.by_position[end as usize].previous > start {
            end = self.by_position[end as usize].previous;
        }
        end
    }
}
