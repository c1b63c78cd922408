//! Runs the filter on a thread, while the caller's looks for Ctrl-C.

use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, mpsc};

use pyo3::exceptions::{PyBaseException, PyRuntimeError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyString;
use scover::Cancellation;
use scover::filter::{
    ColumnInfo, Filter, Input, Message, NamedValues, OptionName, Options, RunError, Setting,
    Severity, TryListener,
};

use crate::columns::{self, Columns};
use crate::frame::{PythonFrame, SourceFacts};
use crate::single::SIGNAL_INTERVAL;
use crate::table::{Column, invalid};

/// No more bad records each get a warning.
const MOST_WARNINGS: u64 = 100;

#[derive(Default)]
struct Collected {
    columns: Columns,
    picture: Vec<u8>,
    messages: Vec<Message>,
    bad_records: u64,
    error: Option<RunError>,
}

impl TryListener for Collected {
    fn rows(&mut self, text: &[u8]) -> io::Result<()> {
        self.picture.extend(text);
        Ok(())
    }

    fn message(&mut self, message: &Message) -> io::Result<()> {
        self.bad_records += u64::from(message.severity() == Severity::BadRecord);
        if message.severity() == Severity::Note
            || message.severity() == Severity::BadRecord && self.bad_records <= MOST_WARNINGS
        {
            self.messages.push(message.clone());
        }
        Ok(())
    }

    fn values(&mut self, columns: NamedValues) -> io::Result<()> {
        if self.columns.is_empty() {
            self.columns.extend(columns.iter().map(|column| (column.0.to_string(), Vec::new())));
        }
        self.columns
            .iter_mut()
            .zip(columns)
            .for_each(|(all, more)| columns::append(&mut all.1, more.1));
        Ok(())
    }
}

/// What a run has given. One that has failed still has its warnings.
#[derive(Default)]
#[pyclass(module = "scover._native", frozen, get_all)]
pub struct Outcome {
    warnings: Vec<String>,
    /// The exception to raise.
    error: Option<Py<PyBaseException>>,
    columns: Vec<(String, Py<Column>)>,
    /// The fields of a frame that go with each row, and the line that each row is about if any do.
    kept: Vec<usize>,
    lines: Vec<u64>,
    picture: String,
}

/// Runs on a path or a `_sources.Frame`. An option without a value is a switch.
#[pyfunction]
pub fn run(source: &Bound<PyAny>, options: Vec<(String, Option<Vec<u8>>)>) -> PyResult<Outcome> {
    let py = source.py();
    let facts = Arc::<Mutex<SourceFacts>>::default();
    let input = match source.is_instance_of::<PyString>() {
        true => Input::file(source.extract::<PathBuf>()?),
        false => Input::frame("source", PythonFrame::new(source, Arc::clone(&facts))?),
    };
    let collected = collect(py, parse(&options)?, input)?;
    let mut facts = std::mem::take(&mut *facts.lock().unwrap());
    facts.error.take().map_or(Ok(()), Err)?;
    let warnings = collected.warnings();
    if let Some(error) = &collected.error {
        let error = Some(exception(error).into_value(py));
        return Ok(Outcome { warnings, error, ..Outcome::default() });
    }
    let has = |name: &str| options.iter().any(|option| option.0 == name);
    if has("select") || has("per_letter") || has("patterns") {
        // Here the rows do not stand for the source's one for one, so a null gets none.
        facts.null_rows.clear();
    }
    // The library adds this column after those that were asked for, and names no kept field like it.
    let line_column = collected.columns.iter().rposition(|(name, _)| name == "line");
    let (arrays, lines) =
        py.detach(|| columns::arrays(collected.columns, line_column, &facts)).map_err(invalid)?;
    let column = |(name, array)| Ok((name, Py::new(py, Column::of(array))?));
    Ok(Outcome {
        warnings,
        error: None,
        columns: arrays.into_iter().map(column).collect::<PyResult<_>>()?,
        lines: if facts.kept.is_empty() { Vec::new() } else { lines },
        kept: facts.kept,
        picture: String::from_utf8_lossy(&collected.picture).into_owned(),
    })
}

impl Collected {
    /// The bad record that ends a strict run is its error, and no warning.
    fn warnings(&self) -> Vec<String> {
        let is_error = |message: &Message| matches!(&self.error, Some(RunError::BadRecord(it)) if it == message);
        let messages = self.messages.iter().filter(|message| !is_error(message));
        let mut texts: Vec<_> = messages.map(|message| message.spell(&spell)).collect();
        if self.bad_records > MOST_WARNINGS {
            texts.push(format!("{} more records are bad", self.bad_records - MOST_WARNINGS));
        }
        texts
    }
}

fn exception(error: &RunError) -> PyErr {
    let (RunError::Failed(message) | RunError::BadRecord(message)) = error else {
        return PyRuntimeError::new_err(error.to_string());
    };
    match message.io_kind() {
        Some(kind) => io::Error::new(kind, message.spell(&spell)).into(),
        None => PyValueError::new_err(message.spell(&spell)),
    }
}

/// Each option's name as a keyword, whether it may be repeated, whether it takes a list with commas, and
/// whether it is a mode.
#[pyfunction]
pub fn options() -> Vec<(String, bool, bool, bool)> {
    let row = |option: &OptionName| {
        (
            keyword(*option),
            option.info().is_repeatable,
            option.info().takes_list,
            option.info().is_mode,
        )
    };
    OptionName::ALL.iter().map(row).collect()
}

/// The columns whose cells are words or letters of the source.
#[pyfunction]
pub fn letter_columns() -> Vec<&'static str> {
    ColumnInfo::all().filter(|column| column.holds_letters()).map(ColumnInfo::name).collect()
}

fn keyword(option: OptionName) -> String {
    option.name().replace('-', "_")
}

fn parse(given: &[(String, Option<Vec<u8>>)]) -> PyResult<Options> {
    let mut options = Options::default();
    for (name, value) in given {
        let option = OptionName::from_name(&name.replace('_', "-"));
        let option =
            option.ok_or_else(|| PyTypeError::new_err(format!("unexpected option {name}")))?;
        let outcome = match value {
            Some(_) if option.is_switch() => {
                return Err(PyTypeError::new_err(format!("{name} must be True or False")));
            }
            Some(value) => options.set(option, value),
            None => options.enable(option),
        };
        outcome.map_err(|cause| PyValueError::new_err(format!("{name}: {cause}")))?;
    }
    options.ask_for_values();
    Ok(options)
}

fn collect(py: Python, options: Options, input: Input) -> PyResult<Collected> {
    let (sender, mut receiver) = mpsc::channel();
    let cancellation = Cancellation::new();
    let for_the_run = cancellation.clone();
    // It is never joined, as it may be waiting for a pipe when the caller is interrupted.
    std::thread::Builder::new().spawn(move || {
        let mut collected = Collected::default();
        collected.error = match Filter::new(options, vec![input]) {
            Ok(filter) => filter.try_run(&mut collected, &for_the_run).err(),
            Err(refusal) => Some(RunError::Failed(refusal)),
        };
        sender.send(collected).ok()
    })?;
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(collected) => return Ok(collected),
            Err(mpsc::RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| cancellation.cancel())?
            }
            Err(_) => return Err(PyRuntimeError::new_err("the filter has stopped unexpectedly")),
        }
    }
}

/// Options as keyword arguments. One that is repeated takes a list.
fn spell(settings: &[Setting]) -> String {
    let argument = |same: &[Setting]| {
        let option = same[0].option;
        let name = keyword(same[0].option);
        let values: Vec<_> = same.iter().flat_map(|setting| &setting.value).collect();
        match values[..] {
            _ if option.info().is_mode => {
                format!("mode={name:?}")
            }
            [] if option.is_switch() => format!("{name}=True"),
            [] => name,
            [value] => format!("{name}={value:?}"),
            _ => format!("{name}={values:?}"),
        }
    };
    settings.chunk_by(|a, b| a.option == b.option).map(argument).collect::<Vec<_>>().join(", ")
}
