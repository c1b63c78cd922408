//! The intervals of a word, numbered by start and then by end.

use crate::letter::Letter;

/// The longest word whose positions fit a lane.
pub(super) const MAX_LEN: usize = i16::MAX as usize;

pub(super) struct Grid {
    pub(super) letters: Vec<usize>,
    /// By letter, its positions.
    pub(super) positions: Vec<Vec<usize>>,
    /// By position, how many earlier ones hold its letter.
    pub(super) rank: Vec<usize>,
    /// By position, the number of the one-position interval there; then the total.
    base: Vec<usize>,
    /// At `position * k + letter`, how often the letter occurs before the position.
    before: Vec<u16>,
}

impl Grid {
    pub(super) fn new<L: Letter>(word: impl Iterator<Item = L>, alphabet: usize) -> Self {
        let letters: Vec<usize> = word.map(L::index).collect();
        let mut positions = vec![Vec::new(); alphabet];
        let mut counts = vec![0; alphabet];
        let mut before = Vec::with_capacity(letters.len() * alphabet);
        let mut rank = Vec::with_capacity(letters.len());
        for (position, &letter) in letters.iter().enumerate() {
            before.extend_from_slice(&counts);
            counts[letter] += 1;
            rank.push(positions[letter].len());
            positions[letter].push(position);
        }
        let mut base = vec![0];
        for (position, &letter) in letters.iter().enumerate() {
            base.push(base[position] + positions[letter].len() - rank[position]);
        }
        Self { letters, positions, rank, base, before }
    }

    pub(super) fn len(&self) -> usize {
        self.letters.len()
    }

    pub(super) fn intervals(&self) -> usize {
        self.base[self.len()]
    }

    /// The ends of the intervals that start at `start`.
    pub(super) fn ends(&self, start: usize) -> &[usize] {
        &self.positions[self.letters[start]][self.rank[start]..]
    }

    #[inline]
    pub(super) fn number(&self, start: usize, end: usize) -> usize {
        self.base[start] + self.rank[end] - self.rank[start]
    }

    /// By letter, how often it occurs before `position`.
    #[inline]
    pub(super) fn counts_before(&self, position: usize) -> &[u16] {
        &self.before[position * self.positions.len()..][..self.positions.len()]
    }
}
