//! The buffer of a reduction or a kernel that takes its word in pieces.
//!
//! Letters gather behind the reduced prefix until there is a block of them, and then the whole is
//! shrunk. The block is at least half as long as the prefix, so the time is linear, and what stays has a
//! length bounded by the alphabet.

/// The block of a reduction.
pub(super) const REDUCTION_BLOCK: usize = 1 << 16;

/// A cover of the letters so far.
#[derive(Clone, Debug)]
pub(super) struct Pending<T> {
    pub(super) letters: Vec<T>,
    /// How many of them the last shrinking left.
    pub(super) reduced_len: usize,
    /// How many letters have been pushed.
    pub(super) word_len: u64,
    block: usize,
}

impl<T> Pending<T> {
    pub(super) fn new(block: usize) -> Self {
        Self { letters: Vec::new(), reduced_len: 0, word_len: 0, block }
    }
}

impl<T: Clone> Pending<T> {
    /// `shrink` replaces a word with a cover of it. It also gets the length of the reduced prefix.
    pub(super) fn push(&mut self, mut letters: &[T], mut shrink: impl FnMut(&mut Vec<T>, usize)) {
        self.word_len += letters.len() as u64;
        loop {
            let room = self.block.max(self.reduced_len + self.reduced_len / 2) - self.letters.len();
            let Some(head) = letters.split_off(..room) else { break };
            self.letters.extend_from_slice(head);
            shrink(&mut self.letters, self.reduced_len);
            self.reduced_len = self.letters.len();
        }
        self.letters.extend_from_slice(letters);
    }
}
