//! The rows for one word of numbered letters.

use scover::{Candidate, Primitivity, Searcher};

use super::origin;
use crate::columns::Column;
use crate::input::Record;
use crate::letters::{Alphabet, Lexer, Number};
use crate::output::{Picture, Printer, Row};
use crate::plan::{Input, LetterKind, Mode, Question};

/// A record with its letters.
pub(super) struct Asked<'a, N> {
    pub(super) input: &'a Input,
    pub(super) record: &'a Record<'a>,
    pub(super) word: &'a [N],
    /// The record's own candidate.
    pub(super) own: Option<&'a [N]>,
    pub(super) lexer: &'a Lexer,
}

pub(super) struct Engines<'q, N> {
    question: &'q Question,
    searcher: Searcher<N>,
    /// The question's candidates, each with whether it is empty.
    given: Vec<(Candidate<N>, bool)>,
    /// A record's own candidate, or a cover that is to be explained.
    passing: Candidate<N>,
    rows: Rows<'q>,
    spelling: Vec<u8>,
    alphabet: Option<Alphabet>,
    wants_search: bool,
    wants_count: bool,
    wants_spelling: bool,
}

/// Prints rows, with the evidence that is asked for.
struct Rows<'q> {
    question: &'q Question,
    wants_witness: bool,
    witness: Vec<usize>,
}

impl<'q, N: Number> Engines<'q, N> {
    /// Candidates whose numbers do not fit `N` are left out: then no word fits either.
    pub(super) fn new(question: &'q Question, candidates: &[Vec<u32>]) -> Self {
        use Column::{Count, Cover, CoverLength, Exact, LowerBound, Primitive, Uncovered, Witness};
        let narrowed = |letters: &Vec<u32>| {
            letters.iter().map(|&number| N::try_from(number).ok()).collect::<Option<Vec<N>>>()
        };
        let given = candidates
            .iter()
            .filter_map(narrowed)
            .map(|letters| (Candidate::new(&letters), letters.is_empty()));
        let searched =
            [Column::Candidate, Cover, CoverLength, LowerBound, Exact, Count, Primitive, Witness];
        Self {
            question,
            searcher: Searcher::with_effort(question.effort),
            given: given.collect(),
            passing: Candidate::new(&[]),
            rows: Rows {
                question,
                wants_witness: question.wants(&[Witness, Uncovered]),
                witness: Vec::new(),
            },
            spelling: Vec::new(),
            alphabet: question.wants(&[Column::Alphabet]).then(Alphabet::default),
            wants_search: question.wants(&searched)
                || question.explain
                || (question.selection.is_some() && question.mode == Mode::Primitive),
            wants_count: question.wants(&[Count]) || question.limit.is_some(),
            wants_spelling: question.wants(&[Cover, Column::Candidate]) || question.explain,
        }
    }

    /// The candidate and its text, if it is the only one and the rows need nothing but its coverage
    /// of the raw bytes, a line's CR included.
    pub(super) fn sole_byte_candidate(&mut self) -> Option<(&mut Candidate<N>, &'q [u8])> {
        let Question { letters, candidates, selection, .. } = self.question;
        let is_plain =
            letters.kind == LetterKind::Bytes && !letters.ignore_case && selection.is_none();
        match (&mut self.given[..], candidates.as_deref()?) {
            ([(candidate, _)], [text])
                if is_plain
                    && !text.contains(&b'\r')
                    && self.alphabet.is_none()
                    && !self.rows.wants_evidence() =>
            {
                Some((candidate, text))
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn answer(&mut self, asked: &Asked<N>, printer: &mut Printer) {
        let mut row = Row { length: asked.word.len() as u64, ..origin(asked.input, asked.record) };
        if let Some(alphabet) = &mut self.alphabet {
            alphabet.clear();
            alphabet.add(asked.word);
            row.alphabet = alphabet.size();
        }
        let verdict = if self.question.candidates.is_some() || asked.own.is_some() {
            Some(self.measure(asked, row, printer))
        } else if self.wants_count {
            return self.list_covers(asked, row, printer);
        } else {
            self.search(asked, row, printer)
        };
        if self.question.selection.is_some_and(|selection| verdict == Some(selection.verdict)) {
            printer.verbatim(asked.record.written);
        }
    }

    /// Prints a row for each candidate, and returns whether any covers enough.
    fn measure(&mut self, asked: &Asked<N>, row: Row, printer: &mut Printer) -> bool {
        let Self { question, given, passing, rows, .. } = self;
        let mut measure = |candidate: &mut Candidate<N>, text: &[u8], candidate_is_empty: bool| {
            let row = Row {
                candidate: text,
                candidate_is_empty,
                covered: candidate.covered(asked.word) as u64,
                ..row
            };
            if let Some(selection) = question.selection {
                let (part, whole) = row.fraction();
                return part as f64 / whole as f64 >= selection.min_fraction;
            }
            rows.print(asked, candidate, &row, printer);
            false
        };
        if let (Some(letters), Some(text)) = (asked.own, asked.record.candidate) {
            passing.set(letters);
            return measure(passing, text, letters.is_empty());
        }
        let texts = question.candidates.as_deref().unwrap_or_default();
        given
            .iter_mut()
            .zip(texts)
            .any(|((candidate, is_empty), text)| measure(candidate, text, *is_empty))
    }

    /// Prints the row of a mode that looks for a cover, and returns the verdict, if it is known.
    #[inline(always)]
    fn search(&mut self, asked: &Asked<N>, mut row: Row, printer: &mut Printer) -> Option<bool> {
        let (word, mut verdict) = (asked.word, Some(true));
        let cover = match self.question.mode {
            _ if !self.wants_search => {
                row.exact = true;
                word
            }
            Mode::Shortest | Mode::Coverage => {
                let shortest = self.searcher.shortest(word);
                (row.exact, row.lower_bound) = (shortest.is_exact(), shortest.lower_bound() as u64);
                shortest.letters()
            }
            Mode::Reduce => {
                let reduced = self.searcher.reduce(word);
                row.exact = reduced.is_exact();
                reduced.letters()
            }
            Mode::Primitive => {
                let cover;
                (verdict, cover) = match self.searcher.primitivity(word) {
                    Primitivity::Primitive => (Some(true), word),
                    Primitivity::CoveredBy(cover) => (Some(false), cover),
                    Primitivity::Unknown => (None, word),
                };
                (row.exact, row.primitive) = (verdict.is_some(), verdict);
                cover
            }
        };
        printer.sink.output.tally.inexact += u64::from(!row.exact);
        if self.question.selection.is_none() {
            let text = if self.wants_spelling {
                asked.lexer.spell(cover, &mut self.spelling)
            } else {
                &[]
            };
            self.rows.print_cover(asked, &mut self.passing, cover, text, row, printer);
        }
        verdict
    }

    fn list_covers(&mut self, asked: &Asked<N>, row: Row, printer: &mut Printer) {
        let limit = self.question.limit;
        let all = self.searcher.all_shortest(asked.word, limit.unwrap_or(1));
        let count = all.count().map(ToString::to_string);
        let row = Row {
            exact: all.is_exact(),
            lower_bound: all.lower_bound() as u64,
            count: count.as_deref(),
            ..row
        };
        for cover in all.covers() {
            let text = asked.lexer.spell(&cover, &mut self.spelling);
            self.rows.print_cover(asked, &mut self.passing, &cover, text, row, printer);
        }
        let is_cut = |limit| {
            all.count().is_some_and(|count| count.to_u64().is_none_or(|count| count > limit as u64))
        };
        printer.sink.output.tally.cut += u64::from(limit.is_some_and(is_cut));
        printer.sink.output.tally.inexact += u64::from(count.is_none());
    }
}

impl Rows<'_> {
    fn wants_evidence(&self) -> bool {
        self.wants_witness || self.question.explain
    }

    /// Prints the row of a cover, which under `--coverage` is also the candidate.
    #[inline(always)]
    fn print_cover<N: Number>(
        &mut self,
        asked: &Asked<N>,
        scratch: &mut Candidate<N>,
        cover: &[N],
        text: &[u8],
        row: Row,
        printer: &mut Printer,
    ) {
        let (cover_length, candidate_is_empty) = (cover.len() as u64, cover.is_empty());
        let row = Row {
            cover: text,
            cover_length,
            candidate: text,
            candidate_is_empty,
            covered: row.length,
            ..row
        };
        if self.wants_evidence() {
            scratch.set(cover);
            self.print(asked, scratch, &row, printer);
        } else {
            printer.row(&self.question.columns, &row);
        }
    }

    fn print<N: Number>(
        &mut self,
        asked: &Asked<N>,
        candidate: &mut Candidate<N>,
        row: &Row,
        printer: &mut Printer,
    ) {
        if self.wants_witness {
            self.witness.clear();
            self.witness
                .extend(candidate.witness(asked.word).map(|slot| slot.map_or(0, |slot| slot + 1)));
        }
        if !self.question.columns.is_empty() {
            printer.row(&self.question.columns, &Row { witness: &self.witness, ..*row });
        }
        if self.question.explain {
            printer.picture(&Picture {
                id: row.id,
                candidate: row.candidate,
                letters: asked
                    .word
                    .chunks(1)
                    .map(|letter| asked.lexer.spell(letter, &mut Vec::new()).to_vec())
                    .collect(),
                are_spaced: self.question.letters.are_spaced(),
                occurrences: candidate.occurrences(asked.word),
            });
        }
    }
}
