//! The SAT engine, for the words between wide and narrow.
//!
//! It seeks a smallest family of intervals in which none contains another and every position lies
//! in one of its own letter. There is a variable for each interval that the sweep left alive.
//! The sum over the letters is minimised from below, by unsatisfiable cores (the OLL method of
//! Andres, Kaufmann, Matheis and Schaub), so every round raises the proven lower bound.

mod formula;
mod sums;

use std::ops::RangeInclusive;

use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::search::bound::bounds::Bounds;
use formula::{Formula, Term};
use sums::{LetterSum, Sum};

type Interval = RangeInclusive<usize>;

/// Closes the gap between the bounds. `intervals`, sorted by start and then by end, must include
/// those of every cover shorter than the best known.
pub(in crate::search) fn solve<L: Letter>(
    word: &[L],
    alphabet: usize,
    intervals: &[Interval],
    bounds: &mut Bounds<L>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    let mut formula = Formula::new();
    let chosen: Vec<Term> = intervals.iter().map(|_| formula.variable()).collect();
    forbid_containment(&mut formula, word.len(), intervals, &chosen, budget)?;

    // Each sum, with the term for its lowest threshold that has not been paid for.
    let mut sums = Vec::new();
    let mut lower = 0;
    for table in tables_by_letter(word, alphabet, intervals, &chosen) {
        let mut sum = Sum::Letter(LetterSum::new(&mut formula, &table));
        let mut threshold = Term::True;
        while threshold == Term::True {
            lower += 1;
            threshold = sum.next_threshold(&mut formula);
        }
        sums.push((sum, threshold));
        formula.charge(budget)?;
    }

    loop {
        bounds.raise(lower);
        if bounds.is_met() {
            return Ok(());
        }
        sums.retain(|&(_, threshold)| threshold != Term::False);
        let assumptions: Vec<Term> = sums.iter().map(|&(_, threshold)| !threshold).collect();
        if formula.solve(&assumptions, budget)? {
            let family = intervals.iter().zip(&chosen).filter(|&(_, &term)| formula.holds(term));
            bounds.offer(word, &spell(word, alphabet, family.map(|(interval, _)| interval)));
            return Ok(());
        }
        let blamed: Vec<_> =
            sums.iter_mut().filter(|(_, threshold)| formula.blames(!*threshold)).collect();
        let core: Vec<Term> = blamed.iter().map(|&&mut (_, threshold)| threshold).collect();
        // With nothing to blame, the intervals hold no family at all.
        lower = if core.is_empty() { bounds.upper() } else { lower + 1 };
        for (sum, threshold) in blamed {
            *threshold = sum.next_threshold(&mut formula);
        }
        formula.require(&core);
        let mut sum = Sum::beyond_one(&mut formula, &core, bounds.upper() - lower);
        let threshold = sum.next_threshold(&mut formula);
        sums.push((sum, threshold));
    }
}

/// Passes "lies inside a chosen interval" down from each interval to the largest ones within it.
fn forbid_containment(
    formula: &mut Formula,
    len: usize,
    intervals: &[Interval],
    chosen: &[Term],
    budget: &mut Budget,
) -> Result<(), Spent> {
    let inside: Vec<Term> = intervals.iter().map(|_| formula.variable()).collect();
    let first_from: Vec<usize> =
        (0..=len).map(|start| intervals.partition_point(|i| *i.start() < start)).collect();
    for (outer, interval) in intervals.iter().enumerate() {
        formula.require(&[!chosen[outer], !inside[outer]]);
        // An inner interval must end here or later, or else it is inside one that was taken already.
        let mut reach = 0;
        for start in interval.clone() {
            let from = first_from[start];
            let to = if start == *interval.start() { outer } else { first_from[start + 1] };
            let fitting =
                intervals[from..to].partition_point(|inner| inner.end() <= interval.end());
            let widest = (from..from + fitting).next_back();
            if let Some(inner) = widest.filter(|&inner| *intervals[inner].end() >= reach) {
                formula.require(&[!chosen[outer], inside[inner]]);
                formula.require(&[!inside[outer], inside[inner]]);
                reach = intervals[inner].end() + 1;
            }
            budget.spend(2)?;
            if reach > *interval.end() {
                break;
            }
        }
        formula.charge(budget)?;
    }
    Ok(())
}

/// By letter, by the occurrence where it starts and by how many further ones it holds, the term
/// that chooses an interval.
fn tables_by_letter<L: Letter>(
    word: &[L],
    alphabet: usize,
    intervals: &[Interval],
    chosen: &[Term],
) -> Vec<Vec<Vec<Term>>> {
    let mut tables = vec![Vec::new(); alphabet];
    let mut ranks = Vec::with_capacity(word.len());
    for letter in word {
        ranks.push(tables[letter.index()].len());
        tables[letter.index()].push(Vec::new());
    }
    for (interval, &term) in intervals.iter().zip(chosen) {
        let (start, end) = (*interval.start(), *interval.end());
        let row = &mut tables[word[start].index()][ranks[start]];
        row.resize(ranks[end] - ranks[start], Term::False);
        row.push(term);
    }
    tables
}

/// The word of a family, less the intervals that others of their letter make redundant.
fn spell<'a, L: Letter>(
    word: &[L],
    alphabet: usize,
    family: impl Iterator<Item = &'a Interval>,
) -> Vec<L> {
    let mut family = family.peekable();
    // By letter: its latest interval to have started, and how far the ones taken reach.
    let mut latest = vec![None; alphabet];
    let mut reach = vec![0; alphabet];
    let mut starts = Vec::new();
    for (position, letter) in word.iter().map(|letter| letter.index()).enumerate() {
        if let Some(interval) = family.next_if(|interval| *interval.start() == position) {
            latest[letter] = Some(interval);
        }
        if let Some(interval) = latest[letter].filter(|_| reach[letter] <= position) {
            starts.push(*interval.start());
            reach[letter] = interval.end() + 1;
        }
    }
    starts.sort_unstable();
    starts.into_iter().map(|start| word[start]).collect()
}
