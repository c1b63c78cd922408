//! Weighs a pattern against chance, and edits it while that gains.

use std::cmp::Reverse;

use fastrand::Rng;

use super::bits::{Bits, count};
use super::evidence::Observed;
use super::text::{BitScratch, BitText};
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::mask::Mask;
use crate::sort;
use crate::vector::accelerated;

/// A text is shuffled until the copies have so many letters for each shuffle that is wanted, as one
/// shuffle of a short text is a poor measure of it.
const LETTERS_PER_SHUFFLE: usize = 1 << 15;
const LONGEST_PATTERN: usize = 48;
/// Only so many of the commonest letters around a pattern's occurrences are put into it.
const NEARBY_LETTERS: usize = 10;
/// A pattern must be above chance by one part in so many, or a large text would let any trifle stand out.
const LEAST_EXCESS: i64 = 5;
/// A later pattern is a scrap of earlier ones unless one in so many of the letters that it covers is new,
/// and it gains one in so many of the text's.
const LEAST_NOVELTY: u64 = 5;
const LEAST_GAIN: i64 = 200;

/// What patterns are measured on in one round.
pub(super) struct Standard<'a, L> {
    text: &'a BitText<L>,
    /// The positions that no pattern covers yet.
    open: &'a [u64],
    /// Copies in which only those are shuffled within each record. Shuffling all letters spreads a repeat's
    /// over its record, and by that measure alone the rest would seem to hold patterns.
    partly_shuffled: Vec<ShuffledText>,
    /// Copies in which all letters are, as for the level of chance that is reported. None in the first round.
    wholly_shuffled: Vec<ShuffledText>,
}

struct ShuffledText {
    masks: Vec<Bits>,
    open: Bits,
}

impl<'a, L: Letter> Standard<'a, L> {
    /// `open` is what the `chosen` patterns leave.
    pub(super) fn new(
        text: &'a BitText<L>,
        chosen: &[Vec<L>],
        open: &'a [u64],
        most_shuffles: usize,
        rng: &mut Rng,
    ) -> Self {
        let mut copy = |moving: &[u64], patterns: &[Vec<L>]| {
            let masks = text.masks_of(&text.pieces.shuffled_letters(moving, rng));
            let mut open = moving.to_vec();
            patterns.iter().for_each(|pattern| text.remove_covered(&masks, pattern, &mut open));
            ShuffledText { masks, open }
        };
        let shuffles = (LETTERS_PER_SHUFFLE * most_shuffles / text.letters().len().max(1))
            .clamp(1, most_shuffles);
        let all = text.all_positions();
        let partly_shuffled = (0..shuffles).map(|_| copy(open, &[])).collect();
        let wholly_shuffled =
            (0..shuffles).filter(|_| !chosen.is_empty()).map(|_| copy(&all, chosen)).collect();
        Self { text, open, partly_shuffled, wholly_shuffled }
    }
}

pub(super) struct Scorer<'a, L> {
    standard: &'a Standard<'a, L>,
    scratch: BitScratch,
}

impl<'a, L: Letter> Scorer<'a, L> {
    pub(super) fn new(standard: &'a Standard<'a, L>) -> Self {
        Self { standard, scratch: BitScratch::default() }
    }

    pub(super) fn take_steps(&mut self) -> u64 {
        std::mem::take(&mut self.scratch.steps)
    }

    fn newly_covered(&mut self, masks: &[Bits], open: &[u64], pattern: &[L], has_gap: bool) -> i64 {
        self.standard.text.cover(masks, pattern, has_gap, &mut self.scratch);
        let both = self.scratch.covered.iter().zip(open);
        accelerated(
            #[inline(always)]
            || both.map(|(covered, open)| i64::from((covered & open).count_ones())).sum(),
        )
    }

    fn in_text(&mut self, pattern: &[L], has_gap: bool) -> i64 {
        self.newly_covered(&self.standard.text.masks, self.standard.open, pattern, has_gap)
    }

    fn by_chance(&mut self, pattern: &[L], has_gap: bool) -> i64 {
        let Standard { partly_shuffled, wholly_shuffled, .. } = self.standard;
        let mut mean = |copies: &[ShuffledText]| {
            let covered = copies
                .iter()
                .map(|copy| self.newly_covered(&copy.masks, &copy.open, pattern, has_gap));
            covered.sum::<i64>() / copies.len().max(1) as i64
        };
        mean(partly_shuffled).max(mean(wholly_shuffled))
    }

    /// The score, less what luck may have added.
    fn sure_score(&mut self, pattern: &[L]) -> i64 {
        let chance = self.by_chance(pattern, true);
        self.in_text(pattern, true) - chance - luck(chance, pattern.len())
    }

    /// The rank by that score. Of two patterns for one repeat, it prefers the one that covers less else.
    pub(super) fn sure_rank(&mut self, pattern: &[L]) -> i64 {
        2 * self.sure_score(pattern) + self.in_text(pattern, false) - self.by_chance(pattern, false)
    }

    /// Twice the score, plus the score as a factor. By the score alone, a pattern that skips letters
    /// would win: `CAGCACGAG` in place of `CAGCAG`.
    pub(super) fn rank(&mut self, pattern: &[L]) -> i64 {
        self.rank_from(pattern, i64::MIN).unwrap_or(i64::MIN)
    }

    /// The same if it is `least` or more. Most edits fail before chance has to be measured.
    fn rank_from(&mut self, pattern: &[L], least: i64) -> Option<i64> {
        let with_gap = Some(self.in_text(pattern, true)).filter(|covered| 3 * covered >= least)?;
        let rank =
            Some(2 * with_gap + self.in_text(pattern, false)).filter(|&rank| rank >= least)?;
        let rank = Some(rank - 2 * self.by_chance(pattern, true)).filter(|&rank| rank >= least)?;
        Some(rank - self.by_chance(pattern, false)).filter(|&rank| rank >= least)
    }

    /// Deletes, inserts and replaces single letters, and moves the ends, for as long as one of those gains.
    pub(super) fn climb(&mut self, pattern: &mut Vec<L>, budget: &mut Budget) -> Result<(), Spent> {
        let mut rank = self.rank(pattern);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            let letters = self.letters_near(pattern);
            let mut place = 0;
            while place <= pattern.len() {
                let mut best = None;
                for edited in edits(pattern, place, &letters) {
                    let len = best.as_ref().map_or(pattern.len(), Vec::len);
                    if let Some(better) =
                        self.rank_from(&edited, rank + i64::from(edited.len() >= len))
                    {
                        rank = better;
                        best = Some(edited);
                    }
                }
                has_changed |= best.map(|best| *pattern = best).is_some();
                budget.spend(self.take_steps())?;
                place += 1;
            }
        }
        Ok(())
    }

    fn letters_near(&mut self, pattern: &[L]) -> Vec<L> {
        let text = self.standard.text;
        text.cover(&text.masks, pattern, true, &mut self.scratch);
        let mut counts = vec![0; text.masks.len()];
        for (index, mask) in text.around(&self.scratch.covered).into_iter().enumerate() {
            let letters = mask.members().map(|bit| text.letters()[64 * index + bit]);
            letters
                .filter(|&letter| text.may_use(letter))
                .for_each(|letter| counts[letter.index()] += 1);
        }
        self.scratch.steps += counts.iter().sum::<u64>();
        let mut letters: Vec<_> = (0..counts.len()).filter(|&letter| counts[letter] > 1).collect();
        sort::by_key(&mut letters, |&letter| Reverse(counts[letter]));
        let distinct =
            (0..pattern.len()).filter(|&slot| !pattern[..slot].contains(&pattern[slot])).count();
        letters.into_iter().take(NEARBY_LETTERS.max(distinct + 4)).map(L::from_index).collect()
    }

    /// Cuts a periodic pattern to the fewest copies that keep nine tenths of its score, and lose no more
    /// of it than a fiftieth of the text.
    pub(super) fn fewest_copies(&mut self, pattern: Vec<L>) -> Vec<L> {
        let is_period =
            |&period: &usize| pattern[period..].iter().zip(&pattern).all(|(a, b)| a == b);
        let Some(period) = (1..=pattern.len() / 2).find(is_period) else { return pattern };
        let score = self.sure_score(&pattern);
        let least = score - (score / 10).min(self.standard.text.letters().len() as i64 / 50);
        let mut lens = (period..pattern.len()).step_by(period).filter(|&len| len > 1);
        let len = lens.find(|&len| self.sure_score(&pattern[..len]) >= least);
        pattern[..len.unwrap_or(pattern.len())].to_vec()
    }

    /// Whether it would be worth a row, if it is not luck.
    pub(super) fn is_substantial(&mut self, pattern: &[L]) -> bool {
        let is_first = self.standard.wholly_shuffled.is_empty();
        let chance = self.by_chance(pattern, true);
        let new = self.in_text(pattern, true);
        let is_scrap = LEAST_NOVELTY * (new as u64) < count(&self.scratch.covered)
            || !is_first && LEAST_GAIN * (new - chance) < self.standard.text.letters().len() as i64;
        !is_scrap && (LEAST_EXCESS * (new - chance) > chance || self.is_mostly_copies(pattern, new))
    }

    /// Whether exact copies beyond chance make up most of the `new` positions. At a wide gap chance covers nearly
    /// all of a text on few letters, so only this shows a text that is one repeat.
    fn is_mostly_copies(&mut self, pattern: &[L], new: i64) -> bool {
        2 * (self.in_text(pattern, false) - self.by_chance(pattern, false)) > new
    }

    /// What it newly covers in the text and in each shuffle: within the gap if `has_gap`, and else as a factor.
    pub(super) fn observe(&mut self, pattern: &[L], has_gap: bool) -> Observed {
        let shuffles = self.standard.partly_shuffled.iter();
        let in_shuffles = shuffles
            .map(|copy| self.newly_covered(&copy.masks, &copy.open, pattern, has_gap) as f64)
            .collect();
        Observed {
            in_text: self.in_text(pattern, has_gap) as f64,
            in_shuffles,
            len: pattern.len() as f64,
        }
    }
}

/// Two standard deviations of what a pattern of `len` letters covers by `chance`.
fn luck(chance: i64, len: usize) -> i64 {
    2 * (chance * len as i64).isqrt()
}

/// The patterns that differ at `place` by one letter, and at the start those that are cut or turned.
fn edits<L: Letter>(pattern: &[L], place: usize, letters: &[L]) -> Vec<Vec<L>> {
    let with =
        |middle: &[L], end: usize| Some([&pattern[..place], middle, pattern.get(end..)?].concat());
    let mut edits = Vec::from_iter(with(&[], place + 1));
    for &letter in letters {
        edits.extend(with(&[letter], place).into_iter().chain(with(&[letter], place + 1)));
    }
    if place == 0 {
        for (front, back) in (1..pattern.len()).map(|cut| pattern.split_at(cut)) {
            edits.extend([front.to_vec(), back.to_vec(), [back, front].concat()]);
        }
    }
    edits.retain(|edited| (2..=LONGEST_PATTERN).contains(&edited.len()) && edited != pattern);
    edits
}
