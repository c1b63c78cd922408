//! Picks the mode for some words, and turns its findings into answers.

use std::cell::OnceCell;

use crate::{Cancellation, WordList};

use super::coverage::Measurer;
use super::deadline::Deadline;
use super::findings::Findings;
use super::picture;
use super::search::CoverSearch;
use super::values::AnswerRows;
use crate::filter::data::{Answer, Tally};
use crate::filter::letters::{BatchWords, NumberedWords};
use crate::filter::plan::{Needs, Query};
use crate::filter::text::Packed;
use crate::letter::Letter;

/// Columns with an entry for each position are made for about this many positions at a time.
const POSITIONS_AT_ONCE: usize = 1 << 13;

/// Answers one query, about one batch after another.
pub struct Answerer<'q> {
    query: &'q Query,
    candidates: Packed<u32>,
    cancellation: &'q Cancellation,
    /// Each is made when first needed. Words come as bytes only if the candidates fit bytes too.
    bytes: Option<Modes<'q, u8>>,
    numbers: Option<Modes<'q, u32>>,
}

impl<'q> Answerer<'q> {
    /// `candidates` are the letters of the query's.
    pub fn new(query: &'q Query, candidates: Packed<u32>, cancellation: &'q Cancellation) -> Self {
        Self { query, candidates, cancellation, bytes: None, numbers: None }
    }

    /// Answers for all the words, or for the first if `deadline` says to stop. The tally says how many.
    pub fn answer(
        &mut self,
        words: NumberedWords,
        deadline: &mut Deadline,
        emit: &mut dyn FnMut(Answer),
    ) -> Tally {
        let Self { query, candidates, cancellation, bytes, numbers } = self;
        match words {
            NumberedWords::U8(words) => bytes
                .get_or_insert_with(|| Modes::new(query, candidates, cancellation))
                .answer(words, deadline, emit),
            NumberedWords::U32(words) => numbers
                .get_or_insert_with(|| Modes::new(query, candidates, cancellation))
                .answer(words, deadline, emit),
        }
    }
}

struct Modes<'q, N> {
    candidates: Packed<N>,
    measurer: Measurer<'q, N>,
    search: CoverSearch<'q, N>,
    findings: Findings<N>,
}

pub(super) fn narrowed<N: Letter>(numbers: &Packed<u32>) -> Packed<N> {
    let items = numbers.items.iter().map(|&number| N::from_number(number)).collect();
    Packed { items, spans: numbers.spans.clone() }
}

impl<'q, N: Letter> Modes<'q, N> {
    fn new(query: &'q Query, candidates: &Packed<u32>, cancellation: &'q Cancellation) -> Self {
        let candidates = narrowed(candidates);
        Self {
            measurer: Measurer::new(query, candidates.list()),
            search: CoverSearch::new(query, cancellation),
            findings: Findings::default(),
            candidates,
        }
    }

    fn answer(
        &mut self,
        words: BatchWords<N>,
        deadline: &mut Deadline,
        emit: &mut dyn FnMut(Answer),
    ) -> Tally {
        let Self { candidates, measurer, search, findings } = self;
        let report = &mut |findings: &mut Findings<N>, cover: Option<&[N]>| {
            report(words, candidates.list(), findings, cover, emit);
            findings.clear_rows();
        };
        let answered = if words.candidates.is_some() || words.batch.query.candidates.is_some() {
            measurer.answer(&words, findings, report, deadline)
        } else {
            search.answer(words.words, findings, report, deadline)
        };
        report(findings, None);
        findings.take_tally(words.batch, words.first, answered)
    }
}

/// Emits what the query wants printed for the findings' rows.
pub(super) fn report<N: Letter>(
    words: BatchWords<N>,
    listed: WordList<N>,
    findings: &Findings<N>,
    only_cover: Option<&[N]>,
    emit: &mut dyn FnMut(Answer),
) {
    let query = words.batch.query;
    let len = findings.words.len();
    let whole = 0..only_cover.map_or(0, <[N]>::len);
    let covers = only_cover
        .map_or(findings.covers.list(), |cover| WordList::new(cover, std::slice::from_ref(&whole)));
    // A picture follows its own row.
    let at_once = if query.explain && (query.prints_records() || !query.columns.is_empty()) {
        1
    } else if query.needs().has(Needs::POSITIONS) {
        let longest = findings.words.iter().map(|&index| words.words.get(index).len()).max();
        POSITIONS_AT_ONCE / longest.unwrap_or(0).clamp(1, POSITIONS_AT_ONCE)
    } else {
        len.max(1)
    };
    for start in (0..len).step_by(at_once) {
        let range = start..len.min(start + at_once);
        let are_consecutive = OnceCell::new();
        let rows = AnswerRows { words, listed, covers, findings, range, are_consecutive };
        if query.prints_records() {
            emit(Answer::Records(rows.texts(&words.batch.written)));
        }
        if query.per_letter {
            rows.emit_per_letter(emit);
        } else if !query.columns.is_empty() {
            let cells = query.columns.iter().map(|&column| rows.cells(column));
            emit(Answer::Rows(
                words.batch.heading(),
                &Vec::from_iter(cells.chain(rows.kept_cells())),
            ));
        }
        if query.explain {
            picture::explain(&rows, emit);
        }
    }
}
