//! Events to cases.
//!
//! | Job | Files |
//! |---|---|
//! | Take the events of a table, as the reader of XES takes those of a trace | `event_rows` |
//! | Say which are kept, and name those of several fields | `conditions`, `joined` |
//! | Read their times | `times`, `date_order` |
//! | Hold them until they can be put in order | `cases`, `first_events` |
//! | Look for split or merged cases, and for ids and times that are not what they seem | `checks`, `numbers` |
//!
//! A case becomes an ordinary record whose word is the list of its events, so no later stage knows
//! of logs.

mod cases;
mod checks;
mod conditions;
mod date_order;
mod event_rows;
mod first_events;
mod joined;
mod numbers;
mod times;

pub(super) use cases::{Cases, Event};
pub(super) use checks::{CaseIds, LifecycleCheck};
pub(super) use conditions::{CaseFilter, no_event_meets};
pub(super) use event_rows::EventLog;
pub(super) use joined::JoinedNames;
pub(super) use times::TimeReader;
