//! How a file is to be read, as plain data. `fields` decides it, and the readers obey it.

mod names;
mod roles;

pub(super) use names::{Names, fold_name, written_name};
pub(super) use roles::{Condition, EventFields, KeptFields, Roles, Steps, WordFields};

use crate::filter::message::OptionName;

/// The field of a log that tells the start of an activity from its completion.
pub(super) const LIFECYCLE: &str = "lifecycle:transition";

pub(super) enum FileLayout {
    Lines(LineLayout),
    LetterLines,
    Spmf,
    Fasta,
    Fastq,
    Table(TableLayout, Roles),
    JsonLines(KeyNames, Roles),
}

/// Whether each record of a file is a word with its candidate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pairing {
    Words,
    Pairs,
    /// No sample could show it, so the first record does.
    LikeFirst,
}

pub(super) struct LineLayout {
    pub pairing: Pairing,
    /// The lines before this one are comments or a title.
    pub first_line: u64,
    /// Whether `first_line` is the header of pairs.
    pub has_header: bool,
}

impl LineLayout {
    /// The names in the header of pairs.
    pub const HEADER: [&str; 2] = ["word", "candidate"];

    pub fn of_every_line(pairing: Pairing) -> Self {
        Self { pairing, first_line: 1, has_header: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Syntax {
    /// Quotes, and no escapes.
    Csv,
    /// Escapes, and no quotes.
    Tsv,
}

/// How the lines of a table are cut into fields.
#[derive(Clone, Copy)]
pub(super) struct TableSyntax {
    pub syntax: Syntax,
    pub delimiter: u8,
    /// The bytes that are no part of a field where they stand at either of its ends.
    pub padding: &'static [u8],
}

pub(super) struct TableLayout {
    pub syntax: TableSyntax,
    pub header: Option<TableHeader>,
    /// The line where the rows start, the header included.
    pub first_line: u64,
    /// Whether each row starts with a name that the header has no field for, as R writes.
    pub has_row_names: bool,
}

pub(super) struct TableHeader {
    pub names: Names,
    /// The lines above the header, which come again in files that were joined.
    pub titles: Vec<Vec<u8>>,
}

/// The keys of JSON Lines, which serve as a header.
pub(super) struct KeyNames {
    pub names: Names,
    /// The last of `names` are not in the sample. Each is named by an option, and a later line may have it.
    pub unseen: Vec<(usize, OptionName)>,
}

impl FileLayout {
    pub fn kept_mut(&mut self) -> Option<&mut KeptFields> {
        match self {
            Self::Table(_, roles) | Self::JsonLines(_, roles) => Some(roles.kept_mut()),
            _ => None,
        }
    }
}
