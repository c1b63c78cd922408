//! A share of a word, kept exact so that 9 of 10 meets 0.9.

use std::fmt;
use std::str::FromStr;

const DECIMALS: usize = 18;
const DECIMAL_ONE: u64 = 10u64.pow(DECIMALS as u32);

/// An exact number from 0 to 1.
///
/// ```
/// use scover::Fraction;
///
/// assert_eq!("0.9".parse(), Fraction::new(9, 10));
/// assert_eq!(Fraction::new(2, 3)?.least_of(10), 7);
/// # Ok::<(), scover::FractionError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    /// In lowest terms.
    part: u64,
    whole: u64,
}

/// The value is not a number from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FractionError;

impl fmt::Display for FractionError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("expected a number from 0 to 1")
    }
}

impl std::error::Error for FractionError {}

impl Fraction {
    /// All of a word.
    pub const ONE: Self = Self { part: 1, whole: 1 };

    /// The fraction `part / whole`.
    ///
    /// # Errors
    ///
    /// If `whole` is 0, or less than `part`.
    pub fn new(part: u64, whole: u64) -> Result<Self, FractionError> {
        if whole == 0 || part > whole {
            return Err(FractionError);
        }
        let mut divisor = whole;
        let mut rest = part;
        while rest > 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Ok(Self { part: part / divisor, whole: whole / divisor })
    }

    /// Whether `part` is at least this share of `whole`.
    #[must_use]
    #[inline]
    pub fn is_met_by(self, part: u64, whole: u64) -> bool {
        u128::from(part) * u128::from(self.whole) >= u128::from(whole) * u128::from(self.part)
    }

    /// The smallest part of `whole` that meets this fraction.
    #[must_use]
    pub fn least_of(self, whole: usize) -> usize {
        if self == Self::ONE {
            return whole;
        }
        (whole as u128 * u128::from(self.part)).div_ceil(self.whole.into()) as usize
    }
}

/// Reads a ratio such as `5/6`, or a decimal number. Past 18 decimals it is rounded up.
impl FromStr for Fraction {
    type Err = FractionError;

    fn from_str(text: &str) -> Result<Self, FractionError> {
        if let Some((part, whole)) = text.split_once('/') {
            let number = |text: &str| text.parse().map_err(|_| FractionError);
            return Self::new(number(part)?, number(whole)?);
        }
        let value = text.parse().ok().filter(|value: &f64| (0.0..=1.0).contains(value));
        // Printing a float gives plain decimals, for spellings such as `9e-1`.
        let printed = value.ok_or(FractionError)?.abs().to_string();
        let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let plain = if is_plain { text } else { &printed };
        let (units, decimals) = plain.split_once('.').unwrap_or((plain, ""));
        if units.ends_with('1') {
            return Ok(Self::ONE);
        }
        let mut digits = decimals.bytes().map(|digit| u64::from(digit - b'0'));
        let kept = (0..DECIMALS).fold(0, |value, _| 10 * value + digits.next().unwrap_or(0));
        Self::new(kept + u64::from(digits.any(|digit| digit > 0)), DECIMAL_ONE)
    }
}
