//! Reads the parts of a time: digits, names, clock times and offsets.

use super::value::{DAY, DECIMALS, ONE, Time, TimeError, in_range};

pub(super) const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
pub(super) const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// The unread part of a time's text.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a>(pub(super) &'a [u8]);

impl<'a> Cursor<'a> {
    /// Reads the next byte if it is one of `choices`.
    #[inline(always)]
    pub(super) fn take(&mut self, choices: &[u8]) -> Option<u8> {
        let (&first, rest) = self.0.split_first().filter(|(first, _)| choices.contains(first))?;
        self.0 = rest;
        Some(first)
    }

    #[inline(always)]
    pub(super) fn take_while(&mut self, test: impl Fn(u8) -> bool) -> &'a [u8] {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.iter().take_while(|&&byte| test(byte)).count());
        taken
    }

    /// Reads `text`, in any case, if it is next.
    #[inline(always)]
    pub(super) fn take_text(&mut self, text: &str) -> bool {
        let is_next =
            self.0.get(..text.len()).is_some_and(|at| at.eq_ignore_ascii_case(text.as_bytes()));
        self.0 = &self.0[if is_next { text.len() } else { 0 }..];
        is_next
    }

    /// Reads one of `names`, or its first three letters, and gives its number from 1.
    pub(super) fn take_name(&mut self, names: &[&str]) -> Option<u64> {
        let is_next = |name: &&str| {
            self.take_text(name)
                || (*name == "september" && self.take_text("sept"))
                || self.take_text(&name[..3])
        };
        Some(names.iter().position(is_next)? as u64 + 1)
    }

    /// Newer locale data puts a narrow no-break space before AM and PM.
    #[inline(always)]
    pub(super) fn skip_spaces(&mut self) {
        while self.take(b" \t").is_some()
            || self.0.first() > Some(&0x7f)
                && (self.take_text("\u{202f}") || self.take_text("\u{a0}"))
        {}
    }

    /// Reads as many digits as there are, up to `most`, and gives their value and number.
    #[inline(always)]
    pub(super) fn digits(&mut self, most: u32) -> (u64, u32) {
        let mut value = 0;
        let mut len = 0;
        while let [digit @ b'0'..=b'9', rest @ ..] = self.0
            && len < most
        {
            value = 10 * value + u64::from(digit - b'0');
            len += 1;
            self.0 = rest;
        }
        (value, len)
    }

    /// A number of at least one digit.
    #[inline(always)]
    pub(super) fn number(&mut self, most_digits: u32) -> Result<u64, TimeError> {
        let (value, len) = self.digits(most_digits);
        if len > 0 { Ok(value) } else { Err(TimeError::Unreadable) }
    }

    #[inline(always)]
    pub(super) fn decimals(&mut self) -> u64 {
        let (value, len) = self.digits(DECIMALS);
        while self.digits(1).1 > 0 {}
        value * 10u64.pow(DECIMALS - len)
    }

    /// The decimals after one of `marks`, if there is one.
    #[inline(always)]
    pub(super) fn fraction(&mut self, marks: &[u8]) -> u64 {
        self.take(marks).map_or(0, |_| self.decimals())
    }

    /// Reads AM or PM, and says whether it is PM.
    #[inline(always)]
    pub(super) fn half_of_day(&mut self) -> Option<bool> {
        let mut rest = *self;
        let letter = rest.take(b"AaPp")?;
        let is_whole = rest.take_text("m") || rest.take_text(".m.");
        is_whole.then(|| {
            *self = rest;
            letter.eq_ignore_ascii_case(&b'p')
        })
    }

    /// A time of day such as `9:05`, `24:00:00`, `1:00:30.5 PM` or, if `is_compact`, `0905`.
    #[inline(always)]
    pub(super) fn clock(&mut self, is_compact: bool) -> Result<Time, TimeError> {
        let mut hour = self.number(2)?;
        let mut next = || match self.take(b":") {
            None if !is_compact || !self.0.first().is_some_and(u8::is_ascii_digit) => None,
            _ => Some(self.number(2)),
        };
        let minute = next().ok_or(TimeError::Unreadable)??;
        let second = next().unwrap_or(Ok(0))?;
        let fraction = self.fraction(b".,");
        self.skip_spaces();
        if let Some(is_pm) = self.half_of_day() {
            hour = in_range("hour", hour, 0..=12)? % 12 + 12 * u64::from(is_pm);
        }
        time_of_day(hour, minute, second, fraction)
    }

    /// An offset in seconds, such as `+01:00`, `-0530` or `Z`, if one is next.
    #[inline(always)]
    pub(super) fn offset(&mut self) -> Result<Option<i64>, TimeError> {
        let Some(sign) = self.take(b"+-") else { return Ok(self.take(b"Zz").map(|_| 0)) };
        let mut seconds = 3600 * in_range("offset", self.number(2)?, 0..=25)?;
        for unit in [60, 1] {
            if self.take(b":").is_none() && !self.0.first().is_some_and(u8::is_ascii_digit) {
                break;
            }
            seconds += unit * in_range("offset", self.number(2)?, 0..=59)?;
        }
        Ok(Some(if sign == b'-' { -(seconds as i64) } else { seconds as i64 }))
    }

    /// A name of UTC, an offset, or both, and then perhaps the name of the zone that has this offset:
    /// `UTC`, `GMT+0100 (CET)`, `+01:00[Europe/Paris]`, `+0100 CET`. Gives 0 if none is next.
    #[inline(always)]
    pub(super) fn zone(&mut self) -> Result<i64, TimeError> {
        self.skip_spaces();
        if self.0.is_empty() {
            return Ok(0);
        }
        _ = self.take_text("UTC") || self.take_text("GMT");
        let Some(offset) = self.offset()? else { return Ok(0) };
        if !self.0.is_empty() {
            self.skip_zone_name();
        }
        Ok(offset)
    }

    fn skip_zone_name(&mut self) {
        self.skip_spaces();
        while self.take(b"[(").is_some() {
            self.take_while(|byte| !b"])".contains(&byte));
            self.take(b"])");
        }
        // Go prints a name or the offset again, and then a reading of its monotonic clock.
        _ = self.offset();
        self.take_while(|byte| byte.is_ascii_uppercase());
        if self.take_text(" m=") {
            self.0 = b"";
        }
    }
}

#[inline(always)]
pub(super) fn time_of_day(
    hour: u64,
    minute: u64,
    second: u64,
    fraction: u64,
) -> Result<Time, TimeError> {
    if (hour, minute, second, fraction) == (24, 0, 0, 0) {
        return Ok(Time { whole: DAY, fraction });
    }
    let minutes = 60 * in_range("hour", hour, 0..=23)? + in_range("minute", minute, 0..=59)?;
    // A leap second is a longer 59th, so that it comes after that and before the next minute.
    let leap = in_range("second", second, 0..=61)?.saturating_sub(59);
    Ok(Time { whole: (60 * minutes + second - leap) as i64, fraction: fraction + leap * ONE })
}
