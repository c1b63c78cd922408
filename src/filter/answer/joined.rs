//! Rows that join back to the input: with its fields, and one for each letter.

use super::values::AnswerRows;
use crate::Candidate;
use crate::filter::data::kept::KeptEntries;
use crate::filter::data::{Answer, Cells, Texts};
use crate::filter::plan::{Column, LetterKind};
use crate::filter::text::{Packed, Span};
use crate::letter::Letter;

/// So many rows of letters are printed at a time. A column that is a list is copied for each, so
/// a long word gets fewer.
const LETTERS_AT_ONCE: usize = 1 << 12;
const ITEMS_AT_ONCE: usize = 1 << 22;

impl<'a, N: Letter> AnswerRows<'a, N> {
    fn entries(&self) -> KeptEntries<'a> {
        KeptEntries::new(&self.words.batch.kept.bytes, self.words.batch.kept_names.len())
    }

    fn start_entries(&self, record: usize, entries: &mut KeptEntries) {
        let batch = self.words.batch;
        entries.start(
            batch.kept.spans.get(record).cloned().unwrap_or_default(),
            batch.lines.of(record),
        );
    }

    fn kept_texts(&self, spans: Vec<Span>) -> Cells<'a> {
        Cells::Texts(Texts { bytes: self.words.batch.kept.bytes[..].into(), spans: spans.into() })
    }

    /// The cells of each kept field.
    pub(super) fn kept_cells(&self) -> Vec<Cells<'a>> {
        let mut entries = self.entries();
        let mut columns = vec![Vec::new(); entries.fields.len()];
        for record in self.records().take(if columns.is_empty() { 0 } else { usize::MAX }) {
            self.start_entries(record, &mut entries);
            columns
                .iter_mut()
                .zip(&entries.fields)
                .for_each(|(spans, field)| spans.push(field.clone()));
        }
        columns.into_iter().map(|spans| self.kept_texts(spans)).collect()
    }

    /// Emits each row once for each letter of its word.
    pub(super) fn emit_per_letter(&self, emit: &mut dyn FnMut(Answer)) {
        let query = self.words.batch.query;
        let mut entries = self.entries();
        let is_of_letter = |column| {
            matches!(column, Column::Line | Column::Position | Column::Letter | Column::Witness)
        };
        let of_records: Vec<_> = query
            .columns
            .iter()
            .map(|&column| (!is_of_letter(column)).then(|| self.cells(column)))
            .collect();
        let has_lists = of_records
            .iter()
            .any(|cells| matches!(cells, Some(Cells::Ranges(_) | Cells::Lists(..))));
        let mut candidate = query
            .columns
            .contains(&Column::Witness)
            .then(|| Candidate::new(&[]).max_gap(query.max_gap));
        let mut letters = LetterRows::new(entries.fields.len());
        for (row, record) in self.records().enumerate() {
            let word = self.word(row);
            let at_once = if has_lists {
                (ITEMS_AT_ONCE / word.len().max(1)).clamp(1, LETTERS_AT_ONCE)
            } else {
                LETTERS_AT_ONCE
            };
            candidate.iter_mut().for_each(|candidate| candidate.set(self.cover(row)));
            let mut slots = candidate.iter_mut().flat_map(|candidate| candidate.witness(word));
            self.start_entries(record, &mut entries);
            for (position, &letter) in (1..).zip(word) {
                letters.rows.push(row);
                letters.lines.push(entries.line);
                letters.positions.push(position);
                letters.spellings.push(self.words.lexer.spelling(letter));
                letters.slots.push(slots.next().flatten().map_or(0, |slot| slot as u64 + 1));
                letters
                    .kept
                    .iter_mut()
                    .zip(&entries.fields)
                    .for_each(|(spans, field)| spans.push(field.clone()));
                entries.advance();
                if letters.rows.len() >= at_once {
                    self.emit_letters(
                        std::mem::replace(&mut letters, LetterRows::new(entries.fields.len())),
                        &of_records,
                        emit,
                    );
                }
            }
        }
        self.emit_letters(letters, &of_records, emit);
    }

    fn emit_letters(
        &self,
        letters: LetterRows,
        of_records: &[Option<Cells>],
        emit: &mut dyn FnMut(Answer),
    ) {
        let heading = self.words.batch.heading();
        let query = self.words.batch.query;
        let are_numbers = query.itemizes && query.letters.kind == LetterKind::Ints;
        let own = heading.columns.iter().zip(of_records).map(|column| match column {
            (_, Some(cells)) => cells.picked(&letters.rows),
            (Column::Line, _) => Cells::Numbers(letters.lines[..].into()),
            (Column::Position, _) => Cells::Numbers(letters.positions[..].into()),
            (Column::Letter, _) if are_numbers => Cells::Counts(letters.spellings.list().into()),
            (Column::Letter, _) => Cells::Texts(letters.spellings.list().into()),
            _ => Cells::Numbers(letters.slots[..].into()),
        });
        let cells: Vec<_> =
            own.chain(letters.kept.into_iter().map(|spans| self.kept_texts(spans))).collect();
        emit(Answer::Rows(heading, &cells));
    }
}

/// What differs from letter to letter, by column.
#[derive(Default)]
struct LetterRows {
    /// The row of the letter's word.
    rows: Vec<usize>,
    lines: Vec<u64>,
    positions: Vec<u64>,
    spellings: Packed<u8>,
    slots: Vec<u64>,
    kept: Vec<Vec<Span>>,
}

impl LetterRows {
    fn new(kept_fields: usize) -> Self {
        Self { kept: vec![Vec::new(); kept_fields], ..Self::default() }
    }
}
