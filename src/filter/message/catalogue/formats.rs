//! The formats that the filter knows and does not read, and what to do about each.

pub struct BinaryFormat {
    /// A file in this format starts with one of these. Each is long enough, or has a byte odd enough, that no
    /// word list starts with it: `PAR1` is also a gene.
    pub marks: &'static [&'static [u8]],
    pub(super) name: &'static str,
    pub(super) remedy: &'static str,
}

const UNPACK: &str = "unpack it first";
const EXPORT: &str = "export it as CSV";
const LOAD: &str = "load it in Python and give the frame to scover.run, or export it as CSV";
const NO_TEXT: &str = "name a file of text";

impl BinaryFormat {
    /// Its mark is not at the start.
    pub const TAR: Self = Self::new(&[b"ustar\x0000", b"ustar  \0"], "a tar archive", UNPACK);
    pub const OTHERS: &[Self] = &[
        Self::new(&[b"7z\xbc\xaf\x27\x1c"], "a 7z archive", UNPACK),
        Self::new(&[b"Rar!\x1a\x07"], "a RAR archive", UNPACK),
        Self::new(&[b"\x5d\0\0"], "lzma data", UNPACK),
        Self::new(&[b"\x04\x22\x4d\x18"], "lz4 data", UNPACK),
        Self::new(&[b"LZIP\x01"], "lzip data", UNPACK),
        Self::new(&[b"\x1f\x9d\x90"], "the output of compress", UNPACK),
        Self::new(
            &[b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08"],
            "a zip archive",
            "unpack it first, or export an xlsx workbook as CSV",
        ),
        Self::new(&[b"\xd0\xcf\x11\xe0\xa1\xb1"], "an xls workbook or another Office file", EXPORT),
        Self::new(&[b"\x89HDF\r\n"], "an HDF5 file", EXPORT),
        Self::new(&[b"SQLite format 3\0\x10"], "an SQLite database", EXPORT),
        Self::new(&[b"PAR1\x15"], "a Parquet file", LOAD),
        Self::new(&[b"ARROW1\0\0"], "an Arrow file", LOAD),
        Self::new(&[b"\x93NUMPY"], "a NumPy array", "save it as text"),
        Self::new(&[b"%PDF-1."], "a PDF file", "extract its text"),
        Self::new(&[b"BAM\x01", b"CRAM\x02", b"CRAM\x03"], "BAM or CRAM", "convert it to FASTQ"),
        Self::new(&[b"\xff\xfe\0\0", b"\0\0\xfe\xff"], "text in UTF-32", "convert it to UTF-8"),
        Self::new(&[b"\x7fELF", b"MZ\x90\0", b"\xcf\xfa\xed\xfe"], "a program", NO_TEXT),
        Self::new(&[b"\x89PNG\r\n", b"\xff\xd8\xff\xe0"], "an image", NO_TEXT),
    ];

    const fn new(
        marks: &'static [&'static [u8]],
        name: &'static str,
        remedy: &'static str,
    ) -> Self {
        Self { marks, name, remedy }
    }
}
