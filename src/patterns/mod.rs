//! The few patterns that explain most of a corpus.
//!
//! A word is *explained* by the one pattern that covers most of it. `corpus` is the public type, and
//! keeps a `sample` of bounded size. `search` picks patterns for a `training` set of its words, with
//! `improve` to edit each, and `figures` measures them on all the words.

mod corpus;
mod figures;
mod improve;
mod parallel;
mod sample;
mod search;
mod training;

pub use corpus::{Corpus, PatternSearch};
pub use figures::{Pattern, Patterns};
#[cfg(feature = "filter")]
pub(crate) use sample::RecordSample;
