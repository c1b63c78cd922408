//! Text in any encoding to UTF-8.

use std::io::BufRead;

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::ahead::Ahead;

const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];
const BUFFER_SIZE: usize = 1 << 18;

/// Stands, in transcoded text, for bytes that the encoding does not allow. Different words may have become the
/// same through it, so a record that needs it is bad.
pub const MALFORMED: &str = "\u{fffd}";

/// Names that Python writes, and that are no label of the web even without their `-` and `_`.
const PYTHON_NAMES: [(&str, &str); 12] = [
    ("utf8sig", "utf-8"),
    ("utf16", "utf-16"),
    ("utf16le", "utf-16le"),
    ("utf16be", "utf-16be"),
    ("cp874", "windows-874"),
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("latin9", "iso-8859-15"),
    ("macroman", "macintosh"),
    ("maccyrillic", "x-mac-cyrillic"),
];

/// The encoding with a label of the web, or with Python's name for it.
pub fn encoding_named(name: &str) -> Option<&'static Encoding> {
    let bare = name.replace(['-', '_'], "").to_ascii_lowercase();
    let listed = PYTHON_NAMES.iter().find(|(python, _)| *python == bare).map(|(_, label)| *label);
    let labels = [name, &name.replace('_', "-"), listed.unwrap_or(&bare)];
    labels.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

/// The text as UTF-8, and the encoding that it is checked against, if any. A byte-order mark
/// overrules `named`. With neither, the bytes pass as they are, and the decoder's wait for three bytes is spared.
pub fn decode<'a>(
    mut text: Ahead<'a>,
    named: Option<&'static Encoding>,
) -> (Ahead<'a>, Option<&'static Encoding>) {
    let marked = Encoding::for_bom(text.peek_marks(BYTE_ORDER_MARKS.into_iter()));
    text.consume(marked.map_or(0, |(_, len)| len));
    let encoding = match marked {
        Some((encoding, _)) if encoding == UTF_8 => named.filter(|&named| named == UTF_8),
        Some((encoding, _)) => Some(encoding),
        None => named,
    };
    if encoding.is_some() {
        let decoder = DecodeReaderBytesBuilder::new()
            .encoding(encoding)
            .build_with_buffer(text, vec![0; BUFFER_SIZE]);
        text = Ahead::new(decoder.expect("the buffer has room for a character"));
    }
    (text, encoding)
}
