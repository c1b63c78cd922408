//! Takes one record after another from a reader.
//!
//! A reader calls `begin`, then `add` for each part of a record, then `commit` or `reject`. The
//! writer enforces the limit on size and the encoding, and sends a very long word on in pieces.

use bstr::ByteSlice;
use encoding_rs::Encoding;

use super::batches::{BATCH_SIZE, Batcher, Part};
use super::envelope::{Envelope, printed_ending};
use super::hints::{Hints, LetterCheck};
use crate::filter::data::{LineNumbers, Marker, Portion, SharedTexts, kept};
use crate::filter::input::layout::Pairing;
use crate::filter::input::row::Row;
use crate::filter::input::source::MALFORMED;
use crate::filter::message::{Doubt, FileError, Message, ReadNote, RecordError, SizeError};
use crate::filter::plan::{Queries, Query, ReadOptions, RecordKind};
use crate::filter::text::scan;

/// What all records of a file have in common. It has no default, so a reader must state it all.
#[derive(Clone, Copy)]
pub struct Shape {
    pub kind: RecordKind,
    pub has_ids: bool,
    pub pairing: Pairing,
    pub hints: Hints,
}

impl Shape {
    pub const OF_SEQUENCES: Self = Self {
        kind: RecordKind::Sequences,
        has_ids: true,
        pairing: Pairing::Words,
        hints: Hints::Encoding,
    };
    pub const OF_CASES: Self = Self {
        kind: RecordKind::Cases,
        has_ids: true,
        pairing: Pairing::Words,
        hints: Hints::Names,
    };
}

/// What a writer needs of its run.
pub(super) struct RunParts<'p, 'r> {
    pub(super) options: &'p ReadOptions,
    pub(super) queries: &'p Queries,
    pub(super) read_size: usize,
    pub(super) envelope: &'r mut Option<Envelope>,
}

pub struct RecordWriter<'p, 'r> {
    batcher: Batcher<'p, 'r>,
    run: RunParts<'p, 'r>,
    shape: Shape,
    /// Set if the text is transcoded, and so may have `MALFORMED` in it.
    encoding: Option<&'static Encoding>,
    /// Whether records have candidates, once the first has been checked. Only set if the query takes them.
    has_candidates: Option<bool>,
    keeps_written: bool,
    /// Whether each record has entries: for its kept fields, or for its events' lines.
    keeps_entries: bool,
    /// Past this size a record is streamed, if it can be, or else too long.
    most_held: usize,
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

impl<'p, 'r> RecordWriter<'p, 'r> {
    pub(super) fn new(
        mut batcher: Batcher<'p, 'r>,
        run: RunParts<'p, 'r>,
        shape: Shape,
        encoding: Option<&'static Encoding>,
    ) -> Self {
        let query = batcher.query;
        let limit = run.options.max_record;
        batcher.letter_check =
            Some(LetterCheck::new(shape.hints, run.options.binary, run.options.keep_empty));
        Self {
            has_candidates: None,
            keeps_written: query.prints_records(),
            keeps_entries: !batcher.kept_names.is_empty()
                || query.per_letter && shape.kind == RecordKind::Cases,
            most_held: if query.can_stream() {
                limit.min(query.long_word_size())
            } else {
                limit.min(query.longest_record())
            },
            record: OpenRecord::default(),
            batcher,
            run,
            shape,
            encoding,
        }
    }

    #[inline(always)]
    pub fn options(&self) -> &'p ReadOptions {
        self.run.options
    }

    #[inline(always)]
    pub fn query(&self) -> &'p Query {
        self.batcher.query
    }

    pub fn read_size(&self) -> usize {
        self.run.read_size
    }

    #[inline(always)]
    pub fn keeps_written(&self) -> bool {
        self.keeps_written
    }

    #[inline(always)]
    pub fn keeps_entries(&self) -> bool {
        self.keeps_entries
    }

    /// Says whether the records are pairs. Fails if none then has a candidate to be selected by.
    pub fn settle(&mut self, pairing: Pairing) -> Result<(), Doubt> {
        let query = self.query();
        self.shape.pairing = pairing;
        let needs_pairs = query.takes_candidates_from_records() && query.selection.is_some();
        if needs_pairs && pairing == Pairing::Words {
            Err(Doubt::NothingToSelectBy)
        } else {
            Ok(())
        }
    }

    /// For formats whose values have types: the next record is of this kind, which has the same
    /// columns as the declared one.
    #[inline]
    pub fn switch_to(&mut self, kind: RecordKind) -> Result<(), RecordError> {
        if kind != self.shape.kind {
            let query =
                self.run.queries.about(kind).map_err(|error| RecordError::Options(error.into()))?;
            self.dispatch();
            self.shape.kind = kind;
            self.batcher.query = query;
        }
        Ok(())
    }

    /// Starts a record on `line`, dropping any that is unfinished.
    #[inline]
    pub fn begin(&mut self, line: u64) {
        if self.record.size > 0 || self.keeps_written || self.keeps_entries {
            self.discard();
        }
        self.record = OpenRecord { line, ..OpenRecord::default() };
    }

    /// Appends to a part of the record. Appending to the candidate, even nothing, gives it one.
    #[inline]
    pub fn add(&mut self, part: Part, text: &[u8]) {
        self.add_padded::<0>(part, text, text.len());
    }

    /// The same with the first `len` bytes of `padded`, where texts are mostly up to `USUAL` long.
    #[inline(always)]
    pub fn add_padded<const USUAL: usize>(&mut self, part: Part, padded: &[u8], len: usize) {
        self.record.has_candidate |= part == Part::Candidate;
        self.record.size += len;
        let is_usual = !self.record.is_bad
            && self.encoding.is_none()
            && (self.record.size <= self.most_held || self.is_within_piece(part));
        if is_usual || self.make_room(part, &padded[..len]) {
            scan::append::<USUAL>(self.batcher.buffer(part), padded, len);
        }
    }

    /// Whether the word is being streamed, and its next piece has room.
    #[inline(always)]
    fn is_within_piece(&mut self, part: Part) -> bool {
        self.record.is_streamed
            && part == Part::Word
            && self.batcher.buffer(part).len() < BATCH_SIZE.min(self.run.read_size)
    }

    /// Sends on what has to go before `text` can be added. Returns false if the record is bad.
    #[inline(never)]
    fn make_room(&mut self, part: Part, text: &[u8]) -> bool {
        // A read may end within the replacement character.
        let open = self.batcher.open(part);
        let seam = [&open[open.len().saturating_sub(2)..], &text[..text.len().min(2)]];
        let is_cut = self.encoding.is_some() && !text.first().is_none_or(u8::is_ascii);
        let at_seam = is_cut.then(|| self.malformed(&seam.concat())).flatten();
        if let Some(cause) = self.malformed(text).or(at_seam) {
            self.reject(cause);
        }
        if self.record.size <= self.most_held || self.record.is_bad {
            return !self.record.is_bad;
        }
        let query = self.query();
        let limit = self.options().max_record;
        let id_size =
            self.batcher.open(Part::Id).len() + if part == Part::Id { text.len() } else { 0 };
        let can_stream = query.can_stream() && !self.record.has_candidate && id_size <= limit;
        // A word must be held for a candidate that may yet follow it.
        let may_get_candidate =
            self.shape.pairing != Pairing::Words && query.takes_candidates_from_records();
        if self.record.size > query.longest_record() {
            self.reject(SizeError::RecordForPatterns { limit: query.longest_record() }.into());
        } else if self.record.size <= limit
            && !self.record.is_streamed
            && (may_get_candidate || !can_stream)
        {
            return true;
        } else if !can_stream {
            self.reject(self.too_long_to_hold());
        } else if !self.record.is_streamed {
            self.dispatch();
            self.record.is_streamed = true;
        } else if self.batcher.open(Part::Word).len() >= BATCH_SIZE.min(self.run.read_size) {
            self.send_piece(Portion::Piece);
        }
        !self.record.is_bad
    }

    /// Why `text` makes its record bad, if it has bytes that its encoding does not allow.
    #[inline]
    pub fn malformed(&self, text: &[u8]) -> Option<RecordError> {
        self.broken_encoding(text).map(RecordError::NotInEncoding)
    }

    /// The name of the file's encoding, if that does not allow some bytes of `text`.
    #[inline]
    fn broken_encoding(&self, text: &[u8]) -> Option<&'static str> {
        self.encoding.filter(|_| text.contains_str(MALFORMED)).map(Encoding::name)
    }

    pub fn too_long(&self) -> RecordError {
        SizeError::Record { limit: self.options().max_record }.into()
    }

    fn too_long_to_hold(&self) -> RecordError {
        let limit = self.options().max_record;
        match self.query().holder() {
            Some(holder) => SizeError::HeldRecord { limit, holder }.into(),
            None => SizeError::Record { limit }.into(),
        }
    }

    /// Appends to the record as written, if that is wanted. `ending` may be empty.
    #[inline(always)]
    pub fn add_written(&mut self, text: &[u8], ending: &[u8]) {
        if self.keeps_written && !self.record.is_bad {
            let limit = self.options().max_record;
            if self.written().len() + text.len() > limit {
                return self.reject(SizeError::SelectedRecord { limit }.into());
            }
            self.note_if_malformed(text);
            let written = self.batcher.buffer(Part::Written);
            written.extend_from_slice(text);
            written.extend_from_slice(printed_ending(ending));
        }
    }

    /// Appends entries to the record, which must then be held. See `data/kept.rs`.
    pub fn add_entries(&mut self, entries: &[u8]) {
        if self.batcher.open(Part::Kept).len() + entries.len() > self.options().max_record {
            self.reject(self.too_long());
        } else if !self.record.is_bad {
            self.batcher.buffer(Part::Kept).extend_from_slice(entries);
        }
    }

    /// Appends a row's entry with these of its fields. One that the row lacks is empty.
    pub(in crate::filter::input) fn write_entry(
        &mut self,
        row: &impl Row,
        fields: &[usize],
        entries: &mut Vec<u8>,
    ) {
        kept::begin_entry(entries, row.line());
        for &field in fields {
            let text = row.text(field).unwrap_or_default();
            self.note_if_malformed(&text);
            kept::add_field(entries, &text);
        }
    }

    /// A fault in text that is only printed does not make a record bad.
    fn note_if_malformed(&mut self, text: &[u8]) {
        if self.broken_encoding(text).is_some() {
            self.note(ReadNote::RepairedText);
        }
    }

    /// The record's word and candidate, as far as they are held.
    pub fn pair(&self) -> (&[u8], Option<&[u8]>) {
        let candidate = self.record.has_candidate.then(|| self.batcher.open(Part::Candidate));
        (self.batcher.open(Part::Word), candidate)
    }

    pub fn written(&self) -> &[u8] {
        self.batcher.open(Part::Written)
    }

    /// Whether `text` has no letters, and such words are skipped.
    #[inline(always)]
    pub fn skips(&self, text: &[u8]) -> bool {
        (text.is_empty() || self.query().letters.are_separated() && scan::is_all_space(text))
            && !self.options().keep_empty
    }

    pub fn skips_record(&self) -> bool {
        let (word, candidate) = self.pair();
        !self.record.has_streamed_letters
            && self.skips(word)
            && candidate.is_none_or(|candidate| self.skips(candidate))
    }

    /// Hands the record on, unless it is bad.
    #[inline(always)]
    pub fn commit(&mut self) {
        if self.query().takes_candidates_from_records()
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
            self.close_record(true);
        }
        self.record = OpenRecord::default();
        if self.batcher.is_full() {
            self.dispatch();
        }
    }

    #[inline(always)]
    fn close_record(&mut self, is_last_piece: bool) {
        let [has_written, has_kept] =
            [self.keeps_written, self.keeps_entries].map(|keeps| keeps && is_last_piece);
        self.batcher.close(
            self.record.line,
            [self.shape.has_ids, self.record.has_candidate, has_written, has_kept],
        );
    }

    #[cold]
    fn check_candidate(&mut self) {
        let are_pairs = self.shape.pairing == Pairing::Pairs;
        if self.has_candidates.replace(are_pairs).is_none() && !are_pairs {
            self.note(ReadNote::NoCandidates);
        }
        match (are_pairs, self.record.has_candidate) {
            (true, false) => self.reject(RecordError::MissingCandidate),
            (false, true) => self.reject(RecordError::UnexpectedCandidate),
            _ => {}
        }
    }

    /// Reports the record as bad, once.
    #[cold]
    pub fn reject(&mut self, cause: RecordError) {
        if !self.record.is_bad {
            self.discard();
            self.record.is_bad = true;
            self.reject_line(self.record.line, cause);
        }
    }

    fn discard(&mut self) {
        self.batcher.discard_open();
        if std::mem::take(&mut self.record.is_streamed) {
            self.batcher.send(Portion::LastPiece);
        }
    }

    #[cold]
    pub fn reject_line(&mut self, line: u64, cause: RecordError) {
        self.batcher.mark(Marker::Message(Message::bad_record(self.batcher.file, line, cause)));
        self.bound_markers();
    }

    #[cold]
    pub fn note(&mut self, note: impl Into<Message>) {
        self.batcher.mark(Marker::Message(note.into().in_file(self.batcher.file)));
        self.bound_markers();
    }

    fn bound_markers(&mut self) {
        if self.batcher.has_many_markers() && self.record.is_streamed {
            self.send_piece(Portion::Piece);
        } else if self.batcher.has_many_markers() {
            self.dispatch();
        }
    }

    /// If records are printed, prints what must stand before them, unless an earlier file has.
    /// Fails if this file's records would mean something else there.
    pub fn open_envelope(&mut self, envelope: Envelope) -> Result<(), FileError> {
        match &*self.run.envelope {
            _ if !self.keeps_written => {}
            Some(first) if !first.admits(&envelope) => {
                let is_xes = !envelope.closing.is_empty();
                return Err(if is_xes { FileError::OtherXesRoot } else { FileError::OtherHeader });
            }
            Some(_) => {}
            None => {
                self.note_if_malformed(&envelope.opening);
                let Envelope { opening, closing, .. } = self.run.envelope.insert(envelope).clone();
                self.batcher.mark(Marker::Envelope { opening, closing });
            }
        }
        Ok(())
    }

    /// Whether words that lie in `text` are sure to pass the checks of `add`. The first record of a file whose
    /// candidates are needed takes the long way, on which their lack is noted.
    pub fn accepts_unseen(&self, text: &[u8]) -> bool {
        !self.keeps_entries
            && (self.has_candidates.is_some() || !self.query().takes_candidates_from_records())
            && text.len() <= self.most_held
            && self.broken_encoding(text).is_none()
    }

    /// Hands on records without ids that still lie in a read buffer.
    pub fn send_shared(
        &mut self,
        lines: LineNumbers,
        [words, candidates, written]: [SharedTexts; 3],
        is_ascii: bool,
    ) {
        self.dispatch();
        let texts = [SharedTexts::default(), words, candidates, written, SharedTexts::default()];
        self.batcher.send_texts(Portion::WholeRecords, lines, texts, is_ascii);
    }

    /// Hands on the finished records.
    pub fn dispatch(&mut self) {
        if !self.record.is_streamed {
            self.batcher.send_records();
        }
    }

    /// The file is over, even if its last record is not.
    pub(super) fn end_file(&mut self) {
        self.begin(0);
        self.dispatch();
    }

    fn send_piece(&mut self, portion: Portion) {
        let id = self.batcher.open(Part::Id).to_vec();
        self.record.has_streamed_letters |= !self.skips(self.pair().0);
        self.close_record(portion == Portion::LastPiece);
        self.batcher.send(portion);
        if portion == Portion::Piece {
            *self.batcher.buffer(Part::Id) = id;
        }
    }
}
