//! Whether a CR that no LF follows ends a line.
//!
//! A CR does so if one ends the file's first line, as on old Macs: `ab<CR>cd<CR>` is two words. In
//! `ab<LF>c<CR>d<LF>` it is a letter. A CR before a delimiter says nothing, since `paste` leaves one there
//! when it joins Windows files.

use super::delimiter::OF_CSV;
use crate::filter::input::formats::delimited::{Quotes, Quoting};
use crate::filter::input::lines::BareCr;
use crate::filter::input::source::Ahead;
use crate::filter::plan::{Query, ReadOptions};

/// How far the end of the first line is looked for.
const MOST_BYTES: usize = 1 << 20;

/// `has_quotes` says that a line end may stand inside quotes, and then says nothing about the file's own.
pub fn bare_cr(text: &mut Ahead, has_quotes: bool, options: &ReadOptions, query: &Query) -> BareCr {
    if options.terminator != b'\n' || options.binary {
        return BareCr::IsLetter;
    }
    // The first row of a quiet pipe must not wait for the byte after a CR, unless that byte is printed too.
    let is_enough = |head: &[u8]| match first_end(head, has_quotes).map(|end| head.split_at(end)) {
        Some((line, b"\r")) => !(query.prints_records() || has_quotes && line.contains(&b'"')),
        end => end.is_some() || head.len() >= MOST_BYTES,
    };
    let head = text.peek(|head| !is_enough(head));
    match first_end(head, has_quotes).map(|end| &head[end..]) {
        None | Some(b"\r") => BareCr::LikeFirstEnd,
        Some([b'\n', ..] | [b'\r', b'\n', ..]) => BareCr::IsLetter,
        Some(_) => BareCr::EndsLine,
    }
}

/// The first CR or LF that is outside quotes, whichever of the likely delimiters the table has.
fn first_end(head: &[u8], has_quotes: bool) -> Option<usize> {
    let mut states = OF_CSV.map(|delimiter| (delimiter, Quotes::FieldStart));
    let mut start = 0;
    memchr::memchr2_iter(b'\n', b'\r', head).find(|&end| {
        let line = &head[std::mem::replace(&mut start, end)..end];
        for (delimiter, quotes) in states.iter_mut().filter(|_| has_quotes) {
            *quotes = quotes.scan(line, Quoting::doubled(*delimiter), |_| {});
        }
        let is_pasted = matches!(head[end..], [b'\r', next, ..] if OF_CSV.contains(&next));
        !is_pasted && states.iter().all(|state| state.1 != Quotes::Open)
    })
}
