//! Finds a candidate's letter that no word has, which is often a name that was mistyped, or a character in the
//! other case or of another alphabet, as `U` is in DNA.

use bstr::ByteSlice;

use super::vocabulary::Vocabulary;
use crate::WordList;
use crate::filter::message::{ResultNote, quoted};
use crate::letter::Letter;

/// With more letters than this, some are bound to be absent.
const MOST_LETTERS: usize = 256;
/// How many of the words' own letters are kept, to offer a near one.
const MOST_OTHERS: usize = 1000;
/// A letter with no near one may well be absent from fewer records, unless they have so many characters.
const MANY_RECORDS: usize = 100;
const MANY_CHARACTERS: usize = 100;
const LONGEST_NAME: usize = 100;

/// What some of a run's records have shown.
#[derive(Default)]
pub struct AbsentLetters {
    /// By number, the candidates' letters, each until it is seen.
    letters: Vec<Option<Vec<u8>>>,
    absent: usize,
    /// Letters of the words.
    others: Vec<Vec<u8>>,
    records: usize,
    /// How many bytes have been searched for characters.
    characters: usize,
}

impl AbsentLetters {
    /// For names. `vocabulary` has just the candidates' letters.
    pub(super) fn of(vocabulary: &Vocabulary) -> Self {
        let len = if vocabulary.len() <= MOST_LETTERS { vocabulary.len() } else { 0 };
        let letters =
            (0..len).map(|number| Some(vocabulary.spelling(number as u32).to_vec())).collect();
        Self { letters, absent: len, ..Self::default() }
    }

    /// For candidates whose letters are bytes or characters. Only ASCII has one spelling to search for.
    pub(super) fn of_characters(candidates: &[u32]) -> Self {
        let mut is_used = [false; 128];
        candidates.iter().filter(|&&it| it < 128).for_each(|&it| is_used[it as usize] = true);
        let used = (0..128).filter(|&byte| is_used[usize::from(byte)]);
        Self { letters: used.map(|byte| Some(vec![byte])).collect(), ..Self::default() }
    }

    /// Looks for those characters in the words' text.
    pub(super) fn search(&mut self, words: WordList<u8>, ignores_case: bool) {
        self.records += words.len();
        if self.characters < MANY_CHARACTERS {
            self.characters += words.spans().iter().map(|span| span.len()).sum::<usize>();
        }
        for letter in &mut self.letters {
            let Some(&[byte]) = letter.as_deref() else { continue };
            let other = if byte.is_ascii_alphabetic() { byte ^ b' ' } else { byte };
            if has_byte(words, byte) || ignores_case && has_byte(words, other) {
                *letter = None;
            } else if !self.others.iter().any(|it| it == &[other]) && has_byte(words, other) {
                self.others.push(vec![other]);
            }
        }
    }

    pub(super) fn take<N: Letter>(&mut self, words: WordList<N>, vocabulary: &Vocabulary) {
        self.records += words.len();
        for word in words.iter() {
            if self.absent == 0 {
                return;
            }
            for letter in word {
                if let Some(seen @ Some(_)) = self.letters.get_mut((*letter).into() as usize) {
                    self.others.extend(seen.take());
                    self.absent -= 1;
                }
            }
        }
        let unseen = self.others.len() + self.absent..vocabulary.len().min(MOST_OTHERS);
        self.others.extend(unseen.map(|number| vocabulary.spelling(number as u32).to_vec()));
    }

    /// Adds what other records have shown.
    pub fn join(mut self, other: Self) -> Self {
        let is_absent = |letter: &Option<Vec<u8>>| other.letters.contains(letter);
        self.letters.retain(is_absent);
        self.others.extend(other.others);
        let characters = self.characters + other.characters;
        Self { records: self.records + other.records, characters, ..self }
    }

    pub fn note(&self) -> Option<ResultNote> {
        let mut absent = self.letters.iter().flatten();
        let slip = absent.clone().find_map(|letter| Some((letter, self.nearest(letter)?)));
        let letter = match slip {
            Some((letter, _)) => letter,
            None => absent
                .next()
                .filter(|_| self.records >= MANY_RECORDS || self.characters >= MANY_CHARACTERS)?,
        };
        let is_of_case = slip.is_some_and(|(_, near)| near.eq_ignore_ascii_case(letter));
        let near = slip.map(|(_, near)| quoted(near));
        Some(ResultNote::AbsentLetter { letter: quoted(letter), near, is_of_case })
    }

    /// The words' letter for which `letter` is likeliest to be a slip.
    fn nearest(&self, letter: &[u8]) -> Option<&[u8]> {
        let near = self.others.iter().filter_map(|other| Some((typos(letter, other)?, other)));
        near.min().map(|(_, nearest)| &nearest[..])
    }
}

/// Searches all the words at once, and passes over what lies between them.
fn has_byte(words: WordList<u8>, byte: u8) -> bool {
    let spans = words.spans();
    let Some((first, last)) = spans.first().zip(spans.last()) else { return false };
    let places = memchr::memchr_iter(byte, &words.letters()[first.start..last.end]);
    places
        .map(|at| first.start + at)
        .any(|at| spans[spans.partition_point(|span| span.end <= at)].start <= at)
}

/// How many edits lie between two names, if so few that one may be meant for the other. Names with
/// different numbers, such as `E12` and `E13`, are both meant.
fn typos(one: &[u8], other: &[u8]) -> Option<usize> {
    let [one, other] = [one, other].map(|name| name.to_str_lossy().to_lowercase());
    let digits = |name: &str| name.chars().filter(char::is_ascii_digit).collect::<String>();
    let len = one.chars().count().max(other.chars().count());
    let most = usize::from(len >= 3) + usize::from(len >= 8);
    (len <= LONGEST_NAME && digits(&one) == digits(&other))
        .then(|| strsim::osa_distance(&one, &other))
        .filter(|&edits| edits <= most)
}
