//! The options to suggest for a table whose fields have no usual names.
//!
//! A table is taken for one with a column per step, else for a log, else for one with a field of words.
//! If it looks like none of these, its fields are only listed.
//! `Ticket,Status,Date` gets `--case-field Ticket --event-field Status --time-field Date`. A field is given
//! by its number where its name would not find it.

use super::cells::is_number;
use super::likely::LikelyLog;
use super::survey::{Survey, SurveyedField};
use super::usable_times::{UsableTimes, try_times};
use crate::filter::message::OptionName::{
    self, CaseField, EventField, InputHeader, TimeField, TimeFormat, WordField,
};
use crate::filter::message::{Fallback, FieldSummary, LikelyShape, Setting, Suggestion, quoted};
use crate::filter::plan::{Field, ReadOptions};
use crate::filter::text::flag_list;

pub(super) fn suggest(survey: &Survey, fallback: Fallback, options: &ReadOptions) -> Suggestion {
    // A name in an option finds the header by itself, but a number does not.
    let header = |are_named: bool| {
        let is_needed = fallback == Fallback::FirstFieldOfEveryRow && !are_named;
        is_needed.then(|| InputHeader.without_value())
    };
    let mut settings = Vec::new();
    let shape = if let Some(steps) = survey.likely_steps() {
        let is_open = steps.end == survey.fields.len() + survey.later_names.len();
        let last = if is_open { String::new() } else { steps.end.to_string() };
        settings.extend(header(false));
        settings.push(WordField.set_to(format!("{}-{last}", steps.start + 1)));
        LikelyShape::Steps
    } else if let Some(log) = survey.likely_log() {
        let mut fields =
            [log.case.best, log.event.best].into_iter().chain(log.time.iter().copied());
        settings.extend(log_settings(survey, &log));
        settings.extend(header(fields.all(|field| has_usable_name(survey, field))));
        let name = |field: usize| quoted(survey.fields[field].name);
        LikelyShape::Log {
            replaces_options: names_fields_of_words(options),
            rival_case: log.case.rival.filter(|&it| it != log.event.best).map(name),
            rival_event: log.event.rival.map(name),
        }
    } else if let Some(word) = survey.likely_words() {
        settings.extend(header(has_usable_name(survey, word)));
        settings.push(field_setting(survey, WordField, &[word]));
        LikelyShape::Words
    } else {
        LikelyShape::Unknown
    };
    let fields = survey.fields.iter().map(summary).collect();
    Suggestion { fallback, shape, settings, fields, rows: survey.rows }
}

/// Whether the table is a log whose first field holds no words, and no option says otherwise.
pub(super) fn is_first_field_surely_wrong(survey: &Survey, options: &ReadOptions) -> bool {
    let is_meant = options.are_letters_given
        || options.table.has_header.is_some()
        || names_fields_of_words(options);
    !is_meant
        && survey.fields[0].holds_labels()
        && survey.likely_steps().is_none()
        && survey.is_surely_log()
}

fn names_fields_of_words(options: &ReadOptions) -> bool {
    options.table.id.is_some() || options.table.candidate.is_some()
}

fn log_settings(survey: &Survey, log: &LikelyLog) -> Vec<Setting> {
    let mut settings = vec![
        field_setting(survey, CaseField, &[log.case.best]),
        field_setting(survey, EventField, &[log.event.best]),
    ];
    let times: Vec<_> = log.time.iter().map(|&field| survey.fields[field].cells.clone()).collect();
    let has_unread_times =
        survey.fields.iter().any(|it| it.hints.is_just_of_time() && !it.holds(is_number));
    let time_setting = || field_setting(survey, TimeField, &log.time);
    match try_times(&times) {
        Some(UsableTimes::AsTheyAre) => settings.push(time_setting()),
        Some(UsableTimes::WithFormat(format)) => {
            settings.extend([time_setting(), TimeFormat.set_to(format)])
        }
        None if times.is_empty() && !has_unread_times => settings.push(TimeField.set_to("none")),
        // The run that follows says that it takes the file's order.
        None => {}
    }
    settings
}

pub(super) fn field_setting(survey: &Survey, option: OptionName, fields: &[usize]) -> Setting {
    let name = |&field: &usize| match has_usable_name(survey, field) {
        true => survey.fields[field].name.to_owned(),
        false => (field + 1).to_string(),
    };
    match fields {
        [field] => option.set_to(name(field)),
        _ => option.set_to(flag_list::join(fields.iter().map(name))),
    }
}

/// Whether an option would find the field by its name.
fn has_usable_name(survey: &Survey, field: usize) -> bool {
    let name = survey.fields[field].name;
    let is_first =
        !survey.fields[..field].iter().any(|other| other.name.eq_ignore_ascii_case(name));
    is_first
        && matches!(Field::parse(name), Ok(Field::Name(_)))
        && name != "none"
        && !name.contains(|c: char| c.is_control() || c == char::REPLACEMENT_CHARACTER)
}

fn summary(field: &SurveyedField) -> FieldSummary {
    FieldSummary {
        name: field.name.to_owned(),
        distinct_values: field.values.len(),
        example: field.values.first().map(quoted),
    }
}
