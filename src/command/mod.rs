//! The command around the library's filter. The binary and the Python package both call it.
//!
//! `flags` declares the flags, with `help` for the text around them and `generate` for the man page.
//! `streams` opens the inputs and standard output. `report` writes rows and messages, spelling options
//! as `advice` says and holding back a `flood` of them, and keeps the exit status. `progress` draws
//! the progress line.

mod advice;
mod flags;
mod flood;
mod generate;
mod help;
mod progress;
mod report;
mod streams;

use std::ffi::OsString;
use std::io::{IsTerminal, stderr, stdout};
use std::path::PathBuf;

use crate::Cancellation;
use crate::filter::{Filter, Options};
use anyhow::Context;
use clap::error::ErrorKind;
use clap::{ArgMatches, ColorChoice};

use progress::ProgressLine;
use report::StandardStreams;

/// Returns the exit status, unless there is no point in going on: then it ends the process.
#[must_use]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    try_run(&Vec::from_iter(arguments)).unwrap_or_else(|error| report::fail(&error))
}

fn try_run(arguments: &[OsString]) -> anyhow::Result<u8> {
    let matches = match flags::command().try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(message)
            if message.kind() == ErrorKind::DisplayHelp
                && arguments.iter().all(|argument| argument != "--help") =>
        {
            return report::print(help::short().as_bytes()).map(|()| 0);
        }
        Err(message) if message.use_stderr() => {
            _ = message.print();
            return Ok(report::FAILURE);
        }
        Err(help) => return help.print().context(report::WRITE_FAILED).map(|()| 0),
    };
    if let Some(kind) = matches.get_one::<String>("generate") {
        return report::print(&generate::file(kind).context("cannot make the man page")?)
            .map(|()| 0);
    }
    // Once glibc has seen a block this large freed, it keeps the memory of finished batches for the
    // next ones, where it would otherwise return it to the system and fault it in again each time.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(4 << 20)));

    let mut options = flags::options(&matches)?;
    set_display(&matches, &mut options);
    // Rows on the terminal show progress by themselves, but patterns come only at the end.
    let shows_rows = stdout().is_terminal() && !matches.contains_id("patterns");
    let can_draw =
        stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
    let progress = ProgressLine::new(can_draw && !matches.get_flag("quiet") && !shows_rows);
    let paths = |id: &str| matches.get_many::<PathBuf>(id).into_iter().flatten();
    paths("candidates").for_each(|path| options.add_candidates(streams::input(path, None)));
    let standard_input = PathBuf::from("-");
    let files: Vec<_> =
        if matches.contains_id("files") { paths("files").collect() } else { vec![&standard_input] };
    let inputs = files.iter().map(|path| streams::input(path, Some(progress.clone()))).collect();
    let filter = Filter::new(options, inputs)?;
    match matches.contains_id("enumerate") {
        true => progress.show_listing(),
        false => progress.show_reading(files.iter().map(|path| streams::size(path)).sum()),
    }
    let summary = filter.try_run(&mut StandardStreams::new(progress), &Cancellation::new())?;
    Ok((summary.bad_records > 0).into())
}

fn set_display(matches: &ArgMatches, options: &mut Options) {
    let color = match matches.get_one("color") {
        Some(ColorChoice::Always) => true,
        Some(ColorChoice::Never) => false,
        _ => anstream::AutoStream::choice(&stdout()) != anstream::ColorChoice::Never,
    };
    let terminal_width = || Some(console::Term::stdout().size_checked()?.1.into());
    let width = std::env::var("COLUMNS").ok().and_then(|width| width.parse().ok());
    options.set_display(stdout().is_terminal(), color, width.or_else(terminal_width));
}
