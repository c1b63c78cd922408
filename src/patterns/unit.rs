//! The unit of a repeat: the word of which a pattern with a gap is a few copies.
//!
//! The pattern that covers most of a loop may start anywhere in it. Where the loop really starts shows
//! only in the text, in the letters of the loop that come just outside each covered stretch.

use std::cmp::Reverse;
use std::ops::Range;

use super::training::CountedWords;
use crate::Candidate;
use crate::border::Borders;
use crate::letter::Letter;

/// Gathers, from word after word, how a pattern's unit is turned and how often it comes.
pub(super) struct UnitTally<'a, L> {
    pattern: &'a [L],
    period: usize,
    max_gap: usize,
    /// By slot of the unit, the covered stretches that begin with it, and those that end just before it.
    beginnings: Vec<u64>,
    ends: Vec<u64>,
    /// By slot of the pattern, the letters that have it as their witness.
    covered: Vec<u64>,
}

impl<'a, L: Letter> UnitTally<'a, L> {
    pub(super) fn new(pattern: &'a [L], max_gap: usize, words: &CountedWords<L>) -> Self {
        let period = period_of(pattern, max_gap, words);
        Self {
            pattern,
            period,
            max_gap,
            beginnings: vec![0; period],
            ends: vec![0; period],
            covered: vec![0; pattern.len()],
        }
    }

    /// Takes a word that stands for `count` records, with the witness of each position.
    pub(super) fn add(
        &mut self,
        word: &[L],
        witness: impl Iterator<Item = Option<usize>>,
        count: u64,
    ) {
        let mut stretch: Option<Range<usize>> = None;
        for (position, slot) in witness.enumerate().filter_map(|(at, slot)| Some((at, slot?))) {
            self.covered[slot] += count;
            if let Some(ended) = stretch.take_if(|it| position - it.end > self.max_gap) {
                self.add_stretch(word, ended, count);
            }
            stretch.get_or_insert(position..position).end = position + 1;
        }
        stretch.into_iter().for_each(|last| self.add_stretch(word, last, count));
    }

    fn add_stretch(&mut self, word: &[L], stretch: Range<usize>, count: u64) {
        let Self { pattern, period, .. } = *self;
        if period == pattern.len() {
            return;
        }
        let before = overhang(word, stretch.start, &pattern[..period]);
        self.beginnings[(period - before) % period] += count;

        let mirrored = |letters: &[L]| Vec::from_iter(letters.iter().rev().copied());
        let around_end =
            stretch.end.saturating_sub(2 * period)..word.len().min(stretch.end + period);
        let mirrored_start = around_end.end - stretch.end;
        let after = overhang(
            &mirrored(&word[around_end]),
            mirrored_start,
            &mirrored(&pattern[pattern.len() - period..]),
        );
        self.ends[(pattern.len() + after) % period] += count;
    }

    /// Where other events disturb the beginnings of a loop, its ends still show where a round starts.
    pub(super) fn unit(&self) -> Vec<L> {
        let votes = |slot: usize| (self.beginnings[slot] + self.ends[slot], self.beginnings[slot]);
        let first = (0..self.period).min_by_key(|&slot| Reverse(votes(slot)));
        let mut unit = self.pattern[..self.period].to_vec();
        unit.rotate_left(first.unwrap_or(0));
        unit
    }

    /// How many units the covered letters make. The rarest letter decides, as the gap lets others repeat.
    pub(super) fn copies(&self) -> u64 {
        // By letter, its covered positions and its slots in the unit.
        let mut letters = foldhash::HashMap::<L, (u64, u64)>::default();
        for (slot, (&letter, &covered)) in self.pattern.iter().zip(&self.covered).enumerate() {
            let (positions, slots) = letters.entry(letter).or_default();
            *positions += covered;
            *slots += u64::from(slot < self.period);
        }
        letters.into_values().map(|(positions, slots)| positions / slots).min().unwrap_or(0)
    }
}

/// How many letters of an unfinished `unit` come before the stretch that begins at `start`.
fn overhang<L: Letter>(word: &[L], start: usize, unit: &[L]) -> usize {
    // With a gap, the stretch may begin a little before the first exact copy.
    let mut places = start..word.len().min(start + unit.len());
    let copy = places.find(|&at| word[at..].starts_with(unit)).unwrap_or(start);
    let before = word[..copy].iter().rev().zip(unit.iter().rev().cycle().take(2 * unit.len()));
    before.take_while(|(letter, expected)| letter == expected).count() % unit.len()
}

/// The least period of `pattern` that it has one and a half times over, or that the stretches which it covers
/// in `words` have so often. Otherwise its length.
fn period_of<L: Letter>(pattern: &[L], max_gap: usize, words: &CountedWords<L>) -> usize {
    let len = pattern.len();
    let borders = Borders::of(pattern);
    let mut periods = borders.periods();
    let is_of_stretches = |period: usize| {
        let mut candidate = Candidate::new(pattern).max_gap(max_gap);
        let mut covered = 0;
        let mut repeated = 0;
        for (index, &count) in words.counts.iter().enumerate() {
            let word = words.get(index);
            let ranges = candidate.covered_ranges(word);
            for stretch in ranges.chunk_by(|one, next| next.start - one.end <= max_gap) {
                let stretch = &word[stretch[0].start..stretch[stretch.len() - 1].end];
                let pairs = stretch.iter().zip(&stretch[period..]);
                covered += count * stretch.len() as u64;
                repeated +=
                    count * pairs.filter(|(earlier, letter)| earlier == letter).count() as u64;
            }
        }
        3 * repeated > covered
    };
    periods.find(|&period| 2 * len >= 3 * period || is_of_stretches(period)).unwrap_or(len)
}
