//! Keeps one cause of bad records from flooding the listener.
//!
//! A long *series* of them with no row in between becomes one message. And each cause gets only so
//! many messages for one file, after which a closing one counts the rest.

use crate::filter::message::{Message, Severity, Wording, wording};

const LONGEST_LISTED_SERIES: usize = 10;
const MOST_MESSAGES: u64 = 100;
/// A series is reported at this length without waiting for its end, so that a run in which all fails
/// can be stopped.
const PATIENCE: u64 = 100_000;

type Say<'a> = &'a mut dyn FnMut(&Message);

#[derive(Default)]
pub(super) struct Repeats {
    series: Option<Series>,
    /// For each cause in the latest file: how many messages it has had, and its records since.
    causes: Vec<(Wording, u64, Option<Series>)>,
    file: Option<String>,
}

/// Bad records with one cause.
struct Series {
    first: Message,
    cause: Wording,
    len: u64,
    last_line: u64,
}

impl Series {
    fn of(message: &Message) -> Self {
        Self {
            first: message.clone(),
            cause: message.text.cause(),
            len: 1,
            last_line: message.line.unwrap_or(0),
        }
    }

    fn is_like(&self, message: &Message) -> bool {
        message.severity == Severity::BadRecord
            && message.file == self.first.file
            && message.text.cause() == self.cause
    }

    fn join(&mut self, later: Self) {
        (self.len, self.last_line) = (self.len + later.len, self.last_line.max(later.last_line));
    }

    fn say(mut self, say: Say) {
        if self.len > 1 {
            self.first.text = wording![
                self.first.text,
                " (",
                self.len,
                " records fail alike, up to line ",
                self.last_line,
                ")"
            ];
        }
        say(&self.first);
    }
}

impl Repeats {
    /// Takes an error. `adjacent` are the messages that follow it before the next row, as far as known.
    pub(super) fn take<'a>(
        &mut self,
        message: &Message,
        adjacent: impl Iterator<Item = &'a Message>,
        say: Say,
    ) {
        let record = Series::of(message);
        if let Some(series) = self.series.as_mut().filter(|series| series.is_like(message)) {
            series.join(record);
            if series.len == PATIENCE && self.causes.iter().all(|known| known.0 != series.cause) {
                self.end_series(say);
                self.series = Some(Series { len: 0, ..Series::of(message) });
            }
            return;
        }
        self.end_series(say);
        let errors = adjacent.filter(|next| next.severity != Severity::Note);
        if message.severity != Severity::BadRecord {
            say(message);
        } else if errors.take(LONGEST_LISTED_SERIES).filter(|next| record.is_like(next)).count()
            == LONGEST_LISTED_SERIES
        {
            self.series = Some(record);
        } else {
            self.report(record, say);
        }
    }

    pub(super) fn end_series(&mut self, say: Say) {
        if let Some(series) = self.series.take().filter(|series| series.len > 0) {
            self.report(series, say);
        }
    }

    fn report(&mut self, series: Series, say: Say) {
        if self.file != series.first.file {
            self.finish(say);
            self.file.clone_from(&series.first.file);
        }
        let index =
            self.causes.iter().position(|known| known.0 == series.cause).unwrap_or_else(|| {
                self.causes.push((series.cause.clone(), 0, None));
                self.causes.len() - 1
            });
        match &mut self.causes[index] {
            (_, messages @ ..MOST_MESSAGES, _) => {
                *messages += 1;
                series.say(say);
            }
            (_, _, Some(rest)) => rest.join(series),
            (_, _, rest) => *rest = Some(series),
        }
    }

    pub(super) fn finish(&mut self, say: Say) {
        self.end_series(say);
        self.causes.drain(..).filter_map(|known| known.2).for_each(|rest| rest.say(say));
    }
}
