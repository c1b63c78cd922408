//! The picture's measures and colours, and how it writes figures.

pub(super) const WIDTH: f64 = 960.0;
pub(super) const MARGIN: f64 = 24.0;
/// The bars and their figures stand in a column this wide, to the left of the steps.
pub(super) const BAR_WIDTH: f64 = 190.0;
pub(super) const STEPS_LEFT: f64 = MARGIN + BAR_WIDTH + 24.0;

pub(super) const INK: &str = "#1b1f24";
pub(super) const MUTED: &str = "#57606a";
pub(super) const RULE: &str = "#d8dee4";
pub(super) const BAR: &str = "#31577f";
pub(super) const GREY_BAR: &str = "#9aa4af";
/// Paul Tol's light and pale schemes, made for colour-blind readers, and tints of them. All carry dark
/// text. No colour means anything that a label does not say too.
const COLORS: [&str; 23] = [
    "#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#dddddd",
    "#bbccee", "#ffcccc", "#ccddaa", "#cceeff", "#eeeebb", "#f5bb88", "#99ddc4", "#ccbbee",
    "#ddcc66", "#aabbcc", "#eebbdd", "#88ccdd", "#ddbbaa", "#ffe0b0", "#bbbb77",
];

/// It depends on the name alone, so a letter has the same colour in every picture.
pub(super) fn color_of(name: &[u8]) -> &'static str {
    COLORS[name.iter().fold(0, |hash, &byte| (11 * hash + usize::from(byte)) % COLORS.len())]
}

/// Rounded down to one decimal.
pub(super) fn percent(part: u64, whole: u64) -> String {
    let thousandths = u128::from(part) * 1000 / u128::from(whole.max(1));
    if thousandths == 0 && part > 0 {
        "&lt;0.1%".to_owned()
    } else {
        format!("{}.{}%", thousandths / 10, thousandths % 10)
    }
}

/// Such as `12,345 cases`.
pub(super) fn counted(count: u64, noun: &str) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{} {noun}{}", groups.join(","), if count == 1 { "" } else { "s" })
}
