//! What programs write where there is no value.

/// R, pandas, spreadsheets, databases and web servers each have their own.
const MARKS: [&str; 12] =
    ["", "-", "?", "na", "n/a", "#n/a", "<na>", "nan", "none", "null", "(null)", "\\n"];

pub fn is_missing(text: &[u8]) -> bool {
    MARKS.iter().any(|mark| text.eq_ignore_ascii_case(mark.as_bytes()))
}
