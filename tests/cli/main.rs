//! The command, run as users run it.

#![cfg(unix)]

mod docs;
mod enumerate;
mod errors;
mod input;
mod letters;
mod modes;
mod output;
mod pipeline;
mod run;
mod tables;
mod terminal;
