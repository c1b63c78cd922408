//! Looks for activities that are logged both when they start and when they are complete.

use crate::filter::input::layout::LIFECYCLE;
use crate::filter::message::ReadNote;

#[derive(Default)]
pub struct LifecycleCheck {
    has_start: bool,
    has_complete: bool,
}

impl LifecycleCheck {
    #[inline]
    pub fn is_done(&self) -> bool {
        self.has_start && self.has_complete
    }

    /// Takes an event's transition, while the check is not done.
    #[inline]
    pub fn check(&mut self, transition: &[u8]) -> Option<ReadNote> {
        self.has_start |= transition.eq_ignore_ascii_case(b"start");
        self.has_complete |= transition.eq_ignore_ascii_case(b"complete");
        self.is_done().then_some(ReadNote::StartsAndCompletions { field: LIFECYCLE })
    }
}
