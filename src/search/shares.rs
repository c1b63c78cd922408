//! How the effort is divided. One rule serves all: a method gets a part of the steps that are left, up
//! to a limit where more would not pay. What it does not use goes back to the others.

use crate::effort::Budget;

/// What a method works on.
pub(super) trait Bounded {
    /// The lower bound, and the length of the best cover.
    #[cfg_attr(not(feature = "statistics"), expect(dead_code))]
    fn bounds(&self) -> (usize, usize) {
        (0, 0)
    }
}

impl Bounded for () {}

#[derive(Clone, Copy)]
pub(super) struct Share {
    #[cfg_attr(not(feature = "statistics"), expect(dead_code))]
    method: &'static str,
    sixteenths: u64,
    limit: u64,
}

impl Share {
    const fn new(method: &'static str, sixteenths: u64) -> Self {
        Self { method, sixteenths, limit: u64::MAX }
    }

    pub(super) const fn at_most(self, steps: u64) -> Self {
        Self { limit: if steps < self.limit { steps } else { self.limit }, ..self }
    }

    /// The steps of this share of `budget`.
    #[inline]
    pub(super) fn of(self, budget: &Budget) -> u64 {
        (budget.left() / 16 * self.sixteenths).min(self.limit)
    }

    /// Runs a method on its share of `budget`.
    #[inline]
    pub(super) fn run<S: Bounded, R>(
        self,
        state: &mut S,
        budget: &mut Budget,
        method: impl FnOnce(&mut S, &mut Budget) -> R,
    ) -> R {
        #[cfg(feature = "statistics")]
        let steps = budget.left();
        #[cfg(feature = "statistics")]
        let before = state.bounds();
        let result = budget.lend(self.of(budget), |budget| method(state, budget));
        #[cfg(feature = "statistics")]
        super::statistics::record(self.method, steps - budget.left(), before, state.bounds());
        result
    }
}

// A core, in the order of the methods' turns. The caller sets the limits that depend on its size.
pub(super) const FRONTIER: Share = Share::new("frontier", 1);
pub(super) const FIRST_DIRECT: Share = Share::new("direct, first", 1);
pub(super) const CHAINS: Share = Share::new("chains", 8);
pub(super) const RARE_LETTERS: Share = Share::new("rare letters", 4);

pub(super) const BRIDGE: Share = Share::new("bridge", 4);
pub(super) const INSERTION: Share = Share::new("insertion", 4);
pub(super) const SECOND_DIRECT: Share = Share::new("direct, second", 4);
pub(super) const SKELETON: Share = Share::new("skeleton", 4);
pub(super) const SWEEP: Share = Share::new("sweep", 7);
/// SAT can do nothing until many intervals have died.
pub(super) const SWEEP_ALONE: Share = Share::new("sweep", 12);
pub(super) const SAT: Share = Share::new("sat", 13);
pub(super) const WINDOWS: Share = Share::new("windows", 14);
/// A short cover has little to gain from windows, and the direct search may yet prove it.
pub(super) const WINDOWS_OF_SHORT: Share = Share::new("windows", 4);
pub(super) const REINSERTION: Share = Share::new("reinsertion", 10);
pub(super) const LAST_DIRECT: Share = Share::new("direct, last", 16);
pub(super) const LAST_DIRECT_FROM_AFAR: Share = Share::new("direct, last", 2);

pub(super) const DIRECT_COUNT: Share = Share::new("count by direct", 2);
pub(super) const SWEEP_COUNT: Share = Share::new("count by sweep", 8);
pub(super) const REDUCTION_ROUND: Share = Share::new("round of a reduction", 2);
pub(super) const EVERY_COVER: Share = Share::new("every cover", 8);

/// No guess goes on for ever, even if the effort is unlimited.
const GUESS: u64 = 1 << 32;

// A word with a gap.
pub(super) const GAP_FIRST: Share = Share::new("gap: first pass", 10);
pub(super) const WITHOUT_GAP: Share = Share::new("gap: search without it", 3).at_most(GUESS);
pub(super) const GAP_TEST: Share = Share::new("gap: test of that cover", 4);
pub(super) const GAP_GROWTH: Share = Share::new("gap: growth", 12).at_most(GUESS);
pub(super) const SMALLER_GAPS: Share = Share::new("gap: smaller gaps", 12);
pub(super) const GAP_WIDER: Share = Share::new("gap: wider passes", 16);

// A partial cover.
pub(super) const FIRST_LABELS: Share = Share::new("partial: labels, first", 1).at_most(5_000_000);
pub(super) const PRICED_SWEEPS: Share = Share::new("partial: priced sweeps", 14).at_most(GUESS);
pub(super) const POLISHING: Share = Share::new("partial: polishing", 4).at_most(GUESS);
pub(super) const ANNEALING: Share = Share::new("partial: annealing", 12).at_most(GUESS);
pub(super) const FULL_COVER: Share = Share::new("partial: full cover", 8).at_most(GUESS);
pub(super) const LAST_LABELS: Share = Share::new("partial: labels, last", 14);
pub(super) const PROJECTIONS: Share = Share::new("partial: projections", 8);
pub(super) const LAST_ANNEALING: Share = Share::new("partial: annealing, last", 16);

/// A core leaves this much for each letter of the cores after it, up to half of what there is.
const STEPS_PER_LATER_LETTER: u64 = 100_000;

/// The steps of one core, so that a hard one leaves enough for the easy ones in the `later_letters`.
pub(super) fn core(budget: &Budget, later_letters: usize) -> u64 {
    budget.left()
        - (budget.left() / 2).min(STEPS_PER_LATER_LETTER.saturating_mul(later_letters as u64))
}
