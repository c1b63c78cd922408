//! CSV and TSV.
//!
//! `rows` cuts lines into rows of fields. `header` works out from the first of them which delimiter
//! and header the table has, and `fields` which fields are wanted. Then either `words` makes a record
//! of each row, or `log` gathers the rows into the cases of an event log.

mod fields;
mod header;
mod log;
mod parser;
mod rows;
mod words;

pub(super) use parser::TableParser;
pub(super) use rows::Syntax;
