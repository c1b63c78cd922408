//! The start of a table, and the fields that options name in it.
//!
//! A field is a number from 1, a name, a range such as `2-5` or `2-`, or a list of these. A name in the
//! header wins over any other reading, so `a,b` is one field if the header has it. A number is a field's place,
//! but past the last field it is a name: in `id,2019,2020`, `2019-2020` is fields 2 and 3.

use super::cells::FieldValues;
use super::usual_names;
use crate::filter::input::layout::{Condition, KeptFields, Names};
use crate::filter::message::{FieldError, FieldList, OptionName, Setting, quoted};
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
    pub(super) rows: &'a [&'a [String]],
    pub(super) has_rows: bool,
    /// Whether the table has no other rows.
    pub(super) is_whole: bool,
    pub(super) options: &'a ReadOptions,
    pub(super) query: &'a Query,
}

impl<'a> TableStart<'a> {
    pub(super) fn named(&self, name: &str) -> Option<usize> {
        Some(self.header?.position(name)? + self.offset)
    }

    pub(super) fn usual(&self, names: &[&str]) -> Option<usize> {
        Some(usual_names::find(self.header?, names)? + self.offset)
    }

    pub(super) fn values(&self, field: usize) -> FieldValues<'a> {
        FieldValues::of(self.rows, field)
    }

    /// The setting that would pick `fields`, or none.
    pub(super) fn setting(&self, option: OptionName, fields: &[usize]) -> Setting {
        match fields {
            [] => option.set_to("none"),
            _ => option.set_to(flag_list::join(fields.iter().map(|&field| self.name_of(field)))),
        }
    }

    /// Each field with an example, for the user to pick from.
    pub(super) fn field_list(&self) -> FieldList {
        let example = |field| self.values(field).0.first().map(quoted);
        FieldList::new((0..self.width()).map(|field| (self.name_of(field), example(field))))
    }

    /// Fails if the name by which `option` has got `field` is that of another field too.
    pub(super) fn only(&self, option: OptionName, field: usize) -> Result<usize, FieldError> {
        let Some((names, index)) = self.header.zip(field.checked_sub(self.offset)) else {
            return Ok(field);
        };
        let name = &names.written()[index];
        match names.written()[index + 1..].contains(name) {
            true => Err(FieldError::RepeatedName { option, name: quoted(name) }),
            false => Ok(field),
        }
    }

    /// The field that the number of the place at `index` stands for.
    pub(super) fn by_number(&self, index: usize) -> usize {
        self.by_name_of_number(index).filter(|_| index >= self.width()).unwrap_or(index)
    }

    /// The same for the ends of a range. If the last is a name, so is the first if it can be.
    fn ends_by_number(&self, first: usize, last: Option<usize>) -> (usize, Option<usize>) {
        let is_of_names = last.is_some_and(|last| self.by_number(last) != last);
        let named = self.by_name_of_number(first).filter(|_| is_of_names);
        (named.unwrap_or(self.by_number(first)), last.map(|last| self.by_number(last)))
    }

    fn by_name_of_number(&self, index: usize) -> Option<usize> {
        Some(self.header?.numbered(index)? + self.offset)
    }

    /// The index of the field that `option` asks for. A table without rows needs none.
    pub(super) fn resolve(
        &self,
        option: OptionName,
        field: Option<&Field>,
    ) -> Result<Option<usize>, FieldError> {
        let name = match field {
            None => return Ok(None),
            Some(Field::Index(index)) => return Ok(Some(self.by_number(*index))),
            Some(Field::Name(name)) => name,
        };
        let has_names = self.header.is_some_and(|header| header.len() > 0);
        match self.named(name) {
            None if has_names || self.has_rows => Err(self.why_not_found(option, name)),
            found => found.map(|field| self.only(option, field)).transpose(),
        }
    }

    fn why_not_found(&self, option: OptionName, name: &str) -> FieldError {
        if let Some(header) = self.header.filter(|header| header.len() > 0) {
            let names = header.written().to_vec();
            return FieldError::NotInHeader { option, name: quoted(name), names };
        }
        FieldError::NoHeader { option, name: quoted(name) }
    }

    /// The same for lists of fields and ranges. A name that has a comma or a dash itself wins.
    pub(super) fn resolve_all<'f>(
        &self,
        option: OptionName,
        lists: impl IntoIterator<Item = &'f Field>,
    ) -> Result<Vec<usize>, FieldError> {
        let fields = lists.into_iter().flat_map(|list| match list {
            Field::Name(name) if self.named(name).is_some() => vec![list.clone()],
            _ => list.split(),
        });
        let mut all = Vec::new();
        for field in fields {
            match field.range().filter(|_| self.named(&field.to_string()).is_none()) {
                Some(_) if !self.has_rows && self.header.is_none() => {}
                Some((first, last)) => {
                    let (first, last) = self.ends_by_number(first, last);
                    let last = last.unwrap_or(self.width().saturating_sub(1).max(first));
                    if last < first {
                        let range = quoted(field.to_string());
                        return Err(FieldError::BackwardRange { option, range });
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

    pub(super) fn check_exists(&self, option: OptionName, field: usize) -> Result<(), FieldError> {
        if field < self.width() {
            return Ok(());
        }
        let names = (0..self.width()).map(|field| self.name_of(field)).collect();
        Err(FieldError::PastLastField { option, index: field, names })
    }

    /// Whether the header has no name for it, as for row names and for the empty fields that pad a row.
    pub(super) fn is_nameless(&self, field: usize) -> bool {
        match (self.header, field.checked_sub(self.offset)) {
            (Some(names), Some(index)) => names.written()[index].is_empty(),
            (Some(_), None) => true,
            (None, _) => self.values(field).0.is_empty(),
        }
    }

    /// Its name, or its number if it has none.
    pub(super) fn name_of(&self, field: usize) -> String {
        let name =
            self.header.and_then(|names| names.written().get(field.checked_sub(self.offset)?));
        name.filter(|name| !name.is_empty()).cloned().unwrap_or_else(|| (field + 1).to_string())
    }

    pub(super) fn kept_fields(&self) -> Result<KeptFields, FieldError> {
        let fields = match &self.options.kept {
            Some(list) if list.is_all() => (0..self.width()).collect(),
            list => self.resolve_all(OptionName::KeepFields, list)?,
        };
        if let Some(&last) = fields.iter().max().filter(|_| self.has_rows) {
            self.check_exists(OptionName::KeepFields, last)?;
        }
        Ok(KeptFields { names: fields.iter().map(|&field| self.name_of(field)).collect(), fields })
    }

    pub(super) fn conditions(
        &self,
        option: OptionName,
        given: &[(Field, String)],
    ) -> Result<Vec<Condition>, FieldError> {
        let mut conditions: Vec<Condition> = Vec::new();
        for (field, value) in given {
            let Some(field) = self.resolve(option, Some(field))? else { continue };
            Condition::add(&mut conditions, field, self.name_of(field), value);
        }
        Ok(conditions)
    }
}
