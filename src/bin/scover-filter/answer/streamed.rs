//! The answer for a word that is too long to hold, worked out while it is read.

use scover::{Candidate, CoverageStream, Reducer};

use super::origin;
use crate::columns::Column;
use crate::input::Record;
use crate::letters::{Alphabet, BadToken, Lexer, Number, is_blank};
use crate::output::{Printer, Row};
use crate::plan::{Input, LetterKind, Letters, Mode, Question};

/// All that the rows of a streamed word need.
#[derive(Debug, Default)]
pub struct Summary {
    length: u64,
    alphabet: u64,
    /// By candidate: how much it covers, and whether it is empty.
    coverage: Vec<(u64, bool)>,
    cover: Vec<u8>,
    cover_length: u64,
    exact: bool,
}

impl Summary {
    pub(super) fn print(&self, input: &Input, record: &Record, printer: &mut Printer) {
        let Self { length, alphabet, cover_length, exact, .. } = *self;
        let row = Row {
            length,
            alphabet,
            cover: &self.cover,
            cover_length,
            exact,
            ..origin(input, record)
        };
        let Question { columns, candidates, .. } = &input.question;
        printer.sink.output.tally.records += 1;
        let Some(candidates) = candidates else {
            printer.sink.output.tally.inexact += u64::from(!exact);
            return printer.row(columns, &row);
        };
        for (candidate, &(covered, candidate_is_empty)) in candidates.iter().zip(&self.coverage) {
            printer.row(columns, &Row { candidate, covered, candidate_is_empty, ..row });
        }
    }
}

/// A word of which only the last, unfinished letter is kept.
pub struct LongWord {
    lexer: Lexer,
    letters: Letters,
    is_blank: bool,
    /// The text that has not become letters yet, and the length at which to try again.
    text: Vec<u8>,
    retry_at: usize,
    numbers: Vec<u32>,
    streams: ByLetterType,
}

enum ByLetterType {
    Bytes(Streams<u8>),
    Numbers(Streams<u32>),
}

struct Streams<N> {
    length: u64,
    alphabet: Option<Alphabet>,
    coverage: Vec<(CoverageStream<N>, bool)>,
    reducer: Option<Reducer<N>>,
}

impl LongWord {
    pub fn new(question: &Question) -> Self {
        let mut lexer = Lexer::new(question.letters);
        let candidates = lexer.pin(question.candidates.as_deref().unwrap_or_default());
        if !question.wants(&[Column::Alphabet, Column::Cover, Column::CoverLength, Column::Exact]) {
            lexer.freeze();
        }
        let streams = match question.letters.kind {
            LetterKind::Bytes => ByLetterType::Bytes(Streams::new(question, &candidates)),
            _ => ByLetterType::Numbers(Streams::new(question, &candidates)),
        };
        Self {
            lexer,
            letters: question.letters,
            is_blank: true,
            text: Vec::new(),
            retry_at: 0,
            numbers: Vec::new(),
            streams,
        }
    }

    /// Roughly the memory that this word has made necessary.
    pub fn weight(&self) -> usize {
        self.text.len() + self.lexer.weight()
    }

    pub fn is_blank(&self) -> bool {
        self.is_blank
    }

    pub fn push(&mut self, text: &[u8]) -> Result<(), BadToken> {
        self.is_blank = self.is_blank && is_blank(self.letters, text);
        match &mut self.streams {
            ByLetterType::Bytes(streams) if self.letters.ignore_case => {
                streams.push(&text.to_ascii_lowercase())
            }
            ByLetterType::Bytes(streams) => streams.push(text),
            ByLetterType::Numbers(_) => {
                self.text.extend_from_slice(text);
                if self.text.len() >= self.retry_at {
                    self.read(self.lexer.settled_len(&self.text))?;
                    // Doubling keeps one endless token linear.
                    self.retry_at = 2 * self.text.len();
                }
            }
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Summary, BadToken> {
        self.read(self.text.len())?;
        Ok(match self.streams {
            ByLetterType::Bytes(streams) => streams.finish(&self.lexer),
            ByLetterType::Numbers(streams) => streams.finish(&self.lexer),
        })
    }

    fn read(&mut self, len: usize) -> Result<(), BadToken> {
        if let ByLetterType::Numbers(streams) = &mut self.streams {
            self.numbers.clear();
            self.lexer.read_word(&self.text[..len], &mut self.numbers)?;
            self.text.drain(..len);
            streams.push(&self.numbers);
        }
        Ok(())
    }
}

impl<N: Number> Streams<N> {
    fn new(question: &Question, candidates: &[Vec<u32>]) -> Self {
        let stream = |numbers: &Vec<u32>| {
            let letters: Vec<N> =
                numbers.iter().filter_map(|&number| N::try_from(number).ok()).collect();
            (Candidate::new(&letters).stream(), letters.is_empty())
        };
        let reduces = question.mode == Mode::Reduce
            && question.wants(&[Column::Cover, Column::CoverLength, Column::Exact]);
        Self {
            length: 0,
            alphabet: question.wants(&[Column::Alphabet]).then(Alphabet::default),
            coverage: candidates.iter().map(stream).collect(),
            reducer: reduces.then(|| Reducer::with_effort(question.effort)),
        }
    }

    fn push(&mut self, letters: &[N]) {
        self.length += letters.len() as u64;
        self.alphabet.iter_mut().for_each(|alphabet| alphabet.add(letters));
        self.coverage.iter_mut().for_each(|(stream, _)| stream.push(letters));
        self.reducer.iter_mut().for_each(|reducer| reducer.push(letters));
    }

    fn finish(mut self, lexer: &Lexer) -> Summary {
        let reduced = self.reducer.as_mut().map(Reducer::finish);
        let cover = reduced.as_ref().map_or(&[][..], |reduced| reduced.letters());
        Summary {
            length: self.length,
            alphabet: self.alphabet.map_or(0, |alphabet| alphabet.size()),
            coverage: self
                .coverage
                .iter_mut()
                .map(|(stream, is_empty)| (stream.finish(), *is_empty))
                .collect(),
            cover: lexer.spell(cover, &mut Vec::new()).to_vec(),
            cover_length: cover.len() as u64,
            exact: reduced.is_none_or(|reduced| reduced.is_exact()),
        }
    }
}
