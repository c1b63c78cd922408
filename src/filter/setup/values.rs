//! Parsers for the values of options.

use crate::Effort;
use encoding_rs::Encoding;

/// A whole number, times a power of `base` if it ends in K, M, G or T.
fn parse_scaled(text: &str, base: u64) -> Option<u64> {
    let power =
        (1..).zip("KMGT".chars()).find(|&(_, unit)| text.to_ascii_uppercase().ends_with(unit));
    let (power, digits) = power.map_or((0, text), |(power, _)| (power, &text[..text.len() - 1]));
    digits.parse::<u64>().ok()?.checked_mul(base.pow(power))
}

pub(super) fn parse_effort(text: &str) -> Result<Effort, &'static str> {
    if text == "unlimited" {
        return Ok(Effort::UNLIMITED);
    }
    parse_scaled(text, 1000)
        .map(Effort::steps)
        .ok_or("expected a number such as 5000 or 20G, or \"unlimited\"")
}

pub(super) fn parse_size(text: &str) -> Result<usize, &'static str> {
    let number = text.strip_suffix("iB").or_else(|| text.strip_suffix(['B', 'b'])).unwrap_or(text);
    let size = parse_scaled(number, 1024).ok_or("expected a size such as 4096, 64K or 2G")?;
    Ok(size.try_into().unwrap_or(usize::MAX))
}

pub(super) fn parse_positive(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&limit| limit > 0).ok_or("expected a number from 1 up")
}

pub(super) fn parse_separator(text: &str) -> Result<String, &'static str> {
    match text {
        "\\t" => Ok("\t".to_owned()),
        _ if text.is_empty() || text.contains(['"', '\'']) => {
            Err("expected some text without quotes")
        }
        _ => Ok(text.to_owned()),
    }
}

pub(super) fn parse_delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"\\t" | b"tab" => Ok(b'\t'),
        &[byte] if !b"\"\r\n".contains(&byte) => Ok(byte),
        _ => Err("expected one ASCII character other than a quote or a line end"),
    }
}

/// Names that Python, iconv and Windows use for encodings that the web knows by others. They are
/// written here without punctuation.
const ENCODING_ALIASES: [(&str, &[&str]); 21] = [
    ("utf-8", &["utf8sig", "utf8bom", "cp65001", "u8"]),
    ("utf-16le", &["utf16le", "cp1200", "ucs2le"]),
    ("utf-16be", &["utf16be", "cp1201", "ucs2be"]),
    ("utf-16", &["utf16", "ucs2"]),
    ("shift_jis", &["cp932", "windows932", "shiftjis", "mskanji"]),
    ("gbk", &["cp936", "ms936", "windows936", "euccn"]),
    ("euc-kr", &["cp949", "ms949", "uhc", "euckr"]),
    ("big5", &["cp950", "ms950", "windows950", "big5hkscs"]),
    ("euc-jp", &["eucjp", "ujis"]),
    ("iso-2022-jp", &["iso2022jp"]),
    ("iso-8859-13", &["latin7", "l7"]),
    ("iso-8859-14", &["latin8", "l8"]),
    ("iso-8859-15", &["latin9", "latin0"]),
    ("iso-8859-16", &["latin10", "l10"]),
    ("macintosh", &["macroman", "cp10000"]),
    ("x-mac-cyrillic", &["maccyrillic", "macukrainian"]),
    ("windows-874", &["cp874", "tis620"]),
    ("koi8-r", &["koi8r"]),
    ("koi8-u", &["koi8u"]),
    ("ibm866", &["ibm866"]),
    ("us-ascii", &["usascii"]),
];

pub(super) fn parse_encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    // People write latin-1 and utf_16 as often as the registered labels.
    let bare = label.replace(['-', '_', ' '], "").to_ascii_lowercase();
    let alias = ENCODING_ALIASES.iter().find(|(_, aliases)| aliases.contains(&&bare[..]));
    let spellings = [label, &label.replace('_', "-"), &bare, &bare.replace("windows", "cp")];
    let mut spellings = spellings.into_iter().chain(alias.map(|(label, _)| *label));
    let known = spellings.find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    known.ok_or("expected a label such as latin1, windows-1251, shift_jis or utf-16le")
}
