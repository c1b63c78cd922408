//! Read buffers, which workers may hold on to.

use std::io::{self, Read};
use std::ops::Range;
use std::sync::Arc;

/// Some processors copy from the page cache several times as fast to the start of a page as to
/// where the allocator's large blocks start.
pub(super) const PAGE: usize = 4096;

/// Part of a buffer.
pub(super) struct Shared {
    buffer: Arc<Vec<u8>>,
    range: Range<usize>,
}

impl Shared {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[self.range.clone()]
    }

    pub(super) fn slice(&self, part: Range<usize>) -> Self {
        let start = self.range.start;
        Self { buffer: Arc::clone(&self.buffer), range: start + part.start..start + part.end }
    }
}

/// As many buffers as have been in use at once.
#[derive(Default)]
pub(super) struct Pool(Vec<Arc<Vec<u8>>>);

impl Pool {
    /// Reads once. `size` must be the same at every call.
    pub(super) fn read(&mut self, text: &mut impl Read, size: usize) -> io::Result<Shared> {
        let free = self.0.iter().position(|buffer| Arc::strong_count(buffer) == 1);
        let mut buffer =
            free.map_or_else(|| Arc::new(vec![0; size + PAGE]), |at| self.0.swap_remove(at));
        let bytes = Arc::make_mut(&mut buffer);
        let start = bytes.as_ptr().addr().wrapping_neg() % PAGE;
        let len = text.read(&mut bytes[start..][..size])?;
        self.0.push(Arc::clone(&buffer));
        Ok(Shared { buffer, range: start..start + len })
    }
}
