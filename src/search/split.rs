//! The reductions that keep the set of shortest covers: collapsing runs, and splitting into cores.
//!
//! No interval can span a letter that occurs once, nor a boundary that no letter crosses, so the
//! pieces between are independent. A piece that cannot be split further is a *core*; everything
//! outside the cores is in every cover as it stands.
//!
//! The unique letter is sought from both ends at once and only the smaller side is recounted:
//! O(n log n) time at worst, O(k) space besides the list of pieces.

use std::ops::Range;

use crate::letter::Letter;
use crate::mask::Mask;

/// A run-free word shorter than this is s-primitive.
const SHORTEST_CORE: usize = 4;
/// The longest word that is likely to have a unique letter.
const SHORT_WORD: usize = 32;
/// Marks, in `counts`, a letter that the scan for boundaries has met.
const MET: usize = 1 << (usize::BITS - 1);

/// Writes `word` with each run of one letter cut to a single letter.
pub(super) fn collapse_runs<L: Letter>(word: &[L], collapsed: &mut Vec<L>) {
    collapsed.clear();
    collapsed.extend_from_slice(word);
    let mut len = word.len().min(1);
    for pair in word.windows(2) {
        collapsed[len] = pair[1];
        len += usize::from(pair[0] != pair[1]);
    }
    collapsed.truncate(len);
}

#[derive(Clone, Debug, Default)]
pub(super) struct Splitter {
    /// By letter, its occurrences in the piece at hand. All zero between calls.
    counts: Vec<usize>,
    pending: Vec<Range<usize>>,
}

impl Splitter {
    /// Lists, from left to right, the cores of a run-free word of letters below `alphabet`.
    pub(super) fn split<L: Letter>(
        &mut self,
        word: &[L],
        alphabet: usize,
        cores: &mut Vec<Range<usize>>,
    ) {
        if self.counts.len() < alphabet {
            self.counts.resize(alphabet, 0);
        }
        cores.clear();
        self.defer_pieces(word);
        while let Some(mut piece) = self.pending.pop() {
            word[piece.clone()].iter().for_each(|letter| self.counts[letter.index()] += 1);
            while let Some(unique) = self.outermost_unique(word, &piece) {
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
        cores.sort_unstable_by_key(|core| core.start);
    }

    /// In a short word, finds most unique letters at once. Letters that share a bit only seem to
    /// repeat, and are told apart later.
    #[inline]
    fn defer_pieces<L: Letter>(&mut self, word: &[L]) {
        if word.len() > SHORT_WORD {
            return self.defer(0..word.len());
        }
        let bit = |letter: &L| letter.index() % 64;
        let (_, twice) = word.iter().fold((0u64, 0u64), |(once, twice), letter| {
            (once | 1 << bit(letter), twice | once & 1 << bit(letter))
        });
        let repeats =
            word.iter().rev().fold(0, |mask, letter| mask << 1 | twice >> bit(letter) & 1);
        let mut starts = (1..SHORTEST_CORE).fold(repeats, |mask, shift| mask & repeats >> shift);
        while starts != 0 {
            let start = starts.lowest();
            let end = start + (!repeats >> start).lowest();
            self.pending.push(start..end);
            starts &= !u64::below(end);
        }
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
        for position in piece {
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
