//! A best-first search for long s-primitive words.
//!
//! Take the longest word not yet worked on, turn it round, cut a few letters off, and regrow that
//! end in every way. The words that cannot grow further join the pool, so both ends take turns to
//! change. Words in which a letter is rare are dropped: they are doubled words W x W in the making,
//! and the search would stall among them.
//!
//! From six letters on, doubling beats regrowing from scratch. So the hunt first finds a long word W
//! on one letter fewer, and then keeps starting afresh from W x W′, with W′ a random renaming of W or
//! of its reverse.

use std::collections::VecDeque;

use fastrand::Rng;
use foldhash::HashSet;

use super::{Enumeration, PrimitiveWord, canonical, letters_of};
use crate::effort::{Budget, Effort, Spent};

/// The smallest alphabet whose words are sought by doubling.
const DOUBLING_FROM: usize = 6;
/// A word joins the pool only if it is at most this much shorter than the best.
const MARGIN: usize = 12;
/// The most words of one length in the pool, and the most stumps remembered.
const POOL_LIMIT: usize = 1 << 14;
const MEMORY_LIMIT: usize = 1 << 20;
/// The most steps for regrowing one stump.
const REGROW_STEPS: u64 = 80_000_000;
/// How many steps of effort one step of pushing a letter is worth.
const PUSH_WEIGHT: u64 = 4;
/// The most steps for the hunt on one letter fewer.
const HALF_STEPS: u64 = 40_000_000_000;

/// Ever longer s-primitive words; see [`Enumeration::hunt`].
#[derive(Debug)]
pub struct Hunt {
    bounds: Enumeration,
    rng: Rng,
    budget: Budget,
    word: PrimitiveWord,
    /// By length, the words not yet worked on.
    pool: Vec<Vec<Vec<u8>>>,
    /// The stumps that have been regrown.
    regrown: HashSet<Vec<u8>>,
    /// The word to double, if any.
    half: Vec<u8>,
    /// The longest word since the last fresh start, and how many stumps ago it was found.
    recent_best: usize,
    barren: usize,
    best: usize,
    /// The records not yet returned.
    records: VecDeque<Vec<u8>>,
    has_begun: bool,
}

impl Hunt {
    pub(super) fn new(bounds: Enumeration, seed: u64, effort: Effort) -> Self {
        Self {
            bounds,
            rng: Rng::with_seed(seed),
            budget: Budget::new(effort),
            word: PrimitiveWord::new(usize::MAX),
            pool: vec![Vec::new(); Enumeration::MAX_LENGTH + 1],
            regrown: HashSet::default(),
            half: Vec::new(),
            recent_best: 0,
            barren: 0,
            best: 0,
            records: VecDeque::new(),
            has_begun: false,
        }
    }

    /// Ends the hunt early once `cancellation` is cancelled.
    #[cfg(feature = "filter")]
    pub(crate) fn cancelled_by(mut self, cancellation: crate::Cancellation) -> Self {
        self.budget.cancellation = Some(cancellation);
        self
    }

    fn doubles(&self) -> bool {
        self.bounds.letters >= DOUBLING_FROM
    }

    /// A random number below `bound`, the same on every platform.
    fn below(&mut self, bound: usize) -> usize {
        self.rng.u32(..bound as u32) as usize
    }

    fn shuffled_letters(&mut self, count: usize) -> Vec<u8> {
        let mut letters: Vec<u8> = (b'a'..).take(count).collect();
        (1..count).for_each(|i| letters.swap(i, self.below(i + 1)));
        letters
    }

    fn begin(&mut self) -> Result<(), Spent> {
        let prefix = self.bounds.prefix.clone();
        if prefix.len() > self.bounds.max_length || !self.load(&prefix) {
            return Err(Spent);
        }
        self.note_record();
        self.file();
        if self.doubles() && letters_of(&prefix) < self.bounds.letters {
            let fewer = Enumeration {
                letters: self.bounds.letters - 1,
                min_length: 1,
                ..self.bounds.clone()
            };
            let steps =
                if prefix.is_empty() { (self.budget.left() / 2).min(HALF_STEPS) } else { 0 };
            let mut hunt = fewer.hunt(self.rng.u64(..), Effort::steps(steps));
            hunt.budget.cancellation.clone_from(&self.budget.cancellation);
            self.half = hunt.last().unwrap_or_default();
            self.budget.spend(steps)?;
            return self.restart();
        }
        self.regrow()
    }

    /// Works on one stump.
    fn step(&mut self) -> Result<(), Spent> {
        self.budget.spend(100)?;
        self.barren += 1;
        let patience = if self.doubles() { 200 } else { 200_000 };
        let longest = self.pool.iter().rposition(|words| !words.is_empty());
        let Some(len) = longest.filter(|_| self.barren < patience) else { return self.restart() };
        let pick = self.below(self.pool[len].len());
        let word = self.pool[len].swap_remove(pick);
        let cut = if self.doubles() { 3 + self.below(6) } else { 6 + self.below(10) };
        let stump = canonical(word[cut.min(len)..].iter().rev().copied());
        if self.regrown.len() == MEMORY_LIMIT {
            self.regrown.clear();
        }
        if self.regrown.contains(&stump) {
            return Ok(());
        }
        self.load(&stump);
        self.regrown.insert(stump);
        self.regrow()
    }

    fn restart(&mut self) -> Result<(), Spent> {
        self.pool.iter_mut().for_each(Vec::clear);
        self.recent_best = 0;
        self.barren = 0;
        let mut start = self.bounds.prefix.clone();
        if !self.half.is_empty() {
            let names = self.shuffled_letters(self.bounds.letters - 1);
            let mut halves = [
                self.half.clone(),
                self.half.iter().map(|letter| names[usize::from(letter - b'a')]).collect(),
            ];
            halves.iter_mut().filter(|_| self.rng.bool()).for_each(|half| half.reverse());
            start = halves.join(&(b'a' + names.len() as u8));
            start.truncate(self.bounds.max_length);
        }
        self.load(&start);
        self.note_record();
        self.file();
        self.regrow()
    }

    /// Makes `letters` the current word, as far as it is s-primitive.
    fn load(&mut self, letters: &[u8]) -> bool {
        self.word.clear();
        letters.iter().all(|&letter| self.word.push(letter))
    }

    fn regrow(&mut self) -> Result<(), Spent> {
        let orders: Vec<_> = (0..8).map(|_| self.shuffled_letters(self.bounds.letters)).collect();
        let mut counts = [0; Enumeration::MAX_LETTERS];
        self.word.letters().iter().for_each(|letter| counts[usize::from(letter - b'a')] += 1);
        let floor = self.budget.left().saturating_sub(REGROW_STEPS);
        self.grow(&orders, &mut counts, floor)
    }

    /// Extends the current word in every way, until the budget is down to `floor`.
    fn grow(&mut self, orders: &[Vec<u8>], counts: &mut [usize], floor: u64) -> Result<(), Spent> {
        self.budget.spend(PUSH_WEIGHT * (1 + self.word.take_steps()))?;
        self.note_record();
        let len = self.word.letters().len();
        let letters = self.bounds.letters;
        let is_rare = |&count: &usize| 2 * letters * count < len;
        if !self.doubles() && len > 24 && counts[..letters].iter().any(is_rare) {
            return Ok(());
        }
        let mut has_grown = false;
        for &letter in &orders[self.below(orders.len())] {
            if self.budget.left() > floor && len < self.bounds.max_length && self.word.push(letter)
            {
                has_grown = true;
                counts[usize::from(letter - b'a')] += 1;
                self.grow(orders, counts, floor)?;
                counts[usize::from(letter - b'a')] -= 1;
                self.word.truncate(len);
            }
        }
        if !has_grown {
            self.file();
        }
        Ok(())
    }

    fn note_record(&mut self) {
        let word = self.word.letters();
        if word.len() > self.recent_best {
            self.recent_best = word.len();
            self.barren = 0;
        }
        if word.len() > self.best {
            self.best = word.len();
            if word.len() >= self.bounds.min_length {
                self.records.push_back(canonical(word.iter().copied()));
            }
        }
    }

    /// Adds the current word to the pool.
    fn file(&mut self) {
        let word = self.word.letters();
        if word.len() + MARGIN >= self.recent_best && self.pool[word.len()].len() < POOL_LIMIT {
            self.pool[word.len()].push(word.to_vec());
        }
    }
}

impl Iterator for Hunt {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        while self.records.is_empty()
            && (!self.has_begun || (self.budget.left() > 0 && self.best < self.bounds.max_length))
        {
            let outcome = if std::mem::replace(&mut self.has_begun, true) {
                self.step()
            } else {
                self.begin()
            };
            if outcome.is_err() {
                self.budget = Budget::new(Effort::steps(0));
            }
        }
        self.records.pop_front()
    }
}
