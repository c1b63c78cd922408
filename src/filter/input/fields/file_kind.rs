//! How a file is to be read: what a sample decides, as plain data.
//!
//! It need not be what the file's name suggests. A `.jsonl` file of plain words is `Lines`.

use super::fields::{KeptFields, Roles};
use super::layout::TableLayout;
use super::names::Names;
use crate::filter::message::OptionName;

pub enum FileKind {
    Lines,
    /// Lines whose odd look a note has explained already.
    ExplainedLines,
    LetterLines,
    Spmf,
    Fasta,
    Fastq,
    Table(TableLayout, Roles),
    JsonLines(KeyNames, Roles),
}

/// The keys that serve as a header.
pub struct KeyNames {
    pub names: Names,
    /// The last of them are not in the sample. Each is named by an option, and a later line may have it.
    pub unseen: Vec<(usize, OptionName)>,
}

impl FileKind {
    pub fn kept_mut(&mut self) -> Option<&mut KeptFields> {
        match self {
            Self::Table(_, roles) | Self::JsonLines(_, roles) => Some(roles.kept_mut()),
            _ => None,
        }
    }
}
