//! The times of events: numbers, and dates in the usual `spelling`s or in a given `format`.
//!
//! Both read text with a `cursor`, and give a `value`.

mod cursor;
mod format;
mod spelling;
#[cfg(test)]
mod tests;
mod value;

pub use format::{TimeFormat, TimeFormatError};
pub use spelling::{formats_for, is_missing, read};
pub use value::{DateOrder, ReadTime, Time, TimeError, TimeKind};
