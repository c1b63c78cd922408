//! A run that reads records: batches come from `input`, and each worker takes them through
//! `letters`, `answer` and `output`.

use std::io::{self, Read};
use std::ops::Range;

use super::progress::Progress;
use super::report::Reporter;
use super::schedule::{Job, Scheduler, TIME_SLICE, Worker};
use crate::answer::{Answerer, LongWord, Pace};
use crate::data::{Batch, Portion, Remark, Sink};
use crate::input::{Input, Reader};
use crate::letters::{BatchLexer, NumberedWords};
use crate::output::Printer;
use crate::plan::{Question, Questions, Reading};

/// A worker takes about this many records or bytes through the stages at once, so that what one
/// stage leaves for the next stays in the processor's fastest cache.
const RECORDS_AT_ONCE: usize = 1024;
const BYTES_AT_ONCE: usize = 1 << 16;

pub struct Filter {
    /// At least one.
    pub inputs: Vec<Input>,
    pub reading: Reading,
    pub questions: Questions,
}

pub fn run(filter: &Filter, printer: Printer, scheduler: &Scheduler, reporter: &Reporter) {
    // Once glibc has seen a block this large freed, it keeps the memory of finished batches for the
    // next ones, where it would otherwise return it to the system and fault it in again each time.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(4 << 20)));
    let progress = reporter.progress();
    progress.show_reading(filter.inputs.iter().map(Input::size).sum());
    let max_record = filter.reading.max_record;
    let worker = || BatchWorker { printer, max_record, stages: None, long_word: None };
    scheduler.run(worker, |submit| {
        let mut reader = Reader::new(&filter.reading, &filter.questions);
        for (number, input) in (1..).zip(&filter.inputs) {
            let file = input.open().map(|file| Counted { file, progress });
            reader.read(input, file, number == filter.inputs.len(), submit);
        }
    });
}

struct Counted<'a> {
    file: Box<dyn Read>,
    progress: &'a Progress,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.read(buffer).inspect(|&len| self.progress.add_bytes(len as u64))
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

struct BatchWorker<'p> {
    printer: Printer,
    max_record: usize,
    /// Kept for as long as the batches ask the same question.
    stages: Option<(&'p Question, BatchLexer, Answerer<'p>)>,
    /// Set while a word comes in pieces; an error once it has proved bad.
    long_word: Option<Result<LongWord, ()>>,
}

impl<'p> Worker<Batch<'p>> for BatchWorker<'p> {
    fn work(&mut self, batch: &Batch<'p>, records: Range<usize>, sink: &mut Sink) -> usize {
        let mut pace = Pace::new(TIME_SLICE);
        let mut remarks =
            &batch.remarks[batch.remarks.partition_point(|at| at.0 < records.start)..];
        let mut next = records.start;
        loop {
            // A remark is the business of the task that has the record after it.
            let is_over = next == records.end || (next > records.start && pace.is_up());
            if is_over && next < batch.len() {
                return next;
            }
            while let Some((_, remark)) = remarks.first().filter(|remark| remark.0 == next) {
                self.remark(batch, remark, sink);
                remarks = &remarks[1..];
            }
            if batch.portion != Portion::WholeRecords {
                self.take_piece(batch, sink);
                remarks.iter().for_each(|(_, remark)| self.remark(batch, remark, sink));
                return batch.len();
            } else if is_over {
                return next;
            }
            let end = remarks.first().map_or(records.end, |remark| remark.0.min(records.end));
            let spans = &batch.words.spans[next..end.min(next + RECORDS_AT_ONCE)];
            let len = spans.partition_point(|span| span.start - spans[0].start < BYTES_AT_ONCE);
            next += self.answer(batch, next..next + len, &mut pace, sink);
        }
    }
}

impl<'p> BatchWorker<'p> {
    fn remark(&self, batch: &Batch, remark: &Remark, sink: &mut Sink) {
        match remark {
            Remark::Heading => self.printer.heading(&batch.question.columns, sink),
            Remark::Frame(text) => self.printer.verbatim(text, sink),
            Remark::Message(message) => sink.say(message.clone()),
        }
    }

    /// Deals with at least the first of `records`, and returns with how many.
    fn answer(
        &mut self,
        batch: &Batch<'p>,
        records: Range<usize>,
        pace: &mut Pace,
        sink: &mut Sink,
    ) -> usize {
        self.stages.take_if(|(question, ..)| !std::ptr::eq(*question, batch.question));
        let (_, lexer, answerer) = self.stages.get_or_insert_with(|| {
            let (lexer, candidates) = BatchLexer::new(batch.question);
            (batch.question, lexer, Answerer::new(batch.question, candidates))
        });
        let (words, fault) = lexer.read(batch, records.clone());
        let readable = match &words {
            NumberedWords::U8(words) => words.words.len(),
            NumberedWords::U32(words) => words.words.len(),
        };
        let mut tally =
            answerer.answer(words, pace, &mut |answer| self.printer.print(answer, sink));
        if let Some(cause) = fault.filter(|_| tally.records == readable as u64) {
            sink.say(batch.bad_record(records.start + readable, cause));
            tally.records += 1;
        }
        sink.output.tally += tally;
        tally.records as usize
    }

    fn take_piece(&mut self, batch: &Batch, sink: &mut Sink) {
        let is_last = batch.portion == Portion::LastPiece;
        let mut word = self
            .long_word
            .take()
            .unwrap_or_else(|| Ok(LongWord::new(batch.question, self.max_record)));
        if batch.len() == 0 {
            return;
        }
        if let Ok(Err(cause)) =
            word.as_mut().map(|word| word.push(batch.words.list(0..1).get(0), is_last))
        {
            sink.say(batch.bad_record(0, cause));
            word = Err(());
        }
        if !is_last {
            self.long_word = Some(word);
        } else if let Ok(word) = word {
            let tally = word.finish(batch, &mut |answer| self.printer.print(answer, sink));
            sink.output.tally += tally;
        }
    }
}
