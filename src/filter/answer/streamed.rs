//! The answer for a long word, worked out piece by piece.

use castaway::cast;

use super::answerer::{narrowed, report};
use super::coverage::covered_share;
use super::findings::{CoverSource, Findings};
use super::search::{CoverRows, Found};
use crate::filter::data::{Answer, Batch, Tally};
use crate::filter::letters::{Alphabet, BatchWords, Lexer, text_in_capitals};
use crate::filter::message::{LetterError, RecordError, SizeError};
use crate::filter::plan::{LetterKind, Mode, Needs, Query};
use crate::filter::text::Packed;
use crate::letter::Letter;
use crate::{Cancellation, Candidate, CoverageStream, Fraction, Reducer, SearchStream, WordList};

/// However low the limit on a record is, a word may hold this much until its end.
const LEAST_LIMIT: usize = 1 << 20;
/// How much text becomes letters at a time.
const PIECE_SIZE: usize = 1 << 18;

/// A word of which only what the answer needs is kept.
pub struct LongWord<'q> {
    lexer: Lexer,
    cancellation: &'q Cancellation,
    max_record: usize,
    /// How much text has come.
    size: u64,
    /// The text that has not become letters yet, and the length at which to try again.
    text: Vec<u8>,
    retry_at: usize,
    capitals: Vec<u8>,
    streams: Box<dyn Streams + 'q>,
}

/// Takes the word's letters, as numbers of some size.
trait Streams {
    /// Returns how much of `text` has become letters.
    fn read(&mut self, lexer: &mut Lexer, text: &[u8], is_last: bool)
    -> Result<usize, LetterError>;
    /// How many letters are left of the word so far, or would be if it `has_ended`.
    fn kept_len(&self, has_ended: bool) -> usize;
    fn finish(
        &mut self,
        record: RecordOf,
        cancellation: &Cancellation,
        emit: &mut dyn FnMut(Answer),
    ) -> Tally;
}

/// The record that a long word belongs to.
#[derive(Clone, Copy)]
struct RecordOf<'a> {
    batch: &'a Batch<'a>,
    index: usize,
    lexer: &'a Lexer,
}

impl<'q> LongWord<'q> {
    pub fn new(query: &'q Query, max_record: usize, cancellation: &'q Cancellation) -> Self {
        let mut lexer = Lexer::new(&query.letters);
        let candidates = lexer.pin(query.candidates.as_deref());
        let tells_letters_apart = query.needs().has(Needs::ALPHABET) || searches(query);
        if !tells_letters_apart {
            lexer.freeze();
        }
        let fits_bytes = query.letters.kind == LetterKind::Bytes
            || !tells_letters_apart && candidates.items.iter().all(|&number| number < 255);
        let streams: Box<dyn Streams> = match fits_bytes {
            true => Box::new(NumberStreams::<u8>::new(query, &candidates, cancellation)),
            false => Box::new(NumberStreams::<u32>::new(query, &candidates, cancellation)),
        };
        Self {
            lexer,
            cancellation,
            max_record,
            size: 0,
            text: Vec::new(),
            retry_at: 0,
            capitals: Vec::new(),
            streams,
        }
    }

    /// Takes more of the word. After an error the record is bad.
    pub fn push(&mut self, text: &[u8], is_last: bool) -> Result<(), RecordError> {
        let (pieces, last) = text.split_at(text.len().saturating_sub(1) / PIECE_SIZE * PIECE_SIZE);
        for piece in pieces.chunks(PIECE_SIZE).take_while(|_| !self.cancellation.is_cancelled()) {
            self.push_piece(piece, false)?;
        }
        self.push_piece(last, is_last)
    }

    fn push_piece(&mut self, piece: &[u8], is_last: bool) -> Result<(), RecordError> {
        let Self { lexer, text, capitals, streams, .. } = self;
        let piece =
            if lexer.letters().capitalizes { text_in_capitals(piece, capitals) } else { piece };
        if text.is_empty() {
            text.extend_from_slice(&piece[streams.read(lexer, piece, is_last)?..]);
        } else {
            text.extend_from_slice(piece);
            if is_last || text.len() >= self.retry_at {
                text.drain(..streams.read(lexer, text, is_last)?);
                // Doubling keeps one endless token linear.
                self.retry_at = 2 * text.len();
            }
        }
        self.size += piece.len() as u64;
        let limit = self.max_record;
        let held = text.len() + lexer.size() + streams.kept_len(false);
        let holds_too_much =
            || held > limit.max(LEAST_LIMIT) || is_last && streams.kept_len(true) > limit;
        if self.size > limit as u64 && holds_too_much() {
            return Err(SizeError::StreamedRecord { limit }.into());
        }
        Ok(())
    }

    /// Emits the rows. The word's record is the one at `index` of the batch that had its end.
    pub fn finish(mut self, batch: &Batch, index: usize, emit: &mut dyn FnMut(Answer)) -> Tally {
        self.streams.finish(RecordOf { batch, index, lexer: &self.lexer }, self.cancellation, emit)
    }
}

fn searches(query: &Query) -> bool {
    query.candidates.is_none() && query.needs().has(Needs::SEARCH)
}

struct NumberStreams<'q, N> {
    query: &'q Query,
    length: u64,
    alphabet: Option<Alphabet>,
    candidates: Packed<N>,
    coverage: Vec<CoverageStream<N>>,
    reducer: Option<Reducer<N>>,
    search: Option<SearchStream<N>>,
    letters: Vec<N>,
}

impl<'q, N: Letter> NumberStreams<'q, N> {
    fn new(query: &'q Query, candidates: &Packed<u32>, cancellation: &Cancellation) -> Self {
        let candidates = narrowed(candidates);
        let reduces = query.mode == Mode::Reduce;
        let mut reducer = (searches(query) && reduces).then(|| Reducer::with_effort(query.effort));
        let mut search =
            (searches(query) && !reduces).then(|| SearchStream::with_effort(query.effort));
        reducer.iter_mut().for_each(|reducer| reducer.set_cancellation(cancellation.clone()));
        search.iter_mut().for_each(|search| search.set_cancellation(cancellation.clone()));
        let alphabet = query.needs().has(Needs::ALPHABET).then(Alphabet::default);
        let coverage = candidates
            .list()
            .iter()
            .map(|letters| Candidate::new(letters).max_gap(query.max_gap).stream())
            .collect();
        Self {
            query,
            length: 0,
            alphabet,
            candidates,
            coverage,
            reducer,
            search,
            letters: Vec::new(),
        }
    }

    fn push(&mut self, letters: &[N]) {
        self.length += letters.len() as u64;
        self.alphabet.iter_mut().for_each(|alphabet| alphabet.add(letters));
        self.coverage.iter_mut().for_each(|stream| stream.push(letters));
        self.reducer.iter_mut().for_each(|reducer| reducer.push(letters));
        self.search.iter_mut().for_each(|search| search.push(letters));
    }

    fn measure(&mut self, findings: &mut Findings<N>) {
        let covered: Vec<_> = self.coverage.iter_mut().map(CoverageStream::finish).collect();
        let is_enough = |(index, &covered): (usize, &u64)| {
            let (part, whole) =
                covered_share(covered, self.length, || self.candidates.get(index).is_empty());
            self.query.min_fraction.unwrap_or(Fraction::ONE).is_met_by(part, whole)
        };
        if self
            .query
            .selection
            .is_none_or(|wanted| covered.iter().enumerate().any(is_enough) == wanted)
        {
            findings.source = CoverSource::Listed;
            findings.words =
                vec![0; if self.query.has_row_per_candidate() { covered.len() } else { 1 }];
            findings.listed = (0..covered.len()).collect();
            findings.covered = covered;
        }
    }
}

impl<N: Letter> Streams for NumberStreams<'_, N> {
    fn read(
        &mut self,
        lexer: &mut Lexer,
        text: &[u8],
        is_last: bool,
    ) -> Result<usize, LetterError> {
        if let Some(letters) = cast!(text, &[N]).ok().filter(|_| lexer.letters().are_plain_bytes())
        {
            self.push(letters);
            return Ok(text.len());
        }
        let mut letters = std::mem::take(&mut self.letters);
        letters.clear();
        let len = lexer.read_piece(text, text.len(), is_last, &mut letters)?;
        self.push(&letters);
        self.letters = letters;
        Ok(len)
    }

    fn kept_len(&self, has_ended: bool) -> usize {
        match (&self.reducer, &self.search, has_ended) {
            (Some(reducer), _, false) => reducer.reduced_len(),
            (_, Some(search), false) => search.kernel_len(),
            (_, Some(search), true) => search.final_kernel_len(),
            (None, None, false) => self.coverage.iter().map(CoverageStream::held_len).sum(),
            _ => 0,
        }
    }

    fn finish(
        &mut self,
        RecordOf { batch, index, lexer }: RecordOf,
        cancellation: &Cancellation,
        emit: &mut dyn FnMut(Answer),
    ) -> Tally {
        let query = self.query;
        let length = self.length;
        let alphabet = self.alphabet.as_mut().map_or(0, Alphabet::finish);
        let mut findings = Findings { streamed: Some((length, alphabet)), ..Findings::default() };
        if query.candidates.is_some() {
            self.measure(&mut findings);
        }
        let nothing = [Default::default()];
        let words = BatchWords {
            batch,
            first: index,
            words: WordList::new(&[], &nothing),
            candidates: None,
            lexer,
        };
        let report = &mut |findings: &mut Findings<N>, cover: Option<&[N]>| {
            report(words, self.candidates.list(), findings, cover, emit);
            findings.clear_rows();
        };
        if query.candidates.is_none() {
            let mut rows = CoverRows::new(query, &mut findings, report);
            match (&mut self.reducer, &mut self.search) {
                (Some(reducer), _) => rows.add(0, length, Found::reduced(reducer.finish())),
                (_, None) => rows.add(0, length, Found::cover(&[], true)),
                (_, Some(search)) if query.needs().has(Needs::COUNT) => {
                    rows.add_all(
                        0,
                        length,
                        &search.all_shortest(query.limit.unwrap_or(1)),
                        cancellation,
                    );
                }
                (_, Some(search)) if query.mode == Mode::Primitive => {
                    let (verdict, kernel) = search.primitivity_with_kernel();
                    rows.add(0, length, Found::primitivity(verdict, &kernel));
                }
                (_, Some(search)) => rows.add(0, length, Found::shortest(search.shortest())),
            }
        }
        report(&mut findings, None);
        findings.take_tally(batch, index, 1)
    }
}
