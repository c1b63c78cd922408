//! A few occurrences that keep to the gap, and together reach every covered position.
//!
//! Each goes through the first position that none has reached yet. From there each other slot takes
//! the nearest position that it covers, or the nearest unreached one if that is within reach too.

use super::scan::GapScan;
use crate::letter::Letter;
use crate::mask::Mask;
use crate::vector::Backend;

#[derive(Clone, Debug)]
pub(in crate::coverage) struct GapOccurrences {
    reach: usize,
    /// By slot, the masks in which it covers something, each after its index, in increasing order.
    covered: Vec<Vec<(usize, u64)>>,
    unreached: Vec<u64>,
    /// No earlier mask of `unreached` has a position.
    first: usize,
}

impl GapOccurrences {
    pub(in crate::coverage) fn new<L: Letter>(scan: &mut GapScan, word: &[L]) -> Self {
        let mut covered = vec![Vec::new(); scan.slots()];
        let mut unreached = vec![0; word.len().div_ceil(64)];
        scan.each_mask(word, Backend::fastest(), |slot, index, mask| {
            covered[slot].extend((mask != 0).then_some((index, mask)));
            unreached[index] |= mask;
        });
        covered.iter_mut().for_each(|masks| masks.reverse());
        Self { reach: scan.reach.min(word.len() as u64) as usize, covered, unreached, first: 0 }
    }

    /// The masks of the positions from `start` to before `end` that `slot` covers.
    fn between(
        &self,
        slot: usize,
        start: usize,
        end: usize,
    ) -> impl DoubleEndedIterator<Item = (usize, u64)> + Clone {
        let masks = &self.covered[slot];
        let [from, to] =
            [start / 64, end.div_ceil(64)].map(|index| masks.partition_point(|at| at.0 < index));
        masks[from..to].iter().map(move |&(index, mask)| {
            let below = |limit: usize| u64::below(limit.saturating_sub(64 * index).min(64));
            (index, mask & below(end) & !below(start))
        })
    }

    fn neighbour(&self, slot: usize, position: usize, is_after: bool) -> usize {
        // Looking only so far for an unreached position keeps a large gap from taking quadratic time.
        const NEAR_MASKS: usize = 64;
        let open = |(index, mask): (usize, u64)| (index, mask & self.unreached[index]);
        let found = if is_after {
            let masks = self.between(slot, position + 1, position + 1 + self.reach);
            let mut masks = masks.clone().take(NEAR_MASKS).map(open).chain(masks);
            masks.find(|at| at.1 != 0).map(|(index, mask)| 64 * index + mask.lowest())
        } else {
            let mut masks = self.between(slot, position.saturating_sub(self.reach), position);
            masks.rfind(|at| at.1 != 0).map(|(index, mask)| 64 * index + mask.end() - 1)
        };
        found.expect("a covered position has a neighbour for each slot beside its own")
    }
}

impl Iterator for GapOccurrences {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        self.first += self.unreached[self.first..].iter().position(|&mask| mask != 0)?;
        let position = 64 * self.first + self.unreached[self.first].lowest();
        let slots = self.covered.len();
        let own = (0..slots)
            .find(|&slot| self.between(slot, position, position + 1).any(|at| at.1 != 0))?;
        let mut occurrence = vec![position; slots];
        for slot in (0..own).rev() {
            occurrence[slot] = self.neighbour(slot, occurrence[slot + 1], false);
        }
        for slot in own + 1..slots {
            occurrence[slot] = self.neighbour(slot, occurrence[slot - 1], true);
        }
        occurrence.iter().for_each(|at| self.unreached[at / 64] &= !(1 << (at % 64)));
        Some(occurrence)
    }
}
