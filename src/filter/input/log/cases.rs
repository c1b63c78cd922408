//! Holds events until their cases are complete, in about a dozen bytes each.
//!
//! All events go into one journal of variable-length numbers, in the order of the file. Each points
//! back to the one before it in its case, so that a case needs to know only its last.
//!
//! | An event has | As |
//! |---|---|
//! | the distance back to the event before it | a number, 0 for a case's first |
//! | its activity | its number plus 1, or 0 if the event is only kept to be printed |
//! | each of its times | the whole part, then the nanoseconds with a flag for each of the next two |
//! | the rest of the fraction, and `month_first_shift` | a number, and two bytes |
//! | its entry, if `has_entries` | a text |
//! | its row and line end, if `has_rows` | two texts |

use super::first_events::FirstEvents;
use crate::filter::input::records::{Part, RecordWriter};
use crate::filter::message::{RecordError, SpoiledCase, TimeFault, quoted};
use crate::filter::text::varint::{put, put_text, take, take_text};
use crate::filter::text::{Spellings, list};
use crate::filter::time::{DateOrder, ReadTime, Time, TimeFormat, TimeKind};

/// How many bytes of activities' names are remembered from one flush to the next.
const SPARE_NAMES: usize = 1 << 16;
/// The whole part of a time that is a text, whose number is the fraction.
const TEXT: i64 = i64::MAX;
const BILLION: u64 = 1_000_000_000;
/// Times without a year that go back by so many seconds have most likely passed New Year.
const MONTHS: i64 = 58 * 86_400;

pub struct Event<'a> {
    /// `None` for an event that is left out of the word, and kept only to be printed.
    pub activity: Option<&'a [u8]>,
    /// As many for every event that has an activity.
    pub times: &'a [ReadTime],
    /// The event's row and line end, if records are printed.
    pub written: Option<(&'a [u8], &'a [u8])>,
    /// Its line and its kept fields, if records have entries and it has an activity.
    pub entry: Option<&'a [u8]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CaseEvents {
    Empty,
    /// With the place in the journal where the latest event starts.
    UpTo(usize),
    /// The case has been reported as bad.
    Spoiled,
}

impl CaseEvents {
    fn latest(self) -> Option<usize> {
        if let Self::UpTo(start) = self { Some(start) } else { None }
    }
}

struct Case {
    line: u64,
    events: CaseEvents,
    name: u32,
    /// The kinds of its events' times, two bits each; 0 before the first.
    kinds: u32,
}

/// An event of the case being put in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct LoadedEvent {
    time: Time,
    /// Where it starts in the journal, which breaks ties.
    start: usize,
    activity: u32,
    /// Where its other times start in `Cases::other_times`.
    others: usize,
    /// Where its entry starts in the journal, if it has one.
    entry: usize,
}

/// How much the file's order has decided, in the cases that have been written.
#[derive(Default)]
pub struct Ties {
    /// The events that follow another of their case, and those of them that have its time.
    pub events: u64,
    pub tied: u64,
    /// Whether two of those differ, so that their order matters.
    pub do_matter: bool,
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
    time_fields: usize,
    has_rows: bool,
    has_entries: bool,
    /// Where only the first event's entry is wanted, the others never enter the journal.
    first_events: FirstEvents,
    /// The texts that stand where later times may.
    texts: Spellings,
    events: Vec<LoadedEvent>,
    other_times: Vec<Time>,
    /// Where the loaded case's rows are in the journal, last one first.
    rows: Vec<usize>,
    word: Vec<u8>,
    /// Whether the dates start again each year.
    lack_years: bool,
    /// The most seconds by which an event of the loaded case is earlier than the one before it in the file.
    longest_step_back: i64,
    pub ties: Ties,
}

impl Cases {
    /// `format` is the one that reads the times.
    pub fn new(format: Option<&TimeFormat>) -> Self {
        Self { lack_years: format.is_some_and(TimeFormat::lacks_year), ..Self::default() }
    }

    /// Roughly the memory that the cases take.
    #[inline]
    pub fn size(&self) -> usize {
        let names =
            self.names.size_from(0) + self.texts.size_from(0) + self.activities.size_from(0)
                - self.inherited;
        self.journal.len() + size_of_val(&self.cases[..]) + names + self.first_events.size
    }

    /// Makes the case `name` the current one, and returns whether it is new. Then it starts on `line`.
    #[inline]
    pub fn enter(&mut self, name: &[u8], line: u64) -> bool {
        self.current = self.names.number(name) as usize;
        let is_new = self.current == self.cases.len();
        if is_new {
            self.cases.push(Case {
                line,
                events: CaseEvents::Empty,
                name: self.current as u32,
                kinds: 0,
            });
        }
        is_new
    }

    /// Starts a case, even if another has its name. Not to be mixed with `enter`.
    pub fn start(&mut self, name: &[u8], line: u64) {
        self.current = self.cases.len();
        self.cases.push(Case {
            line,
            events: CaseEvents::Empty,
            name: self.names.number(name),
            kinds: 0,
        });
    }

    #[inline]
    pub fn is_spoiled(&self) -> bool {
        self.cases[self.current].events == CaseEvents::Spoiled
    }

    /// The number of the current case, among those since the last flush.
    pub fn current(&self) -> usize {
        self.current
    }

    /// What stands for a text among an event's later times. It comes after every number.
    pub fn text_time(&mut self, text: &[u8]) -> ReadTime {
        ReadTime::new(
            TimeKind::Number,
            Time { whole: TEXT, fraction: self.texts.number(text).into() },
        )
    }

    /// The current case gets no record, as a part of a trace would give a wrong answer.
    pub fn spoil(&mut self) {
        self.cases[self.current].events = CaseEvents::Spoiled;
    }

    /// Appends an event to the current case, which is not spoiled.
    #[inline]
    pub fn push(
        &mut self,
        Event { activity, times, written, entry }: Event,
    ) -> Result<(), RecordError> {
        let journal = &mut self.journal;
        let case = &mut self.cases[self.current];
        if activity.is_some() {
            let kinds = times.iter().fold(0, |kinds, time| kinds << 2 | time.kind as u32);
            if ![0, kinds].contains(&std::mem::replace(&mut case.kinds, kinds)) {
                return Err(TimeFault::DatesAndNumbers.into());
            }
            self.time_fields = times.len();
        }
        let before = std::mem::replace(&mut case.events, CaseEvents::UpTo(journal.len()));
        put(journal, before.latest().map_or(0, |start| (journal.len() - start) as u64));
        put(journal, activity.map_or(0, |name| u64::from(self.activities.number(name)) + 1));
        for &ReadTime { time, month_first_shift: shift, .. } in times {
            // Most fractions are whole nanoseconds, and are then stored as such.
            let nanoseconds = time.fraction / BILLION;
            let rest = time.fraction % BILLION;
            put(journal, time.whole as u64);
            put(journal, nanoseconds << 2 | u64::from(shift != 0) << 1 | u64::from(rest > 0));
            if rest > 0 {
                put(journal, rest);
            }
            if shift != 0 {
                journal.extend(shift.to_le_bytes());
            }
        }
        if let Some(entry) = entry {
            self.has_entries = true;
            put_text(journal, entry);
        }
        if let Some((row, ending)) = written {
            self.has_rows = true;
            [row, ending].into_iter().for_each(|text| put_text(journal, text));
        }
        Ok(())
    }

    /// Keeps the entry of the event that has just been pushed, for as long as that is its case's first.
    pub fn keep_if_first(&mut self, times: &[ReadTime], entry: &[u8]) {
        let texts = &self.texts;
        let compare = |one: &[ReadTime], other: &[ReadTime], order| {
            let key = |read: &ReadTime| sort_key(read.in_order(order), texts);
            one.iter().map(key).cmp(other.iter().map(key))
        };
        self.first_events.offer(self.current, times, entry, compare);
    }

    /// The line of the first case whose events the two orders of day and month sort differently.
    pub fn first_that_depends_on_date_order(&mut self) -> Option<u64> {
        let number = (0..self.cases.len()).find(|&number| {
            let mut activities = |order| {
                self.load(number, order);
                self.events.iter().map(|event| event.activity).collect::<Vec<_>>()
            };
            activities(DateOrder::DayFirst) != activities(DateOrder::MonthFirst)
        });
        number.map(|number| self.cases[number].line)
    }

    /// Makes a record of each case that is not spoiled and whose number `is_wanted`, and forgets them all.
    pub fn flush(
        &mut self,
        order: DateOrder,
        is_wanted: impl Fn(usize) -> bool,
        out: &mut RecordWriter,
    ) {
        for number in 0..self.cases.len() {
            let Case { line, events, name, .. } = self.cases[number];
            if events != CaseEvents::Spoiled && is_wanted(number) {
                out.begin(line);
                out.add(Part::Id, self.names.get(name));
                match self.add_events(number, order, out) {
                    Ok(()) => out.commit(),
                    Err(cause) => {
                        let id = Some(self.names.get(name)).filter(|id| !id.is_empty()).map(quoted);
                        out.reject(RecordError::SpoilsCase(Box::new(SpoiledCase { cause, id })));
                    }
                }
            }
        }
        self.clear();
    }

    /// Forgets all cases.
    pub fn clear(&mut self) {
        self.cases.clear();
        self.names.truncate(0);
        self.journal.clear();
        self.first_events.clear();
        if self.texts.len() > 0 {
            self.texts.truncate(0);
        }
        if self.activities.size_from(0) > SPARE_NAMES {
            self.activities.truncate(0);
            self.items.truncate(0);
        }
        self.inherited = self.activities.size_from(0);
    }

    /// Fills `events`, in order of time, and `rows`.
    fn load(&mut self, number: usize, order: DateOrder) {
        let Self { journal, events, other_times, rows, texts, .. } = self;
        events.clear();
        other_times.clear();
        rows.clear();
        self.longest_step_back = 0;
        let mut next = self.cases[number].events.latest();
        while let Some(start) = next {
            let mut rest = &journal[start..];
            let back = take(&mut rest) as usize;
            let activity = take(&mut rest) as u32;
            if let Some(activity) = activity.checked_sub(1) {
                let mut times = (0..self.time_fields).map(|_| take_time(&mut rest, order));
                let time = times.next().unwrap_or_default();
                let others = other_times.len();
                other_times.extend(times);
                if let Some(later) = events.last() {
                    self.longest_step_back =
                        self.longest_step_back.max(time.whole.saturating_sub(later.time.whole));
                }
                events.push(LoadedEvent {
                    time,
                    start,
                    activity,
                    others,
                    entry: journal.len() - rest.len(),
                });
                if self.has_entries {
                    take_text(&mut rest);
                }
            }
            rows.extend(self.has_rows.then_some(journal.len() - rest.len()));
            next = (back > 0).then(|| start - back);
        }
        events.reverse();
        if self.time_fields <= 1 {
            return events.sort_unstable();
        }
        let later = |at: &LoadedEvent| {
            other_times[at.others..][..self.time_fields - 1]
                .iter()
                .map(|&time| sort_key(time, texts))
        };
        events.sort_unstable_by(|a, b| {
            a.time.cmp(&b.time).then_with(|| later(a).cmp(later(b))).then(a.start.cmp(&b.start))
        });
    }

    fn count_ties(&mut self) {
        let Some(later_fields) = self.time_fields.checked_sub(1) else { return };
        let later = |at: &LoadedEvent| &self.other_times[at.others..][..later_fields];
        self.ties.events += self.events.len().saturating_sub(1) as u64;
        for pair in self
            .events
            .windows(2)
            .filter(|pair| pair[0].time == pair[1].time && later(&pair[0]) == later(&pair[1]))
        {
            self.ties.tied += 1;
            self.ties.do_matter |= pair[0].activity != pair[1].activity;
        }
    }

    /// Adds the events of a case, in order of time, to the record that `out` has begun.
    pub fn add_events(
        &mut self,
        number: usize,
        order: DateOrder,
        out: &mut RecordWriter,
    ) -> Result<(), RecordError> {
        self.load(number, order);
        if self.lack_years && self.longest_step_back > MONTHS {
            return Err(TimeFault::PastNewYear.into());
        }
        self.count_ties();
        let Self { journal, events, rows, word, activities, items, .. } = self;
        if self.has_entries {
            let events = events.iter().take(if out.query().per_letter { usize::MAX } else { 1 });
            events.for_each(|event| out.add_entries(take_text(&mut &journal[event.entry..])));
        } else if let Some(entry) = self.first_events.entry(number, order) {
            out.add_entries(entry);
        }
        for &at in rows.iter().rev() {
            let mut rest = &journal[at..];
            out.add_written(take_text(&mut rest), take_text(&mut rest));
        }
        let separator = &out.query().letters.separator;
        for activity in items.len()..activities.len() {
            word.clear();
            list::write_item(activities.get(activity as u32), separator, word);
            items.number(word);
        }
        word.clear();
        for event in &*events {
            items.append_to(event.activity, word);
            separator.iter().for_each(|&byte| word.push(byte));
        }
        word.truncate(word.len().saturating_sub(separator.len()));
        list::protect(word, 0, separator);
        out.add(Part::Word, word);
        Ok(())
    }
}

/// A time, or for one that stands for a text, that text.
fn sort_key(time: Time, texts: &Spellings) -> (Time, &[u8]) {
    match time.whole {
        TEXT if time.fraction < texts.len() as u64 => {
            (Time { whole: TEXT, fraction: 0 }, texts.get(time.fraction as u32))
        }
        _ => (time, &[]),
    }
}

#[inline(always)]
fn take_time(journal: &mut &[u8], order: DateOrder) -> Time {
    let whole = take(journal) as i64;
    let tagged = take(journal);
    let fraction = (tagged >> 2) * BILLION + if tagged & 1 == 1 { take(journal) } else { 0 };
    let time = Time { whole, fraction };
    match journal.split_off(..(tagged & 2) as usize) {
        Some(&[low, high]) if order == DateOrder::MonthFirst => {
            time.days_later(i16::from_le_bytes([low, high]))
        }
        _ => time,
    }
}
