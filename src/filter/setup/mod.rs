//! Options to a plan.
//!
//! `options` holds what was given, with `values` to parse it and `info` to describe it. `resolve`
//! checks the options against each other and says what the run is to do, `query` what it asks about
//! each record, `candidates` what it measures, and `unheeded` which options it could not follow.
//! `columns` describes the columns.

mod candidates;
mod columns;
mod info;
mod options;
mod query;
mod resolve;
mod unheeded;
mod values;

pub use columns::ColumnInfo;
pub use info::{OptionInfo, ValueKind};
pub use options::Options;
pub use resolve::Filter;
pub use values::InvalidValue;
