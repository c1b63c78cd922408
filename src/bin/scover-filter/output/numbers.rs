//! Numbers in decimal, without `fmt`.
//!
//! Lengths hover around ten, so a branch on their number of digits would be mispredicted. Small
//! numbers are written at full width from a table, and the spare bytes are taken back.

/// By number, its digits with the first in the lowest byte, and how many there are.
const SMALL: [(u32, u8); 256] = {
    let mut table = [(0, 0); 256];
    let mut number = 0;
    while number < table.len() {
        let (digits, len) = if number < 10 { (0, 0) } else { table[number / 10] };
        table[number] = (digits | (b'0' as u32 + number as u32 % 10) << (8 * len), len + 1);
        number += 1;
    }
    table
};

#[inline(always)]
pub(super) fn put(rows: &mut Vec<u8>, number: u64) {
    match usize::try_from(number).ok().and_then(|number| SMALL.get(number)) {
        Some(&(digits, len)) => put_first(rows, digits, len),
        None => put_large(rows, number),
    }
}

#[inline(always)]
fn put_first(rows: &mut Vec<u8>, bytes: u32, len: u8) {
    let end = rows.len() + usize::from(len);
    rows.extend_from_slice(&bytes.to_le_bytes());
    rows.truncate(end);
}

#[inline(never)]
fn put_large(rows: &mut Vec<u8>, number: u64) {
    rows.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

/// Six decimals, rounded down.
#[inline(always)]
pub(super) fn fraction((part, whole): (u64, u64)) -> [u8; 8] {
    let mut digits = *b"0.000000";
    if part > 0 {
        let mut millionths = match part.checked_mul(1_000_000) {
            Some(scaled) => scaled / whole,
            None => (u128::from(part) * 1_000_000 / u128::from(whole)) as u64,
        };
        for place in [7, 6, 5, 4, 3, 2, 0] {
            digits[place] += (millionths % 10) as u8;
            millionths /= 10;
        }
    }
    digits
}

/// Prints rows of one number each.
pub struct LoneNumbers<'a> {
    rows: &'a mut Vec<u8>,
    terminator: u8,
}

impl<'a> LoneNumbers<'a> {
    pub(super) fn new(rows: &'a mut Vec<u8>, terminator: u8) -> Self {
        Self { rows, terminator }
    }

    #[inline(always)]
    pub fn row(&mut self, number: usize) {
        if let Some(&(digits, len)) = SMALL.get(number) {
            put_first(self.rows, digits | u32::from(self.terminator) << (8 * len), len + 1);
        } else {
            put_large(self.rows, number as u64);
            self.rows.push(self.terminator);
        }
    }
}
