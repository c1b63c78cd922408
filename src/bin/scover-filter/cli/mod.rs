//! Flags to a plan.
//!
//! `args` declares the flags, with `values` to parse them and `help` for the text around them.
//! `config` checks them against each other and says what the run is to do, `question` what it asks
//! about each record, and `ignored` which flags will have no effect.

mod args;
mod config;
mod help;
mod ignored;
#[cfg(test)]
mod manual;
mod question;
mod values;

pub use args::Args;
pub use config::{Config, Task};
