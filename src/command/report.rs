//! Rows to standard output, messages to standard error, and the exit status.

use std::io::{self, ErrorKind, Write};

use anyhow::Context;

use super::flood::{FloodControl, Repeats};
use super::progress::ProgressLine;
use super::streams;
use super::wording::{self, WRITE_FAILED};
use crate::Cancellation;
use crate::filter::{Message, Progress, RunError, Severity, Summary, TryListener, printable};

const BAD_RECORD: u8 = 1;
pub const FAILURE: u8 = 2;

pub struct StandardStreams {
    stdout: Box<dyn Write + Send>,
    progress: ProgressLine,
    flood: FloodControl,
    /// What the messages so far call for. It stands even if the reader leaves early.
    status: u8,
    /// Tells an input that is being waited for that the run is over.
    is_over: Cancellation,
}

impl StandardStreams {
    pub fn new(progress: ProgressLine, is_over: Cancellation) -> Self {
        Self {
            stdout: streams::unbuffered_stdout(),
            progress,
            flood: FloodControl::default(),
            status: 0,
            is_over,
        }
    }

    /// Says what is left to say of a run that has returned, and gives its exit status.
    pub fn close(mut self, outcome: Result<Summary, RunError>) -> u8 {
        self.progress.hide();
        self.flood.finish(&mut say(&self.progress));
        #[cfg(feature = "statistics")]
        eprint!("{}", crate::search::statistics::report());
        match outcome {
            Err(RunError::Listener(error)) => {
                self.status.max(fail(&anyhow::Error::new(error).context(WRITE_FAILED)))
            }
            _ => self.status,
        }
    }
}

fn say(progress: &ProgressLine) -> impl FnMut(&Message, Option<Repeats>) {
    |message, repeats| progress.suspend(|| complain(&wording::spell(message, repeats)))
}

impl TryListener for StandardStreams {
    fn rows(&mut self, text: &[u8]) -> io::Result<()> {
        self.flood.end_series(&mut say(&self.progress));
        self.progress.end_search();
        self.stdout.write_all(text).and_then(|()| self.stdout.flush())
    }

    fn message(&mut self, message: &Message) -> io::Result<()> {
        self.status = self.status.max(match message.severity() {
            Severity::Note => 0,
            Severity::BadRecord => BAD_RECORD,
            _ => FAILURE,
        });
        self.flood.take(message, &mut say(&self.progress));
        Ok(())
    }

    fn progress(&mut self, progress: Progress) -> io::Result<()> {
        self.flood.release(&mut say(&self.progress));
        match progress {
            Progress::Records(records) => self.progress.add_records(records),
            Progress::Searching => self.progress.show_search(),
        }
        Ok(())
    }

    fn finish(&mut self, _: &Result<Summary, RunError>) {
        self.is_over.cancel();
    }
}

pub fn print(text: &[u8]) -> anyhow::Result<()> {
    streams::unbuffered_stdout().write_all(text).context(WRITE_FAILED)
}

/// Reports an error of the command's own, and returns the exit status. A reader that has seen enough
/// is no failure.
pub fn fail(error: &anyhow::Error) -> u8 {
    if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
    {
        return 0;
    }
    complain(&match error.downcast_ref() {
        Some(message) => wording::spell(message, None),
        None => printable(format!("{error:#}").as_bytes()),
    });
    FAILURE
}

fn complain(text: &str) {
    let lines: Vec<_> = text.split('\n').map(|line| printable(line.as_bytes())).collect();
    // There is nowhere left to report a failure of this write, and the exit status still tells.
    _ = io::stderr().write_all(format!("scover-filter: {}\n", lines.join("\n")).as_bytes());
}
