//! The states that a search has met, each kept once.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::state::{RankRun, State};

/// The ends in one level are seldom further apart.
const ONLY_ENDS: usize = 1 << 12;

/// Where a search last met a state: among the prefixes of this length, at this place.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Visit {
    pub(super) length: usize,
    pub(super) place: usize,
}

#[derive(Clone, Debug)]
struct StoredState {
    ends: Range<usize>,
    settled: Range<usize>,
    open: Range<usize>,
    visit: Visit,
}

impl StoredState {
    #[inline]
    fn state<'a>(&self, ends: &'a [u32], runs: &'a [RankRun]) -> State<'a> {
        State {
            ends: &ends[self.ends.clone()],
            settled: &runs[self.settled.clone()],
            open: &runs[self.open.clone()],
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct StateStore {
    ends: Vec<u32>,
    runs: Vec<RankRun>,
    entries: Vec<StoredState>,
    /// Of two states with one hash, only the later can be found. That costs a merge, and changes no answer.
    by_hash: HashMap<u64, usize>,
    /// A state with one end is known by that end. By its remainder, the latest such state, which may be stale.
    by_only_end: Vec<usize>,
}

impl StateStore {
    pub(super) fn clear(&mut self) {
        self.ends.clear();
        self.runs.clear();
        // Emptying a table takes as long as it has ever been large.
        self.by_hash.clear();
        self.by_hash.shrink_to(2 * self.entries.len().max(32));
        self.entries.clear();
    }

    #[inline]
    pub(super) fn get(&self, id: usize) -> State<'_> {
        self.entries[id].state(&self.ends, &self.runs)
    }

    /// The state's id. One that is new has been visited at the length 0.
    pub(super) fn insert(&mut self, state: State) -> usize {
        let latest = if let &[end] = state.ends {
            self.by_only_end.resize(ONLY_ENDS, usize::MAX);
            &mut self.by_only_end[end as usize % ONLY_ENDS]
        } else {
            self.by_hash.entry(FixedState::default().hash_one(state)).or_insert(usize::MAX)
        };
        let entry = self.entries.get(*latest);
        if entry.is_some_and(|entry| entry.state(&self.ends, &self.runs) == state) {
            return *latest;
        }
        *latest = self.entries.len();
        self.entries.push(StoredState {
            ends: append(&mut self.ends, state.ends),
            settled: append(&mut self.runs, state.settled),
            open: append(&mut self.runs, state.open),
            visit: Visit::default(),
        });
        self.entries.len() - 1
    }

    pub(super) fn visit(&mut self, id: usize) -> &mut Visit {
        &mut self.entries[id].visit
    }

    /// Roughly the memory that this holds.
    pub(super) fn size(&self) -> usize {
        let entry_size = size_of::<StoredState>() + 2 * size_of::<(u64, usize)>();
        size_of_val(&self.ends[..]) + size_of_val(&self.runs[..]) + self.entries.len() * entry_size
    }
}

fn append<T: Copy>(all: &mut Vec<T>, more: &[T]) -> Range<usize> {
    all.extend_from_slice(more);
    all.len() - more.len()..all.len()
}
