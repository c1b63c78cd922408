//! The answer for a word that is too long to hold, worked out piece by piece.

use anyhow::{Result, ensure};
use scover::{Candidate, CoverageStream, Reducer, WordList};

use super::answerer::{narrowed, report};
use super::findings::{Findings, Pattern};
use crate::data::{Answer, Batch, Tally};
use crate::letters::{Alphabet, Lexer, Number, Words};
use crate::plan::{LetterKind, Mode, Needs, Question};
use crate::text::Packed;

/// However low `--max-record` is, a streamed word may hold this much.
const LEAST_LIMIT: usize = 1 << 20;

/// A word of which only the last, unfinished letter is kept.
pub struct LongWord {
    lexer: Lexer,
    max_record: usize,
    /// The text that has not become letters yet, and the length at which to try again.
    text: Vec<u8>,
    retry_at: usize,
    streams: ByNumberSize,
}

enum ByNumberSize {
    U8(Streams<u8>),
    U32(Streams<u32>),
}

struct Streams<N> {
    length: u64,
    alphabet: Option<Alphabet>,
    candidates: Packed<N>,
    coverage: Vec<CoverageStream<N>>,
    reducer: Option<Reducer<N>>,
    letters: Vec<N>,
}

impl LongWord {
    pub fn new(question: &Question, max_record: usize) -> Self {
        let mut lexer = Lexer::new(&question.letters);
        let candidates = lexer.pin(question.candidates.as_deref());
        let tells_letters_apart = question.needs().has(Needs::ALPHABET) || reduces(question);
        if !tells_letters_apart {
            lexer.freeze();
        }
        let fits_bytes = question.letters.kind == LetterKind::Bytes
            || !tells_letters_apart && candidates.items.iter().all(|&number| number < 255);
        let streams = match fits_bytes {
            true => ByNumberSize::U8(Streams::new(question, &candidates)),
            false => ByNumberSize::U32(Streams::new(question, &candidates)),
        };
        Self { lexer, max_record, text: Vec::new(), retry_at: 0, streams }
    }

    /// Takes the next piece. After an error the record is bad.
    pub fn push(&mut self, piece: &[u8], is_last: bool) -> Result<()> {
        let Self { lexer, text, streams, .. } = self;
        let letters = lexer.letters();
        if let (ByNumberSize::U8(streams), LetterKind::Bytes, false) =
            (&mut *streams, letters.kind, letters.ignore_case)
        {
            streams.push(piece);
        } else {
            text.extend_from_slice(piece);
            if is_last || text.len() >= self.retry_at {
                let len = if is_last { text.len() } else { lexer.settled_len(text) };
                match streams {
                    ByNumberSize::U8(streams) => streams.read(lexer, text, len)?,
                    ByNumberSize::U32(streams) => streams.read(lexer, text, len)?,
                }
                text.drain(..len);
                // Doubling keeps one endless token linear.
                self.retry_at = 2 * text.len();
            }
        }
        let reduced = match streams {
            ByNumberSize::U8(streams) => streams.reduced_len(),
            ByNumberSize::U32(streams) => streams.reduced_len(),
        };
        ensure!(
            text.len() + lexer.size() + reduced <= self.max_record.max(LEAST_LIMIT),
            "what must be held of the record is longer than --max-record ({} bytes)",
            self.max_record
        );
        Ok(())
    }

    /// Emits the rows. `batch` is the one that had the last piece.
    pub fn finish(self, batch: &Batch, emit: &mut dyn FnMut(Answer)) -> Tally {
        match self.streams {
            ByNumberSize::U8(streams) => streams.finish(&self.lexer, batch, emit),
            ByNumberSize::U32(streams) => streams.finish(&self.lexer, batch, emit),
        }
    }
}

fn reduces(question: &Question) -> bool {
    question.mode == Mode::Reduce && question.needs().has(Needs::SEARCH)
}

impl<N: Number> Streams<N> {
    fn new(question: &Question, candidates: &Packed<u32>) -> Self {
        let candidates = narrowed(candidates);
        let stream = |letters| Candidate::new(letters).stream();
        Self {
            length: 0,
            alphabet: question.needs().has(Needs::ALPHABET).then(Alphabet::default),
            coverage: candidates.list().iter().map(stream).collect(),
            reducer: reduces(question).then(|| Reducer::with_effort(question.effort)),
            letters: Vec::new(),
            candidates,
        }
    }

    fn read(&mut self, lexer: &mut Lexer, text: &[u8], len: usize) -> Result<()> {
        let mut letters = std::mem::take(&mut self.letters);
        letters.clear();
        lexer.read_more(text, len, &mut letters)?;
        self.push(&letters);
        self.letters = letters;
        Ok(())
    }

    fn push(&mut self, letters: &[N]) {
        self.length += letters.len() as u64;
        self.alphabet.iter_mut().for_each(|alphabet| alphabet.add(letters));
        self.coverage.iter_mut().for_each(|stream| stream.push(letters));
        self.reducer.iter_mut().for_each(|reducer| reducer.push(letters));
    }

    fn reduced_len(&self) -> usize {
        self.reducer.as_ref().map_or(0, Reducer::reduced_len)
    }

    fn finish(mut self, lexer: &Lexer, batch: &Batch, emit: &mut dyn FnMut(Answer)) -> Tally {
        let alphabet = self.alphabet.map_or(0, |mut alphabet| alphabet.finish());
        let mut findings =
            Findings { streamed: Some((self.length, alphabet)), ..Findings::default() };
        if batch.question.mode == Mode::Coverage {
            (findings.pattern, findings.words) = (Pattern::Listed, vec![0; self.coverage.len()]);
            findings.listed.extend(0..self.coverage.len());
            findings.covered.extend(self.coverage.iter_mut().map(CoverageStream::finish));
        } else {
            findings.words.push(0);
        }
        let reduced = self.reducer.as_mut().map(Reducer::finish);
        if let Some(reduced) = &reduced {
            findings.cover_lengths.push(reduced.letters().len() as u64);
            findings.verdicts.push(Some(reduced.is_exact()));
            findings.tally.inexact = u64::from(!reduced.is_exact());
        }
        let nothing = [Default::default()];
        let words =
            Words { batch, first: 0, words: WordList::new(&[], &nothing), candidates: None, lexer };
        report(
            words,
            self.candidates.list(),
            &findings,
            reduced.map(|reduced| reduced.letters()),
            emit,
        );
        Tally { records: 1, ..findings.tally }
    }
}
