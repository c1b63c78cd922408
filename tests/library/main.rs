//! The algorithms, through the library's public types. They are one crate, as each crate compiles its own
//! copy of the generic engines.

#[path = "../../examples/support/construction.rs"]
mod construction;
#[path = "../support/oracle.rs"]
mod oracle;

mod coverage;
mod covers;
mod hardness;
mod paper;
mod partial;
mod patterns;
mod search;
