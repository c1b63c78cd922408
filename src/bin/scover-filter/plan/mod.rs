//! What a run is to do, as plain data: how to read, what to ask, and how to print.
//!
//! `cli` makes the plan from the flags, once. Every later stage only reads it.

mod columns;

mod question;
mod reading;
mod style;

pub use columns::{Column, Mode, Needs, Type};
pub use question::{LetterKind, Letters, Question, Questions, RecordKind};
pub use reading::{EventOptions, Field, Reading, TableOptions};
pub use scover::Fraction;
pub use style::Style;
