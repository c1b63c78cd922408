//! The numbers of the letters met so far, remembered across records only up to a bound.

use crate::filter::text::Spellings;
use crate::vector::{WINDOW, Window, within};

const CACHE_BITS: u32 = 13;
/// How many bytes of spellings may be remembered beyond the pinned ones.
const SPARE_SIZE: usize = 1 << 21;
/// After this many chances to forget, a vocabulary whose numbers have outgrown a byte does so, in
/// case the letters that filled it have stopped coming. Each time, it then waits twice as long.
const PATIENCE: usize = 16;

pub(super) struct Vocabulary {
    spellings: Spellings,
    /// The first so many spellings keep their numbers for good.
    pinned: usize,
    is_frozen: bool,
    chances: usize,
    patience: usize,
    /// What short texts have stood for, by a key made of their bytes. No key is 0.
    cache: Box<[(u64, u32); 1 << CACHE_BITS]>,
    /// By a quick hash, the number that a spelling had last. It is checked, so it may be stale.
    hints: Box<[u32; 1 << CACHE_BITS]>,
}

impl Default for Vocabulary {
    fn default() -> Self {
        let (spellings, cache) = (Spellings::default(), Box::new([(0, 0); 1 << CACHE_BITS]));
        Self {
            spellings,
            pinned: 0,
            is_frozen: false,
            chances: 0,
            patience: PATIENCE,
            cache,
            hints: Box::new([0; 1 << CACHE_BITS]),
        }
    }
}

impl Vocabulary {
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

    pub(super) fn pin(&mut self) {
        self.pinned = self.spellings.len();
    }

    /// From now on, all new letters share one number and take no memory.
    pub(super) fn freeze(&mut self) {
        self.is_frozen = true;
    }

    /// May make every number invalid but the pinned ones.
    pub(super) fn forget_if_large(&mut self) {
        self.chances += usize::from(!self.fits_bytes());
        // Forgetting costs as much as the pinned spellings, so the others must be enough to pay.
        let pinned_size = self.spellings.size_from(0) - self.size();
        let could_fit_again = self.pinned < 256 && self.chances > self.patience;
        self.patience <<= u32::from(could_fit_again);
        if could_fit_again || self.size() > pinned_size + SPARE_SIZE {
            self.spellings.truncate(self.pinned);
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
        let (Some(window), 1..=WINDOW) = (padded.first_chunk::<WINDOW>(), len) else {
            return self.number(&padded[..len]);
        };
        let eight =
            |at: usize| u64::from_le_bytes(window[at..].as_chunks().0[0]) << (64 - 8 * len.min(8));
        let slot = slot_of(eight(0).rotate_left(29) ^ eight(len.saturating_sub(8)) ^ len as u64);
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
