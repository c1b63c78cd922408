//! The SAT engine, for the words whose covers are neither short nor long.
//!
//! It seeks a smallest family of intervals in which none contains another and every position lies
//! in one of its own letter. Each interval that the sweep left alive has two variables, and is
//! *chosen* for the family if the first holds and the second does not. The sum over the letters is
//! minimised from below by the OLL method of Andres, Kaufmann, Matheis and Schaub: each round finds
//! some sums that cannot all be at their least, and so raises the proven lower bound.

mod formula;
mod sums;

use std::ops::{Range, RangeInclusive};

use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::search::bound::bounds::Bounds;
use formula::{Formula, Term};
use sums::{LetterSum, LiveInterval, Sum, Variables};

type Interval = RangeInclusive<usize>;

/// Whether the formula for so many intervals is likely to fit in memory.
pub(in crate::search) fn has_room(intervals: usize, budget: &Budget) -> bool {
    const INTERVAL_BYTES: usize = 1024;
    formula::check_size(intervals.saturating_mul(INTERVAL_BYTES), budget).is_ok()
}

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
    let mut variables =
        |_| Variables { is_held: formula.variable(), is_inside: formula.variable() };
    let variables: Vec<_> = intervals.iter().map(&mut variables).collect();
    pass_containment_down(&mut formula, intervals, &variables, budget)?;

    // Each sum, with the term for its lowest threshold that has not been paid for.
    let mut sums = Vec::new();
    let mut lower = 0;
    for table in tables_by_letter(word, alphabet, intervals, &variables) {
        let mut sum = Sum::Letter(LetterSum::new(&mut formula, &table, budget)?);
        let mut threshold = Term::True;
        while threshold == Term::True {
            lower += 1;
            threshold = sum.next_threshold(&mut formula, budget)?;
        }
        sums.push((sum, threshold));
        formula.charge(budget)?;
    }

    loop {
        // The formula has only the intervals of shorter covers.
        bounds.raise_among_shorter(lower);
        if bounds.is_met() {
            return Ok(());
        }
        sums.retain(|&(_, threshold)| threshold != Term::False);
        let assumptions: Vec<Term> = sums.iter().map(|&(_, threshold)| !threshold).collect();
        if formula.solve(&assumptions, budget)? {
            let is_chosen =
                |at: &Variables| formula.holds(at.is_held) && !formula.holds(at.is_inside);
            let family = intervals.iter().zip(&variables).filter(|(_, at)| is_chosen(at));
            bounds.offer(word, &spell(word, alphabet, family.map(|(interval, _)| interval)));
            return Ok(());
        }
        let blamed: Vec<_> =
            sums.iter_mut().filter(|(_, threshold)| formula.blames(!*threshold)).collect();
        let conflict: Vec<Term> = blamed.iter().map(|&&mut (_, threshold)| threshold).collect();
        // With nothing to blame, the intervals hold no family at all.
        lower = if conflict.is_empty() { bounds.upper() } else { lower + 1 };
        for (sum, threshold) in blamed {
            *threshold = sum.next_threshold(&mut formula, budget)?;
        }
        formula.require(&conflict);
        let mut sum = Sum::beyond_one(&mut formula, &conflict, bounds.upper() - lower, budget)?;
        let threshold = sum.next_threshold(&mut formula, budget)?;
        sums.push((sum, threshold));
    }
}

/// Passes "lies inside a chosen interval" down from each interval to the largest ones within it.
fn pass_containment_down(
    formula: &mut Formula,
    intervals: &[Interval],
    variables: &[Variables],
    budget: &mut Budget,
) -> Result<(), Spent> {
    // Each start's intervals, as a range of `intervals`.
    let mut starts = Vec::new();
    for group in intervals.chunk_by(|a, b| a.start() == b.start()) {
        let from = starts.last().map_or(0, |last: &Range<usize>| last.end);
        starts.push(from..from + group.len());
    }
    // By start, the first of its intervals that ends after the outer one. Ends only grow within one
    // outer start, so each moves one way.
    let mut beyond = Vec::new();
    for (number, outers) in starts.iter().enumerate() {
        beyond.clear();
        for outer in outers.clone() {
            let end = *intervals[outer].end();
            // An inner interval must end here or later, or else it is inside one that was taken already.
            let mut reach = 0;
            let mut steps = 0;
            for (later, inners) in starts[number..].iter().enumerate() {
                if reach > end || *intervals[inners.start].start() > end {
                    break;
                }
                if later == beyond.len() {
                    beyond.push(inners.start);
                }
                let next = &mut beyond[later];
                let limit = if later == 0 { outer } else { inners.end };
                *next +=
                    intervals[*next..limit].iter().take_while(|inner| *inner.end() <= end).count();
                if *next > inners.start && *intervals[*next - 1].end() >= reach {
                    let is_inside = variables[*next - 1].is_inside;
                    formula.require(&[!variables[outer].is_held, is_inside]);
                    formula.require(&[!variables[outer].is_inside, is_inside]);
                    reach = intervals[*next - 1].end() + 1;
                }
                steps += 1;
            }
            budget.spend(steps)?;
            formula.charge(budget)?;
        }
    }
    Ok(())
}

/// By letter and by the occurrence where they start, the intervals that are alive.
fn tables_by_letter<L: Letter>(
    word: &[L],
    alphabet: usize,
    intervals: &[Interval],
    variables: &[Variables],
) -> Vec<Vec<Vec<LiveInterval>>> {
    let mut tables = vec![Vec::new(); alphabet];
    let mut ranks = Vec::with_capacity(word.len());
    for letter in word {
        ranks.push(tables[letter.index()].len());
        tables[letter.index()].push(Vec::new());
    }
    for (interval, &variables) in intervals.iter().zip(variables) {
        let (start, end) = (*interval.start(), *interval.end());
        let distance = ranks[end] - ranks[start];
        tables[word[start].index()][ranks[start]].push(LiveInterval { distance, variables });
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
