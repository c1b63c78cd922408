//! A few occurrences of a candidate that together reach every covered position.
//!
//! Each slot in turn takes the first position that no occurrence has reached yet, if one lies between
//! the slot before it and its own place in the rightmost embedding; else the first position there.

use std::ops::Range;

use super::embedding::Embeddings;
use super::gaps::GapOccurrences;

/// The iterator of [`Candidate::each_occurrence`](super::Candidate::each_occurrence).
#[derive(Clone, Debug)]
pub struct Occurrences {
    /// Where there is one, `any_gap` is only spare memory.
    pub(super) limited_gap: Option<GapOccurrences>,
    pub(super) any_gap: GreedyOccurrences,
}

impl Occurrences {
    pub(crate) fn none() -> Self {
        Self { limited_gap: None, any_gap: GreedyOccurrences::default() }
    }

    /// Appends the positions of the next occurrence, if there is one.
    pub(crate) fn append_next(&mut self, positions: &mut Vec<usize>) -> Option<()> {
        match &mut self.limited_gap {
            Some(occurrences) => occurrences.next().map(|next| positions.extend(next)),
            None => self.any_gap.append_next(positions),
        }
    }
}

impl Iterator for Occurrences {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        let mut positions = Vec::new();
        self.append_next(&mut positions).map(|()| positions)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct GreedyOccurrences {
    /// The covered positions, sorted by letter and then by position.
    places: Vec<usize>,
    /// By slot, the part of `places` that has its letter, up to the rightmost embedding.
    choices: Vec<Range<usize>>,
    /// A union-find forest over `places` and their end, whose roots are the unreached ones.
    later: Vec<usize>,
    unreached: usize,
}

impl GreedyOccurrences {
    /// `letter` numbers the letter at a position, and the scan of `embeddings` has not begun.
    pub(super) fn start(
        &mut self,
        word_len: usize,
        embeddings: &mut Embeddings,
        letter: impl Fn(usize) -> usize,
    ) {
        let Self { places, choices, later, unreached } = self;
        places.clear();
        places.extend((0..word_len).filter(|&at| embeddings.witness(at, letter(at)).is_some()));
        places.sort_unstable_by_key(|&at| (letter(at), at));
        choices.clear();
        choices.extend(embeddings.rightmost.iter().map(|&latest| {
            let last = (letter(latest), latest);
            let start = places.partition_point(|&at| letter(at) < last.0);
            start..start + places[start..].partition_point(|&at| (letter(at), at) <= last)
        }));
        later.clear();
        later.extend(0..=places.len());
        *unreached = places.len();
    }

    fn append_next(&mut self, positions: &mut Vec<usize>) -> Option<()> {
        let Self { places, choices, later, unreached } = self;
        if *unreached == 0 {
            return None;
        }
        let mut from = 0;
        let place = |choices: &Range<usize>| {
            let first = choices.start + places[choices.clone()].partition_point(|&at| at < from);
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
            from = places[pick] + 1;
            places[pick]
        };
        positions.extend(choices.iter().map(place));
        Some(())
    }
}
