//! Whether a table is a log, and otherwise which of its fields is the word.

use super::fields::{Roles, Steps, WordFields};
use super::names::{Names, TIME};
use super::suggestion::{Fallback, suggest};
use super::survey::Survey;
use super::table_start::TableStart;
use super::words::Origin;
use crate::filter::message::OptionName::{self, WordField};
use crate::filter::message::{Sentence, quoted, wording};
use crate::filter::plan::{Field, Query, ReadOptions};

/// How many rows of a frame are looked at, where its names leave a doubt.
const SAMPLE_ROWS: usize = 200;

/// `sample` gives up to so many of the first rows.
pub fn decide_for_frame(
    names: &[String],
    sample: impl Fn(usize) -> Vec<Names>,
    options: &ReadOptions,
    query: &Query,
) -> Result<(Roles, Vec<Sentence>), Sentence> {
    let (header, mut notes): (&Names, _) = (&names.iter().collect(), Vec::new());
    let is_settled = options.table.word.is_some()
        || header.has("word")
        || header.are_pm4py() && header.has(TIME);
    let rows = if is_settled { Vec::new() } else { sample(SAMPLE_ROWS) };
    let start = TableStart {
        header: Some(header),
        offset: 0,
        rows: &Vec::from_iter(&rows),
        has_rows: true,
        origin: Origin::Other,
        options,
        query,
    };
    Ok((start.roles(&mut notes)?, notes))
}

impl TableStart<'_> {
    pub(super) fn roles(&self, notes: &mut Vec<Sentence>) -> Result<Roles, Sentence> {
        let is_log = self.options.events.are_given()
            || self.header.is_some_and(|header| header.are_of_log(self.options));
        let roles = match is_log {
            true => Roles::Events(self.event_fields(notes)?),
            false => Roles::Words(self.word_fields(notes)?),
        };
        let names = self.header.map_or(&[][..], Names::folded);
        for field in
            roles.needed_fields().into_iter().filter_map(|field| field.checked_sub(self.offset))
        {
            if let Some(name) = names.get(field).filter(|name| {
                !name.is_empty() && names[field + 1..].contains(name) && !self.is_told_apart(field)
            }) {
                let remedy = " twice, and the first is taken; a field's number picks another";
                notes.push(wording!["the header has the name ", quoted(name), remedy]);
            }
        }
        Ok(roles)
    }

    /// Whether the capitals in an option, or in a default, have picked this one of two names.
    fn is_told_apart(&self, field: usize) -> bool {
        let names = self.header.map_or(&[][..], Names::written);
        let is_asked_for =
            names[field] == "word" || self.options.field_names().contains(&names[field]);
        is_asked_for && !names[field + 1..].contains(&names[field])
    }

    /// The fields of the word, and whether an option lists them as its steps.
    fn word_and_steps(&self) -> Result<(Option<usize>, Option<Steps>), Sentence> {
        let Some(list) = &self.options.table.word else { return Ok((self.named("word"), None)) };
        let (listed, parts) = (self.resolve_all(WordField, [list])?, list.split());
        let range = parts.last().and_then(Field::range);
        let has_steps =
            (parts.len() > 1 || range.is_some()) && self.named(&list.to_string()).is_none();
        let is_open = self.header.is_none() && matches!(range, Some((_, None)));
        let rest = listed.last().map(|last| last + 1).filter(|_| is_open);
        Ok((listed.first().copied(), has_steps.then_some(Steps { listed, rest })))
    }

    /// The note, or the refusal, for a table of which field 1 is read for want of a name.
    fn doubt_first_field(&self, has_unused: bool) -> Result<Option<Sentence>, Sentence> {
        let seeming =
            || Some(Survey::new(self.rows.first()?, 0, &self.rows[1..])).filter(Survey::has_header);
        let fallback = Fallback::FirstField { may_have_header: self.header.is_none() };
        match self.survey().or_else(seeming).filter(|survey| survey.fields.len() > 1) {
            Some(survey) => suggest(&survey, fallback, self.options).map(Some),
            None => Ok(has_unused.then(|| {
                wording![
                    "no header names a field \"word\", so field 1 is taken for it; ",
                    WordField,
                    " picks one by number or name"
                ]
            })),
        }
    }

    fn word_fields(&self, notes: &mut Vec<Sentence>) -> Result<WordFields, Sentence> {
        let table = &self.options.table;
        let (chosen, steps) = self.word_and_steps()?;
        let (word, id) =
            (chosen.unwrap_or(0), self.resolve(OptionName::IdField, table.id.as_ref())?);
        let (mut asked_for, mut second) = (None, None);
        let width = self.header.map_or(0, Names::len);
        if self.query.takes_candidates_from_records() {
            let given = self.resolve(OptionName::CandidateField, table.candidate.as_ref())?;
            asked_for = given.or(self.named("candidate"));
            let is_word_named = chosen.is_some() && !matches!(table.word, Some(Field::Index(_)));
            second = Some(1).filter(|&second| {
                !is_word_named && second != word && Some(second) != id && width != 1
            });
        }
        let used = 1 + usize::from(second.is_some() && self.header.is_none());
        let has_unused =
            self.rows.iter().any(|row| row.folded().iter().skip(used).any(|cell| !cell.is_empty()));
        let mut origin = self.origin;
        if chosen.is_none()
            && table.has_header != Some(false)
            && let Some(note) = self.doubt_first_field(has_unused)?
        {
            origin = origin.with_guessed_field();
            notes.push(note);
        } else if steps.is_some() {
            origin = Origin::Other;
        }
        Ok(WordFields {
            word,
            steps,
            id,
            candidate: asked_for.or(second),
            needs_candidate: asked_for.is_some(),
            kept: self.kept_fields()?,
            origin,
        })
    }
}
