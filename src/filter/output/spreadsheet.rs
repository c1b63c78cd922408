//! Which texts a spreadsheet would not keep as text.

use bstr::ByteSlice;

/// What a formula may start with, in the usual and the full-width forms. NUL is dropped by some
/// spreadsheets, which then see what follows it.
const FORMULA_STARTS: &str = "=+-@#'\t\r\n\0＝＋－＠";

/// Whether a spreadsheet could read `text` as a formula, number, date, time or truth value, so that
/// it needs an apostrophe in front. So does text that starts with one, so that dropping one always
/// gives the text back.
pub(super) fn needs_guard(text: &[u8]) -> bool {
    const MONTHS: [&str; 12] = [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    let is_in_a_value = |name: &[u8]| {
        let abbreviates = |month: &str| {
            month.as_bytes().get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name))
        };
        (name.len() >= 3 && MONTHS.into_iter().any(abbreviates))
            || ["", "e", "t", "z", "am", "pm"]
                .iter()
                .any(|mark| mark.as_bytes().eq_ignore_ascii_case(name))
    };
    let trimmed = text.trim_ascii();
    let is_formula = [text, trimmed]
        .iter()
        .any(|text| text.chars().next().is_some_and(|first| FORMULA_STARTS.contains(first)));
    let is_truth = trimmed.eq_ignore_ascii_case(b"true") || trimmed.eq_ignore_ascii_case(b"false");
    let is_value = trimmed.first().is_some_and(u8::is_ascii_digit)
        || (text.iter().any(u8::is_ascii_digit)
            && text.split(|byte| !byte.is_ascii_alphabetic()).all(is_in_a_value));
    is_formula || is_truth || is_value
}
