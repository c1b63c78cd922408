//! Picks patterns one after another, and then tries to replace each with a better one.
//!
//! A *round* looks for the one pattern that adds most to the others. Its *seeds* are full and partial
//! covers of words, drawn by how much of them is still unexplained. The best few are then edited.

use fastrand::Rng;
use foldhash::HashMap;

use super::figures;
use super::improve::{Remainder, Scored};
use super::parallel;
use super::training::CountedWords;
use crate::effort::{Budget, Cancellation, Effort};
use crate::fraction::Fraction;
use crate::letter::Letter;
use crate::search::Searcher;

/// How many words give seeds in a round, and how many of the seeds are edited.
const SEED_WORDS: usize = 32;
const EDITED_SEEDS: usize = 2;
/// A seed covers so many tenths of its word.
const SEED_TENTHS: [usize; 3] = [10, 9, 8];
/// The effort for one seed, by the letter of its word.
const SEED_STEPS_PER_LETTER: u64 = 300;
/// How often every pattern is challenged, at most. A search that has been cheaper than
/// `CHEAP_STEPS` goes on to this number even when a turn brings nothing.
const MOST_TURNS: usize = 8;
const MOST_RESTARTS: usize = 8;
const CHEAP_STEPS: u64 = 20_000_000;
/// A turn must explain one more letter in this many for another to follow.
const LEAST_PROGRESS: u64 = 1000;

#[derive(Clone, Debug)]
pub(super) struct SearchGoal {
    pub(super) count: usize,
    pub(super) fraction: Fraction,
    pub(super) effort: Effort,
    pub(super) threads: usize,
    pub(super) cancellation: Cancellation,
}

/// Also returns whether the effort ran out before there were as many patterns as could be useful.
pub(super) fn find<L: Letter>(all: &CountedWords<L>, goal: &SearchGoal) -> (Vec<Vec<L>>, bool) {
    let mut budget = Budget::new(goal.effort);
    budget.cancellation = Some(goal.cancellation.clone());
    let (words, rng, all_steps) = (all.for_training(), Rng::with_seed(0), budget.left());
    let mut search = Search {
        words,
        goal,
        budget,
        all_steps,
        rng,
        seeds: HashMap::default(),
        chosen: Vec::new(),
    };
    let (total, has_target) = (all.total_letters(), goal.fraction != Fraction::ONE);
    let is_enough = |search: &Search<L>| {
        has_target
            && goal
                .fraction
                .is_met_by(figures::measure(all, &search.patterns(), goal.threads).covered(), total)
    };
    let mut is_cut_short = false;
    while search.chosen.len() < goal.count && !is_enough(&search) {
        is_cut_short = search.budget.left() == 0 && !search.chosen.is_empty();
        if is_cut_short || !search.add() {
            break;
        }
        // Measuring on all the words is part of the effort too.
        let measured = if has_target { search.chosen.len() as u64 } else { 1 };
        _ = search
            .budget
            .spend(measured * all.covering_steps(&search.chosen[search.chosen.len() - 1].0));
        if has_target && search.chosen.len() < goal.count && !is_enough(&search) {
            search.budget_for_part(goal.count - search.chosen.len(), |search| {
                search.challenge_all(1)
            });
        }
    }
    let (before, was_enough) = (search.patterns(), is_enough(&search));
    search.challenge_all(MOST_TURNS);
    if !has_target && goal.count > 1 {
        search.restart_while_cheap();
    }
    // What gains on the training words may lose a little on all of them.
    (if was_enough && !is_enough(&search) { before } else { search.patterns() }, is_cut_short)
}

struct Search<'a, L> {
    words: CountedWords<L>,
    goal: &'a SearchGoal,
    budget: Budget,
    all_steps: u64,
    rng: Rng,
    /// By word, for the words that have been drawn.
    seeds: HashMap<Vec<L>, Vec<Vec<L>>>,
    chosen: Vec<(Vec<L>, CoveredWords)>,
}

/// The words in which a pattern occurs, and how much of each it covers.
type CoveredWords = Vec<(usize, usize)>;

impl<L: Letter> Search<'_, L> {
    fn patterns(&self) -> Vec<Vec<L>> {
        self.chosen.iter().map(|(pattern, _)| pattern.clone()).collect()
    }

    /// Runs `work` on one of `parts` equal shares of the effort that is left.
    fn budget_for_part<R>(&mut self, parts: usize, work: impl FnOnce(&mut Self) -> R) -> R {
        let kept = self.budget.keep_only(self.budget.left() / parts.min(64) as u64);
        let result = work(self);
        self.budget.take_back(kept);
        result
    }

    /// Returns false if no pattern would explain more.
    fn add(&mut self) -> bool {
        let remainder = self.remainder(None);
        let found = self.budget_for_part(self.goal.count - self.chosen.len(), |search| {
            search.round(&remainder, None)
        });
        // Seeds are scored even past the round's share, so that is paid for here.
        _ = self.budget.spend(
            self.words.pass_steps() + 3 * SEED_WORDS as u64 * remainder.words.covering_steps(&[]),
        );
        if found.gain > 0 {
            self.chosen.push(self.with_coverage(found.letters));
        }
        found.gain > 0
    }

    fn challenge_all(&mut self, turns: usize) {
        for _ in 0..turns {
            let mut progress = 0;
            for index in 0..self.chosen.len() {
                if self.budget.spend(self.words.pass_steps()).is_err() {
                    return;
                }
                let remainder = self.remainder(Some(index));
                let holder = remainder.score(self.chosen[index].0.clone());
                let found = self.round(&remainder, Some(holder.clone()));
                if found.beats(&holder) {
                    progress += found.gain - holder.gain;
                    self.chosen[index] = self.with_coverage(found.letters);
                }
            }

            if progress <= self.words.total_letters() / LEAST_PROGRESS && !self.is_cheap() {
                return;
            }
        }
    }

    fn is_cheap(&self) -> bool {
        self.all_steps - self.budget.left() < CHEAP_STEPS
    }

    /// Starts again from other first patterns, as replacing one at a time cannot undo a greedy start.
    fn restart_while_cheap(&mut self) {
        let (mut best, nothing) =
            (self.chosen.clone(), Remainder::new(&self.words, &vec![0; self.words.len()]));
        if !self.is_cheap() || best.is_empty() {
            return;
        }
        let mut firsts = self.draw_seeds(&nothing);
        firsts.retain(|first| !first.is_empty());
        for _ in 0..MOST_RESTARTS.min(firsts.len()) {
            if !self.is_cheap() || self.budget.left() == 0 {
                break;
            }
            let first = firsts.swap_remove(self.rng.u64(..firsts.len() as u64) as usize);
            self.chosen = vec![self.with_coverage(first)];
            while self.chosen.len() < best.len() && self.add() {}
            self.challenge_all(1);
            if self.explained(&self.chosen) > self.explained(&best) {
                best = self.chosen.clone();
            }
        }
        self.chosen = best;
    }

    fn explained(&self, patterns: &[(Vec<L>, CoveredWords)]) -> u64 {
        let mut explained = vec![0; self.words.len()];
        for &(word, covered) in patterns.iter().flat_map(|pattern| &pattern.1) {
            explained[word] = explained[word].max(covered as u64);
        }
        explained.iter().zip(&self.words.counts).map(|(letters, count)| letters * count).sum()
    }

    fn with_coverage(&self, pattern: Vec<L>) -> (Vec<L>, CoveredWords) {
        let covered =
            self.words.covered(&pattern).into_iter().enumerate().filter(|at| at.1 > 0).collect();
        (pattern, covered)
    }

    /// What the patterns leave, apart from the one at `except`.
    fn remainder(&self, except: Option<usize>) -> Remainder<L> {
        let mut explained = vec![0; self.words.len()];
        for (_, (_, covered)) in self.chosen.iter().enumerate().filter(|at| Some(at.0) != except) {
            covered
                .iter()
                .for_each(|&(word, covered)| explained[word] = explained[word].max(covered));
        }
        Remainder::new(&self.words, &explained)
    }

    /// The best pattern that it finds, which is at least as good as `holder`.
    fn round(&mut self, remainder: &Remainder<L>, holder: Option<Scored<L>>) -> Scored<L> {
        let (threads, mut seeds) = (self.goal.threads, self.draw_seeds(remainder));
        // The commonest letter is a pattern even where no word's cover is one.
        seeds.extend((self.words.allowed > 0).then(|| vec![L::from_index(0)]));
        _ = self.budget.spend(seeds.iter().map(|seed| remainder.words.covering_steps(seed)).sum());
        let mut starts = parallel::map(threads, &seeds, |seed| remainder.score(seed.clone()));
        starts.sort_unstable_by(|a, b| b.cmp(a));
        starts.truncate(EDITED_SEEDS);
        starts.extend([remainder.score(Vec::new())].into_iter().chain(holder));
        starts.dedup();

        let mut share = self.budget.clone();
        share.keep_only(share.left() / (starts.len() as u64 + 1));
        let climbed = parallel::map(threads, &starts, |start| {
            let (mut best, mut budget) = (start.clone(), share.clone());
            if budget.left() > 0 {
                _ = remainder.climb(&mut best, &mut budget);
            }
            (best, share.left() - budget.left())
        });
        _ = self.budget.spend(climbed.iter().map(|found| found.1).sum());
        let mut best =
            climbed.into_iter().map(|found| found.0).max().expect("the empty pattern is a start");
        _ = remainder.polish(&mut best, threads, &mut self.budget);
        best
    }

    fn draw_seeds(&mut self, Remainder { words, explained }: &Remainder<L>) -> Vec<Vec<L>> {
        let unexplained = |index: usize| {
            ((words.get(index).len() - explained[index]) as u64 * words.counts[index]) as f64
        };
        let mut drawn: Vec<_> =
            (0..words.len()).map(|at| (unexplained(at) / (1.0 - self.rng.f64()), at)).collect();
        drawn.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        // Long words are dear to search and to measure, so fewer of them are drawn.
        let affordable = self.budget.left() / (8 * SEED_TENTHS.len() as u64 * words.pass_steps());
        let drawn: Vec<_> = drawn
            .iter()
            .take(SEED_WORDS.min(1 + affordable as usize))
            .map(|at| words.get(at.1))
            .collect();
        let new: Vec<_> =
            drawn.iter().copied().filter(|word| !self.seeds.contains_key(*word)).collect();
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
        self.seeds.extend(new.into_iter().map(<[L]>::to_vec).zip(found));
        let mut seeds: Vec<_> =
            drawn.into_iter().flat_map(|word| self.seeds[word].clone()).collect();
        seeds.sort_unstable();
        seeds.dedup();
        seeds
    }
}
