//! Holds events until their cases are complete, in about a dozen bytes each.
//!
//! All events go into one journal of variable-length numbers, in the order of the file. Each points
//! back to the one before it in its case, so that a case needs to know only its last.

use std::fmt::Display;

use bstr::ByteSlice;

use super::time::Time;
use crate::input::builder::{Builder, Part};
use crate::text::{Spellings, list};

/// How many bytes of activities' names are remembered from one flush to the next.
const SPARE_NAMES: usize = 1 << 16;
const NO_EVENT: usize = usize::MAX;
/// The last event of a case that has been reported as bad.
const SPOILED: usize = usize::MAX - 1;

pub struct Event<'a> {
    pub activity: &'a [u8],
    pub time: Time,
    /// The event's row and line end, if records are printed.
    pub written: Option<(&'a [u8], &'a [u8])>,
}

struct Case {
    line: u64,
    /// Where its latest event starts in the journal.
    last: usize,
}

#[derive(Default)]
pub struct Cases {
    names: Spellings,
    cases: Vec<Case>,
    current: usize,
    activities: Spellings,
    /// By activity, its name as a list item.
    items: Spellings,
    /// The size of `activities` after the last flush.
    inherited: usize,
    journal: Vec<u8>,
    has_rows: bool,
    /// One case's events: the time, the place in the journal after the numbers, and the activity.
    events: Vec<(Time, usize, u32)>,
    word: Vec<u8>,
}

impl Cases {
    /// Roughly the memory that the cases take.
    #[inline]
    pub fn size(&self) -> usize {
        let names = self.names.size_from(0) + self.activities.size_from(0) - self.inherited;
        self.journal.len() + size_of_val(&self.cases[..]) + names
    }

    #[inline]
    pub fn is_current(&self, name: &[u8]) -> bool {
        !self.cases.is_empty() && self.names.get(self.current as u32) == name
    }

    /// Makes the case `name` the current one. If it is new, it starts on `line`.
    #[inline]
    pub fn enter(&mut self, name: &[u8], line: u64) {
        self.current = self.names.number(name) as usize;
        if self.current == self.cases.len() {
            self.cases.push(Case { line, last: NO_EVENT });
        }
    }

    #[inline]
    pub fn is_spoiled(&self) -> bool {
        self.cases[self.current].last == SPOILED
    }

    /// Reports the current case as bad. A part of a trace would give a wrong answer.
    #[cold]
    pub fn spoil(&mut self, line: u64, cause: impl Display, out: &mut Builder) {
        self.cases[self.current].last = SPOILED;
        match self.names.get(self.current as u32).as_bstr() {
            name if name.is_empty() => {
                out.reject_line(line, format_args!("{cause}; its case gets no row"))
            }
            name => out.reject_line(line, format_args!("{cause}; the case {name:?} gets no row")),
        }
    }

    /// Appends an event to the current case, which is not spoiled.
    #[inline]
    pub fn push(&mut self, Event { activity, time, written }: Event) {
        let (journal, case) = (&mut self.journal, &mut self.cases[self.current]);
        let last = std::mem::replace(&mut case.last, journal.len());
        put(journal, if last == NO_EVENT { 0 } else { (journal.len() - last) as u64 });
        put(journal, self.activities.number(activity).into());
        put(journal, time.whole as u64);
        // Most fractions are whole nanoseconds, and are then stored as such.
        let (nanoseconds, rest) = (time.fraction / 1_000_000_000, time.fraction % 1_000_000_000);
        put(journal, nanoseconds << 1 | u64::from(rest > 0));
        if rest > 0 {
            put(journal, rest);
        }
        if let Some((row, ending)) = written {
            self.has_rows = true;
            for text in [row, ending] {
                put(journal, text.len() as u64);
                journal.extend_from_slice(text);
            }
        }
    }

    /// Makes a record of each case that is not spoiled, and forgets them all.
    pub fn flush(&mut self, out: &mut Builder) {
        for number in 0..self.cases.len() {
            if self.cases[number].last != SPOILED {
                out.begin(self.cases[number].line);
                self.add_record(number, out);
                out.commit();
            }
        }
        self.clear();
    }

    /// Forgets all cases.
    pub fn clear(&mut self) {
        self.cases.clear();
        self.names.truncate(0);
        self.journal.clear();
        if self.activities.size_from(0) > SPARE_NAMES {
            self.activities.truncate(0);
            self.items.truncate(0);
        }
        self.inherited = self.activities.size_from(0);
    }

    /// Adds the events of a case, in order of time, to the record that `out` has begun.
    pub fn add_events(&mut self, number: usize, out: &mut Builder) {
        let Self { journal, events, word, activities, items, .. } = self;
        events.clear();
        let mut start = Some(self.cases[number].last).filter(|&last| last != NO_EVENT);
        while let Some(at) = start {
            let mut rest = &journal[at..];
            let [back, activity, whole, tagged] = [(); 4].map(|()| take(&mut rest));
            let fraction =
                (tagged >> 1) * 1_000_000_000 + if tagged & 1 == 1 { take(&mut rest) } else { 0 };
            let time = Time { whole: whole as i64, fraction };
            events.push((time, journal.len() - rest.len(), activity as u32));
            start = (back > 0).then(|| at - back as usize);
        }
        events.reverse();
        for &(_, at, _) in events.iter().filter(|_| self.has_rows) {
            let mut rest = &journal[at..];
            let [row, ending] = [(); 2].map(|()| {
                let len = take(&mut rest) as usize;
                rest.split_off(..len).unwrap_or_default()
            });
            out.add_written(row, ending);
        }
        events.sort_unstable();

        let separator = &out.question.letters.separator;
        for activity in items.len()..activities.len() {
            word.clear();
            list::write_item(activities.get(activity as u32), separator, word);
            items.number(word);
        }
        word.clear();
        for &(.., activity) in &*events {
            items.append_to(activity, word);
            separator.iter().for_each(|&byte| word.push(byte));
        }
        out.add(Part::Word, &word[..word.len().saturating_sub(separator.len())]);
    }

    fn add_record(&mut self, number: usize, out: &mut Builder) {
        out.add(Part::Id, self.names.get(number as u32));
        self.add_events(number, out);
    }
}

/// Appends a number, seven bits to a byte, with the top bit set in all bytes but the last.
#[inline(always)]
fn put(journal: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        journal.push(number as u8 | 0x80);
        number >>= 7;
    }
    journal.push(number as u8);
}

#[inline(always)]
fn take(journal: &mut &[u8]) -> u64 {
    let (mut number, mut shift) = (0, 0);
    while let Some(&byte) = journal.split_off_first() {
        number |= u64::from(byte & 0x7f) << shift;
        shift += 7;
        if byte < 0x80 {
            break;
        }
    }
    number
}
