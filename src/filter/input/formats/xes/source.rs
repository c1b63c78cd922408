//! What the XML reader reads from: text whose lines are counted, and which can be recorded.
//!
//! The XML reader gives up on a byte that is not UTF-8, and holds a value whole however long it is.
//! Either should cost one trace at most, so such bytes are replaced, and such values cut short, here.

use std::io::{self, BufRead, Read};

use bstr::ByteSlice;
use encoding_rs::Encoding;

use crate::filter::input::records::RecordWriter;
use crate::filter::input::source::is_after_the_data;
use crate::filter::message::{ReadNote, StreamError};

/// Stands for a byte that is not UTF-8. XML does not allow it.
pub(super) const SUBSTITUTE: u8 = 0x1a;
/// One tag or text is held whole, so it has a limit, but never a lower one than this.
const LEAST_LIMIT: usize = 1 << 20;

pub(super) struct XmlSource<'a, 'p, 'r> {
    source: &'a mut dyn Read,
    /// Finished records are handed on before each read, which may wait.
    pub(super) out: &'a mut RecordWriter<'p, 'r>,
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
    /// The start of a character that the last read has cut.
    cut_character: Vec<u8>,
    /// The tag or text being read: where it starts in `buffer`, how much of it earlier buffers had,
    /// and where in it those ended.
    token_start: usize,
    pending: usize,
    place: TokenPlace,
    /// Whether a value or a text has been cut short since this was last cleared.
    pub(super) is_clipped: bool,
    pub(super) has_text: bool,
    /// An error about what follows the document.
    pub(super) late_error: Option<io::Error>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum TokenPlace {
    #[default]
    Text,
    TagStart,
    Tag,
    Value(u8),
    /// A comment or the like, in which quotes mean nothing.
    Other,
}

impl TokenPlace {
    fn after(self, text: &[u8]) -> Self {
        text.iter().fold(self, |place, &byte| match (place, byte) {
            (Self::Text, b'<') => Self::TagStart,
            (Self::TagStart, b'!' | b'?') => Self::Other,
            (Self::Tag, b'"' | b'\'') => Self::Value(byte),
            (Self::Value(quote), _) if quote == byte => Self::Tag,
            (Self::TagStart, _) => Self::Tag,
            _ => place,
        })
    }
}

impl<'a, 'p, 'r> XmlSource<'a, 'p, 'r> {
    pub(super) fn new(source: &'a mut dyn Read, out: &'a mut RecordWriter<'p, 'r>) -> Self {
        Self {
            source,
            buffer: vec![0; out.read_size() + 4],
            start: 0,
            end: 0,
            line: 1,
            counted: 0,
            recording: out.keeps_written().then(Vec::new),
            recorded: 0,
            cut_character: Vec::new(),
            token_start: 0,
            pending: 0,
            place: TokenPlace::Text,
            is_clipped: false,
            has_text: false,
            late_error: None,
            out,
        }
    }

    /// The XML reader has finished a tag or a text.
    #[inline(always)]
    pub(super) fn end_token(&mut self) {
        self.token_start = self.start;
        self.pending = 0;
        self.place = TokenPlace::Text;
    }

    /// The line that the reader has come to.
    pub(super) fn line(&mut self) -> u64 {
        let passed = &self.buffer[std::mem::replace(&mut self.counted, self.start)..self.start];
        self.line += memchr::memchr_iter(b'\n', passed).count() as u64;
        self.line
    }

    /// What has been read since the last call, if records are printed. Past the limit it may
    /// have gaps.
    pub(super) fn take_recording(&mut self) -> Vec<u8> {
        self.record();
        self.recording.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub(super) fn limit(&self) -> usize {
        self.out.options().max_record.max(LEAST_LIMIT)
    }

    fn record(&mut self) {
        let limit = self.limit();
        let from = std::mem::replace(&mut self.recorded, self.start);
        if let Some(recording) = self.recording.as_mut().filter(|text| text.len() <= limit) {
            recording.extend_from_slice(&self.buffer[from..self.start]);
        }
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        self.pending += self.end - self.token_start;
        self.place = self.place.after(&self.buffer[self.token_start..self.end]);
        self.token_start = 0;
        self.read_buffer()?;
        if self.pending <= self.limit() {
            return Ok(());
        }
        let stop = match self.place {
            TokenPlace::Text => b'<',
            TokenPlace::Value(quote) => quote,
            _ => return Err(StreamError::XmlTagTooLong.into()),
        };
        self.is_clipped = true;
        self.pending = 0;
        loop {
            self.start = memchr::memchr(stop, &self.buffer[..self.end]).unwrap_or(self.end);
            self.recorded = self.start;
            self.token_start = self.start;
            if self.start < self.end || self.end == 0 {
                return Ok(());
            }
            self.read_buffer()?;
        }
    }

    /// Replaces the buffer's text with the next, which is empty only at the end.
    fn read_buffer(&mut self) -> io::Result<()> {
        self.line();
        self.record();
        self.out.dispatch();
        self.start = 0;
        self.end = 0;
        self.counted = 0;
        self.recorded = 0;
        while self.end == 0 {
            let held = self.cut_character.len();
            let room = self.out.read_size();
            self.buffer[..held].copy_from_slice(&self.cut_character);
            let len = match self.source.read(&mut self.buffer[held..][..room]) {
                Err(error) if is_after_the_data(&error) => {
                    self.late_error = Some(error);
                    0
                }
                len => len?,
            };
            self.end = substitute_malformed(&mut self.buffer[..held + len], len == 0);
            self.buffer[self.end..held + len].clone_into(&mut self.cut_character);
            if len == 0 {
                break;
            }
        }
        self.has_text |= self.end > 0;
        Ok(())
    }
}

/// A bad byte outside the events' letters does not make a trace bad, so it has to be printable.
pub(super) fn printable(text: Vec<u8>, out: &mut RecordWriter) -> Vec<u8> {
    if !text.contains(&SUBSTITUTE) {
        return text;
    }
    out.note(ReadNote::RepairedText);
    text.replace([SUBSTITUTE], "\u{fffd}")
}

/// Returns the length of `text` without a character that more text may complete.
fn substitute_malformed(text: &mut [u8], is_last: bool) -> usize {
    let mut at = 0;
    loop {
        at += Encoding::utf8_valid_up_to(&text[at..]);
        let is_cut = || str::from_utf8(&text[at..]).is_err_and(|error| error.error_len().is_none());
        if at == text.len() || !is_last && is_cut() {
            return at;
        }
        text[at] = SUBSTITUTE;
    }
}

impl Read for XmlSource<'_, '_, '_> {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(target)?;
        self.consume(len);
        Ok(len)
    }
}

impl BufRead for XmlSource<'_, '_, '_> {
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
