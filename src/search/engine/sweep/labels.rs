//! The labels of one pass, grouped by interval.

use std::ops::Range;

/// One position per letter, in a shape that compiles to vector instructions.
pub(super) type Lanes = [i16; 8];

/// A prefix of a cover, or several merged, whose last slot is some interval.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    /// The number of slots.
    pub(super) cost: u16,
    /// The first uncovered position, which the next slot's start may not pass.
    pub(super) limit: u16,
    /// The last slot's letter.
    pub(super) letter: u16,
    pub(super) parent: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Labels {
    /// By interval, its first label; then the total.
    pub(super) first: Vec<u32>,
    pub(super) labels: Vec<Label>,
    /// For each label, `stride` lanes: by letter, its first uncovered occurrence, or n.
    pub(super) lanes: Vec<Lanes>,
    pub(super) stride: usize,
}

impl Labels {
    #[inline]
    pub(super) fn of(&self, interval: usize) -> Range<usize> {
        self.first[interval] as usize..self.first[interval + 1] as usize
    }

    #[inline]
    pub(super) fn uncovered(&self, label: usize) -> &[Lanes] {
        &self.lanes[label * self.stride..][..self.stride]
    }

    /// The letters of a label's prefix, last one first.
    pub(super) fn trace(&self, label: usize) -> impl Iterator<Item = usize> {
        let parent = |label: &&Label| self.labels.get(label.parent as usize);
        std::iter::successors(Some(&self.labels[label]), parent).map(|label| label.letter.into())
    }
}

#[inline(always)]
fn zip(a: Lanes, b: Lanes, op: impl Fn(i16, i16) -> i16) -> Lanes {
    std::array::from_fn(|lane| op(a[lane], b[lane]))
}

/// Whether every lane of `a` is at least that of `b`.
#[inline(always)]
pub(super) fn all_at_least(a: &[Lanes], b: &[Lanes]) -> bool {
    let signs = a
        .iter()
        .zip(b)
        .fold([0; 8], |signs, (&a, &b)| zip(signs, zip(a, b, i16::wrapping_sub), |x, y| x | y));
    bits(signs) & bits([i16::MIN; 8]) == 0
}

#[inline(always)]
fn bits(lanes: Lanes) -> u128 {
    lanes.iter().rev().fold(0, |bits, &lane| bits << 16 | u128::from(lane as u16))
}

/// By how much `a` exceeds `b`, summed over the lanes where it does.
#[inline(always)]
pub(super) fn excess(a: &[Lanes], b: &[Lanes]) -> i32 {
    let pairs = a.as_flattened().iter().zip(b.as_flattened());
    pairs.map(|(&a, &b)| i32::from(a.wrapping_sub(b).max(0))).sum()
}

#[inline(always)]
pub(super) fn raise_to(a: &mut [Lanes], b: &[Lanes]) {
    a.iter_mut().zip(b).for_each(|(a, &b)| *a = zip(*a, b, i16::max));
}

#[inline(always)]
pub(super) fn least(a: &[Lanes]) -> i16 {
    a.iter()
        .fold([i16::MAX; 8], |least, &a| zip(least, a, i16::min))
        .into_iter()
        .fold(i16::MAX, i16::min)
}
