//! How much of a word lies on occurrences of a candidate.

mod bytes;
mod embedding;
mod stream;
#[cfg(test)]
mod tests;
mod vector;

use std::collections::BTreeSet;
use std::hash::Hash;

use castaway::cast;

use crate::letter::Numbering;
pub(crate) use embedding::Embeddings;
pub use stream::CoverageStream;
use vector::Backend;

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
    backend: Backend,
}

impl<T: Hash + Eq + Clone> Candidate<T> {
    /// Prepares `letters` as a candidate.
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

    /// The number of positions of `word` that lie on an occurrence of the candidate.
    pub fn covered(&mut self, word: &[T]) -> usize {
        match (cast!(word, &[u8]), cast!(&self.letters[..], &[u8])) {
            (Ok(word), Ok(candidate)) => {
                self.backend.run(bytes::Word { word, candidate, embeddings: &mut self.embeddings })
            }
            _ => self.witness(word).flatten().count(),
        }
    }

    /// Whether the candidate is an s-cover of `word`. Only the empty candidate covers the empty word.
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
            let number = cast!(letter, &u8).map_or_else(|t| numbering.get(t), |&byte| byte.into());
            embeddings.witness(position, number)
        })
    }

    /// A few occurrences, each a list of positions, that together reach every covered position.
    /// They are chosen greedily, and need not be the fewest.
    ///
    /// ```
    /// let mut candidate = scover::Candidate::new(b"abc");
    /// assert_eq!(candidate.occurrences(b"ababc"), [[0, 1, 4], [2, 3, 4]]);
    /// ```
    pub fn occurrences(&mut self, word: &[T]) -> Vec<Vec<usize>> {
        let (mut numbering, mut numbered) = (Numbering::default(), Vec::new());
        numbering.number(word, &mut numbered);
        let lettered = |position: usize| (numbered[position], position);
        let all: BTreeSet<_> = (0..word.len()).map(lettered).collect();
        let covered = self.witness(word).enumerate().filter(|(_, slot)| slot.is_some());
        let mut unreached: BTreeSet<_> = covered.map(|(position, _)| lettered(position)).collect();

        let mut occurrences = Vec::new();
        while !unreached.is_empty() {
            let mut from = 0;
            let occurrence = self.embeddings.rightmost.iter().map(|&latest| {
                let choices = (numbered[latest], from)..=lettered(latest);
                let first = |set: &BTreeSet<_>| set.range(choices.clone()).next().copied();
                let (_, position) =
                    first(&unreached).or_else(|| first(&all)).unwrap_or(lettered(latest));
                unreached.remove(&lettered(position));
                from = position + 1;
                position
            });
            occurrences.push(occurrence.collect());
        }
        occurrences
    }

    /// Starts measuring a word that is too long to hold.
    pub fn stream(&self) -> CoverageStream<T> {
        CoverageStream::new(&self.letters)
    }
}

impl Candidate<u8> {
    /// Overwrites `counts` with the number of covered positions in each word of `text`. Each word
    /// ends with `separator`, which the last may lack. For short words this is several times as
    /// fast as [`covered`](Self::covered) on each.
    ///
    /// ```
    /// let mut counts = Vec::new();
    /// scover::Candidate::new(b"ent").covered_each(b"tenet\nten\n", b'\n', &mut counts);
    /// assert_eq!(counts, [3, 0]);
    /// ```
    pub fn covered_each(&mut self, text: &[u8], separator: u8, counts: &mut Vec<usize>) {
        let Self { letters: candidate, embeddings, backend, .. } = self;
        backend.run(bytes::Text { text, separator, candidate, embeddings, counts });
    }
}
