//! The input formats: their names and their extensions.

use std::path::Path;

use crate::filter::plan::{ReadOptions, RecordKind};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum InputFormat {
    #[default]
    Lines,
    Tsv,
    Csv,
    JsonLines,
    Fasta,
    Fastq,
    Spmf,
    Xes,
    /// For extensions that word lists have too.
    FastaOrLines,
    JsonOrLines,
    /// Each line is a letter.
    LetterLines,
}

impl InputFormat {
    /// Each with its name and its help.
    pub const CHOICES: [(&str, Self, &str); 8] = [
        ("lines", Self::Lines, "Each line is a word"),
        ("tsv", Self::Tsv, "A table with TABs (.tsv, .tab)"),
        ("csv", Self::Csv, "A table with commas or semicolons (.csv)"),
        (
            "jsonl",
            Self::JsonLines,
            "A JSON object on each line, whose keys are its fields (.jsonl, .ndjson)",
        ),
        ("fasta", Self::Fasta, "Sequences under > headers (.fa, .fasta, .fna, .faa, .fas)"),
        ("fastq", Self::Fastq, "Reads with qualities (.fq, .fastq)"),
        ("spmf", Self::Spmf, "Integer sequences with -1 and -2 as separators (.spmf)"),
        ("xes", Self::Xes, "An event log in XML, with a record for each trace (.xes)"),
    ];

    pub fn by_extension(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let is_compression = |part: &&str| ["gz", "bgz", "xz", "zst", "bz2"].contains(part);
        let extensions = name.split_once('.').unwrap_or_default().1;
        match extensions.rsplit('.').find(|part| !is_compression(part)).unwrap_or_default() {
            "tsv" | "tab" => Self::Tsv,
            "csv" => Self::Csv,
            "jsonl" | "ndjson" => Self::JsonOrLines,
            "fa" | "fasta" | "fna" | "faa" | "fas" => Self::Fasta,
            "fsa" | "ffn" | "frn" | "pep" | "mfa" | "mpfa" => Self::FastaOrLines,
            "fq" | "fastq" => Self::Fastq,
            "spmf" => Self::Spmf,
            "xes" => Self::Xes,
            _ => Self::Lines,
        }
    }

    pub fn has_fields(self) -> bool {
        matches!(self, Self::Tsv | Self::Csv | Self::JsonLines | Self::JsonOrLines)
    }

    /// What the records are, unless the file's start shows otherwise.
    pub fn record_kind(self, options: &ReadOptions) -> RecordKind {
        match self {
            Self::Fasta | Self::Fastq => RecordKind::Sequences,
            Self::Spmf => RecordKind::Itemsets,
            Self::Xes | Self::LetterLines => RecordKind::Cases,
            _ if self.has_fields() && (options.events.are_given() || options.are_lines_letters) => {
                RecordKind::Cases
            }
            _ => RecordKind::Words,
        }
    }
}
