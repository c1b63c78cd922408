//! Hands rows and messages to the listener, and ends the run.

use std::collections::HashSet;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};

use super::listener::{Progress, TryListener};
use super::outcome::{RunError, Summary};
use crate::Cancellation;
use crate::filter::data::{Output, Tally};
use crate::filter::message::{Cause, FileError, Message, ResultNote, Severity};

pub(super) struct Reporter<'a> {
    /// Cancelled from outside, or once the run is over early.
    pub(super) cancellation: Cancellation,
    state: Mutex<ReportState<'a>>,
}

struct ReportState<'a> {
    listener: &'a mut dyn TryListener,
    strict: bool,
    quiet: bool,
    /// The file that the latest note was about, and the causes that have had their note there.
    noted: (Option<String>, HashSet<Cause>),
    tally: Tally,
    bad_records: u64,
    first_failure: Option<Message>,
    closing: Vec<u8>,
    /// Set once the run is over.
    outcome: Option<Result<Summary, RunError>>,
}

impl<'a> Reporter<'a> {
    pub(super) fn new(
        listener: &'a mut dyn TryListener,
        strict: bool,
        quiet: bool,
        outside: &Cancellation,
    ) -> Self {
        let state = ReportState {
            listener,
            strict,
            quiet,
            noted: Default::default(),
            tally: Tally::default(),
            bad_records: 0,
            first_failure: None,
            closing: Vec::new(),
            outcome: None,
        };
        let outside = outside.clone();
        Self {
            cancellation: Cancellation::when(move || outside.is_cancelled()),
            state: Mutex::new(state),
        }
    }

    /// Hands `output` on and empties it.
    pub(super) fn deliver(&self, output: &mut Output) {
        self.guard(|| self.with_state(|state| state.deliver(output)));
        output.clear();
    }

    pub(super) fn progress(&self, progress: Progress) {
        self.with_state(|state| state.listener.progress(progress));
    }

    /// Runs `work`. If it panics, the run fails and the program goes on.
    pub(super) fn guard<R>(&self, work: impl FnOnce() -> R) -> Option<R> {
        let panic = match catch_unwind(AssertUnwindSafe(work)) {
            Ok(result) => return Some(result),
            Err(panic) => panic,
        };
        let cause = match panic.downcast_ref::<&str>() {
            Some(&text) => text.to_owned(),
            None => panic.downcast_ref::<String>().cloned().unwrap_or_default(),
        };
        let failure = Message::from(FileError::Panic(cause));
        // The listener itself may be what panics.
        _ = catch_unwind(AssertUnwindSafe(|| {
            self.with_state(|state| {
                state.fail(&failure)?;
                state.end(None)
            });
        }));
        self.cancellation.cancel();
        None
    }

    pub(super) fn finish(&self) -> Result<Summary, RunError> {
        self.guard(|| {
            self.with_state(|state| {
                closing_notes(state.tally.clone()).try_for_each(|note| state.note(&note.into()))?;
                state.end(None)
            });
        });
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let failure = state.first_failure.take();
        state.outcome.take().unwrap_or(Err(failure.map_or(RunError::Cancelled, RunError::Failed)))
    }

    /// What is found after a cancellation may be cut short, and is dropped.
    fn with_state(&self, action: impl FnOnce(&mut ReportState) -> io::Result<()>) {
        let state = &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if state.outcome.is_none()
            && !self.cancellation.is_cancelled()
            && let Err(error) = action(state)
        {
            state.listener.finish(state.outcome.insert(Err(RunError::Listener(error))));
        }
        if state.outcome.is_some() {
            self.cancellation.cancel();
        }
    }
}

impl ReportState<'_> {
    fn deliver(&mut self, output: &mut Output) -> io::Result<()> {
        if !output.closing.is_empty() {
            std::mem::swap(&mut self.closing, &mut output.closing);
        }
        output.values.drain(..).try_for_each(|columns| self.listener.values(columns))?;
        let mut written = 0;
        for (offset, message) in &output.messages {
            self.write(&output.rows[std::mem::replace(&mut written, *offset)..*offset])?;
            match message.severity() {
                Severity::Note => self.note(message)?,
                Severity::BadRecord => {
                    self.bad_records += 1;
                    self.listener.message(message)?;
                    if self.strict {
                        return self.end(Some(message));
                    }
                }
                _ => self.fail(message)?,
            }
        }
        self.write(&output.rows[written..])?;
        let records = output.tally.records;
        self.tally += std::mem::take(&mut output.tally);
        self.listener.progress(Progress::Records(records))
    }

    fn write(&mut self, rows: &[u8]) -> io::Result<()> {
        if rows.is_empty() { Ok(()) } else { self.listener.rows(rows) }
    }

    fn note(&mut self, note: &Message) -> io::Result<()> {
        if self.noted.0.as_deref() != note.file() {
            self.noted = (note.file().map(str::to_owned), HashSet::new());
        }
        let is_due = !self.quiet && self.noted.1.insert(note.cause());
        if is_due { self.listener.message(note) } else { Ok(()) }
    }

    fn fail(&mut self, failure: &Message) -> io::Result<()> {
        self.first_failure.get_or_insert_with(|| failure.clone());
        self.listener.message(failure)
    }

    /// `bad_record` is the one at which a strict run stops.
    fn end(&mut self, bad_record: Option<&Message>) -> io::Result<()> {
        let closing = std::mem::take(&mut self.closing);
        self.write(&closing)?;
        let Tally { records, inexact, .. } = self.tally;
        let bad_records = self.bad_records;
        let outcome = match (self.first_failure.take(), bad_record) {
            (Some(failure), _) => Err(RunError::Failed(failure)),
            (_, Some(message)) => Err(RunError::BadRecord(message.clone())),
            (None, None) => Ok(Summary { records, bad_records, inexact }),
        };
        self.listener.finish(self.outcome.insert(outcome));
        Ok(())
    }
}

fn closing_notes(tally: Tally) -> impl Iterator<Item = ResultNote> {
    let Tally { inexact, first_inexact, uncounted, over_limit, .. } = tally;
    let notes = [
        (over_limit > 0).then_some(ResultNote::ListsCut { words: over_limit }),
        (inexact > 0).then_some(ResultNote::Inexact { records: inexact, first: first_inexact }),
        (uncounted > 0).then_some(ResultNote::Uncounted { records: uncounted }),
    ];
    notes.into_iter().flatten()
}
