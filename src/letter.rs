//! The dense letter numbers that the engines work on.

use std::fmt::Debug;
use std::hash::Hash;

use castaway::cast;
use foldhash::HashMap;

use crate::sort;

/// A letter that can index a table: `u8` for small alphabets, `u32` for the rest.
pub(crate) trait Letter:
    Copy + Ord + Default + Debug + Hash + Into<u32> + Send + Sync + 'static
{
    fn index(self) -> usize;
    /// A byte keeps the low bits.
    fn from_index(index: usize) -> Self;

    #[cfg(feature = "filter")]
    #[inline(always)]
    fn from_number(number: u32) -> Self {
        Self::from_index(number as usize)
    }

    /// The word itself, if its letters are bytes.
    #[cfg(feature = "filter")]
    #[inline(always)]
    fn as_bytes(word: &[Self]) -> Option<&[u8]> {
        cast!(word, &[u8]).ok()
    }

    #[inline]
    fn first_in(self, word: &[Self]) -> Option<usize> {
        word.iter().position(|&letter| letter == self)
    }

    #[inline]
    fn last_in(self, word: &[Self]) -> Option<usize> {
        word.iter().rposition(|&letter| letter == self)
    }
}

impl Letter for u8 {
    #[inline(always)]
    fn index(self) -> usize {
        self.into()
    }

    #[inline(always)]
    fn from_index(index: usize) -> Self {
        index as u8
    }

    #[inline]
    fn first_in(self, word: &[Self]) -> Option<usize> {
        memchr::memchr(self, word)
    }

    #[inline]
    fn last_in(self, word: &[Self]) -> Option<usize> {
        memchr::memrchr(self, word)
    }
}

impl Letter for u32 {
    #[inline(always)]
    fn index(self) -> usize {
        self as usize
    }

    #[inline(always)]
    fn from_index(index: usize) -> Self {
        u32::try_from(index).expect("a word has fewer than 2^32 distinct letters")
    }
}

/// By letter, how often it occurs in a word of letters below `alphabet`.
pub(crate) fn count_letters<L: Letter>(word: &[L], alphabet: usize) -> Vec<usize> {
    let mut counts = vec![0; alphabet];
    word.iter().for_each(|letter| counts[letter.index()] += 1);
    counts
}

/// The letters by their `counts`. Equally rare ones keep their order.
pub(crate) fn rarest_first(counts: &[usize]) -> Vec<usize> {
    let mut letters: Vec<_> = (0..counts.len()).collect();
    sort::by_key(&mut letters, |&letter| counts[letter]);
    letters
}

/// Numbers arbitrary letters in order of first appearance.
#[derive(Clone, Debug)]
pub(crate) struct Numbering<T> {
    numbers: HashMap<T, u32>,
    letters: Vec<T>,
    /// By a small integer letter, one more than its number. All zero between calls.
    table: Vec<u32>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { numbers: HashMap::default(), letters: Vec::new(), table: Vec::new() }
    }
}

impl<T: Hash + Eq + Clone> Numbering<T> {
    /// Forgets the last word and writes the numbers of this one.
    pub(crate) fn number(&mut self, word: &[T], numbered: &mut Vec<u32>) {
        // Clearing costs the table's capacity, which one large word must not impose on all others.
        self.numbers.clear();
        self.numbers.shrink_to(4 * word.len().max(256));
        self.letters.clear();
        numbered.clear();
        self.number_more(word, numbered);
    }

    /// The same if only `letters` will be asked for. Small integers then take a table, and no hashing.
    #[inline]
    pub(crate) fn number_once(&mut self, word: &[T], numbered: &mut Vec<u32>) {
        const LARGEST_IN_TABLE: u32 = (1 << 18) - 1;
        let (Ok(integers), Ok(letters)) =
            (cast!(word, &[u32]), cast!(&mut self.letters, &mut Vec<u32>))
        else {
            return self.number(word, numbered);
        };
        let bound = integers.iter().fold(0, |all, letter| all | letter);
        if bound > LARGEST_IN_TABLE {
            return self.number(word, numbered);
        } else if self.table.len() <= bound.index() {
            self.table.resize(bound.index() + 1, 0);
        }
        integers.clone_into(letters);
        let table = &mut self.table[..];
        let mut count = 0;
        numbered.clear();
        numbered.extend(integers.iter().map(|&letter| {
            let number = table[letter.index()];
            let is_new = table[letter.index()] == 0;
            letters[count] = letter;
            count += usize::from(is_new);
            table[letter.index()] = std::hint::select_unpredictable(is_new, count as u32, number);
            table[letter.index()] - 1
        }));
        letters.truncate(count);
        letters.iter().for_each(|letter| self.table[letter.index()] = 0);
    }

    /// Appends the numbers of more letters of the same word.
    pub(crate) fn number_more(&mut self, word: &[T], numbered: &mut Vec<u32>) {
        numbered.extend(word.iter().map(|letter| self.number_of(letter)));
    }

    /// Forgets the last word and gives the numbers of this one, in its own buffer if they fit there.
    pub(crate) fn number_in_place(&mut self, word: Vec<T>) -> Vec<u32> {
        self.number(&[], &mut Vec::new());
        word.into_iter().map(|letter| self.number_of(&letter)).collect()
    }

    #[inline]
    fn number_of(&mut self, letter: &T) -> u32 {
        self.numbers.get(letter).copied().unwrap_or_else(|| {
            let number = u32::from_index(self.letters.len());
            self.numbers.insert(letter.clone(), number);
            self.letters.push(letter.clone());
            number
        })
    }

    /// The same as `number`, except that bytes are their own numbers. Returns a bound on every number that
    /// `get_unless_byte` gives.
    pub(crate) fn number_unless_bytes(&mut self, word: &[T], numbered: &mut Vec<u32>) -> usize {
        if let Ok(bytes) = cast!(word, &[u8]) {
            numbered.clear();
            numbered.extend(bytes.iter().map(|&byte| u32::from(byte)));
            return 256;
        }
        self.number(word, numbered);
        self.letters.len() + 1
    }

    #[inline]
    pub(crate) fn get_unless_byte(&self, letter: &T) -> usize {
        cast!(letter, &u8).map_or_else(|letter| self.get(letter), |&byte| byte.into())
    }

    /// The letters, by number.
    pub(crate) fn letters(&self) -> &[T] {
        &self.letters
    }

    pub(crate) fn spell<L: Letter>(
        &self,
        word: impl Iterator<Item = L>,
    ) -> impl Iterator<Item = T> {
        word.map(|number| self.letters[number.index()].clone())
    }

    /// The number of `letter`; all unknown letters share the next free one.
    pub(crate) fn get(&self, letter: &T) -> usize {
        self.numbers.get(letter).map_or(self.letters.len(), |number| number.index())
    }
}

/// Renames dense letters so that they first appear in the order 0, 1, 2…
///
/// The engines break ties by letter number, so this is what makes a cover independent of how the
/// letters were named.
#[derive(Clone, Debug, Default)]
pub(crate) struct Renaming<L> {
    /// One more than each old letter's new number, or 0.
    new: Vec<u32>,
    old: Vec<L>,
}

impl<L: Letter> Renaming<L> {
    /// Renames `word`, whose letters are below `alphabet`, and returns how many it has.
    pub(crate) fn apply(&mut self, word: &mut [L], alphabet: usize) -> usize {
        if self.new.len() < alphabet {
            self.new.resize(alphabet, 0);
        }
        self.old.clear();
        for letter in word {
            let new = &mut self.new[letter.index()];
            if *new == 0 {
                self.old.push(*letter);
                *new = self.old.len() as u32;
            }
            *letter = L::from_index(*new as usize - 1);
        }
        self.old.iter().for_each(|letter| self.new[letter.index()] = 0);
        self.old.len()
    }

    /// By new number, the letter that the last `apply` replaced.
    pub(crate) fn old_letters(&self) -> &[L] {
        &self.old
    }

    /// Spells `word` in the letters that the last `apply` replaced.
    pub(crate) fn undo<'a>(&'a self, word: &'a [L]) -> impl Iterator<Item = L> + 'a {
        word.iter().map(|letter| self.old[letter.index()])
    }
}
