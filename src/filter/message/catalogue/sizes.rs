//! Records that are too large.

use crate::filter::message::OptionName::{self, *};
use crate::filter::message::sentence::{Sentence, sentence};

/// Each `limit` is in bytes.
#[derive(Clone, Debug)]
pub enum SizeError {
    Record {
        limit: usize,
    },
    HeldRecord {
        limit: usize,
        holder: Holder,
    },
    SelectedRecord {
        limit: usize,
    },
    /// What is kept of a streamed word is too long as well.
    StreamedRecord {
        limit: usize,
    },
    RecordForPatterns {
        limit: usize,
    },
    Picture {
        most_letters: usize,
        most_drawn: usize,
    },
}

/// What keeps a word from being streamed.
#[derive(Clone, Debug)]
pub enum Holder {
    Option(OptionName),
    /// `others` are the columns that would not.
    Column {
        name: &'static str,
        others: Vec<&'static str>,
    },
}

impl SizeError {
    pub(super) fn sentence(&self) -> Sentence {
        match self {
            Self::Record { limit } => longer_than(*limit),
            Self::HeldRecord { limit, holder: Holder::Option(option) } => sentence!(
                "{too_long}, and {option} needs it whole",
                too_long = longer_than(*limit),
                option,
            ),
            Self::HeldRecord { limit, holder: Holder::Column { name, others } } => {
                let others = if others.is_empty() { &["line", "length"][..] } else { others };
                sentence!(
                    "{too_long}, and the column {name} needs it whole; {others} would stream it",
                    too_long = longer_than(*limit),
                    name,
                    others = Columns.set_to(others.join(",")),
                )
            }
            Self::SelectedRecord { limit } => sentence!(
                "{too_long}, and {Select} prints it whole; {line} would stream it",
                too_long = longer_than(*limit),
                Select,
                line = Columns.set_to("line"),
            ),
            Self::StreamedRecord { limit } => sentence!(
                "{too_long}, and so is what must be held of it",
                too_long = longer_than(*limit),
            ),
            Self::RecordForPatterns { limit } => sentence!(
                "the record is longer than the {limit} bytes that {Patterns} takes",
                limit,
                Patterns,
            ),
            Self::Picture { most_letters, most_drawn } => sentence!(
                "the picture is too large: {Explain} draws words of up to {most_letters} letters, \
                 and {most_drawn} letters of occurrences, or fewer under a gap; {uncovered} has no limit",
                Explain,
                most_letters,
                most_drawn,
                uncovered = Columns.set_to("uncovered"),
            ),
        }
    }
}

fn longer_than(limit: usize) -> Sentence {
    sentence!("the record is longer than {MaxRecord} ({limit} bytes)", MaxRecord, limit)
}
