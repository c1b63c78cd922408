//! The states that a search has met, each kept once.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::state::{RankRun, State};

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

#[derive(Clone, Debug, Default)]
pub(super) struct StateStore {
    ends: Vec<u32>,
    runs: Vec<RankRun>,
    entries: Vec<StoredState>,
    /// Of two states with one hash, only the later can be found. That costs a merge, and changes no answer.
    by_hash: HashMap<u64, usize>,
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
        let StoredState { ends, settled, open, .. } = &self.entries[id];
        State {
            ends: &self.ends[ends.clone()],
            settled: &self.runs[settled.clone()],
            open: &self.runs[open.clone()],
        }
    }

    /// The state's id. One that is new has been visited at the length 0.
    pub(super) fn insert(&mut self, state: State) -> usize {
        let hash = FixedState::default().hash_one(state);
        if let Some(&id) = self.by_hash.get(&hash)
            && self.get(id) == state
        {
            return id;
        }
        self.by_hash.insert(hash, self.entries.len());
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
