//! The modes that search for a cover: `--shortest`, full or partial, `--primitive` and `--reduce`.

use scover::{Primitivity, Searcher, WordList};

use super::findings::{Findings, MOST_LETTERS, Pattern, Report};
use super::pace::Pace;
use crate::letters::Number;
use crate::plan::{Fraction, Mode, Needs, Question};

/// One word's answer, in any of these modes.
struct Found<'a, N> {
    cover: &'a [N],
    lower_bound: usize,
    /// Whether the cover is exact, or the word s-primitive.
    verdict: Option<bool>,
    is_proven: bool,
    covered: usize,
}

impl<'a, N> Found<'a, N> {
    #[inline(always)]
    fn cover_of(word: &[N], cover: &'a [N], is_exact: bool) -> Self {
        Self {
            cover,
            lower_bound: 0,
            verdict: Some(is_exact),
            is_proven: is_exact,
            covered: word.len(),
        }
    }
}

pub(super) struct CoverSearch<'q, N> {
    question: &'q Question,
    searcher: Searcher<N>,
}

impl<'q, N: Number> CoverSearch<'q, N> {
    pub(super) fn new(question: &'q Question) -> Self {
        Self { question, searcher: Searcher::with_effort(question.effort) }
    }

    /// Answers for the first words, and returns for how many.
    pub(super) fn answer(
        &mut self,
        words: WordList<N>,
        findings: &mut Findings<N>,
        report: Report<N>,
        pace: &mut Pace,
    ) -> usize {
        findings.pattern = Pattern::Found;
        let needs = self.question.needs();
        let mut run = Run { question: self.question, words, findings, report, pace };
        let searcher = &mut self.searcher;
        match self.question.mode {
            _ if needs.has(Needs::COUNT) => run.list_covers(searcher),
            _ if !needs.has(Needs::SEARCH) => {
                run.each(searcher, |_, word| Found::cover_of(word, word, true))
            }
            Mode::Primitive => run.each(searcher, |searcher, word| {
                let (verdict, cover) = match searcher.primitivity(word) {
                    Primitivity::Primitive => (Some(true), word),
                    Primitivity::CoveredBy(cover) => (Some(false), cover),
                    Primitivity::Unknown => (None, word),
                };
                Found { verdict, ..Found::cover_of(word, cover, verdict.is_some()) }
            }),
            Mode::Partial => {
                let share = self.question.min_fraction.unwrap_or(Fraction::ONE);
                run.each(searcher, |searcher, word| {
                    let partial = searcher.partial(word, share.least_of(word.len()));
                    let found = Found::cover_of(word, partial.letters(), partial.is_exact());
                    Found {
                        lower_bound: partial.lower_bound(),
                        covered: partial.covered(),
                        ..found
                    }
                })
            }
            Mode::Reduce => run.each(searcher, |searcher, word| {
                let reduced = searcher.reduce(word);
                Found::cover_of(word, reduced.letters(), reduced.is_exact())
            }),
            _ => run.each(searcher, |searcher, word| {
                let shortest = searcher.shortest(word);
                let found = Found::cover_of(word, shortest.letters(), shortest.is_exact());
                Found { lower_bound: shortest.lower_bound(), ..found }
            }),
        }
    }
}

struct Run<'a, N> {
    question: &'a Question,
    words: WordList<'a, N>,
    findings: &'a mut Findings<N>,
    report: Report<'a, N>,
    pace: &'a mut Pace,
}

impl<N: Number> Run<'_, N> {
    #[inline(always)]
    fn each(
        &mut self,
        searcher: &mut Searcher<N>,
        search: impl for<'s> Fn(&'s mut Searcher<N>, &'s [N]) -> Found<'s, N>,
    ) -> usize {
        let Question { mode, selection, .. } = *self.question;
        let keeps_cover = self.question.needs().has(Needs::COVER);
        for (index, word) in self.words.iter().enumerate() {
            let found = search(searcher, word);
            self.findings.tally.inexact += u64::from(!found.is_proven);
            // Under --coverage a word's own cover covers it, proven shortest or not.
            let verdict = if mode == Mode::Coverage { Some(true) } else { found.verdict };
            if selection.is_none() || selection == verdict {
                self.add_row(index, &found, None, keeps_cover);
            }
            if self.pace.is_up_after(word.len(), 1) {
                return index + 1;
            }
        }
        self.words.len()
    }

    #[inline(always)]
    fn add_row(&mut self, index: usize, found: &Found<N>, count: Option<&[u8]>, keeps_cover: bool) {
        let findings = &mut *self.findings;
        let is_lent = keeps_cover && found.cover.len() >= MOST_LETTERS;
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
        findings.covered.push(found.covered as u64);
        if is_lent {
            return (self.report)(findings, Some(found.cover));
        } else if keeps_cover {
            findings.covers.push(found.cover);
        }
        if findings.is_full() {
            (self.report)(findings, None);
        }
    }

    /// For `count` and `--all`.
    fn list_covers(&mut self, searcher: &mut Searcher<N>) -> usize {
        let limit = self.question.limit;
        for (index, word) in self.words.iter().enumerate() {
            let all = searcher.all_shortest(word, limit.unwrap_or(1));
            let count = all.count().map(ToString::to_string).unwrap_or_default();
            for cover in all.covers() {
                let found = Found::cover_of(word, &cover, all.is_exact());
                self.add_row(
                    index,
                    &Found { lower_bound: all.lower_bound(), ..found },
                    Some(count.as_bytes()),
                    true,
                );
            }
            let tally = &mut self.findings.tally;
            match all.count().map(|count| count.to_u64().unwrap_or(u64::MAX)) {
                _ if !all.is_exact() => tally.inexact += 1,
                None => tally.uncounted += 1,
                Some(count) => {
                    tally.over_limit += u64::from(limit.is_some_and(|most| count > most as u64))
                }
            }
            if self.pace.is_up() {
                return index + 1;
            }
        }
        self.words.len()
    }
}
