//! Pieces to records, and records to jobs.

use std::fmt::Display;

use encoding_rs::Encoding;

use super::buffer::Shared;
use super::job::{Batch, Content, Item, Job, Lines, Part, Parts, Stored};
use super::source::MALFORMED;
use crate::answer::LongWord;
use crate::letters::is_blank;
use crate::pipeline::Jobs;
use crate::plan::{Input, LetterKind};
use crate::report::Message;

/// A word that can be streamed is, from this many bytes on.
const STREAM_FROM: usize = 1 << 20;
/// A record of this size is moved into a job of its own instead of copied.
const LARGE: usize = 1 << 16;

pub(super) struct Assembler<'a, 'j, 'k> {
    pub(super) input: &'a Input,
    /// The line being read.
    pub(super) line: u64,
    /// Set if the text is transcoded.
    pub(super) encoding: Option<&'static Encoding>,
    jobs: &'j mut Jobs<'k, Job<'a>>,
    batch: Batch,
    draft: Draft,
    /// Whether the file's first record had a candidate of its own.
    has_candidates: Option<bool>,
    /// The table header printed last, which the next file need not repeat.
    last_header: &'j mut Vec<u8>,
    can_stream: bool,
    /// Whether words are still searched for signs of the wrong `--letters` or `--encoding`.
    inspects_words: bool,
    inspects_spaces: bool,
}

/// The record being read.
#[derive(Default)]
struct Draft {
    line: u64,
    parts: Parts,
    has_candidate: bool,
    /// Takes the place of the word's part.
    stream: Option<Box<LongWord>>,
    /// It has been reported, and the rest of it is passed over.
    is_bad: bool,
}

impl<'a, 'j, 'k> Assembler<'a, 'j, 'k> {
    pub(super) fn new(
        input: &'a Input,
        jobs: &'j mut Jobs<'k, Job<'a>>,
        last_header: &'j mut Vec<u8>,
    ) -> Self {
        let inspects = !input.question.letters.are_spaced() && !input.reading.binary;
        Self {
            input,
            line: 1,
            encoding: None,
            jobs,
            batch: Batch::default(),
            draft: Draft::default(),
            has_candidates: None,
            last_header,
            can_stream: input.question.can_stream(),
            inspects_words: inspects,
            inspects_spaces: inspects,
        }
    }

    /// Starts a record on `line`, dropping any that is unfinished.
    pub(super) fn begin(&mut self, line: u64) {
        let Draft { parts, .. } = std::mem::take(&mut self.draft);
        self.draft = Draft { line, parts, ..Draft::default() };
        self.draft.parts.iter_mut().for_each(Vec::clear);
    }

    /// Appends to a part of the record. Appending to the candidate, even nothing, gives it one.
    pub(super) fn add(&mut self, part: Part, bytes: &[u8]) {
        if self.draft.is_bad || (part == Part::Written && self.input.question.selection.is_none()) {
            return;
        }
        if let Some(encoding) = self.encoding.filter(|_| bytes.contains(&MALFORMED)) {
            return self
                .reject(format_args!("the text is not valid {}; see --encoding", encoding.name()));
        }
        self.draft.has_candidate |= part == Part::Candidate;
        let limit = self.input.reading.max_record;
        let [id, word, candidate, written] = self.draft.parts.each_ref().map(Vec::len);
        let size = bytes.len() + id + word + candidate;
        if part == Part::Word
            && self.can_stream
            && (self.draft.stream.is_some() || size > limit.min(STREAM_FROM))
        {
            self.stream(bytes);
        } else if limit < if part == Part::Written { written + bytes.len() } else { size } {
            self.reject_as_too_long();
        } else {
            self.draft.parts[part as usize].extend_from_slice(bytes);
        }
    }

    /// Appends a line end to the record as written. Later tools would not see a bare CR as one.
    pub(super) fn add_ending(&mut self, ending: &[u8]) {
        if self.input.question.selection.is_some() && !self.draft.is_bad {
            self.draft.parts[Part::Written as usize].extend_from_slice(printed_ending(ending));
        }
    }

    fn stream(&mut self, bytes: &[u8]) {
        let held = std::mem::take(&mut self.draft.parts[Part::Word as usize]);
        // A piece may start or end inside a character, which must not pass for a wrong encoding.
        if self.input.question.letters.kind == LetterKind::Bytes {
            [&held, bytes].into_iter().for_each(|piece| self.inspect(piece));
        }
        let stream =
            self.draft.stream.get_or_insert_with(|| Box::new(LongWord::new(&self.input.question)));
        match stream.push(&held).and_then(|()| stream.push(bytes)) {
            Err(cause) => self.reject(cause),
            Ok(()) if stream.weight() > self.input.reading.max_record.max(STREAM_FROM) => {
                self.reject_as_too_long()
            }
            Ok(()) => {}
        }
    }

    /// The record's word and candidate, as far as they are held.
    pub(super) fn pair(&self) -> (&[u8], Option<&[u8]>) {
        let [_, word, candidate, _] = &self.draft.parts;
        (word, self.draft.has_candidate.then_some(candidate))
    }

    pub(super) fn written(&self) -> &[u8] {
        &self.draft.parts[Part::Written as usize]
    }

    /// Whether the record has no letters, and such records are skipped.
    pub(super) fn is_skipped(&self) -> bool {
        let is_blank = |text: &[u8]| is_blank(self.input.question.letters, text);
        let (word, candidate) = self.pair();
        let has_streamed_letters =
            self.draft.stream.as_ref().is_some_and(|stream| !stream.is_blank());
        !self.input.reading.keep_empty
            && !has_streamed_letters
            && is_blank(word)
            && candidate.is_none_or(is_blank)
    }

    /// Hands the record on, unless it is bad.
    pub(super) fn commit(&mut self) {
        if self.input.question.takes_candidates_from_records() && !self.draft.is_bad {
            self.check_candidate();
        }
        let summary = match self.draft.stream.take().map(|stream| stream.finish()).transpose() {
            Err(cause) => return self.reject(cause),
            _ if self.draft.is_bad => return,
            Ok(summary) => summary.map(Box::new),
        };
        let mut parts = std::mem::take(&mut self.draft.parts);
        self.inspect(&parts[Part::Word as usize]);
        if parts.iter().any(|part| part.len() >= LARGE) {
            self.dispatch();
            std::mem::swap(&mut self.batch.parts, &mut parts);
        } else {
            self.batch
                .parts
                .iter_mut()
                .zip(&parts)
                .for_each(|(all, part)| all.extend_from_slice(part));
        }
        self.draft.parts = parts;
        let ends = self.batch.parts.each_ref().map(Vec::len);
        self.push(Item::Record(
            Stored { line: self.draft.line, ends, has_candidate: self.draft.has_candidate },
            summary,
        ));
    }

    fn check_candidate(&mut self) {
        match (self.has_candidates, self.draft.has_candidate) {
            (None, has_candidate) => {
                self.has_candidates = Some(has_candidate);
                if !has_candidate {
                    self.note("no candidate, so each word is measured against its own shortest s-cover; give one with -c, as word<TAB>candidate, or in a table (see --input)");
                }
            }
            (Some(true), false) => self.reject("no candidate, though the file's first record has one"),
            (Some(false), true) => self.reject("a candidate, though the file's first record has none; a table with a title needs --input tsv"),
            _ => {}
        }
    }

    /// Reports the record as bad, once.
    pub(super) fn reject(&mut self, cause: impl Display) {
        if !self.draft.is_bad {
            self.draft = Draft { line: self.draft.line, is_bad: true, ..Draft::default() };
            self.reject_line(self.draft.line, cause);
        }
    }

    pub(super) fn reject_line(&mut self, line: u64, cause: impl Display) {
        self.say(Message::bad_record(self.input.name(), line, cause));
    }

    fn reject_as_too_long(&mut self) {
        self.reject(too_long(self.input));
    }

    pub(super) fn note(&mut self, text: impl Into<String>) {
        self.say(Message::note_on(self.input.name(), text));
    }

    pub(super) fn say(&mut self, message: Message) {
        self.push(Item::Message(message));
    }

    /// Under `--select`, prints a table's header.
    pub(super) fn header(&mut self, written: Vec<u8>) {
        if self.input.question.selection.is_some() && written != *self.last_header {
            self.last_header.clone_from(&written);
            self.push(Item::Header(written));
        }
    }

    /// Whether lines in a buffer of this length are sure to pass the checks in `add`.
    pub(super) fn takes_lines(&self, len: usize) -> bool {
        self.encoding.is_none() && len <= self.input.reading.max_record
    }

    /// Hands on whole lines without parsing or copying them.
    pub(super) fn lines(&mut self, block: &Shared) {
        let (text, terminator) = (block.bytes(), self.input.reading.terminator);
        self.inspect(text);
        self.dispatch();
        let mut start = 0;
        while start < text.len() {
            let from = (start + self.jobs.size()).min(text.len()) - 1;
            let end =
                memchr::memchr(terminator, &text[from..]).map_or(text.len(), |at| from + at + 1);
            let lines = Lines { text: block.slice(start..end), first_line: self.line };
            self.line += memchr::memchr_iter(terminator, lines.text()).count() as u64;
            self.jobs.submit(Job { input: self.input, content: Content::Lines(lines) });
            start = end;
        }
    }

    /// Hands on the finished records.
    pub(super) fn dispatch(&mut self) {
        if !self.batch.items.is_empty() {
            self.jobs.submit(Job {
                input: self.input,
                content: Content::Batch(std::mem::take(&mut self.batch)),
            });
        }
    }

    fn push(&mut self, item: Item) {
        self.batch.items.push(item);
        if self.batch.size() >= self.jobs.size() {
            self.dispatch();
        }
    }

    /// Notes a word or candidate that may have been padded, as in `word, candidate`.
    pub(super) fn note_outer_spaces(&mut self) {
        let is_padded = |text: &[u8]| text.starts_with(b" ") || text.ends_with(b" ");
        let (word, candidate) = self.pair();
        if self.inspects_spaces && (is_padded(word) || candidate.is_some_and(is_padded)) {
            self.inspects_spaces = false;
            self.note("a field starts or ends with a space, which counts as a letter");
        }
    }

    fn inspect(&mut self, words: &[u8]) {
        if !self.inspects_words || words.is_ascii() {
            return;
        }
        let mut chunks = words.utf8_chunks();
        let note = match self.input.question.letters.kind {
            LetterKind::Bytes if chunks.any(|chunk| !chunk.valid().is_ascii()) => {
                "multi-byte UTF-8 is being read byte by byte; --letters chars reads characters"
            }
            LetterKind::Chars if str::from_utf8(words).is_err() => {
                "bytes that are not UTF-8 are being read as letters; --encoding names a code page"
            }
            _ => return,
        };
        self.inspects_words = false;
        self.note(note);
    }
}

pub(super) fn too_long(input: &Input) -> String {
    format!("the record is longer than --max-record ({} bytes)", input.reading.max_record)
}

pub(super) fn printed_ending(ending: &[u8]) -> &[u8] {
    if ending == b"\r" { b"\n" } else { ending }
}
