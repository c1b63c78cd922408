//! The functions of one word, and their results.

use std::cell::RefCell;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyFloat, PyInt, PyList, PyString, PyTuple};
use scover::filter::{OptionName, Options};
use scover::{Cancellation, Candidate, Count, Effort, Fraction, Searcher};

use crate::word::Alphabet;

/// Up to this length, a search takes less time than releasing the GIL is worth.
const SHORT_WORD: usize = 32;
pub const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

macro_rules! results {
    ($($(#[$doc:meta])* $name:ident $($generic:ident)? { $($field:ident: $type:ty),* })*) => {$(
        $(#[$doc])*
        #[pyclass(module = "scover", frozen, get_all $(, $generic)?)]
        pub struct $name { $($field: $type),* }

        #[pymethods]
        impl $name {
            #[new]
            fn new($($field: $type),*) -> Self {
                Self { $($field),* }
            }

            fn __getnewargs__<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
                PyTuple::new(slf.py(), [$(slf.getattr(stringify!($field))?),*])
            }

            fn __repr__(slf: &Bound<Self>) -> PyResult<String> {
                let fields = [$(format!("{}={}", stringify!($field), slf.getattr(stringify!($field))?.repr()?)),*];
                Ok(format!("{}({})", stringify!($name), fields.join(", ")))
            }

            fn __eq__(slf: &Bound<Self>, other: &Bound<Self>) -> PyResult<bool> {
                Ok($(slf.getattr(stringify!($field))?.eq(other.getattr(stringify!($field))?)?)&&*)
            }
        }
    )*};
}

results! {
    /// A cover, a length that no cover is below, and whether the two meet.
    Shortest generic { cover: Py<PyAny>, lower_bound: usize, exact: bool }
    /// How much of a word lies on occurrences of a candidate. `uncovered` counts from 0.
    Coverage { covered: usize, length: usize, fraction: f64, is_cover: bool, uncovered: Vec<usize> }
    /// A cover, whether it is proven shortest, and `True` if it is proven s-primitive or else `None`.
    Reduced generic { cover: Py<PyAny>, exact: bool, cover_primitive: Option<bool> }
    /// Some shortest covers, and how many there are: `None` if the effort ran out.
    AllShortest generic { covers: Py<PyList>, count: Py<PyAny> }
    /// Some covers, shortest first, and how many there are: `None` if the effort ran out. `exact` says
    /// that it did not run out on the list.
    Covers generic { covers: Py<PyList>, count: Py<PyAny>, exact: bool }
}

/// A shortest s-cover of `word`, or a shortest word that covers `min_fraction` of it. With `max_gap`, a
/// shortest whose occurrences keep to that gap, as in `coverage`: at 0, the classical cover.
///
/// >>> shortest("abcbacab")
/// Shortest(cover='abcab', lower_bound=5, exact=True)
/// >>> shortest(["open", "read", "open", "read"]).cover
/// ['open', 'read']
/// >>> shortest("TTAGGGTTAGGG", max_gap=0).cover
/// 'TTAGGG'
#[pyfunction]
#[pyo3(signature = (word, *, min_fraction=None, max_gap=None, effort=None))]
pub fn shortest(
    word: &Bound<PyAny>,
    min_fraction: Option<&Bound<PyAny>>,
    max_gap: Option<i64>,
    effort: Option<&Bound<PyAny>>,
) -> PyResult<Shortest> {
    if min_fraction.is_some() && max_gap.is_some_and(|gap| gap != 0) {
        return Err(PyValueError::new_err("min_fraction searches with no gap, or with max_gap=0"));
    }
    let text = |share: &Bound<PyAny>| {
        share.py().import("scover._options")?.call_method1("share", (share,))?.extract::<String>()
    };
    let fraction = min_fraction
        .map(text)
        .transpose()?
        .map(|text| text.parse::<Fraction>())
        .transpose()
        .map_err(|cause| PyValueError::new_err(format!("min_fraction: {cause}")))?;
    let (alphabet, (cover, lower_bound, exact)) =
        search(word, max_gap, effort, |searcher, word| match fraction {
            Some(fraction) => {
                let found = searcher.partial_by_fraction(word, fraction);
                (found.letters().to_vec(), found.lower_bound(), found.is_exact())
            }
            None => {
                let found = searcher.shortest(word);
                (found.letters().to_vec(), found.lower_bound(), found.is_exact())
            }
        })?;
    Ok(Shortest { cover: alphabet.spell(word.py(), &cover)?, lower_bound, exact })
}

/// How much of `word` lies on occurrences of `candidate`. With `max_gap`, one counts only if at most so
/// many other letters stand between each two of its own.
///
/// >>> coverage("abca", "ab")
/// Coverage(covered=2, length=4, fraction=0.5, is_cover=False, uncovered=[2, 3])
#[pyfunction]
#[pyo3(signature = (word, candidate, *, max_gap=None))]
pub fn coverage<'py>(
    word: &Bound<'py, PyAny>,
    candidate: &Bound<'py, PyAny>,
    max_gap: Option<i64>,
) -> PyResult<Coverage> {
    let max_gap = max_gap.map(|gap| natural("max_gap", gap)).transpose()?;
    let mut alphabet = Alphabet::of(word);
    let letters = alphabet.read(word, "word")?;
    let candidate = alphabet.read(candidate, "candidate")?;
    Ok(word.py().detach(|| {
        let mut candidate = Candidate::new(&candidate).max_gap(max_gap);
        let slots = candidate.witness(&letters).enumerate();
        let uncovered: Vec<_> =
            slots.filter_map(|(at, slot)| slot.is_none().then_some(at)).collect();
        let length = letters.len();
        let covered = letters.len() - uncovered.len();
        let is_cover = uncovered.is_empty() && candidate.is_cover(&letters);
        let fraction = if length == 0 {
            f64::from(u8::from(is_cover))
        } else {
            covered as f64 / length as f64
        };
        Coverage { covered, length, fraction, is_cover, uncovered }
    }))
}

/// Whether `word` has no shorter s-cover, or `None` if the effort ran out.
///
/// >>> is_primitive("abcab"), is_primitive("abab")
/// (True, False)
#[pyfunction]
#[pyo3(signature = (word, *, max_gap=None, effort=None))]
pub fn is_primitive(
    word: &Bound<PyAny>,
    max_gap: Option<i64>,
    effort: Option<&Bound<PyAny>>,
) -> PyResult<Option<bool>> {
    Ok(search(word, max_gap, effort, |searcher, word| searcher.primitivity(word).verdict())?.1)
}

/// An s-primitive s-cover of `word`, which need not be a shortest one.
///
/// >>> reduce(b"aabab")
/// Reduced(cover=b'ab', exact=True, cover_primitive=True)
#[pyfunction]
#[pyo3(signature = (word, *, effort=None))]
pub fn reduce(word: &Bound<PyAny>, effort: Option<&Bound<PyAny>>) -> PyResult<Reduced> {
    let (alphabet, (cover, exact, cover_primitive)) =
        search(word, None, effort, |searcher, word| {
            let found = searcher.reduce(word);
            (found.letters().to_vec(), found.is_shortest(), found.is_exact().then_some(true))
        })?;
    Ok(Reduced { cover: alphabet.spell(word.py(), &cover)?, exact, cover_primitive })
}

/// Up to `limit` of the shortest s-covers of `word`, and their number.
///
/// >>> all_shortest("abab")
/// AllShortest(covers=['ab'], count=1)
#[pyfunction]
#[pyo3(signature = (word, *, limit=Some(1000), max_gap=None, effort=None))]
#[pyo3(text_signature = "(word, *, limit=1000, max_gap=None, effort=None)")]
pub fn all_shortest(
    word: &Bound<PyAny>,
    limit: Option<i64>,
    max_gap: Option<i64>,
    effort: Option<&Bound<PyAny>>,
) -> PyResult<AllShortest> {
    let limit = limit.map_or(Ok(usize::MAX), |limit| natural("limit", limit))?;
    let py = word.py();
    let (alphabet, all) =
        search(word, max_gap, effort, |searcher, word| searcher.all_shortest(word, limit))?;
    let covers = PyList::empty(py);
    for cover in all.covers() {
        py.check_signals()?;
        covers.append(alphabet.spell(py, &cover)?)?;
    }
    Ok(AllShortest { covers: covers.unbind(), count: integer(py, all.count())? })
}

/// Up to `limit` s-covers of `word`, shortest first, and the number of all that have at most
/// `max_length` letters.
///
/// >>> covers("abcabcabcb", limit=2)
/// Covers(covers=['abcb', 'abcacb'], count=4, exact=True)
#[pyfunction]
#[pyo3(signature = (word, *, limit=Some(1000), max_length=None, max_gap=None, effort=None))]
#[pyo3(text_signature = "(word, *, limit=1000, max_length=None, max_gap=None, effort=None)")]
pub fn covers(
    word: &Bound<PyAny>,
    limit: Option<i64>,
    max_length: Option<i64>,
    max_gap: Option<i64>,
    effort: Option<&Bound<PyAny>>,
) -> PyResult<Covers> {
    let py = word.py();
    let limit = limit.map_or(Ok(usize::MAX), |limit| natural("limit", limit))?;
    let max_length = max_length.map(|len| natural("max_length", len)).transpose()?;
    let (alphabet, (all, is_complete, count)) = search(word, max_gap, effort, |searcher, word| {
        let all = searcher.all_covers(word, limit, max_length);
        let covers = Vec::from_iter(all.covers().map(<[u32]>::to_vec));
        let is_complete = all.is_complete();
        (
            covers,
            is_complete,
            (is_complete != Some(true)).then(|| searcher.count_covers(word, max_length)),
        )
    })?;
    let covers = PyList::empty(py);
    for cover in &all {
        py.check_signals()?;
        covers.append(alphabet.spell(py, cover)?)?;
    }
    let count = match count {
        Some(count) => integer(py, count.as_ref())?,
        None => all.len().into_pyobject(py)?.into_any().unbind(),
    };
    Ok(Covers { covers: covers.unbind(), count, exact: is_complete.is_some() })
}

fn natural(name: &str, value: i64) -> PyResult<usize> {
    usize::try_from(value)
        .map_err(|_| PyValueError::new_err(format!("{name} must not be negative")))
}

/// An `int` or `None`. Python refuses to read a very long one from text, but not from a `Decimal`.
fn integer(py: Python, count: Option<&Count>) -> PyResult<Py<PyAny>> {
    let Some(count) = count else { return Ok(py.None()) };
    let number = match count.to_u64() {
        Some(small) => small.into_pyobject(py)?.into_any(),
        None => py.import("decimal")?.call_method1("Decimal", (count.to_string(),))?,
    };
    Ok(py.get_type::<PyInt>().call1((number,))?.unbind())
}

/// Runs `task` on the letters of `word`, in a way that Ctrl-C can stop.
fn search<'py, R: Send>(
    word: &Bound<'py, PyAny>,
    max_gap: Option<i64>,
    effort: Option<&Bound<PyAny>>,
    task: impl FnOnce(&mut Searcher<u32>, &[u32]) -> R + Send,
) -> PyResult<(Alphabet<'py>, R)> {
    thread_local!(static SEARCHER: RefCell<Searcher<u32>> = RefCell::default());
    let mut alphabet = Alphabet::of(word);
    let letters = alphabet.read(word, "word")?;
    let max_gap = max_gap.map(|gap| natural("max_gap", gap)).transpose()?;
    if letters.len() <= SHORT_WORD && effort.is_none() && max_gap.is_none() {
        return Ok((alphabet, SEARCHER.with_borrow_mut(|searcher| task(searcher, &letters))));
    }
    let effort = effort.map_or(Ok(Effort::default()), parse_effort)?;
    let interruption = Arc::new(Mutex::new(None));
    let last_check = Mutex::new(Instant::now());
    let raised = Arc::clone(&interruption);
    let cancellation = Cancellation::when(move || {
        let mut last_check = last_check.lock().unwrap();
        let mut raised = raised.lock().unwrap();
        if last_check.elapsed() > SIGNAL_INTERVAL {
            *raised = Python::attach(|py| py.check_signals()).err();
            *last_check = Instant::now();
        }
        raised.is_some()
    });
    let result = word.py().detach(|| {
        let mut searcher = Searcher::with_effort(effort).max_gap(max_gap);
        searcher.set_cancellation(cancellation);
        task(&mut searcher, &letters)
    });
    interruption.lock().unwrap().take().map_or(Ok((alphabet, result)), Err)
}

fn parse_effort(effort: &Bound<PyAny>) -> PyResult<Effort> {
    let text = match effort.cast::<PyFloat>() {
        Ok(steps) if steps.value() == f64::INFINITY => "unlimited".to_owned(),
        Ok(steps) => steps.value().to_string(),
        Err(_)
            if effort.is_instance_of::<PyString>()
                || effort.is_instance_of::<PyInt>() && !effort.is_instance_of::<PyBool>() =>
        {
            effort.to_string()
        }
        Err(_) => return Err(PyTypeError::new_err("effort must be a number of steps or a str")),
    };
    let mut options = Options::default();
    options
        .set(OptionName::Effort, text)
        .map_err(|cause| PyValueError::new_err(format!("effort: {cause}")))?;
    Ok(options.effort())
}
