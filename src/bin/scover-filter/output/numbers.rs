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
        Some(&(digits, len)) => {
            let end = rows.len() + usize::from(len);
            rows.extend_from_slice(&digits.to_le_bytes());
            rows.truncate(end);
        }
        None => put_large(rows, number),
    }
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

/// Each number followed by `terminator`.
pub(super) fn put_each(rows: &mut Vec<u8>, numbers: &[usize], terminator: u8) {
    let put_singly = |rows: &mut Vec<u8>, numbers: &[usize]| {
        for &number in numbers {
            put(rows, number as u64);
            rows.push(terminator);
        }
    };
    let (groups, rest) = numbers.as_chunks::<8>();
    for group in groups {
        // Or-ing is quicker than comparing, and still catches most groups of single digits.
        if group.iter().fold(0, |bits, number| bits | number) < 8 {
            rows.extend_from_slice(
                group.map(|digit| [b'0' + digit as u8, terminator]).as_flattened(),
            );
        } else {
            put_singly(rows, group);
        }
    }
    put_singly(rows, rest);
}
