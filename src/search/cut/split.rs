//! The reductions that keep the set of shortest covers: collapsing runs, and splitting into cores.
//!
//! No interval can span a letter that occurs once, nor a boundary that no letter crosses, so the
//! pieces between are independent. A piece that cannot be split further is a *core*; everything
//! outside the cores is in every cover as it stands.
//!
//! The unique letter is sought from both ends at once and only the smaller side is recounted:
//! O(n log n) time at worst, O(k) space besides the list of pieces.

use std::cmp::Reverse;
use std::ops::Range;

use castaway::cast;

use super::tiny;
use crate::letter::Letter;
use crate::mask::Mask;

/// A run-free word shorter than this is s-primitive.
const SHORTEST_CORE: usize = 4;
/// The longest word that is likely to have a unique letter.
const SHORT_WORD: usize = 32;
/// Marks, in `counts`, a letter that the scan for boundaries has met.
const MET: usize = 1 << (usize::BITS - 1);

/// Writes `word` with each run of one letter cut to a single letter.
pub(in crate::search) fn collapse_runs<L: Letter>(word: &[L], collapsed: &mut Vec<L>) {
    collapsed.clear();
    collapsed.extend_from_slice(word);
    let mut len = word.len().min(1);
    for pair in word.windows(2) {
        collapsed[len] = pair[1];
        len += usize::from(pair[0] != pair[1]);
    }
    collapsed.truncate(len);
}

#[derive(Clone, Debug)]
pub(in crate::search) struct Splitter {
    /// By letter, its occurrences in the piece at hand. All zero between calls.
    counts: Vec<usize>,
    pending: Vec<Range<usize>>,
    /// By the low byte of a letter, where it was seen last, as `epoch` plus a position. Each short
    /// piece has a new epoch, a multiple of 64, so the table is never cleared.
    last_seen: Box<[u64; 256]>,
    epoch: u64,
}

impl Default for Splitter {
    fn default() -> Self {
        Self { counts: Vec::new(), pending: Vec::new(), last_seen: Box::new([0; 256]), epoch: 0 }
    }
}

impl Splitter {
    /// Writes `word` without its runs, and appends the cores of that, last one first.
    #[inline]
    pub(in crate::search) fn collapse_and_split<L: Letter>(
        &mut self,
        word: &[L],
        alphabet: usize,
        collapsed: &mut Vec<L>,
        cores: &mut Vec<Range<usize>>,
    ) {
        if let Some(tiny) = cast!(word, &[u8]).ok().and_then(tiny::collapse) {
            collapsed.clear();
            collapsed.extend_from_slice(&tiny.letters.map(|letter| L::from_index(letter.into())));
            collapsed.truncate(tiny.len);
            if self.defer_stretches(tiny.repeats) {
                self.split_pending(collapsed, alphabet, cores);
            }
            return;
        }
        if word.len() > SHORT_WORD {
            collapse_runs(word, collapsed);
            return self.split(collapsed, 0..collapsed.len(), alphabet, cores);
        }
        // One loop does all that most short words need, as the end of each loop is mispredicted.
        let mut letters = [L::default(); SHORT_WORD];
        let (mut len, mut repeats, mut previous) = (0, 0u64, None);
        self.epoch += 64;
        for &letter in word {
            len += usize::from(previous.replace(letter) != Some(letter));
            letters[(len - 1) % SHORT_WORD] = letter;
            let here = self.epoch + len as u64 - 1;
            let earlier = std::mem::replace(&mut self.last_seen[letter.index() % 256], here);
            let is_repeat = (self.epoch..here).contains(&earlier);
            repeats |= u64::from(is_repeat) << (earlier % 64) | u64::from(is_repeat) << (here % 64);
        }
        collapsed.clear();
        collapsed.extend_from_slice(&letters);
        collapsed.truncate(len);
        if self.defer_stretches(repeats) {
            self.split_pending(collapsed, alphabet, cores);
        }
    }

    /// Appends, last one first, the cores of a run-free factor of a word of letters below `alphabet`.
    pub(in crate::search) fn split<L: Letter>(
        &mut self,
        word: &[L],
        factor: Range<usize>,
        alphabet: usize,
        cores: &mut Vec<Range<usize>>,
    ) {
        self.defer(factor);
        self.split_pending(word, alphabet, cores);
    }

    fn split_pending<L: Letter>(
        &mut self,
        word: &[L],
        alphabet: usize,
        cores: &mut Vec<Range<usize>>,
    ) {
        if self.counts.len() < alphabet {
            self.counts.resize(alphabet, 0);
        }
        let start = cores.len();
        while let Some(mut piece) = self.pending.pop() {
            if piece.len() <= SHORT_WORD && !self.defer_if_cut(word, &piece) {
                continue;
            }
            word[piece.clone()].iter().for_each(|letter| self.counts[letter.index()] += 1);
            // Once per piece, a look at the counts can spare the search through it.
            let may_have_unique = piece.len() <= self.counts.len() || self.counts.contains(&1);
            while may_have_unique && let Some(unique) = self.outermost_unique(word, &piece) {
                let (left, right) = (piece.start..unique, unique + 1..piece.end);
                let (small, large) =
                    if left.len() < right.len() { (left, right) } else { (right, left) };
                word[small.clone()].iter().for_each(|letter| self.counts[letter.index()] -= 1);
                self.counts[word[unique].index()] = 0;
                self.defer(small);
                piece = large;
            }
            self.cut_at_boundaries(word, piece, cores);
        }
        cores[start..].sort_unstable_by_key(|core| Reverse(core.start));
    }

    /// Cuts a short piece at all its unique letters at once. Returns true if it shows none: letters
    /// that share an entry of `last_seen` only seem to repeat, and are told apart by counting.
    #[inline]
    fn defer_if_cut<L: Letter>(&mut self, word: &[L], piece: &Range<usize>) -> bool {
        let mut repeats = 0u64;
        self.epoch += 64;
        for (here, letter) in (self.epoch..).zip(&word[piece.clone()]) {
            let earlier = std::mem::replace(&mut self.last_seen[letter.index() % 256], here);
            let is_repeat = u64::from(earlier >= self.epoch);
            repeats |= is_repeat << (earlier % 64) | is_repeat << (here % 64);
        }
        let deferred = self.pending.len();
        if repeats == u64::below(piece.len()) {
            return true;
        } else if self.defer_stretches(repeats) {
            self.pending[deferred..]
                .iter_mut()
                .for_each(|part| *part = piece.start + part.start..piece.start + part.end);
        }
        false
    }

    /// Defers each stretch of `repeats` that is long enough to be a core, and says whether any is.
    #[inline(always)]
    fn defer_stretches(&mut self, repeats: u64) -> bool {
        let mut starts = (1..SHORTEST_CORE).fold(repeats, |mask, shift| mask & repeats >> shift);
        let has_any = starts != 0;
        while starts != 0 {
            let start = starts.lowest();
            let end = start + (!repeats >> start).lowest();
            self.pending.push(start..end);
            starts &= !u64::below(end);
        }
        has_any
    }

    fn defer(&mut self, piece: Range<usize>) {
        if piece.len() >= SHORTEST_CORE {
            self.pending.push(piece);
        }
    }

    fn outermost_unique<L: Letter>(&self, word: &[L], piece: &Range<usize>) -> Option<usize> {
        let is_unique = |position: &usize| self.counts[word[*position].index()] == 1;
        let inward = piece.clone().zip(piece.clone().rev()).take(piece.len().div_ceil(2));
        inward.into_iter().find_map(|(left, right)| [left, right].into_iter().find(is_unique))
    }

    /// Files a piece without unique letters, cut where no letter crosses, and zeroes its counts.
    fn cut_at_boundaries<L: Letter>(
        &mut self,
        word: &[L],
        piece: Range<usize>,
        cores: &mut Vec<Range<usize>>,
    ) {
        let (mut start, mut ahead) = (piece.start, 0);
        for position in piece.clone() {
            // Once every letter that is left has been met, no boundary can follow.
            if ahead == piece.end - position && ahead > self.counts.len() {
                self.counts.fill(0);
                return cores.push(start..piece.end);
            }
            let count = &mut self.counts[word[position].index()];
            // `ahead` counts the occurrences still to come of the letters met so far.
            ahead += if *count & MET == 0 { *count } else { 0 };
            ahead -= 1;
            *count = if *count & !MET == 1 { 0 } else { (*count | MET) - 1 };
            if ahead == 0 {
                cores.push(start..position + 1);
                start = position + 1;
            }
        }
    }
}
