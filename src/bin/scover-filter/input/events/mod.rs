//! What the readers of event logs share: times, and the gathering of events into cases.
//!
//! A case becomes an ordinary record whose word is the list of its events, so no later stage knows
//! of logs.

mod cases;
mod time;

pub(super) use cases::{Cases, Event};
pub(super) use time::Time;
