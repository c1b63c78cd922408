//! Every cover of a word, shortest first, and their number.
//!
//! The `labels` of all covers up to some length form a graph, whose paths are those covers. The length
//! grows until the list is full, so a word with countless covers costs only what its short ones do.
//! Neither the kernel nor the collapse of runs applies: they keep only the shortest covers.

mod labels;
mod links;

use std::ops::ControlFlow;

use num_bigint::BigUint;

use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use labels::LabelGraph;
use links::Links;

/// The first graph has the covers of up to so many letters more than the fewest that could do.
const FIRST_SLACK: usize = 4;
/// A word up to this length gets one graph for all its covers.
const SHORT_WORD: usize = 24;

/// The result of [`Searcher::all_covers`](super::Searcher::all_covers).
#[derive(Clone, Debug)]
pub struct AllCovers<'a, T> {
    pub(super) letters: &'a [T],
    pub(super) list: &'a CoverList,
}

impl<'a, T> AllCovers<'a, T> {
    /// Distinct s-covers, shortest first.
    #[must_use]
    pub fn covers(&self) -> impl ExactSizeIterator<Item = &'a [T]> + use<'a, T> {
        let letters = self.letters;
        let ends = &self.list.ends;
        (0..ends.len())
            .map(move |at| &letters[at.checked_sub(1).map_or(0, |before| ends[before])..ends[at]])
    }

    /// How many of the first covers are proven to have none missing before them. That is all of them,
    /// unless the effort ran out.
    #[must_use]
    pub fn exact_len(&self) -> usize {
        self.list.exact_len
    }

    /// Whether these are all the covers that are short enough: false if the limit has cut the list, and
    /// `None` if the effort ran out.
    #[must_use]
    pub fn is_complete(&self) -> Option<bool> {
        self.list.is_complete
    }
}

/// Covers, as positions of the word that spell them.
#[derive(Clone, Debug, Default)]
pub(super) struct CoverList {
    pub(super) positions: Vec<u32>,
    pub(super) ends: Vec<usize>,
    pub(super) exact_len: usize,
    pub(super) is_complete: Option<bool>,
}

impl CoverList {
    pub(super) fn clear(&mut self) {
        self.positions.clear();
        self.ends.clear();
        self.is_complete = None;
    }

    /// Adds a cover, or else notes that `limit` has cut the list.
    pub(super) fn push_within(
        &mut self,
        cover: impl IntoIterator<Item = u32, IntoIter: ExactSizeIterator>,
        limit: usize,
        budget: &Budget,
    ) -> Result<ControlFlow<()>, Spent> {
        if self.ends.len() == limit {
            self.is_complete = Some(false);
            return Ok(ControlFlow::Break(()));
        }
        let cover = cover.into_iter();
        budget.check_memory((self.positions.len() + cover.len()) * size_of::<u32>())?;
        self.positions.extend(cover);
        self.ends.push(self.positions.len());
        Ok(ControlFlow::Continue(()))
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct EveryCover {
    links: Links,
    graph: LabelGraph,
}

impl EveryCover {
    /// Adds to an empty `list`. What it holds when the budget is spent is still exact. The word is not empty.
    pub(super) fn list<L: Letter>(
        &mut self,
        (word, alphabet): (&[L], usize),
        limit: usize,
        max_length: usize,
        budget: &mut Budget,
        list: &mut CoverList,
    ) -> Result<(), Spent> {
        self.links.measure(word, alphabet, budget)?;
        let fewest = self.links.fewest_slots_after(0);
        let mut done = fewest - 1;
        let mut slack = if word.len() <= SHORT_WORD { word.len() } else { FIRST_SLACK };
        list.is_complete = loop {
            let longest = (fewest + slack).min(max_length);
            if longest <= done {
                break Some(true);
            }
            self.graph.build(&self.links, longest, false, budget)?;
            if self.graph.spell(done + 1..=longest, limit, budget, list)? {
                break Some(false);
            }
            done = longest;
            slack = slack + slack.div_ceil(2);
        };
        Ok(())
    }

    pub(super) fn count<L: Letter>(
        &mut self,
        (word, alphabet): (&[L], usize),
        max_length: usize,
        budget: &mut Budget,
    ) -> Result<BigUint, Spent> {
        self.links.measure(word, alphabet, budget)?;
        self.graph.build(&self.links, max_length, max_length < word.len(), budget)?;
        self.graph.count(budget)
    }
}
