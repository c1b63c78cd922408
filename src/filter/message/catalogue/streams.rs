//! Faults that are found inside a `Read`, and so have to travel in an `io::Error`.

use std::{fmt, io};

/// Each `format` is the name of a compression, and of the program that undoes it.
#[derive(Debug)]
pub enum StreamError {
    Truncated {
        format: &'static str,
    },
    Corrupt {
        format: &'static str,
        cause: io::Error,
    },
    /// The text before these bytes is whole.
    TrailingBytes {
        format: &'static str,
    },
    XmlTagTooLong,
    Cancelled,
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truncated { format } => write!(f, "the {format} data is truncated"),
            Self::Corrupt { format, cause } => {
                write!(f, "bad {format} data: {cause}")
            }
            Self::TrailingBytes { format } => {
                write!(f, "trailing bytes after the end of the {format} data were not read")
            }
            Self::XmlTagTooLong => {
                write!(f, "one tag or comment is longer than the limit on a record")
            }
            Self::Cancelled => write!(f, "cancelled"),
        }
    }
}

impl std::error::Error for StreamError {}

impl From<StreamError> for io::Error {
    fn from(error: StreamError) -> Self {
        Self::other(error)
    }
}
