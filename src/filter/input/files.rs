//! The inputs of a run, and reading them in turn.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::format::InputFormat;
use super::formats::frame::DataFrame;
use super::lines::BYTE_ORDER_MARK;
use super::log::CaseIds;
use super::read;
use super::records::{FileContext, RunState};
use super::source::{self, Ahead};
use crate::Cancellation;
use crate::filter::data::{Batch, Marker, Portion};
use crate::filter::message::{Message, Severity, StreamError};
use crate::filter::plan::{Queries, ReadOptions, RecordKind};

/// Large enough to make a system call cheap, and small enough to stay in the processor's cache.
const READ_SIZE: usize = 1 << 18;

type Opener = Box<dyn Fn() -> io::Result<Box<dyn Read>> + Send + Sync>;

/// Something to read records from.
pub struct Input {
    name: PathBuf,
    content: Content,
    /// Whether a read may have to wait for a writer, so that rows must not wait for further lines.
    is_pipe: bool,
}

enum Content {
    Bytes(Opener, InputFormat),
    Frame(Box<dyn DataFrame>),
}

impl Input {
    /// A file, which is opened when its turn comes.
    #[must_use]
    pub fn file(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref().to_owned();
        let is_pipe = !path.is_file();
        Self::reader(path.clone(), move || Ok(Box::new(File::open(&path)?))).piped(is_pipe)
    }

    /// Whatever `open` gives when its turn comes. The extension of `name` suggests the format.
    #[must_use]
    pub fn reader(
        name: impl Into<PathBuf>,
        open: impl Fn() -> io::Result<Box<dyn Read>> + Send + Sync + 'static,
    ) -> Self {
        let name = name.into();
        Self {
            content: Content::Bytes(Box::new(open), InputFormat::by_extension(&name)),
            name,
            is_pipe: true,
        }
    }

    /// A table that is in memory already.
    #[must_use]
    pub fn frame(name: &str, frame: impl DataFrame + 'static) -> Self {
        Self { name: name.into(), content: Content::Frame(Box::new(frame)), is_pipe: false }
    }

    pub(crate) fn piped(self, is_pipe: bool) -> Self {
        Self { is_pipe, ..self }
    }

    pub(in crate::filter) fn name(&self) -> &[u8] {
        self.name.as_os_str().as_encoded_bytes()
    }

    /// The name without its folders. `None` for a data frame.
    pub(in crate::filter) fn file_name(&self) -> Option<&[u8]> {
        self.format().and(self.name.file_name()).map(|name| name.as_encoded_bytes())
    }

    /// `None` for a data frame.
    pub(in crate::filter) fn format(&self) -> Option<InputFormat> {
        match self.content {
            Content::Bytes(_, format) => Some(format),
            Content::Frame(_) => None,
        }
    }

    pub(in crate::filter) fn set_format(&mut self, given: InputFormat) {
        if let Content::Bytes(_, format) = &mut self.content {
            *format = given;
        }
    }

    /// Why a regular file cannot be read as text in any format, if its start shows that.
    pub(in crate::filter) fn unreadability(&self, options: &ReadOptions) -> Option<Message> {
        let Content::Bytes(open, _) = &self.content else { return None };
        let file = (self.name.is_file() && !options.binary).then(open)?.ok()?;
        Some(source::unpack(Ahead::new(file), options.terminator).err()?.in_file(self.name()))
    }

    /// What the records are, unless the input's start shows otherwise.
    pub(in crate::filter) fn record_kind(&self, options: &ReadOptions) -> RecordKind {
        self.format().unwrap_or(InputFormat::Csv).record_kind(options)
    }
}

/// Turns one input after another into batches.
pub struct Reader<'p> {
    run: RunState<'p>,
    case_ids: CaseIds,
    cancellation: Cancellation,
}

impl<'p> Reader<'p> {
    pub fn new(options: &'p ReadOptions, queries: &'p Queries, cancellation: Cancellation) -> Self {
        let run = RunState::new(options, queries, READ_SIZE);
        Self { run, case_ids: CaseIds::default(), cancellation }
    }

    #[cfg(any(test, fuzzing))]
    pub(super) fn set_read_size(&mut self, read_size: usize) {
        self.run.read_size = read_size;
    }

    /// A failure becomes a message after its input's records.
    pub fn read_all(&mut self, inputs: &'p [Input], send: &mut dyn FnMut(Batch<'p>)) {
        for input in inputs {
            if !self.cancellation.is_cancelled() {
                self.read(input, send);
            }
        }
        // A file that is empty or refused sets no columns, but a run has a heading even if all are so.
        if let Some(first) = inputs.first() {
            let kind = first.record_kind(self.run.options);
            FileContext::new(&mut self.run, first.name(), kind, send).announce_columns();
        }
    }

    pub(super) fn read(&mut self, input: &'p Input, send: &mut dyn FnMut(Batch<'p>)) {
        let Self { run, case_ids, cancellation } = self;
        let kind = input.record_kind(run.options);
        let mut context = FileContext::new(run, input.name(), kind, send);
        case_ids.next_file();
        let result = match &input.content {
            Content::Frame(frame) => {
                read::data_frame(&**frame, &mut context, case_ids, cancellation)
            }
            Content::Bytes(open, format) => open().map_err(Into::into).and_then(|file| {
                read::file(
                    Cancellable { file, cancellation },
                    *format,
                    input.is_pipe,
                    &mut context,
                    case_ids,
                )
            }),
        };
        if let Err(failure) = result {
            context.fail(failure);
        }
    }

    /// Reads a whole list of candidates. Each comes after its line, and any fault in the list is an error.
    pub fn read_list(mut self, input: &'p Input) -> Result<Vec<(u64, Vec<u8>)>, Message> {
        let mut words = Vec::new();
        let mut messages = Vec::new();
        let mut text = Vec::new();
        self.read(input, &mut |batch| {
            for (record, piece) in batch.words.list(0..batch.len()).iter().enumerate() {
                text.extend_from_slice(piece);
                if batch.portion != Portion::Piece {
                    words.push((batch.lines.of(record), std::mem::take(&mut text)));
                }
            }
            messages.extend(batch.markers.into_iter().filter_map(|(_, marker)| match marker {
                Marker::Message(message) => Some(message),
                _ => None,
            }));
        });
        if let Some(fault) = messages.iter().find(|message| message.severity() != Severity::Note) {
            return Err(fault.clone());
        }
        if let Some((1, first)) = words.first_mut().filter(|_| self.run.starts_with_letter_mark) {
            *first = [BYTE_ORDER_MARK, first].concat();
        }
        Ok(words)
    }
}

struct Cancellable<'a> {
    file: Box<dyn Read>,
    cancellation: &'a Cancellation,
}

impl Read for Cancellable<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.cancellation.is_cancelled() {
            return Err(StreamError::Cancelled.into());
        }
        self.file.read(buffer)
    }
}
