//! What a [`Searcher`](super::Searcher) returns.
//!
//! A result borrows the searcher's buffer, so that a search allocates nothing. `into_owned` makes a
//! copy that can be kept while the searcher is used again.

use super::cores::Proven;

/// Implements what a result and its owned form share: the getters, and the conversion.
macro_rules! cover_result {
    ($borrowed:ident, $owned:ident, { $($field:ident: $type:ty),* }, { $($getters:tt)* }) => {
        #[doc = concat!("A [`", stringify!($borrowed), "`] that owns its letters.")]
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $owned<T> {
            letters: Vec<T>,
            $($field: $type),*
        }

        impl<T> Clone for $borrowed<'_, T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T> Copy for $borrowed<'_, T> {}

        impl<'a, T> $borrowed<'a, T> {
            /// The cover.
            #[must_use]
            pub fn letters(&self) -> &'a [T] {
                self.letters
            }

            /// A copy that does not borrow the searcher.
            #[must_use]
            pub fn into_owned(self) -> $owned<T>
            where
                T: Clone,
            {
                $owned { letters: self.letters.to_vec(), $($field: self.$field),* }
            }

            $($getters)*
        }

        impl<T> $owned<T> {
            /// The cover.
            #[must_use]
            pub fn letters(&self) -> &[T] {
                &self.letters
            }

            /// The cover, as a vector.
            #[must_use]
            pub fn into_letters(self) -> Vec<T> {
                self.letters
            }

            $($getters)*
        }
    };
}

/// The result of [`Searcher::shortest`](super::Searcher::shortest): always a true s-cover.
///
/// ```
/// let mut searcher = scover::Searcher::new();
/// let kept = [&b"abab"[..], b"aab"].map(|word| searcher.shortest(word).into_owned());
/// assert_eq!(kept[0], kept[1]);
/// ```
#[derive(Debug, PartialEq, Eq)]
pub struct Shortest<'a, T> {
    pub(super) letters: &'a [T],
    pub(super) lower_bound: usize,
}

cover_result!(Shortest, OwnedShortest, { lower_bound: usize }, {
    /// No s-cover is shorter than this.
    #[must_use]
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether the cover is proven shortest. If not, the effort ran out.
    #[must_use]
    pub fn is_exact(&self) -> bool {
        self.lower_bound == self.letters.len()
    }
});

/// The result of [`Searcher::reduce`](super::Searcher::reduce): always a true s-cover.
#[derive(Debug, PartialEq, Eq)]
pub struct Reduced<'a, T> {
    pub(super) letters: &'a [T],
    pub(super) proven: Proven,
}

cover_result!(Reduced, OwnedReduced, { proven: Proven }, {
    /// Whether the cover is proven s-primitive. If not, the effort ran out.
    #[must_use]
    pub fn is_exact(&self) -> bool {
        self.proven >= Proven::Primitive
    }

    /// Whether the cover happens to be proven shortest too.
    #[must_use]
    pub fn is_shortest(&self) -> bool {
        self.proven == Proven::Shortest
    }
});

/// The result of [`Searcher::partial`](super::Searcher::partial): a word that always covers as many
/// positions as were asked for.
#[derive(Debug, PartialEq, Eq)]
pub struct Partial<'a, T> {
    pub(super) letters: &'a [T],
    pub(super) covered: usize,
    pub(super) lower_bound: usize,
    pub(super) is_exact: bool,
}

cover_result!(Partial, OwnedPartial, { covered: usize, lower_bound: usize, is_exact: bool }, {
    /// The number of positions that it covers.
    #[must_use]
    pub fn covered(&self) -> usize {
        self.covered
    }

    /// No word that covers enough is shorter than this.
    #[must_use]
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether it is proven shortest, and of the shortest to cover the most. If not, the effort
    /// ran out.
    #[must_use]
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }
});

/// The result of [`Searcher::primitivity`](super::Searcher::primitivity).
#[derive(Debug, PartialEq, Eq)]
pub enum Primitivity<'a, T> {
    /// The word has no shorter s-cover.
    Primitive,
    /// The word has this shorter s-cover, which need not be a shortest.
    CoveredBy(&'a [T]),
    /// The effort ran out.
    Unknown,
}

/// A [`Primitivity`] that owns its letters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum OwnedPrimitivity<T> {
    /// The word has no shorter s-cover.
    Primitive,
    /// The word has this shorter s-cover, which need not be a shortest.
    CoveredBy(Vec<T>),
    /// The effort ran out.
    Unknown,
}

impl<T> Clone for Primitivity<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Primitivity<'_, T> {}

impl<T> Primitivity<'_, T> {
    /// Whether the word is s-primitive, unless the effort ran out.
    #[must_use]
    pub fn verdict(&self) -> Option<bool> {
        (!matches!(self, Self::Unknown)).then_some(matches!(self, Self::Primitive))
    }

    /// A copy that does not borrow the searcher.
    #[must_use]
    pub fn into_owned(self) -> OwnedPrimitivity<T>
    where
        T: Clone,
    {
        match self {
            Self::Primitive => OwnedPrimitivity::Primitive,
            Self::CoveredBy(cover) => OwnedPrimitivity::CoveredBy(cover.to_vec()),
            Self::Unknown => OwnedPrimitivity::Unknown,
        }
    }
}

impl<T> OwnedPrimitivity<T> {
    /// Whether the word is s-primitive, unless the effort ran out.
    #[must_use]
    pub fn verdict(&self) -> Option<bool> {
        (!matches!(self, Self::Unknown)).then_some(matches!(self, Self::Primitive))
    }
}
