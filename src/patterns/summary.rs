//! The patterns of numbered words, searched for or given, with their figures and their level of chance.

use super::figures::{self, Tallied};
use super::goal::SearchGoal;
use super::training::CountedWords;
use super::{chance, recurring, search};
use crate::effort::Budget;
use crate::letter::Letter;

/// With at most so many records for each pattern, a search can fit the patterns to any order.
const FEW_RECORDS: u64 = 20;
/// On fewer letters than this, one shuffle says nothing.
const LEAST_SHUFFLED: u64 = 30;
const MOST_STEPS_IN_SHUFFLE: u64 = 30_000_000;

pub(super) struct Summarized<L> {
    pub(super) tallied: Tallied<L>,
    pub(super) is_cut_short: bool,
    /// What as many patterns cover of a shuffle when they are searched for in it, if that was tried.
    pub(super) found_in_shuffle: Option<u64>,
}

pub(super) fn of_given<L: Letter>(
    words: &CountedWords<L>,
    patterns: &[Vec<L>],
    goal: &SearchGoal,
) -> Summarized<L> {
    Summarized {
        tallied: measure(words, patterns, goal),
        is_cut_short: false,
        found_in_shuffle: None,
    }
}

pub(super) fn of_search<L: Letter>(words: &CountedWords<L>, goal: &SearchGoal) -> Summarized<L> {
    match goal.max_gap {
        Some(max_gap) => with_gap(words, max_gap, goal),
        None => without_gap(words, goal),
    }
}

fn without_gap<L: Letter>(words: &CountedWords<L>, goal: &SearchGoal) -> Summarized<L> {
    let mut budget = goal.budget();
    let effort = budget.left();
    let (patterns, is_cut_short) = search::find(words, goal, &mut budget);
    let mut tallied = figures::rank(words, &patterns, goal.has_details, goal.threads);
    chance::estimate(words, &mut tallied.patterns, None);
    budget.keep_only((effort - budget.left()).min(MOST_STEPS_IN_SHUFFLE));
    let count = tallied.patterns.len();
    let are_few = words.total_records() <= FEW_RECORDS * count as u64;
    let is_tried = goal.searches_shuffle && are_few && words.total_letters() >= LEAST_SHUFFLED;
    let found_in_shuffle = is_tried.then(|| search_shuffle(words, count, goal, &mut budget));
    Summarized { tallied, is_cut_short, found_in_shuffle }
}

fn search_shuffle<L: Letter>(
    words: &CountedWords<L>,
    count: usize,
    goal: &SearchGoal,
    budget: &mut Budget,
) -> u64 {
    let shuffled = chance::shuffled_once(words);
    let (patterns, _) = search::find(&shuffled, &SearchGoal { count, ..goal.clone() }, budget);
    figures::measure(&shuffled, &patterns, None, false, goal.threads).covered()
}

/// The search sees only a part of a large corpus, so its patterns are checked on all of it.
fn with_gap<L: Letter>(
    words: &CountedWords<L>,
    max_gap: usize,
    goal: &SearchGoal,
) -> Summarized<L> {
    let (mut patterns, is_cut_short) = recurring::find(words, max_gap, goal, &mut goal.budget());
    loop {
        let tallied = measure(words, &patterns, goal);
        let needed = fewest_for_share(&tallied, words.total_letters(), goal);
        if let Some(row) = tallied.patterns.iter().position(|it| it.covered <= it.chance) {
            patterns.remove(row);
        } else if needed < patterns.len() {
            patterns.truncate(needed);
        } else {
            return Summarized { tallied, is_cut_short, found_in_shuffle: None };
        }
    }
}

fn fewest_for_share<L>(tallied: &Tallied<L>, total: u64, goal: &SearchGoal) -> usize {
    let mut covered = 0;
    let last = tallied.patterns.iter().position(|pattern| {
        covered += pattern.covered;
        goal.fraction.is_met_by(covered, total)
    });
    last.map_or(tallied.patterns.len(), |last| last + 1)
}

fn measure<L: Letter>(
    words: &CountedWords<L>,
    patterns: &[Vec<L>],
    goal: &SearchGoal,
) -> Tallied<L> {
    let mut tallied =
        figures::measure(words, patterns, goal.max_gap, goal.has_details, goal.threads);
    chance::estimate(words, &mut tallied.patterns, goal.max_gap);
    tallied
}
