//! The outside world: rows to standard output, messages to standard error, and the exit status.

use std::collections::HashSet;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::{Mutex, MutexGuard};

use super::progress::Progress;
use crate::data::{Message, Output, Tally};
use crate::text::escape_controls;

const BAD_RECORD: u8 = 1;
const FAILURE: u8 = 2;

pub struct Reporter {
    strict: bool,
    quiet: bool,
    progress: Progress,
    state: Mutex<State>,
}

struct State {
    stdout: Box<dyn Write + Send>,
    status: u8,
    topics: HashSet<String>,
    tally: Tally,
}

impl Reporter {
    /// `has_rows_on_terminal` keeps the progress line away, as the rows themselves show progress.
    pub fn new(strict: bool, quiet: bool, has_rows_on_terminal: bool) -> Self {
        let can_draw = io::stderr().is_terminal()
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let progress = Progress::new(can_draw && !quiet && !has_rows_on_terminal);
        let state = State {
            stdout: unbuffered_stdout(),
            status: 0,
            topics: HashSet::new(),
            tally: Tally::default(),
        };
        Self { strict, quiet, progress, state: Mutex::new(state) }
    }

    pub(super) fn progress(&self) -> &Progress {
        &self.progress
    }

    /// Writes `output` and empties it. Ends the process if there is no point in going on: other
    /// threads may be deep in a search, or waiting for input that never comes.
    pub fn deliver(&self, output: &mut Output) {
        let state = &mut *self.state();
        let mut written = 0;
        for (offset, message) in output.messages.drain(..) {
            self.write(state, &output.rows[written..offset]);
            written = offset;
            self.announce(state, message);
        }
        self.write(state, &output.rows[written..]);
        self.progress.add_records(output.tally.records);
        state.tally += output.tally;
        output.clear();
    }

    pub fn finish(&self) -> ExitCode {
        self.progress.hide();
        let state = &mut *self.state();
        let Tally { inexact, uncounted, over_limit, .. } = state.tally;
        let some =
            |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        if over_limit > 0 {
            let note =
                format!("--limit cut the list of shortest covers for {}", some(over_limit, "word"));
            self.announce(state, Message::note(note));
        }
        if inexact > 0 {
            let note = format!(
                "the effort ran out on {}, left inexact; raise --effort",
                some(inexact, "record")
            );
            self.announce(state, Message::note(note));
        }
        if uncounted > 0 {
            let note = format!(
                "the effort ran out while counting the shortest covers of {}: the length is exact, \
                 but the count is empty and any list incomplete; raise --effort",
                some(uncounted, "record")
            );
            self.announce(state, Message::note(note));
        }
        state.status.into()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().expect("no worker panics")
    }

    fn write(&self, state: &mut State, rows: &[u8]) {
        if let Err(error) = state.stdout.write_all(rows).and_then(|()| state.stdout.flush()) {
            self.progress.hide();
            std::process::exit(write_failed(&error).max(state.status).into());
        }
    }

    fn announce(&self, state: &mut State, message: Message) {
        let (status, text) = match message {
            Message::Note { topic, text } => {
                if self.quiet || !state.topics.insert(topic) {
                    return;
                }
                (0, format!("note: {text}"))
            }
            Message::BadRecord(text) => (BAD_RECORD, text),
            Message::Failure(text) => (FAILURE, text),
        };
        self.progress.suspend(|| complain(&text));
        state.status = state.status.max(status);
        if self.strict && status == BAD_RECORD {
            self.progress.hide();
            std::process::exit(state.status.into());
        }
    }
}

/// Reports a configuration that cannot run.
pub fn refuse(error: &anyhow::Error) -> ExitCode {
    complain(&format!("{error:#}"));
    FAILURE.into()
}

/// Prints a usage error, the help or the version.
pub fn usage(message: &clap::Error) -> ExitCode {
    match message.print() {
        _ if message.use_stderr() => FAILURE.into(),
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => write_failed(&error).into(),
    }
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
    let mut line = b"scover-filter: ".to_vec();
    escape_controls(text.as_bytes(), |part| line.extend_from_slice(part));
    line.push(b'\n');
    // There is nowhere left to report a failure of this write, and the exit status still tells.
    _ = io::stderr().write_all(&line);
}

/// The standard library's handle buffers by lines, and takes a bad descriptor for success.
fn unbuffered_stdout() -> Box<dyn Write + Send> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        #[cfg(target_os = "linux")]
        widen_pipe(&descriptor);
        return Box::new(std::fs::File::from(descriptor));
    }
    Box::new(io::stdout())
}

/// With room for a job's rows, a write need not wait for the reader to be scheduled.
#[cfg(target_os = "linux")]
fn widen_pipe(descriptor: &std::os::fd::OwnedFd) {
    use rustix::pipe::{fcntl_getpipe_size, fcntl_setpipe_size};

    if fcntl_getpipe_size(descriptor).is_ok_and(|size| size < Output::CAPACITY) {
        // A refusal costs only speed.
        _ = fcntl_setpipe_size(descriptor, Output::CAPACITY);
    }
}
