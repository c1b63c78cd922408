//! Everything that the filter says.
//!
//! Code that finds something returns a *notice*: a variant that holds the facts. Here each notice gets
//! its severity, its kind and its sentence. No code outside `message` can make a sentence.
//!
//! | Severity | Files |
//! |---|---|
//! | `Usage` | `usage`, `values` |
//! | `Failure` | `files`, `fields`, `formats`, `streams` |
//! | `BadRecord` | `records`, `letters`, `sizes`, `times` |
//! | `Note` on the options | `options` |
//! | `Note` on the input | `words`, `layout`, `suggestion`, `log_roles`, `reading`, `cases`, `times` |
//! | `Note` on the rows | `results` |

mod cases;
mod fields;
mod files;
mod formats;
mod layout;
mod letters;
mod log_roles;
mod options;
mod reading;
mod records;
mod results;
mod sizes;
mod streams;
mod suggestion;
mod times;
mod usage;
mod values;
mod words;

use std::io;

use super::classes::{MessageKind, Severity};
use super::sentence::Sentence;

pub use cases::{CaseNote, IdSign};
pub use fields::FieldError;
pub use files::{FileError, XesError};
pub use formats::BinaryFormat;
pub use layout::{HiddenHeader, LayoutNote};
pub use letters::LetterError;
pub use log_roles::{FileOrder, LogRoleNote};
pub use options::{CandidateListNote, IgnoredOption};
pub use reading::ReadNote;
pub use records::{RecordError, SpoiledCase};
pub use results::{PatternNote, ResultNote};
pub use sizes::{Holder, SizeError};
pub use streams::StreamError;
pub use suggestion::{Fallback, FieldSummary, LikelyShape, Suggestion};
pub use times::{TimeExample, TimeFault, TimeNote};
pub use usage::UsageError;
pub use values::ValueError;
pub use words::{SeemingFormat, WordNote};

/// Something that has been found, and that users are to be told.
pub trait Notice {
    const SEVERITY: Severity;

    fn kind(&self) -> MessageKind;

    fn sentence(&self) -> Sentence;

    /// Whether it says that the input is probably misread, so that the results need no caveats.
    fn is_of_misreading(&self) -> bool {
        false
    }

    /// Set if the operating system has failed to open or read an input.
    fn io_kind(&self) -> Option<io::ErrorKind> {
        None
    }
}
