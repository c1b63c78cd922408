//! Notes on what has been guessed about a table's delimiter, header and row names.

use super::Notice;
use crate::filter::message::OptionName::*;
use crate::filter::message::sentence::{Quoted, Sentence, sentence};
use crate::filter::message::{MessageKind, Setting, Severity};

pub enum LayoutNote {
    SemicolonsInMostRows,
    CommasOrSemicolons {
        taken: u8,
        other: u8,
    },
    TitleSkipped,
    HeaderGuessed,
    HeaderOfNumbers,
    HiddenHeader(HiddenHeader),
    RowNames,
    PossibleRowNames,
    RepeatedName(Quoted),
    FirstFieldTaken,
    IdAmongSteps,
    /// An open range takes a field that is not named as the steps before it are. `steps` takes only those.
    OtherAmongSteps {
        name: Quoted,
        steps: Setting,
    },
    /// The field whose name is the first of the numbers stands at `place`, counted from 1.
    NumberIsPlace {
        place: usize,
    },
}

/// The first line of a TSV file would be a header in CSV.
#[derive(Clone, Copy)]
pub struct HiddenHeader {
    pub delimiter: u8,
}

impl HiddenHeader {
    pub(super) fn sentence(self) -> Sentence {
        let mut csv = vec![Input.set_to("csv")];
        if self.delimiter == b'\t' {
            csv.push(Delimiter.set_to("tab"));
        }
        sentence!(
            "the first row looks like a header with quotes or another delimiter; {csv} reads it \
             as such",
            csv,
        )
    }
}

impl Notice for LayoutNote {
    const SEVERITY: Severity = Severity::Note;

    fn kind(&self) -> MessageKind {
        MessageKind::Guess
    }

    fn is_of_misreading(&self) -> bool {
        matches!(self, Self::HiddenHeader(_))
    }

    fn sentence(&self) -> Sentence {
        match self {
            Self::SemicolonsInMostRows => sentence!(
                "most rows have a semicolon, but not all, so it is read as text; {semicolon} cuts \
                 there",
                semicolon = Delimiter.set_to(';'),
            ),
            Self::CommasOrSemicolons { taken, other } => sentence!(
                "both commas and semicolons could separate the fields; taking {taken}, unless \
                 {other} is given",
                taken = if *taken == b',' { "commas" } else { "semicolons" },
                other = Delimiter.set_to(char::from(*other)),
            ),
            Self::TitleSkipped => sentence!(
                "the rows above the header are skipped as a title; {NoInputHeader} reads every \
                 row as data",
                NoInputHeader,
            ),
            Self::HeaderGuessed => sentence!(
                "the first row is taken for a header; {InputHeader} says so, and {NoInputHeader} \
                 reads every row as data",
                InputHeader,
                NoInputHeader,
            ),
            Self::HeaderOfNumbers => sentence!(
                "the first row is taken for a header, though its other names are numbers; \
                 {NoInputHeader} reads every row as data",
                NoInputHeader,
            ),
            Self::HiddenHeader(header) => header.sentence(),
            Self::RowNames => sentence!(
                "each row has one field more than the header, so the first is taken for row \
                 names, as R writes them; {WordField} takes a number too",
                WordField,
            ),
            Self::PossibleRowNames => sentence!(
                "each row has one field more than the header, and its last is empty; if its first \
                 is the row's name, give {WordField} as a number",
                WordField,
            ),
            Self::RepeatedName(name) => sentence!(
                "the header has the name {name} twice, and the first is taken; a field's number \
                 picks another",
                name,
            ),
            Self::NumberIsPlace { place } => sentence!(
                "the numbers in {WordField} count fields from 1, though some fields have them as \
                 names; the first of those is field {place}",
                WordField,
                place,
            ),
            Self::OtherAmongSteps { name, steps } => sentence!(
                "the field {name} counts as a step too; {steps} ends before it",
                name,
                steps,
            ),
            Self::IdAmongSteps => sentence!(
                "the id counts as a letter too, as {WordField} has the field of {IdField}; leave it out there",
                WordField,
                IdField,
            ),
            Self::FirstFieldTaken => sentence!(
                "no header names a field \"word\", so field 1 is taken for it; {WordField} picks \
                 one by number or name",
                WordField,
            ),
        }
    }
}
