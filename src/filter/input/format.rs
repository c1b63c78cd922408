//! The input formats: their names, their extensions and their readers.
//!
//! A new format is a reader in a file of its own, and its entries here.

use std::io::Read;
use std::path::Path;

use encoding_rs::Encoding;

use super::fields::{self, Decision, Doubt, EventFields, FileKind, Roles};
use super::formats::delimited::Syntax;
use super::formats::delimited::TableParser;
use super::formats::fasta::FastaParser;
use super::formats::fastq::FastqParser;
use super::formats::jsonl::JsonKeys;
use super::formats::jsonl::JsonParser;
use super::formats::letter_lines::LetterLineParser;
use super::formats::parse::{self, Parser};
use super::formats::plain::LineParser;
use super::formats::row_records::RowRecords;
use super::formats::xes;
use super::lines::HeldPieces;
use super::lines::LineSplitter;
use super::log::CaseIds;
use super::records::{FileContext, RecordWriter, RunState, Shape};
use super::source::{self, Ahead};
use crate::filter::message::Failure;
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

    /// How a file is read if nothing is in doubt.
    fn plain_kind(self) -> FileKind {
        match self {
            Self::Fasta => FileKind::Fasta,
            Self::Fastq => FileKind::Fastq,
            Self::Spmf => FileKind::Spmf,
            Self::LetterLines => FileKind::LetterLines,
            _ => FileKind::Lines,
        }
    }

    /// What a sample of the file must settle.
    fn doubt(self, options: &ReadOptions) -> Option<Doubt> {
        match self {
            Self::Tsv => Some(Doubt::Table(Syntax::Tsv)),
            Self::Csv => Some(Doubt::Table(Syntax::Csv)),
            Self::JsonLines => Some(Doubt::JsonKeys),
            Self::JsonOrLines => Some(Doubt::JsonOrLines),
            Self::FastaOrLines => (!options.binary).then_some(Doubt::FastaOrLines),
            Self::Lines
            | Self::Fasta
            | Self::Fastq
            | Self::Spmf
            | Self::Xes
            | Self::LetterLines => None,
        }
    }

    pub(super) fn read(
        self,
        file: impl Read,
        context: &mut FileContext,
        case_ids: &mut CaseIds,
    ) -> Result<(), Failure> {
        let options = context.run.options;
        let query = context.query();
        let (mut text, encoding) = self.text(Ahead::new(file), context.run)?;
        if self == Self::Xes {
            let mut kept = xes::KeptKeys::new(&mut text, options)?;
            context.align_kept_names(&mut kept.names);
            let read = |out: &mut RecordWriter| xes::read(&mut text, &kept, out);
            return context.write_records(xes::SHAPE, &kept.names, encoding, read);
        }
        let has_quotes = self == Self::Csv;
        let bare_cr = fields::bare_cr(&mut text, has_quotes, options, query);
        let mut lines =
            LineSplitter::new(text, options, query, context.run.read_size, has_quotes, bare_cr);
        let (Decision { mut kind, notes }, sample) = match self.doubt(options) {
            Some(doubt) => fields::decide(doubt, &mut lines, options, query)?,
            None => {
                (Decision { kind: self.plain_kind(), notes: Vec::new() }, HeldPieces::default())
            }
        };
        notes.into_iter().for_each(|note| context.note(note));
        let mut kept_names = Vec::new();
        if let Some(kept) = kind.kept_mut() {
            context.align_kept(kept);
            kept_names.clone_from(&kept.names);
        }
        let file = LineFile { kept_names, context, encoding, sample, lines };
        match kind {
            FileKind::Lines => file.parse(LineParser::SHAPE, LineParser::new(query)),
            FileKind::ExplainedLines => {
                file.parse(LineParser::UNCHECKED_SHAPE, LineParser::new(query))
            }
            FileKind::Spmf => file.parse(LineParser::SPMF_SHAPE, LineParser::new(query)),
            FileKind::Fasta => file.parse(FastaParser::SHAPE, FastaParser::default()),
            FileKind::Fastq => file.parse(FastqParser::SHAPE, FastqParser::default()),
            FileKind::LetterLines => {
                let roles = Roles::Events(EventFields::of_one_case(vec![0], Default::default()));
                let records = RowRecords::new(roles, options, case_ids);
                file.parse(records.shape(), LetterLineParser::new(records))
            }
            FileKind::Table(layout, roles) => {
                let records = RowRecords::new(roles, options, case_ids);
                file.parse(records.shape(), TableParser::new(layout, records, options))
            }
            FileKind::JsonLines(keys, roles) => {
                let keys = JsonKeys::new(&keys, &roles, options, query);
                let records = RowRecords::new(roles, options, case_ids);
                file.parse(records.shape(), JsonParser::new(keys, records))
            }
        }
    }

    fn text<'a>(
        self,
        file: Ahead<'a>,
        run: &mut RunState,
    ) -> Result<(Ahead<'a>, Option<&'static Encoding>), Failure> {
        let options = run.options;
        if options.binary {
            return Ok((file, None));
        }
        let mut content = source::unpack(file, options.terminator)?;
        if let Some(list) = options.candidate_list.filter(|_| self == Self::Lines) {
            run.leading_mark = fields::leading_mark(&mut content, list);
        }
        let named = match options.encoding {
            None if self == Self::Xes => xes::declared_encoding(&mut content)?,
            named => named,
        };
        Ok(source::decode(content, named)?)
    }
}

/// A file of lines, of which `sample` has been read already.
struct LineFile<'a, 'p, 'r> {
    context: &'a mut FileContext<'p, 'r>,
    encoding: Option<&'static Encoding>,
    kept_names: Vec<String>,
    sample: HeldPieces,
    lines: LineSplitter<'a>,
}

impl LineFile<'_, '_, '_> {
    fn parse(self, shape: Shape, parser: impl Parser) -> Result<(), Failure> {
        let Self { context, encoding, kept_names, sample, lines } = self;
        context.write_records(shape, &kept_names, encoding, |out| {
            parse::run(sample, lines, parser, out)
        })
    }
}
