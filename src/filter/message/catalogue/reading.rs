//! Notes on what a reader has passed over, repaired or read in one of two ways.

use super::Notice;
use crate::filter::message::OptionName::*;
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Severity};

pub enum ReadNote {
    RepeatedHeaderLine,
    RepeatedHeaderRow,
    BackslashesEscape,
    BangInFasta,
    LateCandidateKey,
    LateJsonKey(Quoted),
    RepeatedKey(Quoted),
    RepairedText { encoding: &'static str },
    OtherKeptFields,
    OtherColumns,
    // XES.
    EventsOutsideTraces,
    ForeignTraces,
    TraceKeyAfterEvents(Quoted),
    LateXesKey(Quoted),
    RepairedXes,
}

impl Notice for ReadNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        MessageKind::Guess
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::RepeatedHeaderLine => sentence!(
                "a line that repeats the header is skipped; {Binary} reads every line",
                Binary,
            ),
            Self::RepeatedHeaderRow => sentence!(
                "a row that repeats the header is skipped; {NoInputHeader} reads every row as data",
                NoInputHeader,
            ),
            Self::BackslashesEscape => sentence!(
                "a backslash before a quote is read as escaping it, as Spark writes; RFC 4180 \
                 doubles the quote"
            ),
            Self::BangInFasta => sentence!(
                "a line that starts with ! is read as letters; start a comment with ; or #, or \
                 give {Binary}",
                Binary,
            ),
            Self::LateCandidateKey => sentence!(
                "the key \"candidate\" is ignored, as the first line lacks it; to require it, \
                 give {candidate}",
                candidate = CandidateField.set_to("candidate"),
            ),
            Self::LateJsonKey(key) => sentence!(
                "the key {key} is not in the first lines, and so is left out; to have it, list \
                 the keys by name",
                key,
            ),
            Self::RepeatedKey(key) => {
                sentence!("a line has the key {key} twice, and the first is taken", key)
            }
            Self::RepairedText { encoding } => sentence!(
                "outside the words, U+FFFD is printed where the text is not valid {encoding}; see \
                 {Encoding}",
                encoding,
                Encoding,
            ),
            Self::OtherKeptFields => sentence!(
                "its fields differ from the first file's, so its rows have further or other \
                 columns; a list for {KeepFields} gives all files the same",
                KeepFields,
            ),
            Self::OtherColumns => sentence!(
                "its default columns differ from the header's; {Columns} gives all files the same",
                Columns,
            ),
            Self::EventsOutsideTraces => {
                sentence!("events outside any trace belong to no case, and are skipped")
            }
            Self::ForeignTraces => sentence!("traces in another namespace than XES's are skipped"),
            Self::TraceKeyAfterEvents(key) => {
                sentence!("a trace has {key} after its events, so their rows lack it", key)
            }
            Self::LateXesKey(key) => sentence!(
                "the key {key} is not in the first traces, and so is not among all; name it in a \
                 list for {KeepFields}",
                key,
                KeepFields,
            ),
            Self::RepairedXes => sentence!(
                "outside the events, U+FFFD is printed where the text is not valid in its \
                 encoding; see {Encoding}",
                Encoding,
            ),
        }
    }
}
