//! Signs that numbers in a log are not what they seem: a spreadsheet has rounded them, or they are dates.

use crate::filter::message::{TimeExample, TimeNote, quoted};
use crate::filter::time::{ReadTime, TimeFormat};

/// How many times are tried as dates.
const SAMPLE: usize = 1000;
/// Each with the length of its texts.
const DATES: [(&str, usize); 9] = [
    ("%d%m%Y", 8),
    ("%m%d%Y", 8),
    ("%d%m%Y%H%M", 12),
    ("%m%d%Y%H%M", 12),
    ("%d%m%Y%H%M%S", 14),
    ("%m%d%Y%H%M%S", 14),
    ("%d.%m", 5),
    ("%m.%Y", 7),
    ("%m%Y", 6),
];
/// The seconds from 1970 to 1950 and to 2100.
const LIKELY: std::ops::Range<i64> = -631_152_000..4_102_444_800;

/// Whether it is like `1.34681E+12`, with fewer digits than the number has.
#[inline]
pub(super) fn is_rounded(text: &[u8]) -> bool {
    let [digits @ .., b'E' | b'e', b'+', tens @ b'0'..=b'9', units @ b'0'..=b'9'] = text else {
        return false;
    };
    let is_number = matches!(digits, [b'1'..=b'9'] | [b'1'..=b'9', b'.' | b',', ..])
        && digits.iter().skip(2).all(u8::is_ascii_digit);
    is_number && digits.len().saturating_sub(2) < usize::from(10 * (tens - b'0') + units - b'0')
}

pub(super) struct NumberCheck {
    /// The formats that fit all the numbers so far.
    formats: Vec<(&'static str, usize, TimeFormat)>,
    first: Option<Vec<u8>>,
    seen: usize,
    do_differ: bool,
    lacks_zero: bool,
    rounded: Option<Vec<u8>>,
}

impl NumberCheck {
    pub(super) fn new() -> Self {
        let formats = DATES
            .into_iter()
            .filter_map(|(text, len)| Some((text, len, TimeFormat::new(text).ok()?)))
            .collect();
        Self { formats, first: None, seen: 0, do_differ: false, lacks_zero: false, rounded: None }
    }

    /// Takes a time that has been read as a number.
    #[inline]
    pub(super) fn take(&mut self, text: &[u8]) {
        if is_rounded(text) {
            self.rounded.get_or_insert_with(|| text.to_vec());
        }
        if self.seen < SAMPLE && !self.formats.is_empty() {
            self.try_as_date(text);
        }
    }

    #[cold]
    fn try_as_date(&mut self, text: &[u8]) {
        self.seen += 1;
        self.do_differ |= self.first.get_or_insert_with(|| text.to_vec()) != text;
        let is_likely = |read: ReadTime| LIKELY.contains(&read.time.whole);
        self.formats.retain(|(_, len, format)| {
            // A spreadsheet drops a leading zero. Short numbers without it are too often just numbers.
            let zeros: &[u8] = if text.len() + 1 == *len && *len >= 8 { b"0" } else { b"" };
            let fits = zeros.len() + text.len() == *len
                && format.read(&[zeros, text].concat()).is_ok_and(is_likely);
            self.lacks_zero |= fits && !zeros.is_empty();
            fits
        });
    }

    pub(super) fn note(&self) -> Option<TimeNote> {
        if let Some(example) = &self.rounded {
            return Some(TimeNote::Rounded(quoted(example)));
        }
        let first = self.first.as_ref().filter(|_| self.do_differ && !self.formats.is_empty())?;
        let formats = self.formats.iter().map(|&(format, ..)| format.to_owned()).collect();
        let example = TimeExample { text: quoted(first), formats };
        Some(TimeNote::DatesAsNumbers { example, lacks_zeros: self.lacks_zero })
    }
}
