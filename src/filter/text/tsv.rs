//! The four escapes that TSV output writes: `\t`, `\n`, `\r` and `\\`.

use bstr::ByteSlice;

pub struct Unescaped {
    pub text: Vec<u8>,
    /// Whether some backslash starts no escape. It is left as it is.
    pub has_stray_backslash: bool,
}

pub fn unescape(mut field: &[u8]) -> Unescaped {
    let mut text = Vec::with_capacity(field.len());
    let mut has_stray_backslash = false;
    while let Some((plain, after)) = field.split_once_str("\\") {
        let (byte, rest) = match after {
            [b't', rest @ ..] => (b'\t', rest),
            [b'n', rest @ ..] => (b'\n', rest),
            [b'r', rest @ ..] => (b'\r', rest),
            [b'\\', rest @ ..] => (b'\\', rest),
            _ => {
                has_stray_backslash = true;
                (b'\\', after)
            }
        };
        text.extend_from_slice(plain);
        text.push(byte);
        field = rest;
    }
    text.extend_from_slice(field);
    Unescaped { text, has_stray_backslash }
}
