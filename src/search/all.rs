//! All the shortest covers of a word: one choice from each of its independent pieces.

use std::fmt;

use num_bigint::BigUint;

use super::engine::graph::CoverGraph;
use crate::letter::Letter;

/// A number of covers, of any size.
///
/// ```
/// let all = scover::Searcher::new().all_shortest(b"abcadbcacbdacba", 0);
/// let count = all.count().unwrap();
/// assert_eq!((count.to_u64(), count.to_string()), (Some(2), "2".to_owned()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(super) BigUint);

impl Count {
    /// The number, if it fits.
    #[must_use]
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// What is known of one core. Its letters are renamed 0, 1, 2…
pub(super) struct SolvedCore<L> {
    cover: Vec<L>,
    lower_bound: usize,
    /// By new number, the word's own letter.
    letters: Vec<L>,
    /// The number of shortest covers, and some or all of them.
    pub(super) all: Option<(BigUint, CoverGraph)>,
}

impl<L> SolvedCore<L> {
    pub(super) fn new(cover: Vec<L>, lower_bound: usize, letters: Vec<L>) -> Self {
        Self { cover, lower_bound, letters, all: None }
    }

    /// The length of a shortest cover and its number of distinct letters, if that length is proven.
    pub(super) fn proven_size(&self) -> Option<(usize, usize)> {
        (self.cover.len() == self.lower_bound).then_some((self.lower_bound, self.letters.len()))
    }
}

/// The factors that may stand in one place of a cover.
#[derive(Clone, Debug)]
struct Alternatives<T> {
    start: usize,
    /// The factor of the first cover, and those that may replace it, which may include it.
    first: Vec<u32>,
    graph: CoverGraph,
    /// How many are listed, the first included.
    len: usize,
    /// What the numbers in those stand for.
    letters: Vec<T>,
}

impl<T> Alternatives<T> {
    fn others(&self) -> impl Iterator<Item = Vec<u32>> + '_ {
        self.graph.covers().filter(|cover| *cover != self.first).take(self.len - 1)
    }
}

/// One cover, and the factors that may take the place of parts of it.
pub(super) struct Choices<L> {
    pub(super) first: Vec<L>,
    alternatives: Vec<Alternatives<L>>,
    /// How many covers can be spelled from these, at most `usize::MAX`.
    listed: usize,
    /// The factors of the count, if all are known.
    counts: Option<Vec<BigUint>>,
    /// By how much `first` exceeds the lower bound.
    gap: usize,
}

impl<L> Default for Choices<L> {
    fn default() -> Self {
        Self {
            first: Vec::new(),
            alternatives: Vec::new(),
            listed: 1,
            counts: Some(Vec::new()),
            gap: 0,
        }
    }
}

impl<L: Letter> Choices<L> {
    pub(super) fn listed(&self) -> usize {
        self.listed
    }

    /// Appends a core, of whose covers at most `wanted` are to be listed.
    pub(super) fn push(
        &mut self,
        SolvedCore { cover, lower_bound, letters, all }: SolvedCore<L>,
        wanted: usize,
    ) {
        let start = self.first.len();
        self.first.extend(cover.iter().map(|letter| letters[letter.index()]));
        self.gap += cover.len() - lower_bound;
        let Some((count, graph)) = all else {
            self.counts = None;
            return;
        };
        let len = usize::try_from(&count).map_or(wanted, |count| count.min(wanted));
        self.listed = self.listed.saturating_mul(len);
        self.counts.iter_mut().for_each(|counts| counts.push(count.clone()));
        if len > 1 {
            let first = cover.iter().map(|letter| letter.index() as u32).collect();
            self.alternatives.push(Alternatives { start, first, graph, len, letters });
        }
    }

    pub(super) fn spell<T>(self, limit: usize, letter: impl Fn(L) -> T) -> AllShortest<T> {
        let spell = |word: Vec<L>| word.into_iter().map(&letter).collect();
        let respell = |Alternatives { start, first, graph, len, letters }| Alternatives {
            letters: spell(letters),
            start,
            first,
            graph,
            len,
        };
        AllShortest {
            lower_bound: self.first.len() - self.gap,
            first: spell(self.first),
            alternatives: self.alternatives.into_iter().map(respell).collect(),
            listed: self.listed.min(limit),
            count: self.counts.map(|counts| Count(product(&counts))),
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
    alternatives: Vec<Alternatives<T>>,
    listed: usize,
    count: Option<Count>,
    lower_bound: usize,
}

impl<T> AllShortest<T> {
    /// For a word with one shortest cover.
    pub(super) fn only(cover: Vec<T>, limit: usize) -> Self {
        let lower_bound = cover.len();
        Self { count: Some(Count(1u8.into())), ..Self::uncounted(cover, lower_bound, limit) }
    }

    pub(super) fn uncounted(first: Vec<T>, lower_bound: usize, limit: usize) -> Self {
        Self { first, alternatives: Vec::new(), listed: limit.min(1), count: None, lower_bound }
    }
}

impl<T: Clone> AllShortest<T> {
    /// The number of distinct shortest s-covers, unless the effort ran out.
    #[must_use]
    pub fn count(&self) -> Option<&Count> {
        self.count.as_ref()
    }

    /// No s-cover is shorter than this.
    #[must_use]
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether the listed covers are proven shortest.
    #[must_use]
    pub fn is_exact(&self) -> bool {
        self.lower_bound == self.first.len()
    }

    /// Distinct s-covers of one length, no more than the limit. Without a [`count`](Self::count)
    /// they are the best found, and may not be all. Each is spelled only when it is asked for.
    pub fn covers(&self) -> impl ExactSizeIterator<Item = Vec<T>> + '_ {
        let mut cover = self.first.clone();
        let mut wheels: Vec<_> = self.alternatives.iter().map(Alternatives::others).collect();
        (0..self.listed).map(move |_| {
            let current = cover.clone();
            // As in an odometer, a place that has shown all its factors starts again and moves the next.
            for (wheel, place) in wheels.iter_mut().zip(&self.alternatives) {
                let next = wheel.next();
                for (letter, &number) in
                    cover[place.start..].iter_mut().zip(next.as_ref().unwrap_or(&place.first))
                {
                    letter.clone_from(&place.letters[number as usize]);
                }
                if next.is_some() {
                    break;
                }
                *wheel = place.others();
            }
            current
        })
    }
}
