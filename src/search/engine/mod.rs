//! The exact methods. Each works on one core, and closes the gap between its bounds if it is given
//! the effort.
//!
//! `frontier` suits a core whose positions fit a mask, `direct` one whose covers are short, `sweep` one
//! whose covers are long, and `sat` what the sweep leaves open. `direct` and `sweep` can also list every
//! shortest cover, in a `graph`.

pub(super) mod direct;
pub(super) mod frontier;
pub(super) mod graph;
pub(super) mod sat;
pub(super) mod sweep;
