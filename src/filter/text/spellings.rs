//! A number for each distinct string, counted from 0 in order of first appearance.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::filter::text::scan;
use crate::vector::WINDOW;

#[derive(Clone)]
pub struct Spellings {
    /// All spellings, one after another, and where each starts; then the end. A window of padding
    /// follows the text.
    text: Vec<u8>,
    starts: Vec<usize>,
    table: HashTable<u32>,
    hasher: RandomState,
}

impl Default for Spellings {
    fn default() -> Self {
        Self {
            text: vec![0; WINDOW],
            starts: vec![0],
            table: HashTable::new(),
            hasher: RandomState::default(),
        }
    }
}

impl Spellings {
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Roughly the memory that the spellings from number `first` on take.
    #[inline]
    pub fn size_from(&self, first: usize) -> usize {
        self.starts[self.len()] - self.starts[first] + 16 * (self.len() - first)
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[u8] {
        &self.text[self.starts[number as usize]..self.starts[number as usize + 1]]
    }

    /// A spelling with at least a window of bytes after its start, and its length.
    #[inline(always)]
    pub fn padded(&self, number: u32) -> (&[u8], usize) {
        let (start, end) = (self.starts[number as usize], self.starts[number as usize + 1]);
        (&self.text[start..], end - start)
    }

    #[inline(always)]
    pub fn append_to(&self, number: u32, text: &mut Vec<u8>) {
        let (padded, len) = self.padded(number);
        scan::append::<WINDOW>(text, padded, len);
    }

    #[inline]
    pub fn find(&self, spelling: &[u8]) -> Option<u32> {
        let hash = self.hasher.hash_one(spelling);
        self.table.find(hash, |&number| self.get(number) == spelling).copied()
    }

    /// The number of `spelling`, which gets the next one if it is new.
    #[inline]
    pub fn number(&mut self, spelling: &[u8]) -> u32 {
        self.find(spelling).unwrap_or_else(|| {
            debug_assert_eq!(self.table.len(), self.len(), "temporary spellings come last");
            let number = self.push_temporary(spelling, spelling.len());
            self.index(number);
            number
        })
    }

    /// Gives the first `len` bytes of `padded` the next number, which `find` will not know.
    #[inline(always)]
    pub fn push_temporary(&mut self, padded: &[u8], len: usize) -> u32 {
        let number = u32::try_from(self.len()).expect("memory runs out before numbers do");
        self.text.truncate(self.text.len() - WINDOW);
        scan::append::<WINDOW>(&mut self.text, padded, len);
        self.starts.push(self.text.len());
        self.text.extend_from_slice(&[0; WINDOW]);
        number
    }

    /// Returns whether there were any.
    pub fn forget_temporary(&mut self) -> bool {
        let kept = self.table.len();
        let len = self.len();
        self.text.truncate(self.starts[kept] + WINDOW);
        self.starts.truncate(kept + 1);
        kept < len
    }

    /// Forgets all but the first `len` spellings, in time linear in those.
    pub fn truncate(&mut self, len: usize) {
        self.text.truncate(self.starts[len] + WINDOW);
        self.starts.truncate(len + 1);
        if self.table.capacity() > 4 * len + (1 << 16) {
            self.table = HashTable::with_capacity(2 * len);
        }
        self.table.clear();
        (0..len as u32).for_each(|number| self.index(number));
    }

    fn index(&mut self, number: u32) {
        let Self { text, starts, table, hasher } = self;
        let hash = |&number: &u32| {
            hasher.hash_one(&text[starts[number as usize]..starts[number as usize + 1]])
        };
        table.insert_unique(hash(&number), number, hash);
    }
}
