//! The value of `--min-fraction`, kept exact so that 9 of 10 meets 0.9.

use std::str::FromStr;

const DECIMALS: usize = 18;
const WHOLE: u64 = 10u64.pow(DECIMALS as u32);

/// A number from 0 to 1, in units of `1 / WHOLE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fraction(u64);

impl Fraction {
    pub const ONE: Self = Self(WHOLE);

    #[inline]
    pub fn is_met_by(self, part: u64, whole: u64) -> bool {
        u128::from(part) * u128::from(WHOLE) >= u128::from(whole) * u128::from(self.0)
    }

    /// The smallest part of `whole` that meets this fraction.
    pub fn least_of(self, whole: usize) -> usize {
        if self == Self::ONE {
            return whole;
        }
        (whole as u128 * u128::from(self.0)).div_ceil(WHOLE.into()) as usize
    }
}

impl FromStr for Fraction {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let value = text.parse().ok().filter(|value: &f64| (0.0..=1.0).contains(value));
        // Printing a float gives plain decimals, for spellings such as `9e-1`.
        let printed = value.ok_or("expected a number from 0 to 1")?.abs().to_string();
        let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let plain = if is_plain { text } else { &printed };
        let (units, decimals) = plain.split_once('.').unwrap_or((plain, ""));
        if units.ends_with('1') {
            return Ok(Self::ONE);
        }
        let mut digits = decimals.bytes().map(|digit| u64::from(digit - b'0'));
        let kept = (0..DECIMALS).fold(0, |value, _| 10 * value + digits.next().unwrap_or(0));
        Ok(Self(kept + u64::from(digits.any(|digit| digit > 0))))
    }
}
