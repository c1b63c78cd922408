//! The command, run as users run it.

#![cfg(unix)]

mod advice;
mod columns;
mod docs;
mod enumerate;
mod errors;
mod event_logs;
mod faults;
mod fields;
mod gaps;
mod guesses;
mod input;
mod joins;
mod json_lines;
mod letter_lines;
mod letters;
mod limits;
mod lists;
mod misreadings;
mod modes;
mod notes;
#[path = "../support/oracle.rs"]
mod oracle;
mod other_names;
mod output;
mod packed;
mod patterns;
mod picture;
mod pipeline;
mod read_lines;
mod read_logs;
mod read_tables;
mod run;
mod streaming;
mod tables;
mod terminal;
mod times;
mod verdicts;
mod xes;
