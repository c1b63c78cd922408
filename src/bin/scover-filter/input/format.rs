//! The input formats: their names, their extensions and their readers.
//!
//! A new format is a reader in a file of its own, and its entries here.

use std::io::Read;
use std::path::Path;

use anyhow::Error;
use clap::ValueEnum;

use super::builder::Builder;
use super::fasta::{FastaParser, starts_like_fasta};
use super::fastq::FastqParser;
use super::lines::LineParser;
use super::source::{self, Ahead};
use super::table::{Syntax, TableParser};
use super::{split, xes};
use crate::plan::{Reading, RecordKind};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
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
    /// An event log in XML, with a record for each trace (.xes)
    Xes,
    /// For extensions that word lists have too.
    #[value(skip)]
    FastaOrLines,
}

/// Why a file cannot be read to its end, and the line if that is known.
pub(super) type Failure = (Option<u64>, Error);

impl Format {
    pub fn by_extension(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let is_compression = |part: &&str| ["gz", "bgz", "xz", "zst", "bz2"].contains(part);
        let extensions = name.split_once('.').unwrap_or_default().1;
        match extensions.rsplit('.').find(|part| !is_compression(part)).unwrap_or_default() {
            "tsv" | "tab" => Self::Tsv,
            "csv" => Self::Csv,
            "fa" | "fasta" | "fna" | "faa" | "fas" => Self::Fasta,
            "fsa" | "ffn" | "frn" | "pep" | "mfa" | "mpfa" => Self::FastaOrLines,
            "fq" | "fastq" => Self::Fastq,
            "spmf" => Self::Spmf,
            "xes" => Self::Xes,
            _ => Self::Lines,
        }
    }

    pub fn is_table(self) -> bool {
        matches!(self, Self::Tsv | Self::Csv)
    }

    /// What the records are, unless the file's start shows otherwise.
    pub fn record_kind(self, reading: &Reading) -> RecordKind {
        match self {
            Self::Tsv | Self::Csv if reading.events.are_given() => RecordKind::Cases,
            Self::Lines | Self::Tsv | Self::Csv | Self::FastaOrLines => RecordKind::Words,
            Self::Fasta | Self::Fastq => RecordKind::Sequences,
            Self::Spmf => RecordKind::Itemsets,
            Self::Xes => RecordKind::Cases,
        }
    }

    pub(super) fn read(self, file: impl Read, out: &mut Builder) -> Result<(), Failure> {
        if !self.is_table() && self != Self::FastaOrLines {
            out.announce();
        }
        let mut text = self.text(Ahead::new(file), out).map_err(|error| (None, error))?;
        let result = match self {
            Self::FastaOrLines if !out.reading.binary && starts_like_fasta(&mut text) => out
                .change_kind(RecordKind::Sequences)
                .and_then(|()| split::run(text, FastaParser::new(out), out)),
            Self::Lines | Self::Spmf | Self::FastaOrLines => {
                split::run(text, LineParser::new(out), out)
            }
            Self::Tsv => split::run(text, TableParser::new(Syntax::Tsv), out),
            Self::Csv => split::run(text, TableParser::new(Syntax::Csv), out),
            Self::Fasta => split::run(text, FastaParser::new(out), out),
            Self::Fastq => split::run(text, FastqParser::new(out), out),
            Self::Xes => return xes::read(&mut text, out),
        };
        result.map_err(|error| (None, error))
    }

    fn text<'a>(self, file: Ahead<'a>, out: &mut Builder) -> anyhow::Result<Ahead<'a>> {
        if out.reading.binary {
            return Ok(file);
        }
        let mut content = source::unpack(file, out.reading.terminator)?;
        let named = match out.reading.encoding {
            None if self == Self::Xes => xes::declared_encoding(&mut content)?,
            named => named,
        };
        let text;
        (text, out.encoding) = source::decode(content, named)?;
        Ok(text)
    }
}
