//! The names of a table's fields, and the names by which logs are known.
//!
//! An option finds a name whatever its capitals. A log's usual names are also found whatever stands
//! between their words, so `Case ID`, `case_id` and `CaseID` are one.

use bstr::ByteSlice;

use crate::filter::plan::{EventOptions, Field, ReadOptions};

/// The names that XES, and so pm4py, give an event log's fields.
pub(super) const CASE: &str = "case:concept:name";
pub(super) const EVENT: &str = "concept:name";
pub(super) const TIME: &str = "time:timestamp";
pub const LIFECYCLE: &str = "lifecycle:transition";

/// The names that exports use, without spaces, `_` and `-`. The first that is present wins.
pub(super) const USUAL_CASES: &[&str] = &[
    CASE,
    "caseid",
    "case",
    "casekey",
    "casename",
    "traceid",
    "sessionid",
    "userid",
    "case:id",
    "caseidentifier",
    "casenumber",
    "processinstanceid",
    "processinstance",
];
pub(super) const USUAL_EVENTS: &[&str] = &[
    EVENT,
    "activity",
    "activityname",
    "activityid",
    "event",
    "eventname",
    "eventtype",
    "activityen",
    "activitylabel",
    "event:concept:name",
    "eventconcept:name",
];
pub(super) const USUAL_TIMES: &[&str] = &[
    TIME,
    "completetimestamp",
    "completiontime",
    "completetime",
    "endtime",
    "endtimestamp",
    "timestamp",
    "eventtime",
    "time",
    "starttime",
    "starttimestamp",
    "eventtimestamp",
    "eventtime:timestamp",
    "datetime",
    "enddate",
    "eventdate",
    "date",
    "startdate",
];

/// How much of a name is compared.
const LONGEST_NAME: usize = 1024;

pub fn fold_name(field: &[u8]) -> String {
    written_name(field).to_lowercase()
}

fn written_name(field: &[u8]) -> String {
    field[..field.len().min(LONGEST_NAME)].to_str_lossy().trim().to_owned()
}

/// The cells of a row, each without its outer spaces.
#[derive(Clone, Debug, Default)]
pub struct Names {
    written: Vec<String>,
    folded: Vec<String>,
}

impl<T: AsRef<[u8]>> FromIterator<T> for Names {
    fn from_iter<I: IntoIterator<Item = T>>(cells: I) -> Self {
        let mut names = Self::default();
        cells.into_iter().for_each(|cell| names.push(cell.as_ref()));
        names
    }
}

impl Names {
    pub(super) fn push(&mut self, cell: &[u8]) {
        self.written.push(written_name(cell));
        self.folded.push(fold_name(cell));
    }

    /// In lower case.
    pub fn folded(&self) -> &[String] {
        &self.folded
    }

    pub(super) fn written(&self) -> &[String] {
        &self.written
    }

    pub(super) fn len(&self) -> usize {
        self.folded.len()
    }

    /// The exact spelling wins. A header of several fields may itself be written as a comment, as in
    /// `#word<TAB>count`.
    pub(super) fn position(&self, name: &str) -> Option<usize> {
        if let Some(exact) = self.written.iter().position(|other| other == name) {
            return Some(exact);
        }
        let name = name.to_lowercase();
        let is_commented =
            self.len() > 1 && self.folded[0].strip_prefix('#').map(str::trim_start) == Some(&name);
        self.folded.iter().position(|other| *other == name).or(is_commented.then_some(0))
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.position(name).is_some()
    }

    /// Whether some name that `field` lists is here.
    pub(super) fn has_field(&self, field: &Field) -> bool {
        let has = |field: &Field| matches!(field, Field::Name(name) if self.has(name));
        has(field) || field.split().iter().any(has) || self.have_numbers_of(field)
    }

    /// The field's name without spaces, `_` and `-`.
    pub(super) fn bare(&self, index: usize) -> String {
        self.folded[index].trim_start_matches('#').replace([' ', '_', '-'], "")
    }

    /// The field that has the earliest of the `usual` names.
    pub(super) fn usual(&self, usual: &[&str]) -> Option<usize> {
        let rank = |index: usize| {
            let name = (!self.folded[index].is_empty()).then(|| self.bare(index))?;
            Some((usual.iter().position(|other| *other == name)?, index))
        };
        (0..self.len()).filter_map(rank).min().map(|(_, index)| index)
    }

    pub(super) fn are_pm4py(&self) -> bool {
        self.has(CASE) && self.has(EVENT)
    }

    pub(super) fn have_usual_log_names(&self) -> bool {
        self.usual(USUAL_CASES).and(self.usual(USUAL_EVENTS)).is_some()
    }

    /// Whether they make a table an event log without an option that says so.
    pub(super) fn are_of_log(&self, options: &ReadOptions) -> bool {
        let table = &options.table;
        let may_guess =
            table.candidate.is_none() && table.id.is_none() && table.has_header.is_none();

        table.word.is_none()
            && (self.are_pm4py() || may_guess && !self.has("word") && self.have_usual_log_names())
    }

    /// Whether they have the names that the options, or their defaults, look for.
    pub(super) fn are_sought(&self, options: &ReadOptions) -> bool {
        if options.events.are_given() {
            return self.are_sought_in_log(&options.events);
        }
        let table = &options.table;
        let has_id = table.id.iter().any(|field| self.has_field(field));
        match &table.word {
            None => self.has("word") || self.are_of_log(options),
            Some(list @ Field::Name(_)) => self.has_field(list) || list.range().is_some() && has_id,
            Some(field @ Field::Index(index)) => {
                self.has_field(field)
                    || self.position("word") == Some(*index)
                    || self.folded.get(*index).is_some_and(|name| name == "word")
                    || has_id
                    || table.candidate.iter().any(|field| self.has_field(field))
            }
        }
    }

    fn are_sought_in_log(&self, given: &EventOptions) -> bool {
        given.fields().any(|field| self.has_field(field))
            || self.has(EVENT)
            || self.has(CASE)
            || given.event.is_empty() && self.usual(USUAL_EVENTS).is_some()
    }
}
