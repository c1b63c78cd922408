//! How much work a search may do.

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
}

/// A billion steps: a hopeless word takes some seconds and less than a gigabyte.
impl Default for Effort {
    fn default() -> Self {
        Self(1_000_000_000)
    }
}

/// The effort, or an engine's share of it, has run out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Spent;

/// What is left of an [`Effort`].
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    steps: u64,
    bytes: u64,
}

impl Budget {
    pub(crate) fn new(effort: Effort) -> Self {
        Self { steps: effort.0, bytes: (effort.0 / 4).clamp(16 << 20, 4 << 30) }
    }

    pub(crate) fn left(&self) -> u64 {
        self.steps
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: u64) -> Result<(), Spent> {
        let left = self.steps.checked_sub(steps);
        self.steps = left.unwrap_or(0);
        left.map(drop).ok_or(Spent)
    }

    /// Whether one data structure may grow to `bytes`.
    #[inline]
    pub(crate) fn hold(&self, bytes: usize) -> Result<(), Spent> {
        if bytes as u64 <= self.bytes { Ok(()) } else { Err(Spent) }
    }

    /// Runs `work` on at most `steps` of this budget, and takes back what it leaves.
    #[inline]
    pub(crate) fn lend<R>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> R) -> R {
        let kept = self.steps.saturating_sub(steps);
        self.steps -= kept;
        let result = work(self);
        self.steps += kept;
        result
    }
}
