//! One file of a run, before and after its records.

use std::sync::Arc;

use encoding_rs::Encoding;

use super::batches::Batcher;
use super::envelope::Envelope;
use super::writer::{RecordWriter, RunParts, Shape};
use crate::filter::data::{Batch, Marker};
use crate::filter::input::layout::KeptFields;
use crate::filter::message::{Failure, FileError, Message};
use crate::filter::plan::{Column, Field, Queries, Query, ReadOptions, RecordKind};

/// What the files of one run share.
pub struct RunState<'p> {
    pub options: &'p ReadOptions,
    pub queries: &'p Queries,
    pub read_size: usize,
    /// Whether a list of candidates starts with the letter U+FEFF, which its reader drops as a mark.
    pub starts_with_letter_mark: bool,
    /// The first file's columns, once they are known.
    columns: Option<(&'p [Column], Arc<[String]>)>,
    /// The names of the fields that the files so far have had, if all are kept.
    every_field: Vec<String>,
    envelope: Option<Envelope>,
}

impl<'p> RunState<'p> {
    pub fn new(options: &'p ReadOptions, queries: &'p Queries, read_size: usize) -> Self {
        Self {
            options,
            queries,
            read_size,
            starts_with_letter_mark: false,
            columns: None,
            every_field: Vec::new(),
            envelope: None,
        }
    }
}

pub struct FileContext<'p, 'r> {
    pub run: &'r mut RunState<'p>,
    name: &'p [u8],
    /// For the kind of record that the file's name suggests.
    query: &'p Query,
    kept_names: Arc<[String]>,
    send: &'r mut dyn FnMut(Batch<'p>),
}

impl<'p, 'r> FileContext<'p, 'r> {
    pub fn new(
        run: &'r mut RunState<'p>,
        name: &'p [u8],
        kind: RecordKind,
        send: &'r mut dyn FnMut(Batch<'p>),
    ) -> Self {
        let query = run.queries.about(kind).expect("the plan has checked each input's query");
        Self { run, name, query, kept_names: Arc::default(), send }
    }

    pub fn query(&self) -> &'p Query {
        self.query
    }

    /// If all fields are kept, gives `names` the places that they have had in earlier files, with new ones
    /// at the end. Returns the old index of each, or `None` for a name that this file lacks.
    pub fn align_kept_names(&mut self, names: &mut Vec<String>) -> Vec<Option<usize>> {
        if !self.run.options.kept.as_ref().is_some_and(Field::is_all) {
            return (0..names.len()).map(Some).collect();
        }
        // By name, its indices from the last to the first.
        let mut unplaced = foldhash::HashMap::<String, Vec<usize>>::default();
        for (index, name) in names.iter().enumerate().rev() {
            unplaced.entry(name.to_lowercase()).or_default().push(index);
        }
        let known = &self.run.every_field;
        let mut indices: Vec<_> =
            known.iter().map(|name| unplaced.get_mut(&name.to_lowercase())?.pop()).collect();
        let mut new: Vec<_> = unplaced.into_values().flatten().collect();
        new.sort_unstable();
        *names = known.iter().chain(new.iter().map(|&index| &names[index])).cloned().collect();
        indices.extend(new.into_iter().map(Some));
        indices
    }

    /// The same for the fields that have these names.
    pub(in crate::filter::input) fn align_kept(&mut self, kept: &mut KeptFields) {
        let indices = self.align_kept_names(&mut kept.names);
        let field = |index: Option<usize>| index.map_or(KeptFields::LACKING, |it| kept.fields[it]);
        kept.fields = indices.into_iter().map(field).collect();
    }

    /// Lets `read` write the file's records, with the fields that have `kept_names`. Those that it finishes
    /// are handed on even if it fails.
    pub fn write_records(
        &mut self,
        shape: Shape,
        kept_names: &[String],
        encoding: Option<&'static Encoding>,
        read: impl FnOnce(&mut RecordWriter<'p, '_>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.query = self.run.queries.about(shape.kind).map_err(FileError::Options)?;
        self.kept_names = distinct(kept_names, &self.query.columns);
        self.check_columns()?;
        self.announce_columns();
        kept_names.clone_into(&mut self.run.every_field);
        let RunState { options, queries, read_size, ref mut envelope, .. } = *self.run;
        let mut batcher = Batcher::new(self.name, self.query, self.send);
        batcher.kept_names = Arc::clone(&self.kept_names);
        let mut out = RecordWriter::new(
            batcher,
            RunParts { options, queries, read_size, envelope },
            shape,
            encoding,
        );
        let result = out.settle(shape.pairing).map_err(Failure::from).and_then(|()| read(&mut out));
        out.end_file();
        result
    }

    pub fn note(&mut self, note: impl Into<Message>) {
        self.mark(Marker::Message(note.into().in_file(self.name)));
    }

    pub fn fail(&mut self, failure: Failure) {
        self.mark(Marker::Message(failure.in_file(self.name)));
    }

    /// Fails if the file's rows would stand under the heading of other columns.
    fn check_columns(&self) -> Result<(), FileError> {
        let Some((columns, kept)) =
            self.run.columns.as_ref().filter(|_| self.run.options.has_heading)
        else {
            return Ok(());
        };
        let folded =
            |names: &[String]| Vec::from_iter(names.iter().map(|name| name.to_lowercase()));
        if *columns != self.query.columns {
            Err(FileError::OtherColumns)
        } else if folded(kept) != folded(&self.kept_names) {
            Err(FileError::OtherKeptFields)
        } else {
            Ok(())
        }
    }

    /// Marks the place of the heading, unless an earlier file has.
    pub fn announce_columns(&mut self) {
        if self.run.columns.is_none() {
            self.run.columns = Some((&self.query.columns, Arc::clone(&self.kept_names)));
            self.mark(Marker::Heading);
        }
    }

    fn mark(&mut self, marker: Marker) {
        let mut batcher = Batcher::new(self.name, self.query, self.send);
        batcher.kept_names = Arc::clone(&self.kept_names);
        batcher.mark(marker);
        batcher.send_records();
    }
}

/// The names, with `_2`, `_3`… after one that is taken, as a key of JSON must not repeat.
fn distinct(names: &[String], columns: &[Column]) -> Arc<[String]> {
    let mut taken: foldhash::HashSet<_> =
        columns.iter().map(|column| column.name().to_owned()).collect();
    // By name, the number to try next.
    let mut numbers = foldhash::HashMap::<&str, usize>::default();
    let mut distinct = Vec::new();
    for name in names {
        let mut choice = name.clone();
        while !taken.insert(choice.clone()) {
            let number = numbers.entry(name).or_insert(2);
            choice = format!("{name}_{number}");
            *number += 1;
        }
        distinct.push(choice);
    }
    distinct.into()
}
