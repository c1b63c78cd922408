//! A run that gives rows for each record: batches come from `input`, and each worker takes them
//! through `letters`, `answer` and `output`.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::report::Reporter;
use super::schedule::{Job, Scheduler, TIME_SLICE, Worker};
use crate::PatternSearch;
use crate::filter::answer::{Answerer, Deadline, LongWord};
use crate::filter::data::{Batch, Marker, Portion, Sink};
use crate::filter::input::{Input, Reader};
use crate::filter::letters::{AbsentLetters, BatchLexer};
use crate::filter::output::Printer;
use crate::filter::plan::{Queries, Query, ReadOptions, Subject};

/// A worker takes about this many records or bytes through the stages at once, so that what one
/// stage leaves for the next stays in the processor's fastest cache.
const RECORDS_AT_ONCE: usize = 1024;
const BYTES_AT_ONCE: usize = 1 << 16;

pub struct RecordTask {
    pub inputs: Vec<Input>,
    pub options: ReadOptions,
    pub queries: Queries,
    /// Set if the records are to be summarised, and get no rows of their own.
    pub patterns: Option<PatternTask>,
}

pub struct PatternTask {
    pub search: PatternSearch,
    pub subject: Subject,
}

pub(super) fn run(task: &RecordTask, printer: Printer, scheduler: &Scheduler, reporter: &Reporter) {
    let max_record = task.options.max_record;
    let absent = &Mutex::default();
    let worker = || BatchWorker {
        printer,
        reporter,
        max_record,
        stages: Vec::new(),
        long_word: None,
        absent,
    };
    scheduler.run(worker, |submit| {
        reporter.guard(|| {
            Reader::new(&task.options, &task.queries, reporter.cancellation.clone())
                .read_all(&task.inputs, submit);
        });
    });
    let absent = std::mem::take(&mut *absent.lock().unwrap_or_else(PoisonError::into_inner));
    if let Some(note) =
        absent.into_iter().reduce(AbsentLetters::join).and_then(|absent| absent.note())
    {
        scheduler.print(|sink| sink.say(note.into()));
    }
}

impl Job for Batch<'_> {
    fn len(&self) -> usize {
        self.len()
    }

    fn is_continued(&self) -> bool {
        self.portion == Portion::Piece
    }
}

/// As many of the first `records` as go through the stages at once. Only the last can be long.
pub(super) fn next_records(batch: &Batch, records: Range<usize>) -> Range<usize> {
    let spans = &batch.words.spans[records.start..records.end.min(records.start + RECORDS_AT_ONCE)];
    let len = spans.partition_point(|span| span.start - spans[0].start < BYTES_AT_ONCE);
    records.start..records.start + len
}

/// Whether even the passes over a record that cannot be interrupted may keep the rows before it waiting.
fn is_slow(batch: &Batch, record: usize) -> bool {
    let candidates = batch.query.candidates.as_ref().map_or(0, |candidates| candidates.len());
    batch.words.spans[record].len().saturating_mul(1 + candidates / 128) >= 2 * BYTES_AT_ONCE
}

pub(super) fn print_marker(printer: Printer, batch: &Batch, marker: &Marker, sink: &mut Sink) {
    match marker {
        Marker::Heading => printer.heading(batch.query, &batch.kept_names, sink),
        Marker::Envelope { opening, closing } => {
            printer.verbatim(opening, sink);
            sink.output.closing.clone_from(closing);
        }
        Marker::Message(message) => sink.say(message.clone()),
    }
}

struct BatchWorker<'p, 'l> {
    printer: Printer,
    reporter: &'p Reporter<'l>,
    max_record: usize,
    /// For each query that the batches have had.
    stages: Vec<(&'p Query, BatchLexer, Answerer<'p>)>,
    /// Set while a word comes in pieces; an error once it has proved bad.
    long_word: Option<Result<LongWord<'p>, ()>>,
    /// What each worker has found, once it is done.
    absent: &'p Mutex<Vec<AbsentLetters>>,
}

impl Drop for BatchWorker<'_, '_> {
    fn drop(&mut self) {
        let found = self.stages.drain(..).map(|(_, lexer, _)| lexer.absent);
        self.absent.lock().unwrap_or_else(PoisonError::into_inner).extend(found);
    }
}

impl<'p> Worker<Batch<'p>> for BatchWorker<'p, '_> {
    fn work(&mut self, batch: &Batch<'p>, records: Range<usize>, sink: &mut Sink) -> usize {
        let reporter = self.reporter;
        let end = records.end;
        if reporter.cancellation.is_cancelled() {
            return end;
        }
        reporter.guard(|| self.work_until_deadline(batch, records, sink)).unwrap_or(end)
    }
}

impl<'p> BatchWorker<'p, '_> {
    fn work_until_deadline(
        &mut self,
        batch: &Batch<'p>,
        records: Range<usize>,
        sink: &mut Sink,
    ) -> usize {
        let mut deadline = Deadline::new(TIME_SLICE);
        // A marker is the business of the task that has the record before it.
        let first_marker = if records.start == 0 {
            0
        } else {
            batch.markers.partition_point(|at| at.0 <= records.start)
        };
        let mut markers = &batch.markers[first_marker..];
        let mut next = records.start;
        loop {
            while let Some((_, marker)) = markers.first().filter(|marker| marker.0 == next) {
                print_marker(self.printer, batch, marker, sink);
                markers = &markers[1..];
            }
            if batch.portion != Portion::WholeRecords {
                self.take_piece(batch, 0, sink);
                markers
                    .iter()
                    .for_each(|(_, marker)| print_marker(self.printer, batch, marker, sink));
                return batch.len();
            }
            deadline.has_rows = next > records.start;
            if next == records.end
                || deadline.has_rows && (is_slow(batch, next) || deadline.is_up())
            {
                return next;
            } else if self.reporter.cancellation.has_stopped_any() {
                return records.end;
            }
            let end = markers.first().map_or(records.end, |marker| marker.0.min(records.end));
            let mut group = next_records(batch, next..end);
            group.end -= usize::from(group.len() > 1 && is_slow(batch, group.end - 1));
            // A long word that is held for its text needs no copy of all its letters beside that.
            let query = batch.query;
            let is_long = batch.words.spans[next].len() > query.long_word_size();
            if is_long && query.takes_pieces() && !batch.has_candidates() {
                self.take_piece(batch, next, sink);
                next += 1;
            } else {
                next += self.answer(batch, group, &mut deadline, sink);
            }
        }
    }

    /// The index of the query's stages, which are made if it is new.
    fn stages_for(&mut self, query: &'p Query) -> usize {
        let known = self.stages.iter().position(|stages| std::ptr::eq(stages.0, query));
        known.unwrap_or_else(|| {
            let (lexer, candidates) = BatchLexer::new(query);
            let answerer = Answerer::new(query, candidates, &self.reporter.cancellation);
            self.stages.push((query, lexer, answerer));
            self.stages.len() - 1
        })
    }

    /// Deals with the first of `records`, and returns with how many.
    fn answer(
        &mut self,
        batch: &Batch<'p>,
        records: Range<usize>,
        deadline: &mut Deadline,
        sink: &mut Sink,
    ) -> usize {
        let index = self.stages_for(batch.query);
        let (_, lexer, answerer) = &mut self.stages[index];
        let (words, fault) = lexer.read(batch, records.clone());
        let readable = words.len();
        let tally =
            answerer.answer(words, deadline, &mut |answer| self.printer.print(answer, sink));
        let answered = tally.records as usize;
        sink.output.tally += tally;
        let Some(cause) = fault.filter(|_| answered == readable) else { return answered };
        sink.say(batch.bad_record(records.start + readable, cause.into()));
        readable + 1
    }

    /// Takes a record's text as the next piece of a long word, or as all of one.
    fn take_piece(&mut self, batch: &Batch<'p>, record: usize, sink: &mut Sink) {
        let is_last = batch.portion != Portion::Piece;
        let cancellation = &self.reporter.cancellation;
        let word = self.long_word.take();
        if batch.len() == 0 {
            return;
        } else if batch.query.candidates.is_some() {
            let index = self.stages_for(batch.query);
            self.stages[index].1.see_piece(batch.words.list(record..record + 1));
        }
        let mut word =
            word.unwrap_or_else(|| Ok(LongWord::new(batch.query, self.max_record, cancellation)));
        let text = batch.words.list(record..record + 1).get(0);
        if let Ok(Err(cause)) = word.as_mut().map(|word| word.push(text, is_last)) {
            sink.say(batch.bad_record(record, cause));
            word = Err(());
        }
        if !is_last {
            self.long_word = Some(word);
        } else if let Ok(word) = word {
            let tally = word.finish(batch, record, &mut |answer| self.printer.print(answer, sink));
            sink.output.tally += tally;
        }
    }
}
