//! The sentences of the picture. They have none of a user's text, and so need no escaping.

use super::style::{counted, percent};
use crate::filter::data::PatternChart;

#[derive(Clone, Copy)]
pub(super) struct Captions<'a> {
    chart: &'a PatternChart,
    /// What a record and a letter are called.
    record: &'static str,
    letter: &'static str,
}

impl<'a> Captions<'a> {
    pub(super) const STRAYS: &'static str = "also";
    pub(super) const REST: &'static str = "unexplained";

    pub(super) fn of(chart: &'a PatternChart) -> Self {
        let (record, letter) = if chart.is_log { ("case", "event") } else { ("record", "letter") };
        Self { chart, record, letter }
    }

    pub(super) fn title(self) -> String {
        let chart = self.chart;
        format!(
            "{} {} {}{} of {}",
            counted(chart.rows.len() as u64, "pattern"),
            if chart.rows.len() == 1 { "explains" } else { "explain" },
            if chart.is_estimate { "about " } else { "" },
            percent(chart.covered(), chart.total_letters),
            counted(chart.total_letters, self.letter),
        )
    }

    pub(super) fn in_real_order(self) -> String {
        format!("{} in their real order", percent(self.chart.covered(), self.chart.total_letters))
    }

    pub(super) fn by_chance(self) -> String {
        let Self { chart, record, letter } = self;
        let share = percent(chart.chance, chart.total_letters);
        let warning = if chart.is_mostly_chance { ": order explains little here" } else { "" };
        format!("{share} by chance, with each {record}'s {letter}s shuffled{warning}")
    }

    pub(super) fn records(self, count: u64) -> String {
        counted(count, self.record)
    }

    pub(super) fn more(count: usize) -> String {
        format!("and {count} more")
    }

    pub(super) fn unmatched(self) -> String {
        let verb = if self.chart.unmatched == 1 { "matches" } else { "match" };
        let unmatched = self.records(self.chart.unmatched);
        format!("{unmatched} {verb} no pattern, of {}", self.records(self.chart.total_records))
    }

    /// How to read the picture, a line at a time. `has_repeats` says that some step has a figure.
    pub(super) fn legend(self, has_repeats: bool) -> Vec<String> {
        let Self { chart, record, letter } = self;
        let mut lines = vec![self.rule()];
        if has_repeats {
            lines.push(format!(
                "×2.0 means that a step covers two {letter}s of a {record}, on average."
            ));
        }
        if chart.rows.iter().any(|row| !row.strays.is_empty()) {
            lines.push(format!(
                "After “also” come {letter}s outside the pattern, each with the share of its \
                 {record}s that have it."
            ));
        }
        if chart.is_estimate {
            lines.push("The figures are estimated from a sample.".to_owned());
        }
        lines
    }

    fn rule(self) -> String {
        let Some(gap) = self.chart.max_gap else {
            return format!("Each {} goes to the pattern that covers most of it.", self.record);
        };
        let others = counted(gap as u64, &format!("other {}", self.letter));
        let verb = if gap == 1 { "stands" } else { "stand" };
        format!("A pattern counts where at most {others} {verb} between two of its steps.")
    }
}
