//! Read buffers, which batches may hold on to.

use std::sync::Arc;

/// Some processors copy from the page cache several times as fast to the start of a page as to
/// where the allocator's large blocks start.
const PAGE: usize = 4096;
/// Room after the text, so that vector loads near its end stay in bounds.
const PADDING: usize = 256;

/// As many buffers as have been in use at once.
pub struct Pool {
    buffers: Vec<Arc<Vec<u8>>>,
    room_before: usize,
    read_size: usize,
}

impl Pool {
    pub fn new(room_before: usize, read_size: usize) -> Self {
        Self { buffers: Vec::new(), room_before, read_size }
    }

    /// A buffer that nobody else holds, and the place in it to read to.
    pub fn take(&mut self) -> (Vec<u8>, usize) {
        let free = self.buffers.iter().position(|buffer| Arc::strong_count(buffer) == 1);
        let buffer = free
            .and_then(|at| Arc::into_inner(self.buffers.swap_remove(at)))
            .unwrap_or_else(|| vec![0; self.room_before + PAGE + self.read_size + PADDING]);
        let start =
            self.room_before + buffer[self.room_before..].as_ptr().addr().wrapping_neg() % PAGE;
        (buffer, start)
    }

    /// Takes a buffer back, to be used again once the returned handle and its clones are dropped.
    pub fn share(&mut self, buffer: Vec<u8>) -> Arc<Vec<u8>> {
        let shared = Arc::new(buffer);
        self.buffers.push(Arc::clone(&shared));
        shared
    }
}
