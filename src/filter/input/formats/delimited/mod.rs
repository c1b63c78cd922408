//! CSV and TSV: lines to `rows` of fields, by the rules for `quotes`, and those to the records of a `table`,
//! which passes over the `repeats` of its header.

mod quotes;
mod repeats;
mod rows;
mod table;

pub use quotes::{Quotes, Quoting};
pub use rows::{RowFault, RowReader, RowVisitor, TableRow};
pub use table::TableParser;
