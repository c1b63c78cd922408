//! Records to batches: what every reader writes to.
//!
//! A reader calls `begin`, then `add` for each part of a record, then `commit` or `reject`. The
//! builder enforces `--max-record` and the encoding, and sends a very long word on in pieces.

use std::fmt::Display;

use anyhow::Result;
use bstr::ByteSlice;
use encoding_rs::Encoding;

use super::source::MALFORMED;
use super::start_check::StartCheck;
use crate::data::{Batch, LineNumbers, Message, Portion, Remark, SharedTexts};
use crate::plan::{Column, Question, Questions, Reading, RecordKind};
use crate::text::{Packed, scan};

/// A word that can be streamed is, from this many bytes on.
const STREAM_FROM: usize = 1 << 20;
/// What streaming takes for each candidate. A shorter word is cheaper to hold.
const STREAM_SIZE: usize = 32 << 10;
/// About the most text in a batch that is built, and in a piece of a word.
const BATCH_SIZE: usize = 1 << 18;
const BATCH_RECORDS: usize = 1 << 15;

/// The texts of a record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Id,
    Word,
    Candidate,
}

/// What the files of one run share.
pub(super) struct Shared<'p> {
    pub(super) reading: &'p Reading,
    pub(super) questions: &'p Questions,
    pub(super) read_size: usize,
    /// The first file's columns, once they are known.
    pub(super) columns: Option<&'p [Column]>,
    /// The frame that was opened last, which the next file need not repeat, and what closes it.
    pub(super) opening: Vec<u8>,
    pub(super) closing: Vec<u8>,
}

pub(super) struct Builder<'p, 'r> {
    pub(super) file: &'p [u8],
    pub(super) reading: &'p Reading,
    pub(super) read_size: usize,
    pub(super) question: &'p Question,
    /// Set if the text is transcoded, and so may have `MALFORMED` in it.
    pub(super) encoding: Option<&'static Encoding>,
    pub(super) start_check: StartCheck,
    pub(super) has_ids: bool,
    /// Whether the file's first record had a candidate of its own.
    pub(super) has_candidates: Option<bool>,
    pub(super) shared: &'r mut Shared<'p>,
    send: &'r mut dyn FnMut(Batch<'p>),
    is_announced: bool,
    keeps_written: bool,
    /// Past this size a record is streamed, if it can be, or else too long.
    most_held: usize,
    /// The batch being built. Each text's open slice belongs to `record`.
    parts: [Packed<u8>; 3],
    written: Packed<u8>,
    lines: LineNumbers,
    remarks: Vec<(usize, Remark)>,
    record: OpenRecord,
}

#[derive(Default)]
struct OpenRecord {
    line: u64,
    size: usize,
    has_candidate: bool,
    is_streamed: bool,
    has_streamed_letters: bool,
    /// It has been reported, and the rest of it is passed over.
    is_bad: bool,
}

impl<'p, 'r> Builder<'p, 'r> {
    pub(super) fn new(
        file: &'p [u8],
        question: &'p Question,
        shared: &'r mut Shared<'p>,
        send: &'r mut dyn FnMut(Batch<'p>),
    ) -> Self {
        let mut builder = Self {
            file,
            reading: shared.reading,
            read_size: shared.read_size,
            question,
            encoding: None,
            start_check: StartCheck::default(),
            has_ids: false,
            has_candidates: None,
            shared,
            send,
            is_announced: false,
            keeps_written: false,
            most_held: 0,
            parts: Default::default(),
            written: Packed::default(),
            lines: LineNumbers::default(),
            remarks: Vec::new(),
            record: OpenRecord::default(),
        };
        builder.ask(question);
        builder
    }

    fn ask(&mut self, question: &'p Question) {
        let candidates = question.candidates.as_ref().map_or(0, |candidates| candidates.len());
        let stream_from = STREAM_FROM.max(candidates.saturating_mul(STREAM_SIZE));
        let limit = self.reading.max_record;
        self.most_held = if question.can_stream() { limit.min(stream_from) } else { limit };
        (self.question, self.keeps_written) = (question, question.prints_records());
    }

    /// For a file whose start has shown another kind of record than its name did.
    pub(super) fn change_kind(&mut self, kind: RecordKind) -> Result<()> {
        self.ask(self.shared.questions.about(kind)?);
        Ok(())
    }

    /// Says that the kind of record is settled, and with it the columns.
    pub(super) fn announce(&mut self) {
        if std::mem::replace(&mut self.is_announced, true) {
            return;
        }
        match self.shared.columns {
            None => {
                self.shared.columns = Some(&self.question.columns);
                self.remark(Remark::Heading);
                self.dispatch();
            }
            Some(columns) if self.reading.has_heading && columns != self.question.columns => self
                .note("its default columns differ from the header's; -o gives all files the same"),
            Some(_) => {}
        }
    }

    /// Starts a record on `line`, dropping any that is unfinished.
    #[inline]
    pub(super) fn begin(&mut self, line: u64) {
        if self.record.size > 0 || self.keeps_written {
            self.discard();
        }
        self.record = OpenRecord { line, ..OpenRecord::default() };
    }

    /// Appends to a part of the record. Appending to the candidate, even nothing, gives it one.
    #[inline]
    pub(super) fn add(&mut self, part: Part, text: &[u8]) {
        self.add_padded::<0>(part, text, text.len());
    }

    /// The same with the first `len` bytes of `padded`, where texts are mostly up to `USUAL` long.
    #[inline(always)]
    pub(super) fn add_padded<const USUAL: usize>(&mut self, part: Part, padded: &[u8], len: usize) {
        self.record.has_candidate |= part == Part::Candidate;
        self.record.size += len;
        let is_usual =
            !self.record.is_bad && self.encoding.is_none() && self.record.size <= self.most_held;
        if is_usual || self.admits(part, &padded[..len]) {
            scan::append::<USUAL>(&mut self.parts[part as usize].items, padded, len);
        }
    }

    #[inline(never)]
    fn admits(&mut self, part: Part, text: &[u8]) -> bool {
        if let Some(cause) = self.malformed(text) {
            self.reject(cause);
        }
        if self.record.size > self.most_held && !self.record.is_bad {
            let held = |part: Part| self.parts[part as usize].open().len();
            let besides_word = held(Part::Id) + if part == Part::Word { 0 } else { text.len() };
            if !self.question.can_stream() || besides_word > self.reading.max_record {
                self.reject(self.too_long());
            } else if !self.record.is_streamed {
                self.dispatch();
                self.record.is_streamed = true;
            } else if held(Part::Word) >= BATCH_SIZE.min(self.read_size) {
                self.send_piece(Portion::Piece);
            }
        }
        !self.record.is_bad
    }

    /// Why `text` makes its record bad, if it has bytes that its encoding does not allow.
    #[inline]
    pub(super) fn malformed(&self, text: &[u8]) -> Option<String> {
        let encoding = self.encoding.filter(|_| text.contains(&MALFORMED))?;
        Some(format!("the text is not valid {}; see --encoding", encoding.name()))
    }

    pub(super) fn too_long(&self) -> String {
        format!("the record is longer than --max-record ({} bytes)", self.reading.max_record)
    }

    #[inline(always)]
    pub(super) fn keeps_written(&self) -> bool {
        self.keeps_written
    }

    /// Appends to the record as written, if that is wanted. `ending` may be empty.
    #[inline(always)]
    pub(super) fn add_written(&mut self, text: &[u8], ending: &[u8]) {
        if self.keeps_written && !self.record.is_bad {
            if self.written.open().len() + text.len() > self.reading.max_record {
                return self.reject(self.too_long());
            }
            let repaired = self.repair(text);
            self.written.items.extend_from_slice(repaired.as_deref().unwrap_or(text));
            self.written.items.extend_from_slice(printed_ending(ending));
        }
    }

    /// A fault in text that is not needed does not make a record bad, so it has to be printable.
    fn repair(&mut self, text: &[u8]) -> Option<Vec<u8>> {
        let cause = self.malformed(text)?;
        self.note(format!("outside the words, U+FFFD is printed where {cause}"));
        Some(text.replace([MALFORMED], "\u{fffd}"))
    }

    /// The record's word and candidate, as far as they are held.
    pub(super) fn pair(&self) -> (&[u8], Option<&[u8]>) {
        let [_, words, candidates] = &self.parts;
        (words.open(), self.record.has_candidate.then(|| candidates.open()))
    }

    pub(super) fn written(&self) -> &[u8] {
        self.written.open()
    }

    /// Whether `text` has no letters, and such words are skipped.
    #[inline(always)]
    pub(super) fn skips(&self, text: &[u8]) -> bool {
        (text.is_empty() || self.question.letters.are_separated() && scan::is_all_space(text))
            && !self.reading.keep_empty
    }

    pub(super) fn skips_record(&self) -> bool {
        let (word, candidate) = self.pair();
        !self.record.has_streamed_letters
            && self.skips(word)
            && candidate.is_none_or(|candidate| self.skips(candidate))
    }

    /// Hands the record on, unless it is bad.
    #[inline(always)]
    pub(super) fn commit(&mut self) {
        if self.question.takes_candidates_from_records()
            && self.has_candidates != Some(self.record.has_candidate)
        {
            self.check_candidate();
        }
        if self.record.is_bad {
            return;
        }
        if self.record.is_streamed {
            self.send_piece(Portion::LastPiece);
        } else {
            self.close_record();
        }
        self.record = OpenRecord::default();
        let [ids, words, _] = &self.parts;
        if words.len() >= BATCH_RECORDS
            || ids.items.len() + words.items.len() + self.written.items.len() >= 2 * BATCH_SIZE
        {
            self.dispatch();
        }
    }

    #[inline(always)]
    fn close_record(&mut self) {
        if self.start_check.wants_more() {
            self.sample();
        }
        let [ids, words, candidates] = &mut self.parts;
        self.lines.set(words.len(), self.record.line);
        words.close();
        if self.has_ids {
            ids.close();
        }
        if self.record.has_candidate {
            candidates.close();
        }
        if self.keeps_written {
            self.written.close();
        }
    }

    #[cold]
    fn sample(&mut self) {
        let [_, words, candidates] = &self.parts;
        self.start_check.sample(words.open(), candidates.open());
        if !self.start_check.wants_more() {
            self.judge_start();
        }
    }

    fn judge_start(&mut self) {
        if let Some(note) = self.start_check.judge(self.reading, self.question) {
            self.note(note);
        }
    }

    #[cold]
    fn check_candidate(&mut self) {
        match (self.has_candidates, self.record.has_candidate) {
            _ if self.record.is_bad => {}
            (None, has_candidate) => {
                self.has_candidates = Some(has_candidate);
                if !has_candidate {
                    self.note(
                        "no candidate, so each word is measured against its own shortest s-cover; \
                         give one with -c, as word<TAB>candidate, or in a table (see --input)",
                    );
                }
            }
            (_, false) => self.reject("no candidate, though the file's first record has one"),
            (_, true) => self.reject(
                "a candidate, though the file's first record has none; \
                 a table with a title needs --input tsv",
            ),
        }
    }

    /// Reports the record as bad, once.
    #[cold]
    pub(super) fn reject(&mut self, cause: impl Display) {
        if !self.record.is_bad {
            self.discard();
            self.record.is_bad = true;
            self.reject_line(self.record.line, cause);
        }
    }

    fn discard(&mut self) {
        for texts in self.parts.iter_mut().chain([&mut self.written]) {
            texts.discard_open();
            // What a record that proved too long has taken is given back.
            texts.items.shrink_to(texts.items.len() + 4 * BATCH_SIZE);
        }
        if std::mem::take(&mut self.record.is_streamed) {
            self.send_built(Portion::LastPiece);
        }
    }

    #[cold]
    pub(super) fn reject_line(&mut self, line: u64, cause: impl Display) {
        self.say(Message::bad_record(self.file, line, cause));
    }

    #[cold]
    pub(super) fn note(&mut self, text: impl Into<String>) {
        self.say(Message::note_on(self.file, text));
    }

    pub(super) fn say(&mut self, message: Message) {
        self.remark(Remark::Message(message));
    }

    /// If records are printed, prints what must stand before them, such as a table's header.
    pub(super) fn open_frame(&mut self, text: &[u8], ending: &[u8]) {
        if self.keeps_written {
            let opening =
                [self.repair(text).as_deref().unwrap_or(text), printed_ending(ending)].concat();
            if opening != self.shared.opening {
                self.shared.opening.clone_from(&opening);
                self.remark(Remark::Frame(opening));
            }
        }
    }

    pub(super) fn remark(&mut self, remark: Remark) {
        self.remarks.push((self.parts[Part::Word as usize].len(), remark));
        if self.remarks.len() >= 1024 {
            self.dispatch();
        }
    }

    /// Whether words that lie in `text` are sure to pass the checks of `add`, and need no sampling.
    pub(super) fn accepts_unseen(&self, text: &[u8]) -> bool {
        !self.start_check.wants_more()
            && text.len() <= self.most_held
            && self.malformed(text).is_none()
    }

    /// Hands on records that still lie in a read buffer.
    pub(super) fn send_shared(&mut self, lines: LineNumbers, texts: [SharedTexts; 3]) {
        self.dispatch();
        let [words, candidates, written] = texts;
        let batch = self.empty_batch(Portion::WholeRecords);
        (self.send)(Batch { lines, words, candidates, written, ..batch });
    }

    /// Looks in words that are not all ASCII for a sign of the wrong `--letters` or `--encoding`.
    pub(super) fn check_encoding(&mut self, words: &[u8]) {
        if let Some(note) = self.start_check.check_encoding(words, self.reading, self.question) {
            self.note(note);
        }
    }

    /// Hands on the finished records.
    pub(super) fn dispatch(&mut self) {
        let has_news = self.parts[Part::Word as usize].len() > 0 || !self.remarks.is_empty();
        if has_news && !self.record.is_streamed {
            self.send_built(Portion::WholeRecords);
        }
    }

    /// The file is over, even if its last record is not.
    pub(super) fn end_file(&mut self) {
        self.begin(0);
        self.announce();
        self.dispatch();
        self.judge_start();
        self.dispatch();
    }

    fn send_piece(&mut self, portion: Portion) {
        let id = self.parts[Part::Id as usize].open().to_vec();
        self.record.has_streamed_letters |= !self.skips(self.pair().0);
        self.close_record();
        // The start of one long word is all the sample that is worth waiting for.
        self.judge_start();
        self.send_built(portion);
        if portion == Portion::Piece {
            self.parts[Part::Id as usize].items = id;
        }
    }

    fn send_built(&mut self, portion: Portion) {
        let [ids, words, candidates] = self.parts.each_mut().map(take_closed);
        let written = take_closed(&mut self.written);
        // A piece may start or end inside a character, which must not pass for a wrong encoding.
        let text = &words.bytes[..];
        let text = if portion == Portion::WholeRecords { text } else { whole_characters(text) };
        if let Some(note) = self.start_check.check_encoding(text, self.reading, self.question) {
            self.remarks.insert(0, (0, Remark::Message(Message::note_on(self.file, note))));
        }
        let (lines, remarks) = (std::mem::take(&mut self.lines), std::mem::take(&mut self.remarks));
        let batch = self.empty_batch(portion);
        (self.send)(Batch { lines, remarks, ids, words, candidates, written, ..batch });
    }

    fn empty_batch(&self, portion: Portion) -> Batch<'p> {
        let (lines, ids, words, candidates, written, remarks) = Default::default();
        let Self { file, question, .. } = *self;
        Batch { file, question, portion, lines, ids, words, candidates, written, remarks }
    }
}

/// Takes the closed texts, and leaves the open one in room for about as many again.
fn take_closed(texts: &mut Packed<u8>) -> SharedTexts {
    if texts.len() == 0 {
        return SharedTexts::default();
    }
    let room = texts.items.len().min(2 * BATCH_SIZE) * 9 / 8 + scan::WINDOW;
    let (items, spans) = (Vec::with_capacity(room), Vec::with_capacity(texts.len() * 9 / 8));
    let mut closed = std::mem::replace(texts, Packed { items, spans });
    texts.items.extend_from_slice(closed.open());
    closed.discard_open();
    closed.into()
}

/// `text` from its first ASCII byte to its last.
fn whole_characters(text: &[u8]) -> &[u8] {
    let ends = text.iter().position(u8::is_ascii).zip(text.iter().rposition(u8::is_ascii));
    ends.map_or(&[], |(first, last)| &text[first..=last])
}

/// Later tools would not see a bare CR as a line end.
pub(super) fn printed_ending(ending: &[u8]) -> &[u8] {
    if ending == b"\r" { b"\n" } else { ending }
}
