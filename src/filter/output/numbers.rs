//! Numbers and truth values, each with the byte that follows it, without `fmt`.
//!
//! Lengths hover around ten, so a branch on their number of digits would be mispredicted. Short
//! cells are written at full width from a table, and the spare bytes are taken back.

use crate::vector::accelerated;

pub(super) trait Append {
    /// Appends the first `len` of `bytes`. Copying all of them is what makes this quick.
    fn append_cut<const WIDTH: usize>(&mut self, bytes: &[u8; WIDTH], len: usize);
}

impl Append for Vec<u8> {
    #[inline(always)]
    fn append_cut<const WIDTH: usize>(&mut self, bytes: &[u8; WIDTH], len: usize) {
        let end = self.len() + len;
        self.extend_from_slice(bytes);
        self.truncate(end);
    }
}

/// So many numbers from the table, each with the byte after it, take less than 256 bytes.
const GROUP: usize = 48;

/// By number, its digits with the first in the lowest byte, and how many there are.
const SMALL: [(u32, u8); 1024] = {
    let mut table = [(0, 0); 1024];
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
fn put_short(rows: &mut impl Append, bytes: u64, len: usize, after: u8) {
    rows.append_cut(&(bytes | u64::from(after) << (8 * len)).to_le_bytes(), len + 1);
}

#[inline(always)]
pub(super) fn put(rows: &mut impl Append, number: u64, after: u8) {
    match usize::try_from(number).ok().and_then(|number| SMALL.get(number)) {
        Some(&(digits, len)) => put_short(rows, digits.into(), len.into(), after),
        None => {
            let (digits, len) = large(number, after);
            rows.append_cut(&digits, len);
        }
    }
}

#[inline(never)]
fn large(number: u64, after: u8) -> ([u8; 24], usize) {
    let mut buffer = itoa::Buffer::new();
    let mut cell = [after; 24];
    let digits = buffer.format(number).as_bytes();
    cell[..digits.len()].copy_from_slice(digits);
    (cell, digits.len() + 1)
}

/// A whole column, a group at a time, so that no cell needs a check for room of its own.
pub(super) fn put_each<N: Copy>(
    rows: &mut Vec<u8>,
    numbers: &[N],
    widen: impl Fn(N) -> u64,
    after: u8,
) {
    let (groups, rest) = numbers.as_chunks::<GROUP>();
    accelerated(
        #[inline(always)]
        || {
            for group in groups {
                if group.iter().fold(0, |bits, &number| bits | widen(number)) >= SMALL.len() as u64
                {
                    group.iter().for_each(|&number| put(rows, widen(number), after));
                    continue;
                }
                // The remainder changes nothing, but lets the compiler narrow whole vectors.
                let small: [u16; GROUP] =
                    std::array::from_fn(|at| (widen(group[at]) % SMALL.len() as u64) as u16);
                match small
                    .iter()
                    .fold((u16::MAX, 0), |(least, most), &n| (least.min(n), most.max(n)))
                {
                    (_, ..10) => put_aligned::<2>(rows, &small, after),
                    (10.., ..100) => put_aligned::<3>(rows, &small, after),
                    (100.., ..1000) => put_aligned::<4>(rows, &small, after),
                    _ => put_ragged(rows, &small, after),
                }
            }
        },
    );
    rest.iter().for_each(|&number| put(rows, widen(number), after));
}

/// Numbers that all have `WIDTH - 1` digits, so that every byte's place is known beforehand.
#[inline(always)]
fn put_aligned<const WIDTH: usize>(rows: &mut Vec<u8>, numbers: &[u16; GROUP], after: u8) {
    let mut cells = [[after; WIDTH]; GROUP];
    for (cell, &number) in cells.iter_mut().zip(numbers) {
        let mut left = number;
        for digit in cell[1..WIDTH - 1].iter_mut().rev() {
            *digit = b'0' + (left % 10) as u8;
            left /= 10;
        }
        cell[0] = b'0' + left as u8;
    }
    rows.extend_from_slice(cells.as_flattened());
}

#[inline(always)]
fn put_ragged(rows: &mut Vec<u8>, numbers: &[u16; GROUP], after: u8) {
    let mut cells = [0; 256 + 8];
    let mut end = 0u8;
    for &number in numbers {
        let (digits, len) = SMALL[usize::from(number) % SMALL.len()];
        let cell = u64::from(digits) | u64::from(after) << (8 * len);
        cells[end.into()..][..8].copy_from_slice(&cell.to_le_bytes());
        end += len + 1;
    }
    rows.append_cut(&cells, end.into());
}

#[inline(always)]
pub(super) fn put_truth(rows: &mut impl Append, truth: bool, after: u8) {
    let spelling = [*b"false\0\0\0", *b"true\0\0\0\0"][usize::from(truth)];
    put_short(rows, u64::from_le_bytes(spelling), 5 - usize::from(truth), after);
}

/// Six decimals, rounded down, of a share that is at most 1.
#[inline(always)]
pub(super) fn put_fraction(rows: &mut impl Append, (part, whole): (u64, u64), after: u8) {
    let digits = match whole < 32 {
        true => SMALL_FRACTIONS[whole as usize][part as usize % 32],
        false => fraction(part, whole),
    };
    rows.append_cut(&digits.to_le_bytes(), 8);
    rows.append_cut(&[after], 1);
}

/// By whole and part.
static SMALL_FRACTIONS: [[u64; 32]; 32] = {
    let mut table = [[0; 32]; 32];
    let mut cell = 32;
    while cell < 32 * 32 {
        table[cell / 32][cell % 32] = fraction(cell as u64 % 32, cell as u64 / 32);
        cell += 1;
    }
    table
};

#[inline(always)]
const fn fraction(part: u64, whole: u64) -> u64 {
    const fn three_digits(number: u32) -> u64 {
        let (digits, len) = SMALL[number as usize % 1000];
        (digits as u64) << (8 * (3 - len))
    }
    let millionths = match part.checked_mul(1_000_000) {
        Some(scaled) => scaled / whole,
        None => (part as u128 * 1_000_000 / whole as u128) as u64,
    } as u32;
    let digits = (millionths / 1_000_000) as u64
        | three_digits(millionths / 1000) << 16
        | three_digits(millionths) << 40;
    digits | u64::from_le_bytes(*b"0.000000")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_column_is_its_numbers_in_decimal() {
        let mut rng = fastrand::Rng::with_seed(1);
        for range in [0..10, 9..11, 10..100, 99..101, 100..1000, 990..1024, 0..u64::MAX] {
            let numbers: Vec<_> = (0..500).map(|_| rng.u64(range.clone())).collect();
            let mut rows = Vec::new();
            super::put_each(&mut rows, &numbers, u64::from, b'\n');
            let expected: Vec<_> = numbers.iter().map(|number| format!("{number}\n")).collect();
            assert_eq!(rows, expected.concat().as_bytes());
        }
    }
}
