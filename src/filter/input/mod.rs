//! Bytes, or the rows of a data frame, to batches of records.
//!
//! `files` takes the inputs in turn, and `read` takes each through these steps:
//!
//! | Step | Folder |
//! |---|---|
//! | Bytes to text: unpacked and decoded | `source` |
//! | Text to lines, for every `format` but XES | `lines` |
//! | The options and the first lines to a `layout`, or to one refusal | `fields` |
//! | Lines to records, by one reader for each format. Those with fields give each `row` a meaning | `formats` |
//! | Events to cases | `log` |
//! | Records to batches | `records` |
//!
//! The rule for all of them: a good record is never lost because of a bad neighbour, and no record
//! is made of text that was not one.

mod fields;
mod files;
mod format;
mod formats;
mod layout;
mod lines;
mod log;
#[cfg(any(test, fuzzing))]
pub mod probe;
mod read;
mod records;
mod row;
mod source;
#[cfg(test)]
mod tests;

pub use files::{Input, Reader};
pub use format::InputFormat;
pub use formats::frame::{DataFrame, FrameColumn};
pub use source::encoding_named;
