//! Tools for text that several stages use. They know nothing of the plan or of any stage.

pub mod brackets;
mod controls;
pub mod flag_list;
pub mod list;
mod missing;
mod packed;
pub mod scan;
mod spellings;
pub mod tsv;
pub mod varint;

pub use controls::{escape_controls, hex, printable};
pub use missing::{is_missing, is_padding};
pub use packed::{Packed, Span};
pub use spellings::Spellings;
