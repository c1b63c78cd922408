//! Records to batches: what every reader writes to.
//!
//! A reader gets a `writer` by declaring the `Shape` of its records to the file's `context`. The
//! writer checks each record, `batches` gathers them with `hints` on their letters, and `envelope` keeps
//! what must stand around records that are printed as they were written.

mod batches;
mod context;
mod envelope;
mod hints;
mod writer;

pub(super) use batches::Part;
pub(super) use context::{FileContext, RunState};
pub(super) use envelope::{Envelope, printed_ending};
pub(super) use hints::Hints;
pub(super) use writer::{RecordWriter, Shape};
