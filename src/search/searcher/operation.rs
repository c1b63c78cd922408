//! What a searcher can do with a word, and how the word's letters become small numbers for that.

use std::borrow::Cow;
use std::hash::Hash;

use castaway::cast;

use super::Searcher;
use crate::effort::Budget;
use crate::letter::Letter;
use crate::search::cores::{Proven, WordSolver};
use crate::search::gap::{ClassicalPartial, Factor};
use crate::search::partial::{PartialSolver, Proof};

#[derive(Clone, Debug, Default)]
pub(super) struct Solvers<L: Letter> {
    pub(super) full: WordSolver<L>,
    partial: PartialSolver<L>,
    classical: ClassicalPartial,
}

#[derive(Clone, Copy)]
pub(super) enum Operation {
    /// A word that is handed over must be a kernel.
    Shortest,
    /// With the least number of positions to cover.
    Partial(usize),
    ClassicalPartial(usize),
    Primitivity,
    Shrink,
    DeleteMiddles,
    Reduce {
        is_shrunk: bool,
    },
}

/// What an operation found out besides its cover.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    pub(super) proof: Proof,
    pub(super) is_primitive: Option<bool>,
    pub(super) proven: Proven,
}

impl Operation {
    #[inline(always)]
    fn run<L: Letter>(
        self,
        Solvers { full, partial, classical }: &mut Solvers<L>,
        word: Cow<[L]>,
        alphabet: usize,
        budget: &mut Budget,
        cover: &mut Vec<L>,
    ) -> Outcome {
        let mut outcome = Outcome::default();
        match self {
            Self::Shortest => {
                outcome.proof.lower_bound = match word {
                    Cow::Borrowed(word) => full.shortest(word, alphabet, budget, cover),
                    Cow::Owned(kernel) => full.shortest_of_kernel(kernel, alphabet, budget, cover),
                };
            }
            Self::Partial(least) => {
                outcome.proof = partial.solve((&word, alphabet), least, full, budget, cover);
            }
            Self::ClassicalPartial(least) => {
                let (Factor { len, reach, start }, is_exact) =
                    classical.solve(&word, least, budget);
                word[start..start + len].clone_into(cover);
                let lower_bound = if is_exact { len } else { 1 };
                outcome.proof = Proof { covered: reach.0, lower_bound, is_exact };
            }
            Self::Primitivity => {
                outcome.is_primitive = full.is_primitive(&word, alphabet, budget, cover);
            }
            Self::Shrink => outcome.proven = full.shrink(&word, alphabet, budget, cover),
            Self::DeleteMiddles => {
                *cover = word.into_owned();
                full.delete_middles(cover, alphabet, budget);
            }
            Self::Reduce { is_shrunk } => {
                outcome.proven = full.reduce(&word, alphabet, is_shrunk, budget, cover);
            }
        }
        outcome
    }
}

/// Both methods leave the operation's cover in `self.cover`.
impl<T: Hash + Eq + Clone> Searcher<T> {
    #[inline(always)]
    pub(super) fn run(&mut self, word: &[T], operation: Operation) -> Outcome {
        if let (Ok(word), Ok(cover)) = (cast!(word, &[u8]), cast!(&mut self.cover, &mut Vec<u8>)) {
            let budget = self.budget.renew(self.effort);
            return operation.run(&mut self.bytes, word.into(), 256, budget, cover);
        }
        self.run_on_numbers(word, operation)
    }

    /// The solvers are fastest on bytes, so the numbers are bytes where they can be.
    fn run_on_numbers(&mut self, word: &[T], operation: Operation) -> Outcome {
        self.cover.clear();
        self.narrowed.clear();
        if let Ok(integers) = cast!(word, &[u32])
            && let Some(least) = least_if_close(integers)
        {
            self.narrowed.extend(narrowed(integers, least));
            let outcome = self.run_on_narrowed(operation);
            if let Ok(cover) = cast!(&mut self.cover, &mut Vec<u32>) {
                cover.extend(self.narrowed_cover.iter().map(|&offset| least + u32::from(offset)));
            }
            return outcome;
        }
        self.numbering.number_once(word, &mut self.numbered);
        let alphabet = self.numbering.letters().len();
        if alphabet <= 256 {
            self.narrowed.extend(narrowed(&self.numbered, 0));
            let outcome = self.run_on_narrowed(operation);
            self.cover.extend(self.numbering.spell(self.narrowed_cover.iter().copied()));
            return outcome;
        }
        let budget = self.budget.renew(self.effort);
        let cover = &mut self.numbered_cover;
        cover.clear();
        let outcome = run_cold(
            operation,
            &mut self.numbers,
            self.numbered[..].into(),
            alphabet,
            budget,
            cover,
        );
        self.cover.extend(self.numbering.spell(cover.iter().copied()));
        outcome
    }

    fn run_on_narrowed(&mut self, operation: Operation) -> Outcome {
        let budget = self.budget.renew(self.effort);
        self.narrowed_cover.clear();
        operation.run(
            &mut self.bytes,
            self.narrowed[..].into(),
            256,
            budget,
            &mut self.narrowed_cover,
        )
    }

    /// For a word that may be too long to be copied.
    #[cold]
    pub(super) fn run_on_own(&mut self, mut word: Vec<T>, operation: Operation) -> Outcome {
        let budget = self.budget.renew(self.effort);
        self.cover = Vec::new();
        if let (Ok(word), Ok(cover)) =
            (cast!(&mut word, &mut Vec<u8>), cast!(&mut self.cover, &mut Vec<u8>))
        {
            return run_cold(
                operation,
                &mut self.bytes,
                std::mem::take(word).into(),
                256,
                budget,
                cover,
            );
        }
        let numbers = self.numbering.number_in_place(word);
        let alphabet = self.numbering.letters().len();
        if alphabet <= 256 {
            let bytes = Vec::from_iter(narrowed(&numbers, 0));
            drop(numbers);
            let mut cover = Vec::new();
            let outcome =
                run_cold(operation, &mut self.bytes, bytes.into(), 256, budget, &mut cover);
            self.cover = self.numbering.spell(cover.into_iter()).collect();
            return outcome;
        }
        let mut cover = Vec::new();
        let outcome =
            run_cold(operation, &mut self.numbers, numbers.into(), alphabet, budget, &mut cover);
        self.cover = self.numbering.spell(cover.into_iter()).collect();
        outcome
    }
}

/// One copy of `Operation::run` for the words that are slow anyway.
#[inline(never)]
fn run_cold<L: Letter>(
    operation: Operation,
    solvers: &mut Solvers<L>,
    word: Cow<[L]>,
    alphabet: usize,
    budget: &mut Budget,
    cover: &mut Vec<L>,
) -> Outcome {
    operation.run(solvers, word, alphabet, budget, cover)
}

/// The distance of each number from `least`, which must fit a byte.
#[inline(always)]
fn narrowed(numbers: &[u32], least: u32) -> impl Iterator<Item = u8> {
    numbers.iter().map(move |&number| (number - least) as u8)
}

/// The least letter, if every letter's distance from it fits a byte.
#[inline(always)]
fn least_if_close(word: &[u32]) -> Option<u32> {
    let (least, most) =
        word.iter().fold((u32::MAX, 0), |(least, most), &it| (least.min(it), most.max(it)));
    (most.saturating_sub(least) <= u8::MAX.into()).then_some(least)
}
