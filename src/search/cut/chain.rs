//! Finds the boundaries that no interval can cross, from the chains of first intervals.
//!
//! Overlapping intervals of a family make up a family of some factor, all of them wide. There each
//! letter's first interval starts on its first occurrence, and the ends come in the same order. So match
//! each letter, in that order, as early as it can end: that is the *chain* from the factor's start, and it
//! must stay within the factor. The *reach* of a start is the end of the longest factor where it does.
//!
//! In `abcdcdba`, the chain from the first a ends on the last, and no b follows. Only the start of
//! `cdcd` reaches past itself, so that is the one piece.
//!
//! A chain for each start would take O(nk) steps. But the letters that do not occur in a block of starts
//! have one order for all of them, and so their chain limits the reach of the whole block. Only blocks
//! whose limit could lengthen a piece are halved.

use std::ops::Range;

use super::firsts::FirstOccurrences;
use super::is_well_cut;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::search::bound::index::{Gaps, Index};

/// What it costs to index a position, and to find a link in an index of weight 1.
const STEPS_PER_POSITION: u64 = 3;
const STEPS_PER_LINK: u64 = 5;

/// Disjoint factors, in order, that hold every wide interval of every family of the word.
pub(in crate::search) fn pieces<L: Letter>(
    word: &[L],
    alphabet: usize,
    budget: &mut Budget,
) -> Vec<Range<usize>> {
    let forward = reached(word, alphabet, budget);
    if is_well_cut(&forward, word.len()) {
        return forward;
    }
    let mirror: Vec<L> = word.iter().rev().copied().collect();
    let mirrored = |piece: Range<usize>| word.len() - piece.end..word.len() - piece.start;
    let backward = reached(&mirror, alphabet, budget).into_iter().rev().map(mirrored);
    intersect(forward.into_iter(), backward)
}

/// The common parts of two lists of pieces, but for those of one position.
fn intersect(
    one: impl Iterator<Item = Range<usize>>,
    other: impl Iterator<Item = Range<usize>>,
) -> Vec<Range<usize>> {
    let mut common = Vec::new();
    let mut one = one.peekable();
    let mut other = other.peekable();
    while let (Some(left), Some(right)) = (one.peek(), other.peek()) {
        let overlap = left.start.max(right.start)..left.end.min(right.end);
        if overlap.len() > 1 {
            common.push(overlap);
        }
        if left.end < right.end {
            one.next();
        } else {
            other.next();
        }
    }
    common
}

/// Some starts, and a position that none of them reaches.
struct StartBlock {
    starts: Range<usize>,
    limit: usize,
}

/// The factors from each start to its reach, joined where they overlap.
fn reached<L: Letter>(word: &[L], alphabet: usize, budget: &mut Budget) -> Vec<Range<usize>> {
    let mut pieces: Vec<Range<usize>> = Vec::new();
    let Ok(chains) = Chains::new(word, alphabet, budget) else {
        pieces.push(0..word.len());
        return pieces;
    };
    let mut blocks = vec![StartBlock { starts: 0..word.len(), limit: word.len() }];
    while let Some(block) = blocks.pop() {
        let first = block.starts.start;
        // A limit up to here adds nothing to the pieces.
        let known = pieces.last().map_or(0, |piece| piece.end).max(first + 1);
        if block.limit <= known {
            continue;
        }
        match chains.limit(&block, budget) {
            Ok(limit) if limit <= known => {}
            Ok(limit) if block.starts.len() == 1 => join(&mut pieces, first..limit),
            Ok(limit) => {
                let middle = first.midpoint(block.starts.end);
                blocks.push(StartBlock { starts: middle..block.starts.end, limit });
                blocks.push(StartBlock { starts: first..middle, limit });
            }
            Err(Spent) => join(&mut pieces, first..block.limit),
        }
    }
    pieces
}

/// `factor` starts no earlier than the last piece, and ends after it.
fn join(pieces: &mut Vec<Range<usize>>, factor: Range<usize>) {
    match pieces.last_mut() {
        Some(last) if factor.start < last.end => last.end = factor.end,
        _ => pieces.push(factor),
    }
}

struct Chains<'a, L> {
    word: &'a [L],
    index: Gaps<'a, L>,
    firsts: FirstOccurrences,
}

impl<'a, L: Letter> Chains<'a, L> {
    fn new(word: &'a [L], alphabet: usize, budget: &mut Budget) -> Result<Self, Spent> {
        budget.spend(STEPS_PER_POSITION * (word.len() + alphabet) as u64)?;
        let index = Gaps::new(word, alphabet, budget)?;
        let firsts = FirstOccurrences::new(word, alphabet, budget)?;
        Ok(Self { word, index, firsts })
    }

    /// Tightens the block's limit by the chain of the letters that first occur at its last start or later.
    fn limit(&self, block: &StartBlock, budget: &mut Budget) -> Result<usize, Spent> {
        let mut from = block.starts.end - 1;
        let mut after_chain = from;
        let mut reach = from;
        while let Some(first) = self.firsts.next(block.starts.start, from..block.limit) {
            budget.spend(STEPS_PER_LINK * self.index.weight())?;
            // A factor can stop just short of this letter if the chain of the earlier ones is over.
            if after_chain <= first {
                reach = first;
            }
            from = first + 1;
            let ends = after_chain.max(from)..block.limit;
            match self.index.first_in(self.word[first].index(), ends) {
                Some(end) => after_chain = end + 1,
                None => return Ok(reach),
            }
        }
        Ok(block.limit)
    }
}
