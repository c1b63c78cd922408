//! The patterns of a corpus as a picture: a row of steps for each, with its shares as bars.
//!
//! The picture has its own white ground, so that it reads the same on light and dark pages. It has no
//! script and refers to nothing outside it. `boxes` draws the steps and the strays, `label` makes users'
//! text fit, `captions` has the sentences, `palette` the letters' colours and `style` the measures.

mod boxes;
mod captions;
mod label;
mod palette;
mod style;

use std::fmt::Write;

use crate::filter::data::{CountedLetter, Luck, PatternChart, PatternRow};
use boxes::{BoxShape, LetterBox};
use captions::Captions;
use label::{StepLabel, escaped};
use palette::Look;
use style::{
    BAR, BAR_WIDTH, GREY_BAR, INK, MARGIN, MUTED, PALE_BAR, RULE, STEPS_LEFT, WIDTH, percent,
};

/// So many are drawn, and a last box says how many more there are.
const MOST_STEPS: usize = 2000;
const MOST_STRAYS: usize = 12;
/// A step says how often it occurs in a record from this mean on.
const LEAST_REPEATS: f64 = 1.45;
/// How much wider the title's bold letters are than a label's.
const TITLE_SCALE: f64 = 1.6;

pub(super) fn draw(chart: &PatternChart) -> String {
    let captions = Captions::of(chart);
    let labels = chart.spellings.list().iter().map(StepLabel::new).collect();
    let looks = palette::looks(&chart.spellings);
    let mut canvas = Canvas { chart, captions, labels, looks, body: String::new(), top: MARGIN };
    canvas.title();
    if !chart.rows.is_empty() && chart.total_letters > 0 {
        canvas.totals();
        chart.rows.iter().for_each(|row| canvas.row(row));
        if chart.covered() < chart.total_letters || chart.unmatched > 0 {
            canvas.rest();
        }
        canvas.legend();
    }
    let height = (canvas.top + MARGIN).ceil();
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' \
         viewBox='0 0 {WIDTH} {height}' role='img' font-family='Helvetica, Arial, sans-serif' \
         font-size='12'>\n<title>{}</title>\n\
         <rect x='0.5' y='0.5' width='{}' height='{}' rx='8' fill='#fff' stroke='{RULE}'/>\n\
         {}</svg>\n",
        escaped(&captions.title()),
        WIDTH - 1.0,
        height - 1.0,
        canvas.body,
    )
}

/// Writing to a string cannot fail, so the results are dropped.
struct Canvas<'a> {
    chart: &'a PatternChart,
    captions: Captions<'a>,
    /// Both by letter.
    labels: Vec<StepLabel>,
    looks: Vec<Look>,
    body: String,
    /// Where the next thing is drawn.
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

impl Canvas<'_> {
    fn title(&mut self) {
        let style = format!("font-size='17' font-weight='bold' fill='{INK}'");
        for line in label::wrap(&self.captions.title(), (WIDTH - 2.0 * MARGIN) / TITLE_SCALE) {
            self.text(MARGIN, 14.0, &style, &line);
            self.top += 22.0;
        }
    }

    /// What all the patterns explain, beside what chance does.
    fn totals(&mut self) {
        let Self { chart, captions, .. } = *self;
        self.top += 6.0;
        self.total(chart.covered(), BAR, &captions.in_real_order(), false);
        let is_warning = matches!(chart.luck, Some(Luck::SamePatterns));
        self.total(chart.chance, GREY_BAR, &captions.by_chance(), is_warning);
        if let Some(Luck::OtherPatterns(letters)) = chart.luck {
            self.total(letters, GREY_BAR, &captions.by_other_patterns(letters), true);
        }
        self.top += 8.0;
    }

    fn total(&mut self, letters: u64, color: &str, caption: &str, is_warning: bool) {
        self.bar(letters, self.chart.total_letters, color);
        match is_warning {
            true => {
                self.text(STEPS_LEFT, 9.0, &format!("font-weight='bold' fill='{INK}'"), caption)
            }
            false => self.remark(STEPS_LEFT, 9.0, caption),
        }
        self.top += 16.0;
    }

    fn row(&mut self, row: &PatternRow) {
        self.rule();
        let top = self.top;
        self.share_of_letters(row.covered, BAR);
        if self.captions.has_many_records() {
            self.share(
                row.records,
                self.chart.total_records,
                PALE_BAR,
                &self.captions.of_records(),
            );
        }
        let below_shares = std::mem::replace(&mut self.top, top);
        let steps: Vec<_> = match self.chart.max_gap {
            Some(_) => row.unit.iter().map(|&letter| (letter, String::new())).collect(),
            None => row
                .steps
                .iter()
                .map(|&(letter, count)| (letter, repeats_figure(row, count)))
                .collect(),
        };
        let shape = if self.chart.is_fragment(row) { BoxShape::LooseStep } else { BoxShape::Step };
        self.boxes(steps, shape, STEPS_LEFT);
        if let Some(tally) = self.captions.tally(row) {
            self.remark(STEPS_LEFT, 10.0, &tally);
            self.top += 20.0;
        }
        self.common_letters(Captions::STRAYS, &row.strays, row.records);
        self.top = self.top.max(below_shares) + 4.0;
    }

    /// What no pattern explains.
    fn rest(&mut self) {
        let Self { chart, captions, .. } = *self;
        self.rule();
        let top = self.top;
        self.share_of_letters(chart.total_letters - chart.covered(), GREY_BAR);
        if captions.has_many_records() {
            self.share(chart.unmatched, chart.total_records, GREY_BAR, &captions.of_records());
        }
        let below_shares = std::mem::replace(&mut self.top, top);
        self.text(STEPS_LEFT, 12.0, &format!("fill='{INK}'"), &captions.unexplained());
        if captions.has_many_records() {
            self.top += style::SHARE_HEIGHT;
            self.text(STEPS_LEFT, 12.0, &format!("fill='{INK}'"), &captions.unmatched());
            self.top += 20.0;
            self.common_letters(
                Captions::UNMATCHED_LETTERS,
                &chart.unmatched_letters,
                chart.unmatched,
            );
        }
        self.top = self.top.max(below_shares);
    }

    fn legend(&mut self) {
        let has_figure = |row: &PatternRow| {
            row.steps.iter().any(|&(_, count)| !repeats_figure(row, count).is_empty())
        };
        let has_repeats = self.chart.max_gap.is_none() && self.chart.rows.iter().any(has_figure);
        for line in self.captions.legend(has_repeats) {
            self.top += 16.0;
            self.remark(MARGIN, -3.0, &line);
        }
    }

    /// Letters after a word, each with the share of so many `records` that have it.
    fn common_letters(&mut self, opening: &str, letters: &[CountedLetter], records: u64) {
        let with_share = |&(letter, count): &CountedLetter| {
            (letter, format!("{}%", 100 * u128::from(count) / u128::from(records.max(1))))
        };
        if !letters.is_empty() {
            self.remark(STEPS_LEFT, 13.0, opening);
            self.boxes(
                letters.iter().map(with_share).collect(),
                BoxShape::Stray,
                STEPS_LEFT + 34.0,
            );
        }
    }

    /// Draws letters, each with its figure.
    fn boxes(&mut self, letters: Vec<(usize, String)>, shape: BoxShape, left: f64) {
        let most = match shape {
            BoxShape::Step | BoxShape::LooseStep => MOST_STEPS,
            BoxShape::Stray => MOST_STRAYS,
        };
        let left_out = letters.len().saturating_sub(most);
        let drawn = letters.into_iter().take(most).map(|(letter, figure)| LetterBox {
            label: &self.labels[letter],
            look: self.looks[letter],
            figure,
        });
        let more = (left_out > 0).then(|| StepLabel::new(Captions::more(left_out).as_bytes()));
        let last =
            more.iter().map(|label| LetterBox { label, look: Look::PLAIN, figure: String::new() });
        self.top += boxes::flow(drawn.chain(last), shape, (left, self.top), &mut self.body) + 8.0;
    }

    fn text(&mut self, x: f64, below_top: f64, attributes: &str, text: &str) {
        let y = self.top + below_top;
        _ = writeln!(self.body, "<text x='{x}' y='{y}' {attributes}>{}</text>", escaped(text));
    }

    fn remark(&mut self, x: f64, below_top: f64, text: &str) {
        self.text(x, below_top, &format!("fill='{MUTED}'"), text);
    }

    fn rule(&mut self) {
        let y = self.top + 0.5;
        _ = writeln!(self.body, "<path d='M{MARGIN} {y}H{}' stroke='{RULE}'/>", WIDTH - MARGIN);
        self.top += 12.0;
    }

    fn share_of_letters(&mut self, letters: u64, color: &str) {
        self.share(letters, self.chart.total_letters, color, &self.captions.of_letters());
    }

    /// A share, what it is a share of, and its bar.
    fn share(&mut self, part: u64, whole: u64, color: &str, caption: &str) {
        let style = format!("font-size='14' font-weight='bold' fill='{INK}'");
        self.text(MARGIN, 12.0, &style, &percent(part, whole));
        self.remark(MARGIN + 62.0, 12.0, caption);
        self.top += 17.0;
        self.bar(part, whole, color);
        self.top += style::SHARE_HEIGHT - 17.0;
    }

    fn bar(&mut self, part: u64, whole: u64, color: &str) {
        let filled = BAR_WIDTH * part as f64 / whole.max(1) as f64;
        for (width, fill) in [(BAR_WIDTH, "#eaeef2"), (filled, color)] {
            let y = self.top;
            _ = writeln!(
                self.body,
                "<rect x='{MARGIN}' y='{y}' width='{width:.1}' height='9' fill='{fill}'/>"
            );
        }
    }
}
