//! Errors and notes, as values.
//!
//! The `catalogue` turns what the stages find into a `sentence`, and gives it its `classes`. A message is
//! that, `located` in a file and on a line. It names each `option` without spelling it, so that the
//! command can print `--max-record` and Python `max_record`.

mod catalogue;
mod classes;
mod located;
mod option;
mod sentence;

pub use catalogue::*;
pub use classes::{MessageKind, Severity};
pub use located::{Failure, Message};
pub use option::{OptionName, Setting};
pub use sentence::{Cause, quoted};
