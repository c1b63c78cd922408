//! The few patterns that explain most of a corpus.
//!
//! `corpus` is the public type, and keeps a `sample` of bounded size. Without a gap, a word is
//! *explained* by the one pattern that covers most of it: `search` picks patterns for a `training` set of
//! the words, a `stage` at a time, with `beam` to grow a pattern and `improve` to edit it. With a gap,
//! `recurring` picks them. `figures` measures them on all the words and `chance` on shuffled ones.
//! `summary` runs these in turn, which gives the `results`.

mod beam;
mod chance;
mod corpus;
mod figures;
mod goal;
mod improve;
mod parallel;
mod recurring;
mod results;
mod sample;
mod search;
mod stage;
mod summary;
mod training;
mod unit;

pub use corpus::{Corpus, PatternSearch};
pub use results::{Pattern, Patterns};
#[cfg(feature = "filter")]
pub(crate) use sample::RecordSample;
