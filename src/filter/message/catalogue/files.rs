//! Faults that keep a file from being read to its end.

use std::io;

use super::Notice;
use super::formats::BinaryFormat;
use super::usage::UsageError;
use crate::filter::message::OptionName::*;
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Severity};

pub enum FileError {
    Io(io::Error),
    /// The options cannot be run on the kind of record that the file has turned out to hold.
    Options(UsageError),
    NotText(&'static BinaryFormat),
    CompressedTooOften {
        limit: usize,
    },
    UnknownEncoding(Quoted),
    CasesTooLarge {
        limit: usize,
    },
    /// The rows would stand under the heading of other columns, or of other kept fields.
    OtherColumns,
    OtherKeptFields,
    OtherHeader,
    OtherXesRoot,
    /// `index` counts from 0.
    FrameLacksField {
        index: usize,
    },
    /// With the frame's own words for it.
    UnreadableFrame(String),
    /// With the text of the panic.
    Panic(String),
}

impl Notice for FileError {
    const SEVERITY: Severity = Severity::Failure;

    fn kind(&self) -> MessageKind {
        match self {
            Self::Io(_) if self.io_kind().is_some() => MessageKind::Io,
            Self::CasesTooLarge { .. } => MessageKind::TooLarge,
            Self::Panic(_) => MessageKind::Internal,
            _ => MessageKind::Malformed,
        }
    }

    fn io_kind(&self) -> Option<io::ErrorKind> {
        match self {
            Self::Io(error) => error.raw_os_error().map(|_| error.kind()),
            _ => None,
        }
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::Io(error) => sentence!("{error}", error = error.to_string()),
            Self::Options(error) => error.sentence(),
            Self::NotText(format) => sentence!(
                "this is {format}; {remedy}, or give {Binary} to read its bytes",
                format = format.name,
                remedy = format.remedy,
                Binary,
            ),
            Self::CompressedTooOften { limit } => {
                sentence!("the file is compressed more than {limit} times over", limit)
            }
            Self::UnknownEncoding(label) => sentence!(
                "the declared encoding {label} is unknown; see {Encoding}",
                label,
                Encoding,
            ),
            Self::CasesTooLarge { limit } => sentence!(
                "the cases take more than {MaxRecord} ({limit} bytes) to hold; sort the rows by \
                 case and give {Grouped}",
                MaxRecord,
                limit,
                Grouped,
            ),
            Self::OtherColumns => sentence!(
                "its default columns are not those of the heading; {Columns} gives all files the same",
                Columns,
            ),
            Self::OtherKeptFields => sentence!(
                "its fields are not those of the heading; a list of names for {KeepFields} gives \
                 all files the same",
                KeepFields,
            ),
            Self::OtherHeader => unlike_first_file("its header differs"),
            Self::OtherXesRoot => unlike_first_file("its <log> or its prefixes differ"),
            Self::FrameLacksField { index } => {
                sentence!("the frame has no field {number}", number = index + 1)
            }
            Self::UnreadableFrame(cause) => sentence!("{cause}", cause),
            Self::Panic(cause) => sentence!("internal error: {cause}", cause),
        }
    }
}

fn unlike_first_file(difference: &'static str) -> Sentence {
    sentence!(
        "{difference} from the first file's, so {Select} cannot print their records together",
        difference,
        Select,
    )
}

/// A text in a variant is the XML reader's own words.
pub enum XesError {
    Unreadable(String),
    IllFormed(String),
    IllFormedOrTruncated(String),
    TextOutsideLog,
    EndsInsideElement,
    NoRoot,
    OtherRoot { name: String },
    NameTooLong { limit: usize },
    TooDeep { limit: usize },
    TooManyNamespaces { limit: usize },
    TextBeforeTraceTooLong,
}

impl Notice for XesError {
    const SEVERITY: Severity = Severity::Failure;

    fn kind(&self) -> MessageKind {
        MessageKind::Malformed
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::Unreadable(cause) => sentence!("{cause}", cause),
            Self::IllFormed(cause) => sentence!("the XES file is ill-formed: {cause}", cause),
            Self::IllFormedOrTruncated(cause) => {
                sentence!("the XES file is ill-formed or truncated: {cause}", cause)
            }
            Self::TextOutsideLog => {
                sentence!("the XES file is ill-formed: text outside the <log> element")
            }
            Self::EndsInsideElement => {
                sentence!("the XES file is truncated: it ends inside an element")
            }
            Self::NoRoot => sentence!("the XES file is truncated: it has no <log> element"),
            Self::OtherRoot { name } => {
                sentence!("this is not XES: its root is <{name}>, not <log>", name)
            }
            Self::NameTooLong { limit } => sentence!(
                "the XES file has an element whose name is longer than {limit} bytes",
                limit,
            ),
            Self::TooDeep { limit } => {
                sentence!("the XES file nests more than {limit} elements", limit)
            }
            Self::TooManyNamespaces { limit } => {
                sentence!("the XES file declares more than {limit} namespaces", limit)
            }
            Self::TextBeforeTraceTooLong => {
                sentence!("the text before this trace is longer than {MaxRecord}", MaxRecord)
            }
        }
    }
}
