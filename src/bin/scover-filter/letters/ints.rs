//! Integer letters, plain and with SPMF's separators.

use std::fmt;

use bstr::{BString, ByteSlice};

use super::spellings::{SMALL, Spellings};
use super::{is_space, tokens};

/// How much of a bad token a message shows.
const SHOWN: usize = 40;

#[derive(Debug)]
pub struct BadToken {
    token: BString,
    fault: &'static str,
}

impl BadToken {
    fn new(token: &[u8], fault: &'static str) -> Self {
        let shown =
            if token.len() > SHOWN { [&token[..SHOWN], b"..."].concat() } else { token.to_vec() };
        Self { token: shown.into(), fault }
    }
}

impl fmt::Display for BadToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {}", self.token, self.fault)
    }
}

impl std::error::Error for BadToken {}

pub(super) fn read(
    text: &[u8],
    spellings: &mut Spellings,
    numbers: &mut Vec<u32>,
) -> Result<(), BadToken> {
    let mut rest = text;
    while let Some((&first, tail)) = rest.split_first() {
        if is_space(first) {
            rest = tail;
            continue;
        }
        // Event numbers are small: take those without a second look at the token.
        let (mut value, mut len) = (0, 0);
        while let Some(digit) = rest.get(len).filter(|byte| byte.is_ascii_digit() && value < SMALL)
        {
            (value, len) = (value * 10 + usize::from(digit - b'0'), len + 1);
        }
        if value < SMALL && rest.get(len).is_none_or(|&byte| is_space(byte)) {
            numbers.push(spellings.number_small(value));
        } else {
            len = rest.iter().position(|&byte| is_space(byte)).unwrap_or(rest.len());
            numbers.push(number(parse(&rest[..len])?, spellings));
        }
        rest = rest.get(len + 1..).unwrap_or_default();
    }
    Ok(())
}

/// Whether the itemset being read has its item.
#[derive(Default)]
pub(super) struct Itemset {
    is_full: bool,
}

pub(super) fn read_spmf(
    text: &[u8],
    itemset: &mut Itemset,
    spellings: &mut Spellings,
    numbers: &mut Vec<u32>,
) -> Result<(), BadToken> {
    for token in tokens(text) {
        let value = parse(token)?;
        let is_item = !matches!(value, -1 | -2);
        if is_item && itemset.is_full {
            return Err(BadToken::new(
                token,
                "is a second item in its itemset, so the sequence is not a word",
            ));
        }
        itemset.is_full = is_item;
        numbers.extend(is_item.then(|| number(value, spellings)));
    }
    Ok(())
}

fn number(value: i128, spellings: &mut Spellings) -> u32 {
    match usize::try_from(value) {
        Ok(value) if value < SMALL => spellings.number_small(value),
        _ => spellings.number(itoa::Buffer::new().format(value).as_bytes()),
    }
}

fn parse(token: &[u8]) -> Result<i128, BadToken> {
    let digits = token.strip_prefix(b"-").or(token.strip_prefix(b"+")).unwrap_or(token);
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return Err(BadToken::new(token, "is not an integer"));
    }
    let size = digits
        .iter()
        .try_fold(0u64, |size, digit| size.checked_mul(10)?.checked_add((digit - b'0').into()));
    let value =
        size.map(|size| if token.starts_with_str("-") { -i128::from(size) } else { size.into() });
    value
        .filter(|&value| value >= i64::MIN.into())
        .ok_or_else(|| BadToken::new(token, "is out of the range of i64 and u64"))
}
