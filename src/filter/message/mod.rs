//! Errors and notes, as values.
//!
//! A message is `located` in a file and on a line. Its `wording` names each `option` without
//! spelling it, so that the command can print `--max-record` and Python `max_record`.

mod located;
mod option;
mod wording;

pub use located::{Failure, Message, Severity};
pub use option::{OptionName, Setting};
pub use wording::{MessageKind, Wording, quoted};
pub(super) use wording::{Phrase, wording};
