//! A guess at a short partial cover, for when the exact search runs out of effort.
//!
//! A few stray letters can make every full cover long, and trimming one then leaves it long. So this
//! looks among short words, by simulated annealing at one length after another. A move takes a random
//! slot out and puts one in elsewhere. It is kept if it loses no positions, and by chance if it loses
//! few, a chance that shrinks to nothing over the moves at one length.
//!
//! With m slots and k letters, a move takes O(m + k) time.

use fastrand::Rng;

use crate::effort::{Budget, Spent};
use crate::letter::{Letter, Renaming};
use crate::search::bound::index::{Gaps, Index};
use crate::search::bound::subsequence::{Slot, Subsequence};

/// No longer word is tried: the guess is poor there, and a trimmed full cover does about as well.
const SLOTS_PER_LETTER: usize = 3;
/// The moves for each slot in the first round. Each round starts afresh, with twice as many.
const FIRST_MOVES: usize = 12;
const ROUNDS: usize = 12;
/// How many random places are tried for one in which a letter fits.
const PLACES: usize = 4;
/// What a move costs in steps, besides one for each slot that it measures.
const MOVE_STEPS: u64 = 30;

/// A word that covers at least `least` positions of `word`, or the empty word if none is found.
/// None has fewer than `lower_bound` letters, which is at least 1.
pub(super) fn guess<L: Letter>(
    (word, alphabet): (&[L], usize),
    least: usize,
    lower_bound: usize,
    budget: &mut Budget,
) -> Vec<L> {
    if budget
        .check_memory(word.len() * size_of::<usize>())
        .and(budget.spend(word.len() as u64))
        .is_err()
    {
        return Vec::new();
    }
    let mut renaming = Renaming::default();
    let mut word = word.to_vec();
    let mut best = Vec::new();
    let alphabet = renaming.apply(&mut word, alphabet);
    let Ok(index) = Gaps::new(&word, alphabet, budget) else { return Vec::new() };
    let mut annealer = Annealer::new(&word, &index, alphabet, least);
    _ = (0..ROUNDS)
        .try_for_each(|round| annealer.round(lower_bound, FIRST_MOVES << round, &mut best, budget));
    renaming.undo(&best).collect()
}

struct Annealer<'a, L> {
    word: &'a [L],
    least: usize,
    index: &'a Gaps<'a, L>,
    /// By position, how many earlier ones hold its letter.
    ranks: Vec<usize>,
    /// By letter, its last position.
    lasts: Vec<usize>,
    /// By letter, how many of its positions lie at or before the latest end that `covered` has seen.
    passed: Vec<usize>,
    rng: Rng,
}

impl<'a, L: Letter> Annealer<'a, L> {
    fn new(word: &'a [L], index: &'a Gaps<'a, L>, alphabet: usize, least: usize) -> Self {
        let mut passed = vec![0; alphabet];
        let mut lasts = vec![0; alphabet];
        let rank = |(position, letter): (usize, &L)| {
            lasts[letter.index()] = position;
            passed[letter.index()] += 1;
            passed[letter.index()] - 1
        };
        let ranks = word.iter().enumerate().map(rank).collect();
        Self { word, least, index, ranks, lasts, passed, rng: Rng::with_seed(0) }
    }

    /// Lengthens a word until it covers enough, and then shortens it for as long as it can be made
    /// to. Writes each that is shorter than `best` there.
    fn round(
        &mut self,
        lower_bound: usize,
        moves_per_slot: usize,
        best: &mut Vec<L>,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let too_long =
            if best.is_empty() { SLOTS_PER_LETTER * self.lasts.len() + 1 } else { best.len() };
        let mut guess = Subsequence::empty(self.index, self.word.len());
        let mut len = lower_bound;
        loop {
            if len >= too_long {
                return Ok(());
            } else if self.anneal(&mut guess, len, moves_per_slot, budget)? {
                break;
            }
            len += 1 + len / 16;
        }
        loop {
            *best = guess.letters();
            let len = best.len() - 1;
            guess.remove(len);
            if len < lower_bound || !self.anneal(&mut guess, len, moves_per_slot, budget)? {
                return Ok(());
            }
        }
    }

    /// Changes `guess`, to at most `len` slots, until it covers enough. Says whether it does.
    fn anneal(
        &mut self,
        guess: &mut Subsequence<'a, L>,
        len: usize,
        moves_per_slot: usize,
        budget: &mut Budget,
    ) -> Result<bool, Spent> {
        let mut covered = self.covered(guess.slots());
        let mut trial = Subsequence::empty(self.index, self.word.len());
        let moves = (len * moves_per_slot) as u64;
        let heat = self.word.len().isqrt() as u64;
        for moves_left in (0..moves).rev() {
            if covered >= self.least {
                break;
            }
            budget.spend(MOVE_STEPS + (len + self.lasts.len() / 8) as u64)?;
            trial.copy_from(guess);
            if self.make_move(&mut trial, len) {
                // Each further trailing zero is half as likely, and so is each further loss.
                let luck = u64::from(self.rng.u32(..).trailing_zeros());
                let bearable_loss = (luck * heat * moves_left / (8 * moves)) as usize;
                let now_covered = self.covered(trial.slots());
                if now_covered + bearable_loss >= covered {
                    covered = now_covered;
                    std::mem::swap(guess, &mut trial);
                }
            }
        }
        Ok(covered >= self.least)
    }

    /// Adds a slot, in exchange for another if there are `len`. Says whether it found a place.
    fn make_move(&mut self, guess: &mut Subsequence<'a, L>, len: usize) -> bool {
        let mut letter = self.word[self.pick(self.word.len())].index();
        if guess.slots().len() == len {
            let at = self.pick(len);
            if self.rng.bool() {
                letter = guess.slots()[at].letter;
            }
            guess.remove(at);
        }
        (0..PLACES).any(|_| {
            let place = self.pick(guess.slots().len() + 1);
            self.try_insert(guess, letter, place)
        })
    }

    /// A random number below `bound`, which is the same on every platform.
    fn pick(&mut self, bound: usize) -> usize {
        self.rng.u64(..bound as u64) as usize
    }

    fn covered(&mut self, slots: &[Slot]) -> usize {
        self.passed.fill(0);
        let newly_covered = |&Slot { letter, start, end }: &Slot| {
            let passed = std::mem::replace(&mut self.passed[letter], self.ranks[end] + 1);
            self.ranks[end] + 1 - passed.max(self.ranks[start])
        };
        slots.iter().map(newly_covered).sum()
    }

    /// Puts a slot at `place` if the guess still occurs then, and says whether it did.
    fn try_insert(&self, guess: &mut Subsequence<L>, letter: usize, place: usize) -> bool {
        let from = guess.start_limit(place);
        let fits =
            from <= self.lasts[letter] && self.index.next(letter, from) < guess.end_limit(place);
        if fits {
            guess.insert(letter, place);
        }
        fits
    }
}
