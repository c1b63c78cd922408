//! A message, with the place that it is about.

use std::{fmt, io};

use super::catalogue::{FileError, Notice, RecordError};
use super::classes::{MessageKind, Severity};
use super::option::Setting;
use super::sentence::{Cause, Sentence, on_one_line};

/// An error or a note.
///
/// Its `Display` form spells an option by its bare name. A front end uses [`spell`](Self::spell).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    severity: Severity,
    kind: MessageKind,
    file: Option<String>,
    line: Option<u64>,
    text: Sentence,
    io_kind: Option<io::ErrorKind>,
}

#[doc(hidden)]
impl<N: Notice> From<N> for Message {
    fn from(notice: N) -> Self {
        Self {
            severity: N::SEVERITY,
            kind: notice.kind(),
            file: None,
            line: None,
            text: notice.sentence(),
            io_kind: notice.io_kind(),
        }
    }
}

impl Message {
    pub(in crate::filter) fn bad_record(file: &[u8], line: u64, error: RecordError) -> Self {
        Self { line: Some(line), ..Self::from(error).in_file(file) }
    }

    pub(in crate::filter) fn in_file(self, file: &[u8]) -> Self {
        Self { file: Some(String::from_utf8_lossy(file).into_owned()), ..self }
    }

    pub(in crate::filter) fn cause(&self) -> Cause {
        self.text.cause()
    }

    /// What it means for the rows.
    #[must_use]
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What it is about. Unlike its text, this stays the same from release to release.
    #[must_use]
    pub fn kind(&self) -> MessageKind {
        self.kind
    }

    /// Whether the two differ only in their places, and in the names and numbers that they quote.
    #[cfg(feature = "cli")]
    pub(crate) fn has_cause_of(&self, other: &Self) -> bool {
        self.severity == other.severity && self.cause() == other.cause()
    }

    /// The name of the input that it is about.
    #[must_use]
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The line that it is about, or the row of a data frame, counted from 1.
    #[must_use]
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// The kind of error, if opening or reading the input failed.
    #[must_use]
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.io_kind
    }

    /// The options that it names.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.text.settings()
    }

    /// Its place and its text. `spell` gives the text for options that are to be used together.
    ///
    /// A list of a table's fields follows on further lines. Any other message has just one.
    #[must_use]
    pub fn spell(&self, spell: &dyn Fn(&[Setting]) -> String) -> String {
        let text = self.text.spell(spell);
        match (self.file.as_deref().map(on_one_line), self.line) {
            (Some(file), Some(line)) => format!("{file}:{line}: {text}"),
            (Some(file), None) => format!("{file}: {text}"),
            (None, _) => text,
        }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one = |Setting { option, value }: &Setting| match value {
            Some(value) => format!("{}={value}", option.name()),
            None => option.name().to_owned(),
        };
        formatter.write_str(&self.spell(&|all| all.iter().map(one).collect::<Vec<_>>().join(" ")))
    }
}

impl std::error::Error for Message {}

/// Why an input cannot be read to its end, before its name is added.
#[derive(Clone, Debug)]
pub struct Failure(Box<Message>);

impl Failure {
    pub fn on_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    pub fn in_file(self, file: &[u8]) -> Message {
        self.0.in_file(file)
    }
}

impl<N: Notice> From<N> for Failure {
    fn from(notice: N) -> Self {
        const { assert!(matches!(N::SEVERITY, Severity::Failure)) };
        Self(Box::new(notice.into()))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        FileError::Io(error).into()
    }
}
