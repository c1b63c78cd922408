//! Counts in unary: the intervals that one letter needs, and the true terms of a list.

use super::formula::{Formula, Term};
use crate::effort::{Budget, Spent};

/// A count whose thresholds are encoded one at a time, as the search needs them.
pub(super) enum Sum {
    Letter(LetterSum),
    Listed(std::vec::IntoIter<Term>),
}

impl Sum {
    /// A term that must hold if the count passes the next threshold.
    pub(super) fn next_threshold(
        &mut self,
        formula: &mut Formula,
        budget: &mut Budget,
    ) -> Result<Term, Spent> {
        match self {
            Self::Letter(sum) => sum.next_threshold(formula, budget),
            Self::Listed(thresholds) => Ok(thresholds.next().unwrap_or(Term::False)),
        }
    }

    /// The number of true `terms` beyond the first, up to `cap` more: a totalizer.
    pub(super) fn beyond_one(
        formula: &mut Formula,
        terms: &[Term],
        cap: usize,
        budget: &mut Budget,
    ) -> Result<Self, Spent> {
        let mut thresholds = totalize(formula, terms, cap + 1, budget)?.into_iter();
        thresholds.next();
        Ok(Self::Listed(thresholds))
    }
}

/// Term `i` must hold if more than `i` of `terms` do.
fn totalize(
    formula: &mut Formula,
    terms: &[Term],
    cap: usize,
    budget: &mut Budget,
) -> Result<Vec<Term>, Spent> {
    if terms.len() <= 1 {
        return Ok(terms.to_vec());
    }
    let (left, right) = terms.split_at(terms.len() / 2);
    let left = totalize(formula, left, cap, budget)?;
    let right = totalize(formula, right, cap, budget)?;
    let total: Vec<Term> = (0..terms.len().min(cap)).map(|_| formula.variable()).collect();
    let at_least =
        |half: &[Term], count: usize| count.checked_sub(1).map_or(Term::True, |i| half[i]);
    for i in 0..=left.len() {
        for j in (0..=right.len()).filter(|j| (1..=total.len()).contains(&(i + j))) {
            formula.require(&[!at_least(&left, i), !at_least(&right, j), total[i + j - 1]]);
        }
        formula.charge(budget)?;
    }
    Ok(total)
}

/// An interval that is alive, among those that start at one occurrence.
#[derive(Clone, Copy)]
pub(super) struct LiveInterval {
    /// How many more occurrences of its letter it holds.
    pub(super) distance: usize,
    pub(super) variables: Variables,
}

/// What the formula says of one interval.
#[derive(Clone, Copy)]
pub(super) struct Variables {
    /// It is chosen, or lies inside a chosen interval of its own letter.
    pub(super) is_held: Term,
    /// It lies inside a chosen interval of any letter.
    pub(super) is_inside: Term,
}

/// The fewest chosen intervals that hold all the occurrences of one letter.
pub(super) struct LetterSum {
    /// `together[h][d]`: one chosen interval holds occurrences `h` and `h + d`. False past the end.
    together: Vec<Vec<Term>>,
    /// `exceeds[i]`: the occurrences up to `i` need more intervals than the last threshold.
    exceeds: Vec<Term>,
}

impl LetterSum {
    /// `intervals[h]` are those from occurrence `h`, shortest first. Also demands that every occurrence
    /// is in a chosen one. The first threshold is 1.
    pub(super) fn new(
        formula: &mut Formula,
        intervals: &[Vec<LiveInterval>],
        budget: &mut Budget,
    ) -> Result<Self, Spent> {
        let at = |row: &[Term], distance: usize| row.get(distance).copied().unwrap_or(Term::False);
        let mut together: Vec<Vec<Term>> = Vec::with_capacity(intervals.len());
        for from_here in intervals {
            let earlier = together.last().and_then(|row| row.get(1..)).unwrap_or_default();
            let len = from_here.last().map_or(0, |longest| longest.distance + 1).max(earlier.len());
            formula.charge_table(len, budget)?;
            let mut row = vec![Term::False; len];
            let mut live = from_here.iter().rev().peekable();
            for distance in (0..len).rev() {
                let longer = [at(earlier, distance), at(&row, distance + 1)];
                row[distance] = match live.next_if(|interval| interval.distance == distance) {
                    Some(interval) => {
                        let Variables { is_held, is_inside } = interval.variables;
                        formula.require(&[!is_held, !is_inside, longer[0], longer[1]]);
                        is_held
                    }
                    None => formula.either(longer),
                };
            }
            formula.require(&row[..len.min(1)]);
            together.push(row);
        }
        Ok(Self { exceeds: vec![Term::True; together.len()], together })
    }

    fn next_threshold(
        &mut self,
        formula: &mut Formula,
        budget: &mut Budget,
    ) -> Result<Term, Spent> {
        let len = self.exceeds.len();
        budget.spend(len as u64)?;
        // Before `possible` the next layer is false. From `certain` on it is true, as no interval
        // gets there from the last place where this layer has just become certain.
        let possible =
            self.exceeds.iter().position(|&term| term != Term::False).map_or(len, |h| h + 1);
        let first_true = self.exceeds.iter().position(|&term| term == Term::True);
        let certain = first_true.map_or(len, |h| h + self.together[h].len().max(1));
        let mut next = vec![Term::False; len];
        for i in possible..len {
            next[i] = if i >= certain { Term::True } else { formula.variable() };
            formula.require(&[!next[i - 1], next[i]]);
        }
        for h in possible - 1..first_true.map_or(len, |h| h + 1) {
            let together = self.together[h].iter().copied().chain([Term::False]);
            for (&later, together) in next[h..].iter().zip(together).skip(1) {
                formula.require(&[!self.exceeds[h], together, later]);
            }
            formula.charge(budget)?;
        }
        self.exceeds = next;
        Ok(self.exceeds[len - 1])
    }
}
