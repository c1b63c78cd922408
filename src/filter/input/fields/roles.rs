//! Whether a table is a log, and otherwise which of its fields is the word.
//!
//! It is a log if an option or its header says so. Otherwise the word is in the field that an option
//! names, or in the field `word`, or with a note in field 1. Under `--coverage` the candidate is likewise
//! in the field `candidate`, or in field 2: `abab,ab` needs no header.

use foldhash::HashMap;

use super::fields::{EventFields, Roles, Steps, WordFields};
use super::likely::are_named_alike;
use super::names::{Names, TIME};
use super::suggestion::{is_first_field_surely_wrong, suggest};
use super::survey::{FEWEST_STEPS, Survey};
use super::table_start::TableStart;
use super::words::Origin;
use crate::filter::message::OptionName::{CandidateField, IdField, WordField};
use crate::filter::message::{Fallback, FieldError, LayoutNote, Message, quoted};
use crate::filter::plan::{Field, Mode, Query, ReadOptions};

/// How many rows of a frame are looked at, where its names leave a doubt.
const SAMPLE_ROWS: usize = 200;

/// `sample` gives up to so many of the first rows.
pub fn decide_for_frame(
    names: &[String],
    sample: impl Fn(usize) -> Vec<Names>,
    options: &ReadOptions,
    query: &Query,
) -> Result<(Roles, Vec<Message>), FieldError> {
    let header: Names = names.iter().collect();
    let is_settled = options.table.word.is_some()
        || header.has("word")
        || header.are_pm4py() && header.has(TIME);
    let rows = if is_settled { Vec::new() } else { sample(SAMPLE_ROWS) };
    let start = TableStart {
        header: Some(&header),
        offset: 0,
        rows: &Vec::from_iter(&rows),
        has_rows: true,
        origin: if query.mode == Mode::Patterns { Origin::FrameColumn } else { Origin::Other },
        options,
        query,
    };
    let mut notes = Vec::new();
    Ok((start.roles(&mut notes)?, notes))
}

impl TableStart<'_> {
    pub(super) fn roles(&self, notes: &mut Vec<Message>) -> Result<Roles, FieldError> {
        let is_log = self.options.events.are_given()
            || self.header.is_some_and(|header| header.are_of_log(self.options));
        let roles = if self.options.are_lines_letters {
            let WordFields { word, steps, kept, .. } = self.word_fields(notes)?;
            Roles::Events(EventFields::of_one_case(steps.map_or(vec![word], |it| it.listed), kept))
        } else if is_log {
            Roles::Events(self.event_fields(notes)?)
        } else {
            Roles::Words(self.word_fields(notes)?)
        };
        let repeated = self.repeated_name(&roles.needed_fields());
        notes.extend(repeated.map(|name| LayoutNote::RepeatedName(quoted(name)).into()));
        Ok(roles)
    }

    /// The name of one of `fields` that a later field has too, which may have been meant.
    fn repeated_name(&self, fields: &[usize]) -> Option<&str> {
        let header = self.header?;
        let last_folded: HashMap<_, _> = header.folded().iter().zip(0..).collect();
        let last_written: HashMap<_, _> = header.written().iter().zip(0..).collect();
        let asked_for = self.options.field_names();
        fields.iter().find_map(|field| {
            let index = field.checked_sub(self.offset)?;
            let name = header
                .folded()
                .get(index)
                .filter(|it| !it.is_empty() && last_folded[it] > index)?;
            // The capitals in an option, or in a default, may have picked this one of the two.
            let written = &header.written()[index];
            let is_picked = written == "word" || asked_for.contains(written);
            (!is_picked || last_written[written] > index).then_some(name.as_str())
        })
    }

    fn word_fields(&self, notes: &mut Vec<Message>) -> Result<WordFields, FieldError> {
        let (chosen, steps) = self.word_and_steps()?;
        let on_numbers =
            self.options.table.word.as_ref().and_then(|list| self.note_on_numbers(list));
        notes.extend(on_numbers.map(Message::from));
        let id = self.resolve(IdField, self.options.table.id.as_ref())?;
        notes.extend(steps.as_ref().and_then(|it| self.note_on_steps(it, id)).map(Message::from));
        let named_candidate = self.named_candidate()?;
        let is_second_candidate = self.may_second_field_be_candidate(chosen, id);
        let mut origin = if steps.is_some() { Origin::Steps } else { self.origin };
        if chosen.is_none()
            && self.options.table.has_header != Some(false)
            && let Some(note) = self.doubt_first_field(is_second_candidate)?
        {
            origin = match note.is_of_misreading {
                true => Origin::Explained,
                false => self.origin.with_guessed_field(),
            };
            notes.push(note);
        }
        Ok(WordFields {
            word: chosen.unwrap_or(0),
            steps,
            id,
            candidate: named_candidate.or(is_second_candidate.then_some(1)),
            needs_candidate: named_candidate.is_some(),
            kept: self.kept_fields()?,
            origin,
        })
    }

    /// The field of the word, and its steps if an option lists several.
    fn word_and_steps(&self) -> Result<(Option<usize>, Option<Steps>), FieldError> {
        let Some(list) = &self.options.table.word else { return Ok((self.named("word"), None)) };
        let listed = self.resolve_all(WordField, [list])?;
        let parts = list.split();
        let range = parts.last().and_then(Field::range);
        let has_steps =
            (parts.len() > 1 || range.is_some()) && self.named(&list.to_string()).is_none();
        // Without a header, a row may be wider than the first ones, unless those are all alike.
        let is_width_known = self.header.is_some()
            || self.rows.len() > 1 && self.rows.iter().all(|row| row.len() == self.rows[0].len());
        for part in parts.iter().filter(|_| has_steps && is_width_known && self.has_rows) {
            if let Field::Index(index) = *part {
                self.check_exists(WordField, self.by_number(index))?;
            }
        }
        let is_open = self.header.is_none() && matches!(range, Some((_, None)));
        let rest = listed.last().map(|last| last + 1).filter(|_| is_open);
        Ok((listed.first().copied(), has_steps.then_some(Steps { listed, rest })))
    }

    fn note_on_steps(&self, steps: &Steps, id: Option<usize>) -> Option<LayoutNote> {
        let has_id = id.is_some_and(|id| steps.listed.contains(&id));
        has_id
            .then_some(LayoutNote::IdAmongSteps)
            .or_else(|| self.note_on_open_range(&steps.listed))
    }

    /// For a range such as `2-` that takes `remark` after `y1` to `y9`.
    fn note_on_open_range(&self, fields: &[usize]) -> Option<LayoutNote> {
        let (_, None) = self.options.table.word.as_ref()?.range()? else { return None };
        let first = *fields.first()?;
        let first_name = self.name_of(first);
        let is_alike = |field: &usize| are_named_alike(&first_name, &self.name_of(*field));
        let (steps, others) = fields.split_at(fields.iter().position(|it| !is_alike(it))?);
        let is_series = steps.len() >= FEWEST_STEPS && !others.iter().any(is_alike);
        is_series.then(|| LayoutNote::OtherAmongSteps {
            name: quoted(self.name_of(others[0])),
            steps: WordField.set_to(format!("{}-{}", first + 1, first + steps.len())),
        })
    }

    fn named_candidate(&self) -> Result<Option<usize>, FieldError> {
        if !self.query.takes_candidates_from_records() {
            return Ok(None);
        }
        let given = self.resolve(CandidateField, self.options.table.candidate.as_ref())?;
        Ok(given.or(self.named("candidate")))
    }

    /// Where the `word` goes by its name, so must the candidate.
    fn may_second_field_be_candidate(&self, word: Option<usize>, id: Option<usize>) -> bool {
        let is_word_named =
            word.is_some() && !matches!(self.options.table.word, Some(Field::Index(_)));
        self.query.takes_candidates_from_records()
            && !is_word_named
            && ![word, id].contains(&Some(1))
            && self.header.is_none_or(|header| header.len() != 1)
    }

    /// The note, or the refusal, for a table of which field 1 is read for want of a name.
    fn doubt_first_field(&self, is_second_candidate: bool) -> Result<Option<Message>, FieldError> {
        let survey = self.survey().or_else(|| self.survey_under_first_row());
        let Some(survey) = survey.filter(|survey| survey.fields.len() > 1) else {
            let used = if is_second_candidate && self.header.is_none() { 2 } else { 1 };
            let has_more = |row: &&Names| row.folded().iter().skip(used).any(|it| !it.is_empty());
            return Ok(self.rows.iter().any(has_more).then(|| LayoutNote::FirstFieldTaken.into()));
        };
        let fallback = match self.header {
            Some(_) => Fallback::FirstField,
            None => Fallback::FirstFieldOfEveryRow,
        };
        let suggestion = suggest(&survey, fallback, self.options);
        if is_first_field_surely_wrong(&survey, self.options) {
            return Err(FieldError::LogWithOtherNames(Box::new(suggestion)));
        }
        Ok(Some(suggestion.into()))
    }

    /// For a table whose first row is read as data, but seems to be a header.
    fn survey_under_first_row(&self) -> Option<Survey<'_>> {
        let (first, rest) = self.rows.split_first()?;
        Some(Survey::new(first, 0, rest)).filter(Survey::has_header)
    }
}
