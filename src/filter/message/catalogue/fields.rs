//! Fields that cannot be found, so that a table or a log cannot be read at all.

use super::Notice;
use super::layout::HiddenHeader;
use super::suggestion::Suggestion;
use crate::filter::message::OptionName::{self, *};
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Severity};

pub enum FieldError {
    NotInHeader {
        option: OptionName,
        name: Quoted,
        names: Vec<String>,
    },
    NoHeader {
        option: OptionName,
        name: Quoted,
    },
    /// The first row has the name, but is no header for want of a field "word".
    NoWordField {
        option: OptionName,
        name: Quoted,
    },
    /// The first row has the name, but is a log's header, which the option rules out.
    OfLog {
        option: OptionName,
        name: String,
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
    NoEventField,
    LogWithOtherNames(Box<Suggestion>),
    HiddenHeader(HiddenHeader),
}

impl Notice for FieldError {
    const SEVERITY: Severity = Severity::Failure;

    fn kind(&self) -> MessageKind {
        match self {
            Self::HiddenHeader(_) => MessageKind::Malformed,
            _ => MessageKind::Fields,
        }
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
            Self::NoWordField { option, name } => sentence!(
                "{option}: the first row has {name}, but no field \"word\"; name the field of the \
                 words with {WordField}",
                option,
                name,
                WordField,
            ),
            Self::OfLog { option, name } => sentence!(
                "{option}: this is an event log, where the id of a row is its case; in its place, \
                 give {case}",
                option,
                case = CaseField.set_to(name),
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
            Self::NoEventField => sentence!(
                "found no field \"concept:name\" or \"activity\"; {EventField} names the field \
                 with the events",
                EventField,
            ),
            Self::LogWithOtherNames(suggestion) => suggestion.refusal(),
            Self::HiddenHeader(header) => header.sentence(),
        }
    }
}
