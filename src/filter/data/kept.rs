//! The fields of the input that go with a record's rows.
//!
//! A record has one *entry*, or under `--per-letter` a case has one for each event. An entry is a line's
//! number and the text of each kept field, all as varints and texts after their lengths.

use crate::filter::text::{Span, varint};

pub fn begin_entry(entries: &mut Vec<u8>, line: u64) {
    varint::put(entries, line);
}

pub fn add_field(entries: &mut Vec<u8>, text: &[u8]) {
    varint::put_text(entries, text);
}

/// Reads the entries of one record, which lie in a batch's buffer.
#[derive(Clone, Default)]
pub struct KeptEntries<'a> {
    buffer: &'a [u8],
    unread: Span,
    pub line: u64,
    /// Where the latest entry's fields lie in the buffer.
    pub fields: Vec<Span>,
}

impl<'a> KeptEntries<'a> {
    pub fn new(buffer: &'a [u8], fields: usize) -> Self {
        Self { buffer, fields: vec![0..0; fields], ..Self::default() }
    }

    /// Goes to a record's first entry. One without any has empty fields, and its own `line`.
    pub fn start(&mut self, entries: Span, line: u64) {
        self.unread = entries;
        self.line = line;
        self.fields.fill(0..0);
        self.advance();
    }

    /// Goes to the next entry, if there is one.
    pub fn advance(&mut self) {
        let mut rest = &self.buffer[self.unread.clone()];
        if !rest.is_empty() {
            self.line = varint::take(&mut rest);
            for field in &mut self.fields {
                let len = varint::take_text(&mut rest).len();
                *field = self.unread.end - rest.len() - len..self.unread.end - rest.len();
            }
            self.unread.start = self.unread.end - rest.len();
        }
    }
}
