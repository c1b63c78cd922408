//! Grows all prefixes of covers with a gap, a letter at a time. Those of one length are a *level*, in which
//! prefixes with equal states share a node. Each word is one path through the nodes.

use std::cmp::Reverse;

use num_bigint::BigUint;

use super::state::State;
use super::step::{Problem, Stepper};
use super::store::{StateStore, Visit};
use crate::effort::{Budget, Spent};
use crate::search::engine::graph::{CoverGraph, NO_PARENT};

/// What it costs to look a state up, besides reading it.
const STEPS_PER_STATE: u64 = 24;
/// The states of earlier levels are forgotten once they take this many bytes, and most of the store.
const LEAST_FORGOTTEN: usize = if cfg!(test) { 1 << 10 } else { 1 << 20 };

/// Which covers the levels must lead to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Wanted {
    /// The graph need only have one path to each node.
    #[default]
    OneShortest,
    /// With their number.
    AllShortest,
    /// Those of every length, so a state may come again in a later level.
    Every,
    /// Only the number of those.
    CountOfEvery,
}

#[derive(Clone, Debug)]
struct Node {
    state: usize,
    /// Its number in the graph, where its letter is given as a position of the word.
    id: u32,
    covered: usize,
    /// No cover that starts this way is shorter.
    least_len: usize,
    /// How many prefixes it stands for, if they are counted.
    paths: BigUint,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Levels {
    wanted: Wanted,
    /// The length of the level's prefixes, and the most that a cover may have.
    length: usize,
    longest: usize,
    level: Vec<Node>,
    next: Vec<Node>,
    graph: CoverGraph,
    store: StateStore,
    spare_store: StateStore,
    /// The size of the store when it last held only one level.
    least_size: usize,
    stepper: Stepper,
    /// The letters to try after one prefix, and by letter whether it is among them.
    letters: Vec<u32>,
    is_listed: Vec<bool>,
}

impl Levels {
    /// Makes the level of one letter, for covers of at most `longest`.
    pub(super) fn start(
        &mut self,
        problem: Problem,
        wanted: Wanted,
        longest: usize,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        self.wanted = wanted;
        self.length = 0;
        self.longest = longest;
        self.least_size = 0;
        self.next.clear();
        self.graph.clear();
        self.store.clear();
        self.is_listed.resize(problem.alphabet.max(self.is_listed.len()), false);
        self.stepper.start(problem.word, budget)?;
        self.enter(problem, NO_PARENT, &self.counted(1u8.into()), budget)?;
        self.take_next();
        Ok(())
    }

    fn counted(&self, paths: BigUint) -> BigUint {
        match self.wanted {
            Wanted::AllShortest | Wanted::CountOfEvery => paths,
            Wanted::OneShortest | Wanted::Every => BigUint::ZERO,
        }
    }

    /// Goes on to the prefixes of one more letter.
    pub(super) fn advance(&mut self, problem: Problem, budget: &mut Budget) -> Result<(), Spent> {
        self.forget_earlier_levels(budget)?;
        for place in 0..self.level.len() {
            let Node { state, id, .. } = self.level[place];
            let paths = std::mem::take(&mut self.level[place].paths);
            if self.stepper.step_alone(problem, self.store.get(state)) {
                budget.spend(problem.reach as u64)?;
                self.enter(problem, id, &paths, budget)?;
                continue;
            }
            self.list_letters(problem, state, budget)?;
            while let Some(letter) = self.letters.pop() {
                if self.stepper.step(problem, self.store.get(state), letter, budget)? {
                    self.enter(problem, id, &paths, budget)?;
                }
            }
        }
        self.take_next();
        Ok(())
    }

    fn take_next(&mut self) {
        std::mem::swap(&mut self.level, &mut self.next);
        self.next.clear();
        self.length += 1;
        self.graph.sort_edges_from(self.level.first().map_or(u32::MAX, |node| node.id));
    }

    fn list_letters(
        &mut self,
        problem: Problem,
        state: usize,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let positions = self.store.get(state).next_first_ends(problem.reach, problem.word.len());
        budget.spend(positions.len() as u64)?;
        self.letters.clear();
        for &letter in &problem.word[positions] {
            if !std::mem::replace(&mut self.is_listed[letter as usize], true) {
                self.letters.push(letter);
            }
        }
        self.letters.iter().for_each(|&letter| self.is_listed[letter as usize] = false);
        Ok(())
    }

    /// Puts the stepper's state into the next level, as a child of the graph's node `parent`.
    fn enter(
        &mut self,
        problem: Problem,
        parent: u32,
        paths: &BigUint,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let state = self.stepper.state();
        let length = self.length + 1;
        let covered = state.covered();
        let least_len = length + slots_needed(problem, state, covered);
        if least_len > self.longest {
            return Ok(());
        }
        budget.spend(STEPS_PER_STATE + 2 * state.len() as u64 + paths.bits() / 64)?;
        let id = self.store.insert(state);
        let visit = self.store.visit(id);
        let is_of_shortest = matches!(self.wanted, Wanted::OneShortest | Wanted::AllShortest);
        if visit.length != length {
            // A shorter prefix with the same state can be finished in all the same ways.
            if visit.length != 0 && is_of_shortest {
                return Ok(());
            }
            *visit = Visit { length, place: self.next.len() };
            let node = match self.wanted {
                Wanted::CountOfEvery => 0,
                _ => self.graph.add_node(state.ends[0]),
            };
            self.next.push(Node { state: id, id: node, covered, least_len, paths: BigUint::ZERO });
        } else if self.wanted == Wanted::OneShortest {
            return Ok(());
        }
        let node = &mut self.next[visit.place];
        node.paths += paths;
        if self.wanted != Wanted::CountOfEvery {
            self.graph.add_edge(node.id, parent);
        }
        let level_size = (size_of::<Node>() + paths.bits() as usize / 8) * self.next.len();
        budget.check_memory(self.store.size() + self.graph.size() + 2 * level_size)
    }

    /// Old states only save work, and on a long word they would fill the memory.
    fn forget_earlier_levels(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        if self.store.size() < LEAST_FORGOTTEN.max(3 * self.least_size) {
            return Ok(());
        }
        self.spare_store.clear();
        for (place, node) in self.level.iter_mut().enumerate() {
            let state = self.store.get(node.state);
            budget.spend(STEPS_PER_STATE + state.len() as u64)?;
            node.state = self.spare_store.insert(state);
            *self.spare_store.visit(node.state) = Visit { length: self.length, place };
        }
        std::mem::swap(&mut self.store, &mut self.spare_store);
        self.least_size = self.store.size();
        Ok(())
    }

    /// Keeps only `width` nodes, and returns whether there were more. Those that cover the most lead to
    /// short covers, but may all come to nothing. So a quarter are those with the fewest ends.
    pub(super) fn narrow(&mut self, width: usize) -> bool {
        if self.level.len() <= width {
            return false;
        }
        let Self { level, store, .. } = self;
        crate::sort::by_key(level, |node| Reverse(node.covered));
        let progress = |node: &Node| {
            let state = store.get(node.state);
            (state.ends.len(), Reverse(state.first_end()))
        };
        crate::sort::by_key(&mut level[width / 4 * 3..], progress);
        level.truncate(width);
        true
    }

    pub(super) fn length(&self) -> usize {
        self.length
    }

    /// No cover that starts with a prefix of this level is shorter. `None` if the level is empty.
    pub(super) fn least_len(&self) -> Option<usize> {
        self.level.iter().map(|node| node.least_len).min()
    }

    fn covers(&self) -> impl Iterator<Item = &Node> {
        self.level.iter().filter(|node| node.least_len == self.length)
    }

    pub(super) fn has_cover(&self) -> bool {
        self.covers().next().is_some()
    }

    /// How many of the level's prefixes are covers, if they are counted.
    pub(super) fn count(&self) -> BigUint {
        self.covers().map(|node| &node.paths).sum()
    }

    /// The level's covers, each as positions of the word that spell it.
    pub(super) fn graph(&mut self) -> &CoverGraph {
        let ends = self.covers().map(|node| node.id).collect();
        self.graph.end_at(ends);
        &self.graph
    }
}

/// The fewest more slots with which a prefix can cover the word, whose last position must be an end.
fn slots_needed(problem: Problem, state: State, covered: usize) -> usize {
    let len = problem.word.len();
    let left = (len - 1 - state.last_end()) as u32;
    left.div_ceil(problem.reach as u32).max(u32::from(covered < len)) as usize
}
