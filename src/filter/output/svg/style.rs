//! The picture's measures and colours, and how it writes figures.

pub(super) const WIDTH: f64 = 960.0;
pub(super) const MARGIN: f64 = 24.0;
/// The bars and their figures stand in a column this wide, to the left of the steps.
pub(super) const BAR_WIDTH: f64 = 190.0;
pub(super) const STEPS_LEFT: f64 = MARGIN + BAR_WIDTH + 24.0;
/// Of a figure with its bar.
pub(super) const SHARE_HEIGHT: f64 = 33.0;

pub(super) const INK: &str = "#1b1f24";
pub(super) const MUTED: &str = "#57606a";
pub(super) const RULE: &str = "#d8dee4";
pub(super) const BAR: &str = "#31577f";
pub(super) const PALE_BAR: &str = "#8fb0d4";
pub(super) const GREY_BAR: &str = "#9aa4af";

/// Rounded down to one decimal.
pub(super) fn percent(part: u64, whole: u64) -> String {
    let thousandths = u128::from(part) * 1000 / u128::from(whole.max(1));
    if thousandths == 0 && part > 0 {
        "<0.1%".to_owned()
    } else {
        format!("{}.{}%", thousandths / 10, thousandths % 10)
    }
}

/// Such as `12,345`.
pub(super) fn grouped(count: u64) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// Such as `12,345 cases`.
pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}
