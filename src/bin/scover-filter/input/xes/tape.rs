//! What the XML reader reads from: text whose lines are counted, and which can be recorded.

use std::io::{self, BufRead, Read};

use crate::input::builder::Builder;
use crate::input::source::is_after_the_data;

/// One tag or text is held whole, so it has a limit, but never a lower one than this.
const LEAST_LIMIT: usize = 1 << 20;

pub(super) struct Tape<'a, 'p, 'r> {
    source: &'a mut dyn Read,
    /// Finished records are handed on before each read, which may wait.
    pub(super) out: &'a mut Builder<'p, 'r>,
    buffer: Vec<u8>,
    /// The unread part of `buffer`.
    start: usize,
    end: usize,
    /// The line at `counted`, a place in `buffer` that is not past `start`.
    line: u64,
    counted: usize,
    /// The text since the recording began, up to the place `recorded` in `buffer`.
    recording: Option<Vec<u8>>,
    recorded: usize,
    /// How much has been read since the XML reader last finished something.
    pub(super) pending: usize,
    pub(super) has_text: bool,
    /// An error about what follows the document.
    pub(super) late_error: Option<io::Error>,
}

impl<'a, 'p, 'r> Tape<'a, 'p, 'r> {
    pub(super) fn new(source: &'a mut dyn Read, out: &'a mut Builder<'p, 'r>) -> Self {
        let (buffer, recording) = (vec![0; out.read_size], out.keeps_written().then(Vec::new));
        let (start, end, counted, recorded, pending, has_text, late_error) = Default::default();
        Self {
            source,
            out,
            buffer,
            start,
            end,
            line: 1,
            counted,
            recording,
            recorded,
            pending,
            has_text,
            late_error,
        }
    }

    /// The line that the reader has come to.
    pub(super) fn line(&mut self) -> u64 {
        let passed = &self.buffer[std::mem::replace(&mut self.counted, self.start)..self.start];
        self.line += memchr::memchr_iter(b'\n', passed).count() as u64;
        self.line
    }

    /// What has been read since the last call, if records are printed. Past `--max-record` it may
    /// have gaps.
    pub(super) fn take_recording(&mut self) -> Vec<u8> {
        self.record();
        self.recording.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub(super) fn limit(&self) -> usize {
        self.out.reading.max_record.max(LEAST_LIMIT)
    }

    fn record(&mut self) {
        let (limit, from) = (self.limit(), std::mem::replace(&mut self.recorded, self.start));
        if let Some(recording) = self.recording.as_mut().filter(|text| text.len() <= limit) {
            recording.extend_from_slice(&self.buffer[from..self.start]);
        }
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        self.line();
        self.record();
        self.out.dispatch();
        if self.pending > self.limit() {
            return Err(io::Error::other("one tag or text is longer than --max-record"));
        }
        (self.start, self.end, self.counted, self.recorded) = (0, 0, 0, 0);
        match self.source.read(&mut self.buffer) {
            Ok(len) => (self.end, self.pending) = (len, self.pending + len),
            Err(error) if is_after_the_data(&error) => self.late_error = Some(error),
            Err(error) => return Err(error),
        }
        self.has_text |= self.end > 0;
        Ok(())
    }
}

impl Read for Tape<'_, '_, '_> {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(target)?;
        self.consume(len);
        Ok(len)
    }
}

impl BufRead for Tape<'_, '_, '_> {
    #[inline(always)]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.start == self.end {
            self.refill()?;
        }
        Ok(&self.buffer[self.start..self.end])
    }

    #[inline(always)]
    fn consume(&mut self, len: usize) {
        self.start += len;
    }
}
