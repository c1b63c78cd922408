//! The patterns of a corpus as a picture: a row of steps for each, with its share as a bar.
//!
//! The picture has its own white ground, so that it reads the same on light and dark pages. It has no
//! script and refers to nothing outside it. `boxes` draws the steps and the strays, `label` makes users'
//! text fit a box, `captions` has the sentences, and `style` the measures and colours.

mod boxes;
mod captions;
mod label;
mod style;

use std::fmt::Write;

use crate::filter::data::{PatternChart, PatternRow};
use boxes::{BoxShape, LetterBox};
use captions::Captions;
use label::StepLabel;
use style::{
    BAR, BAR_WIDTH, GREY_BAR, INK, MARGIN, MUTED, RULE, STEPS_LEFT, WIDTH, color_of, percent,
};

/// So many are drawn, and a last box says how many more there are.
const MOST_STEPS: usize = 2000;
const MOST_STRAYS: usize = 12;
/// A step says how often it occurs in a record from this mean on.
const LEAST_REPEATS: f64 = 1.45;

pub(super) fn draw(chart: &PatternChart) -> String {
    let captions = Captions::of(chart);
    let labels = chart.spellings.list().iter().map(StepLabel::new).collect();
    let mut canvas = Canvas { chart, captions, labels, body: String::new(), top: MARGIN };
    canvas.heading();
    chart.rows.iter().for_each(|row| canvas.row(row));
    canvas.rest();
    canvas.legend();
    let height = (canvas.top + MARGIN).ceil();
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' \
         viewBox='0 0 {WIDTH} {height}' role='img' font-family='Helvetica, Arial, sans-serif' \
         font-size='12'>\n<title>{}</title>\n\
         <rect x='0.5' y='0.5' width='{}' height='{}' rx='8' fill='#fff' stroke='{RULE}'/>\n\
         {}</svg>\n",
        captions.title(),
        WIDTH - 1.0,
        height - 1.0,
        canvas.body,
    )
}

/// Writing to a string cannot fail, so the results are dropped.
struct Canvas<'a> {
    chart: &'a PatternChart,
    captions: Captions<'a>,
    labels: Vec<StepLabel>,
    body: String,
    /// Where the row being drawn starts.
    top: f64,
}

/// Such as `×2.5` for a step that covers `count` letters, or nothing if it seldom repeats.
fn repeats_figure(row: &PatternRow, count: u64) -> String {
    match count as f64 / row.records.max(1) as f64 {
        ..LEAST_REPEATS => String::new(),
        mean @ ..9.95 => format!("×{mean:.1}"),
        mean => format!("×{mean:.0}"),
    }
}

/// Such as `25%` for a stray that `count` of the row's records have.
fn stray_figure(row: &PatternRow, count: u64) -> String {
    format!("{}%", 100 * u128::from(count) / u128::from(row.records.max(1)))
}

impl Canvas<'_> {
    fn heading(&mut self) {
        let bold = format!("font-weight='bold' fill='{INK}'");
        self.text(MARGIN, 14.0, &format!("font-size='17' {bold}"), &self.captions.title());
        self.top += 26.0;
        self.bar(0.0, self.chart.covered(), BAR);
        self.bar(14.0, self.chart.chance, GREY_BAR);
        self.remark(STEPS_LEFT, 9.0, &self.captions.in_real_order());
        if self.chart.is_mostly_chance {
            self.text(STEPS_LEFT, 23.0, &bold, &self.captions.by_chance());
        } else {
            self.remark(STEPS_LEFT, 23.0, &self.captions.by_chance());
        }
        self.top += 40.0;
    }

    fn row(&mut self, row: &PatternRow) {
        let bar_height = self.share(row.covered, BAR, &self.captions.records(row.records));
        let mut height = self.boxes(row, BoxShape::Step, STEPS_LEFT, 0.0);
        if !row.strays.is_empty() {
            let below_top = height + 8.0;
            height = below_top + self.boxes(row, BoxShape::Stray, STEPS_LEFT + 34.0, below_top);
            self.remark(STEPS_LEFT, below_top + 13.0, Captions::STRAYS);
        }
        self.top += height.max(bar_height) + 12.0;
    }

    /// Draws a row's steps or its strays, and returns their height.
    fn boxes(&mut self, row: &PatternRow, shape: BoxShape, left: f64, below_top: f64) -> f64 {
        let (letters, most) = match shape {
            BoxShape::Step => (&row.steps, MOST_STEPS),
            BoxShape::Stray => (&row.strays, MOST_STRAYS),
        };
        let drawn = letters.iter().take(most).map(|&(letter, count)| LetterBox {
            label: &self.labels[letter],
            color: color_of(self.chart.spellings.get(letter)),
            figure: match shape {
                BoxShape::Step => repeats_figure(row, count),
                BoxShape::Stray => stray_figure(row, count),
            },
        });
        let left_out = letters.len().saturating_sub(most);
        let more = (left_out > 0).then(|| StepLabel::new(Captions::more(left_out).as_bytes()));
        let last =
            more.iter().map(|label| LetterBox { label, color: "#fff", figure: String::new() });
        boxes::flow(drawn.chain(last), shape, (left, self.top + below_top), &mut self.body)
    }

    /// What no pattern explains.
    fn rest(&mut self) {
        let unexplained = self.chart.total_letters - self.chart.covered();
        let height = self.share(unexplained, GREY_BAR, Captions::REST);
        self.text(STEPS_LEFT, 12.0, &format!("fill='{INK}'"), &self.captions.unmatched());
        self.top += height + 10.0;
    }

    fn legend(&mut self) {
        let has_repeats = |row: &PatternRow| {
            row.steps.iter().any(|&(_, count)| !repeats_figure(row, count).is_empty())
        };
        for line in self.captions.legend(self.chart.rows.iter().any(has_repeats)) {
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
