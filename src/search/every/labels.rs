//! The graph whose paths are a word's covers, each just once.
//!
//! A slot covers its letter from its place in the leftmost embedding, its start, to that in the
//! rightmost, its end. So the ends alone name a cover. All that the future needs of a prefix is its
//! *label*: the last start, the last end, and each letter's first position before that end which is still
//! uncovered. Prefixes with equal labels share a node.

use std::hash::BuildHasher;
use std::ops::RangeInclusive;

use foldhash::HashMap;
use foldhash::fast::FixedState;
use num_bigint::BigUint;

use super::CoverList;
use super::links::Links;
use crate::effort::{Budget, Spent};

const NONE: u32 = u32::MAX;
/// A look-up among many nodes misses the cache.
const STEPS_PER_EDGE: u64 = 24;

#[derive(Clone, Copy, Debug)]
struct LabelNode {
    end: u32,
    /// Where its label starts in `LabelGraph::labels`. It ends where the next node's starts.
    label: u32,
    /// Of its prefixes.
    fewest_slots: u32,
    most_slots: u32,
    /// The heads and links of three lists: its edges, the nodes with its end, and those with its hash.
    edge: u32,
    same_end: u32,
    same_hash: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct LabelGraph {
    /// The first is that of the empty prefix.
    nodes: Vec<LabelNode>,
    /// Each is the end, the start, the number of slots or else 0, and the uncovered positions in order.
    labels: Vec<u32>,
    /// A parent, and the node's next edge.
    edges: Vec<(u32, u32)>,
    by_end: Vec<u32>,
    by_hash: HashMap<u64, u32>,
    uncovered: Vec<u32>,
    /// While covers are spelled: the nodes from a cover's end backwards, each with its next edge to try.
    path: Vec<(u32, u32)>,
}

impl LabelGraph {
    /// Keeps every path of up to `longest` slots. Longer ones remain, unless `is_by_length`.
    pub(super) fn build(
        &mut self,
        links: &Links,
        longest: usize,
        is_by_length: bool,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        // One large graph must not make all later ones slow to clear.
        if self.nodes.len() > 1 << 10 {
            *self = Self::default();
        }
        self.nodes.clear();
        self.labels.clear();
        self.edges.clear();
        self.by_hash.clear();
        self.by_end.clear();
        self.by_end.resize(links.by_position.len(), NONE);
        budget.spend(self.by_end.len() as u64 / 4)?;
        self.labels.extend([0; 3]);
        self.enter(0, NONE);
        for end in 0..self.by_end.len() {
            let mut node = self.by_end[end];
            while node != NONE {
                self.extend(node, links, longest, is_by_length, budget)?;
                node = self.nodes[node as usize].same_end;
            }
        }
        Ok(())
    }

    fn label(&self, node: u32, end_of_last: usize) -> &[u32] {
        let end = self.nodes.get(node as usize + 1).map_or(end_of_last, |next| next.label as usize);
        &self.labels[self.nodes[node as usize].label as usize..end]
    }

    /// Adds every slot that can follow the node's prefixes.
    fn extend(
        &mut self,
        parent: u32,
        links: &Links,
        longest: usize,
        is_by_length: bool,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let mut uncovered = std::mem::take(&mut self.uncovered);
        let label = self.label(parent, self.labels.len());
        let slots = self.nodes[parent as usize].fewest_slots + 1;
        let end = label[0];
        let start = label[1];
        let at = |position: u32| links.by_position[position as usize];
        label[3..].clone_into(&mut uncovered);
        for next_end in end + 1..=at(end).last_next_end {
            budget.spend(1 + uncovered.len() as u64 / 4)?;
            let own =
                uncovered.iter().position(|&position| at(position).letter == at(next_end).letter);
            let others = uncovered.len() - usize::from(own.is_some());
            if slots as usize + links.fewest_slots_after(next_end).max(others) <= longest {
                let next_start = links.first_after(start, next_end);
                // No later slot could cover a position before this start.
                if uncovered.first().is_none_or(|&first| first >= next_start) {
                    let offset = self.labels.len();
                    self.labels.extend([
                        next_end,
                        next_start,
                        if is_by_length { slots } else { 0 },
                    ]);
                    self.labels.extend(
                        uncovered
                            .iter()
                            .enumerate()
                            .filter(|entry| Some(entry.0) != own)
                            .map(|entry| entry.1),
                    );
                    self.enter(offset, parent);
                    budget.spend(STEPS_PER_EDGE + others as u64 / 2)?;
                    budget.check_memory(self.size())?;
                }
            }
            uncovered.extend(own.is_none().then_some(next_end));
        }
        self.uncovered = uncovered;
        Ok(())
    }

    /// Adds an edge to the node of the label that stands at `offset`, after all the others.
    #[inline]
    fn enter(&mut self, offset: usize, parent: u32) {
        let new = self.nodes.len() as u32;
        let label = &self.labels[offset..];
        let hash = FixedState::default().hash_one(label);
        let first = *self.by_hash.entry(hash).or_insert(new);
        let mut node = if first == new { NONE } else { first };
        while node != NONE && self.label(node, offset) != label {
            node = self.nodes[node as usize].same_hash;
        }
        if node == NONE {
            let end = label[0];
            let same_hash =
                if first == new { NONE } else { self.by_hash.insert(hash, new).unwrap_or(NONE) };
            let same_end = std::mem::replace(&mut self.by_end[end as usize], new);
            let fewest_slots = if parent == NONE { 0 } else { u32::MAX };
            self.nodes.push(LabelNode {
                end,
                label: offset as u32,
                fewest_slots,
                most_slots: 0,
                edge: NONE,
                same_end,
                same_hash,
            });
            node = new;
        } else {
            self.labels.truncate(offset);
        }
        if let Some(&LabelNode { fewest_slots, most_slots, .. }) = self.nodes.get(parent as usize) {
            let node = &mut self.nodes[node as usize];
            node.fewest_slots = node.fewest_slots.min(fewest_slots + 1);
            node.most_slots = node.most_slots.max(most_slots + 1);
            self.edges.push((parent, std::mem::replace(&mut node.edge, self.edges.len() as u32)));
        }
    }

    fn size(&self) -> usize {
        self.nodes.len() * (size_of::<LabelNode>() + 32)
            + size_of_val(&self.labels[..])
            + size_of_val(&self.edges[..])
    }

    fn with_end(&self, end: usize) -> impl Iterator<Item = u32> {
        let link = |node: u32| (node != NONE).then_some(node);
        std::iter::successors(link(self.by_end[end]), move |&node| {
            link(self.nodes[node as usize].same_end)
        })
    }

    /// Appends the covers of these lengths, shortest first. Returns true if `limit` has left one out.
    pub(super) fn spell(
        &mut self,
        lengths: RangeInclusive<usize>,
        limit: usize,
        budget: &mut Budget,
        list: &mut CoverList,
    ) -> Result<bool, Spent> {
        let mut path = std::mem::take(&mut self.path);
        let fits = |node: u32, slots: usize| {
            (self.nodes[node as usize].fewest_slots..=self.nodes[node as usize].most_slots)
                .contains(&(slots as u32))
        };
        for len in lengths {
            // A letter is never left uncovered past its last occurrence, so these nodes end covers.
            for last in self.with_end(self.by_end.len() - 1) {
                budget.spend(1)?;
                path.clear();
                path.extend(fits(last, len).then(|| (last, self.nodes[last as usize].edge)));
                while let Some((_, edge)) = path.last_mut() {
                    budget.spend(1)?;
                    let Some(&(parent, next)) = self.edges.get(*edge as usize) else {
                        path.pop();
                        continue;
                    };
                    *edge = next;
                    if !fits(parent, len - path.len()) {
                        continue;
                    } else if parent != 0 {
                        path.push((parent, self.nodes[parent as usize].edge));
                        continue;
                    } else if list.ends.len() == limit {
                        return Ok(true);
                    }
                    budget.spend(len as u64 / 4)?;
                    budget.check_memory(
                        size_of_val(&list.positions[..]) + size_of_val(&list.ends[..]),
                    )?;
                    list.positions
                        .extend(path.iter().rev().map(|step| self.nodes[step.0 as usize].end - 1));
                    list.ends.push(list.positions.len());
                }
            }
        }
        self.path = path;
        Ok(false)
    }

    pub(super) fn count(&self, budget: &mut Budget) -> Result<BigUint, Spent> {
        let mut counts = vec![BigUint::ZERO; self.nodes.len()];
        let mut size = 0;
        counts[0] = 1u8.into();
        for node in (1..self.by_end.len()).flat_map(|end| self.with_end(end)) {
            let mut edge = self.nodes[node as usize].edge;
            let mut count = BigUint::ZERO;
            while let Some(&(parent, next)) = self.edges.get(edge as usize) {
                count += &counts[parent as usize];
                budget.spend(4 + count.bits() / 256)?;
                edge = next;
            }
            size += 48 + count.bits() as usize / 8;
            budget.check_memory(size)?;
            counts[node as usize] = count;
        }
        Ok(self.with_end(self.by_end.len() - 1).map(|node| &counts[node as usize]).sum())
    }
}
