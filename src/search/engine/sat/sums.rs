//! Counts in unary: the intervals that one letter needs, and the true terms of a list.

use super::formula::{Formula, Term};

/// A count whose thresholds are encoded one at a time, as the search needs them.
pub(super) enum Sum {
    Letter(LetterSum),
    Listed(std::vec::IntoIter<Term>),
}

impl Sum {
    /// A term that must hold if the count passes the next threshold.
    pub(super) fn next_threshold(&mut self, formula: &mut Formula) -> Term {
        match self {
            Self::Letter(sum) => sum.next_threshold(formula),
            Self::Listed(thresholds) => thresholds.next().unwrap_or(Term::False),
        }
    }

    /// The number of true `terms` beyond the first, up to `cap` more: a totalizer.
    pub(super) fn beyond_one(formula: &mut Formula, terms: &[Term], cap: usize) -> Self {
        let mut thresholds = totalize(formula, terms, cap + 1).into_iter();
        thresholds.next();
        Self::Listed(thresholds)
    }
}

/// Term `i` must hold if more than `i` of `terms` do.
fn totalize(formula: &mut Formula, terms: &[Term], cap: usize) -> Vec<Term> {
    if terms.len() <= 1 {
        return terms.to_vec();
    }
    let (left, right) = terms.split_at(terms.len() / 2);
    let (left, right) = (totalize(formula, left, cap), totalize(formula, right, cap));
    let total: Vec<Term> = (0..terms.len().min(cap)).map(|_| formula.variable()).collect();
    let at_least =
        |half: &[Term], count: usize| count.checked_sub(1).map_or(Term::True, |i| half[i]);
    for i in 0..=left.len() {
        for j in (0..=right.len()).filter(|j| (1..=total.len()).contains(&(i + j))) {
            formula.require(&[!at_least(&left, i), !at_least(&right, j), total[i + j - 1]]);
        }
    }
    total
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
    /// `intervals[h][d]` is the interval from occurrence `h` to `h + d`. Also demands that every
    /// occurrence is in a chosen one. The first threshold is 1.
    pub(super) fn new(formula: &mut Formula, intervals: &[Vec<Option<Variables>>]) -> Self {
        let mut together: Vec<Vec<Term>> = Vec::with_capacity(intervals.len());
        for from_here in intervals {
            let earlier = together.last().and_then(|row| row.get(1..)).unwrap_or_default();
            let mut row = vec![Term::False; from_here.len().max(earlier.len())];
            for distance in (0..row.len()).rev() {
                let at = |row: &[Term], distance: usize| {
                    row.get(distance).copied().unwrap_or(Term::False)
                };
                let longer = [at(earlier, distance), at(&row, distance + 1)];
                row[distance] = match from_here.get(distance).copied().flatten() {
                    Some(Variables { is_held, is_inside }) => {
                        formula.require(&[!is_held, !is_inside, longer[0], longer[1]]);
                        is_held
                    }
                    None => formula.either(longer),
                };
            }
            formula.require(&row[..row.len().min(1)]);
            together.push(row);
        }
        Self { exceeds: vec![Term::True; together.len()], together }
    }

    fn next_threshold(&mut self, formula: &mut Formula) -> Term {
        let len = self.exceeds.len();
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
        }
        self.exceeds = next;
        self.exceeds[len - 1]
    }
}
