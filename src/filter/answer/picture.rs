//! What is drawn to explain a row.

use crate::Candidate;
use foldhash::HashMap;

use super::values::AnswerRows;
use crate::filter::data::{Answer, Layout, Picture};
use crate::filter::message::SizeError;
use crate::filter::plan::LetterKind;
use crate::filter::text::Packed;
use crate::letter::Letter;

/// A picture takes about 30 bytes for each letter of the word, and 10 for each of an occurrence.
const MOST_LETTERS: usize = 1 << 20;
const MOST_DRAWN: usize = 1 << 22;
/// Under a gap, the occurrences are picked from masks of the positions that each slot covers, of 16 bytes each.
const MOST_MASKS: usize = 1 << 24;

/// `rows` is one row.
pub(super) fn explain<N: Letter>(rows: &AnswerRows<N>, emit: &mut dyn FnMut(Answer)) {
    let word = rows.word(0);
    let lexer = rows.words.lexer;
    let mut candidate = Candidate::new(rows.cover(0)).max_gap(rows.words.batch.query.max_gap);
    let Some(occurrences) = occurrences(&mut candidate, word) else {
        let error = SizeError::Picture { most_letters: MOST_LETTERS, most_drawn: MOST_DRAWN };
        let record = rows.words.first + rows.findings.words[rows.range.start];
        return emit(Answer::Message(rows.words.batch.bad_record(record, error.into())));
    };
    let mut missing = Vec::new();
    lexer.spell(&candidate.missing_letters(word), &mut missing);
    let mut spellings = Packed::default();
    let mut indices = HashMap::default();
    let index = |&letter: &N| {
        *indices.entry(letter).or_insert_with(|| {
            spellings.push(lexer.spelling(letter));
            spellings.len() as u32 - 1
        })
    };
    let word = word.iter().map(index).collect();
    emit(Answer::Picture(&Picture {
        id: rows.ids().get(0),
        candidate: rows.candidates().get(0),
        missing: &missing,
        spellings,
        word,
        layout: match lexer.letters().kind {
            LetterKind::Bytes | LetterKind::Chars | LetterKind::Codepoints => Layout::Adjacent,
            LetterKind::Ints | LetterKind::Tokens => Layout::Spaced,
            LetterKind::List => Layout::OnePerLine,
        },
        occurrences,
        slots: candidate.letters().len(),
    }));
}

/// The positions of one occurrence after another, unless the picture would be too large.
fn occurrences<N: Letter>(candidate: &mut Candidate<N>, word: &[N]) -> Option<Vec<u32>> {
    if word.len() > MOST_LETTERS || candidate.needs_more_masks(word, MOST_MASKS) {
        return None;
    }
    let mut positions = Vec::new();
    for occurrence in candidate.each_occurrence(word) {
        if positions.len() + occurrence.len() > MOST_DRAWN {
            return None;
        }
        positions.extend(occurrence.into_iter().map(|position| position as u32));
    }
    Some(without_needless(&positions, candidate.letters().len(), word.len()))
}

/// Leaves out each occurrence that has no position to itself among those that stay.
fn without_needless(positions: &[u32], slots: usize, word_len: usize) -> Vec<u32> {
    let mut uses = vec![0u32; word_len];
    positions.iter().for_each(|&position| uses[position as usize] += 1);
    let mut kept = Vec::new();
    for occurrence in positions.chunks(slots.max(1)) {
        if occurrence.iter().any(|&position| uses[position as usize] == 1) {
            kept.extend_from_slice(occurrence);
        } else {
            occurrence.iter().for_each(|&position| uses[position as usize] -= 1);
        }
    }
    kept
}
