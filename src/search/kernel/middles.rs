//! Replaces the middles of long stretches, which keeps the set of shortest covers.
//!
//! A *stretch* is a factor over some k letters, and an *arch* a factor of it that has all k. What
//! lies between 2k arches on either side is its *middle*, and may be replaced by any cover of it.
//!
//! A scan takes the letters that it has met as the stretch's, and so finds only stretches that start
//! where it does. To find the others, passes start a new scan at ever shorter distances.

use std::ops::Range;

use super::letter_set::LetterSet;
use crate::letter::Letter;

/// How far a scan goes without finding a stretch: in the last pass, and how many times as far in
/// each pass before it.
const SHORTEST_SCAN: usize = 512;
const SCAN_RATIO: usize = 8;

pub(super) struct Middles<L> {
    /// The letters of the stretch, and those met in the arch being read.
    stretch: LetterSet<L>,
    arch: LetterSet<L>,
    cover: Vec<L>,
    /// How many arches stay on each side, by the number of letters. Only tests change it.
    pub(super) arches_per_side: fn(usize) -> usize,
}

impl<L: Letter> Middles<L> {
    pub(super) fn new(alphabet: usize) -> Self {
        Self {
            stretch: LetterSet::new(alphabet),
            arch: LetterSet::new(alphabet),
            cover: Vec::new(),
            arches_per_side: |letters| 2 * letters,
        }
    }

    /// Makes the passes, or stops once at most `enough` letters are left. O(n log n) at worst.
    pub(super) fn replace_all(&mut self, word: &mut Vec<L>, enough: usize) {
        let mut scan_len = word.len();
        while word.len() > enough {
            self.pass(word, scan_len);
            if scan_len <= SHORTEST_SCAN {
                break;
            }
            scan_len = (scan_len.min(word.len()) / SCAN_RATIO).max(SHORTEST_SCAN);
        }
    }

    fn pass(&mut self, word: &mut Vec<L>, scan_len: usize) {
        // All before `read` has become the first `written` letters.
        let mut read = 0;
        let mut written = 0;
        let mut at = 0;
        while at < word.len() {
            let scan_end = word.len().min(at + scan_len);
            self.stretch.clear();
            while let Some(start) = self.pass_arches(&word[..scan_end], &mut at) {
                at += self.stretch.prefix_len(&word[start..]);
                let Some(middle) = self.cover_middle(word, start..at) else { continue };
                word.copy_within(read..middle.start, written);
                written += middle.start - read;
                word[written..][..self.cover.len()].copy_from_slice(&self.cover);
                read = middle.end;
                written += self.cover.len();
            }
        }
        word.drain(written..read);
    }

    /// Moves `at` on until enough arches lie behind it, and returns it if they do.
    fn pass_arches(&mut self, word: &[L], at: &mut usize) -> Option<usize> {
        let mut arches = 0;
        self.arch.clear();
        loop {
            *at += self.arch.prefix_len(word.get(*at..)?);
            let &letter = word.get(*at)?;
            *at += 1;
            self.arch.insert(letter);
            if self.stretch.insert(letter) {
                // All that the scan has read is the first arch of the larger alphabet.
                arches = 0;
            } else if self.arch.letters().len() < self.stretch.letters().len() {
                continue;
            }
            arches += 1;
            self.arch.clear();
            if arches == (self.arches_per_side)(self.stretch.letters().len()) {
                return Some(*at);
            }
        }
    }

    /// Finds the middle in `rest`, a stretch without its first arches, if its order of first
    /// occurrences and then its order of last ones make a shorter cover of it. Writes that cover.
    fn cover_middle(&mut self, word: &[L], rest: Range<usize>) -> Option<Range<usize>> {
        let letters = self.stretch.letters().len();
        let mut middle = &word[rest.clone()];
        for _ in 0..(self.arches_per_side)(letters) {
            middle = self.before_last_arch(middle)?;
        }
        self.before_last_arch(middle).filter(|_| middle.len() > 2 * letters)?;
        self.cover.clear();
        self.cover.extend(self.arch.letters());
        self.arch.clear();
        let mut unread = middle;
        while self.arch.letters().len() < letters {
            unread = &unread[self.arch.prefix_len(unread)..];
            self.arch.insert(unread[0]);
        }
        self.cover.extend(self.arch.letters().iter().rev());
        self.cover.reverse();
        self.cover.dedup();
        // If the cover occurs twice in a row, each letter's two intervals overlap and reach it all.
        let mut twice = self.cover.iter().chain(&self.cover);
        twice.try_fold(middle, |unread, letter| Some(&unread[letter.first_in(unread)? + 1..]))?;
        Some(rest.start..rest.start + middle.len())
    }

    /// Leaves that arch's letters in `arch`, last one first.
    fn before_last_arch<'w>(&mut self, mut word: &'w [L]) -> Option<&'w [L]> {
        self.arch.clear();
        while self.arch.letters().len() < self.stretch.letters().len() {
            let (&letter, before) = word[..word.len() - self.arch.suffix_len(word)].split_last()?;
            self.arch.insert(letter);
            word = before;
        }
        Some(word)
    }
}
