//! A word as its runs. A run is covered wholly or not at all, so it is one letter with a weight.

use crate::effort::{Budget, Spent};
use crate::letter::{Letter, Renaming};

/// An amount for each of eight letters, in a shape that compiles to vector instructions.
pub(super) type Lanes = [i32; 8];

/// Runs are numbered from 1, so that 0 can stand for the place before the word.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Run {
    pub(super) letter: u32,
    /// The positions of its letter up to its end.
    pub(super) weight_so_far: i32,
    /// The letter's run before this one, or 0; and after it, or `u32::MAX`.
    pub(super) previous: u32,
    pub(super) next: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Runs<L> {
    pub(super) runs: Vec<Run>,
    /// By letter: its number of positions, and its last run. The spare lanes are 0.
    pub(super) totals: Vec<Lanes>,
    pub(super) lasts: Vec<Lanes>,
    /// Letters are renamed in order of appearance, so that ties do not depend on their names.
    pub(super) renaming: Renaming<L>,
    renamed: Vec<L>,
}

impl<L: Letter> Runs<L> {
    pub(super) fn measure(
        &mut self,
        word: &[L],
        alphabet: usize,
        budget: &Budget,
    ) -> Result<(), Spent> {
        i32::try_from(word.len() + 1).map_err(|_| Spent)?;
        budget.hold(word.len() * size_of::<Run>())?;
        let Self { runs, totals, lasts, renaming, renamed } = self;
        word.clone_into(renamed);
        let stride = renaming.apply(renamed, alphabet).div_ceil(8);
        for lanes in [&mut *totals, &mut *lasts] {
            lanes.clear();
            lanes.resize(stride, [0; 8]);
        }
        let (totals, lasts) = (totals.as_flattened_mut(), lasts.as_flattened_mut());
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
                previous,
                next: u32::MAX,
            });
        }
        runs[0].next = u32::MAX;
        Ok(())
    }
}
