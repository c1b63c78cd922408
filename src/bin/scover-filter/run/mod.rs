//! Runs the stages on threads, and deals with the world outside.
//!
//! `filter` and `enumerate` are the two kinds of run. Each makes jobs on the main thread, which
//! `schedule` spreads over the workers and puts back in order. `report` writes the rows and the
//! messages and keeps the exit status, and `progress` draws the progress line.

pub mod enumerate;
pub mod filter;
mod progress;
mod queue;
mod report;
mod schedule;
#[cfg(test)]
mod tests;

pub use report::{Reporter, refuse, usage};
pub use schedule::Scheduler;
