//! The formats that the filter knows and does not read, and what to do about each.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BinaryFormat {
    Tar,
    SevenZip,
    Rar,
    Lzma,
    Lz4,
    Lzip,
    Compress,
    Zip,
    Xlsx,
    Xls,
    Hdf5,
    Parquet,
    Arrow,
    Sqlite,
    NumPy,
    Pdf,
    Bam,
    Cram,
    Program,
    Png,
    Jpeg,
}

impl BinaryFormat {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Tar => "a tar archive",
            Self::SevenZip => "a 7z archive",
            Self::Rar => "a RAR archive",
            Self::Lzma => "lzma data",
            Self::Lz4 => "lz4 data",
            Self::Lzip => "lzip data",
            Self::Compress => "the output of compress",
            Self::Zip => "a zip archive",
            Self::Xlsx => "a zip archive such as an xlsx workbook",
            Self::Xls => "an xls workbook or another Office file",
            Self::Hdf5 => "an HDF5 file",
            Self::Parquet => "a Parquet file",
            Self::Arrow => "an Arrow file",
            Self::Sqlite => "an SQLite database",
            Self::NumPy => "a NumPy array",
            Self::Pdf => "a PDF file",
            Self::Bam => "a BAM file",
            Self::Cram => "a CRAM file",
            Self::Program => "a program",
            Self::Png => "a PNG image",
            Self::Jpeg => "a JPEG image",
        }
    }

    pub(super) fn remedy(self) -> &'static str {
        use BinaryFormat::*;
        match self {
            Tar | SevenZip | Rar | Lzma | Lz4 | Lzip | Compress => "unpack it first",
            Zip => "unpack it first, or export an xlsx workbook as CSV",
            Xlsx | Xls | Hdf5 | Sqlite => "export it as CSV",
            Parquet | Arrow => {
                "load it in Python and give the frame to scover.run, or export it as CSV"
            }
            NumPy => "save it as text",
            Pdf => "extract its text",
            Bam | Cram => "convert it to FASTQ or FASTA",
            Program | Png | Jpeg => "name a file of text",
        }
    }
}
