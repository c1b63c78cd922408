//! A set of letters that can pass quickly over text that has no others.

use castaway::cast;

use crate::letter::Letter;
use crate::vector::{Backend, ByteSet, Routine, Vector};

/// The next new letter is mostly this near, and is then found sooner without a vector.
const NEAR: usize = 8;

pub(super) struct LetterSet<L> {
    /// The members, in the order of their insertion.
    order: Vec<L>,
    is_member: Vec<bool>,
    /// The same set, if the letters are bytes.
    bytes: ByteSet,
    backend: Backend,
}

impl<L: Letter> LetterSet<L> {
    pub(super) fn new(alphabet: usize) -> Self {
        Self {
            order: Vec::new(),
            is_member: vec![false; alphabet],
            bytes: ByteSet::default(),
            backend: Backend::fastest(),
        }
    }

    pub(super) fn letters(&self) -> &[L] {
        &self.order
    }

    pub(super) fn clear(&mut self) {
        self.order.drain(..).for_each(|letter| self.is_member[letter.index()] = false);
        self.bytes = ByteSet::default();
    }

    /// Returns whether the letter is new.
    #[inline]
    pub(super) fn insert(&mut self, letter: L) -> bool {
        let is_new = !std::mem::replace(&mut self.is_member[letter.index()], true);
        if is_new {
            self.order.push(letter);
            self.bytes.insert(letter.index() as u8);
        }
        is_new
    }

    /// How many members `word` starts with.
    #[inline]
    pub(super) fn prefix_len(&self, word: &[L]) -> usize {
        self.members_at_end::<false>(word, word.iter())
    }

    /// How many members `word` ends with.
    #[inline]
    pub(super) fn suffix_len(&self, word: &[L]) -> usize {
        self.members_at_end::<true>(word, word.iter().rev())
    }

    #[inline(always)]
    fn members_at_end<'a, const IS_SUFFIX: bool>(
        &self,
        word: &[L],
        inward: impl Iterator<Item = &'a L>,
    ) -> usize {
        let members = inward.take_while(|letter| self.is_member[letter.index()]);
        let Ok(bytes) = cast!(word, &[u8]) else { return members.count() };
        match members.take(NEAR).count() {
            NEAR => self.backend.run(RunOfMembers::<IS_SUFFIX> { bytes, set: &self.bytes }),
            len => len,
        }
    }
}

struct RunOfMembers<'a, const IS_SUFFIX: bool> {
    bytes: &'a [u8],
    set: &'a ByteSet,
}

impl<const IS_SUFFIX: bool> Routine for RunOfMembers<'_, IS_SUFFIX> {
    type Output = usize;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> usize {
        match IS_SUFFIX {
            true => vector.suffix_within(self.bytes, self.set),
            false => vector.prefix_within(self.bytes, self.set),
        }
    }
}
