//! The one vector layer, and all of the crate's `unsafe` code.
//!
//! A [`Window`] tests 32 bytes with the instructions that every processor of its kind has. A
//! [`Vector`] is a back end for the tests that gain from newer ones, and [`Backend`] picks it at run
//! time. `separators` cuts a text into lines or words.

mod backend;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod operations;
#[cfg(feature = "filter")]
mod separators;
#[cfg(test)]
mod tests;
mod window;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use backend::{Backend, accelerated};
pub(crate) use operations::{ByteSet, DEDUP_SLACK, Routine, Vector};
#[cfg(feature = "filter")]
pub(crate) use separators::{Separated, find_separated};
pub(crate) use window::WINDOW;
#[cfg(feature = "filter")]
pub(crate) use window::{Window, within, zero_padded};
