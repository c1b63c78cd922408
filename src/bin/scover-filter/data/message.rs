//! What the filter says on standard error.

use std::fmt::Display;

use bstr::ByteSlice;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Message {
    /// Advice, of which each topic is given once.
    Note {
        topic: String,
        text: String,
    },
    BadRecord(String),
    /// An input could not be read to its end.
    Failure(String),
}

impl Message {
    /// A note that is given once in a run, whichever file prompts it.
    pub fn note(text: impl Into<String>) -> Self {
        let text = text.into();
        Self::Note { topic: text.clone(), text }
    }

    /// The same, naming the first file that prompts it.
    pub fn note_on(file: &[u8], text: impl Into<String>) -> Self {
        let topic = text.into();
        Self::Note { text: format!("{}: {topic}", file.as_bstr()), topic }
    }

    pub fn bad_record(file: &[u8], line: u64, cause: impl Display) -> Self {
        Self::BadRecord(format!("{}:{line}: {cause}", file.as_bstr()))
    }
}
