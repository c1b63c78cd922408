//! One text to letter numbers, and numbers back to text.

use anyhow::{Error, Result};

use super::number::Number;
use super::vocabulary::Vocabulary;
use super::{ints, tokens, unicode};
use crate::plan::{LetterKind, Letters};
use crate::text::scan::is_space;
use crate::text::{Packed, list};

pub struct Lexer {
    letters: Letters,
    pub(super) vocabulary: Vocabulary,
    /// The SPMF word being read.
    sequence: ints::Sequence,
    folded: Vec<u8>,
}

impl Lexer {
    pub fn new(letters: &Letters) -> Self {
        let mut vocabulary = Vocabulary::default();
        // Bytes are their own numbers, and so are ASCII characters.
        match letters.kind {
            LetterKind::Bytes => (0..=u8::MAX).for_each(|byte| _ = vocabulary.number(&[byte])),
            LetterKind::Chars => (0..128).for_each(|byte| _ = vocabulary.number(&[byte])),
            _ => {}
        }
        vocabulary.pin();
        let (sequence, folded) = Default::default();
        Self { letters: letters.clone(), vocabulary, sequence, folded }
    }

    pub fn letters(&self) -> &Letters {
        &self.letters
    }

    /// Reads the candidates that serve every word. Their letters keep their numbers for good.
    pub fn pin(&mut self, candidates: Option<&Packed<u8>>) -> Packed<u32> {
        let mut numbered = Packed::default();
        for text in candidates.iter().flat_map(|candidates| candidates.list().iter()) {
            self.read_candidate(text, &mut numbered.items).expect("the plan has checked them");
            numbered.close();
        }
        self.vocabulary.pin();
        numbered
    }

    /// From now on, all letters that no candidate has share one number and take no memory.
    pub fn freeze(&mut self) {
        self.vocabulary.freeze();
    }

    /// Roughly the memory that the words' letters take.
    pub fn size(&self) -> usize {
        self.vocabulary.size()
    }

    /// Appends the letters of the word in the first `len` bytes of `padded`.
    #[inline(always)]
    pub fn read_word<N: Number>(
        &mut self,
        padded: &[u8],
        len: usize,
        numbers: &mut Vec<N>,
    ) -> Result<()> {
        self.sequence = ints::Sequence::default();
        self.read_more(padded, len, numbers)
    }

    pub fn read_candidate<N: Number>(&mut self, text: &[u8], numbers: &mut Vec<N>) -> Result<()> {
        if self.letters.is_spmf {
            let is_separated = ints::Sequence::has_separators(text);
            return ints::Sequence::default().read(
                text,
                is_separated,
                &mut self.vocabulary,
                numbers,
            );
        }
        self.read_more(text, text.len(), numbers)
    }

    /// Appends more letters of the same word, from a piece that `settled_len` has measured.
    pub fn read_more<N: Number>(
        &mut self,
        padded: &[u8],
        len: usize,
        numbers: &mut Vec<N>,
    ) -> Result<()> {
        let Self { letters, vocabulary, sequence, folded } = self;
        let (text, ignore_case) = (&padded[..len], letters.ignore_case);
        let mut look_up = |vocabulary: &mut Vocabulary, name: &[u8]| {
            vocabulary.number(if ignore_case { unicode::folded(name, folded) } else { name })
        };
        match letters.kind {
            LetterKind::Bytes => numbers.extend(text.iter().map(|&byte| {
                N::wrapping_from(if ignore_case { byte.to_ascii_lowercase() } else { byte }.into())
            })),
            LetterKind::Chars => unicode::read(text, ignore_case, vocabulary, numbers),
            LetterKind::Ints if letters.is_spmf => {
                sequence.read(text, true, vocabulary, numbers)?
            }
            LetterKind::Ints => ints::read(padded, len, vocabulary, numbers)?,
            LetterKind::Tokens => {
                let look_up = |known: &mut _, token: &[u8]| Ok::<_, Error>(look_up(known, token));
                tokens::read(padded, len, vocabulary, look_up, |number, _| {
                    numbers.push(N::wrapping_from(number));
                    Ok(())
                })?;
            }
            LetterKind::List => {
                let push = |item: &[u8]| numbers.push(N::wrapping_from(look_up(vocabulary, item)));
                list::read(text, &letters.separator, push).map_err(Error::msg)?;
            }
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
            LetterKind::List => 0,
        }
    }

    /// The canonical spelling of one letter, without the quotes that a list might need.
    #[inline]
    pub fn spelling<N: Number>(&self, letter: N) -> &[u8] {
        self.vocabulary.spelling(letter.into())
    }

    /// Appends the canonical spelling of a word.
    pub fn spell<N: Number>(&self, word: &[N], text: &mut Vec<u8>) {
        let Letters { kind, separator, .. } = &self.letters;
        for (position, &letter) in word.iter().enumerate() {
            if position > 0 {
                separator.iter().for_each(|&byte| text.push(byte));
            }
            if *kind == LetterKind::List {
                list::write_item(self.spelling(letter), separator, text);
            } else {
                self.vocabulary.append_spelling(letter.into(), text);
            }
        }
    }
}
