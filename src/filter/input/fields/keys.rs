//! The keys of JSON Lines, which serve as a table's header.
//!
//! The keys of all sampled lines count, in the order in which they first come, and so does each path that
//! an option names, such as `event.type`. A key for a condition, a kept field or a step may also come later.

use super::sample::Sample;
use super::table_start::TableStart;
use super::usual_names;
use crate::filter::input::formats::jsonl::object::{self, JsonObject};
use crate::filter::input::layout::{FileLayout, KeyNames, Names, Roles, fold_name, written_name};
use crate::filter::message::{Failure, OptionName, ReadNote};
use crate::filter::plan::{Field, Query, ReadOptions, TableOptions};
use crate::filter::text::Spellings;
use crate::filter::text::scan::trim;

/// Only so many keys have their cells in the sample.
const MOST_FIELDS: usize = 1000;
/// How many keys a path in a refusal's list may have, and how many such paths are listed.
const LONGEST_PATH: usize = 4;
const MOST_PATHS: usize = 100;

/// For a file of which only the name suggests JSON Lines. It may as well hold arrays, which are plain lines.
pub(super) fn are_meant(sample: &Sample, options: &ReadOptions) -> bool {
    let names_fields = options.table != TableOptions::default()
        || options.events.are_given()
        || options.kept.is_some();
    let is_comment =
        |line: &[u8]| line.is_empty() || line.starts_with(b"#") || line.starts_with(b"//");
    let first = sample.lines().map(|line| trim(line.text)).find(|line| !is_comment(line));
    names_fields || !options.binary && first.is_some_and(|line| line.starts_with(b"{"))
}

/// Whether the first line has the keys that are needed, and a later key could get no role.
pub(super) fn is_enough(sample: &Sample, options: &ReadOptions) -> bool {
    let Some(first) = sample.lines().next() else { return false };
    let Some(object) = JsonObject::parse(first.text) else { return first.text.starts_with(b"[") };
    let keys: Names = object.members().map(|(key, _)| key).collect();
    let is_log = options.events.are_given() || usual_names::have_case_and_event(&keys);
    let has_named_keys = options.field_names().iter().all(|name| object.at_path(name).is_some());
    (options.fields().next().is_some() || usual_names::are_usual(&keys, options))
        && has_named_keys
        && !options.takes_every_field()
        && (!is_log || options.events.grouped)
}

pub(super) fn layout(
    sample: &Sample,
    options: &ReadOptions,
    query: &Query,
    notes: &mut Vec<ReadNote>,
) -> Result<FileLayout, Failure> {
    let objects: Vec<_> = sample.lines().filter_map(|line| JsonObject::parse(line.text)).collect();
    let mut table = ObjectTable::default();
    objects.iter().for_each(|object| table.add_row(object));
    let mut paths = options.field_names();
    paths.retain(|name| name.contains('.'));
    table.add_paths(&objects, &paths);
    let unseen = if sample.is_whole_file { Vec::new() } else { table.add_unseen_keys(options) };
    let roles = table.roles(sample, options, query, notes).map_err(|refusal| {
        // The refusal lists the fields, and what is wanted may lie within an object.
        table.add_paths(&objects, &nested_paths(&objects));
        table.roles(sample, options, query, &mut Vec::new()).err().unwrap_or(refusal)
    })?;
    Ok(FileLayout::JsonLines(KeyNames { names: table.keys, unseen }, roles))
}

fn nested_paths(objects: &[JsonObject]) -> Vec<String> {
    let mut paths = Vec::new();
    objects.iter().for_each(|object| object.add_paths(LONGEST_PATH, MOST_PATHS, &mut paths));
    paths
}

/// Objects as the rows of a table.
#[derive(Default)]
struct ObjectTable {
    keys: Names,
    known: Spellings,
    rows: Vec<Vec<String>>,
}

impl ObjectTable {
    fn roles(
        &self,
        sample: &Sample,
        options: &ReadOptions,
        query: &Query,
        notes: &mut Vec<ReadNote>,
    ) -> Result<Roles, Failure> {
        let start = TableStart {
            header: Some(&self.keys),
            offset: 0,
            rows: &Vec::from_iter(self.rows.iter().map(Vec::as_slice)),
            has_rows: self.keys.len() > 0,
            is_whole: sample.is_whole_file,
            options,
            query,
        };
        start.roles(notes)
    }

    fn add_row(&mut self, object: &JsonObject) {
        self.rows.push(Vec::new());
        for (key, value) in object.members() {
            self.add_cell(self.rows.len() - 1, key, value);
        }
    }

    /// Adds `paths` as further keys, as far as some object has them.
    fn add_paths(&mut self, objects: &[JsonObject], paths: &[String]) {
        for (row, object) in objects.iter().enumerate() {
            for path in paths {
                if let Some(value) = object.at_path(path) {
                    self.add_cell(row, path.as_bytes(), &value);
                }
            }
        }
    }

    /// Adds the keys that conditions, kept fields and steps name, which need not be in every line.
    fn add_unseen_keys(&mut self, options: &ReadOptions) -> Vec<(usize, OptionName)> {
        let events = &options.events;
        // A key that has a comma itself is no list.
        let is_list = |list: &&Field| !self.keys.has(&list.to_string());
        let kept = options.kept.iter().filter(is_list).filter(|list| !list.is_all());
        let steps = options.table.word.iter().filter(is_list).filter(|list| list.split().len() > 1);
        let mut named = Vec::new();
        named.extend(kept.flat_map(Field::split).map(|field| (field, OptionName::KeepFields)));
        named.extend(steps.flat_map(Field::split).map(|field| (field, OptionName::WordField)));
        named.retain(|(field, _)| field.range().is_none());
        named.extend(events.conditions.iter().map(|it| (it.0.clone(), OptionName::Where)));
        named.extend(events.case_conditions.iter().map(|it| (it.0.clone(), OptionName::WhereCase)));
        let mut unseen = Vec::new();
        for (field, option) in named {
            if let Field::Name(name) = field
                && !self.keys.has(&name)
            {
                unseen.push((self.field_of(name.as_bytes()), option));
            }
        }
        unseen
    }

    /// The field of `key`, which gets the next one if it is new.
    fn field_of(&mut self, key: &[u8]) -> usize {
        let field = self.known.number(fold_name(key).as_bytes()) as usize;
        if field == self.keys.len() {
            self.keys.push(key);
        }
        field
    }

    fn add_cell(&mut self, row: usize, key: &[u8], value: &str) {
        let field = self.field_of(key);
        let cells = &mut self.rows[row];
        if field < MOST_FIELDS {
            cells.resize(cells.len().max(field + 1), String::new());
            cells[field] = written_name(&object::text_of(value).unwrap_or_default());
        }
    }
}
