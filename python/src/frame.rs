//! A frame or a column of Python's, as the filter's `DataFrame`.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};

use arrow_array::cast::AsArray;
use arrow_array::{Array, ArrayRef, make_array};
use arrow_buffer::NullBuffer;
use arrow_schema::{ArrowError, DataType, Field};
use pyo3::prelude::*;
use scover::filter::{DataFrame, FrameColumn, Strings};

use crate::cells::{self, CellReader, unreadable};
use crate::ffi::{self, Chunks};
use crate::layout::is_binary;
use crate::table::Column;

/// Few enough for the converted cells to stay in the processor's cache.
const ROWS_AT_A_TIME: usize = 8192;

/// What reading the source has shown, and the result must match.
#[derive(Default)]
pub struct SourceFacts {
    /// The types of the ids and of the letters, if those are integers that are their own names.
    pub id_type: Option<DataType>,
    pub letter_type: Option<DataType>,
    pub has_ids: bool,
    pub has_lists: bool,
    pub has_bytes: bool,
    /// The rows whose word is null, counted from 1, and the names of their ids if they have some.
    pub null_rows: Vec<u64>,
    pub null_ids: Strings,
    /// The fields that go with each row, which Python takes from the source by itself.
    pub kept: Vec<usize>,
    /// What Python raised when it was asked for a column.
    pub error: Option<PyErr>,
}

pub struct PythonFrame {
    /// A `_sources.Frame`.
    source: Py<PyAny>,
    names: Vec<String>,
    /// Set if the source comes as one Arrow stream, and not a column at a time.
    stream: Option<Mutex<Chunks>>,
    compared: Mutex<Compared>,
    facts: Arc<Mutex<SourceFacts>>,
}

#[derive(Clone, Default)]
struct Compared {
    /// Those whose values are compared with each other, or with an option's.
    fields: HashSet<usize>,
    /// Whether the fields of the word are its steps.
    has_steps: bool,
}

type Batches<'a> = Box<dyn Iterator<Item = Result<Vec<ArrayRef>, ArrowError>> + 'a>;

impl PythonFrame {
    pub fn new(source: &Bound<PyAny>, facts: Arc<Mutex<SourceFacts>>) -> PyResult<Self> {
        let stream = source.getattr("stream")?;
        let stream = (!stream.is_none()).then(|| ffi::import(&stream)).transpose()?;
        let names = match &stream {
            Some(chunks) => fields_of(chunks).iter().map(|field| field.name().clone()).collect(),
            None => source.getattr("names")?.extract()?,
        };
        Ok(Self {
            source: source.clone().unbind(),
            names,
            stream: stream.map(Mutex::new),
            compared: Mutex::default(),
            facts,
        })
    }

    /// `field` is a stream's. Without one, the column is fetched, up to `rows` if that is given.
    fn open(
        &self,
        index: usize,
        field: Option<&Field>,
        rows: Option<usize>,
    ) -> PyResult<(CellReader, Option<Chunks>)> {
        let is_compared = self.compared.lock().unwrap().fields.contains(&index);
        Python::attach(|py| {
            let source = self.source.bind(py);
            if let Some(field) = field {
                return Ok((CellReader::new(Some(source), index, field, is_compared)?, None));
            }
            let column = source.call_method1("fetch", (index, rows))?;
            let (chunks, source) = match column.cast::<Column>() {
                Ok(named) => (named.get().chunks(), None),
                Err(_) => (ffi::import(&column)?, Some(source)),
            };
            Ok((CellReader::new(source, index, &chunks.field, is_compared)?, Some(chunks)))
        })
    }

    fn try_read(
        &self,
        fields: &[usize],
        case: &[usize],
        word: &[usize],
        visit: &mut dyn FnMut(&[FrameColumn]) -> bool,
    ) -> PyResult<()> {
        let Compared { fields: compared, has_steps } = self.compared.lock().unwrap().clone();
        Python::attach(|py| {
            self.source.call_method1(
                py,
                "assign",
                (case, word, Vec::from_iter(&compared), has_steps),
            )
        })?;
        let mut stream = self.stream.as_ref().map(|stream| stream.lock().unwrap());
        let schema = stream.as_deref().map(fields_of).unwrap_or_default();
        let opened = fields.iter().map(|&index| self.open(index, schema.get(index), None));
        let (mut readers, columns): (Vec<_>, Vec<_>) = opened.collect::<PyResult<_>>()?;
        let batches: Batches = match &mut stream {
            Some(stream) => Box::new(stream.arrays.by_ref().map(|batch| {
                fields.iter().map(|&index| child(batch.as_ref().map_err(copied)?, index)).collect()
            })),
            None => Box::new(aligned(columns.into_iter().flatten().collect())),
        };
        let only = |role: &[usize]| fields.iter().position(|&index| role == [index]);
        self.note_types(
            only(case).map(|at| &readers[at]),
            only(if has_steps { &word[..1] } else { word }).map(|at| &readers[at]),
            compared.contains(&word[0]),
            has_steps,
        );
        let id_and_word = only(case).zip(only(word)).filter(|_| !compared.contains(&word[0]));
        for batch in batches {
            let batch = batch.map_err(unreadable)?;
            for start in (0..batch[0].len()).step_by(ROWS_AT_A_TIME) {
                let part: Vec<_> = batch
                    .iter()
                    .map(|array| array.slice(start, ROWS_AT_A_TIME.min(array.len() - start)))
                    .collect();
                if let Some((id, word)) = id_and_word {
                    self.note_ids_of_nulls(&mut readers[id], &part[id], &part[word])?;
                }
                let columns =
                    readers.iter_mut().zip(&part).map(|(reader, array)| reader.read(array));
                if !visit(&columns.collect::<PyResult<Vec<_>>>()?) {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// A null word gives no record, but its row in the result still has its id.
    fn note_ids_of_nulls(
        &self,
        reader: &mut CellReader,
        ids: &ArrayRef,
        words: &ArrayRef,
    ) -> PyResult<()> {
        let Some(nulls) = words.logical_nulls() else { return Ok(()) };
        let ids = reader.names_of(ids, false)?;
        let mut facts = self.facts.lock().unwrap();
        for row in (0..nulls.len()).filter(|&row| nulls.is_null(row)) {
            facts.null_ids.push(cells::string(&ids, row));
        }
        Ok(())
    }

    fn note_types(
        &self,
        id: Option<&CellReader>,
        word: Option<&CellReader>,
        is_log: bool,
        has_steps: bool,
    ) {
        let integer = |reader: &CellReader| {
            Some(reader.value_type.clone()).filter(|it| reader.is_plain && it.is_integer())
        };
        let mut facts = self.facts.lock().unwrap();
        facts.id_type = id.and_then(integer);
        facts.letter_type = word.filter(|word| word.is_list || is_log).and_then(integer);
        facts.has_ids = id.is_some();
        facts.has_lists = has_steps || word.is_some_and(|word| word.is_list);
        facts.has_bytes =
            word.is_some_and(|word| !is_log && !word.is_list && is_binary(&word.value_type));
    }

    /// Looks at a stream's first batch, and puts it back.
    fn first_batch(&self) -> Option<(Vec<Field>, Option<ArrayRef>)> {
        let mut stream = self.stream.as_ref()?.lock().unwrap();
        let first = stream.arrays.next();
        let batch = first.as_ref().and_then(|first| first.as_ref().ok().cloned());
        stream.arrays = Box::new(
            first
                .into_iter()
                .chain(std::mem::replace(&mut stream.arrays, Box::new(std::iter::empty()))),
        );
        Some((fields_of(&stream), batch))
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
        self.try_read(fields, case, word, visit).map_err(|error| {
            self.facts.lock().unwrap().error = Some(error);
            "a column cannot be read".to_owned()
        })
    }

    fn skip(&self, row: u64) {
        self.facts.lock().unwrap().null_rows.push(row);
    }

    fn compares(&self, fields: &[usize], has_steps: bool) {
        *self.compared.lock().unwrap() =
            Compared { fields: fields.iter().copied().collect(), has_steps };
    }

    fn keeps(&self, fields: &[usize]) -> bool {
        self.facts.lock().unwrap().kept = fields.to_vec();
        true
    }

    /// A column that cannot be read shows as empty. If it is needed, the read will say why.
    fn sample(&self, rows: usize) -> Vec<FrameColumn> {
        let stream = self.first_batch();
        let column = |index: usize| {
            let (mut reader, chunks) = self
                .open(index, stream.as_ref().map(|(fields, _)| &fields[index]), Some(rows))
                .ok()?;
            let array = match chunks {
                Some(mut chunks) => chunks.arrays.next()?.ok()?,
                None => child(stream.as_ref()?.1.as_ref()?, index).ok()?,
            };
            reader.read(&array.slice(0, rows.min(array.len()))).ok()
        };
        let columns: Vec<_> = (0..self.names.len()).map(column).collect();
        let blank = || FrameColumn::texts(std::iter::repeat_n("", rows).collect());
        if columns.iter().all(Option::is_none) {
            Vec::new()
        } else {
            columns.into_iter().map(|column| column.unwrap_or_else(blank)).collect()
        }
    }
}

fn copied(cause: &ArrowError) -> ArrowError {
    ArrowError::CDataInterface(cause.to_string())
}

/// A stream of anything but structs is one column of words.
fn fields_of(chunks: &Chunks) -> Vec<Field> {
    match chunks.field.data_type() {
        DataType::Struct(fields) => fields.iter().map(|field| Field::clone(field)).collect(),
        _ => vec![chunks.field.clone().with_name("word")],
    }
}

/// One of those fields in a batch. It is null wherever its whole row is.
fn child(batch: &ArrayRef, index: usize) -> Result<ArrayRef, ArrowError> {
    let Some(rows) = batch.as_struct_opt() else { return Ok(batch.clone()) };
    let column = rows.column(index);
    if rows.null_count() == 0 || column.data_type().is_null() {
        return Ok(column.clone());
    }
    let nulls = NullBuffer::union(rows.nulls(), column.nulls());
    column.to_data().into_builder().nulls(nulls).build().map(make_array)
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
