//! The labels of one pass, grouped by interval.

use std::ops::Range;

use wide::{CmpLt, i16x8, i32x4};

/// One position per letter, in a shape that compiles to vector instructions.
pub(super) type Lanes = [i16; 8];

/// A prefix of a cover, or several merged, whose last slot is some interval.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    /// The number of slots.
    pub(super) cost: u16,
    /// The first uncovered position, which the next slot's start may not pass.
    pub(super) limit: u16,
    /// The sum of its lanes.
    pub(super) progress: u32,
    /// The last slot's letter.
    pub(super) letter: u16,
    pub(super) parent: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Labels {
    /// By interval, its first label; then the total.
    pub(super) first: Vec<u32>,
    pub(super) labels: Vec<Label>,
    /// For each label, by letter, its first uncovered occurrence, or n.
    pub(super) lanes: Vec<Lanes>,
}

impl Labels {
    #[inline]
    pub(super) fn of(&self, interval: usize) -> Range<usize> {
        self.first[interval] as usize..self.first[interval + 1] as usize
    }

    pub(super) fn size(&self) -> usize {
        size_of_val(&self.lanes[..]) + size_of_val(&self.labels[..])
    }

    /// The letters of a label's prefix, last one first.
    pub(super) fn trace(&self, label: usize) -> impl Iterator<Item = usize> {
        let parent = |label: &&Label| self.labels.get(label.parent as usize);
        std::iter::successors(Some(&self.labels[label]), parent).map(|label| label.letter.into())
    }
}

#[inline(always)]
pub(super) fn zip(a: Lanes, b: Lanes, op: impl Fn(i16, i16) -> i16) -> Lanes {
    std::array::from_fn(|lane| op(a[lane], b[lane]))
}

/// Whether every lane of `a` is at least that of `b`.
#[inline(always)]
pub(super) fn all_at_least(a: &[Lanes], b: &[Lanes]) -> bool {
    let is_below = |(&a, &b)| i16x8::new(a).cmp_lt(i16x8::new(b));
    a.iter().zip(b).map(is_below).fold(i16x8::ZERO, |any, lanes| any | lanes).move_mask() == 0
}

/// Sets the lane in which `others` has a zero. A store of just that lane would stall the next load.
#[inline(always)]
pub(super) fn set_own(lanes: &mut [Lanes], others: &[Lanes], value: i16) {
    for (lanes, &others) in lanes.iter_mut().zip(others) {
        *lanes = i16x8::new(others).blend(i16x8::new(*lanes), i16x8::splat(value)).to_array();
    }
}

#[inline(always)]
pub(super) fn sum(a: &[Lanes]) -> u32 {
    a.iter().fold(i32x4::ZERO, |sums, &a| sums + i16x8::new(a).dot(i16x8::ONE)).reduce_add() as u32
}

/// By how much `a` exceeds `b`, summed over the lanes where it does.
#[inline(always)]
pub(super) fn excess(a: &[Lanes], b: &[Lanes]) -> i32 {
    let pairs = a.as_flattened().iter().zip(b.as_flattened());
    pairs.map(|(&a, &b)| i32::from(a.wrapping_sub(b).max(0))).sum()
}

#[inline(always)]
pub(super) fn raise_to(a: &mut [Lanes], b: &[Lanes]) {
    a.iter_mut().zip(b).for_each(|(a, &b)| *a = i16x8::new(*a).max(i16x8::new(b)).to_array());
}

#[inline(always)]
pub(super) fn least(a: &[Lanes]) -> i16 {
    a.iter().fold(i16x8::MAX, |least, &a| least.min(i16x8::new(a))).reduce_min()
}
