//! Errors and notes, as values.
//!
//! A message is `located` in a file and on a line. Its `sentence` names each `option` without
//! spelling it, so that the command can print `--max-record` and Python `max_record`.

mod located;
mod option;
mod sentence;

pub use located::{Failure, Message, Severity};
pub use option::{OptionName, Setting};
pub use sentence::{MessageKind, Sentence, quoted};
pub(super) use sentence::{Phrase, wording};
