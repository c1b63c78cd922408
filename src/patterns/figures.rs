//! What each pattern explains.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::parallel;
use super::results::Pattern;
use super::training::CountedWords;
use super::unit::UnitTally;
use crate::coverage::{Candidate, Embeddings};
use crate::letter::Letter;
use crate::sort;

/// A letter is named if at least one of so many records has it.
const RARITY: u64 = 10;

/// The words that belong to a pattern, each with how many of its letters the pattern covers.
type RecordsOfPattern = Vec<(u32, u32)>;

/// The figures of the patterns in their order. `has_details` asks for repeats, strays and units too.
pub(super) fn measure<L: Letter>(
    words: &CountedWords<L>,
    patterns: &[Vec<L>],
    max_gap: Option<usize>,
    has_details: bool,
    threads: usize,
) -> Tallied<L> {
    match max_gap {
        Some(max_gap) => shared(words, patterns, max_gap, has_details),
        None => {
            let mut claims = Claims::new(words, patterns, threads);
            let rows: Vec<_> =
                (0..patterns.len()).map(|index| (index, claims.take(index))).collect();
            exclusive(words, patterns, rows, has_details)
        }
    }
}

/// The same without a gap, with the patterns that explain most first and without those that explain
/// nothing. A tie goes to the earlier pattern, so the order and the figures depend on each other. Each
/// place goes to the pattern that would explain most there, which makes the figures decrease.
pub(super) fn rank<L: Letter>(
    words: &CountedWords<L>,
    patterns: &[Vec<L>],
    has_details: bool,
    threads: usize,
) -> Tallied<L> {
    let mut claims = Claims::new(words, patterns, threads);
    let mut rows = Vec::new();
    let mut waiting: BinaryHeap<_> =
        (0..patterns.len()).map(|index| (u64::MAX, Reverse(index))).collect();
    while let Some((bound, Reverse(index))) = waiting.pop() {
        let covered = claims
            .open(index)
            .map(|(word, covered)| words.counts[word as usize] * u64::from(covered))
            .sum();
        if covered < bound {
            waiting.push((covered, Reverse(index)));
        } else if covered > 0 {
            rows.push((index, claims.take(index)));
        }
    }
    exclusive(words, patterns, rows, has_details)
}

/// Figures that count only the words at hand, which may be a sample.
pub(super) struct Tallied<L> {
    pub(super) patterns: Vec<Pattern<L>>,
    /// The records in which some pattern occurs.
    pub(super) matched: u64,
    /// The commonest letters of the others, if details were asked for.
    pub(super) unmatched_letters: Vec<(L, u64)>,
}

impl<L: Letter> Tallied<L> {
    /// `is_matched` goes by word.
    fn new(
        words: &CountedWords<L>,
        patterns: Vec<Pattern<L>>,
        is_matched: &[bool],
        has_details: bool,
    ) -> Self {
        let matched =
            (0..words.len()).filter(|&word| is_matched[word]).map(|word| words.counts[word]).sum();
        let unmatched = (0..words.len()).filter(|&word| has_details && !is_matched[word]);
        Self { patterns, matched, unmatched_letters: common_letters(words, unmatched) }
    }

    pub(super) fn covered(&self) -> u64 {
        self.patterns.iter().map(Pattern::covered).sum()
    }
}

/// Which patterns cover most of which words.
struct Claims {
    /// By word, the most that a pattern covers, until one has taken it.
    most: Vec<u32>,
    /// By pattern, the words of which it may cover that.
    members: Vec<RecordsOfPattern>,
}

impl Claims {
    fn new<L: Letter>(words: &CountedWords<L>, patterns: &[Vec<L>], threads: usize) -> Self {
        let mut most = vec![0; words.len()];
        let mut members = Vec::new();
        for group in patterns.chunks(threads.min(8)) {
            for covered in parallel::map(threads, group, |pattern| words.covered(pattern)) {
                let claimed = (0..).zip(covered).map(|(word, covered)| (word, covered as u32));
                let is_best = |&(word, covered): &(u32, u32)| {
                    most[word as usize] = covered.max(most[word as usize]);
                    covered > 0 && covered == most[word as usize]
                };
                members.push(claimed.filter(is_best).collect());
            }
        }
        Self { most, members }
    }

    fn open(&self, pattern: usize) -> impl Iterator<Item = (u32, u32)> {
        self.members[pattern]
            .iter()
            .copied()
            .filter(|&(word, covered)| covered == self.most[word as usize])
    }

    fn take(&mut self, pattern: usize) -> RecordsOfPattern {
        let mut members = std::mem::take(&mut self.members[pattern]);
        members.retain(|&(word, covered)| covered == self.most[word as usize]);
        members.iter().for_each(|&(word, _)| self.most[word as usize] = 0);
        members
    }
}

/// Each word belongs to one pattern at most.
fn exclusive<L: Letter>(
    words: &CountedWords<L>,
    patterns: &[Vec<L>],
    rows: Vec<(usize, RecordsOfPattern)>,
    has_details: bool,
) -> Tallied<L> {
    let mut is_matched = vec![false; words.len()];
    rows.iter().flat_map(|row| &row.1).for_each(|&(word, _)| is_matched[word as usize] = true);
    let figures = |(index, members): (usize, RecordsOfPattern)| {
        let mut pattern = Pattern::new(patterns[index].clone());
        for &(word, covered) in &members {
            let count = words.counts[word as usize];
            let len = words.get(word as usize).len();
            pattern.records += count;
            pattern.complete += count * u64::from(covered as usize == len);
            pattern.covered += count * u64::from(covered);
        }
        if has_details {
            add_details(words, &members, &mut pattern);
        }
        pattern
    };
    Tallied::new(words, rows.into_iter().map(figures).collect(), &is_matched, has_details)
}

fn add_details<L: Letter>(
    words: &CountedWords<L>,
    members: &RecordsOfPattern,
    pattern: &mut Pattern<L>,
) {
    let members = members.iter().map(|&(word, _)| word as usize);
    let mut embeddings = Embeddings::default();
    for index in members.clone() {
        let word = words.get(index);
        embeddings.find(word, &pattern.letters, words.alphabet);
        let slots = (0..word.len()).filter_map(|at| embeddings.witness(at, word[at].index()));
        slots.for_each(|slot| pattern.repeats[slot] += words.counts[index]);
    }
    let mut is_own = vec![false; words.alphabet];
    pattern.letters.iter().for_each(|letter| is_own[letter.index()] = true);
    pattern.strays = common_letters(words, members);
    pattern.strays.retain(|stray| !is_own[stray.0.index()]);
}

/// The letters of the words at some indices, each with the records that have it, the commonest first.
fn common_letters<L: Letter>(
    words: &CountedWords<L>,
    indices: impl Iterator<Item = usize>,
) -> Vec<(L, u64)> {
    // By letter, how many records have it, and the last word that did.
    let mut holders = vec![(0, usize::MAX); words.alphabet];
    let mut total = 0;
    for index in indices {
        let count = words.counts[index];
        total += count;
        for letter in words.get(index) {
            let (records, last) = &mut holders[letter.index()];
            *records += count * u64::from(std::mem::replace(last, index) != index);
        }
    }
    let counted = holders.into_iter().enumerate().map(|(letter, it)| (L::from_index(letter), it.0));
    let mut common: Vec<_> = counted.filter(|it| it.1 > 0 && RARITY * it.1 >= total).collect();
    sort::by_key(&mut common, |letter| Reverse(letter.1));
    common
}

/// Patterns share words, and each letter goes to the first that covers it.
fn shared<L: Letter>(
    words: &CountedWords<L>,
    patterns: &[Vec<L>],
    max_gap: usize,
    has_details: bool,
) -> Tallied<L> {
    let row = |letters: &Vec<L>| {
        (Candidate::new(letters).max_gap(max_gap), Pattern::new(letters.clone()))
    };
    let (mut candidates, mut rows): (Vec<_>, Vec<_>) = patterns.iter().map(row).unzip();
    let detailed = patterns.iter().filter(|_| has_details);
    let mut units: Vec<_> = detailed.map(|it| UnitTally::new(it, max_gap, words)).collect();
    let mut is_matched = Vec::new();
    let mut is_explained = Vec::new();
    for (index, &count) in words.counts.iter().enumerate() {
        let word = words.get(index);
        is_explained.clear();
        for (row, (candidate, pattern)) in candidates.iter_mut().zip(&mut rows).enumerate() {
            if candidate.covered(word) == 0 {
                continue;
            }
            is_explained.resize(word.len(), false);
            pattern.records += count;
            for (slot, is_explained) in candidate.witness(word).zip(&mut is_explained) {
                if let Some(slot) = slot.filter(|_| !std::mem::replace(is_explained, true)) {
                    pattern.repeats[slot] += count;
                    pattern.covered += count;
                }
            }
            if let Some(unit) = units.get_mut(row) {
                unit.add(word, candidate.witness(word), count);
            }
        }
        is_matched.push(!is_explained.is_empty());
    }
    for (pattern, unit) in rows.iter_mut().zip(units) {
        pattern.unit = Some(unit.unit());
        pattern.copies = unit.copies();
    }
    Tallied::new(words, rows, &is_matched, has_details)
}
