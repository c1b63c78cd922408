//! Text in any encoding to UTF-8.

use std::io::{self, BufRead, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use super::ahead::Ahead;
use crate::filter::message::FileError;

const UTF_32_MARKS: [&[u8]; 2] = [b"\xff\xfe\0\0", b"\0\0\xfe\xff"];
const BYTE_ORDER_MARKS: [&[u8]; 5] =
    [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", UTF_32_MARKS[0], UTF_32_MARKS[1]];

/// Stands, in transcoded text, for bytes that the encoding does not allow. UTF-8 never has it.
pub const MALFORMED: u8 = 0xff;

/// The text as UTF-8, and the encoding that it is checked against, if any. A byte-order mark
/// overrules `named`. With neither, the bytes pass as they are.
pub fn decode<'a>(
    mut text: Ahead<'a>,
    named: Option<&'static Encoding>,
) -> Result<(Ahead<'a>, Option<&'static Encoding>), FileError> {
    let head = text.peek_marks(BYTE_ORDER_MARKS.into_iter());
    if UTF_32_MARKS.iter().any(|mark| head.starts_with(mark)) {
        return Err(FileError::Utf32);
    }
    let marked = Encoding::for_bom(head);
    text.consume(marked.map_or(0, |(_, len)| len));
    let encoding = match marked {
        Some((encoding, _)) if encoding == UTF_8 => named.filter(|&named| named == UTF_8),
        Some((encoding, _)) => Some(encoding),
        None => named,
    };
    if let Some(encoding) = encoding {
        let decoder = Some(encoding.new_decoder_without_bom_handling());
        text = Ahead::new(Transcoded { source: text, decoder, decoded: Cursor::default() });
    }
    Ok((text, encoding))
}

/// UTF-8 from another encoding. Malformed input is marked, where a replacement character would
/// silently make different letters the same.
struct Transcoded<R> {
    source: R,
    /// `None` once the source has ended.
    decoder: Option<Decoder>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: BufRead> Read for Transcoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() {
            let Some(decoder) = &mut self.decoder else { break };
            let source = self.source.fill_buf()?;
            let mut rest = source;
            let consumed = source.len();
            let decoded = self.decoded.get_mut();
            // No encoding needs more than three bytes for one; the rest is for a held-over character.
            decoded.resize(3 * consumed + 32, 0);
            let mut len = 0;
            loop {
                let (result, read, written) = decoder.decode_to_utf8_without_replacement(
                    rest,
                    &mut decoded[len..],
                    consumed == 0,
                );
                rest = &rest[read..];
                len += written;
                match result {
                    DecoderResult::InputEmpty => break,
                    DecoderResult::OutputFull => decoded.resize(2 * decoded.len(), 0),
                    DecoderResult::Malformed(..) => {
                        decoded.push(0);
                        decoded[len] = MALFORMED;
                        len += 1;
                    }
                }
            }
            decoded.truncate(len);
            self.decoded.set_position(0);
            self.source.consume(consumed);
            self.decoder.take_if(|_| consumed == 0);
        }
        self.decoded.read(buffer)
    }
}
