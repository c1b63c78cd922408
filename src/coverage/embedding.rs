//! Coverage from the two extreme embeddings, for any alphabet.
//!
//! With `p` the leftmost and `q` the rightmost embedding of the candidate, position `i` is covered
//! exactly when some slot `j` has the letter at `i` and `p[j] <= i <= q[j]`. Of the slots of one
//! letter that have started, the latest reaches furthest, so one pass with a table of each letter's
//! reach decides every position. O(n + m) time; O(m + k) space.

use std::ops::Range;

use crate::letter::Letter;

/// How far the latest started slot of a letter covers.
#[derive(Clone, Copy, Debug, Default)]
struct Reach {
    slot: usize,
    /// A position, plus the `origin` of its word.
    end: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Embeddings {
    pub(crate) leftmost: Vec<usize>,
    pub(crate) rightmost: Vec<usize>,
    /// By letter number.
    reach: Vec<Reach>,
    /// Positions count on from word to word, so that `reach` is never cleared: what is stale lies behind.
    origin: u64,
    next_origin: u64,
    /// How many slots the scan has started.
    started: usize,
}

impl Embeddings {
    /// Finds both embeddings and readies a scan over letters numbered below `alphabet`.
    /// If there is no occurrence, returns false and the scan finds nothing covered.
    pub(crate) fn find<T: Eq>(&mut self, word: &[T], candidate: &[T], alphabet: usize) -> bool {
        self.find_with(
            word.len(),
            candidate,
            alphabet,
            |letter, from| word[from..].iter().position(|other| other == letter),
            |letter, end| word[..end].iter().rposition(|other| other == letter),
        )
    }

    /// The same as `find`, with vector searches.
    pub(super) fn find_bytes(&mut self, word: &[u8], candidate: &[u8]) -> bool {
        self.find_with(
            word.len(),
            candidate,
            256,
            |&byte, from| memchr::memchr(byte, &word[from..]),
            |&byte, end| memchr::memrchr(byte, &word[..end]),
        )
    }

    fn find_with<T>(
        &mut self,
        len: usize,
        candidate: &[T],
        alphabet: usize,
        distance_from: impl Fn(&T, usize) -> Option<usize>,
        last_before: impl Fn(&T, usize) -> Option<usize>,
    ) -> bool {
        self.start_word(len, alphabet);
        let mut from = 0;
        for letter in candidate {
            let Some(distance) = distance_from(letter, from) else {
                self.leftmost.clear();
                return false;
            };
            self.leftmost.push(from + distance);
            from += distance + 1;
        }
        self.find_rightmost(len, candidate, last_before).is_some() && !candidate.is_empty()
    }

    fn start_word(&mut self, len: usize, alphabet: usize) {
        self.origin = self.next_origin;
        self.next_origin += len as u64;
        if self.reach.len() < alphabet {
            self.reach.resize(alphabet, Reach::default());
        }
        self.started = 0;
        self.leftmost.clear();
        self.rightmost.clear();
    }

    #[inline(always)]
    fn find_rightmost<T>(
        &mut self,
        mut end: usize,
        candidate: &[T],
        last_before: impl Fn(&T, usize) -> Option<usize>,
    ) -> Option<()> {
        self.rightmost.resize(candidate.len(), 0);
        for (place, letter) in self.rightmost.iter_mut().zip(candidate).rev() {
            end = last_before(letter, end)?;
            *place = end;
        }
        Some(())
    }

    /// A slot that covers `position`, which holds `letter`. Positions must come in increasing
    /// order and include the leftmost embedding.
    #[inline]
    pub(crate) fn witness(&mut self, position: usize, letter: usize) -> Option<usize> {
        if self.leftmost.get(self.started) == Some(&position) {
            let end = self.origin + self.rightmost[self.started] as u64 + 1;
            self.reach[letter] = Reach { slot: self.started, end };
            self.started += 1;
        }
        let reach = self.reach[letter];
        (self.origin + (position as u64) < reach.end).then_some(reach.slot)
    }

    /// The whole scan at once, which finds the leftmost embedding on its way. For each position, writes one more
    /// than its `witness`, or else 0. `numbers` is all zeros.
    #[inline]
    pub(super) fn number_witnesses<T: Eq>(
        &mut self,
        word: &[T],
        candidate: &[T],
        alphabet: usize,
        number: impl Fn(&T) -> usize,
        numbers: &mut [usize],
    ) {
        self.start_word(word.len(), alphabet);
        let last_before = |letter: &T, end: usize| word[..end].iter().rposition(|it| it == letter);
        if candidate.len() > word.len()
            || self.find_rightmost(word.len(), candidate, last_before).is_none()
        {
            return;
        }
        let Self { reach, rightmost, origin, .. } = self;
        let reach = &mut reach[..alphabet];
        let mut cells = (*origin..).zip(word).zip(numbers);
        let witness = |reach: Reach, at: u64| usize::from(at < reach.end) * (reach.slot + 1);
        for (slot, (own, &last)) in candidate.iter().zip(&*rightmost).enumerate() {
            for ((position, letter), cell) in cells.by_ref() {
                if letter == own {
                    reach[number(letter)] = Reach { slot, end: *origin + last as u64 + 1 };
                    *cell = slot + 1;
                    break;
                }
                *cell = witness(reach[number(letter)], position);
            }
        }
        for ((position, letter), cell) in cells {
            *cell = witness(reach[number(letter)], position);
        }
    }

    /// Scans `range` of a word of dense letters and counts its covered positions.
    pub(super) fn count<L: Letter>(&mut self, word: &[L], range: Range<usize>) -> usize {
        let letters = range.clone().zip(&word[range]);
        letters.filter(|&(at, letter)| self.witness(at, letter.index()).is_some()).count()
    }

    /// The positions from the leftmost embedding's end to the rightmost one's start, where every
    /// letter of the candidate is covered. Needs an occurrence.
    pub(super) fn middle(&self) -> Range<usize> {
        let start = self.leftmost[self.leftmost.len() - 1] + 1;
        start..self.rightmost[0].max(start)
    }

    /// For each slot, how many positions of a word of letters below `alphabet` it is the witness of.
    pub(crate) fn witness_counts<L: Letter>(
        &mut self,
        word: &[L],
        candidate: &[L],
        alphabet: usize,
    ) -> Vec<usize> {
        let mut counts = vec![0; candidate.len()];
        self.find(word, candidate, alphabet);
        for (position, letter) in word.iter().enumerate() {
            self.witness(position, letter.index()).into_iter().for_each(|slot| counts[slot] += 1);
        }
        counts
    }

    /// Whether `candidate` is an s-cover of a nonempty word of letters below `alphabet`.
    pub(crate) fn covers<L: Letter>(
        &mut self,
        word: &[L],
        candidate: &[L],
        alphabet: usize,
    ) -> bool {
        if candidate.len() > LONG_CANDIDATE {
            return covers_by_marks(word, candidate, alphabet).is_some();
        } else if !self.find(word, candidate, alphabet) {
            return false;
        }
        // Once every slot has started, a position need only lie before its letter's last end.
        let started = self.middle().start;
        (0..started).all(|at| self.witness(at, word[at].index()).is_some())
            && (self.origin + started as u64..)
                .zip(&word[started..])
                .all(|(at, letter)| at < self.reach[letter.index()].end)
    }
}

/// Past this length, a candidate's two embeddings would take far more memory than the word.
const LONG_CANDIDATE: usize = if cfg!(test) { 8 } else { 1 << 16 };

/// The test of a cover, with only a bit for each position: whether a slot ends there.
#[cold]
fn covers_by_marks<L: Letter>(word: &[L], candidate: &[L], alphabet: usize) -> Option<()> {
    let mut ends = vec![0u64; word.len().div_ceil(64)];
    let mut end = word.len();
    for letter in candidate.iter().rev() {
        end = word[..end].iter().rposition(|other| other == letter)?;
        ends[end / 64] |= 1 << (end % 64);
    }
    // By letter, how many of its slots have started and not ended.
    let mut open = vec![0usize; alphabet];
    let mut started = 0;
    for (position, letter) in word.iter().enumerate() {
        let starts = usize::from(candidate.get(started) == Some(letter));
        let open = &mut open[letter.index()];
        *open += starts;
        started += starts;
        open.checked_sub(1)?;
        *open -= (ends[position / 64] >> (position % 64) & 1) as usize;
    }
    Some(())
}
