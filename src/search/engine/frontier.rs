//! The exact search for a core whose positions fit a mask, however long its covers are.
//!
//! Each slot starts at its letter's first occurrence after the last start, and ends at its last one
//! before the next end. So the ends alone name a cover. For each position in turn, this keeps the
//! prefixes of covers whose last slot ends there, and of those only the Pareto frontier: a prefix
//! beats another if it has no more slots, no later start and no further uncovered position.

use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::mask::Mask;

#[derive(Clone, Copy, Debug)]
struct CoverPrefix<M> {
    uncovered: M,
    /// The position after the last slot's start.
    from: u8,
    slots: u8,
    /// The end of the slot before, and the index of that prefix there.
    parent: (u8, u32),
}

impl<M: Mask> CoverPrefix<M> {
    #[inline(always)]
    fn beats(&self, other: &Self) -> bool {
        (self.slots <= other.slots)
            & (self.from <= other.from)
            & (self.uncovered & !other.uncovered).is_empty()
    }
}

#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Frontier<M> {
    /// By the end of the last slot.
    prefixes: Vec<Vec<CoverPrefix<M>>>,
}

impl<M: Mask> Frontier<M> {
    /// Writes a shortest cover if it has fewer than `too_long` letters, and otherwise nothing.
    /// `masks` are the positions of each letter.
    #[inline(always)]
    pub(in crate::search) fn search<L: Letter>(
        &mut self,
        word: &[L],
        masks: &[M],
        too_long: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Result<(), Spent> {
        self.prefixes.resize_with(M::BITS, Vec::new);
        let mut closed = M::EMPTY;
        let mut open_letters = masks.len();
        // Where the slot before may end: on a letter's latest occurrence, but not before that of a
        // closed letter, which only a slot that ends there can cover.
        let mut latest = M::EMPTY;
        for (end, letter) in word.iter().enumerate() {
            let (earlier, [frontier, ..]) = self.prefixes.split_at_mut(end) else { break };
            let own = masks[letter.index()];
            let others = latest & !own;
            let is_last = own.end() == end + 1;
            latest = if is_last { M::EMPTY } else { others } | M::ONE << end;
            closed = closed | if is_last { own } else { M::EMPTY };
            open_letters -= usize::from(is_last);
            let unreached = !(own & M::below(end + 1));
            let mut steps = 1;
            frontier.clear();
            if *letter == word[0] {
                let uncovered = M::below(word.len()) & unreached;
                frontier.push(CoverPrefix { uncovered, from: 1, slots: 1, parent: (0, 0) });
                frontier.retain(|_| (uncovered & closed).is_empty());
            }
            for before in others.members() {
                steps += earlier[before].len();
                for (index, parent) in (0..).zip(&earlier[before]) {
                    let start = usize::from(parent.from) + (own >> parent.from.into()).lowest();
                    let uncovered = parent.uncovered & unreached;
                    // No later slot can cover a position before this start, or one of a closed letter.
                    let is_viable = (uncovered & (closed | M::below(start))).is_empty();
                    if !is_viable || usize::from(parent.slots) + 1 + open_letters >= too_long {
                        continue;
                    }
                    let from = start as u8 + 1;
                    let slots = parent.slots + 1;
                    let prefix =
                        CoverPrefix { uncovered, from, slots, parent: (before as u8, index) };
                    steps += frontier.len() / 4;
                    if !frontier.iter().any(|rival| rival.beats(&prefix)) {
                        frontier.retain(|rival| !prefix.beats(rival));
                        frontier.push(prefix);
                    }
                }
            }
            budget.spend(steps as u64)?;
        }
        cover.clear();
        let mut end = word.len() - 1;
        let mut prefix = self.prefixes[end].iter().min_by_key(|prefix| prefix.slots);
        while let Some(&CoverPrefix { slots, parent: (before, index), .. }) = prefix {
            cover.push(word[end]);
            end = before.into();
            prefix = (slots > 1).then(|| &self.prefixes[end][index as usize]);
        }
        cover.reverse();
        Ok(())
    }
}
