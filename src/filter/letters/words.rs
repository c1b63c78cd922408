//! The words of many records to letter numbers, at once.

use std::convert::Infallible;
use std::ops::Range;

use crate::WordList;

use super::absent::AbsentLetters;
use super::capitals::{copy_words, words_in_capitals};
use super::lexer::Lexer;
use super::vocabulary::LONGEST_ALONE;
use super::{tokens, unicode};
use crate::filter::data::Batch;
use crate::filter::message::LetterError;
use crate::filter::plan::{LetterKind, Query};
use crate::filter::text::Packed;
use crate::filter::text::scan;
use crate::letter::Letter;

/// Consecutive records of a batch, with their letters.
#[derive(Clone, Copy)]
pub struct BatchWords<'a, N> {
    pub batch: &'a Batch<'a>,
    /// The record that the first word belongs to.
    pub first: usize,
    pub words: WordList<'a, N>,
    /// The records' own candidates.
    pub candidates: Option<WordList<'a, N>>,
    /// Spells these letters.
    pub lexer: &'a Lexer,
}

pub enum NumberedWords<'a> {
    U8(BatchWords<'a, u8>),
    U32(BatchWords<'a, u32>),
}

impl NumberedWords<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::U8(words) => words.words.len(),
            Self::U32(words) => words.words.len(),
        }
    }
}

#[derive(Default)]
struct Buffers<N> {
    words: Packed<N>,
    candidates: Packed<N>,
}

pub struct BatchLexer {
    lexer: Lexer,
    bytes: Buffers<u8>,
    numbers: Buffers<u32>,
    capitals: Packed<u8>,
    /// The words that are not plain ASCII.
    unusual: Vec<usize>,
    pub absent: AbsentLetters,
}

impl BatchLexer {
    /// Also gives the letters of the query's candidates.
    pub fn new(query: &Query) -> (Self, Packed<u32>) {
        let mut lexer = Lexer::new(&query.letters);
        let candidates = lexer.pin(query.candidates.as_deref());
        let absent = match query.letters.kind {
            LetterKind::List | LetterKind::Tokens => AbsentLetters::of(&lexer.vocabulary),
            LetterKind::Bytes | LetterKind::Chars | LetterKind::Codepoints => {
                AbsentLetters::of_characters(&candidates.items)
            }
            LetterKind::Ints => AbsentLetters::default(),
        };
        (
            Self {
                lexer,
                bytes: Buffers::default(),
                numbers: Buffers::default(),
                capitals: Packed::default(),
                unusual: Vec::new(),
                absent,
            },
            candidates,
        )
    }

    /// Takes note of a piece of a long word, which is read elsewhere.
    pub fn see_piece(&mut self, piece: WordList<u8>) {
        match self.lexer.letters() {
            // Its names are not looked at, so none is sure to be absent.
            letters if letters.are_separated() => self.absent = AbsentLetters::default(),
            letters => self.absent.search(piece, letters.ignore_case || letters.capitalizes),
        }
    }

    /// Reads `records` up to the first bad one, and says what is wrong with that.
    pub fn read<'a>(
        &'a mut self,
        batch: &'a Batch,
        records: Range<usize>,
    ) -> (NumberedWords<'a>, Option<LetterError>) {
        let Self { lexer, bytes, numbers, capitals, unusual, absent } = self;
        let first = records.start;
        let words = batch.words.list(records.clone());
        let words = if batch.query.letters.capitalizes {
            words_in_capitals(words, capitals)
        } else {
            words
        };
        let candidates = batch.has_candidates().then(|| batch.candidates.list(records));
        let are_names = lexer.letters().are_separated();
        if !are_names {
            absent.search(words, lexer.letters().ignore_case);
        }
        if lexer.letters().are_plain_bytes() {
            return (
                NumberedWords::U8(BatchWords { batch, first, words, candidates, lexer }),
                None,
            );
        }
        lexer.vocabulary.forget_if_large();
        if lexer.vocabulary.fits_bytes() {
            let mut fault = None;
            if lexer.letters().are_separated() {
                fault = bytes.read(lexer, words, candidates);
            } else {
                copy_characters(lexer, words, &mut bytes.words, unusual);
                if let Some(candidates) = candidates {
                    copy_characters(lexer, candidates, &mut bytes.candidates, unusual);
                }
            }
            if lexer.vocabulary.fits_bytes() {
                if are_names {
                    absent.take(bytes.words.list(), &lexer.vocabulary);
                }
                return (NumberedWords::U8(bytes.view(batch, first, lexer)), fault);
            }
        }
        if candidates.is_none() && are_alone(lexer, words) {
            read_alone(lexer, words, &mut numbers.words);
            return (NumberedWords::U32(numbers.view(batch, first, lexer)), None);
        }
        let fault = numbers.read(lexer, words, candidates);
        if are_names {
            absent.take(numbers.words.list(), &lexer.vocabulary);
        }
        (NumberedWords::U32(numbers.view(batch, first, lexer)), fault)
    }
}

impl<N: Letter> Buffers<N> {
    fn read(
        &mut self,
        lexer: &mut Lexer,
        words: WordList<u8>,
        candidates: Option<WordList<u8>>,
    ) -> Option<LetterError> {
        self.words.clear();
        self.candidates.clear();
        for (index, span) in words.spans().iter().enumerate() {
            let padded = &words.letters()[span.start..];
            if let Err(fault) = lexer.read_word(padded, span.len(), &mut self.words.items) {
                return Some(fault);
            }
            if let Some(text) = candidates.map(|candidates| candidates.get(index)) {
                if let Err(fault) = lexer.read_candidate(text, &mut self.candidates.items) {
                    return Some(fault);
                }
                self.candidates.close();
            }
            self.words.close();
        }
        lexer.prepare_to_spell();
        None
    }

    fn view<'a>(&'a self, batch: &'a Batch, first: usize, lexer: &'a Lexer) -> BatchWords<'a, N> {
        let candidates = batch.has_candidates().then(|| self.candidates.list());
        BatchWords { batch, first, words: self.words.list(), candidates, lexer }
    }
}

/// Whether the texts are short words of tokens that meet no candidate, and so need not share numbers.
fn are_alone(lexer: &Lexer, texts: WordList<u8>) -> bool {
    let letters = lexer.letters();
    letters.kind == LetterKind::Tokens
        && !letters.ignore_case
        && !lexer.vocabulary.has_pinned()
        && texts.spans().iter().all(|span| span.len() <= LONGEST_ALONE)
}

fn read_alone(lexer: &mut Lexer, texts: WordList<u8>, words: &mut Packed<u32>) {
    words.clear();
    for span in texts.spans() {
        let mut number = lexer.vocabulary.numbering_alone();
        let Ok(()) = tokens::each(
            &texts.letters()[span.start..],
            span.len(),
            #[inline(always)]
            |token, len| {
                words.items.push(number(token, len));
                Ok::<_, Infallible>(())
            },
        );
        words.close();
    }
}

/// Reads bytes or characters. An ASCII text is its own numbers, so all the texts are copied as one
/// block, and only the others are then overwritten with theirs, which are never more.
fn copy_characters(
    lexer: &mut Lexer,
    texts: WordList<u8>,
    words: &mut Packed<u8>,
    unusual: &mut Vec<usize>,
) {
    let bytes = texts.letters();
    let spans = texts.spans();
    let ignore_case = lexer.letters().ignore_case;
    if ignore_case {
        copy_words(texts, words, |byte| byte.to_ascii_lowercase());
    } else {
        copy_words(texts, words, |byte| byte);
    }
    if lexer.letters().kind == LetterKind::Bytes {
        return;
    }
    unusual.resize(spans.len(), 0);
    let mut len = 0;
    for (index, span) in spans.iter().enumerate() {
        unusual[len] = index;
        // CR LF is the only cluster of several ASCII characters.
        let is_unusual = scan::any(&bytes[span.start..], span.len(), |at| at | at.equal(b'\r'));
        len += usize::from(is_unusual);
    }
    for &index in &unusual[..len] {
        let span = &mut words.spans[index];
        let Lexer { letters, vocabulary, .. } = lexer;
        let numbers = &mut words.items[span.clone()];
        span.end = span.start + unicode::read_into(texts.get(index), letters, vocabulary, numbers);
    }
}
