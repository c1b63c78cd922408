//! Notes on the rows: what is not proven, what is cut off, and what may mislead.

use super::Notice;
use crate::Enumeration;
use crate::filter::message::OptionName::*;
use crate::filter::message::sentence::{Quoted, Sentence, counted, sentence};
use crate::filter::message::{MessageKind, Severity};

/// A row that the effort did not last to prove.
#[derive(Clone, Copy, Debug)]
pub struct InexactRow {
    pub line: u64,
    /// The lower bound and the length of the cover, if the mode has both.
    pub bounds: Option<[usize; 2]>,
}

impl InexactRow {
    fn place(&self) -> String {
        let bounds =
            self.bounds.map(|[lower, upper]| format!(" (from {lower} to {upper} letters)"));
        format!("line {}{}", self.line, bounds.unwrap_or_default())
    }
}

pub enum ResultNote {
    Inexact {
        records: u64,
        first: Vec<InexactRow>,
    },
    Uncounted {
        records: u64,
    },
    ListsCut {
        words: u64,
    },
    /// `near` is a letter of the words for which it may be a slip.
    AbsentLetter {
        letter: Quoted,
        near: Option<Quoted>,
        is_of_case: bool,
    },
    /// `events` are those that follow another of their case.
    Tied {
        tied: u64,
        events: u64,
    },
    LongEnumeration,
    HuntAtLimit,
}

impl Notice for ResultNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        match self {
            Self::Inexact { .. } | Self::Uncounted { .. } => MessageKind::EffortSpent,
            Self::ListsCut { .. } | Self::HuntAtLimit => MessageKind::LimitReached,
            Self::AbsentLetter { .. } | Self::Tied { .. } => MessageKind::Caveat,
            Self::LongEnumeration => MessageKind::Guess,
        }
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::Inexact { records, first } => sentence!(
                "the effort ran out on {records}, left inexact: {places}{more}; raise {Effort}",
                places = Vec::from_iter(first.iter().map(InexactRow::place)).join(", "),
                more = (*records > first.len() as u64).then_some(" and more"),
                records = counted(*records, "record"),
                Effort,
            ),
            Self::Uncounted { records } => sentence!(
                "the effort ran out while counting the covers of {records}: the rows are exact, \
                 but the count is empty and a list may be incomplete; raise {Effort}",
                records = counted(*records, "record"),
                Effort,
            ),
            Self::ListsCut { words } => sentence!(
                "{Limit} cut the list of covers for {words}",
                Limit,
                words = counted(*words, "word"),
            ),
            Self::AbsentLetter { letter, near, is_of_case } => sentence!(
                "a candidate has {letter}, which occurs nowhere in the input{offer}{advice}",
                letter,
                offer = near.as_ref().map(|near| sentence!("; the words have {near}", near)),
                advice = is_of_case
                    .then(|| sentence!(", and {IgnoreCase} takes one for the other", IgnoreCase)),
            ),
            Self::Tied { tied, events } => sentence!(
                "{tied} of {events} events have the time of the event before them, so the file's \
                 order decided; if that is their real order, {none} says so",
                tied,
                events,
                none = TimeField.set_to("none"),
            ),
            Self::LongEnumeration => sentence!(
                "the list may be too long to finish, and no word over {limit} letters is listed; \
                 narrow it with {MaxLength} or {Prefix}, or try {Hunt}",
                limit = Enumeration::MAX_LENGTH,
                MaxLength,
                Prefix,
                Hunt,
            ),
            Self::HuntAtLimit => sentence!(
                "the hunt ends at its limit of {limit} letters, and looks for no longer word",
                limit = Enumeration::MAX_LENGTH,
            ),
        }
    }
}

/// `covered`, `by_chance` and `total` count letters.
pub enum PatternNote {
    FromSample,
    CutShort { patterns: usize },
    NoneBeatsChance,
    ShortOfFraction { covered: u64, total: u64 },
    MostlyChance { covered: u64, by_chance: u64, total: u64, may_gap_help: bool },
    FitsAnyOrder { covered: u64, in_shuffle: u64, total: u64 },
}

impl Notice for PatternNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        match self {
            Self::CutShort { .. } => MessageKind::EffortSpent,
            Self::ShortOfFraction { .. } => MessageKind::LimitReached,
            _ => MessageKind::Caveat,
        }
    }

    fn sentence(&self) -> Sentence {
        match *self {
            Self::FromSample => sentence!(
                "the distinct words are too many to hold, so the patterns are learnt from a \
                 sample, and their figures are estimates"
            ),
            Self::CutShort { patterns } => sentence!(
                "the effort ran out after {patterns} patterns; raise {Effort}",
                patterns,
                Effort,
            ),
            Self::NoneBeatsChance => {
                sentence!("no pattern explains clearly more than it does by chance")
            }
            Self::ShortOfFraction { covered, total } => sentence!(
                "the patterns explain {covered} of the letters, which is short of {MinFraction}; \
                 more {Patterns} may reach it",
                covered = share(covered, total),
                MinFraction,
                Patterns,
            ),
            Self::MostlyChance { covered, by_chance, total, may_gap_help } => sentence!(
                "order explains little here: the patterns cover {covered} of the letters, and by \
                 chance {by_chance} once each record is shuffled{advice}",
                covered = share(covered, total),
                by_chance = share(by_chance, total),
                advice = may_gap_help.then(try_a_gap),
            ),
            Self::FitsAnyOrder { covered, in_shuffle, total } => sentence!(
                "order explains little here: the patterns cover {covered} of the letters, but the \
                 records are so few that others cover {in_shuffle} once each record is shuffled",
                covered = share(covered, total),
                in_shuffle = share(in_shuffle, total),
            ),
        }
    }
}

fn try_a_gap() -> Sentence {
    sentence!("; {gap} looks for what recurs within records", gap = MaxGap.set_to(1))
}

/// Rounded down to three decimals.
fn share(part: u64, whole: u64) -> String {
    format!("{:.3}", (1000.0 * part as f64 / whole as f64).floor() / 1000.0)
}
