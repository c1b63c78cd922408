//! All the shortest covers of a word: one choice from each of its independent pieces.

use std::fmt;

use num_bigint::BigUint;

/// A number of covers, of any size.
///
/// ```
/// let all = scover::Searcher::new().all_shortest(b"abcadbcacbdacba", 0);
/// let count = all.count().unwrap();
/// assert_eq!((count.to_u64(), count.to_string()), (Some(2), "2".to_owned()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(BigUint);

impl Count {
    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// The best covers of one core, all of one length. At least one is listed.
pub(super) struct Piece<L> {
    pub(super) covers: Vec<Vec<L>>,
    pub(super) count: Option<BigUint>,
    pub(super) lower_bound: usize,
}

/// One cover, and the factors that may take the place of parts of it.
#[derive(Clone, Debug)]
pub(super) struct Choices<L> {
    first: Vec<L>,
    /// Where each part starts, and what else may stand there.
    alternatives: Vec<(usize, Vec<Vec<L>>)>,
    /// How many covers can be spelled from these, at most `usize::MAX`.
    listed: usize,
    /// The factors of the count, if all are known.
    counts: Option<Vec<BigUint>>,
    lower_bound: usize,
}

impl<L> Default for Choices<L> {
    fn default() -> Self {
        Self {
            first: Vec::new(),
            alternatives: Vec::new(),
            listed: 1,
            counts: Some(Vec::new()),
            lower_bound: 0,
        }
    }
}

impl<L: Copy> Choices<L> {
    pub(super) fn listed(&self) -> usize {
        self.listed
    }

    pub(super) fn push_fixed(&mut self, letters: &[L]) {
        self.first.extend_from_slice(letters);
        self.lower_bound += letters.len();
    }

    pub(super) fn push(&mut self, mut piece: Piece<L>) {
        self.listed = self.listed.saturating_mul(piece.covers.len());
        self.lower_bound += piece.lower_bound;
        match (&mut self.counts, piece.count) {
            (Some(counts), Some(count)) => counts.push(count),
            _ => self.counts = None,
        }
        let start = self.first.len();
        self.first.extend(piece.covers.remove(0));
        if !piece.covers.is_empty() {
            self.alternatives.push((start, piece.covers));
        }
    }

    pub(super) fn spell<T>(self, limit: usize, letter: impl Fn(L) -> T) -> AllShortest<T> {
        let spell = |word: Vec<L>| word.into_iter().map(&letter).collect();
        let alternatives = self.alternatives.into_iter();
        AllShortest {
            first: spell(self.first),
            alternatives: alternatives
                .map(|(start, parts)| (start, parts.into_iter().map(spell).collect()))
                .collect(),
            listed: self.listed.min(limit),
            count: self.counts.map(|counts| Count(product(&counts))),
            lower_bound: self.lower_bound,
        }
    }
}

/// Halving keeps the factors of like size, which big integers multiply fastest.
fn product(factors: &[BigUint]) -> BigUint {
    if factors.len() <= 8 {
        return factors.iter().product();
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    product(left) * product(right)
}

/// The result of [`Searcher::all_shortest`](super::Searcher::all_shortest).
#[derive(Clone, Debug)]
pub struct AllShortest<T> {
    first: Vec<T>,
    alternatives: Vec<(usize, Vec<Vec<T>>)>,
    listed: usize,
    count: Option<Count>,
    lower_bound: usize,
}

impl<T: Clone> AllShortest<T> {
    /// The number of distinct shortest s-covers, unless the effort ran out.
    pub fn count(&self) -> Option<&Count> {
        self.count.as_ref()
    }

    /// No s-cover is shorter than this.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether the listed covers are proven shortest.
    pub fn is_exact(&self) -> bool {
        self.lower_bound == self.first.len()
    }

    /// Distinct s-covers of one length, no more than the limit. Without a [`count`](Self::count)
    /// they are the best found, and may not be all.
    pub fn covers(&self) -> impl ExactSizeIterator<Item = Vec<T>> + '_ {
        (0..self.listed).map(|mut number| {
            let mut cover = self.first.clone();
            for (start, parts) in &self.alternatives {
                if let Some(choice) = (number % (parts.len() + 1)).checked_sub(1) {
                    cover[*start..][..parts[choice].len()].clone_from_slice(&parts[choice]);
                }
                number /= parts.len() + 1;
            }
            cover
        })
    }
}
