//! What programs write where there is no value.

/// R, pandas, spreadsheets, databases and web servers each have their own.
const MARKS: [&str; 12] =
    ["", "-", "?", "na", "n/a", "#n/a", "<na>", "nan", "none", "null", "(null)", "\\n"];

pub fn is_missing(text: &[u8]) -> bool {
    MARKS.iter().any(|mark| text.eq_ignore_ascii_case(mark.as_bytes()))
}

/// Whether it is one of the marks that pad a short row of steps. `none` and `-` may well be steps.
pub fn is_padding(text: &[u8]) -> bool {
    ["NA", "N/A", "#N/A", "<NA>", "NaN", "NULL"].iter().any(|mark| text == mark.as_bytes())
}
