//! What a front end does with the results.

use crate::filter::data::Values;
use crate::filter::message::Message;

/// Takes what a run gives, in order. It is called from several threads, but from one at a time.
pub trait Listener: Send {
    /// Takes printed text, which may end within a row.
    fn rows(&mut self, text: &[u8]);

    /// Takes an error or a note.
    fn message(&mut self, message: &Message);

    /// Takes some rows by column, if [`Options::ask_for_values`](crate::filter::Options::ask_for_values)
    /// was called. The first call has no rows. Where each row is about one record, a last column
    /// `line` is added to those that were asked for.
    fn values(&mut self, _columns: Vec<(&'static str, Values)>) {}

    /// Learns how far the run has come.
    fn progress(&mut self, _progress: Progress) {}

    /// Learns that nothing more will come. After a bad record in a strict run, that may be long before
    /// the run returns, as a read may be waiting for input.
    fn finish(&mut self) {}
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
