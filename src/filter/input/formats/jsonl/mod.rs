//! JSON Lines: the `parser` makes a row of the `keys` that are read from each line's `object`.

mod keys;
pub mod object;
mod parser;

pub use keys::JsonKeys;
pub use parser::JsonParser;
