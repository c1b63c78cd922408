//! A frame or a column of Python's, as the filter's `DataFrame`.

use std::sync::{Arc, Mutex};

use arrow_array::cast::AsArray;
use arrow_array::{
    Array, ArrayRef, Int64Array, LargeBinaryArray, LargeListArray, LargeStringArray,
};
use arrow_buffer::OffsetBuffer;
use arrow_schema::{ArrowError, DataType, Field};
use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use pyo3::types::{PyBytes, PyInt, PyList};
use scover::filter::{DataFrame, FrameColumn};

use crate::cells;
use crate::ffi::{self, Chunks};

/// Few enough for the converted cells to stay in the processor's cache.
const ROWS_AT_A_TIME: usize = 8192;

/// What reading the source has shown, and the result must match.
#[derive(Default)]
pub struct SourceFacts {
    pub id_type: Option<DataType>,
    /// That of the words, or of a log's events.
    pub word_type: Option<DataType>,
    /// The rows whose word is null, counted from 1.
    pub null_rows: Vec<u64>,
    /// What Python raised when it was asked for a column.
    pub error: Option<PyErr>,
}

pub struct PythonFrame {
    names: Vec<String>,
    content: Content,
    facts: Arc<Mutex<SourceFacts>>,
}

enum Content {
    /// An object with `fetch`, which gives one column.
    Columns(Py<PyAny>),
    Stream(Mutex<Chunks>),
}

impl PythonFrame {
    /// `source` is a `_sources.Columns`, or has the Arrow interface.
    pub fn new(source: &Bound<PyAny>, facts: Arc<Mutex<SourceFacts>>) -> PyResult<Self> {
        if source.hasattr("__arrow_c_stream__")? || source.hasattr("__arrow_c_array__")? {
            let chunks = ffi::import(source)?;
            let names = match &chunks.data_type {
                DataType::Struct(fields) => {
                    fields.iter().map(|field| field.name().clone()).collect()
                }
                _ => vec!["word".to_owned()],
            };
            return Ok(Self { names, content: Content::Stream(Mutex::new(chunks)), facts });
        }
        let names = source.getattr("names")?.extract()?;
        Ok(Self { names, content: Content::Columns(source.clone().unbind()), facts })
    }

    fn note_types(&self, case: &[usize], word: &[usize], type_of: impl Fn(usize) -> DataType) {
        let only = |fields: &[usize]| (fields.len() == 1).then(|| type_of(fields[0]));
        let mut facts = self.facts.lock().unwrap();
        (facts.id_type, facts.word_type) = (only(case), only(word));
    }
}

impl DataFrame for PythonFrame {
    fn names(&self) -> Vec<String> {
        self.names.clone()
    }

    fn read(
        &self,
        fields: &[usize],
        case: &[usize],
        word: &[usize],
        visit: &mut dyn FnMut(&[FrameColumn]) -> bool,
    ) -> Result<(), String> {
        let outcome = match &self.content {
            Content::Stream(chunks) => {
                let Chunks { data_type, arrays } = &mut *chunks.lock().unwrap();
                self.note_types(case, word, |field| match &*data_type {
                    DataType::Struct(fields) => fields[field].data_type().clone(),
                    column => column.clone(),
                });
                let pick = |batch: ArrayRef| match batch.as_struct_opt() {
                    Some(batch) => {
                        fields.iter().map(|&field| batch.column(field).clone()).collect()
                    }
                    None => vec![batch],
                };
                visit_all(arrays.map(|batch| batch.map(pick)), visit)
            }
            Content::Columns(source) => {
                let fetch = |&field: &usize| {
                    let arguments = (field, case == [field], word.contains(&field));
                    Python::attach(|py| {
                        chunks_of(&source.bind(py).call_method1("fetch", arguments)?)
                    })
                };
                let columns: Vec<_> =
                    fields.iter().map(fetch).collect::<PyResult<_>>().map_err(|error| {
                        self.facts.lock().unwrap().error = Some(error);
                        "a column cannot be read"
                    })?;
                let place = |field| fields.iter().position(|&other| other == field).unwrap_or(0);
                self.note_types(case, word, |field| columns[place(field)].data_type.clone());
                visit_all(aligned(columns), visit)
            }
        };
        outcome.map_err(|cause| cause.to_string())
    }

    fn skip(&self, row: u64) {
        self.facts.lock().unwrap().null_rows.push(row);
    }
}

/// A column from Arrow, or from a list as `Columns.fetch` gives it.
fn chunks_of(column: &Bound<PyAny>) -> PyResult<Chunks> {
    let Ok(cells) = column.cast::<PyList>() else { return ffi::import(column) };
    let array = array_of(&cells.iter().collect::<Vec<_>>())?;
    Ok(Chunks {
        data_type: array.data_type().clone(),
        arrays: Box::new(std::iter::once(Ok(array))),
    })
}

fn array_of(cells: &[Bound<PyAny>]) -> PyResult<ArrayRef> {
    macro_rules! all {
        ($cell:ty) => {
            cells
                .iter()
                .map(|cell| cell.extract::<Option<$cell>>())
                .collect::<Result<Vec<_>, _>>()?
        };
    }
    Ok(match cells.iter().find(|cell| !cell.is_none()) {
        Some(cell) if cell.is_instance_of::<PyBytes>() => {
            Arc::new(LargeBinaryArray::from_iter(all!(PyBackedBytes)))
        }
        Some(cell) if cell.is_instance_of::<PyInt>() => Arc::new(Int64Array::from(all!(i64))),
        Some(cell) if cell.is_instance_of::<PyList>() => {
            let lists = all!(Vec<Bound<PyAny>>);
            let offsets = OffsetBuffer::from_lengths(
                lists.iter().map(|list| list.as_ref().map_or(0, Vec::len)),
            );
            let nulls = lists.iter().map(Option::is_some).collect();
            let items = array_of(&lists.into_iter().flatten().flatten().collect::<Vec<_>>())?;
            let field = Field::new_list_field(items.data_type().clone(), true);
            Arc::new(LargeListArray::new(field.into(), offsets, items, Some(nulls)))
        }
        _ => Arc::new(LargeStringArray::from_iter(all!(PyBackedStr))),
    })
}

/// The same rows of each column, though their chunks may end in different places.
fn aligned(columns: Vec<Chunks>) -> impl Iterator<Item = Result<Vec<ArrayRef>, ArrowError>> {
    let mut columns: Vec<(_, Option<ArrayRef>)> =
        columns.into_iter().map(|column| (column.arrays, None)).collect();
    std::iter::from_fn(move || {
        for (arrays, rest) in &mut columns {
            while rest.as_ref().is_none_or(Array::is_empty) {
                match arrays.next()? {
                    Ok(array) => *rest = Some(array),
                    Err(cause) => return Some(Err(cause)),
                }
            }
        }
        let len = columns.iter().flat_map(|column| &column.1).map(Array::len).min()?;
        let split = |rest: &mut ArrayRef| {
            std::mem::replace(rest, rest.slice(len, rest.len() - len)).slice(0, len)
        };
        Some(Ok(columns.iter_mut().flat_map(|column| &mut column.1).map(split).collect()))
    })
}

fn visit_all(
    batches: impl Iterator<Item = Result<Vec<ArrayRef>, ArrowError>>,
    visit: &mut dyn FnMut(&[FrameColumn]) -> bool,
) -> Result<(), ArrowError> {
    for batch in batches {
        let batch = batch?;
        for start in (0..batch[0].len()).step_by(ROWS_AT_A_TIME) {
            let read = |array: &ArrayRef| {
                cells::read(&array.slice(start, ROWS_AT_A_TIME.min(array.len() - start)))
            };
            if !visit(&batch.iter().map(read).collect::<Result<Vec<_>, _>>()?) {
                return Ok(());
            }
        }
    }
    Ok(())
}
