//! A batch's text to letter numbers, and back.
//!
//! Bytes are their own numbers, and are used where they lie. Every other kind of letter is numbered
//! by its one canonical spelling, so `007` and `7` are one integer. The library is fastest on bytes,
//! so numbers are `u8` for as long as they fit, and `u32` after that.

mod absent;
mod alphabet;
mod capitals;
mod ints;
mod lexer;
mod tokens;
mod unicode;
mod vocabulary;
mod words;

pub use absent::AbsentLetters;
pub use alphabet::Alphabet;
pub use capitals::text_in_capitals;
pub use lexer::Lexer;
pub use unicode::characters;
pub use words::{BatchLexer, BatchWords, NumberedWords};
