//! Notes on the cases and the events of a log.

use super::Notice;
use crate::filter::message::OptionName::*;
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Severity};

/// A sign that one case counts as several, or several as one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IdSign {
    Rounded,
    OtherSpellingOfNumber,
    InEarlierFile,
    NotGrouped,
    List,
    MissingValue,
}

pub enum CaseNote {
    OddId {
        id: Quoted,
        sign: IdSign,
    },
    StartsAndCompletions {
        field: &'static str,
    },
    NoCaseMeets {
        fields: Vec<String>,
    },
    NoEventMeets {
        fields: Vec<String>,
    },
    /// Each is a key and a value that no event has, though a trace has the key.
    ConditionsOfTraces(Vec<(String, String)>),
}

impl Notice for CaseNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        match self {
            Self::NoCaseMeets { .. } | Self::NoEventMeets { .. } => MessageKind::Caveat,
            _ => MessageKind::Guess,
        }
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::OddId { id, sign } => odd_id(id, *sign),
            Self::StartsAndCompletions { field } => sentence!(
                "both start and complete events count as letters; {complete} keeps one of each \
                 pair",
                complete = Where.set_to(format!("{field}=complete")),
            ),
            Self::NoCaseMeets { fields } => sentence!(
                "no case meets {WhereCase}; see the values of {fields}",
                WhereCase,
                fields = fields.join(", "),
            ),
            Self::NoEventMeets { fields } => sentence!(
                "no event meets {Where}, so every word is empty; see the values of {fields}",
                Where,
                fields = fields.join(", "),
            ),
            Self::ConditionsOfTraces(conditions) => {
                let setting = |(key, value): &(_, _)| WhereCase.set_to(format!("{key}={value}"));
                sentence!(
                    "{Where} looks only at events, so every word is empty; {settings} looks at \
                     the traces too",
                    Where,
                    settings = Vec::from_iter(conditions.iter().map(setting)),
                )
            }
        }
    }
}

fn odd_id(id: &Quoted, sign: IdSign) -> Sentence {
    match sign {
        IdSign::Rounded => sentence!(
            "the case {id} looks rounded by a spreadsheet, so different cases may count as one; \
             export the ids as text",
            id,
        ),
        IdSign::OtherSpellingOfNumber => sentence!(
            "the case {id} is the same number as another, but ids are compared as text; spell the \
             values of {CaseField} alike",
            id,
            CaseField,
        ),
        IdSign::InEarlierFile => sentence!(
            "the case {id} is in an earlier file too, and gets a row for each; to join them, pipe \
             the files through cat into {Input}",
            id,
            Input,
        ),
        IdSign::NotGrouped => sentence!(
            "the case {id} comes again after another, and gets a row each time; sort the rows by \
             case, or leave out {Grouped}",
            id,
            Grouped,
        ),
        IdSign::List => sentence!(
            "the case {id} looks like a list of objects, but counts as one id; give each object a \
             row, or pick another {CaseField}",
            id,
            CaseField,
        ),
        IdSign::MissingValue => sentence!(
            "the case {id} looks like a missing value, but all such rows form one case; remove \
             them, or pick another {CaseField}",
            id,
            CaseField,
        ),
    }
}
