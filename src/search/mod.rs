//! Shortest s-covers, s-primitivity and reduction.
//!
//! A search goes down through these, and none of them knows one above it:
//!
//! | Module | Job |
//! |---|---|
//! | `searcher`, `stream`, `reducer` | the public types, which turn letters of any type into small numbers |
//! | `kernel` | shortens a long word without changing its shortest covers |
//! | `partial` | covers that may leave some positions out |
//! | `cores` | solves a word core by core. A *core* is a factor that `cut` cannot cut further |
//! | `every` | lists and counts all the covers of a word, however long |
//! | `gap` | all these searches for covers whose occurrences keep to a gap |
//! | `catalogue` | looks up the cover of a word or a core on at most four letters |
//! | `solver` | solves any other core, giving each method its share of the effort from `shares` |
//! | `engine` | the exact methods |
//! | `bound` | covers and lower bounds that take no search, and the pair of bounds itself |
//! | `cut` | what cuts a word into independent factors |

mod all;
mod bound;
mod catalogue;
mod cores;
mod cut;
mod engine;
mod every;
mod gap;
mod kernel;
mod partial;
mod pending;
mod reducer;
mod results;
mod searcher;
mod shares;
mod solver;
#[cfg(feature = "statistics")]
pub(crate) mod statistics;
mod stream;
#[cfg(test)]
mod tests;

pub use all::{AllShortest, Count};
pub(crate) use bound::prefix::Prefix;
pub use every::AllCovers;
pub use reducer::Reducer;
pub use results::{
    OwnedPartial, OwnedPrimitivity, OwnedReduced, OwnedShortest, Partial, Primitivity, Reduced,
    Shortest,
};
pub use searcher::Searcher;
pub use stream::SearchStream;
