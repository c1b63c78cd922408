//! Notes on words that look like something else: another format, or other letters.

use super::Notice;
use crate::filter::message::OptionName::*;
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Severity};

/// A format that lines seem to be in.
#[derive(Clone, Copy)]
pub enum SeemingFormat {
    Fasta,
    Fastq,
    Xes,
    OtherXml,
    JsonLines,
    JsonArray,
    OtherJson,
    Csv,
    Tsv,
}

impl SeemingFormat {
    fn sign(self) -> &'static str {
        match self {
            Self::Fasta => "these lines look like FASTA",
            Self::Fastq => "these lines look like FASTQ",
            Self::Xes => "this looks like an event log in XML",
            Self::OtherXml => "this looks like XML, and no XML but XES can be read",
            Self::JsonLines => "this looks like JSON Lines",
            Self::JsonArray => {
                "this looks like a JSON array, which jq -c '.[]' turns into JSON Lines"
            }
            Self::OtherJson => "this looks like JSON, which jq -c . turns into JSON Lines",
            Self::Csv => "the first line looks like a table's header",
            Self::Tsv => "the lines have TABs between fields",
        }
    }

    /// The value of the option that reads it, if one does.
    fn input_format(self) -> Option<&'static str> {
        match self {
            Self::Fasta => Some("fasta"),
            Self::Fastq => Some("fastq"),
            Self::Xes => Some("xes"),
            Self::JsonLines => Some("jsonl"),
            Self::Csv => Some("csv"),
            Self::Tsv => Some("tsv"),
            Self::OtherXml | Self::JsonArray | Self::OtherJson => None,
        }
    }
}

#[derive(Clone)]
pub enum WordNote {
    // The bytes.
    UnmarkedUtf16 { label: &'static str },
    NulBytes,
    MultiByteCharacters,
    NotUtf8,
    // The format.
    OtherFormat(SeemingFormat),
    OtherFormatOfCandidates(SeemingFormat),
    CountsInFront,
    SpmfSeparators,
    DigitsInSequences,
    QuotesInTsv,
    LineEndsWithSpace,
    PaddedField,
    EmptyWord,
    // The letters.
    Integers,
    IntegerArrays,
    CommaLists,
    OddSpaceInTokens,
    NamesOfEvents,
    OtherCase,
    // The steps of a table, and the events of a log.
    PaddedSteps(Quoted),
    SpeltTwice { names: [Quoted; 2], is_only_case: bool },
    // The items of lists.
    IntegersAsOneItem,
    TokensAsOneItem,
    OtherSeparator(&'static str),
    NestedLists,
    Ellipsis,
    OddSpaceInItem,
    // The candidates.
    NoCandidates,
    SwappedPairs,
    TitleAsPair,
    HeaderAsPair { column: &'static str },
    UnrelatedCandidates { format: &'static str },
    LeadingMarkDropped,
    LeadingMarkKept,
}

impl Notice for WordNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        MessageKind::Guess
    }

    fn is_of_misreading(&self) -> bool {
        use WordNote::*;
        let is_of_format = matches!(
            self,
            UnmarkedUtf16 { .. }
                | NulBytes
                | OtherFormat(_)
                | OtherFormatOfCandidates(_)
                | CountsInFront
                | SpmfSeparators
        );
        let is_of_letters = matches!(
            self,
            Integers
                | IntegerArrays
                | CommaLists
                | NamesOfEvents
                | OtherCase
                | IntegersAsOneItem
                | TokensAsOneItem
                | OtherSeparator(_)
        );
        is_of_format || is_of_letters
    }

    fn sentence(&self) -> Sentence {
        match *self {
            Self::UnmarkedUtf16 { label } => sentence!(
                "this looks like UTF-16 without a byte-order mark; {encoding} reads it as such",
                encoding = Encoding.set_to(label),
            ),
            Self::NulBytes => sentence!(
                "this has NUL bytes, and may be binary; {ZeroTerminated} ends a record at each, \
                 and {Binary} reads raw bytes",
                ZeroTerminated,
                Binary,
            ),
            Self::MultiByteCharacters => sentence!(
                "multi-byte UTF-8 is being read byte by byte; {chars} reads characters",
                chars = Letters.set_to("chars"),
            ),
            Self::NotUtf8 => sentence!(
                "bytes that are not UTF-8 are being read as letters; {Encoding} names a code page",
                Encoding,
            ),
            Self::OtherFormat(format) => match format.input_format() {
                Some(name) => sentence!(
                    "{sign}, but each line is read as a word; {input} reads it as such",
                    sign = format.sign(),
                    input = Input.set_to(name),
                ),
                None => sentence!("{sign}; each line is read as a word", sign = format.sign()),
            },
            Self::OtherFormatOfCandidates(format) => sentence!(
                "{sign}, but each whole line is one of the {Candidates}",
                sign = format.sign(),
                Candidates,
            ),
            Self::CountsInFront => sentence!(
                "each line starts with a count, as uniq -c writes, which is read as letters; \
                 sed 's/^ *[0-9]* //' removes it"
            ),
            Self::SpmfSeparators => sentence!(
                "-1 and -2 look like SPMF's separators, but count as letters; {spmf} drops them",
                spmf = Input.set_to("spmf"),
            ),
            Self::DigitsInSequences => sentence!(
                "the sequences hold digits, which count as letters; remove any numbering, or give \
                 {ints}",
                ints = Letters.set_to("ints"),
            ),
            Self::QuotesInTsv => sentence!(
                "a field is in quotes, which count as letters; {csv} removes them",
                csv = vec![Input.set_to("csv"), Delimiter.set_to("tab")],
            ),
            Self::LineEndsWithSpace => sentence!(
                "a line ends with a space, which counts as a letter; trim the lines, or give \
                 {tokens} or {Binary}",
                tokens = Letters.set_to("tokens"),
                Binary,
            ),
            Self::PaddedField => {
                sentence!("a field starts or ends with a space, which counts as a letter")
            }
            Self::EmptyWord => sentence!(
                "a row with an empty word, such as one of units or totals, is answered too; \
                 remove it, or give {KeepEmpty} if it is meant",
                KeepEmpty,
            ),
            Self::Integers => {
                try_ints("the words look like integers, but each digit and space is a letter")
            }
            Self::IntegerArrays => try_ints("the words look like arrays of integers"),
            Self::CommaLists => sentence!(
                "the words look like lists with commas; {list} makes each item a letter",
                list = Letters.set_to("list"),
            ),
            Self::OddSpaceInTokens => sentence!(
                "no-break and ideographic spaces do not separate tokens; replace them, or name \
                 one with {Separator}",
                Separator,
            ),
            Self::NamesOfEvents => sentence!(
                "the words look like names of events, but the patterns are of their characters; \
                 {lines} makes each name a letter of one word",
                lines = Letters.set_to("lines"),
            ),
            Self::OtherCase => sentence!(
                "the sequences have letters in a case that no candidate has, and those are never \
                 covered; {IgnoreCase} ignores case",
                IgnoreCase,
            ),
            Self::PaddedSteps(ref padding) => sentence!(
                "rows end with the step {padding}, which counts as a letter; if it stands for no \
                 value, leave those cells empty",
                padding,
            ),
            Self::SpeltTwice { names: [ref one, ref other], is_only_case } => sentence!(
                "{one} and {other} are different letters; if they mean the same, {remedy}",
                one,
                other,
                remedy = match is_only_case {
                    true => sentence!("give {IgnoreCase}", IgnoreCase),
                    false => sentence!("write them alike"),
                },
            ),
            Self::IntegersAsOneItem => try_ints("no list has a second item"),
            Self::TokensAsOneItem => sentence!(
                "no list has a second item; {tokens} cuts at spaces, and {Separator} at any text",
                tokens = Letters.set_to("tokens"),
                Separator,
            ),
            Self::OtherSeparator(separator) => sentence!(
                "no list has a second item; {separator} may be what separates them",
                separator = Separator.set_to(separator),
            ),
            Self::NestedLists => sentence!(
                "lists inside a list are cut at every separator, so their brackets become parts \
                 of letters; flatten or quote them"
            ),
            Self::Ellipsis => sentence!(
                "an item \"...\" counts as a letter, but may stand for items that were left out \
                 in printing; print the lists in full"
            ),
            Self::OddSpaceInItem => sentence!(
                "a no-break or ideographic space is part of its item; replace it, or make it part \
                 of {Separator}",
                Separator,
            ),
            Self::NoCandidates => sentence!(
                "no candidate, so each word is measured against its own shortest s-cover; give \
                 one with {Candidate}, as word<TAB>candidate, or in a table (see {Input})",
                Candidate,
                Input,
            ),
            Self::SwappedPairs => sentence!(
                "the candidates are longer than their words; if they come first, give {swapped}",
                swapped = vec![Input.set_to("tsv"), WordField.set_to(2), CandidateField.set_to(1)],
            ),
            Self::TitleAsPair => sentence!(
                "the first line has an empty candidate, and is measured too; if it is a title, remove it"
            ),
            Self::HeaderAsPair { column } => sentence!(
                "the first line looks like a header, but is measured as a word and its candidate; \
                 {table} skips it",
                table = vec![Input.set_to("tsv"), CandidateField.set_to(column)],
            ),
            Self::UnrelatedCandidates { format } => sentence!(
                "no candidate has a letter of its word, so the second field may be something \
                 else, such as a count; if so, give {first_field} and a candidate with {Candidate}",
                first_field = vec![Input.set_to(format), WordField.set_to(1)],
                Candidate,
            ),
            Self::LeadingMarkDropped => sentence!(
                "the candidates start with U+FEFF, which is dropped as a byte-order mark; in a \
                 file whose name ends in .tsv it is a letter"
            ),
            Self::LeadingMarkKept => sentence!(
                "the candidates start with U+FEFF, which is a letter in a file whose name ends in \
                 .tsv; under another name it is a byte-order mark"
            ),
        }
    }
}

fn try_ints(sign: &'static str) -> Sentence {
    sentence!("{sign}; {ints} makes each integer a letter", sign, ints = Letters.set_to("ints"))
}
