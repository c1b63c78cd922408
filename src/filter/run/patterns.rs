//! A run that reads all records into a corpus, and then searches it for patterns.

use super::listener::Progress;
use super::records::{PatternTask, RecordTask, next_records, print_marker};
use super::report::Reporter;
use super::schedule::Scheduler;
use crate::filter::answer::{PatternCorpus, PatternReport};
use crate::filter::data::{Batch, Sink};
use crate::filter::input::Reader;
use crate::filter::letters::BatchLexer;
use crate::filter::message::RecordError;
use crate::filter::output::Printer;
use crate::filter::plan::{Column, Query, RecordKind};

pub(super) fn run(
    task: &RecordTask,
    PatternTask { search, subject }: &PatternTask,
    printer: Printer,
    scheduler: &Scheduler,
    reporter: &Reporter,
) {
    // A case of which a condition has left nothing is not one that the patterns fail to match.
    let corpus = PatternCorpus::new(task.options.events.conditions.is_empty());
    let mut gatherer = Gatherer { printer, corpus, first: None, latest: None };
    let mut reader = Reader::new(&task.options, &task.queries, reporter.cancellation.clone());
    reader.read_all(&task.inputs, &mut |batch| scheduler.print(|sink| gatherer.take(&batch, sink)));
    let Gatherer { corpus, first, latest, .. } = gatherer;
    // Without records there is still a picture, and given patterns have their rows.
    let Some(query) = first.as_ref().map(|first| first.0).or(latest) else { return };
    if let Some(note) = first.and_then(|(_, lexer)| lexer.absent.note()) {
        scheduler.print(|sink| sink.say(note.into()));
    }
    reporter.progress(Progress::Searching);
    let is_detail = |column: &Column| {
        matches!(column, Column::Repeats | Column::Unit | Column::Strays | Column::StrayRecords)
    };
    let has_details = printer.format.draws_patterns() || query.columns.iter().any(is_detail);
    let search = search.clone().details(has_details).also_in_shuffle();
    let search = search.cancellation(reporter.cancellation.clone());
    let is_log =
        task.queries.about(RecordKind::Cases).is_ok_and(|cases| std::ptr::eq(cases, query));
    let report = PatternReport { query, subject, is_log };
    scheduler
        .print(|sink| corpus.answer(report, &search, &mut |answer| printer.print(answer, sink)));
}

struct Gatherer<'p> {
    printer: Printer,
    corpus: PatternCorpus,
    /// The query of the first record, whose kind of letter all must have.
    first: Option<(&'p Query, BatchLexer)>,
    latest: Option<&'p Query>,
}

impl<'p> Gatherer<'p> {
    fn take(&mut self, batch: &Batch<'p>, sink: &mut Sink) {
        batch
            .markers
            .iter()
            .for_each(|(_, marker)| print_marker(self.printer, batch, marker, sink));
        self.latest = Some(batch.query);
        let mut next = 0;
        while next < batch.len() {
            let (query, lexer) =
                self.first.get_or_insert_with(|| (batch.query, BatchLexer::new(batch.query).0));
            let fault = if query.letters.can_mix_with(&batch.query.letters) {
                let (words, fault) = lexer.read(batch, next_records(batch, next..batch.len()));
                next += words.len();
                sink.output.tally.records += words.len() as u64;
                self.corpus.add(words);
                fault.map(RecordError::Letters)
            } else {
                Some(RecordError::OtherKindOfLetters)
            };
            if let Some(cause) = fault {
                sink.say(batch.bad_record(next, cause));
                next += 1;
            }
        }
    }
}
