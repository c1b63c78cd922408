//! The two sizes of a letter's number.

use std::hash::Hash;

pub trait Number: Copy + Default + Eq + Hash + Into<u32> + 'static {
    /// Keeps the low bits. The caller checks that every number fits.
    fn wrapping_from(number: u32) -> Self;
    fn as_bytes(letters: &[Self]) -> Option<&[u8]>;
    fn from_bytes(bytes: &[u8]) -> Option<&[Self]>;
}

impl Number for u8 {
    #[inline(always)]
    fn wrapping_from(number: u32) -> Self {
        number as u8
    }

    fn as_bytes(letters: &[u8]) -> Option<&[u8]> {
        Some(letters)
    }

    fn from_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
}

impl Number for u32 {
    #[inline(always)]
    fn wrapping_from(number: u32) -> Self {
        number
    }

    fn as_bytes(_: &[u32]) -> Option<&[u8]> {
        None
    }

    fn from_bytes(_: &[u8]) -> Option<&[u32]> {
        None
    }
}

/// Counts the distinct letters of one word after another.
#[derive(Default)]
pub struct Alphabet {
    /// By number, the last word that had the letter.
    seen_in: Vec<u64>,
    word: u64,
    size: u64,
}

impl Alphabet {
    /// Adds letters to the current word.
    pub fn add<N: Number>(&mut self, letters: &[N]) {
        for &letter in letters {
            let number = letter.into() as usize;
            if self.seen_in.len() <= number {
                self.seen_in.resize((number + 1).max(256), u64::MAX);
            }
            self.size += u64::from(self.seen_in[number] != self.word);
            self.seen_in[number] = self.word;
        }
    }

    /// Ends the current word, and returns its number of distinct letters.
    pub fn finish(&mut self) -> u64 {
        self.word += 1;
        std::mem::take(&mut self.size)
    }
}
