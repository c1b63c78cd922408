//! The message for a table whose fields have no usual names: options to paste, and a list of the
//! fields. Its first line can stand alone.

use super::Notice;
use crate::filter::message::OptionName::{CaseField, EventField, NoInputHeader, WordField};
use crate::filter::message::sentence::{Quoted, Sentence, counted, sentence};
use crate::filter::message::{MessageKind, Setting, Severity};

const MOST_LISTED: usize = 100;
const WIDEST_NAME: usize = 32;

pub struct Suggestion {
    pub fallback: Fallback,
    pub shape: LikelyShape,
    /// The options that read the table as that shape.
    pub settings: Vec<Setting>,
    pub fields: Vec<FieldSummary>,
    /// How many rows the summaries are of.
    pub rows: usize,
}

/// What is read for want of an option.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fallback {
    FirstField,
    /// The first row is taken for data too, though it seems to be a header.
    FirstFieldOfEveryRow,
    WholeLine,
}

/// What a table seems to hold.
pub enum LikelyShape {
    /// `replaces_options` says that some given options do not go with the suggested ones.
    Log {
        replaces_options: bool,
        /// Fields that fit nearly as well as the suggested ones.
        rival_case: Option<Quoted>,
        rival_event: Option<Quoted>,
    },
    Steps,
    Words,
    Unknown,
}

pub struct FieldSummary {
    pub name: String,
    pub distinct_values: usize,
    pub example: Option<Quoted>,
}

impl Notice for Suggestion {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        MessageKind::Fields
    }

    fn is_of_misreading(&self) -> bool {
        true
    }

    fn sentence(&self) -> Sentence {
        let cause = match self.fallback {
            Fallback::FirstField => "no field is named \"word\", so field 1 is read",
            Fallback::FirstFieldOfEveryRow => {
                "no field is named \"word\", so field 1 of every row is read, even of the first"
            }
            Fallback::WholeLine => {
                "no key is \"word\", so each line of these JSON Lines is read as a word"
            }
        };
        let lead = match self.shape {
            LikelyShape::Unknown => {
                return sentence!("{cause}; {list}", cause, list = self.without_guess());
            }
            LikelyShape::Log { .. } => "if this is an event log, give",
            LikelyShape::Steps => "if it has a field for each step, give",
            LikelyShape::Words => "name the field of the words, as in",
        };
        sentence!(
            "{cause}; {rivals}{lead} {advice}",
            cause,
            rivals = self.rivals(),
            lead,
            advice = self.advice()
        )
    }
}

impl Suggestion {
    /// For a log whose first field would surely give junk.
    pub(super) fn refusal(&self) -> Sentence {
        let cause = "this looks like an event log, but its fields do not have the usual names";
        if !matches!(self.shape, LikelyShape::Log { .. }) {
            return sentence!(
                "{cause}; {list} {NoInputHeader} reads field 1 of every row.",
                cause,
                list = self.without_guess(),
                NoInputHeader,
            );
        }
        sentence!(
            "{cause}; {rivals}read it with {advice}\n  If it is no log, {WordField} picks the field of \
             the words, and {NoInputHeader} reads field 1 of every row.",
            cause,
            rivals = self.rivals(),
            advice = self.advice(),
            WordField,
            NoInputHeader,
        )
    }

    fn rivals(&self) -> Option<Sentence> {
        let LikelyShape::Log { rival_case, rival_event, .. } = &self.shape else { return None };
        let clause = |field: &Option<Quoted>, role: &'static str| {
            field.as_ref().map(|field| sentence!("{field} could be the {role} too; ", field, role))
        };
        Some(sentence!(
            "{case}{event}",
            case = clause(rival_case, "case"),
            event = clause(rival_event, "event")
        ))
    }

    fn without_guess(&self) -> Sentence {
        sentence!(
            "it is unclear which fields are meant{fields}\n  For an event in each row, name its field with \
             {EventField}, and any case with {CaseField}. For a word in each row, use {WordField}.",
            fields = self.field_list(),
            EventField,
            CaseField,
            WordField,
        )
    }

    fn advice(&self) -> Sentence {
        let replaces_options =
            matches!(self.shape, LikelyShape::Log { replaces_options: true, .. });
        sentence!(
            "{just}{settings}{fields}",
            just = replaces_options.then_some("just "),
            settings = self.settings,
            fields = self.field_list(),
        )
    }

    fn field_list(&self) -> Sentence {
        let listed = &self.fields[..self.fields.len().min(MOST_LISTED)];
        let longest = listed.iter().map(|field| field.name.chars().count()).max();
        let width = longest.unwrap_or(0).clamp("field".len(), WIDEST_NAME);
        let mut list = sentence!(
            "\n       {heading}  values in {rows}, and one of them",
            heading = format!("{:width$}", "field"),
            rows = counted(self.rows as u64, "row"),
        );
        for (number, FieldSummary { name, distinct_values, example }) in (1..).zip(listed) {
            let example = example.as_ref().map_or("", Quoted::as_str);
            let row = format!("{number:3}  {name:width$}  {distinct_values:6}  {example}");
            list.append(&sentence!("\n  {row}", row));
        }
        if listed.len() < self.fields.len() {
            list.append(&"\n       and more");
        }
        list
    }
}
