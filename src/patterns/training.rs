//! Words with weights, and how much of them a pattern covers.

use std::ops::Range;

use castaway::cast;

use crate::coverage::{Candidate, Embeddings};
use crate::letter::Letter;
use crate::sort;
use crate::word_list::WordList;

/// About the most letters that patterns are tried on. A larger corpus is measured only at the end.
const TRAINING_LETTERS: u64 = 1 << 19;
/// So many words are kept for that, however long they are.
const LEAST_TRAINING_WORDS: usize = 16;

#[derive(Clone, Default)]
pub(super) struct CountedWords<L> {
    letters: Vec<L>,
    spans: Vec<Range<usize>>,
    /// By word, how many records it stands for.
    pub(super) counts: Vec<u64>,
    /// Letters are below `alphabet`, and those of patterns below `allowed`.
    pub(super) alphabet: usize,
    pub(super) allowed: usize,
}

impl<L: Letter> CountedWords<L> {
    /// Sorts the words, so that nothing depends on the order in which they came.
    pub(super) fn new(
        words: impl Iterator<Item = (impl Iterator<Item = usize>, u64)>,
        alphabet: usize,
        allowed: usize,
    ) -> Self {
        let mut letters = Vec::new();
        let mut entries = Vec::new();
        for (word, count) in words {
            let start = letters.len();
            letters.extend(word.map(L::from_index));
            entries.push((start..letters.len(), count));
        }
        sort::by_key(&mut entries, |(span, _)| &letters[span.clone()]);
        let (spans, counts) = entries.into_iter().unzip();
        Self { letters, spans, counts, alphabet, allowed }
    }

    /// The words at some indices, each with a new count.
    pub(super) fn select(&self, chosen: impl Iterator<Item = (usize, u64)>) -> Self {
        let mut words = Self { alphabet: self.alphabet, allowed: self.allowed, ..Self::default() };
        for (index, count) in chosen {
            let start = words.letters.len();
            words.letters.extend_from_slice(self.get(index));
            words.spans.push(start..words.letters.len());
            words.counts.push(count);
        }
        words
    }

    /// All the words, or if they are too many a sample that stands for them. By priority sampling
    /// (Duffield, Lund and Thorup), common words keep their counts and rare ones share one.
    pub(super) fn for_training(&self) -> Self {
        let mut rng = fastrand::Rng::with_seed(0);
        let priority = |(index, &count): (usize, &u64)| (count as f64 / (1.0 - rng.f64()), index);
        let mut ranked: Vec<_> = self.counts.iter().enumerate().map(priority).collect();
        sort::by(&mut ranked, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        let mut letters = 0;
        let fits = |&&(_, index): &&(f64, usize)| {
            letters += self.get(index).len() as u64 + 1;
            letters <= TRAINING_LETTERS
        };
        let len =
            ranked.iter().take_while(fits).count().max(LEAST_TRAINING_WORDS).min(ranked.len());
        let threshold = ranked.get(len).map_or(0, |first_left_out| first_left_out.0.round() as u64);
        ranked.truncate(len);
        sort::by_key(&mut ranked, |entry| entry.1);
        self.select(ranked.into_iter().map(|(_, index)| (index, self.counts[index].max(threshold))))
    }

    pub(super) fn len(&self) -> usize {
        self.spans.len()
    }

    pub(super) fn get(&self, index: usize) -> &[L] {
        &self.letters[self.spans[index].clone()]
    }

    pub(super) fn get_mut(&mut self, index: usize) -> &mut [L] {
        &mut self.letters[self.spans[index].clone()]
    }

    pub(super) fn total_records(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// The letters of all the records that the words stand for.
    pub(super) fn total_letters(&self) -> u64 {
        self.spans.iter().zip(&self.counts).map(|(span, count)| span.len() as u64 * count).sum()
    }

    /// The steps of effort for one look at every letter.
    pub(super) fn pass_steps(&self) -> u64 {
        (self.letters.len() + 4 * self.len()) as u64 + 50
    }

    /// The steps for `covered`. Bytes take vector instructions, unless the pattern is long.
    pub(super) fn covering_steps(&self, pattern: &[L]) -> u64 {
        match size_of::<L>() == 1 && pattern.len() <= 32 {
            true => (self.letters.len() / 32 + self.len() * (4 + pattern.len())) as u64 + 100,
            false => self.pass_steps() + pattern.len() as u64,
        }
    }

    /// By word, how many of its positions `pattern` covers.
    pub(super) fn covered(&self, pattern: &[L]) -> Vec<usize> {
        let mut counts = Vec::with_capacity(self.len());
        if let (Ok(letters), Ok(pattern)) = (cast!(&self.letters[..], &[u8]), cast!(pattern, &[u8]))
        {
            Candidate::new(pattern).covered_in(WordList::new(letters, &self.spans), &mut counts);
            return counts;
        }
        // Letters that the pattern lacks share a number, so no table is as large as the alphabet.
        let mut embeddings = Embeddings::default();
        let others = pattern.iter().max().map_or(0, |last| last.index() + 1);
        counts.extend((0..self.len()).map(|index| self.get(index)).map(|word| {
            match embeddings.find(word, pattern, others + 1) {
                true => (0..word.len())
                    .filter(|&at| embeddings.witness(at, word[at].index().min(others)).is_some())
                    .count(),
                false => 0,
            }
        }));
        counts
    }
}
