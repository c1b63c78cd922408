//! The quotes of CSV, as RFC 4180 has them, with spaces allowed around a quoted field; or as
//! Spark writes them, with a backslash before a quote.
//!
//! The `csv` crate accepts any input: an unclosed quote would silently swallow the rest of a file,
//! and a space before a quote would turn it into a letter. So this one state machine reads them.

use std::borrow::Cow;

use bstr::ByteSlice;

#[derive(Clone, Copy)]
pub struct Quoting {
    pub delimiter: u8,
    /// Whether a backslash inside quotes escapes a quote or a backslash.
    pub has_backslashes: bool,
}

impl Quoting {
    pub fn doubled(delimiter: u8) -> Self {
        Self { delimiter, has_backslashes: false }
    }
}

/// Where a reader is within a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Quotes {
    /// The field has had nothing but spaces.
    #[default]
    FieldStart,
    /// In a field without quotes around it, where a quote is just a letter.
    Plain,
    Open,
    /// Just after a backslash inside quotes.
    Escaped,
    /// Just after a quote that closes the field, unless another follows.
    Closing,
    /// In the spaces after a closing quote.
    Closed,
    /// Text has followed a closing quote. The state stays so.
    Misplaced,
}

impl Quotes {
    /// The state after `text`. Shows `cut` the place of each delimiter that ends a field.
    #[inline]
    pub fn scan(mut self, text: &[u8], quoting: Quoting, mut cut: impl FnMut(usize)) -> Self {
        let Quoting { delimiter, has_backslashes } = quoting;
        let mut at = 0;
        while at < text.len() && self != Self::Misplaced {
            let skipped = match self {
                Self::Open if has_backslashes => memchr::memchr2(b'"', b'\\', &text[at..]),
                Self::Open => memchr::memchr(b'"', &text[at..]),
                Self::Plain => memchr::memchr(delimiter, &text[at..]),
                _ => Some(0),
            };
            let Some(skipped) = skipped else { break };
            at += skipped;
            self = match (self, text[at]) {
                (Self::Open, b'\\') => Self::Escaped,
                (Self::Open, _) => Self::Closing,
                (Self::Escaped, _) => Self::Open,
                (_, byte) if byte == delimiter => {
                    cut(at);
                    Self::FieldStart
                }
                (Self::FieldStart, b' ') => Self::FieldStart,
                (Self::FieldStart | Self::Closing, b'"') => Self::Open,
                (Self::FieldStart, _) => Self::Plain,
                (_, b' ') => Self::Closed,
                _ => Self::Misplaced,
            };
            at += 1;
        }
        self
    }

    pub fn is_open(self) -> bool {
        matches!(self, Self::Open | Self::Escaped)
    }
}

/// The text between the quotes of a field that `Quotes::scan` has cut out, if it has them.
#[inline]
pub fn unquote(field: &[u8], has_backslashes: bool) -> Option<Cow<'_, [u8]>> {
    let start = field.iter().position(|&byte| byte != b' ')?;
    let rest = field[start..].strip_prefix(b"\"")?;
    let inner = &rest[..rest.iter().rposition(|&byte| byte == b'"')?];
    if has_backslashes && inner.contains(&b'\\') {
        let parts = inner.split_str(r"\\").map(|part| part.replace("\\\"", "\""));
        return Some(parts.collect::<Vec<_>>().join(&b'\\').into());
    }
    Some(if inner.contains(&b'"') { inner.replace("\"\"", "\"").into() } else { inner.into() })
}
