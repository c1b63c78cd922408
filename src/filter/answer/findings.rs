//! What a mode has found out, stored by column, with an entry for each row to be printed.

use crate::filter::data::{Batch, Tally};
use crate::filter::message::InexactRow;
use crate::filter::text::Packed;

/// The findings are handed on once they have this many rows or letters.
const MOST_ROWS: usize = 2048;
pub(super) const MOST_LETTERS: usize = 1 << 18;

/// Whose letters a row's candidate or cover has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum CoverSource {
    /// Those of `Findings::covers`.
    #[default]
    Found,
    /// Those of the query's candidate that `Findings::listed` names.
    Listed,
    /// Those of the query's only candidate.
    Only,
    /// Those of the record's own candidate.
    Own,
}

/// A mode fills what the query needs, and leaves the rest empty. A column made from something
/// left empty has too few cells, which is checked before any row is printed.
#[derive(Default)]
pub(super) struct Findings<N> {
    /// The row's word, as an index of the words at hand.
    pub(super) words: Vec<usize>,
    pub(super) source: CoverSource,
    pub(super) listed: Vec<usize>,
    pub(super) covers: Packed<N>,
    pub(super) cover_lengths: Vec<u64>,
    pub(super) lower_bounds: Vec<u64>,
    /// Whether the answer is exact, or in a test of s-primitivity the verdict.
    pub(super) verdicts: Vec<Option<bool>>,
    /// In a reduction, or where every cover is listed, whether each is s-primitive.
    pub(super) primitive_covers: Vec<Option<bool>>,
    /// In decimal.
    pub(super) counts: Packed<u8>,
    pub(super) covered: Vec<u64>,
    /// For a word that was streamed and is not at hand: its length, and its number of letters.
    pub(super) streamed: Option<(u64, u64)>,
    pub(super) tally: Tally,
    /// The words that the tally counts as inexact, each with its bounds if the mode has any.
    pub(super) inexact: Vec<(usize, Option<[usize; 2]>)>,
}

impl<N: Copy> Findings<N> {
    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.words.len() >= MOST_ROWS || self.covers.items.len() >= MOST_LETTERS
    }

    /// The tally of so many `records`, the first of which is at `first` in `batch`.
    pub(super) fn take_tally(&mut self, batch: &Batch, first: usize, records: usize) -> Tally {
        let place = |(index, bounds)| InexactRow { line: batch.lines.of(first + index), bounds };
        let first_inexact = self.inexact.drain(..).take(Tally::MOST_NAMED).map(place).collect();
        Tally { records: records as u64, first_inexact, ..std::mem::take(&mut self.tally) }
    }

    pub(super) fn clear_rows(&mut self) {
        self.words.clear();
        self.listed.clear();
        self.covers.clear();
        self.cover_lengths.clear();
        self.lower_bounds.clear();
        self.verdicts.clear();
        self.primitive_covers.clear();
        self.counts.clear();
        self.covered.clear();
    }
}

/// Prints the findings' rows, and clears them. A single row's cover may be lent beside them, so that
/// a long one need not be copied.
pub(super) type Report<'a, N> = &'a mut dyn FnMut(&mut Findings<N>, Option<&[N]>);
