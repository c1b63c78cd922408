//! Arrow arrays to the cells that the filter reads.
//!
//! The filter compares texts. So each distinct value goes once to Python, whose `_values.Names` numbers it
//! by equality and gives its name. Strings and integers are spared that while nothing can clash with them.

use std::ops::Range;

use arrow_array::cast::AsArray;
use arrow_array::{Array, ArrayRef, StringViewArray};
use arrow_schema::ffi::FFI_ArrowSchema;
use arrow_schema::{ArrowError, DataType, Field, TimeUnit};
use foldhash::HashMap;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use scover::filter::{FrameColumn, Strings};

use crate::layout::{self, is_binary, is_string, item_field, value_type};

pub fn unreadable(cause: ArrowError) -> PyErr {
    PyTypeError::new_err(format!("source: {cause}"))
}

/// Reads the chunks of one column.
pub struct CellReader {
    /// That of the cells, or of their items if they are lists.
    pub value_type: DataType,
    pub is_list: bool,
    is_compared: bool,
    /// Takes the bytes of some values, and gives their names. `None` if the cells are names already.
    namer: Option<Py<PyAny>>,
    /// Whether a string or an integer is its own name.
    pub is_plain: bool,
    /// Whether a null is a value that a condition may ask for.
    names_nulls: bool,
    known: HashMap<Box<[u8]>, usize>,
    names: Vec<Box<[u8]>>,
}

impl CellReader {
    /// `source` is the `_sources.Frame` whose field `index` this is, unless its cells are names already.
    pub fn new(
        source: Option<&Bound<PyAny>>,
        index: usize,
        field: &Field,
        is_compared: bool,
    ) -> PyResult<Self> {
        let is_list = item_field(field.data_type()).is_some();
        let leaf = item_field(field.data_type()).unwrap_or(field);
        let value_type = value_type(leaf.data_type()).clone();
        let mut namer = None;
        let mut is_plain = true;
        let mut names_nulls = false;
        if let Some(source) = source {
            let schema = FFI_ArrowSchema::try_from(&value_type).map_err(unreadable)?;
            let arguments = (index, schema.format(), leaf.extension_type_name(), is_list);
            (namer, is_plain, names_nulls) = source.call_method1("namer", arguments)?.extract()?;
        }
        Ok(Self {
            value_type,
            is_list,
            is_compared,
            namer,
            is_plain,
            names_nulls,
            known: HashMap::default(),
            names: Vec::new(),
        })
    }

    pub fn read(&mut self, array: &ArrayRef) -> PyResult<FrameColumn> {
        let array = &layout::with_nans_as_nulls(array);
        let column = if self.is_list {
            self.lists(array)?
        } else if self.is_compared {
            FrameColumn::names(self.names_of(array, self.names_nulls)?, self.times(array)?)
        } else if is_binary(&self.value_type) {
            FrameColumn::bytes(strings(array)?)
        } else if is_string(&self.value_type) {
            FrameColumn::texts(strings(array)?)
        } else {
            match self.times(array)? {
                times if times.is_empty() => FrameColumn::texts(self.names_of(array, false)?),
                times => FrameColumn::times(times),
            }
        };
        let nulls =
            array.logical_nulls().filter(|nulls| nulls.null_count() > 0 && !self.names_nulls);
        Ok(column.with_nulls(nulls.iter().flatten().map(|is_valid| !is_valid).collect()))
    }

    fn lists(&mut self, array: &ArrayRef) -> PyResult<FrameColumn> {
        let (lists, rows) = layout::decoded(array);
        let (items, spans) = layout::list_items(&lists, &rows);
        let used = spans.iter().filter(|span| !span.is_empty()).cloned();
        let Range { start, end } = used
            .reduce(|all, span| all.start.min(span.start)..all.end.max(span.end))
            .unwrap_or(0..0);
        let mut names = self.names_of(&items.slice(start, end - start), true)?;
        let ends = spans.iter().scan(0, |end, span| {
            *end += span.len();
            Some(*end)
        });
        let ends = ends.collect();
        if !spans.iter().cloned().flatten().eq(start..end) {
            names = spans.into_iter().flatten().map(|item| string(&names, item - start)).collect();
        }
        Ok(FrameColumn::lists(names, ends))
    }

    /// Nothing, unless the values are instants or durations.
    fn times(&self, array: &ArrayRef) -> PyResult<Vec<i128>> {
        let scale = match self.value_type {
            DataType::Timestamp(unit, _) | DataType::Duration(unit) => match unit {
                TimeUnit::Second => 1_000_000_000,
                TimeUnit::Millisecond => 1_000_000,
                TimeUnit::Microsecond => 1000,
                TimeUnit::Nanosecond => 1,
            },
            _ => return Ok(Vec::new()),
        };
        let mut times = Vec::with_capacity(array.len());
        layout::each_cell(array, |cell| {
            times.push(cell.map_or(0, |bytes| scale * layout::integer(bytes, true)))
        })
        .map_err(unreadable)?;
        Ok(times)
    }

    /// A null is empty, unless it `is_null_a_value`.
    pub fn names_of(&mut self, array: &ArrayRef, is_null_a_value: bool) -> PyResult<Strings> {
        let Self { namer: Some(namer), known, names, value_type, is_plain, .. } = self else {
            return strings(array);
        };
        let is_plain_string = *is_plain && is_string(value_type);
        let is_plain_integer = *is_plain && value_type.is_integer();
        // The names of the empty string and of null start with a quote.
        let is_own_name = |bytes: &[u8]| {
            is_plain_integer
                || is_plain_string && bytes.first().is_some_and(|&first| first != b'\'')
        };
        let mut new = Vec::new();
        let mut numbers = Vec::new();
        let number = |cell: Option<&[u8]>| {
            if let Some(bytes) = cell.filter(|bytes| !is_own_name(bytes)) {
                numbers.push(known.get(bytes).copied().unwrap_or_else(|| {
                    new.push(Some(bytes.to_vec()));
                    known.insert(bytes.into(), known.len());
                    known.len() - 1
                }));
            }
        };
        layout::each_cell(array, number).map_err(unreadable)?;
        let has_null = is_null_a_value && array.logical_null_count() > 0;
        new.extend(has_null.then_some(None));
        if !new.is_empty() {
            let named =
                Python::attach(|py| namer.call1(py, (new,))?.extract::<Vec<PyBackedStr>>(py))?;
            names.extend(named.iter().map(|name| name.as_bytes().into()));
        }
        let null = names.pop_if(|_| has_null).unwrap_or_default();
        let mut numbers = numbers.into_iter();
        let mut all = Strings::with_capacity(array.len(), 16 * array.len());
        let is_signed = value_type.is_signed_integer();
        let name = |cell: Option<&[u8]>| match cell {
            None => all.push(&null),
            Some(bytes) if is_plain_integer => {
                all.push(itoa::Buffer::new().format(layout::integer(bytes, is_signed)).as_bytes())
            }
            Some(bytes) if is_own_name(bytes) => all.push(bytes),
            Some(_) => all.push(&names[numbers.next().expect("each has been numbered")]),
        };
        layout::each_cell(array, name).map_err(unreadable)?;
        Ok(all)
    }
}

pub fn string(strings: &Strings, index: usize) -> &[u8] {
    &strings.bytes()
        [index.checked_sub(1).map_or(0, |before| strings.ends()[before])..strings.ends()[index]]
}

/// The bytes of each cell. A null is empty.
fn strings(array: &ArrayRef) -> PyResult<Strings> {
    if let Some(views) = array.as_string_view_opt().filter(|_| array.null_count() == 0) {
        return Ok(viewed(views));
    }
    let mut strings = Strings::with_capacity(array.len(), 16 * array.len());
    layout::each_cell(array, |cell| strings.push(cell.unwrap_or_default())).map_err(unreadable)?;
    Ok(strings)
}

/// A view holds its length, and then a short string itself, which can be copied at a fixed width.
fn viewed(array: &StringViewArray) -> Strings {
    const LONGEST_INLINE: usize = 12;
    let mut strings = Strings::with_capacity(array.len(), 16 * array.len());
    for (row, &view) in array.views().iter().enumerate() {
        match view as u32 as usize {
            len @ ..=LONGEST_INLINE => strings.push_padded(&(view >> u32::BITS).to_le_bytes(), len),
            _ => strings.push(array.value(row).as_bytes()),
        }
    }
    strings
}
