//! The Arrow PyCapsule interface. Arrow's own stream reader takes only frames, and not columns.
//!
//! `pyo3-arrow` does this too, but brings `arrow-cast`, `arrow-select` and `chrono-tz`, which take minutes to build.

use std::ffi::{CStr, c_char, c_int, c_void};

use arrow_array::ffi::{FFI_ArrowArray, FFI_ArrowSchema, from_ffi_and_data_type};
use arrow_array::{ArrayRef, make_array};
use arrow_schema::{ArrowError, DataType, Field};
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use crate::cells::unreadable;

pub const STREAM_CAPSULE: &CStr = c"arrow_array_stream";

/// The chunks of a column, or the batches of a frame as arrays of structs.
pub struct Chunks {
    pub field: Field,
    pub arrays: Box<dyn Iterator<Item = Result<ArrayRef, ArrowError>> + Send>,
}

/// `ArrowArrayStream` of the C stream interface.
#[repr(C)]
struct Stream {
    get_schema: Option<unsafe extern "C" fn(*mut Self, *mut FFI_ArrowSchema) -> c_int>,
    get_next: Option<unsafe extern "C" fn(*mut Self, *mut FFI_ArrowArray) -> c_int>,
    get_last_error: Option<unsafe extern "C" fn(*mut Self) -> *const c_char>,
    release: Option<unsafe extern "C" fn(*mut Self)>,
    private_data: *mut c_void,
}

// SAFETY: the interface lets any thread call a stream, as long as one does at a time.
unsafe impl Send for Stream {}

impl Drop for Stream {
    fn drop(&mut self) {
        if let Some(release) = self.release {
            // SAFETY: a stream with this callback has not been released, and we own it.
            unsafe { release(self) }
        }
    }
}

impl Stream {
    /// Has one of the stream's callbacks fill `empty`.
    fn call<T>(
        &mut self,
        callback: Option<unsafe extern "C" fn(*mut Self, *mut T) -> c_int>,
        mut empty: T,
    ) -> Result<T, ArrowError> {
        let failed = ArrowError::CDataInterface;
        let callback = callback.filter(|_| self.release.is_some());
        let callback = callback.ok_or_else(|| failed("the stream has been used".into()))?;
        // SAFETY: the callback is this live stream's, and `empty` has the type that it writes.
        if unsafe { callback(self, &raw mut empty) } == 0 {
            return Ok(empty);
        }
        // SAFETY: the last call has failed, so there is no text or one that lives until the next call.
        let text = unsafe {
            let text = self.get_last_error.map(|get| get(self)).filter(|text| !text.is_null());
            text.map(|text| CStr::from_ptr(text).to_string_lossy().into_owned())
        };
        Err(failed(text.unwrap_or_default()))
    }
}

fn import_array(array: FFI_ArrowArray, data_type: &DataType) -> Result<ArrayRef, ArrowError> {
    // SAFETY: the producer promises that its arrays agree with its schema.
    let mut data = unsafe { from_ffi_and_data_type(array, data_type.clone()) }?;
    data.align_buffers();
    Ok(make_array(data))
}

/// Takes over the data of an object with `__arrow_c_stream__` or `__arrow_c_array__`.
pub fn import(source: &Bound<PyAny>) -> PyResult<Chunks> {
    if source.hasattr("__arrow_c_stream__")? {
        let capsule = source.call_method0("__arrow_c_stream__")?;
        let pointer =
            capsule.cast::<PyCapsule>()?.pointer_checked(Some(STREAM_CAPSULE))?.cast::<Stream>();
        // SAFETY: a capsule of this name holds a stream. Clearing `release` there moves it to us.
        let mut stream = unsafe {
            let stream = pointer.read();
            (*pointer.as_ptr()).release = None;
            stream
        };
        let schema =
            stream.call(stream.get_schema, FFI_ArrowSchema::empty()).map_err(unreadable)?;
        let field = Field::try_from(&schema).map_err(unreadable)?;
        let array_type = field.data_type().clone();
        let next = move || match stream.call(stream.get_next, FFI_ArrowArray::empty()) {
            Ok(array) if array.is_released() => None,
            array => Some(array.and_then(|array| import_array(array, &array_type))),
        };
        return Ok(Chunks { field, arrays: Box::new(std::iter::from_fn(next)) });
    }
    let (schema, array): (Bound<PyCapsule>, Bound<PyCapsule>) =
        source.call_method0("__arrow_c_array__")?.extract()?;
    let schema = schema.pointer_checked(Some(c"arrow_schema"))?;
    let array = array.pointer_checked(Some(c"arrow_array"))?;
    // SAFETY: capsules of these names hold these types, and both are alive. `from_raw` moves the array.
    let (schema, array) = unsafe {
        (schema.cast::<FFI_ArrowSchema>().as_ref(), FFI_ArrowArray::from_raw(array.cast().as_ptr()))
    };
    let field = Field::try_from(schema).map_err(unreadable)?;
    Ok(Chunks { arrays: Box::new(std::iter::once(import_array(array, field.data_type()))), field })
}
