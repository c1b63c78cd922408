//! Coverage of a word that arrives in pieces and is never held whole.
//!
//! A position is best served by the latest slot of its letter that the leftmost embedding has
//! reached, and is covered if the slots after that one follow it. Letters gather in a block of
//! O(m). An occurrence of the candidate inside the block settles every position before it, in
//! linear time. Only where occurrences are longer than half a block are the positions turned into
//! counts, by the slot they wait for; a letter then costs one step for each count that it moves.

use std::hash::Hash;

use castaway::cast;

use super::bytes::Members;
use super::gaps::{GapCounter, GapScan};
use crate::letter::{Letter, Numbering};
use crate::vector::{Backend, ByteSet};

/// The coverage of a word that is given in pieces, in memory that depends only on the candidate and
/// its gap.
///
/// ```
/// let mut stream = scover::Candidate::new(b"abc").stream();
/// stream.push(b"cabx");
/// stream.push(b"cba");
/// assert_eq!(stream.finish(), 3);
/// ```
#[derive(Clone, Debug)]
pub struct CoverageStream<T> {
    numbering: Numbering<T>,
    counter: AnyCounter,
}

#[derive(Clone, Debug)]
enum AnyCounter {
    Plain(Counter),
    BytesWithGap(GapCounter<u8>),
    NumbersWithGap(GapCounter<u32>),
}

impl<T: Hash + Eq + Clone> CoverageStream<T> {
    pub(super) fn new(candidate: &[T], max_gap: Option<usize>) -> Self {
        // No word is so long that a larger gap could matter, and without one nothing has to be held.
        let max_gap = max_gap.filter(|&gap| (gap as u64) < 1 << 48);
        let least = if max_gap.is_some() { 1 << 15 } else { 1 << 12 };
        Self::with_block(candidate, max_gap, (8 * candidate.len()).max(least))
    }

    pub(super) fn with_block(candidate: &[T], max_gap: Option<usize>, block_len: usize) -> Self {
        let mut numbering = Numbering::default();
        let mut numbered = Vec::new();
        let alphabet = numbering.number_unless_bytes(candidate, &mut numbered);
        if let Some(max_gap) = max_gap {
            let mut scan = GapScan::default();
            scan.set(numbered.into_iter(), max_gap);
            let counter = match cast!(candidate, &[u8]) {
                Ok(_) => AnyCounter::BytesWithGap(GapCounter::new(scan, block_len)),
                Err(_) => AnyCounter::NumbersWithGap(GapCounter::new(scan, block_len)),
            };
            return Self { numbering, counter };
        }
        let counter = Counter {
            waiting: vec![0; numbered.len()],
            candidate: numbered,
            block_len,
            needs: vec![0; alphabet],
            queues: vec![Vec::new(); alphabet],
            ..Counter::default()
        };
        Self { numbering, counter: AnyCounter::Plain(counter) }
    }

    /// Appends letters to the word.
    pub fn push(&mut self, letters: &[T]) {
        let numbering = &self.numbering;
        let counter = match &mut self.counter {
            AnyCounter::Plain(counter) => counter,
            AnyCounter::BytesWithGap(counter) => {
                return counter.push(letters, |t| numbering.get_unless_byte(t) as u8);
            }
            AnyCounter::NumbersWithGap(counter) => {
                return counter.push(letters, |t| numbering.get(t) as u32);
            }
        };
        let mut rest = letters;
        while !rest.is_empty() {
            if let Ok(bytes) = cast!(rest, &[u8]) {
                rest = &rest[counter.skip(bytes)..];
            }
            let piece;
            (piece, rest) = rest.split_at(rest.len().min(counter.block_len.div_ceil(2)));
            match cast!(piece, &[u8]) {
                Ok(bytes) => counter.block.extend(bytes.iter().map(|&byte| u32::from(byte))),
                Err(piece) => counter.block.extend(piece.iter().map(|t| numbering.get(t) as u32)),
            }
            if counter.block.len() >= counter.block_len {
                counter.make_room();
            }
        }
    }

    /// Ends the word and returns how many of its positions are covered. The next letter pushed
    /// starts a new word.
    pub fn finish(&mut self) -> u64 {
        match &mut self.counter {
            AnyCounter::Plain(counter) => counter.finish(),
            AnyCounter::BytesWithGap(counter) => counter.finish(),
            AnyCounter::NumbersWithGap(counter) => counter.finish(),
        }
    }

    /// How many letters it holds for the sake of a gap.
    #[cfg(feature = "filter")]
    pub(crate) fn held_len(&self) -> usize {
        match &self.counter {
            AnyCounter::Plain(_) => 0,
            AnyCounter::BytesWithGap(counter) => counter.held_len(),
            AnyCounter::NumbersWithGap(counter) => counter.held_len(),
        }
    }
}

#[derive(Clone, Debug, Default)]
struct Counter {
    candidate: Vec<u32>,
    /// The letters not yet accounted for.
    block: Vec<u32>,
    block_len: usize,
    /// How many slots the leftmost embedding has reached before the block.
    embedded: usize,
    /// By letter, the slot after its latest embedded one; 0 if it has none.
    needs: Vec<usize>,
    /// By slot, the positions before the block that need the candidate from there on.
    waiting: Vec<u64>,
    /// By letter, its slots with something waiting.
    queues: Vec<Vec<usize>>,
    covered: u64,
}

impl Counter {
    /// Once the leftmost embedding is complete, every letter of the candidate that a whole
    /// occurrence follows is covered. Counts those at the start of `bytes` without copying them, and
    /// returns how many bytes that used up.
    fn skip(&mut self, bytes: &[u8]) -> usize {
        if self.embedded < self.candidate.len() || bytes.len() < self.block_len {
            return 0;
        }
        // Looking no further back than a block keeps a failed search within the cost of a push.
        let floor = bytes.len() - self.block_len;
        let mut slots = self.candidate.iter().rev();
        let start = slots.try_fold(bytes.len(), |end, &letter| {
            Some(floor + memchr::memrchr(letter as u8, &bytes[floor..end])?)
        });
        let Some(start) = start else { return 0 };
        let mut block = std::mem::take(&mut self.block);
        self.settle_from(0);
        self.settle(&block);
        block.clear();
        self.block = block;
        let letters: Vec<u8> = self.candidate.iter().map(|&letter| letter as u8).collect();
        let members = Members { bytes: &bytes[..start], set: &ByteSet::new(&letters) };
        self.covered += Backend::fastest().run(members) as u64;
        start
    }

    /// Empties at least half of the block.
    fn make_room(&mut self) {
        let mut block = std::mem::take(&mut self.block);
        if let Some(&start) = self.latest_starts(&block).get(self.candidate.len()) {
            self.settle_from(0);
            self.settle(&block[..start]);
            block.drain(..start);
        }
        if block.len() > self.block_len / 2 {
            self.wait(&block);
            block.clear();
        }
        self.block = block;
    }

    fn finish(&mut self) -> u64 {
        let mut block = std::mem::take(&mut self.block);
        let starts = self.latest_starts(&block);
        self.settle_from(self.candidate.len() + 1 - starts.len());
        for (position, letter) in block.drain(..).enumerate() {
            let slot = self.advance(letter);
            let follows = starts.get(self.candidate.len() - slot).is_some_and(|&at| position < at);
            self.covered += u64::from(slot > 0 && follows);
        }
        self.block = block;
        self.embedded = 0;
        self.needs.fill(0);
        std::mem::take(&mut self.covered)
    }

    /// By length, the latest place in `block` where that suffix of the candidate can start.
    fn latest_starts(&self, block: &[u32]) -> Vec<usize> {
        let mut end = block.len();
        let starts = self.candidate.iter().rev().map_while(|slot| {
            end = block[..end].iter().rposition(|letter| letter == slot)?;
            Some(end)
        });
        std::iter::once(block.len()).chain(starts).collect()
    }

    /// Reads a letter and returns the slot that it waits for, or 0 if it cannot be covered.
    #[inline]
    fn advance(&mut self, letter: u32) -> usize {
        if self.candidate.get(self.embedded) == Some(&letter) {
            self.embedded += 1;
            self.needs[letter.index()] = self.embedded;
        }
        self.needs[letter.index()]
    }

    /// Counts what waits for `first_slot` or a later one as covered, and drops the rest.
    fn settle_from(&mut self, first_slot: usize) {
        self.covered += self.waiting[first_slot..].iter().sum::<u64>();
        self.waiting.fill(0);
        self.queues.iter_mut().for_each(Vec::clear);
    }

    /// Reads letters that a whole occurrence follows.
    fn settle(&mut self, letters: &[u32]) {
        self.covered += if self.embedded == self.candidate.len() {
            letters.iter().filter(|letter| self.needs[letter.index()] > 0).count()
        } else {
            letters.iter().filter(|&&letter| self.advance(letter) > 0).count()
        } as u64;
    }

    /// Reads letters whose fate is still open.
    fn wait(&mut self, letters: &[u32]) {
        let mut moving = Vec::new();
        for &letter in letters {
            // All leave before any arrives, so that one letter moves a count by one slot.
            for slot in self.queues[letter.index()].drain(..) {
                moving.push((slot + 1, std::mem::take(&mut self.waiting[slot])));
            }
            for (slot, count) in moving.drain(..) {
                self.add(slot, count);
            }
            if let slot @ 1.. = self.advance(letter) {
                self.add(slot, 1);
            }
        }
    }

    #[inline]
    fn add(&mut self, slot: usize, count: u64) {
        let Some(waiting) = self.waiting.get_mut(slot) else {
            self.covered += count;
            return;
        };
        if *waiting == 0 {
            self.queues[self.candidate[slot].index()].push(slot);
        }
        *waiting += count;
    }
}
