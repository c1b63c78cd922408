//! The command around the library's filter. The binary and the Python package both run this module.
//!
//! `flags` declares the flags, with `help` for the text around them and `generate` for the man page.
//! `streams` opens the inputs and standard output. `report` writes rows and messages, in the command's
//! `wording` and holding back a `flood` of them, and keeps the exit status. `progress` draws the
//! progress line.

mod flags;
mod flood;
mod generate;
mod help;
mod progress;
mod report;
mod streams;
mod wording;

use std::ffi::OsString;
use std::io::{IsTerminal, stderr, stdout};
use std::path::PathBuf;

use anyhow::Context;
use clap::error::ErrorKind;
use clap::{ArgMatches, ColorChoice};

use crate::Cancellation;
use crate::filter::{Filter, Options};
use progress::ProgressLine;
use report::StandardStreams;

/// Returns the exit status.
#[must_use]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    try_run(&Vec::from_iter(arguments)).unwrap_or_else(|error| report::fail(&error))
}

fn try_run(arguments: &[OsString]) -> anyhow::Result<u8> {
    let matches = match flags::command().try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(answer) => return print_parser_answer(&answer, arguments),
    };
    if let Some(kind) = matches.get_one::<String>("generate") {
        report::print(&generate::file(kind).context(wording::GENERATION_FAILED)?)?;
        return Ok(0);
    }
    run_filter(&matches)
}

/// That is the help, the version, or what is wrong with the flags.
fn print_parser_answer(answer: &clap::Error, arguments: &[OsString]) -> anyhow::Result<u8> {
    if answer.use_stderr() {
        _ = answer.print();
        return Ok(report::FAILURE);
    }
    if answer.kind() == ErrorKind::DisplayHelp && arguments.iter().all(|it| it != "--help") {
        report::print(help::short().as_bytes())?;
    } else {
        answer.print().context(wording::WRITE_FAILED)?;
    }
    Ok(0)
}

fn run_filter(matches: &ArgMatches) -> anyhow::Result<u8> {
    // Once glibc has seen a block this large freed, it keeps the memory of finished batches for the
    // next ones, where it would otherwise return it to the system and fault it in again each time.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(4 << 20)));

    let mut options = flags::options(matches)?;
    set_display(matches, &mut options);
    for path in matches.get_many::<PathBuf>("candidates").into_iter().flatten() {
        options.add_candidates(streams::candidates(path));
    }
    let files: Vec<PathBuf> = match matches.get_many("files") {
        Some(paths) => paths.cloned().collect(),
        None => vec!["-".into()],
    };
    let progress = ProgressLine::new(wants_progress(matches));
    let is_over = Cancellation::new();
    let inputs = files.iter().map(|path| streams::records(path, progress.clone(), is_over.clone()));
    let filter = Filter::new(options, inputs.collect())?;
    match matches.contains_id("enumerate") {
        true => progress.show_listing(),
        false => progress.show_reading(files.iter().map(|path| streams::size(path)).sum()),
    }
    let mut listener = StandardStreams::new(progress, is_over);
    let outcome = filter.try_run(&mut listener, &Cancellation::new());
    Ok(listener.close(outcome))
}

fn wants_progress(matches: &ArgMatches) -> bool {
    // Rows on the terminal show progress by themselves, but patterns come only at the end.
    let shows_rows = stdout().is_terminal() && !matches.contains_id("patterns");
    let can_draw =
        stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
    can_draw && !matches.get_flag("quiet") && !shows_rows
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
