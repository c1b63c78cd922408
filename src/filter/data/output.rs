//! Printed rows and messages that wait for their turn to be written.

use super::values::NamedValues;
use crate::filter::message::{InexactRow, Message};

/// What the progress line and the closing notes count.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    pub records: u64,
    /// The records whose answer the effort did not last to prove.
    pub inexact: u64,
    pub first_inexact: Vec<InexactRow>,
    /// Those with a proven answer, but whose shortest covers the effort did not last to count.
    pub uncounted: u64,
    /// The words with more shortest covers than are listed.
    pub over_limit: u64,
}

impl Tally {
    /// So many inexact rows are named in the closing note.
    pub const MOST_NAMED: usize = 3;
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.records += other.records;
        self.inexact += other.inexact;
        self.first_inexact.extend(other.first_inexact);
        self.first_inexact.truncate(Self::MOST_NAMED);
        self.uncounted += other.uncounted;
        self.over_limit += other.over_limit;
    }
}

#[derive(Clone, Debug, Default)]
pub struct Output {
    pub rows: Vec<u8>,
    /// In place of `rows`, if typed values are wanted: some rows at a time, by column.
    pub values: Vec<NamedValues>,
    /// What must be printed last of all, from these rows on.
    pub closing: Vec<u8>,
    /// Each with the length that `rows` had at the time.
    pub messages: Vec<(usize, Message)>,
    pub tally: Tally,
}

impl Output {
    /// About the most that is gathered before it must be written.
    pub const CAPACITY: usize = 1 << 19;

    /// Roughly the memory that this holds.
    pub fn size(&self) -> usize {
        let values = self.values.iter().flatten().map(|column| column.1.size()).sum::<usize>();
        self.rows.len() + values + 256 * (1 + self.messages.len())
    }

    /// Empties this, and keeps its buffer.
    pub fn clear(&mut self) {
        self.rows.clear();
        self.values.clear();
        self.closing.clear();
        self.messages.clear();
        self.tally = Tally::default();
    }
}

/// An [`Output`] that is emptied whenever it is full, so that no giant row is ever held whole.
pub struct Sink<'a> {
    pub output: &'a mut Output,
    /// Writes the output and empties it.
    pub drain: &'a dyn Fn(&mut Output),
}

impl Sink<'_> {
    /// For a few bytes at a time. Call `drain_if_full` now and then.
    #[inline(always)]
    pub fn rows(&mut self) -> &mut Vec<u8> {
        &mut self.output.rows
    }

    #[inline(always)]
    pub fn drain_if_full(&mut self) {
        if self.output.rows.len() > Output::CAPACITY {
            self.flush();
        }
    }

    #[cold]
    pub fn flush(&mut self) {
        (self.drain)(self.output);
    }

    /// Appends any number of bytes.
    #[inline(always)]
    pub fn put(&mut self, bytes: &[u8]) {
        if self.output.rows.len() + bytes.len() <= Output::CAPACITY {
            self.output.rows.extend_from_slice(bytes);
        } else {
            self.put_in_parts(bytes);
        }
    }

    #[cold]
    fn put_in_parts(&mut self, bytes: &[u8]) {
        for part in bytes.chunks(Output::CAPACITY / 2) {
            self.output.rows.extend_from_slice(part);
            self.drain_if_full();
        }
    }

    pub fn say(&mut self, message: Message) {
        self.output.messages.push((self.output.rows.len(), message));
        if self.output.size() > 2 * Output::CAPACITY {
            self.flush();
        }
    }
}

/// Takes every write, and never fails.
impl std::io::Write for Sink<'_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.put(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
