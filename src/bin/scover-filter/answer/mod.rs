//! Records to rows: the worker that asks the library.

mod engines;
mod streamed;

use crate::columns::Column;
use crate::input::{Content, Entry, Job, Lines, Record};
use crate::letters::{BadToken, Lexer};
use crate::output::{Printer, Row};
use crate::pipeline::{Sink, Worker};
use crate::plan::{Input, LetterKind, Question};
use crate::report::Message;
use engines::{Asked, Engines};
pub use streamed::{LongWord, Summary};

pub struct Answerer<'a, 'p> {
    printer: Printer<'p>,
    /// Kept for as long as the inputs ask the same question.
    state: Option<State<'a>>,
    counts: Vec<usize>,
}

impl<'p> Answerer<'_, 'p> {
    pub fn new(printer: Printer<'p>) -> Self {
        Self { printer, state: None, counts: Vec::new() }
    }
}

impl<'a, 'p> Worker<'p> for Answerer<'a, 'p> {
    type Job = Job<'a>;

    fn work(&mut self, Job { input, content }: Job<'a>) -> usize {
        self.state.take_if(|state| {
            !std::ptr::eq(state.question, &input.question) && *state.question != input.question
        });
        let state = self.state.get_or_insert_with(|| State::new(&input.question));
        state.question = &input.question;
        let printer = &mut self.printer;
        let size = content.size();
        match (&content, state.narrow.sole_byte_candidate()) {
            (Content::Lines(lines), Some((candidate, text))) => {
                candidate.covered_each(lines.text(), input.reading.terminator, &mut self.counts);
                print_coverage(input, lines, text, &self.counts, printer);
            }
            _ => content.for_each(input, |entry| match entry {
                Entry::Record(record) => state.answer(input, &record, printer),
                Entry::Streamed(record, summary) => summary.print(input, &record, printer),
                Entry::Header(header) => printer.verbatim(header),
                Entry::Message(message) => printer.sink.say(message),
            }),
        }
        size
    }

    fn sink(&mut self) -> &mut Sink<'p> {
        &mut self.printer.sink
    }
}

/// The columns that say where a record came from.
#[inline(always)]
fn origin<'a>(input: &'a Input, record: &Record<'a>) -> Row<'a> {
    Row {
        file: input.name(),
        line: record.line,
        id: record.id,
        word: record.word,
        ..Row::default()
    }
}

/// Prints the rows for a block of lines, given what `candidate` covers of each.
fn print_coverage(
    input: &Input,
    lines: &Lines,
    candidate: &[u8],
    counts: &[usize],
    printer: &mut Printer,
) {
    let columns = &input.question.columns[..];
    let is_bare = columns == [Column::Covered] && printer.has_bare_numbers();
    if is_bare && !(counts.contains(&0) && lines.may_skip_empty(input)) {
        printer.sink.output.tally.records += counts.len() as u64;
        return printer.bare_numbers(counts);
    }
    lines.for_each(input, |record| {
        let row = Row {
            length: record.word.len() as u64,
            candidate,
            candidate_is_empty: candidate.is_empty(),
            covered: counts[(record.line - lines.first_line) as usize] as u64,
            ..origin(input, &record)
        };
        printer.row(columns, &row);
        printer.sink.output.tally.records += 1;
    });
}

struct State<'a> {
    question: &'a Question,
    lexer: Lexer,
    narrow: Engines<'a, u8>,
    wide: Engines<'a, u32>,
    /// The word's letters and then its own candidate's.
    numbers: Vec<u32>,
    bytes: Vec<u8>,
}

impl<'a> State<'a> {
    fn new(question: &'a Question) -> Self {
        let mut lexer = Lexer::new(question.letters);
        let candidates = lexer.pin(question.candidates.as_deref().unwrap_or_default());
        let (narrow, wide) =
            (Engines::new(question, &candidates), Engines::new(question, &candidates));
        Self { question, lexer, narrow, wide, numbers: Vec::new(), bytes: Vec::new() }
    }

    #[inline(always)]
    fn answer(&mut self, input: &Input, record: &Record, printer: &mut Printer) {
        printer.sink.output.tally.records += 1;
        let letters = self.question.letters;
        if letters.kind == LetterKind::Bytes && !letters.ignore_case {
            let asked = Asked {
                input,
                record,
                word: record.word,
                own: record.candidate,
                lexer: &self.lexer,
            };
            self.narrow.answer(&asked, printer);
        } else if let Err(cause) = self.read_and_answer(input, record, printer) {
            printer.sink.say(Message::bad_record(input.name(), record.line, cause));
        }
    }

    fn read_and_answer(
        &mut self,
        input: &Input,
        record: &Record,
        printer: &mut Printer,
    ) -> Result<(), BadToken> {
        let Self { question, lexer, numbers, bytes, .. } = self;
        let own_text = record.candidate.unwrap_or_default();
        bytes.clear();
        let len = if question.letters.kind == LetterKind::Bytes {
            bytes.extend(record.word.iter().chain(own_text).map(u8::to_ascii_lowercase));
            record.word.len()
        } else {
            numbers.clear();
            lexer.begin_record();
            lexer.read_word(record.word, numbers)?;
            let len = numbers.len();
            lexer.read_candidate(own_text, numbers)?;
            if !lexer.is_narrow() {
                let (word, own) = numbers.split_at(len);
                self.wide.answer(
                    &Asked { input, record, word, own: record.candidate.map(|_| own), lexer },
                    printer,
                );
                return Ok(());
            }
            bytes.extend(numbers.iter().map(|&number| number as u8));
            len
        };
        let (word, own) = bytes.split_at(len);
        self.narrow.answer(
            &Asked { input, record, word, own: record.candidate.map(|_| own), lexer },
            printer,
        );
        Ok(())
    }
}
