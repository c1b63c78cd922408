//! The exact search for a partial cover: best first, over prefixes of the cover.
//!
//! As in the sweep, each slot is an interval that starts at its letter's first run after the last
//! start, and ends at its last run before the next end. A *label* stands for a prefix: its last
//! interval, its number of slots, the positions that it has lost for good, and for each letter the
//! positions that are still *open*: not covered yet, but within reach of a later slot.
//!
//! On one interval a label beats another if it has no more slots, and would have lost no more even
//! if it lost all that it has open and the other has not. Labels are taken in order of their slots
//! plus a bound on the slots still needed, so the first that can afford to lose all that is open is
//! a shortest. The rest of that length are then searched for one that loses less.

use foldhash::HashMap;
use wide::{CmpEq, CmpGt, i32x8};

use super::runs::{Runs, WeightLanes};
use crate::effort::{Budget, Spent};
use crate::letter::Letter;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct PartialLabel {
    /// The last slot's first and last run.
    start: u32,
    end: u32,
    slots: u32,
    lost: i32,
    /// The sum of its lanes in `open`.
    total_open: i32,
    parent: u32,
    /// The next label on the same interval.
    rival: u32,
    is_beaten: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct LabelSearch {
    labels: Vec<PartialLabel>,
    /// For each label, by letter, the positions that are open.
    open: Vec<WeightLanes>,
    /// By interval, its latest label.
    latest: HashMap<(u32, u32), u32>,
    /// By the least length of a cover through them, the labels not yet extended.
    queues: Vec<Vec<u32>>,
    /// The length being searched. No partial cover is shorter.
    length: usize,
    /// No longer cover is of interest.
    longest: usize,
    /// The most weight that may be lost. Once a cover is found, it is less than that one loses.
    allowance: i32,
    /// The best complete label, and what it loses in all.
    best: Option<(u32, i32)>,
    /// What is open for the label being extended, as its next start moves on.
    passing: Vec<WeightLanes>,
    /// What is open for the label being offered.
    made: Vec<WeightLanes>,
    steps: u64,
}

impl LabelSearch {
    pub(super) fn reset(&mut self) {
        self.labels.clear();
        self.open.clear();
        // Clearing costs the table's capacity, which one hard word must not impose on all others.
        self.latest.clear();
        self.latest.shrink_to(512);
        self.queues.iter_mut().for_each(Vec::clear);
        self.queues.truncate(64);
        self.length = 0;
        self.best = None;
        self.steps = 0;
    }

    pub(super) fn lower_bound(&self) -> usize {
        self.length
    }

    /// Appends the best cover found, if there is one, and returns the most that it loses.
    pub(super) fn best<L: Letter>(&self, runs: &Runs<L>, cover: &mut Vec<L>) -> Option<usize> {
        let (best, lost) = self.best?;
        let parent = |label: &&PartialLabel| self.labels.get(label.parent as usize);
        let labels = std::iter::successors(Some(&self.labels[best as usize]), parent);
        let letter = |label: &PartialLabel| {
            runs.renaming.old_letters()[runs.runs[label.start as usize].letter as usize]
        };
        cover.extend(labels.filter(|label| label.slots > 0).map(letter));
        cover.reverse();
        Some((lost / runs.unit) as usize)
    }

    /// Looks for a cover that loses at most `allowance` positions, which is less than all. One of
    /// `longest` letters must exist, unless that is `usize::MAX`.
    pub(super) fn run<L: Letter>(
        &mut self,
        runs: &Runs<L>,
        allowance: usize,
        longest: usize,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        self.longest = longest;
        self.allowance = (allowance as i32 + 1) * runs.unit - 1;
        self.labels.push(PartialLabel {
            start: 0,
            end: 0,
            slots: 0,
            lost: 0,
            total_open: runs.totals.as_flattened().iter().sum(),
            parent: NONE,
            rival: NONE,
            is_beaten: false,
        });
        for lanes in [&mut self.open, &mut self.passing, &mut self.made] {
            lanes.clone_from(&runs.totals);
        }
        let mut next = Some(0);
        while let Some(label) = next {
            self.extend(runs, label, budget)?;
            next = self.take_next();
        }
        Ok(())
    }

    /// The label to extend next, unless none can lead to a better cover.
    #[inline(always)]
    fn take_next(&mut self) -> Option<u32> {
        loop {
            let label = self.queues.get_mut(self.length).and_then(Vec::pop);
            if label.is_some() || self.best_len().is_some_and(|len| len <= self.length) {
                return label;
            }
            self.length += 1;
        }
    }

    /// The bytes that the labels take, with their places in `latest` and `queues`.
    fn size(&self) -> usize {
        size_of_val(&self.open[..]) + 2 * size_of_val(&self.labels[..])
    }

    fn best_len(&self) -> Option<usize> {
        self.best.map(|(label, _)| self.labels[label as usize].slots as usize)
    }

    /// Offers every slot that could follow a label.
    #[inline(always)]
    fn extend<L: Letter>(
        &mut self,
        word: &Runs<L>,
        parent: u32,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let mut label = self.labels[parent as usize];
        if label.is_beaten {
            return Ok(());
        }
        let start = label.start;
        let totals = word.totals.as_flattened();
        let stride = word.totals.len();
        let open = &self.open[parent as usize * stride..][..stride];
        // A cover that was found while the label waited may have left it too little to lose.
        if self.best.is_some()
            && label.slots as usize + slots_needed(open, self.allowance - label.lost, word)
                > self.longest
        {
            return Ok(());
        }
        self.passing.copy_from_slice(open);
        // Past the next run of its letter, the last slot would have ended there instead.
        let end_limit = word.runs[label.end as usize].next;
        let last_letter = word.runs[start as usize].letter;
        // A letter can start only at its next run, where all that it has open is still so.
        let mut unoffered = label.total_open;
        for (next_start, run) in (start + 1..end_limit).zip(&word.runs[start as usize + 1..]) {
            let letter = run.letter as usize;
            let open = self.passing.as_flattened()[letter];
            if run.previous <= start && open > 0 {
                unoffered -= open;
                if run.letter != last_letter {
                    let slots = label.slots + 1;
                    let total_open = label.total_open - open;
                    let child =
                        PartialLabel { start: next_start, slots, total_open, parent, ..label };
                    self.offer_ends(word, child, end_limit, budget)?;
                }
            }
            // A start beyond this run loses it, unless it is covered.
            let passed = (open - (totals[letter] - run.weight_so_far)).max(0);
            self.passing.as_flattened_mut()[letter] -= passed;
            label.lost += passed;
            label.total_open -= passed;
            budget.spend(1 + std::mem::take(&mut self.steps))?;
            if label.lost > self.allowance || unoffered == 0 {
                break;
            }
        }
        Ok(())
    }

    /// Offers a new slot with each end below `end_limit`. So far `label` has the end of the slot before, and its
    /// sums leave the new slot's letter out.
    #[inline(always)]
    fn offer_ends<L: Letter>(
        &mut self,
        word: &Runs<L>,
        mut label: PartialLabel,
        end_limit: u32,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let letter = word.runs[label.start as usize].letter;
        let mut end = label.start;
        while end < end_limit {
            let last = word.runs[end as usize];
            self.steps += 1;
            if end > label.end {
                // A letter with no run after this end can have no further slot, and loses what is open.
                let ended = word.runs[label.end as usize].ended as usize..last.ended as usize;
                self.steps += ended.len() as u64 / 2;
                let open = |&other: &u32| {
                    self.passing.as_flattened()[other as usize] * i32::from(other != letter)
                };
                let lost: i32 = word.by_last[ended].iter().map(open).sum();
                label.end = end;
                label.lost += lost;
                label.total_open -= lost;
                if label.lost > self.allowance {
                    break;
                }
                self.offer(word, label);
                budget.spend(std::mem::take(&mut self.steps))?;
                budget.check_memory(self.size())?;
            }
            end = last.next;
        }
        Ok(())
    }

    #[inline(always)]
    fn offer<L: Letter>(&mut self, word: &Runs<L>, mut label: PartialLabel) {
        let stride = word.totals.len();
        self.steps += 4 + 2 * stride as u64;
        let last = word.runs[label.end as usize];
        let own = word.totals.as_flattened()[last.letter as usize] - last.weight_so_far;
        let own_last = word.lasts.as_flattened()[last.letter as usize];
        label.total_open += own;
        for ((made, &open), &lasts) in self.made.iter_mut().zip(&self.passing).zip(&word.lasts) {
            let lasts = i32x8::new(lasts);
            let open = lasts.cmp_eq(own_last.into()).blend(own.into(), open.into());
            *made = (open & lasts.cmp_gt(i32x8::splat(label.end as i32))).to_array();
        }
        let slack = self.allowance - label.lost;
        let length = label.slots as usize + slots_needed(&self.made, slack, word);
        if length > self.longest || !self.admit(&mut label, stride) {
            return;
        }
        let index = self.labels.len() as u32;
        self.labels.push(label);
        self.open.extend(self.made.iter().copied());
        if label.total_open <= slack {
            self.complete(index, label.lost + label.total_open);
        } else {
            let length = length.max(label.slots as usize + 1).max(self.length);
            if self.queues.len() <= length {
                self.queues.resize(length + 1, Vec::new());
            }
            self.queues[length].push(index);
        }
    }

    fn complete(&mut self, label: u32, lost: i32) {
        let slots = |label: u32| self.labels[label as usize].slots;
        if self.best.is_none_or(|(best, best_lost)| (slots(label), lost) < (slots(best), best_lost))
        {
            self.best = Some((label, lost));
            self.longest = self.longest.min(slots(label) as usize);
            // Only once no shorter cover is possible is it enough to look for smaller losses.
            if slots(label) as usize <= self.length {
                self.allowance = lost - 1;
            }
        }
    }

    /// Enters a label, whose lanes are `made`, among those of its interval, unless one
    /// of them beats it.
    #[inline(always)]
    fn admit(&mut self, label: &mut PartialLabel, stride: usize) -> bool {
        let latest = self.latest.entry((label.start, label.end)).or_insert(NONE);
        let mut at = *latest;
        let mut before = NONE;
        while let Some(&rival) = self.labels.get(at as usize) {
            self.steps += 1 + stride as u64;
            // The totals rule most pairs out, without a look at lanes that are seldom in the cache.
            let may_beat = |one: &PartialLabel, other: &PartialLabel| {
                (one.slots <= other.slots)
                    & (one.lost <= other.lost)
                    & (one.lost + one.total_open <= other.lost + other.total_open)
            };
            if !(may_beat(&rival, label) | may_beat(label, &rival)) {
                before = at;
                at = rival.rival;
                continue;
            }
            let more = excess(&self.open[at as usize * stride..][..stride], &self.made);
            let less = more - (rival.total_open - label.total_open);
            if rival.slots <= label.slots && rival.lost + more <= label.lost {
                return false;
            }
            if label.slots <= rival.slots && label.lost + less <= rival.lost {
                self.labels[at as usize].is_beaten = true;
                *self
                    .labels
                    .get_mut(before as usize)
                    .map_or(&mut *latest, |before| &mut before.rival) = rival.rival;
            } else {
                before = at;
            }
            at = rival.rival;
        }
        label.rival = std::mem::replace(latest, self.labels.len() as u32);
        true
    }
}

/// By how much `a` exceeds `b`, summed over the lanes where it does.
#[inline(always)]
fn excess(a: &[WeightLanes], b: &[WeightLanes]) -> i32 {
    let lanes = |(&a, &b)| (i32x8::new(a) - i32x8::new(b)).max(i32x8::ZERO);
    a.iter().zip(b).map(lanes).fold(i32x8::ZERO, |sums, lanes| sums + lanes).reduce_add()
}

/// Each letter with open positions needs a slot, except those that `slack` can pay for losing.
#[inline(always)]
fn slots_needed<L: Letter>(open: &[WeightLanes], slack: i32, word: &Runs<L>) -> usize {
    let mut letters = i32x8::ZERO;
    let mut cheap = i32x8::ZERO;
    let mut ones = i32x8::ZERO;
    for &open in open {
        // A comparison gives -1 where it holds.
        let open = i32x8::new(open);
        let is_open = open.cmp_gt(i32x8::ZERO);
        letters -= is_open;
        cheap -= is_open & i32x8::splat(slack + 1).cmp_gt(open);
        ones -= is_open & i32x8::splat(2 * word.unit).cmp_gt(open);
    }
    let slack = slack / word.lightest();
    let ones = ones.reduce_add().min(slack).max(0);
    (letters.reduce_add() - cheap.reduce_add().min(ones + (slack - ones) / 2).max(0)) as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::effort::Effort;

    #[test]
    fn each_end_of_a_slot_is_charged() {
        // The first letter has thousands of ends, and each of their labels has thousands of lanes.
        let word: Vec<u32> = (1..3000).flat_map(|letter| [0, letter]).collect::<Vec<_>>().repeat(2);
        let budget = &mut Budget::new(Effort::steps(10_000));
        let mut runs = Runs::default();
        runs.measure(&word, 3000, budget).unwrap();
        let mut search = LabelSearch::default();
        assert_eq!(search.run(&runs, word.len() / 10, usize::MAX, budget), Err(Spent));
        assert!(search.size() < 1 << 20, "{} bytes", search.size());
    }
}
