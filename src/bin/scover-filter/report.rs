//! The outside world: rows to standard output, messages to standard error, and the exit status.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::{Mutex, MutexGuard};

use bstr::ByteSlice;

use crate::config::{Config, Task};
use crate::input;
use crate::output::escape_controls;
use crate::progress::Progress;

const BAD_RECORD: u8 = 1;
const FAILURE: u8 = 2;

#[derive(Debug, PartialEq, Eq)]
pub enum Message {
    /// Advice, of which each topic is given once.
    Note {
        topic: String,
        text: String,
    },
    BadRecord(String),
    /// An input could not be read to its end.
    Failure(String),
}

impl Message {
    /// A note that is given once in a run, whichever file prompts it.
    pub fn note(text: impl Into<String>) -> Self {
        let text = text.into();
        Self::Note { topic: text.clone(), text }
    }

    /// The same, naming the first file that prompts it.
    pub fn note_on(file: &[u8], text: impl Into<String>) -> Self {
        let topic = text.into();
        Self::Note { text: format!("{}: {topic}", file.as_bstr()), topic }
    }

    pub fn bad_record(file: &[u8], line: u64, cause: impl Display) -> Self {
        Self::BadRecord(format!("{}:{line}: {cause}", file.as_bstr()))
    }
}

/// What the closing notes count.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub records: u64,
    /// The records on which the effort ran out.
    pub inexact: u64,
    /// The words with more shortest covers than `--limit`.
    pub cut: u64,
}

/// What a job has produced.
#[derive(Debug, Default)]
pub struct Output {
    pub rows: Vec<u8>,
    /// Each with the length that `rows` had at the time.
    messages: Vec<(usize, Message)>,
    pub tally: Tally,
}

impl Output {
    pub fn say(&mut self, message: Message) {
        self.messages.push((self.rows.len(), message));
    }

    /// Roughly the memory that this holds.
    pub fn weight(&self) -> usize {
        self.rows.len() + 256 * (1 + self.messages.len())
    }

    /// Moves the contents out, and keeps the large buffer for the next job.
    pub fn take(&mut self) -> Self {
        let taken = Self {
            rows: self.rows.clone(),
            messages: std::mem::take(&mut self.messages),
            tally: std::mem::take(&mut self.tally),
        };
        self.rows.clear();
        taken
    }
}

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
    pub fn new(config: &Config) -> Self {
        let progress = Progress::default();
        if !config.quiet && io::stderr().is_terminal() && !config.style.is_terminal {
            match &config.task {
                Task::Filter(inputs) => progress.show_reading(input::total_size(inputs)),
                Task::Enumerate(_) => progress.show_listing(),
            }
        }
        let state = State {
            stdout: unbuffered_stdout(),
            status: 0,
            topics: HashSet::new(),
            tally: Tally::default(),
        };
        Self { strict: config.strict, quiet: config.quiet, progress, state: Mutex::new(state) }
    }

    pub fn progress(&self) -> &Progress {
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
        output.rows.clear();
        let Tally { records, inexact, cut } = std::mem::take(&mut output.tally);
        self.progress.add_records(records);
        state.tally.inexact += inexact;
        state.tally.cut += cut;
    }

    pub fn finish(&self) -> ExitCode {
        self.progress.hide();
        let state = &mut *self.state();
        let Tally { inexact, cut, .. } = state.tally;
        let some =
            |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        if cut > 0 {
            let note = format!("--limit cut the list of shortest covers for {}", some(cut, "word"));
            self.announce(state, Message::note(note));
        }
        if inexact > 0 {
            let note = format!(
                "the effort ran out on {}, left inexact; raise --effort",
                some(inexact, "record")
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

    use crate::pipeline::JOB_OUTPUT;

    if fcntl_getpipe_size(descriptor).is_ok_and(|size| size < JOB_OUTPUT) {
        // A refusal costs only speed.
        _ = fcntl_setpipe_size(descriptor, JOB_OUTPUT);
    }
}
