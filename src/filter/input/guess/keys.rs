//! The keys of JSON Lines, which serve as a table's header.

use super::fields::Roles;
use super::file_kind::FileKind;
use super::names::{Names, fold_name};
use super::suggestion::{Fallback, suggest};
use super::survey::{MOST_FIELDS, Survey};
use super::table_start::TableStart;
use super::words::Origin;
use crate::filter::input::json::{self, JsonLine};
use crate::filter::input::line::HeldPieces;
use crate::filter::message::Sentence;
use crate::filter::plan::{Field, Query, ReadOptions, TableOptions};
use crate::filter::text::Spellings;
use crate::filter::text::scan::is_all_space;

/// A file whose first so many lines have no object is no JSON Lines, whatever its name.
const LINES_WITHOUT_OBJECT: usize = 10;
/// How many keys a suggested path may have, and how many such paths are offered.
const LONGEST_PATH: usize = 4;
const MOST_PATHS: usize = 100;

/// The objects of a sample as a table. Only the first keys have their cells.
#[derive(Default)]
struct Objects {
    keys: Names,
    known: Spellings,
    /// For each object, the fields that it has with their texts.
    rows: Vec<Vec<(usize, Vec<u8>)>>,
}

impl Objects {
    fn enter(&mut self, row: usize, key: &[u8], value: &str) {
        let field = self.known.number(fold_name(key).as_bytes()) as usize;
        if field == self.keys.len() {
            self.keys.push(key);
        }
        if field < MOST_FIELDS {
            self.rows[row].push((field, json::text_of(value).unwrap_or_default().into_owned()));
        }
    }

    /// Adds `paths` as further keys, as far as some object has them.
    fn enter_paths(&mut self, objects: &[JsonLine], paths: &[String]) {
        for (row, object) in objects.iter().enumerate() {
            for path in paths {
                object
                    .at_path(path)
                    .into_iter()
                    .for_each(|value| self.enter(row, path.as_bytes(), &value));
            }
        }
    }

    fn cells(&self) -> Vec<Names> {
        let row = |members: &Vec<(usize, Vec<u8>)>| {
            let mut cells = vec![&[][..]; self.keys.len().min(MOST_FIELDS)];
            members.iter().rev().for_each(|(field, text)| cells[*field] = text);
            cells.into_iter().collect()
        };
        self.rows.iter().map(row).collect()
    }
}

/// Unless `is_json`, only the file's name suggests JSON Lines. `None` if more lines could change the
/// verdict, and `is_final` is false.
pub(super) fn decide(
    sample: &HeldPieces,
    is_json: bool,
    options: &ReadOptions,
    query: &Query,
    is_final: bool,
    notes: &mut Vec<Sentence>,
) -> Option<Result<FileKind, Sentence>> {
    let has_option = options.table != TableOptions::default()
        || options.events.are_given()
        || options.kept.is_some();
    let lines: Vec<_> = sample.lines().filter(|line| !is_all_space(line)).collect();
    let objects: Vec<_> = lines.iter().filter_map(|line| JsonLine::new(line)).collect();
    let (mut table, mut fitting) = (Objects::default(), 0);
    for (row, object) in objects.iter().enumerate() {
        let mut keys = Names::default();
        table.rows.push(Vec::new());
        object.members(|key, value| {
            keys.push(key);
            table.enter(row, key, value);
        });
        fitting += usize::from(keys.are_sought(options));
    }
    let is_comment = |line: &[u8]| line.starts_with(b"#") || line.starts_with(b"//");
    let counted = lines.iter().filter(|line| !is_comment(line)).count();
    let is_in_doubt = !is_json && !has_option && !lines.is_empty();
    if is_in_doubt && options.binary {
        return Some(Ok(FileKind::Lines));
    }
    let is_read_whole = is_in_doubt && (fitting == 0 || 2 * fitting < counted);
    if is_read_whole && (objects.is_empty() || 2 * objects.len() < counted) {
        return (is_final || counted >= LINES_WITHOUT_OBJECT).then_some(Ok(FileKind::Lines));
    }

    let mut paths = options.field_names();
    paths.retain(|name| name.contains('.'));
    table.enter_paths(&objects, &paths);
    let is_sought = !is_read_whole && table.keys.are_sought(options);
    if !is_sought && !is_final {
        // A key that the first lines lack may yet come.
        return None;
    } else if !is_sought && options.kept.is_none() {
        let mut paths = Vec::new();
        objects.iter().for_each(|object| object.add_paths(LONGEST_PATH, MOST_PATHS, &mut paths));
        table.enter_paths(&objects, &paths);
    }
    let cells = table.cells();
    let (keys, rows) = (table.keys, &Vec::from_iter(&cells));
    if is_read_whole {
        let survey = Survey::new(&keys, 0, rows);
        notes.extend(
            (keys.len() > 0).then(|| {
                suggest(&survey, Fallback::WholeLine, options).unwrap_or_else(|note| note)
            }),
        );
        return Some(Ok(FileKind::ExplainedLines));
    }
    let origin = Origin::Cells { may_be_empty: true };
    let start = TableStart {
        header: Some(&keys),
        offset: 0,
        rows,
        has_rows: keys.len() > 0,
        origin,
        options,
        query,
    };
    let roles = start.roles(notes);
    let is_complete = !options.kept.as_ref().is_some_and(Field::is_all)
        && match &roles {
            Ok(Roles::Events(fields)) => {
                !fields.case.is_empty()
                    && (!fields.time.is_empty() || options.events.time.is_some())
            }
            roles => roles.is_ok(),
        };
    (is_final || is_complete).then(|| roles.map(|roles| FileKind::JsonLines(keys, roles)))
}
