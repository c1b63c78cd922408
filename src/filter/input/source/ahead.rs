//! A buffered reader that can look ahead as far as a mark needs.

use std::io::{self, BufRead, ErrorKind, Read};

/// A multiple of the page size, so that later reads of a file start on a page.
const CHUNK: usize = 1 << 16;

pub struct Ahead<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The unread part of `buffer`.
    start: usize,
    end: usize,
    has_ended: bool,
    /// An error met while looking ahead, which must wait until the bytes before it are read.
    error: Option<io::Error>,
}

impl<'a> Ahead<'a> {
    pub fn new(source: impl Read + 'a) -> Self {
        let source = Box::new(source);
        let buffer = Vec::new();
        Self { source, buffer, start: 0, end: 0, has_ended: false, error: None }
    }

    /// The next bytes. More are read for as long as `needs_more` says so and there are any.
    pub fn peek(&mut self, needs_more: impl Fn(&[u8]) -> bool) -> &[u8] {
        while !self.has_ended && self.error.is_none() && needs_more(self.unread()) {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
            self.buffer.resize(self.buffer.len().max(self.end + CHUNK), 0);
            match self.source.read(&mut self.buffer[self.end..][..CHUNK]) {
                Ok(len) => (self.end, self.has_ended) = (self.end + len, len == 0),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => self.error = Some(error),
            }
        }
        self.unread()
    }

    /// The next bytes, enough to tell which of `marks` they start with.
    pub fn peek_marks<'m>(&mut self, marks: impl Iterator<Item = &'m [u8]> + Clone) -> &[u8] {
        self.peek(|head| {
            marks.clone().any(|mark| mark.len() > head.len() && mark.starts_with(head))
        })
    }

    /// Whether a read has found that there are no more bytes.
    pub fn is_exhausted(&self) -> bool {
        self.has_ended && self.start == self.end
    }

    fn unread(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }
}

impl Read for Ahead<'_> {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        if self.start == self.end
            && !self.has_ended
            && self.error.is_none()
            && target.len() >= CHUNK
        {
            match self.source.read(target) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result.inspect(|&len| self.has_ended = len == 0),
            }
        }
        let len = self.fill_buf()?.read(target)?;
        self.consume(len);
        Ok(len)
    }
}

impl BufRead for Ahead<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.peek(<[u8]>::is_empty).is_empty()
            && let Some(error) = self.error.take()
        {
            return Err(error);
        }
        Ok(self.unread())
    }

    fn consume(&mut self, len: usize) {
        self.start += len;
    }
}
