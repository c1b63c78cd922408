//! What a run is to do, as plain data: how to read, what to ask, and how to print.
//!
//! `setup` makes the plan from the options, once. Every later stage only reads it.

mod columns;
mod query;
mod read_options;
mod style;
mod subject;

pub use columns::{CellType, Column, Mode, Needs};
pub use query::{LetterChoice, LetterKind, Letters, Queries, Query, RecordKind};
pub use read_options::{CandidateList, EventOptions, Field, ReadOptions, TableOptions};
pub use style::Style;
pub use subject::Subject;
