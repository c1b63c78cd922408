//! Numbers and truth values, each with the byte that follows it, without `fmt`.
//!
//! Lengths hover around ten, so a branch on their number of digits would be mispredicted. Short
//! cells are written at full width from a table, and the spare bytes are taken back.

/// By number, its digits with the first in the lowest byte, and how many there are.
const SMALL: [(u32, u8); 1000] = {
    let mut table = [(0, 0); 1000];
    let mut number = 0;
    while number < table.len() {
        let (digits, len) = if number < 10 { (0, 0) } else { table[number / 10] };
        table[number] = (digits | (b'0' as u32 + number as u32 % 10) << (8 * len), len + 1);
        number += 1;
    }
    table
};

/// Appends the lowest `len` bytes of `bytes`, which are fewer than eight, and then `after`.
#[inline(always)]
fn put_short(rows: &mut Vec<u8>, bytes: u64, len: usize, after: u8) {
    let end = rows.len() + len + 1;
    rows.extend_from_slice(&(bytes | u64::from(after) << (8 * len)).to_le_bytes());
    rows.truncate(end);
}

#[inline(always)]
pub(super) fn put(rows: &mut Vec<u8>, number: u64, after: u8) {
    match usize::try_from(number).ok().and_then(|number| SMALL.get(number)) {
        Some(&(digits, len)) => put_short(rows, digits.into(), len.into(), after),
        None => put_large(rows, number, after),
    }
}

#[inline(never)]
fn put_large(rows: &mut Vec<u8>, number: u64, after: u8) {
    rows.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    rows.push(after);
}

pub(super) fn put_each(rows: &mut Vec<u8>, numbers: &[u64], after: u8) {
    let (groups, rest) = numbers.as_chunks::<8>();
    for group in groups {
        // Or-ing is quicker than comparing, and still catches most groups of single digits.
        if group.iter().fold(0, |bits, number| bits | number) < 8 {
            rows.extend_from_slice(group.map(|digit| [b'0' + digit as u8, after]).as_flattened());
        } else {
            group.iter().for_each(|&number| put(rows, number, after));
        }
    }
    rest.iter().for_each(|&number| put(rows, number, after));
}

#[inline(always)]
pub(super) fn put_truth(rows: &mut Vec<u8>, truth: bool, after: u8) {
    let spelling = [*b"false\0\0\0", *b"true\0\0\0\0"][usize::from(truth)];
    put_short(rows, u64::from_le_bytes(spelling), 5 - usize::from(truth), after);
}

/// Six decimals, rounded down, of a share that is at most 1.
#[inline(always)]
pub(super) fn put_fraction(rows: &mut Vec<u8>, (part, whole): (u64, u64), after: u8) {
    let millionths = match part.checked_mul(1_000_000) {
        Some(scaled) => scaled / whole,
        None => (u128::from(part) * 1_000_000 / u128::from(whole)) as u64,
    } as u32;
    let three_digits = |number: u32| {
        let (digits, len) = SMALL[number as usize % 1000];
        u64::from(digits) << (8 * (3 - len))
    };
    let digits = u64::from(millionths / 1_000_000)
        | three_digits(millionths / 1000) << 16
        | three_digits(millionths) << 40;
    rows.extend_from_slice(&(digits | u64::from_le_bytes(*b"0.000000")).to_le_bytes());
    rows.push(after);
}
