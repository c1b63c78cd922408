//! Whether a U+FEFF that starts a list of candidates is a byte-order mark or a letter.
//!
//! The filter never writes a mark in TSV, but it may print a cover that starts with that character. So in
//! a list named `.tsv` it is a letter, unless it is alone on its line or a CR shows a Windows program. In
//! any other list it is a mark. The readers drop it either way, and a letter is then put back.

use crate::filter::input::lines::BYTE_ORDER_MARK;
use crate::filter::input::source::Ahead;
use crate::filter::plan::{CandidateList, LeadingMark};

/// How far the end of the first line is looked for.
const MOST_BYTES: usize = 1 << 16;

/// `None` unless the list starts with a U+FEFF that could be either.
pub fn leading_mark(content: &mut Ahead, list: CandidateList) -> Option<LeadingMark> {
    if !content.peek_marks([BYTE_ORDER_MARK].into_iter()).starts_with(BYTE_ORDER_MARK) {
        return None;
    }
    let head = content.peek(|head| !head.contains(&b'\n') && head.len() < MOST_BYTES);
    let mut rest = &head[BYTE_ORDER_MARK.len()..];
    if head.contains(&b'\r') {
        // That one is the Windows program's, so only a second is in doubt.
        rest = rest.strip_prefix(BYTE_ORDER_MARK)?;
    }
    let is_alone = matches!(rest, [] | [b'\n' | b'\r', ..]);
    let is_letter = list == CandidateList::Printed && !is_alone;
    Some(if is_letter { LeadingMark::Letter } else { LeadingMark::ByteOrderMark })
}
