//! How a file is to be read: what a sample decides, as plain data.
//!
//! It need not be what the file's name suggests. A `.jsonl` file of plain words is `Lines`.

use super::fields::Roles;
use super::layout::TableLayout;
use super::names::Names;

pub enum FileKind {
    Lines,
    /// Lines whose odd look a note has explained already.
    ExplainedLines,
    LetterLines,
    Spmf,
    Fasta,
    Fastq,
    Table(TableLayout, Roles),
    JsonLines(Names, Roles),
}

impl FileKind {
    pub fn kept_names(&self) -> Vec<String> {
        match self {
            Self::Table(_, roles) | Self::JsonLines(_, roles) => roles.kept().names.clone(),
            _ => Vec::new(),
        }
    }
}
