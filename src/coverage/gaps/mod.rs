//! Coverage when at most so many other letters may stand between two neighbours of an occurrence.
//!
//! The *reach* is that gap plus one. A position *begins* for a slot if it holds the slot's letter and
//! is within reach of one that begins for the slot before; the mirror image says which positions *end*.
//! Any beginning joins any ending, so a slot covers the positions that do both.
//!
//! ```text
//! word      a b c x a x b c a x x b c     candidate abc, gap 1
//! slot a    1 . . . 1 . . . 0 . . . .     the a at 9 begins, but no b that ends is within reach
//! slot b    . 1 . . . . 1 . . . . 0 .
//! slot c    . . 1 . . . . 1 . . . . 0
//! ```
//!
//! `scan` works this out with bit masks for any word and gap, and `short` in registers for a short word
//! of bytes. `factor` finds where a long candidate starts at the gap 0.
//! `stream` takes a word in pieces, and `occurrences` picks some to show.

mod factor;
mod occurrences;
mod scan;
mod short;
pub(crate) mod spread;
mod stream;
#[cfg(test)]
mod tests;

pub(super) use occurrences::GapOccurrences;
pub(super) use scan::GapScan;
pub(super) use stream::GapCounter;
