//! One text to letter numbers, and numbers back to text.

use super::vocabulary::Vocabulary;
use super::{ints, tokens, unicode};
use crate::filter::message::LetterError;
use crate::filter::plan::{LetterKind, Letters};
use crate::filter::text::scan::is_space;
use crate::filter::text::{Packed, list};
use crate::letter::Letter;

pub struct Lexer {
    pub(super) letters: Letters,
    pub(super) vocabulary: Vocabulary,
    word: WordState,
    folded: Vec<u8>,
}

/// What is remembered from one piece of a word to the next.
#[derive(Default)]
struct WordState {
    sequence: ints::Sequence,
    ints: ints::IntReader,
    list: list::ListReader,
}

impl Lexer {
    pub fn new(letters: &Letters) -> Self {
        let mut vocabulary = Vocabulary::default();
        // Bytes are their own numbers, and so are ASCII characters.
        match letters.kind {
            LetterKind::Bytes => (0..=u8::MAX).for_each(|byte| _ = vocabulary.number(&[byte])),
            LetterKind::Chars | LetterKind::Codepoints => {
                (0..128).for_each(|byte| _ = vocabulary.number(&[byte]))
            }
            _ => {}
        }
        vocabulary.pin();
        Self {
            letters: letters.clone(),
            vocabulary,
            word: WordState::default(),
            folded: Vec::new(),
        }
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

    /// Makes `spell` quicker for the letters so far.
    pub(super) fn prepare_to_spell(&mut self) {
        if self.letters.kind == LetterKind::List {
            self.vocabulary.check_quotes(&self.letters.separator);
        }
    }

    /// Roughly the memory that the words' letters take.
    pub fn size(&self) -> usize {
        self.vocabulary.size()
    }

    /// Appends the letters of the word in the first `len` bytes of `padded`.
    #[inline(always)]
    pub fn read_word<N: Letter>(
        &mut self,
        padded: &[u8],
        len: usize,
        numbers: &mut Vec<N>,
    ) -> Result<(), LetterError> {
        self.word = WordState::default();
        self.read_piece(padded, len, true, numbers).map(drop)
    }

    pub fn read_candidate<N: Letter>(
        &mut self,
        text: &[u8],
        numbers: &mut Vec<N>,
    ) -> Result<(), LetterError> {
        if self.letters.is_spmf {
            let is_separated = ints::Sequence::has_separators(text);
            return ints::Sequence::default().read(
                text,
                is_separated,
                &mut self.vocabulary,
                numbers,
            );
        }
        if self.letters.capitalizes {
            return self.read_word(&text.to_ascii_uppercase(), text.len(), numbers);
        }
        self.read_word(text, text.len(), numbers)
    }

    /// Appends the letters of a piece that no further text can change, and returns how much text they
    /// took. The word's next piece starts with the rest.
    pub fn read_piece<N: Letter>(
        &mut self,
        padded: &[u8],
        len: usize,
        is_last: bool,
        numbers: &mut Vec<N>,
    ) -> Result<usize, LetterError> {
        let Self { letters, vocabulary, word, folded } = self;
        let text = &padded[..len];
        let ignore_case = letters.ignore_case;
        let mut look_up = |vocabulary: &mut Vocabulary, name: &[u8]| {
            vocabulary.number(if ignore_case { unicode::folded(name, folded) } else { name })
        };
        let whole_tokens = || if is_last { len } else { tokens::settled_len(text) };
        match letters.kind {
            LetterKind::Bytes => {
                let fold = |byte: u8| if ignore_case { byte.to_ascii_lowercase() } else { byte };
                numbers.extend(text.iter().map(|&byte| N::from_number(fold(byte).into())));
                Ok(len)
            }
            LetterKind::Chars | LetterKind::Codepoints => {
                let len = if is_last { len } else { unicode::settled_len(text, letters.kind) };
                unicode::read(&text[..len], letters, vocabulary, numbers);
                Ok(len)
            }
            LetterKind::Ints if letters.is_spmf => {
                let len = whole_tokens();
                word.sequence.read(&text[..len], true, vocabulary, numbers).map(|()| len)
            }
            LetterKind::Ints => word.ints.read(padded, len, is_last, vocabulary, numbers),
            LetterKind::Tokens => {
                let len = whole_tokens();
                let look_up =
                    |known: &mut _, token: &[u8]| Ok::<_, LetterError>(look_up(known, token));
                tokens::read(padded, len, vocabulary, look_up, |number, _| {
                    numbers.push(N::from_number(number));
                    Ok(())
                })?;
                Ok(len)
            }
            LetterKind::List => {
                let is_whole = is_last && matches!(word.list, list::ListReader::AtStart);
                if is_whole
                    && !ignore_case
                    && read_bare_list(padded, len, &letters.separator, vocabulary, numbers)
                {
                    return Ok(len);
                }
                let push = |item: &[u8]| numbers.push(N::from_number(look_up(vocabulary, item)));
                word.list.read(text, is_last, &letters.separator, push).map_err(LetterError::List)
            }
        }
    }

    /// Shows `visit` the separated letters of a text that has been read before: as they are written, but
    /// integers in plain decimals.
    pub fn each_written(&mut self, text: &[u8], mut visit: impl FnMut(&[u8])) {
        const IS_READABLE: &str = "the text has been read before";
        match self.letters.kind {
            LetterKind::List => {
                list::read(text, &self.letters.separator, visit).expect(IS_READABLE)
            }
            LetterKind::Ints => {
                let mut numbers = Vec::<u32>::new();
                self.read_candidate(text, &mut numbers).expect(IS_READABLE);
                numbers.into_iter().for_each(|number| visit(self.spelling(number)));
            }
            _ => text.split(|&byte| is_space(byte)).filter(|it| !it.is_empty()).for_each(visit),
        }
    }

    /// The canonical spelling of one letter, without the quotes that a list might need.
    #[inline]
    pub fn spelling<N: Letter>(&self, letter: N) -> &[u8] {
        self.vocabulary.spelling(letter.into())
    }

    #[inline]
    pub fn are_own_spelling(&self, numbers: &[u8]) -> bool {
        self.letters.kind == LetterKind::Bytes
            || !self.letters.are_separated() && numbers.is_ascii()
    }

    /// Appends the canonical spelling of a word.
    pub fn spell<N: Letter>(&self, word: &[N], text: &mut Vec<u8>) {
        let Letters { kind, separator, .. } = &self.letters;
        let is_list = *kind == LetterKind::List;
        let start = text.len();
        if is_list && (separator.len() > 1 || self.vocabulary.may_need_quotes()) {
            let items = word.iter().map(|&letter| self.vocabulary.padded_spelling(letter.into()));
            return list::write_padded(items, separator, text);
        } else if let Some(bytes) = N::as_bytes(word).filter(|bytes| self.are_own_spelling(bytes)) {
            return text.extend_from_slice(bytes);
        }
        // A vector of its own keeps its length in a register.
        let mut spelled = std::mem::take(text);
        let space = separator.first().copied();
        for &letter in word {
            self.vocabulary.append_spelling(letter.into(), &mut spelled);
            space.into_iter().for_each(|space| spelled.push(space));
        }
        spelled.truncate(spelled.len() - usize::from(space.is_some() && !word.is_empty()));
        *text = spelled;
        if is_list {
            list::protect(text, start, separator);
        }
    }
}

/// The fast path for a whole list without brackets or quotes. On any other it appends nothing, and
/// returns false.
#[inline(always)]
fn read_bare_list<N: Letter>(
    padded: &[u8],
    len: usize,
    separator: &[u8],
    vocabulary: &mut Vocabulary,
    numbers: &mut Vec<N>,
) -> bool {
    let &[separator] = separator else { return false };
    let start = numbers.len();
    let is_bare = list::read_bare(
        padded,
        len,
        separator,
        #[inline(always)]
        |item, len| numbers.push(N::from_number(vocabulary.number_padded(item, len))),
    );
    if !is_bare {
        numbers.truncate(start);
    }
    is_bare
}
