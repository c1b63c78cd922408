//! Runs the filter on a thread, while the caller's looks for Ctrl-C.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, mpsc};

use pyo3::exceptions::{PyRuntimeError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyString;
use scover::Cancellation;
use scover::filter::{
    Filter, Input, Listener, Message, OptionName, Options, Setting, Severity, Values,
};

use crate::columns::{self, Columns};
use crate::frame::{PythonFrame, SourceFacts};
use crate::single::SIGNAL_INTERVAL;
use crate::table::Rows;

#[derive(Default)]
struct Collected {
    columns: Columns,
    picture: Vec<u8>,
    messages: Vec<Message>,
}

impl Listener for Collected {
    fn rows(&mut self, text: &[u8]) {
        self.picture.extend(text);
    }

    fn message(&mut self, message: &Message) {
        self.messages.push(message.clone());
    }

    fn values(&mut self, columns: Vec<(&'static str, Values)>) {
        if self.columns.is_empty() {
            self.columns.extend(columns.iter().map(|column| (column.0, Vec::new())));
        }
        self.columns
            .iter_mut()
            .zip(columns)
            .for_each(|(all, more)| columns::append(&mut all.1, more.1));
    }
}

/// The rows and the picture for a path or a frame. An option without a value is a switch.
#[pyfunction]
pub fn run(
    source: &Bound<PyAny>,
    options: Vec<(String, Option<Vec<u8>>)>,
    warnings: &Bound<PyAny>,
) -> PyResult<(Rows, String)> {
    let (py, facts) = (source.py(), Arc::<Mutex<SourceFacts>>::default());
    let has = |name: &str| options.iter().any(|option| option.0 == name);
    let input = match source.is_instance_of::<PyString>() {
        true => Input::file(source.extract::<PathBuf>()?),
        false => Input::frame("source", PythonFrame::new(source, Arc::clone(&facts))?),
    };
    let collected = collect(py, parse(&options)?, input)?;
    let mut facts = std::mem::take(&mut *facts.lock().unwrap());
    facts.error.take().map_or(Ok(()), Err)?;
    for message in &collected.messages {
        let text = message.spell(&spell);
        match (message.severity(), message.io_kind()) {
            (_, Some(kind)) => return Err(std::io::Error::new(kind, text).into()),
            (Severity::Note, _) => {}
            (Severity::BadRecord, _) if !has("strict") => {}
            _ => return Err(PyValueError::new_err(text)),
        }
        warnings.call_method1("append", (text,))?;
    }
    facts.null_rows.retain(|_| !has("select"));
    let has_lines = !has("patterns");
    let batch = py.detach(|| columns::batch(collected.columns, has_lines, &facts));
    let batch = batch.map_err(|cause| PyValueError::new_err(cause.to_string()))?;
    Ok((Rows(batch), String::from_utf8_lossy(&collected.picture).into_owned()))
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
    let ((sender, mut receiver), cancellation) = (mpsc::channel(), Cancellation::new());
    let for_the_run = cancellation.clone();
    // It is never joined, as it may be waiting for a pipe when the caller is interrupted.
    std::thread::Builder::new().spawn(move || {
        let mut collected = Collected::default();
        match Filter::new(options, vec![input]) {
            Ok(filter) => filter.run(&mut collected, &for_the_run),
            Err(refusal) => collected.messages.push(refusal),
        }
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
    use OptionName::{Coverage, Primitive, Reduce, Shortest};
    let argument = |same: &[Setting]| {
        let (option, name) = (same[0].option, same[0].option.name().replace('-', "_"));
        let values: Vec<_> = same.iter().flat_map(|setting| &setting.value).collect();
        match values[..] {
            _ if matches!(option, Shortest | Coverage | Primitive | Reduce) => {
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
