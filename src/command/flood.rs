//! Keeps one cause from flooding the terminal.
//!
//! A long *series* of bad records with no row in between becomes one message. And each cause gets only
//! so many messages, for bad records in each file, after which a closing one counts the rest.

use crate::filter::{Message, Severity};

const LONGEST_LISTED_SERIES: u64 = 10;
const MOST_MESSAGES: u64 = 100;
/// A series is reported at this length without waiting for its end, so that a run in which all fails
/// can be stopped.
const PATIENCE: u64 = 100_000;

/// Takes a message, and how many it stands for if that is several.
type Say<'a> = &'a mut dyn FnMut(&Message, Option<Repeats>);

pub struct Repeats {
    pub count: u64,
    pub last_line: u64,
}

#[derive(Default)]
pub struct FloodControl {
    /// Bad records that fail alike, while they are too few for a series.
    held: Vec<Message>,
    series: Option<Series>,
    causes: Vec<CauseCount>,
}

/// Messages with one cause.
struct Series {
    first: Message,
    len: u64,
    last_line: u64,
}

struct CauseCount {
    example: Message,
    /// How many messages it has had, and those that it was denied.
    messages: u64,
    rest: Option<Series>,
}

/// Each file gets a note once, so notes repeat across files. Bad records are counted within one.
fn are_alike(one: &Message, other: &Message) -> bool {
    (one.severity() == Severity::Note || one.file() == other.file()) && one.has_cause_of(other)
}

impl Series {
    fn of(message: &Message) -> Self {
        Self { first: message.clone(), len: 1, last_line: message.line().unwrap_or(0) }
    }

    fn join(&mut self, later: &Self) {
        self.len += later.len;
        self.last_line = self.last_line.max(later.last_line);
    }

    fn say(self, say: Say) {
        let Self { first, len, last_line } = self;
        say(&first, (len > 1).then_some(Repeats { count: len, last_line }));
    }
}

impl FloodControl {
    pub fn take(&mut self, message: &Message, say: Say) {
        if self.series.as_ref().is_some_and(|series| are_alike(&series.first, message)) {
            return self.continue_series(message, say);
        }
        if message.severity() == Severity::Note {
            self.release(say);
            return self.report(Series::of(message), say);
        }
        if self.held.first().is_none_or(|first| !are_alike(first, message)) {
            self.end_series(say);
        }
        match message.severity() {
            Severity::BadRecord => self.hold(message),
            _ => say(message, None),
        }
    }

    fn continue_series(&mut self, message: &Message, say: Say) {
        let Some(series) = &mut self.series else { return };
        series.join(&Series::of(message));
        let is_new_cause = || !self.causes.iter().any(|cause| are_alike(&cause.example, message));
        if series.len == PATIENCE && is_new_cause() {
            self.end_series(say);
            self.series = Some(Series { len: 0, ..Series::of(message) });
        }
    }

    /// Too many held messages become a series.
    fn hold(&mut self, message: &Message) {
        self.held.push(message.clone());
        if self.held.len() as u64 > LONGEST_LISTED_SERIES {
            let series = self.series.insert(Series::of(&self.held[0]));
            self.held.drain(..).skip(1).for_each(|later| series.join(&Series::of(&later)));
        }
    }

    /// Says what is held, as the input may stall.
    pub fn release(&mut self, say: Say) {
        std::mem::take(&mut self.held).iter().for_each(|held| self.report(Series::of(held), say));
    }

    /// A row or another error has come.
    pub fn end_series(&mut self, say: Say) {
        self.release(say);
        if let Some(series) = self.series.take().filter(|series| series.len > 0) {
            self.report(series, say);
        }
    }

    fn report(&mut self, series: Series, say: Say) {
        let message = &series.first;
        let is_of_earlier_file = |cause: &mut CauseCount| {
            cause.example.severity() != Severity::Note
                && message.severity() != Severity::Note
                && cause.example.file() != message.file()
        };
        self.causes
            .extract_if(.., is_of_earlier_file)
            .flat_map(|cause| cause.rest)
            .for_each(|rest| rest.say(say));
        match self.causes.iter_mut().find(|cause| are_alike(&cause.example, message)) {
            Some(CauseCount { rest: Some(rest), .. }) => return rest.join(&series),
            Some(CauseCount { messages: MOST_MESSAGES, rest, .. }) => return *rest = Some(series),
            Some(cause) => cause.messages += 1,
            None => {
                self.causes.push(CauseCount { example: message.clone(), messages: 1, rest: None })
            }
        }
        series.say(say);
    }

    pub fn finish(&mut self, say: Say) {
        self.end_series(say);
        self.causes.drain(..).filter_map(|cause| cause.rest).for_each(|rest| rest.say(say));
    }
}
