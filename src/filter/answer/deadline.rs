//! Tells a mode when to stop early, so that finished rows are written and hard records are shared among threads.
//!
//! Between two words, a `Deadline` ends the task. Within a search, only the `Patience` can: the search is dropped,
//! and its word becomes the first of the next task, where nothing waits for it.

use std::cell::Cell;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::Cancellation;

/// Reading the clock costs as much as answering a short word, so it is read only after this much work.
const WORK_PER_LOOK: usize = 1 << 15;
/// How long after a task's deadline its finished rows wait for a search. That much work may be done twice.
const LONGEST_WAIT: Duration = Duration::from_millis(100);
/// Slow words come in company. So many after one are each a task, which costs less than one more dropped search.
const WARY_WORDS: usize = 256;

pub struct Deadline {
    deadline: Instant,
    work: usize,
    is_up: bool,
    /// Whether the task finished a record before the words at hand.
    pub has_rows: bool,
}

impl Deadline {
    pub fn new(time: Duration) -> Self {
        Self { deadline: Instant::now() + time, work: 0, is_up: false, has_rows: false }
    }

    /// Whether the time is up, after work on a word of `len` letters, `times` over.
    #[inline(always)]
    pub fn is_up_after(&mut self, len: usize, times: usize) -> bool {
        self.work = self.work.saturating_add(len.saturating_mul(times.max(8)));
        self.work >= WORK_PER_LOOK && self.is_up()
    }

    pub fn is_up(&mut self) -> bool {
        self.work = 0;
        self.is_up = self.is_up || Instant::now() >= self.deadline;
        self.is_up
    }
}

/// Stops the searches of one worker when the run is cancelled, or when rows have waited too long.
pub(super) struct Patience {
    pub(super) cancellation: Cancellation,
    /// Set while rows wait.
    until: Arc<Mutex<Option<Instant>>>,
    wary_words: Cell<usize>,
}

impl Patience {
    pub(super) fn new(of_run: &Cancellation) -> Self {
        let until = Arc::new(Mutex::new(None));
        let shared = Arc::clone(&until);
        let of_run = of_run.clone();
        let is_over = move || {
            let until = *shared.lock().unwrap_or_else(PoisonError::into_inner);
            of_run.is_cancelled() || until.is_some_and(|until| Instant::now() >= until)
        };
        Self { cancellation: Cancellation::when(is_over), until, wary_words: Cell::new(0) }
    }

    /// To be called after a search has been dropped.
    pub(super) fn become_wary(&self) {
        self.wary_words.set(WARY_WORDS);
    }

    /// Ends the task after its first word, if a search has lately been dropped or slow.
    pub(super) fn ends_task(&self, deadline: &mut Deadline) -> bool {
        let Some(left) = self.wary_words.get().checked_sub(1) else { return false };
        self.wary_words.set(if deadline.is_up() { WARY_WORDS } else { left });
        deadline.is_up = true;
        true
    }

    /// From now on, searches stop soon after the `deadline` if rows wait, and otherwise never.
    pub(super) fn follow(&self, deadline: &Deadline, do_rows_wait: bool) {
        let until = do_rows_wait.then_some(deadline.deadline + LONGEST_WAIT);
        *self.until.lock().unwrap_or_else(PoisonError::into_inner) = until;
    }

    /// Whether a search has been stopped, so that its result must not be used.
    #[inline(always)]
    pub(super) fn has_run_out(&self) -> bool {
        self.cancellation.has_stopped_any()
    }
}
