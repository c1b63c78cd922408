//! Cuts a text into the words between its separators, a group at a time.

use std::ops::Range;

use super::vector::{Backend, Kernel, Vector};
use crate::mask::Mask;
use crate::word_list::WordList;

/// The bytes that one comparison takes.
const BLOCK: usize = 64;
/// A group is complete from this many words on. Its spans and its text then still fit the cache.
const GROUP: usize = 512;
/// Spans are written this many at a time, needed or not, as their number in a block is unpredictable.
const SPANS_AT_ONCE: usize = 8;

pub(super) struct SeparatedWords<'a> {
    text: &'a [u8],
    separator: u8,
    backend: Backend,
    /// Where the next word starts, and how far the text has been searched for its end.
    start: usize,
    searched: usize,
    /// Room for a group, and for the words of the block that completes it.
    spans: Vec<Range<usize>>,
}

impl<'a> SeparatedWords<'a> {
    pub(super) fn new(text: &'a [u8], separator: u8, backend: Backend) -> Self {
        let spans = vec![0..0; GROUP.min(text.len()) + BLOCK];
        Self { text, separator, backend, start: 0, searched: 0, spans }
    }

    pub(super) fn next_group(&mut self) -> Option<WordList<'_, u8>> {
        let len = self.backend.run(&mut *self);
        (len > 0).then(|| WordList::new(self.text, &self.spans[..len]))
    }
}

impl Kernel for &mut SeparatedWords<'_> {
    /// How many spans have been written.
    type Output = usize;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> usize {
        let SeparatedWords { text, separator, mut start, mut searched, .. } = *self;
        let (spans, mut len) = (&mut self.spans[..], 0);
        while len < GROUP && start < text.len() {
            let Some(block) = text[searched..].first_chunk() else {
                let rest = memchr::memchr(separator, &text[searched..]);
                let end = rest.map_or(text.len(), |distance| searched + distance);
                (spans[len], len, start, searched) = (start..end, len + 1, end + 1, end + 1);
                continue;
            };
            let mut ends = vector.matches(block, separator);
            let (mut at, mut from) = (len, start);
            len += ends.count();
            start = if ends == 0 { start } else { searched + ends.end() };
            while at < len {
                for span in &mut spans[at..at + SPANS_AT_ONCE] {
                    let end = searched + ends.lowest();
                    (*span, from, ends) = (from..end, end + 1, ends.without_lowest());
                }
                at += SPANS_AT_ONCE;
            }
            searched += BLOCK;
        }
        (self.start, self.searched) = (start, searched);
        len
    }
}
