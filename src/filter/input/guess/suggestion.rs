//! The message for a table whose fields have no usual names: a list of them, and options to paste.

use super::survey::{Survey, SurveyedField};
use crate::filter::message::OptionName::{
    self, CaseField, EventField, InputHeader, NoInputHeader, TimeField, TimeFormat, WordField,
};
use crate::filter::message::{MessageKind, Sentence, Setting, quoted, wording};
use crate::filter::plan::{Field, ReadOptions};
use crate::filter::text::flag_list;
use crate::filter::time;

const MOST_LISTED: usize = 100;
const WIDEST_NAME: usize = 32;

/// What is read for want of an option.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fallback {
    /// `may_have_header` says that the first row is taken for data, though it seems to be none.
    FirstField {
        may_have_header: bool,
    },
    WholeLine,
}

/// A note, or an error where the rows would surely be junk. Its first line can stand alone.
pub(super) fn suggest(
    survey: &Survey,
    fallback: Fallback,
    options: &ReadOptions,
) -> Result<Sentence, Sentence> {
    let steps = survey.likely_steps();
    let log = survey.likely_log().filter(|_| steps.is_none());
    let needs_header = fallback == Fallback::FirstField { may_have_header: true };
    let header = || needs_header.then_some(Setting { option: InputHeader, value: None });
    let table = &options.table;
    let has_other_fields = table.id.is_some() || table.candidate.is_some();
    let is_meant = options.are_letters_given || has_other_fields || table.has_header.is_some();
    let is_refused = log.as_ref().is_some_and(|log| log.is_sure)
        && !is_meant
        && fallback != Fallback::WholeLine
        && survey.fields[0].holds_labels();

    let advice = match (log, steps, survey.likely_words()) {
        (Some(log), ..) => {
            let time =
                log.time.first().map(|&time| &survey.fields[time]).filter(|_| log.time.len() == 1);
            let fields =
                [(CaseField, vec![log.case]), (EventField, vec![log.event]), (TimeField, log.time)];
            let is_named =
                fields.iter().flat_map(|role| &role.1).all(|&field| has_usable_name(survey, field));
            let setting = |(option, fields): (_, Vec<usize>)| match &fields[..] {
                [] => TimeField.set_to("none"),
                fields => field_setting(survey, option, fields),
            };
            let settings: Vec<_> = fields
                .into_iter()
                .map(setting)
                .chain(time.and_then(only_format))
                .chain(header().filter(|_| !is_named))
                .collect();
            let lead = if is_refused { "read it with " } else { "if this is an event log, give " };
            wording![lead, if has_other_fields { "just " } else { "" }, settings]
        }
        (_, Some(steps), _) => {
            let range = WordField.set_to(format!("{}-{}", steps.start + 1, steps.end));
            wording![
                "if it has a field for each step, give ",
                Vec::from_iter(header().into_iter().chain([range]))
            ]
        }
        (.., words) => {
            let word = words.unwrap_or(0);
            let header = header().filter(|_| !has_usable_name(survey, word));
            wording![
                "name the field of the words, as in ",
                Vec::from_iter(header.into_iter().chain([field_setting(
                    survey,
                    WordField,
                    &[word]
                )]))
            ]
        }
    };
    let cause = match fallback {
        _ if is_refused => {
            "this looks like an event log, but its fields do not have the usual names; "
        }
        Fallback::WholeLine => {
            "no key is \"word\", so each line of these JSON Lines is read as a word; "
        }
        _ if needs_header => {
            "no field is named \"word\", so field 1 of every row is read, even of the first; "
        }
        _ => "no field is named \"word\", so field 1 is read; ",
    };
    let message = wording![MessageKind::Fields, cause, advice, field_list(survey)];
    match is_refused {
        true => Err(wording![
            message,
            "\n  If it is no log, ",
            WordField,
            " picks the field of the words, and ",
            NoInputHeader,
            " reads field 1 of every row."
        ]),
        false => Ok(message),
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

pub(super) fn field_setting(survey: &Survey, option: OptionName, fields: &[usize]) -> Setting {
    let name = |&field: &usize| {
        if has_usable_name(survey, field) {
            survey.fields[field].name.to_owned()
        } else {
            (field + 1).to_string()
        }
    };
    option.set_to(if let [field] = fields {
        name(field)
    } else {
        flag_list::join(fields.iter().map(name))
    })
}

/// The format of times that need one, if just one fits them all.
fn only_format(times: &SurveyedField) -> Option<Setting> {
    let example = times.values.iter().find(|value| time::read(value.as_bytes()).is_err())?;
    let mut formats = time::formats_for(example.as_bytes());
    formats.retain(|format| {
        time::TimeFormat::new(format).is_ok_and(|format| {
            times.values.iter().all(|value| format.read(value.as_bytes()).is_ok())
        })
    });
    formats.pop().filter(|_| formats.is_empty()).map(|format| TimeFormat.set_to(format))
}

fn field_list(survey: &Survey) -> Sentence {
    let listed = &survey.fields[..survey.fields.len().min(MOST_LISTED)];
    let width = listed
        .iter()
        .map(|field| field.name.chars().count())
        .max()
        .unwrap_or(0)
        .clamp("field".len(), WIDEST_NAME);
    let rows = format!("{} row{}", survey.rows, if survey.rows == 1 { "" } else { "s" });
    let mut list =
        wording!["\n", format!("       {:width$}  values in {rows}, and one of them", "field")];
    for (number, SurveyedField { name, values, .. }) in (1..).zip(listed) {
        let example =
            values.first().map(|value| quoted(value).as_str().to_owned()).unwrap_or_default();
        list = wording![
            list,
            "\n",
            format!("  {number:3}  {name:width$}  {:6}  {example}", values.len())
        ];
    }
    if listed.len() < survey.fields.len() { wording![list, "\n       and more"] } else { list }
}
