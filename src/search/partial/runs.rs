//! A word as its runs. A run is covered wholly or not at all, so it is one letter with a weight.
//!
//! A position weighs one *unit*, plus a little for how common its letter is. The extras of all lost
//! positions stay below a unit, so they only break ties: of two covers that lose equally many
//! positions, the one that loses the rarer letters wins. Similar words then tend to agree.

use crate::effort::{Budget, Spent};
use crate::letter::{Letter, Renaming};

/// An amount for each of eight letters, in a shape that compiles to vector instructions.
pub(super) type WeightLanes = [i32; 8];

/// Runs are numbered from 1, so that 0 can stand for the place before the word.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Run {
    pub(super) letter: u32,
    /// The weight of its letter's positions up to its end.
    pub(super) weight_so_far: i32,
    /// Their number.
    pub(super) count_so_far: i32,
    /// The letter's run before this one, or 0; and after it, or `u32::MAX`.
    pub(super) previous: u32,
    pub(super) next: u32,
    /// How many letters have had their last run by its end.
    pub(super) ended: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Runs<L> {
    pub(super) runs: Vec<Run>,
    pub(super) unit: i32,
    /// By letter, its number of positions.
    pub(super) counts: Vec<i32>,
    /// By letter: the weight of its positions, and its last run. The spare lanes are 0.
    pub(super) totals: Vec<WeightLanes>,
    pub(super) lasts: Vec<WeightLanes>,
    /// The letters in the order of their last runs.
    pub(super) by_last: Vec<u32>,
    /// Letters are renamed in order of appearance, so that ties do not depend on their names.
    pub(super) renaming: Renaming<L>,
    renamed: Vec<L>,
}

impl<L: Letter> Runs<L> {
    /// No position weighs less.
    pub(super) fn lightest(&self) -> i32 {
        self.unit + i32::from(self.unit > 1)
    }

    pub(super) fn measure(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &Budget,
    ) -> Result<(), Spent> {
        i32::try_from(word.len() + 1).map_err(|_| Spent)?;
        budget.check_memory(word.len() * size_of::<Run>())?;
        let Self { runs, unit, counts, totals, lasts, by_last, renaming, renamed } = self;
        word.clone_into(renamed);
        let stride = renaming.apply(renamed, alphabet).div_ceil(8);
        for lanes in [&mut *totals, &mut *lasts] {
            lanes.clear();
            lanes.resize(stride, [0; 8]);
        }
        let totals = totals.as_flattened_mut();
        let lasts = lasts.as_flattened_mut();
        runs.clear();
        runs.push(Run { letter: u32::MAX, ..Run::default() });
        for run in renamed.chunk_by(L::eq) {
            let letter = run[0].index();
            let previous = std::mem::replace(&mut lasts[letter], runs.len() as i32) as u32;
            runs[previous as usize].next = runs.len() as u32;
            totals[letter] += run.len() as i32;
            runs.push(Run {
                letter: letter as u32,
                weight_so_far: totals[letter],
                count_so_far: totals[letter],
                previous,
                next: u32::MAX,
                ended: 0,
            });
        }
        by_last.clear();
        for run in &mut runs[1..] {
            by_last.extend((run.next == u32::MAX).then_some(run.letter));
            run.ended = by_last.len() as u32;
        }
        runs[0].next = u32::MAX;
        totals[..renaming.old_letters().len()].clone_into(counts);

        // A word too long for the extras to fit a lane does without them.
        let extras: i64 = totals.iter().map(|&count| i64::from(count).pow(2)).sum();
        let fits = (2 * extras + 1)
            .checked_mul(word.len() as i64)
            .is_some_and(|all| all < (i32::MAX / 2).into());
        *unit = if fits { extras as i32 + 1 } else { 1 };
        if fits {
            runs[1..]
                .iter_mut()
                .for_each(|run| run.weight_so_far *= *unit + totals[run.letter as usize]);
            totals.iter_mut().for_each(|total| *total *= *unit + *total);
        }
        Ok(())
    }
}
