//! The rows, the picture and the notes for a corpus's patterns.

use crate::filter::data::{Answer, Cells, CountedLetter, Heading, Luck, PatternChart, PatternRow};
use crate::filter::message::PatternNote;
use crate::filter::plan::{Column, LetterKind, Query, Subject};
use crate::filter::text::{Packed, Spellings, list};
use crate::{Pattern, Patterns};

/// Records that are shorter on average have little room for a pattern to recur in.
const SHORTEST_WITH_REPEATS: u64 = 16;

#[derive(Clone, Copy)]
pub struct PatternReport<'q> {
    /// That of the words.
    pub query: &'q Query,
    pub subject: &'q Subject,
    /// Whether the words are cases.
    pub is_log: bool,
}

impl PatternReport<'_> {
    pub(super) fn emit<'a, T>(
        self,
        found: &'a Patterns<T>,
        spelling: impl Fn(&'a T) -> &'a [u8],
        emit: &mut dyn FnMut(Answer),
    ) {
        let chart = self.chart(found, spelling);
        let cells: Vec<_> =
            self.query.columns.iter().map(|&column| self.cells(column, found, &chart)).collect();
        emit(Answer::Rows(Heading::of(&self.query.columns), &cells));
        emit(Answer::Chart(&chart));
        self.notes(found, &chart).for_each(|note| emit(Answer::Message(note.into())));
    }

    fn chart<'a, T>(
        self,
        found: &'a Patterns<T>,
        spelling: impl Fn(&'a T) -> &'a [u8],
    ) -> PatternChart {
        let mut known = Spellings::default();
        let mut number = |letter: &'a T| known.number(spelling(letter)) as usize;
        // Steps are numbered first, as the earlier of two letters keeps its colour.
        found.patterns().iter().flat_map(Pattern::letters).for_each(|letter| _ = number(letter));
        let row = |pattern: &'a Pattern<T>| PatternRow {
            steps: pattern
                .letters()
                .iter()
                .map(&mut number)
                .zip(pattern.repeats().to_vec())
                .collect(),
            strays: pattern
                .strays()
                .iter()
                .map(|(letter, count)| (number(letter), *count))
                .collect(),
            unit: pattern.unit().iter().map(&mut number).collect(),
            copies: pattern.copies,
            records: pattern.records(),
            complete: pattern.complete(),
            covered: pattern.covered(),
        };
        let rows = found.patterns().iter().map(row).collect();
        let unmatched = found.unmatched_letters.iter();
        let unmatched_letters = unmatched.map(|(letter, count)| (number(letter), *count)).collect();
        let mut spellings = Packed::default();
        (0..known.len() as u32).for_each(|number| spellings.push(known.get(number)));
        PatternChart {
            subject: self.subject.clone(),
            rows,
            spellings,
            total_records: found.total_records(),
            total_letters: found.total_letters(),
            unmatched: found.unmatched_records(),
            unmatched_letters,
            chance: found.covered_by_chance(),
            luck: luck(found),
            max_gap: self.query.max_gap,
            is_log: self.is_log,
            is_estimate: found.is_estimate(),
            is_cut_short: found.is_cut_short(),
        }
    }

    fn cells<T>(self, column: Column, found: &Patterns<T>, chart: &PatternChart) -> Cells<'static> {
        let patterns = found.patterns().iter();
        let total = found.total_letters().max(1);
        let numbers =
            |figure: fn(&Pattern<T>) -> u64| Cells::Numbers(patterns.clone().map(figure).collect());
        let running_shares = |figure: fn(&Pattern<T>) -> u64| {
            let add = |sum: &mut u64, pattern| {
                *sum += figure(pattern);
                Some((*sum, total))
            };
            Cells::Fractions(patterns.clone().scan(0, add).collect())
        };
        let steps = chart.rows.iter().map(|row| &row.steps[..]);
        let strays = chart.rows.iter().map(|row| &row.strays[..]);
        match column {
            Column::Pattern => Cells::Numbers((1..=patterns.len() as u64).collect()),
            Column::Cover => self.words(steps.map(without_counts), chart),
            Column::Unit => self.words(chart.rows.iter().map(|row| row.unit.clone()), chart),
            Column::Repeats => counts(steps),
            Column::Strays => self.words(strays.map(without_counts), chart),
            Column::StrayRecords => counts(strays),
            Column::CoverLength => numbers(|pattern| pattern.letters().len() as u64),
            Column::Records => numbers(Pattern::records),
            Column::Complete => numbers(Pattern::complete),
            Column::Covered => numbers(Pattern::covered),
            Column::Fraction => Cells::Fractions(
                patterns.clone().map(|pattern| (pattern.covered(), total)).collect(),
            ),
            Column::TotalFraction => running_shares(Pattern::covered),
            Column::Chance => running_shares(Pattern::covered_by_chance),
            _ => unreachable!("no other column has this mode"),
        }
    }

    fn words(self, rows: impl Iterator<Item = Vec<usize>>, chart: &PatternChart) -> Cells<'static> {
        let letters = &self.query.letters;
        let mut texts = Packed::default();
        let mut lists = Vec::new();
        let is_itemized = self.query.itemizes;
        for row in rows {
            let spellings = row.iter().map(|&letter| chart.spellings.get(letter));
            if is_itemized {
                spellings.for_each(|letter| texts.push(letter));
                lists.push(texts.len() - row.len()..texts.len());
            } else if letters.kind == LetterKind::List {
                list::write(spellings, &letters.separator, &mut texts.items);
                texts.close();
            } else {
                texts.push(&spellings.collect::<Vec<_>>().join(&letters.separator[..]));
            }
        }
        if is_itemized {
            Cells::Lists(texts, lists, letters.kind)
        } else {
            Cells::Texts(texts.into())
        }
    }

    fn notes<T>(
        self,
        found: &Patterns<T>,
        chart: &PatternChart,
    ) -> impl Iterator<Item = PatternNote> {
        let covered = found.covered();
        let total = found.total_letters();
        let patterns = chart.rows.len();
        let has_gap = self.query.max_gap.is_some();
        let may_gap_help = !has_gap && total >= SHORTEST_WITH_REPEATS * found.total_records();
        let is_searched = self.query.candidates.is_none() && total > 0;
        let is_all_chance = patterns == 0 && has_gap && !found.is_cut_short();
        let falls_short = self.query.min_fraction.is_some_and(|it| !it.is_met_by(covered, total));
        let of_luck = |luck| match luck {
            Luck::SamePatterns => {
                PatternNote::MostlyChance { covered, by_chance: chart.chance, total, may_gap_help }
            }
            Luck::OtherPatterns(in_shuffle) => {
                PatternNote::FitsAnyOrder { covered, in_shuffle, total }
            }
        };
        let notes = [
            found.is_estimate().then_some(PatternNote::FromSample),
            found.is_cut_short().then_some(PatternNote::CutShort { patterns }),
            (is_searched && is_all_chance).then_some(PatternNote::NoneBeatsChance),
            (is_searched && falls_short).then_some(PatternNote::ShortOfFraction { covered, total }),
            chart.luck.map(of_luck),
        ];
        notes.into_iter().flatten()
    }
}

/// Order explains little if shuffled records give three quarters as much.
fn luck<T>(found: &Patterns<T>) -> Option<Luck> {
    let is_much = |letters: &u64| found.covered() > 0 && 4 * letters >= 3 * found.covered();
    let same = is_much(&found.covered_by_chance()).then_some(Luck::SamePatterns);
    same.or(found.found_in_shuffle.filter(is_much).map(Luck::OtherPatterns))
}

fn without_counts(letters: &[CountedLetter]) -> Vec<usize> {
    letters.iter().map(|&(letter, _)| letter).collect()
}

fn counts<'a>(rows: impl Iterator<Item = &'a [CountedLetter]>) -> Cells<'static> {
    let mut lists = Packed::default();
    for row in rows {
        lists.items.extend(row.iter().map(|&(_, count)| count as usize));
        lists.close();
    }
    Cells::NumberLists(lists)
}
