//! Cuts a word into factors whose covers combine freely, so that each can be solved alone.
//!
//! A position whose only possible interval is itself cuts the word, since an interval across it
//! would contain that one. `split` finds the plain cases in near-linear time. At a cost in effort, `chain`
//! finds more with the help of `firsts`, and `rare` by reasoning about the word's rarest letters. `short`
//! does the work of `split` in vectors, for up to 128 bytes. `tiny` spares most dictionary words even
//! that, and `unique` most lines of prose.

pub(super) mod chain;
mod firsts;
pub(super) mod rare;
mod short;
pub(super) mod split;
mod tiny;
mod unique;

use std::ops::Range;

use crate::mask::Mask;

/// The most letters that `short` and `unique` take.
const LONGEST: usize = u128::BITS as usize;
/// A run-free word shorter than this is s-primitive.
const SHORTEST_CORE: usize = 4;

/// The positions from which enough are in `repeats`, one after another, to hold a core.
#[inline(always)]
fn possible_starts<M: Mask>(repeats: M) -> M {
    (1..SHORTEST_CORE).fold(repeats, |starts, shift| starts & repeats >> shift)
}

/// Whether the pieces are so much shorter than their word that it pays to start again on each of them,
/// where letters are rarer, rather than to look for more cuts in the whole.
fn is_well_cut(pieces: &[Range<usize>], word_len: usize) -> bool {
    pieces.iter().all(|piece| piece.len() <= word_len / 4 * 3)
}
