//! Whitespace-separated tokens.
//!
//! Tokens vary in length, so a loop over their bytes would keep mispredicting where each ends.
//! Their ends are read off a mask of the whitespace instead, and a short token is looked up as one
//! integer, without being parsed or hashed again.

use super::vocabulary::Vocabulary;
use crate::filter::text::scan::is_space;
use crate::vector::{WINDOW, Window};

/// The longest token that fits a key beside its length.
const KEYED_LEN: usize = 7;

/// Shows `visit` each token in the first `len` bytes of `padded`, with the number that `look_up`
/// gives it.
#[inline(always)]
pub(super) fn read<E>(
    padded: &[u8],
    len: usize,
    vocabulary: &mut Vocabulary,
    mut look_up: impl FnMut(&mut Vocabulary, &[u8]) -> Result<u32, E>,
    mut visit: impl FnMut(u32, &[u8]) -> Result<(), E>,
) -> Result<(), E> {
    each(
        padded,
        len,
        #[inline(always)]
        |padded, len| {
            let token = &padded[..len];
            let number = match padded.first_chunk() {
                Some(&bytes) if len <= KEYED_LEN => {
                    let key = u64::from_le_bytes(bytes) << (64 - 8 * len);
                    vocabulary.cached(key | len as u64, |known| look_up(known, token))?
                }
                _ => look_up(vocabulary, token)?,
            };
            visit(number, token)
        },
    )
}

/// Shows `visit` each token in the first `len` bytes of `padded`, padded itself and with its length.
#[inline(always)]
pub(super) fn each<E>(
    padded: &[u8],
    len: usize,
    mut visit: impl FnMut(&[u8], usize) -> Result<(), E>,
) -> Result<(), E> {
    let mut at = 0;
    while at < len {
        let rest = &padded[at..];
        let spaces = |offset: usize| {
            u64::from(Window::at_start_of(rest.get(offset..).unwrap_or_default()).spaces().bits())
        };
        let past_the_end = u64::MAX.unbounded_shl((len - at).min(64) as u32);
        let spaces = spaces(0) | spaces(WINDOW) << WINDOW | past_the_end;
        if spaces == 0 {
            let end = rest[..len - at].iter().position(|&byte| is_space(byte)).unwrap_or(len - at);
            visit(rest, end)?;
            at += end;
            continue;
        }
        let after_space = spaces << 1 | 1;
        let (mut starts, mut ends) = (!spaces & after_space, spaces & !after_space);
        while ends != 0 {
            let (start, end) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
            visit(&rest[start..], end - start)?;
            (starts, ends) = (starts & (starts - 1), ends & (ends - 1));
        }
        // A token that the window cuts starts the next one.
        at += starts.trailing_zeros() as usize;
    }
    Ok(())
}

/// How much of `text` holds tokens that no further text can lengthen.
pub(super) fn settled_len(text: &[u8]) -> usize {
    text.iter().rposition(|&byte| is_space(byte)).map_or(0, |at| at + 1)
}
