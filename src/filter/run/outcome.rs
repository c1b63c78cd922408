//! How a run has ended.

use std::{fmt, io};

use crate::filter::message::Message;

/// What a run did, which read all its inputs to their ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many records were answered, or words listed.
    pub records: u64,
    /// How many errors have each cost a record, or several that fail for one cause.
    pub bad_records: u64,
    /// How many answers the effort did not last to prove.
    pub inexact: u64,
}

/// Why some of a run's rows may be missing.
#[derive(Debug)]
#[non_exhaustive]
pub enum RunError {
    /// An input could not be read to its end, though the others were. Holds the first such message,
    /// which the listener has had too.
    Failed(Message),
    /// A strict run has met this bad record.
    BadRecord(Message),
    /// The listener has failed.
    Listener(io::Error),
    /// The run was cancelled.
    Cancelled,
}

impl fmt::Display for RunError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Failed(message) | Self::BadRecord(message) => message.fmt(formatter),
            Self::Listener(error) => error.fmt(formatter),
            Self::Cancelled => formatter.write_str("the run was cancelled"),
        }
    }
}

impl std::error::Error for RunError {}
