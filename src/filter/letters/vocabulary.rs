//! The numbers of the letters met so far, remembered across records only up to a bound.

use crate::filter::text::{Spellings, list};
use crate::vector::{WINDOW, Window, within, zero_padded};

const CACHE_BITS: u32 = 13;
/// How many bytes of spellings may be remembered beyond the pinned ones.
const SPARE_SIZE: usize = 1 << 21;
/// After this many chances to forget, a vocabulary whose numbers have outgrown a byte does so, in
/// case the letters that filled it have stopped coming. Each time, it then waits twice as long.
const PATIENCE: usize = 16;

/// The longest text whose tokens may be numbered by themselves. It has at most 256 of them.
pub(super) const LONGEST_ALONE: usize = 512;
const WORD_SLOTS: usize = 4 * LONGEST_ALONE;

pub(super) struct Vocabulary {
    spellings: Spellings,
    /// The first so many spellings keep their numbers for good.
    pinned: usize,
    /// The first so many are known to need no quotes in a list.
    unquoted: usize,
    is_frozen: bool,
    chances: usize,
    patience: usize,
    /// What short texts have stood for, by a key made of their bytes. No key is 0.
    cache: Box<[(u64, u32); 1 << CACHE_BITS]>,
    /// By a quick hash, the number that a spelling had last. It is checked, so it may be stale.
    hints: Box<[u32; 1 << CACHE_BITS]>,
    /// A hash table of one word's temporary numbers, each plus one. Those of earlier words count as free.
    word_slots: Box<[u32; WORD_SLOTS]>,
}

impl Default for Vocabulary {
    fn default() -> Self {
        let spellings = Spellings::default();
        let cache = Box::new([(0, 0); 1 << CACHE_BITS]);
        Self {
            spellings,
            pinned: 0,
            unquoted: 0,
            is_frozen: false,
            chances: 0,
            patience: PATIENCE,
            cache,
            hints: Box::new([0; 1 << CACHE_BITS]),
            word_slots: Box::new([0; WORD_SLOTS]),
        }
    }
}

impl Vocabulary {
    pub(super) fn len(&self) -> usize {
        self.spellings.len()
    }

    pub(super) fn fits_bytes(&self) -> bool {
        self.spellings.len() <= 256
    }

    /// Roughly the memory that the spellings take, besides the pinned ones.
    pub(super) fn size(&self) -> usize {
        self.spellings.size_from(self.pinned)
    }

    #[inline]
    pub(super) fn spelling(&self, number: u32) -> &[u8] {
        self.spellings.get(number)
    }

    #[inline(always)]
    pub(super) fn padded_spelling(&self, number: u32) -> (&[u8], usize) {
        self.spellings.padded(number)
    }

    #[inline(always)]
    pub(super) fn append_spelling(&self, number: u32, text: &mut Vec<u8>) {
        self.spellings.append_to(number, text);
    }

    /// Looks once at each new spelling, so that writing a list need not look at each of its items.
    pub(super) fn check_quotes(&mut self, separator: &[u8]) {
        let is_unquoted = |&number: &usize| {
            let (padded, len) = self.spellings.padded(number as u32);
            !list::needs_quotes(padded, len, separator)
        };
        self.unquoted += (self.unquoted..self.spellings.len()).take_while(is_unquoted).count();
    }

    pub(super) fn may_need_quotes(&self) -> bool {
        self.unquoted < self.spellings.len()
    }

    pub(super) fn has_pinned(&self) -> bool {
        self.pinned > 0
    }

    pub(super) fn pin(&mut self) {
        self.pinned = self.spellings.len();
    }

    /// From now on, all new letters share one number and take no memory.
    pub(super) fn freeze(&mut self) {
        self.is_frozen = true;
    }

    /// May make every number invalid but the pinned ones.
    pub(super) fn forget_if_large(&mut self) {
        if self.spellings.forget_temporary() {
            self.word_slots.fill(0);
        }
        self.chances += usize::from(!self.fits_bytes());
        // Forgetting costs as much as the pinned spellings, so the others must be enough to pay.
        let pinned_size = self.spellings.size_from(0) - self.size();
        let could_fit_again = self.pinned < 256 && self.chances > self.patience;
        self.patience <<= u32::from(could_fit_again);
        if could_fit_again || self.size() > pinned_size + SPARE_SIZE {
            self.spellings.truncate(self.pinned);
            self.unquoted = self.unquoted.min(self.pinned);
            self.cache.fill((0, 0));
            self.chances = 0;
        }
    }

    /// The number of a canonical spelling.
    #[inline]
    pub(super) fn number(&mut self, spelling: &[u8]) -> u32 {
        if self.is_frozen {
            return self.spellings.find(spelling).unwrap_or(self.spellings.len() as u32);
        }
        self.spellings.number(spelling)
    }

    /// The same for the first `len` bytes of `padded`, mostly without hashing them all.
    #[inline(always)]
    pub(super) fn number_padded(&mut self, padded: &[u8], len: usize) -> u32 {
        let (Some(window), 1..=WINDOW) = (padded.first_chunk(), len) else {
            return self.number(&padded[..len]);
        };
        let slot = slot_of_ends(window, len);
        let hint = self.hints[slot];
        if (hint as usize) < self.spellings.len() {
            let (known, known_len) = self.spellings.padded(hint);
            let differing = !Window::at_start_of(known).agreeing(Window::new(window)).bits();
            if known_len == len && differing & within(len) == 0 {
                return hint;
            }
        }
        self.hints[slot] = self.number(&padded[..len]);
        self.hints[slot]
    }

    /// Numbers the tokens of one word of at most `LONGEST_ALONE` bytes. A token that another word has
    /// too gets another number there, which spares looking it up among all tokens so far.
    #[inline(always)]
    pub(super) fn numbering_alone(&mut self) -> impl FnMut(&[u8], usize) -> u32 {
        let first = self.spellings.len() as u32;
        #[inline(always)]
        move |padded, len| {
            let mut slot = match padded.first_chunk() {
                Some(window) => slot_of_ends(window, len.min(WINDOW)),
                None => slot_of_ends(&zero_padded(padded), len),
            };
            loop {
                let entry = &mut self.word_slots[slot % WORD_SLOTS];
                if *entry <= first {
                    *entry = self.spellings.push_temporary(padded, len) + 1;
                    return *entry - 1;
                } else if self.spellings.get(*entry - 1) == &padded[..len] {
                    return *entry - 1;
                }
                slot += 1;
            }
        }
    }

    /// What `look_up` gave the last time that it was called for `key`, which is not 0.
    #[inline(always)]
    pub(super) fn cached<E>(
        &mut self,
        key: u64,
        look_up: impl FnOnce(&mut Self) -> Result<u32, E>,
    ) -> Result<u32, E> {
        let slot = slot_of(key);
        if self.cache[slot].0 != key {
            self.cache[slot] = (key, look_up(self)?);
        }
        Ok(self.cache[slot].1)
    }
}

#[inline(always)]
fn slot_of(key: u64) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - CACHE_BITS)) as usize
}

/// For a text of 1 to `WINDOW` bytes, by its first and last eight.
#[inline(always)]
fn slot_of_ends(window: &[u8; WINDOW], len: usize) -> usize {
    let eight =
        |at: usize| u64::from_le_bytes(window[at..].as_chunks().0[0]) << (64 - 8 * len.min(8));
    slot_of(eight(0).rotate_left(29) ^ eight(len.saturating_sub(8)) ^ len as u64)
}
