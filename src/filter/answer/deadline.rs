//! Tells a mode when to stop early, so that hard records can be shared among the threads.

use std::time::{Duration, Instant};

/// Reading the clock costs as much as answering a short word, so it is read only after this much
/// work. A long word counts as its length squared, as only such words can be hard.
const WORK_PER_LOOK: usize = 1 << 15;
const LONG_WORD: usize = 256;

pub struct Deadline {
    deadline: Instant,
    work: usize,
    is_up: bool,
}

impl Deadline {
    pub fn new(time: Duration) -> Self {
        Self { deadline: Instant::now() + time, work: 0, is_up: false }
    }

    /// Whether the time is up, after work on a word of `len` letters, `times` over.
    #[inline(always)]
    pub fn is_up_after(&mut self, len: usize, times: usize) -> bool {
        let per_letter = times.max(if len > LONG_WORD { len } else { 8 });
        self.work = self.work.saturating_add(len.saturating_mul(per_letter));
        self.work >= WORK_PER_LOOK && self.is_up()
    }

    pub fn is_up(&mut self) -> bool {
        self.work = 0;
        self.is_up = self.is_up || Instant::now() >= self.deadline;
        self.is_up
    }
}
