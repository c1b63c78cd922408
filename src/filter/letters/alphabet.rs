//! The number of distinct letters in a word.

use crate::letter::Letter;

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
    pub fn add<N: Letter>(&mut self, letters: &[N]) {
        for &letter in letters {
            let number = letter.index();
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
