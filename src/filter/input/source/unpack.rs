//! Compressed files: any number of streams, one after another, with zeros as padding.
//!
//! Each crate's reader takes one stream, so that the text is known to be whole when other bytes follow it.

use std::io::{self, BufRead, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use liblzma::bufread::XzDecoder;

use super::ahead::Ahead;
use super::magic::{self, Compression};
use crate::filter::message::{Failure, FileError, StreamError};

/// Enough for the dictionary of every preset of xz. zstd has the same limit by itself.
const MOST_MEMORY: u64 = 129 << 20;
/// A file may have been compressed again by mistake, but a file that holds itself must not loop.
const MOST_LAYERS: usize = 4;

/// The content of a file, which may be compressed. Refuses what is not text in any form.
pub fn unpack(mut file: Ahead, terminator: u8) -> Result<Ahead, Failure> {
    for _ in 0..=MOST_LAYERS {
        if let Some(compression) = magic::compression(&mut file) {
            let stream = Some(Stream::new(compression, file)?);
            file = Ahead::new(Unpacked { format: compression.name(), stream, has_text: false });
        } else if let Some(format) = magic::unreadable(&mut file, terminator) {
            return Err(FileError::NotText(format).into());
        } else {
            return Ok(file);
        }
    }
    Err(FileError::CompressedTooOften { limit: MOST_LAYERS }.into())
}

/// Whether the error is only about bytes after the last stream, so that the text itself is whole.
pub fn is_after_the_data(error: &io::Error) -> bool {
    let cause = error.get_ref().and_then(|cause| cause.downcast_ref());
    matches!(cause, Some(StreamError::TrailingBytes { .. }))
}

struct Unpacked<'a> {
    format: &'static str,
    /// `None` after the last stream or an error.
    stream: Option<Stream<'a>>,
    /// Whether the present stream has given any bytes.
    has_text: bool,
}

impl Read for Unpacked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(mut stream) = self.stream.take() {
            let format = self.format;
            match stream.reader().read(buffer) {
                Ok(0) => self.start_next(stream)?,
                Ok(len) => {
                    self.stream = Some(stream);
                    self.has_text = true;
                    return Ok(len);
                }
                Err(cause) if cause.raw_os_error().is_some() => return Err(cause),
                Err(_) if stream.into_file().is_exhausted() => {
                    return Err(StreamError::Truncated { format }.into());
                }
                Err(cause) => return Err(StreamError::Corrupt { format, cause }.into()),
            }
        }
        Ok(0)
    }
}

impl<'a> Unpacked<'a> {
    fn start_next(&mut self, ended: Stream<'a>) -> io::Result<()> {
        let format = self.format;
        // An empty block ends a BGZF file.
        let needs_more = std::mem::take(&mut self.has_text) && ended.is_bgzf();
        let mut file = ended.into_file();
        while let zeros @ 1.. = file.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
            file.consume(zeros);
        }
        if file.is_exhausted() {
            return if needs_more { Err(StreamError::Truncated { format }.into()) } else { Ok(()) };
        }
        let next = magic::compression(&mut file).ok_or(StreamError::TrailingBytes { format })?;
        self.format = next.name();
        self.stream = Some(Stream::new(next, file)?);
        Ok(())
    }
}

enum Stream<'a> {
    Gzip(GzDecoder<Ahead<'a>>),
    Xz(XzDecoder<Ahead<'a>>),
    Zstd(zstd::Decoder<'static, Ahead<'a>>),
    Bzip2(BzDecoder<Ahead<'a>>),
}

impl<'a> Stream<'a> {
    fn new(compression: Compression, file: Ahead<'a>) -> io::Result<Self> {
        Ok(match compression {
            Compression::Gzip => Self::Gzip(GzDecoder::new(file)),
            Compression::Xz => {
                let limited = liblzma::stream::Stream::new_stream_decoder(MOST_MEMORY, 0)?;
                Self::Xz(XzDecoder::new_stream(file, limited))
            }
            Compression::Zstd => Self::Zstd(zstd::Decoder::with_buffer(file)?.single_frame()),
            Compression::Bzip2 => Self::Bzip2(BzDecoder::new(file)),
        })
    }

    fn reader(&mut self) -> &mut dyn Read {
        match self {
            Self::Gzip(reader) => reader,
            Self::Xz(reader) => reader,
            Self::Zstd(reader) => reader,
            Self::Bzip2(reader) => reader,
        }
    }

    fn into_file(self) -> Ahead<'a> {
        match self {
            Self::Gzip(reader) => reader.into_inner(),
            Self::Xz(reader) => reader.into_inner(),
            Self::Zstd(reader) => reader.finish(),
            Self::Bzip2(reader) => reader.into_inner(),
        }
    }

    /// Whether this is a block of bgzip's form of gzip.
    fn is_bgzf(&self) -> bool {
        let Self::Gzip(reader) = self else { return false };
        reader
            .header()
            .and_then(|it| it.extra())
            .is_some_and(|extra| extra.starts_with(b"BC\x02\0"))
    }
}
