//! Picks the mode for some words, and turns its findings into answers.

use std::cell::OnceCell;

use scover::WordList;

use super::coverage::Measurer;
use super::findings::Findings;
use super::pace::Pace;
use super::picture;
use super::search::CoverSearch;
use super::values::Rows;
use crate::data::{Answer, Tally};
use crate::letters::{Number, NumberedWords, Words};
use crate::plan::{Needs, Question};
use crate::text::Packed;

/// Columns with an entry for each position are made for about this many positions at a time.
const POSITIONS_AT_ONCE: usize = 1 << 16;

/// Answers one question, about one batch after another.
pub struct Answerer<'q> {
    question: &'q Question,
    candidates: Packed<u32>,
    /// Each is made when first needed. Words come as bytes only if the candidates fit bytes too.
    bytes: Option<Modes<'q, u8>>,
    numbers: Option<Modes<'q, u32>>,
}

impl<'q> Answerer<'q> {
    /// `candidates` are the letters of the question's.
    pub fn new(question: &'q Question, candidates: Packed<u32>) -> Self {
        Self { question, candidates, bytes: None, numbers: None }
    }

    /// Answers for all the words, or for at least one if `pace` says to stop. The tally says how many.
    pub fn answer(
        &mut self,
        words: NumberedWords,
        pace: &mut Pace,
        emit: &mut dyn FnMut(Answer),
    ) -> Tally {
        let Self { question, candidates, bytes, numbers } = self;
        match words {
            NumberedWords::U8(words) => bytes
                .get_or_insert_with(|| Modes::new(question, candidates))
                .answer(words, pace, emit),
            NumberedWords::U32(words) => numbers
                .get_or_insert_with(|| Modes::new(question, candidates))
                .answer(words, pace, emit),
        }
    }
}

struct Modes<'q, N> {
    candidates: Packed<N>,
    measurer: Measurer<'q, N>,
    search: CoverSearch<'q, N>,
    findings: Findings<N>,
}

pub(super) fn narrowed<N: Number>(numbers: &Packed<u32>) -> Packed<N> {
    let items = numbers.items.iter().map(|&number| N::wrapping_from(number)).collect();
    Packed { items, spans: numbers.spans.clone() }
}

impl<'q, N: Number> Modes<'q, N> {
    fn new(question: &'q Question, candidates: &Packed<u32>) -> Self {
        let candidates = narrowed(candidates);
        Self {
            measurer: Measurer::new(question, candidates.list()),
            search: CoverSearch::new(question),
            findings: Findings::default(),
            candidates,
        }
    }

    fn answer(&mut self, words: Words<N>, pace: &mut Pace, emit: &mut dyn FnMut(Answer)) -> Tally {
        let Self { candidates, measurer, search, findings } = self;
        let report = &mut |findings: &mut Findings<N>, cover: Option<&[N]>| {
            report(words, candidates.list(), findings, cover, emit);
            findings.clear_rows();
        };
        let answered = if words.candidates.is_some() || words.batch.question.candidates.is_some() {
            measurer.answer(&words, findings, report, pace)
        } else {
            search.answer(words.words, findings, report, pace)
        };
        report(findings, None);
        Tally { records: answered as u64, ..std::mem::take(&mut findings.tally) }
    }
}

/// Emits what the question wants printed for the findings' rows.
pub(super) fn report<N: Number>(
    words: Words<N>,
    listed: WordList<N>,
    findings: &Findings<N>,
    only_cover: Option<&[N]>,
    emit: &mut dyn FnMut(Answer),
) {
    let (question, len) = (words.batch.question, findings.words.len());
    let whole = 0..only_cover.map_or(0, <[N]>::len);
    let covers = only_cover
        .map_or(findings.covers.list(), |cover| WordList::new(cover, std::slice::from_ref(&whole)));
    let at_once = if question.explain {
        1
    } else if question.needs().has(Needs::POSITIONS) {
        let longest = findings.words.iter().map(|&index| words.words.get(index).len()).max();
        POSITIONS_AT_ONCE / longest.unwrap_or(0).clamp(1, POSITIONS_AT_ONCE)
    } else {
        len.max(1)
    };
    for start in (0..len).step_by(at_once) {
        let (range, are_consecutive) = (start..len.min(start + at_once), OnceCell::new());
        let rows = Rows { words, listed, covers, findings, range, are_consecutive };
        if question.prints_records() {
            emit(Answer::Records(rows.texts(&words.batch.written)));
        }
        if !question.columns.is_empty() {
            let cells: Vec<_> = question.columns.iter().map(|&column| rows.cells(column)).collect();
            emit(Answer::Rows(&question.columns, &cells));
        }
        if question.explain {
            picture::explain(&rows, emit);
        }
    }
}
