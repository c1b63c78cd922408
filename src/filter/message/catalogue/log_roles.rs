//! Notes on which fields of a log are taken for its case, its event and its time.

use super::Notice;
use crate::filter::message::OptionName::*;
use crate::filter::message::sentence::{Sentence, sentence};
use crate::filter::message::{MessageKind, Setting, Severity};

pub enum LogRoleNote {
    /// `rival` is a field that could as well be the case.
    UsualNamesTaken {
        settings: Vec<Setting>,
        order: Option<FileOrder>,
        rival: Option<String>,
    },
    UsualNamesUnused {
        settings: Vec<Setting>,
        order: Option<FileOrder>,
    },
    FileOrder(FileOrder),
    OneCase {
        field: String,
        setting: Setting,
    },
    EventIsArray {
        field: String,
    },
    NoHeader,
    LettersIgnored,
    IdAndCandidateIgnored,
}

/// No field orders the events.
pub struct FileOrder {
    /// One that holds dates, and so could.
    pub date_field: Option<String>,
}

impl FileOrder {
    fn sentence(&self) -> Sentence {
        match &self.date_field {
            Some(field) => sentence!(
                "events are taken in the file's order; {time} orders them by that field, and \
                 \"none\" by none",
                time = TimeField.set_to(field),
            ),
            None => sentence!(
                "events are taken in the file's order; {TimeField} names a field to order them \
                 by, or is \"none\"",
                TimeField,
            ),
        }
    }

    fn clause(&self) -> Sentence {
        sentence!("; {order}", order = self.sentence())
    }
}

impl Notice for LogRoleNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        MessageKind::Guess
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::UsualNamesTaken { settings, order, rival } => sentence!(
                "read as an event log, with {settings}{order}{rival}",
                settings,
                order = order.as_ref().map(FileOrder::clause),
                rival = rival.as_deref().map(could_be_the_case),
            ),
            Self::UsualNamesUnused { settings, order } => sentence!(
                "some fields look like a log's, but are not used; to use them, give \
                 {settings}{order}",
                settings,
                order = order.as_ref().map(FileOrder::clause),
            ),
            Self::FileOrder(order) => order.sentence(),
            Self::OneCase { field, setting } => sentence!(
                "the whole file is read as one case; for a case of each {field}, add {setting}",
                field,
                setting,
            ),
            Self::EventIsArray { field } => sentence!(
                "the event is an array, and counts as one letter; for a word in each row, give \
                 just {lists}",
                lists = vec![WordField.set_to(field), Letters.set_to("list")],
            ),
            Self::NoHeader => sentence!(
                "found no header, so the first row is an event; {InputHeader} skips it",
                InputHeader,
            ),
            Self::LettersIgnored => sentence!(
                "{Letters} is ignored, as each event of a log is one letter; {WordField} reads a \
                 word from each row",
                Letters,
                WordField,
            ),
            Self::IdAndCandidateIgnored => sentence!(
                "{IdField} and {CandidateField} are ignored in an event log; {WordField} reads a \
                 word from each row",
                IdField,
                CandidateField,
                WordField,
            ),
        }
    }
}

fn could_be_the_case(field: &str) -> Sentence {
    sentence!("; {field} could be the case instead", field = field.to_owned())
}
