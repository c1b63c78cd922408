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
use wide::i32x8;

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
            total_open: 0,
            parent: NONE,
            rival: NONE,
            is_beaten: false,
        });
        self.open.extend_from_slice(&runs.totals);
        self.extend(runs, 0, budget)?;
        loop {
            while let Some(label) = self.queues.get_mut(self.length).and_then(Vec::pop) {
                self.extend(runs, label, budget)?;
            }
            if self.best_len().is_some_and(|len| len <= self.length) {
                return Ok(());
            }
            self.length += 1;
        }
    }

    fn best_len(&self) -> Option<usize> {
        self.best.map(|(label, _)| self.labels[label as usize].slots as usize)
    }

    /// Offers every slot that could follow a label.
    fn extend<L: Letter>(
        &mut self,
        word: &Runs<L>,
        parent: u32,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let PartialLabel { start, end, slots, mut lost, is_beaten, .. } =
            self.labels[parent as usize];
        if is_beaten {
            return Ok(());
        }
        let runs = &word.runs[..];
        let totals = word.totals.as_flattened();
        let stride = word.totals.len();
        let open = &self.open[parent as usize * stride..][..stride];
        // A cover that was found while the label waited may have left it too little to lose.
        let length = || slots as usize + slots_needed(open, self.allowance - lost, word);
        if self.best.is_some() && length() > self.longest {
            return Ok(());
        }
        self.passing.clear();
        self.passing.extend_from_slice(open);
        let mut letters_left = self.passing.as_flattened().iter().filter(|&&open| open > 0).count();
        // Past the next run of its letter, the last slot would have ended there instead.
        let end_limit = runs[end as usize].next;
        for (next_start, run) in (start + 1..).zip(&runs[start as usize + 1..]) {
            let letter = run.letter as usize;
            let open = self.passing.as_flattened()[letter];
            if run.previous <= start && open > 0 {
                letters_left -= 1;
                let mut next_end = next_start;
                while next_end < end_limit && run.letter != runs[start as usize].letter {
                    if next_end > end {
                        let label = PartialLabel {
                            start: next_start,
                            end: next_end,
                            slots: slots + 1,
                            lost,
                            total_open: 0,
                            parent,
                            rival: NONE,
                            is_beaten,
                        };
                        self.offer(word, label);
                        budget.check_memory(
                            size_of_val(&self.open[..]) + 2 * size_of_val(&self.labels[..]),
                        )?;
                    }
                    next_end = runs[next_end as usize].next;
                    self.steps += 1;
                }
            }
            // A start beyond this run loses it, unless it is covered.
            let still_open = open.min(totals[letter] - run.weight_so_far);
            self.passing.as_flattened_mut()[letter] = still_open;
            lost += open - still_open;
            budget.spend(1 + std::mem::take(&mut self.steps))?;
            if lost > self.allowance || letters_left == 0 {
                break;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn offer<L: Letter>(&mut self, word: &Runs<L>, mut label: PartialLabel) {
        let stride = word.totals.len();
        let index = self.labels.len();
        self.steps += 4 + 2 * stride as u64;
        let last = word.runs[label.end as usize];
        let letter = last.letter as usize;
        self.open.extend_from_slice(&self.passing);
        let open = &mut self.open[index * stride..];
        open.as_flattened_mut()[letter] = word.totals.as_flattened()[letter] - last.weight_so_far;
        // A letter with no run after this end can have no further slot, and loses what is open.
        let mut total_open = 0;
        for (open, &last) in open.as_flattened_mut().iter_mut().zip(word.lasts.as_flattened()) {
            let kept = if last > label.end as i32 { *open } else { 0 };
            label.lost += *open - kept;
            total_open += kept;
            *open = kept;
        }
        label.total_open = total_open;
        let slack = self.allowance - label.lost;
        let length = label.slots as usize + slots_needed(open, slack, word);
        if slack < 0 || length > self.longest || !self.admit(&mut label, stride) {
            return self.open.truncate(index * stride);
        }
        self.labels.push(label);
        if total_open <= slack {
            self.complete(index as u32, label.lost + total_open);
        } else {
            let length = length.max(label.slots as usize + 1).max(self.length);
            if self.queues.len() <= length {
                self.queues.resize(length + 1, Vec::new());
            }
            self.queues[length].push(index as u32);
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

    /// Enters a label, whose lanes are the last in `open`, among those of its interval, unless one
    /// of them beats it.
    #[inline(always)]
    fn admit(&mut self, label: &mut PartialLabel, stride: usize) -> bool {
        let (older, new) = self.open.split_at(self.open.len() - stride);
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
            let more = excess(&older[at as usize * stride..], new);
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
    let mut letters = 0;
    let mut cheap = 0;
    let mut ones = 0;
    for &open in open.as_flattened() {
        letters += i32::from(open > 0);
        cheap += i32::from(open > 0 && open <= slack);
        ones += i32::from(open > 0 && open < 2 * word.unit);
    }
    let slack = slack / word.lightest();
    let ones = ones.min(slack).max(0);
    (letters - cheap.min(ones + (slack - ones) / 2).max(0)) as usize
}
