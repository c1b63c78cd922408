//! A word's suffixes in order, and how much each has in common with the one before it.

use castaway::cast;

use crate::letter::Letter;

/// A shorter word is sorted before divsufsort has cleared its tables.
const SHORTEST_FOR_DIVSUFSORT: usize = if cfg!(test) { 40 } else { 1000 };

#[derive(Clone, Debug, Default)]
pub(super) struct SuffixArray {
    /// Where each suffix starts.
    pub(super) starts: Vec<i32>,
    /// By start, the length of the prefix that the suffix shares with the one before it in the order.
    shared: Vec<i32>,
}

impl SuffixArray {
    /// `word` has fewer than 2^31 letters.
    pub(super) fn sort<L: Letter>(&mut self, word: &[L]) {
        self.starts.clear();
        match cast!(word, &[u8]) {
            Ok(bytes) if word.len() >= SHORTEST_FOR_DIVSUFSORT => self.sort_bytes(bytes),
            Err(_) if (SHORTEST_FOR_DIVSUFSORT..1 << 29).contains(&word.len()) => {
                // Of the suffixes of the letters' bytes, every fourth is one of the word.
                let bytes = word.iter().flat_map(|&letter| u32::to_be_bytes(letter.into()));
                self.sort_bytes(&Vec::from_iter(bytes));
                self.starts.retain(|start| start % 4 == 0);
                self.starts.iter_mut().for_each(|start| *start /= 4);
            }
            _ => {
                self.starts.extend(0..word.len() as i32);
                self.starts.sort_unstable_by_key(|&start| &word[start as usize..]);
            }
        }
        self.compare_neighbours(word);
    }

    fn sort_bytes(&mut self, bytes: &[u8]) {
        self.starts.resize(bytes.len(), 0);
        divsufsort::sort_in_place(bytes, &mut self.starts);
    }

    /// A suffix shares at most one letter less than the suffix that starts just before it (Kasai et al., 2001).
    fn compare_neighbours<L: Letter>(&mut self, word: &[L]) {
        self.shared.clear();
        self.shared.resize(word.len(), word.len() as i32);
        // At first, each entry is the start of the suffix before.
        self.starts.windows(2).for_each(|pair| self.shared[pair[1] as usize] = pair[0]);
        let mut len = 0;
        for (start, entry) in self.shared.iter_mut().enumerate() {
            let before = word.get(*entry as usize + len..).unwrap_or_default();
            len += word[start + len..]
                .iter()
                .zip(before)
                .take_while(|(own, other)| own == other)
                .count();
            *entry = len as i32;
            len = len.saturating_sub(1);
        }
    }

    /// How many letters the suffix at `rank` shares with the one before it. 0 past the last.
    #[inline]
    pub(super) fn shared_at(&self, rank: usize) -> usize {
        self.starts.get(rank).map_or(0, |&start| self.shared[start as usize] as usize)
    }
}
