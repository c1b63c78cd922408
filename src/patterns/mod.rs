//! The few patterns that explain most of a corpus.
//!
//! `corpus` is the public type, and keeps a `sample` of bounded size. Without a gap, a word is
//! *explained* by the one pattern that covers most of it: `search` picks patterns for a `training` set of
//! the words, with `improve` to edit each. With a gap, `recurring` picks them. `figures` measures them on
//! all the words and `chance` on shuffled ones, which gives the `results`.

mod beam;
mod chance;
mod corpus;
mod figures;
mod improve;
mod parallel;
mod recurring;
mod results;
mod sample;
mod search;
mod stage;
mod summary;
mod training;

pub use corpus::{Corpus, PatternSearch};
pub use results::{Pattern, Patterns};
#[cfg(feature = "filter")]
pub(crate) use sample::RecordSample;
