//! The rows of a run, for Arrow's consumers and as Python objects.

use arrow_array::cast::AsArray;
use arrow_array::ffi_stream::FFI_ArrowArrayStream;
use arrow_array::types::{Float64Type, Int64Type, UInt64Type};
use arrow_array::{Array, RecordBatch, RecordBatchIterator};
use arrow_schema::DataType;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyCapsule, PyList};

use crate::ffi::STREAM_CAPSULE;

/// What a `Table` holds.
#[pyclass(module = "scover._native", frozen)]
pub struct Rows(pub RecordBatch);

#[pymethods]
impl Rows {
    fn __len__(&self) -> usize {
        self.0.num_rows()
    }

    fn names(&self) -> Vec<String> {
        self.0.schema().fields().iter().map(|field| field.name().clone()).collect()
    }

    /// The first `rows` cells of a column.
    fn column<'py>(
        &self,
        py: Python<'py>,
        index: usize,
        rows: usize,
    ) -> PyResult<Bound<'py, PyList>> {
        objects(py, &self.0.column(index).slice(0, rows.min(self.0.num_rows())))
    }

    fn stream<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyCapsule>> {
        let batches = RecordBatchIterator::new([Ok(self.0.clone())], self.0.schema());
        PyCapsule::new_with_value(py, FFI_ArrowArrayStream::new(Box::new(batches)), STREAM_CAPSULE)
    }
}

fn objects<'py>(py: Python<'py>, array: &dyn Array) -> PyResult<Bound<'py, PyList>> {
    let cast =
        |to| arrow_cast::cast(array, to).map_err(|cause| PyValueError::new_err(cause.to_string()));
    match array.data_type() {
        DataType::Boolean => PyList::new(py, array.as_boolean()),
        DataType::LargeUtf8 => PyList::new(py, array.as_string::<i64>()),
        DataType::LargeBinary => PyList::new(py, array.as_binary::<i64>()),
        DataType::UInt64 => PyList::new(py, array.as_primitive::<UInt64Type>()),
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
        float if float.is_floating() => {
            PyList::new(py, cast(&DataType::Float64)?.as_primitive::<Float64Type>())
        }
        _ => PyList::new(py, cast(&DataType::Int64)?.as_primitive::<Int64Type>()),
    }
}
