//! The modes that search for a cover: a shortest one, full or partial, a shorter one, or a reduction.

use super::deadline::Deadline;
use super::findings::{CoverSource, Findings, MOST_LETTERS, Report};
use crate::filter::plan::{Column, Mode, Needs, Query};
use crate::letter::Letter;
use crate::{
    AllShortest, Cancellation, Fraction, Partial, Primitivity, Reduced, Searcher, Shortest,
    WordList,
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
        Self::cover(found.letters(), found.is_exact())
    }

    #[inline(always)]
    pub(super) fn primitivity(found: Primitivity<'a, N>, word: &'a [N]) -> Self {
        let cover = if let Primitivity::CoveredBy(cover) = found { cover } else { word };
        Self { verdict: found.verdict(), ..Self::cover(cover, found.verdict().is_some()) }
    }
}

pub(super) struct CoverSearch<'q, N> {
    query: &'q Query,
    cancellation: &'q Cancellation,
    searcher: Searcher<N>,
    /// Answers about the covers that `searcher` has listed. It is made when first needed.
    helper: Option<Box<Searcher<N>>>,
}

impl<'q, N: Letter> CoverSearch<'q, N> {
    pub(super) fn new(query: &'q Query, cancellation: &'q Cancellation) -> Self {
        Self { query, cancellation, searcher: searcher(query, cancellation), helper: None }
    }

    /// Answers for the first words, and returns for how many.
    pub(super) fn answer(
        &mut self,
        words: WordList<N>,
        findings: &mut Findings<N>,
        report: Report<N>,
        deadline: &mut Deadline,
    ) -> usize {
        let Self { query, cancellation, ref mut searcher, ref mut helper } = *self;
        let needs = query.needs();
        let mut rows = CoverRows::new(query, findings, report);
        let fraction = query.min_fraction.unwrap_or(Fraction::ONE);
        match query.mode {
            Mode::Covers => each_word(words, deadline, |index, word| {
                rows.add_covers(index, word, searcher, cancellation, helper)
            }),
            _ if needs.has(Needs::COUNT) => each_word(words, deadline, |index, word| {
                let all = searcher.all_shortest(word, query.limit.unwrap_or(1));
                rows.add_all(index, word.len() as u64, &all, cancellation);
            }),
            _ if !needs.has(Needs::SEARCH) => {
                rows.add_each(words, deadline, searcher, |_, word| Found::cover(word, true))
            }
            Mode::Primitive => rows.add_each(words, deadline, searcher, |searcher, word| {
                Found::primitivity(searcher.primitivity(word), word)
            }),
            Mode::Partial => rows.add_each(words, deadline, searcher, |searcher, word| {
                Found::partial(searcher.partial_by_fraction(word, fraction))
            }),
            Mode::Reduce => rows.add_each(words, deadline, searcher, |searcher, word| {
                Found::reduced(searcher.reduce(word))
            }),
            _ => rows.add_each(words, deadline, searcher, |searcher, word| {
                Found::shortest(searcher.shortest(word))
            }),
        }
    }
}

fn searcher<N: Letter>(query: &Query, cancellation: &Cancellation) -> Searcher<N> {
    let mut searcher = Searcher::with_effort(query.effort).max_gap(query.max_gap);
    searcher.set_cancellation(cancellation.clone());
    searcher
}

/// Stops at the deadline, and returns how many words are done.
#[inline(always)]
fn each_word<N>(
    words: WordList<N>,
    deadline: &mut Deadline,
    mut answer: impl FnMut(usize, &[N]),
) -> usize {
    for (index, word) in words.iter().enumerate() {
        answer(index, word);
        if deadline.is_up_after(word.len(), 1) {
            return index + 1;
        }
    }
    words.len()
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
        words: WordList<N>,
        deadline: &mut Deadline,
        searcher: &mut Searcher<N>,
        search: impl for<'s> Fn(&'s mut Searcher<N>, &'s [N]) -> Found<'s, N>,
    ) -> usize {
        each_word(
            words,
            deadline,
            #[inline(always)]
            |index, word| self.add(index, word.len() as u64, search(searcher, word)),
        )
    }

    /// Adds the row of a word of `length` letters, if it is selected.
    #[inline(always)]
    pub(super) fn add(&mut self, index: usize, length: u64, found: Found<N>) {
        self.findings.tally.inexact += u64::from(!found.is_proven);
        let verdict = match self.query.mode {
            // A word's own cover covers it, proven shortest or not.
            Mode::Coverage => Some(true),
            _ => found.verdict,
        };
        if self.query.selection.is_none() || self.query.selection == verdict {
            self.add_row(index, length, &found, None);
        }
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

    /// Adds a row for each cover of the word, of any length.
    fn add_covers(
        &mut self,
        index: usize,
        word: &[N],
        searcher: &mut Searcher<N>,
        cancellation: &Cancellation,
        helper: &mut Option<Box<Searcher<N>>>,
    ) {
        let Query { limit, max_length, max_gap, ref columns, .. } = *self.query;
        let helper =
            helper.get_or_insert_with(|| Box::new(self::searcher(self.query, cancellation)));
        let all = searcher.all_covers(word, limit.unwrap_or(usize::MAX), max_length);
        let rows = all.covers().len();
        // With a gap above 0, a cover of a cover need not be a cover, so even a shortest one may have a shorter.
        let are_transitive = max_gap.is_none_or(|gap| gap == 0);
        let primitive_len = all.covers().next().map(<[N]>::len).filter(|_| are_transitive);
        let count = columns.contains(&Column::Count).then(|| match all.is_complete() {
            Some(true) => rows.to_string(),
            _ => helper
                .count_covers(word, max_length)
                .map(|count| count.to_string())
                .unwrap_or_default(),
        });
        let mut is_proven = all.is_complete().is_some();
        for (row, cover) in all.covers().enumerate().take_while(|_| !cancellation.is_cancelled()) {
            let is_exact = row < all.exact_len();
            let is_primitive = columns.contains(&Column::Primitive).then(|| {
                if is_exact && Some(cover.len()) == primitive_len {
                    return Some(true);
                }
                helper.is_primitive_among(cover, rows)
            });
            is_proven &= is_primitive != Some(None);
            self.add_row(
                index,
                word.len() as u64,
                &Found { is_primitive, ..Found::cover(cover, is_exact) },
                count.as_deref().map(str::as_bytes),
            );
        }
        let tally = &mut self.findings.tally;
        tally.inexact += u64::from(!is_proven);
        tally.uncounted += u64::from(is_proven && count.is_some_and(|count| count.is_empty()));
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
        let tally = &mut self.findings.tally;
        let limit = self.query.limit;
        match all.count().map(|count| count.to_u64().unwrap_or(u64::MAX)) {
            _ if !all.is_exact() => tally.inexact += 1,
            None => tally.uncounted += 1,
            Some(count) => {
                tally.over_limit += u64::from(limit.is_some_and(|most| count > most as u64))
            }
        }
    }
}
