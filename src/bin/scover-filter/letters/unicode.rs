//! Grapheme clusters, composition and case. A byte that is not UTF-8 is a letter of its own.

use bstr::ByteVec;
use unicode_normalization::{UnicodeNormalization, is_nfc};
use unicode_segmentation::UnicodeSegmentation;

/// The longest tail of a text that could be the start of one more character.
const PARTIAL_CHAR: usize = 3;

pub(super) fn for_each_cluster(text: &[u8], mut visit: impl FnMut(&[u8])) {
    // CR LF is the only cluster of several ASCII characters.
    if text.is_ascii() && !text.contains(&b'\r') {
        return text.chunks(1).for_each(visit);
    }
    for chunk in text.utf8_chunks() {
        chunk.valid().graphemes(true).for_each(|cluster| visit(cluster.as_bytes()));
        chunk.invalid().chunks(1).for_each(&mut visit);
    }
}

/// The start of the last cluster that further text could extend.
pub(super) fn settled_len(text: &[u8]) -> usize {
    let mut settled = 0;
    let mut start = 0;
    for chunk in text.utf8_chunks() {
        let end = start + chunk.valid().len();
        if end + PARTIAL_CHAR >= text.len() {
            settled =
                start + chunk.valid().grapheme_indices(true).next_back().map_or(0, |(at, _)| at);
            break;
        }
        start = end + chunk.invalid().len();
        settled = start;
    }
    settled
}

/// The composed spelling of a cluster, in lower case if `ignore_case`.
pub(super) fn canonical<'a>(
    cluster: &'a [u8],
    ignore_case: bool,
    buffer: &'a mut Vec<u8>,
) -> &'a [u8] {
    let Ok(text) = str::from_utf8(cluster) else { return cluster };
    if !ignore_case && is_nfc(text) {
        return cluster;
    }
    buffer.clear();
    if ignore_case {
        text.nfc().flat_map(fold).nfc().for_each(|c| buffer.push_char(c));
    } else {
        text.nfc().for_each(|c| buffer.push_char(c));
    }
    buffer
}

/// A token in lower case.
pub(super) fn folded<'a>(token: &[u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    buffer.clear();
    if token.is_ascii() {
        buffer.extend(token.iter().map(u8::to_ascii_lowercase));
        return buffer;
    }
    for chunk in token.utf8_chunks() {
        chunk.valid().chars().flat_map(fold).for_each(|c| buffer.push_char(c));
        buffer.extend_from_slice(chunk.invalid());
    }
    buffer
}

/// Goes through the capital so that ς meets σ, but never makes two letters of one, as ß to ss would.
fn fold(c: char) -> impl Iterator<Item = char> {
    let mut upper = c.to_uppercase();
    // The dotless ı is a letter of its own, though its capital is I.
    let capital = upper.next().filter(|_| upper.len() == 0 && c != 'ı');
    capital.unwrap_or(c).to_lowercase()
}
