//! Covers of one length, stored so that they share their parts and can be spelled one at a time.

/// The parent of a node whose letter is the last one met on a path.
pub(in crate::search) const NO_PARENT: u32 = u32::MAX;

/// Each path from one of `ends`, from parent to parent, spells a cover.
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct CoverGraph {
    /// By node, its letter.
    pub(super) letters: Vec<u32>,
    /// Each node with each of its parents, sorted by node.
    pub(super) edges: Vec<(u32, u32)>,
    pub(super) ends: Vec<u32>,
    /// Whether a path meets the cover's letters from the last to the first.
    pub(super) is_backward: bool,
    /// Whether the covers are listed from the last of `ends` to the first.
    pub(super) starts_with_last: bool,
    /// The nodes of the cover that was pushed last.
    pub(super) path: Vec<u32>,
}

impl CoverGraph {
    /// Adds a cover, which shares its start with the one before it as far as they agree.
    pub(in crate::search) fn push(&mut self, cover: impl Iterator<Item = u32>) {
        for (depth, letter) in cover.enumerate() {
            if self.path.get(depth).is_none_or(|&node| self.letters[node as usize] != letter) {
                self.path.truncate(depth);
                let node = self.letters.len() as u32;
                self.edges.push((node, self.path.last().copied().unwrap_or(NO_PARENT)));
                self.letters.push(letter);
                self.path.push(node);
            }
        }
        self.ends.extend(self.path.last());
        self.is_backward = true;
    }

    /// Empties the graph, for nodes that are added from a cover's first letter to its last.
    pub(in crate::search) fn clear(&mut self) {
        self.letters.clear();
        self.edges.clear();
        self.ends.clear();
        self.path.clear();
        self.is_backward = true;
    }

    pub(in crate::search) fn add_node(&mut self, letter: u32) -> u32 {
        self.letters.push(letter);
        self.letters.len() as u32 - 1
    }

    /// The edges must be sorted before the covers are read.
    pub(in crate::search) fn add_edge(&mut self, node: u32, parent: u32) {
        self.edges.push((node, parent));
    }

    /// Sorts the edges of the nodes from `first` on, which must be the last that were added.
    pub(in crate::search) fn sort_edges_from(&mut self, first: u32) {
        let count = self.edges.iter().rev().take_while(|edge| edge.0 >= first).count();
        let start = self.edges.len() - count;
        self.edges[start..].sort_unstable();
    }

    pub(in crate::search) fn map_letters(mut self, new_letter: impl Fn(u32) -> u32) -> Self {
        self.letters.iter_mut().for_each(|letter| *letter = new_letter(*letter));
        self
    }

    /// Every node has an edge, so only the further edges of some leave its place in doubt.
    fn first_edge(&self, node: u32) -> usize {
        let further = self.edges.len() - self.letters.len();
        node as usize + self.edges[node as usize..][..further].partition_point(|edge| edge.0 < node)
    }

    pub(in crate::search) fn end_at(&mut self, ends: Vec<u32>) {
        self.ends = ends;
    }

    /// Roughly the memory that this holds.
    pub(in crate::search) fn size(&self) -> usize {
        size_of_val(&self.letters[..]) + size_of_val(&self.edges[..]) + size_of_val(&self.ends[..])
    }

    pub(in crate::search) fn covers(&self) -> impl Iterator<Item = Vec<u32>> + '_ {
        let mut ends = self.ends.iter();
        let mut pending = Vec::new();
        let mut trace = Vec::new();
        std::iter::from_fn(move || {
            loop {
                let mut next_end =
                    || if self.starts_with_last { ends.next_back() } else { ends.next() };
                let (node, depth) = pending.pop().or_else(|| Some((*next_end()?, 0)))?;
                trace.truncate(depth);
                if node == NO_PARENT {
                    let mut cover = trace.clone();
                    if self.is_backward {
                        cover.reverse();
                    }
                    return Some(cover);
                }
                trace.push(self.letters[node as usize]);
                let edges = self.edges[self.first_edge(node)..].iter();
                pending.extend(
                    edges.take_while(|edge| edge.0 == node).map(|edge| (edge.1, depth + 1)),
                );
            }
        })
    }
}
