//! How bytes become records.

use std::fmt;

use encoding_rs::Encoding;

use crate::filter::message::ValueError;
use crate::filter::text::flag_list;
use crate::filter::time::TimeFormat;

#[derive(Clone, Debug)]
pub struct ReadOptions {
    /// Whether an option says that the input is lines, which overrules every doubt about that.
    pub trusts_lines: bool,
    /// Whether a NUL shows that the input is not the text that it is taken for.
    pub refuses_nul: bool,
    /// Whether each line, or each row of a frame, is a letter of the input's one word.
    pub are_lines_letters: bool,
    /// Set if the file is a list of candidates, which is always read as lines.
    pub candidate_list: Option<CandidateList>,
    pub encoding: Option<&'static Encoding>,
    /// LF or NUL.
    pub terminator: u8,
    pub binary: bool,
    pub keep_empty: bool,
    /// The most bytes of one record's text that may be held.
    pub max_record: usize,
    /// Whether the output starts with the columns' names, which all files should then share.
    pub has_heading: bool,
    /// The fields that go with each row: a list, or `all`.
    pub kept: Option<Field>,
    pub table: TableOptions,
    pub events: EventOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CandidateList {
    Literal,
    /// Its name says that it is TSV, so it is read as the filter has printed it.
    Printed,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            trusts_lines: false,
            refuses_nul: true,
            are_lines_letters: false,
            candidate_list: None,
            encoding: None,
            terminator: b'\n',
            binary: false,
            keep_empty: false,
            max_record: 1 << 30,
            has_heading: false,
            kept: None,
            table: TableOptions::default(),
            events: EventOptions::default(),
        }
    }
}

impl ReadOptions {
    /// Whether some option asks for all the fields, or for all from one on.
    pub fn takes_every_field(&self) -> bool {
        self.kept.as_ref().is_some_and(Field::is_all)
            || self.kept.iter().chain(&self.table.word).any(Field::has_open_range)
    }

    /// The fields, and the lists of them, that the options name.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        let TableOptions { word, candidate, id, .. } = &self.table;
        let kept = self.kept.iter().filter(|list| !list.is_all());
        [word, candidate, id].into_iter().flatten().chain(kept).chain(self.events.fields())
    }

    /// Every name that the options have for a field, or for a list of them.
    pub fn field_names(&self) -> Vec<String> {
        let fields = self.fields().flat_map(|list| [vec![list.clone()], list.split()].concat());
        fields
            .filter(|field| matches!(field, Field::Name(_)))
            .map(|field| field.to_string())
            .collect()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TableOptions {
    pub word: Option<Field>,
    pub candidate: Option<Field>,
    pub id: Option<Field>,
    pub has_header: Option<bool>,
    pub delimiter: Option<u8>,
}

#[derive(Clone, Debug, Default)]
pub struct EventOptions {
    pub event: Vec<Field>,
    /// `Some(None)` makes the file one case.
    pub case: Option<Option<Field>>,
    /// `Some(None)` turns the ordering by time off.
    pub time: Option<Option<Field>>,
    pub time_format: Option<TimeFormat>,
    /// Each field that an event must match, with a value in lower case.
    pub conditions: Vec<(Field, String)>,
    /// The same for what a case must have in some event.
    pub case_conditions: Vec<(Field, String)>,
    pub grouped: bool,
}

impl EventOptions {
    /// Whether some option says that the input is an event log.
    pub fn are_given(&self) -> bool {
        let Self { event, case, time, time_format, conditions, case_conditions, grouped } = self;
        let has_lists = !(event.is_empty() && conditions.is_empty() && case_conditions.is_empty());
        has_lists || case.is_some() || time.is_some() || time_format.is_some() || *grouped
    }

    /// The fields that the options name.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        let conditions =
            self.conditions.iter().chain(&self.case_conditions).map(|condition| &condition.0);
        self.event.iter().chain(self.case.iter().chain(&self.time).flatten()).chain(conditions)
    }
}

/// A field of a table, or in XES an attribute's key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    /// Counted from 0.
    Index(usize),
    /// Without outer spaces.
    Name(String),
}

impl Field {
    pub fn parse(text: &str) -> Result<Self, ValueError> {
        match text.trim().parse::<usize>() {
            Ok(number) => number.checked_sub(1).map(Self::Index).ok_or(ValueError::FieldZero),
            Err(_) if text.trim().is_empty() => Err(ValueError::NotField),
            Err(_) => Ok(Self::Name(text.trim().to_owned())),
        }
    }

    /// Whether it stands for every field.
    pub fn is_all(&self) -> bool {
        matches!(self, Self::Name(name) if name == "all")
    }

    /// The first index of a range such as `2-17` or `2-`, and its last if it has one.
    pub fn range(&self) -> Option<(usize, Option<usize>)> {
        let Self::Name(name) = self else { return None };
        let (first, last) = name.split_once('-')?;
        let index = |number: &str| number.trim().parse::<usize>().ok()?.checked_sub(1);
        Some((index(first)?, if last.is_empty() { None } else { Some(index(last)?) }))
    }

    /// The fields of a list such as `date,time`, or else this one.
    pub fn split(&self) -> Vec<Self> {
        let parts: Result<_, _> =
            flag_list::split(&self.to_string()).iter().map(|part| Self::parse(part)).collect();
        parts.unwrap_or_else(|_| vec![self.clone()])
    }

    /// Whether it stands for several fields, unless a header has it as one name.
    pub fn is_list(&self) -> bool {
        let parts = self.split();
        parts.len() > 1 || parts.iter().any(|part| part.range().is_some())
    }

    /// The numbers of a list and the ends of its ranges, as indices. `None` if it has anything else.
    pub fn numbers(&self) -> Option<Vec<usize>> {
        let mut numbers = Vec::new();
        for part in self.split() {
            match (&part, part.range()) {
                (Self::Index(index), _) => numbers.push(*index),
                (_, Some((first, last))) => numbers.extend([first].into_iter().chain(last)),
                _ => return None,
            }
        }
        Some(numbers)
    }

    /// Whether some part of the list is a range without an end, as `2-` is.
    pub(crate) fn has_open_range(&self) -> bool {
        self.split().iter().any(|part| matches!(part.range(), Some((_, None))))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Index(index) => write!(formatter, "{}", index + 1),
            Self::Name(name) => formatter.write_str(name),
        }
    }
}
