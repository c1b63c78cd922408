//! How bytes become records.

use encoding_rs::Encoding;

#[derive(Clone, Debug)]
pub struct Reading {
    /// Whether `--input` chose the format, so that no other is suggested.
    pub is_format_given: bool,
    pub encoding: Option<&'static Encoding>,
    /// LF or NUL.
    pub terminator: u8,
    pub binary: bool,
    pub keep_empty: bool,
    /// The most bytes of one record's text that may be held.
    pub max_record: usize,
    /// Whether the output starts with the columns' names, which all files should then share.
    pub has_heading: bool,
    pub table: TableOptions,
    pub events: EventOptions,
}

impl Default for Reading {
    fn default() -> Self {
        Self {
            is_format_given: false,
            encoding: None,
            terminator: b'\n',
            binary: false,
            keep_empty: false,
            max_record: 1 << 30,
            has_heading: false,
            table: TableOptions::default(),
            events: EventOptions::default(),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TableOptions {
    pub word: Option<Field>,
    pub candidate: Option<Field>,
    pub id: Option<Field>,
    pub has_header: Option<bool>,
    pub delimiter: Option<u8>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct EventOptions {
    pub event: Vec<Field>,
    pub case: Option<Field>,
    /// `Some(None)` turns the ordering by time off.
    pub time: Option<Option<Field>>,
    pub time_format: Option<String>,
    pub grouped: bool,
}

impl EventOptions {
    /// Whether some flag says that the input is an event log.
    pub fn are_given(&self) -> bool {
        *self != Self::default()
    }
}

/// A field of a table, or in XES an attribute's key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    /// Counted from 0.
    Index(usize),
    /// Without outer spaces.
    Name(String),
}
