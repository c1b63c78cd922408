//! Runs the stages on threads.
//!
//! `records`, `patterns` and `enumerate` are the kinds of run. Each makes jobs on the calling thread,
//! which `schedule` spreads over the workers and puts back in order. `report` hands the rows and the
//! messages to the `listener`, and works out the run's `outcome`.

mod enumerate;
mod listener;
mod outcome;
mod patterns;
mod queue;
mod records;

mod report;
mod schedule;
mod start;
#[cfg(test)]
mod tests;

pub use enumerate::{Listing, ListingGoal};
pub use listener::{Progress, TryListener};
pub use outcome::{RunError, Summary};
pub use records::{PatternTask, RecordTask};
pub use start::{Plan, Work, run};
