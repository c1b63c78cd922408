//! Everything that the filter says.
//!
//! Code that finds something returns a *notice*: a variant that holds the facts. Here each notice gets
//! its severity, its kind and its sentence. No code outside `message` can make a sentence.
//!
//! | Severity | Files |
//! |---|---|
//! | `Note` on the rows | `results` |

mod results;

use std::io;

use super::classes::{MessageKind, Severity};
use super::sentence::Sentence;

pub use results::{PatternNote, ResultNote};

/// Something that has been found, and that users are to be told.
pub trait Notice {
    const SEVERITY: Severity;

    fn kind(&self) -> MessageKind;

    fn sentence(&self) -> Sentence;

    /// Set if the operating system has failed to open or read an input.
    fn io_kind(&self) -> Option<io::ErrorKind> {
        None
    }
}
