//! The patterns of a corpus as a picture: a row of steps for each, with its share as a bar.
//!
//! The picture has its own white ground, so that it reads the same on light and dark pages. It has no
//! script and refers to nothing outside it. `boxes` draws the steps and the strays, `label` makes users'
//! text fit a box, and `style` has the measures and colours.

mod boxes;
mod label;
mod style;

use std::fmt::Write;

use crate::filter::data::{PatternChart, PatternRow};
use boxes::{BoxShape, LetterBox};
use label::StepLabel;
use style::{
    BAR, BAR_WIDTH, GREY_BAR, INK, MARGIN, MUTED, RULE, STEPS_LEFT, WIDTH, color_of, counted,
    percent,
};

/// So many are drawn, and a last box says how many more there are.
const MOST_STEPS: usize = 2000;
const MOST_STRAYS: usize = 12;
/// A step says how often it occurs in a record from this mean on.
const LEAST_REPEATS: f64 = 1.45;

pub(super) fn draw(chart: &PatternChart) -> String {
    let (record, letter) = if chart.is_log { ("case", "event") } else { ("record", "letter") };
    let labels = chart.spellings.list().iter().map(StepLabel::new).collect();
    let mut canvas = Canvas { chart, record, letter, labels, body: String::new(), top: MARGIN };
    let title = canvas.heading();
    chart.rows.iter().for_each(|row| canvas.row(row));
    canvas.rest();
    let body = canvas.body;
    let height = (canvas.top + MARGIN).ceil();
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' viewBox='0 0 {WIDTH} {height}' role='img' \
         font-family='Helvetica, Arial, sans-serif' font-size='12'>\n<title>{title}</title>\n\
         <rect x='0.5' y='0.5' width='{}' height='{}' rx='8' fill='#fff' stroke='{RULE}'/>\n{body}</svg>\n",
        WIDTH - 1.0,
        height - 1.0,
    )
}

/// Writing to a string cannot fail, so the results are dropped.
struct Canvas<'a> {
    chart: &'a PatternChart,
    /// What a record and a letter are called.
    record: &'static str,
    letter: &'static str,
    labels: Vec<StepLabel>,
    body: String,
    /// Where the row being drawn starts.
    top: f64,
}

fn mean_repeats(row: &PatternRow, count: u64) -> Option<f64> {
    Some(count as f64 / row.records.max(1) as f64).filter(|&mean| mean >= LEAST_REPEATS)
}

impl Canvas<'_> {
    fn covered(&self) -> u64 {
        self.chart.rows.iter().map(|row| row.covered).sum()
    }

    /// Returns the title.
    fn heading(&mut self) -> String {
        let Self { chart, record, letter, .. } = *self;
        let title = format!(
            "{} {} {}{} of {}",
            counted(chart.rows.len() as u64, "pattern"),
            if chart.rows.len() == 1 { "explains" } else { "explain" },
            if chart.is_estimate { "about " } else { "" },
            percent(self.covered(), chart.total_letters),
            counted(chart.total_letters, letter),
        );
        self.text(MARGIN, 14.0, &format!("font-size='17' font-weight='bold' fill='{INK}'"), &title);
        self.top += 26.0;
        self.bar(0.0, self.covered(), BAR);
        self.bar(14.0, chart.chance, GREY_BAR);
        self.remark(
            STEPS_LEFT,
            9.0,
            &format!("{} in their real order", percent(self.covered(), chart.total_letters)),
        );
        let chance = format!(
            "{} by chance, with each {record}'s {letter}s shuffled",
            percent(chart.chance, chart.total_letters)
        );
        match chart.is_mostly_chance {
            true => self.text(
                STEPS_LEFT,
                23.0,
                &format!("font-weight='bold' fill='{INK}'"),
                &format!("{chance}: order explains little here"),
            ),
            false => self.remark(STEPS_LEFT, 23.0, &chance),
        }
        self.top += 40.0;
        title
    }

    fn row(&mut self, row: &PatternRow) {
        let bar_height = self.share(row.covered, BAR, &counted(row.records, self.record));
        let chart = self.chart;
        let labels = &self.labels;
        let body = &mut self.body;
        let boxed = |letter: usize, figure| LetterBox {
            label: &labels[letter],
            color: color_of(chart.spellings.get(letter)),
            figure,
        };
        let more = |all: usize, most: usize| {
            (all > most).then(|| StepLabel::new(format!("and {} more", all - most).as_bytes()))
        };
        let more_steps = more(row.steps.len(), MOST_STEPS);
        let more_strays = more(row.strays.len(), MOST_STRAYS);
        let plain = |label| LetterBox { label, color: "#fff", figure: String::new() };

        let times = |mean: f64| format!("×{mean:.0$}", usize::from(mean < 9.95));
        let steps = row.steps.iter().take(MOST_STEPS).map(|&(letter, count)| {
            boxed(letter, mean_repeats(row, count).map(times).unwrap_or_default())
        });
        let mut height = boxes::flow(
            steps.chain(more_steps.iter().map(plain)),
            BoxShape::Step,
            (STEPS_LEFT, self.top),
            body,
        );
        if !row.strays.is_empty() {
            let top = height + 8.0;
            let share = |count: u64| {
                format!("{}%", 100 * u128::from(count) / u128::from(row.records.max(1)))
            };
            let strays = row
                .strays
                .iter()
                .take(MOST_STRAYS)
                .map(|&(letter, count)| boxed(letter, share(count)));
            height = top
                + boxes::flow(
                    strays.chain(more_strays.iter().map(plain)),
                    BoxShape::Stray,
                    (STEPS_LEFT + 34.0, self.top + top),
                    body,
                );
            self.remark(STEPS_LEFT, top + 13.0, "also");
        }
        self.top += height.max(bar_height) + 12.0;
    }

    /// What no pattern explains, and how to read the picture.
    fn rest(&mut self) {
        let Self { chart, record, letter, .. } = *self;
        let height = self.share(chart.total_letters - self.covered(), GREY_BAR, "unexplained");
        let verb = if chart.unmatched == 1 { "matches" } else { "match" };
        let unmatched = format!(
            "{} {verb} no pattern, of {}",
            counted(chart.unmatched, record),
            counted(chart.total_records, record)
        );
        self.text(STEPS_LEFT, 12.0, &format!("fill='{INK}'"), &unmatched);
        self.top += height + 10.0;
        let has_repeats = chart
            .rows
            .iter()
            .any(|row| row.steps.iter().any(|step| mean_repeats(row, step.1).is_some()));
        let lines = [
            Some(match chart.max_gap {
                Some(gap) => format!("A pattern counts where at most {} between two of its steps.", counted(gap as u64, &format!("other {letter}")) + if gap == 1 { " stands" } else { " stand" }),
                None => format!("Each {record} goes to the pattern that covers most of it."),
            }),
            has_repeats.then(|| format!("×2.0 means that a step covers two {letter}s of a {record}, on average.")),
            chart.rows.iter().any(|row| !row.strays.is_empty()).then(|| format!("After “also” come {letter}s outside the pattern, each with the share of its {record}s that have it.")),
            chart.is_estimate.then(|| "The figures are estimated from a sample.".to_owned()),
        ];
        for line in lines.into_iter().flatten() {
            self.top += 16.0;
            self.remark(MARGIN, -3.0, &line);
        }
    }

    /// `text` is the picture's own, and needs no escaping.
    fn text(&mut self, x: f64, below_top: f64, attributes: &str, text: &str) {
        _ = writeln!(
            self.body,
            "<text x='{x}' y='{}' {attributes}>{text}</text>",
            self.top + below_top
        );
    }

    fn remark(&mut self, x: f64, below_top: f64, text: &str) {
        self.text(x, below_top, &format!("fill='{MUTED}'"), text);
    }

    /// Starts a row with a rule, a share and its bar. Returns their height.
    fn share(&mut self, letters: u64, color: &str, remark: &str) -> f64 {
        _ = writeln!(
            self.body,
            "<path d='M{MARGIN} {}H{}' stroke='{RULE}'/>",
            self.top + 0.5,
            WIDTH - MARGIN
        );
        self.top += 12.0;
        self.text(
            MARGIN,
            12.0,
            &format!("font-size='14' font-weight='bold' fill='{INK}'"),
            &percent(letters, self.chart.total_letters),
        );
        self.text(MARGIN + BAR_WIDTH, 12.0, &format!("text-anchor='end' fill='{MUTED}'"), remark);
        self.bar(18.0, letters, color);
        27.0
    }

    fn bar(&mut self, below_top: f64, letters: u64, color: &str) {
        let filled = BAR_WIDTH * letters as f64 / self.chart.total_letters.max(1) as f64;
        for (width, fill) in [(BAR_WIDTH, "#eaeef2"), (filled, color)] {
            _ = writeln!(
                self.body,
                "<rect x='{MARGIN}' y='{}' width='{width:.1}' height='9' fill='{fill}'/>",
                self.top + below_top
            );
        }
    }
}
