//! The keys of JSON Lines, which serve as a table's header.
//!
//! The keys of all sampled lines count, in the order in which they first come, and so does each path that
//! an option names, such as `event.type`. A key for a condition, a kept field or a step may also come later.
//!
//! Where only a file's name suggests JSON, most lines must have a key that is sought, such as `word`.
//! Otherwise each whole line is a word, as in any other file.

use std::borrow::Cow;

use super::fields::Roles;
use super::file_kind::{FileKind, KeyNames};
use super::names::{Names, fold_name};
use super::suggestion::suggest;
use super::survey::{MOST_FIELDS, Survey};
use super::table_start::TableStart;
use super::words::Origin;
use crate::filter::input::formats::jsonl::object::{self, JsonObject};
use crate::filter::input::lines::HeldPieces;
use crate::filter::message::{Fallback, FieldError, Message, OptionName, Suggestion};
use crate::filter::plan::{Field, Query, ReadOptions, TableOptions};
use crate::filter::text::Spellings;
use crate::filter::text::scan::is_all_space;

/// A file whose first so many lines have no object is no JSON Lines, whatever its name.
const LINES_WITHOUT_OBJECT: usize = 10;
/// How many keys a suggested path may have, and how many such paths are offered.
const LONGEST_PATH: usize = 4;
const MOST_PATHS: usize = 100;

/// The first lines of JSON Lines, each parsed once.
#[derive(Default)]
pub(super) struct JsonSample {
    /// How many lines have been taken, whether some had any text, and how many of those are no comments.
    taken: usize,
    has_text: bool,
    counted: usize,
    objects: Vec<JsonObject>,
    /// How many objects have a key that is sought.
    fitting: usize,
    table: ObjectTable,
    /// Whether the file has no other lines.
    pub(super) is_whole_file: bool,
}

impl JsonSample {
    /// Takes those of the `lines` that it has not had yet.
    pub(super) fn catch_up(&mut self, lines: &HeldPieces, options: &ReadOptions) {
        for line in lines.lines().skip(self.taken) {
            self.taken += 1;
            if is_all_space(line) {
                continue;
            }
            self.has_text = true;
            self.counted += usize::from(!line.starts_with(b"#") && !line.starts_with(b"//"));
            if let Some(object) = JsonObject::parse(line) {
                let keys: Names = object.members().map(|(key, _)| key).collect();
                self.fitting += usize::from(keys.are_sought(options));
                self.table.add_row(&object);
                self.objects.push(object);
            }
        }
    }

    /// For a file of which only the name suggests JSON Lines. `None` if more lines could change the
    /// decision, and `is_final` is false.
    pub(super) fn decide_if_json(
        &self,
        options: &ReadOptions,
        query: &Query,
        is_final: bool,
        notes: &mut Vec<Message>,
    ) -> Option<Result<FileKind, FieldError>> {
        let names_fields = options.table != TableOptions::default()
            || options.events.are_given()
            || options.kept.is_some();
        let are_most = |lines: usize| lines > 0 && 2 * lines >= self.counted;
        if names_fields || !self.has_text {
            self.decide(options, query, is_final, notes)
        } else if options.binary {
            Some(Ok(FileKind::Lines))
        } else if are_most(self.fitting) {
            self.decide(options, query, is_final, notes)
        } else if !are_most(self.objects.len()) {
            (is_final || self.counted >= LINES_WITHOUT_OBJECT).then_some(Ok(FileKind::Lines))
        } else if is_final {
            notes.extend(self.suggestion(options).map(Message::from));
            Some(Ok(FileKind::ExplainedLines))
        } else {
            None
        }
    }

    /// The same for a file that is known to be JSON Lines.
    pub(super) fn decide(
        &self,
        options: &ReadOptions,
        query: &Query,
        is_final: bool,
        notes: &mut Vec<Message>,
    ) -> Option<Result<FileKind, FieldError>> {
        let mut table = Cow::Borrowed(&self.table);
        let mut paths = options.field_names();
        paths.retain(|name| name.contains('.'));
        if !paths.is_empty() {
            table.to_mut().add_paths(&self.objects, &paths);
        }
        if !table.keys.are_sought(options) {
            if !is_final {
                // A key that the first lines lack may yet come.
                return None;
            } else if options.kept.is_none() {
                table.to_mut().add_paths(&self.objects, &self.nested_paths());
            }
        }
        let unseen = match is_final && !self.is_whole_file {
            true => table.to_mut().add_unseen_keys(options),
            false => Vec::new(),
        };
        let cells = table.cells();
        let start = TableStart {
            header: Some(&table.keys),
            offset: 0,
            rows: &Vec::from_iter(&cells),
            has_rows: table.keys.len() > 0,
            origin: Origin::Cells { may_be_empty: true },
            options,
            query,
        };
        let roles = start.roles(notes);
        let is_settled = is_final || roles.as_ref().is_ok_and(|it| needs_no_later_key(it, options));
        let keys = || KeyNames { names: table.into_owned().keys, unseen };
        is_settled.then(|| roles.map(|roles| FileKind::JsonLines(keys(), roles)))
    }

    /// For objects that are read as whole lines.
    fn suggestion(&self, options: &ReadOptions) -> Option<Suggestion> {
        let mut table = self.table.clone();
        table.add_paths(&self.objects, &self.nested_paths());
        let cells = table.cells();
        let survey = Survey::new(&table.keys, 0, &Vec::from_iter(&cells));
        (table.keys.len() > 0).then(|| suggest(&survey, Fallback::WholeLine, options))
    }

    /// Those that a suggestion may name.
    fn nested_paths(&self) -> Vec<String> {
        let mut paths = Vec::new();
        for object in &self.objects {
            object.add_paths(LONGEST_PATH, MOST_PATHS, &mut paths);
        }
        paths
    }
}

/// Whether a key that a later line brings could get no role.
fn needs_no_later_key(roles: &Roles, options: &ReadOptions) -> bool {
    match roles {
        _ if options.takes_every_field() => false,
        Roles::Words(_) => true,
        Roles::Events(fields) => {
            !fields.case.is_empty() && (!fields.time.is_empty() || options.events.time.is_some())
        }
    }
}

/// Objects as the rows of a table. Only the first keys have their cells.
#[derive(Clone, Default)]
struct ObjectTable {
    keys: Names,
    known: Spellings,
    /// For each object, the fields that it has with their texts.
    rows: Vec<Vec<(usize, Vec<u8>)>>,
}

impl ObjectTable {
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
                unseen.push((self.keys.len(), option));
                self.keys.push(name.as_bytes());
            }
        }
        unseen
    }

    fn add_cell(&mut self, row: usize, key: &[u8], value: &str) {
        let field = self.known.number(fold_name(key).as_bytes()) as usize;
        if field == self.keys.len() {
            self.keys.push(key);
        }
        if field < MOST_FIELDS {
            self.rows[row].push((field, object::text_of(value).unwrap_or_default().into_owned()));
        }
    }

    /// Of two values for one key, the first counts.
    fn cells(&self) -> Vec<Names> {
        let row = |members: &Vec<(usize, Vec<u8>)>| {
            let mut cells = vec![&[][..]; self.keys.len().min(MOST_FIELDS)];
            members.iter().rev().for_each(|(field, text)| cells[*field] = text);
            cells.into_iter().collect()
        };
        self.rows.iter().map(row).collect()
    }
}
