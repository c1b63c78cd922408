//! Bounds on a core's shortest cover that come without an exact search.
//!
//! `bounds` holds the best of each kind so far. `orders` gives a lower bound and two guesses, and
//! `bridge` and `insertion` one more each. `skeleton` tightens both bounds where the two orders cover.
//! `shrink`, by way of `prefix`, and `windows` shorten a cover factor by factor, and `reinsertion` slot by
//! slot. `index` finds the neighbouring occurrences of a letter, and `subsequence` is a guess while it is
//! edited.

pub(super) mod bounds;
pub(super) mod bridge;
pub(super) mod index;
pub(super) mod insertion;
pub(super) mod orders;
pub(super) mod prefix;
pub(super) mod shrink;
pub(super) mod skeleton;
pub(super) mod subsequence;
pub(super) mod windows;
