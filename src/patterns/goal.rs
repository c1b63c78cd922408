//! What a search for patterns is asked for.

use crate::effort::{Budget, Cancellation, Effort};
use crate::fraction::Fraction;

#[derive(Clone, Debug)]
pub(super) struct SearchGoal {
    pub(super) count: usize,
    pub(super) fraction: Fraction,
    pub(super) effort: Effort,
    pub(super) threads: usize,
    pub(super) cancellation: Cancellation,
    pub(super) max_gap: Option<usize>,
    /// Whether repeats, strays and units are wanted.
    pub(super) has_details: bool,
    /// Whether few records are also searched once they are shuffled.
    pub(super) searches_shuffle: bool,
}

impl SearchGoal {
    pub(super) fn budget(&self) -> Budget {
        let mut budget = Budget::new(self.effort);
        budget.cancellation = Some(self.cancellation.clone());
        budget
    }
}
