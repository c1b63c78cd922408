//! A file to text: opened, unpacked and decoded.
//!
//! Nothing here waits for more bytes than it needs, so a line on a pipe is seen when it arrives.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::path::Path;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};
use flate2::bufread::MultiGzDecoder;

use super::buffer::PAGE;
use crate::plan::{Input, Reading};
use crate::progress::Progress;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b\x08";
const UTF_32_MARKS: [&[u8]; 2] = [b"\xff\xfe\0\0", b"\0\0\xfe\xff"];
const BYTE_ORDER_MARKS: [&[u8]; 5] =
    [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", UTF_32_MARKS[0], UTF_32_MARKS[1]];
const CHUNK: usize = 1 << 16;

/// Stands, in transcoded text, for bytes that the encoding does not allow. UTF-8 never has it.
pub(super) const MALFORMED: u8 = 0xff;

pub(super) fn open(path: &Path, progress: &Progress) -> io::Result<impl Read> {
    let file: Box<dyn Read> =
        if path.as_os_str() == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    Ok(Counted { file, progress })
}

/// The size of all inputs together, if all are plain files.
pub fn total_size(inputs: &[Input]) -> Option<u64> {
    let size = |input: &Input| {
        let path = if input.name() == b"-" { Path::new("/dev/stdin") } else { &input.path };
        path.metadata().ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len())
    };
    inputs.iter().map(size).sum()
}

struct Counted<'a> {
    file: Box<dyn Read>,
    progress: &'a Progress,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.file.read(buffer) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result.inspect(|&len| self.progress.add_bytes(len as u64)),
            }
        }
    }
}

type Text<'a> = Box<dyn Read + 'a>;

/// The text of a file, and the encoding that it is transcoded from, if it is.
pub(super) fn decode<'a>(
    file: impl Read + 'a,
    reading: &Reading,
) -> io::Result<(Text<'a>, Option<&'static Encoding>)> {
    let mut text: Text = Box::new(file);
    if reading.binary {
        return Ok((text, None));
    }
    let head = peek(&mut text, &[GZIP_MAGIC])?;
    // Two bytes of the three and no more are a gzip file cut short.
    let is_gzip = head.starts_with(GZIP_MAGIC) || head == GZIP_MAGIC[..2];
    text = Box::new(Cursor::new(head).chain(text));
    if is_gzip {
        text = Box::new(Gunzipped(MultiGzDecoder::new(BufReader::with_capacity(CHUNK, text))));
    }

    let mut head = peek(&mut text, &BYTE_ORDER_MARKS)?;
    if UTF_32_MARKS.iter().any(|mark| head.starts_with(mark)) {
        return Err(io::Error::other(
            "UTF-32 is not supported: convert the file to UTF-8, or give --binary",
        ));
    }
    let marked = Encoding::for_bom(&head);
    head.drain(..marked.map_or(0, |(_, len)| len));
    text = Box::new(Cursor::new(head).chain(text));
    let encoding = marked
        .map(|(encoding, _)| encoding)
        .or(reading.encoding)
        .filter(|&encoding| encoding != UTF_8);
    if let Some(encoding) = encoding {
        let decoder = Some(encoding.new_decoder_without_bom_handling());
        text = Box::new(Transcoded {
            source: BufReader::with_capacity(CHUNK, text),
            decoder,
            decoded: Cursor::default(),
        });
    }
    Ok((text, encoding))
}

/// Reads for as long as the bytes so far could grow into one of `marks`. It asks for whole pages, so
/// that later reads of a file start on one.
fn peek(text: &mut impl Read, marks: &[&[u8]]) -> io::Result<Vec<u8>> {
    let (mut head, mut page) = (Vec::new(), [0; PAGE]);
    while marks.iter().any(|mark| mark.len() > head.len() && mark.starts_with(&head)) {
        match text.read(&mut page)? {
            0 => break,
            len => head.extend_from_slice(&page[..len]),
        }
    }
    Ok(head)
}

/// Says in its errors that they are about gzip.
struct Gunzipped<R>(MultiGzDecoder<R>);

impl<R: BufRead> Read for Gunzipped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => io::Error::other("the gzip data is truncated"),
            ErrorKind::InvalidInput | ErrorKind::InvalidData => {
                io::Error::other(format!("bad gzip data: {error}"))
            }
            _ => error,
        })
    }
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
            let (mut rest, consumed) = (source, source.len());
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
                (rest, len) = (&rest[read..], len + written);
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
