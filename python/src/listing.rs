//! The s-primitive words, as an iterator.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use scover::{Enumeration, EnumerationError, Words};

/// How many words are passed over between two looks for Ctrl-C.
const WORDS_PER_CHECK: usize = 1000;

/// An iterator of s-primitive words.
#[pyclass(module = "scover")]
pub struct PrimitiveWords {
    /// Has the short words too, as skipping them inside it could not be interrupted.
    words: Words,
    min_length: usize,
}

#[pymethods]
impl PrimitiveWords {
    fn __iter__(slf: PyRef<Self>) -> PyRef<Self> {
        slf
    }

    fn __next__(&mut self, py: Python) -> PyResult<Option<String>> {
        loop {
            // `list` calls this from C, where nothing else looks for Ctrl-C.
            py.check_signals()?;
            if let Some(next) = py.detach(|| self.advance()) {
                return Ok(next);
            }
        }
    }
}

impl PrimitiveWords {
    /// The iterator's next result, or `None` if it takes more work.
    fn advance(&mut self) -> Option<Option<String>> {
        (0..WORDS_PER_CHECK).find_map(|_| match self.words.next_word() {
            Some(word) if word.len() < self.min_length => None,
            word => Some(word.map(|word| String::from_utf8_lossy(word).into_owned())),
        })
    }
}

/// The s-primitive words over `k` letters, up to renaming the letters.
///
/// >>> list(primitive_words(2))
/// ['a', 'ab', 'aba']
#[pyfunction]
#[pyo3(signature = (k, *, min_length=1, max_length=None))]
pub fn primitive_words(
    k: i64,
    min_length: i64,
    max_length: Option<i64>,
) -> PyResult<PrimitiveWords> {
    fn with(
        name: &str,
        value: i64,
        set: impl FnOnce(usize) -> Result<Enumeration, EnumerationError>,
    ) -> PyResult<Enumeration> {
        let value = usize::try_from(value).map_err(|_| "must not be negative".to_owned());
        let set = value.and_then(|value| set(value).map_err(|cause| cause.to_string()));
        set.map_err(|cause| PyValueError::new_err(format!("{name}: {cause}")))
    }
    let all = with("k", k, Enumeration::new)?;
    let mut wanted = with("min_length", min_length, |length| all.clone().min_length(length))?;
    if let Some(length) = max_length {
        wanted = with("max_length", length, |length| wanted.max_length(length))?;
    }
    let (min_length, max_length) = wanted.lengths().into_inner();
    let all = with("max_length", max_length as i64, |length| {
        all.min_length(min_length.min(1))?.max_length(length)
    })?;
    Ok(PrimitiveWords { words: all.words(), min_length })
}
