//! A SAT solver with constants, and with its work charged to a budget.

use std::ops::Not;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::effort::{Budget, Cancellation, Spent};

/// The solver can be stopped only from a callback, and asked for its work only once stopped.
const CONFLICTS_PER_SLICE: u64 = 2000;
/// What a clause, a propagation and a conflict cost, in steps.
const CLAUSE_STEPS: u64 = 20;
const PROPAGATION_STEPS: u64 = 8;
const CONFLICT_STEPS: u64 = 500;
/// What a clause and a variable take in the solver's tables.
const CLAUSE_BYTES: usize = 56;
const VARIABLE_BYTES: usize = 64;

/// The formula may be as large as the sweep's two tables, which are freed before it is made.
pub(super) fn check_size(bytes: usize, budget: &Budget) -> Result<(), Spent> {
    budget.check_memory(bytes / 2)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Term {
    False,
    True,
    Open(Lit),
}

impl Not for Term {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::False => Self::True,
            Self::True => Self::False,
            Self::Open(literal) => Self::Open(!literal),
        }
    }
}

#[derive(Default)]
struct Slice {
    conflicts_left: u64,
    cancellation: Option<Cancellation>,
}

impl Callbacks for Slice {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.conflicts_left = self.conflicts_left.saturating_sub(1);
        }
    }

    fn stop(&self) -> bool {
        self.conflicts_left == 0
            || self.cancellation.as_ref().is_some_and(Cancellation::is_cancelled)
    }
}

pub(super) struct Formula {
    solver: Solver<Slice>,
    literals: Vec<Lit>,
    clauses: usize,
    /// The size of the tables of terms that are kept beside the solver.
    table_bytes: usize,
    /// The steps that a budget has been charged for.
    charged: u64,
}

impl Formula {
    pub(super) fn new() -> Self {
        let solver = Solver::new(SolverOpts::default(), Slice::default());
        Self { solver, literals: Vec::new(), clauses: 0, table_bytes: 0, charged: 0 }
    }

    pub(super) fn variable(&mut self) -> Term {
        Term::Open(Lit::new(self.solver.new_var_default(), true))
    }

    /// Demands that one of `terms` holds.
    pub(super) fn require(&mut self, terms: &[Term]) {
        if !terms.contains(&Term::True) {
            self.set_literals(terms);
            self.solver.add_clause_reuse(&mut self.literals);
            self.clauses += 1;
        }
    }

    /// A term that can hold only if one of `terms` does. None of them may be `True`.
    pub(super) fn either(&mut self, terms: [Term; 2]) -> Term {
        match terms {
            [term, Term::False] | [Term::False, term] => term,
            [first, second] if first == second => first,
            [first, second] => {
                let either = self.variable();
                self.require(&[!either, first, second]);
                either
            }
        }
    }

    /// Charges a table of terms before it is made.
    pub(super) fn charge_table(&mut self, terms: usize, budget: &mut Budget) -> Result<(), Spent> {
        self.table_bytes += terms * size_of::<Term>();
        budget.spend(terms as u64)?;
        self.charge(budget)
    }

    /// Charges the work done since the last call.
    pub(super) fn charge(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        let steps = self.clauses as u64 * CLAUSE_STEPS
            + self.solver.num_propagations() * PROPAGATION_STEPS
            + self.solver.num_conflicts() * CONFLICT_STEPS;
        budget.spend(steps - std::mem::replace(&mut self.charged, steps))?;
        let variable_bytes = self.solver.num_vars() as usize * VARIABLE_BYTES;
        check_size(self.clauses * CLAUSE_BYTES + variable_bytes + self.table_bytes, budget)
    }

    /// Whether the formula has a model in which all the open `assumptions` hold.
    pub(super) fn solve(
        &mut self,
        assumptions: &[Term],
        budget: &mut Budget,
    ) -> Result<bool, Spent> {
        self.set_literals(assumptions);
        self.solver.cb_mut().cancellation.clone_from(&budget.cancellation);
        loop {
            budget.check_cancellation()?;
            self.charge(budget)?;
            self.solver.cb_mut().conflicts_left =
                CONFLICTS_PER_SLICE.min(1 + budget.left() / 20_000);
            let outcome = self.solver.solve_limited(&self.literals);
            if outcome != lbool::UNDEF {
                return Ok(outcome == lbool::TRUE);
            }
        }
    }

    /// After a success, whether `term` holds in the model.
    pub(super) fn holds(&self, term: Term) -> bool {
        match term {
            Term::Open(literal) => self.solver.value_lit(literal) == lbool::TRUE,
            constant => constant == Term::True,
        }
    }

    /// After a failure, whether `assumption` is among those to blame.
    pub(super) fn blames(&self, assumption: Term) -> bool {
        matches!(assumption, Term::Open(literal) if self.solver.unsat_core_contains_lit(!literal))
    }

    fn set_literals(&mut self, terms: &[Term]) {
        self.literals.clear();
        self.literals.extend(terms.iter().filter_map(|term| match term {
            Term::Open(literal) => Some(*literal),
            _ => None,
        }));
    }
}
