//! Tells packed and binary files by their first bytes.
//!
//! Each mark is long enough, or has a byte odd enough, that no word list starts with it: `PAR1` is
//! also a gene, and `BZh` could start any word.

use bstr::ByteSlice;

use super::ahead::Ahead;
use crate::filter::message::BinaryFormat;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Compression {
    Gzip,
    Xz,
    Zstd,
    Bzip2,
}

impl Compression {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
            Self::Bzip2 => "bzip2",
        }
    }
}

/// Each mark, and how many of its bytes show a file that is cut short within it.
const COMPRESSED: [(Compression, &[u8], usize); 6] = [
    (Compression::Gzip, b"\x1f\x8b\x08", 2),
    (Compression::Xz, b"\xfd7zXZ\0", 2),
    (Compression::Zstd, b"\x28\xb5\x2f\xfd", 3),
    (Compression::Zstd, b"?\x2a\x4d\x18", 4),
    (Compression::Bzip2, b"BZh?1AY&SY", 8),
    (Compression::Bzip2, b"BZh?\x17\x72\x45\x38\x50\x90", 5),
];

/// Whether `head` and a mark agree as far as both go.
fn agrees(head: &[u8], compression: Compression, mark: &[u8]) -> bool {
    head.iter().zip(mark).all(|(byte, expected)| match (expected, compression) {
        // The kind of a skippable frame, and a block size.
        (b'?', Compression::Zstd) => byte >> 4 == 5,
        (b'?', _) => (b'1'..=b'9').contains(byte),
        _ => byte == expected,
    })
}

pub(super) fn compression(file: &mut Ahead) -> Option<Compression> {
    let head = file.peek(|head| {
        COMPRESSED
            .iter()
            .any(|&(kind, mark, _)| head.len() < mark.len() && agrees(head, kind, mark))
    });
    let fits = |&(kind, mark, least): &_| head.len() >= least && agrees(head, kind, mark);
    COMPRESSED.into_iter().find(fits).map(|(kind, ..)| kind)
}

const UNREADABLE: [(&[u8], BinaryFormat); 24] = [
    (b"\x5d\0\0", BinaryFormat::Lzma),
    (b"\x93NUMPY", BinaryFormat::NumPy),
    (b"\x89HDF\r\n", BinaryFormat::Hdf5),
    (b"\x7fELF", BinaryFormat::Program),
    (b"MZ\x90\0", BinaryFormat::Program),
    (b"\xcf\xfa\xed\xfe", BinaryFormat::Program),
    (b"\x89PNG\r\n", BinaryFormat::Png),
    (b"\xff\xd8\xff\xe0", BinaryFormat::Jpeg),
    (b"%PDF-1.", BinaryFormat::Pdf),
    (b"PK\x03\x04", BinaryFormat::Zip),
    (b"PK\x05\x06", BinaryFormat::Zip),
    (b"PK\x07\x08", BinaryFormat::Zip),
    (b"7z\xbc\xaf\x27\x1c", BinaryFormat::SevenZip),
    (b"Rar!\x1a\x07", BinaryFormat::Rar),
    (b"\x04\x22\x4d\x18", BinaryFormat::Lz4),
    (b"LZIP\x01", BinaryFormat::Lzip),
    (b"\x1f\x9d\x90", BinaryFormat::Compress),
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", BinaryFormat::Xls),
    (b"PAR1\x15", BinaryFormat::Parquet),
    (b"ARROW1\0\0", BinaryFormat::Arrow),
    (b"SQLite format 3\0\x10", BinaryFormat::Sqlite),
    (b"BAM\x01", BinaryFormat::Bam),
    (b"CRAM\x02", BinaryFormat::Cram),
    (b"CRAM\x03", BinaryFormat::Cram),
];

/// The file's format, if that is one that the filter does not read.
pub(super) fn unreadable(file: &mut Ahead, terminator: u8) -> Option<BinaryFormat> {
    const TAR_MARK: std::ops::Range<usize> = 257..265;
    file.peek_marks(UNREADABLE.iter().map(|&(mark, _)| mark));
    // No record is complete before a line end, so waiting for one holds no row back.
    let has_line = |head: &[u8]| head.contains(&terminator) || head.ends_with(b"\r");
    let head = file.peek(|head| head.len() < TAR_MARK.end && !has_line(head));
    if matches!(head.get(TAR_MARK), Some(b"ustar\x0000" | b"ustar  \0")) {
        return Some(BinaryFormat::Tar);
    }
    let &(_, format) = UNREADABLE.iter().find(|(mark, _)| head.starts_with(mark))?;
    let is_workbook = format == BinaryFormat::Zip
        && ["xl/", "[Content_Types]"].iter().any(|name| head.contains_str(name));
    Some(if is_workbook { BinaryFormat::Xlsx } else { format })
}
