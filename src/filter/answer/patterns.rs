//! The patterns of all the words of a run.

use crate::PatternSearch;
use crate::filter::data::{Answer, Cells, PatternChart, PatternRow};
use crate::filter::letters::{BatchWords, Number, NumberedWords};
use crate::filter::message::{Message, OptionName, wording};
use crate::filter::plan::{Column, LetterKind, Query};
use crate::filter::text::{Packed, Spellings, list, varint};
use crate::patterns::RecordSample;

/// TSV escapes these, and a list of candidates is read literally. So no pattern of characters has
/// them, and every pattern can be given back as a candidate.
const ESCAPED: &[u8] = b"\\\t\n\r";

/// Letter numbers last only for a batch, so each word is kept as the spellings of its letters.
#[derive(Default)]
pub struct PatternCorpus {
    sample: RecordSample<u8>,
    encoded: Vec<u8>,
}

impl PatternCorpus {
    pub fn add(&mut self, words: NumberedWords) {
        match words {
            NumberedWords::U8(words) => self.add_words(words),
            NumberedWords::U32(words) => self.add_words(words),
        }
    }

    fn add_words<N: Number>(&mut self, BatchWords { words, lexer, .. }: BatchWords<N>) {
        for word in words.iter() {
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

    /// `query` is that of the words, and `is_log` says that they are cases.
    pub fn answer(
        self,
        query: &Query,
        search: &PatternSearch,
        is_log: bool,
        emit: &mut dyn FnMut(Answer),
    ) {
        let (totals, are_separated) = (self.sample.totals(), query.letters.are_separated());
        let is_allowed =
            |spelling: &[u8]| are_separated || !spelling.iter().any(|byte| ESCAPED.contains(byte));
        if query.letters.kind == LetterKind::Bytes {
            let found = search.run(self.sample.words(), totals, |&byte| is_allowed(&[byte]));
            return report(&found, std::slice::from_ref, query, is_log, emit);
        }
        let (mut spellings, mut words, mut counts) =
            (Spellings::default(), Packed::default(), Vec::new());
        for (mut encoded, count) in self.sample.words() {
            while !encoded.is_empty() {
                words.items.push(spellings.number(varint::take_text(&mut encoded)));
            }
            words.close();
            counts.push(count);
        }
        drop(self);
        // Letters are ranked by their spelling, which does not depend on the order of the words.
        let mut by_rank: Vec<_> = (0..spellings.len() as u32).collect();
        by_rank.sort_unstable_by_key(|&number| spellings.get(number));
        let mut ranks = vec![0; by_rank.len()];
        (0..).zip(&by_rank).for_each(|(rank, &number)| ranks[number as usize] = rank);
        words.items.iter_mut().for_each(|letter| *letter = ranks[*letter as usize]);
        let spelling = |&rank: &u32| spellings.get(by_rank[rank as usize]);
        let counted = counts.iter().enumerate().map(|(index, &count)| (words.get(index), count));
        report(
            &search.run(counted, totals, |rank| is_allowed(spelling(rank))),
            spelling,
            query,
            is_log,
            emit,
        );
    }
}

fn report<'a, T>(
    found: &'a crate::Patterns<T>,
    spelling: impl Fn(&'a T) -> &'a [u8],
    query: &Query,
    is_log: bool,
    emit: &mut dyn FnMut(Answer),
) {
    let (patterns, total) = (found.patterns(), found.total_letters());
    let (mut items, mut lists, mut covers) = (Packed::default(), Vec::new(), Packed::default());
    let (mut known, mut rows) = (Spellings::default(), Vec::new());
    for pattern in patterns {
        let letters: Vec<_> = pattern.letters().iter().map(&spelling).collect();
        letters.iter().for_each(|letter| items.push(letter));
        lists.push(items.len() - letters.len()..items.len());
        match query.letters.kind {
            LetterKind::List => {
                list::write(letters.iter().copied(), &query.letters.separator, &mut covers.items)
            }
            _ => covers.items.extend(letters.join(&query.letters.separator[..])),
        }
        covers.close();
        let letters = letters.iter().map(|letter| known.number(letter) as usize).collect();
        rows.push(PatternRow { letters, records: pattern.records(), covered: pattern.covered() });
    }
    let numbers = |figure: fn(&crate::Pattern<T>) -> u64| {
        Cells::Numbers(patterns.iter().map(figure).collect())
    };
    let cells = |column: &Column| match column {
        Column::Cover if query.itemizes_lists && query.letters.kind == LetterKind::List => {
            Cells::Lists(items.clone(), lists.clone())
        }
        Column::Cover => Cells::Texts(covers.list().into()),
        Column::CoverLength => numbers(|pattern| pattern.letters().len() as u64),
        Column::Records => numbers(crate::Pattern::records),
        Column::Complete => numbers(crate::Pattern::complete),
        Column::Covered => numbers(crate::Pattern::covered),
        Column::Fraction => {
            Cells::Fractions(patterns.iter().map(|pattern| (pattern.covered(), total)).collect())
        }
        Column::TotalFraction => Cells::Fractions(
            (patterns.iter())
                .scan(0, |sum, pattern| {
                    *sum += pattern.covered();
                    Some((*sum, total))
                })
                .collect(),
        ),
        _ => unreachable!("no other column has this mode"),
    };
    emit(Answer::Rows(&query.columns, &query.columns.iter().map(cells).collect::<Vec<_>>()));

    let mut spellings = Packed::default();
    (0..known.len() as u32).for_each(|number| spellings.push(known.get(number)));
    let (total_records, is_estimate) = (found.total_records(), found.is_estimate());
    emit(Answer::Chart(&PatternChart {
        rows,
        spellings,
        total_records,
        total_letters: total,
        is_log,
        is_estimate,
    }));
    let notes = [
        (
            is_estimate,
            wording![
                "the distinct words are too many to hold, so the patterns are learnt from a sample, and their figures are estimates"
            ],
        ),
        (
            found.is_cut_short(),
            wording![
                "the effort ran out after ",
                patterns.len(),
                " patterns; raise ",
                OptionName::Effort
            ],
        ),
        (
            covers.items.contains(&b'\\'),
            wording![
                "a pattern has a backslash, which TSV doubles; halve it again for ",
                OptionName::Candidates
            ],
        ),
    ];
    notes
        .into_iter()
        .filter(|note| note.0)
        .for_each(|(_, text)| emit(Answer::Message(Message::note(text))));
}
