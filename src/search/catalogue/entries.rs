//! The short s-primitive words on at most four letters, by their order of last occurrences.
//!
//! Each part is enumerated when a word first needs it, so that a short run does not pay for the rest.

use std::sync::OnceLock;

use super::LETTERS;
use crate::search::bound::prefix::Prefix;
use crate::sort;

/// The 262 words up to this length cover nearly all long words. Later ones are listed by length.
pub(super) const SHORT: usize = 8;
/// Past this length there are so many that the other engines are quicker.
pub(super) const LONGEST: usize = 12;
pub(super) const LANES: usize = 8;
/// The distance from the end of a letter that the word lacks.
pub(super) const ABSENT: usize = usize::MAX;

/// Words whose letters first appear as 0, 1, 2, 3. Each is padded with copies of its last letter, and a
/// group with copies of its last word.
#[derive(Clone, Copy, Default)]
pub(super) struct EntryGroup {
    /// By slot, and then by word.
    pub(super) slots: [[u8; LANES]; LONGEST],
    words: [[u8; LONGEST]; LANES],
    lens: [u8; LANES],
}

impl EntryGroup {
    fn of(words: &[Vec<u8>]) -> Self {
        let mut group = Self::default();
        for lane in 0..LANES {
            let word = &words[lane.min(words.len() - 1)];
            group.lens[lane] = word.len() as u8;
            group.words[lane] = std::array::from_fn(|slot| word[slot.min(word.len() - 1)]);
            group
                .slots
                .iter_mut()
                .zip(group.words[lane])
                .for_each(|(slot, letter)| slot[lane] = letter);
        }
        group
    }

    /// A padded word, and its length.
    #[inline(always)]
    pub(super) fn entry(&self, lane: usize) -> (&[u8; LONGEST], usize) {
        (&self.words[lane % LANES], self.lens[lane % LANES].into())
    }
}

/// Names the number of letters and their order of last occurrences.
#[inline(always)]
pub(super) fn order_key(distances_from_end: [usize; LETTERS]) -> u8 {
    let [a, b, c, d] = distances_from_end;
    let spare = [b, c, d].into_iter().filter(|&distance| distance == ABSENT).count() as u8;
    [a < b, a < c, a < d, b < c, b < d, c < d]
        .into_iter()
        .fold(spare, |key, is_later| key << 1 | u8::from(is_later))
}

/// By `order_key`.
type GroupsByOrder = [Box<[EntryGroup]>; 256];

#[inline(always)]
pub(super) fn short_groups(order: u8) -> &'static [EntryGroup] {
    static PART: OnceLock<GroupsByOrder> = OnceLock::new();
    &PART.get_or_init(|| enumerate(1, SHORT))[usize::from(order)]
}

/// `len` is above `SHORT`.
#[inline]
pub(super) fn groups(order: u8, len: usize) -> &'static [EntryGroup] {
    static PARTS: [OnceLock<Box<GroupsByOrder>>; LONGEST - SHORT] =
        [const { OnceLock::new() }; LONGEST - SHORT];
    &PARTS[len - SHORT - 1].get_or_init(|| Box::new(enumerate(len, len)))[usize::from(order)]
}

#[cold]
fn enumerate(shortest: usize, longest: usize) -> GroupsByOrder {
    fn extend(prefix: &mut Prefix<u8, u64>, longest: usize, visit: &mut impl FnMut(&[u8])) {
        let len = prefix.letters().len();
        let unused = prefix.letters().iter().max().map_or(0, |last| last + 1);
        for letter in (0..=unused.min(LETTERS as u8 - 1)).filter(|_| len < longest) {
            if prefix.push(letter) {
                visit(prefix.letters());
                extend(prefix, longest, visit);
                prefix.truncate(len);
            }
        }
    }
    let mut words: [Vec<Vec<u8>>; 256] = std::array::from_fn(|_| Vec::new());
    extend(&mut Prefix::new(usize::MAX), longest, &mut |word| {
        let distance = |letter| {
            word.iter().rev().position(|&other| usize::from(other) == letter).unwrap_or(ABSENT)
        };
        if word.len() >= shortest {
            words[usize::from(order_key(std::array::from_fn(distance)))].push(word.to_vec());
        }
    });
    words.map(|mut words| {
        sort::by_key(&mut words, Vec::len);
        words.chunks(LANES).map(EntryGroup::of).collect()
    })
}
