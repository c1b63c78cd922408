//! Coverage: how much of each word the candidates cover.

use crate::vector::accelerated;
use crate::{Candidate, CandidateSet, WordList};

use super::deadline::Deadline;
use super::findings::{CoverSource, Findings, Report};
use crate::Fraction;
use crate::filter::letters::BatchWords;
use crate::filter::plan::{Needs, Query};
use crate::letter::Letter;

/// The covered share of a word. Only the empty candidate covers the empty word.
#[inline(always)]
pub(super) fn covered_share(
    covered: u64,
    length: u64,
    candidate_is_empty: impl FnOnce() -> bool,
) -> (u64, u64) {
    if length == 0 { (candidate_is_empty().into(), 1) } else { (covered, length) }
}

pub(super) struct Measurer<'q, N> {
    query: &'q Query,
    set: CandidateSet<N>,
    /// The set's only member, if it has just one: then whole lists of words are measured at once.
    only: Option<Candidate<N>>,
    has_row_per_candidate: bool,
    counts: Vec<usize>,
}

impl<'q, N: Letter> Measurer<'q, N> {
    pub(super) fn new(query: &'q Query, candidates: WordList<N>) -> Self {
        let only = (candidates.len() == 1)
            .then(|| Candidate::new(candidates.get(0)).max_gap(query.max_gap));
        Self {
            query,
            set: CandidateSet::new(candidates.iter()).max_gap(query.max_gap),
            only,
            has_row_per_candidate: query.has_row_per_candidate(),
            counts: Vec::new(),
        }
    }

    /// Answers for the first words, and returns for how many.
    pub(super) fn answer(
        &mut self,
        BatchWords { words, candidates: own, .. }: &BatchWords<N>,
        findings: &mut Findings<N>,
        report: Report<N>,
        deadline: &mut Deadline,
    ) -> usize {
        findings.source = match (own, &self.only) {
            (Some(_), _) => CoverSource::Own,
            (None, Some(_)) => CoverSource::Only,
            (None, None) => CoverSource::Listed,
        };
        if findings.source != CoverSource::Listed {
            self.measure_at_once(*words, *own, findings);
            return words.len();
        }
        for (index, word) in words.iter().enumerate() {
            self.measure_many(index, word, findings);
            if findings.is_full() {
                report(findings, None);
            }
            if deadline.is_up_after(word.len(), self.set.len()) {
                return index + 1;
            }
        }
        words.len()
    }

    fn threshold(&self) -> Fraction {
        self.query.min_fraction.unwrap_or(Fraction::ONE)
    }

    /// Each word has one candidate.
    fn measure_at_once(
        &mut self,
        words: WordList<N>,
        own: Option<WordList<N>>,
        findings: &mut Findings<N>,
    ) {
        let threshold = self.threshold();
        let counts = &mut self.counts;
        counts.clear();
        match (own, &mut self.only) {
            _ if !self.query.needs().has(Needs::COVERED) => {}
            (Some(own), _) if self.query.max_gap.is_some() => {
                let mut candidate = Candidate::new(&[]).max_gap(self.query.max_gap);
                counts.extend(words.iter().zip(own.iter()).map(|(word, letters)| {
                    candidate.set(letters);
                    candidate.covered(word)
                }));
            }
            (Some(own), _) => crate::covered_pairs(words, own, counts),
            (_, only) => only.iter_mut().for_each(|only| only.covered_in(words, counts)),
        }
        if let Some(wanted) = self.query.selection {
            // Every word is written down and only the selected stay, which takes no branch.
            findings.words.resize(words.len(), 0);
            let mut len = 0;
            for (index, (span, &count)) in words.spans().iter().zip(&*counts).enumerate() {
                let is_empty =
                    || own.map_or_else(|| self.set.get(0), |own| own.get(index)).is_empty();
                let (part, whole) = covered_share(count as u64, span.len() as u64, is_empty);
                findings.words[len] = index;
                len += usize::from(threshold.is_met_by(part, whole) == wanted);
            }
            findings.words.truncate(len);
            findings.covered.extend(findings.words.iter().map(|&index| counts[index] as u64));
        } else {
            accelerated(
                #[inline(always)]
                || {
                    findings.words.extend(0..words.len());
                    findings.covered.extend(counts.iter().map(|&count| count as u64));
                },
            );
        }
    }

    fn measure_many(&mut self, index: usize, word: &[N], findings: &mut Findings<N>) {
        if self.query.selection.is_some_and(|wanted| self.is_covered(word) != wanted) {
            return;
        }
        if !self.has_row_per_candidate {
            findings.words.push(index);
        } else if self.query.best_only {
            if let Some((best, covered)) = self.set.best(word) {
                findings.words.push(index);
                findings.listed.push(best);
                findings.covered.push(covered as u64);
            }
        } else {
            self.counts.clear();
            self.set.covered_by_each(word, &mut self.counts);
            findings.words.extend(std::iter::repeat_n(index, self.set.len()));
            findings.listed.extend(0..self.set.len());
            findings.covered.extend(self.counts.iter().map(|&count| count as u64));
        }
    }

    /// Whether any one candidate covers enough of `word`.
    fn is_covered(&mut self, word: &[N]) -> bool {
        let threshold = self.threshold();
        if word.is_empty() && !threshold.is_met_by(0, 1) {
            return (0..self.set.len()).any(|index| self.set.get(index).is_empty());
        }
        self.set.find(word, threshold.least_of(word.len())).is_some()
    }
}
