//! Sets of positions that fit in one or two machine words.

use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

/// A set of positions below [`Mask::BITS`], one bit each.
pub(crate) trait Mask:
    Copy
    + Eq
    + Default
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    const BITS: usize;
    const EMPTY: Self;
    const ONE: Self;

    /// The least member, or `BITS` if there is none.
    fn lowest(self) -> usize;
    /// One more than the greatest member, or 0 if there is none.
    fn end(self) -> usize;
    fn count(self) -> usize;
    /// This set less its least member.
    fn without_lowest(self) -> Self;
    /// All positions above the least member; none if the set is empty.
    fn above_lowest(self) -> Self;
    /// The positions `0..end`, for `end <= BITS`.
    fn below(end: usize) -> Self;

    #[inline(always)]
    fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    /// The members, in increasing order.
    #[inline(always)]
    fn members(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let member = (!self.is_empty()).then(|| self.lowest());
            self = self.without_lowest();
            member
        })
    }
}

macro_rules! impl_mask {
    ($($int:ty),*) => {$(
        impl Mask for $int {
            const BITS: usize = <$int>::BITS as usize;
            const EMPTY: Self = 0;
            const ONE: Self = 1;

            #[inline(always)]
            fn lowest(self) -> usize {
                self.trailing_zeros() as usize
            }

            #[inline(always)]
            fn end(self) -> usize {
                (<$int>::BITS - self.leading_zeros()) as usize
            }

            #[inline(always)]
            fn count(self) -> usize {
                self.count_ones() as usize
            }

            #[inline(always)]
            fn without_lowest(self) -> Self {
                self & self.wrapping_sub(1)
            }

            #[inline(always)]
            fn above_lowest(self) -> Self {
                self ^ self.wrapping_neg()
            }

            #[inline(always)]
            fn below(end: usize) -> Self {
                !<$int>::MAX.unbounded_shl(end as u32)
            }
        }
    )*};
}

impl_mask!(u64, u128);
