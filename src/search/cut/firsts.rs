//! Lists the letters of any factor by first occurrence, without reading their later occurrences.
//!
//! A position holds a letter's first occurrence from `start` on if the letter was last seen before
//! `start`. A tree of minima over those places skips each stretch that brings no new letter.

use std::ops::Range;

use crate::effort::{Budget, Spent};
use crate::letter::Letter;

/// The children of a node. They fill one cache line.
const FAN_OUT: usize = 16;

pub(super) struct FirstOccurrences {
    /// At level 0, for each position, the place just after its letter's previous occurrence, or 0. An
    /// entry of a higher level is the least of `FAN_OUT` entries of the level below.
    levels: Vec<Vec<u32>>,
}

impl FirstOccurrences {
    pub(super) fn new<L: Letter>(
        word: &[L],
        alphabet: usize,
        budget: &Budget,
    ) -> Result<Self, Spent> {
        let len = u32::try_from(word.len()).map_err(|_| Spent)?;
        budget.check_memory(word.len() * size_of::<u32>())?;
        let mut absent_since = vec![0; alphabet];
        let leaves = (0..len)
            .zip(word)
            .map(|(at, letter)| std::mem::replace(&mut absent_since[letter.index()], at + 1));
        let parents = |level: &Vec<u32>| {
            let least = |children: &[u32]| children.iter().copied().fold(u32::MAX, u32::min);
            (level.len() > FAN_OUT).then(|| level.chunks(FAN_OUT).map(least).collect())
        };
        Ok(Self { levels: std::iter::successors(Some(leaves.collect()), parents).collect() })
    }

    /// The first position of `range` whose letter has not occurred since `start`.
    #[inline]
    pub(super) fn next(&self, start: usize, range: Range<usize>) -> Option<usize> {
        let is_new = |&absent_since: &u32| absent_since as usize <= start;
        let mut level = 0;
        let mut node = range.start;
        while node * FAN_OUT.pow(level) < range.end {
            let nodes = &self.levels[level as usize];
            let last_sibling = (node | (FAN_OUT - 1)).min(nodes.len() - 1);
            match nodes[node..=last_sibling].iter().position(is_new) {
                Some(at) if level == 0 => return Some(node + at).filter(|&at| at < range.end),
                Some(at) => {
                    level -= 1;
                    node = (node + at) * FAN_OUT;
                }
                None if last_sibling + 1 == nodes.len() => break,
                None => {
                    level += 1;
                    node = node / FAN_OUT + 1;
                }
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::FirstOccurrences;
    use crate::effort::{Budget, Effort};

    #[test]
    fn finds_what_a_scan_finds() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in [1, 16, 17, 256, 257, 5000] {
            let word: Vec<u8> = (0..len).map(|_| rng.u16(1..).trailing_zeros() as u8).collect();
            let firsts = FirstOccurrences::new(&word, 16, &Budget::new(Effort::default())).unwrap();
            for _ in 0..500 {
                let start = rng.usize(..len);
                let from = rng.usize(start..=len);
                let range = from..rng.usize(from..=len);
                let scanned = range.clone().find(|&at| !word[start..at].contains(&word[at]));
                assert_eq!(firsts.next(start, range), scanned);
            }
        }
    }
}
