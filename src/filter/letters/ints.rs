//! Integer letters, plain, as printed arrays, and with SPMF's separators.

use bstr::ByteSlice;

use super::tokens;
use super::vocabulary::Vocabulary;
use crate::filter::message::{LetterError, quoted};
use crate::filter::text::brackets::{Brackets, LONGEST_END};
use crate::filter::text::scan::{is_space, trim};
use crate::letter::Letter;

/// Stands for SPMF's `-1` and `-2`, where a letter's number would.
const SEPARATOR: u32 = u32::MAX;

/// Reads integers in any number of pieces. Commas separate them only inside brackets, since `1,234`
/// may be one number.
#[derive(Clone, Copy, Default)]
pub(super) enum IntReader {
    #[default]
    AtStart,
    Bare,
    Enclosed(Brackets),
}

impl IntReader {
    /// Returns how much of the text has been read.
    #[inline(always)]
    pub(super) fn read<N: Letter>(
        &mut self,
        padded: &[u8],
        len: usize,
        is_last: bool,
        vocabulary: &mut Vocabulary,
        numbers: &mut Vec<N>,
    ) -> Result<usize, LetterError> {
        let mut rest = &padded[..len];
        if let Self::AtStart = self {
            let start = &rest[rest.iter().take_while(|&&byte| is_space(byte)).count()..];
            (*self, rest) = match Brackets::opened_by(start) {
                _ if !is_last && start.len() < LONGEST_END => return Ok(0),
                Some((brackets, after)) => (Self::Enclosed(brackets), after),
                None => (Self::Bare, rest),
            };
        }
        let Self::Enclosed(brackets) = *self else {
            let len = if is_last { len } else { tokens::settled_len(rest) };
            return read_spaced(padded, len, vocabulary, numbers).map(|()| len);
        };
        let items = match is_last {
            true => brackets.strip_end(trim(rest)).ok_or(LetterError::UnclosedBracket)?,
            false => &rest[..rest.trim_ascii_end().len().saturating_sub(LONGEST_END)],
        };
        let spaced = items.replace(",", " ");
        let settled = if is_last { spaced.len() } else { tokens::settled_len(&spaced) };
        read_spaced(&spaced, settled, vocabulary, numbers)?;
        Ok(if is_last { len } else { len - rest.len() + settled })
    }
}

#[inline(always)]
fn read_spaced<N: Letter>(
    padded: &[u8],
    len: usize,
    vocabulary: &mut Vocabulary,
    numbers: &mut Vec<N>,
) -> Result<(), LetterError> {
    let look_up = |vocabulary: &mut Vocabulary, token: &[u8]| number(vocabulary, token, false);
    tokens::read(padded, len, vocabulary, look_up, |number, _| {
        numbers.push(N::from_number(number));
        Ok(())
    })
}

/// Reads an SPMF sequence, such as `1 -1 2 -1 -2` or `1 -1 2 -1 #SUP: 3`, in any number of pieces.
#[derive(Default)]
pub(super) struct Sequence {
    itemset_is_full: bool,
    /// Whether `-2` has come.
    has_ended: bool,
    /// SPMF's output ends a pattern with measures such as `#SUP:`.
    is_in_measures: bool,
}

impl Sequence {
    /// For a candidate, whose letters may also be written without separators.
    pub(super) fn has_separators(text: &[u8]) -> bool {
        text.split(|&byte| is_space(byte)).any(|token| matches!(parse(token), Ok(-1 | -2)))
    }

    pub(super) fn read<N: Letter>(
        &mut self,
        text: &[u8],
        checks_itemsets: bool,
        vocabulary: &mut Vocabulary,
        numbers: &mut Vec<N>,
    ) -> Result<(), LetterError> {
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
            if std::mem::replace(&mut self.has_ended, !is_item && token.ends_with(b"2")) {
                return Err(LetterError::AfterSequence(quoted(token)));
            }
            if is_item && self.itemset_is_full && checks_itemsets {
                return Err(LetterError::SecondItemInItemset(quoted(token)));
            }
            self.itemset_is_full = is_item;
            numbers.extend(is_item.then_some(N::from_number(number)));
            Ok(())
        })
    }
}

#[inline(never)]
fn number(vocabulary: &mut Vocabulary, token: &[u8], is_spmf: bool) -> Result<u32, LetterError> {
    Ok(match parse(token)? {
        -1 | -2 if is_spmf => SEPARATOR,
        _ if matches!(token[0], b'1'..=b'9') => vocabulary.number(token),
        value => vocabulary.number(itoa::Buffer::new().format(value).as_bytes()),
    })
}

fn parse(token: &[u8]) -> Result<i128, LetterError> {
    let digits = token.strip_prefix(b"-").or(token.strip_prefix(b"+")).unwrap_or(token);
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return Err(LetterError::NotInteger(quoted(token)));
    }
    let size = digits
        .iter()
        .try_fold(0u64, |size, digit| size.checked_mul(10)?.checked_add((digit - b'0').into()));
    let value = size.map(|size| if token[0] == b'-' { -i128::from(size) } else { size.into() });
    let value = value.filter(|&value| value >= i64::MIN.into());
    value.ok_or_else(|| LetterError::IntegerOutOfRange(quoted(token)))
}
