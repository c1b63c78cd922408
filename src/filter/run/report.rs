//! Hands rows and messages to the listener, and ends the run.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};

use super::listener::{Listener, Progress};
use super::repeats::Repeats;
use crate::Cancellation;
use crate::filter::data::{Output, Tally};
use crate::filter::message::{Message, OptionName, Severity, Wording, wording};

pub(super) struct Reporter<'a> {
    /// Cancelled from outside, or once the run is over early.
    pub(super) cancellation: Cancellation,
    state: Mutex<ReportState<'a>>,
}

struct ReportState<'a> {
    listener: &'a mut dyn Listener,
    strict: bool,
    quiet: bool,
    /// The causes that have had their note.
    noted: HashSet<Wording>,
    repeats: Repeats,
    tally: Tally,
    closing: Vec<u8>,
    is_over: bool,
}

impl<'a> Reporter<'a> {
    pub(super) fn new(
        listener: &'a mut dyn Listener,
        strict: bool,
        quiet: bool,
        outside: &Cancellation,
    ) -> Self {
        let (noted, repeats, tally, closing) = Default::default();
        let state =
            ReportState { listener, strict, quiet, noted, repeats, tally, closing, is_over: false };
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
        let cause = panic
            .downcast_ref::<String>()
            .cloned()
            .or(panic.downcast_ref::<&str>().map(|&text| text.to_owned()));
        let failure = Message::new(
            Severity::Failure,
            wording!["internal error: ", cause.unwrap_or_default()],
        );
        // The listener itself may be what panics.
        _ = catch_unwind(AssertUnwindSafe(|| {
            self.with_state(|state| {
                state.listener.message(&failure);
                state.end();
            });
        }));
        self.cancellation.cancel();
        None
    }

    pub(super) fn finish(&self) {
        self.guard(|| {
            self.with_state(|state| {
                state.repeats.finish(&mut |message| state.listener.message(message));
                closing_notes(state.tally).for_each(|note| state.note(&Message::note(note)));
                state.end();
            });
        });
    }

    /// What is found after a cancellation may be cut short, and is dropped.
    fn with_state(&self, action: impl FnOnce(&mut ReportState)) {
        let state = &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if !state.is_over && !self.cancellation.is_cancelled() {
            action(state);
        }
        if state.is_over {
            self.cancellation.cancel();
        }
    }
}

impl ReportState<'_> {
    fn deliver(&mut self, output: &mut Output) {
        if !output.closing.is_empty() {
            std::mem::swap(&mut self.closing, &mut output.closing);
        }
        output.values.drain(..).for_each(|columns| self.listener.values(columns));
        let mut written = 0;
        for (index, (offset, message)) in output.messages.iter().enumerate() {
            self.write(&output.rows[std::mem::replace(&mut written, *offset)..*offset]);
            match message.severity {
                Severity::Note => self.note(message),
                Severity::BadRecord if self.strict => {
                    self.listener.message(message);
                    return self.end();
                }
                _ => {
                    let adjacent =
                        output.messages[index + 1..].iter().take_while(|next| next.0 == *offset);
                    self.repeats.take(message, adjacent.map(|next| &next.1), &mut |message| {
                        self.listener.message(message)
                    });
                }
            }
        }
        self.write(&output.rows[written..]);
        self.tally += output.tally;
        self.listener.progress(Progress::Records(output.tally.records));
    }

    fn write(&mut self, rows: &[u8]) {
        if !rows.is_empty() {
            self.repeats.end_series(&mut |message| self.listener.message(message));
            self.listener.rows(rows);
        }
    }

    fn note(&mut self, note: &Message) {
        if !self.quiet && self.noted.insert(note.text.cause()) {
            self.listener.message(note);
        }
    }

    fn end(&mut self) {
        self.is_over = true;
        let closing = std::mem::take(&mut self.closing);
        self.write(&closing);
        self.listener.finish();
    }
}

fn closing_notes(
    Tally { inexact, uncounted, over_limit, .. }: Tally,
) -> impl Iterator<Item = Wording> {
    let some =
        |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let uncounted_means =
        ": the length is exact, but the count is empty and any list incomplete; raise ";
    let notes = [
        (
            over_limit,
            wording![
                OptionName::Limit,
                " cut the list of shortest covers for ",
                some(over_limit, "word")
            ],
        ),
        (
            inexact,
            wording![
                "the effort ran out on ",
                some(inexact, "record"),
                ", left inexact; raise ",
                OptionName::Effort
            ],
        ),
        (
            uncounted,
            wording![
                "the effort ran out while counting the shortest covers of ",
                some(uncounted, "record"),
                uncounted_means,
                OptionName::Effort
            ],
        ),
    ];
    notes.into_iter().filter(|note| note.0 > 0).map(|note| note.1)
}
