//! Gathers the texts of records, and the markers between them, into batches.

use std::sync::Arc;

use super::hints::LetterCheck;
use crate::filter::data::{Batch, LineNumbers, Marker, Portion, SharedTexts};
use crate::filter::message::Message;
use crate::filter::plan::Query;
use crate::filter::text::Packed;
use crate::vector::WINDOW;

/// About the most text in a batch that is built, and in a piece of a word.
pub(super) const BATCH_SIZE: usize = 1 << 18;
const BATCH_RECORDS: usize = 1 << 15;
const BATCH_MARKERS: usize = 1024;

/// The texts of a record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Id,
    Word,
    Candidate,
    /// The whole record, with its line ends.
    Written,
    /// The entries with its kept fields.
    Kept,
}

pub(super) struct Batcher<'p, 'r> {
    pub(super) file: &'p [u8],
    pub(super) query: &'p Query,
    send: &'r mut dyn FnMut(Batch<'p>),
    /// By part. The open slice of each belongs to the record being read.
    texts: [Packed<u8>; 5],
    pub(super) kept_names: Arc<[String]>,
    lines: LineNumbers,
    markers: Vec<(usize, Marker)>,
    /// `None` until the file has records.
    pub(super) letter_check: Option<LetterCheck>,
}

impl<'p, 'r> Batcher<'p, 'r> {
    pub(super) fn new(
        file: &'p [u8],
        query: &'p Query,
        send: &'r mut dyn FnMut(Batch<'p>),
    ) -> Self {
        Self {
            file,
            query,
            send,
            texts: Default::default(),
            kept_names: Arc::default(),
            lines: LineNumbers::default(),
            markers: Vec::new(),
            letter_check: None,
        }
    }

    /// The buffer to append a part of the open record to.
    #[inline(always)]
    pub(super) fn buffer(&mut self, part: Part) -> &mut Vec<u8> {
        &mut self.texts[part as usize].items
    }

    #[inline(always)]
    pub(super) fn open(&self, part: Part) -> &[u8] {
        self.texts[part as usize].open()
    }

    /// Ends the open record, which has a word and perhaps an id, a candidate, its written form and
    /// kept fields.
    #[inline(always)]
    pub(super) fn close(
        &mut self,
        line: u64,
        [has_id, has_candidate, has_written, has_kept]: [bool; 4],
    ) {
        let [ids, words, candidates, written, kept] = &mut self.texts;
        self.lines.set(words.len(), line);
        words.close();
        for (texts, has) in
            [(ids, has_id), (candidates, has_candidate), (written, has_written), (kept, has_kept)]
        {
            if has {
                texts.close();
            }
        }
    }

    pub(super) fn discard_open(&mut self) {
        for texts in &mut self.texts {
            texts.discard_open();
            // What a record that proved too long has taken is given back.
            texts.items.shrink_to(texts.items.len() + 4 * BATCH_SIZE);
        }
    }

    pub(super) fn mark(&mut self, marker: Marker) {
        self.markers.push((self.texts[Part::Word as usize].len(), marker));
    }

    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        let [ids, words, _, written, kept] = &self.texts;
        words.len() >= BATCH_RECORDS
            || ids.items.len() + words.items.len() + written.items.len() + kept.items.len()
                >= 2 * BATCH_SIZE
    }

    pub(super) fn has_many_markers(&self) -> bool {
        self.markers.len() >= BATCH_MARKERS
    }

    /// Hands on the finished records and the markers, if there are any.
    pub(super) fn send_records(&mut self) {
        if self.texts[Part::Word as usize].len() > 0 || !self.markers.is_empty() {
            self.send(Portion::WholeRecords);
        }
    }

    pub(super) fn send(&mut self, portion: Portion) {
        let texts = self.texts.each_mut().map(take_closed);
        let lines = std::mem::take(&mut self.lines);
        self.send_texts(portion, lines, texts, false);
    }

    /// `texts` are by part, and may lie in a read buffer. `is_ascii` spares a look at their encoding.
    pub(super) fn send_texts(
        &mut self,
        portion: Portion,
        lines: LineNumbers,
        texts: [SharedTexts; 5],
        is_ascii: bool,
    ) {
        let [ids, words, candidates, written, kept] = texts;
        self.check_letters(&words, &candidates, portion != Portion::WholeRecords, is_ascii);
        let Self { file, query, .. } = *self;
        let markers = std::mem::take(&mut self.markers);
        (self.send)(Batch {
            file,
            query,
            portion,
            lines,
            ids,
            words,
            candidates,
            written,
            kept,
            kept_names: Arc::clone(&self.kept_names),
            markers,
        });
    }

    fn check_letters(
        &mut self,
        words: &SharedTexts,
        candidates: &SharedTexts,
        is_piece: bool,
        is_ascii: bool,
    ) {
        let Some(check) = &mut self.letter_check else { return };
        let letters = &self.query.letters;
        let text = if is_ascii { &[][..] } else { words.text() };
        // A piece may start or end inside a character, which must not pass for a wrong encoding.
        let text = if is_piece { whole_characters(text) } else { text };
        let notes = [
            check.check_words(words.all(), candidates.all(), is_piece, letters),
            check.check_encoding(text, letters),
        ];
        let marker = |note| (0, Marker::Message(Message::from(note).in_file(self.file)));
        self.markers.splice(..0, notes.into_iter().flatten().map(marker));
    }
}

/// Takes the closed texts, and leaves the open one in room for about as many again.
fn take_closed(texts: &mut Packed<u8>) -> SharedTexts {
    if texts.len() == 0 {
        return SharedTexts::default();
    }
    let room = texts.items.len().min(2 * BATCH_SIZE) * 9 / 8 + WINDOW;
    let items = Vec::with_capacity(room);
    let spans = Vec::with_capacity(texts.len() * 9 / 8);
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
