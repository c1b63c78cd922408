//! How a bridged cover begins: some letters as they stand, and then each letter by first occurrence.

use std::ops::Range;

use super::view::View;
use crate::effort::{Budget, Spent};
use crate::letter::Letter;

/// The most openings that are compared in one round.
const MOST_DRAWS: usize = 64;
/// So many are kept, since the middle takes more room beside some than beside others.
const TIGHTEST: usize = 8;

/// In the mirror image, this is how the cover ends.
pub(super) struct Opening {
    /// How many letters stay as they are.
    pub(super) kept: usize,
    /// The letters by their first occurrence after those.
    pub(super) order: Vec<usize>,
    /// The positions after the last start of these slots, and after the earliest end of the last.
    pub(super) after_starts: usize,
    pub(super) after_ends: usize,
}

impl Opening {
    /// Adds a sample of the openings that keep so many letters, and leaves only those that leave the most room.
    pub(super) fn draw<L: Letter>(
        view: View<L>,
        kept: Range<usize>,
        tightest: &mut Vec<Self>,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        // Openings that are closer than this have nearly the same order, and fare alike.
        let stride = kept.len().div_ceil(MOST_DRAWS).max(view.alphabet.div_ceil(32));
        for kept in kept.step_by(stride) {
            budget.spend(view.steps(3))?;
            if let Some(opening) = Self::new(view, kept) {
                let place = tightest.partition_point(|other| other.extent() <= opening.extent());
                tightest.insert(place, opening);
                tightest.truncate(TIGHTEST);
            }
        }
        Ok(())
    }

    fn extent(&self) -> usize {
        self.after_starts + self.after_ends
    }

    fn new<L: Letter>(view: View<L>, kept: usize) -> Option<Self> {
        let first = |letter| Some((view.next(letter, kept)?, letter));
        let mut starts: Vec<_> = (0..view.alphabet).map(first).collect::<Option<_>>()?;
        starts.sort_unstable();
        let mut after_ends = kept;
        for &(start, letter) in &starts {
            after_ends = view.next(letter, after_ends.max(start))? + 1;
        }
        let after_starts = starts.last()?.0 + 1;
        let order = starts.into_iter().map(|(_, letter)| letter).collect();
        Some(Self { kept, order, after_starts, after_ends })
    }
}
