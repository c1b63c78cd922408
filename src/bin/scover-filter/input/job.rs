//! Records on their way from the reader to a worker.

use super::buffer::Shared;
use crate::answer::Summary;
use crate::letters::is_blank;
use crate::plan::Input;
use crate::report::Message;

pub struct Job<'a> {
    pub input: &'a Input,
    pub content: Content,
}

pub enum Content {
    Lines(Lines),
    Batch(Batch),
}

#[derive(Debug, Default)]
pub struct Record<'a> {
    pub line: u64,
    pub id: &'a [u8],
    pub word: &'a [u8],
    pub candidate: Option<&'a [u8]>,
    /// Under `--select`, the whole record with its line end.
    pub written: &'a [u8],
}

#[derive(Debug)]
pub enum Entry<'a> {
    Record(Record<'a>),
    /// A record without its word, which has been answered already.
    Streamed(Record<'a>, Box<Summary>),
    /// A table's header, for `--select`.
    Header(&'a [u8]),
    Message(Message),
}

impl Content {
    /// About how many bytes of input this stands for.
    pub fn size(&self) -> usize {
        match self {
            Self::Lines(lines) => lines.text().len(),
            Self::Batch(batch) => batch.size(),
        }
    }

    #[inline(always)]
    pub fn for_each(self, input: &Input, mut visit: impl FnMut(Entry)) {
        let batch = match self {
            Self::Lines(lines) => {
                return lines.for_each(input, |record| visit(Entry::Record(record)));
            }
            Self::Batch(batch) => batch,
        };
        let mut starts = [0; 4];
        for item in batch.items {
            let mut record = |stored: Stored| {
                let [id, word, candidate, written] =
                    std::array::from_fn(|part| &batch.parts[part][starts[part]..stored.ends[part]]);
                starts = stored.ends;
                Record {
                    line: stored.line,
                    id,
                    word,
                    candidate: stored.has_candidate.then_some(candidate),
                    written,
                }
            };
            match item {
                Item::Record(stored, None) => visit(Entry::Record(record(stored))),
                Item::Record(stored, Some(summary)) => {
                    visit(Entry::Streamed(record(stored), summary))
                }
                Item::Header(header) => visit(Entry::Header(&header)),
                Item::Message(message) => visit(Entry::Message(message)),
            }
        }
    }
}

/// Whole lines, straight from the read buffer, each of them a word or blank.
pub struct Lines {
    pub(super) text: Shared,
    pub first_line: u64,
}

impl Lines {
    /// Ends with a terminator.
    pub fn text(&self) -> &[u8] {
        self.text.bytes()
    }

    /// Finds the word on a line that is given without its terminator, unless it is to be skipped.
    #[inline(always)]
    pub fn word_finder(input: &Input) -> impl Fn(&[u8]) -> Option<&[u8]> + use<> {
        let (heeds_cr, keep_empty) = (input.reading.heeds_cr(), input.reading.keep_empty);
        let letters = input.question.letters;
        move |line| {
            let word = line.strip_suffix(b"\r").filter(|_| heeds_cr).unwrap_or(line);
            (!is_blank(letters, word) || keep_empty).then_some(word)
        }
    }

    #[inline(always)]
    fn for_each(&self, input: &Input, mut visit: impl FnMut(Record)) {
        let (text, word_on, mut start) = (self.text(), Self::word_finder(input), 0);
        for (line, end) in
            (self.first_line..).zip(memchr::memchr_iter(input.reading.terminator, text))
        {
            if let Some(word) = word_on(&text[start..end]) {
                visit(Record { line, word, written: &text[start..=end], ..Record::default() });
            }
            start = end + 1;
        }
    }
}

/// The texts of a record, which index [`Parts`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Id,
    Word,
    Candidate,
    Written,
}

pub(super) type Parts = [Vec<u8>; 4];

/// Parsed records, with the messages that fall between them.
#[derive(Default)]
pub struct Batch {
    /// Each part of all the records, one after another.
    pub(super) parts: Parts,
    pub(super) items: Vec<Item>,
}

pub(super) enum Item {
    Record(Stored, Option<Box<Summary>>),
    Header(Vec<u8>),
    Message(Message),
}

pub(super) struct Stored {
    pub(super) line: u64,
    pub(super) ends: [usize; 4],
    pub(super) has_candidate: bool,
}

impl Batch {
    pub(super) fn size(&self) -> usize {
        self.parts.iter().map(Vec::len).sum::<usize>() + self.items.len() * size_of::<Item>()
    }
}
