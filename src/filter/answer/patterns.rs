//! The patterns of all the words of a run.

use super::pattern_rows::PatternReport;
use crate::PatternSearch;
use crate::filter::data::Answer;
use crate::filter::letters::{BatchWords, Lexer, NumberedWords};
use crate::filter::plan::LetterKind;
use crate::filter::text::{Packed, Spellings, varint};
use crate::letter::Letter;
use crate::patterns::RecordSample;
use crate::sort;

/// TSV escapes these, and a list of candidates is read literally. So no pattern of characters has
/// them, and every pattern can be given back as a candidate.
const ESCAPED: &[u8] = b"\\\t\n\r";

/// Letter numbers last only for a batch, so each word is kept as the spellings of its letters.
#[derive(Default)]
pub struct PatternCorpus {
    sample: RecordSample<u8>,
    encoded: Vec<u8>,
    keeps_empty: bool,
}

impl PatternCorpus {
    pub fn new(keeps_empty: bool) -> Self {
        Self { keeps_empty, ..Self::default() }
    }

    pub fn add(&mut self, words: NumberedWords) {
        match words {
            NumberedWords::U8(words) => self.add_words(words),
            NumberedWords::U32(words) => self.add_words(words),
        }
    }

    fn add_words<N: Letter>(&mut self, BatchWords { words, lexer, .. }: BatchWords<N>) {
        for word in words.iter().filter(|word| self.keeps_empty || !word.is_empty()) {
            if let Some(bytes) =
                N::as_bytes(word).filter(|_| lexer.letters().kind == LetterKind::Bytes)
            {
                self.sample.add(bytes, word.len());
                continue;
            }
            self.encoded.clear();
            word.iter()
                .for_each(|&letter| varint::put_text(&mut self.encoded, lexer.spelling(letter)));
            self.sample.add(&self.encoded, word.len());
        }
    }

    pub fn answer(
        self,
        report: PatternReport,
        search: &PatternSearch,
        emit: &mut dyn FnMut(Answer),
    ) {
        let query = report.query;
        let totals = self.sample.totals();
        let are_separated = query.letters.are_separated();
        let is_allowed =
            |spelling: &[u8]| are_separated || !spelling.iter().any(|byte| ESCAPED.contains(byte));
        let mut lexer = Lexer::new(&query.letters);
        let mut given = lexer.pin(query.candidates.as_deref());
        if query.letters.kind == LetterKind::Bytes {
            let given = super::answerer::narrowed::<u8>(&given);
            let given = query.candidates.as_ref().map(|_| given.list().iter().collect());
            let found = search.run(self.sample.words(), totals, given, |&byte| is_allowed(&[byte]));
            return report.emit(&found, std::slice::from_ref, emit);
        }
        let mut spellings = Spellings::default();
        let (mut words, counts) = self.into_numbered(&mut spellings);
        for letter in &mut given.items {
            *letter = spellings.number(lexer.spelling(*letter));
        }
        let by_rank = rank_by_spelling(words.items.iter_mut().chain(&mut given.items), &spellings);
        let spelling = |&rank: &u32| spellings.get(by_rank[rank as usize]);
        let counted = counts.iter().enumerate().map(|(index, &count)| (words.get(index), count));
        let given = query.candidates.as_ref().map(|_| given.list().iter().collect());
        let found = search.run(counted, totals, given, |rank| is_allowed(spelling(rank)));
        report.emit(&found, spelling, emit);
    }

    /// The distinct words, in the numbers that `spellings` gives their letters, and how often each has come.
    fn into_numbered(self, spellings: &mut Spellings) -> (Packed<u32>, Vec<u64>) {
        let mut words = Packed::default();
        let mut counts = Vec::new();
        for (mut encoded, count) in self.sample.words() {
            while !encoded.is_empty() {
                words.items.push(spellings.number(varint::take_text(&mut encoded)));
            }
            words.close();
            counts.push(count);
        }
        (words, counts)
    }
}

/// Replaces each letter by the rank of its spelling, which does not depend on the order of the words. Returns
/// the old number of each rank.
fn rank_by_spelling<'a>(
    letters: impl Iterator<Item = &'a mut u32>,
    spellings: &Spellings,
) -> Vec<u32> {
    let mut by_rank: Vec<_> = (0..spellings.len() as u32).collect();
    sort::by_key(&mut by_rank, |&number| spellings.get(number));
    let mut ranks = vec![0; by_rank.len()];
    (0..).zip(&by_rank).for_each(|(rank, &number)| ranks[number as usize] = rank);
    letters.for_each(|letter| *letter = ranks[*letter as usize]);
    by_rank
}
