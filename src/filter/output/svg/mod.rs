//! The patterns of a corpus as a picture: a row of steps for each, with its share as a bar.
//!
//! The picture has its own white ground, so that it reads the same on light and dark pages. It has no
//! script and refers to nothing outside it. `label` makes users' text fit a box.

mod label;

use std::fmt::Write;

use crate::filter::data::{PatternChart, PatternRow};
use label::{LINE_HEIGHT, StepLabel};

const WIDTH: f64 = 900.0;
const MARGIN: f64 = 24.0;
/// The bars and their figures stand in a column this wide, to the left of the steps.
const BAR_WIDTH: f64 = 190.0;
const STEPS_LEFT: f64 = MARGIN + BAR_WIDTH + 24.0;
const PADDING: f64 = 6.0;
const GAP: f64 = 4.0;
/// How far the tip of a step points into the next.
const TIP: f64 = 6.0;
/// A pattern is drawn up to this many steps, and a last one says how many more it has.
const MOST_STEPS: usize = 2000;

const INK: &str = "#1b1f24";
const MUTED: &str = "#57606a";
const RULE: &str = "#d8dee4";
const BAR: &str = "#31577f";
/// Paul Tol's light scheme and then his pale one, which colour-blind readers can tell apart and which
/// carry dark text. Later letters use them again, and differ by their labels.
const COLORS: [&str; 14] = [
    "#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#dddddd",
    "#aaaa00", "#bbccee", "#ffcccc", "#ccddaa", "#cceeff", "#eeeebb",
];

pub(super) fn draw(chart: &PatternChart) -> String {
    let PatternChart { rows, total_letters, total_records, .. } = chart;
    let (records, letters) = if chart.is_log { ("case", "event") } else { ("record", "letter") };
    let covered: u64 = rows.iter().map(|row| row.covered).sum();
    let title = format!(
        "{} {} {}{} of {}",
        counted(rows.len() as u64, "pattern"),
        if rows.len() == 1 { "explains" } else { "explain" },
        if chart.is_estimate { "about " } else { "" },
        percent(covered, *total_letters),
        counted(*total_letters, letters),
    );
    let labels = chart.spellings.list().iter().map(StepLabel::new).collect();
    let mut canvas =
        Canvas { body: String::new(), top: MARGIN, labels, total_letters: *total_letters };
    canvas.text(MARGIN, 14.0, &format!("font-size='17' font-weight='bold' fill='{INK}'"), &title);
    let source = if chart.is_estimate { " The figures are estimated from a sample." } else { "" };
    let caption = format!(
        "Each of {} goes to the pattern that covers most of it.{source}",
        counted(*total_records, records)
    );
    canvas.text(MARGIN, 35.0, &format!("fill='{MUTED}'"), &caption);
    canvas.top += 50.0;
    for row in rows {
        let bar_height = canvas.bar(row.covered, BAR, &counted(row.records, records));
        canvas.top += canvas.steps(row).max(bar_height) + 12.0;
    }
    let rest = total_letters - covered;
    canvas.top += canvas.bar(rest, "#9aa4af", "unexplained");
    let (body, height) = (canvas.body, (canvas.top + MARGIN).ceil());
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' viewBox='0 0 {WIDTH} {height}' role='img' \
         font-family='Helvetica, Arial, sans-serif' font-size='12'>\n<title>{title}</title>\n\
         <rect x='0.5' y='0.5' width='{}' height='{}' rx='8' fill='#fff' stroke='{RULE}'/>\n{body}</svg>\n",
        WIDTH - 1.0,
        height - 1.0,
    )
}

/// Writing to a string cannot fail, so the results are dropped.
struct Canvas {
    body: String,
    /// Where the row being drawn starts.
    top: f64,
    labels: Vec<StepLabel>,
    total_letters: u64,
}

impl Canvas {
    /// `text` is the picture's own, and needs no escaping.
    fn text(&mut self, x: f64, below_top: f64, attributes: &str, text: &str) {
        _ = writeln!(
            self.body,
            "<text x='{x}' y='{}' {attributes}>{text}</text>",
            self.top + below_top
        );
    }

    /// Starts a row with a rule, a share and its bar. Returns their height.
    fn bar(&mut self, letters: u64, color: &str, remark: &str) -> f64 {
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
            &percent(letters, self.total_letters),
        );
        self.text(MARGIN + BAR_WIDTH, 12.0, &format!("text-anchor='end' fill='{MUTED}'"), remark);
        for (width, fill) in [
            (BAR_WIDTH, "#eaeef2"),
            (BAR_WIDTH * letters as f64 / self.total_letters.max(1) as f64, color),
        ] {
            _ = writeln!(
                self.body,
                "<rect x='{MARGIN}' y='{}' width='{width:.1}' height='9' fill='{fill}'/>",
                self.top + 18.0
            );
        }
        27.0
    }

    /// Draws a pattern on as many lines as it takes, and returns their height.
    fn steps(&mut self, row: &PatternRow) -> f64 {
        let left_out = row.letters.len().saturating_sub(MOST_STEPS);
        let more = (left_out > 0).then(|| {
            StepLabel::new(format!("and {}", counted(left_out as u64, "more step")).as_bytes())
        });
        let steps = row
            .letters
            .iter()
            .take(MOST_STEPS)
            .map(|&letter| (&self.labels[letter], COLORS[letter % COLORS.len()]));
        let mut lines = vec![Vec::new()];
        let mut x = STEPS_LEFT;
        for (label, color) in steps.chain(more.iter().map(|label| (label, "#fff"))) {
            let width = label.width().max(8.0) + 2.0 * PADDING + TIP;
            if x + width + TIP > WIDTH - MARGIN {
                lines.push(Vec::new());
                x = STEPS_LEFT + 2.0 * TIP;
            }
            lines.last_mut().into_iter().for_each(|line| line.push((x, width, label, color)));
            x += width + GAP - 1.0;
        }
        let mut y = self.top;
        for line in lines {
            let height =
                line.iter().map(|step| step.2.height()).fold(LINE_HEIGHT, f64::max) + 2.0 * PADDING;
            for (x, width, label, color) in line {
                let half = height / 2.0;
                let outline =
                    format!("M{x} {y}h{width}l{TIP} {half}l-{TIP} {half}h-{width}l{TIP} -{half}z");
                _ = write!(
                    self.body,
                    "<g class='step' fill='{INK}'><path d='{outline}' fill='{color}'/>"
                );
                label.draw(x + (width + TIP + 2.0) / 2.0, y + half, &mut self.body);
                self.body.push_str("</g>\n");
            }
            y += height + GAP;
        }
        y - GAP - self.top
    }
}

/// Rounded down to one decimal.
fn percent(part: u64, whole: u64) -> String {
    let thousandths = u128::from(part) * 1000 / u128::from(whole.max(1));
    if thousandths == 0 && part > 0 {
        "under 0.1%".to_owned()
    } else {
        format!("{}.{}%", thousandths / 10, thousandths % 10)
    }
}

/// Such as `12,345 cases`.
fn counted(count: u64, noun: &str) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{} {noun}{}", groups.join(","), if count == 1 { "" } else { "s" })
}
