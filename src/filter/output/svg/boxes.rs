//! A pattern's steps and strays, as boxes that flow over as many lines as they take.

use std::fmt::Write;

use super::label::{LINE_HEIGHT, StepLabel, width_of};
use super::palette::Look;
use super::style::{INK, MARGIN, MUTED, WIDTH};

const PADDING: f64 = 5.0;
const GAP: f64 = 4.0;
/// How far the tip of a step points into the next.
const TIP: f64 = 6.0;
/// The room for the dots after a loose step.
const DOTS: f64 = 26.0;

pub(super) struct LetterBox<'a> {
    pub(super) label: &'a StepLabel,
    pub(super) look: Look,
    /// Stands after the label, if it is not empty. It needs no escaping.
    pub(super) figure: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BoxShape {
    /// Filled, and pointing to the next.
    Step,
    /// The same, with dots after it for what stands between the steps of a fragment.
    LooseStep,
    /// White, with the colour only at its edge, so that the steps stand out.
    Stray,
}

impl LetterBox<'_> {
    /// Bold text is up to an eighth wider.
    fn figure_width(&self) -> f64 {
        if self.figure.is_empty() { 0.0 } else { (width_of(&self.figure) * 1.125).ceil() + GAP }
    }

    fn width(&self) -> f64 {
        self.label.width().max(8.0) + self.figure_width() + 2.0 * PADDING + TIP
    }

    fn draw(&self, shape: BoxShape, (x, y): (f64, f64), height: f64, svg: &mut String) {
        let Self { label, look, figure } = self;
        let paint = look.attributes();
        let width = self.width();
        let half = height / 2.0;
        // Writing to a string cannot fail.
        _ = match shape {
            BoxShape::Step | BoxShape::LooseStep => write!(
                svg,
                "<g class='step' fill='{INK}'><path d='M{x} {y}h{width}l{TIP} {half}l-{TIP} {half}\
                 h-{width}l{TIP} -{half}z' {paint}/>"
            ),
            BoxShape::Stray => write!(
                svg,
                "<g class='stray' fill='{MUTED}'>\
                 <path d='M{x} {y}h{width}v{height}h-{width}z' fill='#f6f8fa'/>\
                 <path d='M{x} {y}h4v{height}h-4z' {paint}/>"
            ),
        };
        let right = x + width - PADDING + if shape == BoxShape::Stray { 0.0 } else { 2.0 };
        label.draw(right - self.figure_width() - label.width().max(8.0) / 2.0, y + half, svg);
        if !figure.is_empty() {
            let baseline = y + half + LINE_HEIGHT / 4.0;
            _ = write!(
                svg,
                "<text x='{right}' y='{baseline}' text-anchor='end' font-weight='bold'>{figure}</text>"
            );
        }
        svg.push_str("</g>\n");
    }
}

/// Draws the boxes from a corner on, and returns their height.
pub(super) fn flow<'a>(
    boxes: impl Iterator<Item = LetterBox<'a>>,
    shape: BoxShape,
    (left, top): (f64, f64),
    svg: &mut String,
) -> f64 {
    let (indent, padding) = if shape == BoxShape::Stray { (0.0, 2.0) } else { (2.0 * TIP, 6.0) };
    let dots = if shape == BoxShape::LooseStep { DOTS } else { 0.0 };
    let mut lines = vec![Vec::new()];
    let mut x = left;
    for next in boxes {
        let width = next.width() + dots;
        if x + width + TIP > WIDTH - MARGIN {
            lines.push(Vec::new());
            x = left + indent;
        }
        lines.last_mut().expect("there is a first line").push((x, next));
        x += width + GAP;
    }
    let mut y = top;
    let mut boxes_left = lines.iter().map(Vec::len).sum::<usize>();
    for line in lines {
        let height =
            line.iter().map(|at| at.1.label.height()).fold(LINE_HEIGHT, f64::max) + 2.0 * padding;
        for (x, next) in line {
            next.draw(shape, (x, y), height, svg);
            boxes_left -= 1;
            if dots > 0.0 && boxes_left > 0 {
                draw_dots(x + next.width() + 2.0 * TIP + 2.0, y + height / 2.0, svg);
            }
        }
        y += height + GAP;
    }
    y - GAP - top
}

fn draw_dots(x: f64, y: f64, svg: &mut String) {
    _ = writeln!(
        svg,
        "<path class='gap' d='M{x} {y}h15' stroke='{MUTED}' stroke-width='3' stroke-linecap='round' \
         stroke-dasharray='0 7'/>"
    );
}
