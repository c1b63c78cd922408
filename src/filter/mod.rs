//! The command's stages as a library: from files or data frames to rows, on threads.
//!
//! ```text
//! options ─ setup ─▶ plan
//! bytes ─ input ─▶ records ─ letters ─▶ numbers ─ answer ─▶ columns ─ output ─▶ bytes
//! ```
//!
//! Nothing here prints or exits. Rows and [`Message`]s go to a [`TryListener`], and a panic becomes a
//! message too. The options are those of the command, which its manual describes.
//!
//! ```
//! use scover::Cancellation;
//! use scover::filter::{Filter, Input, Message, OptionName, Options, TryListener};
//!
//! struct Rows(Vec<u8>);
//!
//! impl TryListener for Rows {
//!     fn rows(&mut self, text: &[u8]) -> std::io::Result<()> {
//!         self.0.extend(text);
//!         Ok(())
//!     }
//!
//!     fn message(&mut self, message: &Message) -> std::io::Result<()> {
//!         eprintln!("{:?}: {message}", message.kind());
//!         Ok(())
//!     }
//! }
//!
//! let mut options = Options::default();
//! options.set(OptionName::Columns, "word,cover")?;
//! let input = Input::reader("words.csv", || Ok(Box::new(&b"word\nabab\n"[..])));
//! let mut rows = Rows(Vec::new());
//! let summary = Filter::new(options, vec![input])?.try_run(&mut rows, &Cancellation::new())?;
//! assert_eq!((summary.records, summary.bad_records), (1, 0));
//! assert_eq!(rows.0, b"abab\tab\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod data;
#[cfg(fuzzing)]
pub mod fuzz;
mod input;
mod letters;
mod message;
mod option_table;
mod output;
mod plan;
mod run;
mod setup;
mod text;
mod time;

pub use input::Input;
pub use message::{Message, MessageKind, OptionName, Setting, Severity};
pub use run::{Progress, RunError, Summary, TryListener};
pub use setup::{Filter, InvalidValue, Options};
// What only the command and the Python package need.
#[doc(hidden)]
pub use {
    data::{NamedValues, Strings, Values},
    input::{DataFrame, FrameColumn},
    letters::characters,
    setup::{ColumnInfo, OptionInfo, ValueKind},
    text::printable,
};
