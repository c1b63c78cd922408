//! One candidate, against a word or a list of words.

use std::hash::Hash;
use std::ops::Range;

use castaway::cast;

use super::bytes;
use super::embedding::Embeddings;
use super::gaps::{GapOccurrences, GapScan};
use super::missing::Aligner;
use super::occurrences::Occurrences;
use super::stream::CoverageStream;
use crate::letter::Numbering;
use crate::mask::Mask;
use crate::vector::Backend;
use crate::word_list::WordList;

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
    max_gap: Option<usize>,
    gaps: GapScan,
    /// Under a gap, the word's numbers.
    word: Vec<u32>,
    /// Under a gap, the word's witness.
    witness: Vec<usize>,
    #[cfg(feature = "filter")]
    aligner: Aligner,
    pub(super) backend: Backend,
}

/// Evaluates `$body` with `$numbers` bound to the word as the scan with gaps takes it.
macro_rules! with_numbers {
    ($this:ident, $word:ident, |$numbers:ident| $body:expr) => {
        if let Ok($numbers) = cast!($word, &[u8]) {
            $body
        } else {
            $this.word.clear();
            $this.word.extend($word.iter().map(|letter| $this.numbering.get(letter) as u32));
            let $numbers = &$this.word[..];
            $body
        }
    };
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
            max_gap: None,
            gaps: GapScan::default(),
            word: Vec::new(),
            witness: Vec::new(),
            #[cfg(feature = "filter")]
            aligner: Aligner::default(),
            backend: Backend::fastest(),
        };
        candidate.set(letters);
        candidate
    }

    /// Counts an occurrence only if at most `max_gap` other letters stand between each two of its own.
    /// With 0 the occurrences are factors, and `None` lifts the limit. A test then takes O(nm / 64) time.
    ///
    /// ```
    /// let mut candidate = scover::Candidate::new(b"abc").max_gap(1);
    /// assert_eq!(candidate.covered_ranges(b"abcxaxbcaxxbc"), [0..3, 4..5, 6..8]);
    /// ```
    #[must_use]
    pub fn max_gap(mut self, max_gap: impl Into<Option<usize>>) -> Self {
        self.max_gap = max_gap.into();
        self.prepare_gaps();
        self
    }

    fn prepare_gaps(&mut self) {
        match (self.max_gap, cast!(&self.letters[..], &[u8])) {
            (None, _) => {}
            (Some(gap), Ok(bytes)) => self.gaps.set(bytes.iter().map(|&byte| byte.into()), gap),
            (Some(gap), Err(_)) => self.gaps.set(self.numbered.iter().copied(), gap),
        }
    }

    /// Whether `word` is long enough for an occurrence to exceed the gap.
    fn heeds_gap(&self, word: &[T]) -> bool {
        self.max_gap.is_some_and(|gap| gap < word.len())
    }

    /// Becomes another candidate, keeping the gap and the scratch space.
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
        self.prepare_gaps();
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
            (Ok(bytes), Ok(candidate)) if self.heeds_gap(word) => {
                let whole = 0..bytes.len();
                let mut count = [0];
                self.gaps.count_each(
                    WordList::new(bytes, std::slice::from_ref(&whole)),
                    candidate,
                    self.backend,
                    &mut count,
                );
                count[0]
            }
            _ if self.heeds_gap(word) => {
                self.masks_with_gap(word).into_iter().map(Mask::count).sum()
            }
            (Ok(word), Ok(candidate)) => {
                self.backend.run(bytes::Word { word, candidate, embeddings: &mut self.embeddings })
            }
            _ => self.witness(word).flatten().count(),
        }
    }

    fn masks_with_gap(&mut self, word: &[T]) -> Vec<u64> {
        with_numbers!(self, word, |numbers| self.gaps.positions(numbers, self.backend))
    }

    /// The positions of `word` that lie on an occurrence, as the fewest ranges, in increasing order.
    ///
    /// ```
    /// assert_eq!(scover::Candidate::new(b"ab").covered_ranges(b"baxab"), [1..2, 3..5]);
    /// ```
    #[must_use]
    pub fn covered_ranges(&mut self, word: &[T]) -> Vec<Range<usize>> {
        let masks = self.covered_masks(word);
        let mut ranges =
            Vec::with_capacity(masks.iter().map(|mask| (mask & !(mask << 1)).count()).sum());
        let mut start = None;
        for (index, &mask) in masks.iter().enumerate() {
            let edges = mask ^ (mask << 1 | u64::from(start.is_some()));
            for edge in edges.members().map(|bit| 64 * index + bit) {
                match start.take() {
                    Some(start) => ranges.push(start..edge),
                    None => start = Some(edge),
                }
            }
        }
        ranges.extend(start.map(|start| start..word.len()));
        ranges
    }

    /// The covered positions, 64 to a mask. There may be no masks if there are none.
    pub(crate) fn covered_masks(&mut self, word: &[T]) -> Vec<u64> {
        if self.heeds_gap(word) {
            return self.masks_with_gap(word);
        }
        if let (Ok(word), Ok(candidate)) = (cast!(word, &[u8]), cast!(&self.letters[..], &[u8]))
            && candidate.len() <= bytes::MASKED_SLOTS
        {
            if !self.embeddings.find_bytes(word, candidate) {
                return Vec::new();
            }
            return self.backend.run(bytes::CoveredMasks { word, embeddings: &self.embeddings });
        }
        let mut masks = vec![0; word.len().div_ceil(64)];
        for (position, slot) in self.witness(word).enumerate() {
            masks[position / 64] |= u64::from(slot.is_some()) << (position % 64);
        }
        masks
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
            (Ok(letters), Ok(candidate)) if self.max_gap.is_some() => {
                let counts = append_zeros(counts, words.len());
                self.gaps.count_each(
                    WordList::new(letters, words.spans),
                    candidate,
                    self.backend,
                    counts,
                );
            }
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
        let heeds_gap = self.heeds_gap(word);
        let has_embeddings = !heeds_gap && self.find_embeddings(word);
        if heeds_gap {
            let mut witness = std::mem::take(&mut self.witness);
            witness.clear();
            self.append_witness(word, &mut witness);
            self.witness = witness;
        }
        let Self { numbering, embeddings, witness, .. } = self;
        word.iter().enumerate().map(move |(position, letter)| match heeds_gap {
            true => witness[position].checked_sub(1),
            false if has_embeddings => {
                embeddings.witness(position, numbering.get_unless_byte(letter))
            }
            false => None,
        })
    }

    fn find_embeddings(&mut self, word: &[T]) -> bool {
        match (cast!(word, &[u8]), cast!(&self.letters[..], &[u8])) {
            // Where slots lie close together, a vector search would seldom pass a letter by.
            (Ok(word), Ok(slots)) if 4 * slots.len() < word.len() => {
                self.embeddings.find_bytes(word, slots)
            }
            _ => self.embeddings.find(word, &self.letters, self.alphabet()),
        }
    }

    /// The whole [`witness`](Self::witness), with slots that count from 1, and 0 for none.
    pub(crate) fn append_witness(&mut self, word: &[T], numbers: &mut Vec<usize>) {
        let cells = append_zeros(numbers, word.len());
        if self.heeds_gap(word) {
            let visit = |slot: usize, index: usize, mask: u64| {
                for position in mask.members().map(|bit| 64 * index + bit) {
                    cells[position] = cells[position].max(slot + 1);
                }
            };
            with_numbers!(self, word, |word| self.gaps.each_mask(word, self.backend, visit));
        } else {
            let alphabet = self.alphabet();
            let number = |letter: &T| self.numbering.get_unless_byte(letter);
            self.embeddings.number_witnesses(word, &self.letters, alphabet, number, cells);
        }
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
        let mut occurrences = Occurrences::none();
        self.find_occurrences(word, &mut occurrences);
        occurrences
    }

    /// Makes `occurrences` those of `each_occurrence`, in the memory that they have.
    pub(crate) fn find_occurrences(&mut self, word: &[T], occurrences: &mut Occurrences) {
        if self.heeds_gap(word) {
            let limited =
                with_numbers!(self, word, |numbers| GapOccurrences::new(&mut self.gaps, numbers));
            occurrences.limited_gap = Some(limited);
            return;
        }
        self.find_embeddings(word);
        let letter = |position: usize| self.numbering.get_unless_byte(&word[position]);
        occurrences.limited_gap = None;
        occurrences.any_gap.start(word.len(), &mut self.embeddings, letter);
    }

    /// Whether `each_occurrence` would keep more than so many masks of 64 positions. What a slot covers in a
    /// prefix it covers in the word, so a yes comes as soon as some prefix shows it.
    #[cfg(feature = "filter")]
    pub(crate) fn needs_more_masks(&mut self, word: &[T], most: usize) -> bool {
        // Up to this length there are not so many.
        let mut len = (most / self.letters.len().max(1)).max(1).saturating_mul(64);
        while len < word.len() && self.heeds_gap(word) {
            len = len.saturating_mul(2);
            let prefix = &word[..len.min(word.len())];
            let mut masks = 0;
            let count = |_, _, mask| masks += usize::from(mask != 0);
            with_numbers!(self, prefix, |numbers| self.gaps.each_mask(
                numbers,
                self.backend,
                count
            ));
            if masks > most {
                return true;
            }
        }
        false
    }

    /// The fewest letters that must be left out of the candidate for it to occur in `word`, in the
    /// candidate's order; none if it occurs, with any gaps. Takes O(nm / 64) time and linear space.
    ///
    /// ```
    /// assert_eq!(scover::Candidate::new(b"axbc").missing_letters(b"abab"), b"xc");
    /// ```
    #[must_use]
    pub fn missing_letters(&self, word: &[T]) -> Vec<T> {
        let mut missing = Vec::new();
        self.align(word, &mut Aligner::default(), &mut missing);
        missing
    }

    /// The same, in the candidate's own scratch space.
    #[cfg(feature = "filter")]
    pub(crate) fn append_missing_letters(&mut self, word: &[T], missing: &mut Vec<T>) {
        let mut aligner = std::mem::take(&mut self.aligner);
        self.align(word, &mut aligner, missing);
        self.aligner = aligner;
    }

    fn align(&self, word: &[T], aligner: &mut Aligner, missing: &mut Vec<T>) {
        let number = |letter: &T| self.numbering.get_unless_byte(letter);
        aligner.reserve(self.alphabet());
        aligner.append_letters(word, &self.letters, &number, missing);
    }

    /// Every letter's number is below this.
    fn alphabet(&self) -> usize {
        256 + self.numbering.letters().len()
    }

    /// Starts measuring a word that is too long to hold.
    #[must_use]
    pub fn stream(&self) -> CoverageStream<T> {
        CoverageStream::new(&self.letters, self.max_gap)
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
