//! One look at a file's first words, for signs that the options do not fit the file.
//!
//! The check changes no row. It gives at most one note, which names the option that would settle the
//! matter, and costs the later records nothing. Where the words come from decides what is looked for:
//! `"ab"` with its quotes is odd in TSV, and digits are odd in FASTA.

use bstr::ByteSlice;
use encoding_rs::Encoding;

use super::pairs::PairSample;
use super::word_sample::{WORD_END, WordSample};
use super::{other_format, other_letters, spelt_twice};
use crate::filter::message::WordNote;
use crate::filter::plan::{LeadingMark, LetterKind, Letters, Mode, Query, ReadOptions};
use crate::filter::text::Packed;

const SAMPLE_WORDS: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 16;

/// Where the words come from, which decides what they may be mistaken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Lines,
    /// `may_be_empty` says that an empty word needs no note.
    Cells {
        may_be_empty: bool,
    },
    TsvCells,
    FastaSequences,
    /// Lists of the cells of several fields.
    Steps,
    /// Lists of the events of a log.
    Cases,
    /// The values of a frame's column, under a search for patterns.
    FrameColumn,
    /// A format that leaves nothing to mistake but the encoding.
    Other,
    /// A file that has had a note which explains its odd words.
    Explained,
}

impl Origin {
    /// A note that the word's field is a guess explains an empty word.
    pub(super) fn with_guessed_field(self) -> Self {
        match self {
            Self::Cells { .. } | Self::TsvCells => Self::Cells { may_be_empty: true },
            other => other,
        }
    }
}

pub struct WordCheck {
    origin: Origin,
    words: Packed<u8>,
    has_padded_candidate: bool,
    pairs: PairSample,
    has_empty_word: bool,
    is_judged: bool,
    /// A note on the encoding, which waits until the sample has had its say.
    waiting: Option<WordNote>,
    has_spoken: bool,
}

impl WordCheck {
    pub fn new(origin: Origin) -> Self {
        Self {
            origin,
            words: Packed::default(),
            has_padded_candidate: false,
            pairs: PairSample::default(),
            has_empty_word: false,
            is_judged: matches!(origin, Origin::Explained | Origin::Other),
            waiting: None,
            has_spoken: origin == Origin::Explained,
        }
    }

    #[inline(always)]
    pub fn wants_more(&self) -> bool {
        !self.is_judged && self.words.len() < SAMPLE_WORDS && self.words.items.len() < SAMPLE_BYTES
    }

    pub fn sample(&mut self, word: &[u8], candidate: &[u8], letters: &Letters) {
        self.pairs.add(word, candidate, letters);
        self.has_padded_candidate |= is_padded(candidate);
        self.has_empty_word |= word.is_empty();
        if word.len() > 2 * WORD_END {
            self.words.push(&[&word[..WORD_END], &word[word.len() - WORD_END..]].concat());
        } else if !word.is_empty() {
            self.words.push(word);
        }
    }

    /// Gives the note if there is one. That ends the sampling, and so does `is_final`.
    pub fn judge(
        &mut self,
        options: &ReadOptions,
        query: &Query,
        is_final: bool,
    ) -> Option<WordNote> {
        if self.is_judged {
            return None;
        }
        let note = if options.binary { None } else { self.find_note(options, query, is_final) };
        self.has_spoken = note.is_some();
        self.is_judged = is_final || self.has_spoken;
        note
    }

    fn find_note(&self, options: &ReadOptions, query: &Query, is_final: bool) -> Option<WordNote> {
        let sample = WordSample(self.words.list().iter().collect());
        let on_words = match self.origin {
            Origin::Lines => note_on_lines(&sample, options, query),
            Origin::Cells { .. } | Origin::TsvCells => self.note_on_cells(&sample, options, query),
            Origin::FastaSequences => note_on_sequences(&sample, query),
            Origin::Steps => other_letters::note_on_padding(&sample, &query.letters)
                .or_else(|| spelt_twice::note(&sample, &query.letters)),
            Origin::Cases => spelt_twice::note(&sample, &query.letters),
            Origin::FrameColumn => note_on_events(&sample, options, query),
            Origin::Other | Origin::Explained => None,
        };
        on_words
            .or_else(|| self.note_on_candidates(options, is_final))
            .or_else(|| self.waiting.clone())
    }

    fn note_on_cells(
        &self,
        cells: &WordSample,
        options: &ReadOptions,
        query: &Query,
    ) -> Option<WordNote> {
        if self.origin == Origin::TsvCells && cells.any(is_quoted) {
            return Some(WordNote::QuotesInTsv);
        }
        if let Some(note) = other_letters::note(cells, &query.letters) {
            return Some(note);
        }
        if !query.letters.are_separated() && (self.has_padded_candidate || cells.any(is_padded)) {
            return Some(WordNote::PaddedField);
        }
        let may_be_empty =
            options.keep_empty || self.origin == Origin::Cells { may_be_empty: true };
        (self.has_empty_word && !may_be_empty).then_some(WordNote::EmptyWord)
    }

    fn note_on_candidates(&self, options: &ReadOptions, is_final: bool) -> Option<WordNote> {
        let has_mark = || self.words.items.contains_str("\u{feff}");
        let is_csv = self.origin == Origin::Cells { may_be_empty: false };
        match options.leading_mark {
            Some(LeadingMark::ByteOrderMark) if has_mark() => Some(WordNote::LeadingMarkDropped),
            Some(LeadingMark::Letter) if is_final && !has_mark() => Some(WordNote::LeadingMarkKept),
            _ if is_final => {
                self.pairs.note(if is_csv { "csv" } else { "tsv" }, self.origin == Origin::Lines)
            }
            _ => None,
        }
    }

    /// The first word past ASCII, or a genome's first masked stretch, may come anywhere in a file. So
    /// these tests are made on every batch, as a whole.
    pub fn check_encoding(
        &mut self,
        words: &[u8],
        options: &ReadOptions,
        query: &Query,
    ) -> Option<WordNote> {
        if self.has_spoken || self.waiting.is_some() || options.binary {
            return None;
        }
        let has_characters = || words.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
        self.waiting = match query.letters.kind {
            LetterKind::Bytes if !words.is_ascii() && has_characters() => {
                Some(WordNote::MultiByteCharacters)
            }
            LetterKind::Chars | LetterKind::Tokens | LetterKind::List
                if Encoding::utf8_valid_up_to(words) < words.len() =>
            {
                Some(WordNote::NotUtf8)
            }
            _ if self.origin == Origin::FastaSequences => note_on_case(words, query),
            _ => None,
        };
        self.waiting.clone().filter(|_| self.is_judged)
    }
}

fn note_on_lines(lines: &WordSample, options: &ReadOptions, query: &Query) -> Option<WordNote> {
    let ends_with_space = || !query.letters.are_separated() && lines.any(|it| it.ends_with(b" "));
    let are_quoted = || {
        !query.letters.are_separated()
            && options.candidate_list.is_none()
            && lines.count(is_quoted) == lines.len().max(2)
    };
    other_format::note(lines, options, query)
        .or_else(|| are_quoted().then_some(WordNote::QuotesInTsv))
        .or_else(|| other_letters::note(lines, &query.letters))
        .or_else(|| note_on_events(lines, options, query))
        .or_else(|| ends_with_space().then_some(WordNote::LineEndsWithSpace))
}

fn note_on_sequences(sequences: &WordSample, query: &Query) -> Option<WordNote> {
    let has_digits = sequences.any(|sequence| sequence.iter().any(u8::is_ascii_digit));
    (has_digits && !query.letters.are_separated()).then_some(WordNote::DigitsInSequences)
}

/// For sequences with letters in a case that no candidate has, as a soft-masked genome's are.
fn note_on_case(sequences: &[u8], query: &Query) -> Option<WordNote> {
    let candidates = &query.candidates.as_ref().filter(|_| !query.letters.ignore_case)?.items;
    // Without an early exit within a block, the test is vectorized.
    let has = |text: &[u8], first: u8| {
        text.chunks(256).any(|block| {
            block.iter().fold(false, |any, byte| any | (byte.wrapping_sub(first) < 26))
        })
    };
    let lacked = match (has(candidates, b'A'), has(candidates, b'a')) {
        (true, false) => b'a',
        (false, true) => b'A',
        _ => return None,
    };
    (!query.letters.are_separated() && has(sequences, lacked)).then_some(WordNote::OtherCase)
}

/// For a search for patterns in the characters of names such as `E27`.
fn note_on_events(words: &WordSample, options: &ReadOptions, query: &Query) -> Option<WordNote> {
    let is_in_doubt = query.mode == Mode::Patterns
        && !options.are_letters_given
        && !query.letters.are_separated();
    (is_in_doubt && other_letters::are_names_of_events(words)).then_some(WordNote::NamesOfEvents)
}

fn is_quoted(text: &[u8]) -> bool {
    matches!(text, [b'"', .., b'"'])
}

fn is_padded(text: &[u8]) -> bool {
    text.starts_with(b" ") || text.ends_with(b" ")
}
