//! Compressed files: any number of streams, one after another, with zeros as padding.
//!
//! Each crate decodes one stream at a time here, so that all formats treat what follows alike.

use std::io::{self, BufRead, ErrorKind, Read};

use anyhow::{Result, bail};
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use super::ahead::Ahead;
use super::magic::{self, Compression};

/// The largest xz dictionary or zstd window. No preset of either program needs more.
const WINDOW_LIMIT_MIB: u32 = 128;
/// A file may have been compressed again by mistake, but a file that holds itself must not loop.
const MOST_LAYERS: usize = 4;

/// The content of a file, which may be compressed. Refuses what is not text in any form.
pub fn unpack(mut file: Ahead, terminator: u8) -> Result<Ahead> {
    for _ in 0..=MOST_LAYERS {
        if let Some(compression) = magic::compression(&mut file) {
            let stream = Some(Stream::new(compression, file));
            file = Ahead::new(Unpacked { compression, stream });
        } else if let Some((name, remedy)) = magic::unreadable(&mut file, terminator) {
            bail!("this is {name}; {remedy}, or give --binary to read its bytes");
        } else {
            return Ok(file);
        }
    }
    bail!("the file is compressed more than {MOST_LAYERS} times over")
}

/// Whether the error is only about bytes after the last stream, so that the text itself is whole.
pub fn is_after_the_data(error: &io::Error) -> bool {
    error.kind() == ErrorKind::Unsupported && error.raw_os_error().is_none()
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
                Ok(0) => self.start_next(stream.into_file())?,
                Ok(len) => {
                    self.stream = Some(stream);
                    return Ok(len);
                }
                Err(error) => return Err(self.explain(error, &stream.into_file())),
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
        self.compression = magic::compression(&mut file).ok_or_else(|| {
            let name = self.compression.name();
            let cause = format!("trailing bytes after the end of the {name} data were not read");
            io::Error::new(ErrorKind::Unsupported, cause)
        })?;
        self.stream = Some(Stream::new(self.compression, file));
        Ok(())
    }

    fn explain(&self, error: io::Error, file: &Ahead) -> io::Error {
        let name = self.compression.name();
        io::Error::other(match error.kind() {
            _ if error.raw_os_error().is_some() => return error,
            ErrorKind::OutOfMemory => format!(
                "the {name} data needs more than the limit of {WINDOW_LIMIT_MIB} MiB of memory; \
                 pipe it through {name} -d"
            ),
            _ if file.is_exhausted() => format!("the {name} data is truncated"),
            _ => format!("bad {name} data: {error}"),
        })
    }
}

enum Stream<'a> {
    Gzip(Box<flate2::bufread::GzDecoder<Ahead<'a>>>),
    Xz(Box<lzma_rust2::XzReader<Ahead<'a>>>),
    Zstd(Ahead<'a>, Option<Box<FrameDecoder>>),
    Bzip2(Box<bzip2::bufread::BzDecoder<Ahead<'a>>>),
}

impl<'a> Stream<'a> {
    fn new(compression: Compression, file: Ahead<'a>) -> Self {
        match compression {
            Compression::Gzip => Self::Gzip(Box::new(flate2::bufread::GzDecoder::new(file))),
            Compression::Xz => {
                let kibibytes = (WINDOW_LIMIT_MIB + 1) << 10;
                Self::Xz(Box::new(lzma_rust2::XzReader::new_mem_limit(file, false, kibibytes)))
            }
            Compression::Zstd => Self::Zstd(file, None),
            Compression::Bzip2 => Self::Bzip2(Box::new(bzip2::bufread::BzDecoder::new(file))),
        }
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Gzip(decoder) => decoder.read(buffer),
            Self::Xz(decoder) => decoder.read(buffer),
            Self::Zstd(file, decoder) => read_zstd(file, decoder, buffer),
            Self::Bzip2(decoder) => decoder.read(buffer),
        }
    }

    fn into_file(self) -> Ahead<'a> {
        match self {
            Self::Gzip(decoder) => decoder.into_inner(),
            Self::Xz(decoder) => decoder.into_inner(),
            Self::Zstd(file, _) => file,
            Self::Bzip2(decoder) => decoder.into_inner(),
        }
    }
}

/// `ruzstd` leaves skippable frames and the checksum to its caller.
fn read_zstd(
    file: &mut Ahead,
    frame: &mut Option<Box<FrameDecoder>>,
    buffer: &mut [u8],
) -> io::Result<usize> {
    let is_new = frame.is_none();
    let frame = frame.get_or_insert_with(|| Box::new(FrameDecoder::new()));
    if is_new {
        frame.set_max_window_size(u64::from(WINDOW_LIMIT_MIB) << 20);
        match frame.init(&mut *file) {
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let skipped = io::copy(&mut file.take(length.into()), &mut io::sink())?;
                return (skipped == u64::from(length))
                    .then_some(0)
                    .ok_or(ErrorKind::UnexpectedEof.into());
            }
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => Err(ErrorKind::OutOfMemory)?,
            result => result.map_err(io::Error::other)?,
        }
    }
    while frame.can_collect() == 0 && !frame.is_finished() {
        let one_block = BlockDecodingStrategy::UptoBlocks(1);
        frame.decode_blocks(&mut *file, one_block).map_err(io::Error::other)?;
    }
    let len = frame.read(buffer)?;
    let stated = frame.get_checksum_from_data();
    if len == 0 && stated.is_some() && stated != frame.get_calculated_checksum() {
        return Err(io::Error::other("the checksum does not match"));
    }
    Ok(len)
}
