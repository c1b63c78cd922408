//! The positions of each letter near a word's two ends, and the tests of a cover on those.
//!
//! A slot covers its letter from its place in the leftmost embedding to its place in the rightmost. On a
//! mask, the next place is the lowest bit that is left. So the word's tail is kept mirrored, and the same
//! step serves both embeddings. A step may stay on the place of the one before it, which only a slot of
//! padding does: an entry has no runs.

use super::LETTERS;
use super::entries::{ABSENT, EntryGroup, LANES, LONGEST};
use crate::letter::Letter;
use crate::mask::Mask;
use crate::vector::{Vector, WINDOW};

/// How many positions of each end are known.
const END: usize = u64::BITS as usize;

pub(super) struct Ends {
    len: usize,
    /// In order of first occurrence. Those that are not needed have no positions.
    pub(super) letters: [u32; LETTERS],
    pub(super) distances_from_end: [usize; LETTERS],
    /// By letter, its positions from the word's start, and from its end.
    head: [u64; LETTERS],
    tail: [u64; LETTERS],
}

impl Ends {
    /// `None` if the word has too many distinct letters, or none.
    #[inline(always)]
    pub(super) fn of<L: Letter>(word: &[L]) -> Option<Self> {
        let mut ends = Self {
            len: word.len(),
            letters: [word.first()?.index() as u32; LETTERS],
            distances_from_end: [ABSENT; LETTERS],
            head: [0; LETTERS],
            tail: [0; LETTERS],
        };
        let mut count = 1;
        for (position, letter) in word.iter().enumerate() {
            let letter = letter.index() as u32;
            let known = (0..LETTERS).fold(1u32 << count, |known, at| {
                known | u32::from(ends.letters[at] == letter) << at
            });
            let number = known.trailing_zeros() as usize;
            let distance = word.len() - 1 - position;
            *ends.letters.get_mut(number)? = letter;
            count += usize::from(number == count);
            ends.distances_from_end[number] = distance;
            ends.head[number] |= 1u64.unbounded_shl(position.min(END) as u32);
            ends.tail[number] |= 1u64.unbounded_shl(distance.min(END) as u32);
        }
        Some(ends)
    }

    /// The same, a vector at a time.
    #[inline(always)]
    pub(super) fn of_bytes(vector: impl Vector, word: &[u8]) -> Option<Self> {
        let len = word.len();
        if let (Some(first), Some(last)) = (word.first_chunk(), word.last_chunk()) {
            let mut ends = Self::of_head(
                word,
                #[inline(always)]
                |letter| vector.matches(first, letter),
            )?;
            let mut tail = [0; LETTERS];
            let mut others = 0;
            for ((tail, head), letter) in tail.iter_mut().zip(ends.head).zip(ends.letters) {
                *tail = if head == 0 { 0 } else { vector.matches(last, letter as u8) };
            }
            for at in (END..len - END).step_by(WINDOW) {
                let block = &word[at..].as_chunks().0[0];
                let mut known = 0;
                for letter in ends.letters {
                    known |= vector.matches_short(block, letter as u8);
                }
                others |= !known;
            }
            let is_plain = others == 0 && tail.iter().fold(0, |all, mask| all | mask) == u64::MAX;
            ends.set_tail(tail, END);
            // A letter is missing from one of the ends, or else there are too many.
            let lacks_one = (0..LETTERS).any(|at| (ends.head[at] == 0) != (tail[at] == 0));
            return if is_plain && !lacks_one {
                Some(ends)
            } else if ends.head[LETTERS - 1] != 0 && !is_plain {
                None
            } else {
                Self::of(word)
            };
        }
        // Two loads that overlap as needed take all of a shorter word.
        let mut ends = if let (Some(first), Some(last)) = (word.first_chunk(), word.last_chunk()) {
            Self::of_head(
                word,
                #[inline(always)]
                |letter| {
                    u64::from(vector.matches_short(first, letter))
                        | u64::from(vector.matches_short(last, letter)) << (len - WINDOW)
                },
            )?
        } else if len >= 16 {
            Self::of_halves::<16>(vector, word)?
        } else if len >= 8 {
            Self::of_halves::<8>(vector, word)?
        } else if len >= 4 {
            Self::of_halves::<4>(vector, word)?
        } else {
            return Self::of(word);
        };
        ends.set_tail(ends.head, len);
        Some(ends)
    }

    /// For a word of `HALF` to twice as many letters.
    #[inline(always)]
    fn of_halves<const HALF: usize>(vector: impl Vector, word: &[u8]) -> Option<Self> {
        let mut block = [0; WINDOW];
        let shift = word.len() - HALF;
        block[..HALF].copy_from_slice(&word[..HALF]);
        block[HALF..][..HALF].copy_from_slice(&word[shift..]);
        Self::of_head(
            word,
            #[inline(always)]
            |letter| {
                let both = u64::from(vector.matches_short(&block, letter));
                both & u64::below(HALF) | (both >> HALF & u64::below(HALF)) << shift
            },
        )
    }

    /// `positions` gives those of a letter among the first `END`. The tail is left empty.
    #[inline(always)]
    fn of_head(word: &[u8], positions: impl Fn(u8) -> u64) -> Option<Self> {
        let mut unknown = u64::below(word.len().min(END));
        let mut letters = [0; LETTERS];
        let mut head = [0; LETTERS];
        for at in 0..LETTERS {
            let letter = word[unknown.lowest() % END];
            letters[at] = letter.into();
            head[at] = positions(letter) & unknown;
            unknown &= !head[at];
        }
        (unknown == 0).then_some(Self {
            len: word.len(),
            letters,
            distances_from_end: [ABSENT; LETTERS],
            head,
            tail: [0; LETTERS],
        })
    }

    /// From the masks of the word's last `len` letters.
    #[inline(always)]
    fn set_tail(&mut self, masks: [u64; LETTERS], len: usize) {
        for (at, mask) in masks.into_iter().enumerate() {
            self.tail[at] = (mask << (END - len)).reverse_bits();
            self.distances_from_end[at] = if mask == 0 { ABSENT } else { len - mask.end() };
        }
    }

    /// A bit for each word of the group that passes a test which every cover passes. For a word of up to
    /// 32 letters, only covers do.
    #[inline(always)]
    pub(super) fn may_be_covered<const SLOTS: usize>(
        &self,
        vector: impl Vector,
        group: &EntryGroup,
    ) -> u32 {
        let mut head = [0; LETTERS];
        let mut tail = [0; LETTERS];
        let all = u64::below(self.len.min(32)) as u32;
        for at in 0..LETTERS {
            head[at] = self.head[at] as u32;
            tail[at] = self.tail[at] as u32;
        }
        let mut ahead = [u32::MAX; LANES];
        let mut behind = [u32::MAX; LANES];
        let mut covered = [0; LANES];
        if self.len <= 32 {
            let mut from_start = [[0; LANES]; SLOTS];
            for (slot, places) in from_start.iter_mut().enumerate() {
                *places = step(vector.pick(&head, &group.slots[slot]), &mut ahead);
                for lane in 0..LANES {
                    covered[lane] |= places[lane];
                }
            }
            // Most groups fail on the way forward, which costs far less than the way back.
            if vector.lanes_equal(&std::mem::take(&mut covered), all) == 0 {
                return 0;
            }
            for slot in (0..SLOTS).rev() {
                let to_end = step(vector.pick(&tail, &group.slots[slot]), &mut behind);
                for lane in 0..LANES {
                    covered[lane] |=
                        from_start[slot][lane] & to_end[lane].reverse_bits() >> (32 - self.len);
                }
            }
        } else {
            // No position may lie before the first place of every slot of its letter, nor after the last.
            let mut reached = [0; LANES];
            for slot in 0..SLOTS {
                let from_start = step(vector.pick(&head, &group.slots[slot]), &mut ahead);
                let to_end = step(vector.pick(&tail, &group.slots[SLOTS - 1 - slot]), &mut behind);
                for lane in 0..LANES {
                    covered[lane] |= from_start[lane];
                    reached[lane] |= to_end[lane];
                }
            }
            for lane in 0..LANES {
                covered[lane] &= reached[lane];
            }
        }
        vector.lanes_equal(&covered, all)
    }

    /// Whether a padded entry that has passed that test covers the word, if its ends can tell.
    #[inline(always)]
    pub(super) fn is_covered<const SLOTS: usize>(&self, entry: &[u8; LONGEST]) -> Option<bool> {
        if self.len <= 32 {
            return Some(true);
        }
        let mut from_start = [0; SLOTS];
        let mut to_end = [0; SLOTS];
        let mut ahead = u64::MAX;
        let mut behind = u64::MAX;
        let mut covered = 0;
        let mut reached = 0;
        for (slot, mirrored) in (0..SLOTS).zip((0..SLOTS).rev()) {
            from_start[slot] = self.head[usize::from(entry[slot]) % LETTERS] & ahead;
            to_end[mirrored] = self.tail[usize::from(entry[mirrored]) % LETTERS] & behind;
            ahead = from_start[slot] | from_start[slot].wrapping_neg();
            behind = to_end[mirrored] | to_end[mirrored].wrapping_neg();
            covered |= from_start[slot];
            reached |= to_end[mirrored];
        }
        let all = u64::below(self.len.min(END));
        let first_end = ahead.lowest();
        let last_start = behind.lowest();
        if covered & reached != all {
            Some(false)
        } else if first_end.max(last_start) < END && first_end + last_start < self.len {
            // Every slot then reaches from the first occurrence to the last, across all that lies between.
            Some(true)
        } else if self.len <= END {
            let between =
                |slot: usize| from_start[slot] & to_end[slot].reverse_bits() >> (END - self.len);
            Some((0..SLOTS).fold(0, |covered, slot| covered | between(slot)) == all)
        } else {
            None
        }
    }
}

/// For each lane, the `own` positions that are `ahead`. From the first of them on, all stay ahead.
#[inline(always)]
fn step(mut own: [u32; LANES], ahead: &mut [u32; LANES]) -> [u32; LANES] {
    for lane in 0..LANES {
        own[lane] &= ahead[lane];
        ahead[lane] = own[lane] | own[lane].wrapping_neg();
    }
    own
}
