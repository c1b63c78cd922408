//! Sequences in capitals. Lower case there only marks a repeat or a poor read, and is the same letter.

use crate::WordList;
use crate::filter::text::{Packed, scan};
use crate::vector::accelerated;

/// How much is copied past the last word, so that vector loads at its start stay in bounds.
const PADDING: usize = 128;

fn has_lower_case(text: &[u8]) -> bool {
    accelerated(
        #[inline(always)]
        || scan::any(text, text.len(), |window| window.between(b'a', b'z')),
    )
}

/// `text` in capitals. It is copied to `buffer` only if it has lower case.
pub fn text_in_capitals<'a>(text: &'a [u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    if !has_lower_case(text) {
        return text;
    }
    buffer.clear();
    accelerated(
        #[inline(always)]
        || buffer.extend(text.iter().map(u8::to_ascii_uppercase)),
    );
    buffer
}

/// The same for many words.
pub(super) fn words_in_capitals<'a>(
    words: WordList<'a, u8>,
    copy: &'a mut Packed<u8>,
) -> WordList<'a, u8> {
    let (Some(first), Some(last)) = (words.spans().first(), words.spans().last()) else {
        return words;
    };
    if !has_lower_case(&words.letters()[first.start..last.end]) {
        return words;
    }
    copy_words(words, copy, |byte| byte.to_ascii_uppercase());
    copy.list()
}

/// Copies all `words` as one block, with what lies between them, and with `change` made to each byte.
#[inline(always)]
pub(super) fn copy_words(words: WordList<u8>, copy: &mut Packed<u8>, change: impl Fn(u8) -> u8) {
    let bytes = words.letters();
    let spans = words.spans();
    copy.clear();
    let (Some(first), Some(last)) = (spans.first(), spans.last()) else { return };
    let block = &bytes[first.start..bytes.len().min(last.end + PADDING)];
    copy.items.extend(block.iter().map(|&byte| change(byte)));
    copy.spans.extend(spans.iter().map(|span| span.start - first.start..span.end - first.start));
}
