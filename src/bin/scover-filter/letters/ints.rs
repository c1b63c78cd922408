//! Integer letters, plain and with SPMF's separators.

use anyhow::{Error, Result, anyhow};
use bstr::ByteSlice;

use super::number::Number;
use super::tokens;
use super::vocabulary::Vocabulary;
use crate::text::scan::is_space;

/// How much of a bad token a message shows.
const SHOWN: usize = 40;
/// Stands for SPMF's `-1` and `-2`, where a letter's number would.
const SEPARATOR: u32 = u32::MAX;

#[inline(always)]
pub(super) fn read<N: Number>(
    padded: &[u8],
    len: usize,
    vocabulary: &mut Vocabulary,
    numbers: &mut Vec<N>,
) -> Result<()> {
    let look_up = |vocabulary: &mut Vocabulary, token: &[u8]| number(vocabulary, token, false);
    tokens::read(padded, len, vocabulary, look_up, |number, _| {
        numbers.push(N::wrapping_from(number));
        Ok(())
    })
}

/// Reads an SPMF sequence, such as `1 -1 2 -1 -2` or `1 -1 2 -1 #SUP: 3`, in any number of pieces.
#[derive(Default)]
pub(super) struct Sequence {
    itemset_is_full: bool,
    /// SPMF's output ends a pattern with measures such as `#SUP:`.
    is_in_measures: bool,
}

impl Sequence {
    /// For a candidate, whose letters may also be written without separators.
    pub(super) fn has_separators(text: &[u8]) -> bool {
        text.split(|&byte| is_space(byte)).any(|token| matches!(parse(token), Ok(-1 | -2)))
    }

    pub(super) fn read<N: Number>(
        &mut self,
        text: &[u8],
        checks_itemsets: bool,
        vocabulary: &mut Vocabulary,
        numbers: &mut Vec<N>,
    ) -> Result<()> {
        if self.is_in_measures {
            return Ok(());
        }
        let measures = text.find_byte(b'#').filter(|&at| {
            text[..at].last().is_none_or(|&before| is_space(before))
                && text.get(at + 1).is_some_and(u8::is_ascii_uppercase)
        });
        self.is_in_measures = measures.is_some();
        let look_up = |vocabulary: &mut Vocabulary, token: &[u8]| number(vocabulary, token, true);
        tokens::read(text, measures.unwrap_or(text.len()), vocabulary, look_up, |number, token| {
            let is_item = number != SEPARATOR;
            if is_item && self.itemset_is_full && checks_itemsets {
                let cause = "is a second item in its itemset, so the sequence is not a word";
                return Err(bad_token(token, cause));
            }
            self.itemset_is_full = is_item;
            numbers.extend(is_item.then_some(N::wrapping_from(number)));
            Ok(())
        })
    }
}

#[inline(never)]
fn number(vocabulary: &mut Vocabulary, token: &[u8], is_spmf: bool) -> Result<u32> {
    Ok(match parse(token).map_err(|cause| bad_token(token, cause))? {
        -1 | -2 if is_spmf => SEPARATOR,
        _ if matches!(token[0], b'1'..=b'9') => vocabulary.number(token),
        value => vocabulary.number(itoa::Buffer::new().format(value).as_bytes()),
    })
}

fn parse(token: &[u8]) -> Result<i128, &'static str> {
    let digits = token.strip_prefix(b"-").or(token.strip_prefix(b"+")).unwrap_or(token);
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return Err("is not an integer");
    }
    let size = digits
        .iter()
        .try_fold(0u64, |size, digit| size.checked_mul(10)?.checked_add((digit - b'0').into()));
    let value = size.map(|size| if token[0] == b'-' { -i128::from(size) } else { size.into() });
    value.filter(|&value| value >= i64::MIN.into()).ok_or("is out of the range of i64 and u64")
}

#[cold]
fn bad_token(token: &[u8], cause: &str) -> Error {
    let shown = if token.len() > SHOWN { &[&token[..SHOWN], b"..."].concat() } else { token };
    anyhow!("{:?} {cause}", shown.as_bstr())
}
