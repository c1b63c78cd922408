//! One pass over the intervals, from left to right.

use std::ops::Range;

use super::grid::Grid;
use super::labels::{self, Label, Labels, Lanes, zip};
use crate::effort::{Budget, Spent};
use crate::search::engine::graph::NO_PARENT;

/// What an interval costs in steps of effort besides its labels, and how many vectors of lanes are
/// compared in one step. To calibrate them again, time a word that spends all its effort here, such
/// as 14,000 random letters out of 120: the default effort should take about ten seconds.
const INTERVAL_STEPS: u64 = 4;
const VECTORS_PER_STEP: usize = 15;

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

/// A label that could follow `parent`. Offers are ordered from the most promising.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer(u128);

impl Offer {
    /// No cover through it is shorter than `estimate`. `progress` is the sum of its lanes.
    #[inline(always)]
    fn new(estimate: u16, cost: u16, progress: u32, parent: usize) -> Self {
        let rank = u64::from(estimate) << 48 | u64::from(cost) << 32 | u64::from(!progress);
        Self(u128::from(rank) << 64 | parent as u128)
    }

    fn cost(self) -> u16 {
        (self.0 >> 96) as u16
    }

    fn parent(self) -> usize {
        self.0 as usize
    }
}

/// A start that the slot before the one at hand may have.
struct EarlierStart {
    letter: usize,
    /// How many earlier positions hold its letter, and the number of its one-position interval.
    rank: usize,
    base: usize,
}

/// Runs one pass. `guide` is the reversed word with its labels from the last merging pass, and only
/// covers shorter than `upper` are of interest.
pub(super) fn run(
    grid: &Grid,
    guide: Option<(&Grid, &Labels)>,
    upper: usize,
    policy: Policy,
    budget: &mut Budget,
) -> Result<Swept, Spent> {
    match grid.positions.len().div_ceil(8) {
        1 => Pass::<1>::new(grid, guide, upper, policy).run(budget),
        2 => Pass::<2>::new(grid, guide, upper, policy).run(budget),
        3 => Pass::<3>::new(grid, guide, upper, policy).run(budget),
        4 => Pass::<4>::new(grid, guide, upper, policy).run(budget),
        _ => Pass::<0>::new(grid, guide, upper, policy).run(budget),
    }
}

/// A label has `STRIDE` vectors of lanes, so that loops over them unroll; or any number if that is 0.
struct Pass<'a, const STRIDE: usize> {
    grid: &'a Grid,
    guide: Option<(&'a Grid, &'a Labels)>,
    upper: usize,
    policy: Policy,
    swept: Swept,
    /// By letter, its last position; and all ones for every letter but that of the interval at hand.
    lasts: Vec<Lanes>,
    others: Vec<Lanes>,
    /// For each way to finish after the interval at hand: its number of slots, and in `needed`, how
    /// far each letter must be covered already.
    finishes: Vec<u16>,
    needed: Vec<Lanes>,
    offers: Vec<Offer>,
    /// The lanes of the label being made.
    made: Vec<Lanes>,
}

impl<'a, const STRIDE: usize> Pass<'a, STRIDE> {
    fn new(
        grid: &'a Grid,
        guide: Option<(&'a Grid, &'a Labels)>,
        upper: usize,
        policy: Policy,
    ) -> Self {
        let stride = grid.positions.len().div_ceil(8);
        let mut labels = Labels::default();
        labels.first.reserve(grid.intervals() + 1);
        labels.first.push(0);
        let mut lasts = vec![[0; 8]; stride];
        for (last, positions) in lasts.as_flattened_mut().iter_mut().zip(&grid.positions) {
            *last = positions[positions.len() - 1] as i16;
        }
        Self {
            grid,
            guide,
            upper,
            policy,
            swept: Swept { labels, complete: Vec::new(), alive: 0, edges: Vec::new() },
            lasts,
            others: vec![[-1; 8]; stride],
            finishes: Vec::new(),
            needed: Vec::new(),
            offers: Vec::new(),
            made: vec![[0; 8]; stride],
        }
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        if STRIDE == 0 { self.lasts.len() } else { STRIDE }
    }

    fn run(mut self, budget: &mut Budget) -> Result<Swept, Spent> {
        let grid = self.grid;
        let stride = self.stride();
        // By start, the furthest limit of its labels.
        let mut reach = vec![0; grid.len()];
        let mut earlier_starts = Vec::new();
        let mut guides = Vec::new();
        // The cost of one comparison of labels, in vectors. Past 8 they fall out of the cache.
        let weight = 2 + stride + 3 * stride.saturating_sub(8);
        for start in 0..grid.len() {
            let letter = grid.letters[start];
            let after_previous =
                grid.rank[start].checked_sub(1).map_or(0, |rank| grid.positions[letter][rank] + 1);
            earlier_starts.clear();
            earlier_starts.extend((after_previous..start).filter(|&at| reach[at] >= start).map(
                |at| EarlierStart {
                    letter: grid.letters[at],
                    rank: grid.rank[at],
                    base: grid.number(at, at),
                },
            ));
            let ends = grid.ends(start);
            budget.spend((start - after_previous + ends.len()) as u64 / 2)?;
            if start > 0 && earlier_starts.is_empty() {
                let Labels { first, labels, .. } = &mut self.swept.labels;
                first.resize(first.len() + ends.len(), labels.len() as u32);
                continue;
            }
            self.others.as_flattened_mut()[letter] = 0;
            self.look_up_guides(start, ends, &mut guides);
            for (index, &end) in ends.iter().enumerate() {
                if self.list_finishes(guides.get(index).cloned(), end) {
                    let first = self.swept.labels.labels.len();
                    let next = ends.get(index + 1).copied().unwrap_or(grid.len()) as i16;
                    let steps = match start {
                        0 => self.begin(next),
                        _ => {
                            self.list_offers(start, end, &earlier_starts)
                                + self.keep_offers(letter, next)
                        }
                    };
                    budget.spend(INTERVAL_STEPS + (steps * weight / VECTORS_PER_STEP) as u64)?;
                    reach[start] = reach[start].max(self.seal(first, end));
                    budget.check_memory(
                        self.swept.labels.size() + size_of_val(&self.swept.edges[..]),
                    )?;
                }
                let labels = &mut self.swept.labels;
                labels.first.push(labels.labels.len() as u32);
            }
            self.others.as_flattened_mut()[letter] = -1;
        }
        Ok(self.swept)
    }

    /// Completes the labels from `first` on, which are those of one interval. Returns their
    /// furthest limit.
    #[inline(always)]
    fn seal(&mut self, first: usize, end: usize) -> usize {
        let n = self.grid.len();
        let stride = self.stride();
        let Swept { labels: Labels { labels, lanes, .. }, complete, alive, .. } = &mut self.swept;
        *alive += usize::from(first < labels.len());
        let mut furthest = 0;
        for (index, label) in labels.iter_mut().enumerate().skip(first) {
            let uncovered = &lanes[index * stride..][..stride];
            label.limit = labels::least(uncovered) as u16;
            label.progress = labels::sum(uncovered);
            furthest = furthest.max(label.limit.into());
            if usize::from(label.limit) == n && end == n - 1 {
                complete.push(index);
            }
        }
        furthest
    }

    /// The guide's labels for the intervals of one start. They lie far apart, and in a loop of their
    /// own the processor waits for all of them at once.
    #[inline(always)]
    fn look_up_guides(&self, start: usize, ends: &[usize], guides: &mut Vec<Range<usize>>) {
        let last = self.grid.len() - 1;
        guides.clear();
        if let Some((mirror, guide)) = self.guide {
            guides
                .extend(ends.iter().map(|&end| guide.of(mirror.number(last - end, last - start))));
            // Nothing uses these values: loading them now brings the labels into the cache.
            let stride = self.stride();
            for &Range { start, .. } in &*guides {
                let lanes = |at: usize| guide.lanes.get(start * stride + at).map(|lanes| lanes[0]);
                let cost = guide.labels.get(start).map(|label| label.cost);
                std::hint::black_box((cost, lanes(0), lanes(stride - 1)));
            }
        }
    }

    /// Lists the ways to finish a cover after this interval, and says whether there is one.
    #[inline(always)]
    fn list_finishes(&mut self, guides: Option<Range<usize>>, end: usize) -> bool {
        let n = self.grid.len();
        let stride = self.stride();
        let others = &self.others[..stride];
        self.finishes.clear();
        self.needed.clear();
        if let (Some((_, guide)), Some(guides)) = (self.guide, guides) {
            for label in guides {
                self.finishes.push(guide.labels[label].cost - 1);
                let lanes = guide.lanes[label * stride..][..stride].iter().zip(others);
                self.needed.extend(
                    lanes.map(|(&at, &other)| zip(at, other, |at, other| (n as i16 - at) & other)),
                );
            }
        } else {
            // Unguided, all we know is that a letter needs and can get a later slot if it occurs later.
            let mut slots = [0; 8];
            for (&last, &other) in self.lasts[..stride].iter().zip(others) {
                let is_later = last.map(|last| -i16::from(last > end as i16));
                slots = zip(slots, is_later, i16::wrapping_sub);
                self.needed
                    .push(zip(is_later, other, |is_later, other| n as i16 & !is_later & other));
            }
            self.finishes.push(labels::sum(&[slots]) as u16);
        }
        !self.finishes.is_empty()
    }

    /// The length of the shortest cover that a prefix could have a part in, or `u16::MAX`.
    #[inline(always)]
    fn estimate(&self, cost: u16, uncovered: &[Lanes]) -> u16 {
        let stride = self.stride();
        let with = |slots: u16, needed: &[Lanes]| {
            (cost + slots)
                | u16::from(!labels::all_at_least(uncovered, &needed[..stride])).wrapping_neg()
        };
        match self.finishes[..] {
            [slots] => with(slots, &self.needed),
            _ => {
                let ways = self.finishes.iter().zip(self.needed.chunks_exact(stride));
                ways.fold(u16::MAX, |least, (&slots, needed)| least.min(with(slots, needed)))
            }
        }
    }

    /// Makes the label of a first slot, whose letter is next uncovered at `next`.
    fn begin(&mut self, next: i16) -> usize {
        self.made.fill([self.grid.len() as i16; 8]);
        for (lane, positions) in self.made.as_flattened_mut().iter_mut().zip(&self.grid.positions) {
            *lane = positions[0] as i16;
        }
        let letter = self.grid.letters[0];
        self.made.as_flattened_mut()[letter] = next;
        if usize::from(self.estimate(1, &self.made)) < self.upper {
            if self.policy == Policy::Ties {
                self.swept.edges.push((self.swept.labels.labels.len() as u32, NO_PARENT));
            }
            self.push_made(letter, 1, NO_PARENT as usize);
        }
        self.finishes.len() + 6
    }

    /// Lists the labels that the interval could extend, and returns the work that took. Whether one
    /// fits is unpredictable, so each is written down and kept without a branch.
    #[inline(always)]
    fn list_offers(&mut self, start: usize, end: usize, earlier_starts: &[EarlierStart]) -> usize {
        let stride = self.stride();
        let letter = self.grid.letters[start];
        let mut offers = std::mem::take(&mut self.offers);
        let labels = &self.swept.labels;
        let counts = self.grid.counts_before(end);
        let mut steps = earlier_starts.len();
        offers.clear();
        for earlier in earlier_starts {
            // The slot before ends at its letter's last occurrence before this one's end.
            let interval = earlier.base + usize::from(counts[earlier.letter]) - earlier.rank - 1;
            for parent in labels.of(interval) {
                let Label { cost, limit, progress, .. } = labels.labels[parent];
                let uncovered = &labels.lanes[parent * stride..][..stride];
                let estimate = self.estimate(cost + 1, uncovered);
                let fits = (usize::from(limit) >= start) & (usize::from(estimate) < self.upper);
                let progress = progress - uncovered.as_flattened()[letter] as u32;
                let len = offers.len() + usize::from(fits);
                offers.push(Offer::new(estimate, cost + 1, progress, parent));
                offers.truncate(len);
                steps += self.finishes.len();
            }
        }
        self.offers = offers;
        steps
    }

    /// Makes labels of the offers as the policy says, and returns the work that took.
    #[inline(always)]
    fn keep_offers(&mut self, letter: usize, next: i16) -> usize {
        match self.policy {
            _ if self.offers.is_empty() => 0,
            Policy::Merge(1) => self.merge_all(letter, next),
            Policy::Drop(width) => (0..width).map(|_| self.keep_best(letter, next)).sum(),
            Policy::Merge(_) | Policy::Ties => self.keep_in_order(letter, next),
        }
    }

    #[inline(always)]
    fn merge_all(&mut self, letter: usize, next: i16) -> usize {
        let stride = self.stride();
        let mut best = self.offers[0];
        let mut cost = u16::MAX;
        let made = &mut self.made[..stride];
        let lanes = &self.swept.labels.lanes;
        made.fill([0; 8]);
        for &offer in &self.offers {
            best = best.min(offer);
            cost = cost.min(offer.cost());
            labels::raise_to(made, &lanes[offer.parent() * stride..][..stride]);
        }
        labels::set_own(made, &self.others[..stride], next);
        self.push_made(letter, cost, best.parent());
        2 * self.offers.len()
    }

    /// Makes a label of the best offer, if any is left, and drops the offers that it beats.
    #[inline(always)]
    fn keep_best(&mut self, letter: usize, next: i16) -> usize {
        let Some(&best) = self.offers.iter().min() else { return 0 };
        self.make(best, next);
        self.push_made(letter, best.cost(), best.parent());
        let stride = self.stride();
        let len = self.offers.len();
        let made = &mut self.made[..stride];
        let lanes = &self.swept.labels.lanes;
        labels::set_own(made, &self.others[..stride], i16::MAX);
        let mut kept = 0;
        for index in 0..len {
            let offer = self.offers[index];
            let is_ahead = labels::all_at_least(made, &lanes[offer.parent() * stride..][..stride]);
            self.offers[kept] = offer;
            kept += usize::from(!(is_ahead & (best.cost() <= offer.cost())));
        }
        self.offers.truncate(kept);
        2 * len
    }

    fn keep_in_order(&mut self, letter: usize, next: i16) -> usize {
        let first = self.swept.labels.labels.len();
        let stride = self.stride();
        let mut steps = 0;
        // In this order an offer comes after all those that beat it.
        self.offers.sort_unstable();
        for index in 0..self.offers.len() {
            let offer = self.offers[index];
            self.make(offer, next);
            let Swept { labels: Labels { labels, lanes, .. }, edges, .. } = &mut self.swept;
            let cost = offer.cost();
            let uncovered = &self.made[..stride];
            let kept = first..labels.len();
            let lanes_of = |label: usize| &lanes[label * stride..][..stride];
            steps += 6 + 2 * kept.len();
            let mut as_good = kept.clone().filter(|&old| {
                labels[old].cost <= cost && labels::all_at_least(lanes_of(old), uncovered)
            });
            if self.policy == Policy::Ties {
                let twin =
                    as_good.find(|&old| labels[old].cost < cost || lanes_of(old) == uncovered);
                if twin.is_none_or(|old| labels[old].cost == cost) {
                    edges.push((twin.unwrap_or(kept.end) as u32, offer.parent() as u32));
                }
                if twin.is_some() {
                    continue;
                }
            } else if as_good.next().is_some() {
                continue;
            } else if self.policy == Policy::Merge(kept.len()) {
                let distance = |&old: &usize| {
                    (labels[old].cost.abs_diff(cost), labels::excess(uncovered, lanes_of(old)))
                };
                let nearest = kept.min_by_key(distance).unwrap_or(first);
                labels::raise_to(&mut lanes[nearest * stride..][..stride], uncovered);
                labels[nearest].cost = labels[nearest].cost.min(cost);
                continue;
            }
            self.push_made(letter, cost, offer.parent());
        }
        steps
    }

    /// Sets `made` to the lanes of an offer.
    #[inline(always)]
    fn make(&mut self, offer: Offer, next: i16) {
        let stride = self.stride();
        let made = &mut self.made[..stride];
        made.copy_from_slice(&self.swept.labels.lanes[offer.parent() * stride..][..stride]);
        labels::set_own(made, &self.others[..stride], next);
    }

    #[inline(always)]
    fn push_made(&mut self, letter: usize, cost: u16, parent: usize) {
        let stride = self.stride();
        let labels = &mut self.swept.labels;
        labels.labels.push(Label {
            cost,
            limit: 0,
            progress: 0,
            letter: letter as u16,
            parent: parent as u32,
        });
        labels.lanes.extend_from_slice(&self.made[..stride]);
    }
}
