//! All that the rest of a cover with a gap needs to know of its prefix.
//!
//! The *ends* are the positions where the prefix's last slot can stand. A position stays covered as long
//! as one of the ends of its occurrences goes on, so each position has a set of ends. No later slot can
//! stand at or before the first end. Positions up to there are *settled*: only their minimal sets matter,
//! and not whose they are. The positions after it are *open*, as a later slot may yet cover them.
//!
//! The ends that one slot at one position leads to are consecutive among all ends, so a set is a few runs.

use std::hash::{Hash, Hasher};
use std::ops::Range;

/// Consecutive ends, by their ranks, that belong to one set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct RankRun {
    /// The open position whose set this is, or the number of a settled set.
    pub(super) set: u32,
    pub(super) start: u32,
    pub(super) end: u32,
}

/// One write is quicker than three, and ranks are mostly too small to overlap.
impl Hash for RankRun {
    #[inline(always)]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(
            u64::from(self.set) << 32 ^ u64::from(self.start) << 16 ^ u64::from(self.end),
        );
    }
}

impl RankRun {
    pub(super) fn single(set: u32, rank: u32) -> Self {
        Self { set, start: rank, end: rank + 1 }
    }

    pub(super) fn ranks(&self) -> Range<u32> {
        self.start..self.end
    }
}

/// The lists of runs are sorted. Neither `ends` nor `settled` is empty, and empty sets are left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct State<'a> {
    pub(super) ends: &'a [u32],
    pub(super) settled: &'a [RankRun],
    pub(super) open: &'a [RankRun],
}

impl State<'_> {
    /// The position of the last slot in the leftmost occurrence.
    pub(super) fn first_end(&self) -> usize {
        self.ends[0] as usize
    }

    pub(super) fn last_end(&self) -> usize {
        self.ends[self.ends.len() - 1] as usize
    }

    /// How many positions the prefix covers.
    pub(super) fn covered(&self) -> usize {
        self.first_end() + 1 + sets(self.open).count()
    }

    /// How many numbers and runs the state holds.
    pub(super) fn len(&self) -> usize {
        self.ends.len() + self.settled.len() + self.open.len()
    }

    /// The positions that the next slot's first end must be among. That end can pass neither a position that is
    /// uncovered, nor all that a settled set reaches.
    pub(super) fn next_first_ends(&self, reach: usize, word_len: usize) -> Range<usize> {
        let start = self.first_end() + 1;
        let last_rank = sets(self.settled).map(|set| set[set.len() - 1].end - 1).min().unwrap_or(0);
        let end = (self.ends[last_rank as usize] as usize + reach + 1).min(word_len);
        let covered =
            sets(self.open).zip(start..end).take_while(|(set, at)| set[0].set as usize == *at);
        start..end.min(start + covered.count() + 1)
    }
}

/// The runs of each set.
pub(super) fn sets(runs: &[RankRun]) -> impl Iterator<Item = &[RankRun]> {
    runs.chunk_by(|one, other| one.set == other.set)
}

/// Appends a run that neither starts nor ends before the last of its set, and joins the two if they touch.
#[inline]
pub(super) fn push_run(runs: &mut Vec<RankRun>, run: RankRun) {
    match runs.last_mut() {
        _ if run.start >= run.end => {}
        Some(last) if last.set == run.set && run.start <= last.end => last.end = run.end,
        _ => runs.push(run),
    }
}

pub(super) fn is_subset(small: &[RankRun], large: &[RankRun]) -> bool {
    let is_within =
        |run: &RankRun| large.iter().any(|it| it.start <= run.start && run.end <= it.end);
    small.iter().all(is_within)
}
