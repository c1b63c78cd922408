//! The part of a corpus on which patterns with a gap are tried.
//!
//! A large corpus is drawn in many small pieces, spread evenly, so that a repeat has about the same share
//! of the pieces as of the corpus, wherever it lies.

use std::ops::Range;

use fastrand::Rng;

use super::bits::has;
use crate::letter::Letter;
use crate::patterns::chance::shuffle;
use crate::patterns::results::scale;
use crate::patterns::training::CountedWords;

/// About the most letters that are drawn.
const MOST_POSITIONS: u64 = 1 << 18;
/// A piece has room for an occurrence of so many letters with the widest gaps, and at least so many letters.
const STEPS_PER_PIECE: usize = 32;
const SHORTEST_PIECE: usize = 256;

/// Stretches of records, one after another. No occurrence reaches from one piece into the next.
#[derive(Clone)]
pub(super) struct Pieces<L> {
    pub(super) letters: Vec<L>,
    pub(super) spans: Vec<Range<usize>>,
    /// The positions that come from one record, within which a shuffle moves letters. Shuffling each
    /// piece alone would keep a burst of one letter in its place, and so call it chance.
    pub(super) records: Vec<Range<usize>>,
    pub(super) is_sample: bool,
}

impl<L: Letter> Pieces<L> {
    pub(super) fn draw(words: &CountedWords<L>, max_gap: usize) -> Self {
        let total = words.total_letters();
        let wanted = total.min(MOST_POSITIONS);
        let mut drawn = Self {
            letters: Vec::new(),
            spans: Vec::new(),
            records: Vec::new(),
            is_sample: total > wanted,
        };
        let piece_length =
            max_gap.saturating_add(1).saturating_mul(STEPS_PER_PIECE).max(SHORTEST_PIECE);
        let longest = if drawn.is_sample { piece_length } else { usize::MAX };
        // Even steps alone could meet the same part of every read.
        let mut rng = Rng::with_seed(0);
        let mut jitter = rng.f64();
        let mut passed = 0;
        for (index, &count) in words.counts.iter().enumerate() {
            let word = words.get(index);
            let mut is_new_record = true;
            for piece in word.chunks(longest) {
                passed += piece.len() as u64 * count;
                let due = scale(passed, wanted, total) as usize;
                while drawn.letters.len() + ((jitter * piece.len() as f64) as usize) < due {
                    drawn.push(piece, is_new_record || piece.len() == word.len());
                    is_new_record = false;
                    jitter = rng.f64();
                }
            }
        }
        drawn
    }

    /// The letters, with those at the positions that are `moving` shuffled within each record.
    pub(super) fn shuffled_letters(&self, moving: &[u64], rng: &mut Rng) -> Vec<L> {
        let mut letters = self.letters.clone();
        let mut moved = Vec::new();
        for record in &self.records {
            let places = record.clone().filter(|&at| has(moving, at));
            moved.clear();
            moved.extend(places.clone().map(|at| letters[at]));
            shuffle(&mut moved, rng);
            places.zip(&moved).for_each(|(at, &letter)| letters[at] = letter);
        }
        letters
    }

    fn push(&mut self, piece: &[L], is_new_record: bool) {
        let span = self.letters.len()..self.letters.len() + piece.len();
        self.letters.extend_from_slice(piece);
        match self.records.last_mut() {
            Some(record) if !is_new_record => record.end = span.end,
            _ => self.records.push(span.clone()),
        }
        self.spans.push(span);
    }
}
