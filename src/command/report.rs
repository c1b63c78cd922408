//! Rows to standard output, messages to standard error, and the exit status.

use std::io::{self, ErrorKind, Write};

use crate::filter::{Listener, Message, Progress, Severity, printable};

use super::progress::ProgressLine;
use super::{advice, streams};

const BAD_RECORD: u8 = 1;
const FAILURE: u8 = 2;

pub struct StandardStreams {
    stdout: Box<dyn Write + Send>,
    progress: ProgressLine,
    status: u8,
}

impl StandardStreams {
    pub fn new(progress: ProgressLine) -> Self {
        Self { stdout: streams::unbuffered_stdout(), progress, status: 0 }
    }

    pub fn status(&self) -> u8 {
        self.status
    }

    /// Other threads may be deep in a search, or waiting for input that never comes.
    fn exit(&self, status: u8) -> ! {
        self.progress.hide();
        std::process::exit(status.max(self.status).into())
    }
}

impl Listener for StandardStreams {
    fn rows(&mut self, text: &[u8]) {
        self.progress.end_search();
        if let Err(error) = self.stdout.write_all(text).and_then(|()| self.stdout.flush()) {
            self.progress.hide();
            self.exit(write_failed(&error));
        }
    }

    fn message(&mut self, message: &Message) {
        let (status, label) = match message.severity() {
            Severity::Note => (0, "note: "),
            Severity::BadRecord => (BAD_RECORD, ""),
            _ => (FAILURE, ""),
        };
        self.progress.suspend(|| complain(&format!("{label}{}", advice::spell(message))));
        self.status = self.status.max(status);
    }

    fn progress(&mut self, progress: Progress) {
        match progress {
            Progress::Records(records) => self.progress.add_records(records),
            _ => self.progress.show_search(),
        }
    }

    fn finish(&mut self) {
        self.exit(0);
    }
}

/// Reports options that cannot be run.
pub fn refuse(message: &Message) -> u8 {
    complain(&advice::spell(message));
    FAILURE
}

/// Prints a usage error, the help or the version.
pub fn usage(message: &clap::Error) -> u8 {
    match message.print() {
        _ if message.use_stderr() => FAILURE,
        printed => printed.map_or_else(|error| write_failed(&error), |()| 0),
    }
}

pub fn print(text: &[u8]) -> u8 {
    streams::unbuffered_stdout().write_all(text).map_or_else(|error| write_failed(&error), |()| 0)
}

/// The exit status for a failed write. A reader that has seen enough is no failure.
fn write_failed(error: &io::Error) -> u8 {
    if error.kind() == ErrorKind::BrokenPipe {
        return 0;
    }
    complain(&format!("cannot write the output: {error}"));
    FAILURE
}

fn complain(text: &str) {
    // There is nowhere left to report a failure of this write, and the exit status still tells.
    _ = io::stderr()
        .write_all(format!("scover-filter: {}\n", printable(text.as_bytes())).as_bytes());
}
