//! One candidate, against a word or a list of words.

use std::hash::Hash;

use castaway::cast;

use super::bytes;
use super::embedding::Embeddings;
use super::missing::Aligner;
use super::occurrences::Occurrences;

use super::stream::CoverageStream;
use crate::letter::Numbering;
use crate::vector::{Backend, find_separated};
use crate::word_list::WordList;

/// About how many bytes `covered_each` cuts into words at a time.
const TEXT_AT_ONCE: usize = 1 << 13;

/// A candidate s-cover, prepared for testing against many words.
///
/// A test takes time linear in the word and the candidate, and allocates nothing once the scratch
/// space has grown. Positions count from 0.
///
/// ```
/// let mut candidate = scover::Candidate::new(b"abc");
/// assert_eq!(candidate.covered(b"cabxcba"), 3);
/// assert!(candidate.is_cover(b"ababcc"));
/// ```
#[derive(Clone, Debug)]
pub struct Candidate<T> {
    letters: Vec<T>,
    /// Empty for bytes, which are their own numbers.
    numbering: Numbering<T>,
    numbered: Vec<u32>,
    embeddings: Embeddings,
    pub(super) backend: Backend,
}

impl<T: Hash + Eq + Clone> Candidate<T> {
    /// Prepares `letters` as a candidate.
    #[must_use]
    pub fn new(letters: &[T]) -> Self {
        let mut candidate = Self {
            letters: Vec::new(),
            numbering: Numbering::default(),
            numbered: Vec::new(),
            embeddings: Embeddings::default(),
            backend: Backend::fastest(),
        };
        candidate.set(letters);
        candidate
    }

    /// Becomes another candidate, keeping the scratch space.
    ///
    /// ```
    /// let mut candidate = scover::Candidate::new(&[1, 2]);
    /// candidate.set(&[2, 1]);
    /// assert!(candidate.is_cover(&[2, 2, 1]));
    /// ```
    pub fn set(&mut self, letters: &[T]) {
        letters.clone_into(&mut self.letters);
        if cast!(letters, &[u8]).is_err() {
            self.numbering.number(letters, &mut self.numbered);
        }
    }

    /// The candidate's letters.
    #[must_use]
    pub fn letters(&self) -> &[T] {
        &self.letters
    }

    /// The number of positions of `word` that lie on an occurrence of the candidate.
    #[must_use]
    pub fn covered(&mut self, word: &[T]) -> usize {
        match (cast!(word, &[u8]), cast!(&self.letters[..], &[u8])) {
            (Ok(word), Ok(candidate)) => {
                self.backend.run(bytes::Word { word, candidate, embeddings: &mut self.embeddings })
            }
            _ => self.witness(word).flatten().count(),
        }
    }

    /// Appends to `counts` the number of covered positions in each of `words`. For short words of
    /// bytes this is several times as fast as [`covered`](Self::covered) on each.
    ///
    /// ```
    /// use scover::{Candidate, WordList};
    ///
    /// let mut counts = Vec::new();
    /// Candidate::new(b"ent").covered_in(WordList::new(b"tenet ten", &[0..5, 6..9]), &mut counts);
    /// assert_eq!(counts, [3, 0]);
    /// ```
    ///
    /// # Panics
    ///
    /// If a span of `words` is not within its letters.
    pub fn covered_in(&mut self, words: WordList<T>, counts: &mut Vec<usize>) {
        match (cast!(words.letters, &[u8]), cast!(&self.letters[..], &[u8])) {
            (Ok(letters), Ok(candidate)) => self.backend.run(bytes::OneCandidate {
                words: WordList::new(letters, words.spans),
                candidate,
                embeddings: &mut self.embeddings,
                counts: append_zeros(counts, words.len()),
            }),
            _ => counts.extend(words.iter().map(|word| self.covered(word))),
        }
    }

    /// Whether the candidate is an s-cover of `word`. Only the empty candidate covers the empty word.
    #[must_use]
    pub fn is_cover(&mut self, word: &[T]) -> bool {
        self.letters.len() <= word.len() && self.covered(word) == word.len()
    }

    /// For each position of `word`, a position of the candidate that covers it, if there is one.
    ///
    /// ```
    /// let mut candidate = scover::Candidate::new(b"ab");
    /// assert!(candidate.witness(b"baab").eq([None, Some(0), Some(0), Some(1)]));
    /// ```
    pub fn witness<'a>(&'a mut self, word: &'a [T]) -> impl Iterator<Item = Option<usize>> + 'a {
        let Self { letters, numbering, embeddings, .. } = self;
        embeddings.find(word, letters, 256 + numbering.letters().len());
        word.iter().enumerate().map(move |(position, letter)| {
            embeddings.witness(position, numbering.get_unless_byte(letter))
        })
    }

    /// A few occurrences, each a list of positions, that together reach every covered position.
    /// They are chosen greedily, and need not be the fewest.
    ///
    /// ```
    /// let mut candidate = scover::Candidate::new(b"abc");
    /// assert_eq!(candidate.occurrences(b"ababc"), [[0, 1, 4], [2, 3, 4]]);
    /// ```
    #[must_use]
    pub fn occurrences(&mut self, word: &[T]) -> Vec<Vec<usize>> {
        self.each_occurrence(word).collect()
    }

    /// The same [`occurrences`](Self::occurrences), one at a time, in memory linear in the word.
    #[must_use]
    pub fn each_occurrence(&mut self, word: &[T]) -> Occurrences {
        let covered = self.witness(word).enumerate().filter_map(|(at, slot)| slot.and(Some(at)));
        let covered = covered.collect();
        Occurrences::new(covered, &self.embeddings.rightmost, |position| {
            self.numbering.get_unless_byte(&word[position])
        })
    }

    /// The fewest letters that must be left out of the candidate for it to occur in `word`, in the
    /// candidate's order; none if it occurs. Takes O(nm / 64) time and linear space.
    ///
    /// ```
    /// assert_eq!(scover::Candidate::new(b"axbc").missing_letters(b"abab"), b"xc");
    /// ```
    #[must_use]
    pub fn missing_letters(&self, word: &[T]) -> Vec<T> {
        let (mut numbering, mut candidate) = (Numbering::default(), Vec::new());
        let alphabet = numbering.number_unless_bytes(&self.letters, &mut candidate);
        let word: Vec<_> = word.iter().map(|t| numbering.get_unless_byte(t) as u32).collect();
        let slots = Aligner::default().slots(&word, &candidate, alphabet);
        slots.into_iter().map(|slot| self.letters[slot].clone()).collect()
    }

    /// Starts measuring a word that is too long to hold.
    #[must_use]
    pub fn stream(&self) -> CoverageStream<T> {
        CoverageStream::new(&self.letters)
    }
}

impl Candidate<u8> {
    /// Overwrites `counts` with the number of covered positions in each word of `text`, where every
    /// other method that takes `counts` appends to it. Each word ends with `separator`, which the
    /// last may lack. For short words this is several times as fast as [`covered`](Self::covered)
    /// on each.
    ///
    /// ```
    /// let mut counts = Vec::new();
    /// scover::Candidate::new(b"ent").covered_each(b"tenet\nten\n", b'\n', &mut counts);
    /// assert_eq!(counts, [3, 0]);
    /// ```
    pub fn covered_each(&mut self, text: &[u8], separator: u8, counts: &mut Vec<usize>) {
        counts.clear();
        let (mut spans, mut start) = (Vec::new(), 0);
        while start < text.len() {
            // A part ends with a word, and is small enough for its spans to stay in the cache.
            let least = text.len().min(start + TEXT_AT_ONCE);
            let end =
                memchr::memchr(separator, &text[least..]).map_or(text.len(), |at| least + at + 1);
            let expected = spans.len();
            spans.clear();
            let rest = find_separated(text, start..end, separator, expected, &mut spans).rest;
            spans.extend((rest < end).then_some(rest..end));
            self.covered_in(WordList::new(text, &spans), counts);
            start = end;
        }
    }
}

/// Appends to `counts` the number of positions of each of `words` that its own candidate covers.
///
/// ```
/// use scover::WordList;
///
/// let (text, mut counts) = (b"abab ab cab ba", Vec::new());
/// let (words, candidates) = ([0..4, 8..11], [5..7, 12..14]);
/// scover::covered_pairs(WordList::new(text, &words), WordList::new(text, &candidates), &mut counts);
/// assert_eq!(counts, [4, 0]);
/// ```
///
/// # Panics
///
/// If the lists differ in length, or a span is not within its letters.
pub fn covered_pairs<T: Hash + Eq + Clone>(
    words: WordList<T>,
    candidates: WordList<T>,
    counts: &mut Vec<usize>,
) {
    assert_eq!(words.len(), candidates.len(), "each word needs one candidate");
    if let (Ok(letters), Ok(slots)) =
        (cast!(words.letters, &[u8]), cast!(candidates.letters, &[u8]))
    {
        return Backend::fastest().run(bytes::Pairs {
            words: WordList::new(letters, words.spans),
            candidates: WordList::new(slots, candidates.spans),
            counts: append_zeros(counts, words.len()),
        });
    }
    let mut candidate = Candidate::new(&[]);
    counts.extend(words.iter().zip(candidates.iter()).map(|(word, letters)| {
        candidate.set(letters);
        candidate.covered(word)
    }));
}

fn append_zeros(counts: &mut Vec<usize>, len: usize) -> &mut [usize] {
    let start = counts.len();
    counts.resize(start + len, 0);
    &mut counts[start..]
}
