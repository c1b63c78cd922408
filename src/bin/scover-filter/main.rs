//! The `scover-filter` command.
//!
//! Data moves one way, a batch of records at a time:
//!
//! ```text
//! flags ─ cli ─▶ plan
//! bytes ─ input ─▶ records ─ letters ─▶ numbers ─ answer ─▶ columns ─ output ─▶ bytes
//! ```
//!
//! `input`, `letters` and `output` know the `plan` and the plain `data` that passes between them, and
//! nothing of each other or of `answer`. `run` drives them on threads and keeps the rows in order.
//! `text` has the tools that they share.

mod answer;
mod cli;
mod data;
mod input;
mod letters;
mod output;
mod plan;
mod run;
mod text;

use std::process::ExitCode;

use clap::Parser;

use cli::{Args, Config, Task};
use data::{Message, Output};
use run::{Reporter, Scheduler};

fn main() -> ExitCode {
    let Config { task, printer, threads, strict, quiet, notes } =
        match Args::try_parse().map(Config::new) {
            Ok(Ok(config)) => config,
            Ok(Err(error)) => return run::refuse(&error),
            Err(message) => return run::usage(&message),
        };
    let reporter = Reporter::new(strict, quiet, printer.style.is_terminal);
    let messages = notes.into_iter().map(|note| (0, Message::note(note))).collect();
    reporter.deliver(&mut Output { messages, ..Output::default() });
    let deliver = |output: &mut Output| reporter.deliver(output);
    let scheduler = Scheduler::new(threads, &deliver);
    match &task {
        Task::Filter(filter) => run::filter::run(filter, printer, &scheduler, &reporter),
        Task::Enumerate(listing) => run::enumerate::run(listing, printer, &scheduler, &reporter),
    }
    reporter.finish()
}
