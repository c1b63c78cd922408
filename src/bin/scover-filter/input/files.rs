//! Reads the files of a run in turn.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::builder::{Builder, Shared};
use super::format::Format;
use crate::data::{Batch, Message, Remark};
use crate::plan::{Questions, Reading};

/// Large enough to make a system call cheap, and small enough to stay in the processor's cache.
const READ_SIZE: usize = 1 << 18;

#[derive(Debug)]
pub struct Input {
    /// `-` is standard input.
    pub path: PathBuf,
    pub format: Format,
}

impl Input {
    pub fn name(&self) -> &[u8] {
        self.path.as_os_str().as_encoded_bytes()
    }

    /// The size in bytes, if this is a plain file.
    pub fn size(&self) -> Option<u64> {
        let path = if self.name() == b"-" { Path::new("/dev/stdin") } else { &self.path };
        path.metadata().ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len())
    }

    pub fn open(&self) -> io::Result<Box<dyn Read>> {
        Ok(if self.name() == b"-" {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(&self.path)?)
        })
    }
}

/// Turns one input after another into batches.
pub struct Reader<'p>(Shared<'p>);

impl<'p> Reader<'p> {
    pub fn new(reading: &'p Reading, questions: &'p Questions) -> Self {
        Self::with_read_size(reading, questions, READ_SIZE)
    }

    pub fn with_read_size(
        reading: &'p Reading,
        questions: &'p Questions,
        read_size: usize,
    ) -> Self {
        let (columns, opening, closing) = Default::default();
        Self(Shared { reading, questions, read_size, columns, opening, closing })
    }

    /// Reads `file`, which is `input` opened. A failure becomes a message after its records.
    pub fn read(
        &mut self,
        input: &'p Input,
        file: io::Result<impl Read>,
        is_last: bool,
        send: &mut dyn FnMut(Batch<'p>),
    ) {
        let question = self.0.questions.about(input.format.record_kind(self.0.reading));
        let question = question.expect("the plan has checked each input's question");
        let mut out = Builder::new(input.name(), question, &mut self.0, send);
        let result = file.map_err(|error| (None, error.into()));
        let result = result.and_then(|file| input.format.read(file, &mut out));
        out.end_file();
        if let Err((line, error)) = result {
            let line = line.map(|line| format!(":{line}")).unwrap_or_default();
            out.say(Message::Failure(format!("{}{line}: {error:#}", input.name().as_bstr())));
        }
        if is_last && !out.shared.closing.is_empty() {
            let closing = std::mem::take(&mut out.shared.closing);
            out.remark(Remark::Frame(closing));
        }
        out.dispatch();
    }

    /// Shows `visit` each word of a list with its line. Any fault in the list is an error.
    pub fn read_list(&mut self, input: &'p Input, mut visit: impl FnMut(u64, &[u8])) -> Result<()> {
        let mut fault = None;
        self.read(input, input.open(), true, &mut |batch| {
            for (record, word) in batch.words.list(0..batch.len()).iter().enumerate() {
                visit(batch.lines.of(record), word);
            }
            for (_, remark) in batch.remarks {
                if let Remark::Message(Message::BadRecord(text) | Message::Failure(text)) = remark {
                    fault.get_or_insert(text);
                }
            }
        });
        match fault {
            Some(fault) => bail!(fault),
            None => Ok(()),
        }
    }
}
