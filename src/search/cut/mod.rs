//! Cuts a word into factors whose covers combine freely, so that each can be solved alone.
//!
//! A position whose only possible interval is itself cuts the word, since an interval across it
//! would contain that one. `split` finds the plain cases in near-linear time, and `rare` finds more
//! by reasoning about the word's rarest letters. `tiny` does the first step of `split` for the
//! shortest words.

pub(super) mod rare;
pub(super) mod split;
mod tiny;
