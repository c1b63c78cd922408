//! Options that could not be heeded, so that the words would not be those that were asked for.

use super::options::Options;
use crate::filter::input::{Input, InputFormat};
use crate::filter::message::OptionName::{self, CaseField, TimeField, TimeFormat};
use crate::filter::message::UsageError;
use crate::filter::text::flag_list;

/// The cases of XES, as pm4py names them in a table.
const TRACES: &str = "case:concept:name";

pub(super) fn check(options: &Options, inputs: &[Input]) -> Result<(), UsageError> {
    let are_all_xes =
        !inputs.is_empty() && inputs.iter().all(|input| input.format() == Some(InputFormat::Xes));
    if are_all_xes && options.texts_of(CaseField).last().is_some_and(|field| field != TRACES) {
        return Err(UsageError::CaseFieldOfXes);
    } else if are_all_xes && options.has(TimeFormat) && !options.has(TimeField) {
        return Err(UsageError::TimeFormatOfXes);
    }
    [CaseField, TimeField].into_iter().try_for_each(|option| check_given_once(options, option))
}

/// The option for events may be repeated, so these may well be, though only their last value would count.
fn check_given_once(options: &Options, option: OptionName) -> Result<(), UsageError> {
    let values = options.texts_of(option);
    let Some(last) = values.last().map(|last| flag_list::split(last)) else { return Ok(()) };
    // A last value that has all the others, or one that turns the option off, is meant to replace them.
    let mut fields = values.iter().flat_map(|value| flag_list::split(value));
    if values.iter().any(|value| value == "none") || fields.all(|field| last.contains(&field)) {
        return Ok(());
    }
    Err(UsageError::GivenTwice { all: option.set_to(values.join(",")) })
}
