//! Compressed files: any number of streams, one after another, with zeros as padding.
//!
//! Each crate decodes one stream at a time here, buffer to buffer, so that all formats treat
//! truncation and what follows a stream alike.

use std::io::{self, BufRead, ErrorKind, Read};

use zstd::stream::raw::{DParameter, Operation};

use super::ahead::Ahead;
use super::magic::{self, Compression};
use crate::filter::message::{Failure, FileError, StreamError};

/// The largest xz dictionary or zstd window. No preset of either program needs more.
const WINDOW_LIMIT_MIB: u32 = 128;
/// A file may have been compressed again by mistake, but a file that holds itself must not loop.
const MOST_LAYERS: usize = 4;

/// The content of a file, which may be compressed. Refuses what is not text in any form.
pub fn unpack(mut file: Ahead, terminator: u8) -> Result<Ahead, Failure> {
    for _ in 0..=MOST_LAYERS {
        if let Some(compression) = magic::compression(&mut file) {
            let stream = Some(Stream::new(compression, file)?);
            file = Ahead::new(Unpacked { compression, stream });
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
    compression: Compression,
    /// `None` after the last stream or an error.
    stream: Option<Stream<'a>>,
}

impl Read for Unpacked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(mut stream) = self.stream.take() {
            match stream.read(buffer) {
                Ok(0) => self.start_next(stream.file)?,
                Ok(len) => {
                    self.stream = Some(stream);
                    return Ok(len);
                }
                Err(error) => return Err(self.explain(error, &stream.file)),
            }
        }
        Ok(0)
    }
}

impl<'a> Unpacked<'a> {
    fn start_next(&mut self, mut file: Ahead<'a>) -> io::Result<()> {
        while let zeros @ 1.. = file.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
            file.consume(zeros);
        }
        if file.is_exhausted() {
            return Ok(());
        }
        let trailing = StreamError::TrailingBytes { format: self.compression.name() };
        self.compression = magic::compression(&mut file).ok_or(trailing)?;
        self.stream = Some(Stream::new(self.compression, file)?);
        Ok(())
    }

    fn explain(&self, error: io::Error, file: &Ahead) -> io::Error {
        let format = self.compression.name();
        if error.raw_os_error().is_some() {
            error
        } else if error.kind() == ErrorKind::OutOfMemory {
            StreamError::WindowTooLarge { format, limit_mib: WINDOW_LIMIT_MIB }.into()
        } else if file.is_exhausted() {
            StreamError::Truncated { format }.into()
        } else {
            StreamError::Corrupt { format, cause: error }.into()
        }
    }
}

/// One stream of a file. It gives out all that it can decode before it waits for more, or fails.
struct Stream<'a> {
    file: Ahead<'a>,
    decoder: Decoder,
    /// Whether the decoder may hold output that needs no further input.
    has_output: bool,
    /// The end of the stream or an error, which has to wait until the output before it is read.
    outcome: Option<io::Result<usize>>,
}

enum Decoder {
    Gzip(flate2::Decompress),
    Xz(liblzma::stream::Stream),
    Zstd(zstd::stream::raw::Decoder<'static>),
    Bzip2(bzip2::Decompress),
}

impl<'a> Stream<'a> {
    fn new(compression: Compression, file: Ahead<'a>) -> io::Result<Self> {
        let decoder = match compression {
            Compression::Gzip => Decoder::Gzip(flate2::Decompress::new_gzip(15)),
            Compression::Xz => Decoder::Xz(liblzma::stream::Stream::new_stream_decoder(
                u64::from(WINDOW_LIMIT_MIB + 1) << 20,
                0,
            )?),
            Compression::Zstd => {
                let mut decoder = zstd::stream::raw::Decoder::new()?;
                decoder.set_parameter(DParameter::WindowLogMax(20 + WINDOW_LIMIT_MIB.ilog2()))?;
                Decoder::Zstd(decoder)
            }
            Compression::Bzip2 => Decoder::Bzip2(bzip2::Decompress::new(false)),
        };
        Ok(Self { file, decoder, has_output: false, outcome: None })
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if let Some(outcome) = self.outcome.take() {
                return outcome;
            }
            let input =
                if self.has_output { self.file.peek(|_| false) } else { self.file.fill_buf()? };
            if input.is_empty() && !self.has_output {
                return Err(ErrorKind::UnexpectedEof.into());
            }
            let (taken, given, has_ended) = self.decoder.decode(input, buffer);
            self.file.consume(taken);
            self.has_output = given > 0;
            self.outcome = has_ended.map(|has_ended| has_ended.then_some(0)).transpose();
            if given > 0 {
                return Ok(given);
            }
        }
    }
}

impl Decoder {
    /// Returns how many bytes it has taken and given, and whether the stream has ended.
    fn decode(&mut self, input: &[u8], output: &mut [u8]) -> (usize, usize, io::Result<bool>) {
        let before = self.totals();
        let has_ended = match self {
            Self::Gzip(decoder) => {
                (decoder.decompress(input, output, flate2::FlushDecompress::None))
                    .map(|status| status == flate2::Status::StreamEnd)
                    .map_err(io::Error::other)
            }
            Self::Xz(decoder) => match decoder.process(input, output, liblzma::stream::Action::Run)
            {
                Err(liblzma::stream::Error::MemLimit) => Err(ErrorKind::OutOfMemory.into()),
                status => status
                    .map(|status| status == liblzma::stream::Status::StreamEnd)
                    .map_err(io::Error::other),
            },
            Self::Bzip2(decoder) => (decoder.decompress(input, output))
                .map(|status| status == bzip2::Status::StreamEnd)
                .map_err(io::Error::other),
            Self::Zstd(decoder) => {
                return match decoder.run_on_buffers(input, output) {
                    Ok(status) => {
                        (status.bytes_read, status.bytes_written, Ok(status.remaining == 0))
                    }
                    Err(error) if error.to_string().contains("too much memory") => {
                        (0, 0, Err(ErrorKind::OutOfMemory.into()))
                    }
                    Err(error) => (0, 0, Err(error)),
                };
            }
        };
        let after = self.totals();
        ((after.0 - before.0) as usize, (after.1 - before.1) as usize, has_ended)
    }

    /// The bytes taken and given so far, for the decoders that count them.
    fn totals(&self) -> (u64, u64) {
        match self {
            Self::Gzip(decoder) => (decoder.total_in(), decoder.total_out()),
            Self::Xz(decoder) => (decoder.total_in(), decoder.total_out()),
            Self::Bzip2(decoder) => (decoder.total_in(), decoder.total_out()),
            Self::Zstd(_) => (0, 0),
        }
    }
}
