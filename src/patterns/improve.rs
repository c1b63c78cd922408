//! Edits one pattern for as long as it gains against what the other patterns explain.
//!
//! An insertion can only shorten the intervals of the other slots. So a word then has covered at most
//! what it had, and the new letter's other positions between the two embeddings at that place. One
//! pass gives this bound for all insertions at once, and only the most promising are measured.

use std::cmp::Reverse;

use super::parallel;
use super::training::CountedWords;
use crate::coverage::Embeddings;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::sort;

/// Only so many of the commonest letters are inserted, and no longer pattern is edited.
pub(super) const MOST_LETTERS: usize = 512;
pub(super) const LONGEST_EDITED: usize = 256;
/// How many insertions into one pattern are measured, at most.
const MOST_MEASURED: usize = 12;

/// A pattern with its gain. The greater is the better, and of equal gains the shorter.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Scored<L> {
    pub(super) gain: u64,
    shortness: Reverse<usize>,
    pub(super) letters: Vec<L>,
}

impl<L> Scored<L> {
    pub(super) fn beats(&self, other: &Self) -> bool {
        (self.gain, self.shortness) > (other.gain, other.shortness)
    }
}

/// The words that other patterns do not cover entirely.
pub(super) struct Remainder<L> {
    pub(super) words: CountedWords<L>,
    /// By word, how much of it the others cover.
    pub(super) explained: Vec<usize>,
}

impl<L: Letter> Remainder<L> {
    pub(super) fn new(all: &CountedWords<L>, explained: &[usize]) -> Self {
        let open = || (0..all.len()).filter(|&index| explained[index] < all.get(index).len());
        let words = all.select(open().map(|index| (index, all.counts[index])));
        Self { words, explained: open().map(|index| explained[index]).collect() }
    }

    pub(super) fn score(&self, letters: Vec<L>) -> Scored<L> {
        let words =
            self.words.covered(&letters).into_iter().zip(&self.explained).zip(&self.words.counts);
        let gain = words
            .map(|((covered, &explained), count)| covered.saturating_sub(explained) as u64 * count)
            .sum();
        Scored { gain, shortness: Reverse(letters.len()), letters }
    }

    /// Inserts and deletes single letters.
    pub(super) fn climb(&self, best: &mut Scored<L>, budget: &mut Budget) -> Result<(), Spent> {
        while best.letters.len() <= LONGEST_EDITED {
            let (inserted, steps) = self.best_insertion(&best.letters, best.gain);
            let has_grown = inserted.map(|inserted| *best = inserted).is_some();
            budget.spend(steps)?;
            if !has_grown && !self.delete(best, budget)? {
                break;
            }
        }
        Ok(())
    }

    /// Makes every deletion that loses nothing, and returns whether there was one.
    fn delete(&self, best: &mut Scored<L>, budget: &mut Budget) -> Result<bool, Spent> {
        let len = best.letters.len();
        for slot in (0..len).rev() {
            budget.spend(self.words.covering_steps(&best.letters))?;
            let shorter = self.score(without(&best.letters, slot));
            if shorter.beats(best) {
                *best = shorter;
            }
        }
        Ok(best.letters.len() < len)
    }

    /// Also takes one letter out and puts any in anywhere, which costs a pass for each slot.
    pub(super) fn polish(
        &self,
        best: &mut Scored<L>,
        threads: usize,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        while best.letters.len() <= LONGEST_EDITED {
            let slots: Vec<_> = (0..best.letters.len()).collect();
            if budget.left() < slots.len() as u64 * self.words.pass_steps() {
                return Err(Spent);
            }
            let moves = parallel::map(threads, &slots, |&slot| {
                self.best_insertion(&without(&best.letters, slot), best.gain)
            });
            let steps = moves.iter().map(|found| found.1).sum();
            let Some(moved) = moves.into_iter().filter_map(|found| found.0).max() else {
                return budget.spend(steps);
            };
            *best = moved;
            budget.spend(steps)?;
            self.climb(best, budget)?;
        }
        Ok(())
    }

    /// The best insertion into `base` that gains more than `least`, and the steps that it took.
    fn best_insertion(&self, base: &[L], least: u64) -> (Option<Scored<L>>, u64) {
        let letters = self.words.allowed.min(MOST_LETTERS);
        let (bounds, mut steps) = self.insertion_bounds(base, letters);
        let mut promising: Vec<_> =
            (0..bounds.len()).filter(|&index| bounds[index] > least).collect();
        sort::by_key(&mut promising, |&index| Reverse(bounds[index]));
        let mut best: Option<Scored<L>> = None;
        for index in promising.into_iter().take(MOST_MEASURED) {
            let least = best.as_ref().map_or(least, |best| best.gain);
            if bounds[index] <= least {
                break;
            }
            let mut longer = base.to_vec();
            let letter = L::from_index(index % letters);
            longer.insert(index / letters, letter);
            steps += self.words.covering_steps(&longer);
            best = Some(self.score(longer)).filter(|scored| scored.gain > least).or(best);
        }
        (best, steps)
    }

    /// By place and then by letter below `letters`, the most that such an insertion could gain.
    fn insertion_bounds(&self, base: &[L], letters: usize) -> (Vec<u64>, u64) {
        let mut bounds = vec![0; (base.len() + 1) * letters];
        let mut embeddings = Embeddings::default();
        let mut window = LetterCounts::new(letters);
        let others = base.iter().max().map_or(0, |last| last.index() + 1);
        let mut is_open = Vec::new();
        let mut steps = self.words.covering_steps(base) + bounds.len() as u64;
        for (index, covered) in self.words.covered(base).into_iter().enumerate() {
            if covered == 0 && !base.is_empty() {
                continue;
            }
            let word = self.words.get(index);
            let count = self.words.counts[index];
            embeddings.find(word, base, others + 1);
            is_open.clear();
            is_open.extend(
                (0..word.len())
                    .map(|at| embeddings.witness(at, word[at].index().min(others)).is_none()),
            );
            let (mut start, mut end) = (0, 0);
            for (place, bounds) in bounds.chunks_exact_mut(letters.max(1)).enumerate() {
                let new_end = embeddings.rightmost.get(place).copied().unwrap_or(word.len());
                let new_start =
                    place.checked_sub(1).map_or(0, |before| embeddings.leftmost[before] + 1);
                (end..new_end).for_each(|at| window.add(word[at].index(), is_open[at]));
                (start..new_start).for_each(|at| window.remove(word[at].index(), is_open[at]));
                (start, end) = (new_start, new_end);
                for (letter, open) in window.letters() {
                    bounds[letter] +=
                        (covered + open).saturating_sub(self.explained[index]) as u64 * count;
                }
                steps += window.present.len() as u64 / 2;
            }
            window.clear();
            steps += 3 * word.len() as u64;
        }
        // A letter twice in a row covers no more than it does once.
        for (slot, letter) in
            base.iter().map(|letter| letter.index()).enumerate().filter(|at| at.1 < letters)
        {
            bounds[slot * letters + letter] = 0;
            bounds[(slot + 1) * letters + letter] = 0;
        }
        (bounds, steps)
    }
}

fn without<L: Copy>(letters: &[L], slot: usize) -> Vec<L> {
    [&letters[..slot], &letters[slot + 1..]].concat()
}

/// The letters in a range of a word that moves to the right. Those past its tables are ignored.
struct LetterCounts {
    /// By letter, its positions in the range, and how many of those are not covered.
    counts: Vec<(u32, u32)>,
    /// The letters that have a position, and perhaps some that have just lost their last.
    present: Vec<usize>,
    is_listed: Vec<bool>,
}

impl LetterCounts {
    fn new(letters: usize) -> Self {
        Self { counts: vec![(0, 0); letters], present: Vec::new(), is_listed: vec![false; letters] }
    }

    #[inline(always)]
    fn add(&mut self, letter: usize, is_open: bool) {
        let Some((all, open)) = self.counts.get_mut(letter) else { return };
        *all += 1;
        *open += u32::from(is_open);
        if !std::mem::replace(&mut self.is_listed[letter], true) {
            self.present.push(letter);
        }
    }

    #[inline(always)]
    fn remove(&mut self, letter: usize, is_open: bool) {
        if let Some((all, open)) = self.counts.get_mut(letter) {
            *all -= 1;
            *open -= u32::from(is_open);
        }
    }

    /// Each letter in the range, with its number of positions that are not covered.
    #[inline(always)]
    fn letters(&mut self) -> impl Iterator<Item = (usize, usize)> {
        self.present.retain(|&letter| {
            self.is_listed[letter] = self.counts[letter].0 > 0;
            self.is_listed[letter]
        });
        self.present.iter().map(|&letter| (letter, self.counts[letter].1 as usize))
    }

    fn clear(&mut self) {
        for letter in self.present.drain(..) {
            self.counts[letter] = (0, 0);
            self.is_listed[letter] = false;
        }
    }
}
