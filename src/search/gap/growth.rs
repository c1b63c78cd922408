//! A guess for a long word on few letters with a wide gap, whose states are too large for the passes.
//!
//! Every cover has the word's orders of first and of last occurrences. Start from one after the other, and
//! insert the letter that covers the most, again and again. Then take out the slots that are spare.

use super::GapSolver;
use super::step::Problem;
use crate::coverage::Candidate;
use crate::effort::{Budget, Spent};
use crate::search::shares;

/// The passes do better on a shorter word.
const SHORTEST_WORD: usize = 4096;
/// A guess that has so many slots for each letter, and still leaves positions out, is given up.
const MOST_SLOTS_PER_LETTER: usize = 12;

impl GapSolver {
    pub(in crate::search) fn grow_cover(&mut self, problem: Problem, budget: &mut Budget) {
        if problem.word.len() >= SHORTEST_WORD && !self.bounds.is_met() {
            _ = shares::GAP_GROWTH.run(self, budget, |this, budget| this.grow(problem, budget));
        }
    }

    fn grow(&mut self, problem: Problem, budget: &mut Budget) -> Result<(), Spent> {
        budget.spend(problem.word.len() as u64)?;
        let bytes = problem.word.iter().map(|&letter| u8::try_from(letter));
        let Ok(word) = bytes.collect::<Result<Vec<u8>, _>>() else { return Ok(()) };
        let letters = in_order(word.iter());
        // A letter would mostly be out of the reach of the slot before it.
        if letters.len() > problem.reach {
            return Ok(());
        }
        let mut cover = letters.clone();
        cover.extend(in_order(word.iter().rev()).iter().rev());
        let mut meter = Meter { word, candidate: Candidate::new(&[]).max_gap(problem.reach - 1) };
        let longest = MOST_SLOTS_PER_LETTER * letters.len();
        while meter.uncovered(&cover, budget)? > 0 {
            if cover.len() >= longest {
                return Ok(());
            }
            cover = meter.best_insertion(&cover, &letters, budget)?;
        }
        self.bounds.keep(meter.positions(&cover));
        for slot in (0..cover.len()).rev() {
            let shorter = [&cover[..slot], &cover[slot + 1..]].concat();
            if meter.uncovered(&shorter, budget)? == 0 {
                cover = shorter;
                self.bounds.keep(meter.positions(&cover));
            }
        }
        Ok(())
    }
}

/// Each letter once, where it first comes.
fn in_order<'a>(letters: impl Iterator<Item = &'a u8>) -> Vec<u8> {
    let mut is_seen = [false; 256];
    let is_new = |&letter: &u8| !std::mem::replace(&mut is_seen[usize::from(letter)], true);
    letters.copied().filter(is_new).collect()
}

/// Measures guesses against one word.
struct Meter {
    word: Vec<u8>,
    candidate: Candidate<u8>,
}

impl Meter {
    fn uncovered(&mut self, guess: &[u8], budget: &mut Budget) -> Result<usize, Spent> {
        budget.spend((self.word.len() * guess.len() / 32) as u64)?;
        self.candidate.set(guess);
        Ok(self.word.len() - self.candidate.covered(&self.word))
    }

    fn best_insertion(
        &mut self,
        guess: &[u8],
        letters: &[u8],
        budget: &mut Budget,
    ) -> Result<Vec<u8>, Spent> {
        let mut best = (usize::MAX, Vec::new());
        for slot in 1..guess.len() {
            // Before its equal, a letter would give the word that it gives after it.
            for &letter in letters.iter().filter(|&&letter| letter != guess[slot]) {
                let longer = [&guess[..slot], &[letter], &guess[slot..]].concat();
                best = best.min((self.uncovered(&longer, budget)?, longer));
            }
        }
        // A word on one letter has no other to insert.
        Some(best.1).filter(|longer| !longer.is_empty()).ok_or(Spent)
    }

    /// Positions of the word that spell `cover`.
    fn positions(&self, cover: &[u8]) -> impl ExactSizeIterator<Item = u32> {
        let first = |&letter: &u8| memchr::memchr(letter, &self.word);
        cover
            .iter()
            .map(move |letter| first(letter).expect("a cover has the word's letters") as u32)
    }
}
