//! The XML declaration, which names the encoding of the document that holds it.

use std::ops::Range;

use bstr::ByteSlice;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::filter::input::source::{Ahead, encoding_named};
use crate::filter::message::{FileError, quoted};

const LONGEST_DECLARATION: usize = 1024;

/// The encoding that a document declares, unless that is UTF-8, which the XML reader checks itself.
pub fn declared_encoding(text: &mut Ahead) -> Result<Option<&'static Encoding>, FileError> {
    let head = text.peek(|head| head.len() < LONGEST_DECLARATION && !head.contains(&b'>'));
    match (head, label_span(head)) {
        ([b'<', 0, ..], _) => Ok(Some(UTF_16LE)),
        ([0, b'<', ..], _) => Ok(Some(UTF_16BE)),
        (_, None) => Ok(None),
        (_, Some(span)) => {
            let label = head[span].as_bstr();
            let encoding = encoding_named(&label.to_string())
                .ok_or_else(|| FileError::UnknownEncoding(quoted(label)))?;
            // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
            Ok(Some(encoding)
                .filter(|encoding| ![UTF_16LE, UTF_16BE, encoding_rs::UTF_8].contains(encoding)))
        }
    }
}

/// Makes the start of a document say that it is in UTF-8, as all text is once it has been read.
pub(super) fn declare_utf8(start: &mut Vec<u8>) {
    if let Some(span) =
        label_span(start).filter(|at| !start[at.clone()].eq_ignore_ascii_case(b"utf-8"))
    {
        start.splice(span, *b"UTF-8");
    }
}

fn label_span(head: &[u8]) -> Option<Range<usize>> {
    // An instruction such as <?xml-stylesheet is no declaration.
    let is_declaration = head.strip_prefix(b"<?xml")?.first()?.is_ascii_whitespace();
    let declaration = &head[..head.find("?>").filter(|_| is_declaration)?];
    let key = declaration.find("encoding")?;
    let start = key + declaration[key..].find_byteset("\"'")? + 1;
    Some(start..start + declaration[start..].find_byteset("\"'")?)
}
