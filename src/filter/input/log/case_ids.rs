//! Ids that would invent a case, merge several, or split one.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::FixedState;

use crate::filter::message::{IdFault, ReadNote, quoted};
use crate::filter::text::is_missing;

/// Where cases are not all held, at least so many of the latest ids are remembered, and at most twice as many.
const REMEMBERED: usize = 1 << 16;

/// The latest ids of cases, across the files of a run. Each is known by the hash of its plain form.
#[derive(Default)]
pub struct CaseIds {
    latest: HashMap<u64, SeenId>,
    earlier: HashMap<u64, SeenId>,
    file: u32,
    has_noted: bool,
}

#[derive(Clone, Copy)]
struct SeenId {
    /// The hash of the id as it was written.
    spelling: u32,
    file: u32,
}

impl CaseIds {
    pub fn next_file(&mut self) {
        self.file = self.file.wrapping_add(1);
        self.has_noted = false;
        self.forget_if_many();
    }

    pub(super) fn forget_if_many(&mut self) {
        if self.latest.len() >= REMEMBERED {
            std::mem::swap(&mut self.latest, &mut self.earlier);
            self.latest.clear();
        }
    }

    /// Takes the id of a case that has just begun.
    pub(super) fn enter(&mut self, id: &[u8]) -> Result<Option<ReadNote>, IdFault> {
        let hash = |text: &[u8]| FixedState::default().hash_one(text);
        let key = hash(plain_number(id));
        let now = SeenId { spelling: hash(id) as u32, file: self.file };
        match self.latest.get(&key).or_else(|| self.earlier.get(&key)).copied() {
            Some(before) if before.file == now.file && before.spelling == now.spelling => {
                Err(IdFault::NotGrouped)
            }
            Some(before) if before.file == now.file => Err(IdFault::OtherSpellingOfNumber),
            before => {
                self.latest.insert(key, now);
                let is_due = before.is_some() && !std::mem::replace(&mut self.has_noted, true);
                Ok(is_due.then(|| ReadNote::CaseInEarlierFile(quoted(id))))
            }
        }
    }
}

/// Why a text cannot name a case, whatever the other ids are.
#[inline]
pub(super) fn fault_in(id: &[u8]) -> Option<IdFault> {
    // Most ids end with a digit, as no mark for a missing value does. A public log has a case named NA.
    let is_null = !id.last().is_some_and(u8::is_ascii_digit)
        && is_missing(id)
        && !id.eq_ignore_ascii_case(b"na");
    if is_null { Some(IdFault::Missing) } else { is_rounded(id).then_some(IdFault::Rounded) }
}

/// Whether it is like `1.34681E+12`, with fewer digits than the number has. awk rounds to six digits, with a
/// small `e`. R and Python write that only for a number that it spells exactly, such as `1e+05`.
#[inline]
fn is_rounded(id: &[u8]) -> bool {
    let [digits @ .., mark @ (b'E' | b'e'), b'+', tens @ b'0'..=b'9', units @ b'0'..=b'9'] = id
    else {
        return false;
    };
    let decimals = digits.len().saturating_sub(2);
    let is_number = matches!(digits, [b'1'..=b'9'] | [b'1'..=b'9', b'.' | b',', ..])
        && digits.iter().skip(2).all(u8::is_ascii_digit);
    let exponent = usize::from(10 * (tens - b'0') + units - b'0');
    is_number && decimals < exponent && (*mark == b'E' || decimals == 5)
}

/// `1` for `1.0`. Any other text stays as it is.
fn plain_number(id: &[u8]) -> &[u8] {
    let (units, rest) = id.split_at(id.iter().take_while(|byte| byte.is_ascii_digit()).count());
    match rest {
        [b'.' | b',', zeros @ ..]
            if !units.is_empty() && zeros.iter().all(|&digit| digit == b'0') =>
        {
            units
        }
        _ => id,
    }
}
