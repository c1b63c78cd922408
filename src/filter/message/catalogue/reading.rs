//! Notes on how a file was read.

use super::Notice;
use super::times::TimeExample;
use crate::filter::message::OptionName::{self, *};
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Setting, Severity};
use crate::filter::time::DateOrder;

pub enum ReadNote {
    // Any format.
    NoCandidates,
    RepairedText,
    // Tables and pairs.
    TitleSkipped,
    HeaderGuessed,
    RepeatedHeader,
    RowNames,
    FirstFieldTaken,
    BackslashesEscape,
    // FASTA.
    BangInFasta,
    // Logs.
    /// With the settings that would give the fields the same roles.
    ReadAsLog(Vec<Setting>),
    DateOrderChosen {
        order: DateOrder,
        proof: TimeExample,
    },
    StartsAndCompletions {
        field: &'static str,
    },
    CaseInEarlierFile(Quoted),
    NothingMeets {
        option: OptionName,
        fields: Vec<String>,
    },
    EventsOutsideTraces,
    BackwardsInXes {
        key: &'static str,
    },
    // Lists of candidates.
    EmptyList,
    BackslashesInList,
}

impl Notice for ReadNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        match self {
            Self::NothingMeets { .. } => MessageKind::Caveat,
            _ => MessageKind::Guess,
        }
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::NoCandidates => sentence!(
                "no candidate, so each word is measured against its own shortest s-cover; give \
                 one with {Candidate}, as word<TAB>candidate, or in a table (see {Input})",
                Candidate,
                Input,
            ),
            Self::RepairedText => sentence!(
                "outside the words, U+FFFD is printed where the text is not valid in its encoding; \
                 see {Encoding}",
                Encoding,
            ),
            Self::TitleSkipped => sentence!("the rows above the header are skipped as a title"),
            Self::HeaderGuessed => sentence!(
                "the first row is taken for a header; {InputHeader} says so, and {NoInputHeader} \
                 reads every row as data",
                InputHeader,
                NoInputHeader,
            ),
            Self::RepeatedHeader => sentence!("a row that repeats the header is skipped"),
            Self::RowNames => sentence!(
                "each row has one field more than the header, so the first is taken for row \
                 names, as R writes them"
            ),
            Self::FirstFieldTaken => {
                sentence!("the word is read from field 1; {WordField} picks another", WordField,)
            }
            Self::BackslashesEscape => sentence!(
                "a backslash before a quote is read as escaping it, as Spark writes; RFC 4180 \
                 doubles the quote"
            ),
            Self::BangInFasta => sentence!(
                "a line that starts with ! is read as letters; start a comment with ; or #"
            ),
            Self::ReadAsLog(settings) => {
                sentence!("read as an event log, with {settings}", settings)
            }
            Self::DateOrderChosen { order, proof } => sentence!(
                "dates are read with the {part} first, as only that fits {proof}; {format} says so",
                part = if *order == DateOrder::DayFirst { "day" } else { "month" },
                proof = proof.text,
                format = proof.any_format(),
            ),
            Self::StartsAndCompletions { field } => sentence!(
                "both start and complete events count as letters; {complete} keeps one of each \
                 pair",
                complete = Where.set_to(format!("{field}=complete")),
            ),
            Self::CaseInEarlierFile(id) => sentence!(
                "the case {id} is in an earlier file too, and gets a row for each; to join them, \
                 pipe the files through cat into {Input}",
                id,
                Input,
            ),
            Self::NothingMeets { option, fields } => sentence!(
                "nothing in the log meets {option}; see the values of {fields}",
                option,
                fields = fields.join(", "),
            ),
            Self::EventsOutsideTraces => {
                sentence!("events outside any trace belong to no case, and are skipped")
            }
            Self::BackwardsInXes { key } => sentence!(
                "events keep the document's order, though their times go backwards; {time} orders \
                 them by time",
                time = TimeField.set_to(key),
            ),
            Self::EmptyList => sentence!("the list of {Candidates} is empty", Candidates),
            Self::BackslashesInList => sentence!(
                "each backslash counts as a letter; if the filter has printed this list, give the \
                 file a name that ends in .tsv"
            ),
        }
    }
}
