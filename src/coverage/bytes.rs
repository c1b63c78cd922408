//! Coverage of byte words with vector instructions.
//!
//! **Short words.** One comparison gives the mask of a slot's letter. Going forward, slot `j` keeps
//! the positions after the first one that slot `j - 1` kept; going backward, those before the last
//! one that slot `j + 1` kept. What is left is the covered set. O(m) operations.
//!
//! ```text
//! word      c a b x c b a     candidate abc
//! slot a    . 1 . . . . 1  →  . 1 . . . . .
//! slot b    . . 1 . . 1 .  →  . . 1 . . . .
//! slot c    . . . . 1 . .  →  . . . . 1 . .
//!           forward           backward
//! ```
//!
//! **Long words.** Only the two ends are scanned; between them, every letter of the candidate counts.

use std::ops::Range;

use super::embedding::Embeddings;
use super::vector::{ByteSet, Kernel, Vector};
use crate::mask::Mask;
use crate::word_list::WordList;

/// The longest candidate that the masks take.
const MASKED_SLOTS: usize = 32;
/// The longest word that one comparison takes.
const SHORT_WORD: usize = 32;
/// A candidate up to this long is padded to this length, as its true length is hard to predict.
const PADDED_SLOTS: usize = 8;
/// How many words are screened before those with an occurrence are measured.
const GROUP: usize = 256;

/// The coverage of each word of a list by one candidate.
pub(super) struct OneCandidate<'a> {
    pub(super) words: WordList<'a, u8>,
    pub(super) candidate: &'a [u8],
    pub(super) embeddings: &'a mut Embeddings,
    /// One zero for each word.
    pub(super) counts: &'a mut [usize],
}

impl Kernel for OneCandidate<'_> {
    type Output = ();

    /// Most short words have no occurrence, and which do is unpredictable. So a pass without that
    /// branch lists the words that may have one, and only those are measured.
    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { words: WordList { letters, spans }, candidate, embeddings, counts } = self;
        let mut scratch = Scratch::new(embeddings);
        let mut passed = [0u8; GROUP];
        for (spans, counts) in spans.chunks(GROUP).zip(counts.chunks_mut(GROUP)) {
            // A known number of slots keeps their letters in registers.
            let len = match *candidate {
                [] => 0,
                [a] => screen(vector, letters, spans, [a], &mut passed),
                [a, b] => screen(vector, letters, spans, [a, b], &mut passed),
                [a, b, c] => screen(vector, letters, spans, [a, b, c], &mut passed),
                [a, b, c, d, ..] => screen(vector, letters, spans, [a, b, c, d], &mut passed),
            };
            for &index in &passed[..len] {
                let index = usize::from(index);
                counts[index] = scratch.covered(vector, letters, spans[index].clone(), candidate);
            }
        }
    }
}

/// Lists in `passed` the words in which `prefix` may occur, and returns how many they are.
#[inline(always)]
fn screen<const SLOTS: usize>(
    vector: impl Vector,
    letters: &[u8],
    spans: &[Range<usize>],
    prefix: [u8; SLOTS],
    passed: &mut [u8; GROUP],
) -> usize {
    let mut len = 0;
    for (index, span) in spans.iter().enumerate() {
        passed[len % GROUP] = index as u8;
        let Some((window, inside)) = short_window(letters, span) else {
            len += 1;
            continue;
        };
        let (mut kept, mut allowed) = (0, !0);
        for letter in prefix {
            kept = u64::from(vector.matches_short(window, letter)) & allowed;
            allowed = kept.above_lowest();
        }
        len += usize::from(kept & inside != 0);
    }
    len
}

/// The bytes from a short word's start on, and the mask of the word's own among them.
#[inline(always)]
fn short_window<'a>(letters: &'a [u8], span: &Range<usize>) -> Option<(&'a [u8; SHORT_WORD], u64)> {
    let len = span.end.wrapping_sub(span.start);
    let window = letters.get(span.start..)?.first_chunk()?;
    (len <= SHORT_WORD).then(|| (window, (1 << len) - 1))
}

/// The coverage of each word of a list by a candidate of its own.
pub(super) struct Pairs<'a> {
    pub(super) words: WordList<'a, u8>,
    pub(super) candidates: WordList<'a, u8>,
    pub(super) counts: &'a mut [usize],
}

impl Kernel for Pairs<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { words, candidates, counts } = self;
        let mut embeddings = Embeddings::default();
        let mut scratch = Scratch::new(&mut embeddings);
        for ((word, candidate), count) in words.spans.iter().zip(candidates.spans).zip(counts) {
            let padded = candidates.letters[candidate.start..].first_chunk();
            *count = match (short_window(words.letters, word), padded) {
                (Some((window, inside)), Some(padded)) if candidate.len() <= PADDED_SLOTS => {
                    by_padded_slots(vector, window, inside, padded, candidate.len())
                }
                _ => {
                    let candidate = &candidates.letters[candidate.clone()];
                    scratch.covered(vector, words.letters, word.clone(), candidate)
                }
            };
        }
    }
}

/// Takes the first `slots` letters of `padded` as the candidate, without a branch.
#[inline(always)]
fn by_padded_slots(
    vector: impl Vector,
    window: &[u8; SHORT_WORD],
    inside: u64,
    padded: &[u8; PADDED_SLOTS],
    slots: usize,
) -> usize {
    let (mut kept, mut allowed) = ([0; PADDED_SLOTS], !0);
    for (kept, &letter) in kept.iter_mut().zip(padded) {
        *kept = u64::from(vector.matches_short(window, letter)) & allowed;
        allowed = kept.above_lowest();
    }
    let (mut covered, mut allowed) = (0, 0);
    for (slot, kept) in kept.into_iter().enumerate().rev() {
        // Nothing is allowed until the way back reaches the candidate's true last slot.
        allowed = std::hint::select_unpredictable(slot + 1 == slots, inside, allowed);
        covered |= kept & allowed;
        allowed = u64::from(u32::MAX >> 1) >> ((kept & allowed) as u32).leading_zeros();
    }
    covered.count()
}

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
        Scratch::new(embeddings).covered(vector, word, 0..word.len(), candidate)
    }
}

/// How many of some bytes are letters of a candidate.
pub(super) struct Members<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) set: &'a ByteSet,
}

impl Kernel for Members<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> usize {
        vector.count(self.bytes, self.set)
    }
}

struct Scratch<'a> {
    kept_64: [u64; MASKED_SLOTS],
    kept_128: [u128; MASKED_SLOTS],
    embeddings: &'a mut Embeddings,
}

impl<'a> Scratch<'a> {
    #[inline(always)]
    fn new(embeddings: &'a mut Embeddings) -> Self {
        Self { kept_64: [0; MASKED_SLOTS], kept_128: [0; MASKED_SLOTS], embeddings }
    }

    /// The coverage of `letters[span]`, by the method that suits its length.
    #[inline(always)]
    fn covered(
        &mut self,
        vector: impl Vector,
        letters: &[u8],
        span: Range<usize>,
        candidate: &[u8],
    ) -> usize {
        let word = &letters[span.clone()];
        if word.len() > 128 || candidate.len() > MASKED_SLOTS {
            return by_ends(vector, word, candidate, self.embeddings);
        }
        let mut padded;
        let window: &[u8; 128] = match letters[span.start..].first_chunk() {
            Some(window) => window,
            None => {
                padded = [0; 128];
                padded[..word.len()].copy_from_slice(word);
                &padded
            }
        };
        let halves = window.as_chunks().0;
        if word.len() <= 64 {
            let kept = &mut self.kept_64[..candidate.len()];
            for (kept, &letter) in kept.iter_mut().zip(candidate) {
                *kept = vector.matches(&halves[0], letter);
            }
            covered_by_masks(kept, word.len())
        } else {
            let kept = &mut self.kept_128[..candidate.len()];
            for (kept, &letter) in kept.iter_mut().zip(candidate) {
                *kept = u128::from(vector.matches(&halves[0], letter))
                    | u128::from(vector.matches(&halves[1], letter)) << 64;
            }
            covered_by_masks(kept, word.len())
        }
    }
}

/// The coverage of a word of `len` letters, given for each slot the positions of its letter.
#[inline(always)]
pub(super) fn covered_by_masks<M: Mask>(slots: &mut [M], len: usize) -> usize {
    let mut allowed = !M::EMPTY;
    for kept in slots.iter_mut() {
        *kept = *kept & allowed;
        allowed = kept.above_lowest();
    }
    let (mut covered, mut allowed) = (M::EMPTY, M::below(len));
    for &kept in slots.iter().rev() {
        covered = covered | kept & allowed;
        allowed = M::below((kept & allowed).end().saturating_sub(1));
    }
    covered.count()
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
