//! Numbers for spellings, remembered across records only up to a bound.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// Small integers and single bytes are looked up by value, without hashing.
pub(super) const SMALL: usize = 1024;
const UNKNOWN: u32 = u32::MAX;
/// How much may be remembered beyond the pinned spellings. Few enough that numbers fit a byte.
const SPARE_SPELLINGS: usize = 160;
const SPARE_BYTES: usize = 1 << 16;

pub(super) struct Spellings {
    /// All spellings, one after another, and where each starts; then the end.
    text: Vec<u8>,
    starts: Vec<usize>,
    table: HashTable<u32>,
    hasher: RandomState,
    by_value: Box<[u32; SMALL]>,
    pinned: usize,
    is_frozen: bool,
}

impl Default for Spellings {
    fn default() -> Self {
        Self {
            text: Vec::new(),
            starts: vec![0],
            table: HashTable::new(),
            hasher: RandomState::default(),
            by_value: Box::new([UNKNOWN; SMALL]),
            pinned: 0,
            is_frozen: false,
        }
    }
}

impl Spellings {
    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn weight(&self) -> usize {
        self.text.len() - self.starts[self.pinned] + 16 * (self.len() - self.pinned)
    }

    #[inline]
    pub(super) fn get(&self, number: u32) -> &[u8] {
        &self.text[self.starts[number as usize]..self.starts[number as usize + 1]]
    }

    pub(super) fn pin(&mut self) {
        self.pinned = self.len();
    }

    pub(super) fn freeze(&mut self) {
        self.is_frozen = true;
    }

    #[inline]
    pub(super) fn forget_if_many(&mut self) {
        // Rebuilding costs as much as the pinned spellings, so at least as many others must pay for it.
        let pinned_bytes = self.starts[self.pinned];
        if self.len() > 2 * self.pinned + SPARE_SPELLINGS
            || self.text.len() > 2 * pinned_bytes + SPARE_BYTES
        {
            self.text.truncate(pinned_bytes);
            self.starts.truncate(self.pinned + 1);
            self.table = HashTable::with_capacity(2 * self.pinned + 2 * SPARE_SPELLINGS);
            self.by_value.fill(UNKNOWN);
            (0..self.pinned as u32).for_each(|number| self.index(number));
        }
    }

    pub(super) fn number(&mut self, spelling: &[u8]) -> u32 {
        let known =
            self.table.find(self.hasher.hash_one(spelling), |&number| self.get(number) == spelling);
        let number = known.copied().unwrap_or(self.len() as u32);
        if known.is_none() && !self.is_frozen {
            self.text.extend_from_slice(spelling);
            self.starts.push(self.text.len());
            self.index(number);
        }
        number
    }

    #[inline(always)]
    pub(super) fn number_byte(&mut self, byte: u8) -> u32 {
        if self.by_value[usize::from(byte)] == UNKNOWN {
            self.by_value[usize::from(byte)] = self.number(&[byte]);
        }
        self.by_value[usize::from(byte)]
    }

    /// The number of an integer below `SMALL`.
    #[inline(always)]
    pub(super) fn number_small(&mut self, value: usize) -> u32 {
        if self.by_value[value] == UNKNOWN {
            self.by_value[value] = self.number(itoa::Buffer::new().format(value).as_bytes());
        }
        self.by_value[value]
    }

    fn index(&mut self, number: u32) {
        let Self { text, starts, table, hasher, .. } = self;
        let hash = |&number: &u32| {
            hasher.hash_one(&text[starts[number as usize]..starts[number as usize + 1]])
        };
        table.insert_unique(hash(&number), number, hash);
    }
}
