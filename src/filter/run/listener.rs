//! What a front end does with the results.

use std::io;

use super::outcome::{RunError, Summary};
use crate::filter::data::NamedValues;
use crate::filter::message::Message;

/// Takes what a run gives, in order. It is called from several threads, but from one at a time. An
/// error from any method ends the run.
#[expect(clippy::missing_errors_doc, reason = "the errors are the implementor's own")]
pub trait TryListener: Send {
    /// Takes printed text, which may end within a row.
    fn rows(&mut self, text: &[u8]) -> io::Result<()>;

    /// Takes an error or a note. Every bad record has one, however many there are.
    fn message(&mut self, message: &Message) -> io::Result<()>;

    /// Takes some rows by column, if [`Options::ask_for_values`](crate::filter::Options::ask_for_values)
    /// was called. The first call has no rows. Where each row is about one record, a last column
    /// `line` is added to those that were asked for.
    #[doc(hidden)]
    fn values(&mut self, _columns: NamedValues) -> io::Result<()> {
        Ok(())
    }

    /// Learns how far the run has come. All that is ready has been given by then.
    fn progress(&mut self, _progress: Progress) -> io::Result<()> {
        Ok(())
    }

    /// Learns what the run will return, unless it is cancelled. If it ends early, that may be long
    /// before it does return, as a read may be waiting for input.
    fn finish(&mut self, _outcome: &Result<Summary, RunError>) {}
}

/// A step of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// So many more records or listed words are done.
    Records(u64),
    /// All input has been read, and the search for patterns begins.
    Searching,
}
