//! The next and the previous occurrence of a letter, without an n×k table.

use std::ops::Range;

use crate::effort::{Budget, Spent};
use crate::letter::Letter;
use crate::mask::Mask;

pub(in crate::search) trait Index {
    /// The first occurrence of `letter` at or after `from`. There must be one.
    fn next(&self, letter: usize, from: usize) -> usize;
    /// The last occurrence of `letter` before `end`. There must be one.
    fn previous(&self, letter: usize, end: usize) -> usize;
    /// Whether `candidate` covers the word, if the index tells that sooner than a pass over it would.
    fn covers<L: Letter>(&self, _candidate: &[L]) -> Option<bool> {
        None
    }
    /// About how many steps of effort a query is worth.
    fn weight(&self) -> u64 {
        1
    }
}

/// For a word that fits a mask: the positions of each letter.
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Masks<M>(Vec<M>);

impl<M: Mask> Masks<M> {
    pub(in crate::search) fn by_letter(&self) -> &[M] {
        &self.0
    }

    pub(in crate::search) fn measure<L: Letter>(&mut self, word: &[L], alphabet: usize) {
        self.0.clear();
        self.0.resize(alphabet, M::EMPTY);
        let mut bit = M::ONE;
        for letter in word {
            self.0[letter.index()] = self.0[letter.index()] | bit;
            bit = bit << 1;
        }
    }
}

impl<M: Mask> Index for Masks<M> {
    /// A slot covers its letter from its place in the leftmost embedding to that in the rightmost.
    #[inline(always)]
    fn covers<L: Letter>(&self, candidate: &[L]) -> Option<bool> {
        let all = self.0.iter().fold(M::EMPTY, |all, &mask| all | mask);
        let mut starts = [0u8; u128::BITS as usize];
        let mut ahead = all;
        for (start, letter) in starts.get_mut(..candidate.len())?.iter_mut().zip(candidate) {
            let places = self.0[letter.index()] & ahead;
            if places.is_empty() {
                return Some(false);
            }
            *start = places.lowest() as u8;
            ahead = places.above_lowest();
        }
        let mut covered = M::EMPTY;
        let mut behind = all;
        for (&start, letter) in starts.iter().zip(candidate).rev() {
            let places = self.0[letter.index()] & behind;
            covered = covered | places & !M::below(start.into());
            behind = M::below(places.end() - 1);
        }
        Some(covered == all)
    }

    #[inline(always)]
    fn next(&self, letter: usize, from: usize) -> usize {
        from + (self.0[letter] >> from).lowest()
    }

    #[inline(always)]
    fn previous(&self, letter: usize, end: usize) -> usize {
        (self.0[letter] & M::below(end)).end() - 1
    }
}

/// For a word of some thousand letters: a row of masks for each letter. A query reads 57 positions
/// or more with one load, wherever it starts, so that nearly all end at their first.
#[derive(Clone, Debug, Default)]
pub(in crate::search) struct Bitmap {
    /// Each row has `PADDING` bytes of zeros at both ends, so that no load leaves it.
    rows: Vec<u8>,
    row_len: usize,
}

impl Bitmap {
    const PADDING: usize = size_of::<u64>();
    /// How many positions a load shows at the least, rounded down to whole bytes.
    const STRIDE: usize = 56;
    /// Past these two sizes the rows fall out of the cache, and a rare letter takes many loads.
    const MOST_POSITIONS: usize = 8192;
    const MOST_LETTERS: usize = 64;

    pub(in crate::search) fn suits(len: usize, alphabet: usize) -> bool {
        len <= Self::MOST_POSITIONS && alphabet <= Self::MOST_LETTERS
    }

    pub(in crate::search) fn of<L: Letter>(&mut self, word: &[L], alphabet: usize) -> &Self {
        self.row_len = word.len().div_ceil(8) + 2 * Self::PADDING;
        self.rows.clear();
        self.rows.resize(alphabet * self.row_len, 0);
        for (position, letter) in word.iter().enumerate() {
            self.rows[letter.index() * self.row_len + Self::PADDING + position / 8] |=
                1 << (position % 8);
        }
        self
    }

    /// The eight bytes of a row from `offset` on, which counts the padding.
    #[inline(always)]
    fn load(&self, letter: usize, offset: usize) -> u64 {
        u64::from_le_bytes(self.rows[letter * self.row_len + offset..][..8].as_chunks().0[0])
    }
}

impl Index for Bitmap {
    #[inline(always)]
    fn next(&self, letter: usize, mut from: usize) -> usize {
        loop {
            let ahead = self.load(letter, Self::PADDING + from / 8) >> (from % 8);
            if ahead != 0 {
                return from + ahead.lowest();
            }
            from += Self::STRIDE;
        }
    }

    #[inline(always)]
    fn previous(&self, letter: usize, mut end: usize) -> usize {
        loop {
            let behind = self.load(letter, end.div_ceil(8)) << (end.wrapping_neg() % 8);
            if behind != 0 {
                return end - 1 - behind.leading_zeros() as usize;
            }
            end -= Self::STRIDE;
        }
    }
}

/// How far a query looks at the word itself.
const NEAR: usize = 64;
/// With more letters than this, a letter is so seldom near that looking does not pay.
const MANY_LETTERS: usize = 2 * NEAR;
/// In a word this long it does all the same, as a list of every occurrence would be large.
const MANY_POSITIONS: usize = 1 << 20;

/// For any word: look nearby, and failing that in a list of the letter's long absences. The lists
/// hold at most n + k entries, and next to none for DNA.
pub(in crate::search) struct Gaps<'a, L> {
    word: &'a [L],
    near: usize,
    /// By letter, the positions just inside and just past each long absence.
    gaps: Vec<Vec<(u32, u32)>>,
}

impl<'a, L: Letter> Gaps<'a, L> {
    pub(in crate::search) fn new(
        word: &'a [L],
        alphabet: usize,
        budget: &Budget,
    ) -> Result<Self, Spent> {
        let len = u32::try_from(word.len()).map_err(|_| Spent)?;
        let near = if alphabet > MANY_LETTERS && word.len() < MANY_POSITIONS { 1 } else { NEAR };
        let mut size = 0;
        let mut gaps = vec![Vec::new(); alphabet];
        let mut absent_since = vec![0; alphabet];
        for (position, letter) in (0..len).zip(word) {
            let since = std::mem::replace(&mut absent_since[letter.index()], position + 1);
            if position - since >= near as u32 {
                gaps[letter.index()].push((since, position));
                size += size_of::<(u32, u32)>();
                budget.check_memory(size)?;
            }
        }
        for (gaps, since) in gaps.iter_mut().zip(absent_since) {
            if len - since >= near as u32 {
                gaps.push((since, len));
            }
        }
        Ok(Self { word, near, gaps })
    }

    /// The first occurrence of `letter` in `range`.
    #[inline]
    pub(in crate::search) fn first_in(&self, letter: usize, range: Range<usize>) -> Option<usize> {
        let factor = self.word.get(range.clone())?;
        if factor.len() <= NEAR {
            return L::from_index(letter).first_in(factor).map(|at| range.start + at);
        }
        Some(self.next(letter, range.start)).filter(|&at| at < range.end)
    }

    /// The last occurrence of `letter` in `range`.
    #[inline]
    pub(in crate::search) fn last_in(&self, letter: usize, range: Range<usize>) -> Option<usize> {
        let factor = self.word.get(range.clone())?;
        if factor.len() <= NEAR {
            return L::from_index(letter).last_in(factor).map(|at| range.start + at);
        }
        self.after_previous(letter, range.end).checked_sub(1).filter(|&at| at >= range.start)
    }

    /// The position after the last occurrence of `letter` before `end`, or 0 if there is none.
    #[inline]
    fn after_previous(&self, letter: usize, end: usize) -> usize {
        let start = end.saturating_sub(self.near);
        let near = L::from_index(letter).last_in(&self.word[start..end]);
        near.map_or_else(|| self.around(letter, start).0 as usize, |at| start + at + 1)
    }

    fn around(&self, letter: usize, position: usize) -> (u32, u32) {
        let gaps = &self.gaps[letter];
        gaps[gaps.partition_point(|&(_, end)| end as usize <= position)]
    }
}

impl<L: Letter> Index for Gaps<'_, L> {
    #[inline]
    fn next(&self, letter: usize, from: usize) -> usize {
        let near = &self.word[from..self.word.len().min(from + self.near)];
        L::from_index(letter)
            .first_in(near)
            .map_or_else(|| self.around(letter, from).1 as usize, |at| from + at)
    }

    #[inline]
    fn previous(&self, letter: usize, end: usize) -> usize {
        self.after_previous(letter, end) - 1
    }

    fn weight(&self) -> u64 {
        self.gaps.len().div_ceil(NEAR).min(3) as u64
    }
}
