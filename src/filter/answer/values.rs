//! The cells of each column, from a mode's findings.

use std::borrow::Cow;
use std::cell::OnceCell;

use crate::{Candidate, WordList};

use super::coverage::covered_share;
use super::findings::{CoverSource, Findings};
use super::positions::{
    covered_ranges, missing_letters, uncovered_letters, uncovered_ranges, witness,
};
use crate::filter::data::{Cells, SharedTexts, Texts};
use crate::filter::letters::{Alphabet, BatchWords, Lexer};
use crate::filter::plan::{Column, Mode};
use crate::filter::text::{Packed, Span};
use crate::letter::Letter;
use crate::vector::WINDOW;

/// Some rows' findings, with the words and candidates that they are about.
pub(super) struct AnswerRows<'a, N> {
    pub(super) words: BatchWords<'a, N>,
    /// The letters of the query's candidates.
    pub(super) listed: WordList<'a, N>,
    /// The covers that were found, for all the findings' rows.
    pub(super) covers: WordList<'a, N>,
    pub(super) findings: &'a Findings<N>,
    /// Which of the findings' rows these are.
    pub(super) range: Span,
    /// Whether each row is about the word after the previous row's, once a column has asked.
    pub(super) are_consecutive: OnceCell<bool>,
}

impl<'a, N: Letter> AnswerRows<'a, N> {
    pub(super) fn cells(&self, column: Column) -> Cells<'a> {
        let findings = self.findings;
        let batch = self.words.batch;
        let numbers = |found: &'a [u64]| Cells::Numbers(self.part(found).into());
        let cells = match column {
            Column::File => Cells::Texts(self.files()),
            Column::Line => {
                Cells::Numbers(self.records().map(|record| batch.lines.of(record)).collect())
            }
            Column::Id => Cells::Texts(self.ids()),
            Column::Word => self.written_letters(self.texts(&batch.words)),
            Column::Length => Cells::Numbers(self.per_length(|_, length| length).into()),
            Column::Alphabet => Cells::Numbers(self.alphabets().into()),
            Column::Candidate if findings.source != CoverSource::Found => {
                self.written_letters(self.candidates())
            }
            Column::Candidate | Column::Cover => self.spelled(self.covers()),
            Column::CandidateLength if findings.source != CoverSource::Found => Cells::Numbers(
                (0..self.range.len()).map(|row| self.cover(row).len() as u64).collect(),
            ),
            Column::Primitive if batch.query.mode == Mode::Shortest => {
                Cells::Truths(self.primitive_words().into())
            }
            Column::Primitive | Column::CoverPrimitive if batch.query.mode != Mode::Primitive => {
                Cells::Truths(self.part(&findings.primitive_covers).into())
            }
            Column::Primitive | Column::CoverPrimitive | Column::Exact => {
                Cells::Truths(self.part(&findings.verdicts).into())
            }
            Column::CoverLength | Column::CandidateLength => numbers(&findings.cover_lengths),
            Column::LowerBound => numbers(&findings.lower_bounds),
            Column::Count => Cells::Counts(
                WordList::new(&findings.counts.items, self.part(&findings.counts.spans)).into(),
            ),
            Column::Covered => numbers(&findings.covered),
            Column::Fraction => Cells::Fractions(self.per_share(|part, whole| (part, whole))),
            Column::IsCover => {
                Cells::Truths(self.per_share(|part, whole| Some(part == whole)).into())
            }
            Column::Ranges => Cells::Ranges(self.each_candidate(covered_ranges)),
            Column::Uncovered => Cells::Ranges(self.each_candidate(uncovered_ranges)),
            Column::UncoveredLetters => self.spelled_anew(self.each_candidate(uncovered_letters)),
            Column::MissingLetters => self.spelled_anew(self.each_candidate(missing_letters)),
            Column::Witness => Cells::NumberLists(self.each_candidate(witness)),
            Column::Pattern => Cells::Numbers(match findings.source {
                CoverSource::Listed => {
                    self.part(&findings.listed).iter().map(|&at| at as u64 + 1).collect()
                }
                _ => vec![1; self.range.len()].into(),
            }),
            Column::Position | Column::Letter => unreachable!("only the rows of letters have them"),
            Column::Records
            | Column::Complete
            | Column::TotalFraction
            | Column::Chance
            | Column::Repeats
            | Column::Unit
            | Column::Strays
            | Column::StrayRecords => {
                unreachable!("only patterns have them")
            }
        };
        assert!(
            cells.len() == self.range.len() && cells.are_of(column.cell_type()),
            "{column:?} is not filled"
        );
        cells
    }

    fn part<T>(&self, found: &'a [T]) -> &'a [T] {
        found.get(self.range.clone()).unwrap_or_default()
    }

    fn indices(&self) -> &'a [usize] {
        self.part(&self.findings.words)
    }

    /// The row's record in the batch.
    pub(super) fn records(&self) -> impl Iterator<Item = usize> {
        let first = self.words.first;
        self.indices().iter().map(move |index| first + index)
    }

    pub(super) fn word(&self, row: usize) -> &'a [N] {
        self.words.words.get(self.indices()[row])
    }

    /// The letters of a row's candidate or cover.
    pub(super) fn cover(&self, row: usize) -> &'a [N] {
        let findings = self.findings;
        let row = self.range.start + row;
        match (findings.source, self.words.candidates) {
            (CoverSource::Own, Some(own)) => own.get(findings.words[row]),
            (CoverSource::Only, _) => self.listed.get(0),
            (CoverSource::Listed, _) => self.listed.get(findings.listed[row]),
            _ => self.covers.get(row),
        }
    }

    pub(super) fn texts(&self, texts: &'a SharedTexts) -> Texts<'a> {
        let spans = self.spans_of_rows(&texts.spans[self.words.first..]);
        Texts { bytes: texts.bytes[..].into(), spans }
    }

    /// A span for each row, from one for each word. Consecutive rows need no copy.
    fn spans_of_rows(&self, spans: &'a [Span]) -> Cow<'a, [Span]> {
        let indices = self.indices();
        let first = indices.first().copied().unwrap_or(0);
        // Without an early exit, the test is vectorized.
        let test = || indices.iter().zip(first..).fold(0, |bits, (a, b)| bits | (a ^ b)) == 0;
        if *self.are_consecutive.get_or_init(test) {
            spans[first..][..indices.len()].into()
        } else {
            indices.iter().map(|&index| spans[index].clone()).collect()
        }
    }

    fn files(&self) -> Texts<'a> {
        let file = self.words.batch.file;
        Texts { bytes: file.into(), spans: vec![0..file.len(); self.range.len()].into() }
    }

    pub(super) fn ids(&self) -> Texts<'a> {
        match &self.words.batch.ids {
            _ if self.words.batch.query.ids_are_files => self.files(),
            ids if ids.spans.is_empty() => {
                Texts { bytes: Cow::default(), spans: vec![0..0; self.range.len()].into() }
            }
            ids => self.texts(ids),
        }
    }

    /// The candidates as written, or else the covers as spelled.
    pub(super) fn candidates(&self) -> Texts<'a> {
        let batch = self.words.batch;
        match (self.findings.source, &batch.query.candidates) {
            (CoverSource::Own, _) => self.texts(&batch.candidates),
            (CoverSource::Only, Some(texts)) => {
                let spans = vec![texts.spans[0].clone(); self.range.len()];
                Texts { bytes: texts.items[..].into(), spans: spans.into() }
            }
            (CoverSource::Listed, Some(texts)) => {
                let spans =
                    self.part(&self.findings.listed).iter().map(|&at| texts.spans[at].clone());
                Texts { bytes: texts.items[..].into(), spans: spans.collect() }
            }
            _ => self.joined(self.covers()).into(),
        }
    }

    fn covers(&self) -> WordList<'a, N> {
        WordList::new(self.covers.letters(), self.part(self.covers.spans()))
    }

    /// A cell for each row, from its number and its word's length.
    fn per_length<T>(&self, mut cell: impl FnMut(usize, u64) -> T) -> Vec<T> {
        if let Some((length, _)) = self.findings.streamed {
            return (0..self.range.len()).map(|row| cell(row, length)).collect();
        }
        let spans = self.spans_of_rows(self.words.words.spans());
        let lengths = spans.iter().map(|span| (span.end - span.start) as u64);
        lengths.enumerate().map(|(row, length)| cell(row, length)).collect()
    }

    /// A shorter cover shows that a word is not s-primitive, even if it is not proven shortest.
    fn primitive_words(&self) -> Vec<Option<bool>> {
        let cover_lengths = self.part(&self.findings.cover_lengths);
        let are_exact = self.part(&self.findings.verdicts);
        self.per_length(|row, length| match cover_lengths[row] < length {
            true => Some(false),
            false => are_exact[row].filter(|&is_exact| is_exact),
        })
    }

    fn alphabets(&self) -> Vec<u64> {
        let mut alphabet = Alphabet::default();
        let mut sizes = Vec::new();
        for rows in self.indices().chunk_by(usize::eq) {
            alphabet.add(self.words.words.get(rows[0]));
            let size = self.findings.streamed.map_or(alphabet.finish(), |word| word.1);
            sizes.extend(std::iter::repeat_n(size, rows.len()));
        }
        sizes
    }

    /// A cell for each row, from the part of its word that is covered and the whole.
    fn per_share<T>(&self, cell: impl Fn(u64, u64) -> T) -> Vec<T> {
        let covered = self.part(&self.findings.covered);
        self.per_length(|row, length| {
            // A cover that was found for the empty word is empty, and need not have been kept.
            let (part, whole) = covered_share(covered[row], length, || {
                self.findings.source == CoverSource::Found || self.cover(row).is_empty()
            });
            cell(part, whole)
        })
    }

    /// A list for each row, which `fill` appends from the row's candidate and word.
    fn each_candidate<T: Copy>(
        &self,
        fill: impl Fn(&mut Candidate<N>, &[N], &mut Vec<T>),
    ) -> Packed<T> {
        let mut candidate = Candidate::new(&[]).max_gap(self.words.batch.query.max_gap);
        let mut lists = Packed::default();
        for row in 0..self.range.len() {
            if candidate.letters() != self.cover(row) {
                candidate.set(self.cover(row));
            }
            fill(&mut candidate, self.word(row), &mut lists.items);
            lists.close();
        }
        lists
    }

    /// Words as they were written.
    fn written_letters(&self, texts: Texts<'a>) -> Cells<'a> {
        let query = self.words.batch.query;
        if !query.itemizes {
            return Cells::Texts(texts);
        }
        let mut items = Packed::default();
        let mut lexer = Lexer::new(&query.letters);
        let mut read = |row| {
            let start = items.len();
            lexer.each_written(texts.get(row), |item| items.push(item));
            start..items.len()
        };
        let rows = (0..texts.spans.len()).map(&mut read).collect();
        Cells::Lists(items, rows, query.letters.kind)
    }

    /// Words in their canonical spelling.
    fn spelled(&self, words: WordList<'a, N>) -> Cells<'a> {
        match N::as_bytes(words.letters()) {
            Some(bytes) if self.words.lexer.are_own_spelling(bytes) => {
                Cells::Texts(WordList::new(bytes, words.spans()).into())
            }
            _ => self.spelled_copy(words),
        }
    }

    fn spelled_anew(&self, words: Packed<N>) -> Cells<'a> {
        self.spelled_copy(words.list())
    }

    fn spelled_copy(&self, words: WordList<N>) -> Cells<'a> {
        if !self.words.batch.query.itemizes {
            return Cells::Texts(self.joined(words).into());
        }
        let mut items = Packed::default();
        let mut add = |word: &[N]| {
            word.iter().for_each(|&letter| items.push(self.words.lexer.spelling(letter)));
            items.len() - word.len()..items.len()
        };
        let rows = words.iter().map(&mut add).collect();
        Cells::Lists(items, rows, self.words.lexer.letters().kind)
    }

    fn joined(&self, words: WordList<N>) -> Packed<u8> {
        let mut texts = Packed::default();
        for word in words.iter() {
            self.words.lexer.spell(word, &mut texts.items);
            texts.close();
        }
        // With padding after the last, each can be copied a window at a time.
        texts.items.extend([0; WINDOW]);
        texts
    }
}
