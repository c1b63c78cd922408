//! A few occurrences of a candidate that together reach every covered position.
//!
//! Each slot in turn takes the first position that no occurrence has reached yet, if one lies between
//! the slot before it and its own place in the rightmost embedding; else the first position there.

use std::ops::Range;

use super::gaps::GapOccurrences;

/// The iterator of [`Candidate::each_occurrence`](super::Candidate::each_occurrence).
#[derive(Clone, Debug)]
pub struct Occurrences(pub(super) OccurrenceSource);

#[derive(Clone, Debug)]
pub(super) enum OccurrenceSource {
    AnyGap(GreedyOccurrences),
    LimitedGap(GapOccurrences),
}

impl Iterator for Occurrences {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        match &mut self.0 {
            OccurrenceSource::AnyGap(occurrences) => occurrences.next(),
            OccurrenceSource::LimitedGap(occurrences) => occurrences.next(),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct GreedyOccurrences {
    /// The covered positions, sorted by letter and then by position.
    positions: Vec<usize>,
    /// By slot, the part of `positions` that has its letter, up to the rightmost embedding.
    choices: Vec<Range<usize>>,
    /// A union-find forest over `positions` and their end, whose roots are the unreached ones.
    later: Vec<usize>,
    unreached: usize,
}

impl GreedyOccurrences {
    /// `letter` numbers the letter at a position, and `rightmost` is the rightmost embedding.
    pub(super) fn new(
        mut positions: Vec<usize>,
        rightmost: &[usize],
        letter: impl Fn(usize) -> usize,
    ) -> Self {
        positions.sort_unstable_by_key(|&position| (letter(position), position));
        let choices = |&latest: &usize| {
            let start = positions.partition_point(|&at| letter(at) < letter(latest));
            start..positions.partition_point(|&at| (letter(at), at) <= (letter(latest), latest))
        };
        Self {
            choices: rightmost.iter().map(choices).collect(),
            later: (0..=positions.len()).collect(),
            unreached: positions.len(),
            positions,
        }
    }
}

impl Iterator for GreedyOccurrences {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        let Self { positions, choices, later, unreached } = self;
        if *unreached == 0 {
            return None;
        }
        let mut from = 0;
        let place = |choices: &Range<usize>| {
            let first = choices.start + positions[choices.clone()].partition_point(|&at| at < from);
            let mut pick = first;
            while later[pick] != pick {
                later[pick] = later[later[pick]];
                pick = later[pick];
            }
            if pick < choices.end {
                later[pick] += 1;
                *unreached -= 1;
            } else {
                pick = first;
            }
            from = positions[pick] + 1;
            positions[pick]
        };
        Some(choices.iter().map(place).collect())
    }
}
