//! Fields that cannot be found, so that a table or a log cannot be read at all.

use super::Notice;
use crate::filter::message::OptionName::{self, *};
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Severity};

const MOST_LISTED: usize = 100;
const WIDEST_NAME: usize = 32;

/// The role for which no field has been named.
#[derive(Clone, Copy)]
pub enum Lack {
    Word,
    /// There is no header, and field 1 holds ids or dates.
    WordBesideIds,
    Candidate,
    Event,
    /// Several fields hold dates.
    Time,
}

/// The first fields of a table, each with its name and an example.
pub struct FieldList {
    listed: Vec<(String, Option<Quoted>)>,
    has_more: bool,
}

pub enum FieldError {
    Unnamed(Lack, FieldList),
    RepeatedName {
        option: OptionName,
        name: Quoted,
    },
    NotOfLog {
        option: OptionName,
    },
    NotInHeader {
        option: OptionName,
        name: Quoted,
        names: Vec<String>,
    },
    NoHeader {
        option: OptionName,
        name: Quoted,
    },
    /// `index` counts from 0.
    PastLastField {
        option: OptionName,
        index: usize,
        names: Vec<String>,
    },
    BackwardRange {
        option: OptionName,
        range: Quoted,
    },
    NoSuchXesKey {
        option: OptionName,
        key: Quoted,
        keys: Vec<String>,
    },
    NoSuchJsonKey {
        option: OptionName,
        key: Quoted,
        keys: Vec<String>,
    },
}

impl Notice for FieldError {
    const SEVERITY: Severity = Severity::Failure;

    fn kind(&self) -> MessageKind {
        MessageKind::Fields
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::NotInHeader { option, name, names } => sentence!(
                "{option}: the header has no field {name}; it has {names}",
                option,
                name,
                names = names.join(", "),
            ),
            Self::NoHeader { option, name } => sentence!(
                "{option}: found no header with the field {name}; see {option} and {InputHeader}",
                option,
                name,
                InputHeader,
            ),
            Self::Unnamed(lack, fields) => {
                sentence!(
                    "{lack}. The fields are:{fields}",
                    lack = lack.sentence(),
                    fields = fields.sentence()
                )
            }
            Self::RepeatedName { option, name } => sentence!(
                "the header has the name {name} twice; give {option} the number of one",
                name,
                option,
            ),
            Self::NotOfLog { option } => sentence!(
                "{option} does not go with an event log; {CaseField} names the field of its ids, \
                 and {WordField} reads a word from each row",
                option,
                CaseField,
                WordField,
            ),
            Self::PastLastField { option, index, names } => sentence!(
                "{option}: there is no field {number}; the table has {names}",
                option,
                number = index + 1,
                names = names.join(", "),
            ),
            Self::BackwardRange { option, range } => {
                sentence!("{option}: the range {range} runs backwards", option, range)
            }
            Self::NoSuchXesKey { option, key, keys } => sentence!(
                "{option}: no event or trace has the key {key}; the first have {keys}",
                option,
                key,
                keys = keys.join(", "),
            ),
            Self::NoSuchJsonKey { option, key, keys } => sentence!(
                "{option}: no line has the key {key}; the first have {keys}",
                option,
                key,
                keys = keys.join(", "),
            ),
        }
    }
}

impl Lack {
    fn sentence(self) -> Sentence {
        let ways = sentence!(
            "give {WordField} for a word in each row, or {CaseField} and {EventField} for an event log",
            WordField,
            CaseField,
            EventField,
        );
        match self {
            Self::Word => {
                sentence!(
                    "no field is named \"word\", nor two for a case and an event; {ways}",
                    ways
                )
            }
            Self::WordBesideIds => {
                sentence!("field 1 holds ids, labels or dates, and no words; {ways}", ways)
            }
            Self::Candidate => sentence!(
                "no field is named \"candidate\"; give {CandidateField}, or a candidate for all words with {Candidate}",
                CandidateField,
                Candidate,
            ),
            Self::Event => {
                sentence!("no field with a usual name holds one event in each row; {ways}", ways)
            }
            Self::Time => sentence!(
                "several fields hold dates; give {TimeField} the one that orders the events, or \"none\"",
                TimeField,
            ),
        }
    }
}

impl FieldList {
    pub fn new(mut fields: impl Iterator<Item = (String, Option<Quoted>)>) -> Self {
        let listed = fields.by_ref().take(MOST_LISTED).collect();
        Self { listed, has_more: fields.next().is_some() }
    }

    fn sentence(&self) -> Sentence {
        let is_number = |number: usize, name: &str| name == number.to_string();
        let names = (1..)
            .zip(&self.listed)
            .map(|(at, (name, _))| if is_number(at, name) { "" } else { name });
        let width =
            names.clone().map(|name| name.chars().count()).max().unwrap_or(0).min(WIDEST_NAME);
        let mut list = Sentence::default();
        for ((number, name), (_, example)) in (1..).zip(names).zip(&self.listed) {
            let example = example.as_ref().map_or("", Quoted::as_str);
            let row = format!("{number:3}  {name:width$}  {example}").trim_end().to_owned();
            list.append(&sentence!("\n  {row}", row));
        }
        list.append(&self.has_more.then_some("\n       and more"));
        list
    }
}
