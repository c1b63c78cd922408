//! Everything that the filter says.
//!
//! Code that finds something returns a *notice*: a variant that holds the facts. Here each notice gets
//! its severity, its kind and its sentence. No code outside `message` can make a sentence.
//!
//! | Severity | Files |
//! |---|---|
//! | `Usage` | `usage`, `values` |
//! | `Failure` | `files`, `doubts`, `fields`, `formats`, `streams` |
//! | `BadRecord` | `records`, `letters`, `sizes`, `times` |
//! | `Note` | `reading`, `hints`, `results` |
//!
//! A note is no remedy for a wrong row. It says only how a file was read, that its letters may not be the ones
//! meant, that a limit was reached, or what a result does not prove.

mod doubts;
mod fields;
mod files;
mod formats;
mod hints;
mod letters;
mod reading;
mod records;
mod results;
mod sizes;
mod streams;
mod times;
mod usage;
mod values;

use std::io;

use super::classes::{MessageKind, Severity};
use super::sentence::Sentence;

pub use doubts::{Doubt, SeemingFormat};
pub use fields::{FieldError, FieldList, Lack};
pub use files::{FileError, XesError};
pub use formats::BinaryFormat;
pub use hints::LetterNote;
pub use letters::LetterError;
pub use reading::ReadNote;
pub use records::{IdFault, RecordError, SpoiledCase};
pub use results::{InexactRow, PatternNote, ResultNote};
pub use sizes::{Holder, SizeError};
pub use streams::StreamError;
pub use times::{TimeExample, TimeFault};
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
