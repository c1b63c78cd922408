//! The distinct words of a corpus with their counts; or, once they grow too large, of a sample of it.
//!
//! Each record is in the sample with the same chance, which is halved whenever the sample is full.

use std::hash::Hash;

use fastrand::Rng;
use foldhash::HashMap;

/// The size past which the words are sampled, and what each takes besides its letters.
const MOST_BYTES: usize = 48 << 20;
const BYTES_PER_WORD: usize = 64;

/// How much has been added, whether or not it was kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Totals {
    pub(crate) records: u64,
    pub(crate) letters: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct RecordSample<T> {
    counts: HashMap<Box<[T]>, WordCount>,
    size: usize,
    most_bytes: usize,
    /// A record's chance is one in two to this power.
    halvings: u32,
    rng: Rng,
    totals: Totals,
}

#[derive(Clone, Copy, Debug)]
struct WordCount {
    count: u64,
    /// Decides which of its records a halving drops, whatever order the table is in.
    seed: u64,
}

impl<T> Default for RecordSample<T> {
    fn default() -> Self {
        Self {
            counts: HashMap::default(),
            size: 0,
            most_bytes: MOST_BYTES,
            halvings: 0,
            rng: Rng::with_seed(0),
            totals: Totals::default(),
        }
    }
}

impl<T: Hash + Eq + Clone> RecordSample<T> {
    /// `word` may be an encoding of the record's `letters`.
    pub(crate) fn add(&mut self, word: &[T], letters: usize) {
        self.totals.records += 1;
        self.totals.letters += letters as u64;
        let seed = self.rng.u64(..);
        if seed.leading_zeros() < self.halvings {
            return;
        } else if let Some(counted) = self.counts.get_mut(word) {
            counted.count += 1;
            return;
        }
        self.counts.insert(word.into(), WordCount { count: 1, seed });
        self.size += size_of_val(word) + BYTES_PER_WORD;
        while self.size > self.most_bytes && self.counts.len() > 1 {
            self.halve();
        }
    }

    fn halve(&mut self) {
        self.halvings += 1;
        self.counts.retain(|word, WordCount { count, seed }| {
            let mut rng = Rng::with_seed(*seed);
            // A random bit for each of its records.
            let heads =
                |first: u64| (rng.u64(..) >> 64u64.saturating_sub(*count - first)).count_ones();
            *count = (0..*count).step_by(64).map(heads).map(u64::from).sum();
            *seed = rng.u64(..);
            self.size -= if *count == 0 { size_of_val(&**word) + BYTES_PER_WORD } else { 0 };
            *count > 0
        });
    }

    pub(crate) fn totals(&self) -> Totals {
        self.totals
    }

    /// Each with its count, in no fixed order.
    pub(crate) fn words(&self) -> impl Iterator<Item = (&[T], u64)> + Clone {
        self.counts.iter().map(|(word, counted)| (&**word, counted.count))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_sample_stays_small_and_keeps_the_share_of_a_common_word() {
        let mut sample = super::RecordSample { most_bytes: 200_000, ..Default::default() };
        (0..300_000u32)
            .for_each(|record| sample.add(&[if record % 3 == 0 { 0 } else { record }], 1));
        let words = sample.words().count();
        let records = sample.words().map(|word| word.1).sum::<u64>();
        let common = sample.words().find(|word| word.0 == [0]).unwrap().1;
        assert!((1000..3000).contains(&words) && (30..=36).contains(&(100 * common / records)));
    }
}
