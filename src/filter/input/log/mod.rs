//! Events to cases.
//!
//! | Job | Files |
//! |---|---|
//! | Take the events of a table, as the reader of XES takes those of a trace | `event_rows` |
//! | Say which are kept, and name those of several fields | `conditions`, `joined` |
//! | Read their times | `times`, `date_order` |
//! | Hold them until they can be put in order | `cases`, `first_events` |
//! | Refuse ids that would split or merge cases, and note events that come twice | `case_ids`, `lifecycle` |
//!
//! A case becomes an ordinary record whose word is the list of its events, so no later stage knows
//! of logs.

mod case_ids;
mod cases;
mod conditions;
mod date_order;
mod event_rows;
mod first_events;
mod joined;
mod lifecycle;
mod times;

pub(super) use case_ids::CaseIds;
pub(super) use cases::{Cases, Event};
pub(super) use conditions::{CaseFilter, no_event_meets};
pub(super) use event_rows::EventLog;
pub(super) use joined::JoinedNames;
pub(super) use lifecycle::LifecycleCheck;
pub(super) use times::{TimeReader, note_on_ties};
