//! Events to cases.
//!
//! `log` takes the events of a table, and the reader of XES those of a trace. Both read their `times`,
//! and hold them as `cases` until they can be put in order, for which the `date_order` must be known.
//! `conditions` says which are kept, and `joined` names those of several fields.
//! `checks` looks for cases that are split or merged and for events
//! that count twice, and `numbers` for ids and times that are not what they seem.
//!
//! A case becomes an ordinary record whose word is the list of its events, so no later stage knows
//! of logs.

mod cases;
mod checks;
mod conditions;
mod date_order;
mod first_events;
mod joined;
mod log;
mod numbers;
mod times;

pub(super) use cases::{Cases, Event};
pub(super) use checks::{CaseIds, LifecycleCheck};
pub(super) use conditions::{CaseFilter, no_event_meets};
pub(super) use joined::JoinedNames;
pub(super) use log::EventLog;
pub(super) use times::TimeReader;
