//! A set of positions, with a bit for each.

pub(super) type Bits = Vec<u64>;

pub(super) fn count(bits: &[u64]) -> u64 {
    bits.iter().map(|mask| u64::from(mask.count_ones())).sum()
}

pub(super) fn has(bits: &[u64], at: usize) -> bool {
    bits[at / 64] >> (at % 64) & 1 == 1
}
