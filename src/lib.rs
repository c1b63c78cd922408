//! Subsequence covers of words.
//!
//! A word C is an **s-cover** of S when every position of S lies on some occurrence of C as a
//! subsequence. A word with no shorter s-cover is **s-primitive**. A word is a slice of any
//! hashable letter type; bytes take the fastest path.
//!
//! ```
//! use scover::{Candidate, Primitivity, Searcher};
//!
//! assert!(Candidate::new(b"abcab").is_cover(b"abcbacab"));
//!
//! let mut searcher = Searcher::new();
//! let trace = ["open", "read", "open", "read", "read", "close"];
//! assert_eq!(searcher.shortest(&trace).letters(), ["open", "read", "close"]);
//! assert_eq!(searcher.primitivity(&trace[1..4]), Primitivity::Primitive);
//! ```
//!
//! | To | Use |
//! |---|---|
//! | measure how much of a word a candidate covers | [`Candidate`] |
//! | pick among many candidates | [`CandidateSet`] |
//! | find, count or list s-covers: the shortest, partial ones or all | [`Searcher`] |
//! | test s-primitivity, or reduce a word | [`Searcher`] |
//! | do so for a word too long to hold | [`SearchStream`], [`Reducer`], [`CoverageStream`] |
//! | summarise many words by a few patterns | [`Corpus`] |
//! | read files and write rows as the command does | `filter`, with the feature of that name |
//! | list the s-primitive words, or hunt for long ones | [`Enumeration`] |
//!
//! Candidates and searchers own their scratch space: keep one per thread and reuse it. A method
//! that takes `counts` appends to it.

#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc, clippy::must_use_candidate)]

mod border;
// Public only so that the binary and the Python package can share one copy.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
mod coverage;
mod effort;
mod enumerate;
#[cfg(feature = "filter")]
pub mod filter;
mod fraction;
mod letter;
mod mask;
mod patterns;
mod search;
mod sort;
mod vector;
mod word_list;

#[cfg(test)]
#[path = "../examples/support/construction.rs"]
mod construction;
#[cfg(test)]
#[path = "../tests/support/oracle.rs"]
mod oracle;

pub use coverage::{Candidate, CandidateSet, CoverageStream, Occurrences, covered_pairs};
pub use effort::{Cancellation, Effort};
pub use enumerate::{Enumeration, EnumerationError, Hunt, Iter, Words};
pub use fraction::{Fraction, FractionError};
pub use patterns::{Corpus, Pattern, PatternSearch, Patterns};
pub use search::{
    AllCovers, AllShortest, Count, OwnedPartial, OwnedPrimitivity, OwnedReduced, OwnedShortest,
    Partial, Primitivity, Reduced, Reducer, SearchStream, Searcher, Shortest,
};
pub use word_list::WordList;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
