//! Compressed files, and archives that are refused.

use std::io::Write;

use crate::run::{filter, gzip};

fn xz(bytes: &[u8]) -> Vec<u8> {
    let mut writer = liblzma::write::XzEncoder::new(Vec::new(), 1);
    writer.write_all(bytes).unwrap();
    writer.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    let mut writer = zstd::Encoder::new(Vec::new(), 1).unwrap();
    writer.include_checksum(true).unwrap();
    writer.write_all(bytes).unwrap();
    writer.finish().unwrap()
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut writer = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    writer.write_all(bytes).unwrap();
    writer.finish().unwrap()
}

type Pack = fn(&[u8]) -> Vec<u8>;

const PACKERS: [(&str, &str, Pack); 4] = [
    ("gzip", "bgz", |bytes| gzip(bytes)),
    ("xz", "xz", xz),
    ("zstd", "zst", zstd),
    ("bzip2", "bz2", bzip2),
];

#[test]
fn each_compression_is_known_by_content() {
    for (_, extension, pack) in PACKERS {
        let streams = [pack(b"abab\ncd"), pack(b""), pack(b"cd\n")].concat();
        filter("-o word,cover").on(&streams).prints("abab\tab\ncdcd\tcd\n");
        filter("-o cover").on(gzip(&streams)).prints("ab\ncd\n");
        let name = format!("a.CSV.{extension}");
        filter("-o cover").arg(&name).file(&name, pack(b"n,word\n1,abab\n")).run().prints("ab\n");
    }
    let skippable = b"\x5a\x2a\x4d\x18\x02\0\0\0hi";
    filter("-o cover").on([skippable, &zstd(b"abab")[..], skippable].concat()).prints("ab\n");
}

#[test]
fn truncation_and_damage_are_failures() {
    for (name, _, pack) in PACKERS {
        let whole = pack(b"abab\n");
        for len in 8..whole.len() {
            let ran = filter("-o cover").on(&whole[..len]);
            assert!(ran.stdout.is_empty() || ran.stdout == "ab\n", "{ran:?}");
            let message = format!("scover-filter: -: the {name} data is truncated\n");
            assert_eq!((ran.status, ran.stderr), (2, message), "{len}");
        }
        let mut damaged = whole.clone();
        damaged[whole.len() - 3] ^= 0x10;
        let ran = filter("-o cover").on(damaged);
        assert!(ran.status == 2 && ran.stderr.contains(name), "{ran:?}");
    }
}

#[test]
fn a_decoder_has_a_memory_limit() {
    // A frame header that asks for a window of 2 GiB.
    filter("").on(b"\x28\xb5\x2f\xfd\x00\xa8\x01\0\0").refuses("too much memory");
}

#[test]
fn padding_is_passed_over_and_other_trailing_bytes_cost_no_record() {
    for (_, _, pack) in PACKERS {
        let packed = pack(b">a\nAC\n>b\nGT\n");
        let flags = "--input fasta -o id";
        filter(flags).on([&packed[..], &[0; 513]].concat()).prints("a\nb\n");
        filter(flags).on([&packed[..], b"junk"].concat()).ends(2, "a\nb\n", &["trailing bytes"]);
    }
}

#[test]
fn archives_and_binary_tables_are_refused_by_name() {
    let tar = [b"words.txt", &[0; 248][..], b"ustar\x0000", &[0; 247], b"abab\n"].concat();
    for (file, name) in [
        (b"PK\x03\x04\x14\0words.txt\n".to_vec(), "zip"),
        (b"PK\x03\x04\x14\0xl/workbook.xml\n".to_vec(), "xlsx"),
        (gzip(&tar), "tar"),
        (tar, "tar"),
        (b"PAR1\x15\x04\n".to_vec(), "Parquet"),
        (gzip(b"BAM\x01\n"), "BAM"),
    ] {
        filter("").on(&file).refuses(name);
        assert_eq!(filter("--binary -o length").on(&file).status, 0);
    }
}

#[test]
fn a_word_list_may_start_like_a_mark() {
    for word in ["PAR1", "BAM", "BZh", "BZh9", "BZh91", "PK", "CRAM", "sep=;", "a|b", "(", "ustar"]
    {
        filter("-o word").on(word).prints(format!("{word}\n"));
        filter("-o word").on(format!("{word}\nx\n")).prints(format!("{word}\nx\n"));
    }
}

#[test]
fn bgzf_ends_with_an_empty_block() {
    let block = |text: &[u8]| {
        let builder = flate2::GzBuilder::new().extra(*b"BC\x02\0\0\0");
        let mut writer = builder.write(Vec::new(), flate2::Compression::fast());
        writer.write_all(text).unwrap();
        writer.finish().unwrap()
    };
    let blocks = [block(b"abab\ncd"), block(b"cd\nef"), block(b"")];
    filter("-o cover").on(blocks.concat()).prints("ab\ncd\nef\n");
    filter("-o cover").on(blocks[..2].concat()).ends(2, "ab\ncd\n", &["truncated"]);
}
