//! A column of a result, for Arrow's consumers and as Python objects.

use std::sync::Arc;

use arrow_array::cast::AsArray;
use arrow_array::ffi_stream::FFI_ArrowArrayStream;
use arrow_array::types::Float64Type;
use arrow_array::{
    Array, ArrayRef, BooleanArray, LargeBinaryArray, LargeListArray, LargeStringArray, RecordBatch,
    RecordBatchIterator, make_array,
};
use arrow_buffer::{Buffer, NullBuffer, OffsetBuffer};
use arrow_data::ArrayData;
use arrow_schema::ffi::FFI_ArrowSchema;
use arrow_schema::{ArrowError, DataType, Field, Schema};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use pyo3::types::{PyCapsule, PyList};

use crate::ffi::{self, Chunks, STREAM_CAPSULE};
use crate::layout;

pub fn invalid(cause: ArrowError) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

/// An Arrow array.
#[pyclass(module = "scover._native", frozen)]
pub struct Column {
    field: Field,
    array: ArrayRef,
}

impl Column {
    pub fn of(array: ArrayRef) -> Self {
        Self { field: Field::new("", array.data_type().clone(), true), array }
    }

    pub fn chunks(&self) -> Chunks {
        Chunks {
            field: self.field.clone(),
            arrays: Box::new(std::iter::once(Ok(self.array.clone()))),
        }
    }
}

#[pymethods]
impl Column {
    /// `cells` are values inside `depth` lists, any of which may be `None`. The values have an Arrow
    /// `format`, and are strs if that is `U`, and otherwise their bytes.
    #[new]
    #[pyo3(signature = (cells, depth, format, extension=None))]
    fn new(
        cells: Vec<Bound<PyAny>>,
        depth: usize,
        format: &str,
        extension: Option<&str>,
    ) -> PyResult<Self> {
        let Some(inner) = depth.checked_sub(1) else {
            let schema = FFI_ArrowSchema::try_new(format, Vec::new(), None).map_err(invalid)?;
            let mut column =
                Self::of(values(&cells, DataType::try_from(&schema).map_err(invalid)?)?);
            if let Some(name) = extension {
                column.field.set_metadata([("ARROW:extension:name".to_owned(), name.to_owned())]);
            }
            return Ok(column);
        };
        let lists: Vec<Option<Vec<Bound<PyAny>>>> =
            cells.iter().map(|cell| cell.extract()).collect::<PyResult<_>>()?;
        let offsets =
            OffsetBuffer::from_lengths(lists.iter().map(|list| list.as_ref().map_or(0, Vec::len)));
        let nulls = lists.iter().map(Option::is_some).collect();
        let Self { field, array } =
            Self::new(lists.into_iter().flatten().flatten().collect(), inner, format, extension)?;
        Ok(Self::of(Arc::new(LargeListArray::new(
            field.with_name("item").into(),
            offsets,
            array,
            Some(nulls),
        ))))
    }

    /// The first chunk of an object with the Arrow interface.
    #[staticmethod]
    fn from_arrow(source: &Bound<PyAny>) -> PyResult<Self> {
        let Chunks { field, mut arrays } = ffi::import(source)?;
        let array =
            arrays.next().unwrap_or_else(|| Ok(arrow_array::new_empty_array(field.data_type())));
        Ok(Self { array: array.map_err(invalid)?, field: field.with_nullable(true) })
    }

    fn __len__(&self) -> usize {
        self.array.len()
    }

    /// How many lists its values are inside, and their format.
    fn shape(&self) -> PyResult<(usize, String)> {
        let types = std::iter::successors(Some(self.array.data_type()), |outer| {
            Some(layout::item_field(outer)?.data_type())
        });
        let (depth, leaf) = types.enumerate().last().expect("it has a type");
        Ok((depth, FFI_ArrowSchema::try_from(leaf).map_err(invalid)?.format().to_owned()))
    }

    /// The first `rows` cells of a column that a run has made.
    fn cells<'py>(&self, py: Python<'py>, rows: usize) -> PyResult<Bound<'py, PyList>> {
        objects(py, &self.array.slice(0, rows.min(self.array.len())))
    }
}

fn values(cells: &[Bound<PyAny>], data_type: DataType) -> PyResult<ArrayRef> {
    if data_type == DataType::LargeUtf8 {
        let texts = cells.iter().map(|cell| cell.extract::<Option<PyBackedStr>>());
        return Ok(Arc::new(texts.collect::<PyResult<LargeStringArray>>()?));
    }
    let cells = cells
        .iter()
        .map(|cell| Ok(cell.extract::<Option<PyBackedBytes>>()?))
        .collect::<PyResult<Vec<_>>>()?;
    from_bytes(cells.iter().map(|cell| cell.as_deref()), data_type).map_err(invalid)
}

/// An array of binary values, truth values, or values of a fixed width.
pub fn from_bytes<B: AsRef<[u8]>>(
    cells: impl Iterator<Item = Option<B>>,
    data_type: DataType,
) -> Result<ArrayRef, ArrowError> {
    let width = match data_type {
        DataType::LargeBinary => return Ok(Arc::new(LargeBinaryArray::from_iter(cells))),
        DataType::Boolean => {
            return Ok(Arc::new(BooleanArray::from_iter(
                cells.map(|cell| Some(cell?.as_ref() != [0])),
            )));
        }
        DataType::FixedSizeBinary(width) => width as usize,
        _ => data_type.primitive_width().unwrap_or(0),
    };
    let mut bytes = Vec::new();
    let add = |cell: Option<B>| {
        let end = bytes.len() + width;
        cell.iter().for_each(|cell| bytes.extend_from_slice(cell.as_ref()));
        bytes.resize(end, 0);
        cell.is_some()
    };
    let nulls: NullBuffer = cells.map(add).collect();
    let builder = ArrayData::builder(data_type).len(nulls.len()).nulls(Some(nulls));
    builder.add_buffer(Buffer::from(&bytes[..])).build().map(make_array)
}

fn objects<'py>(py: Python<'py>, array: &ArrayRef) -> PyResult<Bound<'py, PyList>> {
    match array.data_type() {
        DataType::Boolean => PyList::new(py, array.as_boolean()),
        DataType::LargeUtf8 => PyList::new(py, array.as_string::<i64>()),
        DataType::LargeBinary => PyList::new(py, array.as_binary::<i64>()),
        DataType::Float64 => PyList::new(py, array.as_primitive::<Float64Type>()),
        DataType::LargeList(_) => {
            let lists = array.as_list::<i64>();
            let offsets = lists.value_offsets();
            let items = objects(py, &lists.values().slice(0, offsets[lists.len()] as usize))?;
            let list = |row| {
                lists
                    .is_valid(row)
                    .then(|| items.get_slice(offsets[row] as usize, offsets[row + 1] as usize))
            };
            PyList::new(py, (0..lists.len()).map(list))
        }
        integer => {
            let mut cells = Vec::with_capacity(array.len());
            let is_signed = integer.is_signed_integer();
            layout::each_cell(array, |cell| {
                cells.push(cell.map(|bytes| layout::integer(bytes, is_signed)))
            })
            .map_err(invalid)?;
            let cells = cells.into_iter();
            match is_signed {
                true => PyList::new(py, cells.map(|cell| cell.map(|value| value as i64))),
                false => PyList::new(py, cells.map(|cell| cell.map(|value| value as u64))),
            }
        }
    }
}

/// Named columns as an Arrow stream.
#[pyfunction]
pub fn stream<'py>(
    py: Python<'py>,
    columns: Vec<(String, Bound<Column>)>,
) -> PyResult<Bound<'py, PyCapsule>> {
    let parts = columns.iter().map(|(name, column)| {
        (column.get().field.clone().with_name(name), column.get().array.clone())
    });
    let (fields, arrays): (Vec<_>, _) = parts.unzip();
    let batch = RecordBatch::try_new(Schema::new(fields).into(), arrays).map_err(invalid)?;
    let batches = RecordBatchIterator::new([Ok(batch.clone())], batch.schema());
    PyCapsule::new_with_value(py, FFI_ArrowArrayStream::new(Box::new(batches)), STREAM_CAPSULE)
}
