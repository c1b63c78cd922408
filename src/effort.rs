//! How much work a search may do, and how it is stopped from outside.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A budget looks at its cancellation once in so many steps, which take under a millisecond.
const STEPS_PER_CHECK: u64 = 1 << 16;

/// A bound on the search for one word, counted in steps so that results are reproducible.
///
/// A step is a few nanoseconds of work. The bound limits the search's memory too. Linear passes
/// over the word are free.
///
/// ```
/// use scover::{Effort, Searcher};
///
/// let word = b"abcadbcacbdacba";
/// let mut hasty = Searcher::with_effort(Effort::steps(0));
/// assert!(!hasty.shortest(word).is_exact());
/// let mut patient = Searcher::with_effort(Effort::UNLIMITED);
/// assert_eq!(patient.shortest(word).lower_bound(), 8);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Effort(u64);

impl Effort {
    /// Never give up.
    pub const UNLIMITED: Self = Self(u64::MAX);

    /// Give up after about `steps` steps.
    #[must_use]
    pub const fn steps(steps: u64) -> Self {
        Self(steps)
    }

    #[cfg(feature = "filter")]
    pub(crate) fn divided_by(self, parts: usize) -> Self {
        Self(self.0 / parts.max(1) as u64)
    }
}

/// A billion steps: a hopeless word takes some seconds and less than a gigabyte.
impl Default for Effort {
    fn default() -> Self {
        Self(1_000_000_000)
    }
}

/// Stops searches from another thread. Clones share their state.
///
/// A cancelled search ends as if its effort had run out, so its result is still true. Only passes
/// that are linear in the word are not interrupted.
///
/// ```
/// use scover::{Cancellation, Effort, Searcher};
///
/// let hard: Vec<u8> = (0..9000u32).map(|n| (n.wrapping_mul(n) % 9973 % 101) as u8).collect();
/// let (mut searcher, cancellation) = (Searcher::with_effort(Effort::UNLIMITED), Cancellation::new());
/// searcher.set_cancellation(cancellation.clone());
/// std::thread::spawn(move || cancellation.cancel());
/// assert!(!searcher.shortest(&hard).is_exact());
/// ```
#[derive(Clone, Default)]
pub struct Cancellation(Arc<CancellationState>);

#[derive(Default)]
struct CancellationState {
    is_cancelled: AtomicBool,
    condition: Option<Box<dyn Fn() -> bool + Send + Sync + std::panic::RefUnwindSafe>>,
}

impl Cancellation {
    /// One that is not cancelled.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// One that is also cancelled, for good, once `condition` returns true. A search calls it on
    /// its own thread, some thousand times a second.
    #[must_use]
    pub fn when(
        condition: impl Fn() -> bool + Send + Sync + std::panic::RefUnwindSafe + 'static,
    ) -> Self {
        let condition = Some(Box::new(condition) as _);
        Self(Arc::new(CancellationState { condition, ..CancellationState::default() }))
    }

    /// Stops the searches that have it, now and from now on.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    /// Whether some search has been told to stop. Unlike `is_cancelled`, this does not ask the condition.
    #[cfg(feature = "filter")]
    #[inline(always)]
    pub(crate) fn has_stopped_any(&self) -> bool {
        self.0.is_cancelled.load(Relaxed)
    }

    /// Whether searches are to stop.
    #[must_use]
    pub fn is_cancelled(&self) -> bool {
        let CancellationState { is_cancelled, condition } = &*self.0;
        if !is_cancelled.load(Relaxed) && condition.as_ref().is_some_and(|condition| condition()) {
            self.cancel();
        }
        is_cancelled.load(Relaxed)
    }
}

impl fmt::Debug for Cancellation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Cancellation").field(&self.0.is_cancelled).finish()
    }
}

/// The effort, or an engine's share of it, has run out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Spent;

/// What is left of an [`Effort`].
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    steps: u64,
    /// The size that one data structure may reach.
    bytes: u64,
    pub(crate) cancellation: Option<Cancellation>,
    was_cancelled: bool,
}

impl Budget {
    pub(crate) fn new(effort: Effort) -> Self {
        let bytes = (effort.0 / 4).clamp(16 << 20, 4 << 30);
        Self { steps: effort.0, bytes, cancellation: None, was_cancelled: false }
    }

    /// Starts on the next word, with the effort that the budget was made for.
    #[inline]
    pub(crate) fn renew(&mut self, effort: Effort) -> &mut Self {
        self.steps = if self.was_cancelled { 0 } else { effort.0 };
        self
    }

    pub(crate) fn left(&self) -> u64 {
        self.steps
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: u64) -> Result<(), Spent> {
        let before = self.steps;
        self.steps = before.saturating_sub(steps);
        if before ^ self.steps >= STEPS_PER_CHECK {
            self.check_cancellation()?;
        }
        if steps <= before { Ok(()) } else { Err(Spent) }
    }

    #[cold]
    pub(crate) fn check_cancellation(&mut self) -> Result<(), Spent> {
        if !self.cancellation.as_ref().is_some_and(Cancellation::is_cancelled) {
            return Ok(());
        }
        self.steps = 0;
        self.was_cancelled = true;
        Err(Spent)
    }

    /// Fails unless one data structure may grow to `bytes`.
    #[inline]
    pub(crate) fn check_memory(&self, bytes: usize) -> Result<(), Spent> {
        if bytes as u64 <= self.bytes { Ok(()) } else { Err(Spent) }
    }

    /// Runs `work` on at most `steps` of this budget, and takes back what it leaves.
    #[inline]
    pub(crate) fn lend<R>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> R) -> R {
        let kept = self.keep_only(steps);
        let result = work(self);
        self.take_back(kept);
        result
    }

    /// Keeps at most `steps`, and returns how many it has set aside.
    #[inline]
    pub(crate) fn keep_only(&mut self, steps: u64) -> u64 {
        let kept = self.steps.saturating_sub(steps);
        self.steps -= kept;
        kept
    }

    #[inline]
    pub(crate) fn take_back(&mut self, kept: u64) {
        self.steps += if self.was_cancelled { 0 } else { kept };
    }
}
