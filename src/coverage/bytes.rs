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
//! **Long words.** Once the leftmost embedding has ended, and until the rightmost begins, every
//! letter of the candidate counts. So the forward pass is needed only at the start of the word, and
//! the backward pass only at its end; mostly 64 bytes are enough for each.

use std::ops::Range;

use super::embedding::Embeddings;
use crate::mask::Mask;
use crate::vector::{ByteSet, Routine, Vector};
use crate::word_list::WordList;

/// The longest candidate that the masks take.
pub(super) const MASKED_SLOTS: usize = 32;
/// The longest word that one comparison takes.
const SHORT_WORD: usize = 32;
/// A candidate up to this long is padded to this length, as its true length is hard to predict.
const PADDED_SLOTS: usize = 8;
/// How many words are screened before those with an occurrence are measured: one for each bit.
const GROUP: usize = u64::BITS as usize;

/// The coverage of each word of a list by one candidate.
pub(super) struct OneCandidate<'a> {
    pub(super) words: WordList<'a, u8>,
    pub(super) candidate: &'a [u8],
    pub(super) embeddings: &'a mut Embeddings,
    /// One zero for each word.
    pub(super) counts: &'a mut [usize],
}

impl Routine for OneCandidate<'_> {
    type Output = ();

    /// Most short words have no occurrence, and which do is unpredictable. So a pass without that
    /// branch lists the words that may have one, and only those are measured.
    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { words: WordList { letters, spans }, candidate, embeddings, counts } = self;
        let mut scratch =
            Scratch { set: Some(ByteSet::new(candidate)), ..Scratch::new(embeddings) };
        for (spans, counts) in spans.chunks(GROUP).zip(counts.chunks_mut(GROUP)) {
            // A known number of slots keeps their letters in registers.
            let group = Group { letters, spans, counts, candidate, scratch: &mut scratch };
            match *candidate {
                [] => {}
                [a] => group.measure(vector, [a]),
                [a, b] => group.measure(vector, [a, b]),
                [a, b, c] => group.measure(vector, [a, b, c]),
                [a, b, c, d, ..] => group.measure(vector, [a, b, c, d]),
            }
        }
    }
}

/// Up to `GROUP` words of a list.
struct Group<'a, 's> {
    letters: &'a [u8],
    spans: &'a [Range<usize>],
    counts: &'a mut [usize],
    candidate: &'a [u8],
    scratch: &'a mut Scratch<'s>,
}

impl Group<'_, '_> {
    /// `prefix` is the candidate's first letters, or all of them.
    #[inline(always)]
    fn measure<const SLOTS: usize>(self, vector: impl Vector, prefix: [u8; SLOTS]) {
        let Self { letters, spans, counts, candidate, scratch } = self;
        let mut passed = screen(vector, letters, spans, prefix);
        while passed != 0 {
            let index = passed.trailing_zeros() as usize;
            passed &= passed - 1;
            counts[index] = match short_window(letters, &spans[index]) {
                Some((window, inside)) if candidate.len() == SLOTS => {
                    by_padded_slots(vector, window, inside, &prefix, SLOTS)
                }
                _ => scratch.covered(vector, letters, spans[index].clone(), candidate),
            };
        }
    }
}

/// Bit `i` says that `prefix` may occur in word `i`.
#[inline(always)]
fn screen<const SLOTS: usize>(
    vector: impl Vector,
    letters: &[u8],
    spans: &[Range<usize>],
    prefix: [u8; SLOTS],
) -> u64 {
    let all = u64::MAX >> (GROUP - spans.len());
    let (Some(last_start), Ok(spans)) =
        (letters.len().checked_sub(SHORT_WORD), <&[_; GROUP]>::try_from(spans))
    else {
        return all;
    };
    let mut passed = 0;
    for four in spans.as_chunks::<4>().0.iter().rev() {
        for span in four.iter().rev() {
            if span.start > last_start {
                return all;
            }
            let window = &letters[span.start..][..SHORT_WORD].as_chunks().0[0];
            let mut kept = 0;
            let mut passed_over = 0;
            for letter in prefix {
                kept = vector.matches_short(window, letter) & !passed_over;
                passed_over = kept ^ kept.wrapping_sub(1);
            }
            // With no occurrence in the window the count of zeros is 32. So a longer word passes,
            // as it must: it may have an occurrence further on.
            let may_occur = span.start + (kept.trailing_zeros() as usize) < span.end;
            passed = 2 * passed + u64::from(may_occur);
        }
    }
    passed
}

/// The bytes from a short word's start on, and the mask of the word's own among them.
#[inline(always)]
fn short_window<'a>(letters: &'a [u8], span: &Range<usize>) -> Option<(&'a [u8; SHORT_WORD], u64)> {
    let len = span.end.wrapping_sub(span.start);
    let window = letters.get(span.start..)?.first_chunk()?;
    (len <= SHORT_WORD).then(|| (window, (1 << len) - 1))
}

/// The covered positions of a word whose `embeddings` have been found, 64 to a mask.
pub(super) struct CoveredMasks<'a> {
    pub(super) word: &'a [u8],
    pub(super) embeddings: &'a Embeddings,
}

impl Routine for CoveredMasks<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> Vec<u64> {
        let Self { word, embeddings: Embeddings { leftmost, rightmost, .. } } = self;
        let (blocks, rest) = word.as_chunks();
        let mut last = [0; 64];
        last[..rest.len()].copy_from_slice(rest);
        let mut masks = Vec::with_capacity(blocks.len() + 1);
        for (index, block) in blocks.iter().chain([&last]).enumerate() {
            let below = |position: usize| u64::below(position.saturating_sub(64 * index).min(64));
            let mut mask = 0;
            for (&first, &last) in leftmost.iter().zip(rightmost) {
                mask |= vector.matches(block, word[first]) & below(last + 1) & !below(first);
            }
            masks.push(mask);
        }
        masks
    }
}

/// The coverage of each word of a list by a candidate of its own.
pub(super) struct Pairs<'a> {
    pub(super) words: WordList<'a, u8>,
    pub(super) candidates: WordList<'a, u8>,
    pub(super) counts: &'a mut [usize],
}

impl Routine for Pairs<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { words, candidates, counts } = self;
        let mut embeddings = Embeddings::default();
        let mut scratch = Scratch::new(&mut embeddings);
        for ((word, candidate), count) in words.spans.iter().zip(candidates.spans).zip(counts) {
            let padded = candidates.letters[candidate.start..].first_chunk::<PADDED_SLOTS>();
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
fn by_padded_slots<const SLOTS: usize>(
    vector: impl Vector,
    window: &[u8; SHORT_WORD],
    inside: u64,
    padded: &[u8; SLOTS],
    slots: usize,
) -> usize {
    let mut kept = [0; SLOTS];
    let mut allowed = !0;
    for (kept, &letter) in kept.iter_mut().zip(padded) {
        *kept = u64::from(vector.matches_short(window, letter)) & allowed;
        allowed = kept.above_lowest();
    }
    let mut covered = 0;
    let mut allowed = 0;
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

impl Routine for Word<'_> {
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

impl Routine for Members<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> usize {
        vector.count(self.bytes, self.bytes.len(), self.set)
    }
}

struct Scratch<'a> {
    kept_64: [u64; MASKED_SLOTS],
    kept_128: [u128; MASKED_SLOTS],
    /// The candidate's letters, if it is the same for every word.
    set: Option<ByteSet>,
    embeddings: &'a mut Embeddings,
}

impl<'a> Scratch<'a> {
    #[inline(always)]
    fn new(embeddings: &'a mut Embeddings) -> Self {
        Self { kept_64: [0; MASKED_SLOTS], kept_128: [0; MASKED_SLOTS], set: None, embeddings }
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
        if let Some(covered) = by_end_masks(vector, word, candidate, self.set.as_ref()) {
            return covered;
        }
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
    let mut covered = M::EMPTY;
    let mut allowed = M::below(len);
    for &kept in slots.iter().rev() {
        covered = covered | kept & allowed;
        allowed = M::below((kept & allowed).end().saturating_sub(1));
    }
    covered.count()
}

/// The coverage of a word of over 64 bytes, if one occurrence lies in the first 64 of them and a
/// later one in the last 64.
#[inline(always)]
fn by_end_masks(
    vector: impl Vector,
    word: &[u8],
    candidate: &[u8],
    set: Option<&ByteSet>,
) -> Option<usize> {
    if word.len() <= 64 || candidate.len() > MASKED_SLOTS {
        return None;
    }
    let head = word.first_chunk()?;
    let tail = word.last_chunk()?;
    let tail_start = word.len() - 64;
    let mut in_head = 0;
    let mut in_tail = 0;
    let mut after = !0;
    let mut before = !0;
    let mut last_slot = 0;
    let mut first_slot = 0;
    for (&forward, &backward) in candidate.iter().zip(candidate.iter().rev()) {
        last_slot = vector.matches(head, forward) & after;
        first_slot = vector.matches(tail, backward) & before;
        in_head |= last_slot;
        in_tail |= first_slot;
        after = last_slot.above_lowest();
        before = (u64::MAX >> 1) >> (first_slot | 1).leading_zeros();
    }
    if last_slot == 0 || first_slot == 0 {
        return None;
    }
    if tail_start >= 64 {
        let set = set.copied().unwrap_or_else(|| ByteSet::new(candidate));
        return Some(
            in_head.count() + vector.count(&word[64..], tail_start - 64, &set) + in_tail.count(),
        );
    }
    // The two windows overlap, so each counts one side of a place between the two embeddings.
    let cut = (last_slot.lowest() + 1).max(tail_start);
    (cut < tail_start + first_slot.end())
        .then(|| (in_head & u64::below(cut)).count() + (in_tail >> (cut - tail_start)).count())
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
        + vector.count(&word[middle.start..], middle.len(), &ByteSet::new(candidate))
}
