//! The command, run as users run it.

#![cfg(unix)]

mod docs;
mod enumerate;
mod errors;
mod event_logs;
mod faults;
mod input;
mod letters;
mod lists;
mod modes;
mod output;
mod packed;
mod pipeline;
mod run;
mod tables;
mod terminal;
mod verdicts;
mod xes;
