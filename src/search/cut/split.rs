//! The reductions that keep the set of shortest covers: collapsing runs and alternations, and splitting into cores.
//!
//! No interval can span a letter that occurs once, nor a boundary that no letter crosses, so the
//! pieces between are independent. A piece that cannot be split further is a *core*; everything
//! outside the cores is in every cover as it stands.
//!
//! The unique letter is sought from both ends at once and only the smaller side is recounted:
//! O(n log n) time at worst, O(k) space besides the list of pieces.

use std::cmp::Reverse;
use std::hint::select_unpredictable;
use std::ops::Range;

use castaway::cast;

use super::short::ShortSplitter;
use super::{LONGEST, SHORTEST_CORE, tiny};
use crate::letter::Letter;
use crate::vector::{Backend, DEDUP_SLACK, Routine, Vector};

/// Up to this length, the engines are quick enough without shorter alternations.
const LONGEST_UNSHORTENED: usize = 128;
/// Marks, in `counts`, a letter that the scan for boundaries has met.
const MET: usize = 1 << (usize::BITS - 1);

/// Writes `word` with each run of one letter cut to a single letter.
pub(in crate::search) fn collapse_runs<L: Letter>(word: &[L], collapsed: &mut Vec<L>) {
    if let (Ok(bytes), Ok(output)) = (cast!(word, &[u8]), cast!(&mut *collapsed, &mut Vec<u8>)) {
        output.resize(bytes.len() + DEDUP_SLACK, 0);
        let len = Backend::fastest().run(Dedup { bytes, output });
        return output.truncate(len);
    }
    collapsed.clear();
    collapsed.extend_from_slice(word);
    let mut len = word.len().min(1);
    for pair in word.windows(2) {
        collapsed[len] = pair[1];
        len += usize::from(pair[0] != pair[1]);
    }
    collapsed.truncate(len);
}

/// Collapses the runs of `word` in place, cuts each alternation of two letters to 8 or 9 of them, and returns
/// the new length. A shortest cover has at most three slots in a row on two letters. So only the first
/// four positions of an alternation hold starts, and only its last four ends.
pub(in crate::search) fn shorten_periods<L: Letter>(word: &mut [L]) -> usize {
    let Some(&first) = word.first() else { return 0 };
    // The last two letters that are kept, and how long the alternation is that they end.
    let mut len = 1;
    let mut before = first;
    let mut last = first;
    let mut alternation = 1;
    for at in 1..word.len() {
        let letter = word[at];
        let is_new = letter != last;
        word[len] = letter;
        len += usize::from(is_new);
        alternation = select_unpredictable(
            is_new,
            select_unpredictable(letter == before, alternation + 1, 2),
            alternation,
        );
        before = select_unpredictable(is_new, last, before);
        last = letter;
        if alternation == 10 {
            len -= 2;
            alternation = 8;
        }
    }
    len
}

struct Dedup<'a> {
    bytes: &'a [u8],
    output: &'a mut [u8],
}

impl Routine for Dedup<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> usize {
        vector.dedup(self.bytes, self.output)
    }
}

#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Splitter {
    /// By letter, its occurrences in the piece at hand. All zero between calls.
    counts: Vec<usize>,
    pending: Vec<Range<usize>>,
    short: ShortSplitter,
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
        let (Ok(bytes), Ok(output), 1..=LONGEST) =
            (cast!(word, &[u8]), cast!(&mut *collapsed, &mut Vec<u8>), word.len())
        else {
            collapse_runs(word, collapsed);
            if collapsed.len() > LONGEST_UNSHORTENED {
                let len = shorten_periods(collapsed);
                collapsed.truncate(len);
            }
            return self.split(collapsed, 0..collapsed.len(), alphabet, cores);
        };
        output.clear();
        let mut may_repeat = u128::MAX;
        if let Some(tiny) = tiny::collapse(bytes) {
            if tiny.has_no_core() {
                output.extend_from_slice(&tiny.letters);
                return output.truncate(tiny.len);
            }
            may_repeat = tiny.repeats.into();
        }
        let start = cores.len();
        let (padded, len) = self.short.split(bytes, may_repeat, 0, cores);
        // A copy of a fixed size takes no call.
        output.extend_from_slice(&padded[..LONGEST]);
        output.truncate(len);
        cores[start..].reverse();
    }

    /// Appends, last one first, the cores of a run-free factor of a word of letters below `alphabet`.
    pub(in crate::search) fn split<L: Letter>(
        &mut self,
        word: &[L],
        factor: Range<usize>,
        alphabet: usize,
        cores: &mut Vec<Range<usize>>,
    ) {
        let tiny = cast!(&word[factor.clone()], &[u8]).ok().and_then(tiny::collapse);
        if tiny.is_some_and(|tiny| tiny.has_no_core()) {
            return;
        }
        self.defer(factor);

        if self.counts.len() < alphabet {
            self.counts.resize(alphabet, 0);
        }
        let start = cores.len();
        while let Some(mut piece) = self.pending.pop() {
            if let (Ok(bytes), ..=LONGEST) = (cast!(&word[piece.clone()], &[u8]), piece.len()) {
                self.short.split(bytes, u128::MAX, piece.start, cores);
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
        let mut start = piece.start;
        let mut ahead = 0;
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
