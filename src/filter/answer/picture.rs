//! What is drawn to explain a row.

use super::values::AnswerRows;
use crate::filter::data::{Answer, Layout, Picture};
use crate::filter::message::SizeError;
use crate::filter::plan::LetterKind;
use crate::letter::Letter;
use crate::{Candidate, Occurrences};

/// A picture takes about 30 bytes for each letter of the word, and 10 for each of an occurrence.
const MOST_LETTERS: usize = 1 << 20;
const MOST_DRAWN: usize = 1 << 22;
/// Under a gap, the occurrences are picked from masks of the positions that each slot covers, of 16 bytes each.
const MOST_MASKS: usize = 1 << 24;

pub(super) fn explain<N: Letter>(rows: &AnswerRows<N>, emit: &mut dyn FnMut(Answer)) {
    let lexer = rows.words.lexer;
    let layout = match lexer.letters().kind {
        LetterKind::Bytes | LetterKind::Chars | LetterKind::Codepoints => Layout::Adjacent,
        LetterKind::Ints | LetterKind::Tokens => Layout::Spaced,
        LetterKind::List => Layout::OnePerLine,
    };
    let ids = rows.ids();
    let candidates = rows.candidates();
    let mut chooser = OccurrenceChooser::new(rows.words.batch.query.max_gap);
    for (row, record) in rows.records().enumerate() {
        let word = rows.word(row);
        let cover = rows.cover(row);
        if chooser.choose(word, cover).is_none() {
            let error = SizeError::Picture { most_letters: MOST_LETTERS, most_drawn: MOST_DRAWN };
            emit(Answer::Message(rows.words.batch.bad_record(record, error.into())));
            continue;
        }
        let mut missing = Vec::new();
        if chooser.positions.is_empty() {
            lexer.spell(&chooser.candidate.missing_letters(word), &mut missing);
        }
        emit(Answer::Picture(&Picture {
            id: ids.get(row),
            candidate: candidates.get(row),
            missing: &missing,
            length: word.len(),
            spelling: &|position| lexer.spelling(word[position]),
            layout,
            occurrences: &chooser.positions,
            slots: cover.len(),
        }));
    }
}

/// Picks the occurrences to draw, for one word after another.
struct OccurrenceChooser<N> {
    candidate: Candidate<N>,
    occurrences: Occurrences,
    /// The positions of one occurrence after another.
    positions: Vec<usize>,
    /// By position, how many of the occurrences have it.
    uses: Vec<u32>,
}

impl<N: Letter> OccurrenceChooser<N> {
    fn new(max_gap: Option<usize>) -> Self {
        Self {
            candidate: Candidate::new(&[]).max_gap(max_gap),
            occurrences: Occurrences::none(),
            positions: Vec::new(),
            uses: Vec::new(),
        }
    }

    /// Fills `positions`, unless the picture would be too large.
    fn choose(&mut self, word: &[N], cover: &[N]) -> Option<()> {
        self.candidate.set(cover);
        self.positions.clear();
        if word.len() > MOST_LETTERS || self.candidate.needs_more_masks(word, MOST_MASKS) {
            return None;
        }
        if word == cover {
            self.positions.extend(0..word.len());
            return Some(());
        }
        self.candidate.find_occurrences(word, &mut self.occurrences);
        while self.occurrences.append_next(&mut self.positions).is_some() {
            if self.positions.len() > MOST_DRAWN {
                return None;
            }
        }
        self.drop_needless(word.len(), cover.len().max(1));
        Some(())
    }

    /// Leaves out each occurrence that has no position to itself among those that stay.
    fn drop_needless(&mut self, word_len: usize, slots: usize) {
        let Self { positions, uses, .. } = self;
        uses.clear();
        uses.resize(word_len, 0);
        positions.iter().for_each(|&position| uses[position] += 1);
        let mut kept = 0;
        for start in (0..positions.len()).step_by(slots) {
            let occurrence = &positions[start..start + slots];
            if occurrence.iter().any(|&position| uses[position] == 1) {
                positions.copy_within(start..start + slots, kept);
                kept += slots;
            } else {
                occurrence.iter().for_each(|&position| uses[position] -= 1);
            }
        }
        positions.truncate(kept);
    }
}
