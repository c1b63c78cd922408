//! The sentences of the picture, as plain text.

use super::style::{counted, grouped, percent};
use crate::filter::data::{Luck, PatternChart, PatternRow};
use crate::filter::text::printable;

/// Past so many, the title only counts the other files.
const MOST_FILES: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Captions<'a> {
    chart: &'a PatternChart,
    /// What a record and a letter are called.
    record: &'static str,
    letter: &'static str,
}

impl<'a> Captions<'a> {
    pub(super) const STRAYS: &'static str = "also";
    pub(super) const UNMATCHED_LETTERS: &'static str = "with";

    pub(super) fn of(chart: &'a PatternChart) -> Self {
        let (record, letter) = if chart.is_log { ("case", "event") } else { ("record", "letter") };
        Self { chart, record, letter }
    }

    pub(super) fn title(self) -> String {
        format!("{}{}{}", self.finding(), self.files(), self.conditions())
    }

    fn finding(self) -> String {
        let Self { chart, letter, .. } = self;
        let letters = counted(chart.total_letters, letter);
        match chart.rows.len() as u64 {
            _ if chart.total_letters == 0 => format!("No pattern, as there are no {letter}s"),
            0 if chart.is_cut_short => {
                format!("No pattern was found within the effort, among {letters}")
            }
            0 => format!("No pattern stands out from chance among {letters}"),
            rows => format!(
                "{} {} {}{} of {letters}",
                counted(rows, "pattern"),
                if rows == 1 { "explains" } else { "explain" },
                if chart.is_estimate { "about " } else { "" },
                percent(chart.covered(), chart.total_letters),
            ),
        }
    }

    fn files(self) -> String {
        let files = &self.chart.subject.files;
        let name = |file: &Vec<u8>| match &file[..] {
            b"-" => "standard input".to_owned(),
            name => printable(name),
        };
        match &files[..] {
            [] => String::new(),
            [first, others @ ..] if files.len() > MOST_FILES => {
                format!(" in {} and {}", name(first), counted(others.len() as u64, "other file"))
            }
            _ => format!(" in {}", Vec::from_iter(files.iter().map(name)).join(" and ")),
        }
    }

    fn conditions(self) -> String {
        let subject = &self.chart.subject;
        let clause = |opening: &str, conditions: &[String]| match conditions {
            [] => String::new(),
            _ => format!(", {opening} {}", printable(conditions.join(", ").as_bytes())),
        };
        clause("only events with", &subject.conditions)
            + &clause("only cases with", &subject.case_conditions)
    }

    pub(super) fn in_real_order(self) -> String {
        let Self { chart, letter, .. } = self;
        let share = percent(chart.covered(), chart.total_letters);
        format!("{share} of the {letter}s lie on a pattern, in their real order")
    }

    pub(super) fn by_chance(self) -> String {
        let share = percent(self.chart.chance, self.chart.total_letters);
        let is_much = matches!(self.chart.luck, Some(Luck::SamePatterns));
        let warning = if is_much { ": order explains little here" } else { "" };
        format!("{share} would by chance, with {} shuffled{warning}", self.what_is_shuffled())
    }

    pub(super) fn by_other_patterns(self, letters: u64) -> String {
        let share = percent(letters, self.chart.total_letters);
        format!(
            "{share} would if patterns were picked to fit that shuffle: order explains little here"
        )
    }

    fn what_is_shuffled(self) -> String {
        let Self { record, letter, .. } = self;
        if self.has_many_records() {
            format!("each {record}'s {letter}s")
        } else {
            format!("the {letter}s")
        }
    }

    pub(super) fn has_many_records(self) -> bool {
        self.chart.total_records > 1
    }

    /// Stands after a share.
    pub(super) fn of_letters(self) -> String {
        format!("of all {}s", self.letter)
    }

    pub(super) fn of_records(self) -> String {
        format!("of all {}s", self.record)
    }

    /// How many records a row is about, or how often its unit comes.
    pub(super) fn tally(self, row: &PatternRow) -> Option<String> {
        let records = counted(row.records, self.record);
        let runs = match row.steps.len() / row.unit.len().max(1) {
            ..2 => String::new(),
            rounds if self.chart.max_gap == Some(0) => format!(", {rounds} or more in a row"),
            rounds => format!(", {rounds} or more at a time, within the gap"),
        };
        let times = format!("comes about {}{runs}", counted(row.copies, "time"));
        match (self.chart.max_gap, self.has_many_records()) {
            (Some(_), _) if row.records == 0 => Some("does not occur".to_owned()),
            (Some(_), true) => Some(format!("{times}, in {records}")),
            (Some(_), false) => Some(times),
            (None, true) => {
                Some(format!("{records}, of which it covers {} entirely", grouped(row.complete)))
            }
            (None, false) => None,
        }
    }

    pub(super) fn more(count: usize) -> String {
        format!("and {count} more")
    }

    pub(super) fn unexplained(self) -> String {
        let count = self.chart.total_letters - self.chart.covered();
        let verb = if count == 1 { "lies" } else { "lie" };
        format!("Unexplained: {} {verb} on no pattern.", counted(count, self.letter))
    }

    pub(super) fn unmatched(self) -> String {
        let Self { chart, record, .. } = self;
        if chart.unmatched == 0 {
            return format!("Every {record} matches a pattern.");
        }
        let verb = if chart.unmatched == 1 { "matches" } else { "match" };
        format!(
            "{} {verb} no pattern, of {}.",
            counted(chart.unmatched, record),
            grouped(chart.total_records)
        )
    }

    /// How to read the picture, a line at a time. `has_repeats` says that some step has a figure.
    pub(super) fn legend(self, has_repeats: bool) -> Vec<String> {
        let Self { chart, record, letter } = self;
        let has_strays = chart.rows.iter().any(|row| !row.strays.is_empty());
        let has_loops = chart.rows.iter().any(|row| row.unit.len() < row.steps.len());
        let shares_letters = chart.max_gap.is_some() && chart.rows.len() > 1;
        let names_unmatched = self.has_many_records() && !chart.unmatched_letters.is_empty();
        let lines = [
            Some(self.rule()),
            chart.rows.iter().any(|row| chart.is_fragment(row)).then(|| {
                format!(
                    "Steps with dots between them are a fragment and no path: nearly every {record} has \
                     other {letter}s before, between or after them."
                )
            }),
            has_loops.then(|| {
                "A loop is drawn once, and counts where it goes round more than once.".to_owned()
            }),
            shares_letters
                .then(|| format!("Each {letter} counts for the first row that covers it.")),
            has_repeats.then(|| {
                format!("×2.0 means that a step covers two {letter}s of a {record}, on average.")
            }),
            has_strays.then(|| {
                format!(
                    "After “also” come {letter}s outside the pattern, each with the share of its \
                     {record}s that have it."
                )
            }),
            names_unmatched.then(|| {
                format!(
                    "After “with” come the commonest {letter}s of the {record}s that match no \
                     pattern, each with the share that have it."
                )
            }),
            chart.is_estimate.then(|| "The figures are estimated from a sample.".to_owned()),
        ];
        lines.into_iter().flatten().collect()
    }

    fn rule(self) -> String {
        let Self { record, letter, .. } = self;
        match self.chart.max_gap {
            Some(0) => format!("A pattern covers the {letter}s where its steps come in a row."),
            Some(gap) => format!(
                "A pattern covers the {letter}s where its steps come in order, with at most {} between two.",
                counted(gap as u64, &format!("other {letter}")),
            ),
            None if self.has_many_records() => format!(
                "A pattern covers the {letter}s where its steps come in order, whatever lies between. \
                 Each {record} goes to the one that covers most of it."
            ),
            None => format!(
                "A pattern covers the {letter}s where its steps come in order, whatever lies between."
            ),
        }
    }
}
