//! What to do with one input: how to read it, and what to ask about each record.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use encoding_rs::Encoding;
use scover::Effort;

use crate::columns::Column;

#[derive(Debug)]
pub struct Input {
    /// `-` is standard input.
    pub path: PathBuf,
    pub reading: Reading,
    pub question: Question,
}

impl Input {
    pub fn name(&self) -> &[u8] {
        self.path.as_os_str().as_encoded_bytes()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum InputFormat {
    /// Each line is a word
    #[default]
    Lines,
    /// A table with TABs (.tsv, .tab)
    Tsv,
    /// A table with commas or semicolons (.csv)
    Csv,
    /// Sequences under > headers (.fa, .fasta, .fna, .faa, .fas)
    Fasta,
    /// Reads with qualities (.fq, .fastq)
    Fastq,
    /// Integer sequences with -1 and -2 as separators (.spmf)
    Spmf,
}

impl InputFormat {
    pub fn by_extension(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        match name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.').unwrap_or_default().1 {
            "tsv" | "tab" => Self::Tsv,
            "csv" => Self::Csv,
            "fa" | "fasta" | "fna" | "faa" | "fas" => Self::Fasta,
            "fq" | "fastq" => Self::Fastq,
            "spmf" => Self::Spmf,
            _ => Self::Lines,
        }
    }

    pub fn is_table(self) -> bool {
        matches!(self, Self::Tsv | Self::Csv)
    }
}

/// How bytes become records.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub format: InputFormat,
    /// Whether `--input` chose the format.
    pub is_format_given: bool,
    pub encoding: Option<&'static Encoding>,
    /// LF or NUL.
    pub terminator: u8,
    pub binary: bool,
    pub keep_empty: bool,
    pub max_record: usize,
    pub table: TableOptions,
}

impl Reading {
    /// Whether CR has a part in ending lines.
    pub fn heeds_cr(&self) -> bool {
        self.terminator == b'\n' && !self.binary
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    /// Counted from 0.
    Index(usize),
    /// In lower case, without outer spaces.
    Name(String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum LetterKind {
    /// A byte
    #[default]
    Bytes,
    /// A grapheme cluster; composed and decomposed spellings are the same
    Chars,
    /// A whitespace-separated integer in the range of i64 or u64
    Ints,
    /// Any whitespace-separated string
    Tokens,
}

/// How a record's text becomes letters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Letters {
    pub kind: LetterKind,
    pub ignore_case: bool,
    /// Words are integers with SPMF's separators between them.
    pub spmf: bool,
}

impl Letters {
    pub fn are_spaced(self) -> bool {
        matches!(self.kind, LetterKind::Ints | LetterKind::Tokens)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Shortest,
    Coverage,
    Primitive,
    Reduce,
}

/// Which records `--select` prints.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Selection {
    pub verdict: bool,
    pub min_fraction: f64,
}

/// What to find out about each record, and what to print.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Question {
    pub mode: Mode,
    pub letters: Letters,
    /// The candidates for every word, as written; all are known to be readable.
    pub candidates: Option<std::sync::Arc<[Vec<u8>]>>,
    pub effort: Effort,
    /// Under `--all`, the most rows per word.
    pub limit: Option<usize>,
    /// Empty where no rows are printed.
    pub columns: Vec<Column>,
    pub selection: Option<Selection>,
    pub explain: bool,
}

impl Question {
    pub fn wants(&self, columns: &[Column]) -> bool {
        columns.iter().any(|column| self.columns.contains(column))
    }

    pub fn takes_candidates_from_records(&self) -> bool {
        self.mode == Mode::Coverage && self.candidates.is_none()
    }

    /// Whether the answer can be had without holding the word.
    pub fn can_stream(&self) -> bool {
        (self.mode == Mode::Reduce || self.candidates.is_some())
            && self.selection.is_none()
            && !self.explain
            && !self.wants(&[Column::Word, Column::Witness, Column::Uncovered])
    }
}
