//! Whether a U+FEFF that starts a list of candidates is a byte-order mark or a letter.
//!
//! The filter never writes a mark in TSV, but it may print a cover that starts with that character. So in
//! a list named `.tsv` it is a letter, unless it is alone on its line or a CR shows a Windows program. In
//! any other list it is a mark. The readers drop it either way, and a letter is then put back.

use crate::filter::input::lines::BYTE_ORDER_MARK;
use crate::filter::input::source::Ahead;

/// How far the end of the first line is looked for.
const MOST_BYTES: usize = 1 << 16;

/// For a list that the filter may have printed.
pub fn starts_with_letter_mark(content: &mut Ahead) -> bool {
    if !content.peek_marks([BYTE_ORDER_MARK].into_iter()).starts_with(BYTE_ORDER_MARK) {
        return false;
    }
    let head = content.peek(|head| !head.contains(&b'\n') && head.len() < MOST_BYTES);
    let rest = &head[BYTE_ORDER_MARK.len()..];
    // A Windows program has written a mark of its own, so only a second can be a letter.
    let rest = if head.contains(&b'\r') { rest.strip_prefix(BYTE_ORDER_MARK) } else { Some(rest) };
    rest.is_some_and(|rest| !matches!(rest, [] | [b'\n' | b'\r', ..]))
}
