//! A file to UTF-8 text: unpacked, then decoded.
//!
//! Nothing here waits for more bytes than it needs, so a line on a pipe is seen when it arrives.

mod ahead;
mod decode;
mod magic;
mod unpack;

pub use ahead::Ahead;
pub use decode::{MALFORMED, decode, encoding_named};
pub use unpack::{is_after_the_data, unpack};
