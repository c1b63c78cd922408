//! One pass over the intervals, from left to right.

use super::grid::Grid;
use super::labels::{self, Label, Labels, Lanes};
use crate::effort::{Budget, Spent};
use crate::search::engine::graph::NO_PARENT;

/// What becomes of an interval's labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Policy {
    /// Keep this many, and merge each of the others into the nearest. No cover is lost, but a label
    /// may promise more than any prefix achieves: the result is a lower bound and a guide.
    Merge(usize),
    /// Keep this many and drop the others. Every label is a real prefix: the result is a cover.
    Drop(usize),
    /// Keep all that could be part of a shortest cover, with every way to reach them.
    Ties,
}

/// The result of a pass.
pub(super) struct Swept {
    pub(super) labels: Labels,
    /// The labels that end a cover.
    pub(super) complete: Vec<usize>,
    /// How many intervals have a label.
    pub(super) alive: usize,
    /// Under `Policy::Ties`, each label with each of its parents, in order of interval.
    pub(super) edges: Vec<(u32, u32)>,
}

/// A label that could follow `parent`; its lanes are in `Pass::offered`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    /// No cover through it is shorter.
    estimate: u16,
    cost: u16,
    /// The uncovered positions, as a distance from none.
    shortfall: i32,
    parent: u32,
    index: u32,
}

pub(super) struct Pass<'a> {
    grid: &'a Grid,
    /// The reversed word, with its labels from the last merging pass.
    guide: Option<(&'a Grid, &'a Labels)>,
    /// Only covers shorter than this are of interest.
    upper: usize,
    policy: Policy,
    swept: Swept,
    /// For each way to finish after the interval at hand: its number of slots, and in `needed`, how
    /// far each letter must be covered already.
    finishes: Vec<u16>,
    needed: Vec<Lanes>,
    offers: Vec<Offer>,
    offered: Vec<Lanes>,
    all_covered: Vec<Lanes>,
}

impl<'a> Pass<'a> {
    pub(super) fn new(
        grid: &'a Grid,
        guide: Option<(&'a Grid, &'a Labels)>,
        upper: usize,
        policy: Policy,
    ) -> Self {
        let stride = grid.positions.len().div_ceil(8);
        let mut labels = Labels { stride, ..Labels::default() };
        labels.first.reserve(grid.intervals() + 1);
        labels.first.push(0);
        Self {
            grid,
            guide,
            upper,
            policy,
            swept: Swept { labels, complete: Vec::new(), alive: 0, edges: Vec::new() },
            finishes: Vec::new(),
            needed: Vec::new(),
            offers: Vec::new(),
            offered: Vec::new(),
            all_covered: vec![[grid.len() as i16; 8]; stride],
        }
    }

    pub(super) fn run(mut self, budget: &mut Budget) -> Result<Swept, Spent> {
        let grid = self.grid;
        // By start, the furthest limit of its labels.
        let mut reach = vec![0; grid.len()];
        let mut earlier_starts = Vec::new();
        // Labels of many letters fall out of the cache, and cost more than their size suggests.
        let stride = self.swept.labels.stride;
        let weight = 2 + stride + 2 * stride.saturating_sub(16);
        for start in 0..grid.len() {
            let letter = grid.letters[start];
            let after_previous =
                grid.rank[start].checked_sub(1).map_or(0, |rank| grid.positions[letter][rank] + 1);
            earlier_starts.clear();
            earlier_starts
                .extend((after_previous..start).filter(|&earlier| reach[earlier] >= start));
            let ends = grid.ends(start);
            budget.spend((start - after_previous + ends.len()) as u64 / 2)?;
            for (index, &end) in ends.iter().enumerate() {
                let first = self.swept.labels.labels.len();
                if (start == 0 || !earlier_starts.is_empty()) && self.list_finishes(start, end) {
                    let next = ends.get(index + 1).copied().unwrap_or(grid.len());
                    let steps = self.list_offers(start, end, next, &earlier_starts)
                        + self.keep_offers(letter);
                    budget.spend(4 + (steps * weight / 5) as u64)?;
                }
                let Swept { labels, complete, alive, edges } = &mut self.swept;
                for label in first..labels.labels.len() {
                    let limit = labels::least(labels.uncovered(label)) as usize;
                    labels.labels[label].limit = limit as u16;
                    reach[start] = reach[start].max(limit);
                    if limit == grid.len() && end == grid.len() - 1 {
                        complete.push(label);
                    }
                }
                *alive += usize::from(first < labels.labels.len());
                labels.first.push(labels.labels.len() as u32);
                budget.hold(
                    size_of_val(&labels.lanes[..])
                        + size_of_val(&labels.labels[..])
                        + size_of_val(&edges[..]),
                )?;
            }
        }
        Ok(self.swept)
    }

    /// Lists the ways to finish a cover after this interval, and says whether there is one.
    #[inline]
    fn list_finishes(&mut self, start: usize, end: usize) -> bool {
        let n = self.grid.len();
        self.finishes.clear();
        self.needed.clear();
        if let Some((mirror, guide)) = self.guide {
            for label in guide.of(mirror.number(n - 1 - end, n - 1 - start)) {
                self.finishes.push(guide.labels[label].cost - 1);
                self.needed.extend(
                    guide.uncovered(label).iter().map(|lanes| lanes.map(|at| n as i16 - at)),
                );
            }
        } else {
            // Unguided, all we know is that a letter needs and can get a later slot if it occurs later.
            self.needed.extend_from_slice(&self.all_covered);
            let mut slots = 0;
            for (needed, positions) in
                self.needed.as_flattened_mut().iter_mut().zip(&self.grid.positions)
            {
                if positions[positions.len() - 1] > end {
                    *needed = 0;
                    slots += 1;
                }
            }
            self.finishes.push(slots);
        }
        for needed in self.needed.chunks_exact_mut(self.all_covered.len()) {
            needed.as_flattened_mut()[self.grid.letters[start]] = 0;
        }
        !self.finishes.is_empty()
    }

    /// Lists the labels that the interval could extend, and returns the work that took.
    #[inline]
    fn list_offers(
        &mut self,
        start: usize,
        end: usize,
        next: usize,
        earlier_starts: &[usize],
    ) -> usize {
        let Self { grid, upper, swept, finishes, needed, offers, offered, all_covered, .. } = self;
        let (labels, stride) = (&swept.labels, all_covered.len());
        offers.clear();
        offered.clear();
        let mut steps = earlier_starts.len();
        let mut offer = |parent: u32, cost: u16, uncovered: &[Lanes]| {
            let fits =
                finishes.iter().zip(needed.chunks_exact(stride)).filter(|&(slots, needed)| {
                    usize::from(cost + slots) < *upper && labels::all_at_least(uncovered, needed)
                });
            steps += finishes.len();
            let Some(estimate) = fits.map(|(slots, _)| cost + slots).min() else { return };
            let index = offered.len();
            offered.extend_from_slice(uncovered);
            offered[index..].as_flattened_mut()[grid.letters[start]] = next as i16;
            let shortfall = labels::excess(all_covered, &offered[index..]);
            offers.push(Offer { estimate, cost, shortfall, parent, index: index as u32 });
            steps += 4;
        };
        if start == 0 {
            let mut untouched = all_covered.clone();
            for (lane, positions) in untouched.as_flattened_mut().iter_mut().zip(&grid.positions) {
                *lane = positions[0] as i16;
            }
            offer(NO_PARENT, 1, &untouched);
        }
        for interval in
            earlier_starts.iter().filter_map(|&earlier| grid.widest_before(earlier, end))
        {
            for parent in labels.of(interval) {
                let Label { cost, limit, .. } = labels.labels[parent];
                if usize::from(limit) >= start {
                    offer(parent as u32, cost + 1, labels.uncovered(parent));
                }
            }
        }
        steps
    }

    /// Makes labels of the offers as the policy says, and returns the work that took.
    #[inline]
    fn keep_offers(&mut self, letter: usize) -> usize {
        let Swept { labels, edges, .. } = &mut self.swept;
        let (first, stride) = (labels.labels.len(), labels.stride);
        let mut steps = 0;
        // In this order an offer comes after all those that beat it.
        self.offers.sort_unstable();
        for &Offer { cost, parent, index, .. } in &self.offers {
            let uncovered = &self.offered[index as usize..][..stride];
            let kept = first..labels.labels.len();
            steps += 2 + 2 * kept.len();
            let as_good = kept.clone().filter(|&old| {
                labels.labels[old].cost <= cost
                    && labels::all_at_least(labels.uncovered(old), uncovered)
            });
            match self.policy {
                Policy::Ties => {
                    let mut decisive = as_good.filter(|&old| {
                        labels.labels[old].cost < cost || labels.uncovered(old) == uncovered
                    });
                    let twin = decisive.next();
                    if twin.is_none_or(|old| labels.labels[old].cost == cost) {
                        edges.push((twin.unwrap_or(kept.end) as u32, parent));
                    }
                    if twin.is_some() {
                        continue;
                    }
                }
                _ if as_good.into_iter().next().is_some() => continue,
                Policy::Drop(width) if kept.len() == width => break,
                Policy::Merge(width) if kept.len() == width => {
                    let distance = |&old: &usize| {
                        let old_cost = labels.labels[old].cost;
                        (old_cost.abs_diff(cost), labels::excess(uncovered, labels.uncovered(old)))
                    };
                    let nearest = kept.min_by_key(distance).unwrap_or(first);
                    labels::raise_to(&mut labels.lanes[nearest * stride..][..stride], uncovered);
                    labels.labels[nearest].cost = labels.labels[nearest].cost.min(cost);
                    continue;
                }
                Policy::Drop(_) | Policy::Merge(_) => {}
            }
            labels.labels.push(Label { cost, limit: 0, letter: letter as u16, parent });
            labels.lanes.extend_from_slice(uncovered);
        }
        steps
    }
}
