//! The times of events: numbers, and dates in the usual `spelling`s or in a given `format`.
//!
//! jiff parses both, and each gives a `value`.

mod format;
mod spelling;
#[cfg(test)]
mod tests;
mod value;

pub use format::{TimeFormat, TimeFormatError, formats_for};
pub use spelling::{DateMemory, is_missing, read};
pub use value::{DateOrder, ReadTime, Time, TimeError, TimeKind};
