//! The keys of JSON Lines, which serve as a table's header.

use super::names::Names;
use super::roles::{Roles, TableStart};
use super::words::Origin;
use crate::filter::input::json;
use crate::filter::input::line::HeldPieces;
use crate::filter::message::{OptionName, Wording, wording};
use crate::filter::plan::{Field, Query, ReadOptions, TableOptions};
use crate::filter::text::Spellings;
use crate::filter::text::scan::is_all_space;

/// How many keys a note lists.
const SHOWN_KEYS: usize = 12;

pub(super) enum KeyVerdict {
    Fields(Names, Roles),
    NoWordKey,
    NoObject,
}

/// Unless `is_json`, only the file's name suggests JSON Lines. `None` if more lines could change the
/// verdict, and `is_final` is false.
pub(super) fn decide(
    sample: &HeldPieces,
    is_json: bool,
    options: &ReadOptions,
    query: &Query,
    is_final: bool,
    notes: &mut Vec<Wording>,
) -> Option<Result<KeyVerdict, Wording>> {
    let has_option = options.table != TableOptions::default()
        || options.events.are_given()
        || options.kept.is_some();
    let (mut keys, mut known, mut first_values) =
        (Names::default(), Spellings::default(), Names::default());
    let lines = sample.lines().filter(|line| !is_all_space(line));
    let mut has_lines = false;
    for line in lines {
        let mut members = Vec::new();
        let is_object =
            json::read_object(line, |key, value| members.push((key.to_vec(), value))).is_ok();
        for (key, value) in members.into_iter().filter(|_| is_object) {
            if known.number(super::names::fold_name(&key).as_bytes()) as usize == keys.len() {
                keys.push(&key);
                first_values.push(&json::text_of(value).unwrap_or_default());
            }
        }
        if std::mem::replace(&mut has_lines, true) || is_json || has_option {
            continue;
        } else if !is_object || options.binary {
            return Some(Ok(KeyVerdict::NoObject));
        } else if !keys.are_sought(options) {
            let shown = keys.written()[..keys.len().min(SHOWN_KEYS)].join(", ");
            notes.push(wording![
                "each line of these JSON Lines is read as a word, as no key is \"word\" or a log's; the keys are ",
                shown,
                ", and ",
                OptionName::WordField,
                " or ",
                OptionName::EventField,
                " picks one",
            ]);
            return Some(Ok(KeyVerdict::NoWordKey));
        }
    }
    let (header, rows) = (Some(&keys), &[&first_values]);
    let start = TableStart {
        header,
        offset: 0,
        rows,
        has_rows: keys.len() > 0,
        origin: Origin::Cells { may_be_empty: true },
        options,
        query,
    };
    // A key that the first lines lack may yet come.
    let roles = start.roles(notes);
    let is_complete = has_lines
        && !options.kept.as_ref().is_some_and(Field::is_all)
        && keys.are_sought(options)
        && match &roles {
            Ok(Roles::Events(fields)) => {
                !fields.case.is_empty()
                    && (!fields.time.is_empty() || options.events.time.is_some())
            }
            roles => roles.is_ok(),
        };
    (is_final || is_complete).then(|| roles.map(|roles| KeyVerdict::Fields(keys, roles)))
}
