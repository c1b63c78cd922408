//! The searches on words of small letter numbers: cut the word into cores, solve each, and join the
//! results.

use std::ops::{ControlFlow, Range};

use super::all::{Choices, SolvedCore};
use super::bound::bounds::Goal;
use super::bound::shrink::{Scan, Shrinker};
use super::catalogue::{Catalogue, cover_of_alternation};
use super::cut::split::Splitter;
use super::cut::{chain, rare};
use super::engine::sweep::interval_count;
use super::shares;
use super::solver::{CoreSolver, has_few_letters};
use crate::coverage::Embeddings;
use crate::effort::Budget;
use crate::letter::{Letter, Renaming};

/// The engines settle a core up to this long sooner than a search for cuts would.
const LONGEST_UNCUT: usize = 300;

const STEPS_PER_SHRUNK_LETTER: u64 = 128;
/// This keeps a reduction linear. The first look uses a sixteenth of it for each of its methods.
const STEPS_PER_LOOKED_AT_LETTER: u64 = 4096;
/// A word from this length on is looked up whole. A shorter one is sooner cut.
const SHORTEST_LOOKED_UP: usize = 16;

/// What is proven of a cover, from the least to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Proven {
    #[default]
    Nothing,
    Primitive,
    Shortest,
}

/// Every method takes a word of letters below `alphabet`, and overwrites `cover`.
#[derive(Clone, Debug)]
pub(super) struct WordSolver<L: Letter> {
    /// The word without its runs. Each core is renamed in place when its turn comes.
    collapsed: Vec<L>,
    splitter: Splitter,
    /// The cores of `collapsed` that are still to be solved, last one first.
    cores: Vec<Range<usize>>,
    renaming: Renaming<L>,
    solver: CoreSolver<L>,
    shrinker: Shrinker<L>,
    scratch: Vec<L>,
    pub(super) catalogue: Catalogue,
    pub(super) longest_uncut: usize,
    /// Whether the words are windows of a longer one, which are not cut into windows again.
    solves_windows: bool,
}

impl<L: Letter> Default for WordSolver<L> {
    fn default() -> Self {
        Self {
            collapsed: Vec::new(),
            splitter: Splitter::default(),
            cores: Vec::new(),
            renaming: Renaming::default(),
            solver: CoreSolver::default(),
            shrinker: Shrinker::default(),
            scratch: Vec::new(),
            catalogue: Catalogue::default(),
            longest_uncut: LONGEST_UNCUT,
            solves_windows: false,
        }
    }
}

impl<L: Letter> WordSolver<L> {
    /// Writes the shortest cover found, and returns a lower bound.
    #[inline]
    pub(super) fn shortest(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> usize {
        if self.look_up_or_cut(word, alphabet, budget, cover) {
            return cover.len();
        }
        let lower_bound = self.join_cores(alphabet, budget, cover);
        debug_assert!(
            Embeddings::default().covers(word, cover, alphabet),
            "the cores' covers join"
        );
        lower_bound
    }

    /// Returns true if that has given a shortest cover. Otherwise there are `cores`, and `cover` is empty.
    #[inline(always)]
    fn look_up_or_cut(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> bool {
        cover.clear();
        word.len() >= SHORTEST_LOOKED_UP && self.catalogue.look_up(word, alphabet, budget, cover)
            || self.cut(word, alphabet, cover)
    }

    /// The same as `shortest` for a kernel, which has no runs and may be too long to be copied.
    #[cold]
    pub(super) fn shortest_of_kernel(
        &mut self,
        word: Vec<L>,
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> usize {
        self.cores.clear();
        self.splitter.split(&word, 0..word.len(), alphabet, &mut self.cores);
        self.collapsed = word;
        cover.clear();
        self.join_cores(alphabet, budget, cover)
    }

    /// The same as `shortest`, once `collapsed` has been cut into cores.
    #[inline(never)]
    fn join_cores(&mut self, alphabet: usize, budget: &mut Budget, cover: &mut Vec<L>) -> usize {
        let mut done = 0;
        let mut gap = 0;
        _ = self.solve_cores(alphabet, Goal::Shortest, budget, |this, core, lower_bound| {
            cover.extend_from_slice(
                &this.collapsed[std::mem::replace(&mut done, core.end)..core.start],
            );
            cover.extend_from_slice(&this.scratch);
            gap += this.scratch.len() - lower_bound;
            ControlFlow::Continue(())
        });
        cover.extend_from_slice(&self.collapsed[done..]);
        cover.len() - gap
    }

    /// Whether the word is s-primitive, if that can be told. If it is not, writes a shorter cover.
    pub(super) fn is_primitive(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Option<bool> {
        if self.look_up_or_cut(word, alphabet, budget, cover) {
            return Some(cover.len() == word.len());
        }
        self.look_up_cores(alphabet, budget, cover);
        if cover.len() < word.len() {
            return Some(false);
        }
        let mut replace = |factor: Range<usize>, shorter: &mut dyn Iterator<Item = L>| {
            cover.clear();
            cover.extend_from_slice(&word[..factor.start]);
            cover.extend(shorter);
            cover.extend_from_slice(&word[factor.end..]);
        };
        for core in self.cores.iter_mut().rev() {
            match self.shrinker.first_repeat(&word[core.clone()], budget, &mut self.scratch) {
                Scan::Primitive => core.end = core.start,
                Scan::Repeat { start, end } => {
                    replace(
                        core.start + start..core.start + end,
                        &mut self.scratch.iter().copied(),
                    );
                    return Some(false);
                }
                Scan::Unknown => {}
            }
        }
        self.cores.retain(|core| !core.is_empty());
        let mut verdict = Some(true);
        _ = self.solve_cores(alphabet, Goal::Shorter, budget, |this, core, lower_bound| {
            if this.scratch.len() < core.len() {
                replace(core, &mut this.scratch.iter().copied());
                verdict = Some(false);
                return ControlFlow::Break(());
            }
            verdict = verdict.filter(|_| lower_bound == core.len());
            ControlFlow::Continue(())
        });
        verdict
    }

    /// Writes the word with a shortest cover for each core that can be looked up. The others stay in `cores`.
    fn look_up_cores(&mut self, alphabet: usize, budget: &mut Budget, cover: &mut Vec<L>) {
        let mut done = 0;
        for index in (0..self.cores.len()).rev() {
            let core = self.cores[index].clone();
            if self.look_up_core(core.clone(), alphabet, budget) {
                cover.extend_from_slice(
                    &self.collapsed[std::mem::replace(&mut done, core.end)..core.start],
                );
                cover.extend_from_slice(&self.scratch);
                self.cores[index].end = core.start;
            }
        }
        cover.extend_from_slice(&self.collapsed[done..]);
        self.cores.retain(|core| !core.is_empty());
    }

    /// Writes a cover in linear time.
    pub(super) fn shrink(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Proven {
        let mut proven = Proven::Shortest;
        if self.look_up_or_cut(word, alphabet, budget, cover) {
            return proven;
        }
        // What cuts the word also cuts the result, which is then s-primitive if its pieces are.
        let mut done = 0;
        while let Some(core) = self.cores.pop() {
            cover.extend_from_slice(
                &self.collapsed[std::mem::replace(&mut done, core.end)..core.start],
            );
            proven = proven.min(self.shrink_core(core, alphabet, budget));
            cover.extend_from_slice(&self.scratch);
        }
        cover.extend_from_slice(&self.collapsed[done..]);
        proven
    }

    /// Writes a cover of the core to `scratch`. A shortest one is s-primitive, and on few letters sooner found.
    fn shrink_core(&mut self, core: Range<usize>, alphabet: usize, budget: &mut Budget) -> Proven {
        if self.look_up_core(core.clone(), alphabet, budget) {
            return Proven::Shortest;
        }
        let word = &mut self.collapsed[core];
        let letters = self.renaming.apply(word, alphabet);
        if has_few_letters(word.len(), letters) {
            let steps = STEPS_PER_LOOKED_AT_LETTER.saturating_mul(word.len() as u64);
            budget.lend(steps, |budget| {
                self.solver.first_look(word, letters, Goal::Shortest, budget)
            });
            self.scratch.extend(self.renaming.undo(self.solver.bounds.cover(word)));
            if self.solver.bounds.is_met() {
                return Proven::Shortest;
            }
        } else {
            self.scratch.extend(self.renaming.undo(word));
        }
        match self.shrinker.shrink(&mut self.scratch, alphabet, budget) {
            true if self.scratch.len() == word.len() || self.scratch.len() == letters => {
                Proven::Shortest
            }
            true => Proven::Primitive,
            false => Proven::Nothing,
        }
    }

    /// The quick part of `shrink` alone.
    pub(super) fn delete_middles(
        &mut self,
        word: &mut Vec<L>,
        alphabet: usize,
        budget: &mut Budget,
    ) {
        self.shrinker.delete_middles(word, alphabet, budget);
    }

    /// Writes a cover that is s-primitive if the budget lasts.
    #[inline]
    pub(super) fn reduce(
        &mut self,
        word: &[L],
        alphabet: usize,
        is_shrunk: bool,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Proven {
        if is_shrunk {
            word.clone_into(cover);
        } else if let proven @ (Proven::Primitive | Proven::Shortest) =
            self.shrink(word, alphabet, budget, cover)
        {
            return proven;
        }
        match self.search_until_primitive(alphabet, budget, cover) {
            true if cover.len() == word.len() => Proven::Shortest,
            true => Proven::Primitive,
            false => Proven::Nothing,
        }
    }

    /// Replaces `cover` with covers of it, and returns whether the last is proven s-primitive.
    fn search_until_primitive(
        &mut self,
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> bool {
        let mut shorter = Vec::new();
        loop {
            match self.is_primitive(cover, alphabet, budget, &mut shorter) {
                Some(false) => std::mem::swap(cover, &mut shorter),
                verdict => return verdict.is_some(),
            }
            // Each round is one more pass, and their number has no bound but this one.
            if budget.spend(STEPS_PER_SHRUNK_LETTER * cover.len() as u64).is_err() {
                return false;
            }
            // A shortest cover is s-primitive, and one search for it beats many for single steps.
            let lower = shares::REDUCTION_ROUND.run(&mut (), budget, |(), budget| {
                self.shortest(cover, alphabet, budget, &mut shorter)
            });
            std::mem::swap(cover, &mut shorter);
            if lower == cover.len() {
                return true;
            }
        }
    }

    /// The shortest covers of each core, enough of them to list `limit` covers of the word.
    ///
    /// Every core is solved before any is counted, so that counting cannot change the cover or its
    /// bound by using up the effort.
    pub(super) fn all_shortest(
        &mut self,
        word: &[L],
        alphabet: usize,
        limit: usize,
        budget: &mut Budget,
    ) -> Choices<L> {
        let mut choices = Choices::default();
        let mut solved = Vec::new();
        if self.cut(word, alphabet, &mut choices.first) {
            return choices;
        }
        _ = self.solve_cores(alphabet, Goal::Shortest, budget, |this, core, lower_bound| {
            // A cover has its core's order of first occurrences, and so is renamed alike.
            let mut cover = this.scratch.clone();
            this.renaming.apply(&mut this.collapsed[core.clone()], alphabet);
            this.renaming.apply(&mut cover, alphabet);
            solved.push((
                core,
                SolvedCore::new(cover, lower_bound, this.renaming.old_letters().to_vec()),
            ));
            ControlFlow::Continue(())
        });
        let mut done = 0;
        for (core, mut piece) in solved {
            choices.first.extend_from_slice(
                &self.collapsed[std::mem::replace(&mut done, core.end)..core.start],
            );
            let wanted = limit.div_ceil(choices.listed()).max(1);
            if let Some((len, letters)) = piece.proven_size() {
                piece.all =
                    budget.lend(shares::core(budget, self.collapsed.len() - done), |budget| {
                        self.solver.all(&self.collapsed[core], letters, len, wanted, budget).ok()
                    });
            }
            choices.push(piece, wanted);
        }
        choices.first.extend_from_slice(&self.collapsed[done..]);
        choices
    }

    /// Collapses the runs of `word` and lists its cores. If it has none, what is left is its only
    /// shortest cover: writes that and returns true. Otherwise empties `cover`.
    #[inline]
    fn cut(&mut self, word: &[L], alphabet: usize, cover: &mut Vec<L>) -> bool {
        self.cores.clear();
        self.splitter.collapse_and_split(word, alphabet, cover, &mut self.cores);
        if !self.cores.is_empty() {
            std::mem::swap(cover, &mut self.collapsed);
            cover.clear();
        }
        self.cores.is_empty()
    }

    /// Solves the cores from left to right. Shows `visit` each one with its lower bound, while `scratch`
    /// holds its cover.
    #[inline]
    fn solve_cores(
        &mut self,
        alphabet: usize,
        goal: Goal,
        budget: &mut Budget,
        mut visit: impl FnMut(&mut Self, Range<usize>, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        while let Some(core) = self.cores.pop() {
            if self.look_up_core(core.clone(), alphabet, budget) {
                visit(self, core, self.scratch.len())?;
                continue;
            }
            let later_letters = self.cores.first().map_or(0, |last| last.end - core.end);
            let share = shares::core(budget, later_letters);
            if budget.lend(share, |budget| self.solve_or_cut(core.clone(), alphabet, goal, budget))
            {
                self.scratch.extend(
                    self.renaming.undo(self.solver.bounds.cover(&self.collapsed[core.clone()])),
                );
                visit(self, core, self.solver.bounds.lower())?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Writes a shortest cover of a core on few letters to `scratch`, or else leaves that empty.
    #[inline]
    fn look_up_core(&mut self, core: Range<usize>, alphabet: usize, budget: &mut Budget) -> bool {
        let word = &self.collapsed[core];
        self.scratch.clear();
        if let Some(cover) = cover_of_alternation(word) {
            self.scratch.extend_from_slice(cover);
            return true;
        }
        self.catalogue.look_up(word, alphabet, budget, &mut self.scratch)
    }

    /// Returns false if the core has been cut instead, and its pieces are the next to be solved.
    #[inline]
    fn solve_or_cut(
        &mut self,
        core: Range<usize>,
        alphabet: usize,
        goal: Goal,
        budget: &mut Budget,
    ) -> bool {
        let word = &mut self.collapsed[core.clone()];
        let letters = self.renaming.apply(word, alphabet);
        self.solver.first_look(word, letters, goal, budget);
        if self.solver.bounds.is_met() {
            return true;
        }
        if word.len() > self.longest_uncut
            && !self.solver.finds_short_cover(word)
            && let Some(pieces) = search_for_cuts(word, letters, budget)
        {
            self.cut_core(core, &pieces, alphabet);
            return false;
        }
        let mut inner = None;
        let mut solve_window = |window: &[L], budget: &mut Budget, cover: &mut Vec<L>| {
            let inner =
                inner.get_or_insert_with(|| Self { solves_windows: true, ..Self::default() });
            inner.shortest(window, letters, budget, cover);
        };
        self.solver.solve(word, (!self.solves_windows).then_some(&mut solve_window), budget);
        true
    }

    /// `pieces` are factors of the core, which is still renamed.
    fn cut_core(&mut self, core: Range<usize>, pieces: &[Range<usize>], alphabet: usize) {
        let old_letters = self.renaming.old_letters();
        self.collapsed[core.clone()]
            .iter_mut()
            .for_each(|letter| *letter = old_letters[letter.index()]);
        for piece in pieces.iter().rev() {
            let factor = core.start + piece.start..core.start + piece.end;
            self.splitter.split(&self.collapsed, factor, alphabet, &mut self.cores);
        }
    }
}

/// The pieces of a renamed core, unless it stays whole.
fn search_for_cuts<L: Letter>(
    core: &[L],
    alphabet: usize,
    budget: &mut Budget,
) -> Option<Vec<Range<usize>>> {
    let is_cut = |pieces: &Vec<Range<usize>>| pieces.first() != Some(&(0..core.len()));
    let pieces =
        shares::CHAINS.run(&mut (), budget, |(), budget| chain::pieces(core, alphabet, budget));
    if is_cut(&pieces) {
        return Some(pieces);
    }
    // Less than one sweep would cost, in case there are no cuts. The longer the core, the less the
    // engines can do without them.
    let thousands = (core.len() as u64 / 1000).max(1);
    let steps = interval_count(core, alphabet).saturating_mul(4 * thousands);
    let pieces = shares::RARE_LETTERS
        .at_most(steps)
        .run(&mut (), budget, |(), budget| rare::pieces(core, alphabet, budget));
    Some(pieces).filter(is_cut)
}
