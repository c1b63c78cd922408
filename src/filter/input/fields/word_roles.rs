//! Whether a table is a log, and otherwise which of its fields is the word.
//!
//! It is a log if an option or its header says so. Otherwise the word is in the field that an option names, or in
//! the field `word`. Without a header it is in field 1, and under `--coverage` the candidate in field 2.

use super::sample::most;
use super::table_start::TableStart;
use super::usual_names;
use crate::filter::input::layout::{EventFields, Roles, Steps, WordFields};
use crate::filter::message::OptionName::{CandidateField, IdField, WordField};
use crate::filter::message::{Failure, FieldError, Lack, ReadNote};
use crate::filter::plan::Field;
use crate::filter::text::is_padding;

impl TableStart<'_> {
    pub(super) fn roles(&self, notes: &mut Vec<ReadNote>) -> Result<Roles, Failure> {
        if self.options.are_lines_letters {
            let WordFields { word, steps, kept, .. } = self.word_fields(notes)?;
            let event = steps.map_or(vec![word], |steps| steps.listed);
            Ok(Roles::Events(EventFields::of_one_case(event, kept)))
        } else if self.is_log() {
            Ok(Roles::Events(self.event_fields(notes)?))
        } else {
            Ok(Roles::Words(self.word_fields(notes)?))
        }
    }

    fn is_log(&self) -> bool {
        let table = &self.options.table;
        let has_usual_names = |names| {
            let may_be_words = self.named("word").is_some() || table.has_header == Some(false);
            usual_names::are_pm4py(names)
                || !may_be_words && usual_names::have_case_and_event(names)
        };
        self.options.events.are_given()
            || table.word.is_none() && self.header.is_some_and(has_usual_names)
    }

    fn word_fields(&self, notes: &mut Vec<ReadNote>) -> Result<WordFields, FieldError> {
        let id = self.resolve(IdField, self.options.table.id.as_ref())?;
        let (named, steps) = self.word_and_steps(id)?;
        let word = named.unwrap_or(0);
        let kept = self.kept_fields()?;
        let mut fields =
            WordFields { word, steps, id, candidate: None, has_candidates: false, kept };
        if named.is_none() {
            self.check_first_field(&fields)?;
        }
        if self.query.takes_candidates_from_records() {
            (fields.candidate, fields.has_candidates) = self.candidate(&fields, named.is_some())?;
        }
        let used = 1 + usize::from(fields.has_candidates);
        let has_more = |row: &&[String]| row.iter().skip(used).any(|cell| !cell.is_empty());
        if named.is_none()
            && self.options.table.has_header != Some(false)
            && self.rows.iter().any(has_more)
        {
            notes.push(ReadNote::FirstFieldTaken);
        }
        Ok(fields)
    }

    /// The field that an option or the header names for the word, and its steps if an option lists several.
    fn word_and_steps(
        &self,
        id: Option<usize>,
    ) -> Result<(Option<usize>, Option<Steps>), FieldError> {
        let Some(list) = &self.options.table.word else {
            return Ok((
                self.named("word").map(|word| self.only(WordField, word)).transpose()?,
                None,
            ));
        };
        let mut listed = self.resolve_all(WordField, [list])?;
        let first = listed.first().copied();
        if !list.is_list() || self.named(&list.to_string()).is_some() {
            return Ok((first, None));
        }
        let parts = list.split();
        self.check_listed_steps(&parts)?;
        let is_open =
            self.header.is_none() && matches!(parts[parts.len() - 1].range(), Some((_, None)));
        let rest = listed.last().map(|last| last + 1).filter(|_| is_open);
        listed.retain(|&field| Some(field) != id);
        let are_padded = !self.rows.iter().any(|row| has_padding_before_step(row, &listed));
        Ok((listed.first().copied().or(first), Some(Steps { listed, rest, are_padded })))
    }

    fn check_listed_steps(&self, parts: &[Field]) -> Result<(), FieldError> {
        // Without a header, a row may be wider than the first ones, unless those are all alike.
        let are_alike =
            self.rows.len() > 1 && self.rows.iter().all(|row| row.len() == self.rows[0].len());
        for part in parts.iter().filter(|_| self.has_rows && (self.header.is_some() || are_alike)) {
            if let Field::Index(index) = *part {
                self.check_exists(WordField, self.by_number(index))?;
            }
        }
        Ok(())
    }

    /// Fails unless field 1 may be read for want of a name.
    fn check_first_field(&self, fields: &WordFields) -> Result<(), FieldError> {
        let takes_pairs = self.query.takes_candidates_from_records()
            && self.header.is_none()
            && self.has_second_field();
        let lack = match self.options.table.has_header {
            _ if self.width() == 0 => return Ok(()),
            Some(false) => return Ok(()),
            None if self.header.is_some() => Lack::Word,
            _ if fields.id == Some(0) && self.width() > 1 => Lack::Word,
            _ if !takes_pairs && self.starts_with_ids_or_labels() => Lack::WordBesideIds,
            _ => return Ok(()),
        };
        Err(FieldError::Unnamed(lack, self.field_list()))
    }

    fn starts_with_ids_or_labels(&self) -> bool {
        let first = self.values(0);
        first.are_ids_or_dates(&self.query.letters) || first.are_labels_of(&self.values(1))
    }

    /// Whether most rows have one. Of two rows, the first decides.
    fn has_second_field(&self) -> bool {
        let is_wide = |row: &&[String]| row.len() > 1;
        let is_first_wide = self.rows.first().is_some_and(is_wide);
        self.header.map_or_else(
            || most(self.rows, is_wide) || is_first_wide && !most(self.rows, |row| !is_wide(row)),
            |_| self.width() > 1,
        )
    }

    /// The candidate's field, and whether the rows have it. A word that goes by its name needs a candidate that
    /// does, if there is any other field.
    fn candidate(
        &self,
        fields: &WordFields,
        is_word_given: bool,
    ) -> Result<(Option<usize>, bool), FieldError> {
        let given = self.resolve(CandidateField, self.options.table.candidate.as_ref())?;
        let usual = self.named("candidate").filter(|_| given.is_none());
        if let Some(field) = given.or(usual.map(|it| self.only(CandidateField, it)).transpose()?) {
            return Ok((Some(field), true));
        }
        let is_word_named =
            is_word_given && !matches!(self.options.table.word, Some(Field::Index(_)));
        if !is_word_named && fields.word != 1 && fields.id != Some(1) {
            let has_second = self.has_second_field();
            return Ok(((has_second || self.header.is_none()).then_some(1), has_second));
        }
        let steps = fields.steps.iter().flat_map(|steps| &steps.listed);
        let mut taken = Vec::from_iter(steps.chain(&fields.id).chain(&fields.kept.fields).copied());
        taken.push(fields.word);
        taken.sort_unstable();
        let is_spare =
            |field: usize| taken.binary_search(&field).is_err() && !self.is_nameless(field);
        match (0..self.width()).any(is_spare) {
            true => Err(FieldError::Unnamed(Lack::Candidate, self.field_list())),
            false => Ok((None, false)),
        }
    }
}

fn has_padding_before_step(row: &[String], steps: &[usize]) -> bool {
    let cells = steps.iter().filter_map(|&field| row.get(field)).filter(|cell| !cell.is_empty());
    let is_mark = |cell: &&String| is_padding(cell.as_bytes());
    cells.skip_while(|cell| !is_mark(cell)).any(|cell| !is_mark(&cell))
}
