//! What the table says of an option, for a front end's parser and help.

use crate::filter::message::OptionName::{self, *};

pub(super) const MODES: &[OptionName] =
    &[Shortest, Coverage, Primitive, Reduce, Covers, Patterns, Enumerate];
pub(super) const WITHOUT_CANDIDATES: &[OptionName] =
    &[Shortest, Primitive, Reduce, Covers, Enumerate, CandidateField];
pub(super) const OF_LOGS: &[OptionName] =
    &[EventField, CaseField, TimeField, TimeFormat, Where, WhereCase, Grouped];

type Described = Vec<(&'static str, &'static str)>;

/// A row of the table of options.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct OptionInfo {
    pub section: &'static str,
    pub short: Option<char>,
    /// What stands for its value in the help. `None` for a switch.
    pub value_name: Option<&'static str>,
    pub help: &'static str,
    /// Gives each value that it may have, with its help; or none if any will do.
    pub choices: fn() -> Described,
    /// Whether the short help has it.
    pub is_brief: bool,
    /// Whether every value counts, and not just the last.
    pub is_repeatable: bool,
    /// Whether its value is a list with commas.
    pub takes_list: bool,
    pub may_start_with_hyphen: bool,
    pub value_kind: ValueKind,
    /// Whether it is one of the switches that say what a record's row is about.
    pub is_mode: bool,
    /// Of this option and that one, only the later counts.
    pub overrides: Option<OptionName>,
    /// Whether the option is about records, which an enumeration lacks.
    pub(super) is_of_records: bool,
    /// The options that it cannot be used with, and those of which it needs one.
    pub(super) excludes: &'static [OptionName],
    pub(super) needs: &'static [OptionName],
}

/// What an option's value is, where a front end must know.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueKind {
    Text,
    /// It need not be UTF-8.
    Bytes,
    /// A file, which the front end opens.
    Path,
    /// One field of a table.
    Field,
}

pub(super) fn switch(help: &'static str) -> OptionInfo {
    OptionInfo {
        section: "",
        short: None,
        value_name: None,
        help,
        choices: Vec::new,
        is_brief: false,
        is_repeatable: false,
        takes_list: false,
        may_start_with_hyphen: false,
        value_kind: ValueKind::Text,
        is_mode: false,
        overrides: None,
        is_of_records: false,
        excludes: &[],
        needs: &[],
    }
}

pub(super) fn valued(value_name: &'static str, help: &'static str) -> OptionInfo {
    OptionInfo { value_name: Some(value_name), ..switch(help) }
}

pub(super) fn described<T>(choices: &[(&'static str, T, &'static str)]) -> Described {
    choices.iter().map(|&(name, _, help)| (name, help)).collect()
}

impl OptionInfo {
    pub(super) fn short(self, letter: char) -> Self {
        Self { short: Some(letter), ..self }
    }

    pub(super) fn choices(self, choices: fn() -> Described) -> Self {
        Self { choices, ..self }
    }

    pub(super) fn brief(self) -> Self {
        Self { is_brief: true, ..self }
    }

    pub(super) fn takes_list(self) -> Self {
        Self { takes_list: true, ..self }
    }

    pub(super) fn may_start_with_hyphen(self) -> Self {
        Self { may_start_with_hyphen: true, ..self }
    }

    pub(super) fn takes(self, value_kind: ValueKind) -> Self {
        Self { value_kind, ..self }
    }

    pub(super) fn mode(self) -> Self {
        Self { is_mode: true, ..self }
    }

    pub(super) fn overrides(self, other: OptionName) -> Self {
        Self { overrides: Some(other), ..self }
    }

    pub(super) fn of_records(self) -> Self {
        Self { is_of_records: true, ..self }
    }

    pub(super) fn excludes(self, excludes: &'static [OptionName]) -> Self {
        Self { excludes, ..self }
    }

    pub(super) fn needs(self, needs: &'static [OptionName]) -> Self {
        Self { needs, ..self }
    }
}
