//! Works out the state of a prefix from that of the prefix without its last letter.

use std::ops::Range;

use super::state::{RankRun, State, is_subset, push_run, sets};
use crate::effort::{Budget, Spent};

/// What a step costs besides the numbers and runs that it reads and writes.
const STEPS_PER_CALL: u64 = 12;

/// A word of letter numbers, and how far apart two neighbours of an occurrence may stand.
#[derive(Clone, Copy)]
pub(in crate::search) struct Problem<'a> {
    /// Not empty, and short enough for its positions to fit `u32`.
    pub(in crate::search) word: &'a [u32],
    pub(in crate::search) alphabet: usize,
    /// The gap plus one.
    pub(in crate::search) reach: usize,
}

/// Holds the state that it has worked out last.
#[derive(Clone, Debug, Default)]
pub(super) struct Stepper {
    ends: Vec<u32>,
    settled: Vec<RankRun>,
    /// The runs of the positions that were open before the step. Those from `first_open` on still are.
    positioned: Vec<RankRun>,
    first_open: usize,
    /// By rank of an old end, the ranks of the new ends that it reaches.
    reached: Vec<Range<u32>>,
    /// The settled sets, before those that are not minimal are dropped, and the place of each.
    all_settled: Vec<RankRun>,
    spans: Vec<Range<usize>>,
}

impl Stepper {
    pub(super) fn state(&self) -> State<'_> {
        State {
            ends: &self.ends,
            settled: &self.settled,
            open: &self.positioned[self.first_open..],
        }
    }

    /// The prefix of one letter, which is the word's first.
    pub(super) fn start(&mut self, word: &[u32], budget: &mut Budget) -> Result<(), Spent> {
        budget.spend(word.len() as u64)?;
        // A state seldom has more runs than the word has positions.
        budget.check_memory(word.len() * size_of::<RankRun>())?;
        self.ends.clear();
        self.ends.extend((0..word.len() as u32).filter(|&at| word[at as usize] == word[0]));
        self.positioned.clear();
        self.positioned
            .extend(self.ends.iter().zip(0..).map(|(&at, rank)| RankRun::single(at, rank)));
        self.first_open = 1;
        self.settle_all_on_first_end();
        Ok(())
    }

    /// Appends the only letter that can follow, if the prefix occurs in one place and would go on to do so. Most
    /// steps are like this.
    #[inline]
    pub(super) fn step_alone(&mut self, problem: Problem, state: State) -> bool {
        let &[end] = state.ends else { return false };
        let mut reached = problem.word[end as usize + 1..].iter().take(problem.reach);
        if reached.next().is_none_or(|next| reached.any(|later| later == next)) {
            return false;
        }
        self.ends.clear();
        self.ends.push(end + 1);
        self.positioned.clear();
        self.first_open = 0;
        self.settle_all_on_first_end();
        true
    }

    fn settle_all_on_first_end(&mut self) {
        self.settled.clear();
        self.settled.push(RankRun::single(0, 0));
    }

    /// Appends `letter`. Returns false if that leaves a position which no later slot can cover.
    pub(super) fn step(
        &mut self,
        problem: Problem,
        state: State,
        letter: u32,
        budget: &mut Budget,
    ) -> Result<bool, Spent> {
        let scanned = self.move_ends(problem, state.ends, letter);
        budget.spend(STEPS_PER_CALL + (scanned / 2 + state.len()) as u64)?;
        if !self.move_settled(state.settled) {
            return Ok(false);
        }
        self.move_open(state.open);
        budget.check_memory(size_of_val(&self.positioned[..]))?;
        let first_end = self.ends[0];
        self.first_open = self.positioned.iter().take_while(|run| run.set <= first_end).count();
        if sets(&self.positioned[..self.first_open]).count() < (first_end - state.ends[0]) as usize
        {
            return Ok(false);
        }
        match self.ends.len() {
            1 => self.settle_all_on_first_end(),
            _ => self.keep_minimal_sets(budget)?,
        }
        Ok(true)
    }

    /// Fills `ends` and `reached`. Returns how many positions it has read.
    fn move_ends(&mut self, problem: Problem, old_ends: &[u32], letter: u32) -> usize {
        let Self { ends, reached, .. } = self;
        ends.clear();
        reached.clear();
        let mut scanned = 0;
        let mut unread = 0;
        let mut passed = 0;
        for &old in old_ends {
            let from = unread.max(old as usize + 1);
            unread = (old as usize + 1 + problem.reach).min(problem.word.len());
            scanned += unread - from;
            for (&found, position) in problem.word[from..unread].iter().zip(from as u32..) {
                // A match is unpredictable, so the position is kept without a branch.
                ends.push(position);
                ends.truncate(ends.len() - usize::from(found != letter));
            }
            passed += ends[passed..].iter().take_while(|&&new| new <= old).count();
            reached.push(passed as u32..ends.len() as u32);
        }
        scanned
    }

    /// Returns false if a settled set has become empty.
    fn move_settled(&mut self, old: &[RankRun]) -> bool {
        self.all_settled.clear();
        self.spans.clear();
        for set in sets(old) {
            let start = self.all_settled.len();
            set.iter().for_each(|run| push_run(&mut self.all_settled, moved(run, &self.reached)));
            if self.all_settled.len() == start {
                return false;
            }
            self.spans.push(start..self.all_settled.len());
        }
        true
    }

    /// Each new end also joins the set of its own position, as that set's first member.
    fn move_open(&mut self, old: &[RankRun]) {
        let Self { ends, positioned, reached, .. } = self;
        positioned.clear();
        let mut own = ends.iter().zip(0..).map(|(&at, rank)| RankRun::single(at, rank)).peekable();
        for run in old {
            while let Some(single) = own.next_if(|single| single.set <= run.set) {
                positioned.push(single);
            }
            push_run(positioned, moved(run, reached));
        }
        positioned.extend(own);
    }

    /// Writes `settled` in an order that depends only on its sets, so that equal states look alike.
    fn keep_minimal_sets(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        let Self { settled, positioned, first_open, all_settled, spans, .. } = self;
        settled.clear();
        for set in sets(&positioned[..*first_open]) {
            spans.push(all_settled.len()..all_settled.len() + set.len());
            all_settled.extend_from_slice(set);
        }
        // A set comes before those that contain it.
        let runs = |span: &Range<usize>| all_settled[span.clone()].iter();
        let size = |span: &Range<usize>| runs(span).map(|run| run.ranks().len()).sum::<usize>();
        let shape = |span: &Range<usize>| runs(span).map(|run| (run.start, run.end));
        spans.sort_unstable_by(|a, b| size(a).cmp(&size(b)).then_with(|| shape(a).cmp(shape(b))));
        for span in &*spans {
            let set = &all_settled[span.clone()];
            budget.spend((set.len() * (4 + settled.len())) as u64)?;
            if !sets(settled).any(|smaller| is_subset(smaller, set)) {
                let number = settled.last().map_or(0, |last| last.set + 1);
                settled.extend(set.iter().map(|run| RankRun { set: number, ..*run }));
            }
        }
        Ok(())
    }
}

/// The new ends that a run of old ones reaches. They are consecutive too.
#[inline]
fn moved(run: &RankRun, reached: &[Range<u32>]) -> RankRun {
    let start = reached[run.start as usize].start;
    RankRun { set: run.set, start, end: reached[run.end as usize - 1].end }
}
