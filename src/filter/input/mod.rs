//! Bytes, or the rows of a data frame, to batches of records.
//!
//! `files` takes the inputs in turn, and `format` lists the formats. `source` unpacks and decodes a
//! file, and for every format but XES `split` cuts the text into lines. Where the format leaves
//! something open, `guess` decides it from the first lines, and the reader only obeys. The formats
//! that have fields give each `row` to `row_records`, which makes it a word or one of the `events`
//! of a case. All readers write to `records`.
//!
//! The rule for all of them: a good record is never lost because of a bad neighbour, and no record
//! is made of text that was not one.

mod fields;
mod files;
mod format;
mod formats;
mod lines;
mod log;
#[cfg(any(test, fuzzing))]
pub mod probe;
mod records;
mod row;
mod source;
#[cfg(test)]
mod tests;

pub use files::{Input, Reader};
pub use format::InputFormat;
pub use formats::frame::{DataFrame, FrameColumn};
