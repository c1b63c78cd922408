//! The sweep, for words whose shortest covers are long and so have short intervals.
//!
//! A cover is one path through the intervals: each slot starts at its letter's first occurrence
//! after the last start, and ends at its last occurrence before the next end. A label on an
//! interval stands for the prefixes that end there, by their length and each letter's first
//! uncovered occurrence.
//!
//! Keeping every label is exact but exponential. So passes keep a few, and run in turn over the word
//! and its reverse: a label survives only if one from the other side completes it to a cover shorter
//! than the best known. That raises the lower bound and kills intervals; what is left alive guides a
//! beam to a good cover, and is all that the SAT engine has to encode.
//!
//! With about n²/2k intervals and w labels on each, a pass takes O(n²kw²) time and O(n²w) space.

mod grid;
mod labels;
mod pass;

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::graph::CoverGraph;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::search::bound::bounds::Bounds;
use grid::Grid;
use labels::Labels;
use pass::{Policy, Swept};

/// In live intervals for each position.
const CROWDED: usize = 3;

/// How many intervals a word has.
pub(in crate::search) fn interval_count<L: Letter>(word: &[L], alphabet: usize) -> u64 {
    let mut counts = vec![0; alphabet];
    word.iter().fold(0, |total: u64, letter| {
        counts[letter.index()] += 1;
        total.saturating_add(counts[letter.index()])
    })
}

pub(in crate::search) struct Sweep {
    /// The word and its reverse.
    grids: [Grid; 2],
    /// The last merging pass, which ran over the other grid than the next will.
    guide: Option<Labels>,
    next: usize,
    alive: usize,
}

impl Sweep {
    /// Fails if the budget would not last for the first passes.
    pub(in crate::search) fn new<L: Letter>(
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
    ) -> Result<Self, Spent> {
        if word.len() > grid::MAX_LEN {
            return Err(Spent);
        }
        let alive = interval_count(word, alphabet) as usize;
        budget.check_memory(4 * word.len() * alphabet + 16 * alive)?;
        if budget.left() / 16 < alive as u64 {
            return Err(Spent);
        }
        budget.spend((word.len() * (16 + alphabet) / 8) as u64)?;
        let grids = [
            Grid::new(word.iter().copied(), alphabet),
            Grid::new(word.iter().rev().copied(), alphabet),
        ];
        Ok(Self { grids, guide: None, next: 0, alive })
    }

    /// How many intervals could still be part of a better cover.
    pub(in crate::search) fn alive(&self) -> usize {
        self.alive
    }

    /// Those intervals, by start and then by end.
    pub(in crate::search) fn intervals(&self) -> Vec<RangeInclusive<usize>> {
        let word = &self.grids[0];
        let n = self.grids[0].len();
        let is_alive = |start: usize, end: usize| {
            let (start, end) =
                if self.next == 1 { (start, end) } else { (n - 1 - end, n - 1 - start) };
            let number = self.grids[1 - self.next].number(start, end);
            self.guide.as_ref().is_none_or(|guide| !guide.of(number).is_empty())
        };
        let all = (0..n).flat_map(|start| word.ends(start).iter().map(move |&end| start..=end));
        all.filter(|interval| is_alive(*interval.start(), *interval.end())).collect()
    }

    /// Tightens the bounds with `width` labels per interval, for as long as that pays.
    pub(in crate::search) fn tighten<L: Letter>(
        &mut self,
        word: &[L],
        width: usize,
        bounds: &mut Bounds<L>,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let mut beam_due = true;
        while !bounds.is_met() {
            let alive = self.alive;
            let upper = bounds.upper();
            let was_guided = self.guide.is_some();
            let swept = self.pass(upper, Policy::Merge(width), budget)?;
            let least_cost = self.offer_best(word, &swept, bounds);
            // A merging pass loses no cover shorter than `upper`, and overstates the length of none.
            bounds.raise(least_cost.unwrap_or(upper));
            self.adopt(swept);
            if bounds.is_met() || !was_guided {
                continue;
            }
            let has_stalled = self.alive * 10 >= alive * 9;
            // With this many intervals alive passes are dear, and only a better cover kills more.
            let is_crowded = self.alive > CROWDED * word.len();
            if is_crowded && !beam_due {
                break;
            }
            if beam_due || has_stalled {
                let swept = self.pass(bounds.upper(), Policy::Drop(2 * width), budget)?;
                self.offer_best(word, &swept, bounds);
                beam_due = false;
            }
            if (has_stalled || is_crowded) && bounds.upper() == upper {
                break;
            }
        }
        Ok(())
    }

    /// Counts the covers of `len` letters, where none is shorter, and gives them all.
    pub(in crate::search) fn all(
        mut self,
        len: usize,
        budget: &mut Budget,
    ) -> Result<(BigUint, CoverGraph), Spent> {
        let mut width = 1usize;
        let mut trial = 500u64;
        let swept = loop {
            let alive = self.alive;
            let left = budget.left();
            for _ in 0..2 {
                let swept = self.pass(len + 1, Policy::Merge(width), budget)?;
                self.adopt(swept);
            }
            // The trial grows even when passes with more labels cost no more, so that the loop ends.
            trial = trial.max(left - budget.left()).saturating_mul(2);
            let is_last = trial >= budget.left();
            match budget.lend(trial, |budget| self.pass(len + 1, Policy::Ties, budget)) {
                Err(Spent) if !is_last => {}
                result => break result?,
            }
            if self.alive * 10 >= alive * 9 {
                width = width.saturating_mul(2);
            }
        };
        let Swept { labels, complete, mut edges, .. } = swept;
        edges.sort_unstable();
        let mut ways = vec![BigUint::ZERO; labels.labels.len()];
        for &(label, parent) in &edges {
            let (earlier, rest) = ways.split_at_mut(label as usize);
            match earlier.get(parent as usize) {
                Some(before) => rest[0] += before,
                None => rest[0] += 1u8,
            }
        }
        let count = complete.iter().map(|&label| &ways[label]).sum();

        let graph = CoverGraph {
            letters: labels.labels.iter().map(|label| label.letter.into()).collect(),
            edges,
            ends: complete.into_iter().map(|label| label as u32).collect(),
            is_backward: self.next == 0,
            starts_with_last: true,
            path: Vec::new(),
        };
        Ok((count, graph))
    }

    fn pass(&self, upper: usize, policy: Policy, budget: &mut Budget) -> Result<Swept, Spent> {
        let guide = self.guide.as_ref().map(|labels| (&self.grids[1 - self.next], labels));
        pass::run(&self.grids[self.next], guide, upper, policy, budget)
    }

    fn adopt(&mut self, swept: Swept) {
        self.guide = Some(swept.labels);
        self.alive = swept.alive;
        self.next = 1 - self.next;
    }

    /// Offers the word behind the cheapest complete label, and returns that label's cost.
    fn offer_best<L: Letter>(
        &self,
        word: &[L],
        swept: &Swept,
        bounds: &mut Bounds<L>,
    ) -> Option<usize> {
        let cost = |label: &usize| usize::from(swept.labels.labels[*label].cost);
        let best = swept.complete.iter().copied().min_by_key(cost)?;
        bounds.offer(word, &self.spell(swept.labels.trace(best)));
        Some(cost(&best))
    }

    /// The word behind a trace of the next pass's labels.
    fn spell<L: Letter>(&self, trace: impl Iterator<Item = usize>) -> Vec<L> {
        let mut cover: Vec<L> = trace.map(L::from_index).collect();
        if self.next == 0 {
            cover.reverse();
        }
        cover
    }
}
