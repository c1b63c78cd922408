//! What a number in an option means, where a header has numbers as names.
//!
//! A number is a field's place. Past the last field it is a name, if the header has it: in `id,2019,2020`,
//! `2019-2020` is fields 2 and 3. Where it could be either, as `1,2` in `id,sex,1,2`, it stays the place,
//! with a note.

use super::hints::NameHints;
use super::names::Names;
use super::table_start::TableStart;
use super::words::Origin;
use crate::filter::message::LayoutNote;
use crate::filter::plan::Field;

impl Names {
    /// The field whose name is the number of the place at `index`.
    fn numbered(&self, index: usize) -> Option<usize> {
        self.position(&(index + 1).to_string())
    }

    /// Whether `list` has only numbers that are names here, and some that could be no place.
    pub(super) fn have_numbers_of(&self, list: &Field) -> bool {
        numbers_in(list).is_some_and(|numbers| {
            numbers.iter().any(|&index| index >= self.len())
                && numbers.iter().all(|&index| self.numbered(index).is_some())
        })
    }
}

impl TableStart<'_> {
    /// The field that the number of the place at `index` stands for.
    pub(super) fn by_number(&self, index: usize) -> usize {
        self.by_name_of_number(index).filter(|_| index >= self.width()).unwrap_or(index)
    }

    /// The same for the ends of a range. If the last is a name, so is the first if it can be.
    pub(super) fn ends_by_number(
        &self,
        first: usize,
        last: Option<usize>,
    ) -> (usize, Option<usize>) {
        let is_of_names = last.is_some_and(|last| self.by_number(last) != last);
        let named = self.by_name_of_number(first).filter(|_| is_of_names);
        (named.unwrap_or(self.by_number(first)), last.map(|last| self.by_number(last)))
    }

    fn by_name_of_number(&self, index: usize) -> Option<usize> {
        Some(self.header?.numbered(index)? + self.offset)
    }

    /// For a `list` of places whose numbers are all names of other fields.
    pub(super) fn note_on_numbers(&self, list: &Field) -> Option<LayoutNote> {
        // An open range is nearly always of places. Of one number in a frame, Python says more.
        let is_of_frame = matches!(self.origin, Origin::Other | Origin::FrameColumn);
        if list.has_open_range() || is_of_frame && matches!(list, Field::Index(_)) {
            return None;
        }
        let could_be_header = |row: &&Names| {
            self.options.table.has_header.is_none()
                && row.written().iter().any(|it| NameHints::of(it).is_telling())
        };
        let names = self.header.or(self.rows.first().copied().filter(could_be_header))?;
        let other_place = |index: usize| {
            let place = names.numbered(index)? + self.offset;
            (index < self.width() && place != index).then_some(place + 1)
        };
        let places = numbers_in(list)?.into_iter().map(other_place).collect::<Option<Vec<_>>>()?;
        Some(LayoutNote::NumberIsPlace { place: places[0] })
    }
}

/// The numbers of a list and the ends of its ranges, as indices. `None` if it has anything else.
fn numbers_in(list: &Field) -> Option<Vec<usize>> {
    let mut numbers = Vec::new();
    for part in list.split() {
        match (&part, part.range()) {
            (Field::Index(index), _) => numbers.push(*index),
            (_, Some((first, last))) => numbers.extend([first].into_iter().chain(last)),
            _ => return None,
        }
    }
    Some(numbers).filter(|numbers| !numbers.is_empty())
}
