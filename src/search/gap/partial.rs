//! Classical partial covers: a shortest factor whose occurrences reach so many positions.
//!
//! A factor of length m that occurs at p₁ < … < pᵣ reaches m + Σ min(pᵢ₊₁ − pᵢ, m) positions. The factors with the
//! same occurrences form a *class*, which is an interval of the suffix array. Only a class whose size times its
//! depth is enough can win. Those are nested like a tree, which is cut into paths that each follow the largest
//! child. Down a path, occurrences only drop out, and each changes three distances. A position is on O(log n)
//! paths, so the time is O(n log² n) at worst.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use super::suffixes::SuffixArray;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;

const NONE: u32 = u32::MAX;
/// The search looks for a cancellation after so many classes.
const CLASSES_PER_CHECK: usize = 1 << 12;

/// The order is from the best to the worst. The last of the ties goes to the leftmost factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::search) struct Factor {
    pub(in crate::search) len: usize,
    pub(in crate::search) reach: Reverse<usize>,
    pub(in crate::search) start: usize,
}

#[derive(Clone, Debug)]
struct FactorClass {
    ranks: Range<u32>,
    /// The length of its longest factor.
    depth: u32,
    /// The index of the next class on its path.
    child: u32,
    starts_path: bool,
}

#[derive(Clone, Debug, Default)]
pub(in crate::search) struct ClassicalPartial {
    suffixes: SuffixArray,
    classes: Vec<FactorClass>,
    occurrences: OccurrenceList,
}

impl ClassicalPartial {
    /// The best factor for `least` positions, and whether it is proven so: only a cancellation stops the search.
    pub(in crate::search) fn solve<L: Letter>(
        &mut self,
        word: &[L],
        least: usize,
        budget: &mut Budget,
    ) -> (Factor, bool) {
        let mut best = Factor { len: least, reach: Reverse(least), start: 0 };
        if least == 0 || i32::try_from(word.len()).is_err() {
            return (best, least == 0);
        }
        self.suffixes.sort(word);
        self.find_classes(least);
        // Large classes come first, as their short factors rule the others out.
        let mut tops =
            Vec::from_iter((0..self.classes.len()).filter(|&it| self.classes[it].starts_path));
        crate::sort::by_key(&mut tops, |&top| Reverse(self.classes[top].ranks.len()));
        let result =
            tops.into_iter().try_for_each(|top| self.follow_path(top, least, &mut best, budget));
        (best, result.is_ok())
    }

    /// Lists the classes that could reach `least` positions, each after those within it.
    fn find_classes(&mut self, least: usize) {
        let Self { suffixes, classes, .. } = self;
        let size = |classes: &[FactorClass], index: u32| {
            classes.get(index as usize).map_or(0, |it| it.ranks.len())
        };
        classes.clear();
        // The intervals that have begun and not ended. The end of each one's `ranks` is still open.
        let mut open = vec![FactorClass { ranks: 0..0, depth: 0, child: NONE, starts_path: true }];
        for rank in 1..=suffixes.starts.len() as u32 {
            let depth = suffixes.shared_at(rank as usize) as u32;
            let mut start = rank - 1;
            let mut largest = NONE;
            while let Some(mut ended) = open.pop_if(|class| class.depth > depth) {
                ended.ranks.end = rank;
                start = ended.ranks.start;
                if size(classes, ended.child) > size(classes, largest) {
                    largest = ended.child;
                }
                if ended.ranks.len().saturating_mul(ended.depth as usize) >= least {
                    classes
                        .get_mut(largest as usize)
                        .into_iter()
                        .for_each(|it| it.starts_path = false);
                    classes.push(FactorClass { child: largest, ..ended });
                    largest = classes.len() as u32 - 1;
                }
            }
            match open.last_mut().filter(|class| class.depth == depth) {
                Some(class) if size(classes, largest) > size(classes, class.child) => {
                    class.child = largest
                }
                Some(_) => {}
                None => open.push(FactorClass {
                    ranks: start..0,
                    depth,
                    child: largest,
                    starts_path: true,
                }),
            }
        }
    }

    fn follow_path(
        &mut self,
        top: usize,
        least: usize,
        best: &mut Factor,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let Self { suffixes, classes, occurrences } = self;
        let starts = |ranks: Range<u32>| &suffixes.starts[ranks.start as usize..ranks.end as usize];
        let mut above: Option<&FactorClass> = None;
        let mut index = top;
        while let Some(class) =
            classes.get(index).filter(|it| it.ranks.len().saturating_mul(best.len) >= least)
        {
            if index.is_multiple_of(CLASSES_PER_CHECK) {
                budget.check_cancellation()?;
            }
            match above.replace(class) {
                None => occurrences.fill(starts(class.ranks.clone()), suffixes.starts.len()),
                Some(above) => {
                    let dropped =
                        [above.ranks.start..class.ranks.start, class.ranks.end..above.ranks.end];
                    dropped
                        .into_iter()
                        .flat_map(starts)
                        .for_each(|&start| occurrences.remove(start as u32));
                }
            }
            if let Some(found) = occurrences.lengthen(best.len.min(class.depth as usize), least) {
                *best = found.min(*best);
                break;
            } else if class.depth as usize >= best.len {
                break;
            }
            index = class.child as usize;
        }
        Ok(())
    }
}

/// The occurrences of a class in the word's order, with the distances between neighbours.
#[derive(Clone, Debug, Default)]
struct OccurrenceList {
    /// By position, the occurrence before it and the one after it.
    neighbours: Vec<[u32; 2]>,
    first: u32,
    sorted: Vec<u32>,
    /// No factor up to this length has reached enough.
    len: usize,
    /// The sum of the distances of at most `len`.
    short_sum: usize,
    /// By longer distance, how often it occurs; and the sum of those counts.
    long: BTreeMap<usize, usize>,
    long_count: usize,
}

impl OccurrenceList {
    fn fill(&mut self, starts: &[i32], word_len: usize) {
        let mut sorted = std::mem::take(&mut self.sorted);
        sorted.clear();
        sorted.extend(starts.iter().map(|&start| start as u32));
        sorted.sort_unstable();
        let mut neighbours = std::mem::take(&mut self.neighbours);
        neighbours.resize(neighbours.len().max(word_len), [NONE; 2]);
        *self = Self { neighbours, ..Self::default() };
        let last = sorted.iter().fold(NONE, |before, &start| {
            self.link(before, start);
            start
        });
        self.link(last, NONE);
        self.sorted = sorted;
    }

    fn link(&mut self, before: u32, after: u32) {
        match self.neighbours.get_mut(before as usize) {
            Some(neighbours) => neighbours[1] = after,
            None => self.first = after,
        }
        self.neighbours.get_mut(after as usize).into_iter().for_each(|it| it[0] = before);
        match distance(before, after) {
            distance if distance <= self.len => self.short_sum += distance,
            distance => {
                *self.long.entry(distance).or_default() += 1;
                self.long_count += 1;
            }
        }
    }

    fn remove(&mut self, start: u32) {
        let [before, after] = self.neighbours[start as usize];
        for distance in [distance(before, start), distance(start, after)] {
            match self.long.get_mut(&distance) {
                None => self.short_sum -= distance,
                Some(1) => _ = self.long.remove(&distance),
                Some(count) => *count -= 1,
            }
            self.long_count -= usize::from(distance > self.len);
        }
        self.link(before, after);
    }

    /// The shortest factor of at most `longest` letters that reaches `least` positions from these occurrences.
    fn lengthen(&mut self, longest: usize, least: usize) -> Option<Factor> {
        loop {
            // Until the length passes another distance, the reach is linear in it.
            let slope = 1 + self.long_count;
            let enough = least.saturating_sub(self.short_sum).div_ceil(slope).max(self.len);
            self.len = enough.min(longest);
            let Some(passed) = self.long.first_entry().filter(|it| *it.key() <= self.len) else {
                let reach = Reverse(self.short_sum + slope * enough);
                return (enough <= longest).then_some(Factor {
                    len: enough,
                    reach,
                    start: self.first as usize,
                });
            };
            let (distance, count) = passed.remove_entry();
            self.len = distance;
            self.short_sum += distance * count;
            self.long_count -= count;
        }
    }
}

/// 0 at either end of the list.
fn distance(before: u32, after: u32) -> usize {
    if before == NONE || after == NONE { 0 } else { (after - before) as usize }
}
