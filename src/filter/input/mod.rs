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

mod buffer;
mod delimited;
mod events;
mod fasta;
mod fastq;
mod files;
mod format;
mod frame;
mod guess;
mod json;
mod json_keys;
mod json_lines;
mod letter_lines;
mod line;
mod lines;
mod parse;
#[cfg(any(test, fuzzing))]
pub mod probe;
mod quotes;
mod records;
mod row;
mod row_records;
mod sequence;
mod source;
mod split;
mod table;
#[cfg(test)]
mod tests;
mod word_rows;
mod xes;

pub use files::{Input, Reader};
pub use format::InputFormat;
pub use frame::{DataFrame, FrameColumn};
