//! CSV and TSV: lines to `rows` of fields, by the rules for `quotes`, and those to the records of a `table`.

mod quotes;
mod rows;
mod table;

pub use quotes::{Quotes, Quoting};
pub use rows::{RowFault, RowReader, RowVisitor, Syntax, TableRow};
pub use table::TableParser;
