//! One reader for each format. Each obeys the file's layout, and writes to `records`.
//!
//! `parse` gives the lines of a file to its reader. The formats that have fields give each row to
//! `row_records`, which makes it one of `word_rows` or an event of a log.

pub mod delimited;
pub mod fasta;
pub mod fastq;
pub mod frame;
pub mod jsonl;
pub mod letter_lines;
pub mod parse;
pub mod plain;
pub mod row_records;
mod sequence;
mod word_rows;
pub mod xes;
