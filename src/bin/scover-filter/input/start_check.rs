//! One look at a file's first words, for signs that the flags do not fit the file.
//!
//! The check changes no row. It gives at most one note, which names the flag that would settle the
//! matter, and costs the later records nothing.

use bstr::ByteSlice;
use encoding_rs::Encoding;

use crate::plan::{LetterKind, Question, Reading};
use crate::text::Packed;
use crate::text::scan::{is_space, trim};

const SAMPLE_WORDS: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 16;
/// How much of each end of a long word is kept.
const WORD_END: usize = 512;

/// Where the words come from, which decides what they may be mistaken for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Origin {
    Lines,
    CsvCells,
    TsvCells,
    FastaSequences,
    /// A format that leaves nothing to mistake.
    #[default]
    Other,
}

#[derive(Default)]
pub(super) struct StartCheck {
    pub(super) origin: Origin,
    /// A note has said that the word's field is a guess, which explains an empty word.
    pub(super) is_field_guessed: bool,
    words: Packed<u8>,
    has_padded_candidate: bool,
    has_empty_word: bool,
    is_judged: bool,
    /// A note on the encoding, which waits until the sample has had its say.
    waiting: Option<&'static str>,
    has_spoken: bool,
}

impl StartCheck {
    #[inline(always)]
    pub(super) fn wants_more(&self) -> bool {
        !self.is_judged && self.words.len() < SAMPLE_WORDS && self.words.items.len() < SAMPLE_BYTES
    }

    /// For a file that has had a note which explains its odd words.
    pub(super) fn silence(&mut self) {
        (self.is_judged, self.has_spoken) = (true, true);
    }

    pub(super) fn sample(&mut self, word: &[u8], candidate: &[u8]) {
        self.has_padded_candidate |= is_padded(candidate);
        self.has_empty_word |= word.is_empty() && !self.is_field_guessed;
        if word.len() > 2 * WORD_END {
            self.words.push(&[&word[..WORD_END], &word[word.len() - WORD_END..]].concat());
        } else if !word.is_empty() {
            self.words.push(word);
        }
    }

    /// Ends the sampling, and gives the note if there is one.
    pub(super) fn judge(&mut self, reading: &Reading, question: &Question) -> Option<&'static str> {
        if std::mem::replace(&mut self.is_judged, true) || reading.binary {
            return None;
        }
        let words = std::mem::take(&mut self.words);
        let sample = Sample(words.list().iter().collect());
        let are_characters = !question.letters.are_separated();
        let note = match self.origin {
            Origin::Other => None,
            Origin::FastaSequences => (are_characters
                && sample.any(|word| word.iter().any(u8::is_ascii_digit)))
            .then_some("the sequences hold digits, which count as letters; remove any numbering, or give -l ints"),
            Origin::Lines => sample
                .unmarked_utf16()
                .or_else(|| sample.other_format(question).filter(|_| !reading.is_format_given))
                .or_else(|| sample.other_letters(question))
                .or_else(|| {
                    (are_characters && sample.any(|word| word.ends_with(b" "))).then_some(
                        "a line ends with a space, which counts as a letter; \
                         trim the lines, or give -l tokens or --binary",
                    )
                }),
            Origin::TsvCells if sample.any(|word| matches!(word, [b'"', .., b'"'])) => {
                Some("a field is in quotes, which count as letters; --input csv -d tab removes them")
            }
            Origin::CsvCells | Origin::TsvCells => sample.other_letters(question).or_else(|| {
                if are_characters && (self.has_padded_candidate || sample.any(is_padded)) {
                    return Some("a field starts or ends with a space, which counts as a letter");
                }
                (self.has_empty_word && !reading.keep_empty).then_some(
                    "a row with an empty word, such as one of units or totals, is answered too; \
                     remove it, or give --keep-empty if it is meant",
                )
            }),
        };
        let note = note.or(self.waiting);
        self.has_spoken = note.is_some();
        note
    }

    /// The first word past ASCII may come anywhere in a file, so this one test is made on every
    /// batch, as a whole.
    pub(super) fn check_encoding(
        &mut self,
        words: &[u8],
        reading: &Reading,
        question: &Question,
    ) -> Option<&'static str> {
        if self.has_spoken || self.waiting.is_some() || reading.binary {
            return None;
        }
        let has_characters = || words.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
        self.waiting = match question.letters.kind {
            LetterKind::Bytes if !words.is_ascii() && has_characters() => Some(
                "multi-byte UTF-8 is being read byte by byte; --letters chars reads characters",
            ),
            LetterKind::Chars | LetterKind::Tokens | LetterKind::List
                if Encoding::utf8_valid_up_to(words) < words.len() =>
            {
                Some(
                    "bytes that are not UTF-8 are being read as letters; --encoding names a code page",
                )
            }
            _ => None,
        };
        self.waiting.filter(|_| self.is_judged)
    }
}

fn is_padded(text: &[u8]) -> bool {
    text.starts_with(b" ") || text.ends_with(b" ")
}

fn tokens(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    text.split(|&byte| is_space(byte)).filter(|token| !token.is_empty())
}

fn is_integer(token: &[u8]) -> bool {
    let digits = token.strip_prefix(b"-").unwrap_or(token);
    !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
}

/// Words that are not empty.
struct Sample<'a>(Vec<&'a [u8]>);

impl Sample<'_> {
    fn any(&self, test: impl Fn(&[u8]) -> bool) -> bool {
        self.0.iter().any(|word| test(word))
    }

    fn most(&self, test: impl Fn(&[u8]) -> bool) -> bool {
        2 * self.0.iter().filter(|word| test(word)).count() > self.0.len()
    }

    fn unmarked_utf16(&self) -> Option<&'static str> {
        let units = self.0.first()?.as_chunks::<2>().0;
        let has_zero_at = |at: usize| {
            let is_ascii = |unit: &[u8; 2]| unit[at] == 0 && (1..128).contains(&unit[1 - at]);
            units.len() >= 2 && units.iter().take(8).all(is_ascii)
        };
        if has_zero_at(1) {
            Some(
                "this looks like UTF-16 without a byte-order mark; --encoding utf-16le reads it as such",
            )
        } else {
            has_zero_at(0).then_some(
                "this looks like UTF-16 without a byte-order mark; --encoding utf-16be reads it as such",
            )
        }
    }

    fn other_format(&self, question: &Question) -> Option<&'static str> {
        let first = trim(self.0.first()?);
        let mut marks = self.0.iter().map(|line| line[0]).skip_while(|mark| b";#".contains(mark));
        let is_fasta = marks.next() == Some(b'>') && marks.next().is_some_and(|mark| mark != b'>');
        let mut after_sequence =
            self.0.iter().skip(2).skip_while(|line| line.iter().all(u8::is_ascii_uppercase));
        let is_fastq =
            self.0[0][0] == b'@' && after_sequence.next().is_some_and(|at| at[0] == b'+');
        let is_tag = |line: &[u8]| matches!(trim(line), [b'<', _, .., b'>']);
        let is_xml = first.starts_with(b"<?xml")
            || is_tag(first) && self.most(is_tag) && self.any(|line| line.contains_str("</"));
        let is_object =
            |line: &[u8]| matches!(trim(line), [b'{', .., b'}']) && line.contains(&b'"');
        let is_json = self.most(is_object)
            || matches!(first, b"{" | b"[") && self.any(|line| line.contains_str("\": "));
        let is_header = first.find_byteset(",;|").is_some()
            && first.split(|byte| b",;|".contains(byte)).any(|name| {
                let name = trim(name).replace("\"", "").to_ascii_lowercase();
                name == b"word" || name == b"case:concept:name"
            });
        // Between tokens a TAB is whitespace, and odd only if it sets one off from several others.
        let is_row = |line: &[u8]| {
            let line = trim(line);
            let is_lone = |field: Option<&[u8]>| field.is_some_and(|field| !field.contains(&b' '));
            let mut fields = line.split_str("\t");
            let has_label =
                line.contains(&b' ') && (is_lone(fields.next()) || is_lone(fields.last()));
            line.contains(&b'\t') && (!question.letters.are_separated() || has_label)
        };
        Some(match () {
            _ if is_fasta => "these lines look like FASTA; --input fasta reads them as such",
            _ if is_fastq => "these lines look like FASTQ; --input fastq reads them as such",
            _ if is_xml => {
                "this looks like XML, but each line is read as a word; --input xes reads an event log"
            }
            _ if is_json => {
                "this looks like JSON Lines or JSON, but each line is read as a word; \
                 take out the words with jq, and read arrays with -l list"
            }
            _ if is_header => {
                "the first line looks like a table's header; --input csv reads a table"
            }
            _ if self.most(is_row) => {
                "the lines have TABs, but each whole line is one word; --input tsv reads a table"
            }
            _ => return None,
        })
    }

    fn other_letters(&self, question: &Question) -> Option<&'static str> {
        let is_spmf = |word: &[u8]| {
            let word = word.split_once_str("#").map_or(word, |(sequence, _)| sequence);
            matches!(tokens(word).next_back(), Some(b"-1" | b"-2"))
                && tokens(word).nth(1) == Some(b"-1")
        };
        let is_enclosed_list = |word: &[u8]| {
            matches!(trim(word), [b'[', .., b']'] | [b'(', .., b')']) && word.contains(&b',')
        };
        let is_list = |word: &[u8]| {
            word.contains(&b',') && tokens(word).rev().skip(1).all(|token| token.ends_with(b","))
        };
        let has_odd_space = |word: &[u8]| word.chars().any(|c| c.is_whitespace() && !c.is_ascii());
        let are_ints = self.most(|word| tokens(word).all(is_integer))
            && self.any(|word| tokens(word).nth(1).is_some() && tokens(word).all(is_integer));
        let are_separated = question.letters.are_separated();
        Some(match question.letters.kind {
            _ if self.most(is_spmf) => {
                "-1 and -2 look like SPMF's separators, but count as letters; --input spmf drops them"
            }
            LetterKind::List => return None,
            _ if self.most(is_enclosed_list) || are_separated && self.most(is_list) => {
                "the words look like lists with commas; -l list makes each item a letter"
            }
            _ if are_ints && !are_separated => {
                "the words look like integers, but each digit and space is a letter; \
                 -l ints makes each integer one"
            }
            LetterKind::Tokens if self.any(has_odd_space) => {
                "no-break and ideographic spaces do not separate tokens; \
                 replace them, or name one with --separator"
            }
            _ => return None,
        })
    }
}
