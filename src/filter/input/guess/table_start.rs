//! The start of a table, and the fields that options name in it.

use super::fields::{Condition, KeptFields};
use super::names::Names;
use super::survey::Survey;
use super::words::Origin;
use crate::filter::message::{MessageKind, OptionName, Sentence, Setting, quoted, wording};
use crate::filter::plan::{Field, Query, ReadOptions};
use crate::filter::text::flag_list;

/// Without a header, later rows may be wider than the first ones, but a range must end before this.
const WIDEST_RANGE: usize = 1 << 16;

/// What is known of a table's start.
pub(super) struct TableStart<'a> {
    pub(super) header: Option<&'a Names>,
    /// 1 if each row starts with a name that the header has no field for; else 0.
    pub(super) offset: usize,
    /// The first rows of data, as far as their cells are known.
    pub(super) rows: &'a [&'a Names],
    pub(super) has_rows: bool,
    pub(super) origin: Origin,
    pub(super) options: &'a ReadOptions,
    pub(super) query: &'a Query,
}

impl<'a> TableStart<'a> {
    pub(super) fn named(&self, name: &str) -> Option<usize> {
        Some(self.header?.position(name)? + self.offset)
    }

    pub(super) fn usual(&self, names: &[&str]) -> Option<usize> {
        Some(self.header?.usual(names)? + self.offset)
    }

    /// The setting that would pick `fields`.
    pub(super) fn setting(&self, option: OptionName, fields: &[usize]) -> Setting {
        let name =
            |&field: &usize| self.header.map_or("", |names| &names.written()[field - self.offset]);
        option.set_to(flag_list::join(fields.iter().map(name)))
    }

    /// The index of the field that `option` asks for. A table without rows needs none.
    pub(super) fn resolve(
        &self,
        option: OptionName,
        field: Option<&Field>,
    ) -> Result<Option<usize>, Sentence> {
        let name = match field {
            None => return Ok(None),
            Some(Field::Index(index)) => return Ok(Some(*index)),
            Some(Field::Name(name)) => name,
        };
        let first_row = self.rows.first().filter(|_| self.options.table.has_header.is_none());
        match (self.named(name), self.header) {
            (Some(index), _) => Ok(Some(index)),
            (_, Some(header)) if header.len() > 0 => {
                let names = header.written().join(", ");
                Err(wording![
                    MessageKind::Fields,
                    option,
                    ": the header has no field ",
                    quoted(name),
                    "; it has ",
                    names
                ])
            }
            _ if !self.has_rows => Ok(None),
            _ if first_row.is_some_and(|row| row.has(name) && row.have_usual_log_names()) => {
                Err(wording![
                    MessageKind::Fields,
                    option,
                    ": this is an event log, where the id of a row is its case; in its place, give ",
                    OptionName::CaseField.set_to(name)
                ])
            }
            _ if first_row.is_some_and(|row| row.has(name)) => Err(wording![
                MessageKind::Fields,
                option,
                ": the first row has ",
                quoted(name),
                ", but no field \"word\"; name the field of the words with ",
                OptionName::WordField
            ]),
            _ => Err(wording![
                MessageKind::Fields,
                option,
                ": found no header with the field ",
                quoted(name),
                "; see ",
                option,
                " and ",
                OptionName::InputHeader
            ]),
        }
    }

    /// The same for lists of fields and ranges. A name that has a comma or a dash itself wins.
    pub(super) fn resolve_all<'f>(
        &self,
        option: OptionName,
        lists: impl IntoIterator<Item = &'f Field>,
    ) -> Result<Vec<usize>, Sentence> {
        let fields = lists.into_iter().flat_map(|list| match list {
            Field::Name(name) if self.named(name).is_some() => vec![list.clone()],
            _ => list.split(),
        });
        let mut all = Vec::new();
        for field in fields {
            match field.range().filter(|_| self.named(&field.to_string()).is_none()) {
                Some(_) if !self.has_rows && self.header.is_none() => {}
                Some((first, last)) => {
                    let last = last.unwrap_or(self.width().saturating_sub(1).max(first));
                    if last < first {
                        return Err(wording![
                            MessageKind::Fields,
                            option,
                            ": the range ",
                            quoted(field.to_string()),
                            " runs backwards"
                        ]);
                    } else if self.header.is_some() || last >= WIDEST_RANGE {
                        self.check_exists(option, last)?;
                    }
                    all.extend(first..=last);
                }
                None => all.extend(self.resolve(option, Some(&field))?),
            }
        }
        Ok(all)
    }

    /// How many fields the header has, or else the widest of the first rows.
    pub(super) fn width(&self) -> usize {
        self.header
            .map(|names| names.len() + self.offset)
            .or(self.rows.iter().map(|row| row.len()).max())
            .unwrap_or(0)
    }

    fn check_exists(&self, option: OptionName, field: usize) -> Result<(), Sentence> {
        if field < self.width() {
            return Ok(());
        }
        let names: Vec<_> = (0..self.width()).map(|field| self.name_of(field)).collect();
        Err(wording![
            MessageKind::Fields,
            option,
            ": there is no field ",
            field + 1,
            "; the table has ",
            names.join(", ")
        ])
    }

    pub(super) fn survey(&self) -> Option<Survey<'a>> {
        Some(Survey::new(self.header?, self.offset, self.rows))
    }

    pub(super) fn name_of(&self, field: usize) -> String {
        let name =
            self.header.and_then(|names| names.written().get(field.checked_sub(self.offset)?));
        name.filter(|name| !name.is_empty()).cloned().unwrap_or_else(|| (field + 1).to_string())
    }

    pub(super) fn kept_fields(&self) -> Result<KeptFields, Sentence> {
        let fields = match &self.options.kept {
            Some(list) if list.is_all() => (0..self.width()).collect(),
            list => self.resolve_all(OptionName::KeepFields, list)?,
        };
        for &field in fields.iter().filter(|_| self.has_rows) {
            self.check_exists(OptionName::KeepFields, field)?;
        }
        Ok(KeptFields { names: fields.iter().map(|&field| self.name_of(field)).collect(), fields })
    }

    pub(super) fn conditions(
        &self,
        option: OptionName,
        given: &[(Field, String)],
    ) -> Result<Vec<Condition>, Sentence> {
        let mut conditions: Vec<Condition> = Vec::new();
        for (field, value) in given {
            let Some(field) = self.resolve(option, Some(field))? else { continue };
            Condition::add(&mut conditions, field, self.name_of(field), value);
        }
        Ok(conditions)
    }
}
