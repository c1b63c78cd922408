//! The modes that search for a cover: a shortest one, full or partial, a shorter one, or a reduction.

use super::deadline::{Deadline, Patience};
use super::findings::{CoverSource, Findings, MOST_LETTERS, Report};
use crate::filter::plan::{Column, Mode, Needs, Query};
use crate::letter::Letter;
use crate::{
    AllCovers, AllShortest, Cancellation, Fraction, Partial, Primitivity, Reduced, Searcher,
    Shortest, WordList,
};

/// One word's answer, in any of these modes.
pub(super) struct Found<'a, N> {
    cover: &'a [N],
    lower_bound: usize,
    /// Whether the cover is exact, or the word s-primitive.
    verdict: Option<bool>,
    /// Set if the row says whether the cover itself is s-primitive.
    is_primitive: Option<Option<bool>>,
    is_proven: bool,
    /// Set unless it covers the whole word.
    covered: Option<usize>,
}

impl<'a, N> Found<'a, N> {
    #[inline(always)]
    pub(super) fn cover(cover: &'a [N], is_exact: bool) -> Self {
        Self {
            cover,
            lower_bound: 0,
            verdict: Some(is_exact),
            is_primitive: None,
            is_proven: is_exact,
            covered: None,
        }
    }

    #[inline(always)]
    pub(super) fn shortest(found: Shortest<'a, N>) -> Self {
        Self { lower_bound: found.lower_bound(), ..Self::cover(found.letters(), found.is_exact()) }
    }

    #[inline(always)]
    fn partial(found: Partial<'a, N>) -> Self {
        let cover = Self::cover(found.letters(), found.is_exact());
        Self { lower_bound: found.lower_bound(), covered: Some(found.covered()), ..cover }
    }

    #[inline(always)]
    pub(super) fn reduced(found: Reduced<'a, N>) -> Self {
        let is_proven = found.is_exact();
        let is_primitive = Some(is_proven.then_some(true));
        Self { is_primitive, is_proven, ..Self::cover(found.letters(), found.is_shortest()) }
    }

    #[inline(always)]
    fn verdict(verdict: Option<bool>) -> Self {
        Self { verdict, ..Self::cover(&[], verdict.is_some()) }
    }

    #[inline(always)]
    pub(super) fn primitivity(found: Primitivity<'a, N>, word: &'a [N]) -> Self {
        let cover = if let Primitivity::CoveredBy(cover) = found { cover } else { word };
        Self { cover, ..Self::verdict(found.verdict()) }
    }
}

pub(super) struct CoverSearch<'q, N> {
    query: &'q Query,
    of_run: &'q Cancellation,
    patience: Patience,
    searcher: Searcher<N>,
    /// Answers about the covers that `searcher` has listed. It is made when first needed.
    helper: Option<Box<Searcher<N>>>,
}

impl<'q, N: Letter> CoverSearch<'q, N> {
    pub(super) fn new(query: &'q Query, of_run: &'q Cancellation) -> Self {
        let patience = Patience::new(of_run);
        Self { query, of_run, searcher: searcher(query, &patience), patience, helper: None }
    }

    /// Answers for the first words, and returns for how many.
    pub(super) fn answer(
        &mut self,
        words: WordList<N>,
        findings: &mut Findings<N>,
        report: Report<N>,
        deadline: &mut Deadline,
    ) -> usize {
        if self.patience.has_run_out() {
            *self = Self::new(self.query, self.of_run);
            self.patience.become_wary();
        }
        let Self { query, of_run, ref patience, ref mut searcher, ref mut helper } = *self;
        let needs = query.needs();
        let mut rows = CoverRows::new(query, findings, report);
        let fraction = query.min_fraction.unwrap_or(Fraction::ONE);
        let turn = WordTurns { words, deadline, patience };
        match query.mode {
            Mode::Covers => turn.take(|index, word| {
                let helper =
                    helper.get_or_insert_with(|| Box::new(self::searcher(query, patience)));
                let list = CoverListing::of(word, query, searcher, helper);
                (!patience.has_run_out())
                    .then(|| rows.add_covers(index, word.len() as u64, &list, of_run))
            }),
            _ if needs.has(Needs::COUNT) => turn.take(|index, word| {
                let all = searcher.all_shortest(word, query.limit.unwrap_or(1));
                (!patience.has_run_out())
                    .then(|| rows.add_all(index, word.len() as u64, &all, of_run))
            }),
            _ if !needs.has(Needs::SEARCH) => {
                rows.add_each(turn, searcher, |_, word| Found::cover(word, true))
            }
            Mode::Primitive
                if !needs.has(Needs::COVER) && !query.columns.contains(&Column::CoverLength) =>
            {
                rows.add_each(turn, searcher, |searcher, word| {
                    Found::verdict(searcher.is_primitive(word))
                })
            }
            Mode::Primitive => rows.add_each(turn, searcher, |searcher, word| {
                Found::primitivity(searcher.primitivity(word), word)
            }),
            Mode::Partial => rows.add_each(turn, searcher, |searcher, word| {
                Found::partial(searcher.partial_by_fraction(word, fraction))
            }),
            Mode::Reduce => rows
                .add_each(turn, searcher, |searcher, word| Found::reduced(searcher.reduce(word))),
            _ => rows.add_each(turn, searcher, |searcher, word| {
                Found::shortest(searcher.shortest(word))
            }),
        }
    }
}

fn searcher<N: Letter>(query: &Query, patience: &Patience) -> Searcher<N> {
    let mut searcher = Searcher::with_effort(query.effort).max_gap(query.max_gap);
    searcher.set_cancellation(patience.cancellation.clone());
    searcher
}

/// Some words, and how long they may take.
struct WordTurns<'a, N> {
    words: WordList<'a, N>,
    deadline: &'a mut Deadline,
    patience: &'a Patience,
}

impl<N> WordTurns<'_, N> {
    /// Stops at the deadline, or once `answer` has dropped a search. Returns how many words are done.
    #[inline(always)]
    fn take(self, mut answer: impl FnMut(usize, &[N]) -> Option<()>) -> usize {
        let Self { words, deadline, patience } = self;
        patience.follow(deadline, deadline.has_rows);
        for (index, word) in words.iter().enumerate() {
            if answer(index, word).is_none() {
                return index;
            } else if index == 0 {
                patience.follow(deadline, true);
                if patience.ends_task(deadline) {
                    return 1;
                }
            }
            if deadline.is_up_after(word.len(), 1) {
                return index + 1;
            }
        }
        words.len()
    }
}

/// A word's covers of any length, with what the columns ask about them.
struct CoverListing<'a, N> {
    all: AllCovers<'a, N>,
    /// In decimal, and empty if the effort ran out.
    count: Option<String>,
    /// By cover, whether it is s-primitive. Empty unless that is asked for.
    verdicts: Vec<Option<bool>>,
}

impl<'a, N: Letter> CoverListing<'a, N> {
    fn of(
        word: &'a [N],
        query: &Query,
        searcher: &'a mut Searcher<N>,
        helper: &mut Searcher<N>,
    ) -> Self {
        let Query { limit, max_length, max_gap, ref columns, .. } = *query;
        let all = searcher.all_covers(word, limit.unwrap_or(usize::MAX), max_length);
        let rows = all.covers().len();
        let count = columns.contains(&Column::Count).then(|| match all.is_complete() {
            Some(true) => rows.to_string(),
            _ => helper.count_covers(word, max_length).map(|it| it.to_string()).unwrap_or_default(),
        });
        // With a gap above 0, a cover of a cover need not be a cover, so even a shortest one may have a shorter.
        let are_transitive = max_gap.is_none_or(|gap| gap == 0);
        let primitive_len = all.covers().next().map(<[N]>::len).filter(|_| are_transitive);
        let judged = if columns.contains(&Column::Primitive) { rows } else { 0 };
        let judge = |(row, cover): (usize, &[N])| match row < all.exact_len() {
            true if Some(cover.len()) == primitive_len => Some(true),
            _ => helper.is_primitive_among(cover, rows),
        };
        let verdicts = all.covers().enumerate().take(judged).map(judge).collect();
        Self { all, count, verdicts }
    }
}

/// Writes down the rows for covers that have been found.
pub(super) struct CoverRows<'a, N> {
    query: &'a Query,
    keeps_cover: bool,
    findings: &'a mut Findings<N>,
    report: Report<'a, N>,
}

impl<'a, N: Letter> CoverRows<'a, N> {
    pub(super) fn new(
        query: &'a Query,
        findings: &'a mut Findings<N>,
        report: Report<'a, N>,
    ) -> Self {
        findings.source = CoverSource::Found;
        Self { query, keeps_cover: query.needs().has(Needs::COVER), findings, report }
    }

    /// Adds the row that `search` finds for each word until the deadline, and returns for how many.
    #[inline(always)]
    fn add_each(
        &mut self,
        turn: WordTurns<N>,
        searcher: &mut Searcher<N>,
        search: impl for<'s> Fn(&'s mut Searcher<N>, &'s [N]) -> Found<'s, N>,
    ) -> usize {
        let patience = turn.patience;
        turn.take(
            #[inline(always)]
            |index, word| {
                let found = search(searcher, word);
                (!patience.has_run_out()).then(|| self.add(index, word.len() as u64, found))
            },
        )
    }

    /// Adds the row of a word of `length` letters, if it is selected.
    #[inline(always)]
    pub(super) fn add(&mut self, index: usize, length: u64, found: Found<N>) {
        if !found.is_proven {
            self.count_inexact(index, found.lower_bound, found.cover.len());
        }
        let verdict = match self.query.mode {
            // A word's own cover covers it, proven shortest or not.
            Mode::Coverage => Some(true),
            _ => found.verdict,
        };
        if self.query.selection.is_none() || self.query.selection == verdict {
            self.add_row(index, length, &found, None);
        }
    }

    /// `lower_bound` is 0 in a mode that has none.
    #[cold]
    fn count_inexact(&mut self, index: usize, lower_bound: usize, cover_len: usize) {
        self.findings.tally.inexact += 1;
        self.findings.inexact.push((index, (lower_bound > 0).then_some([lower_bound, cover_len])));
    }

    #[inline(always)]
    fn add_row(&mut self, index: usize, length: u64, found: &Found<N>, count: Option<&[u8]>) {
        let findings = &mut *self.findings;
        let is_lent = self.keeps_cover && found.cover.len() >= MOST_LETTERS;
        if is_lent {
            (self.report)(findings, None);
        }
        if let Some(count) = count {
            findings.counts.push(count);
        }
        findings.words.push(index);
        findings.cover_lengths.push(found.cover.len() as u64);
        findings.lower_bounds.push(found.lower_bound as u64);
        findings.verdicts.push(found.verdict);
        findings.primitive_covers.extend(found.is_primitive);
        findings.covered.push(found.covered.map_or(length, |covered| covered as u64));
        if is_lent {
            return (self.report)(findings, Some(found.cover));
        } else if self.keeps_cover {
            findings.covers.push(found.cover);
        }
        if findings.is_full() {
            (self.report)(findings, None);
        }
    }

    fn add_covers(
        &mut self,
        index: usize,
        length: u64,
        list: &CoverListing<N>,
        cancellation: &Cancellation,
    ) {
        let CoverListing { all, count, verdicts } = list;
        for (row, cover) in all.covers().enumerate().take_while(|_| !cancellation.is_cancelled()) {
            let is_primitive = verdicts.get(row).copied();
            let found = Found { is_primitive, ..Found::cover(cover, row < all.exact_len()) };
            self.add_row(index, length, &found, count.as_deref().map(str::as_bytes));
        }
        let is_proven = all.is_complete().is_some() && !verdicts.contains(&None);
        if !is_proven {
            self.count_inexact(index, 0, 0);
        }
        let tally = &mut self.findings.tally;
        tally.uncounted += u64::from(is_proven && count.as_ref().is_some_and(String::is_empty));
        tally.over_limit += u64::from(all.is_complete() == Some(false));
    }

    /// Adds a row for each shortest cover that is listed.
    pub(super) fn add_all(
        &mut self,
        index: usize,
        length: u64,
        all: &AllShortest<N>,
        cancellation: &Cancellation,
    ) {
        let count = all.count().map(ToString::to_string).unwrap_or_default();
        for cover in all.covers().take_while(|_| !cancellation.is_cancelled()) {
            let found =
                Found { lower_bound: all.lower_bound(), ..Found::cover(&cover, all.is_exact()) };
            self.add_row(index, length, &found, Some(count.as_bytes()));
        }
        if !all.is_exact() {
            let cover_len = all.covers().next().map_or(0, |cover| cover.len());
            return self.count_inexact(index, all.lower_bound(), cover_len);
        }
        let tally = &mut self.findings.tally;
        let limit = self.query.limit;
        match all.count().map(|count| count.to_u64().unwrap_or(u64::MAX)) {
            None => tally.uncounted += 1,
            Some(count) => {
                tally.over_limit += u64::from(limit.is_some_and(|most| count > most as u64))
            }
        }
    }
}
