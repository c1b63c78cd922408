//! Everything that the filter says.
//!
//! Code that finds something returns a *notice*: a variant that holds the facts. Here each notice gets
//! its severity, its kind and its sentence. No code outside `message` can make a sentence.
//!
//! | Severity | Files |
//! |---|---|
//! | `Usage` | `usage`, `values` |
//! | `BadRecord` | `records`, `letters`, `sizes`, `times` |
//! | `Note` on the options | `options` |
//! | `Note` on the input | `times` |
//! | `Note` on the rows | `results` |

mod letters;
mod options;
mod records;
mod results;
mod sizes;
mod times;
mod usage;
mod values;

use std::io;

use super::classes::{MessageKind, Severity};
use super::sentence::Sentence;

pub use letters::LetterError;
pub use options::{CandidateListNote, IgnoredOption};
pub use records::{RecordError, SpoiledCase};
pub use results::{PatternNote, ResultNote};
pub use sizes::{Holder, SizeError};
pub use times::{TimeExample, TimeFault, TimeNote};
pub use usage::UsageError;
pub use values::ValueError;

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
