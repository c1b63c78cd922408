//! Records on their way from the reader to a worker.

use memchr::memmem;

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

    /// Whether some line could be skipped for having no bytes. Errs on the side of yes.
    pub fn may_skip_empty(&self, input: &Input) -> bool {
        let (text, terminator) = (self.text(), input.reading.terminator);
        let starts_a_line =
            |byte: u8| text[0] == byte || memmem::find(text, &[terminator, byte]).is_some();
        !input.reading.keep_empty && (starts_a_line(terminator) || starts_a_line(b'\r'))
    }

    #[inline(always)]
    pub fn for_each<'a>(&'a self, input: &Input, mut visit: impl FnMut(Record<'a>)) {
        let (text, reading, mut start) = (self.text(), &input.reading, 0);
        for (line, end) in (self.first_line..).zip(memchr::memchr_iter(reading.terminator, text)) {
            let word = &text[start..end];
            let word = word.strip_suffix(b"\r").filter(|_| reading.heeds_cr()).unwrap_or(word);
            if !is_blank(input.question.letters, word) || reading.keep_empty {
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
