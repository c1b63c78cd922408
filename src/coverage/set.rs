//! Many candidates against one word, without testing most of them.
//!
//! A candidate that covers a whole word has the word's order of first occurrences and of last ones,
//! so a hash of the two orders finds the few that could. Short of that, a candidate covers nothing
//! if it has a letter that the word lacks, and at most the positions that hold its letters.
//!
//! For both filters the letters fall into 64 *classes*, so that a set of them is one machine word.
//! Merging letters keeps every occurrence, so neither filter ever drops a candidate wrongly.

use std::cmp::Reverse;
use std::hash::Hash;

use castaway::cast;

use super::bytes::covered_by_masks;
use super::candidate::Candidate;
use super::missing::Aligner;
use crate::letter::Numbering;
use crate::mask::Mask;
use crate::sort;

const CLASSES: usize = 64;

/// Candidates to be tested together against each of many words.
///
/// Each takes about 40 bytes besides its letters.
///
/// ```
/// let mut set = scover::CandidateSet::new([&b"xyz"[..], b"abc", b"ab"]);
/// assert_eq!(set.find(b"abab", 4), Some(2));
/// assert_eq!(set.best(b"abcxabc"), Some((1, 6)));
/// ```
#[derive(Clone, Debug)]
pub struct CandidateSet<T> {
    /// All candidates, one after another, and where each starts; then the end.
    letters: Vec<T>,
    starts: Vec<usize>,
    /// The same letters as numbers. Bytes are their own.
    numbers: Vec<u32>,
    numbering: Numbering<T>,
    /// By candidate, the classes of its letters.
    classes: Vec<u64>,
    /// Each candidate's index under the hash of its orders, sorted.
    by_orders: Vec<(u64, usize)>,
    word: Profile,
    has_gap: bool,
    /// For the words that are too long for masks, and for all under a gap.
    scratch: Candidate<T>,
    aligner: Aligner,
}

/// What is worked out once about a word, for all candidates.
#[derive(Clone, Debug, Default)]
struct Profile {
    /// Letters that no candidate has share one number.
    numbers: Vec<u32>,
    /// By number, its positions, if the word fits a mask.
    masks: Vec<u128>,
    slots: Vec<u128>,
}

impl<T: Hash + Eq + Clone> CandidateSet<T> {
    /// Prepares `candidates`, which are known from then on by their index in this order.
    #[must_use]
    pub fn new<'a>(candidates: impl IntoIterator<Item = &'a [T]>) -> Self
    where
        T: 'a,
    {
        let mut letters = Vec::new();
        let mut starts = vec![0];
        for candidate in candidates {
            letters.extend_from_slice(candidate);
            starts.push(letters.len());
        }
        let mut numbering = Numbering::default();
        let mut numbers = Vec::new();
        let alphabet = numbering.number_unless_bytes(&letters, &mut numbers);
        let each = || starts.windows(2).map(|ends| &numbers[ends[0]..ends[1]]);
        let mut by_orders: Vec<_> = each().map(hash_of_orders).zip(0..).collect();
        sort::by(&mut by_orders, Ord::cmp);
        Self {
            classes: each().map(classes_of).collect(),
            by_orders,
            word: Profile { masks: vec![0; alphabet], ..Profile::default() },
            has_gap: false,
            scratch: Candidate::new(&[]),
            aligner: Aligner::default(),
            letters,
            starts,
            numbers,
            numbering,
        }
    }

    /// Gives every candidate this [gap](Candidate::max_gap).
    #[must_use]
    pub fn max_gap(self, max_gap: impl Into<Option<usize>>) -> Self {
        let max_gap = max_gap.into();
        Self { has_gap: max_gap.is_some(), scratch: self.scratch.max_gap(max_gap), ..self }
    }

    /// The number of candidates.
    #[must_use]
    pub fn len(&self) -> usize {
        self.classes.len()
    }

    /// Whether there are no candidates.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    /// The letters of a candidate.
    ///
    /// # Panics
    ///
    /// If `index` is not below [`len`](Self::len).
    #[must_use]
    pub fn get(&self, index: usize) -> &[T] {
        &self.letters[self.starts[index]..self.starts[index + 1]]
    }

    /// Appends to `counts`, for each candidate, the number of positions of `word` that it covers.
    pub fn covered_by_each(&mut self, word: &[T], counts: &mut Vec<usize>) {
        self.load(word);
        let absent = !classes_of(&self.word.numbers);
        for index in 0..self.len() {
            let may_occur = self.classes[index] & absent == 0;
            counts.push(if may_occur { self.covered(word, index) } else { 0 });
        }
    }

    /// A candidate that covers at least `least` positions of `word`, if there is one.
    #[must_use]
    pub fn find(&mut self, word: &[T], least: usize) -> Option<usize> {
        if least == 0 {
            return (!self.is_empty()).then_some(0);
        }
        self.load(word);
        match self.first_cover(word) {
            _ if least > word.len() => None,
            None if least < word.len() => Some(self.most_covering(word, least, least)?.0),
            cover => cover,
        }
    }

    /// The candidate that covers the most of `word`, and how many positions that is. Where none
    /// covers any, it is the one with the fewest [missing letters](Candidate::missing_letters).
    /// Remaining ties go to the first. `None` only if the set is empty.
    #[must_use]
    pub fn best(&mut self, word: &[T]) -> Option<(usize, usize)> {
        self.load(word);
        let cover = self.first_cover(word).map(|index| (index, word.len()));
        cover.or_else(|| self.most_covering(word, 1, word.len())).or_else(|| self.nearest())
    }

    fn load(&mut self, word: &[T]) {
        let Profile { numbers, masks, .. } = &mut self.word;
        numbers.iter().take(128).for_each(|&number| masks[number as usize] = 0);
        numbers.clear();
        match cast!(word, &[u8]) {
            Ok(bytes) => numbers.extend(bytes.iter().map(|&byte| u32::from(byte))),
            Err(word) => numbers.extend(word.iter().map(|t| self.numbering.get(t) as u32)),
        }
        if word.len() <= 128 {
            let mut bit = 1;
            for &number in &*numbers {
                masks[number as usize] |= bit;
                bit <<= 1;
            }
        }
    }

    fn numbers_of(&self, index: usize) -> &[u32] {
        &self.numbers[self.starts[index]..self.starts[index + 1]]
    }

    /// The coverage of the loaded word by one candidate.
    fn covered(&mut self, word: &[T], index: usize) -> usize {
        let span = self.starts[index]..self.starts[index + 1];
        if span.len() > word.len() {
            return 0;
        }
        if word.len() > 128 || self.has_gap {
            self.scratch.set(&self.letters[span]);
            return self.scratch.covered(word);
        }
        let Profile { masks, slots, .. } = &mut self.word;
        let masks = self.numbers[span.clone()].iter().map(|&number| masks[number as usize]);
        if word.len() <= 64 {
            let mut slots = [0; 64];
            slots.iter_mut().zip(masks).for_each(|(slot, mask)| *slot = mask as u64);
            return covered_by_masks(&mut slots[..span.len()], word.len());
        }
        slots.clear();
        slots.extend(masks);
        covered_by_masks(slots, word.len())
    }

    fn first_cover(&mut self, word: &[T]) -> Option<usize> {
        let hash = hash_of_orders(&self.word.numbers);
        let mut at = self.by_orders.partition_point(|&(other, _)| other < hash);
        while let Some(&(_, index)) = self.by_orders.get(at).filter(|entry| entry.0 == hash) {
            if self.numbers_of(index).len() <= word.len() && self.covered(word, index) == word.len()
            {
                return Some(index);
            }
            at += 1;
        }
        None
    }

    /// The first of the candidates that cover the most, if that is `least` or more. Stops at one
    /// that covers `enough`.
    fn most_covering(&mut self, word: &[T], least: usize, enough: usize) -> Option<(usize, usize)> {
        let mut counts = [0; CLASSES];
        self.word.numbers.iter().for_each(|&number| counts[number as usize % CLASSES] += 1);
        let present = classes_of(&self.word.numbers);
        let mut best = None;
        let mut least = least;
        for index in 0..self.len() {
            let classes = self.classes[index];
            let unreached = || (present & !classes).members().map(|class| counts[class]);
            if classes & !present != 0 || word.len() - unreached().sum::<usize>() < least {
                continue;
            }
            let covered = self.covered(word, index);
            if covered >= least {
                best = Some((index, covered));
                least = covered + 1;
                if covered >= enough {
                    break;
                }
            }
        }
        best
    }

    /// The first of the candidates with the fewest missing letters.
    fn nearest(&mut self) -> Option<(usize, usize)> {
        let Self { word, numbers, starts, classes, aligner, .. } = self;
        let absent = !classes_of(&word.numbers);
        let mut best = None;
        for (index, ends) in starts.windows(2).enumerate() {
            let candidate = &numbers[ends[0]..ends[1]];
            let surplus = candidate.len().saturating_sub(word.numbers.len());
            let at_least = (classes[index] & absent).count().max(surplus);
            if best < Some(Reverse((at_least, index))) {
                aligner.reserve(word.masks.len());
                let missing = aligner.count(&word.numbers, candidate, |&letter| letter as usize);
                best = best.max(Some(Reverse((missing, index))));
            }
        }
        best.map(|Reverse((_, index))| (index, 0))
    }
}

fn classes_of(numbers: &[u32]) -> u64 {
    numbers.iter().fold(0, |classes, &number| classes | 1 << (number as usize % CLASSES))
}

/// A hash of the classes' order of first occurrences and their order of last ones.
fn hash_of_orders(numbers: &[u32]) -> u64 {
    // Repeats of a class leave `seen` as it is, so only its changes are added up.
    let step = |(seen, hash): (u64, u64), &number: &u32| {
        let now = seen | 1 << (number as usize % CLASSES);
        let mix = |set: u64| set.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
        (now, hash.wrapping_add(mix(seen).wrapping_mul(now ^ seen)))
    };
    let (classes, firsts) = numbers.iter().fold((0, 0), step);
    let (_, lasts) = numbers.iter().rev().fold((0, 0), step);
    classes ^ firsts ^ lasts.rotate_left(32)
}
