//! Coverage of byte words with vector instructions.
//!
//! **Short words.** A comparison gives the mask of each slot's letter. Going forward, slot `j` keeps
//! the positions after the first one that slot `j - 1` kept; going backward, those before the last
//! one that slot `j + 1` kept. What is left is the covered set. O(m) operations.
//!
//! **Many short words.** Subtracting a mask from the mask of separators borrows within each word
//! only, so the same steps serve all the words of a 64-byte window at once.
//!
//! **Long words.** Only the two ends are scanned; between them, every letter of the candidate counts.

use super::embedding::Embeddings;
use super::vector::{ByteSet, Kernel, Vector};
use crate::mask::Mask;

/// The longest candidate that the masks take.
const SLOTS: usize = 32;

/// The coverage of one word.
pub(super) struct Word<'a> {
    pub(super) word: &'a [u8],
    pub(super) candidate: &'a [u8],
    pub(super) embeddings: &'a mut Embeddings,
}

impl Kernel for Word<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> usize {
        let Self { word, candidate, embeddings } = self;
        if word.len() > 128 || candidate.len() > SLOTS {
            return by_ends(vector, word, candidate, embeddings);
        }
        let mut padded = [0; 128];
        padded[..word.len()].copy_from_slice(word);
        if word.len() <= 64 {
            by_masks(vector, &padded, word.len(), candidate, &mut [0u64; SLOTS])
        } else {
            by_masks(vector, &padded, word.len(), candidate, &mut [0u128; SLOTS])
        }
    }
}

/// The coverage of each word of a text.
pub(super) struct Text<'a> {
    pub(super) text: &'a [u8],
    pub(super) separator: u8,
    pub(super) candidate: &'a [u8],
    pub(super) embeddings: &'a mut Embeddings,
    pub(super) counts: &'a mut Vec<usize>,
}

impl Kernel for Text<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { mut text, separator, candidate, embeddings, counts } = self;
        let (mut narrow, mut wide) = ([0u64; SLOTS], [0u128; SLOTS]);
        let mut words = 0;
        counts.clear();
        while !text.is_empty() {
            // Zeros are laid out ahead, so that a word without an occurrence costs nothing.
            let Some(room) = counts[words..].first_chunk_mut() else {
                counts.resize(words + 1024, 0);
                continue;
            };
            let window = text.first_chunk().filter(|_| candidate.len() <= SLOTS);
            let ends = window.map_or(0, |window| u128::matches(vector, window, separator));
            let len = match window {
                Some(window) if ends as u64 != 0 => {
                    let ends = ends as u64;
                    let covered = in_each_word(vector, window, ends, candidate, &mut narrow);
                    count_by_word(ends, covered, room);
                    (text, words) = (&text[ends.end()..], words + ends.count());
                    continue;
                }
                Some(window) if ends != 0 => {
                    room[0] = by_masks(vector, window, ends.lowest(), candidate, &mut wide);
                    ends.lowest()
                }
                _ => {
                    let len = memchr::memchr(separator, text).unwrap_or(text.len());
                    room[0] = by_ends(vector, &text[..len], candidate, embeddings);
                    len
                }
            };
            (text, words) = (text.get(len + 1..).unwrap_or_default(), words + 1);
        }
        counts.truncate(words);
    }
}

/// Writes the counts of the words that have covered positions and end in the window.
#[inline(always)]
fn count_by_word(ends: u64, covered: u64, counts: &mut [usize; 64]) {
    let mut covered = covered & u64::below(ends.end());
    while covered != 0 {
        let later = (ends & covered.above_lowest()).above_lowest();
        counts[(ends & !later).count() - 1] = (covered & !later).count();
        covered &= later;
    }
}

trait WindowMask: Mask {
    /// Where the first `BITS` bytes of `window` hold `byte`.
    fn matches(vector: impl Vector, window: &[u8; 128], byte: u8) -> Self;
}

impl WindowMask for u64 {
    #[inline(always)]
    fn matches(vector: impl Vector, window: &[u8; 128], byte: u8) -> Self {
        vector.matches(&window.as_chunks().0[0], byte)
    }
}

impl WindowMask for u128 {
    #[inline(always)]
    fn matches(vector: impl Vector, window: &[u8; 128], byte: u8) -> Self {
        let halves = window.as_chunks().0;
        Self::from(vector.matches(&halves[0], byte))
            | Self::from(vector.matches(&halves[1], byte)) << 64
    }
}

#[inline(always)]
fn by_masks<M: WindowMask>(
    vector: impl Vector,
    window: &[u8; 128],
    len: usize,
    candidate: &[u8],
    kept: &mut [M; SLOTS],
) -> usize {
    let kept = &mut kept[..candidate.len()];
    let mut allowed = !M::EMPTY;
    for (kept, &letter) in kept.iter_mut().zip(candidate) {
        *kept = M::matches(vector, window, letter) & allowed;
        allowed = kept.above_lowest();
    }
    let (mut covered, mut allowed) = (M::EMPTY, M::below(len));
    for &kept in kept.iter().rev() {
        covered = covered | kept & allowed;
        allowed = M::below((kept & allowed).end().saturating_sub(1));
    }
    covered.count()
}

/// The covered positions of all the words that end in the first half of `window`.
#[inline(always)]
fn in_each_word(
    vector: impl Vector,
    window: &[u8; 128],
    ends: u64,
    candidate: &[u8],
    kept: &mut [u64; SLOTS],
) -> u64 {
    let after_first = |mask: u64, ends: u64| (ends.wrapping_sub(mask) ^ mask) & !ends;
    let kept = &mut kept[..candidate.len()];
    let mut allowed = !ends;
    for (kept, &letter) in kept.iter_mut().zip(candidate) {
        let mask = u64::matches(vector, window, letter) & allowed;
        (*kept, allowed) = (mask, after_first(mask, ends));
    }
    if kept.last() == Some(&0) {
        return 0;
    }
    // A borrow runs upward only, so the way back is taken in the mirror.
    let ends = ends.reverse_bits();
    let (mut covered, mut allowed) = (0, !ends);
    for kept in kept.iter().rev().map(|kept| kept.reverse_bits()) {
        covered |= kept & allowed;
        allowed = after_first(kept & allowed, ends);
    }
    covered.reverse_bits()
}

#[inline(always)]
fn by_ends(
    vector: impl Vector,
    word: &[u8],
    candidate: &[u8],
    embeddings: &mut Embeddings,
) -> usize {
    if !embeddings.find_bytes(word, candidate) {
        return 0;
    }
    let middle = embeddings.middle();
    embeddings.count(word, 0..middle.start)
        + embeddings.count(word, middle.end..word.len())
        + vector.count(&word[middle], &ByteSet::new(candidate))
}
