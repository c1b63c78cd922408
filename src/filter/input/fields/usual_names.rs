//! The names by which fields get their roles without an option.
//!
//! A log's usual names are found whatever stands between their words, so `Case ID`, `case_id` and `CaseID`
//! are one. In each list, the first name that is present wins.

use crate::filter::input::layout::Names;
use crate::filter::plan::{Field, ReadOptions};

/// The names that XES, and so pm4py, give an event log's fields.
pub(super) const CASE: &str = "case:concept:name";
pub(super) const EVENT: &str = "concept:name";
pub(super) const TIME: &str = "time:timestamp";

pub(super) const CASES: &[&str] = &[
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
pub(super) const EVENTS: &[&str] = &[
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
pub(super) const TIMES: &[&str] = &[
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
pub(super) const START_TIMES: &[&str] = &["starttime", "starttimestamp", "startdate"];

/// A name in lower case, without spaces, `_` and `-`.
pub(super) fn bare(folded: &str) -> String {
    folded.trim_start_matches('#').replace([' ', '_', '-'], "")
}

/// The field that has the earliest of the `usual` names.
pub(super) fn find(names: &Names, usual: &[&str]) -> Option<usize> {
    let rank = |(index, name): (usize, &String)| {
        let name = bare(name);
        Some((usual.iter().position(|other| *other == name)?, index))
    };
    names.folded().iter().enumerate().filter_map(rank).min().map(|(_, index)| index)
}

pub(super) fn are_pm4py(names: &Names) -> bool {
    names.has(CASE) && names.has(EVENT)
}

pub(super) fn have_case_and_event(names: &Names) -> bool {
    find(names, CASES).and_then(|_| find(names, EVENTS)).is_some()
}

/// Whether the names give some role that the options leave open, or show what an option's number means.
pub(super) fn are_usual(names: &Names, options: &ReadOptions) -> bool {
    let is_of_role = match &options.table.word {
        _ if options.events.are_given() => find(names, EVENTS).is_some() || names.has(CASE),
        None => names.has("word"),
        Some(Field::Index(index)) => names.position("word") == Some(*index),
        Some(Field::Name(_)) => false,
    };
    is_of_role || have_case_and_event(names)
}

/// Whether an option asks for one of the names.
pub(super) fn are_asked_for(names: &Names, options: &ReadOptions) -> bool {
    let are_numbers_names = |list: &Field| {
        list.numbers().is_some_and(|numbers| {
            numbers.iter().any(|&index| index >= names.len())
                && numbers.iter().all(|&index| names.numbered(index).is_some())
        })
    };
    options.field_names().iter().any(|name| names.has(name))
        || options.fields().any(are_numbers_names)
}
