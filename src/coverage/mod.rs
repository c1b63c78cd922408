//! How much of a word lies on occurrences of a candidate.
//!
//! A position of the candidate is a *slot*. Every method here rests on one fact: a position is
//! covered exactly when it lies between a slot's places in the leftmost and the rightmost embedding
//! of the candidate, and holds that slot's letter. `embedding` applies it to any alphabet, `bytes`
//! with vector instructions, and `stream` to a word that is never held whole. `gaps` has a method of
//! its own, for occurrences whose letters must be close. `candidate` and `set` are the public types,
//! for one candidate and for many.

mod bytes;
mod candidate;
mod embedding;
mod gaps;
mod missing;
mod occurrences;
mod set;
mod stream;
#[cfg(test)]
mod tests;

pub use candidate::{Candidate, covered_pairs};
pub(crate) use embedding::Embeddings;
pub(crate) use gaps::spread::spreading_steps;
#[cfg(feature = "filter")]
pub(crate) use missing::occurs;
pub use occurrences::Occurrences;
pub use set::CandidateSet;
pub use stream::CoverageStream;
