//! One look at a file's first words, for signs that the options do not fit the file.
//!
//! The check changes no row. It gives at most one note, which names the option that would settle the
//! matter, and costs the later records nothing.

use bstr::ByteSlice;
use encoding_rs::Encoding;

use super::signs::{WordSample, is_padded, may_share_a_letter};
use crate::filter::message::{OptionName, Sentence, wording};
use crate::filter::plan::{LetterKind, Letters, Query, ReadOptions};
use crate::filter::text::Packed;

const SAMPLE_WORDS: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 16;
/// How much of each end of a long word is kept.
const WORD_END: usize = 512;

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
    /// Whether some record's own candidate has a letter of its word, once one has had a candidate.
    has_shared_letter: Option<bool>,
    has_empty_word: bool,
    is_judged: bool,
    /// A note on the encoding, which waits until the sample has had its say.
    waiting: Option<Sentence>,
    has_spoken: bool,
}

impl WordCheck {
    pub fn new(origin: Origin) -> Self {
        let (words, has_padded_candidate, has_empty_word, waiting) = Default::default();
        let (is_judged, has_spoken) =
            (matches!(origin, Origin::Explained | Origin::Other), origin == Origin::Explained);
        Self {
            origin,
            words,
            has_padded_candidate,
            has_shared_letter: None,
            has_empty_word,
            is_judged,
            waiting,
            has_spoken,
        }
    }

    #[inline(always)]
    pub fn wants_more(&self) -> bool {
        !self.is_judged && self.words.len() < SAMPLE_WORDS && self.words.items.len() < SAMPLE_BYTES
    }

    pub fn sample(&mut self, word: &[u8], candidate: &[u8], letters: &Letters) {
        if !candidate.is_empty() && !word.is_empty() && self.has_shared_letter != Some(true) {
            self.has_shared_letter = Some(may_share_a_letter(word, candidate, letters));
        }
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
    ) -> Option<Sentence> {
        if self.is_judged {
            return None;
        }
        let note = (!options.binary)
            .then(|| {
                self.find_note(options, query)
                    .or_else(|| self.candidate_note(options, is_final))
                    .or(self.waiting.clone())
            })
            .flatten();
        (self.is_judged, self.has_spoken) = (is_final || note.is_some(), note.is_some());
        note
    }

    fn candidate_note(&self, options: &ReadOptions, is_final: bool) -> Option<Sentence> {
        let has_mark = || self.words.items.contains_str("\u{feff}");
        Some(match options.is_candidate_mark_kept {
Some(false) if has_mark() => "the candidates start with U+FEFF, which is dropped as a byte-order mark; in a file whose name ends in .tsv it is a letter".into(),
Some(true) if is_final && !has_mark() => "the candidates start with U+FEFF, which is a letter in a file whose name ends in .tsv; under another name it is a byte-order mark".into(),
_ if is_final && self.has_shared_letter == Some(false) => wording!["no candidate has a letter of its word, so the second field may be something else, such as a count; if so, give ", vec![OptionName::Input.set_to(if self.origin == (Origin::Cells { may_be_empty: false }) { "csv" } else { "tsv" }), OptionName::WordField.set_to(1)], " and a candidate with ", OptionName::Candidate],
_ => return None,
})
    }

    fn find_note(&self, options: &ReadOptions, query: &Query) -> Option<Sentence> {
        use OptionName::{Binary, Delimiter, Input, KeepEmpty, Letters};
        let sample = WordSample(self.words.list().iter().collect());
        let are_characters = !query.letters.are_separated();
        match self.origin {
            Origin::Other | Origin::Explained => None,
            Origin::FastaSequences => (are_characters && sample.any(|word| word.iter().any(u8::is_ascii_digit))).then(|| {
                wording!["the sequences hold digits, which count as letters; remove any numbering, or give ", Letters.set_to("ints")]
            }),
            Origin::Lines => (sample.not_text())
                .or_else(|| sample.other_format(options, query).filter(|_| !options.is_format_given))
                .or_else(|| sample.counts_in_front())
.or_else(|| sample.other_letters(query))
                .or_else(|| {
                    (are_characters && sample.any(|word| word.ends_with(b" "))).then(|| {
                        wording!["a line ends with a space, which counts as a letter; trim the lines, or give ", Letters.set_to("tokens"), " or ", Binary]
                    })
                }),
            Origin::TsvCells if sample.any(|word| matches!(word, [b'"', .., b'"'])) => {
                let settings = vec![Input.set_to("csv"), Delimiter.set_to("tab")];
                Some(wording!["a field is in quotes, which count as letters; ", settings, " removes them"])
            }
            Origin::Cells { .. } | Origin::TsvCells => sample.other_letters(query).or_else(|| {
                if are_characters && (self.has_padded_candidate || sample.any(is_padded)) {
                    return Some("a field starts or ends with a space, which counts as a letter".into());
                }
                let may_be_empty = options.keep_empty || self.origin == Origin::Cells { may_be_empty: true };
                (self.has_empty_word && !may_be_empty).then(|| {
                    wording!["a row with an empty word, such as one of units or totals, is answered too; remove it, or give ", KeepEmpty, " if it is meant"]
                })
            }),
        }
    }

    /// The first word past ASCII may come anywhere in a file, so this one test is made on every
    /// batch, as a whole.
    pub fn check_encoding(
        &mut self,
        words: &[u8],
        options: &ReadOptions,
        query: &Query,
    ) -> Option<Sentence> {
        if self.has_spoken || self.waiting.is_some() || options.binary {
            return None;
        }
        let has_characters = || words.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
        self.waiting = match query.letters.kind {
            LetterKind::Bytes if !words.is_ascii() && has_characters() => Some(wording![
                "multi-byte UTF-8 is being read byte by byte; ",
                OptionName::Letters.set_to("chars"),
                " reads characters"
            ]),
            LetterKind::Chars | LetterKind::Tokens | LetterKind::List
                if Encoding::utf8_valid_up_to(words) < words.len() =>
            {
                Some(wording![
                    "bytes that are not UTF-8 are being read as letters; ",
                    OptionName::Encoding,
                    " names a code page"
                ])
            }
            _ => None,
        };
        self.waiting.clone().filter(|_| self.is_judged)
    }
}
