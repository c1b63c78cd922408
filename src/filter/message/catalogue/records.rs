//! Faults that cost one record its row.

use super::Notice;
use super::letters::LetterError;
use super::sizes::SizeError;
use super::times::TimeFault;
use super::usage::UsageError;
use crate::filter::message::OptionName::*;
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Severity};

/// Readers return it for every field, so its large facts are boxed.
#[derive(Clone, Debug)]
pub enum RecordError {
    // Any format.
    Letters(LetterError),
    TooLarge(Box<SizeError>),
    /// The options cannot be run on a record of this one's kind.
    Options(Box<UsageError>),
    NotInEncoding(&'static str),
    OtherKindOfLetters,
    Nul,
    // Words and their candidates.
    SecondTab,
    NoTabInPair,
    NoWordInPair,
    MissingCandidate,
    UnexpectedCandidate,
    ItemIsNoToken(Quoted),
    CandidateIsArray,
    // Tables. An `index` counts from 0.
    UnclosedQuote,
    UnclosedQuoteToTheEnd,
    TextAfterQuote,
    TooManyFields {
        limit: usize,
    },
    WiderThanHeader {
        fields: usize,
        names: usize,
    },
    RowLacksField {
        index: usize,
    },
    // Frames.
    TimeIsNoWord,
    InstantOutOfRange,
    // JSON Lines.
    NotJson {
        cause: Box<str>,
        column: usize,
    },
    NotJsonObject,
    JsonTooDeep {
        limit: usize,
    },
    LineLacksKey(Quoted),
    LineLacksField {
        index: usize,
    },
    RepeatedKey(Quoted),
    /// An option asks for all keys, and the first records lack this one.
    LateKey(Quoted),
    ValueIsNoWord,
    ItemIsNoLetter,
    // FASTA and FASTQ.
    TextBeforeFasta,
    HeaderInSequence {
        line: u64,
    },
    NumbersInSequence {
        line: u64,
    },
    NoFastqHeader,
    NoPlusLine,
    QualitiesDoNotFit {
        letters: u64,
        qualities: u64,
    },
    FastqCutShort,
    // Logs.
    NoCase,
    NoId(IdFault, Quoted),
    EmptyEvent,
    Time(Box<TimeFault>),
    SpoilsCase(Box<SpoiledCase>),
    /// No time of the log can be read, and this error stands for all.
    SpoilsAllCases(Box<RecordError>),
    // XES.
    ForeignTrace,
    TraceKeyAfterEvents(Quoted),
    EmptyXesEvent,
    EventLacksKey(Quoted),
    ValueNotInEncoding,
    UnexpandedValue {
        cause: Box<str>,
    },
    UnexpandedEntity(Quoted),
    SpoilsTrace(Box<SpoiledCase>),
}

/// Why an id would invent a case, merge several or split one.
#[derive(Clone, Copy, Debug)]
pub enum IdFault {
    Missing,
    Rounded,
    OtherSpellingOfNumber,
    NotGrouped,
}

/// A fault in one event, which leaves its whole case without a row.
#[derive(Clone, Debug)]
pub struct SpoiledCase {
    pub cause: RecordError,
    pub id: Option<Quoted>,
}

impl From<LetterError> for RecordError {
    fn from(error: LetterError) -> Self {
        Self::Letters(error)
    }
}

impl From<SizeError> for RecordError {
    fn from(error: SizeError) -> Self {
        Self::TooLarge(Box::new(error))
    }
}

impl From<TimeFault> for RecordError {
    fn from(fault: TimeFault) -> Self {
        Self::Time(Box::new(fault))
    }
}

impl Notice for RecordError {
    const SEVERITY: Severity = Severity::BadRecord;

    fn kind(&self) -> MessageKind {
        match self {
            Self::TooLarge(_) => MessageKind::TooLarge,
            Self::SpoilsCase(case) | Self::SpoilsTrace(case) => case.cause.kind(),
            _ => MessageKind::Malformed,
        }
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::Letters(error) => error.sentence(),
            Self::TooLarge(error) => error.sentence(),
            Self::Options(error) => error.sentence(),
            Self::NotInEncoding(encoding) => {
                sentence!("the text is not valid {encoding}; see {Encoding}", encoding, Encoding)
            }
            Self::OtherKindOfLetters => {
                sentence!("its letters are of another kind than the first record's")
            }
            Self::Nul => sentence!(
                "the line has a NUL; see {ZeroTerminated} and {Binary}",
                ZeroTerminated,
                Binary
            ),

            Self::SecondTab => sentence!(
                "a second TAB, where word<TAB>candidate is expected; {tsv} reads a table",
                tsv = Input.set_to("tsv"),
            ),
            Self::NoTabInPair => {
                sentence!("no TAB, though the file's lines are word<TAB>candidate")
            }
            Self::NoWordInPair => {
                sentence!("no word before the TAB, though the file's lines are word<TAB>candidate")
            }
            Self::MissingCandidate => {
                sentence!("no candidate, though the file's first records have theirs")
            }
            Self::UnexpectedCandidate => {
                sentence!("a candidate, though the file's first records have none")
            }
            Self::ItemIsNoToken(item) => sentence!(
                "the item {item} is not one token; see {list}",
                item,
                list = Letters.set_to("list"),
            ),
            Self::CandidateIsArray => sentence!("the candidate is an array, but the word is not"),

            Self::UnclosedQuote => sentence!("a quote is opened and never closed"),
            Self::UnclosedQuoteToTheEnd => sentence!(
                "this record's quote is never closed, so the rows after it were passed over with it"
            ),
            Self::TextAfterQuote => {
                sentence!("text follows a closing quote; inside quotes, a quote is written twice")
            }
            Self::TooManyFields { limit } => {
                sentence!("the row has more than the limit of {limit} fields", limit)
            }
            Self::WiderThanHeader { fields, names } => {
                sentence!("the row has {fields} fields, and the header only {names}", fields, names)
            }
            Self::RowLacksField { index } => {
                sentence!("the row has no field {number}", number = index + 1)
            }

            Self::TimeIsNoWord => sentence!("a time is no word"),
            Self::InstantOutOfRange => sentence!("the time is out of range"),

            Self::NotJson { cause, column } => {
                sentence!("the line is not valid JSON: {cause} at column {column}", cause, column)
            }
            Self::NotJsonObject => sentence!("the line is not a JSON object"),
            Self::JsonTooDeep { limit } => {
                sentence!("the line nests more than {limit} arrays and objects", limit)
            }
            Self::LineLacksKey(key) => sentence!("the line has no key {key}", key),
            Self::LineLacksField { index } => {
                sentence!("the line has no field {number}", number = index + 1)
            }
            Self::RepeatedKey(key) => sentence!("the line has the key {key} twice", key),
            Self::LateKey(key) => sentence!(
                "the first records lack the key {key}, so it has no place among the others; list \
                 the keys by name",
                key,
            ),
            Self::ValueIsNoWord => {
                sentence!("a word must be a string or an array, and this is an object or null")
            }
            Self::ItemIsNoLetter => {
                sentence!("an item is an array, an object or null, and so no letter")
            }

            Self::TextBeforeFasta => {
                sentence!("text before the first FASTA header, which starts with >")
            }
            Self::HeaderInSequence { line } => sentence!(
                "line {line} has a > header inside the sequence, as if files were joined without \
                 a line end; put one before it, or give {Binary}",
                line,
                Binary,
            ),
            Self::NumbersInSequence { line } => sentence!(
                "line {line} has numbers between its letters; remove any numbering, or give {ints}",
                line,
                ints = Letters.set_to("ints"),
            ),
            Self::NoFastqHeader => sentence!("expected a FASTQ header, which starts with @"),
            Self::NoPlusLine => sentence!("the FASTQ record has no + line"),
            Self::QualitiesDoNotFit { letters, qualities } => sentence!(
                "the FASTQ record has {letters} letters but {qualities} qualities",
                letters,
                qualities,
            ),
            Self::FastqCutShort => sentence!("the FASTQ record is cut short"),

            Self::NoCase => sentence!("the row has no case"),
            Self::NoId(fault, id) => fault.sentence(id),
            Self::EmptyEvent => sentence!("the event is empty"),
            Self::Time(fault) => fault.sentence(),
            Self::SpoilsCase(case) => case.sentence("case"),
            Self::SpoilsAllCases(first) => {
                sentence!("{first}, nor does any other with such times", first = first.sentence())
            }

            Self::ForeignTrace => sentence!("the trace is in another namespace than XES's"),
            Self::TraceKeyAfterEvents(key) => {
                sentence!("the trace has its own {key} after its events", key)
            }
            Self::EmptyXesEvent => sentence!("an event is empty"),
            Self::EventLacksKey(key) => sentence!("an event has no attribute {key}", key),
            Self::ValueNotInEncoding => {
                sentence!("a value is not valid in the file's encoding; see {Encoding}", Encoding)
            }
            Self::UnexpandedValue { cause } => {
                sentence!("{cause}, and entities that a document defines are never expanded", cause)
            }
            Self::UnexpandedEntity(name) => sentence!(
                "the entity {name} may stand for events, and entities that a document defines are \
                 never expanded",
                name,
            ),
            Self::SpoilsTrace(trace) => trace.sentence("trace"),
        }
    }
}

impl IdFault {
    fn sentence(self, id: &Quoted) -> Sentence {
        match self {
            Self::Missing => {
                sentence!("the row has no case, as {id} stands for a missing value", id)
            }
            Self::Rounded => sentence!(
                "the case {id} has been rounded by a spreadsheet; export the ids as text",
                id
            ),
            Self::OtherSpellingOfNumber => sentence!(
                "the case {id} is the same number as an earlier one; spell the values of {CaseField} alike",
                id,
                CaseField,
            ),
            Self::NotGrouped => sentence!(
                "the case {id} comes again, so its row has only its first events; sort the rows by \
                 case, or leave out {Grouped}",
                id,
                Grouped,
            ),
        }
    }
}

impl SpoiledCase {
    /// `noun` is what the format calls a case.
    fn sentence(&self, noun: &'static str) -> Sentence {
        let cause = self.cause.sentence();
        match &self.id {
            Some(id) => sentence!("{cause}; the {noun} {id} gets no row", cause, noun, id),
            None => sentence!("{cause}; its {noun} gets no row", cause, noun),
        }
    }
}
