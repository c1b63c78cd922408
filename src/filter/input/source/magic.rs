//! Tells packed and binary files by their first bytes.
//!
//! Each mark is long enough, or has a byte odd enough, that no word list starts with it: `PAR1` is
//! also a gene, and `BZh` could start any word.

use bstr::ByteSlice;

use super::ahead::Ahead;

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

const ZIP: &str = "a zip archive";
const UNPACK: &str = "unpack it first";
const EXPORT: &str = "export it as CSV";
const NO_TEXT: &str = "name a file of text";
const CONVERT: &str = "convert it to FASTQ or FASTA";

/// Each mark, what it is the mark of, and what to do about it.
const UNREADABLE: [(&[u8], &str, &str); 24] = [
    (b"\x5d\0\0", "lzma data", UNPACK),
    (b"\x93NUMPY", "a NumPy array", "save it as text"),
    (b"\x89HDF\r\n", "an HDF5 file", EXPORT),
    (b"\x7fELF", "a program", NO_TEXT),
    (b"MZ\x90\0", "a program", NO_TEXT),
    (b"\xcf\xfa\xed\xfe", "a program", NO_TEXT),
    (b"\x89PNG\r\n", "a PNG image", NO_TEXT),
    (b"\xff\xd8\xff\xe0", "a JPEG image", NO_TEXT),
    (b"%PDF-1.", "a PDF file", "extract its text"),
    (b"PK\x03\x04", ZIP, UNPACK),
    (b"PK\x05\x06", ZIP, UNPACK),
    (b"PK\x07\x08", ZIP, UNPACK),
    (b"7z\xbc\xaf\x27\x1c", "a 7z archive", UNPACK),
    (b"Rar!\x1a\x07", "a RAR archive", UNPACK),
    (b"\x04\x22\x4d\x18", "lz4 data", UNPACK),
    (b"LZIP\x01", "lzip data", UNPACK),
    (b"\x1f\x9d\x90", "the output of compress", UNPACK),
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "an xls workbook or another Office file", EXPORT),
    (b"PAR1\x15", "a Parquet file", EXPORT),
    (b"ARROW1\0\0", "an Arrow file", EXPORT),
    (b"SQLite format 3\0\x10", "an SQLite database", EXPORT),
    (b"BAM\x01", "a BAM file", CONVERT),
    (b"CRAM\x02", "a CRAM file", CONVERT),
    (b"CRAM\x03", "a CRAM file", CONVERT),
];

/// What the file is and what to do about it, if it is in a format that the filter does not read.
pub(super) fn unreadable(file: &mut Ahead, terminator: u8) -> Option<(&'static str, &'static str)> {
    const TAR_MARK: std::ops::Range<usize> = 257..265;
    file.peek_marks(UNREADABLE.iter().map(|entry| entry.0));
    // No record is complete before a line end, so waiting for one holds no row back.
    let has_line = |head: &[u8]| head.contains(&terminator) || head.ends_with(b"\r");
    let head = file.peek(|head| head.len() < TAR_MARK.end && !has_line(head));
    let is_tar = matches!(head.get(TAR_MARK), Some(b"ustar\x0000" | b"ustar  \0"));
    let is_workbook = || ["xl/", "[Content_Types]"].iter().any(|name| head.contains_str(name));
    match UNREADABLE.iter().find(|entry| head.starts_with(entry.0)) {
        _ if is_tar => Some(("a tar archive", UNPACK)),
        Some((_, ZIP, _)) if is_workbook() => {
            Some(("a zip archive such as an xlsx workbook", EXPORT))
        }
        Some((_, ZIP, _)) => Some((ZIP, "unpack it first, or export an xlsx workbook as CSV")),
        found => found.map(|&(_, name, remedy)| (name, remedy)),
    }
}
