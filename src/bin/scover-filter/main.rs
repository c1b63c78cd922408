//! The `scover-filter` command.
//!
//! Data moves one way. `input` turns bytes into records, `letters` turns a record's text into
//! letters, `answer` asks the library about them, and `output` turns the answer into a row.
//! `pipeline` runs the last three on many threads and puts the rows back in order.

mod answer;
mod args;
mod columns;
mod config;
mod enumerate;
mod input;
mod letters;
#[cfg(test)]
mod manual;
mod output;
mod pipeline;
mod plan;
mod progress;
mod report;

use std::process::ExitCode;

use clap::Parser;

use answer::Answerer;
use args::Args;
use config::{Config, Task};
use output::Printer;
use pipeline::Pipeline;
use report::Reporter;

fn main() -> ExitCode {
    let config = match Args::try_parse().map(Config::new) {
        Ok(Ok(config)) => config,
        Ok(Err(error)) => return report::refuse(&error),
        Err(message) => return report::usage(&message),
    };
    let reporter = Reporter::new(&config);
    let pipeline = Pipeline::new(config.threads, &reporter);
    let printer = || Printer::new(&config.style, pipeline.sink());
    printer().header(config.task.columns());
    match &config.task {
        Task::Filter(inputs) => pipeline.run(
            || Answerer::new(printer()),
            |jobs| input::read_all(inputs, reporter.progress(), jobs),
        ),
        Task::Enumerate(listing) => enumerate::run(listing, &pipeline, printer),
    }
    reporter.finish()
}
