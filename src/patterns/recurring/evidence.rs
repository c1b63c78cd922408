//! How far what a pattern covers is from chance.
//!
//! Editing can fit a pattern of 20 letters to any 1,000 random ones at a gap of 3, and put it many standard
//! deviations above chance. But no editing can make exact copies that are not there.

/// How likely it may be that noise has too many copies of any factor.
const FALSE_ALARMS: f64 = 0.01;
/// Factors of about so many lengths have a chance to be picked at each position.
const LENGTHS_TRIED: f64 = 4.0;

/// How many letters a pattern of `len` letters covers.
pub(super) struct Observed {
    pub(super) in_text: f64,
    pub(super) in_shuffles: Vec<f64>,
    pub(super) len: f64,
}

impl Observed {
    /// For the pattern as a factor: whether no factor of a random text of so many `positions` is likely to
    /// have as many copies. One copy is where the pattern came from. The others are taken as a Poisson
    /// variable, with Chernoff's bound on its tail.
    pub(super) fn has_too_many_copies(&self, positions: usize) -> bool {
        let copies = self.in_text / self.len - 1.0;
        let seen = self.in_shuffles.iter().sum::<f64>() / self.len;
        // The shuffles may have had bad luck.
        let expected = (seen + seen.sqrt() + 1.0) / self.in_shuffles.len() as f64;
        let surprise = copies * (copies / expected).ln() - (copies - expected);
        copies > expected && surprise >= (LENGTHS_TRIED * positions as f64 / FALSE_ALARMS).ln()
    }

    /// How many standard deviations the text is above the shuffles.
    pub(super) fn deviations(&self) -> f64 {
        let shuffles = self.in_shuffles.len() as f64;
        let mean = self.in_shuffles.iter().sum::<f64>() / shuffles;
        let measured =
            self.in_shuffles.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / shuffles;
        // Few shuffles say little of the variance. Chance covers a pattern's length at a time or more, so
        // it is at least that many times the mean.
        let variance = measured.max(self.len * (mean + self.len));
        // The mean of the shuffles varies too.
        (self.in_text - mean) / (variance * (1.0 + 1.0 / shuffles)).sqrt()
    }
}
