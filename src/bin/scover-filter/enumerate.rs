//! `--enumerate`: one thread walks the top of the tree of words, and the workers list what is below.

use std::sync::Mutex;

use scover::{Effort, Enumeration};

use crate::columns::Column;
use crate::output::{Printer, Row};
use crate::pipeline::{Jobs, Pipeline, Sink, Worker};
use crate::report::Message;

/// The largest alphabet whose whole list can be finished.
const FINISHABLE: usize = 4;
/// How many words a tally counts between two reports of progress.
const WORDS_PER_REPORT: u64 = 1 << 20;

pub struct Listing {
    /// The words, and the values that they were made from.
    pub words: Enumeration,
    pub letters: usize,
    pub min_length: usize,
    pub max_length: Option<usize>,
    pub prefix_length: usize,
    pub wanted: Wanted,
    pub columns: Vec<Column>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Words,
    Tally,
    Hunt { seed: u64, effort: Effort },
}

impl Listing {
    /// The length at which the tree is cut into shards, chosen so that a shard has some thousands
    /// of words: its output must fit a job's buffer, or the threads would wait for each other.
    fn shard_length(&self) -> usize {
        let max_length = self.max_length.unwrap_or(Enumeration::MAX_LENGTH);
        let (deep_enough, height) = match self.letters {
            ..=FINISHABLE => (8, 11),
            5 => (22, 7),
            _ => (60, 5),
        };
        max_length
            .saturating_sub(height)
            .min(deep_enough)
            .max(self.prefix_length)
            .max(1)
            .min(max_length)
    }
}

pub fn run<'p>(listing: &Listing, pipeline: &Pipeline, printer: impl Fn() -> Printer<'p> + Sync) {
    let mut direct = printer();
    if let Wanted::Hunt { seed, effort } = listing.wanted {
        for word in listing.words.hunt(seed, effort) {
            print_word(&mut direct, listing, &word);
            direct.sink.flush();
        }
        return;
    }
    if listing.letters > FINISHABLE && listing.max_length.is_none() {
        direct.sink.say(Message::note(format!(
            "the whole list on {} letters cannot finish, and no word over {} letters is listed; narrow it with --max-length or --prefix, or try --hunt",
            listing.letters,
            Enumeration::MAX_LENGTH
        )));
        direct.sink.flush();
    }
    let tally = Mutex::new([0; Enumeration::MAX_LENGTH + 1]);
    pipeline.run(
        || Lister { listing, tally: &tally, printer: printer() },
        |jobs| submit_shards(listing, jobs),
    );
    if listing.wanted == Wanted::Tally {
        let tally = tally.into_inner().expect("no worker panics");
        for (length, count) in (0..).zip(tally).filter(|&(_, count)| count > 0) {
            direct.row(
                &listing.columns,
                &Row { length, count: Some(&count.to_string()), ..Row::default() },
            );
        }
        direct.sink.flush();
    }
}

/// Submits the words up to the shards' length; each of that length stands for its whole shard.
fn submit_shards(listing: &Listing, jobs: &mut Jobs<Vec<Vec<u8>>>) {
    let top = listing
        .words
        .clone()
        .min_length(1)
        .and_then(|words| words.max_length(listing.shard_length()));
    let mut top = top.expect("the length is within the listing's").words();
    let mut job = Vec::new();
    while let Some(word) = top.next_word() {
        job.push(word.to_vec());
        if job.len() >= jobs.size().min(1024) {
            jobs.submit(std::mem::take(&mut job));
        }
    }
    jobs.submit(job);
}

fn print_word(printer: &mut Printer, listing: &Listing, word: &[u8]) {
    printer.row(&listing.columns, &Row { word, length: word.len() as u64, ..Row::default() });
    printer.sink.output.tally.records += 1;
}

struct Lister<'a, 'p> {
    listing: &'a Listing,
    tally: &'a Mutex<[u64; Enumeration::MAX_LENGTH + 1]>,
    printer: Printer<'p>,
}

impl<'p> Worker<'p> for Lister<'_, 'p> {
    type Job = Vec<Vec<u8>>;

    fn work(&mut self, job: Self::Job) -> usize {
        let Self { listing, printer, .. } = self;
        let mut tally = [0; Enumeration::MAX_LENGTH + 1];
        let mut visit = |word: &[u8]| {
            if listing.wanted != Wanted::Tally {
                return print_word(printer, listing, word);
            }
            tally[word.len()] += 1;
            printer.sink.output.tally.records += 1;
            if printer.sink.output.tally.records == WORDS_PER_REPORT {
                printer.sink.report_progress();
            }
        };
        for word in &job {
            if word.len() == listing.shard_length() {
                let mut shard =
                    listing.words.clone().prefix(word).expect("a listed word is canonical").words();
                while let Some(word) = shard.next_word() {
                    visit(word);
                }
            } else if word.len() >= listing.min_length {
                visit(word);
            }
        }
        let mut total = self.tally.lock().expect("no worker panics");
        total.iter_mut().zip(tally).for_each(|(total, count)| *total += count);
        job.len()
    }

    fn sink(&mut self) -> &mut Sink<'p> {
        &mut self.printer.sink
    }
}
