//! The exact search for a core whose positions fit a mask, however long its covers are.
//!
//! Each slot starts at its letter's first occurrence after the last start, and ends at its last one
//! before the next end. So the ends alone name a cover. For each position in turn, this keeps the
//! prefixes of covers whose last slot ends there, and of those only the Pareto frontier: a prefix
//! beats another if it has no more slots, no later start and no further uncovered position.
//!
//! It also tells whether the cover that it finds may have a rival of the same length.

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
    /// Of its letters.
    hash: u32,
    /// Whether it, or a prefix of it, has beaten another word of the same length.
    is_tied: bool,
}

impl<M: Mask> CoverPrefix<M> {
    #[inline(always)]
    fn beats(&self, other: &Self) -> bool {
        (self.slots <= other.slots)
            & (self.from <= other.from)
            & (self.uncovered & !other.uncovered).is_empty()
    }

    #[inline(always)]
    fn absorb(&mut self, beaten: &Self) {
        self.is_tied |=
            (self.slots == beaten.slots) & (beaten.is_tied | (self.hash != beaten.hash));
    }
}

#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Frontier<M> {
    /// By the end of the last slot.
    prefixes: Vec<Vec<CoverPrefix<M>>>,
}

impl<M: Mask> Frontier<M> {
    /// Writes a shortest cover if it has fewer than `too_long` letters, and otherwise nothing.
    /// `masks` are the positions of each letter. Returns false if there may be other shortest covers.
    #[inline(always)]
    pub(in crate::search) fn search<L: Letter>(
        &mut self,
        word: &[L],
        masks: &[M],
        too_long: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Result<bool, Spent> {
        self.prefixes.resize_with(M::BITS, Vec::new);
        let (mut closed, mut open_letters) = (M::EMPTY, masks.len());
        // Where the slot before may end: on a letter's latest occurrence, but not before that of a
        // closed letter, which only a slot that ends there can cover.
        let mut latest = M::EMPTY;
        for (end, letter) in word.iter().enumerate() {
            let (earlier, [frontier, ..]) = self.prefixes.split_at_mut(end) else { break };
            let own = masks[letter.index()];
            let (others, is_last) = (latest & !own, own.end() == end + 1);
            latest = if is_last { M::EMPTY } else { others } | M::ONE << end;
            closed = closed | if is_last { own } else { M::EMPTY };
            open_letters -= usize::from(is_last);
            let (unreached, mut steps) = (!(own & M::below(end + 1)), 1);
            frontier.clear();
            if *letter == word[0] {
                let uncovered = M::below(word.len()) & unreached;
                frontier.push(CoverPrefix {
                    uncovered,
                    from: 1,
                    slots: 1,
                    parent: (0, 0),
                    hash: 0,
                    is_tied: false,
                });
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
                    let (from, slots) = (start as u8 + 1, parent.slots + 1);
                    let hash = (parent.hash.rotate_left(5) ^ (letter.index() as u32 + 1))
                        .wrapping_mul(0x9e37_79b9);
                    let mut prefix = CoverPrefix {
                        uncovered,
                        from,
                        slots,
                        parent: (before as u8, index),
                        hash,
                        is_tied: parent.is_tied,
                    };
                    steps += frontier.len() / 4;
                    if let Some(rival) = frontier.iter_mut().find(|rival| rival.beats(&prefix)) {
                        rival.absorb(&prefix);
                        continue;
                    }
                    frontier.retain(|rival| {
                        let is_beaten = prefix.beats(rival);
                        if is_beaten {
                            prefix.absorb(rival);
                        }
                        !is_beaten
                    });
                    frontier.push(prefix);
                }
            }
            budget.spend(steps as u64)?;
        }
        cover.clear();
        let mut end = word.len() - 1;
        let mut prefix = self.prefixes[end].iter().min_by_key(|prefix| prefix.slots);
        let is_tied = prefix.copied().is_some_and(|mut best| {
            self.prefixes[end].iter().for_each(|other| best.absorb(other));
            best.is_tied
        });
        while let Some(&CoverPrefix { slots, parent: (before, index), .. }) = prefix {
            cover.push(word[end]);
            end = before.into();
            prefix = (slots > 1).then(|| &self.prefixes[end][index as usize]);
        }
        cover.reverse();
        Ok(!is_tied)
    }
}
