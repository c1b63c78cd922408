//! Bytes to records.
//!
//! `source` unpacks and decodes a file, `split` cuts it into pieces of lines, a parser for the format
//! says what each piece is, and the `assembler` makes records of them and hands those on as jobs.
//! No stage needs a whole line, so a word may be larger than memory.

mod assembler;
mod buffer;
mod csv;
mod fasta;
mod fastq;
mod header;
mod job;
mod lines;
mod source;
mod split;
mod table;
#[cfg(test)]
mod tests;

use std::io::Read;
use std::sync::atomic::AtomicUsize;

use anyhow::{Result, bail};
use bstr::ByteSlice;

use crate::pipeline::Jobs;
use crate::plan::{Input, InputFormat};
use crate::progress::Progress;
use crate::report::Message;
use assembler::Assembler;
pub use job::{Content, Entry, Job, Lines, Record};
pub use source::total_size;

const BUFFER_SIZE: usize = 1 << 18;

/// Says what the pieces of each line are.
trait Parser {
    /// More of the current line; never empty.
    fn piece(&mut self, piece: &[u8], out: &mut Assembler);

    /// The line has ended. The last line gets an `ending` if it had none.
    fn end_line(&mut self, ending: &[u8], out: &mut Assembler) -> Result<()>;

    /// The file has ended, after the end of its last line.
    fn finish(&mut self, _out: &mut Assembler) -> Result<()> {
        Ok(())
    }

    /// The file cannot be read further. Only records that are known to be whole may be handed on.
    fn abandon(&mut self, _out: &mut Assembler) {}

    /// Whether from here on each line is just a word, so that blocks of them need no parsing.
    fn takes_plain_lines(&self) -> bool {
        false
    }
}

/// Reads the inputs in turn. One that fails is reported, and the next is read.
pub fn read_all<'a>(inputs: &'a [Input], progress: &Progress, jobs: &mut Jobs<Job<'a>>) {
    let mut last_header = Vec::new();
    for input in inputs {
        let mut out = Assembler::new(input, jobs, &mut last_header);
        let file = source::open(&input.path, progress).map_err(Into::into);
        if let Err(error) = file.and_then(|file| read(file, BUFFER_SIZE, &mut out)) {
            out.say(Message::Failure(format!("{}: {error:#}", input.name().as_bstr())));
        }
        out.dispatch();
    }
}

fn read(file: impl Read, buffer_size: usize, out: &mut Assembler) -> Result<()> {
    let input = out.input;
    let (text, encoding) = source::decode(file, &input.reading)?;
    out.encoding = encoding;
    match input.reading.format {
        InputFormat::Lines | InputFormat::Spmf => {
            split::run(text, buffer_size, lines::LineParser::new(input), out)
        }
        InputFormat::Tsv | InputFormat::Csv => {
            split::run(text, buffer_size, table::TableParser::default(), out)
        }
        InputFormat::Fasta => split::run(text, buffer_size, fasta::FastaParser::default(), out),
        InputFormat::Fastq => split::run(text, buffer_size, fastq::FastqParser::default(), out),
    }
}

/// All the words of a small list, with their line numbers. Any fault in it is an error.
pub fn read_list(input: &Input) -> Result<Vec<(u64, Vec<u8>)>> {
    let (mut words, mut fault) = (Vec::new(), None);
    let mut collect = |job: Job| {
        job.content.for_each(input, |entry| match entry {
            Entry::Record(record) => words.push((record.line, record.word.to_vec())),
            Entry::Message(Message::BadRecord(text) | Message::Failure(text)) => {
                _ = fault.get_or_insert(text)
            }
            _ => {}
        });
    };
    let size = AtomicUsize::new(BUFFER_SIZE);
    read_all(
        std::slice::from_ref(input),
        &Progress::default(),
        &mut Jobs::new(&mut collect, &size),
    );
    if let Some(fault) = fault {
        bail!(fault);
    }
    Ok(words)
}
