//! One stage of the search: adds a pattern to a selection, and tries to replace the others with better ones.
//!
//! A *round* looks for the one pattern that adds most to the others. Its *seeds* are full and partial
//! covers of words, drawn by how much of them is still unexplained. The best few are then edited,
//! and so is the best pattern of the beam.

use fastrand::Rng;
use foldhash::HashMap;

use super::beam;
use super::goal::SearchGoal;
use super::improve::{Remainder, Scored};
use super::parallel;
use super::training::CountedWords;
use crate::effort::{Budget, Effort};
use crate::letter::Letter;
use crate::search::Searcher;
use crate::sort;

/// How many words give seeds in a round, and how many of the seeds are edited.
const SEED_WORDS: usize = 32;
const EDITED_SEEDS: usize = 2;
/// A seed covers so many tenths of its word.
const SEED_TENTHS: [usize; 3] = [10, 9, 8];
/// The effort for one seed, by the letter of its word.
const SEED_STEPS_PER_LETTER: u64 = 300;
/// While a stage has been cheaper than `CHEAP_STEPS`, its patterns are challenged by new seeds in up to
/// so many turns, and it starts again up to so many times.
const MOST_TURNS: usize = 3;
const MOST_RESTARTS: usize = 8;
const CHEAP_STEPS: u64 = 5_000_000;

/// The patterns that have been picked so far, and how the next ones are looked for.
pub(super) struct Selection<L> {
    pub(super) chosen: Vec<(Vec<L>, CoveredWords)>,
    rng: Rng,
    /// By word, for the words that have been drawn.
    seeds: HashMap<Vec<L>, Vec<Vec<L>>>,
    /// How many prefixes the beam keeps. At 0 there is no beam.
    beam_width: usize,
}

/// The words in which a pattern occurs, and how much of each it covers.
type CoveredWords = Vec<(usize, usize)>;

impl<L: Letter> Selection<L> {
    pub(super) fn new(beam_width: usize) -> Self {
        Self { chosen: Vec::new(), rng: Rng::with_seed(0), seeds: HashMap::default(), beam_width }
    }

    pub(super) fn patterns(&self) -> Vec<Vec<L>> {
        self.chosen.iter().map(|(pattern, _)| pattern.clone()).collect()
    }
}

pub(super) struct Stage<'a, L> {
    pub(super) selection: &'a mut Selection<L>,
    pub(super) words: &'a CountedWords<L>,
    pub(super) goal: &'a SearchGoal,
    pub(super) budget: &'a mut Budget,
    /// The steps that the stage has started with.
    pub(super) stage_steps: u64,
}

impl<L: Letter> Stage<'_, L> {
    /// What a stage costs even past its share: a pass over the words, and the scores of its seeds.
    pub(super) fn fixed_steps(&self) -> u64 {
        self.words.pass_steps() + 3 * SEED_WORDS as u64 * self.words.covering_steps(&[])
    }

    /// Returns false if no pattern would explain more.
    pub(super) fn add(&mut self) -> bool {
        let found = self.round(&self.remainder(None), None);
        if found.gain > 0 {
            self.selection.chosen.push(self.with_coverage(found.letters));
        }
        found.gain > 0
    }

    /// The last pattern has taken words from the others, which may now fit the rest more closely.
    pub(super) fn revise(&mut self) {
        for _ in 0..MOST_TURNS {
            let has_seeds = self.is_cheap();
            if !self.challenge_all(has_seeds) && !has_seeds {
                break;
            }
        }
        // The beam is itself a way past a greedy start.
        if self.selection.chosen.len() > 1 && self.selection.beam_width == 0 {
            self.restart_while_cheap();
        }
    }

    /// Edits each pattern against the others, or if `has_seeds` looks for any better one. Returns whether
    /// one has changed.
    fn challenge_all(&mut self, has_seeds: bool) -> bool {
        let mut has_changed = false;
        for index in 0..self.selection.chosen.len() {
            if self.budget.spend(self.words.pass_steps()).is_err() {
                return false;
            }
            let remainder = self.remainder(Some(index));
            let holder = remainder.score(self.selection.chosen[index].0.clone());
            let mut found = holder.clone();
            if has_seeds {
                found = self.round(&remainder, Some(found));
            } else {
                _ = remainder.climb(&mut found, self.budget);
            }
            if found.beats(&holder) {
                self.selection.chosen[index] = self.with_coverage(found.letters);
                has_changed = true;
            }
        }
        has_changed
    }

    fn is_cheap(&self) -> bool {
        self.stage_steps - self.budget.left() < CHEAP_STEPS
    }

    /// Starts again from other first patterns, as replacing one at a time cannot undo a greedy start.
    fn restart_while_cheap(&mut self) {
        if !self.is_cheap() || self.selection.chosen.is_empty() {
            return;
        }
        let mut best = self.selection.chosen.clone();
        let nothing = Remainder::new(self.words, &vec![0; self.words.len()]);
        let mut firsts = self.draw_seeds(&nothing);
        firsts.retain(|first| !first.is_empty());
        for _ in 0..MOST_RESTARTS.min(firsts.len()) {
            if !self.is_cheap() || self.budget.left() == 0 {
                break;
            }
            let first = firsts.swap_remove(self.selection.rng.u64(..firsts.len() as u64) as usize);
            self.selection.chosen = vec![self.with_coverage(first)];
            while self.selection.chosen.len() < best.len() && self.add() {}
            self.challenge_all(true);
            if self.explained(&self.selection.chosen) > self.explained(&best) {
                best = self.selection.chosen.clone();
            }
        }
        self.selection.chosen = best;
    }

    fn explained(&self, patterns: &[(Vec<L>, CoveredWords)]) -> u64 {
        let by_word = self.most_covered(patterns.iter());
        by_word.iter().zip(&self.words.counts).map(|(&letters, count)| letters as u64 * count).sum()
    }

    /// For each word, the most letters that one of the `patterns` covers.
    fn most_covered<'p>(
        &self,
        patterns: impl Iterator<Item = &'p (Vec<L>, CoveredWords)>,
    ) -> Vec<usize>
    where
        L: 'p,
    {
        let mut most = vec![0; self.words.len()];
        for &(word, covered) in patterns.flat_map(|pattern| &pattern.1) {
            most[word] = most[word].max(covered);
        }
        most
    }

    fn with_coverage(&self, pattern: Vec<L>) -> (Vec<L>, CoveredWords) {
        let covered =
            self.words.covered(&pattern).into_iter().enumerate().filter(|at| at.1 > 0).collect();
        (pattern, covered)
    }

    /// What the patterns leave, apart from the one at `except`.
    fn remainder(&self, except: Option<usize>) -> Remainder<L> {
        let chosen = self.selection.chosen.iter().enumerate();
        let others = chosen.filter(|&(place, _)| Some(place) != except).map(|(_, pattern)| pattern);
        Remainder::new(self.words, &self.most_covered(others))
    }

    /// The best pattern that it finds, which is at least as good as `holder`.
    fn round(&mut self, remainder: &Remainder<L>, holder: Option<Scored<L>>) -> Scored<L> {
        let threads = self.goal.threads;
        let mut seeds = self.draw_seeds(remainder);
        // The commonest letter is a pattern even where no word's cover is one.
        seeds.extend((self.words.allowed > 0).then(|| vec![L::from_index(0)]));
        _ = self.budget.spend(seeds.iter().map(|seed| remainder.words.covering_steps(seed)).sum());
        let mut starts = parallel::map(threads, &seeds, |seed| remainder.score(seed.clone()));
        sort::by(&mut starts, |a, b| b.cmp(a));
        starts.truncate(EDITED_SEEDS);
        starts.extend([remainder.score(Vec::new())].into_iter().chain(holder));
        let width = self.selection.beam_width;
        if width > 0 {
            let share = self.budget.left() / 4;
            starts.push(self.budget.lend(share, |budget| beam::best(remainder, width, budget)));
        }
        starts.dedup();

        let steps = self.budget.left() / (starts.len() as u64 + 1);
        let climbed =
            parallel::map_charged(threads, &starts, self.budget, steps, |start, budget| {
                let mut best = start.clone();
                if budget.left() > 0 {
                    _ = remainder.climb(&mut best, budget);
                }
                best
            });
        let mut best = climbed.into_iter().max().expect("the empty pattern is a start");
        _ = remainder.polish(&mut best, threads, self.budget);
        best
    }

    fn draw_seeds(&mut self, Remainder { words, explained }: &Remainder<L>) -> Vec<Vec<L>> {
        let unexplained = |index: usize| {
            ((words.get(index).len() - explained[index]) as u64 * words.counts[index]) as f64
        };
        let mut drawn: Vec<_> = (0..words.len())
            .map(|at| (unexplained(at) / (1.0 - self.selection.rng.f64()), at))
            .collect();
        sort::by(&mut drawn, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        // Long words are dear to search and to measure, so fewer of them are drawn.
        let affordable = self.budget.left() / (8 * SEED_TENTHS.len() as u64 * words.pass_steps());
        let drawn: Vec<_> = drawn
            .iter()
            .take(SEED_WORDS.min(1 + affordable as usize))
            .map(|at| words.get(at.1))
            .collect();
        let new: Vec<_> = drawn
            .iter()
            .copied()
            .filter(|word| !self.selection.seeds.contains_key(*word))
            .collect();
        let most_steps = self.budget.left() / (4 * SEED_TENTHS.len() * new.len().max(1)) as u64;
        let steps = |word: &[L]| most_steps.min(SEED_STEPS_PER_LETTER * word.len() as u64);
        let found = parallel::map(self.goal.threads, &new, |word| {
            let allowed: Vec<_> =
                word.iter().copied().filter(|letter| letter.index() < words.allowed).collect();
            let mut searcher = Searcher::with_effort(Effort::steps(steps(word)));
            searcher.set_cancellation(self.goal.cancellation.clone());
            let cover = |tenths: usize| {
                searcher.partial(&allowed, (allowed.len() * tenths).div_ceil(10)).letters().to_vec()
            };
            Vec::from(SEED_TENTHS.map(cover))
        });
        _ = self.budget.spend(new.iter().map(|word| steps(word) + 30 * word.len() as u64).sum());
        self.selection.seeds.extend(new.into_iter().map(<[L]>::to_vec).zip(found));
        let mut seeds: Vec<_> =
            drawn.into_iter().flat_map(|word| self.selection.seeds[word].clone()).collect();
        sort::by(&mut seeds, Ord::cmp);
        seeds.dedup();
        seeds
    }
}
