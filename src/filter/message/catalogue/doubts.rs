//! Files that are refused because they could be read in several ways. Each names the option that settles it.

use super::Notice;
use super::times::TimeExample;
use crate::filter::message::OptionName::*;
use crate::filter::message::sentence::{Sentence, sentence};
use crate::filter::message::{MessageKind, Setting, Severity};

pub enum Doubt {
    // Any text. `utf16` is the label that would fit, if the text is in that encoding.
    Nul {
        line: u64,
        utf16: &'static str,
    },
    NothingToSelectBy,
    // Lines.
    OtherFormat(SeemingFormat),
    PairsOfIds,
    TitleOrPair {
        line: u64,
    },
    PairsWithoutTab {
        delimiter: u8,
    },
    NoListOfCandidates,
    // Tables.
    Delimiters([u8; 2]),
    HeaderOrData {
        line: u64,
    },
    QuoteInHeader {
        line: u64,
    },
    /// `naming` is a setting that names a field of the header on `line`.
    TitleOrData {
        line: u64,
        naming: Setting,
    },
    DatesOrNumbers(TimeExample),
}

/// A format that lines are plainly in.
#[derive(Clone, Copy)]
pub enum SeemingFormat {
    Fasta,
    Fastq,
    Xes,
    JsonLines,
    JsonArray,
    IndentedJson,
    Spmf,
    Csv,
    Tsv,
    /// Each line has a count in front.
    Counted,
}

impl Notice for Doubt {
    const SEVERITY: Severity = Severity::Failure;

    fn kind(&self) -> MessageKind {
        match self {
            Self::Nul { .. } | Self::OtherFormat(_) | Self::NoListOfCandidates => {
                MessageKind::Malformed
            }
            _ => MessageKind::Fields,
        }
    }

    fn sentence(&self) -> Sentence {
        let lines = Input.set_to("lines");
        let delimiter = |byte: &u8| match byte {
            b'\t' => Delimiter.set_to("tab"),
            _ => Delimiter.set_to(char::from(*byte)),
        };
        match self {
            Self::Nul { line, utf16 } => sentence!(
                "line {line} has a NUL; {encoding} reads UTF-16 without a byte-order mark, \
                 {ZeroTerminated} ends a record at each NUL, and {Binary} reads raw bytes",
                line,
                encoding = Encoding.set_to(utf16),
                ZeroTerminated,
                Binary,
            ),
            Self::NothingToSelectBy => sentence!(
                "no record has a candidate, so {Select} would pick them all; give one with \
                 {Candidate}, as word<TAB>candidate, or in a table",
                Select,
                Candidate,
            ),
            Self::OtherFormat(format) => sentence!(
                "{sign}; {remedy}, and {lines} takes each line as a word",
                sign = format.sign(),
                remedy = format.remedy(),
                lines,
            ),
            Self::PairsOfIds => sentence!(
                "the lines have ids, labels or dates before their TABs; {second} reads the words after \
                 them, and {lines} takes each line as a word",
                second = vec![Input.set_to("tsv"), WordField.set_to(2)],
                lines,
            ),
            Self::TitleOrPair { line } => sentence!(
                "line {line} has no candidate, and may be a title; put the header \
                 word<TAB>candidate above the pairs, or give {table} to read every line",
                line,
                table = vec![Input.set_to("tsv"), WordField.set_to(1)],
            ),
            Self::PairsWithoutTab { delimiter: byte } => sentence!(
                "each line has two parts, but no TAB between them; {pairs} reads a word and its \
                 candidate, and {lines} takes each line as a word",
                pairs = delimiter(byte),
                lines,
            ),
            Self::NoListOfCandidates => sentence!(
                "{Candidates} takes one candidate on each line, but this has fields or is in \
                 another format; in a file named .tsv, a TAB in a candidate is written \\t",
                Candidates,
            ),
            Self::Delimiters([one, other]) => sentence!(
                "two delimiters cut the rows equally well; give {one} or {other}",
                one = delimiter(one),
                other = delimiter(other),
            ),
            Self::HeaderOrData { line } => sentence!(
                "line {line} may be a header or data; give {InputHeader} or {NoInputHeader}",
                line,
                InputHeader,
                NoInputHeader,
            ),
            Self::QuoteInHeader { line } => sentence!(
                "the header on line {line} has a stray quote; mend it, or give {NoInputHeader}",
                line,
                NoInputHeader,
            ),
            Self::TitleOrData { line, naming } => sentence!(
                "line {line} looks like a header, but the rows above it may be data; {naming} \
                 skips them as a title, and {NoInputHeader} reads every row",
                line,
                naming,
                NoInputHeader,
            ),
            Self::DatesOrNumbers(time) => sentence!(
                "times such as {time} may be dates or numbers; for dates, with their leading \
                 zeros, give {dates}, and for numbers {numbers}",
                time = time.text,
                dates = time.any_format(),
                numbers = TimeFormat.set_to("%s%.f"),
            ),
        }
    }
}

impl SeemingFormat {
    fn sign(self) -> &'static str {
        match self {
            Self::Fasta => "this looks like FASTA",
            Self::Fastq => "this looks like FASTQ",
            Self::Xes => "this looks like an event log in XML",
            Self::JsonLines => "this looks like JSON Lines",
            Self::JsonArray => "this looks like a JSON array of objects",
            Self::IndentedJson => "this looks like JSON with an object on several lines",
            Self::Spmf => "each line ends with SPMF's -1 -2",
            Self::Csv => "this looks like a table with a header",
            Self::Tsv => "this looks like a table with TABs",
            Self::Counted => "each line starts with a count, as uniq -c writes",
        }
    }

    fn remedy(self) -> Sentence {
        let name = match self {
            Self::Fasta => "fasta",
            Self::Fastq => "fastq",
            Self::Xes => "xes",
            Self::JsonLines => "jsonl",
            Self::Spmf => "spmf",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Counted => return sentence!("sed 's/^ *[0-9]* //' removes it"),
            Self::JsonArray => return through_jq("'.[]'"),
            Self::IndentedJson => return through_jq("."),
        };
        sentence!("{input} reads it as such", input = Input.set_to(name))
    }
}

fn through_jq(program: &'static str) -> Sentence {
    sentence!(
        "jq -c {program} turns it into lines for {jsonl}",
        program,
        jsonl = Input.set_to("jsonl")
    )
}
