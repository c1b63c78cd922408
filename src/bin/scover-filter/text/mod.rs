//! Tools for text that several stages use. They know nothing of the plan or of any stage.

mod controls;
pub mod list;
mod packed;
pub mod scan;
mod spellings;

pub use controls::{escape_controls, hex};
pub use packed::{Packed, Span};
pub use spellings::Spellings;
