//! Tells packed and binary files by their first bytes.
//!
//! Each mark is long enough, or has a byte odd enough, that no word list starts with it: `BZh`
//! alone could start any word.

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

/// The file's format, if that is one that the filter does not read.
pub(super) fn unreadable(file: &mut Ahead, terminator: u8) -> Option<&'static BinaryFormat> {
    const TAR_MARK: std::ops::Range<usize> = 257..265;
    file.peek_marks(BinaryFormat::OTHERS.iter().flat_map(|format| format.marks).copied());
    // No record is complete before a line end, so waiting for one holds no row back.
    let has_line = |head: &[u8]| head.contains(&terminator) || head.ends_with(b"\r");
    let head = file.peek(|head| head.len() < TAR_MARK.end && !has_line(head));
    if head.get(TAR_MARK).is_some_and(|mark| BinaryFormat::TAR.marks.contains(&mark)) {
        return Some(&BinaryFormat::TAR);
    }
    BinaryFormat::OTHERS.iter().find(|format| format.marks.iter().any(|it| head.starts_with(it)))
}
