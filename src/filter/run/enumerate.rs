//! Enumeration: one thread walks the top of the tree of words, and the workers list what is below.

use std::ops::Range;
use std::sync::Mutex;

use crate::{Effort, Enumeration};

use super::listener::Progress;
use super::report::Reporter;
use super::schedule::{Job, Scheduler, TIME_SLICE, Worker};
use crate::filter::answer::Deadline;
use crate::filter::data::{Answer, Cells, Heading, Sink};
use crate::filter::message::ResultNote;
use crate::filter::output::Printer;
use crate::filter::plan::{Column, Query};
use crate::filter::text::Packed;

/// The largest alphabet whose whole list can be finished.
const FINISHABLE: usize = 4;
/// A prefix up to this long leaves hours of work on five letters, and more on more.
const SHORT_PREFIX: usize = 8;
/// Under a longer prefix, a list that has this many words gets a warning.
const LONG_LIST: usize = 1 << 16;
const WORDS_AT_ONCE: usize = 1024;
/// How many words a tally counts between two reports of progress.
const WORDS_PER_REPORT: u64 = 1 << 20;

pub struct Listing {
    pub words: Enumeration,
    /// Whether a greatest length is given.
    pub is_bounded: bool,
    pub goal: ListingGoal,
    pub columns: Vec<Column>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListingGoal {
    List,
    Tally,
    Hunt { seed: u64, effort: Effort },
}

impl Listing {
    /// The length at which the tree is cut into shards, chosen so that a shard has some thousands
    /// of words: its output must fit a task's buffer, or the threads would wait for each other.
    fn shard_length(&self) -> usize {
        let max_length = *self.words.lengths().end();
        let (deep_enough, height) = match self.words.letters() {
            ..=FINISHABLE => (8, 11),
            5 => (22, 7),
            _ => (60, 5),
        };
        let length = max_length.saturating_sub(height).min(deep_enough);
        length.max(self.words.common_prefix().len()).max(1).min(max_length)
    }

    /// The listed words and all their prefixes, up to `max_length`.
    fn tree(&self, max_length: usize) -> Enumeration {
        let tree = self.words.clone().min_length(1).and_then(|words| words.max_length(max_length));
        tree.expect("the length is within the limit")
    }

    fn warning(&self) -> Option<ResultNote> {
        let letters = self.words.letters();
        if letters <= FINISHABLE || self.is_bounded {
            return None;
        }
        let is_long = self.words.common_prefix().len() <= SHORT_PREFIX
            || self.tree(Enumeration::MAX_LENGTH).into_iter().nth(LONG_LIST).is_some();
        is_long.then_some(ResultNote::LongEnumeration)
    }

    /// Prints rows of words, or for a tally of `counts`.
    fn print(
        &self,
        words: &Packed<u8>,
        lengths: &[u64],
        counts: &[u64],
        printer: Printer,
        sink: &mut Sink,
    ) {
        let cells = |column: &Column| match column {
            Column::Word => Cells::Texts(words.list().into()),
            Column::Length => Cells::Numbers(lengths.into()),
            Column::Count => Cells::Numbers(counts.into()),
            _ => unreachable!("no other column has these modes"),
        };
        printer.print(
            Answer::Rows(
                Heading::of(&self.columns),
                &self.columns.iter().map(cells).collect::<Vec<_>>(),
            ),
            sink,
        );
    }

    /// Prints the longest word that a hunt has found so far.
    fn print_longest(&self, word: &[u8], printer: Printer, sink: &mut Sink) {
        let mut words = Packed::default();
        words.push(word);
        self.print_words(&mut words, printer, sink);
        if word.len() == Enumeration::MAX_LENGTH {
            sink.say(ResultNote::HuntAtLimit.into());
        }
    }

    fn print_words(&self, words: &mut Packed<u8>, printer: Printer, sink: &mut Sink) {
        let lengths: Vec<_> = words.spans.iter().map(|span| span.len() as u64).collect();
        self.print(words, &lengths, &[], printer, sink);
        sink.output.tally.records += words.len() as u64;
        words.clear();
    }
}

pub(super) fn run(listing: &Listing, printer: Printer, scheduler: &Scheduler, reporter: &Reporter) {
    let query = Query { columns: listing.columns.clone(), ..Query::default() };
    scheduler.print(|sink| printer.heading(&query, &[], sink));
    match listing.goal {
        ListingGoal::Hunt { seed, effort } => {
            let hunt = listing.words.hunt(seed, effort).cancelled_by(reporter.cancellation.clone());
            for word in hunt {
                scheduler.print(|sink| listing.print_longest(&word, printer, sink));
            }
        }
        ListingGoal::List | ListingGoal::Tally => list(listing, printer, scheduler, reporter),
    }
}

fn list(listing: &Listing, printer: Printer, scheduler: &Scheduler, reporter: &Reporter) {
    if let Some(warning) = listing.warning() {
        scheduler.print(|sink| sink.say(warning.into()));
    }
    let tally = Mutex::new([0; Enumeration::MAX_LENGTH + 1]);
    let lister = || Lister { listing, printer, reporter, tally: &tally };
    scheduler.run(lister, |submit| {
        reporter.guard(|| submit_shards(listing, reporter, submit));
    });
    if listing.goal == ListingGoal::Tally {
        let tally = (0..).zip(tally.into_inner().expect("adding cannot panic"));
        let (lengths, counts): (Vec<u64>, Vec<_>) = tally.filter(|&(_, count)| count > 0).unzip();
        scheduler.print(|sink| listing.print(&Packed::default(), &lengths, &counts, printer, sink));
    }
}

fn submit_shards(listing: &Listing, reporter: &Reporter, submit: &mut dyn FnMut(Packed<u8>)) {
    let mut top = listing.tree(listing.shard_length()).words();
    let mut words = Packed::default();
    while let Some(word) = top.next_word().filter(|_| !reporter.cancellation.is_cancelled()) {
        words.push(word);
        if words.len() == WORDS_AT_ONCE {
            submit(std::mem::take(&mut words));
        }
    }
    submit(words);
}

/// Words up to the shards' length. Each of that length stands for its whole shard.
impl Job for Packed<u8> {
    fn len(&self) -> usize {
        self.len()
    }
}

struct Lister<'a, 'l> {
    listing: &'a Listing,
    printer: Printer,
    reporter: &'a Reporter<'l>,
    tally: &'a Mutex<[u64; Enumeration::MAX_LENGTH + 1]>,
}

impl Worker<Packed<u8>> for Lister<'_, '_> {
    fn work(&mut self, job: &Packed<u8>, items: Range<usize>, sink: &mut Sink) -> usize {
        self.reporter.guard(|| self.list(job, items.clone(), sink)).unwrap_or(items.end)
    }
}

impl Lister<'_, '_> {
    fn list(&self, job: &Packed<u8>, mut items: Range<usize>, sink: &mut Sink) -> usize {
        let Self { listing, printer, reporter, .. } = *self;
        let mut tally = [0; Enumeration::MAX_LENGTH + 1];
        let mut unreported = 0;
        let mut words = Packed::default();
        let mut deadline = Deadline::new(TIME_SLICE);
        let mut visit = |word: &[u8]| {
            if listing.goal == ListingGoal::Tally {
                tally[word.len()] += 1;
                unreported += 1;
                if unreported == WORDS_PER_REPORT {
                    reporter.progress(Progress::Records(std::mem::take(&mut unreported)));
                }
            } else {
                words.push(word);
                if words.len() == WORDS_AT_ONCE {
                    listing.print_words(&mut words, printer, sink);
                }
            }
        };
        for word in items.by_ref().map(|item| job.get(item)) {
            if word.len() == listing.shard_length() {
                let shard = listing.words.clone().prefix(word).expect("a listed word is canonical");
                let mut shard = shard.words();
                while let Some(word) =
                    shard.next_word().filter(|_| !reporter.cancellation.is_cancelled())
                {
                    visit(word);
                }
            } else if listing.words.lengths().contains(&word.len()) {
                visit(word);
            }
            if deadline.is_up() {
                break;
            }
        }
        listing.print_words(&mut words, printer, sink);
        reporter.progress(Progress::Records(unreported));
        let mut total = self.tally.lock().expect("adding cannot panic");
        total.iter_mut().zip(tally).for_each(|(total, count)| *total += count);
        items.start
    }
}
