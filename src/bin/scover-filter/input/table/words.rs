//! A table with a word in each row.

use anyhow::Result;

use super::fields::Fields;
use super::rows::Row;
use crate::input::builder::{Builder, Part};
use crate::plan::Field;
use crate::text::scan::WINDOW;

pub(super) struct WordTable {
    word: usize,
    id: Option<usize>,
    candidate: Option<usize>,
    /// Whether a flag or the header asks for the candidate's field, so that a row must have it.
    needs_candidate: bool,
}

impl WordTable {
    pub(super) fn new(fields: &Fields, out: &mut Builder) -> Result<Self> {
        let options = &out.reading.table;
        let chosen =
            fields.resolve("--word-field", options.word.as_ref())?.or(fields.named("word"));
        let word = chosen.unwrap_or(0);
        let id = fields.resolve("--id-field", options.id.as_ref())?;
        let (mut asked_for, mut second) = (None, None);
        if out.question.takes_candidates_from_records() {
            let given = fields.resolve("--candidate-field", options.candidate.as_ref())?;
            asked_for = given.or(fields.named("candidate"));
            let is_word_named = chosen.is_some() && !matches!(options.word, Some(Field::Index(_)));
            second =
                Some(1).filter(|&second| !is_word_named && second != word && Some(second) != id);
        }
        out.has_ids = id.is_some();
        Ok(Self { word, id, candidate: asked_for.or(second), needs_candidate: asked_for.is_some() })
    }

    /// Whether field 1 is taken for the word only because nothing says otherwise.
    pub(super) fn is_guess(fields: &Fields, out: &Builder) -> bool {
        out.reading.table.word.is_none()
            && fields.named("word").is_none()
            && fields
                .layout
                .samples
                .iter()
                .any(|row| row.fields.iter().skip(1).any(|field| !field.is_empty()))
    }

    #[inline(always)]
    pub(super) fn read(&self, row: &Row, fields: &Fields, out: &mut Builder) {
        let is_blank = fields.is_blank(row);
        if is_blank && !out.reading.keep_empty {
            return;
        }
        out.begin(row.line);
        if let Some(cause) = fields.overflow(row) {
            return out.reject(cause);
        }
        if let Some(id) = self.id {
            add(row, id, Part::Id, is_blank, out);
        }
        add(row, self.word, Part::Word, is_blank, out);
        if let Some(index) = self.candidate.filter(|&at| self.needs_candidate || at < row.width()) {
            add(row, index, Part::Candidate, is_blank, out);
        }
        out.add_written(row.text(), row.ending);
        out.commit();
    }
}

#[inline(always)]
fn add(row: &Row, index: usize, part: Part, is_blank: bool, out: &mut Builder) {
    if let Some(span) = row.literal_span(index) {
        return out.add_padded::<WINDOW>(part, &row.padded[span.start..], span.end - span.start);
    }
    match row.field(index) {
        Some(field) => out.add(part, &field),
        None if is_blank => out.add(part, b""),
        None => out.reject(format_args!("the row has no field {}", index + 1)),
    }
}
