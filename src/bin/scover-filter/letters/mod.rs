//! Text to letters and back.
//!
//! Bytes are their own letters. Every other kind is numbered by its one canonical spelling.

mod ints;
mod spellings;
mod unicode;

use std::hash::Hash;

use crate::plan::{LetterKind, Letters};
pub use ints::BadToken;
use ints::Itemset;
use spellings::Spellings;

/// A letter's number: `u8` where that is enough, as the library is fastest on bytes.
pub trait Number: Copy + Eq + Hash + Into<u32> + TryFrom<u32> {
    fn as_bytes(letters: &[Self]) -> Option<&[u8]>;
}

impl Number for u8 {
    fn as_bytes(letters: &[u8]) -> Option<&[u8]> {
        Some(letters)
    }
}

impl Number for u32 {
    fn as_bytes(_: &[u32]) -> Option<&[u8]> {
        None
    }
}

/// What separates ints and tokens.
#[inline(always)]
pub fn is_space(byte: u8) -> bool {
    byte == b' ' || (b'\t'..=b'\r').contains(&byte)
}

/// Whether `text` is a word without letters.
#[inline(always)]
pub fn is_blank(letters: Letters, text: &[u8]) -> bool {
    text.is_empty() || (letters.are_spaced() && text.iter().all(|&byte| is_space(byte)))
}

pub struct Lexer {
    letters: Letters,
    spellings: Spellings,
    itemset: Itemset,
    canonical: Vec<u8>,
}

impl Lexer {
    pub fn new(letters: Letters) -> Self {
        Self {
            letters,
            spellings: Spellings::default(),
            itemset: Itemset::default(),
            canonical: Vec::new(),
        }
    }

    /// Reads the candidates that serve every word. Their letters keep their numbers for good.
    pub fn pin(&mut self, candidates: &[Vec<u8>]) -> Vec<Vec<u32>> {
        let read = |candidate: &Vec<u8>| {
            let mut numbers = Vec::new();
            self.read_candidate(candidate, &mut numbers)
                .expect("candidates are checked at the start");
            numbers
        };
        let candidates = candidates.iter().map(read).collect();
        self.spellings.pin();
        candidates
    }

    /// From now on, all letters that no candidate has share one number and take no memory.
    pub fn freeze(&mut self) {
        self.spellings.freeze();
    }

    /// Starts a record. The numbers of the last record's letters are no longer valid.
    pub fn begin_record(&mut self) {
        self.spellings.forget_if_many();
        self.itemset = Itemset::default();
    }

    /// Whether every number given out fits a byte.
    pub fn is_narrow(&self) -> bool {
        self.spellings.len() <= 256
    }

    /// Roughly the memory that the spellings take.
    pub fn weight(&self) -> usize {
        self.spellings.weight()
    }

    /// Appends the letters of a word, or of a part that `settled_len` has measured.
    pub fn read_word(&mut self, text: &[u8], numbers: &mut Vec<u32>) -> Result<(), BadToken> {
        if self.letters.spmf {
            return ints::read_spmf(text, &mut self.itemset, &mut self.spellings, numbers);
        }
        self.read_candidate(text, numbers)
    }

    pub fn read_candidate(&mut self, text: &[u8], numbers: &mut Vec<u32>) -> Result<(), BadToken> {
        let Self { letters: Letters { kind, ignore_case, .. }, spellings, canonical, .. } = self;
        let fold = |byte: u8| if *ignore_case { byte.to_ascii_lowercase() } else { byte };
        match kind {
            LetterKind::Bytes => numbers.extend(text.iter().map(|&byte| u32::from(fold(byte)))),
            LetterKind::Ints => ints::read(text, spellings, numbers)?,
            LetterKind::Chars => unicode::for_each_cluster(text, |cluster| {
                numbers.push(match cluster {
                    &[byte] => spellings.number_byte(fold(byte)),
                    _ => spellings.number(unicode::canonical(cluster, *ignore_case, canonical)),
                });
            }),
            LetterKind::Tokens => numbers.extend(tokens(text).map(|token| {
                spellings.number(if *ignore_case {
                    unicode::folded(token, canonical)
                } else {
                    token
                })
            })),
        }
        Ok(())
    }

    /// How much of `text` holds letters that no further text can change.
    pub fn settled_len(&self, text: &[u8]) -> usize {
        match self.letters.kind {
            LetterKind::Bytes => text.len(),
            LetterKind::Chars => unicode::settled_len(text),
            LetterKind::Ints | LetterKind::Tokens => {
                text.iter().rposition(|&byte| is_space(byte)).map_or(0, |at| at + 1)
            }
        }
    }

    /// The canonical spelling of `letters`, built in `buffer` if it has to be.
    #[inline(always)]
    pub fn spell<'a, N: Number>(&self, letters: &'a [N], buffer: &'a mut Vec<u8>) -> &'a [u8] {
        if let (LetterKind::Bytes, Some(bytes)) = (self.letters.kind, N::as_bytes(letters)) {
            return bytes;
        }
        let gap = usize::from(self.letters.are_spaced());
        buffer.clear();
        for &letter in letters {
            buffer.extend_from_slice(self.spellings.get(letter.into()));
            buffer.resize(buffer.len() + gap, b' ');
        }
        &buffer[..buffer.len().saturating_sub(gap)]
    }
}

fn tokens(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| is_space(byte)).filter(|token| !token.is_empty())
}

/// The distinct letters of a word.
#[derive(Default)]
pub struct Alphabet(Vec<u64>);

impl Alphabet {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn add<N: Number>(&mut self, letters: &[N]) {
        for &letter in letters {
            let number = letter.into() as usize;
            if self.0.len() <= number / 64 {
                self.0.resize(number / 64 + 1, 0);
            }
            self.0[number / 64] |= 1 << (number % 64);
        }
    }

    pub fn size(&self) -> u64 {
        self.0.iter().map(|bits| u64::from(bits.count_ones())).sum()
    }
}
