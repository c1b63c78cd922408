//! Columns of answers to bytes.
//!
//! `table` writes what all formats write alike, with `short_rows` for rows that need no escaping. A
//! format is a `dialect`, in a file of its own, that says how text is escaped and what stands between
//! cells; `format` lists them. `values` gives a program typed columns instead, `picture` explains a
//! row, and `svg` draws the patterns of a corpus.
//! Whatever the format, users' text stays text, and cannot reach a terminal as a control sequence.

mod csv;
mod dialect;
mod format;
mod json;
mod numbers;
mod picture;
mod short_rows;
mod spreadsheet;
mod svg;
mod table;
mod tsv;
mod values;

pub use format::{OutputFormat, Printer};
