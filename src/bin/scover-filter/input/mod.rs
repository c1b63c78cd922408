//! Bytes to batches of records.
//!
//! `source` unpacks and decodes a file. For every format but XES, `split` cuts the text into lines,
//! and the format's parser says what each line is. All readers write their records to a `builder`,
//! which makes the batches. `format` lists the formats, and `files` takes the inputs in turn.
//!
//! The rule for all of them: a good record is never lost because of a bad neighbour, and no record
//! is made of text that was not one. No stage but a table's needs a whole line, so a word may be
//! larger than memory.

mod buffer;
mod builder;
mod events;
mod fasta;
mod fastq;
mod files;
mod format;
mod line;
mod line_ends;
mod lines;
#[cfg(any(test, fuzzing))]
pub mod probe;
mod quotes;
mod sequence;
mod source;
mod split;
mod start_check;
mod table;
#[cfg(test)]
mod tests;
mod xes;

pub use files::{Input, Reader};
pub use format::Format;
