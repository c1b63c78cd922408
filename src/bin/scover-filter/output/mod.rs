//! Columns of answers to bytes.
//!
//! `table` walks the rows and writes what all formats write alike. A format is a `Dialect`, in a file
//! of its own, that says how text is escaped and what stands between cells; `format` lists them.
//! Whatever the format, users' text stays text, and cannot reach a terminal as a control sequence.

mod csv;
mod format;
mod json;
mod numbers;
mod picture;
mod spreadsheet;
mod table;
mod tsv;

pub use format::{Format, Printer};
